/** The input that the stages of the adaptive mesher share. */
import type { BoundingBox } from '../../base/types.js';
import { hullBox } from '../../nurbs/control-points.js';
import type { SurfaceNet } from '../../nurbs/evaluate/derivatives.js';
import { normalScale, type NormalScale } from '../../nurbs/evaluate/surface-normal.js';
import type { Domain } from '../../nurbs/knots.js';
import type { Surface } from '../../nurbs/surface.js';
import type { TrimRegion } from '../../nurbs/trim/region.js';
import { scaleControlPoints } from '../anisotropic-scale.js';
import type { AdaptiveDetail } from '../detail.js';
import { trimmedIntervals } from '../trim/loop-points.js';
import { straightenedRegion } from '../trim/straighten.js';

/** What planning needs to know of the part of a domain that is meshed. */
export type MeshRegion = Pick<TrimRegion, 'contains' | 'intersectsLoop'>;

/** What is to be meshed, and how finely. */
export interface MeshingTask<Region extends MeshRegion = MeshRegion> {
  /** The surface, with the detail's anisotropic scale applied. */
  readonly net: SurfaceNet;
  readonly normalScale: NormalScale;
  /** The box of the net's control points. */
  readonly box: BoundingBox;
  /** The part of the domain that the trims keep, or `null` for an untrimmed surface. */
  readonly region: Region | null;
  /** The intervals of u and v that are mapped to the unit square. */
  readonly intervals: readonly Domain[];
  readonly detail: AdaptiveDetail;
  readonly maxTriangles: number;
}

/** Returns the task of meshing a whole surface, or `undefined` if its trims keep nothing of the domain. */
export function meshingTask(
  surface: Surface,
  detail: AdaptiveDetail,
  maxTriangles: number,
): MeshingTask<TrimRegion> | undefined {
  const region = straightenedRegion(surface, detail.limit);
  const intervals = region ? trimmedIntervals(region) : [surface.uDomain, surface.vDomain];
  if (intervals.some(([start, end]) => start >= end)) return undefined;

  const { uOrder, vOrder, numColumns, numRows, uKnots, vKnots } = surface;
  const homogeneous = scaleControlPoints(surface.homogeneous, detail.anisotropicScale);
  const net = { uOrder, vOrder, numColumns, numRows, uKnots, vKnots, homogeneous };
  return {
    net,
    normalScale: detail.anisotropicScale ? normalScale(net) : surface.normalScale,
    box: hullBox(homogeneous),
    region,
    intervals,
    detail,
    maxTriangles,
  };
}
