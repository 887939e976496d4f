/** The check of a triangle by its corners alone. */
import type { Goal } from '../tolerances.js';
import { CREASES, POSITION, ROUGH, STEPS } from '../cdt/vertices.js';

/** The share of the tolerance that measured points may use. The rest is for what lies between them. */
export const ACCEPTED = 0.94;
/** How much higher than at its middle a dome or a ridge may be. */
export const OFF_MIDDLE = 1.1;
/** A triangle may pass on its normals alone if it faces this well, and reaches at most this many pairs of probe cells. */
export const PLAIN_FACING = 0.9;
const PLAIN_REACH = 1.6;
/** How many times the roughness that the probes found is allowed for. */
const DOUBT = 1.5;

/** The largest size of (1 − s²)(even + odd s), from -1 to 1. */
export function peak(even: number, odd: number): number {
  const place = odd / (Math.abs(even) + Math.sqrt(even * even + 3 * odd * odd) + 1e-300);
  return (1 - place * place) * (Math.abs(even) + odd * place);
}

/** Whether the peak is below `limit`. A simple bound settles most cases. */
function isBelow(even: number, odd: number, limit: number): boolean {
  return Math.abs(even) + 0.385 * Math.abs(odd) < limit || peak(even, odd) < limit;
}

/** The range of one of the vertices' numbers over a triangle. */
function spread(data: Float64Array, a: number, b: number, c: number): number {
  return (Math.abs(data[a] - data[b]) + Math.abs(data[b] - data[c]) + Math.abs(data[c] - data[a])) / 2;
}

export function meetsCrease(data: Float64Array, a: number, b: number, c: number): boolean {
  return data[a + CREASES] + data[b + CREASES] + data[c + CREASES] > 0;
}

/**
 * Most triangles pass without a new sample. Over a small one the surface is nearly the cubic that the corners'
 * normals give, and the probes around it have shown how nearly. The numbers say where the corners, and their
 * normals, start in `data`.
 */
// prettier-ignore
export function isPlainlySound(data: Float64Array, { length, tolerance }: Goal, a: number, b: number, c: number, na: number, nb: number, nc: number): boolean {
  const pa = a + POSITION, pb = b + POSITION, pc = c + POSITION;
  const ux = data[pb] - data[pa], uy = data[pb + 1] - data[pa + 1], uz = data[pb + 2] - data[pa + 2];
  const vx = data[pc] - data[pa], vy = data[pc + 1] - data[pa + 1], vz = data[pc + 2] - data[pa + 2];
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  const ax = data[na], ay = data[na + 1], az = data[na + 2];
  const bx = data[nb], by = data[nb + 1], bz = data[nb + 2];
  const cx = data[nc], cy = data[nc + 1], cz = data[nc + 2];
  const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
  const aFacing = ax * nx + ay * ny + az * nz, bFacing = bx * nx + by * ny + bz * nz, cFacing = cx * nx + cy * ny + cz * nz;
  const least = PLAIN_FACING * area;
  if (!(aFacing > least && bFacing > least && cFacing > least)) return false;
  if (length < Infinity) {
    const uu = ux * ux + uy * uy + uz * uz, vv = vx * vx + vy * vy + vz * vz;
    return Math.max(uu, vv, uu + vv - 2 * (ux * vx + uy * vy + uz * vz)) < 0.999 * length * length;
  }
  if (meetsCrease(data, a, b, c)) return false;
  const reach = Math.max(spread(data, a + STEPS, b + STEPS, c + STEPS), spread(data, a + STEPS + 1, b + STEPS + 1, c + STEPS + 1)) / 2;
  if (!(reach < PLAIN_REACH)) return false;
  const doubt = DOUBT * Math.max(data[a + ROUGH], data[b + ROUGH], data[c + ROUGH]) * reach * reach * (reach > 1 ? reach * reach : 1);
  const allowed = 8 * (ACCEPTED * tolerance - doubt);
  // How steeply the surface leaves each corner, towards each of the others.
  const aScale = area / aFacing, bScale = area / bFacing, cScale = area / cFacing;
  const ab = -aScale * (ax * ux + ay * uy + az * uz), ac = -aScale * (ax * vx + ay * vy + az * vz);
  const ba = bScale * (bx * ux + by * uy + bz * uz), bc = ba - bScale * (bx * vx + by * vy + bz * vz);
  const ca = cScale * (cx * vx + cy * vy + cz * vz), cb = ca - cScale * (cx * ux + cy * uy + cz * uz);
  return (
    (4 / 9) * OFF_MIDDLE * Math.abs(ab + ba + bc + cb + ca + ac) < allowed &&
    isBelow(ab + ba, ab - ba, allowed) && isBelow(bc + cb, bc - cb, allowed) && isBelow(ca + ac, ca - ac, allowed)
  );
}
