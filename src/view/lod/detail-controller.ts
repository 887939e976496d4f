import { checkKeys, checkPositive, checkRange } from '../../base/check.js';
import { fail } from '../../base/errors.js';

/** What a {@link DetailController} holds to. It needs at least one of the two. */
export interface DetailTarget {
  /** The most triangles in a frame. */
  triangleBudget?: number;
  /** The most milliseconds for a frame. */
  frameTime?: number;
}

const NAME = 'DetailController';
const MAX_COARSENING = 24;
/** Times are judged by the median of so many frames, which leaves out the one that makes the new meshes. */
const FRAMES_JUDGED = 7;
/** A finer step that proved too much is tried again only when the load has fallen to this share of what it was. */
const RETRY_SHARE = 0.75;

/**
 * Coarsens every adaptive subdivision, in steps of √2, to hold a triangle budget or a frame time, and returns to the
 * detail that the styles ask for when there is room. It never goes back and forth on a steady scene.
 *
 * A budget holds in every frame, if the shapes can be made coarse enough: a pass that is over it is not drawn, and
 * `endRendering` asks for another.
 *
 * @example
 * view.detailController = new DetailController({ triangleBudget: 50_000 });
 */
export class DetailController {
  readonly #triangleBudget: number;
  readonly #frameTime: number;
  #coarsening = 0;
  #times: number[] = [];
  #reportedTime: number | null = null;
  /** The triangles of the last frame, if it led to a finer step that is still on trial. */
  #trialFrom: number | null = null;
  /** No finer step is tried while there are more triangles than this. */
  #retryBelow = Infinity;

  constructor(target: DetailTarget) {
    const { triangleBudget, frameTime } = checkKeys(NAME, 'target', target, ['triangleBudget', 'frameTime']);
    if (triangleBudget === undefined && frameTime === undefined) {
      fail('invalid-value', NAME, 'the target is empty; it needs a triangleBudget or a frameTime');
    }
    this.#triangleBudget =
      triangleBudget === undefined ? Infinity : checkPositive(NAME, 'triangleBudget', triangleBudget);
    this.#frameTime = frameTime === undefined ? Infinity : checkPositive(NAME, 'frameTime', frameTime);
  }

  /** What the `c1` of adaptive styles is multiplied by now: 1 or more. */
  get scale(): number {
    return 2 ** (this.#coarsening / 2);
  }

  /** @internal */
  get coarsening(): number {
    return this.#coarsening;
  }

  /**
   * Gives a time to judge the next frame by, in place of the time that its loop takes, which leaves out the GPU's
   * work. In an animation, give the milliseconds between one `requestAnimationFrame` callback and the next.
   */
  reportFrameTime(milliseconds: number): void {
    this.#reportedTime = checkRange(NAME, 'milliseconds', milliseconds, 0);
  }

  /**
   * Whether a pass should be thrown away, and made again at the coarser detail that this has now chosen.
   * @internal
   */
  refuses(triangles: number): boolean {
    // One step at most halves the triangles, so no fewer steps than this could do.
    return triangles > this.#triangleBudget && this.#coarsen(Math.log2(triangles / this.#triangleBudget));
  }

  /**
   * Chooses the detail of the next frame from the one that has just been drawn.
   * @internal
   */
  learn({ triangles, frameTime }: { triangles: number; frameTime: number }): void {
    let time = 0;
    if (this.#frameTime < Infinity) {
      this.#times.push(this.#reportedTime ?? frameTime);
      this.#reportedTime = null;
      if (this.#times.length < FRAMES_JUDGED) return;
      time = this.#times.splice(0).sort((a, b) => a - b)[FRAMES_JUDGED >> 1];
    }
    if (time > this.#frameTime) {
      this.#coarsen(1);
      return;
    }
    if (this.#trialFrom !== null) this.#retryBelow = Infinity;
    this.#trialFrom = null;
    const hasRoom = triangles < 0.75 * this.#triangleBudget && time < 0.9 * this.#frameTime;
    // If the time has fallen by half, the machine has become free, whatever the triangles say.
    if (
      this.#coarsening > 0 &&
      hasRoom &&
      (triangles < this.#retryBelow || (time > 0 && 2.5 * time < this.#frameTime))
    ) {
      this.#trialFrom = triangles;
      this.#coarsening--;
    }
  }

  #coarsen(steps: number): boolean {
    if (this.#coarsening === MAX_COARSENING) return false;
    this.#retryBelow = this.#trialFrom === null ? Infinity : RETRY_SHARE * this.#trialFrom;
    const change = this.#trialFrom === null ? Math.ceil(steps) : 1;
    this.#coarsening = Math.min(this.#coarsening + change, MAX_COARSENING);
    this.#trialFrom = null;
    this.#times = [];
    return true;
  }
}
