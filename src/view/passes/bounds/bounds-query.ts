/** The base class of bounds queries, and the query for a bounding box. */
import { checkBoolean, checkChoice, checkKeys } from '../../../base/check.js';
import type { BoundingBox } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import type { Pass } from '../pass.js';
import type { BoundsMethod } from './hull-points.js';
import { SupportPass } from './support-pass.js';

/**
 * The options of a bounds query.
 *
 * @category Bounds
 */
export interface BoundsOptions {
  /** What is measured for each shape. The default is `exact`. */
  method?: BoundsMethod;
  /** Whether to leave out groups whose `isDrawn` is off. By default they are included, as in QuickDraw 3D. */
  drawnOnly?: boolean;
}

/**
 * A query for `view.bounds` or a bounds loop, which also stores its result.
 *
 * @category Bounds
 */
export abstract class BoundsQuery<Result> {
  /** Whether the shapes themselves are measured, or only their boxes. The default is `exact`. */
  readonly method: BoundsMethod;
  /** Whether groups whose `isDrawn` is off are left out. The default is false. */
  readonly drawnOnly: boolean;
  /** The result of the last loop, in world space. It is `null` if there were no shapes or the loop did not finish. */
  result: Result | null = null;

  /** Creates a query, which may be reused. By default it measures exact shapes, whether or not they are drawn. */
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
 * Finds the smallest axis-aligned box that contains the submitted shapes.
 *
 * @example
 * const box = view.bounds(scene, new BoxBounds({ method: 'approximate' }));
 * @category Bounds
 */
export class BoxBounds extends BoundsQuery<BoundingBox> {
  /** @internal */
  createPass(): Pass {
    const axes = [1, -1].flatMap((sign) => [vector(sign, 0, 0), vector(0, sign, 0), vector(0, 0, sign)]);
    return new SupportPass(axes, this, ([right, top, front, left, bottom, back]) => {
      if (right === -Infinity) return;
      // Subtracting from 0 and adding 0 both turn −0 into 0.
      this.result = { min: vector(0 - left, 0 - bottom, 0 - back), max: vector(right + 0, top + 0, front + 0) };
    });
  }
}
