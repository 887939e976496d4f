/** A ground grid and coordinate axes, which give a scene its scale and its bearings. */
import { checkChoice, checkInteger, checkKeys, checkPositive } from '../base/check.js';
import type { ColorRGB } from '../base/types.js';
import { LineSet } from '../scene/geometry/line-set.js';
import { sequence } from '../scene/geometry/parts/indices.js';
import type { Axis } from '../scene/transforms/kinds.js';

/**
 * Options of {@link groundGrid}.
 *
 * @category Helpers
 */
export interface GroundGridOptions {
  /** The length of a side, in model units. The default is 10. */
  size?: number;
  /** The number of cells along a side, from 1 to 10,000. The default is 10. */
  divisions?: number;
  /** The axis to which the grid is perpendicular. The default is `y`; CAD models usually have `z` up. */
  up?: Axis;
  /** The colour of the lines. The default is a mid grey, which shows on light and dark backgrounds. */
  color?: ColorRGB;
}

const AXES: readonly Axis[] = ['x', 'y', 'z'];
const MAX_DIVISIONS = 10_000;
const GREY: ColorRGB = { r: 0.42, g: 0.44, b: 0.48 };
const AXIS_COLORS = [
  [0.92, 0.26, 0.24],
  [0.3, 0.78, 0.3],
  [0.28, 0.5, 1],
];

/**
 * Returns a square grid of lines, centred on the origin.
 *
 * @example
 * view.render([groundGrid({ size: 20 }), coordinateAxes(), model]);
 * @category Helpers
 */
export function groundGrid(options: GroundGridOptions = {}): LineSet {
  const subject = 'groundGrid';
  const {
    size = 10,
    divisions = 10,
    up = 'y',
    color = GREY,
  } = checkKeys(subject, 'options', options, ['size', 'divisions', 'up', 'color']);
  const half = checkPositive(subject, 'size', size) / 2;
  checkInteger(subject, 'divisions', divisions, 1, MAX_DIVISIONS);
  const upIndex = AXES.indexOf(checkChoice(subject, 'up', up, AXES));
  const points: number[] = [];
  for (let i = 0; i <= divisions; i++) {
    const offset = (i / divisions - 0.5) * size;
    const ends = [
      [offset, -half],
      [offset, half],
      [-half, offset],
      [half, offset],
    ];
    for (const end of ends) points.push(...end.toSpliced(upIndex, 0, 0));
  }
  return new LineSet({ points, segments: sequence(points.length / 3), attributes: { diffuseColor: color } });
}

/**
 * Returns the positive x, y and z axes as red, green and blue lines. `length` is in model units.
 *
 * @example
 * view.render([coordinateAxes(5), model]);
 * @category Helpers
 */
export function coordinateAxes(length = 1): LineSet {
  checkPositive('coordinateAxes', 'length', length);
  return new LineSet({
    points: AXES.flatMap((axis) => [0, 0, 0, ...AXES.map((other) => (other === axis ? length : 0))]),
    segments: sequence(6),
    vertexAttributes: { diffuseColor: AXIS_COLORS.flatMap((color) => [...color, ...color]) },
  });
}
