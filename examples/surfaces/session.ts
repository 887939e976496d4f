/** The surface that is being edited, and its selected control point. */
import { clampedKnots, Surface, type Direction, type Point3D, type WeightedPoint } from 'qd3d/nurbs';
import { clamp, Editor, withPoint, type Change, type Work } from '../editing/index.js';
import { DEFAULT_MESHING, reviveMeshing, type Meshing } from './meshing.js';

export interface SurfaceWork extends Work<Surface> {
  readonly meshing: Meshing;
}

/** The heights of a quarter of the first net, from its middle outward: a crown inside a wavy brim. */
const HEIGHTS = [
  [3, 0.9, -0.5, -0.9],
  [0.9, 0.2, -0.5, -0.5],
  [-0.5, -0.5, -0.1, 0.4],
  [-0.9, -0.5, 0.4, 1.1],
];
const STEPS = [-3, -2, -1, 0, 1, 2, 3];

/** u runs to the right and v away, so that the normals point up. */
const net = (lift: number): Point3D[][] =>
  STEPS.map((v) => STEPS.map((u) => ({ x: u, y: lift * HEIGHTS[Math.abs(v)][Math.abs(u)], z: 0 - v })));

export const editor = new Editor<SurfaceWork>({
  key: 'surfaces',
  start: { name: 'Surface', shape: Surface.fromPoints(net(1)), meshing: DEFAULT_MESHING },
  selected: 24,
  maxPoints: 1024,
  revive: ({ name, shape, meshing }) => ({ name, shape: new Surface(shape), meshing: reviveMeshing(meshing) }),
});

export function selectedPlace(): { row: number; column: number } {
  const { numColumns } = editor.work.shape;
  return { row: Math.floor(editor.selected / numColumns), column: editor.selected % numColumns };
}

export function selectPlace(changes: { row?: number; column?: number }): void {
  const { row, column } = { ...selectedPlace(), ...changes };
  const { numRows, numColumns } = editor.work.shape;
  editor.selected = clamp(Math.round(row), 0, numRows - 1) * numColumns + clamp(Math.round(column), 0, numColumns - 1);
}

export const changeSelected =
  (changes: Partial<WeightedPoint>): Change<SurfaceWork> =>
  ({ shape }) => ({
    shape: new Surface({ ...shape.toJSON(), controlPoints: withPoint(shape.controlPoints, editor.selected, changes) }),
  });

export const changeMeshing =
  (changes: Partial<Meshing>): Change<SurfaceWork> =>
  ({ meshing }) => ({ meshing: { ...meshing, ...changes } });

/** Another degree takes new knots. They cover the same domain, so trim loops keep their meaning. */
export const changeDegree =
  (direction: Direction, degree: number): Change<SurfaceWork> =>
  ({ shape }) => {
    if (shape[`${direction}Order`] === degree + 1) return {};
    const [start, end] = shape[`${direction}Domain`];
    const even = clampedKnots(direction === 'u' ? shape.numColumns : shape.numRows, degree + 1);
    const knots = even.map((share) => (1 - share) * start + share * end);
    return {
      shape: new Surface({ ...shape.toJSON(), [`${direction}Order`]: degree + 1, [`${direction}Knots`]: knots }),
    };
  };

/** An even, level net at the present degrees, if seven points allow them. Uneven spacing shows best on it. */
export const levelNet: Change<SurfaceWork> = ({ shape }) => ({
  shape: Surface.fromPoints(net(0), { uDegree: Math.min(shape.uOrder - 1, 6), vDegree: Math.min(shape.vOrder - 1, 6) }),
});
