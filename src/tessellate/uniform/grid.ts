/** The grid of parameters for constant subdivision, and its triangles on an untrimmed surface. */
import { basisTable } from '../../nurbs/evaluate/basis-table.js';
import { fillGrid } from '../../nurbs/evaluate/sample-grid.js';
import type { Surface } from '../../nurbs/surface.js';
import { controlPointsCoincide, positionsCoincide } from '../coincidence.js';
import { basisAlong, c0Knots, divideSpans, U, type Direction } from '../knots.js';
import type { TriangleMesh } from '../triangle-mesh.js';

/** The lines of a grid in one direction. */
export interface GridLines {
  /** The parameter of each line, in ascending order. A crease appears twice, once for the normals of each side. */
  readonly parameters: Float64Array;
  /** The parameters at which the surface may have a crease. */
  readonly creases: readonly number[];
}

/** Whether column `index` of control points (for u), or row `index` (for v), coincides with the one before it. */
function repeatsPrevious(surface: Surface, direction: Direction, index: number, weldTolerance: number): boolean {
  const { numColumns, numRows, homogeneous } = surface;
  const acrossStride = direction === U ? 4 : 4 * numColumns;
  const alongStride = direction === U ? 4 * numColumns : 4;
  const count = direction === U ? numRows : numColumns;
  for (let k = 0, at = index * acrossStride; k < count; k++, at += alongStride) {
    if (!controlPointsCoincide(homogeneous, at, at - acrossStride, weldTolerance)) return false;
  }
  return true;
}

/** Returns the lines that divide each span into `count` segments. Repeated knots or control points make a crease. */
export function gridLines(surface: Surface, direction: Direction, count: number, weldTolerance: number): GridLines {
  const { knots, order } = basisAlong(surface, direction);
  const creaseKnots = new Set(c0Knots(knots, order));
  for (let i = 1; i < knots.length - order; i++) {
    if (!repeatsPrevious(surface, direction, i, weldTolerance)) continue;
    for (let k = 1; k < order - 1; k++) creaseKnots.add(knots[i + k]);
  }
  const distinct = divideSpans(knots, order, count);
  const creases = distinct.slice(1, -1).filter((t) => creaseKnots.has(t));
  return { parameters: Float64Array.from([...distinct, ...creases]).sort(), creases };
}

/**
 * Evaluates every pair of `us` and `vs`, with u varying fastest. The first of two equal parameters is below a crease.
 */
export function evaluateGrid(
  surface: Surface,
  us: Float64Array,
  vs: Float64Array,
): Pick<TriangleMesh, 'positions' | 'normals'> {
  const positions = new Float64Array(3 * us.length * vs.length);
  const normals = new Float32Array(positions.length);
  const uTable = basisTable(surface.uKnots, surface.uOrder, us, true);
  const vTable = basisTable(surface.vKnots, surface.vOrder, vs, true);
  fillGrid(surface, surface.normalScale, uTable, vTable, positions, normals);
  return { positions, normals };
}

/** Makes two triangles for each cell, or one beside a pole. The vertices are the whole grid, with u varying fastest. */
export function untrimmedGrid(
  surface: Surface,
  us: Float64Array,
  vs: Float64Array,
  weldTolerance: number,
): TriangleMesh {
  const { positions, normals } = evaluateGrid(surface, us, vs);
  const uvs = new Float64Array(2 * us.length * vs.length);
  const indices = new Uint32Array(6 * (us.length - 1) * (vs.length - 1));
  const areDistinct = (a: number, b: number): boolean => !positionsCoincide(positions, 3 * a, 3 * b, weldTolerance);
  let count = 0;
  for (let j = 0, vertex = 0; j < vs.length; j++) {
    for (let i = 0; i < us.length; i++, vertex++) {
      uvs[2 * vertex] = us[i];
      uvs[2 * vertex + 1] = vs[j];
      if (i + 1 === us.length || j + 1 === vs.length || us[i + 1] === us[i] || vs[j + 1] === vs[j]) continue;
      const above = vertex + us.length;
      if (areDistinct(vertex, vertex + 1) && areDistinct(vertex + 1, above + 1)) {
        indices[count++] = vertex;
        indices[count++] = vertex + 1;
        indices[count++] = above + 1;
      }
      if (areDistinct(above, above + 1) && areDistinct(vertex, above)) {
        indices[count++] = vertex;
        indices[count++] = above + 1;
        indices[count++] = above;
      }
    }
  }
  return { positions, normals, uvs, indices: count < indices.length ? indices.slice(0, count) : indices };
}
