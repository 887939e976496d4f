/** The elements of shapes, and the name and URL elements. */
import { SharedObject } from '../../scene/object.js';
import { kQ3SharedTypeSet, kQ3SharedTypeShape } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull } from '../runtime/arguments/inputs.js';
import { outputHandle, outputValue } from '../runtime/arguments/outputs.js';
import { booleanCall, statusCall } from '../runtime/calls/wrappers.js';
import { checkHandleOfType, subtypeCall } from '../runtime/classes/hierarchy.js';
import { NAME_ELEMENT, URL_ELEMENT } from '../runtime/elements/element-classes.js';
import {
  addElement,
  advanceType,
  clearElement,
  elementTypes,
  emptyElements,
  existingSetOf,
  getElement,
  hasElement,
  replaceSet,
} from '../runtime/elements/elements.js';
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

const shapeOf = (value: TQ3Object): SharedObject => checkHandleOfType(value, kQ3SharedTypeShape);

/** Returns the type of a shape, such as geometry, group or light. */
export function Q3Shape_GetType(shape: TQ3ShapeObject): TQ3ObjectType {
  return subtypeCall(shape, kQ3SharedTypeShape);
}

/** Gets a new reference to the set that holds a shape's elements, or `null` if it has never had any. */
export function Q3Shape_GetSet(shape: TQ3ShapeObject, set: Ref<TQ3SetObject>): TQ3Status {
  return statusCall(() => outputHandle(set, existingSetOf(shapeOf(shape))));
}

/** Makes a set hold a shape's elements, in place of those that it had. `null` leaves it none. */
export function Q3Shape_SetSet(shape: TQ3ShapeObject, set: TQ3SetObject): TQ3Status {
  return statusCall(() =>
    replaceSet(shapeOf(shape), set == null ? null : checkHandleOfType<SharedObject>(set, kQ3SharedTypeSet)),
  );
}

/** Copies an element into a shape, replacing any of the same type. */
export function Q3Shape_AddElement(shape: TQ3ShapeObject, type: TQ3ElementType, data: unknown): TQ3Status {
  return statusCall(() => addElement(shapeOf(shape), type, data));
}

/** Copies an element out of a shape, and fails if it has none of that type. */
export function Q3Shape_GetElement(shape: TQ3ShapeObject, type: TQ3ElementType, data: object): TQ3Status {
  return statusCall(() => getElement(shapeOf(shape), type, data));
}

/** Returns whether a shape has an element of a type. */
export function Q3Shape_ContainsElement(shape: TQ3ShapeObject, type: TQ3ElementType): TQ3Boolean {
  return booleanCall(() => hasElement(shapeOf(shape), type));
}

/** Advances `type` through the types of a shape's elements. `kQ3ElementTypeNone` starts and ends the iteration. */
export function Q3Shape_GetNextElementType(shape: TQ3ShapeObject, type: Ref<TQ3ElementType>): TQ3Status {
  return statusCall(() => advanceType(elementTypes(shapeOf(shape)), type));
}

/** Removes all of a shape's elements, its name among them. */
export function Q3Shape_EmptyElements(shape: TQ3ShapeObject): TQ3Status {
  return statusCall(() => emptyElements(shapeOf(shape)));
}

/** Removes a shape's element of one type, if it has one. */
export function Q3Shape_ClearElement(shape: TQ3ShapeObject, type: TQ3ElementType): TQ3Status {
  return statusCall(() => clearElement(shapeOf(shape), type));
}

/** Names an object. This is the object API's `name`. */
export function CENameElement_SetData(object: TQ3Object, name: string): TQ3Status {
  return statusCall(() => addElement(checkHandle(object, SharedObject), NAME_ELEMENT, checkNotNull(name, 'name')));
}

/** Gets an object's name, or `null`. */
export function CENameElement_GetData(object: TQ3Object, name: Ref<string | null>): TQ3Status {
  return statusCall(() => outputValue(name, checkHandle(object, SharedObject).name));
}

/** Releases a name that a call returned. */
export function CENameElement_EmptyData(name: Ref<string | null>): TQ3Status {
  return statusCall(() => outputValue(name, null));
}

/** Attaches a link to an object. */
export function CEUrlElement_SetData(object: TQ3Object, urlData: TCEUrlData): TQ3Status {
  return statusCall(() => addElement(checkHandle(object, SharedObject), URL_ELEMENT, urlData));
}

/** Gets a copy of an object's link, or `null`. */
export function CEUrlElement_GetData(object: TQ3Object, urlData: Ref<TCEUrlData | null>): TQ3Status {
  return statusCall(() => {
    const target = checkHandle(object, SharedObject);
    const link = hasElement(target, URL_ELEMENT) ? ({} as TCEUrlData) : null;
    if (link) getElement(target, URL_ELEMENT, link);
    outputValue(urlData, link);
  });
}

/** Releases a link that a call returned. */
export function CEUrlElement_EmptyData(urlData: Ref<TCEUrlData | null>): TQ3Status {
  return statusCall(() => outputValue(urlData, null));
}
