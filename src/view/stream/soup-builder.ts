/**
 * Streams the triangles, polygons, lines and points that a program submits one by one, in the manner of `glBegin`.
 * While there are many and they move, they get no cached shape, mesh or instance, and are merged into a few soups.
 */
import type { FloatArray } from '../../base/types.js';
import { isAffine } from '../../math/matrix.js';
import type { GeometryKind } from '../../scene/geometry/geometry.js';
import type { Soup } from '../../scene/geometry/soup.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import { IDENTITY_INSTANCE, type Material } from '../draw-list.js';
import { nextRevision } from '../passes/draw/instance.js';
import { antiAliasOf, opacityOf } from '../passes/draw/mutable-batch.js';
import type { Projection } from '../projection.js';
import type { RenderState } from '../traversal/render-state.js';
import type { State } from '../traversal/state.js';
import type { StreamResult } from './stream-batches.js';
import type { StreamOptions } from './stream-builder.js';

/**
 * Shapes are merged only if a frame has about this many. A soup has no order among its coplanar faces, so a lower
 * number trades that order for speed in smaller scenes.
 */
const MIN_SHAPES = 256;

/** Merging starts after this many changed frames in a row. It lasts while half as many shapes remain, even at rest. */
const CHANGED_FRAMES = 2;

/**
 * Until then, one shape in this many is added to a soup, only to notice change. A higher number slows still scenes
 * less, but misses a larger group of moving shapes.
 */
const SAMPLE_STRIDE = 7;

interface Entry {
  readonly kind: GeometryKind;
  readonly material: Material;
  readonly settings: RenderState['settings'];
  readonly soup: Soup;
}

/** Collects the soups of a draw pass. */
export class SoupBuilder {
  readonly #entriesByMaterial = new Map<Material, Entry[]>();
  /** The entries that this pass has used, in order of first use, and the one that it used last. */
  #entries: Entry[] = [];
  #last: Entry | undefined;
  #options!: StreamOptions;
  #frame = -1;
  #offeredCount = 0;
  /** The sum of the soups' checksums in the last frame, or 0 if it had none. */
  #checksum = 0;
  #changedFrames = 0;

  get byteLength(): number {
    return this.#entries.reduce((sum, { soup }) => sum + soup.byteLength, 0);
  }

  get #isMerging(): boolean {
    return this.#changedFrames >= CHANGED_FRAMES;
  }

  /** Starts a pass. Merging starts and stops only between frames. */
  begin(options: StreamOptions, frame: number): void {
    let shapeCount = 0;
    let checksum = 0;
    const entries = this.#entries;
    if (this.#entriesByMaterial.size > 0) this.#entriesByMaterial.clear();
    for (const entry of entries) {
      shapeCount += entry.soup.shapeCount;
      checksum += entry.soup.checksum;
      entry.soup.clear();
      this.#entriesOf(entry.material).push(entry);
    }
    if (frame !== this.#frame) {
      const hasChanged = this.#checksum !== 0 && checksum !== this.#checksum;
      const counts = this.#isMerging
        ? shapeCount >= MIN_SHAPES / 2
        : hasChanged && SAMPLE_STRIDE * shapeCount >= MIN_SHAPES;
      this.#changedFrames = counts ? this.#changedFrames + 1 : 0;
      this.#checksum = checksum;
    }
    this.#frame = frame;
    this.#options = options;
    this.#entries = [];
    this.#last = undefined;
    this.#offeredCount = 0;
  }

  /** Returns whether it has taken a shape, whose kind must have `createSoup`. */
  add(kind: GeometryKind, data: object, { matrix, diffuseColor, transparencyColor, renderState }: State): boolean {
    if (!this.#isMerging && this.#offeredCount++ % SAMPLE_STRIDE !== 0) return false;
    const { material, settings, isHighlighted } = renderState;
    const isTranslucent = opacityOf(transparencyColor) < 1 || material.texture?.images.levels[0].alpha === 'blended';
    if (isTranslucent || isHighlighted || !isAffine(matrix)) return false;
    let entry = this.#last;
    if (entry?.kind !== kind || entry.material !== material) {
      const entries = this.#entriesOf(material);
      entry = entries.find((other) => other.kind === kind);
      if (!entry) entries.push((entry = { kind, material, settings, soup: kind.createSoup?.() as Soup }));
      this.#last = entry;
    }
    const { soup } = entry;
    const { projection, isWireframe } = this.#options;
    const isFilled = settings.fill === 'filled' && !isWireframe;
    if (!isFilled && (soup.topology === 'triangles' || settings.fill === 'points')) return false;
    const isClockwise = settings.orientation === 'clockwise';
    const state = {
      matrix,
      origin: projection.origin,
      diffuseColor,
      isClockwise,
      isTextured: material.texture !== null,
    };
    if (!soup.add(data as never, state)) return false;
    if (soup.shapeCount === 1) this.#entries.push(entry);
    return this.#isMerging;
  }

  /** Adds the soups to the streamed part of a draw list, and widens a range of distances to include them. */
  finish(result: StreamResult, meshes: MeshCache, depthRange: { near: number; far: number }): void {
    if (!this.#isMerging) return;
    for (const { material, settings, soup } of this.#entries) {
      const primitive = soup.toPrimitive(material.texture !== null);
      meshes.retire(primitive);
      includeDepths(primitive.positions, this.#options.projection, depthRange);
      const isClockwise = settings.orientation === 'clockwise';
      const revision = nextRevision();
      result.opaque.push({
        primitive,
        material,
        isClockwise,
        normalSign: 1,
        count: 1,
        instances: IDENTITY_INSTANCE,
        revision,
      });
      result.antiAlias = Math.max(result.antiAlias, antiAliasOf(settings));
      result.instances += soup.shapeCount;
      if (primitive.topology === 'triangles') result.triangles += primitive.count;
      if (primitive.topology === 'lines') result.segments += primitive.count;
    }
  }

  #entriesOf(material: Material): Entry[] {
    let entries = this.#entriesByMaterial.get(material);
    if (!entries) this.#entriesByMaterial.set(material, (entries = []));
    return entries;
  }
}

function includeDepths(positions: FloatArray, projection: Projection, range: { near: number; far: number }): void {
  const m = projection.originToView;
  for (let at = 0; at < positions.length; at += 3) {
    const depth = -(m[2] * positions[at] + m[6] * positions[at + 1] + m[10] * positions[at + 2] + m[14]);
    if (depth < range.near) range.near = depth;
    if (depth > range.far) range.far = depth;
  }
}
