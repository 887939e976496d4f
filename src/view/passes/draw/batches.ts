import type { Matrix4 } from '../../../base/types.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { CachedMesh } from '../../cache/cached-shape.js';
import { INSTANCE_SIZE, type Batch, type DrawList, type Material } from '../../draw-list.js';
import type { State } from '../../traversal/state.js';

const TOPOLOGY_ORDER = { triangles: 0, lines: 1, points: 2 };

let lastRevision = 0;

/** A batch that instances can be added to. */
export class GrowingBatch implements Batch {
  count = 0;
  instances = new Float32Array(INSTANCE_SIZE);
  revision = 0;
  readonly isClockwise: boolean;
  readonly normalSign: number;
  readonly isTranslucent: boolean;
  /** The anti-aliasing quality that its style asks for, or −1. */
  readonly antiAlias: number;

  constructor(
    readonly mesh: CachedMesh,
    readonly primitive: Primitive,
    readonly material: Material,
    /** See {@link Batches.add}. */
    readonly key: number,
    { renderState: { settings } }: State,
  ) {
    const isMirrored = (key & 1) !== 0;
    const isReversed = settings.orientation === 'clockwise';
    this.isClockwise = isMirrored !== isReversed;
    this.normalSign = isMirrored !== (isReversed && primitive.normalsFollowWinding) ? -1 : 1;
    const textured = primitive.topology === 'triangles' && primitive.uvs !== undefined;
    const image = primitive.marker?.image ?? (textured ? material.texture?.images.levels[0] : undefined);
    this.isTranslucent = (key & 2) !== 0 || primitive.hasTranslucentVertices || image?.alpha === 'blended';
    const { isOn, edges, filled, quality } = settings.antiAlias;
    this.antiAlias = isOn && (edges || filled) ? quality : -1;
  }

  grow(): void {
    const grown = new Float32Array(2 * this.instances.length);
    grown.set(this.instances);
    this.instances = grown;
  }
}

/** Sorts the instances of a pass into batches. Batches and their arrays are kept, so a steady frame allocates none. */
export class Batches {
  /** The batches that have instances, in the order in which they got their first. */
  active: GrowingBatch[] = [];
  #before: GrowingBatch[] = [];
  readonly #bins = new Map<Primitive, Map<number, GrowingBatch>>();

  /** Empties every batch, but leaves the numbers in its array. */
  begin(): void {
    this.#sweep();
    [this.#before, this.active] = [this.active, this.#before];
    for (const batch of this.#before) batch.count = 0;
  }

  /** Takes back the first `count` instances that a batch had in the last pass. */
  restore(batch: GrowingBatch, count: number): void {
    batch.count = count;
    this.active.push(batch);
  }

  add(mesh: CachedMesh, primitive: Primitive, state: State, m: Matrix4): void {
    const { material } = state.renderState;
    const { diffuseColor, transparencyColor } = state;
    const opacity = (transparencyColor.r + transparencyColor.g + transparencyColor.b) / 3;
    const determinant =
      m[0] * (m[5] * m[10] - m[6] * m[9]) - m[1] * (m[4] * m[10] - m[6] * m[8]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
    const key = 4 * material.id + (opacity < 1 ? 2 : 0) + (determinant < 0 ? 1 : 0);
    let batch = mesh.lastBatch as GrowingBatch | null;
    if (batch?.key !== key || batch.primitive !== primitive) batch = this.#find(mesh, primitive, key, state);

    if (batch.count === 0) this.active.push(batch);
    const at = INSTANCE_SIZE * batch.count++;
    if (at === batch.instances.length) batch.grow();
    batch.revision = 0;
    const out = batch.instances;
    const { x, y, z } = primitive.origin;
    out[at + 3] = (out[at] = m[0]) * x + (out[at + 1] = m[4]) * y + (out[at + 2] = m[8]) * z + m[12];
    out[at + 7] = (out[at + 4] = m[1]) * x + (out[at + 5] = m[5]) * y + (out[at + 6] = m[9]) * z + m[13];
    out[at + 11] = (out[at + 8] = m[2]) * x + (out[at + 9] = m[6]) * y + (out[at + 10] = m[10]) * z + m[14];
    out[at + 12] = diffuseColor.r;
    out[at + 13] = diffuseColor.g;
    out[at + 14] = diffuseColor.b;
    out[at + 15] = opacity > 1 ? 1 : opacity > 0 ? opacity : 0;
  }

  finish(): Pick<DrawList, 'opaque' | 'translucent' | 'antiAlias'> {
    this.#sweep();
    const opaque: Batch[] = [];
    const translucent: Batch[] = [];
    let antiAlias = -1;
    for (const batch of this.active) {
      batch.revision ||= ++lastRevision;
      antiAlias = Math.max(antiAlias, batch.antiAlias);
      (batch.isTranslucent ? translucent : opaque).push(batch);
    }
    // Materials go in the order of their first use, not of their ids, so that the picture owes nothing to history.
    const ranks = new Map<Material, number>();
    for (const { material } of opaque) if (!ranks.has(material)) ranks.set(material, ranks.size);
    const rank = ({ primitive, material }: Batch): number =>
      (primitive.marker ? 3 : TOPOLOGY_ORDER[primitive.topology]) * ranks.size + (ranks.get(material) as number);
    return {
      opaque: opaque.sort((a, b) => rank(a) - rank(b)),
      translucent,
      antiAlias: antiAlias < 0 ? null : antiAlias,
    };
  }

  #find(mesh: CachedMesh, primitive: Primitive, key: number, state: State): GrowingBatch {
    let bin = this.#bins.get(primitive);
    if (!bin) this.#bins.set(primitive, (bin = new Map()));
    let batch = bin.get(key);
    if (!batch) bin.set(key, (batch = new GrowingBatch(mesh, primitive, state.renderState.material, key, state)));
    return (mesh.lastBatch = batch);
  }

  /** Forgets the batches of the last pass that this one has not used. */
  #sweep(): void {
    for (const { count, mesh, primitive, key } of this.#before) {
      if (count > 0) continue;
      const bin = this.#bins.get(primitive) as Map<number, GrowingBatch>;
      mesh.lastBatch = null;
      bin.delete(key);
      if (bin.size === 0) this.#bins.delete(primitive);
    }
    this.#before.length = 0;
  }
}
