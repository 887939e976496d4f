import type { AttributeSet } from '../../scene/shading/attributes.js';
import type { AnyGeometry, GeometryKind } from '../../scene/geometry/geometry.js';
import { editClock } from '../../scene/object.js';
import { CachedShape } from './cached-shape.js';
import { MeshCache } from './mesh-cache.js';
import { Hasher, takeSnapshot } from './snapshot.js';

/** Geometries with more numbers than this are not searched for twins: the copy would cost more than it saves. */
const MAX_TWIN_SIZE = 4096;

/** How many frames a shape without meshes is remembered after it was last submitted. */
const SHAPE_LIFETIME = 4;

const LOOPS_FOR_A_FRAME = 256;

/** A guess at what a shape costs besides its numbers. */
const SHAPE_BYTES = 1024;

/** What a cache knows about a geometry. */
export interface Retained {
  readonly shape: CachedShape;
  readonly attributes: AttributeSet | null;
  readonly editIndex: number;
  /** The table that holds this. */
  readonly table: object;
}

/**
 * Finds the one {@link CachedShape} for each submission. A geometry is known by its edit index. Immediate data is
 * compared in full with what was submitted at the same point of the last pass, and failing that is found by its hash.
 */
export class ShapeCache {
  readonly meshes = new MeshCache();
  #byGeometry = new WeakMap<AnyGeometry, Retained>();
  #byShape = new WeakMap<object, CachedShape>();
  readonly #byContent = new Map<number, CachedShape[]>();
  readonly #live = new Set<CachedShape>();
  readonly #hasher = new Hasher();
  /** The immediate shapes of the last pass, overwritten as far as `#next` by those of this one. */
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

  retained(geometry: AnyGeometry): Retained {
    let known = geometry.cacheEntry as Retained | null;
    if (known?.table !== this.#byGeometry) geometry.cacheEntry = known = this.#ofGeometry(geometry);
    this.#use(known.shape);
    return known;
  }

  immediate(kind: GeometryKind, data: object): CachedShape {
    const expected = this.#sequence[this.#next] as CachedShape | undefined;
    const isExpected = expected?.kind === kind && expected.content?.matches(data);
    const shape = isExpected ? expected : this.#ofData(kind, data, expected);
    this.#sequence[this.#next++] = shape;
    return this.#use(shape);
  }

  /**
   * Lets go of what has not been used lately, and of more if the cache holds over `budget` bytes. Picks between
   * frames do not age it, unless there are so many that no frames seem to be coming.
   */
  endLoop(budget: number, isFrame: boolean): void {
    if (!isFrame && ++this.#loopsSinceFrame < LOOPS_FOR_A_FRAME && this.bytes <= budget) return;
    this.#loopsSinceFrame = 0;
    const isFull = this.bytes > budget;
    const { frame } = this.meshes;
    if (isFull || frame % 2 === 0) {
      this.meshes.evict(budget - this.#shapeBytes);
      const oldest = isFull ? frame : frame - SHAPE_LIFETIME;
      for (const shape of this.#live) {
        shape.previous = null;
        if (shape.usedAt < oldest && shape.meshes.size === 0) this.#forget(shape);
      }
    }
    this.meshes.endFrame();
  }

  clear(): void {
    for (const shape of this.#live) {
      this.meshes.dropAll(shape);
      this.#forget(shape);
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

  #ofGeometry(geometry: AnyGeometry): Retained {
    const table = this.#byGeometry;
    const known = table.get(geometry);
    if (known?.editIndex === geometry.editIndex) return known;
    const { shape: data, attributes, editIndex } = geometry;
    // A geometry that is being edited is unlikely to have a twin.
    const shape = this.#ofShape(geometry.kind as GeometryKind, data, known ? 0 : MAX_TWIN_SIZE, known?.shape);
    const retained = { shape, attributes, editIndex, table };
    table.set(geometry, retained);
    return retained;
  }

  #ofShape(kind: GeometryKind, data: object, twinSize: number, previous?: CachedShape): CachedShape {
    let shape = this.#byShape.get(data);
    if (shape?.kind === kind) return shape;
    if (twinSize > 0) {
      const plain = (data as { toJSON?(): object }).toJSON?.() ?? data;
      shape = this.#ofContent(kind, plain, twinSize, () => data, previous);
    }
    if (shape?.kind !== kind) shape = createShape(kind, data, previous);
    this.#byShape.set(data, shape);
    return shape;
  }

  /** Gives nothing if the data is over `size` or cannot be compared. */
  #ofContent(
    kind: GeometryKind,
    data: object,
    size: number,
    parse: () => object,
    previous?: CachedShape,
  ): CachedShape | undefined {
    const hash = this.#hasher.hash(data, size);
    if (hash === null) return undefined;
    const twin = this.#byContent.get(hash)?.find((shape) => shape.kind === kind && shape.content?.matches(data));
    if (twin) return twin;
    // The numbers are held twice, in the snapshot and in the shape.
    const bytes = 16 * this.#hasher.size;
    const shape = createShape(kind, parse(), previous);
    shape.content = { hash, matches: takeSnapshot(data), bytes };
    return shape;
  }

  #use(shape: CachedShape): CachedShape {
    if (shape.usedAt < 0) this.#remember(shape);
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

  #remember(shape: CachedShape): void {
    const { content } = shape;
    this.#live.add(shape);
    this.#shapeBytes += SHAPE_BYTES + (content?.bytes ?? 0);
    if (content) this.#byContent.set(content.hash, [shape, ...(this.#byContent.get(content.hash) ?? [])]);
  }

  #forget(shape: CachedShape): void {
    const { content } = shape;
    this.#live.delete(shape);
    this.#shapeBytes -= SHAPE_BYTES + (content?.bytes ?? 0);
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
