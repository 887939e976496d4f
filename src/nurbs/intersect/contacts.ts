/** The second stage of intersecting: following the gap along a curve, to find each stretch that is within tolerance. */
import { fail } from '../../base/errors.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance, dot, subtract, vectorAt } from '../../math/vector.js';
import { findCrossings, type Approach } from './crossings.js';
import { Minimum } from '../optimize/branch-and-bound.js';
import { nearest } from '../optimize/point-projection.js';
import type { PatchBVH } from '../bezier/bvh.js';
import { curvePatch, evaluatePatch, type Patch } from '../bezier/patch.js';
import { settle } from '../optimize/gauss-newton.js';
import { Threads } from './degenerate-patches.js';

/** One meeting: a point, or a stretch from `start` to `end`. */
export interface Contact {
  readonly start: Approach;
  readonly end?: Approach;
}

interface Sample extends Approach {
  readonly point: Point3D;
  /** From the target to the curve. It is not known at a clean crossing. */
  readonly gap?: Vector3D;
}

/** Two finds of one clean crossing are no further apart than this many tolerances, given the least angle of one. */
const SAME_CROSSING = 4e3;
/** The most coefficients that one search may visit beyond what ordinary patches need. */
const MAX_TOIL = 2e7;

const jet = /* @__PURE__ */ new Float64Array(9);

/** A curve and a target, in the target's coordinates. */
export class ContactSearch {
  readonly #threads: Threads;
  #toil = 0;
  #last?: Minimum;

  /**
   * @param rounding - The error in a distance, well below `tolerance`.
   * @param size - The size of the smaller shape.
   */
  constructor(
    readonly subject: string,
    readonly spans: readonly Patch[],
    readonly target: PatchBVH,
    readonly tolerance: number,
    readonly rounding: number,
    readonly size: number,
  ) {
    this.#threads = new Threads(tolerance, rounding);
  }

  /** Every contact, in order along the curve. */
  contacts(): Contact[] {
    const found = this.#alongCurve();
    const end = this.spans.length;
    if (found.length < 2 || distance(this.#pointAt(0), this.#pointAt(end)) > this.tolerance) return found;
    // A closed curve reaches a contact at its seam twice.
    const [first, last] = [found[0], found[found.length - 1]];
    const seam = [0, first.start.place / 2, (end + (last.end ?? last.start).place) / 2];
    if ((first.end && last.end) || !seam.every((place) => this.#touches(this.#sample(place)))) return found;
    const keepsLast = last.end ?? (!first.end && last.start.distance < first.start.distance - this.rounding);
    return keepsLast ? found.slice(1) : found.slice(0, -1);
  }

  #alongCurve(): Contact[] {
    const { clean, grazing } = findCrossings(this.spans, this.target, this.tolerance, this.#threads, this.#spend);
    const seeds: Sample[] = clean.map((approach) => ({ ...approach, point: this.#pointAt(approach.place) }));
    for (const place of grazing) seeds.push(this.#sample(place));
    if (seeds.length === 0) return [];
    if (grazing.size > 0) seeds.push(this.#sample(0), this.#sample(this.spans.length));
    seeds.sort((a, b) => a.place - b.place || a.distance - b.distance);
    const distinct = seeds.filter((seed, i) => seed.place !== seeds[i - 1]?.place);
    if (grazing.size > 0) {
      const samples = this.#refine(this.#halve(distinct, (i) => this.#touches(distinct[i])));
      return this.#runs(samples, () => true).map((run) => this.#describe(run));
    }
    const same = (a: Sample, b: Sample): boolean =>
      distance(a.point, b.point) <= SAME_CROSSING * this.tolerance &&
      this.#touches(this.#sample((a.place + b.place) / 2));
    return this.#runs(distinct, same).map((run) => ({ start: closest(run) }));
  }

  readonly #spend = (toil: number): void => {
    if ((this.#toil += toil) <= MAX_TOIL) return;
    const cause = 'the shapes touch where one is nearly collapsed, or folded flat on itself';
    fail('limit-exceeded', this.subject, `${cause}, and telling the meetings apart takes too many steps`);
  };

  #pointAt(place: number): Point3D {
    const index = Math.min(Math.floor(place), this.spans.length - 1);
    evaluatePatch(this.spans[index], place - index, 0, jet);
    return vectorAt(jet, 0);
  }

  #sample(place: number): Sample {
    const point = this.#pointAt(place);
    const { root, region, boundary: edges } = this.target;
    const minimum = this.#follow(point) ?? nearest(root, point, region, edges, this.#threads);
    this.#spend(minimum.toil);
    this.#last = minimum;
    if (!minimum.patch) return { place, point, distance: Infinity, u: 0, v: 0 };
    evaluatePatch(minimum.patch, minimum.s, minimum.t, jet);
    const foot = vectorAt(jet, 0);
    return { place, point, distance: distance(point, foot), gap: subtract(point, foot), ...minimum.parameters };
  }

  /** Where `point` is on the target, if sliding from the last sample's foot reaches it. Then nothing can be nearer. */
  #follow({ x, y, z }: Point3D): Minimum | null {
    const last = this.#last;
    if (!last?.patch || last.patch.path || last.value > this.tolerance ** 2) return null;
    const { s, t, distance: gap } = settle(curvePatch(Float64Array.of(x, y, z, 1)), last.patch, 0, last.s, last.t);
    if (gap > this.rounding / 4) return null;
    const minimum = Object.assign(new Minimum(), { value: gap ** 2, patch: last.patch, s, t });
    const { u, v } = minimum.parameters;
    return (this.target.region?.contains(u, v) ?? true) ? minimum : null;
  }

  #touches(sample: Sample): boolean {
    return sample.distance <= this.tolerance;
  }

  /** Adds a sample midway after each one that is `wanted`, as long as there is a number between. */
  #halve(samples: Sample[], wanted: (index: number) => boolean): Sample[] {
    return samples.flatMap((sample, i) => {
      if (i + 1 === samples.length || !wanted(i)) return sample;
      const middle = (sample.place + samples[i + 1].place) / 2;
      return middle - sample.place > 1e-16 && middle < samples[i + 1].place ? [sample, this.#sample(middle)] : sample;
    });
  }

  /** Whether sample `i` is lower than its neighbours, and their slopes could carry the gap down to the tolerance. */
  #isDip(samples: Sample[], i: number): boolean {
    const [before, here, after] = [samples[i - 1], samples[i], samples[i + 1]];
    if (before?.distance < here.distance || after?.distance < here.distance) return false;
    if (!before || !after) return true;
    const ratio = (after.place - here.place) / (here.place - before.place);
    const fall = Math.max((before.distance - here.distance) * ratio, (after.distance - here.distance) / ratio);
    return here.distance - 4 * fall <= this.tolerance;
  }

  /** Halves wherever a contact starts or ends, the gap turns over, or it dips, until nothing is left to learn. */
  #refine(samples: Sample[]): Sample[] {
    const wanted = (i: number): boolean => {
      const [a, b] = [samples[i], samples[i + 1]];
      if (this.#touches(a) || this.#touches(b)) {
        return this.#touches(a) !== this.#touches(b) && Math.abs(a.distance - b.distance) > this.rounding;
      }
      // The gap cannot close faster than the curve moves.
      if (a.distance + b.distance > 2 * (distance(a.point, b.point) + this.tolerance)) return false;
      if (distance(a.point, b.point) <= this.rounding) return false;
      return (a.gap && b.gap && dot(a.gap, b.gap) < 0) || this.#isDip(samples, i) || this.#isDip(samples, i + 1);
    };
    for (let count = 0, pass = 0; count < samples.length && pass < 200; pass++) {
      count = samples.length;
      samples = this.#halve(samples, wanted);
    }
    return samples;
  }

  /** The unbroken runs of samples that touch the target. */
  #runs(samples: Sample[], joined: (a: Sample, b: Sample) => boolean): Sample[][] {
    const runs: Sample[][] = [];
    samples.forEach((sample, i) => {
      if (!this.#touches(sample)) return;
      if (i > 0 && this.#touches(samples[i - 1]) && joined(samples[i - 1], sample)) runs[runs.length - 1].push(sample);
      else runs.push([sample]);
    });
    return runs;
  }

  /** A tangency widens steadily toward the ends of its run, while an overlap stays closed almost up to them. */
  #describe(run: Sample[]): Contact {
    const [first, last] = [run[0], run[run.length - 1]];
    const [early, middle, late] = [0.1, 0.5, 0.9].map((share) =>
      this.#sample(lerpScalar(first.place, last.place, share)),
    );
    const reach = run.reduce((sum, { point }, i) => sum + distance(point, run[Math.max(0, i - 1)].point), 0);
    const widest = Math.max(early.distance, middle.distance, late.distance);
    const closed = widest < this.tolerance / 16;
    if (reach > 8 * this.tolerance && closed) {
      const level = 2 * widest + this.rounding;
      const isClosed = (sample: Sample): boolean => sample.distance <= level;
      return { start: this.#lastWhere(isClosed, early, first), end: this.#lastWhere(isClosed, late, last) };
    }
    if (reach > 8 * this.tolerance + Math.max(this.size / 10, 8 * Math.sqrt(this.tolerance * this.size))) {
      return { start: first, end: last };
    }
    // The gap turns over at a crossing. At a tangency it is too flat to show its lowest point, but the ends of the run
    // lie evenly about that.
    const isOnFirstSide = ({ gap }: Sample): boolean => !gap || !first.gap || dot(gap, first.gap) > 0;
    const crosses = Math.min(first.distance, last.distance) > this.rounding && !isOnFirstSide(last);
    const centre = crosses ? this.#lastWhere(isOnFirstSide, first, last) : middle;
    const best = closest(run);
    return { start: centre.distance <= best.distance + this.rounding ? centre : best };
  }

  /** The last sample that passes a test, on the way from `inner`, which does, to `outer`. */
  #lastWhere(test: (sample: Sample) => boolean, inner: Sample, outer: Sample): Sample {
    if (test(outer)) return outer;
    for (let step = 0; step < 52; step++) {
      const middle = this.#sample((inner.place + outer.place) / 2);
      if (test(middle)) inner = middle;
      else outer = middle;
    }
    return inner;
  }
}

function closest(run: Sample[]): Sample {
  return run.reduce((best, sample) => (sample.distance < best.distance ? sample : best));
}
