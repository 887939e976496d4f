/** The constrained Delaunay triangulation of a mesh's first vertices. */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { LATTICE, onLattice } from '../adaptive/parameter-map.js';
import { FIXED, HalfEdges, WALL } from './half-edges.js';
import { scratch } from './scratch.js';
import { isLeft, VERTEX, type Vertices } from './vertices.js';

/** An edge that the triangulation must have. */
export type Constraint = readonly [from: number, to: number, flags: number];

/** Constraints along whole lines across u (`direction` 0) or v (1), through every vertex that lies on them. */
export function alongLines(vertices: Vertices, direction: number, flagsAt: Map<number, number>): Constraint[] {
  const { data, count } = vertices;
  const lines = new Map<number, number[]>();
  for (const place of flagsAt.keys()) lines.set(onLattice(place), []);
  for (let i = 0; i < count; i++) lines.get(onLattice(data[VERTEX * i + direction]))?.push(i);
  const constraints: Constraint[] = [];
  for (const [place, flags] of flagsAt) {
    const line = lines.get(onLattice(place)) ?? [];
    line.sort((a, b) => data[VERTEX * a + 1 - direction] - data[VERTEX * b + 1 - direction]);
    for (let k = 1; k < line.length; k++) constraints.push([line[k - 1], line[k], flags | FIXED]);
  }
  return constraints;
}

/** A vertex that lies on the edge from `a` to `b`, or -1. */
function vertexOnEdge(steps: Float64Array, a: number, b: number): number {
  const dx = steps[2 * b] - steps[2 * a];
  const dy = steps[2 * b + 1] - steps[2 * a + 1];
  for (let i = 0; 2 * i < steps.length; i++) {
    const x = steps[2 * i] - steps[2 * a];
    const y = steps[2 * i + 1] - steps[2 * a + 1];
    if (x * dy === y * dx && x * (dx - x) + y * (dy - y) > 0) return i;
  }
  return -1;
}

/** Whether three vertices clearly run clockwise. Points of a trim that are in line can seem to, on the lattice. */
function isClockwise(data: Float64Array, a: number, b: number, c: number): boolean {
  return isLeft(data, b, a, data[VERTEX * c], data[VERTEX * c + 1]);
}

/**
 * Triangulates the vertices, and returns the parts that `keeps` accepts a point of.
 *
 * @param aspect - About how many times more segments the mesh has along x than along y.
 */
export function triangulate(
  { data, count }: Vertices,
  constraints: readonly Constraint[],
  aspect: number,
  keeps: (x: number, y: number) => boolean,
): HalfEdges {
  const steps = scratch(Float64Array, 2 * count + 8);
  for (let i = 0; i < 2 * count; i++) steps[i] = onLattice(data[VERTEX * (i >> 1) + (i & 1)]);
  // Four far corners keep the straight borders off the hull, where the libraries are least sure.
  [-2, -2.5, 3.5, -2, 3, 3.5, -2.5, 3].forEach((place, i) => (steps[2 * count + i] = place * LATTICE));
  // Whole factors keep points exactly in line. The shear settles which diagonal the quads of a grid get.
  const xScale = Math.round(64 * Math.min(256, Math.max(1, aspect)));
  const yScale = Math.round(64 * Math.min(256, Math.max(1, 1 / aspect)));
  const coords = scratch(Float64Array, steps.length);
  for (let i = 0; i < steps.length; i++) coords[i] = i & 1 ? yScale * steps[i] : xScale * steps[i] - steps[i + 1];
  const delaunay = new Delaunator(coords);
  const { triangles, halfedges } = delaunay;
  const constrainer = new Constrainautor(delaunay);

  const done: Constraint[] = [];
  let sealed = true;
  for (const pending = [...constraints]; pending.length > 0;) {
    const constraint = pending.pop() as Constraint;
    const [a, b, flags] = constraint;
    if (a === b) continue;
    try {
      constrainer.constrainOne(a, b);
      done.push(constraint);
    } catch {
      const between = vertexOnEdge(steps, a, b);
      if (between >= 0) pending.push([a, between, flags], [between, b, flags]);
      else sealed = false;
    }
  }
  const flags = scratch(Uint8Array, triangles.length);
  for (const [a, b, own] of done) {
    const edge = constrainer.findEdge(a, b);
    flags[halfedges[edge]] = flags[edge] |= own;
  }

  // Each part within walls is judged by its largest triangle. Should a wall be missing, each triangle is a part.
  const numbers = scratch(Int32Array, triangles.length / 3).fill(-2);
  let kept = 0;
  for (let first = 0; first < numbers.length; first++) {
    if (numbers[first] !== -2) continue;
    const part = [first];
    numbers[first] = -1;
    // prettier-ignore
    let largest = -1, x = 0, y = 0, last = 0;
    for (let k = 0; k < part.length; k++) {
      const start = 3 * part[k];
      // prettier-ignore
      const a = 2 * triangles[start], b = 2 * triangles[start + 1], c = 2 * triangles[start + 2];
      const area = Math.abs(
        (steps[b] - steps[a]) * (steps[c + 1] - steps[a + 1]) - (steps[c] - steps[a]) * (steps[b + 1] - steps[a + 1]),
      );
      last = Math.max(last, a, b, c);
      if (area > largest) {
        largest = area;
        x = (steps[a] + steps[b] + steps[c]) / (3 * LATTICE);
        y = (steps[a + 1] + steps[b + 1] + steps[c + 1]) / (3 * LATTICE);
      }
      for (let edge = start; sealed && edge < start + 3; edge++) {
        const neighbour = (halfedges[edge] / 3) | 0;
        if (halfedges[edge] < 0 || flags[edge] & WALL || numbers[neighbour] !== -2) continue;
        numbers[neighbour] = -1;
        part.push(neighbour);
      }
    }
    const inside = x > 0 && x < 1 && y > 0 && y < 1 && last < 2 * count;
    if (inside && keeps(x, y)) for (const triangle of part) numbers[triangle] = 0;
  }
  for (let t = 0, e = 0; t < numbers.length; t++, e += 3) {
    if (numbers[t] !== 0) continue;
    const onWall = (flags[e] | flags[e + 1] | flags[e + 2]) & WALL;
    numbers[t] = onWall && !isClockwise(data, triangles[e], triangles[e + 1], triangles[e + 2]) ? -1 : kept++;
  }

  // Delaunator's triangles run clockwise, so edge k of one becomes edge 2 - k, reversed.
  const mesh = new HalfEdges((2 * data.length) / VERTEX);
  for (let t = 0; t < numbers.length; t++) {
    if (numbers[t] < 0) continue;
    const first = mesh.add(triangles[3 * t], triangles[3 * t + 2], triangles[3 * t + 1]);
    for (let k = 0; k < 3; k++) {
      const twin = halfedges[3 * t + k];
      const neighbour = numbers[(twin / 3) | 0];
      mesh.twins[first + 2 - k] = neighbour < 0 ? -1 : 3 * neighbour + 2 - (twin % 3);
      mesh.flags[first + 2 - k] = flags[3 * t + k] | (neighbour < 0 ? FIXED : 0);
    }
  }
  return mesh;
}
