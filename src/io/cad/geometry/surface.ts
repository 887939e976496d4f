/**
 * Surfaces as CAD files define them: possibly unbounded or periodic, and with parameters of their own. For each face,
 * such a surface gives a NURB surface that covers the face, with the inverse map from space to its parameters.
 */
import type { Point3D } from '../../../base/types.js';
import { positionAt } from '../../../nurbs/control-points.js';
import type { Curve } from '../../../nurbs/curve.js';
import type { Surface } from '../../../nurbs/surface.js';

/** A value for u and a value for v. */
export type Pair = [u: number, v: number];

/** An edge as a loop passes along it. */
export interface BoundaryCurve {
  readonly curve: Curve;
  /** Whether the loop runs against the curve. */
  readonly reversed: boolean;
  /** Whether the face lies on both sides of the edge. */
  readonly isSeam: boolean;
}

/** The boundary of a face in space. The face lies to the left of each loop, seen from the side that du × dv faces. */
export interface Boundary {
  readonly loops: readonly (readonly BoundaryCurve[])[];
  /** The distance within which the file counts two points as one, in millimetres. */
  readonly tolerance: number;
}

/** The result of projecting a point onto a surface. */
export interface Projection {
  /** The parameters of the nearest point. */
  readonly uv: Pair;
  /** The approximate lengths of du and dv there, which convert differences of parameters to distances. */
  readonly speeds: Pair;
  /** The distance from the point to the surface. */
  readonly gap: number;
}

/** The NURB surface of one face, with its inverse map. */
export interface FaceSurface {
  readonly surface: Surface;
  /** The width of the domain in each direction in which the surface is closed, and otherwise 0. */
  readonly periods: Pair;
  /** The points into which a border of the surface collapses. */
  readonly poles: readonly Point3D[];
  /** Projects a point. If it has several projections, the one that continues from `near` is preferred. */
  project(point: Point3D, near?: Pair): Projection;
  /** Returns the exact trim curve of an edge, and the edge's distance from the surface, if the inverse map is affine. */
  projectCurve?(edge: BoundaryCurve): { trimCurve: Curve; gap: number } | undefined;
}

export interface ParametricSurface {
  /** Returns the point at the file's own parameters, which need not be those of a {@link FaceSurface}. */
  pointAt(u: number, v: number): Point3D;
  /** Returns a NURB surface that covers the face with this boundary, and whose normals point the same way. */
  cover(boundary: Boundary): FaceSurface;
  /** Returns the parallel surface at a distance along the normals, if that is a surface of the same kind. */
  offset?(distance: number): ParametricSurface;
}

/** Returns the control points of a boundary's curves, whose convex hull contains it. */
export function boundaryHull({ loops }: Boundary): Point3D[] {
  const points: Point3D[] = [];
  for (const loop of loops) {
    for (const { curve } of loop) {
      for (let i = 0; i < curve.numPoints; i++) points.push(positionAt(curve.homogeneous, 4 * i));
    }
  }
  return points;
}

/** Returns the least and the greatest of the values that a function takes on some items. */
export function rangeOf<T>(items: readonly T[], valueOf: (item: T) => number): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (const item of items) {
    const value = valueOf(item);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}
