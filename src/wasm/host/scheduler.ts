/**
 * Decides when a program waits, and counts its frames. A classic program never returns from its event loop, so the
 * Toolbox asks at each point where one could wait. With a canvas the program is then suspended until the next animation
 * frame, by JavaScript Promise Integration (JSPI). Without one, it goes straight on.
 *
 * A frame ends when a program waits after it has drawn, or has waited for a second of its own time without drawing.
 */
import { fail } from '../../base/errors.js';
import type { Bridge } from '../bridge/bridge.js';
import { NAME, type ProgramOptions } from '../options.js';

/** The part of JSPI that is used here. TypeScript does not declare it yet. */
interface PromiseIntegration {
  Suspending: new (wait: () => Promise<void>) => WebAssembly.ImportValue;
  promising<Args extends unknown[], Result>(run: (...args: Args) => Result): (...args: Args) => Promise<Result>;
}

/** Is thrown through a program to end it at the frame limit, or when its signal aborts. */
export class Stop extends Error {}

/** The reasons for asking to wait, in the order of `WaitReason` in `toolbox/host.h`. */
export const WAIT_REASONS = ['idle', 'poll', 'clock'] as const;

type WaitReason = (typeof WAIT_REASONS)[number] | 'draw';

const TICKS_PER_SECOND = 60;

/** Without a canvas or a limit, a program that is still waiting for input after this many frames is stopped. */
const DEFAULT_FRAME_LIMIT = 600;

/** A program that polls is suspended once it has run for this long. Less keeps the page livelier, and the program slower. */
const TIME_SLICE_MILLISECONDS = 16;

/** Without a canvas, this many polls count as one tick of waiting. Fewer would cut frames short that poll often. */
const POLLS_PER_TICK = 200;

/** A callback cannot be suspended, so one that polls for this long is taken to be waiting for input that cannot come. */
const MAX_CALLBACK_MILLISECONDS = 10_000;

const jspi = (): PromiseIntegration | null =>
  'Suspending' in WebAssembly ? (WebAssembly as unknown as PromiseIntegration) : null;

export class Scheduler {
  frames = 0;
  /** Is set while the browser's file picker is open. The program's next wait lasts until it settles. */
  pending: Promise<unknown> | null = null;
  /** Whether the program runs in real time on a page. */
  readonly isInteractive: boolean;
  /** What has drawn since the last wait: views, and offscreen worlds that were copied to a window. */
  readonly #drawn = new Set<unknown>();
  #reason: WaitReason = 'idle';
  #idleTicks = 0;
  #polls = 0;
  #skippedMilliseconds = 0;
  #resumedAt = performance.now();
  readonly #startedAt = performance.now();

  constructor(
    private readonly bridge: Bridge,
    private readonly options: ProgramOptions,
  ) {
    this.isInteractive = options.canvas !== undefined && jspi() !== null;
  }

  /** The program's clock. Without a canvas it also counts the waits that were skipped. */
  get microseconds(): number {
    return 1000 * (performance.now() - this.#startedAt + this.#skippedMilliseconds);
  }

  /** The import that waits. */
  get waitImport(): WebAssembly.ImportValue {
    const integration = this.isInteractive ? jspi() : null;
    return integration ? new integration.Suspending(() => this.#suspend()) : () => this.#skipWait();
  }

  /** Calls a function of the program in which it may wait. */
  run<Args extends unknown[], Result>(entry: (...args: Args) => Result, ...args: Args): Result | Promise<Result> {
    const integration = this.isInteractive ? jspi() : null;
    return integration ? integration.promising(entry)(...args) : entry(...args);
  }

  noteDrawing(source: unknown): void {
    this.#drawn.add(source);
  }

  /** A program that draws with the same source again has begun its next frame, even if it has no event loop. */
  shouldWaitToDraw(source: unknown): boolean {
    return this.#drawn.has(source) && this.shouldWait('draw');
  }

  shouldWait(reason: WaitReason): boolean {
    this.#reason = reason;
    const isPolling = reason === 'poll' || reason === 'clock';
    if (!this.isInteractive) return !isPolling || (reason === 'poll' && ++this.#polls >= POLLS_PER_TICK);
    const elapsed = performance.now() - this.#resumedAt;
    if (!this.bridge.isInCallback) return !isPolling || elapsed >= TIME_SLICE_MILLISECONDS;
    if (elapsed > MAX_CALLBACK_MILLISECONDS && reason !== 'clock')
      fail('unsupported', NAME, 'the program waits for input inside a callback, where it cannot be suspended');
    return false;
  }

  #endTurn(limit: number): void {
    if (this.#drawn.size > 0 || ++this.#idleTicks >= TICKS_PER_SECOND) {
      this.frames++;
      this.#idleTicks = 0;
    }
    this.#drawn.clear();
    this.#polls = 0;
    if (this.frames >= limit || this.options.signal?.aborted) throw new Stop();
  }

  #skipWait(): void {
    const { canvas, frames } = this.options;
    if (canvas && frames === undefined) {
      fail(
        'unsupported',
        NAME,
        'the program has to wait, and this browser cannot suspend WebAssembly; use one with JSPI, such as Chrome 137 or later',
      );
    }
    const isForInput = this.#reason !== 'draw';
    if (isForInput) this.#skippedMilliseconds += 1000 / TICKS_PER_SECOND;
    this.#endTurn(frames ?? (isForInput ? DEFAULT_FRAME_LIMIT : Infinity));
  }

  async #suspend(): Promise<void> {
    const { frames = Infinity, signal } = this.options;
    this.#endTurn(frames);
    this.bridge.deactivate();
    await new Promise<void>((resolve) => {
      const resume = (): void => {
        signal?.removeEventListener('abort', resume);
        resolve();
      };
      signal?.addEventListener('abort', resume);
      if (this.pending) void this.pending.then(resume, resume);
      else requestAnimationFrame(resume);
    });
    this.pending = null;
    if (signal?.aborted) throw new Stop();
    this.#resumedAt = performance.now();
  }
}
