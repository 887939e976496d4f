/**
 * Finds the locally closest pair of points on a curve and a patch, by damped Gauss–Newton iteration. See Nocedal and
 * Wright, Numerical Optimization, 2006, section 10.3.
 */
import type { Point3D } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { curvePatch, evaluatePatch, type Patch } from '../bezier/patch.js';

/** The local parameter `r` on a curve and (s, t) on a patch, each from 0 to 1, and the distance between the points. */
export interface ClosestPair {
  readonly r: number;
  readonly s: number;
  readonly t: number;
  readonly distance: number;
}

/** The limit on steps. It leaves room for tangencies, at which convergence is only linear. */
const MAX_STEPS = 40;
/**
 * The iteration ends after this many steps have failed to improve the distance. More escape more plateaus, more slowly.
 */
const MAX_STALLED_STEPS = 3;

const onCurve = /* @__PURE__ */ new Float64Array(9);
/** The vector from the curve to the patch, followed by its derivatives by s, t and r. */
const residual = /* @__PURE__ */ new Float64Array(12);

function dotAt(a: number, b: number): number {
  return residual[a] * residual[b] + residual[a + 1] * residual[b + 1] + residual[a + 2] * residual[b + 2];
}

/** Fixes a parameter that is at a bound and would move past it, by clearing its column of the Jacobian. */
function fixAtBound(value: number, at: number): void {
  const gradient = dotAt(0, at);
  if ((value === 0 && gradient > 0) || (value === 1 && gradient < 0)) residual.fill(0, at, at + 3);
}

/** Returns the closest pair found from a starting guess. The curve may be a point, and the patch a curve or a point. */
export function gaussNewton(curve: Patch, patch: Patch, r: number, s: number, t: number): ClosestPair {
  let best = { r, s, t, distance: Infinity };
  for (let step = 0, stalled = 0; step < MAX_STEPS && stalled < MAX_STALLED_STEPS && best.distance > 0; step++) {
    evaluatePatch(curve, r, 0, onCurve);
    evaluatePatch(patch, s, t, residual);
    for (let c = 0; c < 3; c++) {
      residual[c] -= onCurve[c];
      residual[9 + c] = -onCurve[3 + c];
    }
    const distance = norm(residual[0], residual[1], residual[2]);
    if (distance < best.distance) best = { r, s, t, distance };
    else stalled++;

    fixAtBound(s, 3);
    fixAtBound(t, 6);
    fixAtBound(r, 9);
    // The system is singular where the shapes are parallel. The first steps are damped enough to ignore that direction.
    const damping = step < 2 ? 1 + 1e-5 : 1 + 1e-15;
    const minPivot = 1e-24 * (dotAt(3, 3) + dotAt(6, 6) + dotAt(9, 9));
    // The 3 × 3 normal equations are solved by Gaussian elimination.
    const pivotS = dotAt(3, 3) * damping + minPivot;
    const tByS = dotAt(3, 6) / pivotS;
    const rByS = dotAt(3, 9) / pivotS;
    const pivotT = dotAt(6, 6) * damping + minPivot - tByS * dotAt(3, 6);
    const rByT = (dotAt(6, 9) - tByS * dotAt(3, 9)) / pivotT;
    const pivotR = dotAt(9, 9) * damping + minPivot - rByS * dotAt(3, 9) - rByT * rByT * pivotT;
    if (!(pivotS > 0 && pivotT > 0 && pivotR > 0)) break;
    const gradientT = dotAt(0, 6) - tByS * dotAt(0, 3);
    const rStep = (dotAt(0, 9) - rByS * dotAt(0, 3) - rByT * gradientT) / pivotR;
    const tStep = gradientT / pivotT - rByT * rStep;
    const sStep = dotAt(0, 3) / pivotS - tByS * tStep - rByS * rStep;
    r = clamp(r - rStep, 0, 1);
    s = clamp(s - sStep, 0, 1);
    t = clamp(t - tStep, 0, 1);
  }
  return best;
}

/** Finds the locally closest point of a patch to `point`, starting from the local parameters (s, t). */
export function projectOntoPatch({ x, y, z }: Point3D, patch: Patch, s: number, t: number): ClosestPair {
  return gaussNewton(curvePatch(Float64Array.of(x, y, z, 1)), patch, 0, s, t);
}
