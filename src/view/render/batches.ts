import type { Matrix4 } from '../../math/types.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { CachedMesh } from '../cache/cached-shape.js';
import { INSTANCE_SIZE, type Batch, type DrawList, type Material } from '../draw-list.js';
import type { State } from '../state.js';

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
    { look: { settings } }: State,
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
}

/** The batches of one primitive, and the one that it went into last. */
interface Bin {
  last: GrowingBatch | undefined;
  readonly byKey: Map<number, GrowingBatch>;
}

/** Sorts the instances of a pass into batches. Batches and their arrays are kept, so a steady frame allocates none. */
export class Batches {
  /** The batches that have instances, in the order in which they got their first. */
  active: GrowingBatch[] = [];
  #before: GrowingBatch[] = [];
  readonly #bins = new Map<Primitive, Bin>();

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
    const { material } = state.look;
    const { diffuseColor, transparencyColor } = state;
    const opacity = (transparencyColor.r + transparencyColor.g + transparencyColor.b) / 3;
    const determinant =
      m[0] * (m[5] * m[10] - m[6] * m[9]) - m[1] * (m[4] * m[10] - m[6] * m[8]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
    const key = 4 * material.id + (opacity < 1 ? 2 : 0) + (determinant < 0 ? 1 : 0);
    let batch = this.#bins.get(primitive)?.last;
    if (batch?.key !== key) batch = this.#find(mesh, primitive, key, state);

    if (batch.count === 0) this.active.push(batch);
    const at = INSTANCE_SIZE * batch.count++;
    if (at === batch.instances.length) {
      const grown = new Float32Array(2 * at);
      grown.set(batch.instances);
      batch.instances = grown;
    }
    batch.revision = 0;
    const out = batch.instances;
    const { x, y, z } = primitive.origin;
    for (let row = 0, to = at; row < 3; row++, to += 4) {
      out[to] = m[row];
      out[to + 1] = m[4 + row];
      out[to + 2] = m[8 + row];
      out[to + 3] = m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
    }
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
    if (!bin) this.#bins.set(primitive, (bin = { last: undefined, byKey: new Map() }));
    let batch = bin.byKey.get(key);
    if (!batch) bin.byKey.set(key, (batch = new GrowingBatch(mesh, primitive, state.look.material, key, state)));
    return (bin.last = batch);
  }

  /** Forgets the batches of the last pass that this one has not used. */
  #sweep(): void {
    for (const { count, primitive, key } of this.#before) {
      if (count > 0) continue;
      const bin = this.#bins.get(primitive) as Bin;
      bin.last = undefined;
      bin.byKey.delete(key);
      if (bin.byKey.size === 0) this.#bins.delete(primitive);
    }
    this.#before.length = 0;
  }
}
