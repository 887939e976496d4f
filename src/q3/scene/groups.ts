/** The calls that apply to any group, and to its positions. */
import { checkInteger, show } from '../../base/check.js';
import { Group, type GroupPosition } from '../../scene/groups/group.js';
import { InfoGroup, LightGroup } from '../../scene/groups/list-groups.js';
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorInvalidObjectForGroup,
  kQ3ErrorInvalidPositionForGroup,
  kQ3ShapeTypeGroup,
} from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkStruct } from '../runtime/arguments/inputs.js';
import { outputHandle, outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { classNameOf, isShared } from '../runtime/classes/class-name.js';
import { isOfType, subtypeCall } from '../runtime/classes/hierarchy.js';
import { failCall, withErrorCode } from '../runtime/errors/failure.js';
import { cacheOwner, finalizeUnreachable, retain } from '../runtime/objects/reference-counts.js';
import type { Ref, TQ3GroupObject, TQ3GroupPosition, TQ3Object, TQ3ObjectType, TQ3Status } from '../types/index.js';

type MemberFilter = (member: SharedObject) => boolean;

const anyMember: MemberFilter = () => true;

function ofType(type: TQ3ObjectType): MemberFilter {
  checkInteger('Group', 'isType', type, -(2 ** 31), 2 ** 32 - 1);
  return (member) => isOfType(member, type);
}

function sameAs(object: TQ3Object): MemberFilter {
  const wanted = checkHandle(object, SharedObject);
  return (member) => member === wanted;
}

function positionIn(group: Group, position: TQ3GroupPosition): GroupPosition {
  if ((position as GroupPosition | null)?.group === group) return position as GroupPosition;
  failCall(
    kQ3ErrorInvalidPositionForGroup,
    `the position is ${position ? 'not in this group, or has been removed' : show(position)}`,
  );
}

/** Checks that an object can be a member of a group, and calls `add` to insert it. */
function addMember<T>(group: Group, object: TQ3Object, add: (member: SharedObject) => T): T {
  const member = checkHandle(object, SharedObject);
  if (!isShared(member))
    failCall(kQ3ErrorInvalidObjectForGroup, `a ${classNameOf(member)} cannot be a member of a group`);
  const result = withErrorCode(kQ3ErrorInvalidObjectForGroup, () => add(member));
  cacheOwner(member, group);
  return result;
}

function insert(
  value: TQ3GroupObject,
  object: TQ3Object,
  side?: 'before' | 'after',
  position: TQ3GroupPosition = null,
): GroupPosition | null {
  return valueCall(null, () => {
    const group = checkHandle(value, Group);
    const where = side && { [side]: positionIn(group, position) };
    return addMember(group, object, (member) => group.insert(member, where));
  });
}

/**
 * Stores in `out` the nearest position that matches, or `null`. The search starts at one end or after the position in
 * `out`.
 */
function findPosition(
  value: TQ3GroupObject,
  from: 'first' | 'last' | 'next' | 'previous',
  matches: MemberFilter,
  out: Ref<TQ3GroupPosition>,
): void {
  const group = checkHandle(value, Group);
  const step = from === 'first' || from === 'next' ? 'next' : 'previous';
  let position =
    from === 'first' || from === 'last' ? group[from] : positionIn(group, checkStruct(out, 'position').value)[from];
  while (position && !matches(position.object)) position = position[step];
  outputValue(out, position);
}

function removeAll(value: TQ3GroupObject, matches: MemberFilter): void {
  const group = checkHandle(value, Group);
  finalizeUnreachable(
    group
      .positions()
      .filter(({ object }) => matches(object))
      .map((position) => group.remove(position)),
  );
}

/** Creates an empty group, which holds any shared object and is not drawn. */
export function Q3Group_New(): Group | null {
  return createCall(() => new Group());
}

/** Creates an empty group for lights. */
export function Q3LightGroup_New(): LightGroup | null {
  return createCall(() => new LightGroup());
}

/** Creates an empty group for strings. */
export function Q3InfoGroup_New(): InfoGroup | null {
  return createCall(() => new InfoGroup());
}

/** Returns the type of a group: display, light or info, or invalid for a plain group. */
export function Q3Group_GetType(group: TQ3GroupObject): TQ3ObjectType {
  return subtypeCall(group, kQ3ShapeTypeGroup);
}

/** Adds an object at the end, and returns its position. The group takes its own reference. */
export function Q3Group_AddObject(group: TQ3GroupObject, object: TQ3Object): GroupPosition | null {
  return insert(group, object);
}

/** Inserts an object before a position, and returns the new position. */
export function Q3Group_AddObjectBefore(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: TQ3Object,
): GroupPosition | null {
  return insert(group, object, 'before', position);
}

/** Inserts an object after a position, and returns the new position. */
export function Q3Group_AddObjectAfter(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: TQ3Object,
): GroupPosition | null {
  return insert(group, object, 'after', position);
}

/** Gets a new reference to the object at a position. */
export function Q3Group_GetPositionObject(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: Ref<TQ3Object>,
): TQ3Status {
  return statusCall(() => outputHandle(object, positionIn(checkHandle(group, Group), position).object));
}

/** Puts another object at a position. */
export function Q3Group_SetPositionObject(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: TQ3Object,
): TQ3Status {
  return statusCall(() => {
    const owner = checkHandle(group, Group);
    const target = positionIn(owner, position);
    finalizeUnreachable([addMember(owner, object, (member) => owner.replace(target, member))]);
  });
}

/** Removes a position, and returns its object. The group's reference passes to the caller. */
export function Q3Group_RemovePosition(group: TQ3GroupObject, position: TQ3GroupPosition): SharedObject | null {
  return valueCall(null, () => {
    const owner = checkHandle(group, Group);
    return retain(owner.remove(positionIn(owner, position)));
  });
}

/** Gets the first position, or `null` in an empty group. */
export function Q3Group_GetFirstPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return statusCall(() => findPosition(group, 'first', anyMember, position));
}

/** Gets the last position, or `null` in an empty group. */
export function Q3Group_GetLastPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return statusCall(() => findPosition(group, 'last', anyMember, position));
}

/** Advances a position, to `null` after the last. */
export function Q3Group_GetNextPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return statusCall(() => findPosition(group, 'next', anyMember, position));
}

/** Moves a position back, to `null` before the first. */
export function Q3Group_GetPreviousPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return statusCall(() => findPosition(group, 'previous', anyMember, position));
}

/** Counts a group's direct members. */
export function Q3Group_CountObjects(group: TQ3GroupObject, nObjects: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(nObjects, checkHandle(group, Group).size));
}

/** Removes every member. */
export function Q3Group_EmptyObjects(group: TQ3GroupObject): TQ3Status {
  return statusCall(() => removeAll(group, anyMember));
}

/** Gets the first position whose object is of a type or a subtype, or `null`. */
export function Q3Group_GetFirstPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'first', ofType(isType), position));
}

/** Gets the last position whose object is of a type or a subtype, or `null`. */
export function Q3Group_GetLastPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'last', ofType(isType), position));
}

/** Advances a position to the next object of a type, or to `null`. */
export function Q3Group_GetNextPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'next', ofType(isType), position));
}

/** Moves a position back to the previous object of a type, or to `null`. */
export function Q3Group_GetPreviousPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'previous', ofType(isType), position));
}

/** Counts the members that are of a type or a subtype. */
export function Q3Group_CountObjectsOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  nObjects: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(nObjects, checkHandle(group, Group).objects.filter(ofType(isType)).length));
}

/** Removes the members that are of a type or a subtype. */
export function Q3Group_EmptyObjectsOfType(group: TQ3GroupObject, isType: TQ3ObjectType): TQ3Status {
  return statusCall(() => removeAll(group, ofType(isType)));
}

/** Gets the first position that holds an object, or `null`. */
export function Q3Group_GetFirstObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'first', sameAs(object), position));
}

/** Gets the last position that holds an object, or `null`. */
export function Q3Group_GetLastObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'last', sameAs(object), position));
}

/** Advances a position to the next that holds an object, or to `null`. */
export function Q3Group_GetNextObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'next', sameAs(object), position));
}

/** Moves a position back to the previous one that holds an object, or to `null`. */
export function Q3Group_GetPreviousObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return statusCall(() => findPosition(group, 'previous', sameAs(object), position));
}
