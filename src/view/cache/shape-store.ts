/** Keeps one {@link CachedShape} for each distinct shape, and evicts those that are no longer used. */
import type { GeometryKind } from '../../scene/geometry/geometry.js';
import { editJournal } from '../../scene/edit-journal.js';
import { CachedShape } from './cached-shape.js';
import type { ChangeTracker } from './change-tracker.js';
import type { MeshCache } from './mesh-cache.js';
import { Hasher, takeSnapshot } from './snapshot.js';

/** The number of frames for which an unused shape without meshes is kept. It trades memory for repeated validation. */
const SHAPE_TIME_TO_LIVE = 4;

/** An estimate of the memory that a cached shape uses apart from its numbers. */
const SHAPE_OVERHEAD_BYTES = 1024;

function reuse(shape: CachedShape, previous: CachedShape | null): CachedShape {
  shape.isShared ||= shape !== previous;
  return shape;
}

/** Finds shapes by their identity or by their content. `previous` is always an earlier version, if one is known. */
export class ShapeStore {
  /** The memory that the shapes take, without their meshes. */
  bytes = 0;
  #byIdentity = new WeakMap<object, CachedShape>();
  readonly #byContent = new Map<number, CachedShape[]>();
  readonly #tracked = new Set<CachedShape>();
  readonly #hasher = new Hasher();
  readonly #meshes: MeshCache;
  readonly #changes: ChangeTracker;

  constructor(meshes: MeshCache, changes: ChangeTracker) {
    this.#meshes = meshes;
    this.#changes = changes;
  }

  /** Returns the entry for a user's data, which is validated unless equal data has been. */
  ofData(kind: GeometryKind, data: object, previous: CachedShape | null): CachedShape {
    if (kind.reparse)
      return this.ofShape(kind, kind.reparse(data as never, previous?.shape ?? null) as object, 0, null);
    const parse = (): object => kind.parse(data as never) as object;
    return this.#ofContent(kind, data, Infinity, parse, previous) ?? this.ofShape(kind, parse(), Infinity, previous);
  }

  /** Returns the entry for a validated shape. Equal shapes share one if they have at most `maxSize` numbers. */
  ofShape(kind: GeometryKind, shape: object, maxSize: number, previous: CachedShape | null): CachedShape {
    let cached = this.#byIdentity.get(shape);
    if (cached?.kind === kind) return reuse(cached, previous);
    // A shape whose arrays may be overwritten cannot stand in for an equal one.
    const plain = maxSize > 0 && !kind.reparse && ((shape as { toJSON?(): object }).toJSON?.() ?? shape);
    cached = plain ? this.#ofContent(kind, plain, maxSize, () => shape, previous) : undefined;
    cached ??= new CachedShape(kind, shape, previous);
    this.#byIdentity.set(shape, cached);
    return cached;
  }

  /** Marks a shape as used in this frame, and drops its meshes if the attributes of its parts have been edited. */
  use(shape: CachedShape): CachedShape {
    if (shape.usedAt < 0) this.#track(shape);
    shape.usedAt = this.#meshes.frame;
    if (shape.parts.length > 0 && shape.partsCheckedAt !== editJournal.count) this.#checkParts(shape);
    return shape;
  }

  /** Evicts the shapes that have no meshes and were not used lately, or with `isFull` not in this frame. */
  evict(isFull: boolean): void {
    const oldest = this.#meshes.frame - (isFull ? 0 : SHAPE_TIME_TO_LIVE);
    for (const shape of this.#tracked) {
      shape.previous = null;
      if (shape.usedAt < oldest && shape.meshes.size === 0) this.#untrack(shape);
    }
  }

  clear(): void {
    for (const shape of this.#tracked) {
      this.#meshes.dropAll(shape);
      this.#untrack(shape);
    }
    this.#byIdentity = new WeakMap();
  }

  /** Returns `undefined` if the data has more than `maxSize` numbers or cannot be hashed. */
  #ofContent(
    kind: GeometryKind,
    data: object,
    maxSize: number,
    parse: () => object,
    previous: CachedShape | null,
  ): CachedShape | undefined {
    const hash = this.#hasher.hash(data, maxSize);
    if (hash === null) return undefined;
    const duplicate = this.#byContent.get(hash)?.find((shape) => shape.kind === kind && shape.content?.matches(data));
    if (duplicate) return reuse(duplicate, previous);
    // Each number takes 8 bytes in the snapshot and 8 in the shape.
    const bytes = 16 * this.#hasher.size;
    const shape = new CachedShape(kind, parse(), previous);
    shape.content = { hash, matches: takeSnapshot(data), bytes };
    return shape;
  }

  #checkParts(shape: CachedShape): void {
    const edits = shape.parts.reduce((sum, part) => sum + part.editIndex, 0);
    if (edits !== shape.partEdits) this.#meshes.dropAll(shape);
    shape.partEdits = edits;
    shape.partsCheckedAt = editJournal.count;
  }

  #track(shape: CachedShape): void {
    const { content } = shape;
    this.#tracked.add(shape);
    this.bytes += SHAPE_OVERHEAD_BYTES + (content?.bytes ?? 0);
    if (content) this.#byContent.set(content.hash, [shape, ...(this.#byContent.get(content.hash) ?? [])]);
  }

  #untrack(shape: CachedShape): void {
    const { content } = shape;
    this.#tracked.delete(shape);
    this.#changes.removeShape(shape);
    this.bytes -= SHAPE_OVERHEAD_BYTES + (content?.bytes ?? 0);
    shape.usedAt = -1;
    if (!content) return;
    const others = this.#byContent.get(content.hash)?.filter((other) => other !== shape) ?? [];
    if (others.length > 0) this.#byContent.set(content.hash, others);
    else this.#byContent.delete(content.hash);
  }
}
