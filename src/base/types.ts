/** The plain value types that every layer shares. They are modelled on those of QuickDraw 3D. */

/** A position in a plane or a window. */
export interface Point2D {
  x: number;
  y: number;
}

/** A position in space. */
export interface Point3D {
  x: number;
  y: number;
  z: number;
}

/** A direction or an offset in space. */
export type Vector3D = Point3D;

/** A point or a vector as an argument: `{ x, y, z }`, or three numbers in an array such as gl-matrix's `vec3`. */
export type PointInput = Point3D | ArrayLike<number>;

/** A homogeneous point of a plane: the position is (x / w, y / w). */
export interface RationalPoint3D {
  x: number;
  y: number;
  w: number;
}

/** A homogeneous point of space: the position is (x / w, y / w, z / w). */
export interface RationalPoint4D {
  x: number;
  y: number;
  z: number;
  w: number;
}

/** A pair of surface parameters or texture coordinates. */
export interface Param2D {
  u: number;
  v: number;
}

/** A rotation, with the scalar part `w` and the vector part (x, y, z). */
export interface Quaternion {
  w: number;
  x: number;
  y: number;
  z: number;
}

/** A colour with components from 0 to 1. */
export interface ColorRGB {
  r: number;
  g: number;
  b: number;
}

/** A colour with its opacity, `a`. */
export interface ColorARGB extends ColorRGB {
  a: number;
}

/** A ray that starts at `origin` and runs along `direction`. */
export interface Ray3D {
  origin: Point3D;
  direction: Vector3D;
}

/** A rectangle in window pixels, with y downward. */
export interface Area {
  min: Point2D;
  max: Point2D;
}

/** An axis-aligned box. */
export interface BoundingBox {
  min: Point3D;
  max: Point3D;
}

/** A bounding sphere, whose centre is `origin`. */
export interface BoundingSphere {
  origin: Point3D;
  radius: number;
}

/** A 4 × 4 matrix with the translation in elements 12 to 14, which is the layout of both QuickDraw 3D and gl-matrix. */
export type Matrix4 = Float64Array;

/** Packed numbers in single or double precision. */
export type FloatArray = Float32Array | Float64Array;
