/** Trims a surface with curves in space, which are projected onto it. */
import { lerpScalar } from '../../../math/scalar.js';
import { distance, vector } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import { boundedSurface, type BoundedSurface } from '../../../nurbs/sew/sides.js';
import { trimmedSurface } from '../../../nurbs/shell/face-bounds.js';
import { layoutOf } from '../../../nurbs/shell/layout.js';
import { polyline } from '../../cad/geometry/polyline.js';
import { ShellBuilder, type EdgeUse } from '../../cad/brep/shell-builder.js';
import { unwrap } from '../../cad/geometry/periodic.js';
import type { FaceSurface, Pair } from '../../cad/geometry/surface.js';
import type { BaseSurface } from '../geometry/surfaces.js';
import { reverseCurves } from './parametric-trims.js';
import { polygonOf, signedArea, simplyBounded } from './simple-loops.js';

/** A longer loop is not searched for a seam, because the time grows with the square of its length. */
const MAX_SEARCHED_CURVES = 500;

/** Two curves are one seam if they are within this many times the file's tolerance. More also closes narrow slits. */
const SEAM_TOLERANCE_FACTOR = 4;

/** Adds the edges of a loop. Where it runs along a curve and later back, both uses share one edge, which is a seam. */
function addLoop(builder: ShellBuilder, curves: readonly Curve[]): EdgeUse[] {
  const uses = builder.addLoopOfCurves(curves);
  if (curves.length > MAX_SEARCHED_CURVES) return uses;
  const samples = curves.map((curve) => [0, 0.25, 0.75, 1].map((t) => curve.pointAt(lerpScalar(...curve.domain, t))));
  const tolerance = SEAM_TOLERANCE_FACTOR * builder.tolerance;
  return uses.map((use, i) => {
    const twin = samples.findIndex(
      (other, j) => j < i && other.every((point, k) => distance(point, samples[i][3 - k]) <= tolerance),
    );
    return twin < 0 ? use : { edge: uses[twin].edge, reversed: true };
  });
}

/** Returns the signed area of a loop in a surface's parameters, or 0 if it touches a seam or a pole. */
function areaOn({ surface, periods, project }: FaceSurface, curves: readonly Curve[]): number {
  let near: Pair | undefined;
  const uvs = curves.flatMap(polyline).map((point) => (near = project(point, near).uv));
  const isContinuous = uvs.every((uv, i) =>
    uv.every((t, axis) => unwrap(t, (uvs.at(i - 1) as Pair)[axis], periods[axis]) === t),
  );
  const isInside = uvs.every(([u, v]) => !surface.uDomain.includes(u) && !surface.vDomain.includes(v));
  return isContinuous && isInside ? signedArea(uvs.map(([u, v]) => vector(u, v, 0))) : 0;
}

/**
 * Returns the part of a surface that some loops bound.
 *
 * @param hasOuterLoop - Whether the first loop is the outer one. Otherwise all are holes.
 */
export function trimByProjection(
  surface: BaseSurface,
  loops: readonly (readonly Curve[])[],
  hasOuterLoop: boolean,
  tolerance: number,
): BoundedSurface {
  // On a sphere or a torus either side of a loop could be the face. A patch's outer loop encloses it in the parameters.
  const whole = surface.patch && surface.cover({ loops: [], tolerance });
  const oriented = loops.map((curves, i) => {
    const area = whole?.periods.some(Boolean) ? areaOn(whole, curves) : 0;
    return (hasOuterLoop && i === 0 ? area < 0 : area > 0) ? reverseCurves(curves) : curves;
  });
  const builder = new ShellBuilder(tolerance);
  const edgeLoops = oriented.map((curves) => addLoop(builder, curves));
  builder.addFace({ surface, loops: edgeLoops, reversed: false, hasOnlyHoles: !hasOuterLoop && loops.length > 0 });
  const [face] = layoutOf(builder.build() as Shell).faces;
  const closed = trimmedSurface(face).trimLoops.map(({ trimCurves }) => trimCurves);
  const polygons = closed.map((curves) => polygonOf(curves.map(polyline)));
  const isOuterFirst = polygons.every((polygon, i) => signedArea(polygon) > 0 === (i === 0));
  return (isOuterFirst && simplyBounded(face.surface, closed, polygons)) || boundedSurface(trimmedSurface(face));
}
