/** Editing one control point of a curve or a surface. */
import {
  toEuclidean,
  toHomogeneous,
  type Curve,
  type Point3D,
  type RationalPoint4D,
  type Surface,
  type WeightedPoint,
} from 'qd3d/nurbs';
import { element, notice, numberField, row, slider, type Child, type Control } from '../site/index.js';
import type { Change, Editor, Work } from './editor.js';

/** The range of weights that can be dragged to. Others can be typed. */
export const WEIGHTS = { min: 0.05, max: 20 };

export const pointsOf = (shape: Curve | Surface): WeightedPoint[] => shape.controlPoints.map(toEuclidean);

/** The positions of the control points, without their weights. */
export const positionsOf = (shape: Curve | Surface): Point3D[] => pointsOf(shape).map(({ x, y, z }) => ({ x, y, z }));

/** The control points, with the position or the weight of one of them changed. */
export function withPoint(points: readonly RationalPoint4D[], index: number, changes: Partial<WeightedPoint>) {
  if (changes.weight !== undefined && changes.weight <= 0) {
    throw new Error('A weight must be above 0, since the shape is divided by the sum of the weights.');
  }
  return points.with(index, toHomogeneous({ ...toEuclidean(points[index]), ...changes }));
}

/** A row of fields for the selected point, after any that come `before`, and a slider for its weight. */
export function pointFields<State extends Work>(
  editor: Editor<State>,
  axes: readonly ('x' | 'y' | 'z')[],
  edit: (changes: Partial<WeightedPoint>) => Change<State>,
  ...before: Child[]
): HTMLElement {
  const at = notice();
  const fields = [...axes, 'weight' as const].map((key): [keyof WeightedPoint, Control<number>] => [
    key,
    numberField({ label: key, value: 1, onCommit: (value) => editor.apply(edit({ [key]: value }), { at }) }),
  ]);
  const pull = slider({
    label: 'Weight of the point',
    ...WEIGHTS,
    logarithmic: true,
    value: 1,
    onInput: (weight) => editor.preview(edit({ weight }), at),
    onCommit: () => editor.commit(),
  });
  editor.watch(() => {
    const point = editor.selectedPoint;
    for (const [key, field] of fields) field.value = Number(point[key].toPrecision(Math.abs(point[key]) < 100 ? 3 : 6));
    pull.value = point.weight;
  });
  return element('div', { class: 'stack' }, row(...before, ...fields.map(([, field]) => field)), pull, at);
}
