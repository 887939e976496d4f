import { checkString, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import { editJournal } from './edit-journal.js';
import { postOrder } from './groups/graph.js';
import type { SceneVisitor } from './visitor.js';
import type { LeafType } from './leaf-type.js';

/**
 * The kind of effect that a drawable object has on a traversal.
 *
 * @category Objects and groups
 */
export type Role = 'transform' | 'style' | 'attributes' | 'shader' | 'geometry' | 'group' | 'operator' | 'unknown';

/** Returns the copy of an object that `duplicate` has already copied. */
export type CopyOf = <T extends SharedObject>(original: T) => T;

let lastId = 0;

/** The data of an object that has no effect on drawing. Most objects have none, so it is allocated on first use. */
interface Metadata {
  name?: string | null;
  elements?: Map<string, unknown>;
}

/**
 * The base class of every object. An object may have any number of owners, and an edit to it shows in all of them.
 *
 * @category Objects and groups
 */
export abstract class SharedObject {
  /**
   * A number that is unique to this object, for use in cache keys.
   * @internal
   */
  readonly id = ++lastId;
  #editIndex = 1;
  #metadata: Metadata | null = null;

  /** A counter that changes whenever this object is edited. Edits to the objects that it refers to do not change it. */
  get editIndex(): number {
    return this.#editIndex;
  }

  /** An optional name for the object. It is saved in files and has no effect on drawing. */
  get name(): string | null {
    return this.#metadata?.name ?? null;
  }

  /** Names the object, or removes its name if given `null`. */
  set name(name: string | null) {
    (this.#metadata ??= {}).name = name === null ? null : checkString(this.constructor.name, 'name', name);
    this.#editIndex++;
  }

  /** Custom data attached to the object, keyed by the name of its element class. A duplicate gets the same values. */
  get elements(): Map<string, unknown> {
    return ((this.#metadata ??= {}).elements ??= new Map());
  }

  /** Whether the object has any {@link SharedObject.elements}. */
  get hasElements(): boolean {
    return Boolean(this.#metadata?.elements?.size);
  }

  /** The kind of effect that the object has when submitted, or `null` if it is not drawable (a camera or a light). */
  get role(): Role | null {
    return null;
  }

  /**
   * The library class that the object belongs to. Unlike `constructor.name`, it survives subclassing and minifying.
   * It is `null` for a class that QuickDraw 3D has no type for.
   * @internal
   */
  get leafType(): LeafType | null {
    return null;
  }

  /**
   * The fields that `console.log` shows after the name.
   * @internal
   */
  protected get inspected(): object {
    return {};
  }

  /**
   * Formats the object for `console.log` in Node, which cannot see private fields.
   * @internal
   */
  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: object,
    inspect: (value: object, options: object) => string,
  ): string {
    const { name } = this;
    const fields = name === null ? this.inspected : { name, ...this.inspected };
    const isTooDeep = depth !== null && depth < 0;
    // An object's own lists and records count as part of it, so that the default depth shows a group's members whole.
    const nested = { ...options, depth: depth === null ? null : depth + 1 };
    return isTooDeep ? `[${this.constructor.name}]` : `${this.constructor.name} ${inspect(fields, nested)}`;
  }

  /** Marks the object as changed. Every setter calls it. */
  edited(): void {
    this.#editIndex++;
    if (this.role !== null) editJournal.record(this.id);
  }

  /**
   * Returns a deep copy. An object that occurs several times in the original is copied once, and that copy is shared.
   */
  duplicate(): this {
    const copies = new Map<SharedObject, SharedObject>();
    const copyOf: CopyOf = (original) => copies.get(original) as typeof original;
    postOrder<SharedObject>(
      this,
      (object) => object.references(),
      (object) => copies.has(object),
      (object) => {
        const copy = object.copy(copyOf);
        copy.#metadata = object.#metadata && { name: object.name, elements: new Map(object.#metadata.elements) };
        copies.set(object, copy);
      },
    );
    return copyOf(this);
  }

  /**
   * Makes this object share its name and elements with `other`, as a shape and its set do in QuickDraw 3D. Passing
   * `null` leaves it with none.
   * @internal
   */
  shareMetadata(other: SharedObject | null): void {
    this.#metadata = other && (other.#metadata ??= {});
  }

  /**
   * Returns the objects that this one refers to directly, with one entry for each reference.
   * @internal
   */
  references(): readonly SharedObject[] {
    return [];
  }

  /**
   * Returns a copy of this object in which each reference is replaced by its `copyOf`.
   * @internal
   */
  abstract copy(copyOf: CopyOf): SharedObject;

  /**
   * Applies the object to a traversal. Every drawable class overrides this method.
   * @internal
   */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  submitTo(visitor: SceneVisitor): void {
    fail('invalid-object', 'View', `${show(this)} is not drawable, so it cannot be submitted`);
  }
}

/**
 * Gives an object that stands in for another the same name and elements, and returns it.
 * @internal
 */
export function copyMetadata<T extends SharedObject>(from: SharedObject, to: T): T {
  if (from.name !== null) to.name = from.name;
  if (from.hasElements) for (const [name, value] of from.elements) to.elements.set(name, value);
  return to;
}

/** Returns `value` if it is an instance of `type`, and otherwise throws an error that names `description`. */
export function checkInstance<T>(
  subject: string,
  field: string,
  value: unknown,
  type: abstract new (...args: never[]) => T,
  description: string,
): T {
  if (!(value instanceof type))
    fail('invalid-object', subject, `${field} is ${show(value)}; it must be ${description}`);
  return value;
}
