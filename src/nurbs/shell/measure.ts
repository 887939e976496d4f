/**
 * The area and the volume of a shell. Green's theorem turns the integral over a face into one around its loops, of an
 * inner integral along u, and the divergence theorem gives the volume. See Gonzalez-Ochoa, McCammon and Peters,
 * "Computing moments of objects enclosed by piecewise polynomial surfaces", 1998.
 */
import type { Point3D } from '../../base/types.js';
import { bracketedRoot } from '../../math/root.js';
import { clamp, lerpScalar } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { evaluateCurve, evaluateSurface } from '../evaluate/derivatives.js';
import { breakpoints } from '../knots.js';
import { gaussRule } from '../measure/gauss-legendre.js';
import type { Surface } from '../surface.js';
import { segmentPoint, trimLine, wholeSegment, type TrimSegment } from '../trim/segments.js';
import { segmentBreaks, type LiftedFace } from './lifted-curve.js';
import { planeOf } from './plane.js';

/** The area of a face, and the signed volume of the cone that joins it to an apex. */
export interface FaceIntegrals {
  area: number;
  volume: number;
}

/** How accurately to integrate. */
export interface Accuracy {
  /** The error allowed on one interval of a loop, as a fraction of the face's squared size. Less takes more intervals. */
  readonly tolerance: number;
  /** A trim curve starts as at most this many intervals. Fewer than its spans are faster, but can hide a kink. */
  readonly maxIntervals: number;
  /** The nodes on one interval of a loop. */
  readonly loopNodes: number;
  /** The factor on the number of nodes in a span of the surface. */
  readonly nodeFactor: number;
}

/** The accuracy of the measures that a shell reports. */
export const FULL_ACCURACY: Accuracy = { tolerance: 1e-9, maxIntervals: Infinity, loopNodes: 5, nodeFactor: 1 };
/** Enough accuracy to tell the sign of a volume, even for a thin wall. */
export const SIGN_ACCURACY: Accuracy = { tolerance: 1e-6, maxIntervals: 3, loopNodes: 5, nodeFactor: 1 };
/** Enough accuracy to find a volume to about a hundredth of the face's box. */
export const ROUGH_ACCURACY: Accuracy = { tolerance: 2e-3, maxIntervals: 2, loopNodes: 2, nodeFactor: 0.3 };

/** The most halvings of one span of a loop. More only helps at a crease that the loop crosses. */
const MAX_HALVINGS = 8;
/** A span of the surface gets this many nodes more than its order. The area element is not a polynomial. */
const EXTRA_SPAN_NODES = 6;

const trim = /* @__PURE__ */ new Float64Array(6);
/** The position, dv and du, at offsets 0, 3 and 6. */
const jet = /* @__PURE__ */ new Float64Array(12);

class FaceIntegrator {
  readonly sum: FaceIntegrals = { area: 0, volume: 0 };
  readonly #uBreaks: number[];
  readonly #nodeCount: number;

  /** @param uStart - Where the inner integrals start. Any value gives the same sum, but one on the face is quickest. */
  constructor(
    readonly surface: Surface,
    readonly apex: Point3D,
    readonly uStart: number,
    readonly tolerance: number,
    readonly accuracy: Accuracy,
  ) {
    this.#uBreaks = breakpoints(surface.uKnots, surface.uOrder);
    // On a plane the integrands are constant. Many spans must each be short, and so need fewer nodes.
    const fullCount = surface.uOrder + Math.ceil(EXTRA_SPAN_NODES / Math.ceil(this.#uBreaks.length / 6));
    this.#nodeCount = planeOf(surface) ? 1 : Math.ceil(accuracy.nodeFactor * fullCount);
  }

  addSegment(segment: TrimSegment, maxIntervals: number): void {
    const knots = segmentBreaks(segment);
    const stride = Math.ceil((knots.length - 1) / maxIntervals) || 1;
    const breaks = [knots[0]];
    for (let i = 0; i < knots.length - 1; i += stride) {
      const end = knots[Math.min(i + stride, knots.length - 1)];
      breaks.push(...this.#kinksBetween(segment, knots[i], end), end);
    }
    for (let i = 1; i < breaks.length; i++) {
      this.#addInterval(segment, breaks[i - 1], breaks[i], this.#alongLoop(segment, breaks[i - 1], breaks[i]), 0);
    }
  }

  /** Returns where a segment crosses a knot of v at which the integrand has a kink. Quadrature could miss one near an end. */
  #kinksBetween(segment: TrimSegment, from: number, to: number): number[] {
    const { vKnots, vOrder } = this.surface;
    if (vKnots.length === 2 * vOrder) return [];
    const vAt = (fraction: number): number => segmentPoint(segment, lerpScalar(from, to, fraction))[1];
    const [start, end] = [vAt(0), vAt(1)];
    const levels = vKnots.filter(
      (v, i) => (v - start) * (v - end) < 0 && v !== vKnots[i - 1] && v === vKnots[i + Math.max(0, vOrder - 3)],
    );
    const fractions = Array.from(levels, (level) => bracketedRoot((fraction) => vAt(fraction) - level, 0, 1));
    return fractions.sort((a, b) => a - b).map((fraction) => lerpScalar(from, to, fraction));
  }

  #addInterval(segment: TrimSegment, from: number, to: number, whole: FaceIntegrals, halvings: number): void {
    const middle = (from + to) / 2;
    const [first, second] = [this.#alongLoop(segment, from, middle), this.#alongLoop(segment, middle, to)];
    if (halvings < MAX_HALVINGS && Math.abs(first.area + second.area - whole.area) > this.tolerance) {
      this.#addInterval(segment, from, middle, first, halvings + 1);
      this.#addInterval(segment, middle, to, second, halvings + 1);
    } else {
      this.sum.area += first.area + second.area;
      this.sum.volume += first.volume + second.volume;
    }
  }

  #alongLoop({ curve, offset }: TrimSegment, from: number, to: number): FaceIntegrals {
    const { uDomain, vDomain } = this.surface;
    const { nodes, weights } = gaussRule(this.accuracy.loopNodes);
    const integrals = { area: 0, volume: 0 };
    nodes.forEach((node, i) => {
      evaluateCurve(curve, from + node * (to - from), 1, trim);
      const dv = weights[i] * (to - from) * trim[4];
      if (Math.abs(dv) < 1e-14 * (vDomain[1] - vDomain[0])) return;
      const u = clamp(trim[0] + offset[0], uDomain[0], uDomain[1]);
      this.#addAlongU(u, clamp(trim[1] + offset[1], vDomain[0], vDomain[1]), dv, integrals);
    });
    return integrals;
  }

  /** Adds `factor` times the integrals from `uStart` to `u`, at one v. */
  #addAlongU(u: number, v: number, factor: number, integrals: FaceIntegrals): void {
    const { surface, apex, uStart } = this;
    const breaks = this.#uBreaks;
    const { nodes, weights } = gaussRule(this.#nodeCount);
    for (let span = 1; span < breaks.length; span++) {
      const start = clamp(uStart, breaks[span - 1], breaks[span]);
      const end = clamp(u, breaks[span - 1], breaks[span]);
      for (let i = 0; i < nodes.length && start !== end; i++) {
        evaluateSurface(surface, start + nodes[i] * (end - start), v, 1, jet);
        const x = jet[7] * jet[5] - jet[8] * jet[4];
        const y = jet[8] * jet[3] - jet[6] * jet[5];
        const z = jet[6] * jet[4] - jet[7] * jet[3];
        const weight = factor * weights[i] * (end - start);
        integrals.area += weight * norm(x, y, z);
        integrals.volume += (weight * ((jet[0] - apex.x) * x + (jet[1] - apex.y) * y + (jet[2] - apex.z) * z)) / 3;
      }
    }
  }
}

/** Returns a face's area, and its part of the shell's volume. The apex should be near the shell, to save digits. */
export function faceIntegrals(
  { surface, loops }: LiftedFace,
  reversed: boolean,
  apex: Point3D,
  accuracy: Accuracy,
): FaceIntegrals {
  const { tolerance, maxIntervals } = accuracy;
  const polylines = loops.flat().map(({ trim: { polyline } }) => polyline);
  const size = polylines.reduce((sum, { lengths }) => sum + lengths[lengths.length - 1], 0) / 4;
  const integrator = new FaceIntegrator(surface, apex, polylines[0].points[0].u, tolerance * size * size, accuracy);
  for (const loop of loops) {
    loop.forEach(({ trim: { segment } }, i) => {
      integrator.addSegment(segment, maxIntervals);
      const next = loop[(i + 1) % loop.length].trim.segment;
      const [end, start] = [segmentPoint(segment, segment.to), segmentPoint(next, next.from)];
      if (end[1] !== start[1]) integrator.addSegment(wholeSegment(trimLine(end, start)), 1);
    });
  }
  const { area, volume } = integrator.sum;
  return { area: Math.abs(area), volume: area < 0 === reversed ? volume : -volume };
}
