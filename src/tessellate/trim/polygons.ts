/** The polygons that stand for a surface's trim loops in its triangulation. */
import { edgeKey } from '../cdt/half-edges.js';
import type { RegionLoop, TrimRegion } from '../../nurbs/trim/region.js';
import type { Constraint } from '../cdt/constraints.js';
import { BOUNDARY, CONSTRAINED } from '../cdt/half-edges.js';
import type { Vertices } from '../domain/vertices.js';
import { splitChord, type TrimChord } from './chords.js';
import { runsAlongBorder, type LoopPoint } from './loop-points.js';
import { uncross } from './uncross.js';

export class TrimPolygons {
  /** The sides of all the polygons, in no particular order. None crosses another. */
  readonly chords: readonly TrimChord[];
  /** The chords that are edges of the triangulation, by their `edgeKey`. */
  readonly #chordsByEdge = new Map<number, TrimChord>();
  /** The chords that overlap each of some equal horizontal bands, which speeds up `contains`. */
  readonly #bands: TrimChord[][];

  constructor(
    readonly region: TrimRegion,
    chords: TrimChord[],
  ) {
    this.chords = uncross(chords);
    const bandCount = Math.ceil(Math.sqrt(this.chords.length));
    this.#bands = Array.from({ length: bandCount + 1 }, () => []);
    for (const chord of this.chords) {
      const [from, to] = [chord.from.y * bandCount, chord.to.y * bandCount];
      for (let i = Math.floor(Math.min(from, to)); i <= Math.max(from, to); i++) this.#bands[i].push(chord);
    }
  }

  /** Adds the polygons' vertices, and returns their edges, apart from those along a border. */
  addTo(vertices: Vertices): Constraint[] {
    const constraints: Constraint[] = [];
    for (const chord of this.chords) {
      const from = vertices.findOrAdd(chord.from.x, chord.from.y);
      const to = vertices.findOrAdd(chord.to.x, chord.to.y);
      if (runsAlongBorder(chord.from, chord.to)) continue;
      this.#chordsByEdge.set(edgeKey(from, to), chord);
      constraints.push({ from, to, flags: CONSTRAINED | BOUNDARY });
    }
    return constraints;
  }

  /** Whether a point of the unit square is kept. As in the exact region, the innermost loop around it decides. */
  contains(x: number, y: number): boolean {
    // A loop encloses the point if a ray from there towards +x crosses it an odd number of times.
    const enclosing = new Set<RegionLoop>();
    for (const { from, to, loop } of this.#bands[Math.floor(y * (this.#bands.length - 1))]) {
      if (from.y <= y === to.y <= y) continue;
      if (from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y) < x) continue;
      if (!enclosing.delete(loop)) enclosing.add(loop);
    }
    const innermost = [...enclosing].sort((a, b) => b.depth - a.depth).at(0);
    return innermost ? innermost.keepsInside : this.region.keepsBorder;
  }

  /** Returns the chord that runs from one vertex to another, if there is one. */
  chordOf(from: number, to: number): TrimChord | undefined {
    return this.#chordsByEdge.get(edgeKey(from, to));
  }

  /**
   * If the edge between vertices `a` and `b` is a chord, returns the exact loop's point half way along it, and records
   * the two halves as chords that meet at `newVertex`.
   */
  splitEdge(a: number, b: number, newVertex: number): LoopPoint | undefined {
    const [from, to] = this.#chordsByEdge.has(edgeKey(a, b)) ? [a, b] : [b, a];
    const chord = this.#chordsByEdge.get(edgeKey(from, to));
    if (!chord) return undefined;
    const middle = chord.pointAt((chord.from.s + chord.to.s) / 2);
    const [first, second] = splitChord(chord, [middle]);
    this.#chordsByEdge.set(edgeKey(from, newVertex), first);
    this.#chordsByEdge.set(edgeKey(newVertex, to), second);
    return middle;
  }
}
