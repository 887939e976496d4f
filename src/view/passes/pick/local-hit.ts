/** The results of testing one shape against a pick volume, before they are converted to public hits. */
import type { Param2D, Point3D, Vector3D } from '../../../base/types.js';

/** The dimension of the feature that was hit. Among hits at the same distance, the lowest dimension is sorted first. */
export const VERTEX = 0;
export const EDGE = 1;
export const FACE = 2;

/** A point of a shape that lies in the pick volume, in the shape's local coordinates. */
export interface LocalHit {
  readonly point: Point3D;
  /** The z coordinate of the point in pick space. */
  readonly depth: number;
  /** `VERTEX`, `EDGE` or `FACE`. */
  readonly dimension: number;
  readonly normal?: Vector3D;
  /** Whether a clockwise orientation style reverses the normal. */
  readonly normalFollowsWinding?: boolean;
  readonly uv?: Param2D;
  /** The index of the face or segment in the geometry. */
  readonly face?: number;
  /** The index of the triangle, segment or point in the primitive. */
  readonly element?: number;
}

/** Tests whether a face survives back-face removal, given the local normal that follows from its winding. */
export type FaceFilter = (normal: Vector3D) => boolean;

export function nearestHit(hits: readonly LocalHit[]): LocalHit | null {
  let nearest: LocalHit | null = null;
  for (const hit of hits) nearest = nearest && nearest.depth <= hit.depth ? nearest : hit;
  return nearest;
}

/** The point of one segment of a polyline or a curve that is closest to the pick axis. */
export interface ClosestApproach {
  readonly hit: LocalHit;
  /** The distance from the axis, in pick space. */
  readonly distance: number;
  /** The parameter of the point, from 0 at the start of the segment to 1 at its end. */
  readonly t: number;
}

/**
 * Keeps the local minima of the distance, given the closest approaches of consecutive segments. An approach at the end
 * of a segment is dropped if the adjacent segment comes closer. Otherwise a finely divided line would always be hit at
 * the limit of the tolerance.
 */
export function localMinima(approaches: readonly ClosestApproach[]): LocalHit[] {
  const isMinimum = ({ distance, t }: ClosestApproach, i: number): boolean => {
    if (t !== 0 && t !== 1) return true;
    const neighbor: ClosestApproach | undefined = approaches[t === 0 ? i - 1 : i + 1];
    return !(neighbor !== undefined && neighbor.distance < distance);
  };
  return approaches.filter(isMinimum).map((approach) => approach.hit);
}
