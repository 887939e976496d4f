/** Measurements of meshes against exact shapes. They share nothing with the mesher but the kernel's evaluation. */

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const norm = (a) => Math.sqrt(dot(a, a));
const listed = ({ x, y, z }) => [x, y, z];
const clamp = (t, [start, end]) => Math.min(end, Math.max(start, t));
export const tripleAt = (values, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]];

export const triangleCount = (mesh) => mesh.indices.length / 3;

/** Each triangle's vertex numbers, corners, parameters, and normal with the length of twice its area. */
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

/** The distance from `p` to a point of the surface that Gauss–Newton steps find from (u, v): never too small. */
function distanceToSurface(surface, p, u, v, enough) {
  let best = norm(minus(p, listed(surface.pointAt(u, v))));
  for (let i = 0; i < 30 && best > enough; i++) {
    const [[here, byV], [byU]] = surface.derivativesAt(u, v, 1).map((row) => row.map(listed));
    const gap = minus(p, here);
    const [E, F, G] = [dot(byU, byU), dot(byU, byV), dot(byV, byV)];
    const [a, b] = [dot(gap, byU), dot(gap, byV)];
    const steps = [
      [(a * G - b * F) / (E * G - F * F), (b * E - a * F) / (E * G - F * F)],
      [a / E, 0],
      [0, b / G],
    ];
    const before = best;
    for (const [du, dv] of steps) {
      for (let share = 1; share > 0.01 && best > 0.999 * before; share /= 3) {
        const [s, t] = [clamp(u + share * (du || 0), surface.uDomain), clamp(v + share * (dv || 0), surface.vDomain)];
        const distance = norm(minus(p, listed(surface.pointAt(s, t))));
        if (distance < best) [best, u, v] = [distance, s, t];
      }
    }
    if (best > 0.999 * before) break;
  }
  return best;
}

/** Barycentric coordinates on a lattice of `steps`, without the corners. */
function lattice(steps) {
  const shares = [];
  for (let i = 0; i < steps; i++) {
    for (let j = 0; j < steps && i + j <= steps; j++)
      if (i + j > 0) shares.push([i, j, steps - i - j].map((n) => n / steps));
  }
  return shares;
}

const blend = (points, [a, b, c]) => points[0].map((_, k) => a * points[0][k] + b * points[1][k] + c * points[2][k]);

/** The greatest distance from sampled points of the mesh to the surface. Distances under `floor` are not refined. */
export function meshToSurface(surface, mesh, steps = 4, floor = 0) {
  const shares = [...lattice(steps), [1 / 3, 1 / 3, 1 / 3]];
  let worst = floor;
  for (const { corners, uvs } of trianglesOf(mesh)) {
    for (const share of shares) {
      const p = blend(corners, share);
      let distance = Infinity;
      // A search can stall beside a pole or a crease, so it has other starts to try.
      for (const start of [share, ...shares]) {
        const [u, v] = blend(uvs, start);
        distance = Math.min(
          distance,
          distanceToSurface(surface, p, clamp(u, surface.uDomain), clamp(v, surface.vDomain), worst),
        );
        if (distance <= worst) break;
      }
      worst = Math.max(worst, distance);
    }
  }
  return worst;
}

/** The greatest distance from `points` to the mesh. Distances under `floor` are not refined. */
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
      const reach = radius + Math.min(nearest, 4 * worst || Infinity);
      if ((p[0] - centre[0]) ** 2 + (p[1] - centre[1]) ** 2 + (p[2] - centre[2]) ** 2 > reach * reach) continue;
      nearest = Math.min(nearest, distanceToTriangle(p, triangles[i]));
      if (nearest <= worst) last = i;
    }
    worst = Math.max(worst, nearest);
  }
  return worst;
}

/** About `count` parameters that cover every span. */
export function throughSpans(knots, [start, end], count) {
  const breaks = [...new Set(knots)].filter((t) => t >= start && t <= end);
  const steps = Math.max(3, Math.ceil(count / (breaks.length - 1)));
  const inSpan = (to, i) => Array.from({ length: steps }, (_, k) => breaks[i] + ((to - breaks[i]) * k) / steps);
  return [...breaks.slice(1).flatMap(inSpan), end];
}

/** Points of the surface: a grid of those that `keeps` accepts, and more along its trim curves. */
export function surfacePoints(surface, count, keeps = () => true) {
  const { uKnots, vKnots, uDomain, vDomain } = surface;
  const us = throughSpans(uKnots, uDomain, count);
  const grid = throughSpans(vKnots, vDomain, count).flatMap((v) => us.map((u) => [u, v]));
  const edges = surface.trimLoops
    .flatMap(({ trimCurves }) => trimCurves)
    .flatMap((curve) => throughSpans(curve.knots, curve.domain, 2 * count).map((t) => curve.pointAt(t)))
    .map(({ x, y }) => [clamp(x, uDomain), clamp(y, vDomain)]);
  return [...grid, ...edges].filter(([u, v]) => keeps(u, v)).map(([u, v]) => listed(surface.pointAt(u, v)));
}

/** The edges, as pairs of points, that have no partner running the other way once equal points are welded. */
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
