/**
 * Prepares the mesh of a face for refinement. A triangle's side on the boundary stands for an arc, which bulges into
 * the triangle where the face is concave. If another side cuts across that arc, refining the arc folds the triangle over
 * its neighbour, so such sides are flipped.
 */
import { lerpScalar } from '../../math/scalar.js';
import { dot, normalize, scale, subtract, vectorAt } from '../../math/vector.js';
import type { FaceLayout } from '../../nurbs/shell/layout.js';
import { edgeKey, next, previous } from '../cdt/half-edges.js';
import { VERTEX_SIZE } from '../refine/exact-shape.js';
import type { FaceChord } from './curved-edges.js';
import type { FaceMesh } from './face-mesh.js';

/** An arc leaves its chord at an angle whose cosine is above this (26°), since it turns by at most `MAX_ANGLE`. */
const MIN_TANGENT_COSINE = 0.9;
/** A parabola's end tangents meet twice as far from its chord as its middle is. The excess allows for other arcs. */
const APEX_PER_SAGITTA = 2.2;
/** The most sweeps over the boundary. A flip may spoil the triangle on another arc, which the next sweep mends. */
const MAX_SWEEPS = 4;
/** The places that are tried for the far end of a flipped side, as fractions of the way to the far triangle's corner. */
const FAR_FRACTIONS = [1, 0.5, 0.25, 0.1, 0.04, 0.015];

type Point = readonly [u: number, v: number];

const area = ([u0, v0]: Point, [u1, v1]: Point, [u2, v2]: Point): number =>
  (u1 - u0) * (v2 - v0) - (v1 - v0) * (u2 - u0);

/** Returns the point at a fraction of the way from the middle of `a` and `b` to `c`. */
function beside(a: Point, b: Point, c: Point, fraction: number): Point {
  const at = (k: number): number => lerpScalar((a[k] + b[k]) / 2, c[k], fraction);
  return [at(0), at(1)];
}

const middle = /* @__PURE__ */ new Float64Array(VERTEX_SIZE);

/** Flips the sides that cut across the arcs of a face's boundary, where that is possible. */
export function clearArcs(mesh: FaceMesh, { surface, reversed }: FaceLayout): void {
  const { positions, uvs, indices, curvedEdges } = mesh;
  const arcs = curvedEdges.filter(({ edge }) => edge.curve.numPoints > 2);
  if (arcs.length === 0) return;
  const sides = new Map<number, number>();
  const register = (side: number): unknown => sides.set(edgeKey(indices[side], indices[next(side)]), side);
  indices.forEach((_, side) => register(side));
  const uvOf = (vertex: number): Point => [uvs[2 * vertex], uvs[2 * vertex + 1]];

  function isSharp(corner: number, a: number, b: number): boolean {
    const [origin, ...ends] = [corner, a, b].map((vertex) => vectorAt(positions, 3 * vertex));
    return dot(normalize(subtract(ends[0], origin)), normalize(subtract(ends[1], origin))) > MIN_TANGENT_COSINE;
  }

  /** Flips a side of the triangle on an arc if it cuts across the arc, and returns whether it did. */
  function clear(arc: FaceChord): boolean {
    const side = sides.get(edgeKey(arc.from, arc.to)) ?? sides.get(edgeKey(arc.to, arc.from)) ?? -1;
    const corners = [indices[side], indices[next(side)], indices[previous(side)]] as const;
    if (side < 0 || !(isSharp(...corners) || isSharp(corners[1], corners[0], corners[2]))) return false;
    const [a, b, c] = corners.map(uvOf);
    arc.pointAt(0.5, middle);
    const apex = beside(a, b, [middle[0], middle[1]], APEX_PER_SAGITTA);
    const sign = area(a, b, c);
    const clearsStart = (point: Point): boolean => sign * area(a, apex, point) >= 0;
    const clearsBoth = (point: Point): boolean => clearsStart(point) && sign * area(apex, b, point) >= 0;
    if (sign * area(a, b, apex) <= 0 || clearsBoth(c)) return false;
    return flip(clearsStart(c) ? next(side) : previous(side), clearsBoth);
  }

  /**
   * Replaces a side by the other diagonal of its two triangles, and returns whether it could. If they are not convex
   * together, or the far corner is not clear of the arc, the far triangle first gets a vertex inside that will do.
   */
  function flip(side: number, isClear: (far: Point) => boolean): boolean {
    const [from, to, near] = [indices[side], indices[next(side)], indices[previous(side)]];
    const twin = sides.get(edgeKey(to, from));
    if (twin === undefined) return false;
    let far = indices[previous(twin)];
    const [p, q, r, s] = [from, to, near, far].map(uvOf);
    const sign = area(p, q, r);
    const inner = FAR_FRACTIONS.map((fraction) => beside(p, q, s, fraction)).findIndex(
      (point) => sign * area(p, point, r) > 0 && sign * area(q, r, point) > 0 && isClear(point),
    );
    if (inner < 0) return false;
    const end = indices.length;
    if (inner > 0) {
      const [u, v] = beside(p, q, s, FAR_FRACTIONS[inner]);
      const vertex = mesh.addVertex(surface.pointAt(u, v), scale(surface.normalAt(u, v), reversed ? -1 : 1), u, v);
      indices.push(from, far, vertex, far, to, vertex);
      indices[previous(twin)] = far = vertex;
    }
    sides.delete(edgeKey(from, to));
    sides.delete(edgeKey(to, from));
    indices[next(side)] = far;
    indices[next(twin)] = near;
    [side, next(side), twin, next(twin), previous(twin)].forEach(register);
    for (let added = end; added < indices.length; added++) register(added);
    return true;
  }

  for (let sweep = 0, hasFlipped = true; hasFlipped && sweep < MAX_SWEEPS; sweep++) {
    hasFlipped = false;
    for (const arc of arcs) if (clear(arc)) hasFlipped = true;
  }
}
