/** One entity of an IGES file: its directory entry, and checked access to its parameters. */
import type { Point3D } from '../../../base/types.js';
import { MAX_COORDINATE } from '../../cad/limits.js';
import { reject, type Located } from '../../cad/report.js';
import { describeEntity, type EntityType } from './entity-types.js';
import type { IGESFile } from './file.js';
import type { Value } from './parameters.js';

/** The positions of the integers of a directory entry. Each of its two records has nine fields. */
const FIELDS = { type: 0, parameters: 1, level: 4, matrix: 6, status: 8, color: 11, recordCount: 12, form: 13 };

/** The value of the use flag for a drawing's annotation, and for a curve in a surface's parameters. */
export const [ANNOTATION_USE, PARAMETRIC_USE] = [1, 5];

/** Parameters are numbered from 1, as in the standard. They are parsed when the first one is asked for. */
export class Entity implements Located {
  readonly type: number;
  readonly form: number;
  #values?: readonly Value[];

  /** @param id - The sequence number of the entity's first directory record, by which others point to it. */
  constructor(
    readonly file: IGESFile,
    readonly id: number,
  ) {
    this.type = this.field('type');
    this.form = this.field('form');
  }

  get description(): EntityType | undefined {
    return describeEntity(this.type, this.form);
  }

  get label(): string {
    const name = this.description?.name;
    return `D${this.id} ${name ? `${name} (${this.type})` : `type ${this.type}`}`;
  }

  get line(): number {
    return this.file.directory.lineOf(this.id - 1);
  }

  get isBlanked(): boolean {
    return this.#status(3) === 1;
  }

  /** Whether the file says that the entity exists only as a part of another. */
  get isPhysicallyDependent(): boolean {
    return this.#status(2) % 2 === 1;
  }

  get use(): number {
    return this.#status(1);
  }

  get values(): readonly Value[] {
    if (this.#values) return this.#values;
    const values = this.file.parametersOf(this);
    return values[0] === this.type ? (this.#values = values) : this.reject('its parameters are missing');
  }

  /** Returns an integer of the directory entry. */
  field(name: keyof typeof FIELDS): number {
    const index = FIELDS[name];
    return this.file.directory.integer(this.id - 1 + Math.floor(index / 9), index % 9);
  }

  /** Returns a parameter that is a number. An empty field takes the default, but one beyond the last is an error. */
  number(index: number, fallback?: number): number {
    const { values } = this;
    const value = values[index] ?? fallback ?? (index < values.length ? 0 : this.reject('it has too few parameters'));
    if (typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE) return value;
    return this.reject(`parameter ${index} is not a number within ±${MAX_COORDINATE.toExponential()}`);
  }

  numbers(first: number, count: number): Float64Array {
    if (first + count > this.values.length) this.reject('it has too few parameters');
    const numbers = new Float64Array(count);
    for (let i = 0; i < count; i++) numbers[i] = this.number(first + i);
    return numbers;
  }

  integer(index: number, fallback?: number): number {
    const value = this.number(index, fallback);
    return Number.isInteger(value) ? value : this.reject(`parameter ${index} is ${value}, but it must be an integer`);
  }

  /** Returns a parameter that counts items of `stride` parameters, once it is checked that so many could follow. */
  count(index: number, stride = 1): number {
    const count = this.integer(index);
    if (count >= 0 && count * stride < this.values.length) return count;
    return this.reject(`parameter ${index} is ${count}, but the entity has no list of that length`);
  }

  point(index: number): Point3D {
    return { x: this.number(index), y: this.number(index + 1), z: this.number(index + 2, 0) };
  }

  /** Returns a parameter that is a string, without surrounding blanks. Anything else counts as empty. */
  string(index: number): string {
    const value = this.values[index];
    return typeof value === 'string' ? value.trim() : '';
  }

  /** Returns the entity to which a parameter points, or `null` if it is 0 or left out. */
  optionalEntity(index: number, type?: number): Entity | null {
    return this.integer(index, 0) === 0 ? null : this.entity(index, type);
  }

  /** Returns the entity to which a parameter points, which must be of `type` if that is given. */
  entity(index: number, type?: number): Entity {
    return this.resolve(this.integer(index), type);
  }

  resolve(pointer: number, type?: number): Entity {
    const entity = this.file.entity(pointer) ?? this.reject(`it points to D${pointer}, which does not exist`);
    if (type === undefined || entity.type === type) return entity;
    return this.reject(`it points to ${entity.label} where type ${type} is needed`);
  }

  reject(cause: string): never {
    reject(`${this.label}: ${cause}`);
  }

  /** Returns one of the four flags of two digits in the status, counted from the right. */
  #status(index: number): number {
    return Math.floor(this.field('status') / 100 ** index) % 100;
  }
}
