/** The check of one triangle against the surface. */
import { findInterval } from '../../math/sorted.js';
import type { Goal } from '../tolerances.js';
import { ACCEPTED, isPlainlySound, meetsCrease, OFF_MIDDLE, peak, PLAIN_FACING } from './hermite-bound.js';
import type { Probes } from './sample-grid.js';
import { DEPTH, NORMAL, POSITION, SLACK, STEPS, VERTEX, type Vertices } from '../cdt/vertices.js';

/** A verdict is one of these, or the edge, from 0 to 2, that most needs splitting. */
export const SOUND = -1;
/** Too far from the surface, in its middle. */
export const BULGING = 3;
/** Not facing the way that the surface does. */
export const ASKEW = 4;

/** The least cosine between a triangle's normal and those of its corners. */
const LEAST_FACING = 0.3;
/** Where a surface folds, no triangle faces the right way; they are left after this many rounds. */
const FACING_ROUNDS = 8;

const point = /* @__PURE__ */ new Float64Array(3);
/** The triangle's unit normal, then for each edge the unit vector in its plane that points out. */
const frame = /* @__PURE__ */ new Float64Array(12);
/** For each edge, its vector and its length. */
const edges = /* @__PURE__ */ new Float64Array(12);
/** Where the corners start in the vertex data, with the first again at the end. */
const starts = /* @__PURE__ */ new Int32Array(4);

/** The largest size of the cubic that is 0 at 0 and 1, `a` at one third and `b` at two thirds. */
function peakThrough(a: number, b: number): number {
  return peak(0.5625 * (a + b), 1.6875 * (a - b));
}

/**
 * Measures the surface's height over a triangle's plane: along each edge by the cubic through two samples, at the
 * middle, and at every probe that the triangle covers. Where the surface slips past an edge sideways it is over the
 * next triangle, so a slip counts only as far as the two can differ in slope: in full beside a crease.
 */
export class Inspector {
  /** How much of a sideways slip counts, for the triangle in hand. */
  #slip = 0.5;

  constructor(
    readonly vertices: Vertices,
    readonly probes: Probes,
    readonly goal: Goal,
  ) {}

  /** @param known - A bit for each edge that has passed already, in the triangle on its other side. */
  verdict(a: number, b: number, c: number, known: number): number {
    const { vertices } = this;
    const na = VERTEX * vertices.corner(a, b, c) + NORMAL;
    const nb = VERTEX * vertices.corner(b, c, a) + NORMAL;
    const nc = VERTEX * vertices.corner(c, a, b) + NORMAL;
    a *= VERTEX;
    b *= VERTEX;
    c *= VERTEX;
    return isPlainlySound(vertices.data, this.goal, a, b, c, na, nb, nc)
      ? SOUND
      : this.#measure(a, b, c, na, nb, nc, known);
  }

  /** The arguments are where the corners, and their normals, start in the vertex data. */
  #measure(a: number, b: number, c: number, na: number, nb: number, nc: number, known: number): number {
    const { vertices, goal } = this;
    const { data } = vertices;
    starts[0] = starts[3] = a;
    starts[1] = b;
    starts[2] = c;
    let longest = 0;
    let shortest = 0;
    for (let k = 0; k < 3; k++) {
      const from = starts[k] + POSITION;
      const to = starts[k + 1] + POSITION;
      const x = (edges[4 * k] = data[to] - data[from]);
      const y = (edges[4 * k + 1] = data[to + 1] - data[from + 1]);
      const z = (edges[4 * k + 2] = data[to + 2] - data[from + 2]);
      const length = (edges[4 * k + 3] = Math.sqrt(x * x + y * y + z * z));
      if (length > edges[4 * longest + 3]) longest = k;
      if (length < edges[4 * shortest + 3]) shortest = k;
    }
    const slack = Math.max(data[a + SLACK], data[b + SLACK], data[c + SLACK]);
    if (edges[4 * longest + 3] > slack * goal.length) return longest;

    let nx = edges[1] * edges[6] - edges[2] * edges[5];
    let ny = edges[2] * edges[4] - edges[0] * edges[6];
    let nz = edges[0] * edges[5] - edges[1] * edges[4];
    const atPole = edges[4 * shortest + 3] <= vertices.negligible;
    if (atPole) {
      // The triangle is a line and will be dropped. Its neighbours stand in for it, in the plane along that line.
      const n = shortest === 0 ? nc : shortest === 1 ? na : nb;
      const e = 4 * longest;
      const along =
        (data[n] * edges[e] + data[n + 1] * edges[e + 1] + data[n + 2] * edges[e + 2]) / edges[e + 3] ** 2 || 0;
      nx = data[n] - along * edges[e];
      ny = data[n + 1] - along * edges[e + 1];
      nz = data[n + 2] - along * edges[e + 2];
    }
    const unit = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    frame[0] = nx *= unit;
    frame[1] = ny *= unit;
    frame[2] = nz *= unit;
    const facing = atPole
      ? 1
      : Math.min(
          nx * data[na] + ny * data[na + 1] + nz * data[na + 2],
          nx * data[nb] + ny * data[nb + 1] + nz * data[nb + 2],
          nx * data[nc] + ny * data[nc + 1] + nz * data[nc + 2],
        );
    const depth = Math.max(data[a + DEPTH], data[b + DEPTH], data[c + DEPTH]);
    const otherwise = facing < LEAST_FACING && depth < FACING_ROUNDS ? ASKEW : SOUND;
    if (goal.length < Infinity) return otherwise;

    const isSmooth = !meetsCrease(data, a, b, c);
    this.#slip = facing > 0 && isSmooth ? 2 * Math.sqrt(Math.max(0, 1 - facing * facing)) : 2;
    const skipped = facing > PLAIN_FACING && isSmooth && !atPole ? known : 0;
    for (let k = 0; k < 3; k++) {
      const e = 4 * k;
      const perLength = 1 / (edges[e + 3] || 1);
      frame[3 * k + 3] = (edges[e + 1] * nz - edges[e + 2] * ny) * perLength;
      frame[3 * k + 4] = (edges[e + 2] * nx - edges[e] * nz) * perLength;
      frame[3 * k + 5] = (edges[e] * ny - edges[e + 1] * nx) * perLength;
    }
    const allowed = ACCEPTED * slack * goal.tolerance;
    let worst = 0;
    let error = 0;
    for (let k = 0; k < 3; k++) {
      const own = skipped & (1 << k) ? 0 : this.#edgeError(k, allowed);
      if (own <= error) continue;
      worst = k;
      error = own;
    }
    if (error > allowed) return worst;
    for (let k = 0; k < 2; k++) point[k] = (data[a + k] + data[b + k] + data[c + k]) / 3;
    vertices.patches.point(point);
    if (OFF_MIDDLE * this.#pointError(point, 0) > allowed) return BULGING;
    return this.#innerError() > allowed ? BULGING : otherwise;
  }

  /** How far a point is from corner `k`, along one vector of the frame. */
  #offset(values: Float64Array, at: number, k: number, vector: number): number {
    const { data } = this.vertices;
    const from = starts[k] + POSITION;
    return (
      (values[at] - data[from]) * frame[vector] +
      (values[at + 1] - data[from + 1]) * frame[vector + 1] +
      (values[at + 2] - data[from + 2]) * frame[vector + 2]
    );
  }

  #error(height: number, slip: number): number {
    return Math.min(height + this.#slip * slip, Math.sqrt(height * height + slip * slip));
  }

  #pointError(values: Float64Array, at: number): number {
    let slip = 0;
    for (let k = 0; k < 3; k++) slip = Math.max(slip, this.#offset(values, at, k, 3 * k + 3));
    return this.#error(Math.abs(this.#offset(values, at, 0, 0)), slip);
  }

  /** Sets `point` to the surface's, a share of the way along edge `k`. */
  #sample(k: number, share: number): void {
    const { data, patches } = this.vertices;
    const from = starts[k];
    const to = starts[k + 1];
    point[0] = data[from] + share * (data[to] - data[from]);
    point[1] = data[from + 1] + share * (data[to + 1] - data[from + 1]);
    patches.point(point);
  }

  #edgeError(k: number, allowed: number): number {
    const { data } = this.vertices;
    this.#sample(k, 1 / 3);
    const height = this.#offset(point, 0, k, 0);
    const slip = this.#offset(point, 0, k, 3 * k + 3);
    this.#sample(k, 2 / 3);
    const nextHeight = this.#offset(point, 0, k, 0);
    const cubic = this.#error(peakThrough(height, nextHeight), peakThrough(slip, this.#offset(point, 0, k, 3 * k + 3)));
    // One cubic does not describe an edge that is long or crosses an abrupt knot, so that is also measured at lines of probes.
    let error = 0;
    let worst = 0.5;
    let count = 0;
    for (let c = 0; c < 2; c++) {
      const { places, isAbrupt } = c ? this.probes.v : this.probes.u;
      const from = data[starts[k] + c];
      const to = data[starts[k + 1] + c];
      const isLong = Math.abs(data[starts[k + 1] + STEPS + c] - data[starts[k] + STEPS + c]) > 1.25;
      if (!isLong && !isAbrupt) continue;
      for (let i = findInterval(places, Math.min(from, to)) + 1; places[i] < Math.max(from, to); i++) {
        if (isLong ? places[i] === places[i - 1] : places[i] !== places[i - 1]) continue;
        const share = (places[i] - from) / (to - from);
        this.#sample(k, share);
        const own = this.#pointError(point, 0);
        if (own > error) worst = share;
        error = Math.max(error, own);
        count++;
      }
    }
    // The peak lies to one side of the worst sample.
    const step = Math.min(0.5 / (count + 1), worst / 2, (1 - worst) / 2);
    for (let side = -1; side < 2 && error > 0.75 * allowed && error > 0.9 * cubic && error <= allowed; side += 2) {
      this.#sample(k, worst + side * step);
      error = Math.max(error, this.#pointError(point, 0));
    }
    return Math.max(error, cubic);
  }

  /** The largest error at the probes inside the triangle, and half way across it along abrupt knots, where a ridge may run. */
  #innerError(): number {
    const { data, patches } = this.vertices;
    const xs = this.probes.u.places;
    let error = 0;
    for (let c = 0; c < 2; c++) {
      const { places, isAbrupt } = c ? this.probes.v : this.probes.u;
      if (c === 0 && !isAbrupt) continue;
      const low = Math.min(data[starts[0] + c], data[starts[1] + c], data[starts[2] + c]);
      const high = Math.max(data[starts[0] + c], data[starts[1] + c], data[starts[2] + c]);
      for (let j = findInterval(places, low) + 1; places[j] < high; j++) {
        const place = places[j];
        const isKnot = place === places[j - 1];
        if (isKnot ? !isAbrupt : c === 0) continue;
        let left = 1;
        let right = 0;
        for (let k = 0; k < 3; k++) {
          const from = starts[k];
          const to = starts[k + 1];
          if (data[from + c] < place === data[to + c] < place) continue;
          const share = (place - data[from + c]) / (data[to + c] - data[from + c]);
          const crossing = data[from + 1 - c] + share * (data[to + 1 - c] - data[from + 1 - c]);
          left = Math.min(left, crossing);
          right = Math.max(right, crossing);
        }
        if (isKnot) {
          point[c] = place;
          point[1 - c] = (left + right) / 2;
          patches.point(point);
          error = Math.max(error, OFF_MIDDLE * this.#pointError(point, 0));
        }
        for (let i = isKnot ? xs.length : findInterval(xs, left) + 1; i < xs.length && xs[i] < right; i++) {
          error = Math.max(error, this.#pointError(this.probes.positions, 3 * (j * xs.length + i)));
        }
      }
    }
    return error;
  }
}
