/** The data of quadrics, NURB curves and NURB patches. */
import type { TQ3AttributeSet } from './handles.js';
import type { TQ3Point3D, TQ3RationalPoint3D, TQ3RationalPoint4D, TQ3Vector3D } from './math.js';
import type { TQ3EndCap } from './scalars.js';

/** A cone on an elliptical base that is centred on `origin`. */
export interface TQ3ConeData {
  origin: TQ3Point3D;
  orientation: TQ3Vector3D;
  majorRadius: TQ3Vector3D;
  minorRadius: TQ3Vector3D;
  uMin: number;
  uMax: number;
  vMin: number;
  vMax: number;
  caps: TQ3EndCap;
  interiorAttributeSet: TQ3AttributeSet;
  faceAttributeSet: TQ3AttributeSet;
  bottomAttributeSet: TQ3AttributeSet;
  coneAttributeSet: TQ3AttributeSet;
}

/** A cylinder on an elliptical base that is centred on `origin`. */
export interface TQ3CylinderData {
  origin: TQ3Point3D;
  orientation: TQ3Vector3D;
  majorRadius: TQ3Vector3D;
  minorRadius: TQ3Vector3D;
  uMin: number;
  uMax: number;
  vMin: number;
  vMax: number;
  caps: TQ3EndCap;
  interiorAttributeSet: TQ3AttributeSet;
  topAttributeSet: TQ3AttributeSet;
  faceAttributeSet: TQ3AttributeSet;
  bottomAttributeSet: TQ3AttributeSet;
  cylinderAttributeSet: TQ3AttributeSet;
}

/** A filled ellipse. */
export interface TQ3DiskData {
  origin: TQ3Point3D;
  majorRadius: TQ3Vector3D;
  minorRadius: TQ3Vector3D;
  uMin: number;
  uMax: number;
  vMin: number;
  vMax: number;
  diskAttributeSet: TQ3AttributeSet;
}

/** An elliptical curve. */
export interface TQ3EllipseData {
  origin: TQ3Point3D;
  majorRadius: TQ3Vector3D;
  minorRadius: TQ3Vector3D;
  uMin: number;
  uMax: number;
  ellipseAttributeSet: TQ3AttributeSet;
}

/** An ellipsoid, by its centre and three radii. */
export interface TQ3EllipsoidData {
  origin: TQ3Point3D;
  orientation: TQ3Vector3D;
  majorRadius: TQ3Vector3D;
  minorRadius: TQ3Vector3D;
  uMin: number;
  uMax: number;
  vMin: number;
  vMax: number;
  caps: TQ3EndCap;
  interiorAttributeSet: TQ3AttributeSet;
  ellipsoidAttributeSet: TQ3AttributeSet;
}

/** A torus. `orientation` is the tube's radius along the axis, and its other radius is `ratio` times as long. */
export interface TQ3TorusData {
  origin: TQ3Point3D;
  orientation: TQ3Vector3D;
  majorRadius: TQ3Vector3D;
  minorRadius: TQ3Vector3D;
  ratio: number;
  uMin: number;
  uMax: number;
  vMin: number;
  vMax: number;
  caps: TQ3EndCap;
  interiorAttributeSet: TQ3AttributeSet;
  torusAttributeSet: TQ3AttributeSet;
}

/** A NURB curve, with homogeneous control points and `numPoints + order` knots. */
export interface TQ3NURBCurveData {
  order: number;
  numPoints: number;
  controlPoints: TQ3RationalPoint4D[];
  knots: number[];
  curveAttributeSet: TQ3AttributeSet;
}

/** A rational curve in the parameters of a patch. */
export interface TQ3NURBPatchTrimCurveData {
  order: number;
  numPoints: number;
  controlPoints: TQ3RationalPoint3D[];
  knots: number[];
}

/** Trim curves that join end to end, and keep what lies to their left. */
export interface TQ3NURBPatchTrimLoopData {
  numTrimCurves: number;
  trimCurves: TQ3NURBPatchTrimCurveData[];
}

/** A NURB surface. `numColumns` counts along u, which varies fastest in `controlPoints`. */
export interface TQ3NURBPatchData {
  uOrder: number;
  vOrder: number;
  numRows: number;
  numColumns: number;
  controlPoints: TQ3RationalPoint4D[];
  uKnots: number[];
  vKnots: number[];
  numTrimLoops: number;
  trimLoops: TQ3NURBPatchTrimLoopData[] | null;
  patchAttributeSet: TQ3AttributeSet;
}
