/** Groups of any kind, and their positions. */
import { checkInteger, show } from '../../base/check.js';
import { Group, type GroupPosition } from '../../scene/groups/group.js';
import { InfoGroup, LightGroup } from '../../scene/groups/list-groups.js';
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorInvalidObjectForGroup,
  kQ3ErrorInvalidPositionForGroup,
  kQ3ShapeTypeGroup,
} from '../constants/index.js';
import { give, handle, put, struct } from '../runtime/arguments/inputs.js';
import { create, query, status } from '../runtime/calls/wrappers.js';
import { classNameOf, isShared } from '../runtime/classes/class-name.js';
import { isOfType, typeBelow } from '../runtime/classes/hierarchy.js';
import { failingAs, refuse } from '../runtime/errors/failure.js';
import { dropped, noteOwner, retain } from '../runtime/objects/reference-counts.js';
import type { Ref, TQ3GroupObject, TQ3GroupPosition, TQ3Object, TQ3ObjectType, TQ3Status } from '../types/index.js';

type Test = (member: SharedObject) => boolean;

const anything: Test = () => true;

function ofType(type: TQ3ObjectType): Test {
  checkInteger('Group', 'isType', type, -(2 ** 31), 2 ** 32 - 1);
  return (member) => isOfType(member, type);
}

function sameAs(object: TQ3Object): Test {
  const wanted = handle(object, SharedObject);
  return (member) => member === wanted;
}

function positionIn(group: Group, position: TQ3GroupPosition): GroupPosition {
  if ((position as GroupPosition | null)?.group === group) return position as GroupPosition;
  refuse(
    kQ3ErrorInvalidPositionForGroup,
    `the position is ${position ? 'not in this group, or has been removed' : show(position)}`,
  );
}

/** Puts an object in a group by `place`. */
function admit<T>(group: Group, object: TQ3Object, place: (member: SharedObject) => T): T {
  const member = handle(object, SharedObject);
  if (!isShared(member))
    refuse(kQ3ErrorInvalidObjectForGroup, `a ${classNameOf(member)} cannot be a member of a group`);
  const placed = failingAs(kQ3ErrorInvalidObjectForGroup, () => place(member));
  noteOwner(member, group);
  return placed;
}

function insert(
  value: TQ3GroupObject,
  object: TQ3Object,
  side?: 'before' | 'after',
  position: TQ3GroupPosition = null,
): GroupPosition | null {
  return query(null, () => {
    const group = handle(value, Group);
    const where = side && { [side]: positionIn(group, position) };
    return admit(group, object, (member) => group.insert(member, where));
  });
}

/** Writes the nearest position that passes a test, from one end or from the position in `out`, or `null`. */
function seek(
  value: TQ3GroupObject,
  from: 'first' | 'last' | 'next' | 'previous',
  test: Test,
  out: Ref<TQ3GroupPosition>,
): void {
  const group = handle(value, Group);
  const step = from === 'first' || from === 'next' ? 'next' : 'previous';
  let position =
    from === 'first' || from === 'last' ? group[from] : positionIn(group, struct(out, 'position').value)[from];
  while (position && !test(position.object)) position = position[step];
  put(out, position);
}

function removeAll(value: TQ3GroupObject, test: Test): void {
  const group = handle(value, Group);
  dropped(
    group
      .positions()
      .filter(({ object }) => test(object))
      .map((position) => group.remove(position)),
  );
}

/** Makes an empty group, which holds any shared object and is not drawn. */
export function Q3Group_New(): Group | null {
  return create(() => new Group());
}

/** Makes an empty group for lights. */
export function Q3LightGroup_New(): LightGroup | null {
  return create(() => new LightGroup());
}

/** Makes an empty group for strings. */
export function Q3InfoGroup_New(): InfoGroup | null {
  return create(() => new InfoGroup());
}

/** Gives the kind of a group: display, light or info, or invalid for a plain group. */
export function Q3Group_GetType(group: TQ3GroupObject): TQ3ObjectType {
  return typeBelow(group, kQ3ShapeTypeGroup);
}

/** Adds an object at the end, and gives its position. The group takes its own reference. */
export function Q3Group_AddObject(group: TQ3GroupObject, object: TQ3Object): GroupPosition | null {
  return insert(group, object);
}

/** Adds an object just before a position, and gives its own. */
export function Q3Group_AddObjectBefore(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: TQ3Object,
): GroupPosition | null {
  return insert(group, object, 'before', position);
}

/** Adds an object just after a position, and gives its own. */
export function Q3Group_AddObjectAfter(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: TQ3Object,
): GroupPosition | null {
  return insert(group, object, 'after', position);
}

/** Gives a new reference to the object at a position. */
export function Q3Group_GetPositionObject(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: Ref<TQ3Object>,
): TQ3Status {
  return status(() => give(object, positionIn(handle(group, Group), position).object));
}

/** Puts another object at a position. */
export function Q3Group_SetPositionObject(
  group: TQ3GroupObject,
  position: TQ3GroupPosition,
  object: TQ3Object,
): TQ3Status {
  return status(() => {
    const owner = handle(group, Group);
    const place = positionIn(owner, position);
    dropped([admit(owner, object, (member) => owner.replace(place, member))]);
  });
}

/** Removes a position, and gives its object with the reference that the group had. */
export function Q3Group_RemovePosition(group: TQ3GroupObject, position: TQ3GroupPosition): SharedObject | null {
  return query(null, () => {
    const owner = handle(group, Group);
    return retain(owner.remove(positionIn(owner, position)));
  });
}

/** Gives the first position, or `null` in an empty group. */
export function Q3Group_GetFirstPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return status(() => seek(group, 'first', anything, position));
}

/** Gives the last position, or `null` in an empty group. */
export function Q3Group_GetLastPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return status(() => seek(group, 'last', anything, position));
}

/** Steps a position forward, to `null` after the last. */
export function Q3Group_GetNextPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return status(() => seek(group, 'next', anything, position));
}

/** Steps a position back, to `null` before the first. */
export function Q3Group_GetPreviousPosition(group: TQ3GroupObject, position: Ref<TQ3GroupPosition>): TQ3Status {
  return status(() => seek(group, 'previous', anything, position));
}

/** Counts a group's own members. */
export function Q3Group_CountObjects(group: TQ3GroupObject, nObjects: Ref<number>): TQ3Status {
  return status(() => put(nObjects, handle(group, Group).size));
}

/** Removes every member. */
export function Q3Group_EmptyObjects(group: TQ3GroupObject): TQ3Status {
  return status(() => removeAll(group, anything));
}

/** Gives the first position whose object is of a type or a subtype, or `null`. */
export function Q3Group_GetFirstPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'first', ofType(isType), position));
}

/** Gives the last position whose object is of a type or a subtype, or `null`. */
export function Q3Group_GetLastPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'last', ofType(isType), position));
}

/** Steps a position forward to the next object of a type, or to `null`. */
export function Q3Group_GetNextPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'next', ofType(isType), position));
}

/** Steps a position back to the previous object of a type, or to `null`. */
export function Q3Group_GetPreviousPositionOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'previous', ofType(isType), position));
}

/** Counts the members that are of a type or a subtype. */
export function Q3Group_CountObjectsOfType(
  group: TQ3GroupObject,
  isType: TQ3ObjectType,
  nObjects: Ref<number>,
): TQ3Status {
  return status(() => put(nObjects, handle(group, Group).objects.filter(ofType(isType)).length));
}

/** Removes the members that are of a type or a subtype. */
export function Q3Group_EmptyObjectsOfType(group: TQ3GroupObject, isType: TQ3ObjectType): TQ3Status {
  return status(() => removeAll(group, ofType(isType)));
}

/** Gives the first position that holds an object, or `null`. */
export function Q3Group_GetFirstObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'first', sameAs(object), position));
}

/** Gives the last position that holds an object, or `null`. */
export function Q3Group_GetLastObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'last', sameAs(object), position));
}

/** Steps a position forward to the next that holds an object, or to `null`. */
export function Q3Group_GetNextObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'next', sameAs(object), position));
}

/** Steps a position back to the previous one that holds an object, or to `null`. */
export function Q3Group_GetPreviousObjectPosition(
  group: TQ3GroupObject,
  object: TQ3Object,
  position: Ref<TQ3GroupPosition>,
): TQ3Status {
  return status(() => seek(group, 'previous', sameAs(object), position));
}
