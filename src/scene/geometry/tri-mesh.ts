import { boxOfPositions } from '../../math/box.js';
import { checkIndex, checkList, checkObject } from '../../base/check.js';
import { fail } from '../../base/errors.js';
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

/** What defines a {@link TriMesh}. Every list is packed numbers, in a typed or an ordinary array. */
export interface TriMeshData extends GeometryData {
  /** x, y and z for each point. A `Float32Array` stays one; anything else is kept in double precision. */
  points: ArrayLike<number>;
  /** Three point indices for each triangle, counter-clockwise from the front. */
  triangles: ArrayLike<number>;
  /** Two point indices for each edge. If there are any, the `edges` fill style draws only these. */
  edges?: ArrayLike<number>;
  /** The two triangles beside each edge, with −1 where there is none. By default there are none. */
  edgeTriangles?: ArrayLike<number>;
  vertexAttributes?: AttributeArraysInput;
  triangleAttributes?: AttributeArraysInput;
  edgeAttributes?: AttributeArraysInput;
}

/** What a {@link TriMesh} holds. */
export interface TriMeshShape {
  points: FloatArray;
  triangles: Uint32Array;
  edges: Uint32Array;
  edgeTriangles: Int32Array;
  vertexAttributes: AttributeArrays;
  triangleAttributes: AttributeArrays;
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

function checkPacked(field: string, given: ArrayLike<number>, width: number): ArrayLike<number> {
  const { length } = checkList(NAME, field, given);
  if (length % width !== 0)
    fail('invalid-count', NAME, `${field} has ${length} numbers; it must have a multiple of ${width}`);
  return given;
}

function copyIndices(field: string, given: ArrayLike<number>, width: number, count: number): Uint32Array {
  const indices = new Uint32Array(checkPacked(field, given, width).length);
  for (let i = 0; i < indices.length; i++) {
    const index = given[i];
    const isSound = typeof index === 'number' && index >>> 0 === index && index < count;
    indices[i] = isSound ? index : checkIndex(NAME, `${field}[${i}]`, index, count);
  }
  return indices;
}

function parseNeighbours(given: ArrayLike<number> | undefined, numEdges: number, numTriangles: number): Int32Array {
  const neighbours = new Int32Array(2 * numEdges).fill(-1);
  // A list that names no triangle fits any edges, so that `set` can replace the edges alone.
  if (given === undefined || (given instanceof Int32Array && given.every((index) => index === -1))) return neighbours;
  checkLength(NAME, 'edgeTriangles', given, numEdges, 2);
  for (let i = 0; i < given.length; i++) {
    // In an unsigned array, −1 is all ones.
    const isMissing = given[i] === -1 || given[i] === 0xffffffff;
    if (!isMissing) neighbours[i] = checkIndex(NAME, `edgeTriangles[${i}]`, given[i], numTriangles);
  }
  return neighbours;
}

function parse(data: TriMeshData): TriMeshShape {
  checkFields(NAME, 'data', data, FIELDS);
  const points = copyFloats(NAME, 'points', checkPacked('points', data.points, 3));
  const triangles = copyIndices('triangles', data.triangles, 3, points.length / 3);
  const edges = copyIndices('edges', data.edges ?? [], 2, points.length / 3);
  return {
    points,
    triangles,
    edges,
    edgeTriangles: parseNeighbours(data.edgeTriangles, edges.length / 2, triangles.length / 3),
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
 * Triangles in typed arrays, with no object for each vertex: the geometry for large models. Without vertex normals
 * it is shaded in flat facets.
 *
 * @example
 * const mesh = new TriMesh({ points, triangles, vertexAttributes: { normal, surfaceUV } });
 * mesh.set({ points: movedPoints });
 */
export class TriMesh extends Geometry<TriMeshData, TriMeshShape> {
  constructor(data: TriMeshData) {
    super(KIND, data);
  }

  /** Submits a mesh in immediate mode. */
  static submit(data: TriMeshData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /**
   * Vertex normals that shade a mesh smoothly: at each point, the mean of its triangles' normals, weighted by area.
   *
   * @example
   * new TriMesh({ points, triangles, vertexAttributes: { normal: TriMesh.smoothNormals({ points, triangles }) } });
   */
  static smoothNormals(data: Pick<TriMeshData, 'points' | 'triangles'>): Float32Array {
    const { points, triangles } = parse({ points: checkObject(NAME, 'data', data).points, triangles: data.triangles });
    return averageNormals(points, triangles);
  }

  get numPoints(): number {
    return this.shape.points.length / 3;
  }

  get numTriangles(): number {
    return this.shape.triangles.length / 3;
  }

  get numEdges(): number {
    return this.shape.edges.length / 2;
  }
}
