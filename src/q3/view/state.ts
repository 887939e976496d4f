/** The calls that query the traversal state during a submit loop. They fail outside a loop. */
import { isEmptyBox } from '../../math/box.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import type { ViewState } from '../../view/traversal/view-state.js';
import { View } from '../../view/view.js';
import { kQ3AttributeTypeSurfaceShader, kQ3ErrorViewNotStarted } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { bitMask, outputHandle, outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { booleanCall, statusCall } from '../runtime/calls/wrappers.js';
import { getElement } from '../runtime/elements/elements.js';
import { failCall } from '../runtime/errors/failure.js';
import { adopt, withExternalMembers } from '../runtime/objects/reference-counts.js';
import { matrixStruct, parseBox } from '../runtime/structs/math.js';
import {
  antiAliasStruct,
  BACKFACINGS,
  FILLS,
  INTERPOLATIONS,
  ORIENTATIONS,
  PICK_PART_BITS,
  subdivisionStruct,
} from '../runtime/structs/styles.js';
import type {
  Out,
  Ref,
  TQ3AntiAliasStyleData,
  TQ3AttributeSet,
  TQ3AttributeType,
  TQ3BackfacingStyle,
  TQ3Boolean,
  TQ3BoundingBox,
  TQ3FillStyle,
  TQ3InterpolationStyle,
  TQ3Matrix4x4,
  TQ3Object,
  TQ3OrientationStyle,
  TQ3PickParts,
  TQ3Status,
  TQ3SubdivisionStyleData,
  TQ3ViewObject,
} from '../types/index.js';

const stateOf = (view: TQ3ViewObject): ViewState => checkHandle(view, View).getState();

function viewInLoop(value: TQ3ViewObject): View {
  const view = checkHandle(value, View);
  if (!view.loop) failCall(kQ3ErrorViewNotStarted, "the view's state was asked for outside a loop");
  return view;
}

/** Gets the current local-to-world matrix. */
export function Q3View_GetLocalToWorldMatrixState(view: TQ3ViewObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(matrix, matrixStruct(stateOf(view).localToWorld)));
}

/** Gets the world-to-frustum matrix, which maps the visible x and y to the range −1 to 1. */
export function Q3View_GetWorldToFrustumMatrixState(view: TQ3ViewObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(matrix, matrixStruct(viewInLoop(view).getWorldToFrustum())));
}

/** Gets the matrix from the frustum to window pixels, with y downward. */
export function Q3View_GetFrustumToWindowMatrixState(view: TQ3ViewObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return statusCall(() => outputStruct(matrix, matrixStruct(viewInLoop(view).getFrustumToWindow())));
}

/** Returns whether any part of a box, under the current transform, may be inside the view frustum. */
export function Q3View_IsBoundingBoxVisible(view: TQ3ViewObject, bbox: TQ3BoundingBox): TQ3Boolean {
  return booleanCall(() => {
    const [target, box] = [viewInLoop(view), parseBox(bbox)];
    return box !== null && !isEmptyBox(box) && target.isBoxVisible(box);
  });
}

/** Gets the current backfacing style. */
export function Q3View_GetBackfacingStyleState(
  view: TQ3ViewObject,
  backfacingStyle: Ref<TQ3BackfacingStyle>,
): TQ3Status {
  return statusCall(() => outputValue(backfacingStyle, BACKFACINGS.indexOf(stateOf(view).backfacing)));
}

/** Gets the current interpolation style. */
export function Q3View_GetInterpolationStyleState(
  view: TQ3ViewObject,
  interpolationType: Ref<TQ3InterpolationStyle>,
): TQ3Status {
  return statusCall(() => outputValue(interpolationType, INTERPOLATIONS.indexOf(stateOf(view).interpolation)));
}

/** Gets the current fill style. */
export function Q3View_GetFillStyleState(view: TQ3ViewObject, fillStyle: Ref<TQ3FillStyle>): TQ3Status {
  return statusCall(() => outputValue(fillStyle, FILLS.indexOf(stateOf(view).fill)));
}

/** Gets a new reference to the attribute set of the current highlight style, or `null`. */
export function Q3View_GetHighlightStyleState(view: TQ3ViewObject, highlightStyle: Ref<TQ3AttributeSet>): TQ3Status {
  return statusCall(() => outputHandle(highlightStyle, stateOf(view).highlight));
}

/** Gets the current subdivision style. */
export function Q3View_GetSubdivisionStyleState(
  view: TQ3ViewObject,
  subdivisionStyle: Out<TQ3SubdivisionStyleData>,
): TQ3Status {
  return statusCall(() => outputStruct(subdivisionStyle, subdivisionStruct(stateOf(view).subdivision)));
}

/** Gets the current orientation style. */
export function Q3View_GetOrientationStyleState(view: TQ3ViewObject, orientation: Ref<TQ3OrientationStyle>): TQ3Status {
  return statusCall(() => outputValue(orientation, ORIENTATIONS.indexOf(stateOf(view).orientation)));
}

/** Gets the current shadow style. */
export function Q3View_GetReceiveShadowsStyleState(view: TQ3ViewObject, receives: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(receives, stateOf(view).receiveShadows));
}

/** Gets the current pick ID. */
export function Q3View_GetPickIDStyleState(view: TQ3ViewObject, pickIDStyle: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(pickIDStyle, stateOf(view).pickID));
}

/** Gets the current pick parts style. */
export function Q3View_GetPickPartsStyleState(view: TQ3ViewObject, pickPartsStyle: Ref<TQ3PickParts>): TQ3Status {
  return statusCall(() => outputValue(pickPartsStyle, bitMask(PICK_PART_BITS, stateOf(view).pickParts)));
}

/** Gets the current anti-aliasing style. */
export function Q3View_GetAntiAliasStyleState(
  view: TQ3ViewObject,
  antiAliasData: Out<TQ3AntiAliasStyleData>,
): TQ3Status {
  return statusCall(() => outputStruct(antiAliasData, antiAliasStruct(stateOf(view).antiAlias)));
}

/** Gets a new set with the current built-in attributes, which the caller must dispose of. */
export function Q3View_GetAttributeSetState(view: TQ3ViewObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return statusCall(() => {
    const set = new AttributeSet(stateOf(view).attributes);
    outputValue(attributeSet, set);
    adopt(withExternalMembers(set));
  });
}

/** Gets the current value of a built-in attribute, like `Q3AttributeSet_Get`. A missing shader is `null`. */
export function Q3View_GetAttributeState(
  view: TQ3ViewObject,
  attributeType: TQ3AttributeType,
  data: object,
): TQ3Status {
  return statusCall(() => {
    const { attributes } = stateOf(view);
    if (attributeType === kQ3AttributeTypeSurfaceShader)
      outputHandle(data as Ref<TQ3Object>, attributes.surfaceShader ?? null);
    else getElement(new AttributeSet(attributes), attributeType, data);
  });
}
