/** The plan of an adaptive mesh: the plane is cut into blocks, each with a grid of its own. */
import { ALONE, CELL, JOINT } from './sizing-field.js';
import type { Probes } from './sample-grid.js';

/** The ways to share a diagonal's error between u and v that are tried. */
const SHARES = [0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92, 0.01, 0.99];
/** A block with fewer quads is not cut. */
const SMALL_BLOCK = 96;

/** One direction of a block: a range of probe cells, and what they need. */
interface Side {
  readonly first: number;
  readonly alone: number[];
  readonly joint: number[];
  /** What `joint` is multiplied by, for this direction's share. */
  factor: number;
  count: number;
}

export type Block = readonly [u: Side, v: Side];

export function quadCount(blocks: readonly Block[]): number {
  return blocks.reduce((sum, [u, v]) => sum + u.count * v.count, 0);
}

/** Plans grids from the densities of probe cells. */
export class Planner {
  /** @param stations - For u and v, whether each probe line must be a line of the grid. */
  constructor(
    readonly probes: Probes,
    readonly cells: Float64Array,
    readonly stations: readonly (readonly boolean[])[],
  ) {}

  /** One grid over the probe cells from (i0, j0) up to (i1, j1), as fine as its neediest row and column. */
  block(i0 = 0, j0 = 0, i1 = this.probes.u.places.length - 1, j1 = this.probes.v.places.length - 1): Block {
    const { cells } = this;
    const columns = this.probes.u.places.length - 1;
    const u: Side = { first: i0, alone: [], joint: [], factor: 1, count: Infinity };
    const v: Side = { first: j0, alone: [], joint: [], factor: 1, count: Infinity };
    for (let i = i0; i < i1; i++) u.alone[i - i0] = u.joint[i - i0] = 1e-9;
    for (let j = j0; j < j1; j++) {
      let alone = 1e-9;
      let joint = 1e-9;
      for (let i = 0, at = CELL * (j * columns + i0); i < i1 - i0; i++, at += CELL) {
        if (cells[at + ALONE] > u.alone[i]) u.alone[i] = cells[at + ALONE];
        if (cells[at + JOINT] > u.joint[i]) u.joint[i] = cells[at + JOINT];
        if (cells[at + ALONE + 1] > alone) alone = cells[at + ALONE + 1];
        if (cells[at + JOINT + 1] > joint) joint = cells[at + JOINT + 1];
      }
      v.alone.push(alone);
      v.joint.push(joint);
    }
    for (const share of SHARES) {
      const uFactor = 1 / Math.sqrt(share);
      const vFactor = 1 / Math.sqrt(1 - share);
      const uCount = this.#divide(u, 0, uFactor);
      const vCount = this.#divide(v, 1, vFactor);
      if (uCount * vCount >= u.count * v.count) continue;
      u.count = uCount;
      v.count = vCount;
      u.factor = uFactor;
      v.factor = vFactor;
    }
    return [u, v];
  }

  /** Halves a block again and again, and keeps the cuts that save more than their seams cost. */
  split(block: Block): Block[] {
    const [u, v] = block;
    const count = u.count * v.count;
    if (count < SMALL_BLOCK) return [block];
    const [i0, j0, i1, j1] = [u.first, v.first, u.first + u.alone.length, v.first + v.alone.length];
    const [i, j] = [(i0 + i1) >> 1, (j0 + j1) >> 1];
    const options: { halves: Block[]; seam: number }[] = [];
    if (i > i0) options.push({ halves: [this.block(i0, j0, i, j1), this.block(i, j0, i1, j1)], seam: v.count });
    if (j > j0) options.push({ halves: [this.block(i0, j0, i1, j), this.block(i0, j, i1, j1)], seam: u.count });
    if (options.length === 0) return [block];
    const [best] = options.sort((a, b) => quadCount(a.halves) + a.seam - quadCount(b.halves) - b.seam);
    const parts = best.halves.flatMap((half) => this.split(half));
    const seams = parts.reduce((sum, [a, b]) => sum + a.count + b.count, -u.count - v.count);
    return quadCount(parts) + 0.5 * seams < 0.9 * count ? parts : [block];
  }

  /** The places of a block's grid lines in u (`direction` 0) or v (1), both ends included. */
  lines(block: Block, direction: number): number[] {
    const side = block[direction];
    const lines = [(direction ? this.probes.v : this.probes.u).places[side.first]];
    this.#divide(side, direction, side.factor, lines);
    return lines;
  }

  /** Counts the segments of one side, shared out evenly between stations, and adds their ends to `lines`. */
  #divide({ first, alone, joint }: Side, direction: number, factor: number, lines?: number[]): number {
    const { places } = direction ? this.probes.v : this.probes.u;
    const stations = this.stations[direction];
    let count = 0;
    for (let from = 0, to = 0, total = 0; to < alone.length;) {
      total += Math.max(alone[to], factor * joint[to]);
      if (++to < alone.length && !stations[first + to]) continue;
      const pieces = places[first + to] > places[first + from] ? Math.ceil(total) : 0;
      for (let i = from, k = 1, sum = 0; lines && k < pieces && i < to; i++) {
        const own = Math.max(alone[i], factor * joint[i]);
        for (; k < pieces && (total * k) / pieces <= sum + own; k++) {
          const share = ((total * k) / pieces - sum) / own;
          lines.push(places[first + i] + share * (places[first + i + 1] - places[first + i]));
        }
        sum += own;
      }
      if (pieces > 0) lines?.push(places[first + to]);
      count += pieces;
      from = to;
      total = 0;
    }
    return count;
  }
}
