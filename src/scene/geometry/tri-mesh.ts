import { boxOfPositions } from '../../math/box.js';
import { checkIndex, checkObject } from '../../base/check.js';
import type { FloatArray } from '../../base/types.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleTriangles } from './parts/assemble.js';
import {
  checkLength,
  copyFloats,
  parseArrays,
  type AttributeArrays,
  type AttributeArraysInput,
} from './parts/attribute-arrays.js';
import { averageNormals } from './parts/channels.js';
import { checkFields } from './parts/fields.js';
import { checkPacked, copyIndices } from './parts/packed.js';

/**
 * The data that defines a {@link TriMesh}. Every list is packed numbers, in a typed or an ordinary array.
 *
 * @category Polygonal geometries
 */
export interface TriMeshData extends GeometryData {
  /** The x, y and z of each point. A `Float32Array` stays in single precision, and any other array becomes double. */
  points: ArrayLike<number>;
  /** Three point indices for each triangle, counter-clockwise from the front. */
  triangles: ArrayLike<number>;
  /** Two point indices for each edge. If there are any, the `edges` fill style draws only these. */
  edges?: ArrayLike<number>;
  /** The indices of the two triangles beside each edge, with −1 where there is none. By default all are −1. */
  edgeTriangles?: ArrayLike<number>;
  /** The attributes of the points. */
  vertexAttributes?: AttributeArraysInput;
  /** The attributes of the triangles. */
  triangleAttributes?: AttributeArraysInput;
  /** The attributes of the edges. */
  edgeAttributes?: AttributeArraysInput;
}

/**
 * The validated data of a {@link TriMesh}.
 *
 * @category Polygonal geometries
 */
export interface TriMeshShape {
  /** The x, y and z of each point. */
  points: FloatArray;
  /** Three point indices for each triangle. */
  triangles: Uint32Array;
  /** Two point indices for each edge. */
  edges: Uint32Array;
  /** Two triangle indices for each edge, with −1 where there is none. */
  edgeTriangles: Int32Array;
  /** The attributes of the points. */
  vertexAttributes: AttributeArrays;
  /** The attributes of the triangles. */
  triangleAttributes: AttributeArrays;
  /** The attributes of the edges. */
  edgeAttributes: AttributeArrays;
}

const NAME = 'TriMesh';
const FIELDS = [
  'points',
  'triangles',
  'edges',
  'edgeTriangles',
  'vertexAttributes',
  'triangleAttributes',
  'edgeAttributes',
];

function parseEdgeTriangles(given: ArrayLike<number> | undefined, numEdges: number, numTriangles: number): Int32Array {
  const edgeTriangles = new Int32Array(2 * numEdges).fill(-1);
  // A list of only −1 is accepted at any length, so that `set` can replace the edges without it.
  if (given === undefined || (given instanceof Int32Array && given.every((index) => index === -1)))
    return edgeTriangles;
  checkLength(NAME, 'edgeTriangles', given, numEdges, 2);
  for (let i = 0; i < given.length; i++) {
    // An unsigned array stores −1 as 0xffffffff.
    const isMissing = given[i] === -1 || given[i] === 0xffffffff;
    if (!isMissing) edgeTriangles[i] = checkIndex(NAME, `edgeTriangles[${i}]`, given[i], numTriangles);
  }
  return edgeTriangles;
}

function parse(data: TriMeshData): TriMeshShape {
  checkFields(NAME, 'data', data, FIELDS);
  const points = copyFloats(NAME, 'points', checkPacked(NAME, 'points', data.points, 3));
  const triangles = copyIndices(NAME, 'triangles', data.triangles, 3, points.length / 3);
  const edges = copyIndices(NAME, 'edges', data.edges ?? [], 2, points.length / 3);
  return {
    points,
    triangles,
    edges,
    edgeTriangles: parseEdgeTriangles(data.edgeTriangles, edges.length / 2, triangles.length / 3),
    vertexAttributes: parseArrays(NAME, 'vertexAttributes', data.vertexAttributes, points.length / 3),
    triangleAttributes: parseArrays(NAME, 'triangleAttributes', data.triangleAttributes, triangles.length / 3),
    edgeAttributes: parseArrays(NAME, 'edgeAttributes', data.edgeAttributes, edges.length / 2),
  };
}

const KIND: GeometryKind<TriMeshData, TriMeshShape> = {
  name: NAME,
  parse,
  bounds: ({ points }) => boxOfPositions(points),
  vertices: ({ points }) => points,
  tessellate: ({ points, triangles, edges, vertexAttributes, triangleAttributes, edgeAttributes }) =>
    assembleTriangles(NAME, {
      positions: points,
      indices: triangles,
      vertexAttributes,
      faceAttributes: triangleAttributes,
      edges: edges.length > 0 ? () => ({ indices: edges, faceAttributes: edgeAttributes }) : undefined,
    }),
};

/**
 * An indexed triangle mesh in typed arrays, which is the geometry to use for large models. Without vertex normals it is
 * flat shaded.
 *
 * @example
 * const mesh = new TriMesh({ points, triangles, vertexAttributes: { normal, surfaceUV } });
 * mesh.set({ points: movedPoints });
 * @category Polygonal geometries
 */
export class TriMesh extends Geometry<TriMeshData, TriMeshShape> {
  /** Creates a mesh from a copy of the packed arrays, so the caller may reuse them. */
  constructor(data: TriMeshData) {
    super(KIND, data);
  }

  /** Submits a mesh in immediate mode. */
  static submit(data: TriMeshData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /**
   * Computes vertex normals for smooth shading. Each is the area-weighted mean of the normals of the adjacent
   * triangles.
   *
   * @example
   * new TriMesh({ points, triangles, vertexAttributes: { normal: TriMesh.smoothNormals({ points, triangles }) } });
   */
  static smoothNormals(data: Pick<TriMeshData, 'points' | 'triangles'>): Float32Array {
    const { points, triangles } = parse({ points: checkObject(NAME, 'data', data).points, triangles: data.triangles });
    return averageNormals(points, triangles);
  }

  /** The number of points. */
  get numPoints(): number {
    return this.shape.points.length / 3;
  }

  /** The number of triangles. */
  get numTriangles(): number {
    return this.shape.triangles.length / 3;
  }

  /** The number of edges that are listed in `edges`. */
  get numEdges(): number {
    return this.shape.edges.length / 2;
  }
}
