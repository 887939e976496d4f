/** Finds which entities stand alone. IGES has no root, and the status flags of real files are not reliable. */
import { QD3DError } from '../../base/errors.js';
import type { Role } from './syntax/entity-types.js';
import { PARAMETRIC_USE, type Entity } from './syntax/entity.js';
import type { IGESFile } from './syntax/file.js';

/** The bit that marks an entity as a part of a shape, a member of a group, or a member of a subfigure. */
const [IN_SHAPE, IN_GROUP, IN_SUBFIGURE] = [1, 2, 4];

/** Returns the pointers to an entity's parts. Damage is ignored here, and is reported when the entity is read. */
function partPointers(entity: Entity): number[] {
  try {
    return entity.description?.parts?.(entity).map((index) => Number(entity.values[index])) ?? [];
  } catch (error) {
    if (error instanceof QD3DError) return [];
    throw error;
  }
}

export class Ownership {
  /** The bits of each entity, by its directory pointer. */
  readonly #owners: Uint8Array;

  constructor(readonly file: IGESFile) {
    this.#owners = new Uint8Array(file.directory.length);
    const bits: Partial<Record<Role, number>> = { group: IN_GROUP, definition: IN_SUBFIGURE };
    const parts = new Map<number, number[]>();
    for (const entity of file.entities()) {
      const pointers = partPointers(entity);
      if (pointers.length > 0) parts.set(entity.id, pointers);
      const bit = bits[entity.description?.role ?? 'component'] ?? IN_SHAPE;
      for (const pointer of pointers) this.#owners[pointer] |= bit;
    }
    this.#checkCycles(parts);
  }

  /** Returns whether nothing contains an entity, so that it belongs at the top of the model. */
  isRoot(entity: Entity): boolean {
    if (this.#owners[entity.id] !== 0 || entity.use === PARAMETRIC_USE) return false;
    // A dependent curve or point may belong to an entity that is not read, such as a dimension.
    const role = entity.description?.role;
    return (
      !entity.isPhysicallyDependent || role === 'solid' || role === 'instance' || [143, 144, 510].includes(entity.type)
    );
  }

  /** Returns whether a member of a group or a subfigure is drawn there. Some writers also list a shape's parts. */
  isDrawnAsMember(entity: Entity, isInSubfigure: boolean): boolean {
    const owners = this.#owners[entity.id];
    return (
      (owners & IN_SHAPE) === 0 && (isInSubfigure || (owners & IN_SUBFIGURE) === 0) && entity.use !== PARAMETRIC_USE
    );
  }

  /** Every entity of a cycle is owned, so a cycle would otherwise vanish without a word. */
  #checkCycles(parts: Map<number, number[]>): void {
    const visit = (pointer: number): void => {
      const pointers = parts.get(pointer);
      if (!pointers) return;
      this.file.follow(this.file.entity(pointer) as Entity, () => pointers.forEach(visit));
      parts.delete(pointer);
    };
    for (const pointer of parts.keys()) visit(pointer);
  }
}
