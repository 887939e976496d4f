/** The mouse, key and menu input of a program, in the form that `toolbox/events.c` takes. */
import { checkChoice, checkInteger, checkObject, checkString } from '../../base/check.js';
import { macRomanCode } from '../bridge/text.js';

/**
 * Input for a program's front window, in that window's pixels. Its `type` tells the kinds apart.
 *
 * @category Programs
 */
export type ProgramEvent = {
  /** The number of frames that must have ended before the input arrives. The default is 0. */
  frame?: number;
} & (
  | {
      /** The mouse button is pressed or released, or the mouse moves. */
      type: 'mousedown' | 'mouseup' | 'mousemove';
      /** The distance from the window's left side, in whole pixels. */
      x: number;
      /** The distance down from the window's top, in whole pixels. */
      y: number;
      /** Whether Shift is held down. The default is false. */
      shiftKey?: boolean;
      /** Whether Option is held down. The default is false. */
      altKey?: boolean;
      /** Whether Command is held down. The default is false. */
      metaKey?: boolean;
    }
  | {
      /** A key is pressed or released. */
      type: 'keydown' | 'keyup';
      /** The key, as a value of `KeyboardEvent.key` such as `a` or `ArrowLeft`. */
      key: string;
      /** Whether the key is repeating because it is held down. The default is false. */
      repeat?: boolean;
      /** Whether Shift is held down. The default is false. */
      shiftKey?: boolean;
      /** Whether Option is held down. The default is false. */
      altKey?: boolean;
      /** Whether Command is held down. The default is false. */
      metaKey?: boolean;
    }
  | {
      /** An item is chosen from a menu. */
      type: 'menu';
      /** The ID of the menu. */
      menu: number;
      /** The number of the item in that menu, counted from 1. */
      item: number;
    }
  | {
      /** The window's size box is dragged. */
      type: 'resize';
      /** The window's new width, in pixels. */
      width: number;
      /** The window's new height, in pixels. */
      height: number;
    }
  | {
      /** The window's close box is clicked. */
      type: 'close';
    }
);

/** The kinds of input, in the order of `InputKind` in `toolbox/host.h`. */
const KINDS = ['mousedown', 'mouseup', 'mousemove', 'keydown', 'keyup', 'menu', 'resize', 'close'] as const;

/** The characters of the keys of a US keyboard, at their virtual key codes. A zero marks an unused code. */
const KEYBOARD = "asdfhgzxcv\0bqweryt123465=97-80]ou[ip\rlj'k;\\,/nm.\t `";

/** The character code and the virtual key code of each key that has a name. A modifier has no character. */
const NAMED_KEYS: Readonly<Record<string, readonly [character: number, keyCode: number]>> = {
  Enter: [13, 36],
  Tab: [9, 48],
  Backspace: [8, 51],
  Escape: [27, 53],
  Delete: [127, 117],
  Home: [1, 115],
  End: [4, 119],
  PageUp: [11, 116],
  PageDown: [12, 121],
  ArrowLeft: [28, 123],
  ArrowRight: [29, 124],
  ArrowUp: [30, 126],
  ArrowDown: [31, 125],
  Meta: [0, 55],
  Shift: [0, 56],
  Alt: [0, 58],
  Control: [0, 59],
};

/** The code of a key that `KEYBOARD` lacks. */
const UNKNOWN_KEY_CODE = 127;

// These are the bits of an event record's modifiers.
const COMMAND_KEY = 0x100;
const SHIFT_KEY = 0x200;
const OPTION_KEY = 0x800;

/** The most input that waits for a program that is not reading any. Older input is dropped. */
const MAX_QUEUED = 256;

/** Returns the character code and the virtual key code of a key, or `null` if the Macintosh has no such key. */
export function keyCodes(key: string): readonly [character: number, keyCode: number] | null {
  if (Object.hasOwn(NAMED_KEYS, key)) return NAMED_KEYS[key];
  const character = macRomanCode(key);
  const keyCode = KEYBOARD.indexOf(key.toLowerCase());
  return character === undefined ? null : [character, keyCode < 0 ? UNKNOWN_KEY_CODE : keyCode];
}

/** Returns the two numbers that an event carries. */
function valuesOf(event: ProgramEvent): readonly number[] {
  switch (event.type) {
    case 'keydown':
    case 'keyup':
      return keyCodes(event.key) ?? [0, UNKNOWN_KEY_CODE];
    case 'menu':
      return [event.menu, event.item];
    case 'resize':
      return [event.width, event.height];
    case 'close':
      return [0, 0];
    default:
      return [event.x, event.y];
  }
}

export function checkEvent(subject: string, field: string, event: ProgramEvent): void {
  checkChoice(subject, `${field}.type`, checkObject(subject, field, event).type, KINDS);
  checkInteger(subject, `${field}.frame`, event.frame ?? 0, 0);
  if (event.type === 'keydown' || event.type === 'keyup') checkString(subject, `${field}.key`, event.key);
  for (const value of valuesOf(event)) checkInteger(subject, `a number in ${field}`, value, -(2 ** 15), 2 ** 15 - 1);
}

export class InputQueue {
  readonly #queue: { readonly event: ProgramEvent; readonly window: number }[] = [];
  readonly #script: ProgramEvent[];

  constructor(script: readonly ProgramEvent[]) {
    this.#script = [...script].sort((a, b) => (a.frame ?? 0) - (b.frame ?? 0));
  }

  /** Adds input for the window at an address, or for the front window if that is 0. */
  push(event: ProgramEvent, window = 0): void {
    if (event.type === 'mousemove' && this.#queue.at(-1)?.event.type === 'mousemove') this.#queue.pop();
    if (this.#queue.push({ event, window }) > MAX_QUEUED) this.#queue.shift();
  }

  /** Removes the next input, and returns the fields of its `Input` struct. */
  take(frame: number): number[] | null {
    const isDue = this.#script.length > 0 && (this.#script[0].frame ?? 0) <= frame;
    const { event, window } = (isDue ? { event: this.#script.shift(), window: 0 } : this.#queue.shift()) ?? {};
    if (!event) return null;
    const { metaKey, shiftKey, altKey, repeat } = event as Partial<KeyboardEvent>;
    const modifiers = (metaKey ? COMMAND_KEY : 0) | (shiftKey ? SHIFT_KEY : 0) | (altKey ? OPTION_KEY : 0);
    return [KINDS.indexOf(event.type), window ?? 0, ...valuesOf(event), modifiers, Number(repeat ?? false)];
  }
}
