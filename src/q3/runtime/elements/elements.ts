/**
 * The elements of sets and shapes. Built-in attributes live in an `AttributeSet`, the name element is the object's
 * `name`, and all others are in its `elements`. A shape and its set share the last two.
 */
import { show } from '../../../base/check.js';
import { AttributeSet } from '../../../scene/shading/attributes.js';
import { SharedObject, type CopyOf } from '../../../scene/object.js';
import {
  kQ3ElementTypeNone,
  kQ3ErrorAttributeNotContained,
  kQ3ErrorUnknownElementType,
} from '../../constants/index.js';
import type { Ref } from '../../types/index.js';
import { deliver, put, struct } from '../arguments/inputs.js';
import { ATTRIBUTE_NAMES, attributeName, unpackAttribute } from './attributes.js';
import { classNameOf } from '../classes/class-name.js';
import {
  elementClasses,
  elementClassNamed,
  isUnread,
  keepElement,
  NAME_ELEMENT,
  type ElementClass,
} from './element-classes.js';
import { copyExtras } from '../objects/extra-fields.js';
import { refuse } from '../errors/failure.js';
import { attach, attached, dropped } from '../objects/reference-counts.js';
import type { LeafType } from '../../../scene/leaf-type.js';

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

/** Where the elements of a set or a shape are: in the shape's set, if it has one. */
function homeOf(host: SharedObject): SharedObject {
  return attached<SharedObject>(host, 'set') ?? host;
}

function builtIns(host: SharedObject): AttributeSet | null {
  const home = homeOf(host);
  return home instanceof ElementSet ? home.attributes : home instanceof AttributeSet ? home : null;
}

function classOfElement(type: number): ElementClass {
  return (
    elementClasses().get(type) ??
    refuse(kQ3ErrorUnknownElementType, `the type ${show(type)} is not that of a registered element`)
  );
}

/** The classes and values of the elements in `elements` whose classes are registered. */
export function customElements(host: SharedObject): [ElementClass, unknown][] {
  if (!host.hasElements) return [];
  return [...host.elements].flatMap(([name, value]): [ElementClass, unknown][] => {
    const elementClass = elementClassNamed(name);
    return elementClass && !isUnread(value) ? [[elementClass, value]] : [];
  });
}

/** The set of a shape, which is made around its elements the first time. */
export function setOfShape(shape: SharedObject): SharedObject {
  const set = attached<SharedObject>(shape, 'set') ?? new ElementSet();
  set.shareMetadata(shape);
  attach(shape, 'set', set);
  for (const [elementClass, value] of customElements(set)) keepElement(set, elementClass, value);
  return set;
}

/** Gives a shape the elements of a set, or none, in place of those that it has. */
export function useSet(shape: SharedObject, set: SharedObject | null): void {
  const old = attached(shape, 'set');
  if (!old) emptyElements(shape);
  shape.shareMetadata(set);
  attach(shape, 'set', set);
  shape.edited();
  dropped([old]);
}

/** The types that a set or a shape has, in ascending order. */
export function elementTypes(host: SharedObject): number[] {
  return [
    ...(builtIns(host)?.types.map((name) => ATTRIBUTE_NAMES.indexOf(name) + 1) ?? []),
    ...(host.name === null ? [] : [NAME_ELEMENT]),
    ...customElements(host).map(([{ type }]) => type),
  ].sort((a, b) => (a >>> 0) - (b >>> 0));
}

export function hasElement(host: SharedObject, type: number): boolean {
  const name = attributeName(type);
  if (name) return builtIns(host)?.has(name) ?? false;
  if (type === NAME_ELEMENT) return host.name !== null;
  return customElements(host).some(([elementClass]) => elementClass.type === type);
}

export function addElement(host: SharedObject, type: number, data: unknown): void {
  const name = attributeName(type);
  if (name) {
    const values = unpackAttribute(name, data);
    const attributes = builtIns(host) ?? (setOfShape(host) as ElementSet).attributes;
    attributes.set(values);
    if (attributes === host) return;
  } else {
    const elementClass = classOfElement(type);
    if (type === NAME_ELEMENT) host.name = elementClass.copyIn(data, host.name) as string;
    else {
      const old = hasElement(host, type) ? host.elements.get(elementClass.name) : undefined;
      keepElement(homeOf(host), elementClass, elementClass.copyIn(data, old));
    }
  }
  host.edited();
}

export function getElement(host: SharedObject, type: number, out: object): void {
  const name = attributeName(type);
  const elementClass = name ? null : classOfElement(type);
  if (!hasElement(host, type))
    refuse(kQ3ErrorAttributeNotContained, `the ${classNameOf(host)} has no ${name ?? elementClass?.name}`);
  if (name) deliver(out, builtIns(host)?.get(name));
  else elementClass?.copyOut(type === NAME_ELEMENT ? host.name : host.elements.get(elementClass.name), out);
}

/** Removes one element. It is no error if it is not there. */
export function clearElement(host: SharedObject, type: number): void {
  const name = attributeName(type);
  const elementClass = name ? null : classOfElement(type);
  if (!hasElement(host, type)) return;
  if (name) builtIns(host)?.delete(name);
  else if (type === NAME_ELEMENT) host.name = null;
  else if (elementClass) {
    const value = host.elements.get(elementClass.name);
    host.elements.delete(elementClass.name);
    elementClass.delete?.(value);
  }
  host.edited();
}

export function emptyElements(host: SharedObject): void {
  for (const type of elementTypes(host)) clearElement(host, type);
  if (!host.hasElements) return;
  // What remains has no registered class.
  host.elements.clear();
  host.edited();
}

/** Steps a `Ref` to the next of `types`. It starts from none, and ends with none. */
export function nextType(types: readonly number[], type: Ref<number>): void {
  const current = struct(type, 'the Ref for the type').value >>> 0;
  put(type, types.find((next) => next >>> 0 > current) ?? kQ3ElementTypeNone);
}

/** Has several objects duplicated as one, so that what they share is copied once. */
class Bundle extends SharedObject {
  constructor(readonly objects: readonly SharedObject[]) {
    super();
  }

  override references(): readonly SharedObject[] {
    return this.objects;
  }

  copy(copyOf: CopyOf): SharedObject {
    return new Bundle(this.objects.map(copyOf));
  }
}

/** A deep copy that takes in the sets of shapes, and in which each custom element has been copied by its class. */
export function duplicateWithElements(original: SharedObject): SharedObject {
  const reached = new Set([original]);
  for (const object of reached) {
    for (const member of object.references()) reached.add(member);
    reached.add(homeOf(object));
  }
  const { objects } = new Bundle([...reached]).duplicate();
  const copies = new Map([...reached].map((object, i) => [object, objects[i]]));
  for (const [from, to] of copies) {
    copyExtras(from, to);
    const home = copies.get(homeOf(from)) as SharedObject;
    if (home !== to) {
      to.shareMetadata(home);
      attach(to, 'set', home);
    } else {
      for (const [elementClass, value] of customElements(to))
        keepElement(to, elementClass, elementClass.duplicate(value));
    }
  }
  return objects[0];
}
