/** The calls that register custom element and attribute classes, and those that their traverse methods use. */
import { show } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { View } from '../../view/view.js';
import {
  kQ3ErrorBeginWriteAlreadyCalled,
  kQ3ErrorObjectClassInUse,
  kQ3ErrorUnknownElementType,
  kQ3ErrorWriteStateInactive,
} from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkStruct, parseCallback, parseInteger } from '../runtime/arguments/inputs.js';
import { checkNumber } from '../runtime/arguments/numbers.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { INTERCEPTORS } from '../runtime/calls/submit.js';
import { statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { elementClasses } from '../runtime/elements/element-classes.js';
import { hasElement } from '../runtime/elements/elements.js';
import { failCall } from '../runtime/errors/failure.js';
import { liveObjects } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TQ3AttributeType,
  TQ3ElementType,
  TQ3ObjectType,
  TQ3Size,
  TQ3Status,
  TQ3ViewObject,
  TQ3XMetaHandler,
  TQ3XObjectClass,
} from '../types/index.js';
import { checkCustomClass, register, unregister, unusedType } from './registry.js';
import { ElementTraversal, WriteData } from './serialization.js';

/** Frees data that was submitted for writing. It is called whether or not the writing succeeded. */
export type TQ3XDataDeleteMethod<T = unknown> = (data: T) => void;

/** The size in C, in bytes, of each built-in attribute, at the index `type - 1`. */
const ATTRIBUTE_SIZES = [8, 8, 12, 4, 12, 12, 4, 12, 24, 4, 4];

function registerWithNewType(
  isAttribute: boolean,
  type: Ref<number>,
  name: string,
  size: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return valueCall(null, () => {
    checkStruct(type, 'the Ref for the type');
    const custom = register(isAttribute, unusedType(), name, size, metaHandler);
    outputValue(type, custom.type);
    return custom;
  });
}

function traversalOf(view: TQ3ViewObject): ElementTraversal {
  const interceptor = INTERCEPTORS.get(checkHandle(view, View));
  return interceptor instanceof ElementTraversal
    ? interceptor
    : failCall(kQ3ErrorWriteStateInactive, 'only a traverse method can submit data for writing');
}

/** Registers an element class until `Q3Exit`, and stores its new type in `elementType`. Files identify it by name. */
export function Q3XElementClass_Register(
  elementType: Ref<TQ3ElementType>,
  name: string,
  sizeOfElement: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return registerWithNewType(false, elementType, name, sizeOfElement, metaHandler);
}

/**
 * Registers an attribute class until `Q3Exit`, and stores its new type in `attributeType`. Files identify it by name.
 */
export function Q3XAttributeClass_Register(
  attributeType: Ref<TQ3AttributeType>,
  creatorName: string,
  sizeOfElement: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return registerWithNewType(true, attributeType, creatorName, sizeOfElement, metaHandler);
}

/** Gets the size that a class was registered with, or that a built-in one had in C. */
export function Q3XElementType_GetElementSize(elementType: TQ3ElementType, sizeOfElement: Ref<number>): TQ3Status {
  return statusCall(() =>
    outputValue(
      sizeOfElement,
      ATTRIBUTE_SIZES[checkNumber(elementType, 'elementType') - 1] ??
        elementClasses().get(elementType)?.size ??
        failCall(kQ3ErrorUnknownElementType, `the type ${show(elementType)} is not that of a registered element`),
    ),
  );
}

/** Gets the type of a registered class. */
export function Q3XObjectClass_GetType(objectClass: TQ3XObjectClass, theType: Ref<TQ3ObjectType>): TQ3Status {
  return statusCall(() => outputValue(theType, checkCustomClass(objectClass).type));
}

/** Removes a class, and fails while any object has an element of it. */
export function Q3XObjectHierarchy_UnregisterClass(objectClass: TQ3XObjectClass): TQ3Status {
  return statusCall(() => {
    const custom = checkCustomClass(objectClass);
    if (liveObjects().some((object) => object instanceof SharedObject && hasElement(object, custom.type))) {
      failCall(kQ3ErrorObjectClassInUse, `an object still has an element of the class ${show(custom.name)}`);
    }
    unregister(custom);
  });
}

/** Submits `data` for the write method, from a traverse method. The writer measures the data, so `size` is ignored. */
export function Q3XView_SubmitWriteData<T>(
  view: TQ3ViewObject,
  size: TQ3Size,
  data: T,
  deleteData: TQ3XDataDeleteMethod<T> | null,
): TQ3Status {
  return statusCall(() => {
    const traversal = traversalOf(view);
    parseInteger(size, 'size');
    if (traversal.submitted) failCall(kQ3ErrorBeginWriteAlreadyCalled, 'the element has already submitted its data');
    traversal.submitted = new WriteData(data, parseCallback(deleteData, 'deleteData'));
  });
}

/** Submits a sub-object for another class to write, from a traverse method. It is read back inside an attribute set. */
export function Q3XView_SubmitSubObjectData<T>(
  view: TQ3ViewObject,
  objectClass: TQ3XObjectClass,
  size: number,
  data: T,
  deleteData: TQ3XDataDeleteMethod<T> | null,
): TQ3Status {
  return statusCall(() => {
    const set = new AttributeSet();
    parseInteger(size, 'size');
    set.elements.set(checkCustomClass(objectClass).name, new WriteData(data, parseCallback(deleteData, 'deleteData')));
    traversalOf(view).submit(set);
  });
}
