import { warn } from '../../base/warnings.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import { runSteps } from '../../tessellate/steps.js';
import type { Tessellation } from '../../scene/geometry/geometry.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { DetailField } from '../lod/detail-field.js';
import type { DetailLevel } from '../lod/detail-level.js';
import { reduceTiny } from '../lod/tiny-mesh.js';
import type { Renderer } from '../renderer.js';
import { CachedMesh, type CachedShape } from './cached-shape.js';
import { tilesOf, type CachedTile } from './tiled-mesh.js';
import { timeToLive } from './time-to-live.js';

/** Owns the meshes of a view's shapes. It tells the renderer when one is dropped, which bounds GPU memory too. */
export class MeshCache {
  renderer: Renderer | null = null;
  /** The number of the current frame. */
  frame = 0;
  bytes = 0;
  /** The number of times so far that a shape has been tessellated or refined. */
  buildCount = 0;
  readonly #all = new Set<CachedMesh>();
  /** Primitives to release when the current frame ends. The frame may still draw them. */
  readonly #retired: Primitive[] = [];

  /**
   * Returns the meshes of a shape at the level last chosen by `level`, and makes them if necessary. A large shape has one
   * for each of its tiles, or of those in sight, and any other shape has one.
   */
  get(shape: CachedShape, level: DetailLevel): readonly CachedMesh[] {
    return this.find(shape, level) ?? runSteps(this.build(shape, level, null));
  }

  /** Returns what `get` would, or `null` if that would have to make a mesh. */
  find(shape: CachedShape, level: DetailLevel, isWhole = level.isWhole): readonly CachedMesh[] | null {
    if (level.field) return this.build(shape, level, null, isWhole).next().value || null;
    return this.#findUnrefined(shape, level.subdivisionKey, level.key)?.alone ?? null;
  }

  /**
   * Does the work of `get` in short steps, between which frames may pass. `level` must not change meanwhile. For a large
   * shape, the first step makes nothing.
   *
   * @param inUse - It receives the meshes that later steps need. The caller must touch them in each frame. It is
   *   `null` if no frame will pass, and the steps may then be long.
   */
  *build(
    shape: CachedShape,
    level: DetailLevel,
    inUse: CachedMesh[] | null,
    isWhole = level.isWhole,
  ): Generator<void, readonly CachedMesh[]> {
    const { field } = level;
    const parts = field && shape.partsUnder(field)?.[isWhole ? 'all' : 'inSight'];
    const meshes: CachedMesh[] = [];
    let isNew = false;
    const use = (mesh: CachedMesh): CachedMesh => (inUse?.push(mesh), this.touch(mesh));
    for (const part of parts ?? [undefined]) {
      const subdivisionKey = part ? `${level.subdivisionKey} ${part}` : level.subdivisionKey;
      let base = this.#findUnrefined(shape, subdivisionKey, level.key);
      if (!base) {
        if (field) yield;
        base = yield* this.#buildUnrefined(shape, level, subdivisionKey, part, inUse !== null);
        isNew = true;
      }
      const { tessellation } = use(base);
      if (!field || !isRefinable(tessellation)) {
        meshes.push(base);
        continue;
      }
      if (!base.tiles) {
        yield;
        const tiles = yield* tilesOf(tessellation, shape.bounds, field);
        // Another instance's job may have cut the mesh meanwhile.
        base.tiles ??= tiles;
      }
      const parents = [base];
      for (const parent of parents) {
        for (const tile of parent.tiles ?? []) {
          if (!isWhole && !field.shows(tile.extent)) continue;
          let mesh = tile.find(field);
          if (!mesh) {
            yield;
            mesh = yield* this.#refine(
              parent,
              tile,
              parent === base ? field : new DetailField(field.settings, false),
              inUse !== null,
            );
            isNew = true;
          }
          meshes.push(use(mesh));
          parents.push(mesh);
        }
      }
    }
    if (isNew) this.buildCount++;
    return field ? meshes : meshes[0].alone;
  }

  /** Marks a mesh as used in this frame. */
  touch(mesh: CachedMesh): CachedMesh {
    if (mesh.usedAt === this.frame) return mesh;
    mesh.uses++;
    mesh.usedAt = this.frame;
    if (mesh.refines) this.touch(mesh.refines.base);
    return mesh;
  }

  /** Attaches derived primitives to a mesh, so that they count toward its size and are freed with it. */
  addDerived(mesh: CachedMesh, primitives: readonly Primitive[]): void {
    for (const primitive of primitives) {
      mesh.derived.push(primitive);
      this.addBytes(mesh, primitive.byteLength);
    }
  }

  /** Counts memory that is freed with a mesh toward its size. */
  addBytes(mesh: CachedMesh, bytes: number): void {
    mesh.bytes += bytes;
    if (!mesh.isDropped) this.bytes += bytes;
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
   * in the current frame are never dropped, but their tiles may have to forget their splits.
   */
  evict(budget: number): void {
    for (const mesh of this.#all) if (this.frame - mesh.usedAt > timeToLive(mesh.uses)) this.#drop(mesh);
    if (this.bytes <= budget) return;
    for (const mesh of [...this.#all].sort((a, b) => a.usedAt - b.usedAt)) {
      if (this.bytes > budget && mesh.usedAt < this.frame) this.#drop(mesh);
    }
    for (const mesh of this.#all) {
      if (this.bytes <= budget) break;
      for (const tile of mesh.tiles ?? []) tile.splits = null;
      this.#countTileBytes(mesh);
    }
  }

  endFrame(): void {
    for (const primitive of this.#retired) this.renderer?.release(primitive);
    this.#retired.length = 0;
    this.frame++;
  }

  #findUnrefined(shape: CachedShape, subdivisionKey: string, key: number): CachedMesh | null {
    if (shape.lastMesh === null || shape.lastLevelKey !== key || shape.lastSubdivisionKey !== subdivisionKey) {
      shape.lastMesh = shape.meshes.get(subdivisionKey)?.get(key) ?? null;
      shape.lastLevelKey = key;
      shape.lastSubdivisionKey = subdivisionKey;
    }
    return shape.lastMesh && this.touch(shape.lastMesh);
  }

  *#buildUnrefined(
    shape: CachedShape,
    level: DetailLevel,
    subdivisionKey: string,
    part: number | undefined,
    inSteps: boolean,
  ): Generator<void, CachedMesh> {
    const { kind, meshes } = shape;
    const { key } = level;
    const known = [...(meshes.get(subdivisionKey) ?? [])];
    // If a coarser level already hit the element limit, a finer one cannot improve on it.
    let mesh = known.find(([other, { tessellation }]) => tessellation.limited && level.isAsFineAs(other))?.[1];
    if (!mesh) {
      let previous = shape.previous?.meshes.get(subdivisionKey)?.get(key);
      // The tessellator may overwrite the previous mesh, which is unsafe if this frame or another geometry draws it.
      if (previous?.usedAt === this.frame || previous?.shape.isShared) previous = undefined;
      if (previous) this.#drop(previous);
      let tessellation =
        (inSteps || part) && kind.tessellateInSteps
          ? yield* kind.tessellateInSteps(shape.shape, level.detail(), part)
          : kind.tessellate(shape.shape, level.detail(), previous?.tessellation);
      if (level.isTiny) tessellation = reduceTiny(tessellation);
      if (previous && tessellation.changed) {
        this.renderer?.replace(previous.primitives[0], tessellation.primitives[0], tessellation.changed);
      } else {
        // A small or distant shape gives the same mesh at many levels. Sharing one lets its instances be batched.
        const isSame = ([otherKey, other]: [number, CachedMesh]): boolean =>
          !other.isDropped && level.mayShareMeshWith(otherKey) && hasSameMeshes(other.tessellation, tessellation);
        mesh = known.find(isSame)?.[1];
      }
      mesh ??= this.#add(new CachedMesh(shape, tessellation));
    }
    meshes.set(subdivisionKey, (meshes.get(subdivisionKey) ?? new Map()).set(key, mesh));
    shape.lastLevelKey = key;
    shape.lastSubdivisionKey = subdivisionKey;
    return (shape.lastMesh = mesh);
  }

  *#refine(base: CachedMesh, tile: CachedTile, field: DetailField, inSteps: boolean): Generator<void, CachedMesh> {
    const isAffected = tile.isAffectedBy(field);
    // A first refinement may be the last, and a zoom leaves most splits behind between two that take several frames.
    const keepsSplits = isAffected && (field.defers || (!inSteps && tile.refinements.size > 0));
    const refined = yield* tile.refine(field, keepsSplits);
    const mesh = this.#add(new CachedMesh(base.shape, refined, { base, tile }));
    mesh.tiles = refined.rest && [refined.rest];
    tile.refinements.set(mesh, isAffected ? field : null);
    this.#countTileBytes(base);
    return mesh;
  }

  #add(mesh: CachedMesh): CachedMesh {
    if (mesh.tessellation.limited) {
      const advice = `the subdivision asks for more than ${MAX_DRAWN_ELEMENTS} triangles or segments; using fewer`;
      warn('detail-limited', mesh.shape.kind.name, advice);
    }
    this.#all.add(mesh);
    this.bytes += mesh.bytes;
    return mesh;
  }

  #countTileBytes(mesh: CachedMesh): void {
    const bytes = mesh.tiles?.reduce((sum, { splits }) => sum + (splits?.mesh.byteLength ?? 0), 0) ?? 0;
    this.addBytes(mesh, bytes - mesh.tileBytes);
    mesh.tileBytes = bytes;
  }

  #drop(mesh: CachedMesh): void {
    if (!this.#all.delete(mesh)) return;
    mesh.isDropped = true;
    mesh.refines?.tile.refinements.delete(mesh);
    for (const { refinements } of mesh.tiles ?? []) for (const refined of refinements.keys()) this.#drop(refined);
    this.bytes -= mesh.bytes;
    for (const primitive of mesh.primitives.concat(mesh.derived)) this.retire(primitive);
    if (mesh.refines) return;
    mesh.shape.lastMesh = null;
    const { meshes } = mesh.shape;
    for (const [subdivisionKey, levels] of meshes) {
      for (const [key, other] of levels) if (other === mesh) levels.delete(key);
      if (levels.size === 0) meshes.delete(subdivisionKey);
    }
    if (meshes.size === 0) mesh.shape.instances.length = 0;
  }
}

/** A mesh that was cut short by the element limit is not refined, and nor is one that cannot reach its exact shape. */
function isRefinable(
  tessellation: Tessellation,
): tessellation is Tessellation & Required<Pick<Tessellation, 'exactShape'>> {
  return tessellation.exactShape !== undefined && !tessellation.limited;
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
