/** The handles of a mesh's vertices, edges, faces, contours and components, which are not reference counted. */
import { show } from '../../../base/check.js';
import { Mesh } from '../../../scene/geometry/mesh/mesh.js';
import { MeshPart } from '../../../scene/geometry/mesh/part.js';
import { kQ3ErrorInvalidObject, kQ3ErrorInvalidObjectType, kQ3ErrorInvalidParameter } from '../../constants/index.js';
import { handle, need, type Class } from '../../runtime/arguments/inputs.js';
import { refuse } from '../../runtime/errors/failure.js';
import { checkAlive } from '../../runtime/objects/reference-counts.js';
import type { TQ3GeometryObject } from '../../types/index.js';

/** Checks that a part is of a class, has not been deleted, and is in a living mesh. */
export function livingPart<T extends MeshPart>(value: unknown, type: Class<T>): T {
  if (!(need(value, 'the part of the mesh') instanceof type)) {
    refuse(kQ3ErrorInvalidObjectType, `the handle is ${show(value)}; it must be a ${type.name}`);
  }
  const part = value as T;
  checkAlive(part.mesh);
  if (part.isDeleted) refuse(kQ3ErrorInvalidObject, `the ${type.name} is no longer in its mesh`);
  return part;
}

/** The same for a part that must be in one mesh. */
export function partOf<T extends MeshPart>(mesh: TQ3GeometryObject, value: unknown, type: Class<T>): T {
  const owner = handle(mesh, Mesh);
  const part = livingPart(value, type);
  if (part.mesh !== owner) refuse(kQ3ErrorInvalidParameter, `the ${type.name} belongs to another mesh`);
  return part;
}
