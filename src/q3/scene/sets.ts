/** The calls for sets of elements, and attribute sets. */
import { show } from '../../base/check.js';
import type { SharedObject } from '../../scene/object.js';
import { AttributeSet, type Attributes } from '../../scene/shading/attributes.js';
import { kQ3ErrorAttributeInvalidType, kQ3SharedTypeSet } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { submitCall, submitObject } from '../runtime/calls/submit.js';
import { booleanCall, createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { attributeName, parseAttribute } from '../runtime/elements/attributes.js';
import { elementClasses, storeElement, type ElementClass } from '../runtime/elements/element-classes.js';
import {
  addElement,
  advanceType,
  clearElement,
  customElements,
  ElementSet,
  elementTypes,
  emptyElements,
  getElement,
  hasElement,
} from '../runtime/elements/elements.js';
import { failCall } from '../runtime/errors/failure.js';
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
  return value instanceof AttributeSet ? checkHandle(value, AttributeSet) : checkHandle(value, ElementSet);
}

function isAttribute(type: TQ3AttributeType): boolean {
  return attributeName(type) !== undefined || elementClasses().get(type)?.isAttribute === true;
}

/** Apple's attribute sets take any element, so only a type that is not registered is refused. */
function attributeType(type: TQ3AttributeType): TQ3AttributeType {
  if (attributeName(type) || elementClasses().has(type)) return type;
  failCall(kQ3ErrorAttributeInvalidType, `the type ${show(type)} is not that of an attribute`);
}

/**
 * Returns the change that one attribute makes to the traversal state. A custom attribute makes none, so it is copied,
 * which validates it, and deleted at once.
 */
function drawnAttribute(type: TQ3AttributeType, data: unknown): Attributes {
  const name = attributeName(attributeType(type));
  if (name) return parseAttribute(name, data);
  const custom = elementClasses().get(type) as ElementClass;
  const value = custom.copyIn(data, undefined);
  custom.delete?.(value);
  return {};
}

/** Creates an empty set of elements. */
export function Q3Set_New(): TQ3SetObject {
  return createCall(() => new ElementSet());
}

/** Returns `kQ3SetTypeAttribute` for an attribute set, and `kQ3ObjectTypeInvalid` for a plain one. */
export function Q3Set_GetType(set: TQ3SetObject): TQ3ObjectType {
  return subtypeCall(set, kQ3SharedTypeSet);
}

/** Copies an element into a set, replacing any of the same type. */
export function Q3Set_Add(set: TQ3SetObject, type: TQ3ElementType, data: unknown): TQ3Status {
  return statusCall(() => addElement(setOf(set), type, data));
}

/** Copies an element out of a set, and fails if it has none of that type. */
export function Q3Set_Get(set: TQ3SetObject, type: TQ3ElementType, data: object): TQ3Status {
  return statusCall(() => getElement(setOf(set), type, data));
}

/** Returns whether a set has an element of a type. */
export function Q3Set_Contains(set: TQ3SetObject, type: TQ3ElementType): TQ3Boolean {
  return booleanCall(() => hasElement(setOf(set), type));
}

/** Removes a set's element of one type, if it has one. */
export function Q3Set_Clear(set: TQ3SetObject, type: TQ3ElementType): TQ3Status {
  return statusCall(() => clearElement(setOf(set), type));
}

/** Removes every element of a set. */
export function Q3Set_Empty(target: TQ3SetObject): TQ3Status {
  return statusCall(() => emptyElements(setOf(target)));
}

/** Advances `type` through the types in a set. `kQ3ElementTypeNone` starts and ends the iteration. */
export function Q3Set_GetNextElementType(set: TQ3SetObject, type: Ref<TQ3ElementType>): TQ3Status {
  return statusCall(() => advanceType(elementTypes(setOf(set)), type));
}

/** Sets one attribute in immediate mode. */
export function Q3Attribute_Submit(type: TQ3AttributeType, data: unknown, view: TQ3ViewObject): TQ3Status {
  return submitCall(
    view,
    (target) => AttributeSet.submit(drawnAttribute(type, data), target),
    () => {
      const set = new AttributeSet();
      addElement(set, attributeType(type), data);
      return set;
    },
  );
}

/** Creates an empty attribute set. */
export function Q3AttributeSet_New(): AttributeSet | null {
  return createCall(() => new AttributeSet());
}

/** Copies an attribute into a set: a struct, or a number or a shader by value. */
export function Q3AttributeSet_Add(attributeSet: TQ3AttributeSet, type: TQ3AttributeType, data: unknown): TQ3Status {
  return statusCall(() => addElement(checkHandle(attributeSet, AttributeSet), attributeType(type), data));
}

/** Returns whether a set has an attribute of a type. */
export function Q3AttributeSet_Contains(attributeSet: TQ3AttributeSet, type: TQ3AttributeType): TQ3Boolean {
  return booleanCall(() => hasElement(checkHandle(attributeSet, AttributeSet), type));
}

/** Copies an attribute out: into a struct, or into a `Ref` for a number or a new reference to a shader. */
export function Q3AttributeSet_Get(attributeSet: TQ3AttributeSet, type: TQ3AttributeType, data: object): TQ3Status {
  return statusCall(() => getElement(checkHandle(attributeSet, AttributeSet), attributeType(type), data));
}

/** Removes one attribute, so that it is inherited again. */
export function Q3AttributeSet_Clear(attributeSet: TQ3AttributeSet, type: TQ3AttributeType): TQ3Status {
  return statusCall(() => clearElement(checkHandle(attributeSet, AttributeSet), attributeType(type)));
}

/** Removes every attribute of a set. */
export function Q3AttributeSet_Empty(target: TQ3AttributeSet): TQ3Status {
  return statusCall(() => emptyElements(checkHandle(target, AttributeSet)));
}

/** Advances `type` through the attributes in a set. `kQ3AttributeTypeNone` starts and ends the iteration. */
export function Q3AttributeSet_GetNextAttributeType(source: TQ3AttributeSet, type: Ref<TQ3AttributeType>): TQ3Status {
  return statusCall(() => advanceType(elementTypes(checkHandle(source, AttributeSet)).filter(isAttribute), type));
}

/** Applies a set's attributes to what is submitted after it. */
export function Q3AttributeSet_Submit(attributeSet: TQ3AttributeSet, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => checkHandle(attributeSet, AttributeSet));
}

/**
 * Sets `result` to the child's attributes, plus those of the parent that the child lacks. `result` may be either input.
 */
export function Q3AttributeSet_Inherit(
  parent: TQ3AttributeSet,
  child: TQ3AttributeSet,
  result: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => {
    const [parentSet, childSet, merged] = [parent, child, result].map((set) => checkHandle(set, AttributeSet));
    const { data } = childSet.inherit(parentSet);
    const custom = customElements(childSet).map(
      ([elementClass, value]) => [elementClass, elementClass.duplicate(value)] as const,
    );
    for (const [elementClass, value] of customElements(parentSet)) {
      if (elementClass.inherit && !hasElement(childSet, elementClass.type))
        custom.push([elementClass, elementClass.inherit(value)]);
    }
    for (const [{ type }] of customElements(merged)) clearElement(merged, type);
    for (const [elementClass, value] of custom) storeElement(merged, elementClass, value);
    merged.setData(data);
  });
}
