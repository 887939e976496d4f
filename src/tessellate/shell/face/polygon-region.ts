/** The part of the parameter plane that a face's boundary polygons enclose, by the even-odd rule. */
import { clamp } from '../../../math/scalar.js';
import type { MeshRegion } from '../../adaptive/task.js';
import type { BoundaryChord } from '../face-boundary.js';

export class PolygonRegion implements MeshRegion {
  /** The chords that overlap each of some equal bands of v, so that a query examines only a few. */
  readonly #bands: BoundaryChord[][];
  readonly #low: number;
  readonly #bandsPerUnit: number;

  constructor(chords: readonly BoundaryChord[]) {
    let [low, high] = [Infinity, -Infinity];
    for (const { from } of chords) {
      low = Math.min(low, from.onSurface.v);
      high = Math.max(high, from.onSurface.v);
    }
    this.#bands = [];
    while (4 * this.#bands.length ** 2 < chords.length) this.#bands.push([]);
    this.#low = low;
    this.#bandsPerUnit = this.#bands.length / (high - low || 1);
    for (const chord of chords) {
      const [a, b] = [this.#bandOf(chord.from.onSurface.v), this.#bandOf(chord.to.onSurface.v)];
      for (let i = Math.min(a, b); i <= Math.max(a, b); i++) this.#bands[i].push(chord);
    }
  }

  contains(u: number, v: number): boolean {
    let isInside = false;
    for (const { from, to } of this.#bands[this.#bandOf(v)]) {
      const a = from.onSurface;
      const b = to.onSurface;
      if (a.v <= v !== b.v <= v && a.u + ((b.u - a.u) * (v - a.v)) / (b.v - a.v) > u) isInside = !isInside;
    }
    return isInside;
  }

  intersectsLoop(uLow: number, uHigh: number, vLow: number, vHigh: number): boolean {
    for (let i = this.#bandOf(vLow), last = this.#bandOf(vHigh); i <= last; i++) {
      for (const { from, to } of this.#bands[i]) {
        const a = from.onSurface;
        const b = to.onSurface;
        if ((a.u < uLow && b.u < uLow) || (a.u > uHigh && b.u > uHigh)) continue;
        if ((a.v < vLow && b.v < vLow) || (a.v > vHigh && b.v > vHigh)) continue;
        // The chord's box overlaps the rectangle, so only the chord's own line can still separate them.
        const du = b.u - a.u;
        const dv = b.v - a.v;
        const offset = du * (vLow + vHigh - 2 * a.v) - dv * (uLow + uHigh - 2 * a.u);
        if (Math.abs(offset) <= Math.abs(du) * (vHigh - vLow) + Math.abs(dv) * (uHigh - uLow)) return true;
      }
    }
    return false;
  }

  #bandOf(v: number): number {
    return clamp(Math.floor((v - this.#low) * this.#bandsPerUnit), 0, this.#bands.length - 1);
  }
}
