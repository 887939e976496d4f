import { checkBoolean, checkObject, checkRange } from '../../base/check.js';
import type { SubmitTarget } from '../visitor.js';
import type { Depth } from './settings.js';
import { Style, submitStyle, type StyleKind } from './style.js';

const NAME = 'DepthStyle';

const MAX_BIAS = 1000;

const KIND: StyleKind<Depth, Partial<Depth>> = {
  name: NAME,
  setting: 'depth',
  parse: (data) => ({
    bias: checkRange(NAME, 'bias', checkObject(NAME, 'data', data).bias ?? 0, 0, MAX_BIAS),
    test: checkBoolean(NAME, 'test', data.test ?? true),
  }),
};

/**
 * Brings shapes in front of others: a decal in front of its wall, or handles and labels in front of everything. Picks in
 * the window sort their hits in the same way.
 *
 * @example
 * const poster = new DisplayGroup([new DepthStyle({ bias: 1 }), decal]);
 * const overlay = new DisplayGroup([new DepthStyle({ test: false }), handles]);
 * @category Styles
 */
export class DepthStyle extends Style<Depth, Partial<Depth>> {
  /** Creates the style. By default there is no bias, and the depth test is on. */
  constructor(data: Partial<Depth> = {}) {
    super(KIND, data);
  }

  /** Sets the style in immediate mode. */
  static submit(data: Partial<Depth>, view: SubmitTarget): void {
    submitStyle(KIND, data, view);
  }
}
