/** Scans a text file into a chunk table. Text that belongs to no chunk is junk, which is skipped with a warning. */
import { codecByLabel } from '../codecs/index.js';
import { findElementClass } from '../element-classes.js';
import { CONTAINER, DAMAGED, GROUP, ChunkTable } from '../read/chunk-table.js';
import type { Report } from '../read/report.js';
import { decodeString, quote } from '../strings.js';
import {
  CLOSE_PAREN,
  COLON,
  HASH,
  isDelimiter,
  isNoBreakSpace,
  matchingParenthesis,
  nextParenthesis,
  OPEN_PAREN,
  QUOTE,
  skipWhitespace,
  SPACE,
  wordEnd,
} from './characters.js';
import { isLabel, isStructural } from './labels.js';

/** A pseudo-kind for `EndGroup`, which closes a group and gets no row in the table. */
const END_GROUP = -1;
const NUMBER = /^[-+.\d][-+.\de]*$/i;

/** These bounds, in bytes, keep binary junk from being decoded into long strings. */
const MAX_WORD_LENGTH = 255;
const MAX_LABEL_LENGTH = 512;

/** Further location names are ignored, since a `Map` has a limited size. */
const MAX_LOCATIONS = 2 ** 23;

/** The number of bytes of junk that a warning quotes. */
const JUNK_SAMPLE_LENGTH = 24;

function isKnown(label: string): boolean {
  return isStructural(label) || codecByLabel(label) !== null || findElementClass(label) !== null;
}

class TextScanner {
  readonly table: ChunkTable;
  readonly #bytes: Uint8Array;
  readonly #report: Report;
  readonly #kinds = new Map<string, number>();
  /** The offset of the current run of junk and the index of the first chunk after it. The offset is −1 outside one. */
  #junkStart = -1;
  #junkChunk = -1;
  /**
   * This is cleared once a search for a closing parenthesis or quote reaches the end of the file. Repeating such
   * searches would take quadratic time.
   */
  #isBalanced = true;

  constructor(bytes: Uint8Array, report: Report) {
    this.table = new ChunkTable(report);
    this.#bytes = bytes;
    this.#report = report;
  }

  scan(): void {
    const bytes = this.#bytes;
    for (let at = 0; (at = skipWhitespace(bytes, at, bytes.length)) < bytes.length;) {
      if (bytes[at] === OPEN_PAREN) at = this.#skipUnlabelled(at);
      else if (bytes[at] !== CLOSE_PAREN) at = this.#scanItem(at);
      else if (this.table.innermost >= 0 && this.#closeContainer()) at++;
      else at = this.#skipJunk(at, at + 1);
    }
    // Anything that looks like an unknown object within trailing junk is junk too.
    if (this.#junkStart >= 0) this.table.truncate(this.#junkChunk);
    this.#reportJunk();
    this.table.finish();
  }

  #closeContainer(): boolean {
    const closed = this.table.closeContainer();
    if (closed) this.#reportJunk();
    return closed;
  }

  /** Skips data that has lost its label, so that its closing parenthesis does not close the enclosing container. */
  #skipUnlabelled(start: number): number {
    const { table } = this;
    const end = nextParenthesis(this.#bytes, start + 1, false);
    if (this.#bytes[end] !== CLOSE_PAREN) return this.#skipJunk(start, start + 1);
    this.#skipJunk(start, end);
    const parent = table.innermost;
    if (parent >= 0 && table.kindOf(parent) === CONTAINER) table.add(DAMAGED, start, start, start);
    return end + 1;
  }

  /** Scans a location name, a chunk or some junk, and returns the offset of its end. */
  #scanItem(start: number): number {
    const bytes = this.#bytes;
    const firstEnd = wordEnd(bytes, start, bytes.length);
    if (firstEnd === start || firstEnd - start > MAX_WORD_LENGTH)
      return this.#skipJunk(start, Math.max(firstEnd, start + 1));
    const first = decodeString(bytes, start, firstEnd);
    if (bytes[firstEnd - 1] === COLON) return this.#addLocation(first.slice(0, -1), firstEnd);
    let label = first;
    let end = firstEnd;
    if (bytes[skipWhitespace(bytes, end, bytes.length)] !== OPEN_PAREN) {
      if (NUMBER.test(first)) return this.#skipJunk(start, end);
      // The label of a custom class may contain spaces.
      while (bytes[end] >= SPACE && ![OPEN_PAREN, CLOSE_PAREN, HASH, QUOTE].includes(bytes[end])) end++;
      label = decodeString(bytes, start, Math.min(end, start + MAX_LABEL_LENGTH)).trim();
      const singleSpaced = label.replace(/\s+/g, ' ');
      if (singleSpaced !== label && isKnown(singleSpaced)) label = singleSpaced;
    }
    const open = skipWhitespace(bytes, end, bytes.length);
    if (bytes[open] !== OPEN_PAREN) return this.#skipJunk(start, end);
    if (!this.#kinds.has(label) && !isKnown(label)) {
      const next = this.#splitLabel(label, start, end, end === firstEnd);
      if (next !== null) return next;
      if (!isLabel(label)) return this.#skipJunk(start, end);
    }
    return this.#scanChunk(label, start, open + 1);
  }

  /**
   * Handles an unknown label that ends in a known one: either a location name with no space after it, as in
   * `lid:Box`, or junk before a structural label. Returns the offset of the known label, or `null` if there is none.
   */
  #splitLabel(label: string, start: number, end: number, isOneWord: boolean): number | null {
    const [, prefix, last] = /^(.*[:\s])([a-z\d]+)$/i.exec(label) ?? [];
    if (!last || !isKnown(last)) return null;
    const isSplittable = prefix.endsWith(':') ? isOneWord : isStructural(last);
    if (!isSplittable) return null;
    const separator = prefix.charCodeAt(prefix.length - 1) & 255;
    const next = this.#bytes.lastIndexOf(separator, this.#trimEnd(end) - 1) + 1;
    if (next <= start) return null;
    return isOneWord ? this.#addLocation(prefix.slice(0, -1), next) : this.#skipJunk(start, next);
  }

  #addLocation(name: string, end: number): number {
    const { locations, length } = this.table;
    const key = name.toLowerCase();
    if (!locations.has(key) && locations.size < MAX_LOCATIONS) locations.set(key, length);
    return end;
  }

  /** Adds the chunk whose data starts at `dataStart`, and returns the offset at which scanning continues. */
  #scanChunk(label: string, start: number, dataStart: number): number {
    const { table } = this;
    const bytes = this.#bytes;
    const kind = this.#kindOf(label);
    const codec = table.kinds[kind]?.codec;
    const hasNoCodec = kind > GROUP && !codec;
    if (!hasNoCodec || findElementClass(label)) this.#reportJunk();
    if (kind === CONTAINER || kind === GROUP) {
      table.open(kind, start);
      return dataStart;
    }
    let end = bytes.length;
    if (this.#isBalanced && (hasNoCodec || codec?.hasStrings)) {
      end = hasNoCodec ? matchingParenthesis(bytes, dataStart) : nextParenthesis(bytes, dataStart, true);
      this.#isBalanced = end < bytes.length;
    }
    if (end === bytes.length) end = nextParenthesis(bytes, dataStart, false);
    const isClosed = bytes[end] === CLOSE_PAREN;
    if (!isClosed) {
      // The word before the next opening parenthesis starts the next object.
      if (end < bytes.length) {
        end = Math.max(this.#trimEnd(end), dataStart);
        while (end > dataStart && !isDelimiter(bytes[end - 1])) end--;
      }
      if (hasNoCodec) return this.#skipJunk(start, end);
      this.#report.warnRepaired(start, `${codec?.label ?? 'EndGroup'} is never closed`, 'it ends with its data');
    }
    if (kind === END_GROUP) table.closeGroup(start);
    else table.add(kind, start, dataStart, end);
    return isClosed ? end + 1 : end;
  }

  /** Moves an end offset back over any white space. */
  #trimEnd(end: number): number {
    const bytes = this.#bytes;
    while (bytes[end - 1] <= SPACE || isNoBreakSpace(bytes, end - 2)) end -= bytes[end - 1] <= SPACE ? 1 : 2;
    return end;
  }

  #kindOf(label: string): number {
    let kind = this.#kinds.get(label);
    if (kind === undefined) {
      const structural = { container: CONTAINER, begingroup: GROUP, endgroup: END_GROUP };
      kind = isStructural(label)
        ? structural[label.toLowerCase() as keyof typeof structural]
        : this.table.kinds.push({ codec: codecByLabel(label), label, tag: 0 }) - 1;
      this.#kinds.set(label, kind);
    }
    return kind;
  }

  /** Starts or extends the current run of junk, and returns `end`. */
  #skipJunk(start: number, end: number): number {
    if (this.#junkStart < 0) {
      this.#junkStart = start;
      this.#junkChunk = this.table.length;
    }
    return end;
  }

  #reportJunk(): void {
    const at = this.#junkStart;
    if (at < 0) return;
    this.#junkStart = -1;
    const [sample] = decodeString(this.#bytes.subarray(at, at + JUNK_SAMPLE_LENGTH)).split(/[\r\n]/);
    this.#report.warnRepaired(at, `the text from ${quote(sample.trim())} belongs to no object`, 'it is skipped');
  }
}

export function scanText(bytes: Uint8Array, report: Report): ChunkTable {
  const scanner = new TextScanner(bytes, report);
  scanner.scan();
  return scanner.table;
}
