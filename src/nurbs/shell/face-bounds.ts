/** Cheap boxes around the faces of a shell, and the exact support function that they speed up. */
import type { BoundingBox, Vector3D } from '../../base/types.js';
import { emptyBox, growBox, mergeBox } from '../../math/box.js';
import { hullBox } from '../control-points.js';
import { sliceSpline } from '../edit/refine.js';
import { surfaceSpline, transpose } from '../edit/spline.js';
import { mirrorTrims, reverseSurface } from '../edit/transform.js';
import type { Domain } from '../knots.js';
import { supportOf } from '../measure/support.js';
import { surfaceWith, type Surface } from '../surface.js';
import { trustedTrimLoops } from '../trim/loops.js';
import { segmentCurves } from '../trim/segments.js';
import type { FaceLayout } from './layout.js';
import type { LiftedFace } from './lifted-curve.js';

/** A face that spans more of its domain than this takes its whole surface's box. More gives tighter boxes, more slowly. */
const MAX_SLICED_COVERAGE = 0.7;

/** Returns the box of the control points of a face's trim curves, with u for x and v for y. */
function trimBox({ loops }: LiftedFace): BoundingBox {
  const box = emptyBox();
  for (const loop of loops) {
    for (const { trim } of loop) {
      const { curve, offset } = trim.segment;
      const points = curve.homogeneous;
      for (let at = 0; at < points.length; at += 4) {
        growBox(box, points[at] / points[at + 3] + offset[0], points[at + 1] / points[at + 3] + offset[1], 0);
      }
    }
  }
  return box;
}

/** Returns the part of a domain that an interval covers, or the whole domain if that part is empty. */
function overlap([start, end]: Domain, low: number, high: number): Domain {
  const part = [Math.max(start, low), Math.min(end, high)] as const;
  return part[0] < part[1] ? part : [start, end];
}

/** Returns control points whose hull holds a rectangle of a surface. */
function controlPointsOver(surface: Surface, us: Domain, vs: Domain): Float64Array {
  const coverage = (part: Domain, whole: Domain): number => (part[1] - part[0]) / (whole[1] - whole[0]);
  if (coverage(us, surface.uDomain) * coverage(vs, surface.vDomain) > MAX_SLICED_COVERAGE) return surface.homogeneous;
  const rows = transpose(sliceSpline(surfaceSpline(surface, 'v'), ...vs).rows, surface.numColumns);
  const columns = { order: surface.uOrder, knots: surface.uKnots, rows, stride: rows.length / surface.numColumns };
  return sliceSpline(columns, ...us).rows;
}

const boxCache = /* @__PURE__ */ new WeakMap<LiftedFace, BoundingBox>();

/** Returns a box that holds a face: that of the control points of the rectangle of its surface that the loops span. */
export function faceHullBox(face: LiftedFace): BoundingBox {
  let box = boxCache.get(face);
  if (box) return box;
  const { surface } = face;
  const { min, max } = trimBox(face);
  box = hullBox(
    controlPointsOver(surface, overlap(surface.uDomain, min.x, max.x), overlap(surface.vDomain, min.y, max.y)),
  );
  boxCache.set(face, box);
  return box;
}

/** Returns a box that holds all the faces. */
export function facesHullBox(faces: readonly LiftedFace[]): BoundingBox {
  return faces.reduce((box, face) => mergeBox(box, faceHullBox(face)), emptyBox());
}

const surfaceCache = /* @__PURE__ */ new WeakMap<LiftedFace, Surface>();

/** Returns a face's surface with the face's loops as its trims. It is not turned over if the face is reversed. */
export function trimmedSurface(face: LiftedFace): Surface {
  let trimmed = surfaceCache.get(face);
  if (trimmed) return trimmed;
  const { surface, loops } = face;
  const curves = loops.map((loop) => loop.flatMap(({ trim }) => segmentCurves(trim.segment)));
  trimmed = surfaceWith(surface, { trimLoops: trustedTrimLoops(curves, [surface.uDomain, surface.vDomain]) });
  surfaceCache.set(face, trimmed);
  return trimmed;
}

/** Returns a face's trimmed surface, turned over if the face is reversed, by mirroring its u. */
export function outwardSurface(face: FaceLayout): Surface {
  const trimmed = trimmedSurface(face);
  if (!face.reversed) return trimmed;
  const { uDomain, vDomain } = trimmed;
  const mirrored = mirrorTrims(trimmed, [-1, 0], [0, 1], [uDomain[0] + uDomain[1], 0]).map(
    ({ trimCurves }) => trimCurves,
  );
  const surface = reverseSurface(face.surface, 'u');
  return surfaceWith(surface, { trimLoops: trustedTrimLoops(mirrored, [surface.uDomain, vDomain]) });
}

/** Returns the maximum of `direction · point` over some faces. Only those whose boxes extend far enough are searched. */
export function supportOfFaces(faces: readonly FaceLayout[], direction: Vector3D): number {
  const { x, y, z } = direction;
  const candidates = faces.map((face) => {
    const { min, max } = faceHullBox(face);
    return { face, bound: x * (x > 0 ? max : min).x + y * (y > 0 ? max : min).y + z * (z > 0 ? max : min).z };
  });
  let support = -Infinity;
  for (const { face, bound } of candidates.sort((a, b) => b.bound - a.bound)) {
    if (bound - support <= 1e-13 * Math.abs(bound)) break;
    support = Math.max(support, supportOf(trimmedSurface(face), direction));
  }
  return support;
}
