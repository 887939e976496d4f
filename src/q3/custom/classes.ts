/** The calls that register custom element and attribute classes, and those that their traverse methods use. */
import { checkString, show } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { View } from '../../view/view.js';
import {
  kQ3ErrorBeginWriteAlreadyCalled,
  kQ3ErrorInvalidObjectClass,
  kQ3ErrorObjectClassInUse,
  kQ3ErrorRegistrationFailed,
  kQ3ErrorUnknownElementType,
  kQ3ErrorWriteStateInactive,
} from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct, parseCallback, parseInteger } from '../runtime/arguments/inputs.js';
import { checkNumber } from '../runtime/arguments/numbers.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { INTERCEPTORS } from '../runtime/calls/submit.js';
import { catchErrors, SESSION, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { findClass } from '../runtime/classes/hierarchy.js';
import { addElementClass, elementClasses, removeElementClass } from '../runtime/elements/element-classes.js';
import { hasElement } from '../runtime/elements/elements.js';
import { failCall, withErrorCode } from '../runtime/errors/failure.js';
import { liveObjects } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TQ3AttributeType,
  TQ3ElementType,
  TQ3ObjectType,
  TQ3Size,
  TQ3Status,
  TQ3ViewObject,
  TQ3XMethodType,
} from '../types/index.js';
import { customClass, methodsOf, type CustomClass } from './methods.js';
import { ElementTraversal, registerSerializer, WriteData } from './serialization.js';

/** A class that the program has registered. */
export type TQ3XObjectClass = object | null;
/** A metahandler. It returns the program's method for a `kQ3XMethodType…` constant, or `null`. */
export type TQ3XMetaHandler = (methodType: TQ3XMethodType) => unknown;
/** Frees data that was submitted for writing. It is called whether or not the writing succeeded. */
export type TQ3XDataDeleteMethod<T = unknown> = (data: T) => void;

/** The size in C, in bytes, of each built-in attribute, at the index `type - 1`. */
const ATTRIBUTE_SIZES = [8, 8, 12, 4, 12, 12, 4, 12, 24, 4, 4];

/** Maps each of the program's classes to the function that unregisters it from `qd3d/io`. */
const customClasses = /* @__PURE__ */ new Map<CustomClass, () => void>();
/** Custom types count down from −1, so that they cannot clash with Apple's. */
let lastType = 0;

function checkCustomClass(value: TQ3XObjectClass): CustomClass {
  if (customClasses.has(checkNotNull(value, 'objectClass') as CustomClass)) return value as CustomClass;
  failCall(kQ3ErrorInvalidObjectClass, `objectClass is ${show(value)}; it must be a class that is registered`);
}

function unregister(custom: CustomClass): void {
  const unregisterSerializer = customClasses.get(custom);
  if (!unregisterSerializer) return;
  unregisterSerializer();
  customClasses.delete(custom);
  removeElementClass(custom.type);
  catchErrors(null, () => custom.methods.unregister?.(custom));
}

function register(
  isAttribute: boolean,
  type: Ref<number>,
  name: string,
  size: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return valueCall(null, () => {
    checkStruct(type, 'the Ref for the type');
    elementClasses();
    if (findClass(checkString('Q3XElementClass', 'name', checkNotNull(name, 'name'))))
      failCall(kQ3ErrorRegistrationFailed, `a class already has the name ${show(name)}`);
    const methods = methodsOf(parseCallback(metaHandler, 'metaHandler') ?? (() => null));
    const custom = customClass(--lastType, name, isAttribute, parseInteger(size, 'sizeOfElement'), methods);
    customClasses.set(
      custom,
      withErrorCode(kQ3ErrorRegistrationFailed, () => registerSerializer(custom)),
    );
    addElementClass(custom);
    SESSION.atExit.push(() => unregister(custom));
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
  return register(false, elementType, name, sizeOfElement, metaHandler);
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
  return register(true, attributeType, creatorName, sizeOfElement, metaHandler);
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
