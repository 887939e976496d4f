/** An entity instance, with access to its attributes by position. Each accessor rejects a value of the wrong kind. */
import { reject, type Located } from '../../cad/report.js';
import { Enumeration, Reference, Typed, type Value } from './parameters.js';
import { decodeString } from './strings.js';

/** What an entity needs of its file. */
export interface EntitySource {
  entity(id: number): Entity | null;
  lineOf(id: number): number;
}

/** The types that every geometric complex instance has, and so say nothing about it. */
const GENERIC_TYPE = /^(GEOMETRIC_)?REPRESENTATION_ITEM$|^BOUNDED_|^CURVE$|^SURFACE$/;

export class Entity implements Located {
  /**
   * @param type - The type in upper case. For a complex instance it is only the one by which messages name it.
   * @param values - The attributes of a simple instance, the inherited ones first.
   * @param parts - The parts of a complex instance, each with the attributes that its own type declares.
   */
  constructor(
    readonly source: EntitySource,
    readonly id: number,
    readonly type: string,
    readonly values: readonly Value[],
    readonly parts: readonly Typed[] | null = null,
  ) {}

  static complex(source: EntitySource, id: number, parts: readonly Typed[]): Entity {
    return new Entity(source, id, (parts.find(({ type }) => !GENERIC_TYPE.test(type)) ?? parts[0]).type, [], parts);
  }

  get label(): string {
    return `#${this.id} ${this.type}`;
  }

  get line(): number {
    return this.source.lineOf(this.id);
  }

  /** Returns whether the instance has a type, or a part of that type. Supertypes are not known. */
  is(type: string): boolean {
    return this.parts ? this.parts.some((part) => part.type === type) : this.type === type;
  }

  /** Returns the first of some types that the instance has. */
  typeAmong<T extends string>(types: readonly T[]): T | undefined {
    if (this.parts) return types.find((type) => this.is(type));
    return types.includes(this.type as T) ? (this.type as T) : undefined;
  }

  /** Returns a complex instance in the simple form of a chain of types, from the supertype down. */
  as(...types: string[]): Entity {
    const { parts } = this;
    if (!parts) return this;
    const values = types.flatMap((type) => parts.find((part) => part.type === type)?.values ?? []);
    return new Entity(this.source, this.id, this.type, values, parts);
  }

  /** Returns a representation item in the simple form of a type, whose first attribute is the name. */
  asItem(...types: string[]): Entity {
    if (!this.parts) return this;
    return new Entity(
      this.source,
      this.id,
      this.type,
      [this.as('REPRESENTATION_ITEM').values[0], ...this.as(...types).values],
      this.parts,
    );
  }

  /** Rejects the instance, with a message that names it. */
  reject(cause: string): never {
    reject(`${this.label}: ${cause}`);
  }

  has(index: number): boolean {
    return this.values[index] != null;
  }

  /** Returns a string attribute without outer blanks. One that is unset or of another kind is empty. */
  text(index: number): string {
    const value = untyped(this.values[index]);
    return typeof value === 'string' ? decodeString(value).trim() : '';
  }

  /** Returns an enumeration value in upper case. One that is unset or of another kind is empty. */
  enumeration(index: number): string {
    const value = this.values[index];
    return value instanceof Enumeration ? value.name : '';
  }

  /** Returns a logical attribute. One that is unset or unknown counts as true. */
  flag(index: number): boolean {
    const value = this.values[index];
    if (value !== null && !(value instanceof Enumeration && /^(T|F|U|TRUE|FALSE|UNKNOWN)$/.test(value.name))) {
      this.reject(`attribute ${index + 1} is neither .T. nor .F.`);
    }
    return value?.name[0] !== 'F';
  }

  number(index: number): number {
    return this.toNumber(this.values[index]);
  }

  numbers(index: number): number[] {
    return this.list(index).map((value) => this.toNumber(value));
  }

  entity(index: number): Entity {
    return this.toEntity(this.values[index]);
  }

  entities(index: number): Entity[] {
    return this.list(index).map((value) => this.toEntity(value));
  }

  /** Returns the number of the instance that an attribute refers to, without reading it. It is -1 if there is none. */
  idAt(index: number): number {
    const value = this.values[index];
    return value instanceof Reference ? value.id : -1;
  }

  list(index: number): Value[] {
    return this.toList(this.values[index]);
  }

  toList(value: Value | undefined): Value[] {
    const list = untyped(value);
    return Array.isArray(list) ? list : this.reject('a list is missing');
  }

  toNumber(value: Value | undefined): number {
    const number = untyped(value);
    return typeof number === 'number' && Number.isFinite(number) ? number : this.reject('a finite number is missing');
  }

  toEntity(value: Value | undefined): Entity {
    if (!(value instanceof Reference)) this.reject('a reference is missing');
    return this.source.entity(value.id) ?? this.reject(`#${value.id} does not exist`);
  }
}

function untyped(value: Value | undefined): Value | undefined {
  return value instanceof Typed ? value.values[0] : value;
}
