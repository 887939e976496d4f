/** The data of each transform class, with the functions that validate it and convert it to a matrix. */
import { mat4 } from 'gl-matrix';
import {
  checkChoice,
  checkDirection,
  checkFinite,
  checkMatrix,
  checkNumbers,
  checkObject,
  checkPoint,
} from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Matrix4, Point3D, PointInput, Quaternion, Vector3D } from '../../base/types.js';
import { norm, normalize } from '../../math/vector.js';
import type { TransformType } from '../leaf-type.js';

/**
 * A coordinate axis.
 *
 * @category Transforms
 */
export type Axis = 'x' | 'y' | 'z';

/**
 * The data that defines a `RotateTransform`.
 *
 * @category Transforms
 */
export interface RotateData {
  /** The coordinate axis that the axis of rotation is parallel to. */
  axis: Axis;
  /** The angle of rotation in radians, by the right-hand rule. */
  radians: number;
}

/**
 * The data that defines a `RotateAboutPointTransform`.
 *
 * @category Transforms
 */
export interface RotateAboutPointData extends RotateData {
  /** A point on the axis of rotation. */
  about: Point3D;
}

/**
 * The data that defines a `RotateAboutAxisTransform`.
 *
 * @category Transforms
 */
export interface RotateAboutAxisData {
  /** A point on the axis of rotation. */
  origin: Point3D;
  /** The direction of the axis. It may have any length except zero. */
  orientation: Vector3D;
  /** The angle of rotation in radians, by the right-hand rule. */
  radians: number;
}

/** A quaternion as an argument: `{ w, x, y, z }`, or an array in the order x, y, z, w, such as gl-matrix's `quat`. */
type QuaternionInput = Quaternion | ArrayLike<number>;

/** The description of a transform class, which its retained and immediate forms share. */
export interface TransformKind<Data, Input = Data> {
  readonly name: TransformType;
  /** The fields of the data, unless it is a matrix. */
  readonly fields?: readonly string[];
  readonly parse: (input: Input) => Data;
  readonly toMatrix: (out: Matrix4, data: Data) => void;
}

const AXES: readonly Axis[] = ['x', 'y', 'z'];

function parseRotate(name: string, data: RotateData): RotateData {
  const { axis, radians } = checkObject(name, 'data', data);
  if (axis !== 'x' && axis !== 'y' && axis !== 'z') checkChoice(name, 'axis', axis, AXES);
  return { axis, radians: checkFinite(name, 'radians', radians) };
}

function rotate(out: Matrix4, { axis, radians }: RotateData): void {
  if (axis === 'x') mat4.fromXRotation(out, radians);
  else if (axis === 'y') mat4.fromYRotation(out, radians);
  else mat4.fromZRotation(out, radians);
}

/** Sets the translation of a rotation matrix so that the given point stays fixed. */
function setPivot(out: Matrix4, { x, y, z }: Point3D): void {
  out[12] = x - (x * out[0] + y * out[4] + z * out[8]);
  out[13] = y - (x * out[1] + y * out[5] + z * out[9]);
  out[14] = z - (x * out[2] + y * out[6] + z * out[10]);
}

export const TRANSLATE: TransformKind<Vector3D, PointInput> = {
  name: 'TranslateTransform',
  fields: AXES,
  parse: (offset) => checkPoint(TRANSLATE.name, 'offset', offset),
  toMatrix: (out, { x, y, z }) => mat4.fromTranslation(out, [x, y, z]),
};

export const SCALE: TransformKind<Vector3D, PointInput> = {
  name: 'ScaleTransform',
  fields: AXES,
  parse: (factors) => checkPoint(SCALE.name, 'factors', factors),
  toMatrix: (out, { x, y, z }) => mat4.fromScaling(out, [x, y, z]),
};

export const ROTATE: TransformKind<RotateData> = {
  name: 'RotateTransform',
  fields: ['axis', 'radians'],
  parse: (data) => parseRotate(ROTATE.name, data),
  toMatrix: rotate,
};

export const ROTATE_ABOUT_POINT: TransformKind<RotateAboutPointData> = {
  name: 'RotateAboutPointTransform',
  fields: ['axis', 'radians', 'about'],
  parse(data) {
    const { name } = ROTATE_ABOUT_POINT;
    const { axis, radians } = parseRotate(name, data);
    return { axis, radians, about: checkPoint(name, 'about', data.about) };
  },
  toMatrix(out, data) {
    rotate(out, data);
    setPivot(out, data.about);
  },
};

export const ROTATE_ABOUT_AXIS: TransformKind<RotateAboutAxisData> = {
  name: 'RotateAboutAxisTransform',
  fields: ['origin', 'orientation', 'radians'],
  parse(data) {
    const { name } = ROTATE_ABOUT_AXIS;
    return {
      origin: checkPoint(name, 'origin', checkObject(name, 'data', data).origin),
      orientation: checkDirection(name, 'orientation', data.orientation),
      radians: checkFinite(name, 'radians', data.radians),
    };
  },
  toMatrix(out, { origin, orientation, radians }) {
    const { x, y, z } = normalize(orientation);
    mat4.fromRotation(out, radians, [x, y, z]);
    setPivot(out, origin);
  },
};

export const QUATERNION: TransformKind<Quaternion, QuaternionInput> = {
  name: 'QuaternionTransform',
  fields: ['w', 'x', 'y', 'z'],
  parse(quaternion) {
    let { w, x, y, z } = checkObject(QUATERNION.name, 'quaternion', quaternion) as Quaternion;
    if (!(Number.isFinite(w) && Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) {
      ({ w, x, y, z } = checkNumbers(QUATERNION.name, 'quaternion', quaternion, ['x', 'y', 'z', 'w']));
    }
    if (!w && !x && !y && !z) fail('degenerate', QUATERNION.name, 'the quaternion is zero, which is no rotation');
    return { w, x, y, z };
  },
  toMatrix(out, { w, x, y, z }) {
    const magnitude = norm(w, norm(x, y, z), 0);
    mat4.fromQuat(out, [x / magnitude, y / magnitude, z / magnitude, w / magnitude]);
  },
};

export const MATRIX: TransformKind<Matrix4, ArrayLike<number>> = {
  name: 'MatrixTransform',
  parse: (matrix) => checkMatrix(MATRIX.name, 'matrix', matrix),
  toMatrix: (out, matrix) => out.set(matrix),
};
