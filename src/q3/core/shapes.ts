/** The elements of shapes, and the name and URL elements. */
import { SharedObject } from '../../scene/object.js';
import { kQ3SharedTypeSet, kQ3SharedTypeShape } from '../constants/index.js';
import { give, handle, need, put } from '../runtime/arguments/inputs.js';
import { predicate, status } from '../runtime/calls/wrappers.js';
import { handleOfType, typeBelow } from '../runtime/classes/hierarchy.js';
import { NAME_ELEMENT, URL_ELEMENT } from '../runtime/elements/element-classes.js';
import {
  addElement,
  clearElement,
  elementTypes,
  emptyElements,
  getElement,
  hasElement,
  nextType,
  setOfShape,
  useSet,
} from '../runtime/elements/elements.js';
import { attached } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TCEUrlData,
  TQ3Boolean,
  TQ3ElementType,
  TQ3Object,
  TQ3ObjectType,
  TQ3SetObject,
  TQ3ShapeObject,
  TQ3Status,
} from '../types/index.js';

const shapeOf = (value: TQ3Object): SharedObject => handleOfType(value, kQ3SharedTypeShape);

/** Gives the kind of a shape, such as geometry, group or light. */
export function Q3Shape_GetType(shape: TQ3ShapeObject): TQ3ObjectType {
  return typeBelow(shape, kQ3SharedTypeShape);
}

/** Gives a new reference to the set that holds a shape's elements, or `null` if it has never had any. */
export function Q3Shape_GetSet(shape: TQ3ShapeObject, set: Ref<TQ3SetObject>): TQ3Status {
  return status(() => {
    const host = shapeOf(shape);
    give(set, attached(host, 'set') ?? (host.hasElements || host.name !== null ? setOfShape(host) : null));
  });
}

/** Makes a set hold a shape's elements, in place of those that it had. `null` leaves it none. */
export function Q3Shape_SetSet(shape: TQ3ShapeObject, set: TQ3SetObject): TQ3Status {
  return status(() => useSet(shapeOf(shape), set == null ? null : handleOfType<SharedObject>(set, kQ3SharedTypeSet)));
}

/** Copies an element into a shape, over any of the same type. */
export function Q3Shape_AddElement(shape: TQ3ShapeObject, type: TQ3ElementType, data: unknown): TQ3Status {
  return status(() => addElement(shapeOf(shape), type, data));
}

/** Copies an element out of a shape, and fails if it has none of that type. */
export function Q3Shape_GetElement(shape: TQ3ShapeObject, type: TQ3ElementType, data: object): TQ3Status {
  return status(() => getElement(shapeOf(shape), type, data));
}

/** Whether a shape has an element of a type. */
export function Q3Shape_ContainsElement(shape: TQ3ShapeObject, type: TQ3ElementType): TQ3Boolean {
  return predicate(() => hasElement(shapeOf(shape), type));
}

/** Steps through the types of a shape's elements, from `kQ3ElementTypeNone` and back to it. */
export function Q3Shape_GetNextElementType(shape: TQ3ShapeObject, type: Ref<TQ3ElementType>): TQ3Status {
  return status(() => nextType(elementTypes(shapeOf(shape)), type));
}

/** Removes all of a shape's elements, its name among them. */
export function Q3Shape_EmptyElements(shape: TQ3ShapeObject): TQ3Status {
  return status(() => emptyElements(shapeOf(shape)));
}

/** Removes a shape's element of one type, if it has one. */
export function Q3Shape_ClearElement(shape: TQ3ShapeObject, type: TQ3ElementType): TQ3Status {
  return status(() => clearElement(shapeOf(shape), type));
}

/** Names an object. This is the object API's `name`. */
export function CENameElement_SetData(object: TQ3Object, name: string): TQ3Status {
  return status(() => addElement(handle(object, SharedObject), NAME_ELEMENT, need(name, 'name')));
}

/** Gives an object's name, or `null`. */
export function CENameElement_GetData(object: TQ3Object, name: Ref<string | null>): TQ3Status {
  return status(() => put(name, handle(object, SharedObject).name));
}

/** Lets go of a name that was fetched. */
export function CENameElement_EmptyData(name: Ref<string | null>): TQ3Status {
  return status(() => put(name, null));
}

/** Attaches a link to an object. */
export function CEUrlElement_SetData(object: TQ3Object, urlData: TCEUrlData): TQ3Status {
  return status(() => addElement(handle(object, SharedObject), URL_ELEMENT, urlData));
}

/** Gives a copy of an object's link, or `null`. */
export function CEUrlElement_GetData(object: TQ3Object, urlData: Ref<TCEUrlData | null>): TQ3Status {
  return status(() => {
    const host = handle(object, SharedObject);
    const link = hasElement(host, URL_ELEMENT) ? ({} as TCEUrlData) : null;
    if (link) getElement(host, URL_ELEMENT, link);
    put(urlData, link);
  });
}

/** Lets go of a link that was fetched. */
export function CEUrlElement_EmptyData(urlData: Ref<TCEUrlData | null>): TQ3Status {
  return status(() => put(urlData, null));
}
