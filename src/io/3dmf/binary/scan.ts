/** Finds the objects of a binary file. */
import { codecByTag } from '../codecs/index.js';
import { CONTAINER, DAMAGED, GROUP, Outline } from '../read/outline.js';
import type { Report } from '../read/report.js';
import type { Source } from '../read/sniff.js';
import { codeOf } from '../strings.js';
import { BEGIN_GROUP_TAG, CONTAINER_TAG, END_GROUP_TAG, isStructuralTag } from './tags.js';

/** The size of a chunk's tag and size. */
const HEAD = 8;

function isKnown(tag: number): boolean {
  return isStructuralTag(tag) || codecByTag(tag) !== null;
}

/** Whether a tag could be a class's: four characters, or the negative number of a custom class. */
function isPlausible(tag: number): boolean {
  return isKnown(tag) || codeOf(tag) !== null || tag < 0;
}

class Scanner {
  readonly outline: Outline;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #isLittle: boolean;
  readonly #report: Report;
  readonly #kinds = new Map<number, number>();
  /** Where each open container ends. */
  readonly #ends: number[] = [];

  constructor({ bytes, byteOrder }: Source, report: Report) {
    this.outline = new Outline(report);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#isLittle = byteOrder === 'little';
    this.#report = report;
  }

  scan(): void {
    const ends = this.#ends;
    for (let at = 0; at < this.#bytes.length || ends.length > 0;) {
      const limit = ends.at(-1) ?? this.#bytes.length;
      if (at < limit) at = this.#chunk(at, limit);
      else if (this.outline.closeContainer()) ends.pop();
    }
    this.outline.finish();
  }

  #tagAt(at: number): number {
    return this.#view.getInt32(at, this.#isLittle);
  }

  #endAt(at: number): number {
    return at + HEAD + this.#view.getUint32(at + 4, this.#isLittle);
  }

  /** Takes the chunk at `at`, and returns where to go on. */
  #chunk(at: number, limit: number): number {
    const { outline } = this;
    if (at + HEAD > limit) return this.#junk(at, limit);
    const tag = this.#tagAt(at);
    const end = this.#endAt(at);
    if (tag === CONTAINER_TAG || tag === BEGIN_GROUP_TAG) {
      outline.open(tag === CONTAINER_TAG ? CONTAINER : GROUP, at);
      this.#ends.push(Math.min(end, limit));
      if (end > limit) {
        outline.unclosed.add(outline.innermost);
        this.#report.mend(
          at,
          overrun(tag === CONTAINER_TAG ? 'Container' : 'BeginGroup', at, end, limit),
          'it ends there',
        );
      }
      return at + HEAD;
    }
    if (tag === END_GROUP_TAG) {
      this.#ends.length -= outline.closeGroup(at);
      return at + HEAD;
    }
    let kind = this.#kinds.get(tag);
    if (end > limit || (kind === undefined && !isPlausible(tag))) {
      const next = tag === 0 && this.#ends.length === 0 ? limit : this.#resume(at + 1, limit);
      const codec = codecByTag(tag);
      if (!codec) return this.#junk(at, next);
      this.#report.mend(at, overrun(codec.label, at, end, limit), 'it is skipped');
      outline.add(DAMAGED, at, at, at);
      return next;
    }
    if (kind === undefined) {
      const codec = codecByTag(tag);
      this.#kinds.set(tag, (kind = outline.kinds.push({ codec, label: codec?.label ?? null, tag }) - 1));
    }
    outline.add(kind, at, at + HEAD, end);
    return end;
  }

  /** The next place that looks like a chunk of a known class with another chunk after it, or `limit`. */
  #resume(at: number, limit: number): number {
    for (; at + HEAD <= limit; at++) {
      const end = this.#endAt(at);
      if (end > limit || !isKnown(this.#tagAt(at))) continue;
      if (end + HEAD > limit || isPlausible(this.#tagAt(end))) return at;
    }
    return limit;
  }

  /** Reports bytes that are no object, unless they are the padding of a file transfer. */
  #junk(start: number, end: number): number {
    const isPadding = this.#bytes.subarray(start, end).every((byte) => byte === 0 || byte === 0x1a);
    if (!isPadding || this.#ends.length > 0 || end < this.#bytes.length) {
      this.#report.mend(start, `${end - start} bytes belong to no object`, 'they are skipped');
      if (this.#ends.length > 0) this.outline.add(DAMAGED, start, start, start);
    }
    return end;
  }
}

function overrun(label: string, at: number, end: number, limit: number): string {
  return `${label}: its size is ${end - at - HEAD} bytes, but only ${limit - at - HEAD} are left`;
}

export function scanBinary(source: Source, report: Report): Outline {
  const scanner = new Scanner(source, report);
  scanner.scan();
  return scanner.outline;
}
