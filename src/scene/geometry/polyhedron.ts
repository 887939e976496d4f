import { checkBoolean, checkIndex, checkObject } from '../../base/check.js';
import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import { cloneData } from '../plain-data.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleTriangles, type Parts } from './parts/assemble.js';
import { arraysOfSets } from './parts/attribute-arrays.js';
import { checkFields, parseList, parseSet } from './parts/fields.js';
import { edgeKey } from './parts/indices.js';
import { VertexGeometry } from './parts/part-geometry.js';
import {
  boxOfVertices,
  packVertices,
  parseVertices,
  positionsOf,
  type VertexInput,
  type VertexShape,
} from './parts/vertices.js';

/** A triangle of a {@link Polyhedron}. */
export interface PolyhedronTriangle {
  /** Three, counter-clockwise from the front. */
  vertexIndices: number[];
  /** Whether the `edges` fill style draws the side that starts at each of the three vertices. */
  edgeFlags: boolean[];
  attributes: AttributeSet | null;
}

/** An edge of a {@link Polyhedron}. */
export interface PolyhedronEdge {
  /** The two ends. */
  vertexIndices: number[];
  /** The triangles on its two sides, with `null` where there is none. */
  triangleIndices: (number | null)[];
  attributes: AttributeSet | null;
}

/** Three vertex indices, alone or with more. By default every side is an edge. */
export type PolyhedronTriangleInput =
  | readonly number[]
  | { vertexIndices: readonly number[]; edgeFlags?: readonly boolean[]; attributes?: AttributesInput };

/** Two vertex indices, alone or with more. */
export type PolyhedronEdgeInput =
  | readonly number[]
  | { vertexIndices: readonly number[]; triangleIndices?: readonly (number | null)[]; attributes?: AttributesInput };

/** What defines a {@link Polyhedron}. */
export interface PolyhedronData extends GeometryData {
  vertices: readonly VertexInput[];
  triangles: readonly PolyhedronTriangleInput[];
  /** If there are any, the `edges` fill style draws these and ignores the triangles' flags. */
  edges?: readonly PolyhedronEdgeInput[];
}

/** What a {@link Polyhedron} holds. */
export interface PolyhedronShape extends VertexShape {
  triangles: PolyhedronTriangle[];
  edges: PolyhedronEdge[];
}

const NAME = 'Polyhedron';
const ANY_NUMBER = [0, Infinity] as const;

/** The fields of a triangle or an edge, which may have been given as a bare list of indices. */
function fieldsOf<Fields extends object>(field: string, given: readonly number[] | Fields, other: string): Fields {
  if ('length' in checkObject(NAME, field, given)) return { vertexIndices: given } as Fields;
  checkFields(NAME, field, given, ['vertexIndices', other]);
  return given as Fields;
}

function parseCorners(field: string, given: readonly number[], count: number, numVertices: number): number[] {
  return parseList(NAME, `${field}.vertexIndices`, given, [count, count], (_, name, index) =>
    checkIndex(NAME, name, index, numVertices),
  );
}

function parseTriangle(field: string, given: PolyhedronTriangleInput, numVertices: number): PolyhedronTriangle {
  const { vertexIndices, edgeFlags = [true, true, true], attributes } = fieldsOf(field, given, 'edgeFlags');
  return {
    vertexIndices: parseCorners(field, vertexIndices, 3, numVertices),
    edgeFlags: parseList(NAME, `${field}.edgeFlags`, edgeFlags, [3, 3], checkBoolean),
    attributes: parseSet(NAME, `${field}.attributes`, attributes),
  };
}

function parseEdge(
  field: string,
  given: PolyhedronEdgeInput,
  numVertices: number,
  numTriangles: number,
): PolyhedronEdge {
  const { vertexIndices, triangleIndices = [null, null], attributes } = fieldsOf(field, given, 'triangleIndices');
  return {
    vertexIndices: parseCorners(field, vertexIndices, 2, numVertices),
    triangleIndices: parseList(NAME, `${field}.triangleIndices`, triangleIndices, [2, 2], (_, name, index) =>
      index === null ? null : checkIndex(NAME, name, index, numTriangles),
    ),
    attributes: parseSet(NAME, `${field}.attributes`, attributes),
  };
}

type Elements = Pick<Parts, 'indices' | 'faces' | 'faceAttributes'>;

function packElements(list: readonly (PolyhedronTriangle | PolyhedronEdge)[]): Elements {
  return {
    indices: Uint32Array.from(list.flatMap(({ vertexIndices }) => vertexIndices)),
    faceAttributes: arraysOfSets(list.map(({ attributes }) => attributes)),
  };
}

/** Each flagged side once, as part of the first triangle that flags it. */
function flaggedSides({ vertices, triangles }: PolyhedronShape): Elements {
  const seen = new Set<number>();
  const indices: number[] = [];
  const faces: number[] = [];
  triangles.forEach(({ vertexIndices, edgeFlags }, face) => {
    for (let k = 0; k < 3; k++) {
      const [a, b] = [vertexIndices[k], vertexIndices[(k + 1) % 3]];
      const key = edgeKey(a, b, vertices.length);
      if (!edgeFlags[k] || seen.has(key)) continue;
      seen.add(key);
      indices.push(a, b);
      faces.push(face);
    }
  });
  return { indices: Uint32Array.from(indices), faces: Uint32Array.from(faces) };
}

const KIND: GeometryKind<PolyhedronData, PolyhedronShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['vertices', 'triangles', 'edges']);
    const vertices = parseVertices(NAME, 'vertices', data.vertices, 0);
    const triangles = parseList(NAME, 'triangles', data.triangles, ANY_NUMBER, (_, field, triangle) =>
      parseTriangle(field, triangle, vertices.length),
    );
    const edges = parseList(NAME, 'edges', data.edges ?? [], ANY_NUMBER, (_, field, edge) =>
      parseEdge(field, edge, vertices.length, triangles.length),
    );
    return { vertices, triangles, edges };
  },
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate(shape) {
    const triangles = packElements(shape.triangles);
    const edges = (): Elements =>
      shape.edges.length > 0 ? packElements(shape.edges) : { ...triangles, ...flaggedSides(shape) };
    return assembleTriangles(NAME, { ...packVertices(shape.vertices), ...triangles, edges });
  },
};

/**
 * Triangles that share vertices, where every vertex, edge and triangle can have an attribute set and be edited
 * alone. For large models a `TriMesh` is lighter.
 *
 * @example
 * const square = new Polyhedron({ vertices: [a, b, c, d], triangles: [[0, 1, 2], [0, 2, 3]] });
 */
export class Polyhedron extends VertexGeometry<PolyhedronData, PolyhedronShape> {
  constructor(data: PolyhedronData) {
    super(KIND, data);
  }

  /** Submits a polyhedron in immediate mode. */
  static submit(data: PolyhedronData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  get numTriangles(): number {
    return this.current.triangles.length;
  }

  get numEdges(): number {
    return this.current.edges.length;
  }

  getTriangle(index: number): PolyhedronTriangle {
    return cloneData(this.current.triangles[checkIndex(NAME, 'index', index, this.numTriangles)]);
  }

  setTriangle(index: number, triangle: PolyhedronTriangleInput): this {
    checkIndex(NAME, 'index', index, this.numTriangles);
    return this.setPart('triangles', index, parseTriangle('triangle', triangle, this.numVertices));
  }

  getEdge(index: number): PolyhedronEdge {
    return cloneData(this.current.edges[checkIndex(NAME, 'index', index, this.numEdges)]);
  }

  setEdge(index: number, edge: PolyhedronEdgeInput): this {
    checkIndex(NAME, 'index', index, this.numEdges);
    return this.setPart('edges', index, parseEdge('edge', edge, this.numVertices, this.numTriangles));
  }
}
