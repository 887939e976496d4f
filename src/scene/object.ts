import { checkString, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import { postOrder } from './groups/graph.js';
import type { SceneVisitor } from './visitor.js';
import type { LeafType } from './leaf-type.js';

/** What part a drawable object plays in a scene. */
export type Role = 'transform' | 'style' | 'attributes' | 'shader' | 'geometry' | 'group' | 'operator' | 'unknown';

/** Gives the copy of an object that has already been copied. */
export type CopyOf = <T extends SharedObject>(original: T) => T;

/**
 * Counts edits across all objects. Objects do not know their owners, so a cache of anything that depends on a
 * whole subgraph holds for as long as these stand still.
 */
export const editClock = {
  /** Edits to anything that can be submitted, or that is part of such a thing. */
  scene: 0,
  /** Edits to the membership of groups. */
  structure: 0,
};

let lastId = 0;

/** What an object carries that has no effect on drawing. */
interface Notes {
  name?: string | null;
  elements?: Map<string, unknown>;
}

/** The base of every object. One object may belong to any number of owners, and an edit shows in all of them. */
export abstract class SharedObject {
  /** @internal */
  readonly id = ++lastId;
  #editIndex = 1;
  #notes: Notes | null = null;

  /** Changes with every edit of this object itself, though not with edits of the objects that it refers to. */
  get editIndex(): number {
    return this.#editIndex;
  }

  /** A label for people. It is saved in files and has no effect on drawing. */
  get name(): string | null {
    return this.#notes?.name ?? null;
  }

  set name(name: string | null) {
    (this.#notes ??= {}).name = name === null ? null : checkString(this.constructor.name, 'name', name);
    this.#editIndex++;
  }

  /** Custom data, by the name of its class. A duplicate starts with the same values. */
  get elements(): Map<string, unknown> {
    return ((this.#notes ??= {}).elements ??= new Map());
  }

  /** Whether there are any {@link SharedObject.elements}. */
  get hasElements(): boolean {
    return Boolean(this.#notes?.elements?.size);
  }

  /** The object's part in a scene, or `null` if it cannot be submitted, like a camera or a light. */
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

  /** Marks the object as changed. Every setter calls it. */
  edited(): void {
    this.#editIndex++;
    if (this.role !== null) editClock.scene++;
  }

  /** A deep copy. An object that occurs several times in the original is copied once, and shared in the same way. */
  duplicate(): this {
    const copies = new Map<SharedObject, SharedObject>();
    const copyOf: CopyOf = (original) => copies.get(original) as typeof original;
    postOrder<SharedObject>(
      this,
      (object) => object.references(),
      (object) => copies.has(object),
      (object) => {
        const copy = object.copy(copyOf);
        copy.#notes = object.#notes && { name: object.name, elements: new Map(object.#notes.elements) };
        copies.set(object, copy);
      },
    );
    return copyOf(this);
  }

  /**
   * From now on has the same name and elements as `other`, as a shape and its set do in QuickDraw 3D.
   * @internal
   */
  shareMetadata(other: SharedObject | null): void {
    this.#notes = other && (other.#notes ??= {});
  }

  /**
   * The objects that this one holds, once for each time that it holds them.
   * @internal
   */
  references(): readonly SharedObject[] {
    return [];
  }

  /**
   * A copy of this object alone, which refers to the copies of its references.
   * @internal
   */
  abstract copy(copyOf: CopyOf): SharedObject;

  /**
   * Has the object's effect on a traversal.
   * @internal
   */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  submitTo(visitor: SceneVisitor): void {
    fail('invalid-object', 'View', `${show(this)} is not drawable, so it cannot be submitted`);
  }
}

/** Checks that a value from a user is an object of a class. */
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
