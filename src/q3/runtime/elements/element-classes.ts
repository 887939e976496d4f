/** The classes of the elements that are not built-in attributes. Their values live in `SharedObject.elements`. */
import { checkString } from '../../../base/check.js';
import { CString } from '../../../scene/groups/list-groups.js';
import type { SharedObject } from '../../../scene/object.js';
import { cloneData } from '../../../scene/plain-data.js';
import { StoredObject, UnknownBinary, UnknownText } from '../../../scene/file-objects/unknown-object.js';
import {
  CEcNameElementName,
  CEcUrlElementName,
  kCEUrlOptionNone,
  kCEUrlOptionUseMap,
  kQ3AttributeTypeConstructiveSolidGeometryID,
  kQ3ElementTypeAttribute,
  kQ3ElementTypeNone,
  kQ3ObjectTypeElement,
  kQ3SolidGeometryObjE,
  kQ3SolidGeometryObjNone,
} from '../../constants/index.js';
import type { TCEUrlData } from '../../types/index.js';
import { deliver, struct, whole } from '../arguments/inputs.js';
import { addClass, findClass, removeClass } from '../classes/hierarchy.js';
import { attached, whenFreed } from '../objects/reference-counts.js';

/** How the values of one class of elements are copied. A method that fails throws, as `refuse` does. */
export interface ElementClass {
  readonly type: number;
  /** The key of its values in `SharedObject.elements`. */
  readonly name: string;
  readonly isAttribute: boolean;
  /** The bytes that a value took in C. */
  readonly size: number;
  /** The value to keep for the program's data. `old` is the one that it replaces, which is not then deleted. */
  copyIn(data: unknown, old: unknown): unknown;
  /** Writes a kept value to the program's `void*`. */
  copyOut(value: unknown, out: object): void;
  /** The value for a duplicate of its set. */
  duplicate(value: unknown): unknown;
  /** The value for a set that inherits it. Without this method it is not inherited. */
  inherit?(value: unknown): unknown;
  /** Hears that a value has been removed, or that its set has been freed. */
  delete?(value: unknown): void;
}

/** A class whose values are plain data that `parse` checks and copies. */
function plainClass(type: number, name: string, isAttribute: boolean, parse: (data: unknown) => unknown): ElementClass {
  return {
    type,
    name,
    isAttribute,
    size: 4,
    copyIn: parse,
    copyOut: (value, out) => deliver(out, cloneData(value)),
    duplicate: (value) => cloneData(value),
  };
}

/** A link is kept in the form that `qd3d/io` reads and writes. */
function urlClass(): ElementClass {
  return {
    type: URL_ELEMENT,
    name: CEcUrlElementName,
    isAttribute: false,
    size: 12,
    copyIn(data) {
      const { url, description, options = kCEUrlOptionNone } = struct(data as TCEUrlData, 'urlData');
      const fields = [checkString('TCEUrlData', 'url', url), whole(options, 'options', 0, kCEUrlOptionUseMap)];
      return new StoredObject(CEcUrlElementName, fields, description == null ? [] : [new CString(description)]);
    },
    copyOut(value, out) {
      const { data, subObjects } = value as StoredObject;
      const [url, options] = data as [string, number];
      const description = subObjects.find((object) => object instanceof CString)?.data ?? null;
      deliver(out, { url, description, options });
    },
    duplicate: (value) => value,
  };
}

/** The types of the name and URL elements, `'cena'` and `'ceur'`. Apple's were assigned at run time. */
export const NAME_ELEMENT = 0x63656e61;
export const URL_ELEMENT = 0x63657572;

let registered: Map<number, ElementClass> | null = null;

/** Every class, by type. The first use also enters the built-in ones in the class hierarchy. */
export function elementClasses(): ReadonlyMap<number, ElementClass> {
  if (registered) return registered;
  registered = new Map();
  addElementClass(
    plainClass(NAME_ELEMENT, CEcNameElementName, false, (name) => checkString('NameElement', 'name', name)),
  );
  addElementClass(urlClass());
  addElementClass(
    plainClass(kQ3AttributeTypeConstructiveSolidGeometryID, 'ConstructiveSolidGeometryID', true, (id) =>
      whole(id, 'the CSG ID', kQ3SolidGeometryObjNone, kQ3SolidGeometryObjE),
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

/** Whether a value is the data of a class that was not registered when its file was read. */
export function isUnread(value: unknown): boolean {
  return value instanceof UnknownText || value instanceof UnknownBinary;
}

/** The registered class of the values that are kept under a name. */
export function elementClassNamed(name: string): ElementClass | undefined {
  return elementClasses().get(findClass(name)?.type ?? kQ3ElementTypeNone);
}

/** Tells their classes that all of an object's elements are gone. */
function deleteElements(host: SharedObject): void {
  // The elements of a shape that has a set belong to the set.
  if (attached(host, 'set')) return;
  for (const [name, value] of host.elements) if (!isUnread(value)) elementClassNamed(name)?.delete?.(value);
}

/** Keeps a value that its class has already copied, and sees that it is deleted with its host. */
export function keepElement(host: SharedObject, elementClass: ElementClass, value: unknown): void {
  host.elements.set(elementClass.name, value);
  if (elementClass.delete) whenFreed(host, deleteElements);
}
