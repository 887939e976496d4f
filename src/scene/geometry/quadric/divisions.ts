/** How many segments a quadric needs, from bounds on its first and second derivatives. */
import type { Vector3D } from '../../../base/types.js';
import { clamp } from '../../../math/scalar.js';
import { cross, dot, length, normalize, scale, vector } from '../../../math/vector.js';
import { MAX_DRAWN_ELEMENTS, type AdaptiveDetail, type Detail } from '../../../tessellate/detail.js';
import { unitNormal } from '../parts/axes.js';
import { spanOf, TAU, type Revolution } from './revolution.js';

/** Segments along each parameter. */
export interface Divisions {
  readonly u: number;
  readonly v: number;
  readonly s: number;
  /** Whether more were wanted than may be drawn. */
  readonly limited: boolean;
}

type Counts = readonly [u: number, v: number, s: number];

/** The fewest segments in a full turn. A length limit says nothing of smoothness, so it gets the most. */
const FEWEST: Record<Detail['method'], number> = { constant: 3, length: 32, tolerance: 8 };

/** The fewest bands of a cone that adapts. Triangles as long as the cone would show as streaks in its shading. */
const CONE_BANDS = 6;

/** The fewest segments for part of a turn. */
export function fewestSegments(detail: Detail, turns: number): number {
  return Math.max(1, Math.ceil(FEWEST[detail.method] * turns - 1e-9));
}

/** A vector as the detail measures it. */
export function stretched({ x, y, z }: Vector3D, { anisotropicScale: stretch }: AdaptiveDetail): Vector3D {
  return stretch ? vector(x * stretch.x, y * stretch.y, z * stretch.z) : vector(x, y, z);
}

/** The longest radius of an ellipse that has conjugate radii of lengths `a` and `b`, with this cosine between them. */
function longestOf(a: number, b: number, cosine: number): number {
  const size = Math.max(a, b) || 1;
  const [p, q] = [a / size, b / size];
  return size * Math.sqrt((p * p + q * q) / 2 + Math.hypot((p * p - q * q) / 2, p * q * cosine));
}

/** The greatest length of a·cos t + b·sin t. */
export function longestRadius(a: Vector3D, b: Vector3D): number {
  return longestOf(length(a), length(b), dot(normalize(a), normalize(b)));
}

/** Bounds on how a quadric moves. Angles are in radians. */
interface Motion {
  /** On the first and second derivatives by the angle of u. */
  readonly uSpeed: number;
  readonly uBend: number;
  /** On the profile's length, and on its second derivative by its own angle. */
  readonly vLength: number;
  readonly vBend: number;
  /** On the distance from the core to the wall. */
  readonly sLength: number;
  /** Whether the cells of the grid are not flat. */
  readonly isTwisted: boolean;
}

function motionOf({ axes, width, profile, v, s }: Revolution, detail: AdaptiveDetail): Motion {
  const [major, minor, up] = axes.map((axis) => stretched(axis, detail));
  const ring = longestRadius(major, minor);
  const widest = s[1] * Math.max(...[v[0], v[1], clamp(0.5, ...v)].map((at) => profile.at(at).r));
  // The radii of the ellipse that the profile's sideways part sweeps out.
  const across = scale(normalize(axes[0]), width);
  const radii = [across, cross(unitNormal(axes[0], axes[1]), across)].map((radius) => stretched(radius, detail));
  const [a, b] = width > 0 ? radii : [major, minor];
  const [sideways, height] = [longestRadius(a, b), length(up)];
  const lean = Math.hypot(dot(a, normalize(up)), dot(b, normalize(up))) / (sideways || 1);
  const common = { uSpeed: ring * widest, uBend: ring * widest, sLength: (ring * widest * spanOf(s)) / s[1] };

  if (profile.turns === 0) {
    const taper = -profile.slope(0).r * sideways;
    const slant = Math.hypot(height + taper * lean, taper * Math.sqrt(Math.max(0, 1 - lean * lean)));
    return { ...common, vLength: slant * spanOf(v), vBend: 0, isTwisted: false };
  }
  const bend = longestOf(sideways, height, lean);
  const vLength = bend * TAU * profile.turns * spanOf(v);
  if (width === 0) return { ...common, vLength, vBend: bend, isTwisted: false };

  // On a ring whose radii are in the ratio k, the tube swings round at up to k times the rate of u.
  const longest = longestRadius(axes[0], axes[1]);
  const k = Math.max(1, 1 / length(cross(scale(axes[0], 1 / longest), scale(axes[1], 1 / longest))));
  const twist = sideways * Math.min(k, 2 * (k - 1));
  const uBend = ring + sideways * Math.hypot(k * k, k * k - 1) + twist;
  return { uSpeed: ring + sideways * k, uBend, vLength, vBend: bend + twist, sLength: bend, isTwisted: k > 1.00001 };
}

function wantedCounts(revolution: Revolution, detail: Detail): Counts {
  if (detail.method === 'constant') return [detail.u, revolution.hasBands ? detail.v : 1, 1];
  const motion = motionOf(revolution, detail);
  const { limit } = detail;
  const uAngle = TAU * spanOf(revolution.u);
  if (detail.method === 'length') {
    return [(uAngle * motion.uSpeed) / limit, motion.vLength / limit, motion.sLength / limit];
  }
  // A chord over the angle t strays by at most bend·t²/8. Where both directions bend, each gets half the limit.
  const share = motion.vBend > 0 ? limit / 2 : limit;
  const perRadian = (bend: number): number => Math.sqrt(bend / (8 * share));
  const vAngle = TAU * revolution.profile.turns * spanOf(revolution.v);
  const vRate = perRadian(motion.vBend);
  return [uAngle * perRadian(motion.uBend), vAngle * vRate, motion.isTwisted ? vRate : 1];
}

function triangleCount({ sides }: Revolution, [u, v, s]: readonly number[]): number {
  const cells = { wall: u * v, vStart: u * s, vEnd: u * s, uStart: v * s, uEnd: v * s };
  return [...sides.keys()].reduce((sum, side) => sum + 2 * cells[side], 0);
}

/** Under `length`, the limit holds for the sides of the grid's cells, though not for their diagonals. */
export function divide(revolution: Revolution, detail: Detail): Divisions {
  const { profile, u, v } = revolution;
  const fewest = [fewestSegments(detail, spanOf(u)), fewestSegments(detail, profile.turns * spanOf(v)), 1];
  const isCone = profile.turns === 0 && profile.slope(0).r !== 0;
  if (isCone && detail.method !== 'constant') fewest[1] = Math.ceil(CONE_BANDS * spanOf(v));
  const atLeastFewest = (count: number, i: number): number => Math.max(fewest[i], count);
  let counts = wantedCounts(revolution, detail)
    .map((count) => (count < MAX_DRAWN_ELEMENTS ? Math.ceil(count) : MAX_DRAWN_ELEMENTS))
    .map(atLeastFewest);
  const limited = triangleCount(revolution, counts) > MAX_DRAWN_ELEMENTS;
  for (let total; (total = triangleCount(revolution, counts)) > MAX_DRAWN_ELEMENTS;) {
    const factor = Math.sqrt(MAX_DRAWN_ELEMENTS / total);
    counts = counts.map((count) => Math.floor(count * factor)).map(atLeastFewest);
  }
  return { u: counts[0], v: counts[1], s: counts[2], limited };
}
