/** Maps each submission, retained or immediate, to a cached shape, and evicts the shapes that are no longer used. */
import type { AttributeSet } from '../../scene/shading/attributes.js';
import type { AnyGeometry, GeometryKind } from '../../scene/geometry/geometry.js';
import { editClock } from '../../scene/object.js';
import { CachedShape } from './cached-shape.js';
import { MeshCache } from './mesh-cache.js';
import { Hasher, takeSnapshot } from './snapshot.js';

/** A geometry with more numbers than this is not checked for duplicates: its snapshot would cost more than it saves. */
const MAX_DEDUPLICATED_SIZE = 4096;

/** The number of frames for which an unused shape without meshes is kept. It trades memory for repeated validation. */
const SHAPE_TIME_TO_LIVE = 4;

/** This many picking or bounds loops age the cache by one frame, so that a view that never draws still evicts. */
const MAX_LOOPS_PER_FRAME = 256;

/** An estimate of the memory that a cached shape uses apart from its numbers. */
const SHAPE_OVERHEAD_BYTES = 1024;

/** The cached shape and attributes of a geometry at one edit index. */
export interface GeometryEntry {
  readonly shape: CachedShape;
  readonly attributes: AttributeSet | null;
  readonly editIndex: number;
  /** The map that contains this entry. It tells which view's cache a geometry's `cacheEntry` belongs to. */
  readonly table: object;
}

/**
 * Finds the {@link CachedShape} of each submission. A geometry is identified by its edit index. Immediate data is
 * compared in full with the data at the same index in the previous pass, and is looked up by hash if they differ.
 */
export class ShapeCache {
  readonly meshes = new MeshCache();
  #byGeometry = new WeakMap<AnyGeometry, GeometryEntry>();
  #byShape = new WeakMap<object, CachedShape>();
  readonly #byContent = new Map<number, CachedShape[]>();
  readonly #tracked = new Set<CachedShape>();
  readonly #hasher = new Hasher();
  /** The immediate shapes in order of submission: this pass's before `#next`, and the previous pass's from there on. */
  readonly #sequence: CachedShape[] = [];
  #next = 0;
  #shapeBytes = 0;
  #loopsSinceFrame = 0;

  get bytes(): number {
    return this.#shapeBytes + this.meshes.bytes;
  }

  startPass(): void {
    this.#sequence.length = this.#next;
    this.#next = 0;
  }

  retained(geometry: AnyGeometry): GeometryEntry {
    let entry = geometry.cacheEntry as GeometryEntry | null;
    if (entry?.table !== this.#byGeometry) geometry.cacheEntry = entry = this.#ofGeometry(geometry);
    this.#use(entry.shape);
    return entry;
  }

  immediate(kind: GeometryKind, data: object): CachedShape {
    const expected = this.#sequence[this.#next] as CachedShape | undefined;
    const isExpected = expected?.kind === kind && expected.content?.matches(data);
    const shape = isExpected ? expected : this.#ofData(kind, data, expected);
    this.#sequence[this.#next++] = shape;
    return this.#use(shape);
  }

  /**
   * Evicts entries that have not been used recently, and more if the cache exceeds `budget` bytes. Loops that do not
   * draw age the cache only if it is over budget or there have been very many of them.
   */
  endLoop(budget: number, isFrame: boolean): void {
    if (!isFrame && ++this.#loopsSinceFrame < MAX_LOOPS_PER_FRAME && this.bytes <= budget) return;
    this.#loopsSinceFrame = 0;
    const isFull = this.bytes > budget;
    const { frame } = this.meshes;
    if (isFull || frame % 2 === 0) {
      this.meshes.evict(budget - this.#shapeBytes);
      const oldest = isFull ? frame : frame - SHAPE_TIME_TO_LIVE;
      for (const shape of this.#tracked) {
        shape.previous = null;
        if (shape.usedAt < oldest && shape.meshes.size === 0) this.#untrack(shape);
      }
    }
    this.meshes.endFrame();
  }

  clear(): void {
    for (const shape of this.#tracked) {
      this.meshes.dropAll(shape);
      this.#untrack(shape);
    }
    this.meshes.endFrame();
    this.#byGeometry = new WeakMap();
    this.#byShape = new WeakMap();
    this.#sequence.length = this.#next = 0;
  }

  #ofData(kind: GeometryKind, data: object, previous?: CachedShape): CachedShape {
    const parse = (): object => kind.parse(data as never) as object;
    return this.#ofContent(kind, data, Infinity, parse, previous) ?? this.#ofShape(kind, parse(), Infinity, previous);
  }

  #ofGeometry(geometry: AnyGeometry): GeometryEntry {
    const table = this.#byGeometry;
    const entry = table.get(geometry);
    if (entry?.editIndex === geometry.editIndex) return entry;
    const { shape: data, attributes, editIndex } = geometry;
    // A geometry that is being edited is unlikely to have a duplicate, so the search is skipped.
    const shape = this.#ofShape(geometry.kind as GeometryKind, data, entry ? 0 : MAX_DEDUPLICATED_SIZE, entry?.shape);
    const retained = { shape, attributes, editIndex, table };
    table.set(geometry, retained);
    return retained;
  }

  #ofShape(kind: GeometryKind, data: object, maxSize: number, previous?: CachedShape): CachedShape {
    let shape = this.#byShape.get(data);
    if (shape?.kind === kind) return shape;
    if (maxSize > 0) {
      const plain = (data as { toJSON?(): object }).toJSON?.() ?? data;
      shape = this.#ofContent(kind, plain, maxSize, () => data, previous);
    }
    if (shape?.kind !== kind) shape = createShape(kind, data, previous);
    this.#byShape.set(data, shape);
    return shape;
  }

  /**
   * Finds or creates a shape by its content. Returns `undefined` if the data has over `size` numbers or cannot be
   * hashed.
   */
  #ofContent(
    kind: GeometryKind,
    data: object,
    size: number,
    parse: () => object,
    previous?: CachedShape,
  ): CachedShape | undefined {
    const hash = this.#hasher.hash(data, size);
    if (hash === null) return undefined;
    const duplicate = this.#byContent.get(hash)?.find((shape) => shape.kind === kind && shape.content?.matches(data));
    if (duplicate) return duplicate;
    // Each number takes 8 bytes in the snapshot and 8 in the shape.
    const bytes = 16 * this.#hasher.size;
    const shape = createShape(kind, parse(), previous);
    shape.content = { hash, matches: takeSnapshot(data), bytes };
    return shape;
  }

  #use(shape: CachedShape): CachedShape {
    if (shape.usedAt < 0) this.#track(shape);
    shape.usedAt = this.meshes.frame;
    if (shape.parts.length > 0 && shape.partsCheckedAt !== editClock.scene) this.#checkParts(shape);
    return shape;
  }

  #checkParts(shape: CachedShape): void {
    const edits = shape.parts.reduce((sum, part) => sum + part.editIndex, 0);
    if (edits !== shape.partEdits) this.meshes.dropAll(shape);
    shape.partEdits = edits;
    shape.partsCheckedAt = editClock.scene;
  }

  #track(shape: CachedShape): void {
    const { content } = shape;
    this.#tracked.add(shape);
    this.#shapeBytes += SHAPE_OVERHEAD_BYTES + (content?.bytes ?? 0);
    if (content) this.#byContent.set(content.hash, [shape, ...(this.#byContent.get(content.hash) ?? [])]);
  }

  #untrack(shape: CachedShape): void {
    const { content } = shape;
    this.#tracked.delete(shape);
    this.#shapeBytes -= SHAPE_OVERHEAD_BYTES + (content?.bytes ?? 0);
    shape.usedAt = -1;
    if (!content) return;
    const others = this.#byContent.get(content.hash)?.filter((other) => other !== shape) ?? [];
    if (others.length > 0) this.#byContent.set(content.hash, others);
    else this.#byContent.delete(content.hash);
  }
}

function createShape(kind: GeometryKind, data: object, previous?: CachedShape): CachedShape {
  const shape = new CachedShape(kind, data);
  if (previous?.kind === kind && kind.curved) shape.previous = previous;
  return shape;
}
