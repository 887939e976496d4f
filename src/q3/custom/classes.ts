/** Registering custom elements and attributes. */
import { checkString, show } from '../../base/check.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { SharedObject } from '../../scene/object.js';
import { View } from '../../view/view.js';
import {
  kQ3ErrorBeginWriteAlreadyCalled,
  kQ3ErrorInvalidObjectClass,
  kQ3ErrorObjectClassInUse,
  kQ3ErrorRegistrationFailed,
  kQ3ErrorUnknownElementType,
  kQ3ErrorWriteStateInactive,
} from '../constants/index.js';
import { handle, need, put, struct, whole } from '../runtime/arguments/inputs.js';
import { attempt, query, SESSION, status } from '../runtime/calls/wrappers.js';
import { findClass } from '../runtime/classes/hierarchy.js';
import { addElementClass, elementClasses, removeElementClass } from '../runtime/elements/element-classes.js';
import { hasElement } from '../runtime/elements/elements.js';
import { failingAs, refuse } from '../runtime/errors/failure.js';
import { livingObjects } from '../runtime/objects/reference-counts.js';
import { DIVERSIONS } from '../runtime/calls/submit.js';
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
import { ElementTraversal, saveClass, Submission } from './serialization.js';

/** A class that the program has registered. */
export type TQ3XObjectClass = object | null;
/** Gives the program's method for a `kQ3XMethodType…` constant, or `null`. */
export type TQ3XMetaHandler = (methodType: TQ3XMethodType) => unknown;
/** Frees data that was submitted for writing. It is called whether or not the writing succeeded. */
export type TQ3XDataDeleteMethod<T = unknown> = (data: T) => void;

/** The bytes that each built-in attribute took in C, from type 1. */
const ATTRIBUTE_SIZES = [8, 8, 12, 4, 12, 12, 4, 12, 24, 4, 4];

/** The program's classes, each with the function that stops it being saved. */
const customs = /* @__PURE__ */ new Map<CustomClass, () => void>();
let lastType = 0;

function customOf(value: TQ3XObjectClass): CustomClass {
  if (customs.has(need(value, 'objectClass') as CustomClass)) return value as CustomClass;
  refuse(kQ3ErrorInvalidObjectClass, `objectClass is ${show(value)}; it must be a class that is registered`);
}

function unregister(custom: CustomClass): void {
  const stopSaving = customs.get(custom);
  if (!stopSaving) return;
  stopSaving();
  customs.delete(custom);
  removeElementClass(custom.type);
  attempt(null, () => custom.methods.unregister?.(custom));
}

function register(
  isAttribute: boolean,
  type: Ref<number>,
  name: string,
  size: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return query(null, () => {
    struct(type, 'the Ref for the type');
    elementClasses();
    if (findClass(checkString('Q3XElementClass', 'name', need(name, 'name'))))
      refuse(kQ3ErrorRegistrationFailed, `a class already has the name ${show(name)}`);
    const methods = methodsOf((methodType) => metaHandler?.(methodType));
    const custom = customClass(--lastType, name, isAttribute, whole(size, 'sizeOfElement'), methods);
    customs.set(
      custom,
      failingAs(kQ3ErrorRegistrationFailed, () => saveClass(custom)),
    );
    addElementClass(custom);
    SESSION.atExit.push(() => unregister(custom));
    put(type, custom.type);
    return custom;
  });
}

function traversalOf(view: TQ3ViewObject): ElementTraversal {
  const diversion = DIVERSIONS.get(handle(view, View));
  return diversion instanceof ElementTraversal
    ? diversion
    : refuse(kQ3ErrorWriteStateInactive, 'only a traverse method can submit data for writing');
}

/** Registers a class of elements until `Q3Exit`, and gives its new type. Files know it by its name. */
export function Q3XElementClass_Register(
  elementType: Ref<TQ3ElementType>,
  name: string,
  sizeOfElement: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return register(false, elementType, name, sizeOfElement, metaHandler);
}

/** Registers a class of attributes until `Q3Exit`, and gives its new type. Files know it by its name. */
export function Q3XAttributeClass_Register(
  attributeType: Ref<TQ3AttributeType>,
  creatorName: string,
  sizeOfElement: number,
  metaHandler: TQ3XMetaHandler | null,
): TQ3XObjectClass {
  return register(true, attributeType, creatorName, sizeOfElement, metaHandler);
}

/** Gives the size that a class was registered with, or that a built-in one had in C. */
export function Q3XElementType_GetElementSize(elementType: TQ3ElementType, sizeOfElement: Ref<number>): TQ3Status {
  return status(() =>
    put(
      sizeOfElement,
      ATTRIBUTE_SIZES[elementType - 1] ??
        elementClasses().get(elementType)?.size ??
        refuse(kQ3ErrorUnknownElementType, `the type ${show(elementType)} is not that of a registered element`),
    ),
  );
}

/** Gives the type of a registered class. */
export function Q3XObjectClass_GetType(objectClass: TQ3XObjectClass, theType: Ref<TQ3ObjectType>): TQ3Status {
  return status(() => put(theType, customOf(objectClass).type));
}

/** Removes a class, and fails while any object has an element of it. */
export function Q3XObjectHierarchy_UnregisterClass(objectClass: TQ3XObjectClass): TQ3Status {
  return status(() => {
    const custom = customOf(objectClass);
    if (livingObjects().some((object) => object instanceof SharedObject && hasElement(object, custom.type))) {
      refuse(kQ3ErrorObjectClassInUse, `an object still has an element of the class ${show(custom.name)}`);
    }
    unregister(custom);
  });
}

/** In a traverse method: has `data` passed to the write method. `size` is not relied on, as the writer measures it. */
export function Q3XView_SubmitWriteData<T>(
  view: TQ3ViewObject,
  size: TQ3Size,
  data: T,
  deleteData: TQ3XDataDeleteMethod<T> | null,
): TQ3Status {
  return status(() => {
    const traversal = traversalOf(view);
    whole(size, 'size');
    if (traversal.submission) refuse(kQ3ErrorBeginWriteAlreadyCalled, 'the element has already submitted its data');
    traversal.submission = new Submission(data, deleteData);
  });
}

/** In a traverse method: adds a sub-object for another class to write. It is read back inside an attribute set. */
export function Q3XView_SubmitSubObjectData<T>(
  view: TQ3ViewObject,
  objectClass: TQ3XObjectClass,
  size: number,
  data: T,
  deleteData: TQ3XDataDeleteMethod<T> | null,
): TQ3Status {
  return status(() => {
    const set = new AttributeSet();
    whole(size, 'size');
    set.elements.set(customOf(objectClass).name, new Submission(data, deleteData));
    traversalOf(view).submit(set);
  });
}
