/**
 * The constrained Delaunay triangulation of a region of the unit square. Delaunator triangulates the vertices, and
 * Constrainautor inserts the constraints by flipping edges, after Sloan, "A fast algorithm for generating constrained
 * Delaunay triangulations", 1993. The triangles outside the region are then discarded.
 */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { clamp } from '../../math/scalar.js';
import { allocate } from '../arena.js';
import { LATTICE_STEPS, toLattice } from '../domain/lattice.js';
import { isLeftOf, type Vertices } from '../domain/vertices.js';
import type { Constraint } from './constraints.js';
import { BOUNDARY, CONSTRAINED, HalfEdges } from './half-edges.js';

/** Tells whether a point of the unit square lies in the region that is to be meshed. */
export type RegionTest = (x: number, y: number) => boolean;

/** The points to triangulate. */
export type PlanarPoints = Pick<Vertices, 'coordinates' | 'count' | 'capacity'>;

/** Clockwise triangles in Delaunator's arrays, with the flags of each half-edge. */
interface Triangulation {
  readonly triangles: Uint32Array;
  readonly halfedges: Int32Array;
  readonly flags: Uint8Array;
  /** Whether every constraint could be inserted. */
  readonly isComplete: boolean;
}

/** Four xy pairs far around the unit square. They keep its collinear border vertices off the convex hull. */
const ENCLOSING_POINTS = [-2, -2.5, 3.5, -2, 3, 3.5, -2.5, 3];
/** The scale of the coarser direction, against a shear of 1. More distorts less, but needs more bits to stay exact. */
const BASE_SCALE = 64;
/** The greatest ratio of the two scales. More suits longer, thinner cells, but also needs more bits. */
const MAX_ASPECT = 256;

/** Returns xy pairs on the lattice: the vertices, and then the enclosing points. */
function latticePoints({ coordinates, count }: PlanarPoints): Float64Array {
  const points = allocate(Float64Array, 2 * count + ENCLOSING_POINTS.length);
  for (let i = 0; i < 2 * count; i++) points[i] = toLattice(coordinates[i]);
  ENCLOSING_POINTS.forEach((value, i) => (points[2 * count + i] = value * LATTICE_STEPS));
  return points;
}

/**
 * Scales lattice points so that the planned cells are about square, and shears them slightly so that every cell of a
 * grid gets the same diagonal. The factors are integers, so collinear points stay exactly collinear.
 */
function toIsotropic(points: Float64Array, aspect: number): Float64Array {
  const xScale = Math.round(BASE_SCALE * clamp(aspect, 1, MAX_ASPECT));
  const yScale = Math.round(BASE_SCALE * clamp(1 / aspect, 1, MAX_ASPECT));
  const scaled = allocate(Float64Array, points.length);
  for (let i = 0; i < points.length; i += 2) {
    scaled[i] = xScale * points[i] - points[i + 1];
    scaled[i + 1] = yScale * points[i + 1];
  }
  return scaled;
}

/** Returns a vertex that lies strictly between `a` and `b` on the segment that joins them, or -1. */
function vertexOnSegment(points: Float64Array, a: number, b: number): number {
  const dx = points[2 * b] - points[2 * a];
  const dy = points[2 * b + 1] - points[2 * a + 1];
  for (let i = 0; 2 * i < points.length; i++) {
    const x = points[2 * i] - points[2 * a];
    const y = points[2 * i + 1] - points[2 * a + 1];
    if (x * dy === y * dx && x * (dx - x) + y * (dy - y) > 0) return i;
  }
  return -1;
}

/** Triangulates the convex hull of the points. A constraint that passes through a vertex is split there. */
function constrainedDelaunay(points: Float64Array, constraints: readonly Constraint[], aspect: number): Triangulation {
  const delaunay = new Delaunator(toIsotropic(points, aspect));
  const { triangles, halfedges } = delaunay;
  const constrainer = new Constrainautor(delaunay);

  const pending = [...constraints];
  const inserted: Constraint[] = [];
  let isComplete = true;
  for (let constraint = pending.pop(); constraint; constraint = pending.pop()) {
    const { from, to, flags } = constraint;
    if (from === to) continue;
    try {
      constrainer.constrainOne(from, to);
      inserted.push(constraint);
    } catch {
      const between = vertexOnSegment(points, from, to);
      if (between >= 0) pending.push({ from, to: between, flags }, { from: between, to, flags });
      else isComplete = false;
    }
  }

  const flags = allocate(Uint8Array, triangles.length);
  for (const constraint of inserted) {
    const edge = constrainer.findEdge(constraint.from, constraint.to);
    flags[edge] |= constraint.flags;
    flags[halfedges[edge]] = flags[edge];
  }
  return { triangles, halfedges, flags, isComplete };
}

/**
 * Returns the triangles that can be reached from `seed` without crossing a boundary edge, and marks them as visited.
 */
function floodFill({ halfedges, flags }: Triangulation, seed: number, visited: Uint8Array): number[] {
  const component = [seed];
  visited[seed] = 1;
  for (let k = 0; k < component.length; k++) {
    for (let edge = 3 * component[k]; edge < 3 * component[k] + 3; edge++) {
      if (halfedges[edge] < 0 || flags[edge] & BOUNDARY) continue;
      const neighbour = (halfedges[edge] / 3) | 0;
      if (visited[neighbour]) continue;
      visited[neighbour] = 1;
      component.push(neighbour);
    }
  }
  return component;
}

/** Whether a connected set of triangles lies in the region, judged by the centroid of its largest triangle. */
function isInRegion(
  component: readonly number[],
  triangles: Uint32Array,
  points: Float64Array,
  contains: RegionTest,
): boolean {
  const firstEnclosing = points.length - ENCLOSING_POINTS.length;
  let largestArea = -1;
  let x = 0;
  let y = 0;
  for (const triangle of component) {
    const a = 2 * triangles[3 * triangle];
    const b = 2 * triangles[3 * triangle + 1];
    const c = 2 * triangles[3 * triangle + 2];
    if (Math.max(a, b, c) >= firstEnclosing) return false;
    const area = Math.abs(
      (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
        (points[c] - points[a]) * (points[b + 1] - points[a + 1]),
    );
    if (area > largestArea) {
      largestArea = area;
      x = (points[a] + points[b] + points[c]) / (3 * LATTICE_STEPS);
      y = (points[a + 1] + points[b + 1] + points[c + 1]) / (3 * LATTICE_STEPS);
    }
  }
  return x > 0 && x < 1 && y > 0 && y < 1 && contains(x, y);
}

/**
 * Returns 1 for each triangle in the region. The components between boundary edges are classified as wholes. If a
 * constraint could not be inserted, a flood fill would leak, so each triangle is classified alone.
 */
function classifyTriangles(triangulation: Triangulation, points: Float64Array, contains: RegionTest): Uint8Array {
  const { triangles, isComplete } = triangulation;
  const visited = allocate(Uint8Array, triangles.length / 3);
  const inRegion = allocate(Uint8Array, visited.length);
  for (let seed = 0; seed < visited.length; seed++) {
    if (visited[seed]) continue;
    const component = isComplete ? floodFill(triangulation, seed, visited) : [seed];
    if (isInRegion(component, triangles, points, contains)) for (const triangle of component) inRegion[triangle] = 1;
  }
  return inRegion;
}

/** Whether a triangle on the boundary has area only because collinear vertices were rounded to the lattice. */
function isBoundarySliver({ triangles, flags }: Triangulation, coordinates: Float64Array, triangle: number): boolean {
  const edge = 3 * triangle;
  if (!((flags[edge] | flags[edge + 1] | flags[edge + 2]) & BOUNDARY)) return false;
  const apex = triangles[edge + 2];
  return !isLeftOf(coordinates, triangles[edge + 1], triangles[edge], coordinates[2 * apex], coordinates[2 * apex + 1]);
}

/** Copies the triangles in the region, without boundary slivers, and reverses them to run counter-clockwise. */
function toHalfEdges(
  triangulation: Triangulation,
  inRegion: Uint8Array,
  { coordinates, capacity }: PlanarPoints,
): HalfEdges {
  const { triangles, halfedges, flags } = triangulation;
  const remap = allocate(Int32Array, inRegion.length);
  for (let t = 0, count = 0; t < remap.length; t++) {
    remap[t] = inRegion[t] && !isBoundarySliver(triangulation, coordinates, t) ? count++ : -1;
  }

  const mesh = new HalfEdges(2 * capacity);
  for (let t = 0; t < remap.length; t++) {
    if (remap[t] < 0) continue;
    const first = mesh.addTriangle(triangles[3 * t], triangles[3 * t + 2], triangles[3 * t + 1]);
    // Reversing a triangle turns its half-edge k into half-edge 2 − k.
    for (let k = 0; k < 3; k++) {
      const twin = halfedges[3 * t + k];
      const neighbour = remap[(twin / 3) | 0];
      mesh.twins[first + 2 - k] = neighbour < 0 ? -1 : 3 * neighbour + 2 - (twin % 3);
      mesh.flags[first + 2 - k] = flags[3 * t + k] | (neighbour < 0 ? CONSTRAINED : 0);
    }
  }
  return mesh;
}

/**
 * Triangulates the vertices, and returns the triangles of the region. Constraints with the `BOUNDARY` flag must
 * separate the region from the rest.
 *
 * @param aspect - About how many times more segments the mesh has along x than along y.
 */
export function triangulate(
  vertices: PlanarPoints,
  constraints: readonly Constraint[],
  aspect: number,
  contains: RegionTest,
): HalfEdges {
  const points = latticePoints(vertices);
  const triangulation = constrainedDelaunay(points, constraints, aspect);
  return toHalfEdges(triangulation, classifyTriangles(triangulation, points, contains), vertices);
}
