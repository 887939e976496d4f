/** Grids of vertices, and the primitives made of them. */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { norm } from '../../../math/vector.js';
import type { Attributes } from '../../shading/attributes.js';
import { Primitive } from '../primitive.js';

/** Takes a vertex. `normal` runs along columns × rows, and may have any length but 0. */
export type AddVertex = (point: Point3D, normal: Vector3D, u: number, v: number) => void;

/** One side of a quadric: a grid of `columns` by `rows` cells. */
export interface Sheet {
  readonly columns: number;
  readonly rows: number;
  /** Its number in `Primitive.faces`. */
  readonly face: number;
  /** 1 if its front is the side that columns × rows points to, else −1. */
  readonly facing: number;
  /** Whether its edges are all the grid's lines, its four borders, or its first and last rows. */
  readonly edges: 'grid' | 'borders' | 'rims';
  /** Gives its vertices, a row at a time. */
  sample(add: AddVertex): void;
}

/** Gives the triangles or segments of a sheet whose vertices are numbered from `first`. */
type Walk = (sheet: Sheet, first: number, emit: (a: number, b: number, c?: number) => void) => void;

const eachTriangle: Walk = ({ columns, rows, facing }, first, emit) => {
  const stride = columns + 1;
  for (let row = 0; row < rows; row++) {
    for (let corner = first + row * stride, end = corner + columns; corner < end; corner++) {
      const opposite = corner + stride + 1;
      emit(corner, facing > 0 ? corner + 1 : opposite, facing > 0 ? opposite : corner + 1);
      emit(corner, facing > 0 ? opposite : opposite - 1, facing > 0 ? opposite - 1 : opposite);
    }
  }
};

const eachEdge: Walk = ({ columns, rows, edges }, first, emit) => {
  const at = (row: number, column: number): number => first + row * (columns + 1) + column;
  for (let row = 0; row <= rows; row += edges === 'grid' ? 1 : rows) {
    for (let column = 0; column < columns; column++) emit(at(row, column), at(row, column + 1));
  }
  if (edges === 'rims') return;
  for (let column = 0; column <= columns; column += edges === 'grid' ? 1 : columns) {
    for (let row = 0; row < rows; row++) emit(at(row, column), at(row + 1, column));
  }
};

const vertexCount = ({ columns, rows }: Sheet): number => (columns + 1) * (rows + 1);

/** The elements of all the sheets, but for those that collapse at a pole. */
function elementsOf(
  sheets: readonly Sheet[],
  positions: Float64Array,
  walk: Walk,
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
  for (const sheet of sheets) {
    walk(sheet, first, (a, b, c) => {
      if (coincide(a, b) || (c !== undefined && (coincide(b, c) || coincide(c, a)))) return;
      indices[arity * count] = a;
      indices[arity * count + 1] = b;
      if (c !== undefined) indices[arity * count + 2] = c;
      faces[count++] = sheet.face;
    });
    first += vertexCount(sheet);
  }
  return { indices: indices.slice(0, arity * count), faces: faces.slice(0, count) };
}

/** One primitive for sheets that have the same attributes. */
export function joinSheets(sheets: readonly Sheet[], attributes: Attributes | undefined): Primitive {
  const total = sheets.reduce((sum, sheet) => sum + vertexCount(sheet), 0);
  const positions = new Float64Array(3 * total);
  const normals = new Float32Array(3 * total);
  const uvs = new Float64Array(2 * total);
  let count = 0;
  for (const { sample, facing } of sheets) {
    sample((point, normal, u, v) => {
      const at = 3 * count;
      const factor = facing / norm(normal.x, normal.y, normal.z);
      positions[at] = point.x;
      positions[at + 1] = point.y;
      positions[at + 2] = point.z;
      normals[at] = normal.x * factor;
      normals[at + 1] = normal.y * factor;
      normals[at + 2] = normal.z * factor;
      uvs[2 * count] = u;
      uvs[2 * count++ + 1] = v;
    });
  }
  const edges = (): Primitive[] => [
    new Primitive({ topology: 'lines', positions, attributes, ...elementsOf(sheets, positions, eachEdge, 2) }),
  ];
  const triangles = elementsOf(sheets, positions, eachTriangle, 3);
  return new Primitive({ topology: 'triangles', positions, normals, uvs, attributes, edges, ...triangles });
}
