import { checkBoolean, checkBox, checkChoice, checkObject } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { BoundingBox } from '../../base/types.js';
import { postOrder } from './graph.js';
import { Group, membership, type GroupPosition } from './group.js';
import type { CopyOf, Role, SharedObject } from '../object.js';
import { cloneData } from '../plain-data.js';
import type { SceneVisitor } from '../visitor.js';
import type { LeafType } from '../leaf-type.js';

/**
 * The state flags of a display group. All are on by default except `isInline`.
 *
 * @category Objects and groups
 */
export interface DisplayGroupState {
  /** If off, the group is not rendered. It still counts for bounds and picks. */
  isDrawn: boolean;
  /** If on, the group's transforms, styles and attributes stay in force after it. */
  isInline: boolean;
  /** If off, picks pass through the group. */
  isPicked: boolean;
  /** If off, the group is left out of files. */
  isWritten: boolean;
  /** If off, the group is never culled as a whole against the view frustum. */
  useBoundingBox: boolean;
  /** This flag is saved in files but has no effect, because culling uses only boxes. */
  useBoundingSphere: boolean;
}

const DEFAULT_STATE: Readonly<DisplayGroupState> = /* @__PURE__ */ Object.freeze({
  isDrawn: true,
  isInline: false,
  isPicked: true,
  isWritten: true,
  useBoundingBox: true,
  useBoundingSphere: true,
});

/**
 * A list of drawable objects that are submitted in order. A transform, style, attribute set or shader affects the
 * members after it. Its effect ends with the group, unless the group is inline.
 *
 * @example
 * const wheel = new DisplayGroup([new TranslateTransform({ x: 2, y: 0, z: 0 }), rubber, tyre]);
 * @category Objects and groups
 */
export class DisplayGroup extends Group {
  #state = DEFAULT_STATE;
  #boundingBox: BoundingBox | null = null;
  #instanceCount = 0;
  /** The value of `membership.changeCount` when `#instanceCount` was computed. */
  #countedAt = -1;

  /**
   * Creates a group of drawable objects, which are shared and not copied. State flags that are left out keep their
   * defaults.
   */
  constructor(objects: readonly SharedObject[] = [], state?: Partial<DisplayGroupState>) {
    super(objects);
    if (state !== undefined) this.setState(state);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'DisplayGroup';
  }

  override get role(): Role {
    return 'group';
  }

  /** The group's state flags. Change them with `setState`. */
  get state(): Readonly<DisplayGroupState> {
    return this.#state;
  }

  /** Changes some of the state flags, and keeps the rest. */
  setState(changes: Partial<DisplayGroupState>): this {
    const { name } = this.constructor;
    const state = { ...this.#state };
    for (const [key, value] of Object.entries(checkObject(name, 'state', changes))) {
      const flag = checkChoice(name, 'a switch', key, Object.keys(state) as (keyof DisplayGroupState)[]);
      if (value !== undefined) state[flag] = checkBoolean(name, flag, value);
    }
    this.#state = Object.freeze(state);
    this.edited();
    return this;
  }

  /**
   * An explicit box to cull the group by, in the coordinates in force at the start of the group. It is not updated when
   * the members change. With `null`, the default, the view computes a box and keeps it up to date.
   */
  get boundingBox(): BoundingBox | null {
    return this.#boundingBox && cloneData(this.#boundingBox);
  }

  /** Culls the group by a copy of this box from now on, or by the view's own box if it is `null`. */
  set boundingBox(box: BoundingBox | null) {
    const { name } = this.constructor;
    const copy = box == null ? null : checkBox(name, 'boundingBox', box);
    if (copy && (copy.min.x > copy.max.x || copy.min.y > copy.max.y || copy.min.z > copy.max.z)) {
      fail('out-of-range', name, 'boundingBox.min is above boundingBox.max; it must not be, on any axis');
    }
    this.#boundingBox = copy;
    this.edited();
  }

  /**
   * Whether there is an explicit box. Unlike reading `boundingBox`, this copies nothing.
   * @internal
   */
  get hasBoundingBox(): boolean {
    return this.#boundingBox !== null;
  }

  /**
   * The members that a traversal visits.
   * @internal
   */
  get traversedMembers(): readonly SharedObject[] {
    return this.members;
  }

  /**
   * The positions of {@link DisplayGroup.traversedMembers}.
   * @internal
   */
  traversedPositions(): readonly GroupPosition[] {
    return this.positions();
  }

  /**
   * The number of objects that a traversal would visit, this group included, with a shared object counted at each
   * occurrence. Computing it visits each distinct group only once.
   * @internal
   */
  get instanceCount(): number {
    if (!this.hasSubgroups) return 1 + this.traversedMembers.length;
    if (this.#countedAt !== membership.changeCount) this.#countInstances();
    return this.#instanceCount;
  }

  /** @internal */
  override copy(copyOf: CopyOf): Group {
    const copy = super.copy(copyOf) as DisplayGroup;
    copy.#state = this.#state;
    copy.#boundingBox = this.#boundingBox;
    return copy;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.group(this);
  }

  /** @internal */
  protected override unmetRequirement(object: SharedObject): string | null {
    return object.role === null ? 'drawable objects' : null;
  }

  #countInstances(): void {
    postOrder<DisplayGroup>(
      this,
      subgroups,
      (group) => !group.hasSubgroups || group.#countedAt === membership.changeCount,
      (group) => {
        let count = 1;
        for (const member of group.traversedMembers) count += member instanceof DisplayGroup ? member.instanceCount : 1;
        group.#instanceCount = count;
        group.#countedAt = membership.changeCount;
      },
    );
  }
}

/** Returns the display groups among the members that a traversal visits. */
export function subgroups(group: DisplayGroup): DisplayGroup[] {
  return group.traversedMembers.filter((member) => member instanceof DisplayGroup);
}

/** The order in which an `OrderedDisplayGroup` keeps its members. */
const ROLE_ORDER: readonly (Role | null)[] = [
  'transform',
  'style',
  'attributes',
  'shader',
  'geometry',
  'group',
  'unknown',
];

/**
 * A display group that sorts its members by kind: transforms, styles, attribute sets, shaders, geometries, then groups.
 * A transform therefore applies to a geometry even if it was added later.
 *
 * @example
 * const group = new OrderedDisplayGroup([new Box(), new TranslateTransform([2, 0, 0])]); // The box is moved.
 * @category Objects and groups
 */
export class OrderedDisplayGroup extends DisplayGroup {
  /** @internal */
  override get leafType(): LeafType {
    return 'OrderedDisplayGroup';
  }

  /** @internal */
  protected override rank(object: SharedObject): number {
    return ROLE_ORDER.indexOf(object.role);
  }

  /** @internal */
  protected override unmetRequirement(object: SharedObject): string | null {
    return this.rank(object) < 0 ? 'drawable objects other than Push and Pop' : null;
  }
}

/**
 * A display group of alternative representations of one object, in order of preference. Only the first member that the
 * library understands is used.
 *
 * @category Objects and groups
 */
export class IOProxyDisplayGroup extends DisplayGroup {
  /** @internal */
  override get leafType(): LeafType {
    return 'IOProxyDisplayGroup';
  }

  /** @internal */
  override get traversedMembers(): readonly SharedObject[] {
    return this.traversedPositions().map((position) => position.object);
  }

  /** @internal */
  override traversedPositions(): readonly GroupPosition[] {
    let position = this.first;
    while (position?.object.role === 'unknown') position = position.next;
    return position ? [position] : [];
  }
}
