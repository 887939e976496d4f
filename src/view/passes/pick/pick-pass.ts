import { isEmptyBox } from '../../../math/box.js';
import { fail, QD3DError } from '../../../base/errors.js';
import {
  compose,
  identity,
  isAffine,
  linearDeterminant,
  transformNormal,
  transformPoint,
} from '../../../math/matrix.js';
import type { Matrix4 } from '../../../base/types.js';
import { distance, dot, scale, vectorAt } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { Surface } from '../../../nurbs/surface.js';
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { AnyGeometry } from '../../../scene/geometry/geometry.js';
import type { Mesh } from '../../../scene/geometry/mesh/index.js';
import { Primitive } from '../../../scene/geometry/primitive.js';
import { editClock } from '../../../scene/object.js';
import type { CachedMesh, CachedShape } from '../../cache/cached-shape.js';
import { DetailLevel } from '../../lod/detail-level.js';
import { Extent } from '../../extent.js';
import { MIN_CULLED_GROUP } from '../../cache/group-bounds.js';
import type { Pass, ViewStatus } from '../pass.js';
import { projectPrimitive, affineApproximation } from '../projective.js';
import type { State } from '../../traversal/state.js';
import type { View } from '../../view.js';
import { closestApproaches, nearestContact, type Contact, type FaceFilter } from './contact.js';
import { approachSegments, crossTriangles, elementsInRectangle, nearVertices } from './elements.js';
import { prepareSearch } from './bvh.js';
import type { HitList, PickHit } from './hit-list.js';
import { touchMarker } from './marker.js';
import { touchParts, type PartContact } from './mesh-parts.js';
import { approachCurve } from './nurb-curve.js';
import { nurbInRectangle } from './nurb-rectangle.js';
import { crossSurface } from './nurb-surface.js';
import { LocalPickVolume, type PickVolume } from './pick-volume.js';

const IDENTITY = /* @__PURE__ */ identity();
const PART_NAMES = ['vertex', 'edge', 'face'] as const;

/** The scene's clock at each view's last pick. Boxes of groups pay for themselves only while it stands still. */
const lastClocks = /* @__PURE__ */ new WeakMap<View, number>();

/** A shape where it was submitted. */
interface Target {
  readonly shape: CachedShape;
  readonly state: State;
  readonly geometry: AnyGeometry | null;
  /** The transform that contacts still need: the state's, unless that is projective and is applied beforehand. */
  readonly matrix: Matrix4;
  readonly isDrawn: FaceFilter;
}

/** The state's transform, or the affine one that is most like it near the shape. */
function affineOf({ shape, state: { matrix } }: Target): Matrix4 {
  return isAffine(matrix) ? matrix : affineApproximation(matrix, shape.bounds);
}

/** One picking loop: it tries the probe on each shape, and puts what it touches in a list. */
export class Picking implements Pass {
  readonly kind = 'picking';
  readonly #view: View;
  readonly #local: LocalPickVolume;
  readonly #hits: HitList;
  readonly #finish: () => void;
  readonly #level: DetailLevel;
  readonly #worldToView: Matrix4;
  readonly #stillAt: number | undefined;
  readonly #seen = new Extent();

  constructor(view: View, probe: PickVolume, hits: HitList, finish: () => void) {
    this.#view = view;
    this.#local = new LocalPickVolume(probe);
    this.#hits = hits;
    this.#finish = finish;
    // A pick in the window meets the meshes that are drawn; a ray has no need of a camera.
    const projection = probe.center && view.projection();
    this.#level = new DetailLevel(projection, projection ? view.detailController?.coarsening : 0);
    this.#worldToView = projection?.worldToView ?? IDENTITY;
    this.#stillAt = lastClocks.get(view);
    lastClocks.set(view, editClock.scene);
  }

  enters(group: DisplayGroup, { matrix }: State): boolean {
    if (!group.state.isPicked) return false;
    const isWorthMeasuring = this.#stillAt === editClock.scene && group.instanceCount >= MIN_CULLED_GROUP;
    if (!isWorthMeasuring || !group.state.useBoundingBox || !isAffine(matrix)) return true;
    const box = this.#view.groupBounds.of(group);
    return box === null || (!isEmptyBox(box) && (this.#local.aim(matrix, box) || !this.#local.isMeasurable));
  }

  shape(shape: CachedShape, state: State, geometry: AnyGeometry | null): void {
    if (shape.isEmpty || this.#hits.isFull) return;
    const matrix = isAffine(state.matrix) ? state.matrix : IDENTITY;
    const mayMeet = this.#local.aim(matrix, shape.bounds);
    if (!this.#local.isMeasurable) {
      fail('not-finite', shape.kind.name, 'its size or the current transform takes it beyond the range of numbers');
    }
    if (matrix === state.matrix && !shape.kind.isScreenSized) {
      if (!mayMeet) return;
      const { z, halfZ } = shape.extent.transform(this.#local.matrix, this.#seen);
      if (z - halfZ > this.#hits.horizon) return;
    }
    const target = { shape, state, geometry, matrix, isDrawn: this.#faceFilter(state, matrix) };
    const { face, edge, vertex } = state.renderState.settings.pickParts;
    // Testing for the class would bundle it with every program that picks.
    if ((face || edge || vertex) && shape.kind.name === 'Mesh') return this.#pickParts(target);
    const contact = nearestContact(this.#touchExactly(target) ?? this.#touchMesh(target));
    if (contact) this.#report(target, { contact, part: null, bounded: [] });
  }

  end(): ViewStatus {
    this.#finish();
    return 'done';
  }

  #faceFilter({ renderState: { settings } }: State, matrix: Matrix4): FaceFilter {
    const { step, half } = this.#local.probe;
    if (settings.backfacing !== 'remove' || half) return () => true;
    const sign = settings.orientation === 'clockwise' ? -1 : 1;
    return (normal) => sign * dot(transformNormal(normal, matrix), step) <= 0;
  }

  #touchExactly({ shape: { shape }, state, matrix, isDrawn }: Target): Contact[] | null {
    if (matrix !== state.matrix || !(shape instanceof Curve || shape instanceof Surface)) return null;
    const probe = this.#local;
    try {
      if (probe.probe.half) return nurbInRectangle(probe, shape);
      return shape instanceof Curve ? approachCurve(probe, shape) : crossSurface(probe, shape, matrix, isDrawn);
    } catch (error) {
      // One sliver that the exact search gives up on must not fail the pick of a whole scene.
      if (error instanceof QD3DError && error.code === 'limit-exceeded') return null;
      throw error;
    }
  }

  #touchMesh(target: Target): Contact[] {
    const probe = this.#local;
    const mesh = this.#meshOf(target);
    return mesh.primitives.flatMap((original) => {
      const primitive = this.#prepare(target, mesh, original);
      if (primitive.marker) return touchMarker(probe, primitive, primitive.marker);
      if (probe.probe.half) return elementsInRectangle(probe, primitive, 1);
      if (primitive.topology === 'triangles') return crossTriangles(probe, primitive, target.isDrawn);
      if (primitive.topology === 'points') return nearVertices(probe, primitive);
      const alongEdges = closestApproaches(approachSegments(probe, primitive));
      if (alongEdges.length > 0) return alongEdges;
      return nearVertices(probe, primitive, target.shape.kind.curved && endsOf(primitive));
    });
  }

  #pickParts(target: Target): void {
    const { geometry, state, isDrawn } = target;
    const mesh = this.#meshOf(target);
    const prepare = (primitive: Primitive): Primitive => this.#prepare(target, mesh, primitive);
    const { pickParts } = state.renderState.settings;
    const isFaceDrawn = this.#faceFilter(state, affineOf(target));
    const parts = touchParts(this.#local, geometry as Mesh, mesh.primitives, pickParts, isDrawn, isFaceDrawn, prepare);
    for (const found of parts) this.#report(target, found);
  }

  #meshOf(target: Target): CachedMesh {
    const { shape, state } = target;
    const modelView = compose(affineOf(target), this.#worldToView);
    return this.#view.cache.meshes.get(shape, this.#level.choose(shape, state.renderState, modelView));
  }

  /** The primitive to search: itself, with a hierarchy that counts toward the cache's budget, or a projected copy. */
  #prepare({ shape, state, matrix }: Target, mesh: CachedMesh, primitive: Primitive): Primitive {
    if (matrix !== state.matrix) {
      const tangent = affineApproximation(state.matrix, shape.bounds);
      const isMirrored = linearDeterminant(tangent) < 0 && primitive.topology === 'triangles';
      // Turning the winding back reverses the order of the triangles too.
      const faces = isMirrored ? primitive.faces?.toReversed() : primitive.faces;
      return new Primitive({ ...projectPrimitive(primitive, state.matrix, tangent, isMirrored), faces });
    }
    const bytes = prepareSearch(primitive);
    mesh.bytes += bytes;
    this.#view.cache.meshes.bytes += bytes;
    return primitive;
  }

  #report({ state, geometry, matrix }: Target, { contact, part, bounded }: PartContact): void {
    const { eye } = this.#local.probe;
    const { normal, rank } = contact;
    const point = transformPoint(contact.point, matrix);
    const isReversed = contact.normalFollowsWinding && state.renderState.settings.orientation === 'clockwise';
    const path = this.#view.traversal?.path();
    const hit: PickHit = {
      object: geometry,
      pickID: state.pickID,
      path: path?.rootGroup ? path : null,
      localToWorld: state.matrix.slice(),
      point,
      distance: distance(point, eye),
      normal: normal ? transformNormal(isReversed ? scale(normal, -1) : normal, matrix) : null,
      uv: contact.uv ?? null,
      faceIndex: contact.face ?? null,
      pickPart: part ? PART_NAMES[rank] : 'object',
      shapePart: part,
    };
    const distances = [contact, ...bounded].map(
      (place) => (place.depth < 0 ? -1 : 1) * distance(transformPoint(place.point, matrix), eye),
    );
    this.#hits.add({ hit, away: this.#hits.leading(distances), rank });
  }
}

/** The only vertices of a divided curve that are its own are its ends, and a closed one has none. */
function endsOf({ positions, indices }: Primitive): (index: number) => boolean {
  const last = indices.length - 1;
  const isOpen = distance(vectorAt(positions, 3 * indices[0]), vectorAt(positions, 3 * indices[last])) > 0;
  return (index) => isOpen && (index === 0 || index === last);
}
