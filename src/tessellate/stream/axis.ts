import { larger } from '../../math/scalar.js';
import { SINGLE_ROW, type KnotVector } from './knot-vector.js';

/** The most that a mesh may deviate from its shape, and its longest edge, in the units of the net. */
export interface Limits {
  readonly maxDeviation: number;
  readonly maxEdgeLength: number;
}

/** The bounds and the counts of one parametric direction of a net. */
export class Axis {
  knots = SINGLE_ROW;
  /** The distance in the array of points from one control point to the next in this direction. */
  stride = 4;
  /** The spans of the current block. `endSpan` is exclusive. */
  firstSpan = 0;
  endSpan = 1;
  /** The fewest segments in a span that is not empty. */
  minCount = 1;
  /** For each span, the number of segments that its blocks have asked for. `writeTotals` sets it back to 0. */
  counts = new Float64Array(0);
  /** For each span of width 1, bounds on the first derivative, and on the second plus the mixed one. */
  speeds = this.counts;
  accelerations = this.counts;
  /**
   * For each control point of the first, the second and the mixed derivative, its largest squared length in any row of
   * the block. For a surface, `seconds` still lacks the knots' `secondFactors`. A curve indexes these differently: see
   * `SegmentCounter`.
   */
  firsts = this.counts;
  seconds = this.counts;
  twists = this.counts;

  /** The index after the last control point of the current block. */
  get endPoint(): number {
    return this.endSpan + this.knots.order - 1;
  }

  /** Starts a net. The block is then the whole axis. */
  start(knots: KnotVector, stride: number, minCount: number): void {
    if (knots.numPoints > this.counts.length) this.#allocate(knots.numPoints);
    this.knots = knots;
    this.stride = stride;
    this.firstSpan = 0;
    this.endSpan = knots.numSpans;
    this.minCount = minCount;
  }

  /** Turns the measures into the bounds of each span. With `accumulates` it adds them to the previous bounds. */
  boundSpans(accumulates: boolean): void {
    const { firsts, seconds, twists, speeds, accelerations } = this;
    const { intervals, order, secondFactors } = this.knots;
    for (let span = this.firstSpan; span < this.endSpan; span++) {
      const last = span + order - 2;
      let first = firsts[last];
      let second = 0;
      let twist = twists[last];
      for (let i = span; i < last; i++) {
        first = larger(first, firsts[i]);
        second = larger(second, seconds[i] * secondFactors[i] * secondFactors[i]);
        twist = larger(twist, twists[i]);
      }
      const width = intervals[last + 1];
      const acceleration = width * width * Math.sqrt(second) + Math.sqrt(twist);
      speeds[span] = width * Math.sqrt(first) + (accumulates ? speeds[span] : 0);
      accelerations[span] = acceleration + (accumulates ? accelerations[span] : 0);
    }
  }

  /** Raises the counts of the block's spans until this direction uses no more than half of the limits. */
  raiseCounts({ maxDeviation, maxEdgeLength }: Limits): void {
    const { counts, speeds, accelerations } = this;
    const perAcceleration = 1 / (4 * maxDeviation);
    const perSpeed = 2 / maxEdgeLength;
    for (let span = this.firstSpan; span < this.endSpan; span++) {
      const count = larger(Math.sqrt(accelerations[span] * perAcceleration), speeds[span] * perSpeed);
      counts[span] = larger(counts[span], Math.ceil(count));
    }
  }

  /**
   * Turns the counts of a refined net into those of the net with these knots, whose spans were each split into
   * `subspans`. All the subspans of a span get the highest count among them.
   */
  joinSubspans(knots: KnotVector, subspans: number): void {
    const { counts } = this;
    for (let span = 0, subspan = 0; span < knots.numSpans; span++) {
      const isEmpty = knots.intervals[span + knots.order - 1] === 0;
      const end = subspan + (isEmpty ? 1 : subspans);
      let most = 0;
      for (; subspan < end; subspan++) {
        most = Math.max(most, counts[subspan]);
        counts[subspan] = 0;
      }
      counts[span] = subspans * most;
    }
    this.knots = knots;
  }

  /**
   * Ends a net. It writes the number of segments up to the end of each span from an offset on, and returns the last of
   * those totals. That is NaN or infinite if a bound has overflowed.
   */
  writeTotals(out: Float32Array, offset: number): number {
    const { counts, minCount } = this;
    const { numSpans, order, intervals } = this.knots;
    let total = 0;
    for (let span = 0; span < numSpans; span++) {
      if (intervals[span + order - 1] > 0) total += larger(counts[span], minCount);
      out[offset + span] = total;
      counts[span] = 0;
    }
    return total;
  }

  #allocate(length: number): void {
    for (const name of ['counts', 'speeds', 'accelerations', 'firsts', 'seconds', 'twists'] as const) {
      this[name] = new Float64Array(length);
    }
  }
}
