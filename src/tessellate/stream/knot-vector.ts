/** Validated knot vectors, with the tables that all streamed shapes of the same order and knots share. */
import { truncate } from '../../base/lists.js';
import { spanBasis } from '../../nurbs/basis.js';
import { findSpan } from '../../nurbs/knots.js';
import { checkKnots, checkOrder, checkPointCount } from '../../nurbs/validate.js';
import { hashOf } from './hash.js';

/**
 * Returns zeros in a plain array, which is far smaller than a short typed one. With thousands of knot vectors, that
 * saves cache misses. The first fill makes V8 store every table as doubles, whatever its values turn out to be.
 */
const createTable = (length: number): number[] => new Array<number>(length).fill(NaN).fill(0);

/**
 * The basis of a shape in one direction. Spans are numbered from 0 at the start of the domain, and include the empty
 * ones, so span `s` depends on the `order` control points from `s` on. The tables are for a domain of width 1.
 */
export class KnotVector {
  readonly numPoints: number;
  readonly numSpans: number;
  /** Whether the shape starts at its first control point and ends at its last. */
  readonly isClamped: boolean;
  /** The difference between each knot and the next. The width of span `s` has the index `s + order - 1`. */
  readonly intervals: number[];
  /**
   * The factors that turn differences of control points into those of the first derivative, and differences of those
   * into the control points of the second. See Piegl and Tiller, The NURBS Book, equation 3.8.
   */
  readonly firstFactors: number[];
  readonly secondFactors: number[];
  /** Each of `firstFactors`, multiplied by the width of the widest span that it affects. */
  readonly localFactors: number[];
  /** For each control point, the first factor and the squared second factor of the differences that end at it. */
  readonly pointFactors: number[];
  /** The pass that last stored the knots for a renderer, their offset, and whether it stored their values too. */
  storedIn = -1;
  storedAt = 0;
  isStoredWhole = false;
  /** A copy of the knots that lies beside the other tables in memory, for `matches`. */
  readonly #values: number[];
  #ends: readonly DomainEnd[] | undefined;

  constructor(
    readonly order: number,
    readonly knots: Float64Array,
    readonly hash = 0,
  ) {
    const degree = order - 1;
    this.numPoints = knots.length - order;
    this.numSpans = this.numPoints - degree;
    const width = knots[this.numPoints] - knots[degree];
    const startsAtPoint = knots[1] === knots[degree] && knots[degree] < knots[order];
    const end = knots[this.numPoints];
    this.isClamped = startsAtPoint && end === knots[knots.length - 2] && knots[this.numPoints - 1] < end;
    this.#values = createTable(knots.length);
    this.intervals = createTable(knots.length - 1);
    this.pointFactors = createTable(2 * this.numPoints);
    this.firstFactors = createTable(this.numPoints - 1);
    this.secondFactors = createTable(this.numPoints - 1);
    this.localFactors = createTable(this.numPoints - 1);
    for (let i = 0; i < knots.length; i++) this.#values[i] = knots[i];
    for (let i = 1; i < knots.length; i++) this.intervals[i - 1] = (knots[i] - knots[i - 1]) / width;
    for (let i = 1; i < this.numPoints; i++) {
      const last = knots[i + degree];
      let widest = 0;
      for (let k = i; k < i + degree; k++) widest = Math.max(widest, this.intervals[k]);
      if (last > knots[i]) this.firstFactors[i - 1] = (degree * width) / (last - knots[i]);
      if (last > knots[i + 1]) this.secondFactors[i - 1] = ((degree - 1) * width) / (last - knots[i + 1]);
      this.localFactors[i - 1] = this.firstFactors[i - 1] * widest;
      this.pointFactors[2 * i] = this.firstFactors[i - 1];
      if (i > 1) this.pointFactors[2 * i + 1] = this.secondFactors[i - 2] ** 2;
    }
  }

  /** Whether unvalidated data has exactly this order and these knots. */
  matches(order: number, list: ArrayLike<number>): boolean {
    const values = this.#values;
    if (order !== this.order || list?.length !== values.length) return false;
    // V8 boxes every number in a loop that sees both arrays and typed arrays, so each kind has its own.
    if (Array.isArray(list)) {
      for (let i = 0; i < values.length; i++) if (list[i] !== values[i]) return false;
      return true;
    }
    for (let i = 0; i < values.length; i++) if (list[i] !== values[i]) return false;
    return ArrayBuffer.isView(list);
  }

  /** The basis functions at the start and at the end of the domain. */
  get ends(): readonly DomainEnd[] {
    const { knots, order } = this;
    return (this.#ends ??= [knots[order - 1], knots[this.numPoints]].map((t) => {
      const span = findSpan(knots, order, t);
      const basis = new Float64Array(order);
      spanBasis(knots, order, span, t, basis);
      return { firstPoint: span - order + 1 + basis.findIndex(Boolean), basis: [...basis.filter(Boolean)] };
    }));
  }
}

/** The basis functions that are not zero at one end of a domain. Clamped knots have only one. */
export interface DomainEnd {
  readonly firstPoint: number;
  readonly basis: readonly number[];
}

/** The v direction of a curve, which is treated as a net with one row. */
export const SINGLE_ROW = /* @__PURE__ */ new KnotVector(1, /* @__PURE__ */ new Float64Array([0, 1]));

/** The number of unused knot vectors that a cache may keep. More saves validation when shapes come back, for memory. */
const SPARE_VECTORS = 256;

/** Interns knot vectors, so that each is validated and tabulated once. */
export class KnotVectorCache {
  readonly #byHash = new Map<number, KnotVector>();
  /** The results of the lookups in order: this frame's before `#lookups`, and the last frame's from there on. */
  readonly #sequence: (KnotVector | null)[] = [];
  #lookups = 0;

  /** Returns the knot vector for unvalidated data, or `null` if that is invalid. `likely` is compared first. */
  get(order: number, knots: ArrayLike<number>, likely: KnotVector): KnotVector | null {
    if (order > 1 && likely.matches(order, knots)) return likely;
    const index = this.#lookups++;
    const expected = this.#sequence[index];
    if (expected?.matches(order, knots)) return expected;
    return (this.#sequence[index] = this.#find(order, knots));
  }

  /** Forgets every knot vector if most of them went unused in this frame, as happens when knots are animated. */
  endFrame(): void {
    if (this.#byHash.size > 2 * this.#lookups + SPARE_VECTORS) this.#byHash.clear();
    truncate(this.#sequence, this.#lookups);
    this.#lookups = 0;
  }

  #find(order: number, knots: ArrayLike<number>): KnotVector | null {
    const sum = sumOf(knots);
    if (Number.isNaN(sum) || typeof order !== 'number') return null;
    const hash = hashOf(sum + order);
    const known = this.#byHash.get(hash);
    return known?.matches(order, knots) ? known : this.#add(order, knots, hash);
  }

  #add(order: number, knots: ArrayLike<number>, hash: number): KnotVector | null {
    try {
      const count = checkPointCount('', '', knots.length - checkOrder('', '', order), order);
      const vector = new KnotVector(order, checkKnots('', '', knots, order, count), hash);
      this.#byHash.set(hash, vector);
      return vector;
    } catch {
      // The caller goes on to parse the whole shape, which reports the error under the right names.
      return null;
    }
  }
}

/** Returns a weighted sum of an unvalidated list, or NaN if it is not a list of numbers. */
function sumOf(list: ArrayLike<number>): number {
  let sum = Array.isArray(list) || ArrayBuffer.isView(list) ? 0 : NaN;
  for (let i = 0; !Number.isNaN(sum) && i < list.length; i++) {
    sum += typeof list[i] === 'number' ? list[i] * Math.sqrt(i + 2) : NaN;
  }
  return sum;
}
