/** Transforms. The one submitted last acts on the geometry first. */
import { identity } from '../../math/matrix.js';
import type { SharedObject } from '../../scene/object.js';
import { ResetTransform } from '../../scene/transforms/operators.js';
import type { Axis, RotateData } from '../../scene/transforms/kinds.js';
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
import {
  choice,
  directionOf,
  fill,
  handle,
  matrixStruct,
  need,
  put,
  struct,
  unpackMatrix,
} from '../runtime/arguments/inputs.js';
import { create, query, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { submitData, submitEither, submitObject } from '../runtime/calls/submit.js';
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
  return { ...data, axis: choice(AXES, struct(data, 'data').axis, 'axis') };
}

function withAxisNumber<T extends RotateData>(data: T): Omit<T, 'axis'> & { axis: TQ3Axis } {
  return { ...data, axis: AXES.indexOf(data.axis) };
}

function transformOf(value: TQ3TransformObject): SharedObject {
  return value instanceof ResetTransform ? handle(value, ResetTransform) : handle(value, Transform);
}

/** Gives the kind of a transform. */
export function Q3Transform_GetType(transform: TQ3TransformObject): TQ3ObjectType {
  return typeBelow(transform, kQ3ShapeTypeTransform);
}

/** Gives the matrix of a transform of any kind; for a reset transform, the identity. */
export function Q3Transform_GetMatrix(transform: TQ3TransformObject, matrix: Out<TQ3Matrix4x4>): TQ3Matrix4x4 | null {
  return query(null, () => {
    const object = transformOf(transform);
    return fill(matrix, matrixStruct(object instanceof Transform ? object.getMatrix() : identity()));
  });
}

/** Applies a transform of any kind. */
export function Q3Transform_Submit(transform: TQ3TransformObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => transformOf(transform));
}

/** Makes a transform from any matrix. */
export function Q3MatrixTransform_New(matrix: TQ3Matrix4x4): MatrixTransform | null {
  return create(() => new MatrixTransform(unpackMatrix(matrix)));
}

/** Applies a matrix in immediate mode. */
export function Q3MatrixTransform_Submit(matrix: TQ3Matrix4x4, view: TQ3ViewObject): TQ3Status {
  return submitData(view, MatrixTransform, () => unpackMatrix(matrix));
}

/** Gives a matrix transform's matrix. */
export function Q3MatrixTransform_Get(transform: TQ3TransformObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(matrix, matrixStruct(handle(transform, MatrixTransform).data)));
}

/** Changes a matrix transform's matrix. */
export function Q3MatrixTransform_Set(transform: TQ3TransformObject, matrix: TQ3Matrix4x4): TQ3Status {
  return status(() => handle(transform, MatrixTransform).setData(unpackMatrix(matrix)));
}

/** Makes a transform that moves by an offset. */
export function Q3TranslateTransform_New(translate: TQ3Vector3D): TranslateTransform | null {
  return create(() => new TranslateTransform(need(translate, 'translate')));
}

/** Moves in immediate mode. */
export function Q3TranslateTransform_Submit(translate: TQ3Vector3D, view: TQ3ViewObject): TQ3Status {
  return submitData(view, TranslateTransform, () => need(translate, 'translate'));
}

/** Gives a translation's offset. */
export function Q3TranslateTransform_Get(transform: TQ3TransformObject, translate: Out<TQ3Vector3D>): TQ3Status {
  return status(() => fill(translate, handle(transform, TranslateTransform).getData()));
}

/** Changes a translation's offset. */
export function Q3TranslateTransform_Set(transform: TQ3TransformObject, translate: TQ3Vector3D): TQ3Status {
  return status(() => handle(transform, TranslateTransform).setData(need(translate, 'translate')));
}

/** Makes a transform that scales about the origin. */
export function Q3ScaleTransform_New(scale: TQ3Vector3D): ScaleTransform | null {
  return create(() => new ScaleTransform(need(scale, 'scale')));
}

/** Scales in immediate mode. */
export function Q3ScaleTransform_Submit(scale: TQ3Vector3D, view: TQ3ViewObject): TQ3Status {
  return submitData(view, ScaleTransform, () => need(scale, 'scale'));
}

/** Gives a scale's three factors. */
export function Q3ScaleTransform_Get(transform: TQ3TransformObject, scale: Out<TQ3Vector3D>): TQ3Status {
  return status(() => fill(scale, handle(transform, ScaleTransform).getData()));
}

/** Changes a scale's three factors. */
export function Q3ScaleTransform_Set(transform: TQ3TransformObject, scale: TQ3Vector3D): TQ3Status {
  return status(() => handle(transform, ScaleTransform).setData(need(scale, 'scale')));
}

/** Makes a transform that turns by a quaternion. */
export function Q3QuaternionTransform_New(quaternion: TQ3Quaternion): QuaternionTransform | null {
  return create(() => new QuaternionTransform(need(quaternion, 'quaternion')));
}

/** Turns by a quaternion in immediate mode. */
export function Q3QuaternionTransform_Submit(quaternion: TQ3Quaternion, view: TQ3ViewObject): TQ3Status {
  return submitData(view, QuaternionTransform, () => need(quaternion, 'quaternion'));
}

/** Gives a transform's quaternion. */
export function Q3QuaternionTransform_Get(transform: TQ3TransformObject, quaternion: Out<TQ3Quaternion>): TQ3Status {
  return status(() => fill(quaternion, handle(transform, QuaternionTransform).getData()));
}

/** Changes a transform's quaternion. */
export function Q3QuaternionTransform_Set(transform: TQ3TransformObject, quaternion: TQ3Quaternion): TQ3Status {
  return status(() => handle(transform, QuaternionTransform).setData(need(quaternion, 'quaternion')));
}

/** Makes a turn about the x, y or z axis. */
export function Q3RotateTransform_New(data: TQ3RotateTransformData): RotateTransform | null {
  return create(() => new RotateTransform(withAxisName(data)));
}

/** Turns about a coordinate axis in immediate mode. */
export function Q3RotateTransform_Submit(data: TQ3RotateTransformData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, RotateTransform, () => withAxisName(data));
}

/** Gives a rotation's axis and angle. */
export function Q3RotateTransform_GetData(transform: TQ3TransformObject, data: Out<TQ3RotateTransformData>): TQ3Status {
  return status(() => fill(data, withAxisNumber(handle(transform, RotateTransform).getData())));
}

/** Changes a rotation's axis and angle. */
export function Q3RotateTransform_SetData(transform: TQ3TransformObject, data: TQ3RotateTransformData): TQ3Status {
  return status(() => handle(transform, RotateTransform).setData(withAxisName(data)));
}

/** Gives the coordinate axis of a rotation. */
export function Q3RotateTransform_GetAxis(transform: TQ3TransformObject, axis: Ref<TQ3Axis>): TQ3Status {
  return status(() => put(axis, AXES.indexOf(handle(transform, RotateTransform).data.axis)));
}

/** Sets the coordinate axis of a rotation. */
export function Q3RotateTransform_SetAxis(transform: TQ3TransformObject, axis: TQ3Axis): TQ3Status {
  return status(() => handle(transform, RotateTransform).set({ axis: choice(AXES, axis, 'axis') }));
}

/** Gives the angle of a rotation, in radians. */
export function Q3RotateTransform_GetAngle(transform: TQ3TransformObject, radians: Ref<number>): TQ3Status {
  return status(() => put(radians, handle(transform, RotateTransform).data.radians));
}

/** Sets the angle of a rotation, in radians. */
export function Q3RotateTransform_SetAngle(transform: TQ3TransformObject, radians: number): TQ3Status {
  return status(() => handle(transform, RotateTransform).set({ radians: need(radians, 'radians') }));
}

/** Makes a turn about a line through a point, parallel to a coordinate axis. */
export function Q3RotateAboutPointTransform_New(
  data: TQ3RotateAboutPointTransformData,
): RotateAboutPointTransform | null {
  return create(() => new RotateAboutPointTransform(withAxisName(data)));
}

/** Turns about a point in immediate mode. */
export function Q3RotateAboutPointTransform_Submit(
  data: TQ3RotateAboutPointTransformData,
  view: TQ3ViewObject,
): TQ3Status {
  return submitData(view, RotateAboutPointTransform, () => withAxisName(data));
}

/** Gives a rotation's axis, angle and point. */
export function Q3RotateAboutPointTransform_GetData(
  transform: TQ3TransformObject,
  data: Out<TQ3RotateAboutPointTransformData>,
): TQ3Status {
  return status(() => fill(data, withAxisNumber(handle(transform, RotateAboutPointTransform).getData())));
}

/** Changes a rotation's axis, angle and point. */
export function Q3RotateAboutPointTransform_SetData(
  transform: TQ3TransformObject,
  data: TQ3RotateAboutPointTransformData,
): TQ3Status {
  return status(() => handle(transform, RotateAboutPointTransform).setData(withAxisName(data)));
}

/** Gives the coordinate axis of a rotation. */
export function Q3RotateAboutPointTransform_GetAxis(transform: TQ3TransformObject, axis: Ref<TQ3Axis>): TQ3Status {
  return status(() => put(axis, AXES.indexOf(handle(transform, RotateAboutPointTransform).data.axis)));
}

/** Sets the coordinate axis of a rotation. */
export function Q3RotateAboutPointTransform_SetAxis(transform: TQ3TransformObject, axis: TQ3Axis): TQ3Status {
  return status(() => handle(transform, RotateAboutPointTransform).set({ axis: choice(AXES, axis, 'axis') }));
}

/** Gives the angle of a rotation, in radians. */
export function Q3RotateAboutPointTransform_GetAngle(transform: TQ3TransformObject, radians: Ref<number>): TQ3Status {
  return status(() => put(radians, handle(transform, RotateAboutPointTransform).data.radians));
}

/** Sets the angle of a rotation, in radians. */
export function Q3RotateAboutPointTransform_SetAngle(transform: TQ3TransformObject, radians: number): TQ3Status {
  return status(() => handle(transform, RotateAboutPointTransform).set({ radians: need(radians, 'radians') }));
}

/** Gives the point that a rotation leaves in place. */
export function Q3RotateAboutPointTransform_GetAboutPoint(
  transform: TQ3TransformObject,
  about: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(about, handle(transform, RotateAboutPointTransform).getData().about));
}

/** Sets the point that a rotation leaves in place. */
export function Q3RotateAboutPointTransform_SetAboutPoint(transform: TQ3TransformObject, about: TQ3Point3D): TQ3Status {
  return status(() => handle(transform, RotateAboutPointTransform).set({ about: need(about, 'about') }));
}

/** Makes a turn about any line. */
export function Q3RotateAboutAxisTransform_New(data: TQ3RotateAboutAxisTransformData): RotateAboutAxisTransform | null {
  return create(() => new RotateAboutAxisTransform(need(data, 'data')));
}

/** Turns about any line in immediate mode. */
export function Q3RotateAboutAxisTransform_Submit(
  data: TQ3RotateAboutAxisTransformData,
  view: TQ3ViewObject,
): TQ3Status {
  return submitData(view, RotateAboutAxisTransform, () => need(data, 'data'));
}

/** Gives a rotation's line and angle. */
export function Q3RotateAboutAxisTransform_GetData(
  transform: TQ3TransformObject,
  data: Out<TQ3RotateAboutAxisTransformData>,
): TQ3Status {
  return status(() => fill(data, handle(transform, RotateAboutAxisTransform).getData()));
}

/** Changes a rotation's line and angle. */
export function Q3RotateAboutAxisTransform_SetData(
  transform: TQ3TransformObject,
  data: TQ3RotateAboutAxisTransformData,
): TQ3Status {
  return status(() => handle(transform, RotateAboutAxisTransform).setData(need(data, 'data')));
}

/** Gives the direction of a rotation's line. */
export function Q3RotateAboutAxisTransform_GetOrientation(
  transform: TQ3TransformObject,
  axis: Out<TQ3Vector3D>,
): TQ3Status {
  return status(() => fill(axis, handle(transform, RotateAboutAxisTransform).getData().orientation));
}

/** Sets the direction of a rotation's line. */
export function Q3RotateAboutAxisTransform_SetOrientation(transform: TQ3TransformObject, axis: TQ3Vector3D): TQ3Status {
  return status(() => handle(transform, RotateAboutAxisTransform).set({ orientation: directionOf(axis) }));
}

/** Gives the angle of a rotation about a line, in radians. */
export function Q3RotateAboutAxisTransform_GetAngle(transform: TQ3TransformObject, radians: Ref<number>): TQ3Status {
  return status(() => put(radians, handle(transform, RotateAboutAxisTransform).data.radians));
}

/** Sets the angle of a rotation about a line, in radians. */
export function Q3RotateAboutAxisTransform_SetAngle(transform: TQ3TransformObject, radians: number): TQ3Status {
  return status(() => handle(transform, RotateAboutAxisTransform).set({ radians: need(radians, 'radians') }));
}

/** Gives a point on a rotation's line. */
export function Q3RotateAboutAxisTransform_GetOrigin(
  transform: TQ3TransformObject,
  origin: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(origin, handle(transform, RotateAboutAxisTransform).getData().origin));
}

/** Sets a point on a rotation's line. */
export function Q3RotateAboutAxisTransform_SetOrigin(transform: TQ3TransformObject, origin: TQ3Point3D): TQ3Status {
  return status(() => handle(transform, RotateAboutAxisTransform).set({ origin: need(origin, 'origin') }));
}

/** Makes a transform that returns to world coordinates. */
export function Q3ResetTransform_New(): ResetTransform | null {
  return create(() => new ResetTransform());
}

/** Returns to world coordinates in immediate mode. */
export function Q3ResetTransform_Submit(view: TQ3ViewObject): TQ3Status {
  return submitEither(view, ResetTransform.submit, () => new ResetTransform());
}
