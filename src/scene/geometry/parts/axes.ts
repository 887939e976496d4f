/** The three axis vectors that give a box or a quadric its size and orientation, and their defaults. */
import { checkPoint } from '../../../base/check.js';
import type { Vector3D } from '../../../base/types.js';
import { addScaled, cross, dot, length, normalize, perpendicular, vector } from '../../../math/vector.js';

/** The major axis, the minor axis and the orientation. */
export type Axes = readonly [major: Vector3D, minor: Vector3D, orientation: Vector3D];

/** Directions count as parallel when the sine of the angle between them is no more than this rounding allowance. */
const SINE_EPSILON = 1e-12;

/** Below this length, what Gram–Schmidt leaves of a unit vector has too few correct digits to give a direction. */
const MIN_REJECTION = 1e-6;

/** Returns the unit vector along `a` × `b`, or the zero vector if they are parallel. */
export function unitNormal(a: Vector3D, b: Vector3D): Vector3D {
  const normal = cross(normalize(a), normalize(b));
  return length(normal) > SINE_EPSILON ? normalize(normal) : vector(0, 0, 0);
}

/** Returns 1 for right-handed axes, −1 for left-handed axes, and 0 for coplanar ones. */
export function handedness([major, minor, orientation]: Axes): number {
  const sine = dot(unitNormal(major, minor), normalize(orientation));
  return Math.abs(sine) > SINE_EPSILON ? Math.sign(sine) : 0;
}

/** Returns the unit vector perpendicular to `other` that is nearest to the unit vector `preferred` (Gram–Schmidt). */
function orthogonalize(other: Vector3D | undefined, preferred: Vector3D): Vector3D {
  if (other === undefined) return preferred;
  const unit = normalize(other);
  const rejection = addScaled(preferred, unit, -dot(preferred, unit));
  return length(rejection) > MIN_REJECTION ? normalize(rejection) : perpendicular(other);
}

/**
 * Reads the axes from the named fields. Omitted axes get unit length and complete a right-handed basis. If all are
 * omitted, a solid has +z, +x and +y, and a planar shape, which names only two fields, has +x and +y.
 */
export function parseAxes<Data>(subject: string, data: Data, fields: readonly (keyof Data & string)[]): Axes {
  const [major, minor, orientation] = fields.map((field) =>
    data[field] === undefined ? undefined : checkPoint(subject, field, data[field]),
  );
  const [defaultMajor, defaultUp] =
    fields.length === 3 ? [vector(0, 0, 1), vector(0, 1, 0)] : [vector(1, 0, 0), vector(0, 0, 1)];
  const up = orientation ?? (major && minor ? unitNormal(major, minor) : orthogonalize(major ?? minor, defaultUp));
  const first = major ?? (minor ? unitNormal(minor, up) : orthogonalize(up, defaultMajor));
  return [first, minor ?? unitNormal(up, first), up];
}
