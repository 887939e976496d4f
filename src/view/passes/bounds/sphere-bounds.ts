/**
 * The query for a bounding sphere. It gathers the instances of a loop, and answers the farthest-point queries of the
 * miniball search by branch and bound over a bounding sphere of each instance.
 */
import { boxCenter, boxCorners, boxOfPositions, emptyBox, mergeBox, transformBox } from '../../../math/box.js';
import { identity, isAffine, transformPoint } from '../../../math/matrix.js';
import type { BoundingBox, BoundingSphere, FloatArray, Matrix4, Point3D } from '../../../base/types.js';
import { distance, dot, norm, vectorAt } from '../../../math/vector.js';
import { farthestPoint } from '../../../nurbs/measure/support.js';
import type { ExactFace } from '../../../scene/geometry/geometry.js';
import { farthestOnRevolution } from '../../../scene/geometry/quadric/farthest.js';
import type { CachedShape } from '../../cache/cached-shape.js';
import type { Pass } from '../pass.js';
import { BoundsQuery } from './bounds-query.js';
import { smallestSphere } from './miniball.js';
import { failUnbounded, hullPointsOf, projectedHullPoints, type BoundsMethod } from './hull-points.js';

const IDENTITY = /* @__PURE__ */ identity();

/** An instance that could increase the radius by no more than this fraction is not searched. */
const RADIUS_EPSILON = 1e-12;

/** Returns the point of a shape, transformed by `matrix`, that is farthest from `from`, or `null` if it has none. */
type FarthestPointQuery = (matrix: Matrix4, from: Point3D) => Point3D | null;

/** A shape with a bounding sphere in its local coordinates. */
interface BoundedShape {
  readonly center: Point3D;
  readonly radius: number;
  readonly farthest: FarthestPointQuery;
}

/** A shape under an affine transform, with a bounding sphere in world space. */
interface Instance {
  readonly bounded: BoundedShape;
  readonly matrix: Matrix4;
  readonly center: Point3D;
  readonly radius: number;
}

function farthestOfPoints(lists: readonly FloatArray[], m: Matrix4, from: Point3D): Point3D | null {
  let found: Point3D | null = null;
  let maxDistance = -1;
  for (const points of lists) {
    for (let offset = 0; offset < points.length; offset += 3) {
      const point = transformPoint(vectorAt(points, offset), m);
      const pointDistance = norm(point.x - from.x, point.y - from.y, point.z - from.z);
      if (pointDistance <= maxDistance) continue;
      maxDistance = pointDistance;
      found = point;
    }
  }
  return found;
}

/** Searches faces in descending order of their boxes' farthest corners, and stops when no more can be farther. */
function farthestOfFaces(faces: readonly ExactFace[], m: Matrix4, from: Point3D): Point3D | null {
  const candidates = faces.map(({ box, surface }) => ({
    surface,
    upperBound: Math.max(...boxCorners(box).map((corner) => distance(transformPoint(corner, m), from))),
  }));
  let found: Point3D | null = null;
  for (const { surface, upperBound } of candidates.sort((a, b) => b.upperBound - a.upperBound)) {
    if (found && upperBound <= distance(found, from)) break;
    const point = farthestPoint(surface(), m, from);
    if (point && (!found || distance(point, from) > distance(found, from))) found = point;
  }
  return found;
}

function boundShape(box: BoundingBox, farthest: FarthestPointQuery): BoundedShape {
  const center = boxCenter(box);
  return { center, radius: distance(farthest(IDENTITY, center) ?? center, center), farthest };
}

function farthestPointQueryOf(cached: CachedShape, method: BoundsMethod): FarthestPointQuery {
  const { kind, shape } = cached;
  if (method === 'exact') {
    const nurb = kind.exactCurve?.(shape) ?? kind.exactSurface?.(shape);
    if (nurb) return (matrix, from) => farthestPoint(nurb, matrix, from);
    const faces = kind.exactFaces?.(shape);
    if (faces) return (matrix, from) => farthestOfFaces(faces, matrix, from);
    const revolution = kind.revolution?.(shape);
    if (revolution) return (matrix, from) => farthestOnRevolution(revolution, matrix, from);
  }
  const points = hullPointsOf(cached, method);
  return (matrix, from) => farthestOfPoints(points, matrix, from);
}

/**
 * An upper bound of a transform's largest singular value, by Gershgorin's circle theorem. It is exact for a uniform
 * scale.
 */
function maxScaleOf(matrix: Matrix4): number {
  const axes = [0, 4, 8].map((offset) => vectorAt(matrix, offset));
  return Math.sqrt(Math.max(...axes.map((a) => axes.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0))));
}

/** The instances that one loop has submitted. */
class InstanceSet {
  readonly #box = emptyBox();
  readonly #boundedShapes = new Map<CachedShape, BoundedShape>();
  readonly #instances: Instance[] = [];

  add(shape: CachedShape, matrix: Matrix4, method: BoundsMethod): void {
    if (shape.isEmpty) return;
    if (isAffine(matrix)) {
      const bounded = this.#boundedShapes.get(shape) ?? boundShape(shape.bounds, farthestPointQueryOf(shape, method));
      this.#boundedShapes.set(shape, bounded);
      return this.#addInstance(shape, bounded, shape.bounds, matrix.slice());
    }
    for (const points of projectedHullPoints(shape, method, matrix)) {
      const box = boxOfPositions(points);
      const bounded = boundShape(box, (m, from) => farthestOfPoints([points], m, from));
      this.#addInstance(shape, bounded, box, IDENTITY);
    }
  }

  sphere(): BoundingSphere | null {
    if (this.#instances.length === 0) return null;
    return smallestSphere(boxCenter(this.#box), (center) => this.#farthestFrom(center));
  }

  #addInstance(shape: CachedShape, bounded: BoundedShape, box: BoundingBox, matrix: Matrix4): void {
    const center = transformPoint(bounded.center, matrix);
    const radius = bounded.radius * maxScaleOf(matrix);
    if (!Number.isFinite(center.x + center.y + center.z + radius)) failUnbounded(shape);
    this.#instances.push({ bounded, matrix, center, radius });
    mergeBox(this.#box, transformBox(box, matrix));
  }

  /** Searches the instances in descending order of their upper bounds, skipping those that cannot be farther. */
  #farthestFrom(from: Point3D): Point3D | null {
    const upperBounds = this.#instances.map(({ center, radius }) => distance(center, from) + radius);
    let found: Point3D | null = null;
    let maxDistance = -1;
    const mayBeFarther = (i: number): boolean => upperBounds[i] > maxDistance * (1 + RADIUS_EPSILON);
    const examine = (i: number): void => {
      const point = mayBeFarther(i) && this.#instances[i].bounded.farthest(this.#instances[i].matrix, from);
      upperBounds[i] = -Infinity;
      if (point && distance(point, from) > maxDistance) {
        found = point;
        maxDistance = distance(point, from);
      }
    };
    // Examining the best candidate first leaves few to sort.
    examine(upperBounds.reduce((best, bound, i) => (bound > upperBounds[best] ? i : best), 0));
    const rest = [...upperBounds.keys()].filter(mayBeFarther);
    rest.sort((a, b) => upperBounds[b] - upperBounds[a]).forEach(examine);
    return found;
  }
}

/**
 * Finds the smallest sphere that contains the submitted shapes.
 *
 * @example
 * const sphere = view.bounds(scene, new SphereBounds());
 * @category Bounds
 */
export class SphereBounds extends BoundsQuery<BoundingSphere> {
  /** @internal */
  createPass(): Pass {
    const instances = new InstanceSet();
    return {
      kind: 'bounds',
      enters: (group) => group.state.isDrawn || !this.drawnOnly,
      shape: (shape, { matrix }) => instances.add(shape, matrix, this.method),
      end: () => {
        this.result = instances.sphere();
        return 'done';
      },
    };
  }
}
