/** The public functions that tessellate a curve or a surface to a tolerance, without a view. */
import { checkPositive } from '../base/check.js';
import { checkExtraFields, type RecordFields } from '../base/extra-fields.js';
import { fail } from '../base/errors.js';
import type { BoundingBox } from '../base/types.js';
import { checkCurve, checkSurface } from '../nurbs/check-shape.js';
import { hullBox } from '../nurbs/control-points.js';
import type { Curve } from '../nurbs/curve.js';
import { measurableDecomposition } from '../nurbs/bezier/decomposition.js';
import type { Surface } from '../nurbs/surface.js';
import { adaptiveSurface } from './adaptive/adaptive-surface.js';
import { adaptiveCurve } from './curve/mesh-curve.js';
import type { AdaptiveDetail } from './detail.js';
import { catchElementLimit, ElementLimitExceeded } from './element-limit.js';
import { roundingEpsilon } from './tolerances.js';

/**
 * The most triangles that {@link tessellateSurface} makes, and the most segments that {@link tessellateCurve} does.
 *
 * @category Tessellation
 */
export const MAX_TESSELLATION_ELEMENTS = 2_000_000;

/**
 * Options of {@link tessellateCurve}, {@link tessellateSurface} and `tessellateShell`.
 *
 * @category Tessellation
 */
export interface TessellateOptions {
  /** The greatest distance from the mesh to the shape, and from the shape to the mesh, in model units. */
  readonly tolerance: number;
}

/** Other meshers take further limits. A caller who gives one relies on it, so it is refused instead of ignored. */
const OPTIONS: RecordFields = {
  known: ['tolerance'],
  advice: (key) =>
    /^m(ax|in)|angle|angular|deflection|tolerance|relative|edge|length|segments|divs|divisions|resolution/i.test(key)
      ? 'the only limit is tolerance, a distance in model units'
      : undefined,
};

/**
 * A polyline whose vertices lie on a curve.
 *
 * @category Tessellation
 */
export interface TessellatedCurve {
  /** An xyz triple for each vertex. */
  readonly positions: Float64Array;
  /** The parameter of each vertex, rising from the start of the domain to its end. */
  readonly parameters: Float64Array;
}

/**
 * Triangles whose vertices lie on a surface.
 *
 * @category Tessellation
 */
export interface TessellatedSurface {
  /** An xyz triple for each vertex, in double precision so that the tolerance holds far from the origin. */
  readonly positions: Float64Array;
  /** A unit xyz triple for each vertex. A vertex on a crease is repeated, with the normal of each side. */
  readonly normals: Float32Array;
  /** The parameters u and v of each vertex. */
  readonly uvs: Float64Array;
  /** Three vertex indices for each triangle, counter-clockwise when seen from the side that the normal points to. */
  readonly indices: Uint32Array;
}

/** Checks the tolerance, runs a mesher, and reports a mesh that would be too large as an error. */
export function tessellate<Shape, Mesh>(
  subject: string,
  elementName: string,
  shape: Shape,
  box: BoundingBox,
  options: TessellateOptions,
  mesher: (shape: Shape, detail: AdaptiveDetail, maxElements: number) => Mesh,
): Mesh {
  const limit = checkPositive(subject, 'tolerance', checkExtraFields(subject, 'options', options, OPTIONS).tolerance);
  const minTolerance = 4 * roundingEpsilon(box);
  if (limit < minTolerance) {
    fail(
      'limit-exceeded',
      subject,
      `tolerance = ${limit} is lost in rounding; at these coordinates it must be at least ${minTolerance.toPrecision(2)}`,
    );
  }
  const result = catchElementLimit(() => mesher(shape, { method: 'tolerance', limit }, MAX_TESSELLATION_ELEMENTS));
  if (result instanceof ElementLimitExceeded) {
    const reason = result.reason ?? `needs more than the limit of ${MAX_TESSELLATION_ELEMENTS} ${elementName}`;
    fail('limit-exceeded', subject, `tolerance = ${limit} ${reason}`);
  }
  return result;
}

/** Returns the ratio of the greatest weight to the least, which is a cheap bound on the ratio within any one span. */
function weightRatio({ homogeneous }: Surface): number {
  let [min, max] = [Infinity, 0];
  for (let i = 3; i < homogeneous.length; i += 4) {
    min = Math.min(min, homogeneous[i]);
    max = Math.max(max, homogeneous[i]);
  }
  return max / min;
}

/**
 * Returns a polyline for a curve. Every point of either is within `tolerance` of the other, and every kink is a vertex.
 *
 * @throws If the tolerance is not above 0, or needs more than {@link MAX_TESSELLATION_ELEMENTS} segments.
 * @example
 * const { positions, parameters } = tessellateCurve(curve, { tolerance: 0.001 });
 * @category Tessellation
 */
export function tessellateCurve(curve: Curve, options: TessellateOptions): TessellatedCurve {
  const subject = 'tessellateCurve';
  checkCurve(subject, 'curve', curve);
  return tessellate(subject, 'segments', curve, hullBox(curve.homogeneous), options, adaptiveCurve);
}

/**
 * Returns triangles for a surface, trims included. Every point of either is within `tolerance` of the other. Untrimmed
 * surfaces that share a boundary curve get the same vertices along it.
 *
 * @throws If the tolerance is not above 0, or needs more than {@link MAX_TESSELLATION_ELEMENTS} triangles, or if
 *   the weights within one span differ by a factor of more than 1e10.
 * @example
 * const { positions, normals, uvs, indices } = tessellateSurface(surface, { tolerance: 0.001 });
 * @category Tessellation
 */
export function tessellateSurface(surface: Surface, options: TessellateOptions): TessellatedSurface {
  const subject = 'tessellateSurface';
  checkSurface(subject, 'surface', surface);
  // The decomposition refuses extreme weights. It takes time to make, so it is asked for only if they may be extreme.
  if (weightRatio(surface) > 1e6) measurableDecomposition(subject, surface);
  return tessellate(subject, 'triangles', surface, hullBox(surface.homogeneous), options, adaptiveSurface);
}
