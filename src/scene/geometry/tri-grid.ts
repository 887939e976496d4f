import { checkIndex, checkInteger } from '../../base/check.js';
import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { assembleTriangles } from './parts/assemble.js';
import { arraysOfSets } from './parts/attribute-arrays.js';
import { checkFields, parseSets } from './parts/fields.js';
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
 * The data that defines a {@link TriGrid}.
 *
 * @category Polygonal geometries
 */
export interface TriGridData extends GeometryData {
  /** The number of rows of vertices, which is at least 2. */
  numRows: number;
  /** The number of columns of vertices, which is at least 2. */
  numColumns: number;
  /** The vertices in row-major order. */
  vertices: readonly VertexInput[];
  /** The attributes of each triangle. There are two triangles for each cell, and the cells are in row-major order. */
  facetAttributes?: readonly AttributesInput[] | null;
}

/**
 * The validated data of a {@link TriGrid}.
 *
 * @category Polygonal geometries
 */
export interface TriGridShape extends VertexShape {
  /** The number of rows of vertices. */
  numRows: number;
  /** The number of columns of vertices. */
  numColumns: number;
  /** The attribute set of each triangle, or `null` if none was given. */
  facetAttributes: (AttributeSet | null)[] | null;
}

const NAME = 'TriGrid';

const facetCount = (numRows: number, numColumns: number): number => 2 * (numRows - 1) * (numColumns - 1);

/** Returns the vertex indices of the triangles. The diagonal of a cell alternates from column to column. */
function triangleIndices({ numRows, numColumns }: TriGridShape): Uint32Array {
  const indices = new Uint32Array(3 * facetCount(numRows, numColumns));
  for (let row = 0, offset = 0; row < numRows - 1; row++) {
    for (let column = 0; column < numColumns - 1; column++, offset += 6) {
      const a = row * numColumns + column;
      const [b, c, d] = [a + 1, a + numColumns, a + numColumns + 1];
      indices.set(column % 2 === 0 ? [a, b, c, c, b, d] : [a, d, c, a, b, d], offset);
    }
  }
  return indices;
}

function gridUVs({ numRows, numColumns }: TriGridShape): Float64Array {
  const uvs = new Float64Array(2 * numRows * numColumns);
  for (let vertex = 0; vertex < numRows * numColumns; vertex++) {
    uvs[2 * vertex] = (vertex % numColumns) / (numColumns - 1);
    uvs[2 * vertex + 1] = Math.floor(vertex / numColumns) / (numRows - 1);
  }
  return uvs;
}

const KIND: GeometryKind<TriGridData, TriGridShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['numRows', 'numColumns', 'vertices', 'facetAttributes']);
    const numRows = checkInteger(NAME, 'numRows', data.numRows, 2);
    const numColumns = checkInteger(NAME, 'numColumns', data.numColumns, 2);
    return {
      numRows,
      numColumns,
      vertices: parseVertices(NAME, 'vertices', data.vertices, numRows * numColumns, numRows * numColumns),
      facetAttributes: parseSets(NAME, 'facetAttributes', data.facetAttributes, facetCount(numRows, numColumns)),
    };
  },
  bounds: boxOfVertices,
  vertices: positionsOf,
  tessellate: (shape) =>
    assembleTriangles(NAME, {
      ...packVertices(shape.vertices),
      indices: triangleIndices(shape),
      uvs: gridUVs(shape),
      faceAttributes: arraysOfSets(shape.facetAttributes),
    }),
};

/**
 * A rectangular grid of vertices, with each cell split into two triangles along diagonals that alternate. From the
 * front, columns count to the right and rows upward, and a texture covers the grid once.
 *
 * @example
 * const grid = new TriGrid({ numRows: 2, numColumns: 3, vertices });
 * grid.setVertexPosition(grid.vertexIndex(1, 2), { x: 2, y: 1, z: 0.5 });
 * @category Polygonal geometries
 */
export class TriGrid extends VertexGeometry<TriGridData, TriGridShape> {
  /** Creates a grid from a copy of `numRows` × `numColumns` vertices. */
  constructor(data: TriGridData) {
    super(KIND, data);
  }

  /** Submits a grid in immediate mode. */
  static submit(data: TriGridData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** The number of triangles. */
  get numFacets(): number {
    return facetCount(this.current.numRows, this.current.numColumns);
  }

  /** Returns the index of the vertex in a row and a column. */
  vertexIndex(row: number, column: number): number {
    const { numRows, numColumns } = this.current;
    return checkIndex(NAME, 'row', row, numRows) * numColumns + checkIndex(NAME, 'column', column, numColumns);
  }

  /** Returns the attribute set of a triangle. */
  getFacetAttributes(index: number): AttributeSet | null {
    return this.getPartSet('facetAttributes', index, this.numFacets);
  }

  /** Replaces the attribute set of a triangle. */
  setFacetAttributes(index: number, attributes: AttributesInput): this {
    return this.setPartSet('facetAttributes', index, this.numFacets, attributes);
  }
}
