/** The entries of a view's cache: a shape, and its tessellation at each level of detail. */
import { isEmptyBox } from '../../math/box.js';
import type { BoundingBox } from '../../base/types.js';
import type { GeometryKind, ShapeParts, Tessellation } from '../../scene/geometry/geometry.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { SharedObject } from '../../scene/object.js';
import { referencesIn } from '../../scene/plain-data.js';
import type { Batch } from '../draw-list.js';
import { Extent } from '../extent.js';
import type { DetailField } from '../lod/detail-field.js';
import type { TrackedInstance } from '../lod/instance-tracker.js';
import type { Snapshot } from './snapshot.js';
import type { CachedTile } from './tiled-mesh.js';

/** The cached tessellation of a shape at one level of detail. */
export class CachedMesh {
  /** The last frame in which the mesh was used. */
  usedAt = -1;
  /** The number of frames in which the mesh has been used. */
  uses = 0;
  /** Whether the cache has dropped the mesh, so that it must not be drawn in another frame. */
  isDropped = false;
  readonly primitives: readonly Primitive[];
  /** Primitives that were derived from `primitives`, such as their edges. They are freed together with the mesh. */
  readonly derived: Primitive[] = [];
  bytes: number;
  /** The batch to which the mesh was last added. It is tried first for the next instance. */
  lastBatch: Batch | null = null;
  /** The tiles of the mesh, once it has served as the base mesh of a large shape, or the one that a refinement deferred. */
  tiles: readonly CachedTile[] | null = null;
  /** The part of `bytes` that the tiles take. */
  tileBytes = 0;
  /** A list that holds only this mesh. */
  readonly alone: readonly CachedMesh[] = [this];

  constructor(
    readonly shape: CachedShape,
    readonly tessellation: Tessellation,
    /** If the mesh is the refinement of a tile: the mesh that has the tile, and the tile. */
    readonly refines: { readonly base: CachedMesh; readonly tile: CachedTile } | null = null,
  ) {
    this.primitives = tessellation.primitives;
    this.bytes = this.primitives.reduce((sum, primitive) => sum + primitive.byteLength, 0);
  }
}

/** A validated shape and its meshes. Equal geometries and equal immediate data share one entry. */
export class CachedShape {
  readonly bounds: BoundingBox;
  readonly extent: Extent;
  readonly isEmpty: boolean;
  /** These two are copied from `kind` because they are read for each instance, and reads from kinds are megamorphic. */
  readonly curved: GeometryKind['curved'];
  readonly mayBeCulled: boolean;
  /** The meshes by subdivision key and then by level key. Levels with identical results share one mesh. */
  readonly meshes = new Map<string, Map<number, CachedMesh>>();
  /** The result and the keys of the last lookup in `meshes`. */
  lastMesh: CachedMesh | null = null;
  lastSubdivisionKey = '';
  lastLevelKey = 0;
  /** The instances that the mesh scheduler follows, and the last pass in which they were all submitted. */
  readonly instances: TrackedInstance[] = [];
  allTrackedIn = -1;
  /** The entry of the same geometry before its last edit. Its mesh may be updated in place to become this one's. */
  previous: CachedShape | null;
  /** Whether several geometries or submissions have had this entry, so that an edit to one must leave its meshes. */
  isShared = false;
  /** The hashes of a surface's borders, or `null` until a draw pass has seen the shape. See `ChangeTracker`. */
  borders: readonly number[] | null = null;
  /** The frame in which that happened. */
  firstDrawn = -1;
  /** The hash of a NURB's control net, or 0. */
  netHash = 0;
  /** The last frame in which the shape is streamed, because it or a surface that it is connected to has changed. */
  streamsUntil = -1;
  /** The hash and snapshot by which equal data finds this entry, or `null` if it is found by identity alone. */
  content: { readonly hash: number; readonly matches: Snapshot; readonly bytes: number } | null = null;
  /** The last frame in which the shape was submitted, or −1 if the cache does not track it. */
  usedAt = -1;
  /** The attribute sets of the shape's faces and vertices. Editing one invalidates the meshes. */
  readonly parts: readonly SharedObject[];
  /** The sum of the edit indices of `parts`, and the value of `editJournal.count` when it was computed. */
  partEdits = 0;
  partsCheckedAt = -1;
  #boundaries: readonly (Extent | null)[] | undefined;
  /** The last result of `partsUnder`, which a frame asks for several times. */
  #lastParts: { readonly field: DetailField; readonly parts: ShapeParts } | undefined;

  constructor(
    readonly kind: GeometryKind,
    readonly shape: unknown,
    previous: CachedShape | null,
  ) {
    this.previous = previous?.kind === kind && kind.curved ? previous : null;
    this.bounds = kind.bounds(shape);
    this.extent = new Extent(this.bounds);
    this.isEmpty = isEmptyBox(this.bounds);
    this.curved = kind.curved;
    this.mayBeCulled = !kind.isScreenSized && !this.isEmpty;
    this.parts = referencesIn(shape);
  }

  /** See {@link GeometryKind.parts}. */
  partsUnder(field: DetailField): ShapeParts | undefined {
    if (this.kind.parts && !this.#lastParts?.field.agreesWith(field)) {
      this.#lastParts = { field, parts: this.kind.parts(this.shape, (box) => field.affects(new Extent(box), 0)) };
    }
    return this.#lastParts?.parts;
  }

  /** See {@link GeometryKind.boundaries}. */
  get boundaries(): readonly (Extent | null)[] {
    return (this.#boundaries ??= this.kind.boundaries?.(this.shape).map((box) => box && new Extent(box)) ?? []);
  }
}
