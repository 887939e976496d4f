/** What the editors take on. The library allows more, but it could not be dragged about at ease. */
import { toEuclidean, type Curve, type Surface } from 'qd3d/nurbs';

/** The library's own limit. */
export const MAX_DEGREE = 15;
const MAX_COORDINATE = 1e9;
const MAX_WEIGHT_RATIO = 1e6;

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** Throws the reason why a shape is too much to edit. */
export function checkShape(shape: Curve | Surface, maxPoints: number): void {
  const count = shape.homogeneous.length / 4;
  if (count > maxPoints) throw new Error(`That makes ${count} control points, and this editor takes ${maxPoints}.`);
  const points = shape.controlPoints.map(toEuclidean);
  if (points.some(({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > MAX_COORDINATE)) {
    throw new Error('This editor keeps coordinates within a billion of 0.');
  }
  const weights = points.map(({ weight }) => weight);
  if (Math.max(...weights) > MAX_WEIGHT_RATIO * Math.min(...weights)) {
    throw new Error('This editor keeps weights within a factor of a million of each other.');
  }
}
