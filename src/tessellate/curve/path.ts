/** A path is anything that can be divided into chords: a curve, a surface's border, or a trim loop on its surface. */

/**
 * A point of a path, which is read with the indices below. It is an array because V8 stores each double of an object
 * separately, which makes a long curve up to three times slower.
 */
export type PathPoint = readonly [x: number, y: number, z: number, p: number, q: number, s: number];

/** The position in space. */
export const X = 0;
export const Y = 1;
export const Z = 2;
/**
 * Two more coordinates that count towards a chord's deviation, but not its length. A trim loop sets them to its scaled
 * coordinates in the unit square, so that its chords also stay near it there. Other paths leave them at 0.
 */
const P = 3;
const Q = 4;
/** The path parameter. Piece `i` of the path runs from `i` to `i + 1`. */
export const S = 5;

/** Returns the point at a path parameter. */
export type Path = (s: number) => PathPoint;

/** Returns the distance between two points in space. */
export function chordLength(a: PathPoint, b: PathPoint): number {
  return Math.sqrt((b[X] - a[X]) ** 2 + (b[Y] - a[Y]) ** 2 + (b[Z] - a[Z]) ** 2);
}

/** Returns (b − a) · (d − c), in all five coordinates. */
export function chordDot(a: PathPoint, b: PathPoint, c: PathPoint, d: PathPoint): number {
  return (
    (b[X] - a[X]) * (d[X] - c[X]) +
    (b[Y] - a[Y]) * (d[Y] - c[Y]) +
    (b[Z] - a[Z]) * (d[Z] - c[Z]) +
    (b[P] - a[P]) * (d[P] - c[P]) +
    (b[Q] - a[Q]) * (d[Q] - c[Q])
  );
}

/** Returns the distance, in all five coordinates, from `point` to the point a fraction `t` along the chord ab. */
export function distanceToChordAt(point: PathPoint, a: PathPoint, b: PathPoint, t: number): number {
  return Math.sqrt(
    (point[X] - a[X] - t * (b[X] - a[X])) ** 2 +
      (point[Y] - a[Y] - t * (b[Y] - a[Y])) ** 2 +
      (point[Z] - a[Z] - t * (b[Z] - a[Z])) ** 2 +
      (point[P] - a[P] - t * (b[P] - a[P])) ** 2 +
      (point[Q] - a[Q] - t * (b[Q] - a[Q])) ** 2,
  );
}

/** Returns the distance, in all five coordinates, from `point` to the nearest point of the chord ab. */
export function distanceToChord(point: PathPoint, a: PathPoint, b: PathPoint): number {
  const t = chordDot(a, point, a, b) / chordDot(a, b, a, b);
  // A chord of zero length gives NaN, which this test turns into 0.
  return distanceToChordAt(point, a, b, t > 0 ? Math.min(t, 1) : 0);
}

/** Returns path parameters from `from` to `to`, both included, that divide each whole piece into `stepsIn(piece)`. */
export function seedParameters(from: number, to: number, stepsIn: (piece: number) => number): number[] {
  const seeds = [from];
  for (let piece = Math.floor(from); piece < to; piece++) {
    const start = Math.max(from, piece);
    const end = Math.min(to, piece + 1);
    const count = Math.ceil(stepsIn(piece) * (end - start));
    for (let k = 1; k < count; k++) seeds.push(start + ((end - start) * k) / count);
    seeds.push(end);
  }
  return seeds;
}
