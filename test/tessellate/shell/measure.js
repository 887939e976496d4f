/** Measurements of a shell's mesh. Vertices count as one only where their positions are equal. */
import { meshToSurface, pointsToMesh, surfacePoints, tripleAt } from '../measure.js';

/** How many edges lack a twin in the opposite direction, and how many have more than two triangles. */
export function edgeFaults({ positions, indices }) {
  const ids = new Map();
  const welded = Array.from({ length: positions.length / 3 }, (_, i) => {
    const key = tripleAt(positions, i).join();
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key);
  });
  const uses = new Map();
  indices.forEach((vertex, i) => {
    const [a, b] = [welded[vertex], welded[indices[i % 3 === 2 ? i - 2 : i + 1]]];
    const key = Math.min(a, b) * ids.size + Math.max(a, b);
    if (!uses.has(key)) uses.set(key, [0, 0]);
    uses.get(key)[a < b ? 0 : 1]++;
  });
  const counts = [...uses.values()];
  return {
    open: counts.filter(([forward, backward]) => forward !== backward).length,
    nonManifold: counts.filter(([forward, backward]) => forward + backward > 2).length,
  };
}

/** The triangles of one face. */
export function faceMesh(mesh, face) {
  return { ...mesh, indices: mesh.indices.subarray(3 * mesh.faceStarts[face], 3 * mesh.faceStarts[face + 1]) };
}

/** For each of the sewn surfaces, the greater of its two distances from its triangles, as a fraction of `tolerance`. */
export function deviationRatios(surfaces, mesh, tolerance, count = 12) {
  return surfaces.map((surface, face) => {
    const part = faceMesh(mesh, face);
    const fromMesh = meshToSurface(surface, part, 2, 0.9 * tolerance);
    return pointsToMesh(surfacePoints(surface, count), part, fromMesh) / tolerance;
  });
}
