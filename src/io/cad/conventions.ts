/** Records which objects came from a CAD file, and so are in millimetres with z up. */
import type { SharedObject } from '../../scene/object.js';

const cadObjects = /* @__PURE__ */ new WeakSet<SharedObject>();

export function markAsCAD<T extends SharedObject>(object: T): T {
  cadObjects.add(object);
  return object;
}

export function isFromCAD(object: SharedObject): boolean {
  return cadObjects.has(object);
}
