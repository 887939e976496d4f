import { fail } from '../base/errors.js';
import { warn } from '../base/warnings.js';
import type { Loop, LoopKind, ViewStatus } from './passes/pass.js';

/** The rules of a view's start, submit, end loop: which one is in progress, and what may happen next. */
export class SubmitLoop {
  current: Loop | null = null;
  /** The loop that ended last. While one lives, a full collection leaves the engine's code for loops in place. */
  ended: Loop | null = null;
  /** Whether `run` owns the loop, and will end it whatever happens. */
  #isRunning = false;

  /**
   * A throw in a loop that is written by hand skips its end, and cannot be told from a forgotten one. So that the
   * view stays usable, such a loop gives way to the next.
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

  /** The loop in progress, for something that needs one. */
  require(subject: string, action: string): Loop {
    if (this.current) return this.current;
    fail('not-started', subject, `${action} outside a loop; call startRendering, or another start method, first`);
  }

  end(kind: LoopKind): ViewStatus {
    const loop = this.current;
    if (loop?.kind !== kind) {
      fail(
        'not-started',
        'View',
        `there is no ${kind} loop to end${loop ? `; a ${loop.kind} loop is in progress` : ''}`,
      );
    }
    // The loop is over while the pass ends, so that a throw leaves none behind.
    this.current = null;
    this.ended = loop;
    const status = loop.isCancelled ? 'cancelled' : loop.endPass();
    if (status === 'retraverse') this.current = loop;
    return status;
  }

  /** A whole loop. */
  run(start: () => void, submit: () => void, end: () => ViewStatus): ViewStatus {
    start();
    this.#isRunning = true;
    try {
      let status: ViewStatus;
      do submit();
      while ((status = end()) === 'retraverse');
      return status;
    } finally {
      this.#isRunning = false;
      this.current = null;
    }
  }
}
