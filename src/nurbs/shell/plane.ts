/** Recognises the surfaces that are planes with an even parametrisation, as most faces of machined parts are. */
import type { Point3D, Vector3D } from '../../base/types.js';
import { add, addScaled, distance, scale, subtract } from '../../math/vector.js';
import { positionAt } from '../control-points.js';
import type { Surface } from '../surface.js';

/** A net is a parallelogram if its fourth corner is right to this fraction of its size. Files give about nine digits. */
const PARALLELOGRAM_EPSILON = 1e-8;

/** The surface `origin + u · du + v · dv`. */
export interface Plane {
  readonly origin: Point3D;
  readonly du: Vector3D;
  readonly dv: Vector3D;
}

const planeCache = /* @__PURE__ */ new WeakMap<Surface, Plane | undefined>();

/** Returns the plane that a surface is, if its net is a single parallelogram. */
export function planeOf(surface: Surface): Plane | undefined {
  if (surface.homogeneous.length !== 16) return undefined;
  if (!planeCache.has(surface)) planeCache.set(surface, findPlane(surface));
  return planeCache.get(surface);
}

function findPlane({ homogeneous, isRational, uDomain, vDomain }: Surface): Plane | undefined {
  const a = positionAt(homogeneous, 0);
  const b = positionAt(homogeneous, 4);
  const d = positionAt(homogeneous, 12);
  const uSide = subtract(b, a);
  const vSide = subtract(positionAt(homogeneous, 8), a);
  if (isRational || distance(add(b, vSide), d) > PARALLELOGRAM_EPSILON * distance(a, d)) return undefined;
  const du = scale(uSide, 1 / (uDomain[1] - uDomain[0]));
  const dv = scale(vSide, 1 / (vDomain[1] - vDomain[0]));
  return { origin: addScaled(addScaled(a, du, -uDomain[0]), dv, -vDomain[0]), du, dv };
}
