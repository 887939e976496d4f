/**
 * An exchange file of ISO 10303-21. One pass finds where each instance starts and what type it has. An instance is
 * parsed only when it is asked for, so the memory that a file takes is little more than its text.
 */
import { findInterval } from '../../../math/sorted.js';
import { MAX_ENTITIES } from '../../cad/limits.js';
import { NestingGuard } from '../../cad/nesting-guard.js';
import { reject, type Located, type Report } from '../../cad/report.js';
import { QD3DError } from '../../../base/errors.js';
import { isExchangeFile } from '../../cad/format.js';
import { Entity, type EntitySource } from './entity.js';
import { Parser } from './parameters.js';
import { endOfString } from './strings.js';

/** The characters that end a statement, or start a string or a comment in which they mean nothing. */
const DELIMITER = /[;'/]/g;

/** The keywords of a data section. Other sections, such as the header and signatures, hold no geometry. */
const [DATA, END_OF_SECTION, END_OF_FILE] = ['DATA', 'ENDSEC', 'END-ISO-10303-21'];

export class ExchangeFile implements EntitySource {
  /** The text without its line ends, which the format ignores even within a string or a number. */
  readonly #text: string;
  /** The offset in `#text` at which each line starts. */
  readonly #lineStarts = [0];
  /** The offset after the equals sign of each instance. */
  readonly #offsets = new Map<number, number>();
  readonly #idsByType = new Map<string, number[]>();
  readonly #nesting = new NestingGuard();

  constructor(
    text: string,
    readonly report: Report,
  ) {
    if (!isExchangeFile(text))
      report.abort(null, 'invalid-file', 'this is not a STEP file: it does not start with "ISO-10303-21;"');
    const lines = text.split(/\r\n?|\n/);
    for (const line of lines) this.#lineStarts.push(this.#lineStarts[this.#lineStarts.length - 1] + line.length);
    this.#text = lines.join('');
    this.#index();
  }

  /** Parses an instance, or returns `null` if there is none with this number. */
  entity(id: number): Entity | null {
    const offset = this.#offsets.get(id);
    if (offset === undefined) return null;
    const parser = new Parser(this.#text, offset);
    const type = parser.keyword()?.toUpperCase();
    try {
      return type ? new Entity(this, id, type, parser.list()) : Entity.complex(this, id, parser.complex());
    } catch (error) {
      if (!(error instanceof QD3DError)) throw error;
      reject(`#${id}${type ? ` ${type}` : ''}: ${error.message}`);
    }
  }

  lineOf(id: number): number {
    return this.#lineAt(this.#offsets.get(id) ?? 0);
  }

  /** Returns the numbers of the instances whose type, or one of whose types, matches a pattern. */
  idsOf(pattern: RegExp): number[] {
    const lists = [...this.#idsByType].filter(([type]) => pattern.test(type)).map(([, ids]) => ids);
    return lists.length === 1 ? lists[0] : [...new Set(lists.flat())];
  }

  /** Calls `visit` for each instance whose type matches a pattern. One that is rejected is skipped with a warning. */
  forEach(pattern: RegExp, visit: (entity: Entity) => void): void {
    for (const id of this.idsOf(pattern)) {
      const entity = this.report.attempt({ label: `#${id}`, line: this.lineOf(id) }, () => this.entity(id));
      if (entity) this.report.attempt(entity, () => visit(entity));
    }
  }

  /** Returns the instances that a list attribute refers to. One that is missing or damaged is skipped with a warning. */
  members(owner: Entity, index: number): Entity[] {
    return owner
      .list(index)
      .flatMap((member) => this.report.attempt(owner, () => owner.toEntity(member), 'the item is skipped') ?? []);
  }

  /** Runs `work`, which follows the definition of an instance, and ends the reading if that leads back to it. */
  follow<T>(entity: Entity, work: () => T): T {
    return this.#nesting.follow(this.report, entity, work);
  }

  #lineAt(offset: number): number {
    return findInterval(this.#lineStarts, offset) + 1;
  }

  #locate(offset: number): Located {
    const line = this.#lineAt(offset);
    return { label: `line ${line}`, line };
  }

  /** Returns the offset after the semicolon that ends a statement, or -1 if the file ends first. */
  #endOfStatement(at: number): number {
    const text = this.#text;
    while (at >= 0) {
      DELIMITER.lastIndex = at;
      if (!DELIMITER.test(text)) break;
      at = DELIMITER.lastIndex;
      if (text[at - 1] === ';') return at;
      if (text[at - 1] === "'") at = endOfString(text, at - 1);
      else if (text[at] === '*') at = text.indexOf('*/', at + 1);
      if (at >= 0 && text.startsWith('*/', at)) at += 2;
    }
    return -1;
  }

  #index(): void {
    const parser = new Parser(this.#text, this.#text.search(/ISO-10303-21\s*;/i));
    /** The lists of `#idsByType` by the file's own spelling, which saves converting the case of each instance. */
    const lists = new Map<string, number[]>();
    const record = (type: string, id: number): void => {
      let ids = lists.get(type);
      if (!ids) {
        lists.set(type, (ids = this.#idsByType.get(type.toUpperCase()) ?? []));
        this.#idsByType.set(type.toUpperCase(), ids);
      }
      ids.push(id);
    };
    let section: 'before' | 'data' | 'after' = 'before';
    while (parser.at >= 0 && !Number.isNaN(parser.peek())) {
      const start = parser.at;
      const id = section === 'data' ? parser.instanceName() : -1;
      if (id >= 0 && parser.peek() === '='.charCodeAt(0)) {
        parser.at++;
        this.#addInstance(id, parser, record);
      } else {
        const keyword = id < 0 ? parser.keyword()?.toUpperCase() : undefined;
        if (keyword === END_OF_FILE && section !== 'before') return;
        if (keyword === DATA) section = 'data';
        else if (section === 'data' && keyword === END_OF_SECTION) section = 'after';
        else if (section === 'data' && this.#text[start] !== ';') {
          this.report.warn(this.#locate(start), 'the statement is not an entity instance', 'it is skipped');
        }
      }
      parser.at = this.#endOfStatement(start);
      if (parser.at < 0 && section !== 'after') {
        this.report.abort(
          this.#locate(start),
          'invalid-file',
          'the file ends within this statement, so it is cut short',
        );
      }
    }
    if (section === 'before') this.report.abort(null, 'invalid-file', 'the file has no DATA section');
    if (section === 'data')
      this.report.abort(null, 'invalid-file', 'the DATA section has no end, so the file is cut short');
  }

  #addInstance(id: number, parser: Parser, record: (type: string, id: number) => void): void {
    const offset = parser.at;
    if (this.#offsets.has(id))
      return this.report.warn(this.#locate(offset), `#${id} is defined again`, 'the first definition is used');
    if (this.#offsets.size >= MAX_ENTITIES) {
      this.report.abort(null, 'limit-exceeded', `the file has more than the limit of ${MAX_ENTITIES} entities`);
    }
    this.#offsets.set(id, offset);
    const type = parser.keyword();
    if (type) return record(type, id);
    const parts = this.report.attempt({ label: `#${id}`, line: this.#lineAt(offset) }, () => parser.complex());
    for (const part of parts ?? []) record(part.type, id);
  }
}
