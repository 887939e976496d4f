import { checkKeys, checkList, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { checkInstance, SharedObject, type CopyOf } from '../object.js';
import type { LeafType } from '../leaf-type.js';

/**
 * A handle to one entry in a group's list of members. It stays valid while other members are added and removed.
 *
 * @category Objects and groups
 */
export interface GroupPosition {
  /** The group, or `null` once the position has been removed. */
  readonly group: Group | null;
  /** The member at this position. */
  readonly object: SharedObject;
  /** The position before this one, or `null` for the first. */
  readonly previous: GroupPosition | null;
  /** The position after this one, or `null` for the last. */
  readonly next: GroupPosition | null;
}

/** A node of the doubly linked list that holds a group's members. */
class Link implements GroupPosition {
  previous: Link | null = null;
  next: Link | null = null;

  constructor(
    public group: Group | null,
    public object: SharedObject,
  ) {}
}

/**
 * The most groups that an insertion searches for a cycle. A larger value reports more cycles at the insertion, but
 * makes a deep hierarchy slower to build. A cycle that the search misses is reported when it is first traversed.
 */
const MAX_CYCLE_SEARCH = 1000;

/** Counts the insertions and removals in all groups. Counts of descendants are valid while it stays the same. */
export const membership = { changeCount: 0 };

/**
 * An ordered list of objects of any kind. To draw objects, use a `DisplayGroup`.
 *
 * @example
 * const position = group.insert(object);
 * group.replace(position, other);
 * @category Objects and groups
 */
export class Group extends SharedObject implements Iterable<SharedObject> {
  #first: Link | null = null;
  #last: Link | null = null;
  #size = 0;
  #subgroupCount = 0;
  /** This and `#objects` cache the getters of the same names until the membership changes. */
  #members: readonly SharedObject[] | null = null;
  #objects: readonly SharedObject[] | null = null;
  /**
   * In a group that sorts its members, this holds the last node of each rank, so that appending takes constant time.
   */
  #lastOfRank: (Link | undefined)[] | null = null;
  /** A group that has never been inside another cannot be part of a cycle, so its insertions skip the search. */
  #wasMember = false;

  /** Creates a group with these members, which are shared and not copied. By default it is empty. */
  constructor(objects: readonly SharedObject[] = []) {
    super();
    this.#addAll(checkList(this.constructor.name, 'objects', objects));
  }

  /** @internal */
  protected override get inspected(): object {
    return { members: [...this] };
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'Group';
  }

  /** The number of members. */
  get size(): number {
    return this.#size;
  }

  /**
   * Whether any member is a group.
   * @internal
   */
  get hasSubgroups(): boolean {
    return this.#subgroupCount > 0;
  }

  /** The first position, or `null` if the group is empty. */
  get first(): GroupPosition | null {
    return this.#first;
  }

  /** The last position, or `null` if the group is empty. */
  get last(): GroupPosition | null {
    return this.#last;
  }

  /** The members in order. The array is frozen, and later edits do not change it. */
  get objects(): readonly SharedObject[] {
    return (this.#objects ??= Object.freeze([...this.members]));
  }

  /**
   * The members in an array that is not frozen, for the library's own loops. V8 reads a frozen array more slowly.
   * @internal
   */
  get members(): readonly SharedObject[] {
    return (this.#members ??= this.positions().map((position) => position.object));
  }

  /** Iterates over the members in order. */
  [Symbol.iterator](): Iterator<SharedObject> {
    return this.members[Symbol.iterator]();
  }

  /** Returns the positions in order, in a new array. */
  positions(): GroupPosition[] {
    const positions = new Array<GroupPosition>(this.#size);
    for (let link = this.#first, i = 0; link; link = link.next) positions[i++] = link;
    return positions;
  }

  /** Returns the first position that holds `object`, or `null` if it is not a member. */
  positionOf(object: SharedObject): GroupPosition | null {
    let link = this.#first;
    while (link && link.object !== object) link = link.next;
    return link;
  }

  /** Appends objects. If any of them is refused, none is added. */
  add(...objects: SharedObject[]): this {
    this.#addAll(objects);
    return this;
  }

  /** Adds one object, at the end or beside a position, and returns its position. */
  insert(object: SharedObject, where: { before?: GroupPosition; after?: GroupPosition } = {}): GroupPosition {
    this.#checkMember(object);
    const { before, after } = checkKeys(this.constructor.name, 'where', where, ['before', 'after']);
    const neighbor = before ?? after;
    const link = neighbor === undefined ? null : this.#checkPosition(neighbor);
    // A group that sorts its members ignores a position among members of another rank.
    if (!link || this.#rankOf(link.object) !== this.#rankOf(object)) return this.#append(new Link(this, object));
    return this.#link(new Link(this, object), before ? link.previous : link);
  }

  /** Replaces the object at a position, and returns the old object. */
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
   * Returns `null` if the group accepts `object`. Otherwise it returns the kinds of member that the group accepts, for
   * the error message.
   * @internal
   */
  protected unmetRequirement?(object: SharedObject): string | null;

  /**
   * Returns the sort key of an object. A subclass defines this method to keep its members sorted.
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
    const unmetRequirement = this.unmetRequirement?.(object);
    if (unmetRequirement)
      fail('invalid-object', name, `${show(object)} cannot be a member; it holds only ${unmetRequirement}`);
    if (object === this || (this.#wasMember && object instanceof Group && object.#contains(this))) {
      fail('cycle', name, 'a group cannot contain itself');
    }
  }

  /** Searches breadth first for `target` among this group and its descendants, up to a limit. */
  #contains(target: Group): boolean {
    const found = new Set<Group>([this]);
    for (const group of found) {
      if (group === target) return true;
      for (let link = group.#first; link && found.size < MAX_CYCLE_SEARCH; link = link.next) {
        if (link.object instanceof Group) found.add(link.object);
      }
    }
    return false;
  }

  #checkPosition(position: GroupPosition): Link {
    if (position instanceof Link && position.group === this) return position;
    fail('invalid-position', this.constructor.name, 'the position is not in this group, or has been removed');
  }

  /** Links a node at the end of the list, or after the last node whose rank is not higher. */
  #append(link: Link): Link {
    if (!this.rank) return this.#link(link, this.#last);
    let previous: Link | undefined;
    for (let rank = this.rank(link.object); rank >= 0 && !previous; rank--) previous = this.#lastOfRank?.[rank];
    return this.#link(link, previous ?? null);
  }

  /** Links a node after `previous`, or at the start if that is `null`. */
  #link(link: Link, previous: Link | null): Link {
    const next = previous ? previous.next : this.#first;
    this.#join(previous, link);
    this.#join(link, next);
    if (this.rank && (!next || this.rank(next.object) !== this.rank(link.object))) {
      (this.#lastOfRank ??= [])[this.rank(link.object)] = link;
    }
    if (link.object instanceof Group) link.object.#wasMember = true;
    this.#membershipChanged(link.object, 1);
    return link;
  }

  #unlink(link: Link): void {
    const { previous, next } = link;
    const rank = this.#rankOf(link.object);
    if (this.#lastOfRank?.[rank] === link) {
      this.#lastOfRank[rank] = previous && this.#rankOf(previous.object) === rank ? previous : undefined;
    }
    this.#join(previous, next);
    this.#membershipChanged(link.object, -1);
  }

  #join(before: Link | null, after: Link | null): void {
    if (before) before.next = after;
    else this.#first = after;
    if (after) after.previous = before;
    else this.#last = before;
  }

  #membershipChanged(member: SharedObject, change: number): void {
    if (member instanceof Group) this.#subgroupCount += change;
    this.#size += change;
    this.#members = this.#objects = null;
    membership.changeCount++;
    this.edited();
  }
}
