/** Writes fields to a text file. */
import type { ByteWidth, FilePointer, Keywords } from '../fields.js';
import { Output } from '../write/output.js';
import { encodeString } from '../strings.js';
import { ESCAPES, FIRST_ESCAPED, LF, QUOTE, SPACE, TAB } from './characters.js';

const HEX_DIGITS = '0123456789ABCDEF';
const RAW_BYTES_PER_LINE = 16;
/** Deeper levels are indented no further, so that a file's size stays in proportion to its content. */
const MAX_INDENT = 16;

/** Formats a short decimal that reads back as the same single-precision number. Nine digits always suffice. */
function formatFloat32(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const size = Math.abs(value);
  // In the common range, rounding by arithmetic is faster than `toPrecision`.
  if (size >= 1e-5 && size < 1e6) {
    let scale = 1;
    while (size * scale < 1e5) scale *= 10;
    for (let digits = 6; digits <= 9; digits++, scale *= 10) {
      const rounded = Math.round(value * scale) / scale;
      if (Math.fround(rounded) === value) return String(rounded);
    }
  }
  const short = Number(value.toPrecision(6));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

export class TextOutput extends Output {
  readonly isText = true;
  #depth = 0;
  /** How the fields of the current chunk are laid out so far. */
  #layout: 'empty' | 'oneLine' | 'lines' | 'verbatim' = 'lines';
  #isLineEnded = false;
  #dataStart = 0;

  open(label: string, _tag: number, holdsObjects = false): void {
    this.startChunk(label);
    this.#writeIndent();
    if (/^[ -~]*$/.test(label)) this.#writeASCII(label);
    else this.append(encodeString(label));
    this.#writeASCII(holdsObjects ? ' (\n' : ' (');
    this.#depth++;
    this.#layout = holdsObjects ? 'lines' : 'empty';
    this.#isLineEnded = false;
    this.#dataStart = this.used;
  }

  close(): void {
    this.#depth--;
    if (this.#layout === 'lines') {
      if (this.block.bytes[this.used - 1] !== LF) this.#writeASCII('\n');
      this.#writeIndent();
    } else if (this.#layout !== 'verbatim') this.#writeASCII(' ');
    this.#writeASCII(')\n');
    this.#layout = 'lines';
  }

  indent(change: 1 | -1): void {
    this.#depth += change;
  }

  verbatim(contents: Uint8Array): void {
    this.append(this.checkText(contents));
    this.#layout = 'verbatim';
  }

  integer(_width: ByteWidth, _isSigned: boolean, value = 0): number {
    this.#writeToken(String(value));
    return value;
  }

  int64(_isSigned: boolean, value = 0n): bigint {
    this.#writeToken(String(value));
    return value;
  }

  float(value = 0): number {
    const text = formatFloat32(this.toFloat32(value));
    // Quesa refuses a mesh if the file has less than four bytes for each coordinate, as a binary file would.
    this.#writeToken(this.dialect === 'quesa' && text.length < 3 ? `${text}.0` : text);
    return value;
  }

  double(value = 0): number {
    this.#writeToken(Object.is(value, -0) ? '-0' : String(value));
    return value;
  }

  keyword(keywords: Keywords, value = 0): number {
    const word = this.isNumeric ? undefined : Object.keys(keywords).find((key) => keywords[key] === value);
    this.#writeToken(word ?? String(value));
    return value;
  }

  flags(keywords: Keywords, value = 0): number {
    const names: string[] = [];
    let remaining = value;
    for (const word in keywords) {
      if (remaining & keywords[word]) names.push(word);
      remaining &= ~keywords[word];
    }
    if (remaining !== 0 || value === 0 || this.isNumeric) return this.keyword(keywords, value);
    this.#writeToken(names.join(' | '));
    return value;
  }

  string(value = ''): string {
    const escaped = value.replace(/["\\\p{Cc}]/gu, (character) => {
      const code = character.charCodeAt(0);
      const letter = ESCAPES.charAt(code - FIRST_ESCAPED);
      if (letter) return `\\${letter}`;
      return code === QUOTE || character === '\\' ? `\\${character}` : character;
    });
    this.#writeToken('"');
    this.append(this.encode(escaped));
    this.#writeASCII('"');
    return value;
  }

  raw(size: number, value: Uint8Array = new Uint8Array(0), isPadded = true): Uint8Array {
    const total = isPadded ? 4 * Math.ceil(size / 4) : size;
    for (let start = 0; start < total; start += RAW_BYTES_PER_LINE) {
      if (this.#layout !== 'empty') this.endLine();
      this.#writeToken('0x');
      const end = Math.min(start + RAW_BYTES_PER_LINE, total);
      for (let i = start, at = this.extend(2 * (end - start)); i < end; i++) {
        const byte = i < value.length ? value[i] : 0;
        this.block.bytes[at++] = HEX_DIGITS.charCodeAt(byte >> 4);
        this.block.bytes[at++] = HEX_DIGITS.charCodeAt(byte & 15);
      }
    }
    return value;
  }

  pointer(value: FilePointer = ''): FilePointer {
    this.#writeToken(`${value}>`);
    return value;
  }

  classId(value: FilePointer = ''): FilePointer {
    this.#writeToken('');
    this.append(encodeString(String(value)));
    return value;
  }

  endLine(): void {
    this.#isLineEnded = this.#layout !== 'empty';
  }

  #writeToken(text: string): void {
    if (this.#isLineEnded) {
      if (this.#layout === 'oneLine') this.#breakFirstLine();
      this.#writeASCII('\n');
      this.#writeIndent();
      this.#isLineEnded = false;
    } else {
      const at = this.extend(1);
      this.block.bytes[at] = SPACE;
      if (this.#layout === 'empty') this.#layout = 'oneLine';
    }
    this.#writeASCII(text);
  }

  /** Moves the fields beside the label onto a new line, once the chunk turns out to need several lines. */
  #breakFirstLine(): void {
    const [start, tabs] = [this.#dataStart + 1, Math.min(this.#depth, MAX_INDENT)];
    const end = this.extend(tabs);
    this.block.bytes.copyWithin(start + tabs, start, end).fill(TAB, start, start + tabs);
    this.block.bytes[start - 1] = LF;
    this.#layout = 'lines';
  }

  #writeIndent(): void {
    for (let at = this.extend(Math.min(this.#depth, MAX_INDENT)); at < this.used; at++) this.block.bytes[at] = TAB;
  }

  #writeASCII(text: string): void {
    for (let i = 0, at = this.extend(text.length); i < text.length; i++) this.block.bytes[at++] = text.charCodeAt(i);
  }
}
