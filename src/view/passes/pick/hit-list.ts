import type { Matrix4, Param2D, Point3D, Vector3D } from '../../../base/types.js';
import type { AnyGeometry } from '../../../scene/geometry/geometry.js';
import type { MeshEdge, MeshFace, MeshVertex } from '../../../scene/geometry/mesh/index.js';
import type { HitPath } from '../../traversal/traversal.js';

/** The order of a pick's hits. With `none` it is the order of submission. */
export type PickSort = 'none' | 'nearToFar' | 'farToNear';

/** One thing that a pick found. A detail that it does not have is `null`. */
export interface PickHit {
  /** The geometry, unless it was submitted in immediate mode. */
  readonly object: AnyGeometry | null;
  /** The `PickIDStyle` that was in force, or 0. */
  readonly pickID: number;
  /** The way to the geometry, if that led through a group. */
  readonly path: HitPath | null;
  readonly localToWorld: Matrix4;
  /** A point of the shape, in world space. */
  readonly point: Point3D;
  /** From the camera, or the origin of the ray, to `point`. */
  readonly distance: number;
  /** On a surface: its unit normal, in world space. It is not turned toward the viewer. */
  readonly normal: Vector3D | null;
  /** The texture coordinates, which on a NURB are its parameters. A curve's is `u`. */
  readonly uv: Param2D | null;
  /** The index of the face or the segment, in a geometry that has those. */
  readonly faceIndex: number | null;
  /** `object`, unless a `PickPartsStyle` asked for the parts of a `Mesh`. */
  readonly pickPart: 'object' | 'face' | 'edge' | 'vertex';
  /** The part of a `Mesh` that `pickPart` names. */
  readonly shapePart: MeshFace | MeshEdge | MeshVertex | null;
}

/** A hit, with what it is sorted by. */
export interface RankedHit {
  readonly hit: PickHit;
  /** Its distance, which is negative behind an orthographic camera. */
  readonly away: number;
  readonly rank: number;
}

/** Distances that differ by less than this share are a tie. */
const TIE = 1e-9;

/** Collects hits, and keeps those that come first. */
export class HitList {
  readonly #ranked: RankedHit[];
  readonly #sort: PickSort;
  readonly #limit: number;
  /** No hit beyond this distance, and so none beyond this depth, can be among the first. */
  horizon = Infinity;

  /** A `maxHits` of 0 is no limit. */
  constructor(sort: PickSort, maxHits: number, earlier: readonly RankedHit[]) {
    this.#ranked = [...earlier];
    this.#sort = sort;
    this.#limit = maxHits || Infinity;
  }

  /** Whether no further hit could be among the first. */
  get isFull(): boolean {
    return this.#sort === 'none' && this.#ranked.length >= this.#limit;
  }

  /** Of some distances, the one that is sorted first. */
  leading(distances: readonly number[]): number {
    return distances.reduce((a, b) => (this.#sort === 'farToNear' ? Math.max(a, b) : Math.min(a, b)));
  }

  add(hit: RankedHit): void {
    const count = this.#ranked.push(hit);
    if (count !== this.#limit && count < 2 * this.#limit) return;
    const { away } = this.finish()[this.#limit - 1];
    if (this.#sort === 'nearToFar') this.horizon = Math.max(0, away * (1 + 4 * TIE));
  }

  finish(): RankedHit[] {
    const ranked = this.#ranked;
    const sign = this.#sort === 'farToNear' ? -1 : 1;
    const key = ({ away, rank }: RankedHit): number => sign * away + rank * TIE * Math.abs(away);
    if (this.#sort !== 'none') ranked.sort((a, b) => key(a) - key(b) || a.rank - b.rank);
    ranked.length = Math.min(ranked.length, this.#limit);
    return ranked;
  }
}
