/**
 * The second stage of intersection. Where subdivision found the shapes nearly tangent, the distance to the target is
 * sampled adaptively along the curve. Each interval that is within tolerance becomes a crossing, a tangency or an
 * overlap.
 */
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance, dot, subtract, vectorAt } from '../../math/vector.js';
import type { PatchBVH } from '../bezier/bvh.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';
import { MinimumSearch } from '../optimize/branch-and-bound.js';
import { projectOntoPatch } from '../optimize/gauss-newton.js';
import { projectPoint } from '../optimize/point-projection.js';
import { findCrossings, type Proximity } from './crossings.js';
import { DegeneratePatches } from './degenerate-patches.js';

/** One intersection: the point `start`, or an overlap from `start` to `end`. */
export interface Contact {
  readonly start: Proximity;
  readonly end?: Proximity;
}

interface Sample extends Proximity {
  readonly point: Point3D;
  /** The vector from the target to the curve. It is not computed at a transversal crossing. */
  readonly gap?: Vector3D;
}

/**
 * Two solutions for one transversal crossing are at most this many tolerances apart, at the shallowest angle allowed.
 */
const SAME_CROSSING_DISTANCE = 4e3;
/**
 * The number of coefficients that one search may visit beyond what ordinary patches need. A greater budget resolves
 * more degenerate input, and takes longer to refuse the rest.
 */
const WORK_BUDGET = 2e7;

const derivatives = /* @__PURE__ */ new Float64Array(9);

/** The search for the intersections of one curve with one target, in the target's local coordinates. */
export class ContactSearch {
  readonly #degenerate: DegeneratePatches;
  #work = 0;
  #lastProjection?: MinimumSearch;

  /**
   * @param epsilon - The rounding error in a distance, which is well below `tolerance`.
   * @param size - The size of the smaller shape.
   */
  constructor(
    readonly subject: string,
    readonly spans: readonly Patch[],
    readonly target: PatchBVH,
    readonly tolerance: number,
    readonly epsilon: number,
    readonly size: number,
  ) {
    this.#degenerate = new DegeneratePatches(tolerance, epsilon);
  }

  /** Returns every contact, in order along the curve. */
  contacts(): Contact[] {
    const found = this.#alongCurve();
    const end = this.spans.length;
    if (found.length < 2 || distance(this.#pointAt(0), this.#pointAt(end)) > this.tolerance) return found;
    // On a closed curve, a contact at the seam is found at both ends, so one of the two is dropped.
    const [first, last] = [found[0], found[found.length - 1]];
    const seam = [0, first.start.spanParameter / 2, (end + (last.end ?? last.start).spanParameter) / 2];
    /** Projects one point of the curve onto the target. */
    if ((first.end && last.end) || !seam.every((spanParameter) => this.#touches(this.#sample(spanParameter))))
      return found;
    const keepsLast = last.end ?? (!first.end && last.start.distance < first.start.distance - this.epsilon);
    return keepsLast ? found.slice(1) : found.slice(0, -1);
  }

  #alongCurve(): Contact[] {
    const { transversal, tangential } = findCrossings(
      this.spans,
      this.target,
      this.tolerance,
      this.#degenerate,
      this.#chargeWork,
    );
    const seeds: Sample[] = transversal.map((approach) => ({
      ...approach,
      point: this.#pointAt(approach.spanParameter),
    }));
    for (const spanParameter of tangential) seeds.push(this.#sample(spanParameter));
    if (seeds.length === 0) return [];
    if (tangential.size > 0) seeds.push(this.#sample(0), this.#sample(this.spans.length));
    seeds.sort((a, b) => a.spanParameter - b.spanParameter || a.distance - b.distance);
    const distinct = seeds.filter((seed, i) => seed.spanParameter !== seeds[i - 1]?.spanParameter);
    if (tangential.size > 0) {
      const samples = this.#refine(this.#insertMidpoints(distinct, (i) => this.#touches(distinct[i])));
      return this.#runs(samples, () => true).map((run) => this.#classifyRun(run));
    }
    const same = (a: Sample, b: Sample): boolean =>
      distance(a.point, b.point) <= SAME_CROSSING_DISTANCE * this.tolerance &&
      this.#touches(this.#sample((a.spanParameter + b.spanParameter) / 2));
    return this.#runs(distinct, same).map((run) => ({ start: closest(run) }));
  }

  readonly #chargeWork = (work: number): void => {
    if ((this.#work += work) <= WORK_BUDGET) return;
    const cause = 'the shapes touch where one is nearly collapsed, or folded flat on itself';
    fail('limit-exceeded', this.subject, `${cause}, and telling the intersections apart takes too many steps`);
  };

  #pointAt(spanParameter: number): Point3D {
    const index = Math.min(Math.floor(spanParameter), this.spans.length - 1);
    evaluatePatch(this.spans[index], spanParameter - index, 0, derivatives);
    return vectorAt(derivatives, 0);
  }

  #sample(spanParameter: number): Sample {
    const point = this.#pointAt(spanParameter);
    const { root, region, boundary } = this.target;
    const minimum = this.#trackFoot(point) ?? projectPoint(root, point, region, boundary, this.#degenerate);
    this.#chargeWork(minimum.extraWork);
    this.#lastProjection = minimum;
    if (!minimum.patch) return { spanParameter, point, distance: Infinity, u: 0, v: 0 };
    evaluatePatch(minimum.patch, minimum.s, minimum.t, derivatives);
    const foot = vectorAt(derivatives, 0);
    return { spanParameter, point, distance: distance(point, foot), gap: subtract(point, foot), ...minimum.parameters };
  }

  /**
   * Projects `point` by local iteration from the previous sample's foot point. That replaces the global search only if
   * the distance comes out as zero, since no other point can then be closer; otherwise this returns `null`.
   */
  #trackFoot(point: Point3D): MinimumSearch | null {
    const last = this.#lastProjection;
    if (!last?.patch || last.patch.path || last.value > this.tolerance ** 2) return null;
    const { s, t, distance: gap } = projectOntoPatch(point, last.patch, last.s, last.t);
    if (gap > this.epsilon / 4) return null;
    const minimum = Object.assign(new MinimumSearch(), { value: gap ** 2, patch: last.patch, s, t });
    const { u, v } = minimum.parameters;
    return (this.target.region?.contains(u, v) ?? true) ? minimum : null;
  }

  #touches(sample: Sample): boolean {
    return sample.distance <= this.tolerance;
  }

  /** Inserts a sample midway after each one that is `wanted`, unless the interval is at the limit of precision. */
  #insertMidpoints(samples: Sample[], wanted: (index: number) => boolean): Sample[] {
    return samples.flatMap((sample, i) => {
      if (i + 1 === samples.length || !wanted(i)) return sample;
      const middle = (sample.spanParameter + samples[i + 1].spanParameter) / 2;
      return middle - sample.spanParameter > 1e-16 && middle < samples[i + 1].spanParameter
        ? [sample, this.#sample(middle)]
        : sample;
    });
  }

  /**
   * Returns whether sample `i` is a local minimum whose slopes could take the distance down to the tolerance nearby.
   */
  #mayDipToTolerance(samples: Sample[], i: number): boolean {
    const [before, here, after] = [samples[i - 1], samples[i], samples[i + 1]];
    if (before?.distance < here.distance || after?.distance < here.distance) return false;
    if (!before || !after) return true;
    const ratio = (after.spanParameter - here.spanParameter) / (here.spanParameter - before.spanParameter);
    const fall = Math.max((before.distance - here.distance) * ratio, (after.distance - here.distance) / ratio);
    return here.distance - 4 * fall <= this.tolerance;
  }

  /**
   * Repeatedly bisects each interval in which a contact starts or ends, the curve changes sides, or the distance dips.
   */
  #refine(samples: Sample[]): Sample[] {
    const wanted = (i: number): boolean => {
      const [a, b] = [samples[i], samples[i + 1]];
      if (this.#touches(a) || this.#touches(b)) {
        return this.#touches(a) !== this.#touches(b) && Math.abs(a.distance - b.distance) > this.epsilon;
      }
      // The distance to the target cannot shrink faster than the curve moves.
      if (a.distance + b.distance > 2 * (distance(a.point, b.point) + this.tolerance)) return false;
      if (distance(a.point, b.point) <= this.epsilon) return false;
      return (
        (a.gap && b.gap && dot(a.gap, b.gap) < 0) ||
        this.#mayDipToTolerance(samples, i) ||
        this.#mayDipToTolerance(samples, i + 1)
      );
    };
    for (let count = 0, pass = 0; count < samples.length && pass < 200; pass++) {
      count = samples.length;
      samples = this.#insertMidpoints(samples, wanted);
    }
    return samples;
  }

  /** Groups consecutive samples that touch the target into runs. */
  #runs(samples: Sample[], joined: (a: Sample, b: Sample) => boolean): Sample[][] {
    const runs: Sample[][] = [];
    samples.forEach((sample, i) => {
      if (!this.#touches(sample)) return;
      if (i > 0 && this.#touches(samples[i - 1]) && joined(samples[i - 1], sample)) runs[runs.length - 1].push(sample);
      else runs.push([sample]);
    });
    return runs;
  }

  /**
   * Classifies a run. At a tangency the distance grows steadily toward the ends of the run, whereas in an overlap it
   * stays near zero almost up to them.
   */
  #classifyRun(run: Sample[]): Contact {
    const [first, last] = [run[0], run[run.length - 1]];
    const [early, middle, late] = [0.1, 0.5, 0.9].map((fraction) =>
      this.#sample(lerpScalar(first.spanParameter, last.spanParameter, fraction)),
    );
    const runLength = run.reduce((sum, { point }, i) => sum + distance(point, run[Math.max(0, i - 1)].point), 0);
    const widest = Math.max(early.distance, middle.distance, late.distance);
    const isCoincident = widest < this.tolerance / 16;
    if (runLength > 8 * this.tolerance && isCoincident) {
      const level = 2 * widest + this.epsilon;
      const isWithinLevel = (sample: Sample): boolean => sample.distance <= level;
      return {
        start: this.#bisectBoundary(isWithinLevel, early, first),
        end: this.#bisectBoundary(isWithinLevel, late, last),
      };
    }
    if (runLength > 8 * this.tolerance + Math.max(this.size / 10, 8 * Math.sqrt(this.tolerance * this.size))) {
      return { start: first, end: last };
    }
    // At a crossing, the vector between the shapes reverses. At a tangency, the distance is too flat for its minimum to
    // be located, but the ends of the run are symmetric about it.
    const isOnFirstSide = ({ gap }: Sample): boolean => !gap || !first.gap || dot(gap, first.gap) > 0;
    const crosses = Math.min(first.distance, last.distance) > this.epsilon && !isOnFirstSide(last);
    const centre = crosses ? this.#bisectBoundary(isOnFirstSide, first, last) : middle;
    const best = closest(run);
    return { start: centre.distance <= best.distance + this.epsilon ? centre : best };
  }

  /** Bisects between `inner`, which passes a test, and `outer`, and returns the outermost sample that passes. */
  #bisectBoundary(test: (sample: Sample) => boolean, inner: Sample, outer: Sample): Sample {
    if (test(outer)) return outer;
    for (let step = 0; step < 52; step++) {
      const middle = this.#sample((inner.spanParameter + outer.spanParameter) / 2);
      if (test(middle)) inner = middle;
      else outer = middle;
    }
    return inner;
  }
}

function closest(run: Sample[]): Sample {
  return run.reduce((best, sample) => (sample.distance < best.distance ? sample : best));
}
