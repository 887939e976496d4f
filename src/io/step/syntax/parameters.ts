/** Parses the parameters of one entity instance. See ISO 10303-21. */
import { quote } from '../../3dmf/strings.js';
import { MAX_NESTING } from '../../cad/limits.js';
import { reject } from '../../cad/report.js';
import { endOfString } from './strings.js';

/** A reference to an instance, such as `#12`. */
export class Reference {
  constructor(readonly id: number) {}
}

/** An enumeration value in upper case, such as `T` for `.T.`. */
export class Enumeration {
  constructor(readonly name: string) {}
}

/** A keyword with a list: a typed value such as `LENGTH_MEASURE(1.)`, or one type's part of a complex instance. */
export class Typed {
  constructor(
    readonly type: string,
    readonly values: Value[],
  ) {}
}

/** A parameter. A string is not yet decoded, and `null` stands for `$`, `*` or nothing. */
export type Value = number | string | null | Reference | Enumeration | Typed | Value[];

const [SPACE, HASH, DOLLAR, APOSTROPHE, OPEN, CLOSE, STAR, PLUS, COMMA, MINUS, DOT, SLASH, ZERO, NINE] =
  /* @__PURE__ */ Array.from(" #$'()*+,-./09", (character) => character.charCodeAt(0));

const KEYWORD = /!?[A-Z_][\w-]*/iy;
const ENUMERATION = /\.[A-Z_]\w*\./iy;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[ED][+-]?\d+)?/iy;
const BINARY = /"[\dA-F]*"/iy;

/** The length of the text that an error quotes. */
const EXCERPT_LENGTH = 20;

/** A cursor in the text of a file. Its methods reject what breaks the grammar. */
export class Parser {
  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  /** Skips blanks and comments, and returns the code of the next character, or NaN at the end. */
  peek(): number {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code <= SPACE) this.at++;
      else if (code === SLASH && text.charCodeAt(this.at + 1) === STAR) {
        const end = text.indexOf('*/', this.at + 2);
        this.at = end < 0 ? text.length : end + 2;
      } else return code;
    }
  }

  /** Reads a keyword as it is spelt, or returns `null` if none comes next. */
  keyword(): string | null {
    this.peek();
    return this.#match(KEYWORD);
  }

  /** Reads a name such as `#12`, or returns -1 if none comes next. */
  instanceName(): number {
    if (this.peek() !== HASH) return -1;
    const start = ++this.at;
    let id = 0;
    for (let code; (code = this.text.charCodeAt(this.at)) >= ZERO && code <= NINE; this.at++)
      id = 10 * id + code - ZERO;
    return this.at > start ? id : -1;
  }

  /** Reads a list in parentheses. */
  list(depth = 0): Value[] {
    if (this.peek() !== OPEN) this.#unexpected('"("');
    if (depth > MAX_NESTING) reject(`lists are nested more than ${MAX_NESTING} deep`);
    this.at++;
    const values: Value[] = [];
    while (this.peek() !== CLOSE) {
      values.push(this.#value(depth));
      const code = this.peek();
      if (code === COMMA) this.at++;
      else if (code !== CLOSE) this.#unexpected('"," or ")"');
    }
    this.at++;
    return values;
  }

  /** Reads the parts of a complex instance, which stand in parentheses without commas. */
  complex(): Typed[] {
    if (this.peek() !== OPEN) this.#unexpected('a type');
    this.at++;
    const parts = [this.#typed(0)];
    while (this.peek() !== CLOSE) parts.push(this.#typed(0));
    this.at++;
    return parts;
  }

  #value(depth: number): Value {
    const code = this.peek();
    if (code === HASH) {
      const id = this.instanceName();
      return id < 0 ? this.#unexpected('a number') : new Reference(id);
    }
    if (code === OPEN) return this.list(depth + 1);
    if (code === APOSTROPHE) {
      const start = this.at;
      this.at = endOfString(this.text, start);
      return this.at < 0 ? reject('a string never ends') : this.text.slice(start + 1, this.at - 1);
    }
    if (code === COMMA) return null;
    if (code === DOLLAR || code === STAR) {
      this.at++;
      return null;
    }
    const enumeration = code === DOT && this.#match(ENUMERATION);
    if (enumeration) return new Enumeration(enumeration.slice(1, -1).toUpperCase());
    if ((code >= ZERO && code <= NINE) || code === MINUS || code === PLUS || code === DOT) {
      const digits = this.#match(NUMBER) ?? this.#unexpected('a number');
      return Number(digits) || Number(digits.replace(/d/i, 'e'));
    }
    return this.#match(BINARY) ?? this.#typed(depth + 1);
  }

  #typed(depth: number): Typed {
    const type = this.keyword() ?? this.#unexpected('a value');
    return new Typed(type.toUpperCase(), this.list(depth));
  }

  #match(pattern: RegExp): string | null {
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : null;
  }

  #unexpected(expected: string): never {
    reject(`${expected} was expected at ${quote(this.text.slice(this.at, this.at + EXCERPT_LENGTH))}`);
  }
}
