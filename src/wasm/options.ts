/** The options and the result of `runProgram`. */
import { checkCallback, checkInteger, checkItems, checkKeys, checkString, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { RGBAImage } from '../io/png.js';
import { checkEvent, type ProgramEvent } from './host/input.js';

/**
 * The options of {@link runProgram}.
 *
 * @category Programs
 */
export interface ProgramOptions {
  /**
   * The canvas for the first window that the program draws in. It takes that window's size, and its pointer and keys go
   * to the program. Without it, windows are drawn in memory, and the program runs to its end without a pause.
   */
  canvas?: HTMLCanvasElement | OffscreenCanvas;
  /** The element in which to show the program's menus. */
  menuBar?: HTMLElement;
  /** The only files that the program can read, by name. Its open dialog offers each in turn. They are not modified. */
  files?: Readonly<Record<string, Uint8Array | ArrayBuffer>> | ReadonlyMap<string, Uint8Array | ArrayBuffer>;
  /** The arguments of `main`, after the program's name. */
  args?: readonly string[];
  /** Input to give the program, besides what comes from the canvas. */
  events?: readonly ProgramEvent[];
  /**
   * The number of frames after which to stop the program. Without a canvas, a program that is still waiting for events
   * is stopped after 600 by default.
   */
  frames?: number;
  /** Stops the program the next time that it waits. */
  signal?: AbortSignal;
  /** Receives the program's standard output. By default each line is logged to the console. */
  stdout?: (bytes: Uint8Array) => void;
  /** Receives its standard error, its alerts, and the QuickDraw 3D errors of a program that never asks for them. */
  stderr?: (bytes: Uint8Array) => void;
}

/**
 * What a program left behind.
 *
 * @category Programs
 */
export interface ProgramResult {
  /** The exit status, which is 0 if the program was stopped. */
  readonly status: number;
  /** Whether `frames` or `signal` stopped the program before it had finished. */
  readonly wasStopped: boolean;
  /** The number of frames that had ended. */
  readonly frames: number;
  /** The files that the program created or changed, by name. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /**
   * The window that was drawn in last, or if there was none, the pixmap. It is `null` if the program drew nothing, or
   * drew on a canvas.
   */
  readonly image: RGBAImage | null;
}

export const NAME = 'runProgram';

const KEYS = ['canvas', 'menuBar', 'files', 'args', 'events', 'frames', 'signal', 'stdout', 'stderr'];

export function checkBytes(field: string, value: unknown): Uint8Array {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  fail('invalid-value', NAME, `${field} is ${show(value)}; it must be a Uint8Array or an ArrayBuffer`);
}

export function fileEntries({ files = {} }: ProgramOptions): [name: string, contents: Uint8Array][] {
  const entries: [string, unknown][] = files instanceof Map ? [...files] : Object.entries(files);
  return entries.map(([name, contents]) => [name, checkBytes(`the file ${show(name)}`, contents)]);
}

export function checkOptions(options: ProgramOptions): void {
  const { canvas, frames, args = [], events = [], stdout, stderr } = checkKeys(NAME, 'options', options, KEYS);
  if (canvas !== undefined && typeof canvas?.getContext !== 'function')
    fail('invalid-value', NAME, `canvas is ${show(canvas)}; it must be a canvas element or an OffscreenCanvas`);
  if (frames !== undefined) checkInteger(NAME, 'frames', frames, 1);
  checkItems(NAME, 'args', args, 0, checkString);
  checkItems(NAME, 'events', events, 0, checkEvent);
  checkCallback(NAME, 'stdout', stdout ?? null);
  checkCallback(NAME, 'stderr', stderr ?? null);
}
