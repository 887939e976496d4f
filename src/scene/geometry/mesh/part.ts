/** The base classes of the vertices, edges, faces, contours and components of a `Mesh`. */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../../shading/attributes.js';
import { checkInstance } from '../../object.js';
import { NAME } from './data.js';
import type { Mesh } from './mesh.js';
import type { Topology } from './topology.js';

/**
 * A part of a {@link Mesh}. It is valid until it is deleted or the mesh's data is replaced. After that, using it
 * throws.
 *
 * @category Editable meshes
 */
export abstract class MeshPart {
  /**
   * The part's slot in its `IndexedList`, if it is in one. Any part is marked as deleted by setting this to −1.
   * @internal
   */
  slot = 0;
  readonly #topology: Topology;

  /** @internal */
  constructor(topology: Topology) {
    this.#topology = topology;
  }

  /** The mesh that the part belongs to, or belonged to before it was deleted. */
  get mesh(): Mesh {
    return this.#topology.mesh;
  }

  /** Whether the part is no longer in its mesh. */
  get isDeleted(): boolean {
    return this.slot < 0 || this.#topology.isReplaced;
  }

  /**
   * Checks that the part is still in its mesh, and returns the mesh's topology.
   *
   * @throws If it has been deleted.
   * @internal
   */
  checkAlive(): Topology {
    if (this.isDeleted) fail('invalid-object', NAME, `${show(this)} was used after it had left its mesh`);
    return this.#topology;
  }
}

/**
 * A part of a mesh that can have attributes: a vertex, an edge or a face.
 *
 * @category Editable meshes
 */
export abstract class AttributedMeshPart extends MeshPart {
  /** @internal */
  attributeSet: AttributeSet | null = null;

  /** The attributes of this part, which override those of the mesh. */
  get attributes(): AttributeSet | null {
    this.checkAlive();
    return this.attributeSet;
  }

  /** Shares the given set, or makes a new one from plain values. With `null` the part has no attributes. */
  set attributes(attributes: AttributesInput) {
    const topology = this.checkAlive();
    this.attributeSet = toAttributeSet(`${NAME}: attributes`, attributes);
    topology.notifyEdit();
  }
}

/**
 * Checks that a value from a user is a part of the given class, belongs to this topology and has not been deleted.
 * @internal
 */
export function checkPart<T extends MeshPart>(
  topology: Topology,
  field: string,
  value: unknown,
  type: abstract new (...args: never[]) => T,
): T {
  const part = checkInstance(NAME, field, value, type, `a ${type.name}`);
  if (part.isDeleted) fail('invalid-object', NAME, `${field} has been deleted`);
  if (part.checkAlive() !== topology) fail('invalid-object', NAME, `${field} belongs to another mesh`);
  return part;
}

/** Returns the items without repeats, in the order of their first occurrence. */
export function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}
