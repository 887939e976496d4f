/** What is in force at some point of a submit loop. Outside a loop these calls fail. */
import { isEmptyBox } from '../../math/box.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import type { ViewState } from '../../view/traversal/view-state.js';
import { View } from '../../view/view.js';
import { kQ3AttributeTypeSurfaceShader, kQ3ErrorViewNotStarted } from '../constants/index.js';
import { fill, give, handle, matrixStruct, packBits, put, unpackBox } from '../runtime/arguments/inputs.js';
import { predicate, status } from '../runtime/calls/wrappers.js';
import { getElement } from '../runtime/elements/elements.js';
import { refuse } from '../runtime/errors/failure.js';
import { adopt, aroundGuests } from '../runtime/objects/reference-counts.js';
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

const stateOf = (view: TQ3ViewObject): ViewState => handle(view, View).getState();

function inLoop(value: TQ3ViewObject): View {
  const view = handle(value, View);
  if (!view.loop) refuse(kQ3ErrorViewNotStarted, "the view's state was asked for outside a loop");
  return view;
}

/** Gives the product of the transforms in force. */
export function Q3View_GetLocalToWorldMatrixState(view: TQ3ViewObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(matrix, matrixStruct(stateOf(view).localToWorld)));
}

/** Gives the camera's matrix, after which x and y run from −1 to 1. */
export function Q3View_GetWorldToFrustumMatrixState(view: TQ3ViewObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(matrix, matrixStruct(inLoop(view).getWorldToFrustum())));
}

/** Gives the matrix from the frustum to window pixels, with y downward. */
export function Q3View_GetFrustumToWindowMatrixState(view: TQ3ViewObject, matrix: Out<TQ3Matrix4x4>): TQ3Status {
  return status(() => fill(matrix, matrixStruct(inLoop(view).getFrustumToWindow())));
}

/** Whether any of a box, under the transforms in force, may be in sight. */
export function Q3View_IsBoundingBoxVisible(view: TQ3ViewObject, bbox: TQ3BoundingBox): TQ3Boolean {
  return predicate(() => {
    const [looping, box] = [inLoop(view), unpackBox(bbox)];
    return box !== null && !isEmptyBox(box) && looping.isBoxVisible(box);
  });
}

/** Gives the backfacing style in force. */
export function Q3View_GetBackfacingStyleState(
  view: TQ3ViewObject,
  backfacingStyle: Ref<TQ3BackfacingStyle>,
): TQ3Status {
  return status(() => put(backfacingStyle, BACKFACINGS.indexOf(stateOf(view).backfacing)));
}

/** Gives the interpolation style in force. */
export function Q3View_GetInterpolationStyleState(
  view: TQ3ViewObject,
  interpolationType: Ref<TQ3InterpolationStyle>,
): TQ3Status {
  return status(() => put(interpolationType, INTERPOLATIONS.indexOf(stateOf(view).interpolation)));
}

/** Gives the fill style in force. */
export function Q3View_GetFillStyleState(view: TQ3ViewObject, fillStyle: Ref<TQ3FillStyle>): TQ3Status {
  return status(() => put(fillStyle, FILLS.indexOf(stateOf(view).fill)));
}

/** Gives a new reference to the attribute set of the highlight style in force, or `null`. */
export function Q3View_GetHighlightStyleState(view: TQ3ViewObject, highlightStyle: Ref<TQ3AttributeSet>): TQ3Status {
  return status(() => give(highlightStyle, stateOf(view).highlight));
}

/** Gives the subdivision style in force. */
export function Q3View_GetSubdivisionStyleState(
  view: TQ3ViewObject,
  subdivisionStyle: Out<TQ3SubdivisionStyleData>,
): TQ3Status {
  return status(() => fill(subdivisionStyle, subdivisionStruct(stateOf(view).subdivision)));
}

/** Gives the orientation style in force. */
export function Q3View_GetOrientationStyleState(view: TQ3ViewObject, orientation: Ref<TQ3OrientationStyle>): TQ3Status {
  return status(() => put(orientation, ORIENTATIONS.indexOf(stateOf(view).orientation)));
}

/** Gives the shadow style in force. */
export function Q3View_GetReceiveShadowsStyleState(view: TQ3ViewObject, receives: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(receives, stateOf(view).receiveShadows));
}

/** Gives the pick ID in force. */
export function Q3View_GetPickIDStyleState(view: TQ3ViewObject, pickIDStyle: Ref<number>): TQ3Status {
  return status(() => put(pickIDStyle, stateOf(view).pickID));
}

/** Gives the pick parts style in force. */
export function Q3View_GetPickPartsStyleState(view: TQ3ViewObject, pickPartsStyle: Ref<TQ3PickParts>): TQ3Status {
  return status(() => put(pickPartsStyle, packBits(PICK_PART_BITS, stateOf(view).pickParts)));
}

/** Gives the anti-aliasing style in force. */
export function Q3View_GetAntiAliasStyleState(
  view: TQ3ViewObject,
  antiAliasData: Out<TQ3AntiAliasStyleData>,
): TQ3Status {
  return status(() => fill(antiAliasData, antiAliasStruct(stateOf(view).antiAlias)));
}

/** Gives a new set of the built-in attributes in force, which the caller disposes of. */
export function Q3View_GetAttributeSetState(view: TQ3ViewObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return status(() => {
    const set = new AttributeSet(stateOf(view).attributes);
    put(attributeSet, set);
    adopt(aroundGuests(set));
  });
}

/** Gives one built-in attribute in force, as `Q3AttributeSet_Get` would. With no shader in force it gives `null`. */
export function Q3View_GetAttributeState(
  view: TQ3ViewObject,
  attributeType: TQ3AttributeType,
  data: object,
): TQ3Status {
  return status(() => {
    const { attributes } = stateOf(view);
    if (attributeType === kQ3AttributeTypeSurfaceShader) give(data as Ref<TQ3Object>, attributes.surfaceShader ?? null);
    else getElement(new AttributeSet(attributes), attributeType, data);
  });
}
