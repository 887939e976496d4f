/** Measurements of meshes against exact shapes. They share nothing with the mesher but the kernel. */
import { closestPoint, isInsideTrim } from 'qd3d/nurbs';

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const norm = (a) => Math.sqrt(dot(a, a));
const toTriple = ({ x, y, z }) => [x, y, z];
const clamp = (t, [start, end]) => Math.min(end, Math.max(start, t));
export const tripleAt = (values, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]];

export const triangleCount = (mesh) => mesh.indices.length / 3;

/** Each triangle's vertex indices, corners, parameters, and normal with the length of twice its area. */
export function trianglesOf({ positions, uvs, indices }) {
  return Array.from({ length: indices.length / 3 }, (_, t) => {
    const ids = tripleAt(indices, t);
    const corners = ids.map((i) => tripleAt(positions, i));
    const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
    return { ids, corners, normal, uvs: ids.map((i) => [uvs[2 * i], uvs[2 * i + 1]]) };
  });
}

export const areaOf = (mesh) => trianglesOf(mesh).reduce((sum, { normal }) => sum + norm(normal) / 2, 0);
export const volumeOf = (mesh) => trianglesOf(mesh).reduce((sum, t) => sum + dot(t.corners[0], t.normal) / 6, 0);

export function longestEdge(mesh) {
  const edges = trianglesOf(mesh).flatMap(({ corners }) => corners.map((a, k) => norm(minus(a, corners[(k + 1) % 3]))));
  return edges.reduce((a, b) => Math.max(a, b), 0);
}

/** How many triangles have no area, or face away from the normal at one of their corners. */
export function flippedCount(mesh) {
  const facing = ({ ids, normal }) => ids.every((i) => dot(normal, tripleAt(mesh.normals, i)) > 0);
  return trianglesOf(mesh).filter((triangle) => !facing(triangle)).length;
}

export function hasUnitNormals({ normals }) {
  for (let i = 0; 3 * i < normals.length; i++) if (!(Math.abs(norm(tripleAt(normals, i)) - 1) < 1e-6)) return false;
  return true;
}

export function distanceToSegment(p, a, b) {
  const [along, to] = [minus(b, a), minus(p, a)];
  const t = clamp(dot(to, along) / dot(along, along) || 0, [0, 1]);
  return norm([to[0] - t * along[0], to[1] - t * along[1], to[2] - t * along[2]]);
}

function distanceToTriangle(p, { corners, normal }) {
  const over = corners.every((a, k) => dot(cross(minus(corners[(k + 1) % 3], a), minus(p, a)), normal) > 0);
  if (over) return Math.abs(dot(minus(p, corners[0]), normal)) / norm(normal);
  return Math.min(...corners.map((a, k) => distanceToSegment(p, a, corners[(k + 1) % 3])));
}

/** Barycentric coordinates on a lattice of `steps`, without the corners. */
function lattice(steps) {
  const fractions = [];
  for (let i = 0; i < steps; i++) {
    for (let j = 0; j < steps && i + j <= steps; j++)
      if (i + j > 0) fractions.push([i, j, steps - i - j].map((n) => n / steps));
  }
  return fractions;
}

const blend = (points, [a, b, c]) => points[0].map((_, k) => a * points[0][k] + b * points[1][k] + c * points[2][k]);

/** The greatest distance from sampled points of the mesh to the trimmed surface, or `floor` if that is more. */
export function meshToSurface(surface, mesh, steps = 4, floor = 0) {
  const fractions = [...lattice(steps), [1 / 3, 1 / 3, 1 / 3]];
  let worst = floor;
  for (const { corners, uvs } of trianglesOf(mesh)) {
    for (const fraction of fractions) {
      const [x, y, z] = blend(corners, fraction);
      const [u, v] = blend(uvs, fraction).map((t, i) => clamp(t, i ? surface.vDomain : surface.uDomain));
      if (norm(minus([x, y, z], toTriple(surface.pointAt(u, v)))) <= worst && isInsideTrim(surface, u, v)) continue;
      worst = Math.max(worst, closestPoint(surface, { x, y, z }).distance);
    }
  }
  return worst;
}

/** The greatest distance from `points` to the mesh, or `floor` if that is more. */
export function pointsToMesh(points, mesh, floor = 0) {
  const triangles = trianglesOf(mesh).map((triangle) => {
    const centre = blend(triangle.corners, [1 / 3, 1 / 3, 1 / 3]);
    return { ...triangle, centre, radius: Math.max(...triangle.corners.map((corner) => norm(minus(corner, centre)))) };
  });
  let worst = floor;
  let last = 0;
  for (const p of points) {
    let nearest = Infinity;
    for (let k = 0; k < triangles.length && nearest > worst; k++) {
      const i = (last + k) % triangles.length;
      const { centre, radius } = triangles[i];
      const searchRadius = radius + Math.min(nearest, 4 * worst || Infinity);
      if ((p[0] - centre[0]) ** 2 + (p[1] - centre[1]) ** 2 + (p[2] - centre[2]) ** 2 > searchRadius * searchRadius)
        continue;
      nearest = Math.min(nearest, distanceToTriangle(p, triangles[i]));
      if (nearest <= worst) last = i;
    }
    worst = Math.max(worst, nearest);
  }
  return worst;
}

/** About `count` parameters that cover every span, and `crowded` more towards each end of each, where heavy weights act. */
export function spanParameters(knots, [start, end], count, crowded = 0) {
  const breaks = [...new Set(knots)].filter((t) => t >= start && t <= end);
  const steps = Math.max(3, Math.ceil(count / (breaks.length - 1)));
  const near = Array.from({ length: crowded }, (_, k) => 2 ** -(k + 1) / steps);
  const fractions = [
    ...Array.from({ length: steps }, (_, k) => k / steps),
    ...near,
    ...near.map((fraction) => 1 - fraction),
  ];
  fractions.sort((a, b) => a - b);
  return [
    ...breaks.slice(1).flatMap((to, i) => fractions.map((fraction) => breaks[i] + (to - breaks[i]) * fraction)),
    end,
  ];
}

/** Points of the trimmed surface: a grid, and more along its trim curves. */
export function surfacePoints(surface, count, crowded) {
  const { uKnots, vKnots, uDomain, vDomain } = surface;
  const us = spanParameters(uKnots, uDomain, count, crowded);
  const grid = spanParameters(vKnots, vDomain, count, crowded).flatMap((v) => us.map((u) => [u, v]));
  const edges = surface.trimLoops
    .flatMap(({ trimCurves }) => trimCurves)
    .flatMap((curve) => spanParameters(curve.knots, curve.domain, count).map((t) => curve.pointAt(t)))
    .map(({ x, y }) => [clamp(x, uDomain), clamp(y, vDomain)]);
  return [...grid, ...edges]
    .filter(([u, v]) => isInsideTrim(surface, u, v))
    .map(([u, v]) => toTriple(surface.pointAt(u, v)));
}

/** The greater of the two distances between a surface and its mesh, as a fraction of `tolerance`, and at least 0.9. */
export function deviationRatio(surface, mesh, tolerance, { steps = 3, count = 40, crowded = 0 } = {}) {
  const fromMesh = meshToSurface(surface, mesh, steps, 0.9 * tolerance);
  return pointsToMesh(surfacePoints(surface, count, crowded), mesh, fromMesh) / tolerance;
}

/** The greater of the two distances between a curve and its polyline. */
export function curveDeviation(curve, { positions, parameters }, crowded = 0) {
  const ts = spanParameters(curve.knots, curve.domain, 8 * parameters.length, crowded);
  let worst = 0;
  for (let i = 1, k = 0; i < parameters.length; i++) {
    const [a, b] = [tripleAt(positions, i - 1), tripleAt(positions, i)];
    const inside = Array.from(
      { length: 7 },
      (_, n) => parameters[i - 1] + ((parameters[i] - parameters[i - 1]) * n) / 7,
    );
    while (ts[k] <= parameters[i]) inside.push(ts[k++]);
    // An arc that joins the ends of a chord, and stays near it, also passes near every point of it.
    for (const t of inside) worst = Math.max(worst, distanceToSegment(toTriple(curve.pointAt(t)), a, b));
  }
  return worst;
}

/** The edges, as pairs of points, that have no twin in the opposite direction once equal points are welded. */
export function openEdges(meshes, quantum = 1e-9) {
  const key = (p) => p.map((value) => Math.round(value / quantum + 0.318)).join();
  const open = new Map();
  for (const { corners } of meshes.flatMap(trianglesOf)) {
    corners.forEach((a, k) => {
      const b = corners[(k + 1) % 3];
      const [forward, backward] = [`${key(a)} ${key(b)}`, `${key(b)} ${key(a)}`];
      if (open.get(backward)?.length) open.get(backward).pop();
      else open.set(forward, [...(open.get(forward) ?? []), [a, b]]);
    });
  }
  return [...open.values()].flat();
}
