import { checkKeys, checkPositive, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { clamp } from '../../math/scalar.js';
import { DetailPolicy } from './detail-policy.js';
import type { MeshScheduler } from './mesh-scheduler.js';
import { estimateTriangles } from './triangle-estimate.js';

/**
 * The limits that a {@link DetailController} enforces. At least one must be given.
 *
 * @category Views
 */
export interface DetailTarget {
  /** The maximum number of triangles in a frame. By default there is no limit. */
  triangleBudget?: number;
  /** The maximum time for a frame, in milliseconds. By default there is no limit. */
  frameTime?: number;
}

const NAME = 'DetailController';
/** The maximum number of √2 steps, a factor of 4,096. It also bounds the passes spent on an unreachable budget. */
const MAX_COARSENING = 24;
/** Frame time is the median of this many frames. More frames ignore more tessellation spikes but react more slowly. */
const MEDIAN_WINDOW = 7;
/**
 * A refinement that exceeded the target is retried when the triangle count falls to this fraction of what it was. A
 * higher value restores detail sooner but risks oscillation.
 */
const RETRY_FRACTION = 0.75;
/** Refinement is tried only below these fractions of the targets. Higher values lead to more failed trials. */
const TRIANGLE_HEADROOM = 0.75;
const TIME_HEADROOM = 0.9;
/** A step at most doubles the work, so it is safe to retry when frames are this many times faster than the target. */
const SAFE_SPEEDUP = 2.5;
/** An estimate is raised by this factor. More makes meshing twice rarer, but leaves more of the budget unused. */
const ESTIMATE_MARGIN = 1.05;
/** An estimate corrects later ones if it covers this fraction of a frame. Less learns sooner, but from fewer shapes. */
const MIN_CORRECTING_FRACTION = 0.1;
/** The correction stays within this factor of 1, so that one odd frame cannot spoil the estimates of the next. */
const MAX_CORRECTION = 6;

/**
 * Coarsens all adaptive subdivision, in steps of √2, to meet a triangle budget or a frame time. It restores the detail
 * that the styles request when there is headroom, and does not oscillate on a steady scene.
 *
 * A triangle budget is met in every frame if the shapes can be made coarse enough. The triangles of meshes that do not
 * exist yet are estimated before any is made, for which `endRendering` returns `retraverse`.
 *
 * @example
 * view.detailController = new DetailController({ triangleBudget: 50_000 });
 * @category Views
 */
export class DetailController extends DetailPolicy {
  readonly #triangleBudget: number;
  readonly #frameTime: number;
  #coarsening = 0;
  #frameTimes: number[] = [];
  #reportedTime: number | null = null;
  /** The triangle count before the last refinement, or `null` once that refinement has been accepted or undone. */
  #trianglesBeforeTrial: number | null = null;
  /** Refinement is not retried until the triangle count is below this. */
  #retryBelow = Infinity;
  /** The triangles that the last pass had, and the uncorrected estimate of those that it lacked. */
  #lastEstimate: { readonly known: number; readonly added: number } | null = null;
  /** The factor on estimates. */
  #correction = ESTIMATE_MARGIN;

  /** Creates a controller for a triangle budget, a frame time or both. Assign it to `view.detailController`. */
  constructor(target: DetailTarget) {
    super();
    const { triangleBudget, frameTime } = checkKeys(NAME, 'target', target, ['triangleBudget', 'frameTime']);
    if (triangleBudget === undefined && frameTime === undefined) {
      fail('invalid-value', NAME, 'the target is empty; it needs a triangleBudget or a frameTime');
    }
    this.#triangleBudget =
      triangleBudget === undefined ? Infinity : checkPositive(NAME, 'triangleBudget', triangleBudget);
    this.#frameTime = frameTime === undefined ? Infinity : checkPositive(NAME, 'frameTime', frameTime);
  }

  /** The factor, 1 or more, by which `c1` of each adaptive style is currently multiplied. */
  get scale(): number {
    return 2 ** (this.#coarsening / 2);
  }

  /**
   * The number of √2 steps by which detail is currently reduced.
   * @internal
   */
  get coarsening(): number {
    return this.#coarsening;
  }

  /**
   * Supplies the duration of the next frame. Without it the controller times the rendering loop, which excludes the
   * GPU's work. In an animation, pass the milliseconds between consecutive `requestAnimationFrame` callbacks.
   */
  reportFrameTime(milliseconds: number): void {
    this.#reportedTime = checkRange(NAME, 'milliseconds', milliseconds, 0);
  }

  /** @internal */
  get hasTriangleBudget(): boolean {
    return this.#triangleBudget < Infinity;
  }

  /**
   * Returns about how many triangles a pass will have once the scheduler has made the meshes that it lacks. The pass that
   * then draws them shows how far off that was, which corrects later estimates.
   * @internal
   */
  predict(triangles: number, { requests, pending }: MeshScheduler): number {
    const last = this.#lastEstimate;
    if (last && requests.size === 0 && pending === 0 && last.added > MIN_CORRECTING_FRACTION * triangles) {
      this.#correction = clamp(
        (ESTIMATE_MARGIN * (triangles - last.known)) / last.added,
        1 / MAX_CORRECTION,
        MAX_CORRECTION,
      );
    }
    let added = 0;
    for (const [request, count] of requests) added += count * estimateTriangles(request);
    this.#lastEstimate = added > 0 ? { known: triangles, added } : null;
    return triangles + this.#correction * added;
  }

  /** @internal */
  exceedsBudget(triangles: number): boolean {
    return triangles > this.#triangleBudget;
  }

  /**
   * Coarsens the detail if a pass exceeds the triangle budget. Returns whether the pass must be discarded and repeated.
   * @internal
   */
  rejectsPass(triangles: number): boolean {
    // One step at most halves the triangle count, so at least this many steps are needed.
    return this.exceedsBudget(triangles) && this.#coarsen(Math.log2(triangles / this.#triangleBudget));
  }

  /**
   * Chooses the detail of the next frame from the statistics of the frame that was just drawn.
   * @internal
   */
  update({ triangles, frameTime }: { triangles: number; frameTime: number }): void {
    let time = 0;
    if (this.#frameTime < Infinity) {
      this.#frameTimes.push(this.#reportedTime ?? frameTime);
      this.#reportedTime = null;
      if (this.#frameTimes.length < MEDIAN_WINDOW) return;
      time = this.#frameTimes.splice(0).sort((a, b) => a - b)[MEDIAN_WINDOW >> 1];
    }
    if (time > this.#frameTime) {
      this.#coarsen(1);
      return;
    }
    if (this.#trianglesBeforeTrial !== null) this.#retryBelow = Infinity;
    this.#trianglesBeforeTrial = null;
    const hasHeadroom = triangles < TRIANGLE_HEADROOM * this.#triangleBudget && time < TIME_HEADROOM * this.#frameTime;
    // A much shorter time with the same triangles means that other load on the machine has gone.
    const mayRetry = triangles < this.#retryBelow || (time > 0 && SAFE_SPEEDUP * time < this.#frameTime);
    if (this.#coarsening > 0 && hasHeadroom && mayRetry) {
      this.#trianglesBeforeTrial = triangles;
      this.#coarsening--;
    }
  }

  /** Coarsens by `steps`, or undoes a trial refinement. Returns `false` if the detail is already at its coarsest. */
  #coarsen(steps: number): boolean {
    if (this.#coarsening === MAX_COARSENING) return false;
    this.#retryBelow = this.#trianglesBeforeTrial === null ? Infinity : RETRY_FRACTION * this.#trianglesBeforeTrial;
    const change = this.#trianglesBeforeTrial === null ? Math.ceil(steps) : 1;
    this.#coarsening = Math.min(this.#coarsening + change, MAX_COARSENING);
    this.#trianglesBeforeTrial = null;
    this.#frameTimes = [];
    this.#lastEstimate = null;
    return true;
  }
}
