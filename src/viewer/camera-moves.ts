/** The ways that an orbit control moves a camera. Each works out a whole edit, and changes nothing itself. */
import type { BoundingSphere, Point2D, Vector3D } from '../base/types.js';
import { clamp } from '../math/scalar.js';
import { add, addScaled, cross, distance, dot, length, normalize, scale, subtract } from '../math/vector.js';
import type { CameraPlacement, CameraRange } from '../scene/cameras.js';
import type { Projection } from '../view/projection.js';

/** The line of sight stays this many radians from the up vector, where the turn about it would be lost. */
const POLE_GAP = 0.01;

function axesOf({ cameraLocation, pointOfInterest, upVector }: CameraPlacement): [Vector3D, Vector3D, Vector3D] {
  const back = normalize(subtract(cameraLocation, pointOfInterest));
  const right = normalize(cross(normalize(upVector), back));
  return [right, cross(back, right), back];
}

/** From the camera to its point of interest. */
export function distanceOf({ cameraLocation, pointOfInterest }: CameraPlacement): number {
  return distance(cameraLocation, pointOfInterest);
}

/** Carries the camera round its point of interest: to its right about the up vector, and then toward that vector. */
export function turned(placement: CameraPlacement, azimuth: number, elevation: number): CameraPlacement {
  const [right, , back] = axesOf(placement);
  const up = normalize(placement.upVector);
  const level = addScaled(scale(cross(right, up), Math.cos(azimuth)), right, Math.sin(azimuth));
  const before = Math.atan2(length(cross(up, back)), dot(up, back));
  const polar = clamp(before - elevation, Math.min(before, POLE_GAP), Math.max(before, Math.PI - POLE_GAP));
  const direction = addScaled(scale(level, Math.sin(polar)), up, Math.cos(polar));
  return { ...placement, cameraLocation: addScaled(placement.pointOfInterest, direction, distanceOf(placement)) };
}

export function shifted(placement: CameraPlacement, offset: Vector3D): CameraPlacement {
  const { cameraLocation, pointOfInterest, upVector } = placement;
  return { cameraLocation: add(cameraLocation, offset), pointOfInterest: add(pointOfInterest, offset), upVector };
}

/** Divides the distance to the point of interest by `factor`. */
export function dollied(placement: CameraPlacement, factor: number): CameraPlacement {
  const { cameraLocation, pointOfInterest } = placement;
  const away = subtract(cameraLocation, pointOfInterest);
  return { ...placement, cameraLocation: addScaled(pointOfInterest, away, 1 / factor) };
}

/** From the point of interest to the point that is as deep, and is seen at a window pixel. */
export function offsetAt(placement: CameraPlacement, projection: Projection, pixel: Point2D): Vector3D {
  const [right, up] = axesOf(placement);
  const { viewToFrustum: m, frustumToWindow: window } = projection;
  const z = -distanceOf(placement);
  const w = m[11] * z + m[15];
  const x = (((pixel.x - window[12]) / window[0]) * w - m[8] * z - m[12]) / m[0];
  const y = (((pixel.y - window[13]) / window[5]) * w - m[9] * z - m[13]) / m[5];
  return addScaled(scale(right, x), up, y);
}

/** A hither and a yon that hold all of a sphere that is ahead, and are close enough for a depth buffer. */
export function rangeRound(placement: CameraPlacement, sphere: BoundingSphere, isPerspective: boolean): CameraRange {
  const depth = dot(subtract(placement.cameraLocation, sphere.origin), axesOf(placement)[2]);
  const away = distanceOf(placement);
  // The spare half radius is for what is drawn beside the measured shapes, such as a control net.
  const reach = 1.5 * sphere.radius || away / 2;
  if (!isPerspective) return { hither: depth - reach, yon: depth + reach };
  const hither = Math.max(depth - reach, away / 100);
  return { hither, yon: Math.max(depth, hither) + reach };
}
