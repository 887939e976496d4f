/** The calls of QuickDraw 3D 1.0 that later versions renamed or replaced. */
import { identity } from '../../math/matrix.js';
import { vector } from '../../math/vector.js';
import { SharedObject } from '../../scene/object.js';
import { View } from '../../view/view.js';
import {
  kQ3PickDetailMaskDistance,
  kQ3PickDetailMaskLocalToWorldMatrix,
  kQ3PickDetailMaskNormal,
  kQ3PickDetailMaskObject,
  kQ3PickDetailMaskPath,
  kQ3PickDetailMaskPickID,
  kQ3PickDetailMaskPickPart,
  kQ3PickDetailMaskShapePart,
  kQ3PickDetailMaskUV,
  kQ3PickDetailMaskXYZ,
} from '../constants/index.js';
import {
  Q3XElementType_GetElementSize,
  Q3XObjectHierarchy_UnregisterClass,
  Q3XView_SubmitWriteData,
  type TQ3XDataDeleteMethod,
} from '../custom/classes.js';
import { register } from '../custom/registry.js';
import {
  Q3Quaternion_SetRotate_X,
  Q3Quaternion_SetRotate_XYZ,
  Q3Quaternion_SetRotate_Y,
  Q3Quaternion_SetRotate_Z,
} from '../math/quaternions.js';
import { Q3Pick_GetPickDetailData, Q3Pick_GetPickDetailValidMask } from '../picks/hits.js';
import { checkHandle, checkOptionalHandle } from '../runtime/arguments/handles.js';
import { checkStruct, parseInteger } from '../runtime/arguments/inputs.js';
import { outputStruct } from '../runtime/arguments/outputs.js';
import { viewOutsideLoop } from '../runtime/calls/loops.js';
import { statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { release } from '../runtime/objects/reference-counts.js';
import { RendererObject } from '../runtime/objects/renderer.js';
import { matrixStruct } from '../runtime/structs/math.js';
import {
  ref,
  type Out,
  type Ref,
  type TQ3AttributeType,
  type TQ3ElementType,
  type TQ3HitData,
  type TQ3HitPath,
  type TQ3PickObject,
  type TQ3Quaternion,
  type TQ3RendererObject,
  type TQ3Size,
  type TQ3Status,
  type TQ3ViewObject,
  type TQ3XMetaHandler,
  type TQ3XObjectClass,
} from '../types/index.js';

const emptyPath = (): TQ3HitPath => ({ rootGroup: null, depth: 0, positions: [] });

/** Converts a type that the program chose, which it may have written as an unsigned four-character code. */
const parseType = (type: number): number => parseInteger(type, 'the type', -(2 ** 31)) | 0;

/** Gets all the details of a hit that the pick's mask asked for. `Q3Hit_EmptyData` releases them. */
export function Q3Pick_GetHitData(pick: TQ3PickObject, index: number, hitData: Out<TQ3HitData>): TQ3Status {
  return statusCall(() => {
    const mask = ref(0);
    checkStruct(hitData, 'hitData');
    if (!Q3Pick_GetPickDetailValidMask(pick, index, mask)) return false;
    const detail = <T extends object>(bit: number, out: T): T => {
      if (mask.value & bit) Q3Pick_GetPickDetailData(pick, index, bit, out);
      return out;
    };
    return outputStruct(hitData, {
      part: detail(kQ3PickDetailMaskPickPart, ref(0)).value,
      validMask: mask.value & ~kQ3PickDetailMaskUV,
      pickID: detail(kQ3PickDetailMaskPickID, ref(0)).value,
      path: detail(kQ3PickDetailMaskPath, emptyPath()),
      object: detail(kQ3PickDetailMaskObject, ref()).value,
      localToWorldMatrix: detail(kQ3PickDetailMaskLocalToWorldMatrix, matrixStruct(identity())),
      xyzPoint: detail(kQ3PickDetailMaskXYZ, vector(0, 0, 0)),
      distance: detail(kQ3PickDetailMaskDistance, ref(0)).value,
      normal: detail(kQ3PickDetailMaskNormal, vector(0, 0, 0)),
      shapePart: detail(kQ3PickDetailMaskShapePart, ref()).value,
    });
  });
}

/** Releases the data that `Q3Pick_GetHitData` gave. */
export function Q3Hit_EmptyData(hitData: TQ3HitData): TQ3Status {
  return statusCall(() => {
    const { path, object, shapePart } = checkStruct(hitData, 'hitData');
    const held = [shapePart, object, path?.rootGroup].map((handle) => checkOptionalHandle(handle, SharedObject));
    outputStruct<Partial<TQ3HitData>>(hitData, { validMask: 0, path: emptyPath(), object: null, shapePart: null });
    held.forEach(release);
  });
}

/** Registers an element class under a type that the program has chosen. Files identify it by name. */
export function Q3ElementClass_Register(
  elementType: TQ3ElementType,
  name: string,
  sizeOfElement: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return valueCall(null, () => register(false, parseType(elementType), name, sizeOfElement, metaHandler));
}

/** Registers an attribute class under a type that the program has chosen. Files identify it by name. */
export function Q3AttributeClass_Register(
  attributeType: TQ3AttributeType,
  creatorName: string,
  sizeOfElement: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return valueCall(null, () => register(true, parseType(attributeType), creatorName, sizeOfElement, metaHandler));
}

/** The earlier name of {@link Q3XElementType_GetElementSize}. */
export function Q3ElementType_GetElementSize(elementType: TQ3ElementType, sizeOfElement: Ref<number>): TQ3Status {
  return Q3XElementType_GetElementSize(elementType, sizeOfElement);
}

/** The earlier name of {@link Q3XObjectHierarchy_UnregisterClass}. */
export function Q3ObjectClass_Unregister(objectClass: TQ3XObjectClass): TQ3Status {
  return Q3XObjectHierarchy_UnregisterClass(objectClass);
}

/** The earlier name of {@link Q3XView_SubmitWriteData}. */
export function Q3View_SubmitWriteData<T>(
  view: TQ3ViewObject,
  size: TQ3Size,
  data: T,
  deleteData: TQ3XDataDeleteMethod<T> | null,
): TQ3Status {
  return Q3XView_SubmitWriteData(view, size, data, deleteData);
}

/** The earlier name of {@link Q3Quaternion_SetRotate_XYZ}. */
export function Q3Quaternion_SetRotateXYZ(
  quaternion: Out<TQ3Quaternion>,
  xAngle: number,
  yAngle: number,
  zAngle: number,
): TQ3Quaternion | null {
  return Q3Quaternion_SetRotate_XYZ(quaternion, xAngle, yAngle, zAngle);
}

/** The earlier name of {@link Q3Quaternion_SetRotate_X}. */
export function Q3Quaternion_SetRotateX(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return Q3Quaternion_SetRotate_X(quaternion, angle);
}

/** The earlier name of {@link Q3Quaternion_SetRotate_Y}. */
export function Q3Quaternion_SetRotateY(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return Q3Quaternion_SetRotate_Y(quaternion, angle);
}

/** The earlier name of {@link Q3Quaternion_SetRotate_Z}. */
export function Q3Quaternion_SetRotateZ(quaternion: Out<TQ3Quaternion>, angle: number): TQ3Quaternion | null {
  return Q3Quaternion_SetRotate_Z(quaternion, angle);
}

/** The earlier form of `Q3View_Flush`. It only checks its arguments. */
export function Q3Renderer_Flush(renderer: TQ3RendererObject, view: TQ3ViewObject): TQ3Status {
  return statusCall(() => checkHandle(renderer, RendererObject) && checkHandle(view, View));
}

/** The earlier form of `Q3View_Sync`. It only checks its arguments. */
export function Q3Renderer_Sync(renderer: TQ3RendererObject, view: TQ3ViewObject): TQ3Status {
  return statusCall(() => checkHandle(renderer, RendererObject) && viewOutsideLoop(view));
}
