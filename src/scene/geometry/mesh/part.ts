import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../../shading/attributes.js';
import { checkInstance } from '../../object.js';
import { NAME } from './data.js';
import type { Mesh } from './mesh.js';
import type { Topology } from './topology.js';

/** A piece of a {@link Mesh}. It lasts until it is deleted or the mesh's data is replaced; using it then is an error. */
export abstract class MeshPart {
  /** @internal */
  slot = 0;
  readonly #topology: Topology;

  /** @internal */
  constructor(topology: Topology) {
    this.#topology = topology;
  }

  /** The mesh that it belongs to, or belonged to. */
  get mesh(): Mesh {
    return this.#topology.mesh;
  }

  get isDeleted(): boolean {
    return this.slot < 0 || this.#topology.isReplaced;
  }

  /**
   * The topology that it is in.
   * @throws If it has been deleted.
   * @internal
   */
  live(): Topology {
    if (this.isDeleted) fail('invalid-object', NAME, `${show(this)} was used after it had left its mesh`);
    return this.#topology;
  }
}

/** A vertex, an edge or a face. */
export abstract class AttributedMeshPart extends MeshPart {
  /** @internal */
  attributeSet: AttributeSet | null = null;

  /** Its own attributes, which override those of the mesh. */
  get attributes(): AttributeSet | null {
    this.live();
    return this.attributeSet;
  }

  set attributes(attributes: AttributesInput) {
    const topology = this.live();
    this.attributeSet = toAttributeSet(`${NAME}: attributes`, attributes);
    topology.changed();
  }
}

/**
 * Checks that a value from a user is a present part of this topology.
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
  if (part.live() !== topology) fail('invalid-object', NAME, `${field} belongs to another mesh`);
  return part;
}

export function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}
