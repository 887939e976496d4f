/**
 * Extruded, ruled and lofted (skinned) surfaces. In each, u runs along the curves and v from one curve to the next. See
 * Piegl and Tiller, The NURBS Book, sections 8.3, 8.4 and 10.3.
 */
import { checkBoolean, checkDirection, checkItems, checkKeys } from '../../base/check.js';
import type { Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { add } from '../../math/vector.js';
import { checkCurve } from '../check-shape.js';
import { positionAt } from '../control-points.js';
import type { Curve } from '../curve.js';
import { bezierKnots } from '../edit/bezier.js';
import { makeCompatible } from '../edit/elevate.js';
import { concatenate, writePoint } from '../edit/points.js';
import { refineSpline, sliceSpline } from '../edit/refine.js';
import { curveSpline, splineSurface, type Spline } from '../edit/spline.js';
import { chooseSites, interpolateSites, type Sites, type Spacing } from '../fit/collocation.js';
import { findSpan } from '../knots.js';
import type { Surface } from '../surface.js';
import { alignSections } from './align-sections.js';

/**
 * Options of {@link loft}.
 *
 * @category Construction
 */
export interface LoftOptions {
  /** The degree along v. The default is 3, or the highest that the curves allow. */
  degree?: number;
  /** Whether the surface returns smoothly to the first curve. The default is false. */
  closed?: boolean;
  /** How the values of v are spaced between the curves. The default is `centripetal`. */
  spacing?: Spacing;
  /**
   * Whether a curve may be reversed, and a closed one started at another point, so that the surface does not pinch
   * between it and the curve before it. Pass false to join points of equal parameter regardless. The default is true.
   */
  align?: boolean;
}

function ruledBetween(subject: string, from: Spline, to: Float64Array): Surface {
  const rows = concatenate([from.rows, to]);
  return splineSurface(subject, from, { order: 2, knots: bezierKnots(2), rows, stride: to.length });
}

/** Gives the curves one knot vector, and scales each so that its first weight is 1. */
function compatibleSections(curves: readonly Curve[]): Spline[] {
  return makeCompatible(curves.map(curveSpline)).map((spline) => {
    return { ...spline, rows: spline.rows.map((value) => value / spline.rows[3]) };
  });
}

/**
 * Returns the exact surface `curve.pointAt(u) + v · vector`, for v from 0 to 1. The normals point outward if the curve
 * runs counter-clockwise about the vector.
 *
 * @example
 * const pipe = extrude(fullCircle(), { x: 0, y: 0, z: 5 });
 * @category Construction
 */
export function extrude(curve: Curve, vector: Vector3D): Surface {
  const subject = 'extrude';
  const base = curveSpline(checkCurve(subject, 'curve', curve));
  const offset = checkDirection(subject, 'vector', vector);
  const top = new Float64Array(base.rows.length);
  for (let at = 0; at < top.length; at += 4)
    writePoint(top, at, add(positionAt(base.rows, at), offset), base.rows[at + 3]);
  return ruledBetween(subject, base, top);
}

/**
 * Returns the exact surface of straight lines from `first`, at v = 0, to `second`, at v = 1. u runs from 0 to 1 along
 * both.
 *
 * @example
 * const funnel = ruledSurface(fullCircle(), fullCircle({ center: { x: 0, y: 0, z: 2 }, radius: 3 }));
 * @category Construction
 */
export function ruledSurface(first: Curve, second: Curve): Surface {
  const subject = 'ruledSurface';
  const [from, to] = compatibleSections([checkCurve(subject, 'first', first), checkCurve(subject, 'second', second)]);
  return ruledBetween(subject, from, to.rows);
}

/**
 * Returns whether an interpolated weight is below a quarter of the least weight that the sections have in its column.
 */
function weightsUndershoot({ rows, stride }: Sites, solved: Float64Array): boolean {
  const minWeights = rows.slice(0, stride);
  for (let at = 3; at < rows.length; at += 4) minWeights[at % stride] = Math.min(minWeights[at % stride], rows[at]);
  return solved.some((value, at) => at % 4 === 3 && value < minWeights[at % stride] / 4);
}

/**
 * Lofts so that every weight stays positive. Only the positions are interpolated. Knots are then added until no control
 * row affects two sections, and each row takes the weights of the section that it affects.
 */
function loftPositions(subject: string, sites: Sites, degree?: number): Spline {
  const { rows, stride, parameters } = sites;
  const positions = rows.map((value, at) => value / rows[at | 3]);
  const smooth = sliceSpline(interpolateSites(subject, { ...sites, rows: positions }, 'degree', degree), 0, 1);
  const { order } = smooth;
  const taken = new Set(smooth.knots);
  const added: number[] = [];
  for (let i = 1; i < parameters.length; i++) {
    for (let k = 1; k <= order; k++) added.push(lerpScalar(parameters[i - 1], parameters[i], k / (order + 1)));
  }
  const fine = refineSpline(
    smooth,
    added.filter((t) => !taken.has(t)),
  );
  const weighted = fine.rows.slice();
  let at = 0;
  parameters.forEach((t, i) => {
    const section = (i * stride) % rows.length;
    const end = (findSpan(fine.knots, order, t) + 1) * stride;
    for (; at < end; at++) weighted[at] *= rows[section + ((at % stride) | 3)];
  });
  return { ...fine, rows: weighted };
}

/**
 * Returns a smooth surface through the curves, each of which is an exact isocurve of it. They may differ in order,
 * knots, weights and direction. Both domains are 0 to 1.
 *
 * @throws If there are fewer than 2 distinct curves, or 3 for a closed loft.
 * @example
 * const vase = loft([1, 2, 0.5].map((radius, z) => fullCircle({ center: { x: 0, y: 0, z }, radius })));
 * @category Construction
 */
export function loft(curves: readonly Curve[], options: LoftOptions = {}): Surface {
  const subject = 'loft';
  const {
    degree,
    closed = false,
    spacing,
    align = true,
  } = checkKeys(subject, 'options', options, ['degree', 'closed', 'spacing', 'align']);
  const sections = checkItems(subject, 'curves', curves, 2, checkCurve);
  const matched = compatibleSections(checkBoolean(subject, 'align', align) ? alignSections(sections) : sections);
  const given = { rows: concatenate(matched.map(({ rows }) => rows)), stride: matched[0].rows.length };
  const sites = chooseSites(subject, 'curves', given, checkBoolean(subject, 'closed', closed), spacing);
  const interpolated = interpolateSites(subject, sites, 'degree', degree);
  return splineSurface(
    subject,
    matched[0],
    weightsUndershoot(sites, interpolated.rows) ? loftPositions(subject, sites, degree) : interpolated,
  );
}
