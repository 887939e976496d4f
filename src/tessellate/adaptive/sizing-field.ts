/** How many segments each cell of the probe grid needs, from the differences of its points and normals. */
import { clamp } from '../../math/scalar.js';
import type { TrimRegion } from '../../nurbs/trim/region.js';
import { turnDemand, type Goal } from '../tolerances.js';
import type { Probes } from './sample-grid.js';
import { roughness } from './roughness.js';
import { scratch } from '../cdt/scratch.js';

/** The share of the tolerance, and of the longest edge, that cells are planned for, so that few fail their check. */
const PLANNED_ERROR = 0.84;
const PLANNED_LENGTH = 0.95;

/**
 * The numbers of a cell, each for u and then v. A direction needs `ALONE` segments whatever the other gets. With p
 * and q segments, the diagonals also need (JOINT u / p)² + (JOINT v / q)² ≤ 1. `SCALE` turns the plane into one where
 * good triangles are round, and the sign of `LEAN` tells the better diagonal.
 */
export const ALONE = 0;
export const JOINT = 2;
export const SCALE = 4;
export const LEAN = 6;
/** The greatest roughness at the cell's corners. */
export const ROUGHNESS = 7;
export const CELL = 8;

/** The cells, u fastest. One that is trimmed away needs no segments. */
export function densities(probes: Probes, goal: Goal, region: TrimRegion | null): Float64Array {
  const { u, v, positions, normals } = probes;
  const misses = goal.length < Infinity ? undefined : roughness(probes);
  const columns = u.places.length - 1;
  const rows = v.places.length - 1;
  const cells = scratch(Float64Array, CELL * columns * rows);
  const perError = 1 / (8 * PLANNED_ERROR * goal.tolerance);
  const perLength = 1 / (PLANNED_LENGTH * goal.length);
  const perSize = 1 / (u.length + v.length || 1);
  const up = 3 * columns + 3;
  for (let j = 0, at = 0; j < rows; j++) {
    const height = v.places[j + 1] - v.places[j];
    let kept: boolean | undefined;
    for (let i = 0; i < columns; i++, at += CELL) {
      const width = u.places[i + 1] - u.places[i];
      if (!(width > 0 && height > 0)) continue;
      // The first and second fundamental forms, and how far the normal turns, over one cell.
      // prettier-ignore
      let E = 0, F = 0, G = 0, L = 0, M = 0, N = 0, uTurn = 0, vTurn = 0;
      for (let p = j * up + 3 * i, end = p + 3; p < end; p++) {
        const rising = (positions[p + up + 3] - positions[p]) / 2;
        const falling = (positions[p + 3] - positions[p + up]) / 2;
        const risingTurn = (normals[p + up + 3] - normals[p]) / 2;
        const fallingTurn = (normals[p + 3] - normals[p + up]) / 2;
        // prettier-ignore
        const pu = rising + falling, pv = rising - falling, nu = risingTurn + fallingTurn, nv = risingTurn - fallingTurn;
        E += pu * pu;
        F += pu * pv;
        G += pv * pv;
        L += pu * nu;
        M += (pu * nv + pv * nu) / 2;
        N += pv * nv;
        uTurn += nu * nu;
        vTurn += nv * nv;
      }
      // prettier-ignore
      const uLength = Math.sqrt(E), vLength = Math.sqrt(G), uBend = Math.abs(L), vBend = Math.abs(N);
      uTurn = Math.sqrt(uTurn);
      vTurn = Math.sqrt(vTurn);
      // On a saddle the two bends cancel along a diagonal. Elsewhere they add, and the better diagonal hides some twist.
      const saddle = L * N < 0;
      const twist = Math.max(0, Math.abs(M) - (saddle ? 0 : Math.sqrt(L * N)));
      const shape = uLength / vLength;
      const aspect = clamp(Math.sqrt((uBend + twist * shape) / (vBend + twist / shape)) || 1, 1e-4, 1e4);
      const uTwist = twist * aspect;
      const vTwist = twist / aspect;
      const share = saddle ? 0.5 : 1;
      const uJoint = Math.max(Math.sqrt((share * uBend + uTwist) * perError), uLength * perLength);
      const vJoint = Math.max(Math.sqrt((share * vBend + vTwist) * perError), vLength * perLength);
      const uAlone = Math.max(Math.sqrt(uBend * perError), turnDemand(goal, uTurn, (uTurn * uLength) / 8));
      const vAlone = Math.max(Math.sqrt(vBend * perError), turnDemand(goal, vTurn, (vTurn * vLength) / 8));
      cells[at + SCALE] = (Math.max(uAlone, Math.SQRT2 * uJoint) + uLength * perSize) / width;
      cells[at + SCALE + 1] = (Math.max(vAlone, Math.SQRT2 * vJoint) + vLength * perSize) / height;
      const lean = perLength > 0 ? F / (uLength * vLength) : (M * Math.sign(L + N)) / (uBend + vBend + Math.abs(M));
      cells[at + LEAN] = lean > 0.02 ? 1 : -1;
      const k = j * (columns + 1) + i;
      if (misses)
        cells[at + ROUGHNESS] = Math.max(misses[k], misses[k + 1], misses[k + columns + 1], misses[k + columns + 2]);

      if (region) {
        const crossed = region.intersectsLoop(
          u.parameters[i],
          u.parameters[i + 1],
          v.parameters[j],
          v.parameters[j + 1],
        );
        kept = crossed ? undefined : (kept ?? region.contains(u.parameters[i], v.parameters[j]));
        if (kept === false) continue;
      }
      cells[at + ALONE] = uAlone;
      cells[at + ALONE + 1] = vAlone;
      cells[at + JOINT] = uJoint;
      cells[at + JOINT + 1] = vJoint;
    }
  }
  return cells;
}
