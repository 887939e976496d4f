/** Scans a binary file into a chunk table, and resynchronises after damage. */
import { codecByTag } from '../codecs/index.js';
import { CONTAINER, DAMAGED, GROUP, ChunkTable } from '../read/chunk-table.js';
import type { Report } from '../read/report.js';
import type { Source } from '../read/sniff.js';
import { fourCCOf } from '../strings.js';
import { BEGIN_GROUP_TAG, CONTAINER_TAG, END_GROUP_TAG, isStructuralTag } from './tags.js';

/** A chunk starts with its tag and the size of its data, which take four bytes each. */
const CHUNK_HEADER_SIZE = 8;

/** XMODEM pads a file with this byte, Ctrl+Z. Other transfers pad with zeros. */
const TRANSFER_PADDING = 0x1a;

function isKnown(tag: number): boolean {
  return isStructuralTag(tag) || codecByTag(tag) !== null;
}

/** Whether a tag is plausible: four printable characters, or the negative number of a custom class. */
function isPlausible(tag: number): boolean {
  return isKnown(tag) || fourCCOf(tag) !== null || tag < 0;
}

class BinaryScanner {
  readonly table: ChunkTable;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #isLittleEndian: boolean;
  readonly #report: Report;
  readonly #kinds = new Map<number, number>();
  /** The end offset of each open container. */
  readonly #ends: number[] = [];

  constructor({ bytes, byteOrder }: Source, report: Report) {
    this.table = new ChunkTable(report);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#isLittleEndian = byteOrder === 'little';
    this.#report = report;
  }

  scan(): void {
    const ends = this.#ends;
    for (let at = 0; at < this.#bytes.length || ends.length > 0;) {
      const limit = ends.at(-1) ?? this.#bytes.length;
      if (at < limit) at = this.#scanChunk(at, limit);
      else if (this.table.closeContainer()) ends.pop();
    }
    this.table.finish();
  }

  #tagAt(at: number): number {
    return this.#view.getInt32(at, this.#isLittleEndian);
  }

  #endAt(at: number): number {
    return at + CHUNK_HEADER_SIZE + this.#view.getUint32(at + 4, this.#isLittleEndian);
  }

  /** Scans the chunk at `at`, which must end by `limit`, and returns the offset at which scanning continues. */
  #scanChunk(at: number, limit: number): number {
    const { table } = this;
    if (at + CHUNK_HEADER_SIZE > limit) return this.#skipJunk(at, limit);
    const tag = this.#tagAt(at);
    const end = this.#endAt(at);
    if (tag === CONTAINER_TAG || tag === BEGIN_GROUP_TAG) {
      table.open(tag === CONTAINER_TAG ? CONTAINER : GROUP, at);
      this.#ends.push(Math.min(end, limit));
      if (end > limit) {
        table.unclosed.add(table.innermost);
        const label = tag === CONTAINER_TAG ? 'Container' : 'BeginGroup';
        this.#report.warnRepaired(at, overrunMessage(label, at, end, limit), 'it ends there');
      }
      return at + CHUNK_HEADER_SIZE;
    }
    if (tag === END_GROUP_TAG) {
      this.#ends.length -= table.closeGroup(at);
      return at + CHUNK_HEADER_SIZE;
    }
    let kind = this.#kinds.get(tag);
    if (end > limit || (kind === undefined && !isPlausible(tag))) {
      // A zero tag at the top level ends the file, since what follows is usually stale disk content.
      const next = tag === 0 && this.#ends.length === 0 ? limit : this.#resynchronize(at + 1, limit);
      const codec = codecByTag(tag);
      if (!codec) return this.#skipJunk(at, next);
      this.#report.warnRepaired(at, overrunMessage(codec.label, at, end, limit), 'it is skipped');
      table.add(DAMAGED, at, at, at);
      return next;
    }
    if (kind === undefined) {
      const codec = codecByTag(tag);
      kind = table.kinds.push({ codec, label: codec?.label ?? null, tag }) - 1;
      this.#kinds.set(tag, kind);
    }
    table.add(kind, at, at + CHUNK_HEADER_SIZE, end);
    return end;
  }

  /** Returns the next offset that looks like a chunk of a known class followed by another chunk, or else `limit`. */
  #resynchronize(at: number, limit: number): number {
    for (; at + CHUNK_HEADER_SIZE <= limit; at++) {
      const end = this.#endAt(at);
      if (end > limit || !isKnown(this.#tagAt(at))) continue;
      if (end + CHUNK_HEADER_SIZE > limit || isPlausible(this.#tagAt(end))) return at;
    }
    return limit;
  }

  /** Reports bytes that belong to no chunk, unless they are padding at the end of the file. Returns `end`. */
  #skipJunk(start: number, end: number): number {
    const isPadding = this.#bytes.subarray(start, end).every((byte) => byte === 0 || byte === TRANSFER_PADDING);
    if (!isPadding || this.#ends.length > 0 || end < this.#bytes.length) {
      this.#report.warnRepaired(start, `${end - start} bytes belong to no object`, 'they are skipped');
      if (this.#ends.length > 0) this.table.add(DAMAGED, start, start, start);
    }
    return end;
  }
}

function overrunMessage(label: string, at: number, end: number, limit: number): string {
  const dataStart = at + CHUNK_HEADER_SIZE;
  return `${label}: its size is ${end - dataStart} bytes, but only ${limit - dataStart} are left`;
}

export function scanBinary(source: Source, report: Report): ChunkTable {
  const scanner = new BinaryScanner(source, report);
  scanner.scan();
  return scanner.table;
}
