/**
 * The registry of element classes, apart from the built-in attributes. Their values are stored in
 * `SharedObject.elements`.
 */
import { checkString } from '../../../base/check.js';
import { StoredObject, UnknownBinary, UnknownText } from '../../../scene/file-objects/unknown-object.js';
import { CString } from '../../../scene/groups/list-groups.js';
import type { SharedObject } from '../../../scene/object.js';
import { cloneData } from '../../../scene/plain-data.js';
import {
  CEcNameElementName,
  CEcUrlElementName,
  kCEUrlOptionNone,
  kCEUrlOptionUseMap,
  kQ3AttributeTypeConstructiveSolidGeometryID,
  kQ3ElementTypeAttribute,
  kQ3ElementTypeDepthBits,
  kQ3ElementTypeNone,
  kQ3ObjectTypeElement,
  kQ3SolidGeometryObjE,
  kQ3SolidGeometryObjNone,
} from '../../constants/index.js';
import { checkStruct, parseInteger } from '../arguments/inputs.js';
import { outputAny } from '../arguments/outputs.js';
import { addClass, findClass, removeClass } from '../classes/hierarchy.js';
import { addFinalizer, attachmentOf } from '../objects/reference-counts.js';
import type { TCEUrlData } from '../../types/index.js';

/** Describes how the values of one element class are copied and deleted. A method reports failure with `failCall`. */
export interface ElementClass {
  readonly type: number;
  /** The key of its values in `SharedObject.elements`. */
  readonly name: string;
  readonly isAttribute: boolean;
  /** The size of a value in C, in bytes. */
  readonly size: number;
  /**
   * Returns the value to store for the program's data. If it replaces `old`, this method disposes of that, and `delete`
   * is not called.
   */
  copyIn(data: unknown, old: unknown): unknown;
  /** Copies a stored value to the program's `void*`. */
  copyOut(value: unknown, out: object): void;
  /** Returns the value to store in a duplicate of its set. */
  duplicate(value: unknown): unknown;
  /** Returns the value to store in a set that inherits it. A class without this method is not inherited. */
  inherit?(value: unknown): unknown;
  /** Is called when a value has been removed, or its set has been freed. */
  delete?(value: unknown): void;
}

/** Creates a class whose values are plain data, which `parse` checks and copies. */
function plainClass(type: number, name: string, isAttribute: boolean, parse: (data: unknown) => unknown): ElementClass {
  return {
    type,
    name,
    isAttribute,
    size: 4,
    copyIn: parse,
    copyOut: (value, out) => outputAny(out, cloneData(value)),
    duplicate: (value) => cloneData(value),
  };
}

/** Creates the URL element's class. A value is stored as the `StoredObject` that `qd3d/io` reads and writes. */
function urlClass(): ElementClass {
  return {
    type: URL_ELEMENT,
    name: CEcUrlElementName,
    isAttribute: false,
    size: 12,
    copyIn(data) {
      const { url, description, options = kCEUrlOptionNone } = checkStruct(data as TCEUrlData, 'urlData');
      const fields = [checkString('TCEUrlData', 'url', url), parseInteger(options, 'options', 0, kCEUrlOptionUseMap)];
      return new StoredObject(CEcUrlElementName, fields, description == null ? [] : [new CString(description)]);
    },
    copyOut(value, out) {
      const { data, subObjects } = value as StoredObject;
      const [url, options] = data as [string, number];
      const description = subObjects.find((object) => object instanceof CString)?.data ?? null;
      outputAny(out, { url, description, options });
    },
    duplicate: (value) => value,
  };
}

/** The types of the name and URL elements, `'cena'` and `'ceur'`. Apple's were assigned at run time. */
export const NAME_ELEMENT = 0x63656e61;
export const URL_ELEMENT = 0x63657572;

let registered: Map<number, ElementClass> | null = null;

/** Returns every element class, by type. The first call also adds the built-in ones to the class hierarchy. */
export function elementClasses(): ReadonlyMap<number, ElementClass> {
  if (registered) return registered;
  registered = new Map();
  addElementClass(
    plainClass(NAME_ELEMENT, CEcNameElementName, false, (name) => checkString('NameElement', 'name', name)),
  );
  addElementClass(urlClass());
  addElementClass(plainClass(kQ3ElementTypeDepthBits, 'DepthBits', false, (bits) => parseInteger(bits, 'the depth')));
  addElementClass(
    plainClass(kQ3AttributeTypeConstructiveSolidGeometryID, 'ConstructiveSolidGeometryID', true, (id) =>
      parseInteger(id, 'the CSG ID', kQ3SolidGeometryObjNone, kQ3SolidGeometryObjE),
    ),
  );
  return registered;
}

export function addElementClass(elementClass: ElementClass): void {
  const { type, name, isAttribute } = elementClass;
  elementClasses();
  registered?.set(type, elementClass);
  addClass(type, name, isAttribute ? kQ3ElementTypeAttribute : kQ3ObjectTypeElement);
}

export function removeElementClass(type: number): void {
  if (registered?.delete(type)) removeClass(type);
}

/** Returns whether a value is raw file data, whose class was not registered when the file was read. */
export function isUnknownData(value: unknown): boolean {
  return value instanceof UnknownText || value instanceof UnknownBinary;
}

/** Returns the registered class for a key of `SharedObject.elements`. */
export function elementClassNamed(name: string): ElementClass | undefined {
  return elementClasses().get(findClass(name)?.type ?? kQ3ElementTypeNone);
}

/** The finalizer that calls the delete method of each of an object's elements. */
function deleteElements(object: SharedObject): void {
  // The elements of a shape that has a set belong to the set.
  if (attachmentOf(object, 'set')) return;
  for (const [name, value] of object.elements) if (!isUnknownData(value)) elementClassNamed(name)?.delete?.(value);
}

/** Stores a value that its class has already copied, and arranges for it to be deleted when the object is freed. */
export function storeElement(object: SharedObject, elementClass: ElementClass, value: unknown): void {
  object.elements.set(elementClass.name, value);
  if (elementClass.delete) addFinalizer(object, deleteElements);
}
