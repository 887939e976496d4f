/** A path is anything that can be divided into chords: a curve, a surface's border, or a trim loop on its surface. */

/** A point of a path. */
export interface PathPoint {
  /** The path parameter. Piece `i` of the path runs from `i` to `i + 1`. */
  readonly s: number;
  /** The position in space. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /**
   * Two more coordinates that count towards a chord's deviation, but not its length. A trim loop sets them to its
   * scaled coordinates in the unit square, so that its chords also stay near it there. Other paths leave them at 0.
   */
  readonly p: number;
  readonly q: number;
}

/** Returns the point at a path parameter. */
export type Path = (s: number) => PathPoint;

/** Returns the distance between two points in space. */
export function chordLength(a: PathPoint, b: PathPoint): number {
  return Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2 + (b.z - a.z) ** 2);
}

/** Returns (b − a) · (d − c), in all five coordinates. */
export function chordDot(a: PathPoint, b: PathPoint, c: PathPoint, d: PathPoint): number {
  return (
    (b.x - a.x) * (d.x - c.x) +
    (b.y - a.y) * (d.y - c.y) +
    (b.z - a.z) * (d.z - c.z) +
    (b.p - a.p) * (d.p - c.p) +
    (b.q - a.q) * (d.q - c.q)
  );
}

/** Returns the distance, in all five coordinates, from `point` to the point a fraction `t` along the chord ab. */
export function distanceToChordAt(point: PathPoint, a: PathPoint, b: PathPoint, t: number): number {
  return Math.sqrt(
    (point.x - a.x - t * (b.x - a.x)) ** 2 +
      (point.y - a.y - t * (b.y - a.y)) ** 2 +
      (point.z - a.z - t * (b.z - a.z)) ** 2 +
      (point.p - a.p - t * (b.p - a.p)) ** 2 +
      (point.q - a.q - t * (b.q - a.q)) ** 2,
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
