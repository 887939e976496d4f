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

/** What defines a {@link TriGrid}. */
export interface TriGridData extends GeometryData {
  /** At least 2. */
  numRows: number;
  /** At least 2. */
  numColumns: number;
  /** Row after row. */
  vertices: readonly VertexInput[];
  /** One entry for each triangle: two for each cell, row after row. */
  facetAttributes?: readonly AttributesInput[] | null;
}

/** What a {@link TriGrid} holds. */
export interface TriGridShape extends VertexShape {
  numRows: number;
  numColumns: number;
  facetAttributes: (AttributeSet | null)[] | null;
}

const NAME = 'TriGrid';

const facetCount = (numRows: number, numColumns: number): number => 2 * (numRows - 1) * (numColumns - 1);

function facetsOf({ numRows, numColumns }: TriGridShape): Uint32Array {
  const indices = new Uint32Array(3 * facetCount(numRows, numColumns));
  for (let row = 0, at = 0; row < numRows - 1; row++) {
    for (let column = 0; column < numColumns - 1; column++, at += 6) {
      const a = row * numColumns + column;
      const [b, c, d] = [a + 1, a + numColumns, a + numColumns + 1];
      indices.set(column % 2 === 0 ? [a, b, c, c, b, d] : [a, d, c, a, b, d], at);
    }
  }
  return indices;
}

function uvsOf({ numRows, numColumns }: TriGridShape): Float64Array {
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
      indices: facetsOf(shape),
      uvs: uvsOf(shape),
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
 */
export class TriGrid extends VertexGeometry<TriGridData, TriGridShape> {
  constructor(data: TriGridData) {
    super(KIND, data);
  }

  /** Submits a grid in immediate mode. */
  static submit(data: TriGridData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  get numFacets(): number {
    return facetCount(this.current.numRows, this.current.numColumns);
  }

  /** The number of the vertex in a row and a column. */
  vertexIndex(row: number, column: number): number {
    const { numRows, numColumns } = this.current;
    return checkIndex(NAME, 'row', row, numRows) * numColumns + checkIndex(NAME, 'column', column, numColumns);
  }

  /** The set of one triangle. */
  getFacetAttributes(index: number): AttributeSet | null {
    return this.getPartSet('facetAttributes', index, this.numFacets);
  }

  setFacetAttributes(index: number, attributes: AttributesInput): this {
    return this.setPartSet('facetAttributes', index, this.numFacets, attributes);
  }
}
