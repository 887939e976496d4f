/**
 * Measures how far a surface deviates from the cubic Hermite curves that its samples and their normals define. Where
 * that residual is small, the Hermite bound can be trusted.
 */
import { allocate } from '../arena.js';
import type { SampleGrid } from './sample-grid.js';

/**
 * Returns the nearest line before (`step` −1) or after (1) each line that does not coincide with it, even out of range.
 */
function distinctNeighbours(coordinates: readonly number[], step: number): number[] {
  return coordinates.map((x, i) => (coordinates[i + step] === x ? i + 2 * step : i + step));
}

/**
 * Returns the distance of the sample at offset `m` from the cubic that joins the samples at `a` and `b`, and is tangent
 * to the surface at both. Heights are measured along the normal at `m`.
 */
// prettier-ignore
function residual({ positions, normals }: SampleGrid, a: number, m: number, b: number): number {
  const x = positions[b] - positions[a], y = positions[b + 1] - positions[a + 1],
    z = positions[b + 2] - positions[a + 2];
  const mx = positions[m] - positions[a], my = positions[m + 1] - positions[a + 1],
    mz = positions[m + 2] - positions[a + 2];
  const nx = normals[m], ny = normals[m + 1], nz = normals[m + 2];
  const endHeight = x * nx + y * ny + z * nz;
  const middleHeight = mx * nx + my * ny + mz * nz;
  // This is the fraction of the chord at which the middle sample lies, as seen along its normal.
  const t = (mx * x + my * y + mz * z - middleHeight * endHeight) / (x * x + y * y + z * z - endHeight * endHeight);
  const startSlope = (x * normals[a] + y * normals[a + 1] + z * normals[a + 2]) /
    (nx * normals[a] + ny * normals[a + 1] + nz * normals[a + 2]);
  const endSlope = (x * normals[b] + y * normals[b + 1] + z * normals[b + 2]) /
    (nx * normals[b] + ny * normals[b + 1] + nz * normals[b + 2]);
  const difference = middleHeight - t * endHeight - t * (1 - t) * (endSlope * t - startSlope * (1 - t));
  // The error of Hermite interpolation goes as t²(1 − t)², so this scales it to its peak.
  return Math.abs(difference) / (4 * t * (1 - t)) ** 2;
}

/** Returns the residual at each sample, over the worse of the two diagonals through it. It is 0 on the borders. */
export function hermiteResiduals(samples: SampleGrid): Float64Array {
  const xs = samples.u.coordinates;
  const ys = samples.v.coordinates;
  const [left, right] = [distinctNeighbours(xs, -1), distinctNeighbours(xs, 1)];
  const [below, above] = [distinctNeighbours(ys, -1), distinctNeighbours(ys, 1)];
  const width = xs.length;
  const residuals = allocate(Float64Array, width * ys.length);
  for (let j = 0; j < ys.length; j++) {
    if (below[j] < 0 || above[j] >= ys.length) continue;
    for (let i = 0; i < width; i++) {
      if (left[i] < 0 || right[i] >= width) continue;
      const middle = 3 * (j * width + i);
      residuals[j * width + i] = Math.max(
        residual(samples, 3 * (below[j] * width + left[i]), middle, 3 * (above[j] * width + right[i])),
        residual(samples, 3 * (below[j] * width + right[i]), middle, 3 * (above[j] * width + left[i])),
      );
    }
  }
  return residuals;
}
