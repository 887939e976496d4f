import { emptyBox, mergeBox, transformBox } from '../../math/box.js';
import { compose, identity, isAffine } from '../../math/matrix.js';
import type { BoundingBox } from '../../base/types.js';
import { DisplayGroup, subgroups } from '../../scene/groups/display-group.js';
import { Geometry } from '../../scene/geometry/geometry.js';
import { postOrder } from '../../scene/groups/graph.js';
import { editClock } from '../../scene/object.js';
import type { Transform } from '../../scene/transforms/transforms.js';
import type { ShapeCache } from './shape-cache.js';

/** A smaller group is quicker to walk than to measure. */
export const MIN_CULLED_GROUP = 8;

/** Boxes around what groups hold, in the coordinates that each starts with. They are found again after any edit. */
export class GroupBounds {
  #boxes = new WeakMap<DisplayGroup, BoundingBox | null>();
  #foundAt = -1;
  readonly #cache: ShapeCache;

  constructor(cache: ShapeCache) {
    this.#cache = cache;
  }

  /** `null` if no box will do: the group resets or leaks its transform, or holds something sized in pixels. */
  of(group: DisplayGroup): BoundingBox | null {
    if (this.#foundAt !== editClock.scene) this.#boxes = new WeakMap();
    this.#foundAt = editClock.scene;
    const boxes = this.#boxes;
    postOrder(
      group,
      subgroups,
      (inner) => boxes.has(inner),
      (inner) => boxes.set(inner, this.#measure(inner)),
    );
    return boxes.get(group) ?? null;
  }

  #measure(group: DisplayGroup): BoundingBox | null {
    if (group.state.isInline) return null;
    const box = emptyBox();
    const matrix = identity();
    for (const member of group.traversedMembers) {
      let inner: BoundingBox | null | undefined;
      if (member instanceof DisplayGroup) inner = this.#boxes.get(member);
      else if (member instanceof Geometry)
        inner = member.kind.isScreenSized ? null : this.#cache.retained(member).shape.bounds;
      else if (member.role === 'operator' || (member.role === 'transform' && !('getMatrix' in member))) return null;
      else if (member.role === 'transform') compose((member as Transform<unknown>).getMatrix(), matrix, matrix);
      if (inner === null || !isAffine(matrix)) return null;
      if (inner) mergeBox(box, transformBox(inner, matrix));
    }
    return box;
  }
}
