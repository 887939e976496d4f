import { checkBoolean, checkIndex, checkObject } from '../../base/check.js';
import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import { cloneData } from '../plain-data.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleTriangles, type IndexedElements } from './parts/assemble.js';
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

/**
 * A triangle of a {@link Polyhedron}.
 *
 * @category Polygonal geometries
 */
export interface PolyhedronTriangle {
  /** The indices of the three vertices, counter-clockwise from the front. */
  vertexIndices: number[];
  /** Whether the `edges` fill style draws the side that starts at each of the three vertices. */
  edgeFlags: boolean[];
  /** The attributes of this triangle. */
  attributes: AttributeSet | null;
}

/**
 * An edge of a {@link Polyhedron}.
 *
 * @category Polygonal geometries
 */
export interface PolyhedronEdge {
  /** The indices of the two end vertices. */
  vertexIndices: number[];
  /** The indices of the triangles on its two sides, with `null` where there is none. */
  triangleIndices: (number | null)[];
  /** The attributes of this edge. */
  attributes: AttributeSet | null;
}

/**
 * A triangle as three vertex indices, or as a record with optional fields. By default all its edge flags are set.
 *
 * @category Polygonal geometries
 */
export type PolyhedronTriangleInput =
  | readonly number[]
  | {
      /** The indices of the three vertices, counter-clockwise from the front. */
      vertexIndices: readonly number[];
      /** Whether the `edges` fill style draws the side that starts at each vertex. All are true by default. */
      edgeFlags?: readonly boolean[];
      /** The attributes of this triangle, which override those of the polyhedron. */
      attributes?: AttributesInput;
    };

/**
 * An edge as two vertex indices, or as a record with optional fields.
 *
 * @category Polygonal geometries
 */
export type PolyhedronEdgeInput =
  | readonly number[]
  | {
      /** The indices of the two end vertices. */
      vertexIndices: readonly number[];
      /** The indices of the triangles on its two sides, with `null` where there is none. */
      triangleIndices?: readonly (number | null)[];
      /** The attributes of this edge, which override those of the polyhedron. */
      attributes?: AttributesInput;
    };

/**
 * The data that defines a {@link Polyhedron}.
 *
 * @category Polygonal geometries
 */
export interface PolyhedronData extends GeometryData {
  /** The vertices that the triangles and edges refer to by index. */
  vertices: readonly VertexInput[];
  /** The triangles. */
  triangles: readonly PolyhedronTriangleInput[];
  /** Explicit edges. If there are any, the `edges` fill style draws them and ignores the triangles' edge flags. */
  edges?: readonly PolyhedronEdgeInput[];
}

/**
 * The validated data of a {@link Polyhedron}.
 *
 * @category Polygonal geometries
 */
export interface PolyhedronShape extends VertexShape {
  /** The triangles. */
  triangles: PolyhedronTriangle[];
  /** The explicit edges. */
  edges: PolyhedronEdge[];
}

const NAME = 'Polyhedron';
const ANY_LENGTH = [0, Infinity] as const;

/** Converts a triangle or an edge, which may be a bare list of indices, to its record form. */
function fieldsOf<Fields extends object>(
  field: string,
  given: readonly number[] | Fields,
  optionalField: string,
): Fields {
  if ('length' in checkObject(NAME, field, given)) return { vertexIndices: given } as Fields;
  checkFields(NAME, field, given, ['vertexIndices', optionalField]);
  return given as Fields;
}

function parseVertexIndices(field: string, given: readonly number[], count: number, numVertices: number): number[] {
  return parseList(NAME, `${field}.vertexIndices`, given, [count, count], (_, name, index) =>
    checkIndex(NAME, name, index, numVertices),
  );
}

function parseTriangle(field: string, given: PolyhedronTriangleInput, numVertices: number): PolyhedronTriangle {
  const { vertexIndices, edgeFlags = [true, true, true], attributes } = fieldsOf(field, given, 'edgeFlags');
  return {
    vertexIndices: parseVertexIndices(field, vertexIndices, 3, numVertices),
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
    vertexIndices: parseVertexIndices(field, vertexIndices, 2, numVertices),
    triangleIndices: parseList(NAME, `${field}.triangleIndices`, triangleIndices, [2, 2], (_, name, index) =>
      index === null ? null : checkIndex(NAME, name, index, numTriangles),
    ),
    attributes: parseSet(NAME, `${field}.attributes`, attributes),
  };
}

type PackedElements = Pick<IndexedElements, 'indices' | 'faces' | 'faceAttributes'>;

function packElements(list: readonly (PolyhedronTriangle | PolyhedronEdge)[]): PackedElements {
  return {
    indices: Uint32Array.from(list.flatMap(({ vertexIndices }) => vertexIndices)),
    faceAttributes: arraysOfSets(list.map(({ attributes }) => attributes)),
  };
}

/** Returns each flagged side once, assigned to the first triangle that flags it. */
function flaggedSides({ vertices, triangles }: PolyhedronShape): PackedElements {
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
    const triangles = parseList(NAME, 'triangles', data.triangles, ANY_LENGTH, (_, field, triangle) =>
      parseTriangle(field, triangle, vertices.length),
    );
    const edges = parseList(NAME, 'edges', data.edges ?? [], ANY_LENGTH, (_, field, edge) =>
      parseEdge(field, edge, vertices.length, triangles.length),
    );
    return { vertices, triangles, edges };
  },
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate(shape) {
    const triangles = packElements(shape.triangles);
    const edges = (): PackedElements =>
      shape.edges.length > 0 ? packElements(shape.edges) : { ...triangles, ...flaggedSides(shape) };
    return assembleTriangles(NAME, { ...packVertices(shape.vertices), ...triangles, edges });
  },
};

/**
 * An indexed triangle mesh in which every vertex, edge and triangle can have an attribute set and be edited separately.
 * For large models a `TriMesh` takes less memory.
 *
 * @example
 * const square = new Polyhedron({ vertices: [a, b, c, d], triangles: [[0, 1, 2], [0, 2, 3]] });
 * @category Polygonal geometries
 */
export class Polyhedron extends VertexGeometry<PolyhedronData, PolyhedronShape> {
  /** Creates a polyhedron from a copy of the vertices, and of the triangles and edges that index them. */
  constructor(data: PolyhedronData) {
    super(KIND, data);
  }

  /** Submits a polyhedron in immediate mode. */
  static submit(data: PolyhedronData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** The number of triangles. */
  get numTriangles(): number {
    return this.current.triangles.length;
  }

  /** The number of explicit edges. */
  get numEdges(): number {
    return this.current.edges.length;
  }

  /** Returns a copy of a triangle. */
  getTriangle(index: number): PolyhedronTriangle {
    return cloneData(this.current.triangles[checkIndex(NAME, 'index', index, this.numTriangles)]);
  }

  /** Replaces a triangle. */
  setTriangle(index: number, triangle: PolyhedronTriangleInput): this {
    checkIndex(NAME, 'index', index, this.numTriangles);
    return this.setPart('triangles', index, parseTriangle('triangle', triangle, this.numVertices));
  }

  /** Returns a copy of an explicit edge. */
  getEdge(index: number): PolyhedronEdge {
    return cloneData(this.current.edges[checkIndex(NAME, 'index', index, this.numEdges)]);
  }

  /** Replaces an explicit edge. */
  setEdge(index: number, edge: PolyhedronEdgeInput): this {
    checkIndex(NAME, 'index', index, this.numEdges);
    return this.setPart('edges', index, parseEdge('edge', edge, this.numVertices, this.numTriangles));
  }
}
