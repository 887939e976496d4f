/** The class of an object, as the port API's messages and reference counts need it. */
import type { LeafType } from '../../../scene/leaf-type.js';
import { SharedObject } from '../../../scene/object.js';

/** In QuickDraw 3D these classes do not descend from Shared: each object has one reference, its creator's. */
const UNSHARED_TYPES: readonly (LeafType | null)[] = ['View', 'WindowPointPick', 'WindowRectPick', 'WorldRayPick'];

/** Returns the name of an object's class in the library. It holds for a user's subclass and in minified code. */
export function classNameOf(object: object): string {
  const leafType = object instanceof SharedObject ? object.leafType : null;
  return leafType ?? object.constructor?.name ?? 'Object';
}

/** Returns whether an object may have more than one reference. */
export function isShared(object: object): boolean {
  return !(object instanceof SharedObject && UNSHARED_TYPES.includes(object.leafType));
}
