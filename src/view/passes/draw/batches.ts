/** Groups the instances of a draw pass into batches that have the same primitive and material. */
import type { Matrix4, Point3D } from '../../../base/types.js';
import { saturate } from '../../../math/scalar.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { CachedMesh } from '../../cache/cached-shape.js';
import { INSTANCE_SIZE, type Batch, type DrawList, type Material } from '../../draw-list.js';
import type { StreamResult } from '../../stream/stream-batches.js';
import type { State } from '../../traversal/state.js';
import { nextRevision, writeInstanceMatrix } from './instance.js';

const TOPOLOGY_ORDER = { triangles: 0, lines: 1, points: 2 };
const MARKER_ORDER = 3;

/** A batch's key is its material's id times `KEYS_PER_MATERIAL`, plus these flags. */
const MIRRORED = 1;
const TRANSLUCENT = 2;
const KEYS_PER_MATERIAL = 4;

/** A batch to which instances can be added. */
export class MutableBatch implements Batch {
  count = 0;
  instances = new Float32Array(INSTANCE_SIZE);
  orders = new Uint32Array(1);
  revision = 0;
  readonly isClockwise: boolean;
  readonly normalSign: number;
  readonly isTranslucent: boolean;
  /** The anti-aliasing quality that the style requests, or −1 if it is off. */
  readonly antiAlias: number;

  constructor(
    readonly mesh: CachedMesh,
    readonly primitive: Primitive,
    readonly material: Material,
    /** Distinguishes the batches of one primitive. */
    readonly key: number,
    { renderState: { settings } }: State,
  ) {
    const isMirrored = (key & MIRRORED) !== 0;
    const isReversed = settings.orientation === 'clockwise';
    this.isClockwise = isMirrored !== isReversed;
    this.normalSign = isMirrored !== (isReversed && primitive.normalsFollowWinding) ? -1 : 1;
    const isTextured = primitive.topology === 'triangles' && primitive.uvs !== undefined;
    const image = primitive.marker?.image ?? (isTextured ? material.texture?.images.levels[0] : undefined);
    this.isTranslucent = (key & TRANSLUCENT) !== 0 || primitive.hasTranslucentVertices || image?.alpha === 'blended';
    const { isOn, edges, filled, quality } = settings.antiAlias;
    this.antiAlias = isOn && (edges || filled) ? quality : -1;
  }

  grow(): void {
    const grown = new Float32Array(2 * this.instances.length);
    grown.set(this.instances);
    this.instances = grown;
    const orders = new Uint32Array(2 * this.orders.length);
    orders.set(this.orders);
    this.orders = orders;
  }
}

/** Collects the instances of a pass. Batches and their arrays are reused, so an unchanged frame allocates none. */
export class Batches {
  /** The batches that have instances in this pass, in order of first use. */
  active: MutableBatch[] = [];
  /** The rank of the next instance in the order of submission. */
  nextOrder = 0;
  #origin!: Point3D;
  /** The batches that were active in the previous pass. */
  #previous: MutableBatch[] = [];
  readonly #byPrimitive = new Map<Primitive, Map<number, MutableBatch>>();

  /** Starts a pass. Each batch's count is reset, but its array is left intact for `restore`. */
  begin(origin: Point3D): void {
    this.#origin = origin;
    this.nextOrder = 0;
    this.#sweep();
    [this.#previous, this.active] = [this.active, this.#previous];
    for (const batch of this.#previous) batch.count = 0;
  }

  /** Restores the first `count` instances that a batch had in the previous pass. */
  restore(batch: MutableBatch, count: number): void {
    batch.count = count;
    this.nextOrder += count;
    this.active.push(batch);
  }

  /** Adds one instance of a primitive, with the local-to-world matrix `m`. */
  add(mesh: CachedMesh, primitive: Primitive, state: State, m: Matrix4): void {
    const { material } = state.renderState;
    const { diffuseColor, transparencyColor } = state;
    const opacity = (transparencyColor.r + transparencyColor.g + transparencyColor.b) / 3;
    const determinant =
      m[0] * (m[5] * m[10] - m[6] * m[9]) - m[1] * (m[4] * m[10] - m[6] * m[8]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
    const key = KEYS_PER_MATERIAL * material.id + (opacity < 1 ? TRANSLUCENT : 0) + (determinant < 0 ? MIRRORED : 0);
    let batch = mesh.lastBatch as MutableBatch | null;
    if (batch?.key !== key || batch.primitive !== primitive) batch = this.#find(mesh, primitive, key, state);

    if (batch.count === 0) this.active.push(batch);
    const offset = INSTANCE_SIZE * batch.count++;
    if (offset === batch.instances.length) batch.grow();
    batch.revision = 0; // `finish` assigns a new one.
    const out = batch.instances;
    batch.orders[batch.count - 1] = this.nextOrder++;
    writeInstanceMatrix(out, offset, m, primitive.origin, this.#origin);
    out[offset + 12] = diffuseColor.r;
    out[offset + 13] = diffuseColor.g;
    out[offset + 14] = diffuseColor.b;
    out[offset + 15] = saturate(opacity);
  }

  /** Ends the pass, and returns its batches and the streamed ones in drawing order. */
  finish(streamed: StreamResult | null): Pick<DrawList, 'opaque' | 'translucent' | 'antiAlias'> {
    this.#sweep();
    const opaque: Batch[] = [];
    const translucent: Batch[] = [];
    let antiAlias = streamed?.antiAlias ?? -1;
    for (const batch of this.active) {
      batch.revision ||= nextRevision();
      antiAlias = Math.max(antiAlias, batch.antiAlias);
      (batch.isTranslucent ? translucent : opaque).push(batch);
    }
    opaque.push(...(streamed?.opaque ?? []));
    translucent.push(...(streamed?.translucent ?? []));
    // Materials are ordered by first use rather than by id, so that the picture does not depend on earlier frames.
    const materialOrder = new Map<Material, number>();
    for (const { material } of opaque)
      if (!materialOrder.has(material)) materialOrder.set(material, materialOrder.size);
    const sortKey = ({ primitive, material }: Batch): number =>
      (primitive.marker ? MARKER_ORDER : TOPOLOGY_ORDER[primitive.topology]) * materialOrder.size +
      (materialOrder.get(material) as number);
    return {
      opaque: opaque.sort((a, b) => sortKey(a) - sortKey(b)),
      translucent,
      antiAlias: antiAlias < 0 ? null : antiAlias,
    };
  }

  #find(mesh: CachedMesh, primitive: Primitive, key: number, state: State): MutableBatch {
    let byKey = this.#byPrimitive.get(primitive);
    if (!byKey) this.#byPrimitive.set(primitive, (byKey = new Map()));
    let batch = byKey.get(key);
    if (!batch) byKey.set(key, (batch = new MutableBatch(mesh, primitive, state.renderState.material, key, state)));
    return (mesh.lastBatch = batch);
  }

  /** Deletes the batches of the previous pass that have no instances now. */
  #sweep(): void {
    for (const { count, mesh, primitive, key } of this.#previous) {
      if (count > 0) continue;
      const byKey = this.#byPrimitive.get(primitive) as Map<number, MutableBatch>;
      mesh.lastBatch = null;
      byKey.delete(key);
      if (byKey.size === 0) this.#byPrimitive.delete(primitive);
    }
    this.#previous.length = 0;
  }
}
