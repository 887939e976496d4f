import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { MeshCache } from '../../cache/mesh-cache.js';
import type { Batches, GrowingBatch } from './batches.js';

/**
 * Saves the walk through a group that opens a pass, when neither it nor anything that it depends on has changed since
 * the last pass. Its instances are then still at the front of their batches, and only the counts need restoring.
 */
export class Replay {
  #group: DisplayGroup | null = null;
  #conditions: readonly unknown[] = [];
  #batches: readonly GrowingBatch[] | null = null;
  #counts: readonly number[] = [];
  #culled = 0;
  /** Whether the pass in progress has recorded or replayed it. A record does not outlast a pass that did neither. */
  #isCurrent = false;

  begin(): void {
    if (!this.#isCurrent) this.#group = this.#batches = null;
    this.#isCurrent = false;
  }

  /** Returns how many shapes the group had culled, if it could be replayed; if not, prepares to record it. */
  play(group: DisplayGroup, conditions: readonly unknown[], batches: Batches, meshes: MeshCache): number | null {
    const isSame = group === this.#group && conditions.every((value, i) => value === this.#conditions[i]);
    if (!isSame || this.#batches === null) {
      this.#group = group;
      this.#conditions = conditions;
      this.#batches = null;
      return null;
    }
    this.#batches.forEach((batch, i) => {
      batches.restore(batch, this.#counts[i]);
      meshes.touch(batch.mesh);
    });
    this.#isCurrent = true;
    return this.#culled;
  }

  /** Records the group that `play` was last given, now that it has been walked. */
  record(batches: Batches, culled: number): void {
    this.#batches = batches.active.slice();
    this.#counts = batches.active.map((batch) => batch.count);
    this.#culled = culled;
    this.#isCurrent = true;
  }
}
