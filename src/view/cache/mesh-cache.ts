import { warn } from '../../base/warnings.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import type { Tessellation } from '../../scene/geometry/geometry.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { DetailLevel } from '../lod/detail-level.js';
import type { Renderer } from '../renderer.js';
import { CachedMesh, type CachedShape } from './cached-shape.js';

/** A mesh that has been used in many frames is likely to be wanted again, as when an orbit comes back round. */
const lifetime = (mesh: CachedMesh): number => Math.min(4 * mesh.uses, 600);

/** The meshes of a view's shapes. It tells the renderer what to free, so that device memory stays bounded too. */
export class MeshCache {
  renderer: Renderer | null = null;
  frame = 0;
  bytes = 0;
  /** How many meshes have ever been made. */
  built = 0;
  /** Changes whenever a mesh is dropped. */
  drops = 0;
  readonly #all = new Set<CachedMesh>();
  /** Primitives that the frame in progress may still draw, to be released when it ends. */
  readonly #retired: Primitive[] = [];

  /** The mesh of a shape at the level that has just been chosen for it. */
  get(shape: CachedShape, level: DetailLevel): CachedMesh {
    if (shape.lastMesh === null || shape.lastKey !== level.key || shape.lastFamily !== level.family) {
      shape.lastMesh = shape.meshes.get(level.family)?.get(level.key) ?? this.#add(shape, level);
      shape.lastKey = level.key;
      shape.lastFamily = level.family;
    }
    return this.touch(shape.lastMesh);
  }

  /** Marks a mesh as used in this frame. */
  touch(mesh: CachedMesh): CachedMesh {
    if (mesh.usedAt !== this.frame) mesh.uses++;
    mesh.usedAt = this.frame;
    return mesh;
  }

  /** Makes primitives share the life of a mesh. */
  adopt(mesh: CachedMesh, primitives: readonly Primitive[]): void {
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

  /** Drops meshes that have outlived their use, then the least recently used until `budget` holds. This frame's stay. */
  evict(budget: number): void {
    for (const mesh of this.#all) if (this.frame - mesh.usedAt > lifetime(mesh)) this.#drop(mesh);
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
    const levels = shape.meshes.get(level.family) ?? new Map<number, CachedMesh>();
    // Once a level is past the limit, finer ones could do no better.
    const limited = [...levels].find(([key, mesh]) => mesh.tessellation.limited && level.isAsFineAs(key));
    const mesh = limited?.[1] ?? this.#build(shape, level, levels);
    shape.meshes.set(level.family, levels.set(level.key, mesh));
    return mesh;
  }

  #build(shape: CachedShape, level: DetailLevel, levels: Map<number, CachedMesh>): CachedMesh {
    let previous = shape.previous?.meshes.get(level.family)?.get(level.key);
    if (previous?.usedAt === this.frame) previous = undefined;
    if (previous) this.#drop(previous);
    const tessellation = shape.kind.tessellate(shape.shape, level.detail(), previous?.tessellation);
    this.built++;
    if (tessellation.limited) {
      const advice = `the subdivision asks for more than ${MAX_DRAWN_ELEMENTS} triangles or segments; using fewer`;
      warn('detail-limited', shape.kind.name, advice);
    }
    if (previous && tessellation.changed) {
      this.renderer?.replace(previous.primitives[0], tessellation.primitives[0], tessellation.changed);
    } else {
      // Small and distant shapes come out the same at many levels, and can then be drawn together.
      for (const other of levels.values()) if (isSame(other.tessellation, tessellation)) return other;
    }
    const mesh = new CachedMesh(shape, tessellation);
    this.#all.add(mesh);
    this.bytes += mesh.bytes;
    return mesh;
  }

  #drop(mesh: CachedMesh): void {
    if (!this.#all.delete(mesh)) return;
    this.drops++;
    this.bytes -= mesh.bytes;
    for (const primitive of mesh.primitives.concat(mesh.derived)) this.retire(primitive);
    mesh.shape.lastMesh = null;
    const { meshes } = mesh.shape;
    for (const [family, levels] of meshes) {
      for (const [key, other] of levels) if (other === mesh) levels.delete(key);
      if (levels.size === 0) meshes.delete(family);
    }
  }
}

function isSame({ primitives: ours }: Tessellation, { primitives: theirs }: Tessellation): boolean {
  const equal = (a: ArrayLike<number>, b: Primitive['positions'] | Uint32Array): boolean =>
    a.length === b.length && b.every((value, i) => value === a[i]);
  return (
    ours.length === theirs.length &&
    ours.every(
      ({ indices, positions }, i) => equal(indices, theirs[i].indices) && equal(positions, theirs[i].positions),
    )
  );
}
