/** Builds primitives from rectangular grids of vertices. Each side of a quadric is sampled as one such grid. */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { norm } from '../../../math/vector.js';
import { NORMAL, POSITION, TEXTURE, type Chart, type ExactShape } from '../../../tessellate/refine/exact-shape.js';
import type { Attributes } from '../../shading/attributes.js';
import { Primitive } from '../primitive.js';

/** Receives one vertex. `normal` points along column direction × row direction, and may have any length except 0. */
export type AddVertex = (point: Point3D, normal: Vector3D, u: number, v: number) => void;

/** One side of a quadric: a grid of `columns` by `rows` cells. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** The face index that its triangles get in `Primitive.faces`. */
  readonly face: number;
  /** This is 1 if the sampled normals point to the front, and −1 if they and the winding must be reversed. */
  readonly facing: number;
  /** The lines that the `edges` fill style draws: all grid lines, the four borders, or only the first and last rows. */
  readonly edges: 'all' | 'borders' | 'endRows';
  /** Calls `add` for the vertex at each pair of fractions of the side's width and height, in row-major order. */
  sample(xs: readonly number[], ys: readonly number[], add: AddVertex): void;
}

/** Calls `emit` for each triangle or segment of a grid whose vertex indices start at `first`. */
type ElementEnumerator = (grid: Grid, first: number, emit: (a: number, b: number, c?: number) => void) => void;

const forEachTriangle: ElementEnumerator = ({ columns, rows, facing }, first, emit) => {
  const stride = columns + 1;
  for (let row = 0; row < rows; row++) {
    for (let corner = first + row * stride, end = corner + columns; corner < end; corner++) {
      const opposite = corner + stride + 1;
      if (facing > 0) {
        emit(corner, corner + 1, opposite);
        emit(corner, opposite, opposite - 1);
      } else {
        emit(corner, opposite, corner + 1);
        emit(corner, opposite - 1, opposite);
      }
    }
  }
};

const forEachEdge: ElementEnumerator = ({ columns, rows, edges }, first, emit) => {
  const indexOf = (row: number, column: number): number => first + row * (columns + 1) + column;
  for (let row = 0; row <= rows; row += edges === 'all' ? 1 : rows) {
    for (let column = 0; column < columns; column++) emit(indexOf(row, column), indexOf(row, column + 1));
  }
  if (edges === 'endRows') return;
  for (let column = 0; column <= columns; column += edges === 'all' ? 1 : columns) {
    for (let row = 0; row < rows; row++) emit(indexOf(row, column), indexOf(row + 1, column));
  }
};

const gridLines = (cells: number): number[] => Array.from({ length: cells + 1 }, (_, i) => i / cells);

const vertexCount = ({ columns, rows }: Grid): number => (columns + 1) * (rows + 1);

/** Returns the triangles or segments of all the grids, except those that are degenerate at a pole. */
function elementsOf(
  grids: readonly Grid[],
  positions: Float64Array,
  enumerate: ElementEnumerator,
  arity: number,
): { indices: Uint32Array; faces: Uint32Array } {
  const coincide = (a: number, b: number): boolean =>
    positions[3 * a] === positions[3 * b] &&
    positions[3 * a + 1] === positions[3 * b + 1] &&
    positions[3 * a + 2] === positions[3 * b + 2];
  // A grid has fewer than two triangles, or segments, for each vertex.
  const faces = new Uint32Array((2 * positions.length) / 3);
  const indices = new Uint32Array(arity * faces.length);
  let count = 0;
  let first = 0;
  for (const grid of grids) {
    enumerate(grid, first, (a, b, c) => {
      if (coincide(a, b) || (c !== undefined && (coincide(b, c) || coincide(c, a)))) return;
      indices[arity * count] = a;
      indices[arity * count + 1] = b;
      if (c !== undefined) indices[arity * count + 2] = c;
      faces[count++] = grid.face;
    });
    first += vertexCount(grid);
  }
  return { indices: indices.slice(0, arity * count), faces: faces.slice(0, count) };
}

/** Builds one primitive from grids that have the same attributes. */
export function primitiveOfGrids(grids: readonly Grid[], attributes: Attributes | undefined): Primitive {
  const total = grids.reduce((sum, grid) => sum + vertexCount(grid), 0);
  const positions = new Float64Array(3 * total);
  const normals = new Float32Array(3 * total);
  const uvs = new Float64Array(2 * total);
  let count = 0;
  for (const { sample, facing, columns, rows } of grids) {
    sample(gridLines(columns), gridLines(rows), (point, normal, u, v) => {
      const offset = 3 * count;
      const factor = facing / norm(normal.x, normal.y, normal.z);
      positions[offset] = point.x;
      positions[offset + 1] = point.y;
      positions[offset + 2] = point.z;
      normals[offset] = normal.x * factor;
      normals[offset + 1] = normal.y * factor;
      normals[offset + 2] = normal.z * factor;
      uvs[2 * count] = u;
      uvs[2 * count + 1] = v;
      count++;
    });
  }
  const edges = (): Primitive[] => [
    new Primitive({ topology: 'lines', positions, attributes, ...elementsOf(grids, positions, forEachEdge, 2) }),
  ];
  const triangles = elementsOf(grids, positions, forEachTriangle, 3);
  return new Primitive({ topology: 'triangles', positions, normals, uvs, attributes, edges, ...triangles });
}

/** Returns the chart of a grid, whose parameters are the fractions of its width and height. */
function chartOfGrid({ sample, facing }: Grid): Chart {
  const evaluate = (vertex: Float64Array): void =>
    sample([vertex[0]], [vertex[1]], (point, normal, u, v) => {
      const factor = facing / norm(normal.x, normal.y, normal.z);
      vertex[POSITION] = point.x;
      vertex[POSITION + 1] = point.y;
      vertex[POSITION + 2] = point.z;
      vertex[NORMAL] = normal.x * factor;
      vertex[NORMAL + 1] = normal.y * factor;
      vertex[NORMAL + 2] = normal.z * factor;
      vertex[TEXTURE] = u;
      vertex[TEXTURE + 1] = v;
    });
  return { position: evaluate, evaluate };
}

/** Returns the exact shape behind the primitive of some grids. */
export function exactShapeOfGrids(grids: readonly Grid[]): ExactShape {
  const parameters: number[] = [];
  for (const { columns, rows } of grids) {
    const xs = gridLines(columns);
    for (const y of gridLines(rows)) for (const x of xs) parameters.push(x, y);
  }
  const gridsByFace = new Map(grids.map((grid) => [grid.face, grid]));
  return { parameters, chart: (face) => chartOfGrid(gridsByFace.get(face) as Grid), curvedEdges: [] };
}
