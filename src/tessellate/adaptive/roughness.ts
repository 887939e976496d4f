/** How far a surface strays from the cubics that its points and normals suggest. */
import type { Probes } from './sample-grid.js';

/** For each probe line, the nearest line on one side that is not at the same place. The outermost lines have none. */
function neighbours(places: readonly number[], step: number): number[] {
  const found = [];
  for (let i = 0; i < places.length; i++) found.push(i + (places[i + step] === places[i] ? 2 : 1) * step);
  return found;
}

/**
 * For each inner probe, how far it is from the cubic through the probes on either side of it that is tangent to the
 * surface at both. Of the two diagonals it takes the worse.
 */
export function roughness({ u, v, positions, normals }: Probes): number[] {
  const width = u.places.length;
  const [left, right] = [neighbours(u.places, -1), neighbours(u.places, 1)];
  const [down, up] = [neighbours(v.places, -1), neighbours(v.places, 1)];
  const miss = (a: number, m: number, b: number): number => {
    // prettier-ignore
    const x = positions[b] - positions[a], y = positions[b + 1] - positions[a + 1], z = positions[b + 2] - positions[a + 2],
      mx = positions[m] - positions[a], my = positions[m + 1] - positions[a + 1], mz = positions[m + 2] - positions[a + 2],
      nx = normals[m], ny = normals[m + 1], nz = normals[m + 2];
    // Heights are taken along the middle probe's normal.
    const rise = x * nx + y * ny + z * nz;
    const lift = mx * nx + my * ny + mz * nz;
    const t = (mx * x + my * y + mz * z - lift * rise) / (x * x + y * y + z * z - rise * rise);
    const start =
      (x * normals[a] + y * normals[a + 1] + z * normals[a + 2]) /
      (nx * normals[a] + ny * normals[a + 1] + nz * normals[a + 2]);
    const end =
      (x * normals[b] + y * normals[b + 1] + z * normals[b + 2]) /
      (nx * normals[b] + ny * normals[b + 1] + nz * normals[b + 2]);
    // A probe far from the middle tells little about the middle.
    return Math.abs(lift - t * rise - t * (1 - t) * (end * t - start * (1 - t))) / (4 * t * (1 - t)) ** 2;
  };
  const misses = [];
  for (let j = 0; j < v.places.length; j++) {
    for (let i = 0; i < width; i++) {
      const inner = left[i] >= 0 && right[i] < width && down[j] >= 0 && up[j] < v.places.length;
      const middle = 3 * (j * width + i);
      misses.push(
        inner
          ? Math.max(
              miss(3 * (down[j] * width + left[i]), middle, 3 * (up[j] * width + right[i])),
              miss(3 * (down[j] * width + right[i]), middle, 3 * (up[j] * width + left[i])),
            )
          : 0,
      );
    }
  }
  return misses;
}
