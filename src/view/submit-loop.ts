import { fail } from '../base/errors.js';
import { warn } from '../base/warnings.js';
import { passClock } from '../scene/pass-clock.js';
import type { Loop, LoopKind, ViewStatus } from './passes/pass.js';

/** The state machine of a view's start, submit and end calls. It tracks the loop in progress and rejects misuse. */
export class SubmitLoop {
  #current: Loop | null = null;
  /** Never read. Keeping the last loop alive stops V8 from discarding the optimised traversal code at a major GC. */
  lastEnded: Loop | null = null;
  /** Whether the loop was started by `run`, which always ends it. */
  #isRunning = false;

  get current(): Loop | null {
    return this.#current;
  }

  set current(loop: Loop | null) {
    passClock.open += Number(loop !== null) - Number(this.#current !== null);
    if (passClock.open === 0) passClock.epoch++;
    this.#current = loop;
  }

  /**
   * Starts a loop. An exception in a hand-written loop skips its end call, which looks the same as a forgotten one.
   * Such a loop is abandoned with a warning, so that the view stays usable.
   */
  start(create: () => Loop): void {
    const { current } = this;
    if (current && this.#isRunning) {
      fail('already-started', 'View', `a ${current.kind} loop is in progress; loops cannot be nested in one view`);
    }
    this.current = null;
    if (current) warn('loop-abandoned', 'View', `a ${current.kind} loop was never ended, and has been dropped`);
    this.current = create();
  }

  /** Returns the loop in progress, or throws an error that names the attempted action. */
  require(subject: string, action: string): Loop {
    if (this.current) return this.current;
    fail('not-started', subject, `${action} outside a loop; call startRendering, or another start method, first`);
  }

  /** Ends the current pass. The loop stays in progress only if the result is `retraverse`. */
  end(kind: LoopKind): ViewStatus {
    const loop = this.current;
    if (loop?.kind !== kind) {
      const hint = loop ? `; a ${loop.kind} loop is in progress` : '';
      fail('not-started', 'View', `there is no ${kind} loop to end${hint}`);
    }
    // Clear the loop first, so that none is left in progress if `endPass` throws.
    this.current = null;
    this.lastEnded = loop;
    const status = loop.isCancelled ? 'cancelled' : loop.endPass();
    if (status === 'retraverse') this.current = loop;
    return status;
  }

  /** Runs a complete loop, and leaves none in progress even if a callback throws. */
  run(start: () => void, submit: () => void, end: () => ViewStatus): ViewStatus {
    start();
    this.#isRunning = true;
    try {
      let status: ViewStatus;
      do {
        submit();
        status = end();
      } while (status === 'retraverse');
      return status;
    } finally {
      this.#isRunning = false;
      this.current = null;
    }
  }
}
