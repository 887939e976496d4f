/** Quesa's calls for any object: properties, elements on objects that are not shapes, and shorthands for disposal. */
import { show } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorParameterOutOfRange,
  kQ3Failure,
  kQ3ObjectTypeShared,
  kQ3SharedTypeSet,
  kQ3Success,
  kQ3True,
} from '../constants/index.js';
import { Q3Object_Dispose } from '../core/objects.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkBytes, checkStruct, parseInteger } from '../runtime/arguments/inputs.js';
import { outputHandle, outputValue } from '../runtime/arguments/outputs.js';
import { booleanCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { checkHandleOfType } from '../runtime/classes/hierarchy.js';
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
import { failCall } from '../runtime/errors/failure.js';
import { extraFieldsOf, setExtraFields } from '../runtime/objects/extra-fields.js';
import { referenceCount } from '../runtime/objects/reference-counts.js';
import { Q3Group_AddObject } from '../scene/groups.js';
import type {
  Ref,
  TQ3Boolean,
  TQ3ElementType,
  TQ3GroupObject,
  TQ3GroupPosition,
  TQ3Object,
  TQ3ObjectType,
  TQ3SetObject,
  TQ3SharedObject,
  TQ3Status,
  TQ3Uns32,
} from '../types/index.js';

/** A duplicate shares this map with its original, so each edit replaces the map. */
interface Properties {
  properties: ReadonlyMap<number, Uint8Array>;
}

const objectOf = (value: TQ3Object): SharedObject => checkHandle(value, SharedObject);

const propertyKey = (type: TQ3ObjectType): number => parseInteger(type, 'propType', -(2 ** 31)) | 0;

const propertiesOf = (object: TQ3Object): Properties['properties'] | undefined =>
  extraFieldsOf<Properties>(objectOf(object)).properties;

/** Attaches a copy of some bytes to an object, under a four-character code. They are not saved in files. */
export function Q3Object_SetProperty(
  object: TQ3Object,
  propType: TQ3ObjectType,
  dataSize: number,
  data: Uint8Array,
): TQ3Status {
  return statusCall(() => {
    const properties = new Map(propertiesOf(object));
    const size = parseInteger(dataSize, 'dataSize', 0, checkBytes(data, 'data').length);
    properties.set(propertyKey(propType), new Uint8Array(data.subarray(0, size)));
    setExtraFields<Properties>(objectOf(object), { properties });
  });
}

/** Gets a property and its size. Either output may be `null`. If there is no such property, it fails with no error. */
export function Q3Object_GetProperty(
  object: TQ3Object,
  propType: TQ3ObjectType,
  bufferSize: number,
  actualSize: Ref<number> | null,
  buffer: Uint8Array | null,
): TQ3Status {
  return statusCall(() => {
    const bytes = propertiesOf(object)?.get(propertyKey(propType));
    if (!bytes) return false;
    if (actualSize) outputValue(actualSize, bytes.length);
    if (buffer == null) return true;
    if (parseInteger(bufferSize, 'bufferSize', 0, checkBytes(buffer, 'buffer').length) < bytes.length)
      failCall(kQ3ErrorParameterOutOfRange, `bufferSize = ${show(bufferSize)}; the property has ${bytes.length} bytes`);
    buffer.set(bytes);
    return true;
  });
}

/** Removes a property. If there is no such property, it fails with no error. */
export function Q3Object_RemoveProperty(object: TQ3Object, propType: TQ3ObjectType): TQ3Status {
  return statusCall(() => {
    const properties = new Map(propertiesOf(object));
    return properties.delete(propertyKey(propType)) && setExtraFields<Properties>(objectOf(object), { properties });
  });
}

/** Copies an element into any object, replacing any of the same type. */
export function Q3Object_AddElement(object: TQ3Object, type: TQ3ElementType, data: unknown): TQ3Status {
  return statusCall(() => addElement(objectOf(object), type, data));
}

/** Copies an element out of any object, and fails if it has none of that type. */
export function Q3Object_GetElement(object: TQ3Object, type: TQ3ElementType, data: object): TQ3Status {
  return statusCall(() => getElement(objectOf(object), type, data));
}

/** Returns whether any object has an element of a type. */
export function Q3Object_ContainsElement(object: TQ3Object, type: TQ3ElementType): TQ3Boolean {
  return booleanCall(() => hasElement(objectOf(object), type));
}

/** Advances `type` through the types of any object's elements. `kQ3ElementTypeNone` starts and ends the iteration. */
export function Q3Object_GetNextElementType(object: TQ3Object, type: Ref<TQ3ElementType>): TQ3Status {
  return statusCall(() => advanceType(elementTypes(objectOf(object)), type));
}

/** Removes all the elements of any object. */
export function Q3Object_EmptyElements(object: TQ3Object): TQ3Status {
  return statusCall(() => emptyElements(objectOf(object)));
}

/** Removes any object's element of one type, if it has one. */
export function Q3Object_ClearElement(object: TQ3Object, type: TQ3ElementType): TQ3Status {
  return statusCall(() => clearElement(objectOf(object), type));
}

/** Gets a new reference to the set that holds any object's elements, or `null` if it has never had any. */
export function Q3Object_GetSet(object: TQ3Object, set: Ref<TQ3SetObject>): TQ3Status {
  return statusCall(() => outputHandle(set, existingSetOf(objectOf(object))));
}

/** Makes a set hold any object's elements, in place of those that it had. `null` leaves it none. */
export function Q3Object_SetSet(object: TQ3Object, set: TQ3SetObject): TQ3Status {
  return statusCall(() =>
    replaceSet(objectOf(object), set == null ? null : checkHandleOfType<SharedObject>(set, kQ3SharedTypeSet)),
  );
}

/** Disposes of the object in a variable, unless that is `null`, and sets the variable to `null`. */
export function Q3Object_CleanDispose(object: Ref<TQ3Object>): TQ3Status {
  return valueCall(kQ3Failure, () => {
    const { value } = checkStruct(object, 'the Ref for the object');
    outputValue(object, null);
    return value == null ? kQ3Success : Q3Object_Dispose(value);
  });
}

/**
 * Adds the object in a variable to a group, and then calls {@link Q3Object_CleanDispose}, also if the group refused it.
 * A variable that is `null` adds nothing, and is no error.
 */
export function Q3Group_AddObjectAndDispose(group: TQ3GroupObject, object: Ref<TQ3Object>): TQ3GroupPosition {
  return valueCall(null, () => {
    if (checkStruct(object, 'the Ref for the object').value == null) return null;
    const position = Q3Group_AddObject(group, object.value);
    Q3Object_CleanDispose(object);
    return position;
  });
}

/** Counts the references from the program and from other objects. It visits every live object. */
export function Q3Shared_GetReferenceCount(sharedObject: TQ3SharedObject): TQ3Uns32 {
  return valueCall(0, () => referenceCount(checkHandleOfType(sharedObject, kQ3ObjectTypeShared)));
}

/** Does nothing, because leaks are always recorded. The last `Q3Exit` reports them. */
export function Q3Memory_StartRecording(): TQ3Status {
  return kQ3Success;
}

/** Does nothing, because leaks are always recorded. */
export function Q3Memory_StopRecording(): TQ3Status {
  return kQ3Success;
}

/** Returns true, because leaks are always recorded. */
export function Q3Memory_IsRecording(): TQ3Boolean {
  return kQ3True;
}
