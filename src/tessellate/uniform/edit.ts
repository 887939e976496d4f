/** Updates a uniform mesh after control points have moved, by evaluating only the vertices that they affect. */
import type { Surface } from '../../nurbs/surface.js';
import { trimRegion, type TrimRegion } from '../../nurbs/trim/region.js';
import { allocate, withArena } from '../arena.js';
import { controlPointsCoincide } from '../coincidence.js';
import type { TriangleMesh } from '../triangle-mesh.js';
import { evaluateGrid } from './grid.js';
import { trimmedGridEvaluator } from './trimmed-grid.js';
import type { UniformSource } from './uniform-surface.js';

/** A run of consecutive vertices: its first, and the one after its last. */
export type VertexRange = [firstVertex: number, endVertex: number];

/** A rectangle of the parameter domain. It is empty if `uMin` is above `uMax`. */
interface ParameterBox {
  uMin: number;
  uMax: number;
  vMin: number;
  vMax: number;
}

function sameValues(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i]);
}

function differOnlyInControlPoints(a: Surface, b: Surface): boolean {
  const sameTrims = a.trimLoops === b.trimLoops || a.trimLoops.length + b.trimLoops.length === 0;
  const sameOrders = a.uOrder === b.uOrder && a.vOrder === b.vOrder;
  return sameTrims && sameOrders && sameValues(a.uKnots, b.uKnots) && sameValues(a.vKnots, b.vKnots);
}

/** Whether a control point coincides with one of its four neighbours in the net. */
function touchesNeighbour(
  { homogeneous, numColumns, numRows }: Surface,
  row: number,
  column: number,
  weldTolerance: number,
): boolean {
  const at = 4 * (row * numColumns + column);
  const touches = (offset: number): boolean => controlPointsCoincide(homogeneous, at, at + offset, weldTolerance);
  return (
    (column > 0 && touches(-4)) ||
    (column + 1 < numColumns && touches(4)) ||
    (row > 0 && touches(-4 * numColumns)) ||
    (row + 1 < numRows && touches(4 * numColumns))
  );
}

/**
 * Returns the parameters that the moved control points affect. Returns `undefined` if one of them coincides with a
 * neighbour before or after the move, since that can make or remove a pole or a crease.
 */
function affectedBox(before: Surface, after: Surface, weldTolerance: number): ParameterBox | undefined {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, homogeneous } = after;
  const old = before.homogeneous;
  const box = { uMin: Infinity, uMax: -Infinity, vMin: Infinity, vMax: -Infinity };
  for (let at = 0; at < old.length; at += 4) {
    let hasMoved = false;
    for (let i = at; i < at + 4; i++) hasMoved ||= old[i] !== homogeneous[i];
    if (!hasMoved) continue;
    const row = Math.floor(at / 4 / numColumns);
    const column = (at / 4) % numColumns;
    if (touchesNeighbour(before, row, column, weldTolerance) || touchesNeighbour(after, row, column, weldTolerance)) {
      return undefined;
    }
    box.uMin = Math.min(box.uMin, uKnots[column]);
    box.uMax = Math.max(box.uMax, uKnots[column + uOrder]);
    box.vMin = Math.min(box.vMin, vKnots[row]);
    box.vMax = Math.max(box.vMax, vKnots[row + vOrder]);
  }
  return box;
}

/** Appends a run of vertices to a list, and merges it with the last run if the two are adjacent. */
function addRange(ranges: VertexRange[], first: number, end: number): void {
  const last = ranges.at(-1);
  if (last?.[1] === first) last[1] = end;
  else ranges.push([first, end]);
}

function updateTrimmed(
  { positions, normals, uvs }: TriangleMesh,
  { surface, sides }: UniformSource,
  region: TrimRegion,
  box: ParameterBox,
): VertexRange[] {
  const evaluator = trimmedGridEvaluator(surface, region);
  const point = {
    coordinates: allocate(Float64Array, 2),
    positions: allocate(Float64Array, 3),
    normals: allocate(Float64Array, 3),
  };
  const changed: VertexRange[] = [];
  for (let vertex = 0; 2 * vertex < uvs.length; vertex++) {
    const u = uvs[2 * vertex];
    const v = uvs[2 * vertex + 1];
    if (u < box.uMin || u > box.uMax || v < box.vMin || v > box.vMax) continue;
    point.coordinates[0] = evaluator.uMap.toCoordinate(u);
    point.coordinates[1] = evaluator.vMap.toCoordinate(v);
    evaluator.evaluate(point, 0, sides?.[vertex] ?? 0);
    positions.set(point.positions, 3 * vertex);
    normals.set(point.normals, 3 * vertex);
    addRange(changed, vertex, vertex + 1);
  }
  return changed;
}

function updateUntrimmed(
  { positions, normals }: TriangleMesh,
  { surface, lines }: UniformSource,
  box: ParameterBox,
): VertexRange[] {
  const [us, vs] = lines.map(({ parameters }) => parameters);
  const firstColumn = us.findIndex((u) => u >= box.uMin);
  const endColumn = us.findLastIndex((u) => u <= box.uMax) + 1;
  const firstRow = vs.findIndex((v) => v >= box.vMin);
  const endRow = vs.findLastIndex((v) => v <= box.vMax) + 1;
  const updated = evaluateGrid(surface, us.subarray(firstColumn, endColumn), vs.subarray(firstRow, endRow));

  const changed: VertexRange[] = [];
  const width = endColumn - firstColumn;
  for (let row = firstRow, from = 0; row < endRow; row++, from += 3 * width) {
    const first = row * us.length + firstColumn;
    positions.set(updated.positions.subarray(from, from + 3 * width), 3 * first);
    normals.set(updated.normals.subarray(from, from + 3 * width), 3 * first);
    addRange(changed, first, first + width);
  }
  return changed;
}

/**
 * Rewrites a mesh in place to show `surface`, and returns the vertices that changed. Returns `undefined`, and changes
 * nothing, if the mesh must be made again.
 */
export function updateUniformMesh(
  mesh: TriangleMesh,
  source: UniformSource,
  surface: Surface,
): VertexRange[] | undefined {
  if (!differOnlyInControlPoints(source.surface, surface)) return undefined;
  const box = affectedBox(source.surface, surface, source.weldTolerance);
  if (!box) return undefined;
  source.surface = surface;
  if (box.uMin > box.uMax || mesh.positions.length === 0) return [];
  const region = trimRegion(surface);
  return region ? withArena(() => updateTrimmed(mesh, source, region, box)) : updateUntrimmed(mesh, source, box);
}
