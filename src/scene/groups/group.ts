import { checkKeys, checkList, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { checkInstance, editClock, SharedObject, type CopyOf } from '../object.js';
import type { LeafType } from '../leaf-type.js';

/** One membership of one object in one group. It stays valid while other members come and go. */
export interface GroupPosition {
  /** The group, or `null` once the position has been removed. */
  readonly group: Group | null;
  readonly object: SharedObject;
  readonly previous: GroupPosition | null;
  readonly next: GroupPosition | null;
}

class Link implements GroupPosition {
  previous: Link | null = null;
  next: Link | null = null;

  constructor(
    public group: Group | null,
    public object: SharedObject,
  ) {}
}

/** How many groups an insertion searches for a cycle. A longer cycle is refused when it is first walked. */
const CYCLE_SEARCH = 1000;

/**
 * A list of objects of any kind. To draw objects, use a `DisplayGroup`.
 *
 * @example
 * const position = group.insert(object);
 * group.replace(position, other);
 */
export class Group extends SharedObject implements Iterable<SharedObject> {
  #first: Link | null = null;
  #last: Link | null = null;
  #size = 0;
  #members: readonly SharedObject[] | null = null;
  #objects: readonly SharedObject[] | null = null;
  /** The last position of each rank, in a group that sorts its members. */
  #lastOfRank: (Link | undefined)[] | null = null;
  #wasMember = false;

  constructor(objects: readonly SharedObject[] = []) {
    super();
    this.#addAll(checkList(this.constructor.name, 'objects', objects));
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'Group';
  }

  /** The number of members. */
  get size(): number {
    return this.#size;
  }

  get first(): GroupPosition | null {
    return this.#first;
  }

  get last(): GroupPosition | null {
    return this.#last;
  }

  /** The members in order, as they are now. The array is frozen. */
  get objects(): readonly SharedObject[] {
    return (this.#objects ??= Object.freeze([...this.members]));
  }

  /**
   * The same for the library's own loops, which read a frozen array more slowly.
   * @internal
   */
  get members(): readonly SharedObject[] {
    return (this.#members ??= this.positions().map((position) => position.object));
  }

  [Symbol.iterator](): Iterator<SharedObject> {
    return this.members[Symbol.iterator]();
  }

  /** The positions in order, as they are now. */
  positions(): GroupPosition[] {
    const positions = new Array<GroupPosition>(this.#size);
    for (let link = this.#first, i = 0; link; link = link.next) positions[i++] = link;
    return positions;
  }

  /** The first position that holds `object`, or `null`. */
  positionOf(object: SharedObject): GroupPosition | null {
    let link = this.#first;
    while (link && link.object !== object) link = link.next;
    return link;
  }

  /** Adds objects at the end: all of them, or none if any is refused. */
  add(...objects: SharedObject[]): this {
    this.#addAll(objects);
    return this;
  }

  /** Adds one object, at the end or beside a position, and returns its position. */
  insert(object: SharedObject, where: { before?: GroupPosition; after?: GroupPosition } = {}): GroupPosition {
    this.#checkMember(object);
    const { before, after } = checkKeys(this.constructor.name, 'where', where, ['before', 'after']);
    const beside = before ?? after;
    const link = beside === undefined ? null : this.#checkPosition(beside);
    // In a group that sorts its members, a position of another rank cannot be honoured.
    if (!link || this.#rankOf(link.object) !== this.#rankOf(object)) return this.#append(new Link(this, object));
    return this.#link(new Link(this, object), before ? link.previous : link);
  }

  /** Puts another object at a position, and returns the one that was there. */
  replace(position: GroupPosition, object: SharedObject): SharedObject {
    const link = this.#checkPosition(position);
    this.#checkMember(object);
    const { object: old, previous } = link;
    this.#unlink(link);
    link.object = object;
    if (this.#rankOf(old) === this.#rankOf(object)) this.#link(link, previous);
    else this.#append(link);
    return old;
  }

  /** Removes a position, or the first position of an object, and returns the object. */
  remove(member: GroupPosition | SharedObject): SharedObject {
    const position = member instanceof SharedObject ? this.positionOf(member) : member;
    if (!position) fail('invalid-position', this.constructor.name, `${show(member)} is not a member of this group`);
    const link = this.#checkPosition(position);
    this.#unlink(link);
    link.group = link.previous = link.next = null;
    return link.object;
  }

  /** Removes every member. */
  clear(): this {
    while (this.#last) this.remove(this.#last);
    return this;
  }

  /** @internal */
  override references(): readonly SharedObject[] {
    return this.members;
  }

  /** @internal */
  copy(copyOf: CopyOf): Group {
    return new (this.constructor as typeof Group)(this.members.map(copyOf));
  }

  /**
   * Describes what the group holds if it refuses `object`; otherwise `null`.
   * @internal
   */
  protected refusal?(object: SharedObject): string | null;

  /**
   * Members are kept in order of rank.
   * @internal
   */
  protected rank?(object: SharedObject): number;

  #rankOf(object: SharedObject): number {
    return this.rank?.(object) ?? 0;
  }

  #addAll(objects: readonly SharedObject[]): void {
    for (const object of objects) this.#checkMember(object);
    for (const object of objects) this.#append(new Link(this, object));
  }

  #checkMember(object: SharedObject): void {
    const { name } = this.constructor;
    checkInstance(name, 'a member', object, SharedObject, 'an object of this library');
    const refusal = this.refusal?.(object);
    if (refusal) fail('invalid-object', name, `${show(object)} cannot be a member; it holds only ${refusal}`);
    if (object === this || (this.#wasMember && object instanceof Group && object.#reaches(this))) {
      fail('cycle', name, 'a group cannot contain itself');
    }
  }

  #reaches(target: Group): boolean {
    const found = new Set<Group>([this]);
    for (const group of found) {
      if (group === target) return true;
      for (let link = group.#first; link && found.size < CYCLE_SEARCH; link = link.next) {
        if (link.object instanceof Group) found.add(link.object);
      }
    }
    return false;
  }

  #checkPosition(position: GroupPosition): Link {
    if (position instanceof Link && position.group === this) return position;
    fail('invalid-position', this.constructor.name, 'the position is not in this group, or has been removed');
  }

  #append(link: Link): Link {
    if (!this.rank) return this.#link(link, this.#last);
    let previous: Link | undefined;
    for (let rank = this.rank(link.object); rank >= 0 && !previous; rank--) previous = this.#lastOfRank?.[rank];
    return this.#link(link, previous ?? null);
  }

  #link(link: Link, previous: Link | null): Link {
    const next = previous ? previous.next : this.#first;
    this.#join(previous, link);
    this.#join(link, next);
    if (this.rank && (!next || this.rank(next.object) !== this.rank(link.object))) {
      (this.#lastOfRank ??= [])[this.rank(link.object)] = link;
    }
    if (link.object instanceof Group) link.object.#wasMember = true;
    this.#resized(1);
    return link;
  }

  #unlink(link: Link): void {
    const { previous, next } = link;
    const rank = this.#rankOf(link.object);
    if (this.#lastOfRank?.[rank] === link) {
      this.#lastOfRank[rank] = previous && this.#rankOf(previous.object) === rank ? previous : undefined;
    }
    this.#join(previous, next);
    this.#resized(-1);
  }

  #join(before: Link | null, after: Link | null): void {
    if (before) before.next = after;
    else this.#first = after;
    if (after) after.previous = before;
    else this.#last = before;
  }

  #resized(change: number): void {
    this.#size += change;
    this.#members = this.#objects = null;
    editClock.structure++;
    this.edited();
  }
}
