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

/** Returns the plane that a surface is, if its net is a single parallelogram. */
export function planeOf({ homogeneous, isRational, uDomain, vDomain }: Surface): Plane | undefined {
  if (homogeneous.length !== 16 || isRational) return undefined;
  const [a, b, c, d] = [0, 4, 8, 12].map((at) => positionAt(homogeneous, at));
  const [uSide, vSide] = [subtract(b, a), subtract(c, a)];
  if (distance(add(b, vSide), d) > PARALLELOGRAM_EPSILON * distance(a, d)) return undefined;
  const du = scale(uSide, 1 / (uDomain[1] - uDomain[0]));
  const dv = scale(vSide, 1 / (vDomain[1] - vDomain[0]));
  return { origin: addScaled(addScaled(a, du, -uDomain[0]), dv, -vDomain[0]), du, dv };
}
