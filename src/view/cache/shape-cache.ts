/** Sends each submission, retained or immediate, either to a cached shape or, if it is a changing NURB, to a stream. */
import { truncate } from '../../base/lists.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import type { AnyGeometry, GeometryKind, NetSource } from '../../scene/geometry/geometry.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import type { State } from '../traversal/state.js';
import { CachedShape } from './cached-shape.js';
import { ChangeTracker, STREAMS_PER_MESH } from './change-tracker.js';
import { MeshCache } from './mesh-cache.js';
import { ShapeStore } from './shape-store.js';

/** A geometry with more numbers than this is not checked for duplicates: its snapshot would cost more than it saves. */
const MAX_DEDUPLICATED_SIZE = 4096;

/** This many picking or bounds loops age the cache by one frame, so that a view that never draws still evicts. */
const MAX_LOOPS_PER_FRAME = 256;

/**
 * Under constant subdivision a cached surface is updated in place, if at most this fraction of its control points has
 * been edited. With more, that would rewrite and upload more bytes than a stream does.
 */
const MAX_LOCAL_EDIT = 1 / 64;

/** Takes the shapes that are streamed. Only a draw pass has one. */
export interface Streamer {
  /** Draws a net, which it may transform. It returns `false` if the shape must be meshed after all. */
  stream(net: ControlNet, state: State): boolean;
}

/** What one view knows of a geometry. */
export class GeometryEntry {
  /** Whether the geometry has been edited while this was its `cacheEntry`. */
  isStale = false;
  /** The geometry's edit index and attributes when it was last submitted. */
  editIndex = -1;
  attributes: AttributeSet | null = null;
  /** The cached shape for that edit index, or `null` if nothing has needed it yet, and the one before it. */
  shape: CachedShape | null = null;
  previous: CachedShape | null = null;
  /** The geometry's control points, if it can be streamed. */
  readonly netSource: NetSource | null;
  /** Their `pointEdits` when the geometry was last drawn, or −1, and the last frame in which it is to be streamed. */
  drawnEdits = -1;
  deadline = -1;
  /** The last pass that streamed it, and the number of times that it did. */
  streamedIn = -1;
  streamCount = 0;

  /** `table` is the map that holds the entry. It tells which view a geometry's `cacheEntry` belongs to. */
  constructor(
    readonly geometry: AnyGeometry,
    readonly table: object,
  ) {
    this.netSource = geometry.netSource;
  }
}

/**
 * A geometry is identified by its edit index. Immediate data is compared in full with the data at the same index in the
 * previous pass, and is looked up by hash if they differ.
 */
export class ShapeCache {
  readonly meshes = new MeshCache();
  #changes = new ChangeTracker(this.meshes);
  #store = new ShapeStore(this.meshes, this.#changes);
  #entries = new WeakMap<AnyGeometry, GeometryEntry>();
  /**
   * The immediate shapes in order of submission, with `null` for a streamed one, in draw passes and in other passes.
   * Those before `#next` are the current pass's, and the rest are the previous pass's.
   */
  readonly #drawn: (CachedShape | null)[] = [];
  readonly #queried: (CachedShape | null)[] = [];
  #sequence = this.#drawn;
  #next = 0;
  #streamer: Streamer | null = null;
  #passCount = 0;
  #loopsSinceFrame = 0;

  get bytes(): number {
    return this.#store.bytes + this.meshes.bytes;
  }

  startPass(streamer: Streamer | null): void {
    truncate(this.#sequence, this.#next);
    this.#sequence = streamer ? this.#drawn : this.#queried;
    this.#next = 0;
    this.#streamer = streamer;
    this.#passCount++;
  }

  /** Returns the up-to-date entry of a geometry. It builds no shape. */
  entryOf(geometry: AnyGeometry): GeometryEntry {
    const entry = geometry.cacheEntry as GeometryEntry | null;
    if (entry?.table !== this.#entries) return (geometry.cacheEntry = this.#refresh(this.#findEntry(geometry)));
    return entry.isStale ? this.#refresh(entry) : entry;
  }

  /** Marks a shape as used in this frame, as submitting it would. */
  use(shape: CachedShape): void {
    this.#store.use(shape);
  }

  /** Returns the cached shape of a geometry, and builds it if necessary. */
  shapeOf(entry: GeometryEntry): CachedShape {
    if (entry.shape === null) {
      const { kind, shape } = entry.geometry;
      // A geometry that is being edited is unlikely to have a duplicate, so the search is skipped.
      const maxSize = entry.previous ? 0 : MAX_DEDUPLICATED_SIZE;
      entry.shape = this.#store.ofShape(kind as GeometryKind, shape, maxSize, entry.previous);
    }
    return this.#store.use(entry.shape);
  }

  /** Returns the shape that the pass must process for a geometry, or `null` if the geometry has been streamed. */
  retained(entry: GeometryEntry, state: State): CachedShape | null {
    const { netSource } = entry;
    if (netSource === null || this.#streamer === null) return this.shapeOf(entry);
    const isChanged = entry.drawnEdits !== netSource.pointEdits;
    if ((isChanged || this.#isChanging(entry.deadline)) && netSource.readNet(this.#changes.net, entry.drawnEdits < 0)) {
      if (isChanged) entry.deadline = this.#deadlineOf(entry, netSource.pointEdits - entry.drawnEdits, state);
      entry.drawnEdits = netSource.pointEdits;
      if (this.#isChanging(entry.deadline) && this.#stream(entry.deadline, state)) {
        entry.streamCount = entry.streamedIn === this.#passCount ? entry.streamCount + 1 : 1;
        entry.streamedIn = this.#passCount;
        return null;
      }
    }
    return this.#unlessStreamed(this.shapeOf(entry), entry.deadline, state);
  }

  /** Returns the same for immediate data. */
  immediate(kind: GeometryKind, data: object, state: State): CachedShape | null {
    const index = this.#next++;
    const expected = this.#sequence[index] as CachedShape | null | undefined;
    const previous = expected?.kind === kind ? expected : null;
    let shape = previous !== null && (previous.shape === data || previous.content?.matches(data)) ? previous : null;
    let deadline = -1;
    if (shape === null && kind.readNet) {
      // The entry is in place before anything can throw, so that the sequence has no holes.
      this.#sequence[index] = null;
      if (this.#streamer === null) {
        if (this.#drawn[index] === null) return new CachedShape(kind, kind.parse(data as never), null);
      } else if (kind.readNet(data as never, this.#changes.net)) {
        deadline = this.#changes.deadlineOfData(expected === null ? null : (previous ?? undefined));
        if (this.#isChanging(deadline) && this.#stream(deadline, state)) return null;
      }
    }
    shape = this.#store.use(shape ?? this.#store.ofData(kind, data, previous));
    this.#sequence[index] = shape;
    return this.#streamer === null ? shape : this.#unlessStreamed(shape, deadline, state);
  }

  /**
   * Evicts entries that have not been used recently, and more if the cache exceeds `budget` bytes. Loops that do not
   * draw age the cache only if it is over budget or there have been very many of them.
   */
  endLoop(budget: number, isFrame: boolean): void {
    if (!isFrame && ++this.#loopsSinceFrame < MAX_LOOPS_PER_FRAME && this.bytes <= budget) return;
    this.#loopsSinceFrame = 0;
    if (isFrame) this.#changes.endFrame();
    const isFull = this.bytes > budget;
    if (isFull || this.meshes.frame % 2 === 0) {
      this.meshes.evict(budget - this.#store.bytes);
      this.#store.evict(isFull);
    }
    this.meshes.endFrame();
  }

  clear(): void {
    this.#store.clear();
    this.meshes.endFrame();
    this.#changes = new ChangeTracker(this.meshes);
    this.#store = new ShapeStore(this.meshes, this.#changes);
    this.#entries = new WeakMap();
    this.#streamer = null;
    this.#drawn.length = this.#queried.length = this.#next = 0;
  }

  #findEntry(geometry: AnyGeometry): GeometryEntry {
    let entry = this.#entries.get(geometry);
    if (!entry) this.#entries.set(geometry, (entry = new GeometryEntry(geometry, this.#entries)));
    return entry;
  }

  #refresh(entry: GeometryEntry): GeometryEntry {
    const { geometry } = entry;
    entry.isStale = false;
    if (entry.editIndex !== geometry.editIndex) {
      entry.editIndex = geometry.editIndex;
      entry.attributes = geometry.attributes;
      entry.previous = entry.shape ?? entry.previous;
      entry.shape = null;
    }
    return entry;
  }

  /** Returns the last frame in which to stream a geometry that is new, or in which `edits` points have changed. */
  #deadlineOf(entry: GeometryEntry, edits: number, { renderState }: State): number {
    const changes = this.#changes;
    if (entry.drawnEdits < 0) return changes.deadlineOfData(undefined);
    if (entry.streamCount > STREAMS_PER_MESH) return -1;
    const isLocal = edits <= (MAX_LOCAL_EDIT * changes.net.length) / 4 && changes.net.isSurface;
    if (isLocal && renderState.settings.subdivision.method === 'constant') return -1;
    return changes.deadlineOfChanged(entry.deadline >= this.meshes.frame ? null : entry.previous);
  }

  /**
   * Whether a shape with this deadline goes without a cached shape. It gets one for its last two streamed frames, so
   * that a neighbour that is still changing can find it and extend the deadline.
   */
  #isChanging(deadline: number): boolean {
    return deadline > this.meshes.frame + 1;
  }

  /** Streams the net that was read last. */
  #stream(deadline: number, state: State): boolean {
    this.#changes.noteStreamed(deadline);
    return (this.#streamer as Streamer).stream(this.#changes.net, state);
  }

  /** Streams a cached shape and returns `null` if it, or a surface that it is connected to, has changed lately. */
  #unlessStreamed(shape: CachedShape, deadline: number, state: State): CachedShape | null {
    if (shape.borders === null) this.#changes.addShape(shape);
    if (deadline > shape.streamsUntil) shape.streamsUntil = deadline;
    if (shape.streamsUntil < this.meshes.frame) return shape;
    const isRead = shape.kind.readNet?.(shape.shape as never, this.#changes.net);
    return isRead && this.#stream(shape.streamsUntil, state) ? null : shape;
  }
}
