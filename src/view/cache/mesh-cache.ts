import { warn } from '../../base/warnings.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import type { Tessellation } from '../../scene/geometry/geometry.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { DetailLevel } from '../lod/detail-level.js';
import type { Renderer } from '../renderer.js';
import { CachedMesh, type CachedShape } from './cached-shape.js';

/**
 * The number of frames for which an unused mesh is kept. A mesh that was used often is likely to be needed again, as
 * when an orbit repeats. Longer times trade memory for less tessellation.
 */
const timeToLive = (mesh: CachedMesh): number => Math.min(4 * mesh.uses, 600);

/** Owns the meshes of a view's shapes. It tells the renderer when one is dropped, which bounds GPU memory too. */
export class MeshCache {
  renderer: Renderer | null = null;
  /** The number of the current frame. */
  frame = 0;
  bytes = 0;
  /** The number of tessellations so far. */
  buildCount = 0;
  readonly #all = new Set<CachedMesh>();
  /** Primitives to release when the current frame ends. The frame may still draw them. */
  readonly #retired: Primitive[] = [];

  /** Returns the mesh of a shape at the level last chosen by `level`, and tessellates it if necessary. */
  get(shape: CachedShape, level: DetailLevel): CachedMesh {
    if (
      shape.lastMesh === null ||
      shape.lastLevelKey !== level.key ||
      shape.lastSubdivisionKey !== level.subdivisionKey
    ) {
      shape.lastMesh = shape.meshes.get(level.subdivisionKey)?.get(level.key) ?? this.#add(shape, level);
      shape.lastLevelKey = level.key;
      shape.lastSubdivisionKey = level.subdivisionKey;
    }
    return this.touch(shape.lastMesh);
  }

  /** Marks a mesh as used in this frame. */
  touch(mesh: CachedMesh): CachedMesh {
    if (mesh.usedAt !== this.frame) mesh.uses++;
    mesh.usedAt = this.frame;
    return mesh;
  }

  /** Attaches derived primitives to a mesh, so that they count toward its size and are freed with it. */
  addDerived(mesh: CachedMesh, primitives: readonly Primitive[]): void {
    for (const primitive of primitives) {
      mesh.derived.push(primitive);
      mesh.bytes += primitive.byteLength;
      this.bytes += primitive.byteLength;
    }
  }

  /** Frees a primitive when the frame ends. */
  retire(primitive: Primitive): void {
    this.#retired.push(primitive);
  }

  dropAll(shape: CachedShape): void {
    for (const levels of shape.meshes.values()) for (const mesh of levels.values()) this.#drop(mesh);
  }

  /**
   * Drops expired meshes, and then the least recently used until at most `budget` bytes remain. Meshes that were used
   * in the current frame are never dropped.
   */
  evict(budget: number): void {
    for (const mesh of this.#all) if (this.frame - mesh.usedAt > timeToLive(mesh)) this.#drop(mesh);
    if (this.bytes <= budget) return;
    for (const mesh of [...this.#all].sort((a, b) => a.usedAt - b.usedAt)) {
      if (this.bytes > budget && mesh.usedAt < this.frame) this.#drop(mesh);
    }
  }

  endFrame(): void {
    for (const primitive of this.#retired) this.renderer?.release(primitive);
    this.#retired.length = 0;
    this.frame++;
  }

  #add(shape: CachedShape, level: DetailLevel): CachedMesh {
    const levels = shape.meshes.get(level.subdivisionKey) ?? new Map<number, CachedMesh>();
    // If a coarser level already hit the element limit, a finer one cannot improve on it.
    const limited = [...levels].find(([key, mesh]) => mesh.tessellation.limited && level.isAsFineAs(key));
    const mesh = limited?.[1] ?? this.#build(shape, level, levels);
    shape.meshes.set(level.subdivisionKey, levels.set(level.key, mesh));
    return mesh;
  }

  #build(shape: CachedShape, level: DetailLevel, levels: Map<number, CachedMesh>): CachedMesh {
    let previous = shape.previous?.meshes.get(level.subdivisionKey)?.get(level.key);
    // The tessellator may overwrite the previous mesh, which is unsafe if this frame already draws it.
    if (previous?.usedAt === this.frame) previous = undefined;
    if (previous) this.#drop(previous);
    const tessellation = shape.kind.tessellate(shape.shape, level.detail(), previous?.tessellation);
    this.buildCount++;
    if (tessellation.limited) {
      const advice = `the subdivision asks for more than ${MAX_DRAWN_ELEMENTS} triangles or segments; using fewer`;
      warn('detail-limited', shape.kind.name, advice);
    }
    if (previous && tessellation.changed) {
      this.renderer?.replace(previous.primitives[0], tessellation.primitives[0], tessellation.changed);
    } else {
      // A small or distant shape gives the same mesh at many levels. Sharing one lets its instances be batched.
      for (const other of levels.values()) if (hasSameMeshes(other.tessellation, tessellation)) return other;
    }
    const mesh = new CachedMesh(shape, tessellation);
    this.#all.add(mesh);
    this.bytes += mesh.bytes;
    return mesh;
  }

  #drop(mesh: CachedMesh): void {
    if (!this.#all.delete(mesh)) return;
    mesh.isDropped = true;
    this.bytes -= mesh.bytes;
    for (const primitive of mesh.primitives.concat(mesh.derived)) this.retire(primitive);
    mesh.shape.lastMesh = null;
    const { meshes } = mesh.shape;
    for (const [subdivisionKey, levels] of meshes) {
      for (const [key, other] of levels) if (other === mesh) levels.delete(key);
      if (levels.size === 0) meshes.delete(subdivisionKey);
    }
  }
}

function hasSameMeshes({ primitives: first }: Tessellation, { primitives: second }: Tessellation): boolean {
  const equal = (a: ArrayLike<number>, b: Primitive['positions'] | Uint32Array): boolean =>
    a.length === b.length && b.every((value, i) => value === a[i]);
  return (
    first.length === second.length &&
    first.every(
      ({ indices, positions }, i) => equal(indices, second[i].indices) && equal(positions, second[i].positions),
    )
  );
}
