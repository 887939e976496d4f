/** Sliding a point on a curve and a point on a patch together, by Gauss-Newton steps. */
import { clamp } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';

/** A place `along` a curve and a place (s, t) on a patch, each from 0 to 1, and the distance between them. */
export interface Meeting {
  readonly along: number;
  readonly s: number;
  readonly t: number;
  readonly distance: number;
}

const MAX_STEPS = 40;
/** How many steps may fail to improve on the best before it is accepted. */
const MAX_MISSES = 3;

const curveJet = /* @__PURE__ */ new Float64Array(9);
/** The gap from the curve to the patch, then its derivatives by s, t and `along`. */
const gap = /* @__PURE__ */ new Float64Array(12);

function dotAt(a: number, b: number): number {
  return gap[a] * gap[b] + gap[a + 1] * gap[b + 1] + gap[a + 2] * gap[b + 2];
}

/** Holds an unknown still, by clearing its derivative, if it is at a limit and would go past. */
function holdAtLimit(value: number, at: number): void {
  const slope = dotAt(0, at);
  if ((value === 0 && slope > 0) || (value === 1 && slope < 0)) gap.fill(0, at, at + 3);
}

/** The closest meeting reached from the given places. The curve may be a single point, and the patch a curve or a point. */
export function settle(curve: Patch, patch: Patch, along: number, s: number, t: number): Meeting {
  let best = { along, s, t, distance: Infinity };
  for (let step = 0, misses = 0; step < MAX_STEPS && misses < MAX_MISSES && best.distance > 0; step++) {
    evaluatePatch(curve, along, 0, curveJet);
    evaluatePatch(patch, s, t, gap);
    for (let c = 0; c < 3; c++) {
      gap[c] -= curveJet[c];
      gap[9 + c] = -curveJet[3 + c];
    }
    const distance = norm(gap[0], gap[1], gap[2]);
    if (distance < best.distance) best = { along, s, t, distance };
    else misses++;

    holdAtLimit(s, 3);
    holdAtLimit(t, 6);
    holdAtLimit(along, 9);
    // Where the two run side by side the system is singular. The first steps are damped enough to ignore that direction.
    const damping = step < 2 ? 1 + 1e-5 : 1 + 1e-15;
    const floor = 1e-24 * (dotAt(3, 3) + dotAt(6, 6) + dotAt(9, 9));
    // The normal equations, by elimination.
    const pivotS = dotAt(3, 3) * damping + floor;
    const tByS = dotAt(3, 6) / pivotS;
    const alongByS = dotAt(3, 9) / pivotS;
    const pivotT = dotAt(6, 6) * damping + floor - tByS * dotAt(3, 6);
    const alongByT = (dotAt(6, 9) - tByS * dotAt(3, 9)) / pivotT;
    const pivotAlong = dotAt(9, 9) * damping + floor - alongByS * dotAt(3, 9) - alongByT * alongByT * pivotT;
    if (!(pivotS > 0 && pivotT > 0 && pivotAlong > 0)) break;
    const slopeT = dotAt(0, 6) - tByS * dotAt(0, 3);
    const alongStep = (dotAt(0, 9) - alongByS * dotAt(0, 3) - alongByT * slopeT) / pivotAlong;
    const tStep = slopeT / pivotT - alongByT * alongStep;
    const sStep = dotAt(0, 3) / pivotS - tByS * tStep - alongByS * alongStep;
    along = clamp(along - alongStep, 0, 1);
    s = clamp(s - sStep, 0, 1);
    t = clamp(t - tStep, 0, 1);
  }
  return best;
}
