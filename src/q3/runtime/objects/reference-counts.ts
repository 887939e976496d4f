/**
 * Reference counts. Only the program's own references are stored. Those that objects hold on each other are read
 * from the objects when they are asked for, so they are right whichever API made the edit, and setters need no
 * bookkeeping. An object is alive while the program holds it, or holds something that leads to it.
 *
 * An object from the object API is a guest. Its maker has one reference, which `Q3Object_Dispose` may give up but
 * which is no leak. A guest counts as an owner from the first time that a call sees it.
 */
import { kQ3ErrorInvalidObject } from '../../constants/index.js';
import { ERRORS } from '../errors/channels.js';
import { classNameOf, isShared } from '../classes/class-name.js';
import { explain, refuse } from '../errors/failure.js';

interface Owner {
  readonly editIndex?: number;
  readonly role?: string | null;
  references?(): readonly object[];
}

/** The references that calls have given to the program. */
const held = /* @__PURE__ */ new Map<object, number>();
/** Objects that are not guests. */
const counted = /* @__PURE__ */ new WeakSet<object>();
const guests = /* @__PURE__ */ new WeakSet<object>();
let guestList: WeakRef<object>[] = [];
let pruneGuestsAt = 64;
/** What objects hold in this layer alone, such as a texture's storage. */
const attachments = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();
/** Where each object was last seen, so that proving it alive seldom takes a search. */
const lastOwners = /* @__PURE__ */ new WeakMap<object, { owner: Owner; editIndex: number | undefined }>();
const finalizers = /* @__PURE__ */ new Map<object, Set<(object: never) => void>>();

function membersOf(owner: Owner): readonly object[] {
  const members = owner.references?.() ?? [];
  const extra = attachments.get(owner);
  return extra ? [...members, ...extra.values()] : members;
}

/** Notes that `owner` has just taken `member`. It only saves time. */
export function noteOwner(member: object, owner: object): void {
  lastOwners.set(member, { owner, editIndex: (owner as Owner).editIndex });
}

function livingGuests(): object[] {
  guestList = guestList.filter((guest) => guests.has(guest.deref() as object));
  pruneGuestsAt = 2 * guestList.length + 64;
  return guestList.map((guest) => guest.deref() as object);
}

/** Every living object, with the number of references that other objects hold on it. */
function census(): Map<object, number> {
  const owners = new Map([...held.keys(), ...livingGuests()].map((root) => [root, 0]));
  for (const [owner] of owners) {
    for (const member of membersOf(owner)) {
      if (!owners.has(member)) noteOwner(member, owner);
      owners.set(member, (owners.get(member) ?? 0) + 1);
    }
  }
  return owners;
}

/** Whether the chain of last owners still leads to the program. If it does not, another chain may. */
function isSurelyAlive(object: object): boolean {
  const passed = new Set<object>();
  while (!held.has(object) && !guests.has(object)) {
    const last = lastOwners.get(object);
    if (!last || passed.has(object)) return false;
    const { owner, editIndex } = last;
    // Groups and geometries may have many members, and always count a change of them as an edit.
    if (editIndex !== owner.editIndex || (owner.role !== 'group' && owner.role !== 'geometry')) {
      if (!membersOf(owner).includes(object)) return false;
      noteOwner(object, owner);
    }
    passed.add(object);
    object = owner;
  }
  return true;
}

/** Fails if the last reference to an object has been given up. */
export function checkAlive(object: object): void {
  if (held.has(object) || guests.has(object)) return;
  if (!counted.has(object)) {
    guests.add(object);
    if (guestList.push(new WeakRef(object)) > pruneGuestsAt) livingGuests();
  } else if (!isSurelyAlive(object) && !census().has(object)) {
    refuse(kQ3ErrorInvalidObject, `the ${classNameOf(object)} has been disposed of`);
  }
}

/** Starts to count a new object, and the new objects within it. */
function enrol(object: object): void {
  const pending = [object];
  counted.add(object);
  for (const owner of pending) {
    for (const member of membersOf(owner)) {
      noteOwner(member, owner);
      if (counted.has(member) || guests.has(member)) continue;
      counted.add(member);
      pending.push(member);
    }
  }
}

/** Gives the program one more reference to an object. `null` passes through. */
export function retain<T extends object | null>(object: T): T {
  if (object === null) return object;
  if (!counted.has(object)) checkAlive(object);
  held.set(object, (held.get(object) ?? 0) + 1);
  return object;
}

/** Gives the program a reference to an object that a call has just made, read or copied. */
export function adopt<T extends object>(object: T): T {
  if (!guests.has(object)) enrol(object);
  return retain(object);
}

/** Returns a new object that holds older ones. Those that are not counted are guests, which `adopt` would claim. */
export function aroundGuests<T extends object>(object: T): T {
  for (const member of membersOf(object)) if (!counted.has(member)) checkAlive(member);
  return object;
}

/** Takes one reference back from the program. `null` is ignored. */
export function release(object: object | null | undefined): void {
  if (object == null) return;
  checkAlive(object);
  const count = held.get(object) ?? 0;
  if (count > 1) return void held.set(object, count - 1);
  if (!held.delete(object)) {
    if (!guests.delete(object)) {
      refuse(kQ3ErrorInvalidObject, `the ${classNameOf(object)} has been disposed of; only its owners still hold it`);
    }
    counted.add(object);
  }
  dropped([object]);
}

/** The references that the program and all living objects hold on an object. */
export function referenceCount(object: object): number {
  return (held.get(object) ?? 0) + Number(guests.has(object)) + (census().get(object) ?? 0);
}

export function livingObjects(): object[] {
  return [...census().keys()];
}

/** Makes `owner` hold `member` in a named slot, or nothing there if it is `null`. */
export function attach(owner: object, slot: string, member: object | null): void {
  const slots = attachments.get(owner) ?? new Map<string, object>();
  const old = slots.get(slot);
  if (old) lastOwners.delete(old);
  attachments.set(owner, slots);
  if (member === null) return void slots.delete(slot);
  if (!counted.has(member) && !guests.has(member)) enrol(member);
  slots.set(slot, member);
  noteOwner(member, owner);
}

export function attached<T extends object>(owner: object, slot: string): T | null {
  return (attachments.get(owner)?.get(slot) as T | undefined) ?? null;
}

/** Has `finalize` called once when the object is found dead, or at the last `Q3Exit`. */
export function whenFreed<T extends object>(object: T, finalize: (object: T) => void): void {
  finalizers.set(object, (finalizers.get(object) ?? new Set()).add(finalize));
}

/** The finalizer of an object that holds something outside the heap, as a view does. */
export function disposeOf(object: { dispose(): void }): void {
  object.dispose();
}

function finalize(object: object): void {
  const callbacks = finalizers.get(object) ?? [];
  finalizers.delete(object);
  for (const callback of callbacks) {
    // The object is gone whatever a finalizer throws, and the others must still run.
    try {
      callback(object as never);
    } catch (error) {
      ERRORS.post(...explain(error));
    }
  }
}

function hasSharedMortals(): boolean {
  for (const object of finalizers.keys()) if (isShared(object)) return true;
  return false;
}

/** Whether an object's death could run a finalizer. Groups and geometries are too large to look through. */
function mayHoldMortals(object: object): boolean {
  const reached = new Set<Owner>([object]);
  for (const owner of reached) {
    if (finalizers.has(owner) || owner.role === 'group' || owner.role === 'geometry') return true;
    for (const member of membersOf(owner)) reached.add(member);
  }
  return false;
}

/** Runs the finalizers of whatever died when a reference to each of these objects went. */
export function dropped(objects: readonly (object | null)[]): void {
  if (finalizers.size === 0) return;
  // A view is in no other object, so while only views have finalizers there is nothing to search for.
  const isSuspect = hasSharedMortals() ? mayHoldMortals : (object: object) => finalizers.has(object);
  const doubtful = new Set(
    objects.filter((object): object is object => object !== null && isSuspect(object) && !isSurelyAlive(object)),
  );
  for (const owner of doubtful) for (const member of membersOf(owner)) if (!held.has(member)) doubtful.add(member);
  const mortal = [...doubtful].filter((object) => finalizers.has(object));
  if (mortal.length === 0) return;
  const living = census();
  for (const object of mortal) if (!living.has(object)) finalize(object);
}

/** Frees everything but guests, and gives the references that the program never gave back. */
export function releaseAll(): Map<object, number> {
  for (const object of finalizers.keys()) if (!guests.has(object)) finalize(object);
  const leaks = new Map(held);
  held.clear();
  return leaks;
}
