/**
 * Accepts most triangles without evaluating the surface again. Over a small triangle, the surface is nearly the cubic
 * that the corners' positions and normals define, as in Vlachos and others, "Curved PN triangles", 2001. The triangle
 * passes if that cubic's height, plus the residual that the sample grid showed there, is within the tolerance.
 */
import type { Vertices } from '../domain/vertices.js';
import {
  ACCEPTED_TRIANGLE_DEVIATION,
  CENTROID_SAFETY_FACTOR,
  HERMITE_MAX_EXTENT,
  HERMITE_MIN_COSINE,
  RESIDUAL_SAFETY_FACTOR,
} from '../error-budget.js';
import type { MeshPlan } from './plan.js';

/** The greatest value of s(1 − s²) for s from 0 to 1, which is 2 / (3√3), rounded up. */
const ODD_PEAK = 0.385;
/** A squared edge length within this fraction of the squared limit is surely within it, despite rounding. */
const SURE_SQUARED_LENGTH = 0.999;

/** Returns the greatest magnitude of the cubic (1 − s²)(even + odd × s), for s from −1 to 1. */
export function cubicPeak(even: number, odd: number): number {
  // The last term keeps a cubic that is zero from giving NaN.
  const s = odd / (Math.abs(even) + Math.sqrt(even * even + 3 * odd * odd) + 1e-300);
  return (1 - s * s) * (Math.abs(even) + odd * s);
}

/** Whether the cubic's peak is below `limit`. A cheap upper bound settles most cases. */
function peaksBelow(even: number, odd: number, limit: number): boolean {
  return Math.abs(even) + ODD_PEAK * Math.abs(odd) < limit || cubicPeak(even, odd) < limit;
}

/** Returns the difference between the greatest and the least of three entries. */
function range(values: Float64Array, a: number, b: number, c: number): number {
  return (Math.abs(values[a] - values[b]) + Math.abs(values[b] - values[c]) + Math.abs(values[c] - values[a])) / 2;
}

/** Whether a corner of triangle abc lies on a crease. */
export function touchesCrease({ creases }: Vertices, a: number, b: number, c: number): boolean {
  return (creases[a] | creases[b] | creases[c]) !== 0;
}

/**
 * Whether triangle abc surely keeps the tolerances. `false` means only that it must be measured.
 *
 * @param na - With `nb` and `nc`, the vertices that have the corners' normals. See `Vertices.cornerVertex`.
 */
// prettier-ignore
export function passesHermiteBound(
  vertices: Vertices, { tolerances, field }: MeshPlan,
  a: number, b: number, c: number, na: number, nb: number, nc: number,
): boolean {
  const { positions, normals, gridCoordinates, cells } = vertices;
  const { maxEdgeLength, maxDeviation } = tolerances;

  // The edges from a are u and v, and n is their cross product.
  const x = positions[3 * a], y = positions[3 * a + 1], z = positions[3 * a + 2];
  const ux = positions[3 * b] - x, uy = positions[3 * b + 1] - y, uz = positions[3 * b + 2] - z;
  const vx = positions[3 * c] - x, vy = positions[3 * c + 1] - y, vz = positions[3 * c + 2] - z;
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  const nLength = Math.sqrt(nx * nx + ny * ny + nz * nz);

  const ax = normals[3 * na], ay = normals[3 * na + 1], az = normals[3 * na + 2];
  const bx = normals[3 * nb], by = normals[3 * nb + 1], bz = normals[3 * nb + 2];
  const cx = normals[3 * nc], cy = normals[3 * nc + 1], cz = normals[3 * nc + 2];
  const aDot = ax * nx + ay * ny + az * nz, bDot = bx * nx + by * ny + bz * nz, cDot = cx * nx + cy * ny + cz * nz;
  const minDot = HERMITE_MIN_COSINE * nLength;
  if (!(aDot > minDot && bDot > minDot && cDot > minDot)) return false;

  if (maxEdgeLength < Infinity) {
    const uu = ux * ux + uy * uy + uz * uz, vv = vx * vx + vy * vy + vz * vz, uv = ux * vx + uy * vy + uz * vz;
    return Math.max(uu, vv, uu + vv - 2 * uv) < SURE_SQUARED_LENGTH * maxEdgeLength * maxEdgeLength;
  }
  if (touchesCrease(vertices, a, b, c)) return false;

  // The residual was measured across two cells. It is scaled by the square of a smaller triangle's extent, to be safe,
  // and by the fourth power of a larger one's, as the error of a cubic grows.
  const extent = Math.max(
    range(gridCoordinates, 2 * a, 2 * b, 2 * c), range(gridCoordinates, 2 * a + 1, 2 * b + 1, 2 * c + 1)) / 2;
  if (!(extent < HERMITE_MAX_EXTENT)) return false;
  const residual = Math.max(field.residuals[cells[a]], field.residuals[cells[b]], field.residuals[cells[c]]);
  const uncertainty = RESIDUAL_SAFETY_FACTOR * residual * extent * extent * (extent > 1 ? extent * extent : 1);

  // `ab` is the slope of the surface's height over the triangle at a, for a step that ends at b, and so on. The height
  // along that edge is (1 − s²)((ab + ba) − (ab − ba)s) / 8, and that at the centroid is the sum of the slopes / 18.
  const aSecant = nLength / aDot, bSecant = nLength / bDot, cSecant = nLength / cDot;
  const ab = -aSecant * (ax * ux + ay * uy + az * uz), ac = -aSecant * (ax * vx + ay * vy + az * vz);
  const ba = bSecant * (bx * ux + by * uy + bz * uz), bc = ba - bSecant * (bx * vx + by * vy + bz * vz);
  const ca = cSecant * (cx * vx + cy * vy + cz * vz), cb = ca - cSecant * (cx * ux + cy * uy + cz * uz);
  const limit = 8 * (ACCEPTED_TRIANGLE_DEVIATION * maxDeviation - uncertainty);
  return (
    (8 / 18) * CENTROID_SAFETY_FACTOR * Math.abs(ab + ba + bc + cb + ca + ac) < limit &&
    peaksBelow(ab + ba, ab - ba, limit) && peaksBelow(bc + cb, bc - cb, limit) && peaksBelow(ca + ac, ca - ac, limit)
  );
}
