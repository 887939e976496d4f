/**
 * Cuts the unit square into rectangular blocks, as a k-d tree does, and gives each block a tensor-product grid. A grid
 * is as fine as its most demanding row and column, so smaller blocks follow the sizing field more closely.
 */
import { BLOCK_INTERFACE_COST, DIAGONAL_ERROR_SPLITS, MAX_SPLIT_COST, MIN_SPLIT_QUADS } from '../error-budget.js';
import { U, V, type Direction } from '../knots.js';
import { linesAlong, type SampleGrid } from './sample-grid.js';
import type { SizingField } from './sizing-field.js';

/** Densities are at least this, so that a flat or trimmed-away block still gets one segment. */
const MIN_DENSITY = 1e-9;

/** One direction of a block. */
interface BlockSide {
  /** The first column or row of sample cells that the block covers. */
  readonly first: number;
  /** The greatest axial and diagonal densities in each column or row that it covers. */
  readonly axialDensities: number[];
  readonly diagonalDensities: number[];
  /**
   * The factor on the diagonal densities. It is 1 / √f, if this direction takes the fraction f of a diagonal's error.
   */
  diagonalFactor: number;
  /** The number of segments in the block's grid. */
  segmentCount: number;
}

/** A rectangle of sample cells, with the size of its grid. */
export interface Block {
  readonly u: BlockSide;
  readonly v: BlockSide;
}

/** Returns the number of quads in the grids of some blocks. */
export function quadCount(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { u, v }) => sum + u.segmentCount * v.segmentCount, 0);
}

function emptySide(first: number): BlockSide {
  return { first, axialDensities: [], diagonalDensities: [], diagonalFactor: 1, segmentCount: Infinity };
}

/** Plans blocks and their grids from a sizing field. */
export class BlockPlanner {
  /** @param requiredLines - For u and for v, whether each sample line must be a line of every grid that it crosses. */
  constructor(
    readonly samples: SampleGrid,
    readonly field: SizingField,
    readonly requiredLines: readonly (readonly boolean[])[],
  ) {}

  /** Returns the block that covers the whole unit square. */
  root(): Block {
    return this.#block(0, 0, this.samples.u.coordinates.length - 1, this.samples.v.coordinates.length - 1);
  }

  /** Halves a block recursively, and keeps the cuts that save more quads than their interfaces cost. */
  split(block: Block): Block[] {
    const { u, v } = block;
    const quads = u.segmentCount * v.segmentCount;
    const halves = quads < MIN_SPLIT_QUADS ? undefined : this.#bestHalves(block);
    if (!halves) return [block];
    const parts = halves.flatMap((half) => this.split(half));
    const partSegments = parts.reduce((sum, part) => sum + part.u.segmentCount + part.v.segmentCount, 0);
    const interfaceSegments = partSegments - u.segmentCount - v.segmentCount;
    return quadCount(parts) + BLOCK_INTERFACE_COST * interfaceSegments < MAX_SPLIT_COST * quads ? parts : [block];
  }

  /** Returns the coordinates of a block's grid lines in one direction, both ends included. */
  gridLines(block: Block, direction: Direction): number[] {
    const side = direction === U ? block.u : block.v;
    const lines = [linesAlong(this.samples, direction).coordinates[side.first]];
    this.#divide(side, direction, side.diagonalFactor, lines);
    return lines;
  }

  /** Returns the halves of a block in whichever direction is cheaper, or `undefined` if it is a single cell. */
  #bestHalves({ u, v }: Block): Block[] | undefined {
    const [i0, i1] = [u.first, u.first + u.axialDensities.length];
    const [j0, j1] = [v.first, v.first + v.axialDensities.length];
    const [i, j] = [(i0 + i1) >> 1, (j0 + j1) >> 1];
    const uHalves = i > i0 ? [this.#block(i0, j0, i, j1), this.#block(i, j0, i1, j1)] : undefined;
    const vHalves = j > j0 ? [this.#block(i0, j0, i1, j), this.#block(i0, j, i1, j1)] : undefined;
    if (!uHalves || !vHalves) return uHalves ?? vHalves;
    return quadCount(vHalves) + u.segmentCount < quadCount(uHalves) + v.segmentCount ? vHalves : uHalves;
  }

  /** Returns the block over the sample cells from column i0 and row j0 up to, but not including, i1 and j1. */
  #block(i0: number, j0: number, i1: number, j1: number): Block {
    const { axialDensities, diagonalDensities } = this.field;
    const columns = this.samples.u.coordinates.length - 1;
    const u = emptySide(i0);
    const v = emptySide(j0);
    for (let i = 0; i < i1 - i0; i++) u.axialDensities[i] = u.diagonalDensities[i] = MIN_DENSITY;
    for (let j = j0; j < j1; j++) {
      let rowAxial = MIN_DENSITY;
      let rowDiagonal = MIN_DENSITY;
      for (let i = 0, at = 2 * (j * columns + i0); i < i1 - i0; i++, at += 2) {
        if (axialDensities[at] > u.axialDensities[i]) u.axialDensities[i] = axialDensities[at];
        if (diagonalDensities[at] > u.diagonalDensities[i]) u.diagonalDensities[i] = diagonalDensities[at];
        if (axialDensities[at + 1] > rowAxial) rowAxial = axialDensities[at + 1];
        if (diagonalDensities[at + 1] > rowDiagonal) rowDiagonal = diagonalDensities[at + 1];
      }
      v.axialDensities.push(rowAxial);
      v.diagonalDensities.push(rowDiagonal);
    }
    this.#chooseSegmentCounts(u, v);
    return { u, v };
  }

  /** Divides the diagonals' error between u and v in the proportion that gives the fewest quads. */
  #chooseSegmentCounts(u: BlockSide, v: BlockSide): void {
    for (const uFraction of DIAGONAL_ERROR_SPLITS) {
      const uFactor = 1 / Math.sqrt(uFraction);
      const vFactor = 1 / Math.sqrt(1 - uFraction);
      const uCount = this.#divide(u, U, uFactor);
      const vCount = this.#divide(v, V, vFactor);
      if (uCount * vCount >= u.segmentCount * v.segmentCount) continue;
      u.segmentCount = uCount;
      v.segmentCount = vCount;
      u.diagonalFactor = uFactor;
      v.diagonalFactor = vFactor;
    }
  }

  /**
   * Returns the number of segments along a side. Between one required line and the next, each segment takes an equal
   * part of the summed density. If `lines` is given, the end of each segment is appended to it.
   */
  #divide(side: BlockSide, direction: Direction, diagonalFactor: number, lines?: number[]): number {
    const { first, axialDensities, diagonalDensities } = side;
    const { coordinates } = linesAlong(this.samples, direction);
    const isRequired = this.requiredLines[direction];
    let count = 0;
    let from = 0;
    let total = 0;
    for (let to = 1; to <= axialDensities.length; to++) {
      total += Math.max(axialDensities[to - 1], diagonalFactor * diagonalDensities[to - 1]);
      if (to < axialDensities.length && !isRequired[first + to]) continue;
      const segments = coordinates[first + to] > coordinates[first + from] ? Math.ceil(total) : 0;
      if (lines && segments > 0) {
        for (let i = from, k = 1, sum = 0; k < segments && i < to; i++) {
          const density = Math.max(axialDensities[i], diagonalFactor * diagonalDensities[i]);
          for (; k < segments && (total * k) / segments <= sum + density; k++) {
            const fraction = ((total * k) / segments - sum) / density;
            lines.push(coordinates[first + i] + fraction * (coordinates[first + i + 1] - coordinates[first + i]));
          }
          sum += density;
        }
        lines.push(coordinates[first + to]);
      }
      count += segments;
      from = to;
      total = 0;
    }
    return count;
  }
}
