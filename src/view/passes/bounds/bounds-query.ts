import { checkBoolean, checkChoice, checkKeys } from '../../../base/check.js';
import type { BoundingBox } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import type { Pass } from '../pass.js';
import type { BoundsMethod } from './hull-points.js';
import { SupportPass } from './support-pass.js';

/** How bounds are found. */
export interface BoundsOptions {
  /** The default is `exact`. */
  method?: BoundsMethod;
  /** Leaves out the groups whose `isDrawn` is off. By default they count, as in QuickDraw 3D. */
  drawnOnly?: boolean;
}

/** A measurement to make with `view.bounds` or a bounds loop, and its result. */
export abstract class BoundsQuery<Result> {
  readonly method: BoundsMethod;
  readonly drawnOnly: boolean;
  /** What the last loop found, in world space: `null` if it met no shape, or did not finish. */
  result: Result | null = null;

  constructor(options: BoundsOptions = {}) {
    const { name } = this.constructor;
    const { method = 'exact', drawnOnly = false } = checkKeys(name, 'options', options, ['method', 'drawnOnly']);
    this.drawnOnly = checkBoolean(name, 'drawnOnly', drawnOnly);
    this.method = checkChoice(name, 'method', method, ['exact', 'approximate'] as const);
  }

  /** @internal */
  abstract createPass(): Pass;
}

/**
 * Finds the smallest axis-aligned box that holds what is submitted.
 *
 * @example
 * const roughly = view.bounds(scene, new BoxBounds({ method: 'approximate' }));
 */
export class BoxBounds extends BoundsQuery<BoundingBox> {
  /** @internal */
  createPass(): Pass {
    const axes = [1, -1].flatMap((sign) => [vector(sign, 0, 0), vector(0, sign, 0), vector(0, 0, sign)]);
    return new SupportPass(axes, this, ([right, top, front, left, bottom, back]) => {
      if (right === -Infinity) return;
      this.result = { min: vector(0 - left, 0 - bottom, 0 - back), max: vector(right + 0, top + 0, front + 0) };
    });
  }
}
