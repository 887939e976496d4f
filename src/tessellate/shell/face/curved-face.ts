/**
 * Meshes a curved face of a shell by the stages of the adaptive mesher. Only the boundary differs: it comes from the
 * shell's edges, and is moved onto them when the mesh is finished.
 */
import { findInterval } from '../../../math/sorted.js';
import { vectorAt } from '../../../math/vector.js';
import { hullBox } from '../../../nurbs/control-points.js';
import type { Domain } from '../../../nurbs/knots.js';
import type { Surface } from '../../../nurbs/surface.js';
import { addTrimmedPoints, clearanceAround, ownedLines } from '../../adaptive/initial-mesh.js';
import { fillInteriorGrids, InteriorGrid } from '../../adaptive/interior-grids.js';
import { createVertices, planMesh, type BlockGrid } from '../../adaptive/plan.js';
import { refineInSteps } from '../../adaptive/refiner.js';
import { linesAlong, sampleSurface, type SampleGrid, type SampleLines } from '../../adaptive/sample-grid.js';
import type { MeshingTask } from '../../adaptive/task.js';
import { lineConstraints } from '../../cdt/constraints.js';
import { next, type HalfEdges } from '../../cdt/half-edges.js';
import { triangulate, type RegionTest } from '../../cdt/triangulate.js';
import type { AdaptiveDetail, ConstantDetail, Detail } from '../../detail.js';
import type { Vertices } from '../../domain/vertices.js';
import { checkElementLimit } from '../../element-limit.js';
import { MAX_GAP_DEVIATION, MAX_TRIM_SNAP, MIN_INTERIOR_GRID_LINES } from '../../error-budget.js';
import { basisAlong, DIRECTIONS, divideSpans } from '../../knots.js';
import { INTERVAL_MARGIN } from '../../trim/loop-points.js';
import { BoundaryEdges } from './boundary-edges.js';
import { splitAtLevels, widestGap, type BoundaryChord } from '../face-boundary.js';
import { FaceMesh } from '../face-mesh.js';
import { parameterIntervals, type FaceSettings, type FaceTriangulation } from './face-triangulation.js';
import { PolygonRegion } from './polygon-region.js';
import { unfold } from './unfold.js';

/** A `constant` mesh is planned for this detail, which asks for nothing, and then gets its own grid. */
const NO_LIMIT: AdaptiveDetail = { method: 'tolerance', limit: Infinity };

/** Returns the intervals to mesh, with room for the trim curves to bulge from the chords. */
function faceIntervals({ uDomain, vDomain }: Surface, chords: readonly BoundaryChord[]): Domain[] {
  return parameterIntervals(chords).map(([low, high], direction) => {
    const [start, end] = [uDomain, vDomain][direction];
    const margin = 4 * INTERVAL_MARGIN * (high - low || end - start);
    return [Math.max(start, low - margin), Math.min(end, high + margin)];
  });
}

/** Returns the detail for the face's own surface. Moving the boundary onto the edges uses up part of a tolerance. */
function surfaceDetail(detail: Detail, chords: readonly BoundaryChord[]): AdaptiveDetail {
  if (detail.method === 'constant') return NO_LIMIT;
  const { method, limit } = detail;
  return { method, limit: limit - Math.min(widestGap(chords), MAX_GAP_DEVIATION * limit) };
}

function uniformGrid(surface: Surface, samples: SampleGrid, { u, v }: ConstantDetail): BlockGrid {
  return DIRECTIONS.map((direction) => {
    const { knots, order } = basisAlong(surface, direction);
    const { map } = linesAlong(samples, direction);
    return [...new Set(divideSpans(knots, order, [u, v][direction]).map((t) => map.toCoordinate(t)))];
  });
}

/** Gives the boundary a point wherever it crosses a crease, and a pole one for each grid line that ends there. */
function splitAtLines(
  chords: readonly BoundaryChord[],
  samples: SampleGrid,
  grids: readonly BlockGrid[],
  isLocked: boolean,
): readonly BoundaryChord[] {
  for (const direction of DIRECTIONS) {
    const { map, creases } = linesAlong(samples, direction);
    const margin = MAX_TRIM_SNAP * (map.interval[1] - map.interval[0]);
    const split = (parts: readonly BoundaryChord[], lines: readonly number[]): BoundaryChord[] =>
      splitAtLevels(
        parts,
        direction,
        lines.map((x) => map.toParameter(x)),
        margin,
      );
    if (creases.length > 0 && !isLocked) chords = split(chords, creases);
    if (chords.every(({ side }) => side.division)) continue;
    chords = chords.flatMap((chord) => {
      if (chord.side.division) return chord;
      const { u, v } = chord.from.onSurface;
      const level = linesAlong(samples, direction === 0 ? 1 : 0).map.toCoordinate([v, u][direction]);
      const touching = grids.filter(
        ({ [1 - direction]: across }) => across[0] <= level && level <= across[across.length - 1],
      );
      return touching.reduce((parts, grid) => split(parts, grid[direction]), [chord]);
    });
  }
  return chords;
}

/** Returns the coordinate of a parameter. One that is very near a crease is put on it. */
function snappedCoordinate({ map, creases }: SampleLines, parameter: number): number {
  const x = map.toCoordinate(parameter);
  const i = findInterval(creases, x);
  if (Math.abs(x - creases[i]) <= MAX_TRIM_SNAP) return creases[i];
  return Math.abs(x - creases[i + 1]) <= MAX_TRIM_SNAP ? creases[i + 1] : x;
}

/** Returns a grid's points as an interior grid, which bypasses the triangulator, if no loop comes near any of them. */
function interiorGrid(vertices: Vertices, grid: BlockGrid, region: PolygonRegion): InteriorGrid | undefined {
  const lines = grid.map(ownedLines);
  if (lines.some(({ length }) => length < MIN_INTERIOR_GRID_LINES)) return undefined;
  const [[u0, u1], [v0, v1]] = lines.map((owned, direction) => {
    const map = direction === 0 ? vertices.evaluator.uMap : vertices.evaluator.vMap;
    return [owned[0], owned[owned.length - 1]].map((x, end) => clearanceAround(x, grid[direction], map)[end]);
  });
  const isClear = !region.intersectsLoop(u0, u1, v0, v1) && region.contains(u0, v0);
  return isClear ? new InteriorGrid(vertices, lines[0], lines[1]) : undefined;
}

/** Copies the triangles, with each boundary vertex at the position that its edge gives it. */
function collectMesh(vertices: Vertices, { origins, twins, count }: HalfEdges, edges: BoundaryEdges): FaceMesh {
  const mesh = new FaceMesh();
  const { uMap, vMap } = vertices.evaluator;
  const indices: (number | undefined)[] = new Array(vertices.count);
  const corner = (a: number, b: number, c: number): number => {
    const copy = vertices.cornerVertex(a, b, c);
    return (indices[copy] ??= mesh.addVertex(
      edges.positions[a] ?? vectorAt(vertices.positions, 3 * a),
      vectorAt(vertices.normals, 3 * copy),
      uMap.toParameter(vertices.coordinates[2 * a]),
      vMap.toParameter(vertices.coordinates[2 * a + 1]),
    ));
  };
  const orphans: Parameters<FaceMesh['addChord']>[] = [];
  for (let edge = 0; edge < count; edge += 3) {
    const a = origins[edge];
    const b = origins[edge + 1];
    const c = origins[edge + 2];
    const corners = [corner(a, b, c), corner(b, c, a), corner(c, a, b)];
    const isKept = mesh.addTriangle(corners[0], corners[1], corners[2]);
    for (let k = 0; k < 3; k++) {
      if (twins[edge + k] >= 0) continue;
      const chord = edges.chordAt(origins[edge + k], origins[edge + next(k)]);
      if (isKept) mesh.addChord(corners[k], corners[next(k)], chord);
      else orphans.push([corners[k], corners[next(k)], chord]);
    }
  }
  for (const orphan of orphans) mesh.addOrphanedChord(...orphan);
  return mesh;
}

/** @throws `ElementLimitExceeded` if more than `maxTriangles` are needed. */
export function* triangulateCurvedFace(
  surface: Surface,
  chords: readonly BoundaryChord[],
  { detail, isLocked, maxTriangles }: FaceSettings,
): Generator<void, FaceTriangulation> {
  const region = new PolygonRegion(chords);
  const task: MeshingTask = {
    net: surface,
    normalScale: surface.normalScale,
    box: hullBox(surface.homogeneous),
    region,
    intervals: faceIntervals(surface, chords),
    detail: surfaceDetail(detail, chords),
    maxTriangles,
  };
  const plan = planMesh(task, sampleSurface(task));
  yield;

  const { samples } = plan;
  const grids = detail.method === 'constant' ? [uniformGrid(surface, samples, detail)] : plan.grids;
  checkElementLimit(2 * (grids[0][0].length - 1) * (grids[0][1].length - 1), maxTriangles);
  const vertices = createVertices(task, { ...plan, expectedVertices: plan.expectedVertices + chords.length });
  const edges = new BoundaryEdges(
    splitAtLines(chords, samples, grids, isLocked),
    {
      coordinatesOf: ({ onSurface: { u, v } }) => ({
        x: snappedCoordinate(samples.u, u),
        y: snappedCoordinate(samples.v, v),
      }),
      findOrAdd: (x, y) => vertices.findOrAdd(x, y),
    },
    isLocked,
  );
  // A file may give a pole to only a few digits, but the refiner must see all its vertices as one point.
  for (const { from, to } of edges.constraints) {
    if (edges.chordAt(from, to)?.side.division === null) vertices.copyPosition(from, to);
  }
  const mayBypass = detail.method !== 'constant' && samples.u.creases.length + samples.v.creases.length === 0;
  const interiorGrids: InteriorGrid[] = [];
  for (const grid of grids) {
    const interior = mayBypass && interiorGrid(vertices, grid, region);
    if (interior) interiorGrids.push(interior);
    else addTrimmedPoints(vertices, grid, region);
  }
  yield;

  const creases = DIRECTIONS.flatMap((direction) => {
    const levels = linesAlong(samples, direction).creases;
    return levels.length > 0 ? lineConstraints(vertices, direction, new Map(levels.map((x) => [x, 0]))) : [];
  });
  // The last constraints are inserted first, so the boundary wins if a crease crosses it.
  const constraints = creases.concat(...interiorGrids.map(({ perimeter }) => perimeter), edges.constraints);
  const contains: RegionTest = (x, y) =>
    region.contains(samples.u.map.toParameter(x), samples.v.map.toParameter(y)) &&
    !interiorGrids.some((interior) => interior.contains(x, y));
  const halfEdges = triangulate(vertices, constraints, plan.aspect, contains);
  const initial = { halfEdges, unstructuredCount: halfEdges.count };
  fillInteriorGrids(halfEdges, interiorGrids, plan.field);
  function* finish(): Generator<void, FaceMesh> {
    if (detail.method !== 'constant') {
      yield* refineInSteps(initial, vertices, plan, edges, maxTriangles);
      unfold(halfEdges, vertices, edges.positions);
    }
    return collectMesh(vertices, halfEdges, edges);
  }
  return { edges, halfEdges, finish };
}
