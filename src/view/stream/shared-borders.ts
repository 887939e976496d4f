import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { HashTable } from '../../tessellate/stream/hash.js';
import { AXIS_COUNTS, AXIS_SEGMENTS, AXIS_SPANS, segmentsInSpan, U_AXIS, V_AXIS } from './net-data.js';

/**
 * A surface with more segments than this along an axis does not raise the counts of its neighbours, whose cells would
 * multiply with them. A higher limit closes the borders of finer grids too.
 */
const MAX_SHARED_SEGMENTS = 1024;

/**
 * Closes the cracks between streamed surfaces. The axes of a pass that run along a common border are joined into sets,
 * with a union-find structure, and every axis of a set then takes the highest counts that any of them needs. So both
 * sides of a border have the same vertices.
 */
export class SharedBorders {
  /** The index of the first axis that had each border. */
  readonly #axisByBorder = new HashTable();
  /** For each axis, its offset in the pass's `NetData`, its two borders, and its parent in the union-find structure. */
  readonly #offsets: number[] = [];
  readonly #borders: number[] = [];
  readonly #parents: number[] = [];
  #axisCount = 0;

  begin(): void {
    if (4 * this.#axisCount < this.#offsets.length) {
      this.#offsets.length = this.#borders.length = this.#parents.length = 0;
    }
    this.#axisCount = 0;
  }

  /** Adds a surface whose net is in world space, and which is stored at the offset `shape` in `data`. */
  add(net: ControlNet, shape: number, data: Float32Array): void {
    if (data[shape + U_AXIS + AXIS_SEGMENTS] > MAX_SHARED_SEGMENTS) return;
    if (data[shape + V_AXIS + AXIS_SEGMENTS] > MAX_SHARED_SEGMENTS) return;
    net.hashBorders(this.#borders, 2 * this.#axisCount);
    this.#offsets[this.#axisCount++] = shape + U_AXIS;
    this.#offsets[this.#axisCount++] = shape + V_AXIS;
  }

  /** Raises the counts in `data`. They are made symmetric, because a border may run either way in a surface. */
  equalizeCounts(data: Float32Array): void {
    if (!this.#joinAxes(data)) return;
    const offsets = this.#offsets;
    for (let axis = 0; axis < this.#axisCount; axis++) {
      if (this.#parents[axis] !== axis) raiseCounts(data, offsets[this.#rootOf(axis)], offsets[axis]);
    }
    for (let axis = 0; axis < this.#axisCount; axis++) {
      if (this.#parents[axis] !== axis) raiseCounts(data, offsets[axis], offsets[this.#rootOf(axis)]);
    }
  }

  /** Returns whether any axes were joined. All are looked up in one loop, which keeps the table in the CPU's cache. */
  #joinAxes(data: Float32Array): boolean {
    const offsets = this.#offsets;
    let hasJoined = false;
    this.#axisByBorder.clear();
    for (let axis = 0; axis < this.#axisCount; axis++) {
      this.#parents[axis] = axis;
      for (let border = 2 * axis; border < 2 * axis + 2; border++) {
        const other = this.#axisByBorder.add(this.#borders[border], axis);
        // Different borders can have the same hash by chance.
        if (other === axis || data[offsets[other] + AXIS_SPANS] !== data[offsets[axis] + AXIS_SPANS]) continue;
        this.#parents[this.#rootOf(axis)] = this.#rootOf(other);
        hasJoined = true;
      }
    }
    return hasJoined;
  }

  #rootOf(axis: number): number {
    const parents = this.#parents;
    while (parents[axis] !== axis) {
      parents[axis] = parents[parents[axis]];
      axis = parents[axis];
    }
    return axis;
  }
}

/** Scratch storage for the counts of one axis. */
const counts: number[] = [];

/** Raises each count of the axis `to` to those of its mirror image and of the axis `from`. Empty spans keep 0. */
function raiseCounts(data: Float32Array, to: number, from: number): void {
  const last = (data[to + AXIS_SPANS] | 0) - 1;
  for (let span = 0; span <= last; span++) {
    counts[span] = Math.max(segmentsInSpan(data, to, span), segmentsInSpan(data, from, span));
  }
  let oldTotal = 0;
  let total = 0;
  for (let span = 0, at = data[to + AXIS_COUNTS] | 0; span <= last; span++, at++) {
    if (data[at] > oldTotal) total += Math.max(counts[span], counts[last - span]);
    oldTotal = data[at];
    data[at] = total;
  }
  data[to + AXIS_SEGMENTS] = total;
}
