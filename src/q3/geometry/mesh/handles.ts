/** The handles of a mesh's vertices, edges, faces, contours and components, which are not reference counted. */
import { show } from '../../../base/check.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import type { MeshPart } from '../../../scene/geometry/mesh/part.js';
import { kQ3ErrorInvalidObject, kQ3ErrorInvalidObjectType, kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { checkHandle, type Class } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { failCall } from '../../runtime/errors/failure.js';
import { checkAlive } from '../../runtime/objects/reference-counts.js';
import type { TQ3GeometryObject } from '../../types/index.js';

/** Checks that a part is of a class, has not been deleted, and is in a live mesh. */
export function checkPart<T extends MeshPart>(value: unknown, type: Class<T>): T {
  if (!(checkNotNull(value, 'the part of the mesh') instanceof type)) {
    failCall(kQ3ErrorInvalidObjectType, `the handle is ${show(value)}; it must be a ${type.name}`);
  }
  const part = value as T;
  checkAlive(part.mesh);
  if (part.isDeleted) failCall(kQ3ErrorInvalidObject, `the ${type.name} is no longer in its mesh`);
  return part;
}

/** Works like `checkPart`, and also checks that the part belongs to `mesh`. */
export function checkPartOf<T extends MeshPart>(mesh: TQ3GeometryObject, value: unknown, type: Class<T>): T {
  const owner = checkHandle(mesh, Mesh);
  const part = checkPart(value, type);
  if (part.mesh !== owner) failCall(kQ3ErrorInvalidParameter, `the ${type.name} belongs to another mesh`);
  return part;
}

/**
 * The parts that an iteration visits. A `TQ3MeshIterator` stores this in `var1` and its own index in `var2`, so a copy
 * of an iterator advances independently.
 */
export class Iteration {
  constructor(
    readonly name: string,
    readonly parts: readonly MeshPart[],
  ) {}
}
