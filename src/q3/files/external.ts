/** Replaces the objects that the program has marked as external with references to their own files, for writing. */
import type { ExternalReference } from '../../scene/file-objects/external-reference.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { postOrder } from '../../scene/groups/graph.js';
import type { CopyOf, SharedObject } from '../../scene/object.js';

const externalReferences = /* @__PURE__ */ new WeakMap<SharedObject, ExternalReference>();
let hasExternalReferences = false;

export function markExternal(object: SharedObject, reference: ExternalReference): void {
  externalReferences.set(object, reference);
  hasExternalReferences = true;
}

const membersOf = (object: SharedObject): readonly SharedObject[] =>
  object instanceof DisplayGroup && !externalReferences.has(object) ? object.objects : [];

/**
 * Returns the object to write instead of `root`. A marked object becomes its reference, and a group that contains one,
 * at any depth, is copied.
 */
export function withReferences(root: SharedObject): SharedObject {
  if (!hasExternalReferences) return root;
  const substitutes = new Map<SharedObject, SharedObject>();
  const substituteOf: CopyOf = (object) => substitutes.get(object) as typeof object;
  postOrder(
    root,
    membersOf,
    (object) => substitutes.has(object),
    (object) => {
      const copy = membersOf(object).some((member) => substituteOf(member) !== member)
        ? object.copy(substituteOf)
        : null;
      copy?.shareMetadata(object);
      substitutes.set(object, externalReferences.get(object) ?? copy ?? object);
    },
  );
  return substituteOf(root);
}
