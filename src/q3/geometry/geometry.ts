/** What every geometry can do. */
import { Geometry, type AnyGeometry } from '../../scene/geometry/geometry.js';
import { kQ3ShapeTypeGeometry } from '../constants/index.js';
import { give, handle } from '../runtime/arguments/inputs.js';
import { attributesOf } from '../runtime/elements/attributes.js';
import { status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { dropped } from '../runtime/objects/reference-counts.js';
import { submitObject } from '../runtime/calls/submit.js';
import type {
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3ObjectType,
  TQ3Status,
  TQ3ViewObject,
} from '../types/index.js';

const geometryOf = (value: TQ3GeometryObject): AnyGeometry => handle<AnyGeometry>(value, Geometry);

/** Gives the kind of a geometry. */
export function Q3Geometry_GetType(geometry: TQ3GeometryObject): TQ3ObjectType {
  return typeBelow(geometry, kQ3ShapeTypeGeometry);
}

/** Gives a new reference to the attribute set of a whole geometry, or `null`. */
export function Q3Geometry_GetAttributeSet(geometry: TQ3GeometryObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return status(() => give(attributeSet, geometryOf(geometry).attributes));
}

/** Sets the attribute set of a whole geometry, or removes it with `null`. */
export function Q3Geometry_SetAttributeSet(geometry: TQ3GeometryObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return status(() => {
    const owner = geometryOf(geometry);
    const old = owner.attributes;
    owner.attributes = attributesOf(attributeSet);
    dropped([old]);
  });
}

/** Submits a geometry of any kind in retained mode. */
export function Q3Geometry_Submit(geometry: TQ3GeometryObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => geometryOf(geometry));
}
