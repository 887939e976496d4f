/**
 * The sizing field says how many segments each cell of the sample grid needs. It estimates the fundamental forms by
 * finite differences, and uses the fact that a chord deviates by an eighth of the second difference along it. See
 * Filip, Magedson and Markot, "Surface algorithms using bounds on derivatives", 1986.
 */
import { clamp } from '../../math/scalar.js';
import { allocate } from '../arena.js';
import { MIN_DIAGONAL_SKEW, PLANNED_TRIANGLE_DEVIATION, PLANNED_TRIANGLE_LENGTH } from '../error-budget.js';
import { segmentsForAngle, type Tolerances } from '../tolerances.js';
import { hermiteResiduals } from './hermite-residual.js';
import type { SampleGrid } from './sample-grid.js';
import type { MeshRegion } from './task.js';

/** The values of the cells, with u varying fastest. A pair holds the value for u and then that for v. */
export interface SizingField {
  /** A pair for each cell: the segments that each direction needs, whatever the other gets. */
  readonly axialDensities: Float64Array;
  /** A pair (a, b) for each cell. With p × q segments, its diagonals keep the tolerances if (a/p)² + (b/q)² ≤ 1. */
  readonly diagonalDensities: Float64Array;
  /** A pair for each cell: the factors on x and y that make well-shaped triangles equilateral. */
  readonly metricScales: Float64Array;
  /** For each cell, −1 if its rising diagonal is the better one, 1 if its falling diagonal is, and 0 if it is empty. */
  readonly preferredDiagonals: Int8Array;
  /** For each cell, the greatest Hermite residual at its corners. It is 0 under the `length` method. */
  readonly residuals: Float64Array;
}

/** A cell's twist is divided between u and v in a ratio within this factor of 1, so that neither gets all of it. */
const MAX_TWIST_ASPECT = 1e4;

/** Sets the values of one cell, apart from its residual, from the samples at its four corners. */
function sizeCell(field: SizingField, samples: SampleGrid, tolerances: Tolerances, column: number, row: number): void {
  const { u, v, positions, normals } = samples;
  const rowSize = 3 * u.coordinates.length;

  // E, F, G and L, M, N are the first and second fundamental forms, with the sides of the cell as unit steps.
  // prettier-ignore
  let E = 0, F = 0, G = 0, L = 0, M = 0, N = 0, uAngleSquared = 0, vAngleSquared = 0;
  for (let at = row * rowSize + 3 * column, end = at + 3; at < end; at++) {
    const rising = (positions[at + rowSize + 3] - positions[at]) / 2;
    const falling = (positions[at + 3] - positions[at + rowSize]) / 2;
    const normalRising = (normals[at + rowSize + 3] - normals[at]) / 2;
    const normalFalling = (normals[at + 3] - normals[at + rowSize]) / 2;
    // prettier-ignore
    const pu = rising + falling, pv = rising - falling,
      nu = normalRising + normalFalling, nv = normalRising - normalFalling;
    E += pu * pu;
    F += pu * pv;
    G += pv * pv;
    L += pu * nu;
    M += (pu * nv + pv * nu) / 2;
    N += pv * nv;
    uAngleSquared += nu * nu;
    vAngleSquared += nv * nv;
  }
  // prettier-ignore
  const uLength = Math.sqrt(E), uBend = Math.abs(L), uAngle = Math.sqrt(uAngleSquared);
  // prettier-ignore
  const vLength = Math.sqrt(G), vBend = Math.abs(N), vAngle = Math.sqrt(vAngleSquared);

  // On a saddle the two bends partly cancel along a diagonal. Elsewhere they add, and the better diagonal
  // offsets some of the twist.
  const isSaddle = L * N < 0;
  const bendFactor = isSaddle ? 0.5 : 1;
  const twist = Math.max(0, Math.abs(M) - (isSaddle ? 0 : Math.sqrt(L * N)));
  const sideRatio = uLength / vLength;
  const bestAspect = Math.sqrt((uBend + twist * sideRatio) / (vBend + twist / sideRatio)) || 1;
  const aspect = clamp(bestAspect, 1 / MAX_TWIST_ASPECT, MAX_TWIST_ASPECT);

  const perBend = 1 / (8 * PLANNED_TRIANGLE_DEVIATION * tolerances.maxDeviation);
  const perLength = 1 / (PLANNED_TRIANGLE_LENGTH * tolerances.maxEdgeLength);
  const uDiagonal = Math.max(Math.sqrt((bendFactor * uBend + twist * aspect) * perBend), uLength * perLength);
  const vDiagonal = Math.max(Math.sqrt((bendFactor * vBend + twist / aspect) * perBend), vLength * perLength);
  const uAxial = Math.max(Math.sqrt(uBend * perBend), segmentsForAngle(tolerances, uAngle, (uAngle * uLength) / 8));
  const vAxial = Math.max(Math.sqrt(vBend * perBend), segmentsForAngle(tolerances, vAngle, (vAngle * vLength) / 8));

  const cell = row * (u.coordinates.length - 1) + column;
  field.axialDensities[2 * cell] = uAxial;
  field.axialDensities[2 * cell + 1] = vAxial;
  field.diagonalDensities[2 * cell] = uDiagonal;
  field.diagonalDensities[2 * cell + 1] = vDiagonal;

  // A small term for the length keeps the metric from vanishing where the surface is flat.
  const perSize = 1 / (u.length + v.length || 1);
  const width = u.coordinates[column + 1] - u.coordinates[column];
  const height = v.coordinates[row + 1] - v.coordinates[row];
  field.metricScales[2 * cell] = (Math.max(uAxial, Math.SQRT2 * uDiagonal) + uLength * perSize) / width;
  field.metricScales[2 * cell + 1] = (Math.max(vAxial, Math.SQRT2 * vDiagonal) + vLength * perSize) / height;

  // The better diagonal is the shorter one under a length limit, and otherwise the one that bends less.
  const skew = perLength > 0 ? F / (uLength * vLength) : (M * Math.sign(L + N)) / (uBend + vBend + Math.abs(M));
  field.preferredDiagonals[cell] = skew > MIN_DIAGONAL_SKEW ? 1 : -1;
}

/** Computes the sizing field. A cell that has no area, or lies wholly outside `region`, needs no segments. */
export function sizingField(samples: SampleGrid, tolerances: Tolerances, region: MeshRegion | null): SizingField {
  const { coordinates: xs, parameters: us } = samples.u;
  const { coordinates: ys, parameters: vs } = samples.v;
  const columns = xs.length - 1;
  const rows = ys.length - 1;
  const field = {
    axialDensities: allocate(Float64Array, 2 * columns * rows),
    diagonalDensities: allocate(Float64Array, 2 * columns * rows),
    metricScales: allocate(Float64Array, 2 * columns * rows),
    preferredDiagonals: allocate(Int8Array, columns * rows),
    residuals: allocate(Float64Array, columns * rows),
  };
  const residuals = tolerances.maxEdgeLength < Infinity ? undefined : hermiteResiduals(samples);
  for (let j = 0, cell = 0; j < rows; j++) {
    // Cells in a row lie on the same side of the trims until a loop passes through one.
    let isInside: boolean | undefined;
    for (let i = 0; i < columns; i++, cell++) {
      if (!(xs[i + 1] > xs[i] && ys[j + 1] > ys[j])) continue;
      sizeCell(field, samples, tolerances, i, j);
      if (residuals) {
        const lower = j * xs.length + i;
        const upper = lower + xs.length;
        field.residuals[cell] = Math.max(
          residuals[lower],
          residuals[lower + 1],
          residuals[upper],
          residuals[upper + 1],
        );
      }
      if (!region) continue;
      if (region.intersectsLoop(us[i], us[i + 1], vs[j], vs[j + 1])) isInside = undefined;
      else isInside ??= region.contains(us[i], vs[j]);
      if (isInside === false) {
        field.axialDensities[2 * cell] = field.axialDensities[2 * cell + 1] = 0;
        field.diagonalDensities[2 * cell] = field.diagonalDensities[2 * cell + 1] = 0;
      }
    }
  }
  return field;
}
