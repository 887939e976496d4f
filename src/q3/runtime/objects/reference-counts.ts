/**
 * Emulates QuickDraw 3D's reference counts on a garbage-collected heap, so that leaks and uses after disposal are
 * reported.
 *
 * Only the program's own references are counted. References between objects are read from the objects on demand, as in
 * the mark phase of a tracing collector, so they are correct whichever API made an edit and setters need no
 * bookkeeping. An object is alive while it is reachable from a root. The roots are:
 *
 * - the objects to which a call has given the program a reference;
 * - the external roots: objects that were created with the object API and then passed to a call. The creator has one
 *   implicit reference, which `Q3Object_Dispose` can release but which is never reported as a leak.
 *
 * Marking visits every live object, so each object caches one owner, and that chain is tried first.
 */
import { kQ3ErrorInvalidObject } from '../../constants/index.js';
import { classNameOf, isShared } from '../classes/class-name.js';
import { ERRORS } from '../errors/channels.js';
import { describeError, failCall } from '../errors/failure.js';

/** The members that tracing reads from an object. A `SharedObject` has them all; an attachment may have fewer. */
interface Owner {
  readonly editIndex?: number;
  readonly role?: string | null;
  references?(): readonly object[];
}

/** The number of references that calls have given the program, for each object that has any. */
let programCounts = /* @__PURE__ */ new Map<object, number>();
/** The objects whose lifetime this module decides. Any other object becomes an external root when first seen. */
const tracked = /* @__PURE__ */ new WeakSet<object>();
const externalRoots = /* @__PURE__ */ new WeakSet<object>();
/** Lists the external roots, since a `WeakSet` cannot be iterated. It may have stale entries. */
let externalRootList: WeakRef<object>[] = [];
/** The list is pruned when it has doubled and grown by this many. More means fewer prunings but more stale entries. */
const PRUNE_MARGIN = 64;
let pruneThreshold = PRUNE_MARGIN;
/** The references, by name, that an object has only in the port API, such as a texture's storage. */
const attachments = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();
/** One owner of each object, and the owner's edit index when the reference was last confirmed. */
const cachedOwners = /* @__PURE__ */ new WeakMap<object, { owner: Owner; editIndex: number | undefined }>();
let finalizers = /* @__PURE__ */ new Map<object, Set<(object: never) => void>>();

/** The references and finalizers of one session. */
export interface References {
  readonly programCounts: typeof programCounts;
  readonly finalizers: typeof finalizers;
}

/** Installs the references of another session, and returns those that they replace. */
export function exchangeReferences(next: References): References {
  const previous = { programCounts, finalizers };
  ({ programCounts, finalizers } = next);
  return previous;
}

function referencesOf(owner: Owner): readonly object[] {
  const members = owner.references?.() ?? [];
  const attached = attachments.get(owner);
  return attached ? [...members, ...attached.values()] : members;
}

function isRoot(object: object): boolean {
  return programCounts.has(object) || externalRoots.has(object);
}

/** Groups and geometries can have very many references, and their edit index changes whenever those do. */
function isContainer(owner: Owner): boolean {
  return owner.role === 'group' || owner.role === 'geometry';
}

/** Records that `owner` now refers to `member`. This is only an optimization: it saves a later mark phase. */
export function cacheOwner(member: object, owner: Owner): void {
  cachedOwners.set(member, { owner, editIndex: owner.editIndex });
}

/** Drops the list's entries for objects that were released or collected, and returns the remaining objects. */
function pruneExternalRoots(): object[] {
  externalRootList = externalRootList.filter((root) => externalRoots.has(root.deref() as object));
  pruneThreshold = 2 * externalRootList.length + PRUNE_MARGIN;
  return externalRootList.map((root) => root.deref() as object);
}

/** Runs the mark phase. It returns every live object, with the number of references that other objects have to it. */
function markReachable(): Map<object, number> {
  const counts = new Map([...programCounts.keys(), ...pruneExternalRoots()].map((root) => [root, 0]));
  // A Map's iterator also visits the entries that are added during the loop, so this is a breadth-first search.
  for (const [owner] of counts) {
    for (const member of referencesOf(owner)) {
      if (!counts.has(member)) cacheOwner(member, owner);
      counts.set(member, (counts.get(member) ?? 0) + 1);
    }
  }
  return counts;
}

/** Returns whether the chain of cached owners leads to a root. If not, the object may still be reachable otherwise. */
function hasCachedPathToRoot(object: object): boolean {
  const visited = new Set<object>();
  while (!isRoot(object)) {
    const cached = cachedOwners.get(object);
    if (!cached || visited.has(object)) return false;
    const { owner, editIndex } = cached;
    if (editIndex !== owner.editIndex || !isContainer(owner)) {
      if (!referencesOf(owner).includes(object)) return false;
      cacheOwner(object, owner);
    }
    visited.add(object);
    object = owner;
  }
  return true;
}

/** Fails the call if an object has been freed. An object that has not been seen before becomes an external root. */
export function checkAlive(object: object): void {
  if (isRoot(object)) return;
  if (!tracked.has(object)) {
    externalRoots.add(object);
    externalRootList.push(new WeakRef(object));
    if (externalRootList.length > pruneThreshold) pruneExternalRoots();
  } else if (!hasCachedPathToRoot(object) && !markReachable().has(object)) {
    failCall(kQ3ErrorInvalidObject, `the ${classNameOf(object)} has been disposed of`);
  }
}

/** Starts to track a new object, and the new objects that it refers to. */
function track(object: object): void {
  const queue = [object];
  tracked.add(object);
  for (const owner of queue) {
    for (const member of referencesOf(owner)) {
      cacheOwner(member, owner);
      if (tracked.has(member) || externalRoots.has(member)) continue;
      tracked.add(member);
      queue.push(member);
    }
  }
}

/** Gives the program one more reference to an object, and returns the object. `null` is ignored. */
export function retain<T extends object | null>(object: T): T {
  if (object === null) return object;
  if (!tracked.has(object)) checkAlive(object);
  programCounts.set(object, (programCounts.get(object) ?? 0) + 1);
  return object;
}

/** Tracks an object that a call has just created, read or copied, and gives the program a reference to it. */
export function adopt<T extends object>(object: T): T {
  if (!externalRoots.has(object)) track(object);
  return retain(object);
}

/**
 * Prepares a new object that refers to existing ones for `adopt`. Its untracked members belong to the object API, so
 * they are made external roots; otherwise they would be tracked as new, and be freed together with the object.
 */
export function withExternalMembers<T extends object>(object: T): T {
  for (const member of referencesOf(object)) if (!tracked.has(member)) checkAlive(member);
  return object;
}

/** Releases one of the program's references to an object. `null` is ignored. */
export function release(object: object | null | undefined): void {
  if (object == null) return;
  checkAlive(object);
  const count = programCounts.get(object) ?? 0;
  if (count > 1) {
    programCounts.set(object, count - 1);
    return;
  }
  if (count === 1) programCounts.delete(object);
  else if (externalRoots.delete(object)) tracked.add(object);
  else
    failCall(kQ3ErrorInvalidObject, `the ${classNameOf(object)} has been disposed of; only its owners still hold it`);
  finalizeUnreachable([object]);
}

/** Counts the references that the program and all live objects have to an object. This runs the mark phase. */
export function referenceCount(object: object): number {
  const implicit = externalRoots.has(object) ? 1 : 0;
  return (programCounts.get(object) ?? 0) + implicit + (markReachable().get(object) ?? 0);
}

export function liveObjects(): object[] {
  return [...markReachable().keys()];
}

/** Sets the attachment of `owner` that is called `name`, or removes it if `member` is `null`. */
export function attach(owner: object, name: string, member: object | null): void {
  const attached = attachments.get(owner) ?? new Map<string, object>();
  const old = attached.get(name);
  if (old) cachedOwners.delete(old);
  attachments.set(owner, attached);
  if (member === null) {
    attached.delete(name);
    return;
  }
  if (!tracked.has(member) && !externalRoots.has(member)) track(member);
  attached.set(name, member);
  cacheOwner(member, owner);
}

export function attachmentOf<T extends object>(owner: object, name: string): T | null {
  return (attachments.get(owner)?.get(name) as T | undefined) ?? null;
}

/** Registers a function that runs once, when the object is found to be unreachable or at the last `Q3Exit`. */
export function addFinalizer<T extends object>(object: T, finalizer: (object: T) => void): void {
  finalizers.set(object, (finalizers.get(object) ?? new Set()).add(finalizer));
}

/** The finalizer for an object with resources outside the heap, such as a view's GPU buffers. */
export function disposeResources(object: { dispose(): void }): void {
  object.dispose();
}

function runFinalizers(object: object): void {
  const callbacks = finalizers.get(object) ?? [];
  finalizers.delete(object);
  for (const callback of callbacks) {
    // The object is freed even if a finalizer throws, and the other finalizers must still run.
    try {
      callback(object as never);
    } catch (error) {
      ERRORS.post(...describeError(error));
    }
  }
}

function anySharedObjectHasFinalizer(): boolean {
  for (const object of finalizers.keys()) if (isShared(object)) return true;
  return false;
}

/** Returns whether freeing an object could run a finalizer. A container is assumed to, as it is slow to search. */
function mayReachFinalizer(object: object): boolean {
  const reachable = new Set<Owner>([object]);
  for (const owner of reachable) {
    if (finalizers.has(owner) || isContainer(owner)) return true;
    for (const member of referencesOf(owner)) reachable.add(member);
  }
  return false;
}

/** Runs the finalizers of the objects that became unreachable when each of `objects` lost a reference. */
export function finalizeUnreachable(objects: readonly (object | null)[]): void {
  if (finalizers.size === 0) return;
  // No object refers to a view, so there is no need to search while only views have finalizers.
  const mayNeedFinalizing = anySharedObjectHasFinalizer()
    ? mayReachFinalizer
    : (object: object) => finalizers.has(object);
  const candidates = new Set<object>();
  for (const object of objects) {
    if (object !== null && mayNeedFinalizing(object) && !hasCachedPathToRoot(object)) candidates.add(object);
  }
  for (const owner of candidates) {
    for (const member of referencesOf(owner)) if (!programCounts.has(member)) candidates.add(member);
  }
  const finalizable = [...candidates].filter((object) => finalizers.has(object));
  if (finalizable.length === 0) return;
  const live = markReachable();
  for (const object of finalizable) if (!live.has(object)) runFinalizers(object);
}

/** Frees every object except the external roots, and returns the counts of the references that the program leaked. */
export function releaseAll(): Map<object, number> {
  for (const object of finalizers.keys()) if (!externalRoots.has(object)) runFinalizers(object);
  const leaks = new Map(programCounts);
  programCounts.clear();
  return leaks;
}
