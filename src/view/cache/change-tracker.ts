/** What a cache remembers from frame to frame in order to tell the NURBs that change from those that last. */
import { truncate } from '../../base/lists.js';
import { ControlNet } from '../../tessellate/stream/control-net.js';
import { HashTable } from '../../tessellate/stream/hash.js';
import type { CachedShape } from './cached-shape.js';
import type { MeshCache } from './mesh-cache.js';

/**
 * A shape is streamed for this many frames after the one in which it changed. More keeps a slow animation away from the
 * mesher, but goes on uploading a shape that has come to rest for longer.
 */
const STREAMED_FRAMES = 4;

/**
 * New shapes are streamed from the start once this many frames in a row have brought some. Fewer sends fewer
 * short-lived shapes to the mesher, but also streams more of the still pictures that a view draws one after another.
 */
const FRAMES_OF_TURNOVER = 2;

/**
 * About this many shapes can be streamed in the time that it takes to mesh one. A changing shape is meshed if streaming
 * it would mean streaming more instances of it, or more neighbours, than this.
 */
export const STREAMS_PER_MESH = 100;

/**
 * Besides the age of data, this tracks which cached surfaces share borders. The mesher divides a border differently
 * from a stream, which would open a crack, so every surface that is connected to a streamed one is streamed too.
 */
export class ChangeTracker {
  /** The storage into which every net is read. */
  readonly net = new ControlNet();
  /**
   * For each immediate net, its hash and the last frame in which to stream it. A frame lists them as pairs, and the next
   * puts them all in the table at its first lookup, so that the table is in the CPU's cache when it is needed.
   */
  readonly #deadlines: number[] = [];
  #deadlinesLength = 0;
  readonly #lastDeadlines = new HashTable();
  #isTableStale = false;
  #hasNewShapes = false;
  #framesOfTurnover = 0;
  /** The hashes of the cached nets that have been drawn. */
  readonly #cachedNets = new Set<number>();
  /** The cached surfaces that have each border, by its hash. */
  readonly #surfacesByBorder = new Map<number, Set<CachedShape>>();
  /** For this frame's streamed surfaces, pairs of a border's hash and the last frame in which it is streamed. */
  readonly #streamedBorders: number[] = [];
  /** The same for the surfaces that keep changing but were meshed, because their neighbours were. */
  readonly #waitingBorders: number[] = [];
  /** Scratch storage for the borders of one surface. */
  readonly #borders: number[] = [];
  readonly #meshes: MeshCache;

  constructor(meshes: MeshCache) {
    this.#meshes = meshes;
  }

  /**
   * Returns the last frame in which to stream the net that was read last, which has just changed, or else −1. `previous` is its earlier version, unless
   * that was streamed. Its neighbours may have been drawn from the cache in this frame already, so a surface that has
   * any is meshed. If it keeps changing, they all start to stream together in the next frame.
   */
  deadlineOfChanged(previous: CachedShape | null): number {
    const { frame } = this.#meshes;
    if (previous === null || previous.streamsUntil >= frame || !this.#hasNeighbor(previous))
      return frame + STREAMED_FRAMES;
    if (frame - previous.firstDrawn <= STREAMED_FRAMES)
      this.#listBorders(this.#waitingBorders, frame + STREAMED_FRAMES);
    return -1;
  }

  /**
   * Returns the same for immediate data or a new geometry, which is known only by the hash of its net. `previous` is
   * what was submitted at this point of the last pass: `null` for a streamed shape, and `undefined` for none like it.
   */
  deadlineOfData(previous: CachedShape | null | undefined): number {
    const { hash } = this.net;
    if (this.#cachedNets.size > 0 && this.#cachedNets.has(hash)) return -1;
    if (this.#isTableStale) this.#fillTable();
    let deadline = this.#lastDeadlines.get(hash, -1);
    if (deadline < 0) {
      this.#hasNewShapes = true;
      const isChange = previous !== undefined || this.#framesOfTurnover >= FRAMES_OF_TURNOVER;
      if (isChange) deadline = this.deadlineOfChanged(previous ?? null);
    }
    this.#deadlines[this.#deadlinesLength++] = hash;
    return (this.#deadlines[this.#deadlinesLength++] = deadline);
  }

  /** Notes that the net that was read last is streamed until `deadline`, and so must its neighbours be. */
  noteStreamed(deadline: number): void {
    if (this.#surfacesByBorder.size > 0) this.#listBorders(this.#streamedBorders, deadline);
  }

  /** Indexes the net and the borders of a cached shape. It overwrites `net`. */
  addShape(shape: CachedShape): void {
    const { net } = this;
    const borders: number[] = (shape.borders = []);
    shape.firstDrawn = this.#meshes.frame;
    if (!shape.kind.readNet?.(shape.shape as never, net)) return;
    this.#cachedNets.add((shape.netHash = net.hash));
    if (net.isSurface) net.hashBorders(borders, 0);
    for (const border of borders) {
      this.#surfacesByBorder.set(border, (this.#surfacesByBorder.get(border) ?? new Set()).add(shape));
    }
  }

  removeShape(shape: CachedShape): void {
    for (const border of shape.borders ?? []) {
      const surfaces = this.#surfacesByBorder.get(border);
      if (surfaces?.delete(shape) && surfaces.size === 0) this.#surfacesByBorder.delete(border);
    }
    this.#cachedNets.delete(shape.netHash);
    shape.borders = null;
  }

  endFrame(): void {
    this.#streamNeighbors(this.#streamedBorders, Infinity);
    // A surface has four borders, each with two numbers.
    this.#streamNeighbors(this.#waitingBorders, (STREAMS_PER_MESH * this.#waitingBorders.length) / 8);
    truncate(this.#deadlines, this.#deadlinesLength);
    if (this.#deadlinesLength === 0) this.#lastDeadlines.clear();
    this.#isTableStale = this.#deadlinesLength > 0;
    this.#deadlinesLength = 0;
    this.#framesOfTurnover = this.#hasNewShapes ? this.#framesOfTurnover + 1 : 0;
    this.#hasNewShapes = false;
    this.net.knotVectors.endFrame();
  }

  #fillTable(): void {
    const deadlines = this.#deadlines;
    this.#lastDeadlines.clear();
    for (let i = 0; i < deadlines.length; i += 2) this.#lastDeadlines.add(deadlines[i], deadlines[i + 1]);
    this.#isTableStale = false;
  }

  #hasNeighbor({ borders }: CachedShape): boolean {
    return borders?.some((border) => (this.#surfacesByBorder.get(border)?.size ?? 0) > 1) ?? false;
  }

  /** Appends the borders of the net that was read last. */
  #listBorders(list: number[], deadline: number): void {
    const { net } = this;
    if (!net.isSurface || deadline <= this.#meshes.frame) return;
    net.hashBorders(this.#borders, 0);
    for (const border of this.#borders) list.push(border, deadline);
  }

  /**
   * Empties a list of borders, and passes their deadlines on to all connected surfaces by a flood fill. It does nothing
   * if there are more than `maxSurfaces` of those.
   */
  #streamNeighbors(stack: number[], maxSurfaces: number): void {
    if (stack.length === 0) return;
    const borderDeadlines = new Map<number, number>();
    const surfaceDeadlines = new Map<CachedShape, number>();
    while (stack.length > 0 && surfaceDeadlines.size <= maxSurfaces) {
      const deadline = stack.pop() as number;
      const border = stack.pop() as number;
      const surfaces = this.#surfacesByBorder.get(border);
      if (!surfaces || (borderDeadlines.get(border) ?? -1) >= deadline) continue;
      borderDeadlines.set(border, deadline);
      for (const surface of surfaces) {
        if ((surfaceDeadlines.get(surface) ?? surface.streamsUntil) >= deadline) continue;
        surfaceDeadlines.set(surface, deadline);
        for (const next of surface.borders ?? []) stack.push(next, deadline);
      }
    }
    stack.length = 0;
    if (surfaceDeadlines.size > maxSurfaces) return;
    surfaceDeadlines.forEach((deadline, surface) => {
      surface.streamsUntil = deadline;
      // Instances that were recorded with the surface's meshes must not be drawn again.
      this.#meshes.dropAll(surface);
    });
  }
}
