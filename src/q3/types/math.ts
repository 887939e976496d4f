/** Points, vectors, colours, matrices and bounds. */
import type { TQ3Boolean } from './scalars.js';

/** A direction or an offset in a plane. */
export interface TQ3Vector2D {
  x: number;
  y: number;
}

/** A direction or an offset in space. */
export interface TQ3Vector3D {
  x: number;
  y: number;
  z: number;
}

/** A position in a plane or a window. */
export interface TQ3Point2D {
  x: number;
  y: number;
}

/** A position in space. */
export interface TQ3Point3D {
  x: number;
  y: number;
  z: number;
}

/** A homogeneous point, at (x / w, y / w, z / w). */
export interface TQ3RationalPoint4D {
  x: number;
  y: number;
  z: number;
  w: number;
}

/** A homogeneous point of a plane, at (x / w, y / w). */
export interface TQ3RationalPoint3D {
  x: number;
  y: number;
  w: number;
}

/** A rotation. */
export interface TQ3Quaternion {
  w: number;
  x: number;
  y: number;
  z: number;
}

/** A half-line. */
export interface TQ3Ray3D {
  origin: TQ3Point3D;
  direction: TQ3Vector3D;
}

/** A pair of surface parameters or texture coordinates. */
export interface TQ3Param2D {
  u: number;
  v: number;
}

/** Three parameters of a solid. */
export interface TQ3Param3D {
  u: number;
  v: number;
  w: number;
}

/** The tangents of a surface along u and v. */
export interface TQ3Tangent2D {
  uTangent: TQ3Vector3D;
  vTangent: TQ3Vector3D;
}

/** The tangents of a solid along u, v and w. */
export interface TQ3Tangent3D {
  uTangent: TQ3Vector3D;
  vTangent: TQ3Vector3D;
  wTangent: TQ3Vector3D;
}

/** A distance, and an angle from +x toward +y. */
export interface TQ3PolarPoint {
  r: number;
  theta: number;
}

/** A distance, an angle `theta` about z from +x, and an angle `phi` down from +z. */
export interface TQ3SphericalPoint {
  rho: number;
  theta: number;
  phi: number;
}

/** A colour with components from 0 to 1. */
export interface TQ3ColorRGB {
  r: number;
  g: number;
  b: number;
}

/** A colour with its opacity. */
export interface TQ3ColorARGB {
  a: number;
  r: number;
  g: number;
  b: number;
}

/** A transform of row vectors in a plane: `value[row][column]`, with the translation in row 2. */
export interface TQ3Matrix3x3 {
  value: number[][];
}

/** A transform of row vectors: `value[row][column]`, with the translation in row 3. */
export interface TQ3Matrix4x4 {
  value: number[][];
}

/** A rectangle in window pixels, with y downward. */
export interface TQ3Area {
  min: TQ3Point2D;
  max: TQ3Point2D;
}

/** The plane of the points p with normal · p + constant = 0. */
export interface TQ3PlaneEquation {
  normal: TQ3Vector3D;
  constant: number;
}

/** An axis-aligned box, or nothing if `isEmpty`. */
export interface TQ3BoundingBox {
  min: TQ3Point3D;
  max: TQ3Point3D;
  isEmpty: TQ3Boolean;
}

/** A sphere that encloses something, or nothing if `isEmpty`. */
export interface TQ3BoundingSphere {
  origin: TQ3Point3D;
  radius: number;
  isEmpty: TQ3Boolean;
}
