/** Turns groups of streamed shapes into batches: of control points if the renderer can take them, or else of a mesh. */
import { Primitive } from '../../scene/geometry/primitive.js';
import type { Fill, Settings } from '../../scene/styles/settings.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import { IDENTITY_INSTANCE, type Batch, type Material, type MergedFaces } from '../draw-list.js';
import { edgesOf, frontFacingPart, pointsOf } from '../passes/draw/fill-styles.js';
import { nextRevision } from '../passes/draw/instance.js';
import { antiAliasOf } from '../passes/draw/mutable-batch.js';
import type { Projection } from '../projection.js';
import type { FlatBlocks } from './flat-blocks.js';
import { U_AXIS, V_AXIS, AXIS_SEGMENTS, type NetData } from './net-data.js';
import { NetEvaluator, type MeshUse } from './net-evaluator.js';

/** Streamed shapes that can be drawn with the same program and state. */
export interface StreamGroup {
  /** A number that tells the groups of one material apart. */
  readonly variant: number;
  readonly uOrder: number;
  /** It is 1 for curves. */
  readonly vOrder: number;
  readonly material: Material;
  readonly settings: Readonly<Settings>;
  readonly fill: Fill;
  readonly isMirrored: boolean;
  readonly isClockwise: boolean;
  readonly isTranslucent: boolean;
  readonly isTextured: boolean;
  /** The offsets of the shapes in the pass's `NetData`. */
  readonly shapes: number[];
  /** It is `null` unless the shapes are filled surfaces. */
  readonly flatBlocks: FlatBlocks | null;
}

/** What the batches need from the rest of the view. */
interface StreamTarget {
  /** Whether the renderer can draw batches of control points. */
  readonly evaluatesNets: boolean;
  /** It frees the evaluated meshes when the frame ends. */
  readonly meshes: MeshCache;
}

/** The streamed part of a draw list, and its statistics. */
export interface StreamResult {
  readonly opaque: Batch[];
  readonly translucent: Batch[];
  readonly mergedFaces: MergedFaces[];
  /** The highest anti-aliasing quality that a style requested, or −1. */
  antiAlias: number;
  instances: number;
  triangles: number;
  segments: number;
}

/**
 * Shapes share a batch if their numbers of elements are the same when rounded up to a power of 2 to this exponent. Each
 * takes as many vertices as the largest in its batch, so a higher value trades idle vertices for fewer draw calls.
 */
const SIZE_CLASS_BITS = 2;

const emptyPrimitive = (topology: Primitive['topology'], uvs?: Float32Array): Primitive =>
  new Primitive({ topology, positions: new Float32Array(0), indices: new Uint32Array(0), uvs });

/** Adds the triangles or segments of some instances of a primitive to the totals of a pass. */
export function countElements(totals: StreamResult, { topology, count }: Primitive, instances: number): void {
  if (topology === 'triangles') totals.triangles += instances * count;
  if (topology === 'lines') totals.segments += instances * count;
}

/** Builds the batches of one pass at a time. */
export class StreamBatches {
  readonly #data: NetData;
  readonly #evaluator: NetEvaluator;
  /** The primitives of batches that carry control points. */
  readonly #surfaces = emptyPrimitive('triangles', new Float32Array(0));
  readonly #lines = emptyPrimitive('lines');
  /** Batches of control points all have the same instance, so they share one revision. */
  readonly #netRevision = nextRevision();

  constructor(data: NetData) {
    this.#data = data;
    this.#evaluator = new NetEvaluator(data);
  }

  get byteLength(): number {
    return this.#evaluator.byteLength;
  }

  build(groups: Iterable<StreamGroup>, projection: Projection, target: StreamTarget): StreamResult {
    this.#evaluator.begin();
    const totals: StreamResult = {
      opaque: [],
      translucent: [],
      mergedFaces: [],
      antiAlias: -1,
      instances: 0,
      triangles: 0,
      segments: 0,
    };
    for (const group of groups) {
      const { shapes, material, isTextured } = group;
      const isBlended = group.isTranslucent || (isTextured && material.texture?.images.levels[0].alpha === 'blended');
      const batches = isBlended ? totals.translucent : totals.opaque;
      if (target.evaluatesNets && hasIndependentVertices(group)) {
        this.#addNetBatches(group, batches, totals);
      } else {
        const primitive = this.#evaluate(group, projection);
        target.meshes.retire(primitive);
        countElements(totals, primitive, 1);
        if (primitive.count > 0) batches.push(this.#batchOf(group, primitive));
      }
      if (group.flatBlocks?.count) totals.mergedFaces.push(group.flatBlocks);
      totals.antiAlias = Math.max(totals.antiAlias, antiAliasOf(group.settings));
      totals.instances += shapes.length;
    }
    return totals;
  }

  /** Adds a batch of control points for each size class in a group. */
  #addNetBatches(group: StreamGroup, batches: Batch[], totals: StreamResult): void {
    const data = this.#data;
    const { uOrder, vOrder } = group;
    const isFilled = vOrder > 1 && group.fill === 'filled';
    const classes: { shapes: number[]; maxElements: number }[] = [];
    for (const shape of group.shapes) {
      const columns = data.array[shape + U_AXIS + AXIS_SEGMENTS] | 0;
      const rows = vOrder > 1 ? data.array[shape + V_AXIS + AXIS_SEGMENTS] | 0 : 0;
      // A grid has three edges for each cell, and those of its last row and column. A curve is a grid without rows.
      const elements = isFilled ? columns * rows : 3 * columns * rows + columns + rows;
      if (isFilled) totals.triangles += 2 * elements;
      else totals.segments += elements;
      const index = Math.ceil((32 - Math.clz32((elements - 1) >> 2)) / SIZE_CLASS_BITS);
      const sizeClass = (classes[index] ??= { shapes: [], maxElements: 0 });
      sizeClass.shapes.push(shape);
      sizeClass.maxElements = Math.max(sizeClass.maxElements, elements);
    }
    classes.forEach(({ shapes, maxElements }) => {
      const nets = { data, uOrder, vOrder, listOffset: data.addList(shapes), count: shapes.length, maxElements };
      batches.push(this.#batchOf(group, isFilled ? this.#surfaces : this.#lines, nets));
    });
  }

  /** Returns the triangles, segments or points of a whole group. */
  #evaluate(group: StreamGroup, { originToView, isPerspective }: Projection): Primitive {
    const { shapes, fill, material } = group;
    const mesh = this.#evaluator.evaluate(shapes, meshUseOf(group));
    const isSurface = mesh.topology === 'triangles';
    if (fill === 'filled' || (fill === 'edges' && !isSurface)) return mesh;
    const [elements] = fill === 'edges' ? edgesOf(mesh) : pointsOf(mesh);
    if (!isSurface || !removesFaces(material)) return elements;
    const keepsClockwise = group.isClockwise === (material.backfacing === 'remove');
    return frontFacingPart(elements, mesh, originToView, isPerspective, keepsClockwise ? -1 : 1);
  }

  #batchOf(group: StreamGroup, primitive: Primitive, nets?: Batch['nets']): Batch {
    return {
      primitive,
      material: withVertexColors(group.material),
      isClockwise: group.isClockwise,
      normalSign: group.isMirrored ? -1 : 1,
      count: 1,
      instances: IDENTITY_INSTANCE,
      revision: nets ? this.#netRevision : nextRevision(),
      nets,
    };
  }
}

const removesFaces = ({ backfacing }: Material): boolean => backfacing === 'remove' || backfacing === 'removeFront';

/** Each shape's colour reaches the renderer as the colour of its vertices. */
const withVertexColors = (material: Material): Material =>
  material.vertexColors ? material : { ...material, vertexColors: true };

/** Whether a vertex can be computed without the rest of its triangle, as a vertex shader must. */
function hasIndependentVertices({ vOrder, fill, material }: StreamGroup): boolean {
  if (fill === 'points') return false;
  if (vOrder === 1) return true;
  return fill === 'filled' ? material.interpolation !== 'flat' : !removesFaces(material);
}

function meshUseOf({ vOrder, fill, isTextured }: StreamGroup): MeshUse {
  if (vOrder === 1) return 'curves';
  if (fill !== 'filled') return 'unshaded';
  return isTextured ? 'textured' : 'shaded';
}
