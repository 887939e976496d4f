/** The vectors that give a box or a quadric its size and direction. */
import { checkPoint } from '../../../base/check.js';
import type { Vector3D } from '../../../base/types.js';
import { addScaled, cross, dot, length, normalize, perpendicular, vector } from '../../../math/vector.js';

/** The major axis, the minor axis and the orientation. */
export type Axes = readonly [major: Vector3D, minor: Vector3D, orientation: Vector3D];

/** The sine of an angle that is rounding error. */
const NO_ANGLE = 1e-12;

/** The unit vector at right angles to both, by the right-hand rule, or zero. */
export function unitNormal(a: Vector3D, b: Vector3D): Vector3D {
  const normal = cross(normalize(a), normalize(b));
  return length(normal) > NO_ANGLE ? normalize(normal) : vector(0, 0, 0);
}

/** 1 for right-handed axes, −1 for left-handed ones, and 0 if they lie in a plane. */
export function handedness([major, minor, orientation]: Axes): number {
  const sine = dot(unitNormal(major, minor), normalize(orientation));
  return Math.abs(sine) > NO_ANGLE ? Math.sign(sine) : 0;
}

/** The unit vector at right angles to `other` that is nearest to the unit vector `wanted`. */
function squareTo(other: Vector3D | undefined, wanted: Vector3D): Vector3D {
  if (other === undefined) return wanted;
  const unit = normalize(other);
  const rest = addScaled(wanted, unit, -dot(wanted, unit));
  return length(rest) > 1e-6 ? normalize(rest) : perpendicular(other);
}

/**
 * Reads the axes from the named fields. Those that are left out get unit length and make a right-handed frame with
 * the rest. With none given, a solid has +z, +x and +y; a flat shape, which names two fields, has +x and +y.
 */
export function parseAxes<Data>(subject: string, data: Data, fields: readonly (keyof Data & string)[]): Axes {
  const [major, minor, orientation] = fields.map((field) =>
    data[field] === undefined ? undefined : checkPoint(subject, field, data[field]),
  );
  const [usualMajor, usualUp] =
    fields.length === 3 ? [vector(0, 0, 1), vector(0, 1, 0)] : [vector(1, 0, 0), vector(0, 0, 1)];
  const up = orientation ?? (major && minor ? unitNormal(major, minor) : squareTo(major ?? minor, usualUp));
  const first = major ?? (minor ? unitNormal(minor, up) : squareTo(up, usualMajor));
  return [first, minor ?? unitNormal(up, first), up];
}
