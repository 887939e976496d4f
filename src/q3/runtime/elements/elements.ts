/**
 * Adds, reads and removes the elements of sets and shapes. Built-in attributes are stored in an `AttributeSet`, the
 * name element in the object's `name`, and all others in its `elements`. A shape shares the last two with its set.
 */
import { show } from '../../../base/check.js';
import type { LeafType } from '../../../scene/leaf-type.js';
import { SharedObject, type CopyOf } from '../../../scene/object.js';
import { AttributeSet } from '../../../scene/shading/attributes.js';
import {
  kQ3ElementTypeNone,
  kQ3ErrorAttributeNotContained,
  kQ3ErrorUnknownElementType,
} from '../../constants/index.js';
import { checkStruct } from '../arguments/inputs.js';
import { checkNumber } from '../arguments/numbers.js';
import { outputAny, outputValue } from '../arguments/outputs.js';
import { classNameOf } from '../classes/class-name.js';
import { failCall } from '../errors/failure.js';
import { copyExtraFields } from '../objects/extra-fields.js';
import { attach, attachmentOf, finalizeUnreachable } from '../objects/reference-counts.js';
import type { Ref } from '../../types/index.js';
import { ATTRIBUTE_NAMES, attributeName, parseAttribute } from './attributes.js';
import {
  elementClasses,
  elementClassNamed,
  isUnknownData,
  NAME_ELEMENT,
  storeElement,
  type ElementClass,
} from './element-classes.js';

/** A set that is not an attribute set, and so cannot be drawn. */
export class ElementSet extends SharedObject {
  constructor(readonly attributes = new AttributeSet()) {
    super();
  }

  override get leafType(): LeafType {
    return 'Set';
  }

  override references(): readonly SharedObject[] {
    return [this.attributes];
  }

  copy(copyOf: CopyOf): SharedObject {
    return new ElementSet(copyOf(this.attributes));
  }
}

/** Returns the object that owns the elements: a shape's set if it has one, and otherwise the object itself. */
function elementOwner(object: SharedObject): SharedObject {
  return attachmentOf<SharedObject>(object, 'set') ?? object;
}

function builtInAttributes(object: SharedObject): AttributeSet | null {
  const owner = elementOwner(object);
  if (owner instanceof ElementSet) return owner.attributes;
  return owner instanceof AttributeSet ? owner : null;
}

function classOfElement(type: number): ElementClass {
  return (
    elementClasses().get(type) ??
    failCall(kQ3ErrorUnknownElementType, `the type ${show(type)} is not that of a registered element`)
  );
}

/** Returns the class and the value of each entry of `elements` whose class is registered. */
export function customElements(object: SharedObject): [ElementClass, unknown][] {
  if (!object.hasElements) return [];
  return [...object.elements].flatMap(([name, value]): [ElementClass, unknown][] => {
    const elementClass = elementClassNamed(name);
    return elementClass && !isUnknownData(value) ? [[elementClass, value]] : [];
  });
}

/** Returns a shape's set. The first call creates it, sharing the elements that the shape already has. */
export function setOfShape(shape: SharedObject): SharedObject {
  const set = attachmentOf<SharedObject>(shape, 'set') ?? new ElementSet();
  set.shareMetadata(shape);
  attach(shape, 'set', set);
  for (const [elementClass, value] of customElements(set)) storeElement(set, elementClass, value);
  return set;
}

/** Returns an object's set, or `null` if it has never had an element. */
export function existingSetOf(object: SharedObject): SharedObject | null {
  return (
    attachmentOf<SharedObject>(object, 'set') ??
    (object.hasElements || object.name !== null ? setOfShape(object) : null)
  );
}

/** Replaces a shape's elements with those of a set, or with none. */
export function replaceSet(shape: SharedObject, set: SharedObject | null): void {
  const old = attachmentOf(shape, 'set');
  if (!old) emptyElements(shape);
  shape.shareMetadata(set);
  attach(shape, 'set', set);
  shape.edited();
  finalizeUnreachable([old]);
}

/** Returns the types of an object's elements, in ascending unsigned order. */
export function elementTypes(object: SharedObject): number[] {
  return [
    ...(builtInAttributes(object)?.types.map((name) => ATTRIBUTE_NAMES.indexOf(name) + 1) ?? []),
    ...(object.name === null ? [] : [NAME_ELEMENT]),
    ...customElements(object).map(([{ type }]) => type),
  ].sort((a, b) => (a >>> 0) - (b >>> 0));
}

export function hasElement(object: SharedObject, type: number): boolean {
  const name = attributeName(type);
  if (name) return builtInAttributes(object)?.has(name) ?? false;
  if (type === NAME_ELEMENT) return object.name !== null;
  return customElements(object).some(([elementClass]) => elementClass.type === type);
}

export function addElement(object: SharedObject, type: number, data: unknown): void {
  const name = attributeName(type);
  if (name) {
    const values = parseAttribute(name, data);
    const attributes = builtInAttributes(object) ?? (setOfShape(object) as ElementSet).attributes;
    attributes.set(values);
    if (attributes === object) return;
  } else {
    const elementClass = classOfElement(type);
    if (type === NAME_ELEMENT) object.name = elementClass.copyIn(data, object.name) as string;
    else {
      const old = hasElement(object, type) ? object.elements.get(elementClass.name) : undefined;
      storeElement(elementOwner(object), elementClass, elementClass.copyIn(data, old));
    }
  }
  object.edited();
}

export function getElement(object: SharedObject, type: number, out: object): void {
  const name = attributeName(type);
  const elementClass = name ? null : classOfElement(type);
  if (!hasElement(object, type))
    failCall(kQ3ErrorAttributeNotContained, `the ${classNameOf(object)} has no ${name ?? elementClass?.name}`);
  if (name) outputAny(out, builtInAttributes(object)?.get(name));
  else elementClass?.copyOut(type === NAME_ELEMENT ? object.name : object.elements.get(elementClass.name), out);
}

/** Removes one element. It is no error if it is not there. */
export function clearElement(object: SharedObject, type: number): void {
  const name = attributeName(type);
  const elementClass = name ? null : classOfElement(type);
  if (!hasElement(object, type)) return;
  if (name) builtInAttributes(object)?.delete(name);
  else if (type === NAME_ELEMENT) object.name = null;
  else if (elementClass) {
    const value = object.elements.get(elementClass.name);
    object.elements.delete(elementClass.name);
    elementClass.delete?.(value);
  }
  object.edited();
}

export function emptyElements(object: SharedObject): void {
  for (const type of elementTypes(object)) clearElement(object, type);
  if (!object.hasElements) return;
  // The remaining entries have no registered class, so there is no delete method to call.
  object.elements.clear();
  object.edited();
}

/** Advances a `Ref` to the next of the sorted `types`. `kQ3ElementTypeNone` both starts and ends the iteration. */
export function advanceType(types: readonly number[], type: Ref<number>): void {
  const { value } = checkStruct(type, 'the Ref for the type');
  const current = checkNumber(value ?? kQ3ElementTypeNone, 'the type') >>> 0;
  outputValue(type, types.find((next) => next >>> 0 > current) ?? kQ3ElementTypeNone);
}

/** A temporary container for duplicating several objects together, so that an object they share is copied once. */
class ObjectList extends SharedObject {
  constructor(readonly objects: readonly SharedObject[]) {
    super();
  }

  override references(): readonly SharedObject[] {
    return this.objects;
  }

  copy(copyOf: CopyOf): SharedObject {
    return new ObjectList(this.objects.map(copyOf));
  }
}

/** Returns a deep copy that includes the sets of shapes. Custom elements are copied by the methods of their classes. */
export function duplicateWithElements(original: SharedObject): SharedObject {
  const reachable = new Set([original]);
  for (const object of reachable) {
    for (const member of object.references()) reachable.add(member);
    reachable.add(elementOwner(object));
  }
  const { objects } = new ObjectList([...reachable]).duplicate();
  const copies = new Map([...reachable].map((object, i) => [object, objects[i]]));
  for (const [from, to] of copies) {
    copyExtraFields(from, to);
    const owner = copies.get(elementOwner(from)) as SharedObject;
    if (owner !== to) {
      to.shareMetadata(owner);
      attach(to, 'set', owner);
    } else {
      for (const [elementClass, value] of customElements(to))
        storeElement(to, elementClass, elementClass.duplicate(value));
    }
  }
  return objects[0];
}
