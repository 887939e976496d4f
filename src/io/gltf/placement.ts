/** Between matrices and a glTF node's translation, rotation and scale, which cannot shear, flatten or project. */
import { compose, identity, invert, isAffine, linearDeterminant } from '../../math/matrix.js';
import { matrixQuaternion, unitQuaternion } from '../../math/rotation.js';
import type { Matrix4 } from '../../base/types.js';
import { dot, length, vectorAt } from '../../math/vector.js';

/** A node's transform, without the parts that do nothing. */
export interface Placement {
  translation?: number[];
  rotation?: number[];
  scale?: number[];
}

/** The coordinates that a node gives to its children. */
export interface Frame {
  readonly toWorld: Matrix4;
  readonly fromWorld: Matrix4;
}

/** Axes this close to square count as square, since files round their rotations to six digits. */
const MAX_COSINE = 2e-6;

/** Undoing a frame that is more uneven than this would cost its children too many digits. */
const MAX_CONDITION = 1e6;

/** A rotation or a scale within this of none is the rounding of a matrix times its inverse. */
const NOISE = 1e-14;

export const isSameMatrix = (a: Matrix4, b: Matrix4): boolean => a === b || a.every((value, i) => value === b[i]);

/** Whether a number is within the range of single precision. */
export const fitsSingle = (value: number): boolean => Number.isFinite(Math.fround(value));

const axisLengths = (m: Matrix4): number[] => [0, 4, 8].map((at) => length(vectorAt(m, at)));

/** The frame of a matrix, or `null` if it cannot be undone well. */
export function frameOf(toWorld: Matrix4): Frame | null {
  const fromWorld = isAffine(toWorld) ? invert(toWorld) : null;
  if (!fromWorld || Math.max(...axisLengths(toWorld)) * Math.max(...axisLengths(fromWorld)) > MAX_CONDITION)
    return null;
  fromWorld[15] = 1;
  return { toWorld, fromWorld };
}

/** The matrix that does in a frame what `toWorld` does in the world. */
export function within(frame: Frame, toWorld: Matrix4): Matrix4 {
  return isSameMatrix(frame.toWorld, toWorld) ? identity() : compose(toWorld, frame.fromWorld);
}

/** The placement that does what a matrix does, or `null` if there is none. */
export function placementOf(m: Matrix4): Placement | null {
  const scale = axisLengths(m);
  const translation = [m[12], m[13], m[14]];
  if (!isAffine(m) || !translation.every(fitsSingle)) return null;
  if (!scale.every((size) => fitsSingle(size) && fitsSingle(1 / size))) return null;
  if (linearDeterminant(m) < 0) {
    // Any one axis would do for the mirror. That which points most backwards leaves the least rotation.
    const ahead = scale.map((size, i) => m[5 * i] / size);
    scale[ahead.indexOf(Math.min(...ahead))] *= -1;
  }
  const turn = identity();
  for (let at = 0; at < 11; at++) turn[at] = m[at] / scale[at >> 2];
  const isSquare = (at: number): boolean =>
    Math.abs(dot(vectorAt(turn, at), vectorAt(turn, (at + 4) % 12))) <= MAX_COSINE;
  if (![0, 4, 8].every(isSquare)) return null;
  const { x, y, z, w } = unitQuaternion(matrixQuaternion(turn));
  const placement: Placement = {};
  if (translation.some((value) => value !== 0)) placement.translation = translation;
  if (Math.hypot(x, y, z) > NOISE) placement.rotation = [x, y, z, w];
  if (scale.some((size) => Math.abs(size - 1) > NOISE)) placement.scale = scale;
  return placement;
}
