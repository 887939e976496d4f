import { fail } from '../../math/errors.js';
import { identity, isAffine, linearDeterminant } from '../../math/matrix.js';
import type { Matrix4 } from '../../math/types.js';
import { warn } from '../../math/warnings.js';
import type { DisplayGroup } from '../../scene/display-group.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { clock } from '../../scene/object.js';
import type { Fill } from '../../scene/settings.js';
import type { CachedMesh, CachedShape } from '../cache/cached-shape.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import { DetailLevel } from '../detail-level.js';
import { Extent } from '../extent.js';
import type { GroupBounds } from '../group-bounds.js';
import type { Projection } from '../projection.js';
import { State } from '../state.js';
import { Batches } from './batches.js';
import { edgesOf, frontOf, pointsOf } from './outlines.js';
import { projected, tangentMatrix } from '../projective.js';
import { Replay } from './replay.js';

/** How far outside the pane, in pixels, a group may lie and still be walked, for the sake of its wide lines. */
const GROUP_MARGIN = 32;

/** A smaller group is quicker to walk than to measure. */
const MIN_CULLED_GROUP = 8;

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
export class Collector {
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
  readonly #modelView = identity();
  readonly #seen = new Extent();
  #options!: RenderOptions;
  #level!: DetailLevel;
  #part: State | null = null;
  /** Whether nothing has been submitted to this pass yet that could draw. */
  #isFresh = true;
  /** The group whose instances are to be recorded when it ends. */
  #recording: DisplayGroup | null = null;
  /** The scene's clock at the last pass. Boxes of groups pay for themselves only while it stands still. */
  #lastClock = -1;
  #isStill = false;

  constructor(meshes: MeshCache, groupBounds: GroupBounds) {
    this.#meshes = meshes;
    this.#groupBounds = groupBounds;
  }

  begin(options: RenderOptions): void {
    this.#options = options;
    this.#level = new DetailLevel(options.projection, options.coarsening);
    this.#isFresh = true;
    this.#recording = null;
    this.#isStill = this.#lastClock === clock.scene;
    this.#lastClock = clock.scene;
    this.culled = 0;
    this.batches.begin();
    this.#replay.begin();
  }

  enters(group: DisplayGroup, state: State): boolean {
    const { isDrawn, isInline, useBoundingBox } = group.state;
    if (!isDrawn) return false;
    if (this.#isFresh && this.#replays(group, state)) return false;
    if (isInline || !useBoundingBox || !this.#options.cullsGroups) return true;
    const isWorthMeasuring = this.#isStill && this.#lastClock === clock.scene;
    const box =
      group.boundingBox ??
      (isWorthMeasuring && group.instanceCount >= MIN_CULLED_GROUP ? this.#groupBounds.of(group) : null);
    if (box === null || this.#options.projection.seesBox(box, state.matrix, GROUP_MARGIN)) return true;
    if (this.#recording === group) this.#recording = null;
    this.culled++;
    return false;
  }

  leaves(group: DisplayGroup): void {
    if (group === this.#recording) this.#replay.record(this.batches, this.culled);
    this.#recording = null;
  }

  shape(shape: CachedShape, state: State): void {
    this.#isFresh = false;
    const { projection, isWireframe } = this.#options;
    const { matrix, look } = state;
    const tangent = isAffine(matrix) ? null : tangentMatrix(matrix, shape.bounds);
    const modelView = composeAffine(tangent ?? matrix, projection.worldToView, this.#modelView);
    const seen = shape.extent.transform(modelView, this.#seen);
    if (!Number.isFinite(seen.x + seen.y + seen.z + seen.halfX + seen.halfY + seen.halfZ)) {
      fail('not-finite', shape.kind.name, 'the current transform takes it beyond the range of numbers');
    }
    const mayCull = tangent === null && shape.mayBeCulled;
    if (mayCull && !projection.sees(seen, look.settings.lineWidth + 2)) {
      this.culled++;
      return;
    }
    if (seen.halfX + seen.halfY + seen.halfZ > MAX_DRAWN_SIZE) {
      warn('detail-limited', shape.kind.name, `it is over ${MAX_DRAWN_SIZE} units across, and may not be drawn`);
    }
    const mesh = this.#meshes.get(shape, this.#level.choose(shape, look, modelView, seen));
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

  #replays(group: DisplayGroup, state: State): boolean {
    this.#isFresh = false;
    if (group.state.isInline) return false;
    const { projection, ...options } = this.#options;
    const { min, max } = projection.pane;
    const conditions = [
      ...[clock.scene, max.x - min.x, max.y - min.y, state.look, ...Object.values(options)],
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
    const { backfacing, orientation } = state.look.settings;
    for (let outline of outlines) {
      if (backfacing === 'remove' && primitive.topology === 'triangles') {
        const sign = linearDeterminant(this.#modelView) < 0 !== (orientation === 'clockwise') ? -1 : 1;
        const { isPerspective } = this.#options.projection;
        outline = this.#fleeting(frontOf(outline, primitive, this.#modelView, isPerspective, sign));
      }
      this.#add(mesh, outline, state, tangent);
    }
  }

  #add(mesh: CachedMesh, primitive: Primitive, state: State, tangent: Matrix4 | null): void {
    if (primitive.indices.length === 0) return;
    const { change } = primitive;
    if (change !== undefined || state.look.isHighlighted) {
      state = (this.#part ??= new State(state.look)).assign(state);
      if (change !== undefined) state.apply(change);
      state.applyHighlight();
    }
    if (tangent === null) return this.batches.add(mesh, primitive, state, this.#modelView);
    const inWorld = this.#fleeting(projected(primitive, state.matrix, tangent, linearDeterminant(tangent) < 0));
    this.batches.add(mesh, inWorld, state, this.#options.projection.worldToView);
  }

  /** A primitive that is made for one frame, and so cannot be replayed. */
  #fleeting(primitive: Primitive): Primitive {
    this.#meshes.retire(primitive);
    this.#recording = null;
    return primitive;
  }
}

/** The affine transform that does `a` and then `b`. It leaves the last column of `out` alone. */
function composeAffine(a: Matrix4, b: Matrix4, out: Matrix4): Matrix4 {
  for (let row = 0; row < 3; row++) {
    const x = b[row];
    const y = b[4 + row];
    const z = b[8 + row];
    out[row] = x * a[0] + y * a[1] + z * a[2];
    out[4 + row] = x * a[4] + y * a[5] + z * a[6];
    out[8 + row] = x * a[8] + y * a[9] + z * a[10];
    out[12 + row] = x * a[12] + y * a[13] + z * a[14] + b[12 + row];
  }
  return out;
}
