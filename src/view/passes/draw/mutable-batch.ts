import type { ColorRGB, Matrix4, Point3D } from '../../../base/types.js';
import { saturate } from '../../../math/scalar.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { CachedMesh } from '../../cache/cached-shape.js';
import { INSTANCE_SIZE, type Batch, type Material } from '../../draw-list.js';
import type { RenderState } from '../../traversal/render-state.js';
import { nextRevision, writeInstanceMatrix } from './instance.js';

/** A batch's key is its material's id times `KEYS_PER_MATERIAL`, plus these flags. */
export const MIRRORED = 1;
export const TRANSLUCENT = 2;
export const KEYS_PER_MATERIAL = 4;

/** The start of an empty range of slots. */
const NO_SLOT = 2 ** 30 - 1;

/** A reference to a batch that is cleared when the batch is deleted, so that it does not keep the mesh alive. */
export interface BatchHandle {
  batch: MutableBatch | null;
  /** The last walk of a scene tree that added to the batch. */
  walk: number;
}

export const opacityOf = ({ r, g, b }: ColorRGB): number => saturate((r + g + b) / 3);

/** Returns the anti-aliasing quality that a style requests, or −1 if it is off. */
export const antiAliasOf = ({ antiAlias: { isOn, edges, filled, quality } }: RenderState['settings']): number =>
  isOn && (edges || filled) ? quality : -1;

const candidate = /* @__PURE__ */ new Float32Array(INSTANCE_SIZE);

/** A batch that is filled again in each pass, and that tracks which of its slots then differ. */
export class MutableBatch implements Batch {
  count = 0;
  instances = new Float32Array(INSTANCE_SIZE);
  orders = new Uint32Array(1);
  revision = 0;
  readonly changed = { since: 0, start: 0, end: 0 };
  readonly material: Material;
  readonly isClockwise: boolean;
  readonly normalSign: number;
  readonly isTranslucent: boolean;
  /** The anti-aliasing quality that the style requests, or −1 if it is off. */
  readonly antiAlias: number;
  readonly handle: BatchHandle = { batch: this, walk: -1 };
  /** For each instance, the stamp of the cached instance that it is a copy of, or 0. */
  stamps = new Int32Array(1);
  /** The count at the current revision, and the range of the slots that have been overwritten since. */
  #revisedCount = 0;
  #dirtyStart = NO_SLOT;
  #dirtyEnd = 0;

  /** `key` distinguishes the batches of one primitive. */
  constructor(
    readonly mesh: CachedMesh,
    readonly primitive: Primitive,
    readonly renderState: RenderState,
    readonly key: number,
  ) {
    const { settings, material } = renderState;
    const isMirrored = (key & MIRRORED) !== 0;
    const isReversed = settings.orientation === 'clockwise';
    this.material = material;
    this.isClockwise = isMirrored !== isReversed;
    this.normalSign = isMirrored !== (isReversed && primitive.normalsFollowWinding) ? -1 : 1;
    const isTextured = primitive.topology === 'triangles' && primitive.uvs !== undefined;
    const image = primitive.marker?.image ?? (isTextured ? material.texture?.images.levels[0] : undefined);
    this.isTranslucent = (key & TRANSLUCENT) !== 0 || primitive.hasTranslucentVertices || image?.alpha === 'blended';
    this.antiAlias = antiAliasOf(settings);
  }

  grow(): void {
    const { instances, orders, stamps } = this;
    (this.instances = new Float32Array(2 * instances.length)).set(instances);
    (this.orders = new Uint32Array(2 * orders.length)).set(orders);
    (this.stamps = new Int32Array(2 * stamps.length)).set(stamps);
  }

  /**
   * Writes an instance to a slot. Up to the first slot that changes, it is compared with what is there, so that
   * immediate-mode data that is submitted again leaves the revision as it is.
   */
  write(slot: number, localToWorld: Matrix4, origin: Point3D, color: ColorRGB, transparency: ColorRGB): void {
    const { instances } = this;
    this.stamps[slot] = 0;
    const isCompared = slot < this.#dirtyStart;
    const out = isCompared ? candidate : instances;
    const offset = isCompared ? 0 : INSTANCE_SIZE * slot;
    writeInstanceMatrix(out, offset, localToWorld, this.primitive.origin, origin);
    out[offset + 12] = color.r;
    out[offset + 13] = color.g;
    out[offset + 14] = color.b;
    out[offset + 15] = opacityOf(transparency);
    if (isCompared) {
      let same = 0;
      while (same < INSTANCE_SIZE && candidate[same] === instances[INSTANCE_SIZE * slot + same]) same++;
      if (same === INSTANCE_SIZE) return;
      instances.set(candidate, INSTANCE_SIZE * slot);
      this.#dirtyStart = slot;
    }
    if (slot >= this.#dirtyEnd) this.#dirtyEnd = slot + 1;
  }

  /** Records that a cached instance with this stamp has been written to a slot. */
  markWritten(slot: number, stamp: number): void {
    this.stamps[slot] = stamp;
    if (slot < this.#dirtyStart) this.#dirtyStart = slot;
    if (slot >= this.#dirtyEnd) this.#dirtyEnd = slot + 1;
  }

  /** Takes a new revision if any instance has changed, or if `isForced`. Returns whether it did. */
  revise(isForced = false): boolean {
    const { changed, count } = this;
    if (!isForced && count === this.#revisedCount && this.#dirtyEnd === 0) return false;
    changed.since = this.revision;
    changed.end = count > this.#revisedCount ? count : Math.min(this.#dirtyEnd, count);
    changed.start = Math.min(this.#dirtyStart, this.#revisedCount, changed.end);
    this.revision = nextRevision();
    this.#revisedCount = count;
    this.#dirtyStart = NO_SLOT;
    this.#dirtyEnd = 0;
    return true;
  }
}
