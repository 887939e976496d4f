/** The calls for transforms. The one submitted last acts on the geometry first. */
import { identity } from '../../math/matrix.js';
import type { SharedObject } from '../../scene/object.js';
import type { Axis, RotateData } from '../../scene/transforms/kinds.js';
import { ResetTransform } from '../../scene/transforms/operators.js';
import {
  MatrixTransform,
  QuaternionTransform,
  RotateAboutAxisTransform,
  RotateAboutPointTransform,
  RotateTransform,
  ScaleTransform,
  Transform,
  TranslateTransform,
} from '../../scene/transforms/transforms.js';
import { kQ3ShapeTypeTransform } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct, parseEnum } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { submitCall, submitData, submitObject } from '../runtime/calls/submit.js';
import { createCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { checkHandleOfType, subtypeCall } from '../runtime/classes/hierarchy.js';
import { matrixStruct, parseDirection, parseMatrix } from '../runtime/structs/math.js';
import type {
  Out,
  Ref,
  TQ3Axis,
  TQ3Matrix4x4,
  TQ3ObjectType,
  TQ3Point3D,
  TQ3Quaternion,
  TQ3RotateAboutAxisTransformData,
  TQ3RotateAboutPointTransformData,
  TQ3RotateTransformData,
  TQ3Status,
  TQ3TransformObject,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../types/index.js';

const AXES: readonly Axis[] = ['x', 'y', 'z'];

function withAxisName<T extends TQ3RotateTransformData>(data: T): Omit<T, 'axis'> & { axis: Axis } {
  return { ...data, axis: parseEnum(AXES, checkStruct(data, 'data').axis, 'axis') };
}

function withAxisNumber<T extends RotateData>(data: T): Omit<T, 'axis'> & { axis: TQ3Axis } {
  return { ...data, axis: AXES.indexOf(data.axis) };
}

function transformOf(value: TQ3TransformObject): SharedObject {
  return checkHandleOfType<SharedObject>(value, kQ3ShapeTypeTransform);
}

/** Returns the type of a transform. */
export function Q3Transform_GetType(transform: TQ3TransformObject): TQ3ObjectType {
  return subtypeCall(transform, kQ3ShapeTypeTransform);
}

/** Returns the matrix of a transform of any type; for a reset transform, the identity. */
export function Q3Transform_GetMatrix(transform: TQ3TransformObject, matrix: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return valueCall(null, () => {
    const object = transformOf(transform);
    return outputStruct(matrix, matrixStruct(object instanceof Transform ? object.getMatrix() : identity()));
  });
}

/** Applies a transform of any type. */
export function Q3Transform_Submit(transform: TQ3TransformObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => transformOf(transform));
}

/** Creates a transform from any matrix. */
export function Q3MatrixTransform_New(matrix: TQ3Matrix4x4): MatrixTransform | null {
  return createCall(() => new MatrixTransform(parseMatrix(matrix)));
}

/** Applies a matrix in immediate mode. */
export function Q3MatrixTransform_Submit(matrix: TQ3Matrix4x4, view: TQ3ViewObject): TQ3Status {
  return submitData(view, MatrixTransform, () => parseMatrix(matrix));
}

/** Gets a matrix transform's matrix. */
export function Q3MatrixTransform_Get(transform: TQ3TransformObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(matrix, matrixStruct(checkHandle(transform, MatrixTransform).data)));
}

/** Sets a matrix transform's matrix. */
export function Q3MatrixTransform_Set(transform: TQ3TransformObject, matrix: TQ3Matrix4x4): TQ3Status {
  return statusCall(() => checkHandle(transform, MatrixTransform).setData(parseMatrix(matrix)));
}

/** Creates a translation. */
export function Q3TranslateTransform_New(translate: TQ3Vector3D): TranslateTransform | null {
  return createCall(() => new TranslateTransform(checkNotNull(translate, 'translate')));
}

/** Applies a translation in immediate mode. */
export function Q3TranslateTransform_Submit(translate: TQ3Vector3D, view: TQ3ViewObject): TQ3Status {
  return submitData(view, TranslateTransform, () => checkNotNull(translate, 'translate'));
}

/** Gets a translation's offset. */
export function Q3TranslateTransform_Get(transform: TQ3TransformObject, translate: Out<TQ3Vector3D>): TQ3Status {
  return statusCall(() => outputStruct(translate, checkHandle(transform, TranslateTransform).getData()));
}

/** Sets a translation's offset. */
export function Q3TranslateTransform_Set(transform: TQ3TransformObject, translate: TQ3Vector3D): TQ3Status {
  return statusCall(() => checkHandle(transform, TranslateTransform).setData(checkNotNull(translate, 'translate')));
}

/** Creates a transform that scales about the origin. */
export function Q3ScaleTransform_New(scale: TQ3Vector3D): ScaleTransform | null {
  return createCall(() => new ScaleTransform(checkNotNull(scale, 'scale')));
}

/** Applies a scale in immediate mode. */
export function Q3ScaleTransform_Submit(scale: TQ3Vector3D, view: TQ3ViewObject): TQ3Status {
  return submitData(view, ScaleTransform, () => checkNotNull(scale, 'scale'));
}

/** Gets a scale's three factors. */
export function Q3ScaleTransform_Get(transform: TQ3TransformObject, scale: Out<TQ3Vector3D>): TQ3Status {
  return statusCall(() => outputStruct(scale, checkHandle(transform, ScaleTransform).getData()));
}

/** Sets a scale's three factors. */
export function Q3ScaleTransform_Set(transform: TQ3TransformObject, scale: TQ3Vector3D): TQ3Status {
  return statusCall(() => checkHandle(transform, ScaleTransform).setData(checkNotNull(scale, 'scale')));
}

/** Creates a rotation from a quaternion. */
export function Q3QuaternionTransform_New(quaternion: TQ3Quaternion): QuaternionTransform | null {
  return createCall(() => new QuaternionTransform(checkNotNull(quaternion, 'quaternion')));
}

/** Rotates by a quaternion in immediate mode. */
export function Q3QuaternionTransform_Submit(quaternion: TQ3Quaternion, view: TQ3ViewObject): TQ3Status {
  return submitData(view, QuaternionTransform, () => checkNotNull(quaternion, 'quaternion'));
}

/** Gets a transform's quaternion. */
export function Q3QuaternionTransform_Get(transform: TQ3TransformObject, quaternion: Out<TQ3Quaternion>): TQ3Status {
  return statusCall(() => outputStruct(quaternion, checkHandle(transform, QuaternionTransform).getData()));
}

/** Sets a transform's quaternion. */
export function Q3QuaternionTransform_Set(transform: TQ3TransformObject, quaternion: TQ3Quaternion): TQ3Status {
  return statusCall(() => checkHandle(transform, QuaternionTransform).setData(checkNotNull(quaternion, 'quaternion')));
}

/** Creates a rotation about the x, y or z axis. */
export function Q3RotateTransform_New(data: TQ3RotateTransformData): RotateTransform | null {
  return createCall(() => new RotateTransform(withAxisName(data)));
}

/** Rotates about a coordinate axis in immediate mode. */
export function Q3RotateTransform_Submit(data: TQ3RotateTransformData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, RotateTransform, () => withAxisName(data));
}

/** Gets a rotation's axis and angle. */
export function Q3RotateTransform_GetData(transform: TQ3TransformObject, data: Out<TQ3RotateTransformData>): TQ3Status {
  return statusCall(() => outputStruct(data, withAxisNumber(checkHandle(transform, RotateTransform).getData())));
}

/** Sets a rotation's axis and angle. */
export function Q3RotateTransform_SetData(transform: TQ3TransformObject, data: TQ3RotateTransformData): TQ3Status {
  return statusCall(() => checkHandle(transform, RotateTransform).setData(withAxisName(data)));
}

/** Gets the coordinate axis of a rotation. */
export function Q3RotateTransform_GetAxis(transform: TQ3TransformObject, axis: Ref<TQ3Axis>): TQ3Status {
  return statusCall(() => outputValue(axis, AXES.indexOf(checkHandle(transform, RotateTransform).data.axis)));
}

/** Sets the coordinate axis of a rotation. */
export function Q3RotateTransform_SetAxis(transform: TQ3TransformObject, axis: TQ3Axis): TQ3Status {
  return statusCall(() => checkHandle(transform, RotateTransform).set({ axis: parseEnum(AXES, axis, 'axis') }));
}

/** Gets the angle of a rotation, in radians. */
export function Q3RotateTransform_GetAngle(transform: TQ3TransformObject, radians: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(radians, checkHandle(transform, RotateTransform).data.radians));
}

/** Sets the angle of a rotation, in radians. */
export function Q3RotateTransform_SetAngle(transform: TQ3TransformObject, radians: number): TQ3Status {
  return statusCall(() => checkHandle(transform, RotateTransform).set({ radians: checkNotNull(radians, 'radians') }));
}

/** Creates a rotation about a line through a point, parallel to a coordinate axis. */
export function Q3RotateAboutPointTransform_New(
  data: TQ3RotateAboutPointTransformData,
): RotateAboutPointTransform | null {
  return createCall(() => new RotateAboutPointTransform(withAxisName(data)));
}

/** Rotates about a point in immediate mode. */
export function Q3RotateAboutPointTransform_Submit(
  data: TQ3RotateAboutPointTransformData,
  view: TQ3ViewObject,
): TQ3Status {
  return submitData(view, RotateAboutPointTransform, () => withAxisName(data));
}

/** Gets a rotation's axis, angle and point. */
export function Q3RotateAboutPointTransform_GetData(
  transform: TQ3TransformObject,
  data: Out<TQ3RotateAboutPointTransformData>,
): TQ3Status {
  return statusCall(() =>
    outputStruct(data, withAxisNumber(checkHandle(transform, RotateAboutPointTransform).getData())),
  );
}

/** Sets a rotation's axis, angle and point. */
export function Q3RotateAboutPointTransform_SetData(
  transform: TQ3TransformObject,
  data: TQ3RotateAboutPointTransformData,
): TQ3Status {
  return statusCall(() => checkHandle(transform, RotateAboutPointTransform).setData(withAxisName(data)));
}

/** Gets the coordinate axis of a rotation. */
export function Q3RotateAboutPointTransform_GetAxis(transform: TQ3TransformObject, axis: Ref<TQ3Axis>): TQ3Status {
  return statusCall(() => outputValue(axis, AXES.indexOf(checkHandle(transform, RotateAboutPointTransform).data.axis)));
}

/** Sets the coordinate axis of a rotation. */
export function Q3RotateAboutPointTransform_SetAxis(transform: TQ3TransformObject, axis: TQ3Axis): TQ3Status {
  return statusCall(() =>
    checkHandle(transform, RotateAboutPointTransform).set({ axis: parseEnum(AXES, axis, 'axis') }),
  );
}

/** Gets the angle of a rotation, in radians. */
export function Q3RotateAboutPointTransform_GetAngle(transform: TQ3TransformObject, radians: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(radians, checkHandle(transform, RotateAboutPointTransform).data.radians));
}

/** Sets the angle of a rotation, in radians. */
export function Q3RotateAboutPointTransform_SetAngle(transform: TQ3TransformObject, radians: number): TQ3Status {
  return statusCall(() =>
    checkHandle(transform, RotateAboutPointTransform).set({ radians: checkNotNull(radians, 'radians') }),
  );
}

/** Gets the centre of a rotation. */
export function Q3RotateAboutPointTransform_GetAboutPoint(
  transform: TQ3TransformObject,
  about: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(about, checkHandle(transform, RotateAboutPointTransform).getData().about));
}

/** Sets the centre of a rotation. */
export function Q3RotateAboutPointTransform_SetAboutPoint(transform: TQ3TransformObject, about: TQ3Point3D): TQ3Status {
  return statusCall(() =>
    checkHandle(transform, RotateAboutPointTransform).set({ about: checkNotNull(about, 'about') }),
  );
}

/** Creates a rotation about an arbitrary axis. */
export function Q3RotateAboutAxisTransform_New(data: TQ3RotateAboutAxisTransformData): RotateAboutAxisTransform | null {
  return createCall(() => new RotateAboutAxisTransform(checkNotNull(data, 'data')));
}

/** Rotates about an arbitrary axis in immediate mode. */
export function Q3RotateAboutAxisTransform_Submit(
  data: TQ3RotateAboutAxisTransformData,
  view: TQ3ViewObject,
): TQ3Status {
  return submitData(view, RotateAboutAxisTransform, () => checkNotNull(data, 'data'));
}

/** Gets a rotation's axis and angle. */
export function Q3RotateAboutAxisTransform_GetData(
  transform: TQ3TransformObject,
  data: Out<TQ3RotateAboutAxisTransformData>,
): TQ3Status {
  return statusCall(() => outputStruct(data, checkHandle(transform, RotateAboutAxisTransform).getData()));
}

/** Sets a rotation's axis and angle. */
export function Q3RotateAboutAxisTransform_SetData(
  transform: TQ3TransformObject,
  data: TQ3RotateAboutAxisTransformData,
): TQ3Status {
  return statusCall(() => checkHandle(transform, RotateAboutAxisTransform).setData(checkNotNull(data, 'data')));
}

/** Gets the direction of a rotation's axis. */
export function Q3RotateAboutAxisTransform_GetOrientation(
  transform: TQ3TransformObject,
  axis: Out<TQ3Vector3D>,
): TQ3Status {
  return statusCall(() => outputStruct(axis, checkHandle(transform, RotateAboutAxisTransform).getData().orientation));
}

/** Sets the direction of a rotation's axis. */
export function Q3RotateAboutAxisTransform_SetOrientation(transform: TQ3TransformObject, axis: TQ3Vector3D): TQ3Status {
  return statusCall(() => checkHandle(transform, RotateAboutAxisTransform).set({ orientation: parseDirection(axis) }));
}

/** Gets the angle of a rotation about an axis, in radians. */
export function Q3RotateAboutAxisTransform_GetAngle(transform: TQ3TransformObject, radians: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(radians, checkHandle(transform, RotateAboutAxisTransform).data.radians));
}

/** Sets the angle of a rotation about an axis, in radians. */
export function Q3RotateAboutAxisTransform_SetAngle(transform: TQ3TransformObject, radians: number): TQ3Status {
  return statusCall(() =>
    checkHandle(transform, RotateAboutAxisTransform).set({ radians: checkNotNull(radians, 'radians') }),
  );
}

/** Gets a point on a rotation's axis. */
export function Q3RotateAboutAxisTransform_GetOrigin(
  transform: TQ3TransformObject,
  origin: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(origin, checkHandle(transform, RotateAboutAxisTransform).getData().origin));
}

/** Sets a point on a rotation's axis. */
export function Q3RotateAboutAxisTransform_SetOrigin(transform: TQ3TransformObject, origin: TQ3Point3D): TQ3Status {
  return statusCall(() =>
    checkHandle(transform, RotateAboutAxisTransform).set({ origin: checkNotNull(origin, 'origin') }),
  );
}

/** Creates a transform that resets the current transform to the identity. */
export function Q3ResetTransform_New(): ResetTransform | null {
  return createCall(() => new ResetTransform());
}

/** Resets the current transform to the identity, in immediate mode. */
export function Q3ResetTransform_Submit(view: TQ3ViewObject): TQ3Status {
  return submitCall(view, ResetTransform.submit, () => new ResetTransform());
}
