/** The forms in which the curves and surfaces of a file are held, and the interface through which they are read. */
import type { Point3D } from '../../../base/types.js';
import type { Curve } from '../../../nurbs/curve.js';
import type { ParametricCurve } from '../../cad/geometry/curves.js';
import type { Pair, ParametricSurface } from '../../cad/geometry/surface.js';
import type { Entity } from '../syntax/entity.js';
import type { Units } from '../units.js';

export interface StepCurve {
  /** The curve, restricted to its trims if it has any. */
  readonly curve: ParametricCurve;
  /** The curve without its trims. An edge on it is bounded by its vertices instead. */
  readonly basis: ParametricCurve;
  /** Whether the entity runs against the parameter of `curve`. */
  readonly reversed: boolean;
  /** The factor that converts the file's parameter, which may be in degrees, to that of `curve`. */
  readonly parameterScale: number;
  /** The pieces of a composite curve, each in the direction of the whole. */
  readonly segments?: readonly Curve[];
}

export interface StepSurface {
  readonly surface: ParametricSurface;
  /** Whether the entity's normal is the opposite of that of `surface`. */
  readonly reversed: boolean;
  /** The factors that convert the file's parameters to those of `surface`. */
  readonly parameterScales: Pair;
  /** Returns the loops that a bounded surface has of its own. They have it on their left, seen from its normal. */
  readonly loops?: () => Curve[][];
  /** Whether all those loops are holes. */
  readonly hasOnlyHoles?: boolean;
}

/** Reads the geometry of one representation context. Curves and surfaces are defined in terms of each other. */
export interface GeometryReader {
  readonly units: Units;
  /** The reader for curves in the parameters of a surface, which have no unit. */
  readonly parameterSpace: GeometryReader;
  point(entity: Entity): Point3D;
  curve(entity: Entity): StepCurve;
  surface(entity: Entity): StepSurface;
}
