/** Objects that are written as references to another file. */
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { ExternalReference } from '../../scene/file-objects/external-reference.js';
import { postOrder } from '../../scene/groups/graph.js';
import { SharedObject, type CopyOf } from '../../scene/object.js';

const marks = /* @__PURE__ */ new WeakMap<SharedObject, ExternalReference>();
let hasMarks = false;

export function markExternal(object: SharedObject, reference: ExternalReference): void {
  marks.set(object, reference);
  hasMarks = true;
}

const membersOf = (object: SharedObject): readonly SharedObject[] =>
  object instanceof DisplayGroup && !marks.has(object) ? object.objects : [];

/** What to write for an object: a reference if it is marked, or a copy if it is a group that leads to a mark. */
export function withReferences(root: SharedObject): SharedObject {
  if (!hasMarks) return root;
  const standIns = new Map<SharedObject, SharedObject>();
  const standIn: CopyOf = (object) => standIns.get(object) as typeof object;
  postOrder(
    root,
    membersOf,
    (object) => standIns.has(object),
    (object) => {
      const copy = membersOf(object).some((member) => standIn(member) !== member) ? object.copy(standIn) : null;
      copy?.shareMetadata(object);
      standIns.set(object, marks.get(object) ?? copy ?? object);
    },
  );
  return standIn(root);
}
