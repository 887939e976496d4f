/** The check of one triangle against the surface. */
import type { Goal } from './goal.js';
import type { Probes } from './probes.js';
import { intervalOf } from './sorted.js';
import { CREASES, DEPTH, NORMAL, POSITION, ROUGH, SLACK, STEPS, VERTEX, type Vertices } from './vertices.js';

/** A verdict is one of these, or the edge, from 0 to 2, that most needs splitting. */
export const SOUND = -1;
/** Too far from the surface, in its middle. */
export const BULGING = 3;
/** Not facing the way that the surface does. */
export const ASKEW = 4;

/** The share of the tolerance that measured points may use. The rest is for what lies between them. */
const ACCEPTED = 0.94;
/** The least cosine between a triangle's normal and those of its corners. */
const LEAST_FACING = 0.3;
/** Where a surface folds, no triangle faces the right way; they are left after this many rounds. */
const FACING_ROUNDS = 8;
/** A triangle may pass on its normals alone if it faces this well, and reaches at most this many pairs of probe cells. */
const PLAIN_FACING = 0.9;
const PLAIN_REACH = 1.6;
/** How many times the roughness that the probes found is allowed for. */
const DOUBT = 1.5;

const point = /* @__PURE__ */ new Float64Array(3);
/** The triangle's unit normal, then for each edge the unit vector in its plane that points out. */
const frame = /* @__PURE__ */ new Float64Array(12);
/** For each edge, its vector and its length. */
const edges = /* @__PURE__ */ new Float64Array(12);
/** Where the corners start in the vertex data, with the first again at the end. */
const starts = /* @__PURE__ */ new Int32Array(4);

/** The largest size of (1 − s²)(even + odd s), from -1 to 1. */
function peak(even: number, odd: number): number {
  const place = odd / (Math.abs(even) + Math.sqrt(even * even + 3 * odd * odd) + 1e-300);
  return (1 - place * place) * (Math.abs(even) + odd * place);
}

/** The largest size of the cubic that is 0 at 0 and 1, `a` at one third and `b` at two thirds. */
function peakThrough(a: number, b: number): number {
  return peak(0.5625 * (a + b), 1.6875 * (a - b));
}

/** Whether the peak is below `limit`. A simple bound settles most cases. */
function isBelow(even: number, odd: number, limit: number): boolean {
  return Math.abs(even) + 0.385 * Math.abs(odd) < limit || peak(even, odd) < limit;
}

/** The range of one of the vertices' numbers over a triangle. */
function spread(data: Float64Array, a: number, b: number, c: number): number {
  return (Math.abs(data[a] - data[b]) + Math.abs(data[b] - data[c]) + Math.abs(data[c] - data[a])) / 2;
}

function meetsCrease(data: Float64Array, a: number, b: number, c: number): boolean {
  return data[a + CREASES] + data[b + CREASES] + data[c + CREASES] > 0;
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
    return this.#isPlainlySound(a, b, c, na, nb, nc) ? SOUND : this.#measure(a, b, c, na, nb, nc, known);
  }

  /**
   * Most triangles pass without a new sample. Over a small one the surface is nearly the cubic that the corners'
   * normals give, and the probes around it have shown how nearly.
   */
  // prettier-ignore
  #isPlainlySound(a: number, b: number, c: number, na: number, nb: number, nc: number): boolean {
    const { data } = this.vertices;
    const { length, tolerance } = this.goal;
    const pa = a + POSITION, pb = b + POSITION, pc = c + POSITION;
    const ux = data[pb] - data[pa], uy = data[pb + 1] - data[pa + 1], uz = data[pb + 2] - data[pa + 2];
    const vx = data[pc] - data[pa], vy = data[pc + 1] - data[pa + 1], vz = data[pc + 2] - data[pa + 2];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const ax = data[na], ay = data[na + 1], az = data[na + 2];
    const bx = data[nb], by = data[nb + 1], bz = data[nb + 2];
    const cx = data[nc], cy = data[nc + 1], cz = data[nc + 2];
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const aFacing = ax * nx + ay * ny + az * nz, bFacing = bx * nx + by * ny + bz * nz, cFacing = cx * nx + cy * ny + cz * nz;
    const least = PLAIN_FACING * area;
    if (!(aFacing > least && bFacing > least && cFacing > least)) return false;
    if (length < Infinity) {
      const uu = ux * ux + uy * uy + uz * uz, vv = vx * vx + vy * vy + vz * vz;
      return Math.max(uu, vv, uu + vv - 2 * (ux * vx + uy * vy + uz * vz)) < 0.999 * length * length;
    }
    if (meetsCrease(data, a, b, c)) return false;
    const reach = Math.max(spread(data, a + STEPS, b + STEPS, c + STEPS), spread(data, a + STEPS + 1, b + STEPS + 1, c + STEPS + 1)) / 2;
    if (!(reach < PLAIN_REACH)) return false;
    const doubt = DOUBT * Math.max(data[a + ROUGH], data[b + ROUGH], data[c + ROUGH]) * reach * reach * (reach > 1 ? reach * reach : 1);
    const allowed = 8 * (ACCEPTED * tolerance - doubt);
    // How steeply the surface leaves each corner, towards each of the others.
    const aScale = area / aFacing, bScale = area / bFacing, cScale = area / cFacing;
    const ab = -aScale * (ax * ux + ay * uy + az * uz), ac = -aScale * (ax * vx + ay * vy + az * vz);
    const ba = bScale * (bx * ux + by * uy + bz * uz), bc = ba - bScale * (bx * vx + by * vy + bz * vz);
    const ca = cScale * (cx * vx + cy * vy + cz * vz), cb = ca - cScale * (cx * ux + cy * uy + cz * uz);
    return (
      (4 / 9) * Math.abs(ab + ba + bc + cb + ca + ac) < allowed &&
      isBelow(ab + ba, ab - ba, allowed) && isBelow(bc + cb, bc - cb, allowed) && isBelow(ca + ac, ca - ac, allowed)
    );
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
      const own = skipped & (1 << k) ? 0 : this.#edgeError(k);
      if (own <= error) continue;
      worst = k;
      error = own;
    }
    if (error > allowed) return worst;
    for (let k = 0; k < 2; k++) point[k] = (data[a + k] + data[b + k] + data[c + k]) / 3;
    vertices.patches.point(point);
    if (this.#pointError(point, 0) > allowed) return BULGING;
    return this.#probeError() > allowed ? BULGING : otherwise;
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

  #edgeError(k: number): number {
    const { data, patches } = this.vertices;
    const x = data[starts[k]];
    const y = data[starts[k] + 1];
    const dx = data[starts[k + 1]] - x;
    const dy = data[starts[k + 1] + 1] - y;
    point[0] = x + dx / 3;
    point[1] = y + dy / 3;
    patches.point(point);
    const height = this.#offset(point, 0, k, 0);
    const slip = this.#offset(point, 0, k, 3 * k + 3);
    point[0] = x + dx / 1.5;
    point[1] = y + dy / 1.5;
    patches.point(point);
    let error = this.#error(
      peakThrough(height, this.#offset(point, 0, k, 0)),
      peakThrough(slip, this.#offset(point, 0, k, 3 * k + 3)),
    );
    // One cubic does not describe a long edge, so that is also measured at each line of probes.
    const xSteps = Math.abs(data[starts[k + 1] + STEPS] - data[starts[k] + STEPS]);
    const ySteps = Math.abs(data[starts[k + 1] + STEPS + 1] - data[starts[k] + STEPS + 1]);
    if (Math.max(xSteps, ySteps) < 1.25) return error;
    const { places } = xSteps < ySteps ? this.probes.v : this.probes.u;
    const from = xSteps < ySteps ? y : x;
    const step = xSteps < ySteps ? dy : dx;
    for (let i = intervalOf(places, Math.min(from, from + step)) + 1; places[i] < Math.max(from, from + step); i++) {
      if (places[i] === places[i - 1]) continue;
      const share = (places[i] - from) / step;
      point[0] = x + share * dx;
      point[1] = y + share * dy;
      patches.point(point);
      error = Math.max(error, this.#pointError(point, 0));
    }
    return error;
  }

  /** The largest error at the probes inside the triangle, row by row. */
  #probeError(): number {
    const { data } = this.vertices;
    const xs = this.probes.u.places;
    const ys = this.probes.v.places;
    const low = Math.min(data[starts[0] + 1], data[starts[1] + 1], data[starts[2] + 1]);
    const high = Math.max(data[starts[0] + 1], data[starts[1] + 1], data[starts[2] + 1]);
    let error = 0;
    for (let j = intervalOf(ys, low) + 1; ys[j] < high; j++) {
      let left = 1;
      let right = 0;
      for (let k = 0; k < 3; k++) {
        const from = starts[k];
        const to = starts[k + 1];
        if (data[from + 1] < ys[j] === data[to + 1] < ys[j]) continue;
        const x = data[from] + ((data[to] - data[from]) * (ys[j] - data[from + 1])) / (data[to + 1] - data[from + 1]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      for (let i = intervalOf(xs, left) + 1; xs[i] < right; i++) {
        error = Math.max(error, this.#pointError(this.probes.positions, 3 * (j * xs.length + i)));
      }
    }
    return error;
  }
}
