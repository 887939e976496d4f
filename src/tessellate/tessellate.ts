/** Meshes to a tolerance, for use without a view. */
import { checkObject, checkPositive } from '../base/check.js';
import { fail } from '../base/errors.js';
import { checkCurve, checkSurface } from '../nurbs/check-shape.js';
import { hullBox } from '../nurbs/control-points.js';
import type { Curve } from '../nurbs/curve.js';
import { measurableDecomposition } from '../nurbs/bezier/decomposition.js';
import type { Surface } from '../nurbs/surface.js';
import { adaptiveSurface } from './adaptive/adaptive-surface.js';
import type { AdaptiveDetail } from './detail.js';
import { attempt, Overflow, roundingOf } from './tolerances.js';
import { adaptiveCurve } from './curve/mesh-curve.js';

/** The most triangles that {@link tessellateSurface} makes, and the most segments that {@link tessellateCurve} does. */
export const MAX_TESSELLATION_ELEMENTS = 2_000_000;

/** Options of {@link tessellateCurve} and {@link tessellateSurface}. */
export interface TessellateOptions {
  /** The greatest distance from the mesh to the shape, and from the shape to the mesh, in model units. */
  readonly tolerance: number;
}

/** A polyline whose vertices lie on a curve. */
export interface TessellatedCurve {
  /** xyz triples. */
  readonly positions: Float64Array;
  /** The parameter of each vertex, rising from the start of the domain to its end. */
  readonly parameters: Float64Array;
}

/** Triangles whose vertices lie on a surface. */
export interface TessellatedSurface {
  /** xyz triples, in double precision so that the tolerance holds far from the origin. */
  readonly positions: Float64Array;
  /** Unit xyz triples. A vertex on a crease is repeated, with the normal of each side. */
  readonly normals: Float32Array;
  /** The parameters u and v of each vertex. */
  readonly uvs: Float64Array;
  /** Three for each triangle, counter-clockwise when seen against the normal. */
  readonly indices: Uint32Array;
}

function tessellate<Shape extends Curve | Surface, Mesh>(
  subject: string,
  elements: string,
  shape: Shape,
  options: TessellateOptions,
  mesh: (shape: Shape, detail: AdaptiveDetail, most: number) => Mesh,
): Mesh {
  const limit = checkPositive(subject, 'tolerance', checkObject(subject, 'options', options).tolerance);
  const least = 4 * roundingOf(hullBox(shape.homogeneous));
  if (limit < least) {
    fail(
      'limit-exceeded',
      subject,
      `tolerance = ${limit} is lost in rounding; at these coordinates it must be at least ${least.toPrecision(2)}`,
    );
  }
  const result = attempt(() => mesh(shape, { method: 'tolerance', limit }, MAX_TESSELLATION_ELEMENTS));
  if (result instanceof Overflow) {
    const reason = result.reason ?? `needs more than the limit of ${MAX_TESSELLATION_ELEMENTS} ${elements}`;
    fail('limit-exceeded', subject, `tolerance = ${limit} ${reason}`);
  }
  return result;
}

/** A cheap bound on how uneven the weights of any one span are. */
function weightRatio({ homogeneous }: Surface): number {
  let [least, most] = [Infinity, 0];
  for (let i = 3; i < homogeneous.length; i += 4) {
    least = Math.min(least, homogeneous[i]);
    most = Math.max(most, homogeneous[i]);
  }
  return most / least;
}

/**
 * A polyline that stays within `tolerance` of a curve, as the curve does of it. Every kink is a vertex.
 *
 * @throws If the tolerance is not above 0, or needs more than {@link MAX_TESSELLATION_ELEMENTS} segments.
 * @example
 * const { positions, parameters } = tessellateCurve(curve, { tolerance: 0.001 });
 */
export function tessellateCurve(curve: Curve, options: TessellateOptions): TessellatedCurve {
  const subject = 'tessellateCurve';
  checkCurve(subject, 'curve', curve);
  return tessellate(subject, 'segments', curve, options, adaptiveCurve);
}

/**
 * Triangles that stay within `tolerance` of a surface, trims included, as the surface does of them. Untrimmed
 * surfaces that share a boundary curve get the same vertices along it.
 *
 * @throws If the tolerance is not above 0, or needs more than {@link MAX_TESSELLATION_ELEMENTS} triangles, or if
 *   the weights within one span differ by a factor of more than 1e10.
 * @example
 * const { positions, normals, uvs, indices } = tessellateSurface(surface, { tolerance: 0.001 });
 */
export function tessellateSurface(surface: Surface, options: TessellateOptions): TessellatedSurface {
  const subject = 'tessellateSurface';
  checkSurface(subject, 'surface', surface);
  if (weightRatio(surface) > 1e6) measurableDecomposition(subject, surface);
  return tessellate(subject, 'triangles', surface, options, adaptiveSurface);
}
