/** Finds the objects of a text file. */
import { codecByLabel } from '../codecs/index.js';
import { elementClass } from '../element-classes.js';
import { CONTAINER, DAMAGED, GROUP, Outline } from '../read/outline.js';
import type { Report } from '../read/report.js';
import { decodeString, quote } from '../strings.js';
import {
  CLOSE,
  COLON,
  HASH,
  isDelimiter,
  isNoBreakSpace,
  matchingParenthesis,
  nextParenthesis,
  OPEN,
  QUOTE,
  skipBlanks,
  SPACE,
  wordEnd,
} from './characters.js';
import { isLabel, isStructural } from './labels.js';

const END_GROUP = -1;
const NUMBER = /^[-+.\d][-+.\de]*$/i;

function isKnown(label: string): boolean {
  return isStructural(label) || codecByLabel(label) !== null || elementClass(label) !== null;
}

class Scanner {
  readonly outline: Outline;
  readonly #bytes: Uint8Array;
  readonly #report: Report;
  readonly #kinds = new Map<string, number>();
  /** Where the present run of stray text began, and the first chunk after that; −1 outside one. */
  #strayAt = -1;
  #strayChunk = -1;
  /** Cleared once a search for a parenthesis or a quote has run to the end of the file, so that no other does. */
  #isBalanced = true;

  constructor(bytes: Uint8Array, report: Report) {
    this.outline = new Outline(report);
    this.#bytes = bytes;
    this.#report = report;
  }

  scan(): void {
    const bytes = this.#bytes;
    for (let at = 0; (at = skipBlanks(bytes, at, bytes.length)) < bytes.length;) {
      if (bytes[at] === OPEN) at = this.#unlabelled(at);
      else if (bytes[at] !== CLOSE) at = this.#item(at);
      else if (this.outline.innermost >= 0 && this.#closeContainer()) at++;
      else at = this.#stray(at, at + 1);
    }
    // What looks like an unknown object amid trailing junk is junk too.
    if (this.#strayAt >= 0) this.outline.truncate(this.#strayChunk);
    this.#endStray();
    this.outline.finish();
  }

  #closeContainer(): boolean {
    const closed = this.outline.closeContainer();
    if (closed) this.#endStray();
    return closed;
  }

  /** Skips data that has lost its label, so that its parenthesis does not close the container round it. */
  #unlabelled(start: number): number {
    const { outline } = this;
    const end = nextParenthesis(this.#bytes, start + 1, false);
    if (this.#bytes[end] !== CLOSE) return this.#stray(start, start + 1);
    this.#stray(start, end);
    const holder = outline.innermost;
    if (holder >= 0 && outline.kindOf(holder) === CONTAINER) outline.add(DAMAGED, start, start, start);
    return end + 1;
  }

  /** Takes a location, an object or some stray text, and returns where it ends. */
  #item(start: number): number {
    const bytes = this.#bytes;
    const firstEnd = wordEnd(bytes, start, bytes.length);
    if (firstEnd === start || firstEnd - start > 255) return this.#stray(start, Math.max(firstEnd, start + 1));
    const first = decodeString(bytes, start, firstEnd);
    if (bytes[firstEnd - 1] === COLON) return this.#location(first.slice(0, -1), firstEnd);
    let [label, end] = [first, firstEnd];
    if (bytes[skipBlanks(bytes, end, bytes.length)] !== OPEN) {
      if (NUMBER.test(first)) return this.#stray(start, end);
      // The label of a custom class may have blanks in it.
      while (bytes[end] >= SPACE && ![OPEN, CLOSE, HASH, QUOTE].includes(bytes[end])) end++;
      label = decodeString(bytes, start, Math.min(end, start + 512)).trim();
      const plain = label.replace(/\s+/g, ' ');
      if (plain !== label && isKnown(plain)) label = plain;
    }
    const open = skipBlanks(bytes, end, bytes.length);
    if (bytes[open] !== OPEN) return this.#stray(start, end);
    if (!this.#kinds.has(label) && !isKnown(label)) {
      const [, before, last] = /^(.*[:\s])([a-z\d]+)$/i.exec(label) ?? [];
      if (last && isKnown(last) && (before.endsWith(':') ? end === firstEnd : isStructural(last))) {
        const next = bytes.lastIndexOf(before.charCodeAt(before.length - 1) & 255, this.#trimmed(end) - 1) + 1;
        if (next > start)
          return end === firstEnd ? this.#location(before.slice(0, -1), next) : this.#stray(start, next);
      }
      if (!isLabel(label)) return this.#stray(start, end);
    }
    return this.#object(label, start, open + 1);
  }

  #location(name: string, end: number): number {
    const { locations, length } = this.outline;
    const key = name.toLowerCase();
    if (!locations.has(key) && locations.size < 2 ** 23) locations.set(key, length);
    return end;
  }

  #object(label: string, start: number, dataStart: number): number {
    const { outline } = this;
    const bytes = this.#bytes;
    const kind = this.#kindOf(label);
    const codec = outline.kinds[kind]?.codec;
    const isForeign = kind > GROUP && !codec;
    if (!isForeign || elementClass(label)) this.#endStray();
    if (kind === CONTAINER || kind === GROUP) {
      outline.open(kind, start);
      return dataStart;
    }
    let end = bytes.length;
    if (this.#isBalanced && (isForeign || codec?.hasStrings)) {
      end = isForeign ? matchingParenthesis(bytes, dataStart) : nextParenthesis(bytes, dataStart, true);
      this.#isBalanced = end < bytes.length;
    }
    if (end === bytes.length) end = nextParenthesis(bytes, dataStart, false);
    const isClosed = bytes[end] === CLOSE;
    if (!isClosed) {
      // The word before the next opening parenthesis starts the next object.
      if (end < bytes.length) {
        for (end = Math.max(this.#trimmed(end), dataStart); end > dataStart && !isDelimiter(bytes[end - 1]);) end--;
      }
      if (isForeign) return this.#stray(start, end);
      this.#report.mend(start, `${codec?.label ?? 'EndGroup'} is never closed`, 'it ends with its data');
    }
    if (kind === END_GROUP) outline.closeGroup(start);
    else outline.add(kind, start, dataStart, end);
    return isClosed ? end + 1 : end;
  }

  /** `end`, moved back over blanks. */
  #trimmed(end: number): number {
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
        : this.outline.kinds.push({ codec: codecByLabel(label), label, tag: 0 }) - 1;
      this.#kinds.set(label, kind);
    }
    return kind;
  }

  #stray(start: number, end: number): number {
    if (this.#strayAt < 0) [this.#strayAt, this.#strayChunk] = [start, this.outline.length];
    return end;
  }

  #endStray(): void {
    const at = this.#strayAt;
    if (at < 0) return;
    this.#strayAt = -1;
    const [sample] = decodeString(this.#bytes.subarray(at, at + 24)).split(/[\r\n]/);
    this.#report.mend(at, `the text from ${quote(sample.trim())} belongs to no object`, 'it is skipped');
  }
}

export function scanText(bytes: Uint8Array, report: Report): Outline {
  const scanner = new Scanner(bytes, report);
  scanner.scan();
  return scanner.outline;
}
