/** Newton's method for the lowest point of a quotient of two Bernstein polynomials on the unit square. */
import { clamp } from '../../math/scalar.js';
import { bernsteinDerivatives } from '../bezier/bernstein.js';
import { MAX_COEFFICIENTS } from '../bezier/patch.js';

const MAX_STEPS = 12;

const sJets = /* @__PURE__ */ new Float64Array(3 * MAX_COEFFICIENTS);
const tJets = /* @__PURE__ */ new Float64Array(3 * MAX_COEFFICIENTS);
const work = /* @__PURE__ */ new Float64Array(MAX_COEFFICIENTS);

/**
 * Descends from `spot`, which holds s and t, and leaves there the s, t and value at which it stops. `grid` holds
 * pairs of numerator and denominator coefficients.
 *
 * @returns Whether it came to rest at a local minimum, which may lie on the square's border.
 */
export function descend(grid: Float64Array, columns: number, rows: number, spot: Float64Array): boolean {
  for (let step = 0; step < MAX_STEPS; step++) {
    const s = spot[0];
    const t = spot[1];
    bernsteinDerivatives(columns, s, sJets, work);
    bernsteinDerivatives(rows, t, tJets, work);
    // prettier-ignore
    let n = 0, ns = 0, nt = 0, nss = 0, nst = 0, ntt = 0, d = 0, ds = 0, dt = 0, dss = 0, dst = 0, dtt = 0;
    // prettier-ignore
    for (let row = 0, at = 0; row < rows; row++) {
      let n0 = 0, n1 = 0, n2 = 0, d0 = 0, d1 = 0, d2 = 0;
      for (let j = 0; j < 3 * columns; j += 3, at += 2) {
        const above = grid[at], below = grid[at + 1], value = sJets[j], slope = sJets[j + 1], bend = sJets[j + 2];
        n0 += value * above; n1 += slope * above; n2 += bend * above;
        d0 += value * below; d1 += slope * below; d2 += bend * below;
      }
      const value = tJets[3 * row], slope = tJets[3 * row + 1], bend = tJets[3 * row + 2];
      n += value * n0; ns += value * n1; nss += value * n2; nt += slope * n0; nst += slope * n1; ntt += bend * n0;
      d += value * d0; ds += value * d1; dss += value * d2; dt += slope * d0; dst += slope * d1; dtt += bend * d0;
    }
    // The quotient is stationary just where numerator − value · denominator is, and that is the simpler to follow.
    const value = n / d;
    const gs = columns > 1 ? ns - value * ds : 0;
    const gt = rows > 1 ? nt - value * dt : 0;
    const gss = columns > 1 ? nss - value * dss : 1;
    const gtt = rows > 1 ? ntt - value * dtt : 1;
    const gst = nst - value * dst;
    const determinant = gss * gtt - gst * gst;
    if (!(gss > 0 && determinant > 0)) return false;
    // The lowest point of the quadratic model within the square.
    const free = clamp((gst * gt - gtt * gs) / determinant, -s, 1 - s);
    const tStep = clamp(-(gt + gst * free) / gtt, -t, 1 - t);
    const sStep = clamp(-(gs + gst * tStep) / gss, -s, 1 - s);
    spot[0] = s + sStep;
    spot[1] = t + tStep;
    if (Math.abs(sStep) + Math.abs(tStep) < 1e-6) {
      const fall = sStep * (gs + 0.5 * gss * sStep + gst * tStep) + tStep * (gt + 0.5 * gtt * tStep);
      spot[2] = value + fall / d;
      return true;
    }
  }
  return false;
}
