/** An IGES file. Only its records are indexed at first, and an entity is parsed when it is asked for. */
import { MAX_ENTITIES } from '../../cad/limits.js';
import { NestingGuard } from '../../cad/nesting-guard.js';
import type { Report } from '../../cad/report.js';
import { Entity } from './entity.js';
import { parseParameters, readSyntax, type Syntax, type Value } from './parameters.js';
import { splitSections, type Section } from './records.js';

/** The last field of a parameter record points back to its entity. */
const [OWNER_FIELD, OWNER_WIDTH] = [8, 8];

export class IGESFile {
  readonly directory: Section;
  /** The parameters of the global section, numbered from 1. */
  readonly global: readonly Value[];
  readonly syntax: Syntax;
  readonly #parameters: Section;
  /** For each entity, the first of the parameter records that point back to it, or -1. */
  readonly #firstRecords: Int32Array;
  readonly #nesting = new NestingGuard();

  constructor(
    bytes: Uint8Array,
    legacy: TextDecoder,
    readonly report: Report,
  ) {
    const { global, directory, parameters, isTerminated } = splitSections(bytes, report);
    this.directory = directory;
    this.#parameters = parameters;
    const data = global.join(0, global.length, 0);
    this.syntax = readSyntax(data, legacy);
    this.global = [undefined, ...parseParameters(data, this.syntax)];
    const count = directory.length >> 1;
    if (count > MAX_ENTITIES)
      report.abort(null, 'limit-exceeded', `the file has more than the limit of ${MAX_ENTITIES} entities`);
    if (!isTerminated && !this.#hasAllParameters()) report.abort(null, 'invalid-file', 'the file is cut short');
    if (directory.length % 2 !== 0) {
      report.abort(null, 'invalid-file', 'the directory has an odd number of lines, so one is missing or damaged');
    }
    this.#firstRecords = new Int32Array(count).fill(-1);
    for (let record = parameters.length - 1; record >= 0; record--) {
      this.#firstRecords[(parameters.integer(record, OWNER_FIELD) - 1) / 2] = record;
    }
  }

  /** Returns the entity with a directory pointer, or `null` if there is none. */
  entity(pointer: number): Entity | null {
    return pointer % 2 === 1 && pointer < this.directory.length ? new Entity(this, pointer) : null;
  }

  *entities(): Generator<Entity> {
    for (let id = 1; id < this.directory.length; id += 2) yield new Entity(this, id);
  }

  /**
   * Parses an entity's parameters. The records that point back to it are trusted before its own pointer, so that a lost
   * line harms only one entity.
   */
  parametersOf(entity: Entity): Value[] {
    const records = this.#parameters;
    const isOwn = (record: number): boolean =>
      record < records.length && records.integer(record, OWNER_FIELD) === entity.id;
    let first = this.#firstRecords[(entity.id - 1) / 2];
    let end = first;
    if (first >= 0) while (isOwn(end)) end++;
    else {
      first = Math.max(entity.field('parameters') - 1, 0);
      const next = (this.entity(entity.id + 2)?.field('parameters') ?? 0) - 1;
      end = Math.min(first + entity.field('recordCount'), next >= first ? next : Infinity, records.length);
    }
    return parseParameters(records.join(first, end, OWNER_WIDTH), this.syntax);
  }

  /** Runs `work`, which follows the definition of an entity, and ends the reading if that leads back to it. */
  follow<T>(entity: Entity, work: () => T): T {
    return this.#nesting.follow(this.report, entity, work);
  }

  #hasAllParameters(): boolean {
    const last = this.entity(this.directory.length - 1);
    const count = this.#parameters.length;
    return last !== null && count > 0 && last.field('parameters') + last.field('recordCount') - 1 <= count;
  }
}
