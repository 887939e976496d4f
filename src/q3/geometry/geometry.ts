/** The calls that apply to any geometry. */
import { Geometry, type AnyGeometry } from '../../scene/geometry/geometry.js';
import { kQ3ShapeTypeGeometry } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { outputHandle } from '../runtime/arguments/outputs.js';
import { submitObject } from '../runtime/calls/submit.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { parseAttributeSet } from '../runtime/elements/attributes.js';
import { finalizeUnreachable } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3ObjectType,
  TQ3Status,
  TQ3ViewObject,
} from '../types/index.js';

const geometryOf = (value: TQ3GeometryObject): AnyGeometry => checkHandle<AnyGeometry>(value, Geometry);

/** Returns the type of a geometry. */
export function Q3Geometry_GetType(geometry: TQ3GeometryObject): TQ3ObjectType {
  return subtypeCall(geometry, kQ3ShapeTypeGeometry);
}

/** Gets a new reference to the attribute set of a whole geometry, or `null`. */
export function Q3Geometry_GetAttributeSet(geometry: TQ3GeometryObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, geometryOf(geometry).attributes));
}

/** Sets the attribute set of a whole geometry, or removes it with `null`. */
export function Q3Geometry_SetAttributeSet(geometry: TQ3GeometryObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return statusCall(() => {
    const owner = geometryOf(geometry);
    const old = owner.attributes;
    owner.attributes = parseAttributeSet(attributeSet);
    finalizeUnreachable([old]);
  });
}

/** Submits a geometry of any type in retained mode. */
export function Q3Geometry_Submit(geometry: TQ3GeometryObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => geometryOf(geometry));
}
