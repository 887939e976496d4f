import { MAX_NESTING } from './limits.js';
import type { Located, Report } from './report.js';

/** Ends the reading of a file whose entities contain themselves, or are nested too deeply. */
export class NestingGuard {
  /** The entities whose definitions are being followed. */
  readonly #active = new Set<number>();

  /** Runs `work`, which follows the definition of an entity. */
  follow<T>(report: Report, entity: Located & { readonly id: number }, work: () => T): T {
    if (this.#active.has(entity.id))
      report.abort(entity, 'cycle', 'its references form a cycle, so it contains itself');
    if (this.#active.size >= MAX_NESTING)
      report.abort(entity, 'limit-exceeded', `it is nested deeper than the limit of ${MAX_NESTING}`);
    this.#active.add(entity.id);
    try {
      return work();
    } finally {
      this.#active.delete(entity.id);
    }
  }
}
