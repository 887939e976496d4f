/**
 * Splits an IGES file into its records, which are lines of 80 columns. Column 73 has the letter of the section, and a
 * sequence number follows. See IGES 5.3, section 2.2.
 */
import type { Report } from '../../cad/report.js';

const [LF, CR, SPACE, ZERO, NINE, MINUS] = [10, 13, 32, 48, 57, 45];
const RECORD_LENGTH = 80;
const LETTER_COLUMN = 72;
const FIELD_WIDTH = 8;

/** The records of one section. Columns are counted back from the letter, so that a line of another length still reads. */
export class Section {
  /** For each record, the offsets of its start and of its letter, and its line number. */
  readonly #records: number[] = [];

  constructor(readonly bytes: Uint8Array) {}

  get length(): number {
    return this.#records.length / 3;
  }

  add(start: number, letter: number, line: number): void {
    this.#records.push(start, letter, line);
  }

  lineOf(record: number): number {
    return this.#records[3 * record + 2];
  }

  /** Returns one of a record's nine fields of eight columns, counted from 0. */
  field(record: number, field: number): Uint8Array {
    const start = this.#records[3 * record];
    const from = this.#records[3 * record + 1] - LETTER_COLUMN + FIELD_WIDTH * field;
    return this.bytes.subarray(Math.max(from, start), Math.max(from + FIELD_WIDTH, start));
  }

  /** Returns the integer in a field. A blank is 0, or a zero digit if it stands between digits, as in a status. */
  integer(record: number, field: number): number {
    const { bytes } = this;
    const from = this.#records[3 * record + 1] - LETTER_COLUMN + FIELD_WIDTH * field;
    let value = 0;
    let digits = 0;
    let sign = 1;
    for (let at = Math.max(from, this.#records[3 * record]); at < from + FIELD_WIDTH; at++) {
      const isDigit = bytes[at] >= ZERO && bytes[at] <= NINE;
      digits = 10 * digits + (isDigit ? bytes[at] - ZERO : 0);
      if (isDigit) value = digits;
      else if (bytes[at] === MINUS) sign = -1;
    }
    return sign * value;
  }

  /** Joins the data of some records, which ends `margin` columns before the letter. */
  join(first: number, end: number, margin: number): Uint8Array {
    const { bytes } = this;
    const records = this.#records;
    let size = 0;
    for (let i = first; i < end; i++) size += Math.max(0, records[3 * i + 1] - margin - records[3 * i]);
    const joined = new Uint8Array(size);
    for (let i = first, to = 0; i < end; i++) {
      const data = bytes.subarray(records[3 * i], Math.max(records[3 * i], records[3 * i + 1] - margin));
      joined.set(data, to);
      to += data.length;
    }
    return joined;
  }
}

export interface Sections {
  readonly global: Section;
  readonly directory: Section;
  readonly parameters: Section;
  /** Whether the file has its last record. */
  readonly isTerminated: boolean;
}

/** Returns the offset of a line's section letter, which is just before the number that ends it, or else in column 73. */
function findLetter(bytes: Uint8Array, start: number, end: number): number {
  let at = end - 1;
  while (at >= start && bytes[at] <= SPACE) at--;
  const last = at;
  while (at >= start && bytes[at] >= ZERO && bytes[at] <= NINE) at--;
  const hasNumber = at < last;
  while (at >= start && bytes[at] === SPACE) at--;
  if (hasNumber && at >= start && last - at < FIELD_WIDTH) return at;
  return end - start > LETTER_COLUMN ? start + LETTER_COLUMN : -1;
}

/** Returns the sections of a file whose encoding has one byte for each ASCII character. Other lines are ignored. */
export function splitSections(bytes: Uint8Array, report: Report): Sections {
  const [global, directory, parameters] = [0, 1, 2].map(() => new Section(bytes));
  // A file from a tape or a mainframe has records of fixed length and no line ends.
  const lineEnd = [LF, CR].find((byte) => bytes.subarray(0, -RECORD_LENGTH / 2).includes(byte));
  let isTerminated = false;
  for (let start = 0, line = 1; start < bytes.length && !isTerminated; line++) {
    let end = lineEnd ? bytes.indexOf(lineEnd, start) : start + RECORD_LENGTH;
    if (end < 0 || end > bytes.length) end = bytes.length;
    const at = findLetter(bytes, start, end);
    // Clearing the bit of value 32 turns a letter to upper case.
    const letter = at < 0 ? '' : String.fromCharCode(bytes[at] & ~32);
    if (letter === 'P' && directory.length > 0) parameters.add(start, at, line);
    else if (letter === 'D' && global.length > 0) directory.add(start, at, line);
    else if (letter === 'G') global.add(start, at, line);
    else if (letter === 'T') isTerminated = global.length > 0;
    else if (line === 1 && at === start + LETTER_COLUMN && /[BC]/.test(letter)) {
      report.abort(null, 'invalid-file', 'the binary and the compressed ASCII forms are not read; export it as ASCII');
    }
    start = lineEnd ? end + 1 : end;
  }
  if (global.length === 0) {
    report.abort(
      null,
      'invalid-file',
      'this is not an IGES file: no line has the "G" of a global section in column 73',
    );
  }
  return { global, directory, parameters, isTerminated };
}
