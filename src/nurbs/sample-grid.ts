/** Points and normals on a grid of parameters, by separable sums over tabulated basis functions. */
import type { FloatArray } from '../math/types.js';
import type { BasisTable } from './bulk.js';
import { surfaceNormal, type NormalScale } from './directions.js';
import type { SurfaceNet } from './evaluate.js';

/** Blends the rows of the net at one v: each column gets its xyzw, then the derivative of that by v. */
function collapseRows(
  surface: SurfaceNet,
  vs: BasisTable,
  j: number,
  first: number,
  last: number,
  row: Float64Array,
): void {
  const { vOrder, numColumns, homogeneous } = surface;
  row.fill(0, 8 * first, 8 * last + 8);
  for (let k = 0; k < vOrder; k++) {
    const value = vs.basis[2 * vOrder * j + k];
    const slope = vs.basis[2 * vOrder * j + vOrder + k];
    const start = 4 * (vs.spans[j] - vOrder + 1 + k) * numColumns;
    for (let column = first; column <= last; column++) {
      for (let c = 0; c < 4; c++) {
        const coordinate = homogeneous[start + 4 * column + c];
        row[8 * column + c] += value * coordinate;
        row[8 * column + 4 + c] += slope * coordinate;
      }
    }
  }
}

/** Fills `positions` and `normals` with xyz triples, u fastest. */
export function fillGrid(
  surface: SurfaceNet,
  sizes: NormalScale,
  us: BasisTable,
  vs: BasisTable,
  positions: FloatArray,
  normals: FloatArray,
): void {
  const { uOrder } = surface;
  const { spans, basis } = us;
  const first = spans.reduce((a, b) => Math.min(a, b), surface.numColumns) - uOrder + 1;
  const last = spans.reduce((a, b) => Math.max(a, b), 0);
  const row = new Float64Array(8 * surface.numColumns);
  for (let j = 0, at = 0; j < vs.spans.length; j++) {
    collapseRows(surface, vs, j, first, last, row);
    for (let i = 0; i < spans.length; i++, at += 3) {
      // prettier-ignore
      let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
      // prettier-ignore
      for (let k = 0, b = 2 * uOrder * i, p = 8 * (spans[i] - uOrder + 1); k < uOrder; k++, b++, p += 8) {
        const value = basis[b], slope = basis[b + uOrder];
        x += value * row[p]; y += value * row[p + 1]; z += value * row[p + 2]; w += value * row[p + 3];
        ux += slope * row[p]; uy += slope * row[p + 1]; uz += slope * row[p + 2]; uw += slope * row[p + 3];
        vx += value * row[p + 4]; vy += value * row[p + 5]; vz += value * row[p + 6]; vw += value * row[p + 7];
      }
      const inverse = 1 / w;
      positions[at] = x *= inverse;
      positions[at + 1] = y *= inverse;
      positions[at + 2] = z *= inverse;
      // These are the derivatives times w, which the normal does not mind.
      ux -= uw * x;
      uy -= uw * y;
      uz -= uw * z;
      vx -= vw * x;
      vy -= vw * y;
      vz -= vw * z;
      const nx = uy * vz - uz * vy;
      const ny = uz * vx - ux * vz;
      const nz = ux * vy - uy * vx;
      const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
      if (area > sizes.safeArea * w * w && area > 1e-140 && area < Infinity) {
        const unit = 1 / area;
        normals[at] = nx * unit;
        normals[at + 1] = ny * unit;
        normals[at + 2] = nz * unit;
      } else {
        const normal = surfaceNormal(surface, sizes, us.parameters[i], vs.parameters[j], spans[i], vs.spans[j]);
        normals[at] = normal.x;
        normals[at + 1] = normal.y;
        normals[at + 2] = normal.z;
      }
    }
  }
}
