/**
 * Tells the corners of a path from its noise, by the line simplification of Douglas and Peucker, "Algorithms for the
 * reduction of the number of points required to represent a digitized line or its caricature", 1973.
 */
import { boxDiagonal, boxOfPoints } from '../../math/box.js';
import { vectorAt } from '../../math/vector.js';
import { CORNER_NOISE_DEVIATION, CORNER_NOISE_SIZE } from '../error-budget.js';
import type { Tolerances } from '../tolerances.js';
import { distanceToChord, type PathPoint } from './path.js';

/**
 * Returns, for each point of a polyline, whether it stands out from the noise. The others lie so near to a chord
 * between two of those that they need no vertex, however sharply the polyline turns there.
 */
export function standsOut(points: readonly PathPoint[], { maxDeviation }: Tolerances): boolean[] {
  const noise = Math.min(
    CORNER_NOISE_DEVIATION * maxDeviation,
    CORNER_NOISE_SIZE * boxDiagonal(boxOfPoints(points.map((point) => vectorAt(point, 0)))),
  );
  const isKept = points.map((_, i) => i === 0 || i === points.length - 1);
  const pending = [[0, points.length - 1]];
  for (let interval = pending.pop(); interval; interval = pending.pop()) {
    const [first, last] = interval;
    let farthest = -1;
    let greatest = noise;
    for (let i = first + 1; i < last; i++) {
      const deviation = distanceToChord(points[i], points[first], points[last]);
      if (deviation <= greatest) continue;
      farthest = i;
      greatest = deviation;
    }
    if (farthest < 0) continue;
    isKept[farthest] = true;
    pending.push([first, farthest], [farthest, last]);
  }
  return isKept;
}
