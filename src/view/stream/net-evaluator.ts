/** Evaluates streamed shapes on the CPU, for a renderer or a style that cannot take control points. */
import { vector } from '../../math/vector.js';
import { basisTable } from '../../nurbs/evaluate/basis-table.js';
import { fillCurvePoints } from '../../nurbs/evaluate/sample-curve.js';
import { fillGrid } from '../../nurbs/evaluate/sample-grid.js';
import { normalScale } from '../../nurbs/evaluate/surface-normal.js';
import { Primitive } from '../../scene/geometry/primitive.js';
import { SINGLE_ROW, type KnotVector } from '../../tessellate/stream/knot-vector.js';
import { AXIS_SEGMENTS, AXIS_SPANS, pointsOffset, segmentsInSpan, U_AXIS, V_AXIS, type NetData } from './net-data.js';

/** The arrays of one merged mesh, and the numbers of vertices and indices that have been written to them. */
interface MergedMesh {
  readonly positions: Float32Array;
  readonly colors: Float32Array;
  readonly normals: Float32Array;
  readonly uvs: Float32Array;
  readonly indices: Uint32Array;
  vertexCount: number;
  indexCount: number;
}

/** What a mesh is needed for. Unless it is shaded, the two sides of a knot share their vertices. */
export type MeshUse = 'curves' | 'unshaded' | 'shaded' | 'textured';

/** Evaluates many shapes into one mesh. All the meshes of a pass lie in one buffer, which the next pass reuses. */
export class NetEvaluator {
  #pool = new ArrayBuffer(0);
  #usedBytes = 0;
  #homogeneous = new Float64Array(0);
  readonly #data: NetData;

  constructor(data: NetData) {
    this.#data = data;
  }

  get byteLength(): number {
    return this.#pool.byteLength;
  }

  /** Starts a pass, and lets go of the pool if the last pass used little of it. */
  begin(): void {
    if (8 * this.#usedBytes < this.#pool.byteLength) this.#pool = new ArrayBuffer(2 * this.#usedBytes);
    this.#usedBytes = 0;
  }

  /** Returns one primitive, with vertex colours, for the shapes at these offsets. */
  evaluate(shapes: readonly number[], use: MeshUse): Primitive {
    const mesh = this.#allocate(shapes, use);
    const { array, evaluatedColors } = this.#data;
    for (const shape of shapes) {
      const first = mesh.vertexCount;
      if (use === 'curves') this.#addCurve(shape, mesh);
      else this.#addSurface(shape, mesh, use);
      for (let i = 4 * first; i < 4 * mesh.vertexCount; i++) mesh.colors[i] = array[shape + (i & 3)];
      if (use !== 'curves') evaluatedColors.set(shape, mesh.colors.subarray(4 * first, 4 * mesh.vertexCount));
    }
    const { vertexCount } = mesh;
    return new Primitive({
      topology: use === 'curves' ? 'lines' : 'triangles',
      origin: vector(0, 0, 0),
      positions: mesh.positions.subarray(0, 3 * vertexCount),
      colors: mesh.colors.subarray(0, 4 * vertexCount),
      normals: use === 'curves' ? undefined : mesh.normals.subarray(0, 3 * vertexCount),
      uvs: use === 'textured' ? mesh.uvs.subarray(0, 2 * vertexCount) : undefined,
      indices: mesh.indices.subarray(0, mesh.indexCount),
    });
  }

  #allocate(shapes: readonly number[], use: MeshUse): MergedMesh {
    const { array } = this.#data;
    const maxLines = (axis: number): number => array[axis + AXIS_SEGMENTS] + array[axis + AXIS_SPANS];
    const isCurves = use === 'curves';
    let count = 0;
    for (const shape of shapes) count += maxLines(shape + U_AXIS) * (isCurves ? 1 : maxLines(shape + V_AXIS));
    const lengths = [3, 4, isCurves ? 0 : 3, use === 'textured' ? 2 : 0, isCurves ? 2 : 6].map((size) => size * count);
    const end = this.#usedBytes + 4 * lengths.reduce((sum, length) => sum + length);
    // The earlier meshes of this pass keep the old buffer.
    if (end > this.#pool.byteLength) this.#pool = new ArrayBuffer(2 * end);
    const [positions, colors, normals, uvs, rest] = lengths.map((length) => {
      const part = new Float32Array(this.#pool, this.#usedBytes, length);
      this.#usedBytes += part.byteLength;
      return part;
    });
    const indices = new Uint32Array(rest.buffer, rest.byteOffset, rest.length);
    return { positions, colors, normals, uvs, indices, vertexCount: 0, indexCount: 0 };
  }

  #addCurve(shape: number, mesh: MergedMesh): void {
    const u = this.#data.knotsOf(shape + U_AXIS);
    const ts = this.#parametersOf(shape + U_AXIS, u, false);
    const curve = { order: u.order, knots: u.knots, homogeneous: this.#pointsOf(shape, u, SINGLE_ROW) };
    fillCurvePoints(curve, ts, mesh.positions.subarray(3 * mesh.vertexCount));
    for (let i = 1; i < ts.length; i++) {
      mesh.indices[mesh.indexCount++] = mesh.vertexCount + i - 1;
      mesh.indices[mesh.indexCount++] = mesh.vertexCount + i;
    }
    mesh.vertexCount += ts.length;
  }

  #addSurface(shape: number, mesh: MergedMesh, use: MeshUse): void {
    const u = this.#data.knotsOf(shape + U_AXIS);
    const v = this.#data.knotsOf(shape + V_AXIS);
    const us = this.#parametersOf(shape + U_AXIS, u, use !== 'unshaded');
    const vs = this.#parametersOf(shape + V_AXIS, v, use !== 'unshaded');
    const surface = {
      uOrder: u.order,
      vOrder: v.order,
      numColumns: u.numPoints,
      numRows: v.numPoints,
      uKnots: u.knots,
      vKnots: v.knots,
      homogeneous: this.#pointsOf(shape, u, v),
    };
    fillGrid(
      surface,
      normalScale(surface),
      basisTable(u.knots, u.order, us, true),
      basisTable(v.knots, v.order, vs, true),
      mesh.positions.subarray(3 * mesh.vertexCount),
      mesh.normals.subarray(3 * mesh.vertexCount),
    );
    const { indices, uvs } = mesh;
    let { vertexCount: vertex, indexCount: count } = mesh;
    for (let j = 0; j < vs.length; j++) {
      for (let i = 0; i < us.length; i++, vertex++) {
        if (use === 'textured') {
          uvs[2 * vertex] = us[i];
          uvs[2 * vertex + 1] = vs[j];
        }
        if (i + 1 === us.length || j + 1 === vs.length || us[i + 1] === us[i] || vs[j + 1] === vs[j]) continue;
        const above = vertex + us.length;
        indices[count] = indices[count + 3] = vertex;
        indices[count + 1] = vertex + 1;
        indices[count + 2] = indices[count + 4] = above + 1;
        indices[count + 5] = above;
        count += 6;
      }
    }
    mesh.vertexCount = vertex;
    mesh.indexCount = count;
  }

  /** Returns the parameters of an axis. With `repeatsKnots` each side of a knot has its own, in case of a crease. */
  #parametersOf(axis: number, { knots, order, numSpans, numPoints }: KnotVector, repeatsKnots: boolean): Float64Array {
    const parameters: number[] = [];
    for (let span = 0; span < numSpans; span++) {
      const count = segmentsInSpan(this.#data.array, axis, span);
      const start = knots[span + order - 1];
      if (repeatsKnots && count > 0 && parameters.length > 0) parameters.push(start);
      for (let k = 0; k < count; k++) parameters.push(start + ((knots[span + order] - start) * k) / count);
    }
    parameters.push(knots[numPoints]);
    return new Float64Array(parameters);
  }

  /** Returns a shape's control points in homogeneous form. They are valid until the next call. */
  #pointsOf(shape: number, u: KnotVector, v: KnotVector): Float64Array {
    const { array } = this.#data;
    const length = 4 * u.numPoints * v.numPoints;
    if (this.#homogeneous.length !== length) this.#homogeneous = new Float64Array(length);
    const points = this.#homogeneous;
    for (let i = 0, at = shape + pointsOffset(v !== SINGLE_ROW); i < length; i += 4, at += 4) {
      const weight = (points[i + 3] = array[at + 3]);
      for (let k = 0; k < 3; k++) points[i + k] = weight * array[at + k];
    }
    return points;
  }
}
