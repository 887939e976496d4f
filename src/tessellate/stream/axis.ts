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
  /** For each span, the number of segments that it needs so far. */
  counts = new Float64Array(0);
  /** For each span of width 1, bounds on the first derivative, and on the second plus the mixed one. */
  speeds = this.counts;
  accelerations = this.counts;
  /**
   * For each control point of the first, the second and the mixed derivative, its largest squared length in any row of
   * the block. `seconds` still lacks the knots' `secondFactors`.
   */
  firsts = this.counts;
  seconds = this.counts;
  twists = this.counts;

  /** The index after the last control point of the current block. */
  get endPoint(): number {
    return this.endSpan + this.knots.order - 1;
  }

  /** Starts a net. The block is the whole axis, and each span that is not empty has `count` segments. */
  start(knots: KnotVector, stride: number, count: number): void {
    const { numSpans, order, intervals } = knots;
    if (knots.numPoints > this.counts.length) this.#allocate(knots.numPoints);
    this.knots = knots;
    this.stride = stride;
    this.firstSpan = 0;
    this.endSpan = numSpans;
    for (let span = 0; span < numSpans; span++) this.counts[span] = intervals[span + order - 1] > 0 ? count : 0;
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
      if (counts[span] > 0) counts[span] = Math.max(counts[span], Math.ceil(count));
    }
  }

  #allocate(length: number): void {
    for (const name of ['counts', 'speeds', 'accelerations', 'firsts', 'seconds', 'twists'] as const) {
      this[name] = new Float64Array(length);
    }
  }
}
