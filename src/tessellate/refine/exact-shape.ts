/** What view-dependent refinement must know about the shape that a mesh approximates. */

/** The offsets of the fields of a vertex record, which starts with u and v and has {@link VERTEX_SIZE} numbers. */
export const POSITION = 2;
export const NORMAL = 5;
export const TEXTURE = 8;
export const VERTEX_SIZE = 10;

/** A parametric surface or curve. Both methods read u and v from a vertex record. A curve ignores v. */
export interface Chart {
  /** Writes the position to the record. */
  position(vertex: Float64Array): void;
  /**
   * Writes the position, the unit normal of the front and the texture coordinates to the record.
   *
   * @param sides - `BELOW_U` and `BELOW_V` bits, which choose the normal if the point lies on a crease.
   */
  evaluate(vertex: Float64Array, sides: number): void;
}

/** An edge of a mesh that stands for part of a trim loop or of a shell's edge, and not for a line in u and v. */
export interface CurvedEdge {
  /** The vertices at its ends, in either order. */
  readonly from: number;
  readonly to: number;
  /**
   * Writes the parameters and the position at a fraction `t` of the curve to a vertex record. Faces that share the
   * curve must give the same position, each counting from its own `from`.
   *
   * @param needsParameters - If it is `false`, the position is enough.
   */
  pointAt(t: number, vertex: Float64Array, needsParameters?: boolean): void;
}

/** The exact shape behind one mesh of triangles or segments. */
export interface ExactShape {
  /** The u and v of each vertex in its chart. Charts do not share vertices. */
  readonly parameters: ArrayLike<number>;
  /** Returns the chart of a face. A mesh that does not number its faces has only face 0. */
  chart(face: number): Chart;
  readonly curvedEdges: readonly CurvedEdge[];
  /** Returns the colours of the vertices of a refined mesh, if it has any. `faces` has the face of each element. */
  colorsOf?(indices: Uint32Array, faces: Uint32Array, vertexCount: number): Float32Array | undefined;
  /** For a patch that may share its borders, the constant parameter of each, in the order of `boundaryLimits`. */
  readonly borderParameters?: readonly number[];
}
