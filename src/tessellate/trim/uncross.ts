/**
 * Removes the crossings between trim chords, since a triangulation cannot have crossing constraints. Chords can cross
 * although their loops do not, as in a ring that is thinner than the tolerance. They are halved until they part. If
 * they never do, the loops are taken to cross too, and both chords get a vertex at the intersection.
 */
import { LATTICE_STEPS, toLattice } from '../domain/lattice.js';
import { UNCROSS_HALVINGS } from '../error-budget.js';
import { splitChord, type TrimChord } from './chords.js';
import type { LoopPoint } from './loop-points.js';

/** Rounding an intersection to the lattice can make a new crossing, so a few more rounds follow the halvings. */
const MAX_ROUNDS = UNCROSS_HALVINGS + 6;
/** A loop within this many lattice steps of its chord counts as straight, since halving would only follow rounding. */
const STRAIGHT_STEPS = 4;

/** Returns twice the signed area of a triangle on the lattice, exactly. */
function orientation(a: LoopPoint, b: LoopPoint, c: LoopPoint): number {
  const [x, y] = [toLattice(a.x), toLattice(a.y)];
  return (toLattice(b.x) - x) * (toLattice(c.y) - y) - (toLattice(b.y) - y) * (toLattice(c.x) - x);
}

/** Returns the fraction along `chord` at which it crosses the line through `other`, if it strictly does. */
function crossingFraction(chord: TrimChord, other: TrimChord): number | undefined {
  const start = orientation(other.from, other.to, chord.from);
  const end = orientation(other.from, other.to, chord.to);
  return start * end < 0 ? start / (start - end) : undefined;
}

/**
 * Returns a point of the loop at which to halve a chord, or `undefined` if the loop is straight there. Arcs can differ
 * greatly in length, so the middles of the chord's first and last arcs are tried too, and the farthest point is taken.
 */
function halvingPoint({ from, to, pointAt }: TrimChord): LoopPoint | undefined {
  const firstJoin = Math.min(Math.ceil(from.s), to.s);
  const lastJoin = Math.max(Math.floor(to.s), from.s);
  const area = (point: LoopPoint): number => Math.abs(orientation(from, to, point));
  const farthest = [(from.s + to.s) / 2, (from.s + firstJoin) / 2, (lastJoin + to.s) / 2]
    .map(pointAt)
    .reduce((best, point) => (area(point) > area(best) ? point : best));
  const length = LATTICE_STEPS * Math.hypot(to.x - from.x, to.y - from.y);
  return area(farthest) > STRAIGHT_STEPS * length ? farthest : undefined;
}

function minX({ from, to }: TrimChord): number {
  return Math.min(from.x, to.x);
}

/** Returns the points at which to split each chord that crosses another. The chords must be sorted by `minX`. */
function findSplits(chords: readonly TrimChord[], mayHalve: boolean): Map<TrimChord, LoopPoint[]> {
  const splits = new Map<TrimChord, LoopPoint[]>();
  const addSplit = (chord: TrimChord, point: LoopPoint | undefined): void => {
    if (point) splits.set(chord, [...(splits.get(chord) ?? []), point]);
  };
  chords.forEach((chord, i) => {
    const { from, to } = chord;
    const [maxX, minY, maxY] = [Math.max(from.x, to.x), Math.min(from.y, to.y), Math.max(from.y, to.y)];
    for (let k = i + 1; k < chords.length && minX(chords[k]) <= maxX; k++) {
      const other = chords[k];
      if (Math.max(other.from.y, other.to.y) < minY || Math.min(other.from.y, other.to.y) > maxY) continue;
      const fraction = crossingFraction(chord, other);
      const otherFraction = crossingFraction(other, chord);
      if (fraction === undefined || otherFraction === undefined) continue;

      const middle = mayHalve ? halvingPoint(chord) : undefined;
      const otherMiddle = mayHalve ? halvingPoint(other) : undefined;
      if (middle || otherMiddle) {
        addSplit(chord, middle);
        addSplit(other, otherMiddle);
      } else {
        const x = from.x + fraction * (to.x - from.x);
        const y = from.y + fraction * (to.y - from.y);
        addSplit(chord, { x, y, s: from.s + fraction * (to.s - from.s) });
        addSplit(other, { x, y, s: other.from.s + otherFraction * (other.to.s - other.from.s) });
      }
    }
  });
  return splits;
}

function isPoint({ from, to }: TrimChord): boolean {
  return from.s === to.s && from.x === to.x && from.y === to.y;
}

/** Splits chords until none crosses another. The given array is reordered. */
export function uncross(chords: TrimChord[]): TrimChord[] {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    chords.sort((a, b) => minX(a) - minX(b));
    const splits = findSplits(chords, round < UNCROSS_HALVINGS);
    if (splits.size === 0) break;
    chords = chords.flatMap((chord) => {
      const inner = (splits.get(chord) ?? []).sort((a, b) => a.s - b.s);
      // A chord that crosses several others gets the same halving point from each.
      return splitChord(chord, inner).filter((part, i) => i === 0 || !isPoint(part));
    });
  }
  return chords;
}
