/** The curve that is being edited, and the marker on it. */
import { Curve, type Point3D, type WeightedPoint } from 'qd3d/nurbs';
import { clamp, Editor, type Change, type Work } from '../editing/index.js';
import { addPoint, deletePoint, setPoint, snapped } from './edits.js';

export type CurveWork = Work<Curve>;

const START = [
  [-4.6, -1.5],
  [-4, 1.6],
  [-1.3, 2.1],
  [-1.1, -1.9],
  [2, -1.9],
  [1.9, 1.8],
  [4.7, 0.9],
].map(([x, y]) => ({ x, y, z: 0 }));

export const editor = new Editor<CurveWork>({
  key: 'curves',
  start: { name: 'Curve', shape: Curve.fromPoints(START) },
  selected: 2,
  maxPoints: 200,
  revive: ({ name, shape }) => ({ name, shape: new Curve(shape) }),
});

/** Makes an edit of the curve into a change of the work. */
export const reshape =
  (edit: (curve: Curve) => Curve): Change<CurveWork> =>
  ({ shape }) => ({ shape: edit(shape) });

let share = 0.58;

/** The place on the curve where knots are inserted. It keeps its share of the domain when that changes. */
export const marker = {
  /** Right beside a knot it is that knot, so that inserting there repeats it. */
  get t(): number {
    const { knots, domain } = editor.work.shape;
    const width = domain[1] - domain[0];
    return clamp(snapped(knots, domain[0] + share * width, width / 400), ...domain);
  },
  set t(t: number) {
    const [start, end] = editor.work.shape.domain;
    share = clamp((t - start) / (end - start), 0, 1);
    editor.notify();
  },
};

export const changeSelected = (changes: Partial<WeightedPoint>): Change<CurveWork> =>
  reshape((curve) => setPoint(curve, editor.selected, changes));

export const deleteSelected = (): Change<CurveWork> => reshape((curve) => deletePoint(curve, editor.selected));

/** Previews a new control point, and selects it. */
export function previewNewPoint(index: number, at: Point3D): void {
  if (editor.preview(reshape((curve) => addPoint(curve, index, at)))) editor.selected = index;
}

/** The colour that a control point shares with its weight and its basis function. */
export const colorOf = (index: number): string => `oklch(var(--tone) 0.13 ${(200 + 47 * index) % 360})`;
