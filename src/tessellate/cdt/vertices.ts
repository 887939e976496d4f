/** The vertices of a mesh while it is made. */
import { findInterval } from '../../math/sorted.js';
import { LATTICE, onLattice } from '../adaptive/parameter-map.js';
import { CELL, SCALE } from '../adaptive/sizing-field.js';
import type { HalfEdges } from './half-edges.js';
import { BELOW_U, BELOW_V, type Patches } from '../adaptive/patches.js';
import type { Probes } from '../adaptive/sample-grid.js';
import { doubled, scratch } from './scratch.js';

/** Where a vertex keeps what, after its x and y in the plane. */
export const POSITION = 2;
export const NORMAL = 5;
/** The `SCALE` pair, the `LEAN` and the `ROUGHNESS` of the probe cell that it lies in. */
export const METRIC = 8;
export const ROUGH = 11;
/** Its x and y in steps of the probe grid. */
export const STEPS = 12;
/** How many times the limit applies to its triangles, if it is on a border with a limit of its own. */
export const SLACK = 14;
/** How many splits of askew triangles led to it. */
export const DEPTH = 15;
/** The `BELOW` bits of the creases that it lies on. */
export const CREASES = 16;
/** The `BELOW` bits with which its normal was taken. */
export const SIDES = 17;
export const VERTEX = 18;

/** Finished triangles. */
export interface Triangles {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly uvs: Float64Array;
  readonly indices: Uint32Array;
}

export class Vertices {
  data: Float64Array;
  count = 0;
  readonly #twins = new Map<number, number>();
  readonly #byStep = new Map<number, number>();
  readonly #creases: Set<number>[];
  /** The probe cell of the last vertex, which is the likeliest for the next. */
  #i = 0;
  #j = 0;

  /**
   * @param creases - The places of the creases in u and in v.
   * @param negligible - Vertices this close are one point.
   * @param field - What an adaptive mesh knows of each part of the plane.
   */
  constructor(
    readonly patches: Patches,
    creases: readonly (readonly number[])[],
    readonly negligible: number,
    expected: number,
    readonly field?: { readonly probes: Probes; readonly cells: Float64Array },
  ) {
    this.data = scratch(Float64Array, VERTEX * Math.ceil(expected + 16));
    this.#creases = creases.map((places) => new Set(places));
  }

  /** Adds the surface's point at (x, y). */
  add(x: number, y: number, sides = 0): number {
    const at = VERTEX * this.count;
    if (at === this.data.length) this.data = doubled(Float64Array, this.data);
    const { data } = this;
    const us = this.#creases[0];
    const vs = this.#creases[1];
    data[at] = x;
    data[at + 1] = y;
    this.patches.frame(data, at, sides);
    data[at + SLACK] = 1;
    data[at + CREASES] = (us.size > 0 && us.has(x) ? BELOW_U : 0) | (vs.size > 0 && vs.has(y) ? BELOW_V : 0);
    data[at + SIDES] = sides;
    if (this.field) {
      const {
        probes: { u, v },
        cells,
      } = this.field;
      const i = x >= u.places[this.#i] && x < u.places[this.#i + 1] ? this.#i : (this.#i = findInterval(u.places, x));
      const j = y >= v.places[this.#j] && y < v.places[this.#j + 1] ? this.#j : (this.#j = findInterval(v.places, y));
      const cell = CELL * (j * (u.places.length - 1) + i) + SCALE;
      for (let k = 0; k < 4; k++) data[at + METRIC + k] = cells[cell + k];
      data[at + STEPS] = u.counts[i] + (x - u.places[i]) / (u.places[i + 1] - u.places[i]);
      data[at + STEPS + 1] = v.counts[j] + (y - v.places[j]) / (v.places[j + 1] - v.places[j]);
    }
    return this.count++;
  }

  /** Like `add`, but gives the vertex that an earlier call put on the same step of the lattice, if there is one. */
  share(x: number, y: number): number {
    const key = onLattice(x) * (LATTICE + 1) + onLattice(y);
    let vertex = this.#byStep.get(key);
    if (vertex === undefined) this.#byStep.set(key, (vertex = this.add(x, y)));
    return vertex;
  }

  /** The vertex that holds the normal at corner `a` of a triangle: itself, or its twin on the other side of a crease. */
  corner(a: number, b: number, c: number): number {
    return this.data[VERTEX * a + CREASES] === 0 ? a : this.#twin(a, b, c);
  }

  #twin(a: number, b: number, c: number): number {
    const { data } = this;
    const x = data[VERTEX * a];
    const y = data[VERTEX * a + 1];
    const left = data[VERTEX * b] + data[VERTEX * c] < 2 * x;
    const below = data[VERTEX * b + 1] + data[VERTEX * c + 1] < 2 * y;
    const sides = data[VERTEX * a + CREASES] & ((left ? BELOW_U : 0) | (below ? BELOW_V : 0));
    if (sides === 0) return a;
    let twin = this.#twins.get(4 * a + sides);
    if (twin === undefined) {
      this.#twins.set(4 * a + sides, (twin = this.add(x, y, sides)));
      this.copyPosition(a, twin);
    }
    return twin;
  }

  copyPosition(from: number, to: number): void {
    this.data.copyWithin(VERTEX * to + POSITION, VERTEX * from + POSITION, VERTEX * from + NORMAL);
  }

  /** Whether two vertices are one point in space, as on a pole. If so, the later takes the earlier's exact position. */
  weld(a: number, b: number): boolean {
    const isOne = samePoint(this.data, VERTEX * a + POSITION, VERTEX * b + POSITION, this.negligible);
    if (isOne) this.copyPosition(Math.min(a, b), Math.max(a, b));
    return isOne;
  }

  /**
   * Packs the triangles that have three distinct corners, with the vertices that they use and the `SIDES` of those,
   * which are scratch. It spoils the half-edges.
   */
  finish({ corners, length: edges }: HalfEdges): Triangles & { sides: Uint8Array } {
    let length = 0;
    for (let e = 0; e < edges; e += 3) {
      // prettier-ignore
      const a = corners[e], b = corners[e + 1], c = corners[e + 2];
      if (this.weld(a, b) || this.weld(b, c) || this.weld(c, a)) continue;
      corners[length++] = this.corner(a, b, c);
      corners[length++] = this.corner(b, c, a);
      corners[length++] = this.corner(c, a, b);
    }
    const { data, patches } = this;
    // Vertices are numbered from 1 as they are first used, which keeps neighbours together.
    const numbers = scratch(Int32Array, this.count);
    const indices = new Uint32Array(length);
    let count = 0;
    for (let e = 0; e < length; e++) indices[e] = (numbers[corners[e]] ||= ++count) - 1;

    const positions = new Float64Array(3 * count);
    const normals = new Float32Array(3 * count);
    const uvs = new Float64Array(2 * count);
    const sides = scratch(Uint8Array, count);
    for (let i = 0, at = 0; i < numbers.length; i++, at += VERTEX) {
      const n = numbers[i] - 1;
      if (n < 0) continue;
      for (let c = 0; c < 3; c++) {
        positions[3 * n + c] = data[at + POSITION + c];
        normals[3 * n + c] = data[at + NORMAL + c];
      }
      uvs[2 * n] = patches.u.toParameter(data[at]);
      uvs[2 * n + 1] = patches.v.toParameter(data[at + 1]);
      sides[n] = data[at + SIDES];
    }
    return { positions, normals, uvs, indices, sides };
  }
}

/** Whether (x, y) is clearly to the left of the line from vertex `a` to vertex `b`. */
export function isLeft(data: Float64Array, a: number, b: number, x: number, y: number): boolean {
  const dx = data[VERTEX * b] - data[VERTEX * a];
  const dy = data[VERTEX * b + 1] - data[VERTEX * a + 1];
  return dx * (y - data[VERTEX * a + 1]) - dy * (x - data[VERTEX * a]) > 1e-14 * (Math.abs(dx) + Math.abs(dy));
}

/** Whether the xyz triples at two offsets are within `slack` of each other. */
export function samePoint(values: Float64Array, a: number, b: number, slack: number): boolean {
  return (
    Math.abs(values[a] - values[b]) <= slack &&
    Math.abs(values[a + 1] - values[b + 1]) <= slack &&
    Math.abs(values[a + 2] - values[b + 2]) <= slack
  );
}

export function noTriangles(): Triangles {
  return {
    positions: new Float64Array(),
    normals: new Float32Array(),
    uvs: new Float64Array(),
    indices: new Uint32Array(),
  };
}
