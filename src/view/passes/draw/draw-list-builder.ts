import { linearDeterminant } from '../../../math/matrix.js';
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
import { State } from '../../traversal/state.js';
import { Batches } from './batches.js';
import { ModelView } from './model-view.js';
import { edgesOf, frontOf, pointsOf } from './fill-styles.js';
import { Replay } from './replay.js';

/** How far outside the pane, in pixels, a group may lie and still be walked, for the sake of its wide lines. */
const GROUP_MARGIN = 32;

/** Renderers work in single precision, which ends not far beyond this. */
const MAX_DRAWN_SIZE = 1e30;

/** What stays the same through a rendering pass. */
export interface RenderOptions {
  readonly projection: Projection;
  readonly isWireframe: boolean;
  readonly cullsGroups: boolean;
  /** See {@link DetailLevel}. */
  readonly coarsening: number;
}

/** Turns the shapes of a traversal into batches: culls them, chooses their meshes, and applies fill and highlight. */
export class DrawListBuilder {
  readonly batches = new Batches();
  /** Shapes, and whole groups, that this pass found to be out of sight. */
  culled = 0;
  readonly #meshes: MeshCache;
  readonly #groupBounds: GroupBounds;
  readonly #replay = new Replay();
  readonly #outlines = {
    edges: new WeakMap<Primitive, readonly Primitive[]>(),
    points: new WeakMap<Primitive, readonly Primitive[]>(),
  };
  readonly #seen = new Extent();
  #options!: RenderOptions;
  #level!: DetailLevel;
  #modelView!: ModelView;
  #part: State | null = null;
  /** Whether nothing has been submitted to this pass yet that could draw. */
  #isFresh = true;
  /** The group whose instances are to be recorded when it ends. */
  #recording: DisplayGroup | null = null;
  /** The scene's clock at the last pass. Boxes of groups pay for themselves only while it stands still. */
  #lastClock = -1;
  /** The same if it was so at the start of this pass too, or else −1. */
  #stillAt = -1;

  constructor(meshes: MeshCache, groupBounds: GroupBounds) {
    this.#meshes = meshes;
    this.#groupBounds = groupBounds;
  }

  begin(options: RenderOptions): void {
    this.#options = options;
    this.#level = new DetailLevel(options.projection, options.coarsening);
    this.#modelView = new ModelView(options.projection.worldToView);
    this.#isFresh = true;
    this.#recording = null;
    this.#stillAt = this.#lastClock === editClock.scene ? editClock.scene : -1;
    this.#lastClock = editClock.scene;
    this.culled = 0;
    this.batches.begin();
    this.#replay.begin();
  }

  /** What is rare is kept out of this, so that the engine can inline it into the walk. */
  enters(group: DisplayGroup, state: State): boolean {
    if (!group.state.isDrawn || (this.#isFresh && this.#replays(group, state))) return false;
    const isWorthMeasuring = this.#stillAt === editClock.scene && group.instanceCount >= MIN_CULLED_GROUP;
    return !(isWorthMeasuring || group.hasBoundingBox) || !this.#culls(group, state);
  }

  leaves(group: DisplayGroup): void {
    if (group === this.#recording) this.#replay.record(this.batches, this.culled);
    this.#recording = null;
  }

  shape(shape: CachedShape, state: State): void {
    this.#isFresh = false;
    const { projection, isWireframe } = this.#options;
    const { renderState: look } = state;
    const modelView = this.#modelView.follow(state, shape.bounds);
    const { tangent, linearId } = this.#modelView;
    const seen = shape.extent.transform(modelView, this.#seen);
    if (!Number.isFinite(seen.x + seen.y + seen.z + seen.halfX + seen.halfY + seen.halfZ)) {
      failUnbounded(shape);
    }
    const mayCull = tangent === null && shape.mayBeCulled;
    if (mayCull && !projection.sees(seen, look.settings.lineWidth + 2)) {
      this.culled++;
      return;
    }
    if (seen.halfX + seen.halfY + seen.halfZ > MAX_DRAWN_SIZE) {
      warn('detail-limited', shape.kind.name, `it is over ${MAX_DRAWN_SIZE} units across, and may not be drawn`);
    }
    const mesh = this.#meshes.get(shape, this.#level.choose(shape, look, modelView, seen, linearId));
    const { fill } = look.settings;
    const style = isWireframe && fill === 'filled' ? 'edges' : fill;
    const { primitives } = mesh;
    for (let i = 0; i < primitives.length; i++) {
      const primitive = primitives[i];
      if (style === 'filled' || (primitive.topology !== 'triangles' && style === 'edges') || primitive.marker) {
        this.#add(mesh, primitive, state, tangent);
      } else this.#addOutline(mesh, primitive, style, state, tangent);
    }
  }

  #culls(group: DisplayGroup, state: State): boolean {
    const { isInline, useBoundingBox } = group.state;
    if (isInline || !useBoundingBox || !this.#options.cullsGroups) return false;
    const box = group.boundingBox ?? this.#groupBounds.of(group);
    if (box === null || this.#options.projection.seesBox(box, state.matrix, GROUP_MARGIN)) return false;
    if (this.#recording === group) this.#recording = null;
    this.culled++;
    return true;
  }

  #replays(group: DisplayGroup, state: State): boolean {
    this.#isFresh = false;
    if (group.state.isInline) return false;
    const { projection, ...options } = this.#options;
    const { min, max } = projection.pane;
    const conditions = [
      ...[editClock.scene, max.x - min.x, max.y - min.y, state.renderState, ...Object.values(options)],
      ...[state.diffuseColor, state.transparencyColor].flatMap(({ r, g, b }) => [r, g, b]),
      ...[...state.matrix, ...projection.worldToView, ...projection.viewToFrustum, this.#meshes.drops],
    ];
    const culled = this.#replay.play(group, conditions, this.batches, this.#meshes);
    if (culled === null) this.#recording = group;
    this.culled = culled ?? 0;
    return culled !== null;
  }

  #addOutline(
    mesh: CachedMesh,
    primitive: Primitive,
    style: Exclude<Fill, 'filled'>,
    state: State,
    tangent: Matrix4 | null,
  ): void {
    let outlines = this.#outlines[style].get(primitive);
    if (!outlines) {
      this.#outlines[style].set(primitive, (outlines = style === 'edges' ? edgesOf(primitive) : pointsOf(primitive)));
      this.#meshes.adopt(mesh, outlines);
    }
    const { backfacing, orientation } = state.renderState.settings;
    for (let outline of outlines) {
      if (backfacing === 'remove' && primitive.topology === 'triangles') {
        const sign = linearDeterminant(this.#modelView.matrix) < 0 !== (orientation === 'clockwise') ? -1 : 1;
        const { isPerspective } = this.#options.projection;
        outline = this.#fleeting(frontOf(outline, primitive, this.#modelView.matrix, isPerspective, sign));
      }
      this.#add(mesh, outline, state, tangent);
    }
  }

  #add(mesh: CachedMesh, primitive: Primitive, state: State, tangent: Matrix4 | null): void {
    if (primitive.indices.length === 0) return;
    const { change } = primitive;
    if (change !== undefined || state.renderState.isHighlighted) {
      state = (this.#part ??= new State(state.renderState)).assign(state);
      if (change !== undefined) state.apply(change);
      state.applyHighlight();
    }
    if (tangent === null) return this.batches.add(mesh, primitive, state, this.#modelView.matrix);
    const inWorld = this.#fleeting(projectPrimitive(primitive, state.matrix, tangent, linearDeterminant(tangent) < 0));
    this.batches.add(mesh, inWorld, state, this.#options.projection.worldToView);
  }

  /** A primitive that is made for one frame, and so cannot be replayed. */
  #fleeting(primitive: Primitive): Primitive {
    this.#meshes.retire(primitive);
    this.#recording = null;
    return primitive;
  }
}
