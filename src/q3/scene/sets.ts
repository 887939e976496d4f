/** Sets of elements, and attribute sets. */
import { show } from '../../base/check.js';
import { AttributeSet, type Attributes } from '../../scene/shading/attributes.js';
import type { SharedObject } from '../../scene/object.js';
import { kQ3ErrorAttributeInvalidType, kQ3SharedTypeSet } from '../constants/index.js';
import { handle } from '../runtime/arguments/inputs.js';
import { attributeName, unpackAttribute } from '../runtime/elements/attributes.js';
import { create, predicate, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { elementClasses, keepElement, type ElementClass } from '../runtime/elements/element-classes.js';
import {
  addElement,
  clearElement,
  customElements,
  ElementSet,
  elementTypes,
  emptyElements,
  getElement,
  hasElement,
  nextType,
} from '../runtime/elements/elements.js';
import { refuse } from '../runtime/errors/failure.js';
import { submitEither, submitObject } from '../runtime/calls/submit.js';
import type {
  Ref,
  TQ3AttributeSet,
  TQ3AttributeType,
  TQ3Boolean,
  TQ3ElementType,
  TQ3ObjectType,
  TQ3SetObject,
  TQ3Status,
  TQ3ViewObject,
} from '../types/index.js';

function setOf(value: TQ3SetObject): SharedObject {
  return value instanceof AttributeSet ? handle(value, AttributeSet) : handle(value, ElementSet);
}

function isAttribute(type: TQ3AttributeType): boolean {
  return attributeName(type) !== undefined || elementClasses().get(type)?.isAttribute === true;
}

/** Apple's attribute sets take any element, so only a type that is not registered is refused. */
function attributeType(type: TQ3AttributeType): TQ3AttributeType {
  if (attributeName(type) || elementClasses().has(type)) return type;
  refuse(kQ3ErrorAttributeInvalidType, `the type ${show(type)} is not that of an attribute`);
}

/** What one attribute changes in drawing. A custom one changes nothing, so it is deleted as soon as it is copied. */
function drawnAttribute(type: TQ3AttributeType, data: unknown): Attributes {
  const name = attributeName(attributeType(type));
  if (name) return unpackAttribute(name, data);
  const custom = elementClasses().get(type) as ElementClass;
  const value = custom.copyIn(data, undefined);
  custom.delete?.(value);
  return {};
}

/** Makes an empty set of elements. */
export function Q3Set_New(): TQ3SetObject {
  return create(() => new ElementSet());
}

/** Gives `kQ3SetTypeAttribute` for an attribute set, and `kQ3ObjectTypeInvalid` for a plain one. */
export function Q3Set_GetType(set: TQ3SetObject): TQ3ObjectType {
  return typeBelow(set, kQ3SharedTypeSet);
}

/** Copies an element into a set, over any of the same type. */
export function Q3Set_Add(set: TQ3SetObject, type: TQ3ElementType, data: unknown): TQ3Status {
  return status(() => addElement(setOf(set), type, data));
}

/** Copies an element out of a set, and fails if it has none of that type. */
export function Q3Set_Get(set: TQ3SetObject, type: TQ3ElementType, data: object): TQ3Status {
  return status(() => getElement(setOf(set), type, data));
}

/** Whether a set has an element of a type. */
export function Q3Set_Contains(set: TQ3SetObject, type: TQ3ElementType): TQ3Boolean {
  return predicate(() => hasElement(setOf(set), type));
}

/** Removes a set's element of one type, if it has one. */
export function Q3Set_Clear(set: TQ3SetObject, type: TQ3ElementType): TQ3Status {
  return status(() => clearElement(setOf(set), type));
}

/** Removes every element of a set. */
export function Q3Set_Empty(target: TQ3SetObject): TQ3Status {
  return status(() => emptyElements(setOf(target)));
}

/** Steps through the types in a set, from `kQ3ElementTypeNone` and back to it. */
export function Q3Set_GetNextElementType(set: TQ3SetObject, type: Ref<TQ3ElementType>): TQ3Status {
  return status(() => nextType(elementTypes(setOf(set)), type));
}

/** Sets one attribute in immediate mode. */
export function Q3Attribute_Submit(type: TQ3AttributeType, data: unknown, view: TQ3ViewObject): TQ3Status {
  return submitEither(
    view,
    (target) => AttributeSet.submit(drawnAttribute(type, data), target),
    () => {
      const set = new AttributeSet();
      addElement(set, attributeType(type), data);
      return set;
    },
  );
}

/** Makes an empty attribute set. */
export function Q3AttributeSet_New(): AttributeSet | null {
  return create(() => new AttributeSet());
}

/** Copies an attribute into a set: a struct, or a number or a shader by value. */
export function Q3AttributeSet_Add(attributeSet: TQ3AttributeSet, type: TQ3AttributeType, data: unknown): TQ3Status {
  return status(() => addElement(handle(attributeSet, AttributeSet), attributeType(type), data));
}

/** Whether a set has an attribute of a type. */
export function Q3AttributeSet_Contains(attributeSet: TQ3AttributeSet, type: TQ3AttributeType): TQ3Boolean {
  return predicate(() => hasElement(handle(attributeSet, AttributeSet), type));
}

/** Copies an attribute out: into a struct, or into a `Ref` for a number or a new reference to a shader. */
export function Q3AttributeSet_Get(attributeSet: TQ3AttributeSet, type: TQ3AttributeType, data: object): TQ3Status {
  return status(() => getElement(handle(attributeSet, AttributeSet), attributeType(type), data));
}

/** Removes one attribute, so that it is inherited again. */
export function Q3AttributeSet_Clear(attributeSet: TQ3AttributeSet, type: TQ3AttributeType): TQ3Status {
  return status(() => clearElement(handle(attributeSet, AttributeSet), attributeType(type)));
}

/** Removes every attribute of a set. */
export function Q3AttributeSet_Empty(target: TQ3AttributeSet): TQ3Status {
  return status(() => emptyElements(handle(target, AttributeSet)));
}

/** Steps through the attributes in a set, from `kQ3AttributeTypeNone` and back to it. */
export function Q3AttributeSet_GetNextAttributeType(source: TQ3AttributeSet, type: Ref<TQ3AttributeType>): TQ3Status {
  return status(() => nextType(elementTypes(handle(source, AttributeSet)).filter(isAttribute), type));
}

/** Applies a set's attributes to what is submitted after it. */
export function Q3AttributeSet_Submit(attributeSet: TQ3AttributeSet, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => handle(attributeSet, AttributeSet));
}

/** Makes `result` hold the child's attributes, and those of the parent that the child lacks. It may be either. */
export function Q3AttributeSet_Inherit(
  parent: TQ3AttributeSet,
  child: TQ3AttributeSet,
  result: TQ3AttributeSet,
): TQ3Status {
  return status(() => {
    const [above, below, merged] = [parent, child, result].map((set) => handle(set, AttributeSet));
    const { data } = below.inherit(above);
    const custom = customElements(below).map(
      ([elementClass, value]) => [elementClass, elementClass.duplicate(value)] as const,
    );
    for (const [elementClass, value] of customElements(above)) {
      if (elementClass.inherit && !hasElement(below, elementClass.type))
        custom.push([elementClass, elementClass.inherit(value)]);
    }
    for (const [{ type }] of customElements(merged)) clearElement(merged, type);
    for (const [elementClass, value] of custom) keepElement(merged, elementClass, value);
    merged.setData(data);
  });
}
