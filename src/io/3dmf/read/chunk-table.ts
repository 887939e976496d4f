/** The result of scanning a file: the byte range and the nesting of every chunk, with none of the data parsed. */
import type { AnyCodec } from '../codec.js';
import type { FilePointer } from '../fields.js';
import { MAX_NESTING, MAX_OBJECTS } from '../limits.js';
import type { Report } from './report.js';

/** A class of chunk, as one file identifies it. */
export interface ChunkKind {
  /** The codec is `null` for a custom or unknown class. */
  codec: AnyCodec | null;
  /** The label is `null` for a tag that the file does not name. */
  label: string | null;
  /** The tag is 0 in a text file. */
  readonly tag: number;
}

/** The kind of a container, whose first child is the root and whose other children are the root's sub-objects. */
export const CONTAINER = 0;
/** The kind of a group, whose first child is a container for the content of `BeginGroup`. The members follow. */
export const GROUP = 1;
/** The kind of a placeholder for an unreadable chunk. It keeps a sub-object from being mistaken for the root. */
export const DAMAGED = 2;

// These are the columns of a chunk's row. `NEXT` is the index of the first chunk after its subtree.
const KIND = 0;
const START = 1;
const DATA_START = 2;
const DATA_END = 3;
const NEXT = 4;
const COLUMNS = 5;

/** The chunks of a file in pre-order, packed into rows of 20 bytes. A chunk is identified by its row index. */
export class ChunkTable {
  /** The classes that occur. The first three stand for {@link CONTAINER}, {@link GROUP} and {@link DAMAGED}. */
  readonly kinds: ChunkKind[] = [
    { codec: null, label: 'Container', tag: 0 },
    { codec: null, label: 'BeginGroup', tag: 0 },
    { codec: null, label: 'a damaged object', tag: 0 },
  ];
  /** Maps each location name of a text file, such as `object1:`, to the chunk that follows it. */
  readonly locations = new Map<string, number>();
  /** The containers whose end is missing or wrong, and which may therefore have absorbed later chunks. */
  readonly unclosed = new Set<number>();
  length = 0;
  readonly #report: Report;
  /** The stack of open containers and groups. */
  readonly #open: number[] = [];
  #openContainers = 0;
  #openGroups = 0;
  /** Caches the results of `find` (path compression), so that many pointers into deep containers stay cheap. */
  readonly #outermost = new Map<number, number>();
  #rows = new Uint32Array(256 * COLUMNS);
  #objectCount = 0;
  /** The number of open `BeginGroup` containers, which do not count towards the nesting depth. */
  #openGroupHeads = 0;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Returns the chunk's index into `kinds`. */
  kindOf(chunk: number): number {
    return this.#rows[chunk * COLUMNS + KIND];
  }

  startOf(chunk: number): number {
    return this.#rows[chunk * COLUMNS + START];
  }

  dataStartOf(chunk: number): number {
    return this.#rows[chunk * COLUMNS + DATA_START];
  }

  dataEndOf(chunk: number): number {
    return this.#rows[chunk * COLUMNS + DATA_END];
  }

  /** Returns the index of the first chunk after this chunk's subtree. */
  after(chunk: number): number {
    return this.#rows[chunk * COLUMNS + NEXT];
  }

  /** Resolves a pointer, or returns −1. A pointer to a root resolves to the outermost container that it starts. */
  find(pointer: FilePointer): number {
    let chunk = typeof pointer === 'string' ? (this.locations.get(pointer) ?? -1) : this.#startingAt(pointer);
    if (chunk >= this.length) return -1;
    const path: number[] = [];
    while (chunk > 0 && this.after(chunk - 1) > chunk) {
      path.push(chunk);
      chunk = this.#outermost.get(chunk) ?? chunk - 1;
    }
    if (path.length > 2) for (const inner of path) this.#outermost.set(inner, chunk);
    return chunk;
  }

  /** The index of the innermost open container or group, or −1. */
  get innermost(): number {
    return this.#open.at(-1) ?? -1;
  }

  /** Appends a chunk and returns its index. */
  add(kind: number, start: number, dataStart: number, dataEnd: number): number {
    if (kind > GROUP) this.#objectCount++;
    if (this.#objectCount > MAX_OBJECTS || this.length > 2 * MAX_OBJECTS) {
      this.#report.abort(start, 'limit-exceeded', `the file has more objects than the limit, ${MAX_OBJECTS}`);
    }
    const row = this.length * COLUMNS;
    if (row === this.#rows.length) {
      const larger = new Uint32Array(2 * row);
      larger.set(this.#rows);
      this.#rows = larger;
    }
    this.#rows[row + KIND] = kind;
    this.#rows[row + START] = start;
    this.#rows[row + DATA_START] = dataStart;
    this.#rows[row + DATA_END] = dataEnd;
    this.#rows[row + NEXT] = ++this.length;
    return this.length - 1;
  }

  /** Opens a container, or a group and the container of its `BeginGroup`. */
  open(kind: typeof CONTAINER | typeof GROUP, start: number): void {
    if (this.#open.length - this.#openGroupHeads >= MAX_NESTING) {
      this.#report.abort(start, 'limit-exceeded', `objects are nested deeper than the limit, ${MAX_NESTING}`);
    }
    this.#open.push(this.add(kind, start, start, start));
    if (kind === GROUP) {
      this.#open.push(this.add(CONTAINER, start, start, start));
      this.#openGroupHeads++;
      this.#openGroups++;
    }
    this.#openContainers++;
  }

  /** Closes the innermost container and any groups left open in it. Returns false if no container is open. */
  closeContainer(): boolean {
    if (this.#openContainers === 0) return false;
    while (this.kindOf(this.innermost) !== CONTAINER) this.#forceClose();
    this.#close();
    return true;
  }

  /** Closes the innermost group, and returns how many containers were left open in it. */
  closeGroup(at: number): number {
    if (this.#openGroups === 0) {
      this.#report.warnRepaired(at, 'EndGroup has no BeginGroup', 'it is skipped');
      return 0;
    }
    let count = 0;
    for (; this.kindOf(this.innermost) !== GROUP; count++) this.#forceClose();
    this.#close();
    return count;
  }

  /** Closes everything that is still open at the end of the file. */
  finish(): void {
    while (this.#open.length > 0) this.#forceClose();
  }

  /** Removes the chunks from index `chunk` on, all of which must be leaves. */
  truncate(chunk: number): void {
    this.length = chunk;
  }

  /** Closes the innermost container or group, and reports that the file did not close it. */
  #forceClose(): void {
    const chunk = this.innermost;
    const isGroup = this.kindOf(chunk) === GROUP;
    const cause = isGroup ? 'BeginGroup has no EndGroup' : 'Container is never closed';
    this.#report.warnRepaired(this.startOf(chunk), cause, 'it ends with what holds it');
    if (!isGroup) this.unclosed.add(chunk);
    this.#close();
  }

  #close(): void {
    const chunk = this.#open.pop() as number;
    if (this.kindOf(chunk) === GROUP) this.#openGroups--;
    else this.#openContainers--;
    if (chunk > 0 && this.kindOf(chunk - 1) === GROUP) this.#openGroupHeads--;
    this.#rows[chunk * COLUMNS + NEXT] = this.length;
  }

  /** Finds the chunk that starts at a byte offset by binary search, or returns −1. */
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
