/** The chords of trim loops as edges of a triangulation: uncrossed, and able to say what they keep. */
import type { RegionLoop, TrimRegion } from '../../nurbs/trim/region.js';
import { LATTICE, onLattice } from '../adaptive/parameter-map.js';
import { FIXED, WALL } from '../cdt/half-edges.js';
import type { TrimMiddle } from '../adaptive/refiner.js';
import type { Constraint } from '../cdt/triangulate.js';
import { runsAlongBorder, type LoopPoint, type TrimChord } from './chords.js';
import type { Vertices } from '../cdt/vertices.js';

/** How many times crossing chords are halved, before it is taken that their curves cross too. */
const HALVINGS = 8;
/** Rounding a crossing to the lattice can make another, so a few more rounds follow. */
const ROUNDS = HALVINGS + 6;

/** Twice the signed area of a triangle, in steps of the lattice. */
function area(a: LoopPoint, b: LoopPoint, c: LoopPoint): number {
  const [x, y] = [onLattice(a[0]), onLattice(a[1])];
  return (onLattice(b[0]) - x) * (onLattice(c[1]) - y) - (onLattice(b[1]) - y) * (onLattice(c[0]) - x);
}

/** A point well along the curve that a chord stands for, unless that is on the chord. Its arcs may differ much in length. */
function bulge({ from, to, at }: TrimChord): LoopPoint | undefined {
  const [start, end] = [from[2], to[2]];
  const places = [start + end, start + Math.min(Math.ceil(start), end), Math.max(Math.floor(end), start) + end];
  const [middle] = places
    .map((sum) => at(sum / 2))
    .sort((a, b) => Math.abs(area(from, to, b)) - Math.abs(area(from, to, a)));
  const length = LATTICE * Math.hypot(to[0] - from[0], to[1] - from[1]);
  return Math.abs(area(from, to, middle)) > 4 * length ? middle : undefined;
}

/** Cuts chords until none crosses another. Loops that only come close, as in a thin ring, are followed more closely. */
function uncross(chords: TrimChord[]): TrimChord[] {
  const left = ({ from, to }: TrimChord): number => Math.min(from[0], to[0]);
  for (let round = 0; round < ROUNDS; round++) {
    chords.sort((a, b) => left(a) - left(b));
    const cuts = new Map<TrimChord, LoopPoint[]>();
    chords.forEach((one, i) => {
      const { from, to } = one;
      const [right, low, high] = [Math.max(from[0], to[0]), Math.min(from[1], to[1]), Math.max(from[1], to[1])];
      for (let k = i + 1; k < chords.length && left(chords[k]) <= right; k++) {
        const other = chords[k];
        if (Math.max(other.from[1], other.to[1]) < low || Math.min(other.from[1], other.to[1]) > high) continue;
        const sides = [
          [area(other.from, other.to, from), area(other.from, other.to, to)],
          [area(from, to, other.from), area(from, to, other.to)],
        ];
        if (sides.some(([start, end]) => start * end >= 0)) continue;
        const shares = sides.map(([start, end]) => start / (start - end));
        const [x, y] = [0, 1].map((c) => from[c] + shares[0] * (to[c] - from[c]));
        const middles = [one, other].map((chord) => (round < HALVINGS ? bulge(chord) : undefined));
        [one, other].forEach((chord, c) => {
          const s = chord.from[2] + shares[c] * (chord.to[2] - chord.from[2]);
          const cut = middles[0] || middles[1] ? middles[c] : ([x, y, s] as const);
          if (cut) cuts.set(chord, [...(cuts.get(chord) ?? []), cut]);
        });
      }
    });
    if (cuts.size === 0) break;
    chords = chords.flatMap((chord) => {
      const points = [chord.from, ...(cuts.get(chord) ?? []).sort((a, b) => a[2] - b[2]), chord.to];
      return points
        .slice(1)
        .flatMap((to, i) =>
          i > 0 && to[2] === points[i][2] && to[0] === points[i][0] && to[1] === points[i][1]
            ? []
            : { ...chord, from: points[i], to },
        );
    });
  }
  return chords;
}

export class TrimPolygons {
  readonly chords: readonly TrimChord[];
  /** By the vertices at their ends. */
  readonly #byEnds = new Map<number, TrimChord>();
  /** The chords that reach each band of y. */
  readonly #bands: TrimChord[][];

  constructor(
    readonly region: TrimRegion,
    chords: TrimChord[],
  ) {
    this.chords = uncross(chords);
    const count = Math.ceil(Math.sqrt(this.chords.length));
    this.#bands = Array.from({ length: count + 1 }, () => []);
    for (const chord of this.chords) {
      const [from, to] = [chord.from[1] * count, chord.to[1] * count];
      for (let i = Math.floor(Math.min(from, to)); i <= Math.max(from, to); i++) this.#bands[i].push(chord);
    }
  }

  /** Adds the chords' vertices, and returns their edges. */
  constraints(vertices: Vertices): Constraint[] {
    return this.chords.flatMap((chord): Constraint[] => {
      const [a, b] = [chord.from, chord.to].map(([x, y]) => vertices.share(x, y));
      if (runsAlongBorder(chord.from, chord.to)) return [];
      this.#byEnds.set(a * LATTICE + b, chord);
      return [[a, b, FIXED | WALL]];
    });
  }

  /** Whether a point of the plane is kept. As in the region itself, the innermost loop around it decides. */
  readonly keeps = (x: number, y: number): boolean => {
    const around = new Set<RegionLoop>();
    for (const { from, to, loop } of this.#bands[Math.floor(y * (this.#bands.length - 1))]) {
      if (from[1] <= y === to[1] <= y || from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]) < x)
        continue;
      if (!around.delete(loop)) around.add(loop);
    }
    return [...around].sort((a, b) => b.depth - a.depth)[0]?.keepsInside ?? this.region.keepsBorder;
  };

  /** Also notes the two halves, which `vertex` is about to join. */
  readonly middle: TrimMiddle = (a, b, vertex) => {
    if (!this.#byEnds.has(a * LATTICE + b)) [a, b] = [b, a];
    const chord = this.#byEnds.get(a * LATTICE + b);
    if (!chord) return undefined;
    const middle = chord.at((chord.from[2] + chord.to[2]) / 2);
    this.#byEnds.set(a * LATTICE + vertex, { ...chord, to: middle });
    this.#byEnds.set(vertex * LATTICE + b, { ...chord, from: middle });
    return [middle[0], middle[1]];
  };
}
