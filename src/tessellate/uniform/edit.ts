/** Bringing a constant mesh up to date after control points have moved. */
import type { Surface } from '../../nurbs/surface.js';
import { trimRegion } from '../../nurbs/trim/region.js';
import { coincide } from '../curve/chords.js';
import { evenPatches, sampleLines, type GridLines } from './grid.js';
import type { Triangles } from '../cdt/vertices.js';

/** What a constant mesh was made from. */
export interface GridSource {
  surface: Surface;
  readonly u: number;
  readonly v: number;
  readonly grid: readonly GridLines[];
  readonly negligible: number;
  /** Of a trimmed mesh: the side of a crease that each vertex is on. */
  readonly sides?: Uint8Array;
}

/** Runs of vertices: the first of each, and the one after its last. */
export type VertexRanges = [firstVertex: number, endVertex: number][];

function sameValues(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i]);
}

/**
 * The parameters that the moved control points reach, as u from, u to, v from, v to. There are none if more has
 * changed, or if a point has met or left its neighbour, which can make or unmake a pole or a crease.
 */
function reachOfEdit({ surface: before, negligible }: GridSource, after: Surface): number[] | undefined {
  const { uOrder, vOrder, uKnots, vKnots, numColumns, numRows, homogeneous } = after;
  const sameTrims = before.trimLoops === after.trimLoops || before.trimLoops.length + after.trimLoops.length === 0;
  if (!sameTrims || before.uOrder !== uOrder || before.vOrder !== vOrder) return undefined;
  if (!sameValues(before.uKnots, uKnots) || !sameValues(before.vKnots, vKnots)) return undefined;
  const old = before.homogeneous;
  let reach = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < old.length; i++) {
    if (old[i] === homogeneous[i]) continue;
    const at = i & ~3;
    const [row, column] = [Math.floor(at / 4 / numColumns), (at / 4) % numColumns];
    const steps = [
      column > 0 && -4,
      column + 1 < numColumns && 4,
      row > 0 && -4 * numColumns,
      row + 1 < numRows && 4 * numColumns,
    ];
    if (
      steps.some((step) => step && [old, homogeneous].some((points) => coincide(points, at, at + step, negligible)))
    ) {
      return undefined;
    }
    reach = [
      Math.min(reach[0], uKnots[column]),
      Math.max(reach[1], uKnots[column + uOrder]),
      Math.min(reach[2], vKnots[row]),
      Math.max(reach[3], vKnots[row + vOrder]),
    ];
    i = at + 3;
  }
  return reach;
}

/** Rewrites the vertices that differ on `surface` and returns them, or returns nothing if the mesh must be made anew. */
export function editGrid(
  { positions, normals, uvs }: Triangles,
  source: GridSource,
  surface: Surface,
): VertexRanges | undefined {
  const reach = reachOfEdit(source, surface);
  if (!reach) return undefined;
  source.surface = surface;
  const [uFrom, uTo, vFrom, vTo] = reach;
  const changed: VertexRanges = [];
  const note = (first: number, end: number): void => {
    const last = changed.at(-1);
    if (last?.[1] === first) last[1] = end;
    else changed.push([first, end]);
  };
  if (uFrom > uTo || positions.length === 0) return changed;

  const region = trimRegion(surface);
  if (region) {
    const patches = evenPatches(surface, region);
    const frame = new Float64Array(8);
    for (let i = 0; 2 * i < uvs.length; i++) {
      const u = uvs[2 * i];
      const v = uvs[2 * i + 1];
      if (u < uFrom || u > uTo || v < vFrom || v > vTo) continue;
      frame.set([patches.u.toPlane(u), patches.v.toPlane(v)]);
      patches.frame(frame, 0, source.sides?.[i] ?? 0);
      positions.set(frame.subarray(2, 5), 3 * i);
      normals.set(frame.subarray(5), 3 * i);
      note(i, i + 1);
    }
    return changed;
  }

  const [us, vs] = source.grid.map(({ parameters }) => parameters);
  const [i0, i1] = [us.findIndex((u) => u >= uFrom), us.findLastIndex((u) => u <= uTo) + 1];
  const [j0, j1] = [vs.findIndex((v) => v >= vFrom), vs.findLastIndex((v) => v <= vTo) + 1];
  const fresh = sampleLines(surface, us.subarray(i0, i1), vs.subarray(j0, j1));
  const width = 3 * (i1 - i0);
  for (let j = j0, from = 0; j < j1; j++, from += width) {
    const first = j * us.length + i0;
    positions.set(fresh.positions.subarray(from, from + width), 3 * first);
    normals.set(fresh.normals.subarray(from, from + width), 3 * first);
    note(first, first + i1 - i0);
  }
  return changed;
}
