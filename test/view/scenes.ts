/** Small scene objects that the view's tests have in common. */
import { NURBCurve, SubdivisionStyle, TranslateTransform } from 'qd3d';
import { recordedView, segmentData } from '../support/recorder';
import { point } from '../support/shapes';

export const segment = (attributes?) => new NURBCurve({ ...segmentData(), attributes });
export const right = (x) => new TranslateTransform(point(x, 0));
export const rgb = (r, g, b) => ({ r, g, b });
export const coarse = () => new SubdivisionStyle({ method: 'constant', c1: 2 });

/** Returns the instances that a new view draws for `content`. */
export function drawn(content, options?) {
  const { view, recorder } = recordedView(options);
  view.render(content);
  return recorder.instances;
}
