import { identity, linearDeterminant } from '../../../math/matrix.js';
import type { BoundingBox, Matrix4 } from '../../../base/types.js';
import { warn } from '../../../base/warnings.js';
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { Mergeable, MergeOptions, SoupMerger } from '../../../scene/geometry/parts/soup-merger.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import type { Fill } from '../../../scene/styles/settings.js';
import { failUnbounded } from '../bounds/hull-points.js';
import type { CachedMesh, CachedShape } from '../../cache/cached-shape.js';
import type { MeshCache } from '../../cache/mesh-cache.js';
import type { ShapeCache } from '../../cache/shape-cache.js';
import { DetailLevel } from '../../lod/detail-level.js';
import { MeshScheduler } from '../../lod/mesh-scheduler.js';
import type { Orbit } from '../../lod/orbit-cell.js';
import { Extent } from '../../extent.js';
import { CULL_PADDING, type Projection } from '../../projection.js';
import { projectPrimitive } from '../projective.js';
import { StreamBuilder } from '../../stream/stream-builder.js';
import type { ControlNet } from '../../../tessellate/stream/control-net.js';
import type { RenderState } from '../../traversal/render-state.js';
import { State } from '../../traversal/state.js';
import { Batches } from './batches.js';
import { ModelView } from './model-view.js';
import { edgesOf, frontFacingPart, pointsOf } from './fill-styles.js';

/** A user's box says nothing of the lines in its group, so its margin allows for half of the widest possible one. */
const EXPLICIT_BOX_MARGIN = 128 + CULL_PADDING;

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
  readonly orbit: Orbit | null;
}

/** Compares all but the pose of the camera. */
const haveSameOptions = (a: DrawOptions, b: DrawOptions): boolean =>
  a.isWireframe === b.isWireframe &&
  a.cullsGroups === b.cullsGroups &&
  a.coarsening === b.coarsening &&
  (a.projection === b.projection || a.projection.hasSameLens(b.projection));

/** Turns shapes into batches: it culls them, chooses their meshes, and applies the fill and highlight styles. */
export class DrawListBuilder {
  readonly batches: Batches;
  readonly scheduler: MeshScheduler;
  readonly streams = new StreamBuilder();
  /** It is `null` until a shape has been submitted that could be merged. */
  soups: SoupMerger<RenderState> | null = null;
  /** The number of shapes and whole groups that this pass has culled. */
  culled = 0;
  /** See `DrawList.depthRange`. */
  depthRange = { near: Infinity, far: -Infinity };
  /** The options of the current pass, and its chooser of detail. */
  options!: DrawOptions;
  level!: DetailLevel;
  /** A number that increases when a pass has another camera, pane or options than the one before. */
  cameraRevision = 0;
  /** The camera revision since which only the pose of the camera has changed. */
  lensRevision = 0;
  /** This is cleared when a shape gets instances that are valid for one pass only, so that they are not cached. */
  isReusable = true;
  readonly #meshes: MeshCache;
  /** The primitives that the `edges` and `points` fill styles draw in place of each original. */
  readonly #fillPrimitives = {
    edges: new WeakMap<Primitive, readonly Primitive[]>(),
    points: new WeakMap<Primitive, readonly Primitive[]>(),
  };
  readonly #viewExtent = new Extent();
  readonly #modelView = new ModelView();
  /** Scratch state for a primitive that has its own attributes or is highlighted. */
  #primitiveState: State | null = null;

  constructor(cache: ShapeCache) {
    this.#meshes = cache.meshes;
    this.batches = new Batches(cache);
    this.scheduler = new MeshScheduler(cache.meshes);
  }

  /** Starts a pass. */
  begin(options: DrawOptions): void {
    const previous = this.options as DrawOptions | undefined;
    const { projection, coarsening, orbit } = (this.options = options);
    if (!previous || !haveSameOptions(previous, options)) this.lensRevision = ++this.cameraRevision;
    else if (!previous.projection.equals(projection) || orbit !== previous.orbit) this.cameraRevision++;
    if (projection !== previous?.projection || coarsening !== previous.coarsening || orbit !== previous.orbit) {
      this.level = new DetailLevel(projection, coarsening, orbit);
    }
    this.scheduler.startPass(this.level);
    this.culled = 0;
    this.depthRange = { near: Infinity, far: -Infinity };
    this.batches.begin(projection.origin);
    if (options.isWireframe !== previous?.isWireframe) this.batches.clear();
    this.streams.begin(options);
    this.soups?.begin(this.#mergeOptions());
  }

  /** Returns whether a group must be walked, as far as its flags and the user's box tell. */
  enters(group: DisplayGroup, state: State): boolean {
    return group.state.isDrawn && !(group.hasBoundingBox && this.#cullGroup(group, state));
  }

  /** Widens the depth range to include a view-space box. */
  includeDepths({ z, halfZ }: Extent): void {
    const { depthRange } = this;
    if (-z - halfZ < depthRange.near) depthRange.near = -z - halfZ;
    if (-z + halfZ > depthRange.far) depthRange.far = -z + halfZ;
  }

  shape(shape: CachedShape, state: State): void {
    const { projection } = this.options;
    const { renderState } = state;
    const modelView = this.#modelView.update(state, shape.bounds, projection.worldToView);
    const { affine } = this.#modelView;
    const viewExtent = shape.extent.transform(modelView, this.#viewExtent);
    if (
      !Number.isFinite(
        viewExtent.x + viewExtent.y + viewExtent.z + viewExtent.halfX + viewExtent.halfY + viewExtent.halfZ,
      )
    ) {
      failUnbounded(shape);
    }
    const margin = renderState.settings.lineWidth + CULL_PADDING;
    const mayCull = affine === null && shape.mayBeCulled;
    if (mayCull && !projection.affectsPicture(viewExtent, margin)) {
      this.culled++;
      // A streamed or merged shape takes a rank even out of sight. This one does too, so that later ranks stay the same.
      this.batches.nextOrder++;
      return;
    }
    if (affine === null) this.includeDepths(viewExtent);
    else Object.assign(this.depthRange, { near: -Infinity, far: Infinity });
    if (viewExtent.halfX + viewExtent.halfY + viewExtent.halfZ > MAX_DRAWN_SIZE) {
      warn('detail-limited', shape.kind.name, `it is over ${MAX_DRAWN_SIZE} units across, and may not be drawn`);
    }
    const { scheduler, level } = this;
    level.isWhole = !mayCull;
    level.choose(shape, renderState, modelView, viewExtent);
    const meshes = scheduler.isActive ? scheduler.meshesOf(shape, state, modelView) : this.#meshes.get(shape, level);
    if (scheduler.isStandIn) this.isReusable = false;
    for (let i = 0; i < meshes.length; i++) {
      const tileExtent = mayCull && meshes[i].refines?.tile.extent.transform(modelView, this.#viewExtent);
      if (!tileExtent || projection.affectsPicture(tileExtent, margin)) this.#addMesh(meshes[i], state, affine);
    }
  }

  #addMesh(mesh: CachedMesh, state: State, affine: Matrix4 | null): void {
    const { fill } = state.renderState.settings;
    const style = this.options.isWireframe && fill === 'filled' ? 'edges' : fill;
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
    this.isReusable = false;
    const outcome = this.streams.add(net, state, this.batches.nextOrder++);
    if (outcome === 'culled') this.culled++;
    return outcome !== 'refused';
  }

  /** Returns whether immediate data has been merged into a soup. */
  merge(merging: Mergeable, data: object, state: State): boolean {
    const soups = (this.soups ??= merging.createMerger(this.#mergeOptions()));
    const isMerged = soups.add(merging, data, state, this.batches.nextOrder);
    if (isMerged) this.batches.nextOrder++;
    return isMerged;
  }

  #mergeOptions(): MergeOptions {
    return { frame: this.#meshes.frame, origin: this.options.projection.origin, isWireframe: this.options.isWireframe };
  }

  /** Returns whether a group is outside the frustum by the user's box, and counts it if so. */
  #cullGroup(group: DisplayGroup, state: State): boolean {
    const { isInline, useBoundingBox } = group.state;
    if (isInline || !useBoundingBox || !this.options.cullsGroups) return false;
    const box = group.boundingBox as BoundingBox;
    if (this.options.projection.isBoxVisible(box, state.matrix, EXPLICIT_BOX_MARGIN)) return false;
    this.culled++;
    return true;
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
        const { isPerspective } = this.options.projection;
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
      // The highlight's attribute set is not among the objects that a scene tree watches.
      if (state.renderState.isHighlighted) this.isReusable = false;
      state.applyHighlight();
    }
    const drawn = affine
      ? this.#transient(projectPrimitive(primitive, state.matrix, affine, linearDeterminant(affine) < 0))
      : primitive;
    this.batches.add(mesh, drawn, state, affine ? IDENTITY : state.matrix);
  }

  /** Marks a primitive as valid for this frame only. */
  #transient(primitive: Primitive): Primitive {
    this.#meshes.retire(primitive);
    this.isReusable = false;
    return primitive;
  }
}
