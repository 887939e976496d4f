/** The three cameras. Values that make no camera fail with `kQ3ErrorInvalidCameraValues`. */
import {
  Camera,
  OrthographicCamera,
  ViewAngleAspectCamera,
  ViewPlaneCamera,
  type ViewAngleAspectCameraData,
} from '../../scene/cameras.js';
import { kQ3ErrorInvalidCameraValues, kQ3ShapeTypeCamera } from '../constants/index.js';
import { fill, handle, matrixStruct, need, put, struct } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { failingAs } from '../runtime/errors/failure.js';
import type {
  Out,
  Ref,
  TQ3CameraData,
  TQ3CameraObject,
  TQ3CameraPlacement,
  TQ3CameraRange,
  TQ3CameraViewPort,
  TQ3Matrix4x4,
  TQ3ObjectType,
  TQ3OrthographicCameraData,
  TQ3Status,
  TQ3ViewAngleAspectCameraData,
  TQ3ViewPlaneCameraData,
} from '../types/index.js';

/** Any camera, typed as one kind, since all three have the same placement, range and viewport. */
const cameraOf = (value: TQ3CameraObject): ViewAngleAspectCamera =>
  handle<object>(value, Camera) as ViewAngleAspectCamera;

/** Copies fields that the object API would otherwise give their defaults. */
function required<T, K extends keyof T & string>(data: T, ...keys: K[]): Pick<T, K> {
  return Object.fromEntries(keys.map((key) => [key, need(struct(data, 'data')[key], key)])) as Pick<T, K>;
}

function unpackCommon(data: TQ3CameraData): TQ3CameraData {
  return required(struct(data, 'cameraData'), 'placement', 'range', 'viewPort');
}

/** A camera's struct with its `cameraData` spread out. */
function flat<T extends { cameraData: TQ3CameraData }>(data: T): Omit<T, 'cameraData'> & TQ3CameraData {
  const { cameraData, ...own } = struct(data, 'data');
  return { ...own, ...unpackCommon(cameraData) };
}

function nested<T extends TQ3CameraData>({
  placement,
  range,
  viewPort,
  ...rest
}: T): Omit<T, keyof TQ3CameraData> & { cameraData: TQ3CameraData } {
  return { cameraData: { placement, range, viewPort }, ...rest };
}

function unpackViewAngle(data: TQ3ViewAngleAspectCameraData): ViewAngleAspectCameraData {
  return { ...flat(data), ...required(data, 'fov', 'aspectRatioXToY') };
}

/** A camera of the object API that follows its pane has no ratio of its own, and reports 1. */
function viewAngleStruct(data: Required<ViewAngleAspectCameraData>): TQ3ViewAngleAspectCameraData {
  return { ...nested(data), aspectRatioXToY: data.aspectRatioXToY ?? 1 };
}

function make<T extends object>(body: () => T): T | null {
  return create(() => failingAs(kQ3ErrorInvalidCameraValues, body));
}

function change<T>(camera: { set(changes: T): unknown }, changes: NoInfer<T>): void {
  failingAs(kQ3ErrorInvalidCameraValues, () => camera.set(changes));
}

/** Gives the kind of a camera. */
export function Q3Camera_GetType(camera: TQ3CameraObject): TQ3ObjectType {
  return typeBelow(camera, kQ3ShapeTypeCamera);
}

/** Gives the matrix that puts the eye at the origin, looking down −z. */
export function Q3Camera_GetWorldToView(camera: TQ3CameraObject, worldToView: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(worldToView, matrixStruct(cameraOf(camera).getWorldToView())));
}

/** Gives the projection, after which z runs from 0 at hither to −1 at yon. */
export function Q3Camera_GetViewToFrustum(camera: TQ3CameraObject, viewToFrustum: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(viewToFrustum, matrixStruct(cameraOf(camera).getViewToFrustum())));
}

/** Gives the product of the world-to-view and view-to-frustum matrices. */
export function Q3Camera_GetWorldToFrustum(camera: TQ3CameraObject, worldToFrustum: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(worldToFrustum, matrixStruct(cameraOf(camera).getWorldToFrustum())));
}

/** Gives what every camera has: its placement, range and viewport. */
export function Q3Camera_GetData(camera: TQ3CameraObject, data: Out<TQ3CameraData>): TQ3Status {
  return status(() => fill(data, nested(cameraOf(camera).getData()).cameraData));
}

/** Sets what every camera has: its placement, range and viewport. */
export function Q3Camera_SetData(camera: TQ3CameraObject, data: TQ3CameraData): TQ3Status {
  return status(() => change(cameraOf(camera), unpackCommon(data)));
}

/** Gives where a camera is and what it looks at. */
export function Q3Camera_GetPlacement(camera: TQ3CameraObject, placement: Out<TQ3CameraPlacement>): TQ3Status {
  return status(() => fill(placement, cameraOf(camera).getData().placement));
}

/** Sets where a camera is and what it looks at. */
export function Q3Camera_SetPlacement(camera: TQ3CameraObject, placement: TQ3CameraPlacement): TQ3Status {
  return status(() => change(cameraOf(camera), { placement: need(placement, 'placement') }));
}

/** Gives the nearest and farthest distances that a camera sees. */
export function Q3Camera_GetRange(camera: TQ3CameraObject, range: Out<TQ3CameraRange>): TQ3Status {
  return status(() => fill(range, cameraOf(camera).getData().range));
}

/** Sets the nearest and farthest distances that a camera sees. */
export function Q3Camera_SetRange(camera: TQ3CameraObject, range: TQ3CameraRange): TQ3Status {
  return status(() => change(cameraOf(camera), { range: need(range, 'range') }));
}

/** Gives the part of a camera's image that fills the pane. */
export function Q3Camera_GetViewPort(camera: TQ3CameraObject, viewPort: Out<TQ3CameraViewPort>): TQ3Status {
  return status(() => fill(viewPort, cameraOf(camera).getData().viewPort));
}

/** Sets the part of a camera's image that fills the pane. */
export function Q3Camera_SetViewPort(camera: TQ3CameraObject, viewPort: TQ3CameraViewPort): TQ3Status {
  return status(() => change(cameraOf(camera), { viewPort: need(viewPort, 'viewPort') }));
}

/** Makes a camera without perspective. */
export function Q3OrthographicCamera_New(data: TQ3OrthographicCameraData): OrthographicCamera | null {
  return make(() => new OrthographicCamera(flat(data)));
}

/** Gives all of an orthographic camera's data. */
export function Q3OrthographicCamera_GetData(camera: TQ3CameraObject, data: Out<TQ3OrthographicCameraData>): TQ3Status {
  return status(() => fill(data, nested(handle(camera, OrthographicCamera).getData())));
}

/** Sets all of an orthographic camera's data. */
export function Q3OrthographicCamera_SetData(camera: TQ3CameraObject, data: TQ3OrthographicCameraData): TQ3Status {
  return status(() => change(handle(camera, OrthographicCamera), flat(data)));
}

/** Gives the left edge of the image, in view space. */
export function Q3OrthographicCamera_GetLeft(camera: TQ3CameraObject, left: Ref<number>): TQ3Status {
  return status(() => put(left, handle(camera, OrthographicCamera).data.left));
}

/** Sets the left edge of the image, in view space. */
export function Q3OrthographicCamera_SetLeft(camera: TQ3CameraObject, left: number): TQ3Status {
  return status(() => change(handle(camera, OrthographicCamera), { left: need(left, 'left') }));
}

/** Gives the top edge of the image, in view space. */
export function Q3OrthographicCamera_GetTop(camera: TQ3CameraObject, top: Ref<number>): TQ3Status {
  return status(() => put(top, handle(camera, OrthographicCamera).data.top));
}

/** Sets the top edge of the image, in view space. */
export function Q3OrthographicCamera_SetTop(camera: TQ3CameraObject, top: number): TQ3Status {
  return status(() => change(handle(camera, OrthographicCamera), { top: need(top, 'top') }));
}

/** Gives the right edge of the image, in view space. */
export function Q3OrthographicCamera_GetRight(camera: TQ3CameraObject, right: Ref<number>): TQ3Status {
  return status(() => put(right, handle(camera, OrthographicCamera).data.right));
}

/** Sets the right edge of the image, in view space. */
export function Q3OrthographicCamera_SetRight(camera: TQ3CameraObject, right: number): TQ3Status {
  return status(() => change(handle(camera, OrthographicCamera), { right: need(right, 'right') }));
}

/** Gives the bottom edge of the image, in view space. */
export function Q3OrthographicCamera_GetBottom(camera: TQ3CameraObject, bottom: Ref<number>): TQ3Status {
  return status(() => put(bottom, handle(camera, OrthographicCamera).data.bottom));
}

/** Sets the bottom edge of the image, in view space. */
export function Q3OrthographicCamera_SetBottom(camera: TQ3CameraObject, bottom: number): TQ3Status {
  return status(() => change(handle(camera, OrthographicCamera), { bottom: need(bottom, 'bottom') }));
}

/** Makes a perspective camera that may look off its axis. */
export function Q3ViewPlaneCamera_New(data: TQ3ViewPlaneCameraData): ViewPlaneCamera | null {
  return make(() => new ViewPlaneCamera(flat(data)));
}

/** Gives all of a view plane camera's data. */
export function Q3ViewPlaneCamera_GetData(camera: TQ3CameraObject, data: Out<TQ3ViewPlaneCameraData>): TQ3Status {
  return status(() => fill(data, nested(handle(camera, ViewPlaneCamera).getData())));
}

/** Sets all of a view plane camera's data. */
export function Q3ViewPlaneCamera_SetData(camera: TQ3CameraObject, data: TQ3ViewPlaneCameraData): TQ3Status {
  return status(() => change(handle(camera, ViewPlaneCamera), flat(data)));
}

/** Gives the distance from the eye to the view plane. */
export function Q3ViewPlaneCamera_GetViewPlane(camera: TQ3CameraObject, viewPlane: Ref<number>): TQ3Status {
  return status(() => put(viewPlane, handle(camera, ViewPlaneCamera).data.viewPlane));
}

/** Sets the distance from the eye to the view plane. */
export function Q3ViewPlaneCamera_SetViewPlane(camera: TQ3CameraObject, viewPlane: number): TQ3Status {
  return status(() => change(handle(camera, ViewPlaneCamera), { viewPlane: need(viewPlane, 'viewPlane') }));
}

/** Gives half the width that is seen on the view plane. */
export function Q3ViewPlaneCamera_GetHalfWidth(camera: TQ3CameraObject, halfWidthAtViewPlane: Ref<number>): TQ3Status {
  return status(() => put(halfWidthAtViewPlane, handle(camera, ViewPlaneCamera).data.halfWidthAtViewPlane));
}

/** Sets half the width that is seen on the view plane. */
export function Q3ViewPlaneCamera_SetHalfWidth(camera: TQ3CameraObject, halfWidthAtViewPlane: number): TQ3Status {
  return status(() =>
    change(handle(camera, ViewPlaneCamera), {
      halfWidthAtViewPlane: need(halfWidthAtViewPlane, 'halfWidthAtViewPlane'),
    }),
  );
}

/** Gives half the height that is seen on the view plane. */
export function Q3ViewPlaneCamera_GetHalfHeight(
  camera: TQ3CameraObject,
  halfHeightAtViewPlane: Ref<number>,
): TQ3Status {
  return status(() => put(halfHeightAtViewPlane, handle(camera, ViewPlaneCamera).data.halfHeightAtViewPlane));
}

/** Sets half the height that is seen on the view plane. */
export function Q3ViewPlaneCamera_SetHalfHeight(camera: TQ3CameraObject, halfHeightAtViewPlane: number): TQ3Status {
  return status(() =>
    change(handle(camera, ViewPlaneCamera), {
      halfHeightAtViewPlane: need(halfHeightAtViewPlane, 'halfHeightAtViewPlane'),
    }),
  );
}

/** Gives how far right of the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_GetCenterX(camera: TQ3CameraObject, centerXOnViewPlane: Ref<number>): TQ3Status {
  return status(() => put(centerXOnViewPlane, handle(camera, ViewPlaneCamera).data.centerXOnViewPlane));
}

/** Sets how far right of the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_SetCenterX(camera: TQ3CameraObject, centerXOnViewPlane: number): TQ3Status {
  return status(() =>
    change(handle(camera, ViewPlaneCamera), { centerXOnViewPlane: need(centerXOnViewPlane, 'centerXOnViewPlane') }),
  );
}

/** Gives how far above the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_GetCenterY(camera: TQ3CameraObject, centerYOnViewPlane: Ref<number>): TQ3Status {
  return status(() => put(centerYOnViewPlane, handle(camera, ViewPlaneCamera).data.centerYOnViewPlane));
}

/** Sets how far above the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_SetCenterY(camera: TQ3CameraObject, centerYOnViewPlane: number): TQ3Status {
  return status(() =>
    change(handle(camera, ViewPlaneCamera), { centerYOnViewPlane: need(centerYOnViewPlane, 'centerYOnViewPlane') }),
  );
}

/** Makes the usual perspective camera. */
export function Q3ViewAngleAspectCamera_New(data: TQ3ViewAngleAspectCameraData): ViewAngleAspectCamera | null {
  return make(() => new ViewAngleAspectCamera(unpackViewAngle(data)));
}

/** Gives all of a view angle camera's data. */
export function Q3ViewAngleAspectCamera_GetData(
  camera: TQ3CameraObject,
  data: Out<TQ3ViewAngleAspectCameraData>,
): TQ3Status {
  return status(() => fill(data, viewAngleStruct(handle(camera, ViewAngleAspectCamera).getData())));
}

/** Sets all of a view angle camera's data. */
export function Q3ViewAngleAspectCamera_SetData(
  camera: TQ3CameraObject,
  data: TQ3ViewAngleAspectCameraData,
): TQ3Status {
  return status(() => change(handle(camera, ViewAngleAspectCamera), unpackViewAngle(data)));
}

/** Gives the full angle across the shorter side of the image, in radians. */
export function Q3ViewAngleAspectCamera_GetFOV(camera: TQ3CameraObject, fov: Ref<number>): TQ3Status {
  return status(() => put(fov, handle(camera, ViewAngleAspectCamera).data.fov));
}

/** Sets the full angle across the shorter side of the image, in radians. */
export function Q3ViewAngleAspectCamera_SetFOV(camera: TQ3CameraObject, fov: number): TQ3Status {
  return status(() => change(handle(camera, ViewAngleAspectCamera), { fov: need(fov, 'fov') }));
}

/** Gives the image's width over its height. */
export function Q3ViewAngleAspectCamera_GetAspectRatio(
  camera: TQ3CameraObject,
  aspectRatioXToY: Ref<number>,
): TQ3Status {
  return status(() => put(aspectRatioXToY, handle(camera, ViewAngleAspectCamera).data.aspectRatioXToY ?? 1));
}

/** Sets the image's width over its height. */
export function Q3ViewAngleAspectCamera_SetAspectRatio(camera: TQ3CameraObject, aspectRatioXToY: number): TQ3Status {
  return status(() =>
    change(handle(camera, ViewAngleAspectCamera), { aspectRatioXToY: need(aspectRatioXToY, 'aspectRatioXToY') }),
  );
}
