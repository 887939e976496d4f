import { isEmptyBox } from '../../math/box.js';
import type { BoundingBox } from '../../base/types.js';
import type { GeometryKind, Tessellation } from '../../scene/geometry/geometry.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { SharedObject } from '../../scene/object.js';
import { referencesIn } from '../../scene/plain-data.js';
import type { Batch } from '../draw-list.js';
import { Extent } from '../extent.js';
import type { Snapshot } from './snapshot.js';

/** A shape at one level of detail, as the cache keeps it. */
export class CachedMesh {
  /** The frame in which it was last used, and in how many it has been. */
  usedAt = -1;
  uses = 0;
  readonly primitives: readonly Primitive[];
  /** Primitives that were made from these, such as their edges. They are freed with the mesh. */
  readonly derived: Primitive[] = [];
  bytes: number;
  /** The batch that it went into last, which is the likeliest next time. */
  lastBatch: Batch | null = null;

  constructor(
    readonly shape: CachedShape,
    readonly tessellation: Tessellation,
  ) {
    this.primitives = tessellation.primitives;
    this.bytes = this.primitives.reduce((sum, primitive) => sum + primitive.byteLength, 0);
  }
}

/** A validated shape and its meshes. Geometries and immediate data that are equal share one. */
export class CachedShape {
  readonly bounds: BoundingBox;
  readonly extent: Extent;
  readonly isEmpty: boolean;
  /** What a frame asks of the kind for each instance. Kinds differ in layout, which makes them slow to read. */
  readonly curved: GeometryKind['curved'];
  readonly mayBeCulled: boolean;
  /** By the key of a subdivision, then by level. Levels whose meshes came out the same share one. */
  readonly meshes = new Map<string, Map<number, CachedMesh>>();
  /** The mesh that was asked for last, and what for. */
  lastMesh: CachedMesh | null = null;
  lastFamily = '';
  lastKey = 0;
  /** The version before an edit, whose mesh may be made over into this one's. */
  previous: CachedShape | null = null;
  /** How the cache finds the shape by its content, if it does. */
  content: { readonly hash: number; readonly matches: Snapshot; readonly bytes: number } | null = null;
  /** The frame in which it was last submitted, or −1 if the cache has let go of it. */
  usedAt = -1;
  /** The attribute sets of its parts, whose edits outdate its meshes; their edit indices summed; and when. */
  readonly parts: readonly SharedObject[];
  partEdits = 0;
  partsCheckedAt = -1;
  #boundaries: readonly (Extent | null)[] | undefined;

  constructor(
    readonly kind: GeometryKind,
    readonly shape: unknown,
  ) {
    this.bounds = kind.bounds(shape);
    this.extent = new Extent(this.bounds);
    this.isEmpty = isEmptyBox(this.bounds);
    this.curved = kind.curved;
    this.mayBeCulled = !kind.isScreenSized && !this.isEmpty;
    this.parts = referencesIn(shape);
  }

  /** See {@link GeometryKind.boundaries}. */
  get boundaries(): readonly (Extent | null)[] {
    return (this.#boundaries ??= this.kind.boundaries?.(this.shape).map((box) => box && new Extent(box)) ?? []);
  }
}
