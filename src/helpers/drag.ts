import { checkDirection, checkPoint, checkPoint2D } from '../base/check.js';
import type { Point2D, Point3D, PointInput } from '../base/types.js';
import { invert, transformVector } from '../math/matrix.js';
import { addScaled, dot, normalize, subtract, vector } from '../math/vector.js';
import { checkInstance } from '../scene/object.js';
import { WindowPointPick } from '../view/passes/pick/picks.js';
import { View } from '../view/view.js';

const SUBJECT = 'dragInPlane';

/** A ray must meet the plane at this sine (3.4°) or more. Less reaches nearer the horizon, where a point shoots away. */
const MIN_INCIDENCE = 0.06;

/**
 * Returns where a point goes when it is dragged by an offset in the window, while it stays in a plane.
 *
 * @param from - The point's world position when the drag began.
 * @param by - The distance that the pointer has moved since then, in window pixels.
 * @param normal - The plane's normal. By default the plane faces the camera.
 * @returns `null` if the point is behind the camera, or the pointer is at or beyond the plane's horizon.
 * @example
 * const onGround = dragInPlane(view, start, { x: event.x - press.x, y: event.y - press.y }, { x: 0, y: 1, z: 0 });
 * @category Helpers
 */
export function dragInPlane(view: View, from: PointInput, by: Point2D, normal?: PointInput): Point3D | null {
  checkInstance(SUBJECT, 'view', view, View, 'a View');
  const start = checkPoint(SUBJECT, 'from', from);
  const offset = checkPoint2D(SUBJECT, 'by', by);
  const toWorld = invert(view.projection().worldToView) as Float64Array;
  const unitNormal = normalize(
    normal === undefined ? transformVector(vector(0, 0, 1), toWorld) : checkDirection(SUBJECT, 'normal', normal),
  );
  const pixel = view.worldToWindow(start);
  if (!pixel) return null;
  const [before, after] = [pixel, { x: pixel.x + offset.x, y: pixel.y + offset.y }].map(({ x, y }) =>
    new WindowPointPick({ point: { x, y } }).getRay(view),
  );
  const incidence = dot(after.direction, unitNormal);
  if (!(incidence * Math.sign(dot(before.direction, unitNormal)) > MIN_INCIDENCE)) return null;
  return addScaled(after.origin, after.direction, dot(subtract(start, after.origin), unitNormal) / incidence);
}
