/**
 * Adds the vertices on a surface's borders. Each border is divided as a curve, without regard to the surface, so a
 * neighbouring surface with the same border gets the same vertices. Such a border is locked against refinement.
 */
import { boxDiagonal } from '../../math/box.js';
import { sortedUnique } from '../../math/sorted.js';
import { hullBox } from '../../nurbs/control-points.js';
import { BOUNDARY, CHECKED, LOCKED } from '../cdt/half-edges.js';
import { borderCurve, borderIndex, isSeam } from '../curve/border-curves.js';
import { curveChords, type Polyline } from '../curve/chords.js';
import { isOnBorder, type ParameterMap } from '../domain/parameter-map.js';
import type { Vertices } from '../domain/vertices.js';
import { BORDER_LENGTH, LOCKED_BORDER_DEVIATION, UNLOCKED_BOUNDARY_DEVIATION } from '../error-budget.js';
import { U, V, type Direction } from '../knots.js';
import { tightened, tolerancesFor } from '../tolerances.js';
import { coordinateOf } from '../trim/loop-points.js';
import type { TrimPolygons } from '../trim/polygons.js';
import { linesAlong, type SampleGrid, type SampleLines } from './sample-grid.js';
import type { MeshingTask } from './task.js';

/** One side of the unit square, once its vertices have been added. */
export interface Border {
  /** The flags for the edges along it. */
  readonly flags: number;
  /** If the border collapses to a pole, a vertex there. Its other vertices come from the grid beside it. */
  readonly pole?: number;
}

/** Whether the unit square covers the whole domain in the map's direction. */
function coversDomain({ breakpoints, interval }: ParameterMap): boolean {
  return breakpoints[0] === interval[0] && breakpoints.at(-1) === interval[1];
}

/** Returns the coordinates along a border at which trim loops touch it. A seam also takes those of its other side. */
function trimContacts(trims: TrimPolygons | undefined, direction: Direction, end: number, isClosed: boolean): number[] {
  const contacts = [];
  for (const { from } of trims?.chords ?? []) {
    const level = coordinateOf(from, direction);
    if (isClosed ? isOnBorder(level) : level === end) contacts.push(coordinateOf(from, direction === U ? V : U));
  }
  return contacts;
}

/** Returns the ascending parameters of some coordinates along a border, and of the creases that end between them. */
function requiredParameters({ map, creases }: SampleLines, coordinates: readonly number[]): number[] {
  const sorted = sortedUnique(coordinates);
  const inner = creases.filter((x) => x > sorted[0] && x < sorted[sorted.length - 1]);
  return sortedUnique([...sorted, ...inner]).map((x) => map.toParameter(x));
}

/** Adds the vertices of the borders at the start and at the end of a direction, and returns the two. */
export function addBorders(
  { net, detail, maxTriangles }: MeshingTask,
  samples: SampleGrid,
  trims: TrimPolygons | undefined,
  direction: Direction,
  vertices: Vertices,
): Border[] {
  const along = linesAlong(samples, direction === U ? V : U);
  const curves = [0, 1].map((end) => borderCurve(net, direction, end));
  const isClosed =
    coversDomain(linesAlong(samples, direction).map) && isSeam(curves[0], curves[1], vertices.weldTolerance);
  // Within an outer trim loop, a border matters only between the points where the loop touches it.
  const isWhole = !trims || trims.region.keepsBorder;
  const isLocked = isWhole || isClosed;
  let polyline: Polyline | undefined;

  return curves.map((curve, end): Border => {
    const addVertex = (x: number): number => vertices.findOrAddOnLine(direction, end, x);
    const corner = addVertex(0);
    addVertex(1);
    for (const crease of along.creases) addVertex(crease);

    const contacts = trimContacts(trims, direction, end, isClosed);
    if (!isWhole && contacts.length < 2) return { flags: BOUNDARY };
    const box = hullBox(curve.homogeneous);
    if (boxDiagonal(box) <= vertices.weldTolerance) return { flags: BOUNDARY, pole: corner };

    const limit = (isClosed ? undefined : detail.boundaryLimits?.[borderIndex(direction, end)]) || detail.limit;
    // The second side of a seam reuses the polyline of the first.
    if (!isClosed || !polyline) {
      const deviationFraction = isLocked ? LOCKED_BORDER_DEVIATION : UNLOCKED_BOUNDARY_DEVIATION;
      const tolerances = tightened(tolerancesFor({ ...detail, limit }, box), deviationFraction, BORDER_LENGTH);
      const required = requiredParameters(along, isWhole ? [0, 1, ...contacts] : contacts);
      // No neighbour has to match part of a border, so it needs no vertices at its C⁰ knots.
      polyline = curveChords(curve, tolerances, maxTriangles - vertices.count, required, isWhole ? undefined : []);
    }
    const { parameters, positions } = polyline;
    parameters.forEach((t, i) => {
      const vertex = addVertex(along.map.toCoordinate(t));
      // The curve's position replaces the surface's, whose rounding would differ from a neighbour's.
      for (let c = 0; c < 3; c++) vertices.positions[3 * vertex + c] = positions[3 * i + c];
      if (isLocked) vertices.limitFactors[vertex] = Math.max(vertices.limitFactors[vertex], limit / detail.limit);
    });
    return { flags: isLocked ? BOUNDARY | LOCKED | CHECKED : BOUNDARY };
  });
}
