/**
 * Picks a NURB curve exactly, independent of its subdivision. Each Bézier segment is bisected until it is nearly
 * straight in pick space, and its closest approach to the axis is then found by bisection on the derivative of the
 * distance.
 */
import type { Point2D, Point3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import { addScaled, vectorAt } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { bisectPatch, evaluatePatch, type Patch } from '../../../nurbs/bezier/patch.js';
import { decompositionOf, type LocalCoordinates } from '../../../nurbs/bezier/decomposition.js';
import { localMinima, EDGE, VERTEX, type ClosestApproach, type LocalHit } from './local-hit.js';
import { controlNetOf, candidatePatches } from './patches.js';
import type { LocalPickVolume } from './local-volume.js';

/** The maximum subdivision depth. A segment with a cusp, or one that crosses hither or yon, never passes the tests. */
const MAX_BISECTIONS = 40;
/**
 * A segment is flat if the tangent of the angle between each leg of its control polygon and its chord is below this. A
 * larger value saves subdivisions, but risks two minima of the distance in one segment.
 */
const FLATNESS_TOLERANCE = 0.1;
/** The flatness test ignores a leg that is shorter than this fraction of the edge tolerance. */
const MIN_LEG_FRACTION = 1 / 1024;
/** The derivative is sampled this far inside the ends of a segment, because it may vanish at the ends themselves. */
const END_OFFSET = 1e-12;
/** The bisection ends when its interval is this short, which is a few units in the last place. */
const PARAMETER_EPSILON = 1e-15;

/** Normalises a vector. A product with a unit vector can neither overflow nor underflow. */
function normalize2D({ x, y }: Point2D): Point2D {
  const size = Math.hypot(x, y) || 1;
  return { x: x / size, y: y / size };
}

const derivatives = /* @__PURE__ */ new Float64Array(9);

export function curveHit(volume: LocalPickVolume, curve: Curve, t: number, dimension = EDGE): LocalHit {
  const point = curve.pointAt(t);
  return { point, depth: volume.depthOf(point), dimension, uv: { u: t, v: 0 } };
}

/** Whether a segment is so straight or so small in pick space that its distance from the axis has one minimum. */
function isFlat(volume: LocalPickVolume, net: readonly Point3D[]): boolean {
  const projected = net.map((point) => volume.offsetOf(point));
  const from = (start: Point2D, end: Point2D): Point2D => ({ x: end.x - start.x, y: end.y - start.y });
  const chord = normalize2D(from(projected[0], projected[projected.length - 1]));
  const minLegLength = Math.max(
    volume.world.edgeTolerance * MIN_LEG_FRACTION,
    volume.epsilon / volume.coordinate(3, net[0]),
  );
  return projected.slice(1).every((end, i) => {
    const { x, y } = from(projected[i], end);
    return (
      Math.hypot(x, y) <= minLegLength ||
      Math.abs(x * chord.y - y * chord.x) < FLATNESS_TOLERANCE * (x * chord.x + y * chord.y)
    );
  });
}

/** Returns the parameter, from 0 to 1, at which a flat segment is closest to the axis. */
function closestParameter(volume: LocalPickVolume, segment: Patch, { origin, unit }: LocalCoordinates): number {
  const m = volume.localToPick;
  const isReceding = (t: number): boolean => {
    evaluatePatch(segment, t, 0, derivatives);
    const { x, y } = volume.offsetOf(addScaled(origin, vectorAt(derivatives, 0), unit));
    const derivative = (row: number): number =>
      m[row] * derivatives[3] + m[4 + row] * derivatives[4] + m[8 + row] * derivatives[5];
    const outward = normalize2D({ x, y });
    return outward.x * (derivative(0) - x * derivative(3)) + outward.y * (derivative(1) - y * derivative(3)) > 0;
  };
  if (isReceding(END_OFFSET)) return 0;
  if (!isReceding(1 - END_OFFSET)) return 1;
  let [low, high] = [0, 1];
  while (high - low > PARAMETER_EPSILON) {
    if (isReceding((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** Hits each local minimum of the distance within the edge tolerance, or else each end within the vertex tolerance. */
export function pickCurve(volume: LocalPickVolume, curve: Curve): LocalHit[] {
  const { edgeTolerance, vertexTolerance } = volume.world;
  const decomposition = decompositionOf(curve);
  const approaches: ClosestApproach[] = [];
  const visit = (segment: Patch, bisections: number): void => {
    const net = controlNetOf(segment, decomposition);
    if (volume.excludes(net)) return;
    const isInRange = net.every((point) => volume.isInRange(volume.depthOf(point)));
    if (bisections < MAX_BISECTIONS && !(isInRange && isFlat(volume, net))) {
      for (const half of bisectPatch(segment, true)) visit(half, bisections + 1);
    } else if (isInRange) {
      const [start, end] = [net[0], net[net.length - 1]];
      const isAlongAxis = volume.distanceToAxis(start) === 0 && volume.distanceToAxis(end) === 0;
      const nearerEnd = volume.depthOf(end) < volume.depthOf(start) ? 1 : 0;
      const t = isAlongAxis ? nearerEnd : closestParameter(volume, segment, decomposition);
      const hit = curveHit(volume, curve, lerpScalar(segment.u0, segment.u1, t));
      const distance = volume.distanceToAxis(hit.point);
      if (distance <= edgeTolerance) approaches.push({ hit, distance, t });
    }
  };
  for (const span of candidatePatches(volume.setTolerance(edgeTolerance), curve)) visit(span, 0);
  if (approaches.length > 0) return localMinima(approaches);
  return curve.domain
    .map((t) => curveHit(volume, curve, t, VERTEX))
    .filter(({ point, depth }) => volume.isInRange(depth) && volume.distanceToAxis(point) <= vertexTolerance);
}
