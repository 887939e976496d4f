/** Trim loops cut into arcs that never turn back in u or v, so that the ends of any part of one bound it. */
import { sortedUnique } from '../../math/sorted.js';
import { bracketedRoot } from '../../math/root.js';
import { bernsteinValue, levelSetCoefficients, turningPoints } from '../bezier/bernstein.js';
import { bezierSubcurve, bezierPoint } from '../bezier/spans.js';

/** A rational Bézier curve from (u0, v0) to (u1, v1), along which u and v each only rise or only fall. */
export interface TrimArc {
  /** Packed w·u, w·v, 0, w. */
  readonly points: Float64Array;
  readonly u0: number;
  readonly v0: number;
  readonly u1: number;
  readonly v1: number;
}

const point = /* @__PURE__ */ new Float64Array(3);

/** Cuts a closed outline into arcs, each of which starts exactly where the last ends. None has zero length. */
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

/** The parameter, from 0 to 1, at which an arc reaches `level` in u (`axis` 0) or v (1). The level must lie between its ends. */
export function arcParameterAt({ points }: TrimArc, axis: number, level: number): number {
  const heights = levelSetCoefficients(points, axis, level);
  const [first, last] = [heights[0], heights[heights.length - 1]];
  if (first < 0 === last < 0) return Math.abs(first) < Math.abs(last) ? 0 : 1;
  return bracketedRoot((t) => bernsteinValue(heights, t), 0, 1, first, last);
}

/** Where an arc lies in relation to a rectangle: it meets it, passes by on the side of greater u, or neither. */
export type ArcRelation = 'meets' | 'right' | 'clear';

/**
 * Places an arc by halving it until the rectangle is clear of the part that is left. `right` means that the arc
 * crosses the line v = `vLow` to the right of the rectangle, counting its lower end but not its upper.
 */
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
    // Keep the half that reaches the rectangle's rows, or failing that its columns.
    const level = v >= vLow && v <= vHigh;
    if (level && u >= uLow && u <= uHigh) break;
    if (level ? u < uLow === uRises : v < vLow === vRises) {
      low = middle;
      u0 = u;
      v0 = v;
    } else {
      high = middle;
      u1 = u;
      v1 = v;
    }
  }
  return 'meets';
}

/** Arcs sorted into bands of v, so that a question about one v looks at few of them. */
export class ArcBands<T extends TrimArc> {
  readonly #bands: T[][];
  readonly #low: number;
  readonly #scale: number;

  /** Within a band, the arcs keep the order that they have here. */
  constructor(arcs: readonly T[], margin: number) {
    this.#low = arcs.reduce((low, { v0 }) => Math.min(low, v0), Infinity);
    const height = arcs.reduce((high, { v0 }) => Math.max(high, v0), -Infinity) - this.#low;
    // As many bands as keep the lists to a few entries for each arc.
    const climb = arcs.reduce((sum, { v0, v1 }) => sum + Math.abs(v1 - v0), 0);
    const count = climb > 0 ? Math.ceil((4 * arcs.length * height) / climb) : 1;
    this.#scale = climb > 0 ? count / height : 0;
    this.#bands = Array.from({ length: count }, () => []);
    for (const arc of arcs) {
      const last = this.#index(Math.max(arc.v0, arc.v1) + margin);
      for (let i = this.#index(Math.min(arc.v0, arc.v1) - margin); i <= last; i++) this.#bands[i].push(arc);
    }
  }

  /** Every arc that comes within the margin of `v`, and a few more. */
  at(v: number): readonly T[] {
    return this.#bands[this.#index(v)];
  }

  /** Each arc that may lie between `low` and `high`, once. */
  within(low: number, high: number): T[] {
    return [...new Set(this.#bands.slice(this.#index(low), this.#index(high) + 1).flat())];
  }

  /** Whether an arc that may lie between `low` and `high` passes a test. */
  some(low: number, high: number, test: (arc: T) => boolean): boolean {
    for (let i = this.#index(low); i <= this.#index(high); i++) if (this.#bands[i].some(test)) return true;
    return false;
  }

  #index(v: number): number {
    return Math.max(0, Math.min(this.#bands.length - 1, Math.floor((v - this.#low) * this.#scale) || 0));
  }
}
