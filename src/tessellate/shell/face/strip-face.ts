/**
 * Meshes the commonest faces of machined parts as one strip of triangles, with no samples and no triangulator: convex
 * faces on planes, and bands on cylinders and cones. The strip joins the two chains of a monotone polygon, as in Garey
 * and others, "Triangulating a simple polygon", 1978. Any face for which that fails is left to the general mesher.
 */
import type { Vector3D } from '../../../base/types.js';
import { sortedUnique } from '../../../math/sorted.js';
import { cross, dot, length, normalize, subtract, vectorAt } from '../../../math/vector.js';
import { evaluateSurface } from '../../../nurbs/evaluate/derivatives.js';
import type { Plane } from '../../../nurbs/shell/plane.js';
import type { Surface } from '../../../nurbs/surface.js';
import { cubicPeak } from '../../adaptive/hermite-bound.js';
import { next } from '../../cdt/half-edges.js';
import { MAX_ANGLE, MAX_TRIM_SNAP, MIN_STRIP_SINE, PLANNED_TRIANGLE_DEVIATION } from '../../error-budget.js';
import { U, type Direction } from '../../knots.js';
import { parameterOf, splitAtLevels, widestGap, type BoundaryChord } from '../face-boundary.js';
import { FaceMesh } from '../face-mesh.js';

/** The least cosine between two normals of one triangle. */
const MIN_COSINE = /* @__PURE__ */ Math.cos(MAX_ANGLE.tolerance);

/** The position, dv and du, at offsets 0, 3 and 6. */
const derivatives = /* @__PURE__ */ new Float64Array(12);

/** Returns triangles, as indices of a polygon's corners, that take the corners in ascending order of their keys. */
function zip(keys: readonly number[]): number[] {
  const count = keys.length;
  const triangles = [];
  let forward = keys.reduce((least, key, i) => (key < keys[least] ? i : least), 0);
  let backward = forward;
  for (let step = 0; step < count - 1; step++) {
    const following = (forward + 1) % count;
    const previous = (backward + count - 1) % count;
    const goesForward = keys[following] <= keys[previous];
    if (step > 0) triangles.push(backward, forward, goesForward ? following : previous);
    if (goesForward) forward = following;
    else backward = previous;
  }
  return triangles;
}

/** Whether corners a, b and c of the polygon turn left in the parameter plane, by clearly more than rounding. */
function turnsLeft(chords: readonly BoundaryChord[], a: number, b: number, c: number): boolean {
  const p = chords[a].from.onSurface;
  const q = chords[b].from.onSurface;
  const r = chords[c].from.onSurface;
  const rising = (q.u - p.u) * (r.v - q.v);
  const falling = (q.v - p.v) * (r.u - q.u);
  return rising - falling > MIN_STRIP_SINE * (Math.abs(rising) + Math.abs(falling));
}

/** Whether a triangle has area in space, and faces the same way as the normals at its corners. */
function facesNormals(
  chords: readonly BoundaryChord[],
  normals: readonly Vector3D[],
  a: number,
  b: number,
  c: number,
): boolean {
  const ab = normalize(subtract(chords[b].from.position, chords[a].from.position));
  const ac = normalize(subtract(chords[c].from.position, chords[a].from.position));
  const normal = cross(ab, ac);
  const least = Math.min(dot(normal, normals[a]), dot(normal, normals[b]), dot(normal, normals[c]));
  return least > MIN_STRIP_SINE && least > MIN_COSINE * length(normal);
}

/** Returns the strip over the corners in order of a parameter, unless one of its triangles is inverted or has no area. */
function stripMesh(
  chords: readonly BoundaryChord[],
  direction: Direction,
  normals: readonly Vector3D[],
): FaceMesh | undefined {
  const triangles = zip(chords.map(({ from }) => parameterOf(from, direction)));
  const mesh = new FaceMesh();
  chords.forEach((chord, i) =>
    mesh.addVertex(chord.from.position, normals[i], chord.from.onSurface.u, chord.from.onSurface.v),
  );
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i];
    const b = triangles[i + 1];
    const c = triangles[i + 2];
    if (!turnsLeft(chords, a, b, c)) return undefined;
    if (mesh.addTriangle(a, b, c) && !facesNormals(chords, normals, a, b, c)) return undefined;
  }
  // A triangle with two corners at a cone's apex is left out, so another may have its side.
  const isComplete = mesh.indices.length === triangles.length;
  chords.forEach((chord, i) => mesh[isComplete ? 'addChord' : 'addOrphanedChord'](i, (i + 1) % chords.length, chord));
  return mesh;
}

/** Meshes a face on a plane, if its one loop is convex. */
export function flatStrip({ du, dv }: Plane, chords: readonly BoundaryChord[]): FaceMesh | undefined {
  const count = chords.length;
  if (count < 3 || !chords.every((_, i) => turnsLeft(chords, i, (i + 1) % count, (i + 2) % count))) return undefined;
  return stripMesh(chords, U, new Array<Vector3D>(count).fill(normalize(cross(du, dv))));
}

/** Returns the height of the surface over a side of a triangle, from the cubic that the normals at its ends define. */
function sideDeviation(side: Vector3D, startNormal: Vector3D, endNormal: Vector3D): number {
  const startSlope = -dot(side, startNormal);
  const endSlope = dot(side, endNormal);
  return cubicPeak(startSlope + endSlope, startSlope - endSlope) / 8;
}

/** Gives a side that lies in a cone's apex a point for each ruling that has a vertex at its other end. */
function splitAtApex(surface: Surface, profile: Direction, chords: readonly BoundaryChord[]): BoundaryChord[] {
  const levels = sortedUnique(chords.map(({ from }) => parameterOf(from, profile)));
  const [start, end] = profile === U ? surface.uDomain : surface.vDomain;
  const margin = MAX_TRIM_SNAP * (end - start);
  return chords.flatMap((chord) => (chord.side.division ? chord : splitAtLevels([chord], profile, levels, margin)));
}

/**
 * Meshes a face on a cylinder or a cone, if its one loop needs no vertices inside. Such a surface bends only one way,
 * so a triangle is farthest from it along one of its sides.
 *
 * @param profile - The direction in which the surface bends.
 */
export function ruledStrip(
  surface: Surface,
  profile: Direction,
  chords: readonly BoundaryChord[],
  limit: number,
): FaceMesh | undefined {
  if (chords.length < 3) return undefined;
  if (chords.some(({ side }) => !side.division)) chords = splitAtApex(surface, profile, chords);
  // The normal is constant along a ruling, and is taken from its middle because an end may be the apex.
  const [start, end] = profile === U ? surface.vDomain : surface.uDomain;
  const middle = (start + end) / 2;
  const normals = chords.map(({ from: { onSurface } }) => {
    evaluateSurface(
      surface,
      profile === U ? onSurface.u : middle,
      profile === U ? middle : onSurface.v,
      1,
      derivatives,
    );
    return normalize(cross(vectorAt(derivatives, 6), vectorAt(derivatives, 3)));
  });
  const mesh = stripMesh(chords, profile, normals);
  const accepted = PLANNED_TRIANGLE_DEVIATION * limit - widestGap(chords);
  const isNear = (a: number, i: number, indices: readonly number[]): boolean => {
    const b = indices[next(i)];
    const side = subtract(chords[b].from.onSurface, chords[a].from.onSurface);
    return dot(normals[a], normals[b]) > MIN_COSINE && sideDeviation(side, normals[a], normals[b]) <= accepted;
  };
  return mesh?.indices.every(isNear) ? mesh : undefined;
}
