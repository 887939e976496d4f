/**
 * Trim loops as monotone arcs. Neither u nor v reverses along such an arc, so the two ends of any part of it give that
 * part's bounding box. Point classification follows Schollmeyer and Fröhlich, "Direct trimming of NURBS surfaces on the
 * GPU", 2009.
 */
import { bracketedRoot } from '../../math/root.js';
import { sortedUnique } from '../../math/sorted.js';
import { bernsteinValue, levelSetCoefficients, turningPoints } from '../bezier/bernstein.js';
import { bezierPoint, bezierSubcurve } from '../bezier/spans.js';

/** A rational Bézier curve from (u0, v0) to (u1, v1) that is monotone in both u and v. */
export interface TrimArc {
  /** The control points, packed as w·u, w·v, 0, w. */
  readonly points: Float64Array;
  readonly u0: number;
  readonly v0: number;
  readonly u1: number;
  readonly v1: number;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** Cuts a closed outline into monotone arcs of non-zero length. Each starts exactly where the one before it ends. */
export function monotoneArcs(outline: readonly Float64Array[]): TrimArc[] {
  const parts = outline.flatMap((points) => {
    if (points.length === 8) return [points];
    const cuts = sortedUnique([0, ...turningPoints(points, 0), ...turningPoints(points, 1), 1]);
    return cuts.slice(1).map((to, i) => bezierSubcurve(points, cuts[i], to));
  });
  return parts
    .map((points, i) => {
      const next = parts[(i + 1) % parts.length];
      return {
        points,
        u0: points[0] / points[3],
        v0: points[1] / points[3],
        u1: next[0] / next[3],
        v1: next[1] / next[3],
      };
    })
    .filter(({ u0, v0, u1, v1 }) => u0 !== u1 || v0 !== v1);
}

/**
 * Returns the parameter, from 0 to 1, at which an arc's u (`axis` 0) or v (`axis` 1) equals `level`. The level must lie
 * between the arc's ends.
 */
export function arcParameterAt({ points }: TrimArc, axis: number, level: number): number {
  const coefficients = levelSetCoefficients(points, axis, level);
  const [first, last] = [coefficients[0], coefficients[coefficients.length - 1]];
  if (first < 0 === last < 0) return Math.abs(first) < Math.abs(last) ? 0 : 1;
  return bracketedRoot((t) => bernsteinValue(coefficients, t), 0, 1, first, last);
}

/**
 * How an arc relates to a rectangle. `right` means that the arc misses the rectangle but crosses a ray from its lower
 * side toward greater u. The arc's lower end counts as a crossing and its upper end does not.
 */
export type ArcRelation = 'intersects' | 'right' | 'clear';

/** Classifies an arc against a rectangle, by bisecting it until the remaining part's bounding box decides the case. */
export function classifyArc(arc: TrimArc, uLow: number, uHigh: number, vLow: number, vHigh: number): ArcRelation {
  let { u0, v0, u1, v1 } = arc;
  const crosses = v0 <= vLow !== v1 <= vLow;
  const uRises = u1 > u0;
  const vRises = v1 > v0;
  for (let low = 0, high = 1; high - low > 1e-15;) {
    if (u0 > uHigh && u1 > uHigh) return crosses ? 'right' : 'clear';
    if ((u0 < uLow && u1 < uLow) || (v0 < vLow && v1 < vLow) || (v0 > vHigh && v1 > vHigh)) return 'clear';
    const middle = (low + high) / 2;
    bezierPoint(arc.points, middle, point);
    const u = point[0];
    const v = point[1];
    // The search continues in the half that approaches the rectangle in v, or in u if v is already within range.
    const isWithinV = v >= vLow && v <= vHigh;
    if (isWithinV && u >= uLow && u <= uHigh) break;
    if (isWithinV ? u < uLow === uRises : v < vLow === vRises) {
      low = middle;
      u0 = u;
      v0 = v;
    } else {
      high = middle;
      u1 = u;
      v1 = v;
    }
  }
  return 'intersects';
}

/** A spatial index that sorts arcs into equal bands of v, so that a query at one v examines only a few arcs. */
export class ArcBands<T extends TrimArc> {
  readonly #bands: T[][];
  readonly #low: number;
  readonly #scale: number;

  /** Each arc is widened in v by `margin`. Within a band, the arcs keep the order in which they are given. */
  constructor(arcs: readonly T[], margin: number) {
    this.#low = arcs.reduce((low, { v0 }) => Math.min(low, v0), Infinity);
    const height = arcs.reduce((high, { v0 }) => Math.max(high, v0), -Infinity) - this.#low;
    // More bands make queries faster and use more memory. This count puts the average arc in about four bands.
    const totalRise = arcs.reduce((sum, { v0, v1 }) => sum + Math.abs(v1 - v0), 0);
    const count = totalRise > 0 ? Math.ceil((4 * arcs.length * height) / totalRise) : 1;
    this.#scale = totalRise > 0 ? count / height : 0;
    this.#bands = Array.from({ length: count }, () => []);
    for (const arc of arcs) {
      const last = this.#index(Math.max(arc.v0, arc.v1) + margin);
      for (let i = this.#index(Math.min(arc.v0, arc.v1) - margin); i <= last; i++) this.#bands[i].push(arc);
    }
  }

  /** Returns every arc that comes within the margin of `v`, and possibly some others. */
  at(v: number): readonly T[] {
    return this.#bands[this.#index(v)];
  }

  /** Returns each arc that passes a test and whose range of v may overlap `low` to `high`, without duplicates. */
  within(low: number, high: number, test: (arc: T) => boolean): T[] {
    const found = new Set<T>();
    for (let i = this.#index(low); i <= this.#index(high); i++) {
      for (const arc of this.#bands[i]) if (test(arc)) found.add(arc);
    }
    return [...found];
  }

  /** Returns whether some arc whose range of v may overlap `low` to `high` passes a test. */
  some(low: number, high: number, test: (arc: T) => boolean): boolean {
    for (let i = this.#index(low); i <= this.#index(high); i++) if (this.#bands[i].some(test)) return true;
    return false;
  }

  #index(v: number): number {
    return Math.max(0, Math.min(this.#bands.length - 1, Math.floor((v - this.#low) * this.#scale) || 0));
  }
}
