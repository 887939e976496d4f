/** The area of a surface, by nested adaptive quadrature over its Bézier patches. */
import { boxDiagonal } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { measurableDecomposition } from '../bezier/decomposition.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';
import { boundarySegments } from '../bezier/trim-boundary.js';
import { checkSurface } from '../check-shape.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import type { Surface } from '../surface.js';
import { trimRegion, type TrimRegion } from '../trim/region.js';
import { integrate } from './quadrature.js';

/**
 * The error allowed in one panel, as a fraction of the patch's area. A smaller value takes more panels. The estimate is
 * cautious, so whole integrals are far more accurate.
 */
const TOLERANCE = 1e-7;

const derivatives = /* @__PURE__ */ new Float64Array(9);

/** Returns the length of ds × dt, which is the area for a unit of parameter area. */
function areaElement(patch: Patch, s: number, t: number): number {
  evaluatePatch(patch, s, t, derivatives);
  return norm(
    derivatives[4] * derivatives[8] - derivatives[5] * derivatives[7],
    derivatives[5] * derivatives[6] - derivatives[3] * derivatives[8],
    derivatives[3] * derivatives[7] - derivatives[4] * derivatives[6],
  );
}

/** Returns the error allowed on a patch: a fraction of its estimated area, plus the rounding error. */
function toleranceOn(patch: Patch): number {
  const box = hullBox(patch.points);
  const size = boxDiagonal(box);
  let estimate = 0;
  for (const s of [0.1, 0.45, 0.8]) for (const t of [0.2, 0.55, 0.9]) estimate += areaElement(patch, s, t) / 9;
  return TOLERANCE * Math.min(estimate, size * size) + 1e-14 * (size + 1e-14) * boxMagnitude(box);
}

function wholeArea(patch: Patch): number {
  const tolerance = toleranceOn(patch);
  return integrate((t) => integrate((s) => areaElement(patch, s, t), 0, 1, tolerance / 8), 0, 1, tolerance);
}

/**
 * Returns the area of the trimmed region on a patch that the boundary crosses along `paths`. The patch is divided into
 * slabs of v at the ends of the paths, so that the integrand is smooth within each slab.
 */
function trimmedArea(patch: Patch, paths: readonly Float64Array[], region: TrimRegion): number {
  const { u0, u1, v0, v1 } = patch;
  const tolerance = toleranceOn(patch);
  const lineAt = (t: number): number => {
    let sum = 0;
    for (const [low, high] of region.intervalsAt(lerpScalar(v0, v1, t), u0, u1)) {
      sum += integrate((s) => areaElement(patch, s, t), (low - u0) / (u1 - u0), (high - u0) / (u1 - u0), tolerance / 8);
    }
    return sum;
  };
  const ends = paths.flatMap((path) =>
    [0, path.length - 4].map((at) => (path[at + 1] / path[at + 3] - v0) / (v1 - v0)),
  );
  const cuts = [0, ...ends.filter((t) => t > 0 && t < 1), 1].sort((a, b) => a - b);
  let sum = 0;
  for (let i = 1; i < cuts.length; i++) {
    const [low, height] = [cuts[i - 1], cuts[i] - cuts[i - 1]];
    // Where the boundary is tangent to a slab's end, the integrand has a square-root singularity. Substituting
    // smoothstep for the variable removes it.
    const substituted = (x: number): number => 6 * x * (1 - x) * height * lineAt(low + height * x * x * (3 - 2 * x));
    if (height > 1e-13) sum += integrate(substituted, 0, 1, tolerance);
  }
  return sum;
}

/**
 * Returns the area of a surface in square model units, to about 1e-7 of its untrimmed area or better. Trims are
 * honoured. A part that is covered twice counts twice.
 *
 * @throws If weights within one span differ by more than a factor of 1e10.
 * @example
 * area(surface);
 * @category Measurement
 */
export function area(surface: Surface): number {
  const decomposition = measurableDecomposition('area', checkSurface('area', 'surface', surface));
  const region = trimRegion(surface);
  const pathsOn = new Map(decomposition.patches.map((patch): [Patch, Float64Array[]] => [patch, []]));
  if (region) for (const { patch, path } of boundarySegments(decomposition, region)) pathsOn.get(patch)?.push(path);
  let sum = 0;
  for (const [patch, paths] of pathsOn) {
    if (region && paths.length > 0) sum += trimmedArea(patch, paths, region);
    else if (region?.contains(lerpScalar(patch.u0, patch.u1, 0.5), lerpScalar(patch.v0, patch.v1, 0.5)) ?? true) {
      sum += wholeArea(patch);
    }
  }
  return sum * decomposition.unit * decomposition.unit;
}
