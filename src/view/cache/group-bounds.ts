import { emptyBox, mergeBox, transformBox } from '../../math/box.js';
import { compose, identity, isAffine } from '../../math/matrix.js';
import type { BoundingBox } from '../../base/types.js';
import { DisplayGroup, subgroups } from '../../scene/groups/display-group.js';
import { Geometry } from '../../scene/geometry/geometry.js';
import { postOrder } from '../../scene/groups/graph.js';
import { editClock } from '../../scene/object.js';
import type { Transform } from '../../scene/transforms/transforms.js';
import type { ShapeCache } from './shape-cache.js';

/** The fewest objects for which a group is culled by its box. A smaller group is quicker to walk than to bound. */
export const MIN_CULLED_GROUP = 8;

/** Caches the bounding box of each group, in the group's initial coordinates. Any edit invalidates all boxes. */
export class GroupBounds {
  #boxes = new WeakMap<DisplayGroup, BoundingBox | null>();
  /** The value of `editClock.scene` for which `#boxes` is valid. */
  #validAt = -1;
  readonly #cache: ShapeCache;

  constructor(cache: ShapeCache) {
    this.#cache = cache;
  }

  /**
   * Returns the box of a group, or `null` if it cannot be culled by one. That is so if the group or a subgroup is
   * inline, or contains a push, a pop, a reset, a projective transform or a shape that is sized in pixels.
   */
  of(group: DisplayGroup): BoundingBox | null {
    if (this.#validAt !== editClock.scene) this.#boxes = new WeakMap();
    this.#validAt = editClock.scene;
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
        inner = member.kind.isScreenSized ? null : this.#cache.shapeOf(this.#cache.entryOf(member)).bounds;
      else if (member.role === 'operator' || (member.role === 'transform' && !('getMatrix' in member))) return null;
      else if (member.role === 'transform') compose((member as Transform<unknown>).getMatrix(), matrix, matrix);
      if (inner === null || !isAffine(matrix)) return null;
      if (inner) mergeBox(box, transformBox(inner, matrix));
    }
    return box;
  }
}
