/** Newton's method for a local minimum of a quotient of two Bernstein polynomials on the unit square. */
import { clamp } from '../../math/scalar.js';
import { bernsteinDerivatives } from '../bezier/bernstein.js';
import { MAX_COEFFICIENTS } from '../bezier/patch.js';

/** Convergence is quadratic near a minimum, so a search that needs more steps is better off subdividing. */
const MAX_STEPS = 12;
/** A step shorter than this ends the search, since the next would be about its square. */
const CONVERGED_STEP = 1e-6;

const sBasis = /* @__PURE__ */ new Float64Array(3 * MAX_COEFFICIENTS);
const tBasis = /* @__PURE__ */ new Float64Array(3 * MAX_COEFFICIENTS);
const work = /* @__PURE__ */ new Float64Array(MAX_COEFFICIENTS);

/**
 * Starts from the s and t in `iterate`, and on success leaves there the s, t and value of the minimum. `grid` holds
 * pairs of numerator and denominator coefficients.
 *
 * @returns Whether it converged to a local minimum, which may lie on the square's border.
 */
export function newtonMinimize(grid: Float64Array, columns: number, rows: number, iterate: Float64Array): boolean {
  for (let step = 0; step < MAX_STEPS; step++) {
    const s = iterate[0];
    const t = iterate[1];
    bernsteinDerivatives(columns, s, sBasis, work);
    bernsteinDerivatives(rows, t, tBasis, work);
    // prettier-ignore
    let n = 0, ns = 0, nt = 0, nss = 0, nst = 0, ntt = 0, d = 0, ds = 0, dt = 0, dss = 0, dst = 0, dtt = 0;
    // prettier-ignore
    for (let row = 0, at = 0; row < rows; row++) {
      let n0 = 0, n1 = 0, n2 = 0, d0 = 0, d1 = 0, d2 = 0;
      for (let j = 0; j < 3 * columns; j += 3, at += 2) {
        const numerator = grid[at], denominator = grid[at + 1], value = sBasis[j], first = sBasis[j + 1], second = sBasis[j + 2];
        n0 += value * numerator; n1 += first * numerator; n2 += second * numerator;
        d0 += value * denominator; d1 += first * denominator; d2 += second * denominator;
      }
      const value = tBasis[3 * row], first = tBasis[3 * row + 1], second = tBasis[3 * row + 2];
      n += value * n0; ns += value * n1; nss += value * n2; nt += first * n0; nst += first * n1; ntt += second * n0;
      d += value * d0; ds += value * d1; dss += value * d2; dt += first * d0; dst += first * d1; dtt += second * d0;
    }
    // The quotient is stationary exactly where g = numerator − value · denominator is, and g has simpler derivatives.
    const value = n / d;
    const gs = columns > 1 ? ns - value * ds : 0;
    const gt = rows > 1 ? nt - value * dt : 0;
    const gss = columns > 1 ? nss - value * dss : 1;
    const gtt = rows > 1 ? ntt - value * dtt : 1;
    const gst = nst - value * dst;
    const determinant = gss * gtt - gst * gst;
    if (!(gss > 0 && determinant > 0)) return false;
    // The step goes to the minimum of the quadratic model, clamped to the square one coordinate at a time.
    const trialStep = clamp((gst * gt - gtt * gs) / determinant, -s, 1 - s);
    const tStep = clamp(-(gt + gst * trialStep) / gtt, -t, 1 - t);
    const sStep = clamp(-(gs + gst * tStep) / gss, -s, 1 - s);
    iterate[0] = s + sStep;
    iterate[1] = t + tStep;
    if (Math.abs(sStep) + Math.abs(tStep) < CONVERGED_STEP) {
      const change = sStep * (gs + 0.5 * gss * sStep + gst * tStep) + tStep * (gt + 0.5 * gtt * tStep);
      iterate[2] = value + change / d;
      return true;
    }
  }
  return false;
}
