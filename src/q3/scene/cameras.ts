/** The camera calls. Values that do not define a valid camera fail with `kQ3ErrorInvalidCameraValues`. */
import {
  Camera,
  OrthographicCamera,
  ViewAngleAspectCamera,
  ViewPlaneCamera,
  type ViewAngleAspectCameraData,
} from '../../scene/cameras.js';
import { kQ3ErrorInvalidCameraValues, kQ3ShapeTypeCamera } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { withErrorCode } from '../runtime/errors/failure.js';
import { matrixStruct } from '../runtime/structs/math.js';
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

/** Checks a camera of any class. It is typed as one class, since all three have a placement, a range and a viewport. */
const cameraOf = (value: TQ3CameraObject): ViewAngleAspectCamera =>
  checkHandle<object>(value, Camera) as ViewAngleAspectCamera;

/** Copies fields that C requires, but for which the object API would supply defaults. */
function requiredFields<T, K extends keyof T & string>(data: T, ...keys: K[]): Pick<T, K> {
  return Object.fromEntries(keys.map((key) => [key, checkNotNull(checkStruct(data, 'data')[key], key)])) as Pick<T, K>;
}

function parseCommon(data: TQ3CameraData): TQ3CameraData {
  return requiredFields(checkStruct(data, 'cameraData'), 'placement', 'range', 'viewPort');
}

/** Returns a camera's struct with the fields of `cameraData` moved to the top level, as the object API has them. */
function flattenCameraData<T extends { cameraData: TQ3CameraData }>(data: T): Omit<T, 'cameraData'> & TQ3CameraData {
  const { cameraData, ...own } = checkStruct(data, 'data');
  return { ...own, ...parseCommon(cameraData) };
}

function nestCameraData<T extends TQ3CameraData>({
  placement,
  range,
  viewPort,
  ...rest
}: T): Omit<T, keyof TQ3CameraData> & { cameraData: TQ3CameraData } {
  return { cameraData: { placement, range, viewPort }, ...rest };
}

function parseViewAngle(data: TQ3ViewAngleAspectCameraData): ViewAngleAspectCameraData {
  return { ...flattenCameraData(data), ...requiredFields(data, 'fov', 'aspectRatioXToY') };
}

/** A camera of the object API may take its aspect ratio from the pane. Its ratio is then reported as 1. */
function viewAngleStruct(data: Required<ViewAngleAspectCameraData>): TQ3ViewAngleAspectCameraData {
  return { ...nestCameraData(data), aspectRatioXToY: data.aspectRatioXToY ?? 1 };
}

function createCamera<T extends object>(body: () => T): T | null {
  return createCall(() => withErrorCode(kQ3ErrorInvalidCameraValues, body));
}

function changeCamera<T>(camera: { set(changes: T): unknown }, changes: NoInfer<T>): void {
  withErrorCode(kQ3ErrorInvalidCameraValues, () => camera.set(changes));
}

/** Returns the type of a camera. */
export function Q3Camera_GetType(camera: TQ3CameraObject): TQ3ObjectType {
  return subtypeCall(camera, kQ3ShapeTypeCamera);
}

/** Gets the matrix that puts the eye at the origin, looking down −z. */
export function Q3Camera_GetWorldToView(camera: TQ3CameraObject, worldToView: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(worldToView, matrixStruct(cameraOf(camera).getWorldToView())));
}

/** Gets the projection, after which z runs from 0 at hither to −1 at yon. */
export function Q3Camera_GetViewToFrustum(camera: TQ3CameraObject, viewToFrustum: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(viewToFrustum, matrixStruct(cameraOf(camera).getViewToFrustum())));
}

/** Gets the product of the world-to-view and view-to-frustum matrices. */
export function Q3Camera_GetWorldToFrustum(camera: TQ3CameraObject, worldToFrustum: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(worldToFrustum, matrixStruct(cameraOf(camera).getWorldToFrustum())));
}

/** Gets the fields that all cameras share: the placement, range and viewport. */
export function Q3Camera_GetData(camera: TQ3CameraObject, data: Out<TQ3CameraData>): TQ3Status {
  return statusCall(() => outputStruct(data, nestCameraData(cameraOf(camera).getData()).cameraData));
}

/** Sets the fields that all cameras share: the placement, range and viewport. */
export function Q3Camera_SetData(camera: TQ3CameraObject, data: TQ3CameraData): TQ3Status {
  return statusCall(() => changeCamera(cameraOf(camera), parseCommon(data)));
}

/** Gets a camera's location, point of interest and up vector. */
export function Q3Camera_GetPlacement(camera: TQ3CameraObject, placement: Out<TQ3CameraPlacement>): TQ3Status {
  return statusCall(() => outputStruct(placement, cameraOf(camera).getData().placement));
}

/** Sets a camera's location, point of interest and up vector. */
export function Q3Camera_SetPlacement(camera: TQ3CameraObject, placement: TQ3CameraPlacement): TQ3Status {
  return statusCall(() => changeCamera(cameraOf(camera), { placement: checkNotNull(placement, 'placement') }));
}

/** Gets the distances to a camera's near (hither) and far (yon) clipping planes. */
export function Q3Camera_GetRange(camera: TQ3CameraObject, range: Out<TQ3CameraRange>): TQ3Status {
  return statusCall(() => outputStruct(range, cameraOf(camera).getData().range));
}

/** Sets the distances to a camera's near (hither) and far (yon) clipping planes. */
export function Q3Camera_SetRange(camera: TQ3CameraObject, range: TQ3CameraRange): TQ3Status {
  return statusCall(() => changeCamera(cameraOf(camera), { range: checkNotNull(range, 'range') }));
}

/** Gets the part of a camera's image that fills the pane. */
export function Q3Camera_GetViewPort(camera: TQ3CameraObject, viewPort: Out<TQ3CameraViewPort>): TQ3Status {
  return statusCall(() => outputStruct(viewPort, cameraOf(camera).getData().viewPort));
}

/** Sets the part of a camera's image that fills the pane. */
export function Q3Camera_SetViewPort(camera: TQ3CameraObject, viewPort: TQ3CameraViewPort): TQ3Status {
  return statusCall(() => changeCamera(cameraOf(camera), { viewPort: checkNotNull(viewPort, 'viewPort') }));
}

/** Creates a camera without perspective. */
export function Q3OrthographicCamera_New(data: TQ3OrthographicCameraData): OrthographicCamera | null {
  return createCamera(() => new OrthographicCamera(flattenCameraData(data)));
}

/** Gets all of an orthographic camera's data. */
export function Q3OrthographicCamera_GetData(camera: TQ3CameraObject, data: Out<TQ3OrthographicCameraData>): TQ3Status {
  return statusCall(() => outputStruct(data, nestCameraData(checkHandle(camera, OrthographicCamera).getData())));
}

/** Sets all of an orthographic camera's data. */
export function Q3OrthographicCamera_SetData(camera: TQ3CameraObject, data: TQ3OrthographicCameraData): TQ3Status {
  return statusCall(() => changeCamera(checkHandle(camera, OrthographicCamera), flattenCameraData(data)));
}

/** Gets the left edge of the image, in view space. */
export function Q3OrthographicCamera_GetLeft(camera: TQ3CameraObject, left: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(left, checkHandle(camera, OrthographicCamera).data.left));
}

/** Sets the left edge of the image, in view space. */
export function Q3OrthographicCamera_SetLeft(camera: TQ3CameraObject, left: number): TQ3Status {
  return statusCall(() => changeCamera(checkHandle(camera, OrthographicCamera), { left: checkNotNull(left, 'left') }));
}

/** Gets the top edge of the image, in view space. */
export function Q3OrthographicCamera_GetTop(camera: TQ3CameraObject, top: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(top, checkHandle(camera, OrthographicCamera).data.top));
}

/** Sets the top edge of the image, in view space. */
export function Q3OrthographicCamera_SetTop(camera: TQ3CameraObject, top: number): TQ3Status {
  return statusCall(() => changeCamera(checkHandle(camera, OrthographicCamera), { top: checkNotNull(top, 'top') }));
}

/** Gets the right edge of the image, in view space. */
export function Q3OrthographicCamera_GetRight(camera: TQ3CameraObject, right: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(right, checkHandle(camera, OrthographicCamera).data.right));
}

/** Sets the right edge of the image, in view space. */
export function Q3OrthographicCamera_SetRight(camera: TQ3CameraObject, right: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, OrthographicCamera), { right: checkNotNull(right, 'right') }),
  );
}

/** Gets the bottom edge of the image, in view space. */
export function Q3OrthographicCamera_GetBottom(camera: TQ3CameraObject, bottom: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(bottom, checkHandle(camera, OrthographicCamera).data.bottom));
}

/** Sets the bottom edge of the image, in view space. */
export function Q3OrthographicCamera_SetBottom(camera: TQ3CameraObject, bottom: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, OrthographicCamera), { bottom: checkNotNull(bottom, 'bottom') }),
  );
}

/** Creates a perspective camera whose frustum may be off-axis. */
export function Q3ViewPlaneCamera_New(data: TQ3ViewPlaneCameraData): ViewPlaneCamera | null {
  return createCamera(() => new ViewPlaneCamera(flattenCameraData(data)));
}

/** Gets all of a view plane camera's data. */
export function Q3ViewPlaneCamera_GetData(camera: TQ3CameraObject, data: Out<TQ3ViewPlaneCameraData>): TQ3Status {
  return statusCall(() => outputStruct(data, nestCameraData(checkHandle(camera, ViewPlaneCamera).getData())));
}

/** Sets all of a view plane camera's data. */
export function Q3ViewPlaneCamera_SetData(camera: TQ3CameraObject, data: TQ3ViewPlaneCameraData): TQ3Status {
  return statusCall(() => changeCamera(checkHandle(camera, ViewPlaneCamera), flattenCameraData(data)));
}

/** Gets the distance from the eye to the view plane. */
export function Q3ViewPlaneCamera_GetViewPlane(camera: TQ3CameraObject, viewPlane: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(viewPlane, checkHandle(camera, ViewPlaneCamera).data.viewPlane));
}

/** Sets the distance from the eye to the view plane. */
export function Q3ViewPlaneCamera_SetViewPlane(camera: TQ3CameraObject, viewPlane: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, ViewPlaneCamera), { viewPlane: checkNotNull(viewPlane, 'viewPlane') }),
  );
}

/** Gets half the width that is seen on the view plane. */
export function Q3ViewPlaneCamera_GetHalfWidth(camera: TQ3CameraObject, halfWidthAtViewPlane: Ref<number>): TQ3Status {
  return statusCall(() =>
    outputValue(halfWidthAtViewPlane, checkHandle(camera, ViewPlaneCamera).data.halfWidthAtViewPlane),
  );
}

/** Sets half the width that is seen on the view plane. */
export function Q3ViewPlaneCamera_SetHalfWidth(camera: TQ3CameraObject, halfWidthAtViewPlane: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, ViewPlaneCamera), {
      halfWidthAtViewPlane: checkNotNull(halfWidthAtViewPlane, 'halfWidthAtViewPlane'),
    }),
  );
}

/** Gets half the height that is seen on the view plane. */
export function Q3ViewPlaneCamera_GetHalfHeight(
  camera: TQ3CameraObject,
  halfHeightAtViewPlane: Ref<number>,
): TQ3Status {
  return statusCall(() =>
    outputValue(halfHeightAtViewPlane, checkHandle(camera, ViewPlaneCamera).data.halfHeightAtViewPlane),
  );
}

/** Sets half the height that is seen on the view plane. */
export function Q3ViewPlaneCamera_SetHalfHeight(camera: TQ3CameraObject, halfHeightAtViewPlane: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, ViewPlaneCamera), {
      halfHeightAtViewPlane: checkNotNull(halfHeightAtViewPlane, 'halfHeightAtViewPlane'),
    }),
  );
}

/** Gets how far right of the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_GetCenterX(camera: TQ3CameraObject, centerXOnViewPlane: Ref<number>): TQ3Status {
  return statusCall(() =>
    outputValue(centerXOnViewPlane, checkHandle(camera, ViewPlaneCamera).data.centerXOnViewPlane),
  );
}

/** Sets how far right of the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_SetCenterX(camera: TQ3CameraObject, centerXOnViewPlane: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, ViewPlaneCamera), {
      centerXOnViewPlane: checkNotNull(centerXOnViewPlane, 'centerXOnViewPlane'),
    }),
  );
}

/** Gets how far above the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_GetCenterY(camera: TQ3CameraObject, centerYOnViewPlane: Ref<number>): TQ3Status {
  return statusCall(() =>
    outputValue(centerYOnViewPlane, checkHandle(camera, ViewPlaneCamera).data.centerYOnViewPlane),
  );
}

/** Sets how far above the axis the image is centred, on the view plane. */
export function Q3ViewPlaneCamera_SetCenterY(camera: TQ3CameraObject, centerYOnViewPlane: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, ViewPlaneCamera), {
      centerYOnViewPlane: checkNotNull(centerYOnViewPlane, 'centerYOnViewPlane'),
    }),
  );
}

/** Creates a perspective camera from a field of view and an aspect ratio. */
export function Q3ViewAngleAspectCamera_New(data: TQ3ViewAngleAspectCameraData): ViewAngleAspectCamera | null {
  return createCamera(() => new ViewAngleAspectCamera(parseViewAngle(data)));
}

/** Gets all of a view angle camera's data. */
export function Q3ViewAngleAspectCamera_GetData(
  camera: TQ3CameraObject,
  data: Out<TQ3ViewAngleAspectCameraData>,
): TQ3Status {
  return statusCall(() => outputStruct(data, viewAngleStruct(checkHandle(camera, ViewAngleAspectCamera).getData())));
}

/** Sets all of a view angle camera's data. */
export function Q3ViewAngleAspectCamera_SetData(
  camera: TQ3CameraObject,
  data: TQ3ViewAngleAspectCameraData,
): TQ3Status {
  return statusCall(() => changeCamera(checkHandle(camera, ViewAngleAspectCamera), parseViewAngle(data)));
}

/** Gets the full angle across the shorter side of the image, in radians. */
export function Q3ViewAngleAspectCamera_GetFOV(camera: TQ3CameraObject, fov: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(fov, checkHandle(camera, ViewAngleAspectCamera).data.fov));
}

/** Sets the full angle across the shorter side of the image, in radians. */
export function Q3ViewAngleAspectCamera_SetFOV(camera: TQ3CameraObject, fov: number): TQ3Status {
  return statusCall(() => changeCamera(checkHandle(camera, ViewAngleAspectCamera), { fov: checkNotNull(fov, 'fov') }));
}

/** Gets the image's width over its height. */
export function Q3ViewAngleAspectCamera_GetAspectRatio(
  camera: TQ3CameraObject,
  aspectRatioXToY: Ref<number>,
): TQ3Status {
  return statusCall(() =>
    outputValue(aspectRatioXToY, checkHandle(camera, ViewAngleAspectCamera).data.aspectRatioXToY ?? 1),
  );
}

/** Sets the image's width over its height. */
export function Q3ViewAngleAspectCamera_SetAspectRatio(camera: TQ3CameraObject, aspectRatioXToY: number): TQ3Status {
  return statusCall(() =>
    changeCamera(checkHandle(camera, ViewAngleAspectCamera), {
      aspectRatioXToY: checkNotNull(aspectRatioXToY, 'aspectRatioXToY'),
    }),
  );
}
