/** Collects the streamed shapes of a draw pass, and turns them into a few batches. */
import { isAffine, linearDeterminant } from '../../math/matrix.js';
import { subtract } from '../../math/vector.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { SegmentCounter } from '../../tessellate/stream/segment-counts.js';
import { MAX_ORDER } from '../../nurbs/validate.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import { KEYS_PER_MATERIAL, MIRRORED, opacityOf, TRANSLUCENT } from '../passes/draw/mutable-batch.js';
import type { Projection } from '../projection.js';
import type { Renderer } from '../renderer.js';
import type { RenderState } from '../traversal/render-state.js';
import { IDENTITY, State } from '../traversal/state.js';
import { FlatBlocks } from './flat-blocks.js';
import { MAX_NET_DATA, NetData, pointsOffset, U_AXIS, V_AXIS } from './net-data.js';
import { SharedBorders } from './shared-borders.js';
import { StreamBatches, type StreamGroup, type StreamResult } from './stream-batches.js';
import { StreamDetail } from './stream-detail.js';

/** The number of values that `StreamGroup.variant` can have. */
const VARIANT_COUNT = KEYS_PER_MATERIAL * MAX_ORDER * MAX_ORDER;

/** The options that are constant throughout a pass. */
export interface StreamOptions {
  readonly projection: Projection;
  readonly isWireframe: boolean;
  readonly coarsening: number;
}

type StreamOutcome = 'added' | 'culled' | 'refused';

/** Transforms each net to world space, culls it, counts its segments and stores it. It makes no mesh or buffer for a shape. */
export class StreamBuilder {
  readonly #data = new NetData();
  readonly #borders = new SharedBorders();
  readonly #batches = new StreamBatches(this.#data);
  readonly #counter = new SegmentCounter();
  readonly #detail = new StreamDetail(this.#counter);
  /** The groups of this pass and of the one before, by their keys, and the group that was used last. */
  #groups = new Map<number, StreamGroup>();
  #previousGroups = this.#groups;
  #lastGroup: StreamGroup | undefined;
  #options!: StreamOptions;
  #highlighted: State | null = null;

  /** The memory that is kept from pass to pass. */
  get byteLength(): number {
    return this.#data.array.byteLength + this.#batches.byteLength;
  }

  begin(options: StreamOptions): void {
    this.#options = options;
    this.#detail.begin(options.projection, options.coarsening);
    this.#data.begin(options.projection.origin);
    this.#borders.begin();
    this.#previousGroups = this.#groups;
    this.#groups = new Map();
    this.#lastGroup = undefined;
  }

  /**
   * Adds a shape, and leaves `net` in world space. It refuses a shape that is under a projective transform, that
   * single precision cannot hold, or that needs too many elements. `order` is its rank in the order of submission.
   */
  add(net: ControlNet, state: State, order: number): StreamOutcome {
    const { matrix } = state;
    const data = this.#data;
    // Half of the array is left for the knots, the counts and the lists of the batches.
    if (data.length + net.length > MAX_NET_DATA / 2) return 'refused';
    if (matrix !== IDENTITY) {
      if (!isAffine(matrix)) return 'refused';
      net.transform(matrix);
    }
    const shape = data.addPoints(net, this.#detail.box);
    const { subdivision, lineWidth } = state.renderState.settings;
    const outcome = this.#detail.choose(net, subdivision, lineWidth);
    if (outcome !== 'counted') return this.#discard(shape, outcome);
    const { isSurface } = net;
    let cells = this.#addCounts(net, shape);
    if (isSurface && net.isRational && this.#detail.tighten(net, cells, lineWidth)) cells = this.#addCounts(net, shape);
    // A count is NaN or infinite if a bound has overflowed.
    if (!((isSurface ? 2 : 1) * cells <= MAX_DRAWN_ELEMENTS)) return this.#discard(shape, 'refused');

    if (state.renderState.isHighlighted) {
      state = (this.#highlighted ??= new State(state.renderState)).assign(state).applyHighlight();
    }
    const { diffuseColor, transparencyColor } = state;
    const isTranslucent = transparencyColor.r + transparencyColor.g + transparencyColor.b < 3;
    const isMirrored = isSurface && matrix !== IDENTITY && linearDeterminant(matrix) < 0;
    const flags = (isTranslucent ? TRANSLUCENT : 0) + (isMirrored ? MIRRORED : 0);
    const group = this.#groupOf(net, state.renderState, flags);
    data.addKnots(shape + U_AXIS, net.u, group.isTextured);
    if (isSurface) data.addKnots(shape + V_AXIS, net.v, group.isTextured);
    const { array } = data;
    // A negative red would mean that the colour is inherited.
    array[shape] = Math.max(diffuseColor.r, 0);
    array[shape + 1] = diffuseColor.g;
    array[shape + 2] = diffuseColor.b;
    array[shape + 3] = isTranslucent ? opacityOf(transparencyColor) : 1;
    group.shapes.push(shape);
    group.flatBlocks?.add(net, shape, order);
    if (isSurface && subdivision.method !== 'constant') this.#borders.add(net, shape, array);
    return 'added';
  }

  /** Ends the pass, and widens a range of distances in front of the camera to include the shapes. */
  finish(renderer: Renderer | null, meshes: MeshCache, depthRange: { near: number; far: number }): StreamResult {
    const { projection } = this.#options;
    const { bounds, near, far } = this.#detail;
    this.#data.bounds = { min: subtract(bounds.min, projection.origin), max: subtract(bounds.max, projection.origin) };
    depthRange.near = Math.min(depthRange.near, near);
    depthRange.far = Math.max(depthRange.far, far);
    this.#borders.equalizeCounts(this.#data.array);
    const evaluatesNets = this.#groups.size === 0 || renderer === null || renderer.evaluatesNets === true;
    return this.#batches.build(this.#groups.values(), projection, { evaluatesNets, meshes });
  }

  /** Stores the counter's counts, and returns the number of cells of a surface or of segments of a curve. */
  #addCounts({ u, length, isSurface }: ControlNet, shape: number): number {
    const totals = shape + pointsOffset(isSurface) + length;
    const columns = this.#data.addCounts(shape + U_AXIS, totals, this.#counter.u);
    return isSurface ? columns * this.#data.addCounts(shape + V_AXIS, totals + u.numSpans, this.#counter.v) : columns;
  }

  /** Removes the shape that was appended last. */
  #discard(shape: number, outcome: StreamOutcome): StreamOutcome {
    this.#data.length = shape;
    return outcome;
  }

  /** `flags` are those of a batch's key. */
  #groupOf(net: ControlNet, renderState: RenderState, flags: number): StreamGroup {
    const { material } = renderState;
    const variant = KEYS_PER_MATERIAL * ((net.u.order - 1) * MAX_ORDER + net.v.order - 1) + flags;
    const last = this.#lastGroup;
    if (last?.material === material && last.variant === variant) return last;
    const key = VARIANT_COUNT * material.id + variant;
    return (this.#lastGroup = this.#groups.get(key) ?? this.#addGroup(key, net, renderState));
  }

  #addGroup(key: number, { u, v, isSurface }: ControlNet, { material, settings }: RenderState): StreamGroup {
    const fill = this.#options.isWireframe && settings.fill === 'filled' ? 'edges' : settings.fill;
    const hasFaces = isSurface && fill === 'filled';
    const variant = key % VARIANT_COUNT;
    const isMirrored = (variant & MIRRORED) !== 0;
    const isClockwise = isMirrored !== (settings.orientation === 'clockwise');
    const reused = this.#previousGroups.get(key)?.flatBlocks;
    const group = {
      variant,
      uOrder: u.order,
      vOrder: v.order,
      material,
      settings,
      fill,
      isMirrored,
      isClockwise,
      isTranslucent: (variant & TRANSLUCENT) !== 0,
      isTextured: hasFaces && material.texture !== null,
      shapes: [],
      flatBlocks: hasFaces ? (reused ?? new FlatBlocks(material, isClockwise, this.#data)).clear() : null,
    };
    this.#groups.set(key, group);
    return group;
  }
}
