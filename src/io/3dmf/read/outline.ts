/** The structure of a file: where each object lies and what holds it, with none of its data read. */
import type { AnyCodec } from '../codec.js';
import type { Pointer } from '../fields.js';
import { MAX_NESTING, MAX_OBJECTS } from '../limits.js';
import type { Report } from './report.js';

/** A class of object as a file names it. */
export interface Kind {
  /** `null` for a custom or unknown class. */
  codec: AnyCodec | null;
  /** `null` for a tag that the file gives no name. */
  label: string | null;
  /** 0 in a text file. */
  readonly tag: number;
}

/** A container: its first child is the root, and the others are the root's sub-objects. */
export const CONTAINER = 0;
/** A group: its first child is a container for what `BeginGroup` holds, and the others are its members. */
export const GROUP = 1;
/** An object that has been reported as beyond reading. It holds its place, so that no sub-object is taken for a root. */
export const DAMAGED = 2;

// The columns of a chunk's row.
const KIND = 0;
const START = 1;
const DATA_START = 2;
const DATA_END = 3;
const NEXT = 4;
const COLUMNS = 5;

/** The chunks of a file in order, each before its children. A chunk is known by its index, and takes 20 bytes. */
export class Outline {
  /** The classes that occur. The first three stand for {@link CONTAINER}, {@link GROUP} and {@link DAMAGED}. */
  readonly kinds: Kind[] = [
    { codec: null, label: 'Container', tag: 0 },
    { codec: null, label: 'BeginGroup', tag: 0 },
    { codec: null, label: 'a damaged object', tag: 0 },
  ];
  /** In text, the chunk that each location names. */
  readonly locations = new Map<string, number>();
  /** Containers that ran on past their true end. */
  readonly unclosed = new Set<number>();
  length = 0;
  readonly #report: Report;
  readonly #open: number[] = [];
  /** How many containers and groups are open. */
  readonly #depths = [0, 0];
  /** Short cuts for `find`, so that many pointers into deep containers take no longer than one. */
  readonly #outermost = new Map<number, number>();
  #table = new Uint32Array(256 * COLUMNS);
  #objects = 0;
  /** The open containers that stand for a `BeginGroup`, and so are no deeper than their groups. */
  #heads = 0;

  constructor(report: Report) {
    this.#report = report;
  }

  /** An index into `kinds`. */
  kindOf(chunk: number): number {
    return this.#table[chunk * COLUMNS + KIND];
  }

  startOf(chunk: number): number {
    return this.#table[chunk * COLUMNS + START];
  }

  dataStartOf(chunk: number): number {
    return this.#table[chunk * COLUMNS + DATA_START];
  }

  dataEndOf(chunk: number): number {
    return this.#table[chunk * COLUMNS + DATA_END];
  }

  /** The chunk after this one and all that it holds. */
  after(chunk: number): number {
    return this.#table[chunk * COLUMNS + NEXT];
  }

  /** The outermost chunk of the object that a pointer leads to, or −1. */
  find(pointer: Pointer): number {
    let chunk = typeof pointer === 'string' ? (this.locations.get(pointer) ?? -1) : this.#startingAt(pointer);
    if (chunk >= this.length) return -1;
    const passed: number[] = [];
    while (chunk > 0 && this.after(chunk - 1) > chunk) {
      passed.push(chunk);
      chunk = this.#outermost.get(chunk) ?? chunk - 1;
    }
    if (passed.length > 2) for (const inner of passed) this.#outermost.set(inner, chunk);
    return chunk;
  }

  /** The innermost container or group that is open, or −1. */
  get innermost(): number {
    return this.#open.at(-1) ?? -1;
  }

  add(kind: number, start: number, dataStart: number, dataEnd: number): number {
    if (kind > GROUP) this.#objects++;
    if (this.#objects > MAX_OBJECTS || this.length > 2 * MAX_OBJECTS) {
      this.#report.refuse(start, 'limit-exceeded', `the file has more objects than the limit, ${MAX_OBJECTS}`);
    }
    const row = this.length * COLUMNS;
    if (row === this.#table.length) {
      const larger = new Uint32Array(2 * row);
      larger.set(this.#table);
      this.#table = larger;
    }
    this.#table[row + KIND] = kind;
    this.#table[row + START] = start;
    this.#table[row + DATA_START] = dataStart;
    this.#table[row + DATA_END] = dataEnd;
    this.#table[row + NEXT] = ++this.length;
    return this.length - 1;
  }

  /** Opens a container, or a group and the container of its `BeginGroup`. */
  open(kind: typeof CONTAINER | typeof GROUP, start: number): void {
    if (this.#open.length - this.#heads >= MAX_NESTING) {
      this.#report.refuse(start, 'limit-exceeded', `objects are nested deeper than the limit, ${MAX_NESTING}`);
    }
    this.#open.push(this.add(kind, start, start, start));
    if (kind === GROUP) this.#open.push(this.add(CONTAINER, start, start, start));
    this.#heads += kind;
    this.#depths[GROUP] += kind;
    this.#depths[CONTAINER]++;
  }

  /** Closes the innermost container, and any groups that were left open in it. False if there is none. */
  closeContainer(): boolean {
    if (this.#depths[CONTAINER] === 0) return false;
    while (this.kindOf(this.innermost) !== CONTAINER) this.#abandon();
    this.#close();
    return true;
  }

  /** Closes the innermost group, and returns how many containers were left open in it. */
  closeGroup(at: number): number {
    if (this.#depths[GROUP] === 0) {
      this.#report.mend(at, 'EndGroup has no BeginGroup', 'it is skipped');
      return 0;
    }
    let count = 0;
    for (; this.kindOf(this.innermost) !== GROUP; count++) this.#abandon();
    this.#close();
    return count;
  }

  /** Closes whatever is open. */
  finish(): void {
    while (this.#open.length > 0) this.#abandon();
  }

  /** Forgets the leaves from `chunk` on. */
  truncate(chunk: number): void {
    this.length = chunk;
  }

  #abandon(): void {
    const chunk = this.innermost;
    const isGroup = this.kindOf(chunk) === GROUP;
    const cause = isGroup ? 'BeginGroup has no EndGroup' : 'Container is never closed';
    this.#report.mend(this.startOf(chunk), cause, 'it ends with what holds it');
    if (!isGroup) this.unclosed.add(chunk);
    this.#close();
  }

  #close(): void {
    const chunk = this.#open.pop() as number;
    this.#depths[this.kindOf(chunk)]--;
    if (chunk > 0 && this.kindOf(chunk - 1) === GROUP) this.#heads--;
    this.#table[chunk * COLUMNS + NEXT] = this.length;
  }

  #startingAt(offset: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.startOf(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return offset > 0 && low < this.length && this.startOf(low) === offset ? low : -1;
  }
}
