/** The pass of a picking loop. It culls each shape by its box, then tests NURBs exactly and others by their meshes. */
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
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { AnyGeometry } from '../../../scene/geometry/geometry.js';
import type { Mesh } from '../../../scene/geometry/mesh/index.js';
import { Primitive } from '../../../scene/geometry/primitive.js';
import type { CachedMesh, CachedShape } from '../../cache/cached-shape.js';
import { DetailLevel } from '../../lod/detail-level.js';
import { Extent } from '../../extent.js';
import type { Pass, ViewStatus } from '../pass.js';
import { projectPrimitive, affineApproximation } from '../projective.js';
import type { Projection } from '../../projection.js';
import { PathFinder } from '../../traversal/hit-path.js';
import type { State } from '../../traversal/state.js';
import type { View } from '../../view.js';
import { FACE, localMinima, nearestHit, type LocalHit, type FaceFilter } from './local-hit.js';
import { closestOnSegments, pickTriangles, pickElementsInRectangle, pickVertices } from './elements.js';
import { ensureBVH } from './bvh.js';
import { pickFaces } from './exact-faces.js';
import type { HitList, PickHit } from './hit-list.js';
import { pickMarker } from './marker.js';
import { pickMeshParts, type PartHit } from './mesh-parts.js';
import { pickCurve } from './nurb-curve.js';
import { pickCurveInRectangle, pickSurfaceInRectangle } from './nurb-rectangle.js';
import { pickSurface } from './nurb-surface.js';
import { LocalPickVolume } from './local-volume.js';
import type { PickVolume } from './pick-volume.js';

const IDENTITY = /* @__PURE__ */ identity();
const PART_NAMES = ['vertex', 'edge', 'face'] as const;

/**
 * Faces count as coplanar within this fraction of a shape's size, which allows for single precision, but never beyond
 * the fraction of a pixel by which the renderers favour the later one.
 */
const COPLANAR_WITHIN = { size: 1e-6, pixels: 1 / 256 };

/** One submitted instance of a shape. */
interface Target {
  readonly shape: CachedShape;
  readonly state: State;
  readonly geometry: AnyGeometry | null;
  /**
   * The transform from a local hit to world space. It is the identity if the state's transform is projective, because
   * that is applied to the vertices beforehand.
   */
  readonly matrix: Matrix4;
  readonly isDrawn: FaceFilter;
}

/** Returns the state's transform, or its affine approximation near the shape if it is projective. */
function affineOf({ shape, state: { matrix } }: Target): Matrix4 {
  return isAffine(matrix) ? matrix : affineApproximation(matrix, shape.bounds);
}

/** Tests each shape against a pick volume, and adds the hits to a list. */
export class PickPass implements Pass {
  readonly kind = 'picking';
  readonly #paths = new PathFinder();
  readonly #view: View;
  readonly #volume: LocalPickVolume;
  readonly #hits: HitList;
  readonly #onEnd: () => void;
  readonly #level: DetailLevel;
  /** It is `null` for a ray pick. */
  readonly #projection: Projection | null;
  readonly #worldToView: Matrix4;
  readonly #worldVolume: LocalPickVolume;
  readonly #pickExtent = new Extent();

  constructor(view: View, volume: PickVolume, hits: HitList, onEnd: () => void) {
    this.#view = view;
    this.#volume = new LocalPickVolume(volume);
    this.#hits = hits;
    this.#onEnd = onEnd;
    // A window pick tests the same meshes that are drawn. A ray pick must work without a camera.
    const projection = (this.#projection = volume.windowPoint && view.projection());
    this.#level = new DetailLevel(projection, projection ? view.detailController?.coarsening : 0);
    this.#worldToView = projection?.worldToView ?? IDENTITY;
    this.#worldVolume = new LocalPickVolume(volume);
    this.#worldVolume.setTarget(IDENTITY, { min: volume.origin, max: volume.origin });
  }

  enters(group: DisplayGroup): boolean {
    return group.state.isPicked;
  }

  isRelevant(extent: Extent): boolean {
    return !this.#worldVolume.excludesExtent(extent);
  }

  shape(shape: CachedShape, state: State, geometry: AnyGeometry | null): void {
    if (shape.isEmpty || this.#hits.isFull) return;
    const matrix = isAffine(state.matrix) ? state.matrix : IDENTITY;
    const mayBeHit = this.#volume.setTarget(matrix, shape.bounds);
    if (this.#volume.overflows) {
      fail('not-finite', shape.kind.name, 'its size or the current transform takes it beyond the range of numbers');
    }
    if (matrix === state.matrix && !shape.kind.isScreenSized) {
      if (!mayBeHit) return;
      const { z, halfZ } = shape.extent.transform(this.#volume.localToPick, this.#pickExtent);
      const { bias, test } = state.renderState.settings.depth;
      if (z - halfZ - this.#roundoff(shape, matrix, z + halfZ) > this.#hits.maxDistance && bias === 0 && test) return;
    }
    const target = { shape, state, geometry, matrix, isDrawn: this.#faceFilter(state, matrix) };
    const { face, edge, vertex } = state.renderState.settings.pickParts;
    const parts = (face || edge || vertex) && geometry?.pickableParts;
    if (parts) return this.#pickParts(target, parts);
    const localHit = nearestHit(this.#pickExactly(target) ?? this.#pickTessellation(target));
    if (localHit) this.#report(target, { localHit, part: null, incidentHits: [] });
  }

  end(): ViewStatus {
    this.#onEnd();
    return 'done';
  }

  #faceFilter({ renderState: { settings } }: State, matrix: Matrix4): FaceFilter {
    const { direction, rectHalfSize } = this.#volume.world;
    const { backfacing, orientation } = settings;
    if (backfacing === 'both' || backfacing === 'flip' || rectHalfSize) return () => true;
    const sign = (orientation === 'clockwise') === (backfacing === 'remove') ? -1 : 1;
    return (normal) => sign * dot(transformNormal(normal, matrix), direction) <= 0;
  }

  /** Tests a NURB under an affine transform. Returns `null` if the shape must be tested by its mesh instead. */
  #pickExactly({ shape: { shape, kind }, state, matrix, isDrawn }: Target): LocalHit[] | null {
    if (matrix !== state.matrix) return null;
    const volume = this.#volume;
    try {
      const faces = kind.exactFaces?.(shape);
      if (faces) return pickFaces(volume, faces, matrix, isDrawn);
      const isRectangle = volume.world.rectHalfSize;
      const curve = kind.exactCurve?.(shape);
      if (curve) return isRectangle ? pickCurveInRectangle(volume, curve) : pickCurve(volume, curve);
      const surface = kind.exactSurface?.(shape);
      if (!surface) return null;
      return isRectangle ? pickSurfaceInRectangle(volume, surface) : pickSurface(volume, surface, matrix, isDrawn);
    } catch (error) {
      // If the exact search gives up on a nearly degenerate surface, use its mesh rather than fail the whole pick.
      if (error instanceof QD3DError && error.code === 'limit-exceeded') return null;
      throw error;
    }
  }

  #pickTessellation(target: Target): LocalHit[] {
    const volume = this.#volume;
    const primitives = this.#meshesOf(target).flatMap((mesh) =>
      mesh.primitives.map((original) => this.#prepare(target, mesh, original)),
    );
    return primitives.flatMap((primitive) => {
      if (primitive.marker) return pickMarker(volume, primitive, primitive.marker);
      if (volume.world.rectHalfSize) return pickElementsInRectangle(volume, primitive, 1);
      if (primitive.topology === 'triangles') return pickTriangles(volume, primitive, target.isDrawn);
      if (primitive.topology === 'points') return pickVertices(volume, primitive);
      const alongEdges = localMinima(closestOnSegments(volume, primitive));
      if (alongEdges.length > 0) return alongEdges;
      return pickVertices(volume, primitive, target.shape.kind.curved && curveEndFilter(primitive));
    });
  }

  #pickParts(target: Target, geometry: Mesh): void {
    const { state, isDrawn } = target;
    const [mesh] = this.#meshesOf(target);
    const prepare = (primitive: Primitive): Primitive => this.#prepare(target, mesh, primitive);
    const { pickParts } = state.renderState.settings;
    const isFaceDrawn = this.#faceFilter(state, affineOf(target));
    const parts = pickMeshParts(this.#volume, geometry, mesh.primitives, pickParts, isDrawn, isFaceDrawn, prepare);
    for (const found of parts) this.#report(target, found);
  }

  #meshesOf(target: Target): readonly CachedMesh[] {
    const { shape, state } = target;
    const modelView = compose(affineOf(target), this.#worldToView);
    return this.#view.cache.meshes.get(shape, this.#level.choose(shape, state.renderState, modelView));
  }

  /**
   * Returns the primitive to search. Under a projective transform that is a world-space copy. Otherwise it is the
   * primitive itself, which gets a BVH that counts toward the cache budget.
   */
  #prepare({ shape, state, matrix }: Target, mesh: CachedMesh, primitive: Primitive): Primitive {
    if (matrix !== state.matrix) {
      const affine = affineApproximation(state.matrix, shape.bounds);
      const isMirrored = linearDeterminant(affine) < 0 && primitive.topology === 'triangles';
      // Reversing the indices also reversed the order of the triangles.
      const faces = isMirrored ? primitive.faces?.toReversed() : primitive.faces;
      return new Primitive({ ...projectPrimitive(primitive, state.matrix, affine, isMirrored), faces });
    }
    this.#view.cache.meshes.addBytes(mesh, ensureBVH(primitive));
    return primitive;
  }

  /** Converts a local hit to a public one, and adds it to the list. */
  #report({ shape, state, geometry, matrix }: Target, { localHit, part, incidentHits }: PartHit): void {
    const { eye } = this.#volume.world;
    const { normal, dimension } = localHit;
    const point = transformPoint(localHit.point, matrix);
    const isReversed = localHit.normalFollowsWinding && state.renderState.settings.orientation === 'clockwise';
    const { traversal } = this.#view;
    const path = traversal ? this.#paths.pathOf(traversal) : undefined;
    const hit: PickHit = {
      object: geometry,
      pickID: state.pickID,
      path: path?.rootGroup ? path : null,
      localToWorld: state.matrix.slice(),
      point,
      distance: distance(point, eye),
      normal: normal ? transformNormal(isReversed ? scale(normal, -1) : normal, matrix) : null,
      uv: localHit.uv ?? null,
      faceIndex: localHit.face ?? null,
      pickPart: part ? PART_NAMES[dimension] : 'object',
      shapePart: part,
    };
    const distances = [localHit, ...incidentHits].map(
      (other) => (other.depth < 0 ? -1 : 1) * distance(transformPoint(other.point, matrix), eye),
    );
    const { bias, test } = state.renderState.settings.depth;
    const signedDistance = this.#biased(this.#hits.firstInOrder(distances), bias);
    const isOnTop = !test && this.#volume.world.windowPoint !== null;
    // The parts of one mesh are not ordered by submission.
    const roundoff = dimension === FACE && !part ? this.#roundoff(shape, matrix, signedDistance) : 0;
    this.#hits.add({ hit, signedDistance, isOnTop, dimension, roundoff });
  }

  /** See `RankedHit.roundoff`. */
  #roundoff({ extent }: CachedShape, matrix: Matrix4, depth: number): number {
    if (!this.#projection) return 0;
    const { isPerspective, pixelsPerUnit } = this.#projection;
    const { halfX, halfY, halfZ } = extent.transform(matrix, this.#pickExtent);
    const pixelSize = (isPerspective ? Math.abs(depth) : 1) / pixelsPerUnit;
    return Math.min(COPLANAR_WITHIN.size * Math.max(halfX, halfY, halfZ), COPLANAR_WITHIN.pixels * pixelSize);
  }

  /** Applies a depth bias in pixels to the distance of a hit, as the renderers do. A ray pick has no pixels. */
  #biased(signedDistance: number, bias: number): number {
    if (bias === 0 || !this.#projection) return signedDistance;
    const { isPerspective, pixelsPerUnit } = this.#projection;
    return isPerspective ? signedDistance / (1 + bias / pixelsPerUnit) : signedDistance - bias / pixelsPerUnit;
  }
}

/** Accepts only the ends of a tessellated curve, as its other vertices are artefacts. A closed curve has none. */
function curveEndFilter({ positions, indices }: Primitive): (index: number) => boolean {
  const last = indices.length - 1;
  const isOpen = distance(vectorAt(positions, 3 * indices[0]), vectorAt(positions, 3 * indices[last])) > 0;
  return (index) => isOpen && (index === 0 || index === last);
}
