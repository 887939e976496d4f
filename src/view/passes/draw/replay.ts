import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { MeshCache } from '../../cache/mesh-cache.js';
import type { Batches, MutableBatch } from './batches.js';

/**
 * Skips the traversal of the first group of a pass if nothing that it depends on has changed since the previous pass.
 * Its instances are then still at the start of their batches' arrays, and only the counts need to be restored.
 */
export class Replay {
  #group: DisplayGroup | null = null;
  /** Every value that the recorded instances depend on. */
  #conditions: readonly unknown[] = [];
  #batches: readonly MutableBatch[] | null = null;
  #counts: readonly number[] = [];
  #culled = 0;
  /**
   * Whether the current pass has recorded or replayed the group. If it has not, it may have overwritten the instances.
   */
  #isCurrent = false;

  begin(): void {
    if (!this.#isCurrent) this.#group = this.#batches = null;
    this.#isCurrent = false;
  }

  /** Replays a group and returns its count of culled shapes, or returns `null` and prepares to record it. */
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

  /** Records the group that was last passed to `play`, after it has been walked. */
  record(batches: Batches, culled: number): void {
    this.#batches = batches.active.slice();
    this.#counts = batches.active.map((batch) => batch.count);
    this.#culled = culled;
    this.#isCurrent = true;
  }
}
