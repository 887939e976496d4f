import { boxCenter, boxOfPositions, emptyBox, mergeBox, transformBox } from '../../../math/box.js';
import { identity, isAffine, transformPoint } from '../../../math/matrix.js';
import type { BoundingBox, BoundingSphere, FloatArray, Matrix4, Point3D } from '../../../base/types.js';
import { distance, dot, norm, vectorAt } from '../../../math/vector.js';
import { Curve } from '../../../nurbs/curve.js';
import { farthestPoint } from '../../../nurbs/measure/support.js';
import { Surface } from '../../../nurbs/surface.js';
import { farthestOnRevolution } from '../../../scene/geometry/quadric/farthest.js';
import type { CachedShape } from '../../cache/cached-shape.js';
import type { Pass } from '../pass.js';
import { BoundsQuery } from './bounds-query.js';
import { smallestSphere } from './miniball.js';
import { failUnbounded, outlineOf, projectedOutline, type BoundsMethod } from './hull-points.js';

const IDENTITY = /* @__PURE__ */ identity();

/** A shape that could add no more than this share to a radius is not looked at. */
const NEGLIGIBLE = 1e-12;

/** Something in its own coordinates, within `radius` of `center`. */
interface Body {
  readonly center: Point3D;
  readonly radius: number;
  farthest(matrix: Matrix4, from: Point3D): Point3D | null;
}

function farthestOfPoints(lists: readonly FloatArray[], m: Matrix4, from: Point3D): Point3D | null {
  let found: Point3D | null = null;
  let greatest = -1;
  for (const points of lists) {
    for (let at = 0; at < points.length; at += 3) {
      const point = transformPoint(vectorAt(points, at), m);
      const away = norm(point.x - from.x, point.y - from.y, point.z - from.z);
      if (away <= greatest) continue;
      greatest = away;
      found = point;
    }
  }
  return found;
}

function bodyIn(box: BoundingBox, farthest: Body['farthest']): Body {
  const center = boxCenter(box);
  return { center, radius: distance(farthest(IDENTITY, center) ?? center, center), farthest };
}

function searchOf(cached: CachedShape, method: BoundsMethod): Body['farthest'] {
  const { kind, shape } = cached;
  if (method === 'exact') {
    if (shape instanceof Curve || shape instanceof Surface) return (matrix, from) => farthestPoint(shape, matrix, from);
    const revolution = kind.revolution?.(shape);
    if (revolution) return (matrix, from) => farthestOnRevolution(revolution, matrix, from);
  }
  const outline = outlineOf(cached, method);
  return (matrix, from) => farthestOfPoints(outline, matrix, from);
}

/** A bound on how much a transform lengthens anything, by Gershgorin's circles. It is exact for an even scale. */
function stretchOf(matrix: Matrix4): number {
  const axes = [0, 4, 8].map((at) => vectorAt(matrix, at));
  return Math.sqrt(Math.max(...axes.map((a) => axes.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0))));
}

/** The shapes of one loop, each in its place. */
class Placements {
  readonly #box = emptyBox();
  readonly #bodies = new Map<CachedShape, Body>();
  readonly #placed: { body: Body; matrix: Matrix4; center: Point3D; radius: number }[] = [];

  add(shape: CachedShape, matrix: Matrix4, method: BoundsMethod): void {
    if (shape.isEmpty) return;
    if (isAffine(matrix)) {
      const body = this.#bodies.get(shape) ?? bodyIn(shape.bounds, searchOf(shape, method));
      this.#bodies.set(shape, body);
      return this.#place(shape, body, shape.bounds, matrix.slice());
    }
    for (const points of projectedOutline(shape, method, matrix)) {
      const box = boxOfPositions(points);
      this.#place(
        shape,
        bodyIn(box, (m, from) => farthestOfPoints([points], m, from)),
        box,
        IDENTITY,
      );
    }
  }

  sphere(): BoundingSphere | null {
    if (this.#placed.length === 0) return null;
    return smallestSphere(boxCenter(this.#box), (center) => this.#farthestFrom(center));
  }

  #place(shape: CachedShape, body: Body, box: BoundingBox, matrix: Matrix4): void {
    const center = transformPoint(body.center, matrix);
    const radius = body.radius * stretchOf(matrix);
    if (!Number.isFinite(center.x + center.y + center.z + radius)) failUnbounded(shape);
    this.#placed.push({ body, matrix, center, radius });
    mergeBox(this.#box, transformBox(box, matrix));
  }

  /** Tries the shapes whose own spheres reach farthest first, until none is left that could do better. */
  #farthestFrom(from: Point3D): Point3D | null {
    const reaches = this.#placed.map(({ center, radius }) => distance(center, from) + radius);
    let found: Point3D | null = null;
    let greatest = -1;
    const mayWin = (i: number): boolean => reaches[i] > greatest * (1 + NEGLIGIBLE);
    const tryOut = (i: number): void => {
      const point = mayWin(i) && this.#placed[i].body.farthest(this.#placed[i].matrix, from);
      reaches[i] = -Infinity;
      if (point && distance(point, from) > greatest) greatest = distance((found = point), from);
    };
    // The likeliest goes first by itself, so that few are left to sort.
    tryOut(reaches.reduce((best, reach, i) => (reach > reaches[best] ? i : best), 0));
    const rest = [...reaches.keys()].filter(mayWin);
    rest.sort((a, b) => reaches[b] - reaches[a]).forEach(tryOut);
    return found;
  }
}

/**
 * Finds the smallest sphere that holds what is submitted.
 *
 * @example
 * const sphere = view.bounds(scene, new SphereBounds());
 */
export class SphereBounds extends BoundsQuery<BoundingSphere> {
  /** @internal */
  createPass(): Pass {
    const placements = new Placements();
    return {
      kind: 'bounds',
      enters: (group) => group.state.isDrawn || !this.drawnOnly,
      shape: (shape, { matrix }) => placements.add(shape, matrix, this.method),
      end: () => {
        this.result = placements.sphere();
        return 'done';
      },
    };
  }
}
