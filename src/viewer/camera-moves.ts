/** The geometry of the orbit control's camera moves. These functions return new values, and change no camera. */
import type { BoundingSphere, Point2D, Vector3D } from '../base/types.js';
import { clamp } from '../math/scalar.js';
import { add, addScaled, cross, distance, dot, length, normalize, scale, subtract } from '../math/vector.js';
import type { CameraPlacement, CameraRange } from '../scene/cameras.js';
import type { Projection } from '../view/projection.js';

/**
 * The line of sight stays at least this many radians from the up vector, along which the azimuth is undefined. A
 * smaller angle comes closer to a true top view, but loses precision there.
 */
const MIN_POLAR_ANGLE = 0.01;

/**
 * The clipping planes enclose the bounding sphere enlarged by this factor. More leaves room for what is drawn beside
 * the measured shapes, such as a control net, but costs depth precision.
 */
const RANGE_MARGIN = 1.5;

/** Hither is at least the distance to the point of interest divided by this. More clips less, but costs precision. */
const MAX_HITHER_RATIO = 100;

/** Returns the camera's orthonormal axes in world space. It looks along the negative of `back`. */
function axesOf({
  cameraLocation,
  pointOfInterest,
  upVector,
}: CameraPlacement): Record<'right' | 'up' | 'back', Vector3D> {
  const back = normalize(subtract(cameraLocation, pointOfInterest));
  const right = normalize(cross(normalize(upVector), back));
  return { right, up: cross(back, right), back };
}

/** Returns the distance from the camera to its point of interest. */
export function orbitRadius({ cameraLocation, pointOfInterest }: CameraPlacement): number {
  return distance(cameraLocation, pointOfInterest);
}

/** Orbits the camera about its point of interest: to its right by `azimuth`, then up by `elevation`, in radians. */
export function orbited(placement: CameraPlacement, azimuth: number, elevation: number): CameraPlacement {
  const { right, back } = axesOf(placement);
  const up = normalize(placement.upVector);
  const horizontal = addScaled(scale(cross(right, up), Math.cos(azimuth)), right, Math.sin(azimuth));
  const oldPolar = Math.atan2(length(cross(up, back)), dot(up, back));
  const polar = clamp(
    oldPolar - elevation,
    Math.min(oldPolar, MIN_POLAR_ANGLE),
    Math.max(oldPolar, Math.PI - MIN_POLAR_ANGLE),
  );
  const direction = addScaled(scale(horizontal, Math.sin(polar)), up, Math.cos(polar));
  return { ...placement, cameraLocation: addScaled(placement.pointOfInterest, direction, orbitRadius(placement)) };
}

/** Moves the camera and its point of interest by the same offset. */
export function translated(placement: CameraPlacement, offset: Vector3D): CameraPlacement {
  const { cameraLocation, pointOfInterest, upVector } = placement;
  return { cameraLocation: add(cameraLocation, offset), pointOfInterest: add(pointOfInterest, offset), upVector };
}

/** Divides the distance to the point of interest by `factor`. */
export function dollied(placement: CameraPlacement, factor: number): CameraPlacement {
  const { cameraLocation, pointOfInterest } = placement;
  const toCamera = subtract(cameraLocation, pointOfInterest);
  return { ...placement, cameraLocation: addScaled(pointOfInterest, toCamera, 1 / factor) };
}

/** Unprojects a window pixel to the depth of the point of interest, and returns its offset from that point. */
export function offsetAtPixel(placement: CameraPlacement, projection: Projection, pixel: Point2D): Vector3D {
  const { right, up } = axesOf(placement);
  const { viewToFrustum: m, frustumToWindow: window } = projection;
  const z = -orbitRadius(placement);
  const w = m[11] * z + m[15];
  const x = (((pixel.x - window[12]) / window[0]) * w - m[8] * z - m[12]) / m[0];
  const y = (((pixel.y - window[13]) / window[5]) * w - m[9] * z - m[13]) / m[5];
  return addScaled(scale(right, x), up, y);
}

/** Returns hither and yon planes that enclose the part of a sphere that is in front of the camera. */
export function rangeAround(placement: CameraPlacement, sphere: BoundingSphere, isPerspective: boolean): CameraRange {
  const depth = dot(subtract(placement.cameraLocation, sphere.origin), axesOf(placement).back);
  const cameraDistance = orbitRadius(placement);
  const radius = RANGE_MARGIN * sphere.radius || cameraDistance / 2;
  if (!isPerspective) return { hither: depth - radius, yon: depth + radius };
  const hither = Math.max(depth - radius, cameraDistance / MAX_HITHER_RATIO);
  return { hither, yon: Math.max(depth, hither) + radius };
}
