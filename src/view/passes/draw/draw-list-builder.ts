import { identity, linearDeterminant } from '../../../math/matrix.js';
import type { Matrix4 } from '../../../base/types.js';
import { warn } from '../../../base/warnings.js';
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import { editClock } from '../../../scene/object.js';
import type { Fill } from '../../../scene/styles/settings.js';
import { failUnbounded } from '../bounds/hull-points.js';
import type { CachedMesh, CachedShape } from '../../cache/cached-shape.js';
import type { MeshCache } from '../../cache/mesh-cache.js';
import { DetailLevel } from '../../lod/detail-level.js';
import { Extent } from '../../extent.js';
import { MIN_CULLED_GROUP, type GroupBounds } from '../../cache/group-bounds.js';
import type { Projection } from '../../projection.js';
import { projectPrimitive } from '../projective.js';
import { StreamBuilder } from '../../stream/stream-builder.js';
import type { ControlNet } from '../../../tessellate/stream/control-net.js';
import { State } from '../../traversal/state.js';
import { Batches } from './batches.js';
import { ModelView } from './model-view.js';
import { edgesOf, frontFacingPart, pointsOf } from './fill-styles.js';
import { Replay } from './replay.js';

/**
 * A group is culled only if it is this many pixels outside the pane, because its lines may be wide. A larger margin
 * allows for wider lines but culls fewer groups.
 */
const GROUP_CULL_MARGIN = 32;

/** A shape's cull margin is its line width plus this many pixels, which allows for anti-aliasing and small points. */
const SHAPE_CULL_PADDING = 2;

/** A larger shape gets a warning, because it may overflow the single precision in which renderers work. */
const MAX_DRAWN_SIZE = 1e30;

const IDENTITY = /* @__PURE__ */ identity();

/** The options that are constant throughout a draw pass. */
export interface DrawOptions {
  readonly projection: Projection;
  readonly isWireframe: boolean;
  readonly cullsGroups: boolean;
  /** See {@link DetailLevel}. */
  readonly coarsening: number;
}

/** Turns shapes into batches: it culls them, chooses their meshes, and applies the fill and highlight styles. */
export class DrawListBuilder {
  readonly batches = new Batches();
  readonly streams = new StreamBuilder();
  /** The number of shapes and whole groups that this pass has culled. */
  culled = 0;
  /** See `DrawList.depthRange`. */
  depthRange = { near: Infinity, far: -Infinity };
  #recordedDepthRange = this.depthRange;
  readonly #meshes: MeshCache;
  readonly #groupBounds: GroupBounds;
  readonly #replay = new Replay();
  /** The primitives that the `edges` and `points` fill styles draw in place of each original. */
  readonly #fillPrimitives = {
    edges: new WeakMap<Primitive, readonly Primitive[]>(),
    points: new WeakMap<Primitive, readonly Primitive[]>(),
  };
  readonly #viewExtent = new Extent();
  #options!: DrawOptions;
  #level!: DetailLevel;
  #modelView!: ModelView;
  /** Scratch state for a primitive that has its own attributes or is highlighted. */
  #primitiveState: State | null = null;
  /** Whether this pass has not yet seen a shape or a drawn group. Only the first group of a pass can be replayed. */
  #isPassEmpty = true;
  /** The group whose instances will be recorded for replay when it ends. */
  #recording: DisplayGroup | null = null;
  /** The scene's edit clock at the start of the latest pass. */
  #lastClock = -1;
  /**
   * The scene's edit clock if it is unchanged since the previous pass, or else −1. Any edit invalidates all group
   * boxes, so they are computed only if nothing was edited.
   */
  #unchangedClock = -1;

  constructor(meshes: MeshCache, groupBounds: GroupBounds) {
    this.#meshes = meshes;
    this.#groupBounds = groupBounds;
  }

  /** Starts a pass. */
  begin(options: DrawOptions): void {
    this.#options = options;
    this.#level = new DetailLevel(options.projection, options.coarsening);
    this.#modelView = new ModelView(options.projection.worldToView);
    this.#isPassEmpty = true;
    this.#recording = null;
    this.#unchangedClock = this.#lastClock === editClock.scene ? editClock.scene : -1;
    this.#lastClock = editClock.scene;
    this.culled = 0;
    this.depthRange = { near: Infinity, far: -Infinity };
    this.batches.begin(options.projection.origin);
    this.streams.begin(options);
    this.#replay.begin();
  }

  /** Returns whether a group must be walked. The rare cases are in separate methods so that V8 can inline this one. */
  enters(group: DisplayGroup, state: State): boolean {
    if (!group.state.isDrawn || (this.#isPassEmpty && this.#replayGroup(group, state))) return false;
    const isWorthBounding = this.#unchangedClock === editClock.scene && group.instanceCount >= MIN_CULLED_GROUP;
    return !(isWorthBounding || group.hasBoundingBox) || !this.#cullGroup(group, state);
  }

  leaves(group: DisplayGroup): void {
    if (group === this.#recording) {
      this.#replay.record(this.batches, this.culled);
      this.#recordedDepthRange = { ...this.depthRange };
    }
    this.#recording = null;
  }

  shape(shape: CachedShape, state: State): void {
    this.#isPassEmpty = false;
    const { projection, isWireframe } = this.#options;
    const { renderState } = state;
    const modelView = this.#modelView.update(state, shape.bounds);
    const { affine } = this.#modelView;
    const viewExtent = shape.extent.transform(modelView, this.#viewExtent);
    if (
      !Number.isFinite(
        viewExtent.x + viewExtent.y + viewExtent.z + viewExtent.halfX + viewExtent.halfY + viewExtent.halfZ,
      )
    ) {
      failUnbounded(shape);
    }
    const mayCull = affine === null && shape.mayBeCulled;
    if (mayCull && !projection.isExtentVisible(viewExtent, renderState.settings.lineWidth + SHAPE_CULL_PADDING)) {
      this.culled++;
      return;
    }
    this.depthRange.near = affine ? -Infinity : Math.min(this.depthRange.near, -viewExtent.z - viewExtent.halfZ);
    this.depthRange.far = affine ? Infinity : Math.max(this.depthRange.far, -viewExtent.z + viewExtent.halfZ);
    if (viewExtent.halfX + viewExtent.halfY + viewExtent.halfZ > MAX_DRAWN_SIZE) {
      warn('detail-limited', shape.kind.name, `it is over ${MAX_DRAWN_SIZE} units across, and may not be drawn`);
    }
    const mesh = this.#meshes.get(shape, this.#level.choose(shape, renderState, modelView, viewExtent));
    const { fill } = renderState.settings;
    const style = isWireframe && fill === 'filled' ? 'edges' : fill;
    const { primitives } = mesh;
    for (let i = 0; i < primitives.length; i++) {
      const primitive = primitives[i];
      if (style === 'filled' || (primitive.topology !== 'triangles' && style === 'edges') || primitive.marker) {
        this.#add(mesh, primitive, state, affine);
      } else {
        this.#addUnfilled(mesh, primitive, style, state, affine);
      }
    }
  }

  /** Streams a changing shape. It returns `false` if the shape must be meshed after all. */
  stream(net: ControlNet, state: State): boolean {
    this.#isPassEmpty = false;
    this.#recording = null;
    const outcome = this.streams.add(net, state, this.batches.nextOrder++);
    if (outcome === 'culled') this.culled++;
    return outcome !== 'refused';
  }

  /** Returns whether a group is outside the frustum, and counts it if so. */
  #cullGroup(group: DisplayGroup, state: State): boolean {
    const { isInline, useBoundingBox } = group.state;
    if (isInline || !useBoundingBox || !this.#options.cullsGroups) return false;
    const box = group.boundingBox ?? this.#groupBounds.of(group);
    if (box === null || this.#options.projection.isBoxVisible(box, state.matrix, GROUP_CULL_MARGIN)) return false;
    if (this.#recording === group) this.#recording = null;
    this.culled++;
    return true;
  }

  /** Replays the previous pass's instances of a group and returns `true`, or else starts to record them. */
  #replayGroup(group: DisplayGroup, state: State): boolean {
    this.#isPassEmpty = false;
    if (group.state.isInline) return false;
    const { projection, ...options } = this.#options;
    const { min, max } = projection.pane;
    const conditions = [
      ...[editClock.scene, max.x - min.x, max.y - min.y, state.renderState, ...Object.values(options)],
      ...[state.diffuseColor, state.transparencyColor].flatMap(({ r, g, b }) => [r, g, b]),
      ...[...state.matrix, ...projection.worldToView, ...projection.viewToFrustum, this.#meshes.dropCount],
    ];
    const culled = this.#replay.play(group, conditions, this.batches, this.#meshes);
    if (culled === null) this.#recording = group;
    else this.depthRange = { ...this.#recordedDepthRange };
    this.culled = culled ?? 0;
    return culled !== null;
  }

  /** Adds the edges or the vertices of a primitive in place of the primitive itself. */
  #addUnfilled(
    mesh: CachedMesh,
    primitive: Primitive,
    style: Exclude<Fill, 'filled'>,
    state: State,
    affine: Matrix4 | null,
  ): void {
    let substitutes = this.#fillPrimitives[style].get(primitive);
    if (!substitutes) {
      substitutes = style === 'edges' ? edgesOf(primitive) : pointsOf(primitive);
      this.#fillPrimitives[style].set(primitive, substitutes);
      this.#meshes.addDerived(mesh, substitutes);
    }
    const { backfacing, orientation } = state.renderState.settings;
    for (let substitute of substitutes) {
      if ((backfacing === 'remove' || backfacing === 'removeFront') && primitive.topology === 'triangles') {
        const isMirrored = linearDeterminant(this.#modelView.matrix) < 0;
        const keepsClockwise = (orientation === 'clockwise') === (backfacing === 'remove');
        const sign = isMirrored === keepsClockwise ? 1 : -1;
        const { isPerspective } = this.#options.projection;
        substitute = this.#transient(
          frontFacingPart(substitute, primitive, this.#modelView.matrix, isPerspective, sign),
        );
      }
      this.#add(mesh, substitute, state, affine);
    }
  }

  #add(mesh: CachedMesh, primitive: Primitive, state: State, affine: Matrix4 | null): void {
    if (primitive.indices.length === 0) return;
    const { change } = primitive;
    if (change !== undefined || state.renderState.isHighlighted) {
      state = (this.#primitiveState ??= new State(state.renderState)).assign(state);
      if (change !== undefined) state.apply(change);
      state.applyHighlight();
    }
    if (affine === null) return this.batches.add(mesh, primitive, state, state.matrix);
    const inWorld = this.#transient(projectPrimitive(primitive, state.matrix, affine, linearDeterminant(affine) < 0));
    this.batches.add(mesh, inWorld, state, IDENTITY);
  }

  /** Marks a primitive as valid for this frame only, which also prevents a replay of the current group. */
  #transient(primitive: Primitive): Primitive {
    this.#meshes.retire(primitive);
    this.#recording = null;
    return primitive;
  }
}
