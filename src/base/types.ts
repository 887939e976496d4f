/** The plain value types that every layer shares. They are modelled on those of QuickDraw 3D. */

/**
 * A position in a plane or a window.
 *
 * @category Basic types
 */
export interface Point2D {
  /** The horizontal coordinate, which increases to the right. */
  x: number;
  /** The vertical coordinate. In a window it is in pixels and increases downward. */
  y: number;
}

/**
 * A position in space.
 *
 * @category Basic types
 */
export interface Point3D {
  /** The coordinate along the x axis. It increases to the right for the default camera. */
  x: number;
  /** The coordinate along the y axis. It increases upward for the default camera. */
  y: number;
  /** The coordinate along the z axis. Space is right-handed, so it increases toward the default camera. */
  z: number;
}

/**
 * A direction or an offset in space.
 *
 * @category Basic types
 */
export type Vector3D = Point3D;

/**
 * A point or a vector as an argument: `{ x, y, z }`, or three numbers in an array such as gl-matrix's `vec3`.
 *
 * @category Basic types
 */
export type PointInput = Point3D | ArrayLike<number>;

/**
 * A homogeneous point of a plane: the position is (x / w, y / w).
 *
 * @category Basic types
 */
export interface RationalPoint3D {
  /** The first coordinate multiplied by the weight. On a trim curve it is w·u. */
  x: number;
  /** The second coordinate multiplied by the weight. On a trim curve it is w·v. */
  y: number;
  /** The weight. That of a control point is above 0, and is 1 on a polynomial curve. */
  w: number;
}

/**
 * A homogeneous point of space: the position is (x / w, y / w, z / w).
 *
 * @category Basic types
 */
export interface RationalPoint4D {
  /** The position's x multiplied by the weight. */
  x: number;
  /** The position's y multiplied by the weight. */
  y: number;
  /** The position's z multiplied by the weight. */
  z: number;
  /** The weight. That of a control point is above 0, and a greater one pulls the shape toward the point. */
  w: number;
}

/**
 * A pair of surface parameters or texture coordinates.
 *
 * @category Basic types
 */
export interface Param2D {
  /** The first parameter. Across a texture it runs from 0 at the left to 1 at the right. */
  u: number;
  /** The second parameter. Across a texture it runs from 0 at the bottom to 1 at the top. */
  v: number;
}

/**
 * A rotation, with the scalar part `w` and the vector part (x, y, z).
 *
 * @category Basic types
 */
export interface Quaternion {
  /** The scalar part, which is cos(θ/2) in a unit quaternion that rotates by θ. */
  w: number;
  /** The x component of the axis of rotation, multiplied by sin(θ/2). */
  x: number;
  /** The y component of the axis of rotation, multiplied by sin(θ/2). */
  y: number;
  /** The z component of the axis of rotation, multiplied by sin(θ/2). */
  z: number;
}

/**
 * A colour with components from 0 to 1.
 *
 * @category Basic types
 */
export interface ColorRGB {
  /** The intensity of red, from 0 to 1. */
  r: number;
  /** The intensity of green, from 0 to 1. */
  g: number;
  /** The intensity of blue, from 0 to 1. */
  b: number;
}

/**
 * A colour with its opacity, `a`.
 *
 * @category Basic types
 */
export interface ColorARGB extends ColorRGB {
  /** The opacity, from 0 for invisible to 1 for opaque. */
  a: number;
}

/**
 * A ray that starts at `origin` and runs along `direction`.
 *
 * @category Basic types
 */
export interface Ray3D {
  /** The point at which the ray starts. Nothing behind it is hit. */
  origin: Point3D;
  /** The direction of the ray. It may have any length except zero. */
  direction: Vector3D;
}

/**
 * A rectangle in window pixels, with y downward.
 *
 * @category Basic types
 */
export interface Area {
  /** The top left corner, in pixels. */
  min: Point2D;
  /** The bottom right corner, in pixels. */
  max: Point2D;
}

/**
 * An axis-aligned box.
 *
 * @category Basic types
 */
export interface BoundingBox {
  /** The corner that has the least x, y and z. */
  min: Point3D;
  /** The corner that has the greatest x, y and z. */
  max: Point3D;
}

/**
 * A bounding sphere, whose centre is `origin`.
 *
 * @category Basic types
 */
export interface BoundingSphere {
  /** The centre of the sphere. */
  origin: Point3D;
  /** The radius, in the units of `origin`. */
  radius: number;
}

/**
 * A 4 × 4 matrix with the translation in elements 12 to 14, which is the layout of both QuickDraw 3D and gl-matrix.
 *
 * @category Basic types
 */
export type Matrix4 = Float64Array;

/**
 * Packed numbers in single or double precision.
 *
 * @category Basic types
 */
export type FloatArray = Float32Array | Float64Array;
