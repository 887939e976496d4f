/**
 * Decomposes matrices into a glTF node's translation, rotation and scale (TRS), which cannot express a shear, a
 * singular scale or a projection.
 */
import { compose, identity, invert, isAffine, linearDeterminant } from '../../math/matrix.js';
import { matrixQuaternion, unitQuaternion } from '../../math/rotation.js';
import type { Matrix4 } from '../../base/types.js';
import { dot, length, vectorAt } from '../../math/vector.js';

/** A node's local transform. Components that equal the identity are omitted, and the rotation is a quaternion. */
export interface TRS {
  translation?: number[];
  rotation?: number[];
  scale?: number[];
}

/** The transforms between a node's coordinates and the world's. */
export interface NodeTransform {
  readonly toWorld: Matrix4;
  readonly fromWorld: Matrix4;
}

/**
 * Axes count as perpendicular up to this cosine, because files round rotations to six digits. A larger value bakes
 * fewer transforms into meshes, but ignores more shear.
 */
const MAX_COSINE = 2e-6;

/** The largest condition number of a group's matrix. Beyond it, the inverse would cost the children too many digits. */
const MAX_CONDITION = 1e6;

/** A rotation or scale this close to the identity is rounding error from multiplying a matrix by its inverse. */
const IDENTITY_EPSILON = 1e-14;

export const isSameMatrix = (a: Matrix4, b: Matrix4): boolean => a === b || a.every((value, i) => value === b[i]);

/** Whether a number is within the range of single precision. */
export const fitsFloat32 = (value: number): boolean => Number.isFinite(Math.fround(value));

const axisLengths = (matrix: Matrix4): number[] => [0, 4, 8].map((at) => length(vectorAt(matrix, at)));

/** Pairs a matrix with its inverse. Returns `null` if the matrix is projective, singular or ill-conditioned. */
export function nodeTransformOf(toWorld: Matrix4): NodeTransform | null {
  const fromWorld = isAffine(toWorld) ? invert(toWorld) : null;
  if (!fromWorld || Math.max(...axisLengths(toWorld)) * Math.max(...axisLengths(fromWorld)) > MAX_CONDITION)
    return null;
  // Rounding must not make the inverse look projective.
  fromWorld[15] = 1;
  return { toWorld, fromWorld };
}

/** Converts a local-to-world matrix to one that is relative to a parent node. */
export function relativeTo(parent: NodeTransform, toWorld: Matrix4): Matrix4 {
  return isSameMatrix(parent.toWorld, toWorld) ? identity() : compose(toWorld, parent.fromWorld);
}

/** Decomposes a matrix, or returns `null` if it has no TRS form in single precision. */
export function decomposeTRS(matrix: Matrix4): TRS | null {
  const scale = axisLengths(matrix);
  const translation = [matrix[12], matrix[13], matrix[14]];
  if (!isAffine(matrix) || !translation.every(fitsFloat32)) return null;
  if (!scale.every((size) => fitsFloat32(size) && fitsFloat32(1 / size))) return null;
  if (linearDeterminant(matrix) < 0) {
    // A reflection needs one negative scale. Choosing the axis that is most reversed leaves the smallest rotation.
    const alignments = scale.map((size, i) => matrix[5 * i] / size);
    scale[alignments.indexOf(Math.min(...alignments))] *= -1;
  }
  const rotationMatrix = identity();
  for (let axis = 0; axis < 3; axis++) {
    for (let at = 4 * axis; at < 4 * axis + 3; at++) rotationMatrix[at] = matrix[at] / scale[axis];
  }
  const isPerpendicularToNext = (at: number): boolean =>
    Math.abs(dot(vectorAt(rotationMatrix, at), vectorAt(rotationMatrix, (at + 4) % 12))) <= MAX_COSINE;
  if (![0, 4, 8].every(isPerpendicularToNext)) return null;
  const { x, y, z, w } = unitQuaternion(matrixQuaternion(rotationMatrix));
  const trs: TRS = {};
  if (translation.some((value) => value !== 0)) trs.translation = translation;
  if (Math.hypot(x, y, z) > IDENTITY_EPSILON) trs.rotation = [x, y, z, w];
  if (scale.some((size) => Math.abs(size - 1) > IDENTITY_EPSILON)) trs.scale = scale;
  return trs;
}
