/** The machine that a program runs on. It implements the functions that `toolbox/host.h` declares, and WASI. */
import { ConsoleStdout, File, OpenFile, WASI } from '@bjorn3/browser_wasi_shim';
import { decodeString } from '../../io/3dmf/strings.js';
import { kQ3ViewStatusDone } from '../../q3/constants/index.js';
import { createCall } from '../../q3/runtime/calls/wrappers.js';
import { changeSettings, parseContextData } from '../../q3/runtime/structs/draw-context.js';
import type { TQ3DrawContextData, TQ3Object, TQ3Status, TQ3ViewStatus } from '../../q3/types/index.js';
import { Q3View_EndRendering, Q3View_StartRendering } from '../../q3/view/views.js';
import { View } from '../../view/view.js';
import type { Bridge, Import } from '../bridge/bridge.js';
import { UNSIGNED_LONG } from '../interface/annotations.js';
import type { Signature } from '../interface/description.js';
import type { ProgramOptions } from '../options.js';
import type { ProgramFiles } from './files.js';
import { InputQueue } from './input.js';
import { MenuBar, pickFile } from './page.js';
import { Scheduler, WAIT_REASONS } from './scheduler.js';
import { Screen } from './screen.js';

const NEW_WINDOW_CONTEXT: Signature = {
  parameters: [
    { name: 'window', type: UNSIGNED_LONG, direction: 'value' },
    { name: 'drawContextData', type: { kind: 'struct', name: 'TQ3DrawContextData' }, direction: 'in' },
  ],
  result: { kind: 'handle', name: 'TQ3DrawContextObject' },
};

/** The number of different errors that are reported for a program that ignores them. */
const MAX_REPORTS = 20;

/** The size of a `Str255`. */
const PASCAL_STRING_SIZE = 256;

/** Returns an output that logs whole lines. A final call with no bytes logs what is left. */
function consoleOutput(log: (line: string) => void): (bytes?: Uint8Array) => void {
  let rest = '';
  return (bytes) => {
    const lines = (rest + (bytes ? decodeString(bytes) : '')).split('\n');
    rest = bytes || rest === '' ? (lines.pop() as string) : '';
    for (const line of lines) log(line);
  };
}

const fourCharacters = (code: number): string =>
  String.fromCharCode(...[24, 16, 8, 0].map((shift) => (code >>> shift) & 0xff));

export class Host {
  readonly system: WASI;
  readonly scheduler: Scheduler;
  readonly screen: Screen;
  readonly #input: InputQueue;
  readonly #menuBar: MenuBar | null;
  readonly #console = [consoleOutput((line) => console.log(line)), consoleOutput((line) => console.warn(line))];
  readonly #stderr: (bytes: Uint8Array) => void;
  readonly #reported = new Set<string>();

  constructor(
    private readonly bridge: Bridge,
    private readonly files: ProgramFiles,
    options: ProgramOptions,
  ) {
    const { canvas, menuBar, events = [], stdout = this.#console[0], stderr = this.#console[1] } = options;
    const streams = [new OpenFile(new File([])), new ConsoleStdout(stdout), new ConsoleStdout(stderr)];
    this.system = new WASI([], [], [...streams, files], { debug: false });
    this.scheduler = new Scheduler(bridge, options);
    this.#input = new InputQueue(events);
    this.screen = new Screen(canvas, this.#input);
    this.#menuBar = menuBar ? new MenuBar(menuBar, (event) => this.#input.push(event)) : null;
    this.#stderr = stderr;
  }

  /** Writes an error to standard error, unless it has been written before. */
  report(message: string): void {
    if (this.#reported.has(message) || this.#reported.size >= MAX_REPORTS) return;
    this.#reported.add(message);
    this.#stderr(new TextEncoder().encode(`qd3d: ${message}\n`));
  }

  /** Returns the import for a call of `qd3d/q3` that the host takes part in, or `null` for any other. */
  bindCall(name: string): Import | null {
    if (name === 'Q3View_StartRendering')
      return this.bridge.bindCall(name, (view: TQ3Object) => this.#startRendering(view));
    if (name === 'Q3View_EndRendering')
      return this.bridge.bindCall(name, (view: TQ3Object) => this.#endRendering(view));
    return null;
  }

  imports(): Readonly<Record<string, WebAssembly.ImportValue>> {
    const { bridge, scheduler, screen, files } = this;
    const { memory, handles } = bridge;
    const text = (address: number): string => memory.readPascalString(address, 'a string');
    const calls: Record<string, (...args: number[]) => unknown> = {
      should_wait: (reason) => scheduler.shouldWait(WAIT_REASONS[reason]),
      should_wait_to_draw: (source) => scheduler.shouldWaitToDraw(handles.objectOf(source)),
      microseconds: () => scheduler.microseconds,
      next_input: (address) => {
        const fields = this.#input.take(scheduler.frames);
        fields?.forEach((value, i) => memory.data.setInt32(address + 4 * i, value, true));
        return fields !== null;
      },
      set_window: (window, width, height) => screen.setWindow(window, width, height),
      close_window: (window) => screen.closeWindow(window),
      copy_pixels: (window, address, width, height, rowBytes, left, top, right, bottom) => {
        const image = memory.view(address, rowBytes * (height - 1) + 4 * width, 'the offscreen world');
        const destination = { min: { x: left, y: top }, max: { x: right, y: bottom } };
        screen.copyPixels(window, { image, width, height, rowBytes, pixelType: 'RGB32' }, destination);
        scheduler.noteDrawing(address);
      },
      begin_menus: () => this.#menuBar?.beginUpdate(),
      add_menu: (id, title, isEnabled) => this.#menuBar?.addMenu(id, text(title), isEnabled !== 0),
      add_menu_item: (id, item, isEnabled, isMarked) =>
        this.#menuBar?.addItem(id, text(item), isEnabled !== 0, isMarked !== 0),
      end_menus: () => this.#menuBar?.endUpdate(),
      file_type: (name) => [...files.typeOf(text(name))].reduce((code, c) => (code << 8) | c.charCodeAt(0), 0),
      offer_file: (types, count, name) => this.#offerFile(types, count, name),
      open_file_picker: () => {
        if (!scheduler.isInteractive || bridge.isInCallback) return false;
        scheduler.pending = pickFile().then((picked) => picked && files.give(...picked));
        return true;
      },
    };
    const refreshing = Object.entries(calls).map(([name, call]) => [
      name,
      (...args: number[]) => {
        memory.refresh();
        return call(...args);
      },
    ]);
    return {
      ...Object.fromEntries(refreshing),
      wait: scheduler.waitImport,
      new_window_context: bridge.bind('Q3MacDrawContext_New', NEW_WINDOW_CONTEXT, this.#newWindowContext.bind(this)),
    };
  }

  dispose(): void {
    this.screen.dispose();
    this.#menuBar?.dispose();
    for (const output of this.#console) output();
  }

  #newWindowContext(window: number, data: TQ3DrawContextData): TQ3Object {
    return createCall(() => {
      const settings = parseContextData(data);
      const context = this.screen.newContext(window);
      changeSettings(context, settings);
      return context;
    });
  }

  #startRendering(view: TQ3Object): TQ3Status {
    const context = view instanceof View ? view.drawContext : null;
    // A Macintosh window is opaque, so programs give its clear colour any alpha.
    if (context?.clearColor && context.clearColor.a !== 1 && this.screen.isWindowContext(context))
      context.clearColor = { ...context.clearColor, a: 1 };
    return Q3View_StartRendering(view);
  }

  #endRendering(view: TQ3Object): TQ3ViewStatus {
    const status = Q3View_EndRendering(view);
    const context = status === kQ3ViewStatusDone ? (view as View).drawContext : null;
    if (context && this.screen.notePicture(context)) this.scheduler.noteDrawing(view);
    return status;
  }

  #offerFile(types: number, count: number, nameAddress: number): boolean {
    const { memory } = this.bridge;
    const wanted = Array.from({ length: Math.max(count, 0) }, (_, i) =>
      fourCharacters(memory.readPointer(types + 4 * i)),
    );
    const name = this.files.offer(wanted);
    if (name === null) return false;
    const bytes = new TextEncoder().encode(name).subarray(0, PASCAL_STRING_SIZE - 1);
    memory.view(nameAddress, PASCAL_STRING_SIZE, 'the name').set([bytes.length, ...bytes]);
    return true;
  }
}
