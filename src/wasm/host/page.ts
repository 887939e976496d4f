/** Connects a program to the page: pointer and key listeners, its menus, and the browser's file picker. */
import { keyCodes, type ProgramEvent } from './input.js';

type Send = (event: ProgramEvent) => void;

/** Sends a canvas's input to `send` until `signal` aborts. The control key stands for the command key too. */
export function listen(canvas: HTMLCanvasElement, send: Send, signal: AbortSignal): void {
  const modifiersOf = ({ shiftKey, altKey, metaKey, ctrlKey }: MouseEvent | KeyboardEvent) =>
    ({ shiftKey, altKey, metaKey: metaKey || ctrlKey }) as const;
  const onPointer = (type: 'mousedown' | 'mouseup' | 'mousemove') => (event: PointerEvent) => {
    if (!event.isPrimary || event.button > 0) return;
    if (type === 'mousedown') canvas.setPointerCapture(event.pointerId);
    send({ type, x: Math.floor(event.offsetX), y: Math.floor(event.offsetY), ...modifiersOf(event) });
  };
  /** The keys that are down, by their place on the keyboard, since shift may change a key's value before it comes up. */
  const pressed = new Map<string, string>();
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, code, repeat } = event;
    if (!keyCodes(key)) return;
    // The page would scroll for these keys. Tab is left alone, so that the focus can leave the canvas.
    if (/^( |Arrow|Page|Home|End)/.test(key)) event.preventDefault();
    pressed.set(code, key);
    send({ type: 'keydown', key, repeat, ...modifiersOf(event) });
  };
  const release = (code: string, event?: KeyboardEvent): void => {
    const key = pressed.get(code);
    if (key !== undefined) send({ type: 'keyup', key, ...(event && modifiersOf(event)) });
    pressed.delete(code);
  };
  if (canvas.tabIndex < 0) canvas.tabIndex = 0;
  canvas.style.touchAction = 'none';
  canvas.addEventListener('pointerdown', onPointer('mousedown'), { signal });
  canvas.addEventListener('pointermove', onPointer('mousemove'), { signal });
  canvas.addEventListener('pointerup', onPointer('mouseup'), { signal });
  canvas.addEventListener('pointercancel', onPointer('mouseup'), { signal });
  canvas.addEventListener('keydown', onKeyDown, { signal });
  canvas.addEventListener('keyup', (event) => release(event.code, event), { signal });
  canvas.addEventListener('blur', () => [...pressed.keys()].forEach((code) => release(code)), { signal });
}

/** Shows each of a program's menus as a `<select>`, whose first option is the menu's title. */
export class MenuBar {
  readonly #menus = new Map<number, HTMLSelectElement>();
  /** The menus of the previous update that the current one has not yet shown. */
  readonly #stale = new Set<number>();

  constructor(
    private readonly element: HTMLElement,
    private readonly send: Send,
  ) {}

  beginUpdate(): void {
    for (const id of this.#menus.keys()) this.#stale.add(id);
  }

  /** Shows a menu with no items. One that is shown already keeps its element, and so the keyboard focus. */
  addMenu(id: number, title: string, isEnabled: boolean): void {
    const select = this.#menus.get(id) ?? this.#createMenu(id);
    this.#stale.delete(id);
    select.replaceChildren(Object.assign(new Option(title), { hidden: true }));
    select.ariaLabel = title;
    select.disabled = !isEnabled;
  }

  addItem(id: number, text: string, isEnabled: boolean, isMarked: boolean): void {
    const isDivider = text.startsWith('-');
    const option = new Option(isDivider ? '—' : `${isMarked ? '✓ ' : ''}${text}`);
    option.disabled = isDivider || !isEnabled;
    this.#menus.get(id)?.add(option);
  }

  endUpdate(): void {
    for (const id of this.#stale) {
      this.#menus.get(id)?.remove();
      this.#menus.delete(id);
    }
    this.#stale.clear();
  }

  dispose(): void {
    this.beginUpdate();
    this.endUpdate();
  }

  #createMenu(id: number): HTMLSelectElement {
    const select = document.createElement('select');
    select.addEventListener('change', () => {
      this.send({ type: 'menu', menu: id, item: select.selectedIndex });
      select.selectedIndex = 0;
    });
    this.#menus.set(id, select);
    return this.element.appendChild(select);
  }
}

/** Opens the browser's file picker. It gives `null` if the user cancels, or has not just acted so that it may open. */
export async function pickFile(): Promise<[name: string, contents: Uint8Array] | null> {
  if (typeof document === 'undefined' || !navigator.userActivation?.isActive) return null;
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  const file = input.files?.[0];
  return file ? [file.name, new Uint8Array(await file.arrayBuffer())] : null;
}
