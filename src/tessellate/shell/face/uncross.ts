/** Refines the boundary polygons of a face where they cross although its loops do not, as in a very thin ring. */
import type { BoundingBox } from '../../../base/types.js';
import { boxesOverlap, boxOfPoints } from '../../../math/box.js';
import { distance } from '../../../math/vector.js';
import { LATTICE_STEPS } from '../../domain/lattice.js';
import type { BoundaryEdges } from './boundary-edges.js';
import type { BoundaryChord, BoundaryPoint } from '../face-boundary.js';

/** A loop within this distance of its chord in the unit square is straight, and halving would only follow rounding. */
const STRAIGHT_SAGITTA = 8 / LATTICE_STEPS;
/** An arc may lie up to this many times as far from its chord as its middle does. More halves innocent chords too. */
const SAGITTA_SAFETY_FACTOR = 1.5;
/** Past this many missing chords, all curved ones are halved, which is faster than finding those that are near. */
const MAX_MISSING_CHORDS = 256;

/**
 * Halves each curved chord that is near one of the `missing` ones, and returns whether there were any. A chord is left
 * alone once its arc is nearer to it than the edge is to the face, since the crossing is then in the model itself.
 */
export function halveCrossingChords(edges: BoundaryEdges, missing: readonly BoundaryChord[]): boolean {
  const { placement } = edges;
  const boxOf = (...points: BoundaryPoint[]): BoundingBox =>
    boxOfPoints(points.map((point) => ({ ...placement.coordinatesOf(point), z: 0 })));
  const missingBoxes = missing.map(({ from, to }) => boxOf(from, to));
  let hasHalved = false;
  for (const { from, to, side } of edges.chords) {
    if (!side.division) continue;
    const middle = side.pointBetween(from, to, 0.5);
    const [a, m, b] = [from, middle, to].map((point) => placement.coordinatesOf(point));
    const sagitta = Math.abs((b.x - a.x) * (m.y - a.y) - (b.y - a.y) * (m.x - a.x)) / Math.hypot(b.x - a.x, b.y - a.y);
    const isLongerThanGap = distance(from.position, to.position) > 4 * distance(middle.position, middle.onSurface);
    if (!(sagitta > STRAIGHT_SAGITTA && isLongerThanGap)) continue;
    const box = boxOf(from, to);
    const isNear = (other: BoundingBox): boolean => boxesOverlap(box, other, SAGITTA_SAFETY_FACTOR * sagitta);
    if (missing.length <= MAX_MISSING_CHORDS && !missingBoxes.some(isNear)) continue;
    side.add(middle);
    hasHalved = true;
  }
  return hasHalved;
}
