/** The public form of a hit, and the list that sorts hits and keeps the first of them. */
import type { Matrix4, Param2D, Point3D, Vector3D } from '../../../base/types.js';
import type { AnyGeometry } from '../../../scene/geometry/geometry.js';
import type { MeshEdge, MeshFace, MeshVertex } from '../../../scene/geometry/mesh/index.js';
import type { HitPath } from '../../traversal/hit-path.js';

/**
 * The order of a pick's hits. With `none` it is the order of submission.
 *
 * @category Picking
 */
export type PickSort = 'none' | 'nearToFar' | 'farToNear';

/**
 * One result of a pick. A field that does not apply is `null`.
 *
 * @category Picking
 */
export interface PickHit {
  /** The geometry, or `null` if it was submitted in immediate mode. */
  readonly object: AnyGeometry | null;
  /** The value of the current `PickIDStyle`, or 0. */
  readonly pickID: number;
  /** The path to the geometry, or `null` if it was not inside a group. */
  readonly path: HitPath | null;
  /** The transform under which the geometry was submitted. */
  readonly localToWorld: Matrix4;
  /** The point of the shape that was hit, in world space. */
  readonly point: Point3D;
  /** The distance in world units from the camera, or from the origin of the ray, to `point`. */
  readonly distance: number;
  /** The unit normal of a surface, in world space. It is not flipped toward the viewer. */
  readonly normal: Vector3D | null;
  /** The texture coordinates. On a NURB they are its parameters, and the parameter of a curve is `u`. */
  readonly uv: Param2D | null;
  /** The index of the face or segment, if the geometry has those. */
  readonly faceIndex: number | null;
  /** The kind of part that was hit. It is `object` unless a `PickPartsStyle` requested the parts of a `Mesh`. */
  readonly pickPart: 'object' | 'face' | 'edge' | 'vertex';
  /** The part of a `Mesh` that `pickPart` names. */
  readonly shapePart: MeshFace | MeshEdge | MeshVertex | null;
}

/** A hit with its sort keys. */
export interface RankedHit {
  readonly hit: PickHit;
  /** The distance, less any depth bias. It is negative behind an orthographic camera. */
  readonly signedDistance: number;
  /** Whether the shape is drawn without the depth test, so that it counts as nearer than any other. */
  readonly isOnTop: boolean;
  /** `VERTEX`, `EDGE` or `FACE`. */
  readonly dimension: number;
  /**
   * For a face in a window pick, the rounding in its drawn position. Two such faces whose distances differ by less than
   * the sum are coplanar in the picture, where the later one is in front. Otherwise it is 0.
   */
  readonly roundoff: number;
}

/** Distances that differ by less than this fraction count as equal. */
const TIE_EPSILON = 1e-9;

/** Collects hits, and keeps the first `maxHits` in sort order. */
export class HitList {
  readonly #ranked: RankedHit[];
  /** The rank of each hit of this loop in the order of submission. */
  readonly #orders = new WeakMap<RankedHit, number>();
  #count = 0;
  readonly #sort: PickSort;
  readonly #limit: number;
  /** A hit that is farther than this cannot be kept. Depth never exceeds distance, so it bounds the depth too. */
  maxDistance = Infinity;

  /** A `maxHits` of 0 means no limit. `earlier` has the hits of previous loops, for a pick that accumulates. */
  constructor(sort: PickSort, maxHits: number, earlier: readonly RankedHit[]) {
    this.#ranked = [...earlier];
    this.#sort = sort;
    this.#limit = maxHits || Infinity;
  }

  /** Whether no later hit could be kept. */
  get isFull(): boolean {
    return this.#sort === 'none' && this.#ranked.length >= this.#limit;
  }

  /** Returns the distance that would be sorted first. */
  firstInOrder(distances: readonly number[]): number {
    return distances.reduce((a, b) => (this.#sort === 'farToNear' ? Math.max(a, b) : Math.min(a, b)));
  }

  add(hit: RankedHit): void {
    this.#orders.set(hit, this.#count++);
    const count = this.#ranked.push(hit);
    // Sort and truncate only when the list first fills and whenever it doubles, which amortises the cost.
    if (count !== this.#limit && count < 2 * this.#limit) return;
    const { signedDistance, roundoff } = this.finish()[this.#limit - 1];
    if (this.#sort === 'nearToFar') this.maxDistance = Math.max(0, signedDistance * (1 + 4 * TIE_EPSILON) + roundoff);
  }

  finish(): RankedHit[] {
    const ranked = this.#ranked;
    const sign = this.#sort === 'farToNear' ? -1 : 1;
    const key = ({ signedDistance, dimension }: RankedHit): number =>
      sign * signedDistance + dimension * TIE_EPSILON * Math.abs(signedDistance);
    const orderOf = (hit: RankedHit): number => this.#orders.get(hit) ?? -1;
    const areCoplanar = (a: RankedHit, b: RankedHit): boolean =>
      Math.min(a.roundoff, b.roundoff) > 0 && Math.abs(key(a) - key(b)) <= a.roundoff + b.roundoff;
    const compare = (a: RankedHit, b: RankedHit): number =>
      sign * (Number(b.isOnTop) - Number(a.isOnTop)) ||
      (areCoplanar(a, b) ? sign * (orderOf(b) - orderOf(a)) : key(a) - key(b) || a.dimension - b.dimension);
    if (this.#sort !== 'none') ranked.sort(compare);
    ranked.length = Math.min(ranked.length, this.#limit);
    return ranked;
  }
}
