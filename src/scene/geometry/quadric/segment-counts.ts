/**
 * Chooses the segment counts of a quadric from bounds on its derivatives. A chord over a parameter step t is no longer
 * than t times the largest first derivative, and deviates from the curve by no more than t²/8 times the largest second
 * derivative. See Filip, Magedson and Markot, "Surface algorithms using bounds on derivatives", 1986.
 */
import type { Vector3D } from '../../../base/types.js';
import { clamp } from '../../../math/scalar.js';
import { cross, dot, length, normalize, scale, vector } from '../../../math/vector.js';
import { MAX_DRAWN_ELEMENTS, type AdaptiveDetail, type Detail } from '../../../tessellate/detail.js';
import { INVISIBLE_DEVIATION } from '../../../tessellate/error-budget.js';
import { unitNormal } from '../parts/axes.js';
import { intervalLength, TAU, type Revolution } from './revolution.js';

/** The number of segments along each parameter. */
export interface SegmentCounts {
  readonly u: number;
  readonly v: number;
  readonly s: number;
}

/**
 * The minimum number of segments in a full turn, for each method. More keeps small shapes round and costs triangles. A
 * length limit puts no bound on the angle between segments, so it needs the highest minimum.
 */
const MIN_SEGMENTS_PER_TURN: Record<Detail['method'], number> = { constant: 3, length: 32, tolerance: 8 };

/**
 * The minimum number of segments along the slant of a cone under adaptive subdivision. Fewer saves triangles, but
 * triangles that run from base to tip show as streaks in the shading.
 */
const MIN_CONE_BANDS = 6;
/** A cone on screen needs no bands that are narrower than this many pixels. Less gives tiny cones more triangles. */
const MIN_BAND_PIXELS = 4;

/** The rounding allowance that keeps a count that should be a whole number from being rounded up to the next. */
const COUNT_EPSILON = 1e-9;

/** The ratio of its radii up to which a torus's ring counts as circular, so that the cells of its grids are planar. */
const MAX_CIRCULAR_RATIO = 1.00001;

/** Returns the size of a pixel in the shape's units under a screen method, and 0 under any other. */
function pixelSizeOf(detail: Detail): number {
  return detail.method !== 'constant' && detail.limitInPixels ? detail.limit / detail.limitInPixels : 0;
}

/** Returns the minimum number of segments for an arc, whose angle is given in turns. It is lower if the arc looks tiny. */
export function minimumSegments(detail: Detail, turns: number, radius: number): number {
  const visiblePerTurn = TAU * Math.sqrt(radius / (8 * INVISIBLE_DEVIATION * pixelSizeOf(detail)));
  const usual = MIN_SEGMENTS_PER_TURN[detail.method];
  const perTurn = visiblePerTurn < usual ? Math.max(visiblePerTurn, MIN_SEGMENTS_PER_TURN.constant) : usual;
  return Math.max(1, Math.ceil(perTurn * turns - COUNT_EPSILON));
}

/** Applies the detail's anisotropic scale to a vector, so that its length can be compared with the limit. */
export function scaledForDetail({ x, y, z }: Vector3D, { anisotropicScale: factors }: AdaptiveDetail): Vector3D {
  return factors ? vector(x * factors.x, y * factors.y, z * factors.z) : vector(x, y, z);
}

/** Returns the semi-major axis of an ellipse from the lengths of two conjugate radii and the cosine of their angle. */
function semiMajorAxisOfLengths(a: number, b: number, cosine: number): number {
  const size = Math.max(a, b) || 1;
  const [p, q] = [a / size, b / size];
  return size * Math.sqrt((p * p + q * q) / 2 + Math.hypot((p * p - q * q) / 2, p * q * cosine));
}

/** Returns the semi-major axis of the ellipse a·cos t + b·sin t. */
export function semiMajorAxis(a: Vector3D, b: Vector3D): number {
  return semiMajorAxisOfLengths(length(a), length(b), dot(normalize(a), normalize(b)));
}

/** Upper bounds on the derivatives and lengths of a quadric. Derivatives are with respect to angles in radians. */
interface DerivativeBounds {
  /** The first derivative around the axis. */
  readonly du: number;
  /** The second derivative around the axis. */
  readonly duu: number;
  /** The second derivative along the profile. It is 0 for a straight profile. */
  readonly dvv: number;
  /** The arc length of the profile. */
  readonly vLength: number;
  /** The distance from the spine to the wall. */
  readonly sLength: number;
  /** Whether the cells are not planar, as on a torus with an elliptical ring. Its caps must then be divided along s. */
  readonly isTwisted: boolean;
}

function derivativeBounds(revolution: Revolution, detail: AdaptiveDetail): DerivativeBounds {
  const { axes, tubeHalfWidth, profile, v, s } = revolution;
  const [major, minor, up] = axes.map((axis) => scaledForDetail(axis, detail));
  const ringRadius = semiMajorAxis(major, minor);
  // A profile is widest at an end, or at the equator of an ellipsoid.
  const maxR = s[1] * Math.max(...[v[0], v[1], clamp(0.5, ...v)].map((at) => profile.at(at).r));
  const maxRadius = ringRadius * maxR;
  const ringBounds = {
    du: maxRadius,
    duu: maxRadius,
    sLength: (maxRadius * intervalLength(s)) / s[1],
    isTwisted: false,
  };

  // As u varies, the radial axis of the profile sweeps out an ellipse with the conjugate radii a and b.
  const tube = scale(normalize(axes[0]), tubeHalfWidth);
  const tubeRadii = [tube, cross(unitNormal(axes[0], axes[1]), tube)].map((radius) => scaledForDetail(radius, detail));
  const [a, b] = tubeHalfWidth > 0 ? tubeRadii : [major, minor];
  const radial = semiMajorAxis(a, b);
  const height = length(up);
  // This bounds the cosine between the radial axis and the orientation, which is 0 unless the quadric is sheared.
  const shear = Math.hypot(dot(a, normalize(up)), dot(b, normalize(up))) / (radial || 1);

  if (profile.turns === 0) {
    // The shape is a cylinder, a cone or a disk.
    const taper = -profile.tangent(0).r * radial;
    const slant = Math.hypot(height + taper * shear, taper * Math.sqrt(Math.max(0, 1 - shear * shear)));
    return { ...ringBounds, vLength: slant * intervalLength(v), dvv: 0 };
  }
  const profileRadius = semiMajorAxisOfLengths(radial, height, shear);
  const vLength = profileRadius * TAU * profile.turns * intervalLength(v);
  const isEllipsoid = tubeHalfWidth === 0;
  if (isEllipsoid) return { ...ringBounds, vLength, dvv: profileRadius };

  // The shape is a torus. If the radii of its ring are in the ratio k, the tube's direction turns at up to k times
  // the rate of u. The twist term allows for the mixed derivative, and vanishes on a circular ring.
  const longest = semiMajorAxis(axes[0], axes[1]);
  const k = Math.max(1, 1 / length(cross(scale(axes[0], 1 / longest), scale(axes[1], 1 / longest))));
  const twist = radial * Math.min(k, 2 * (k - 1));
  return {
    du: ringRadius + radial * k,
    duu: ringRadius + radial * Math.hypot(k * k, k * k - 1) + twist,
    dvv: profileRadius + twist,
    vLength,
    sLength: profileRadius,
    isTwisted: k > MAX_CIRCULAR_RATIO,
  };
}

/** Returns the counts that the detail calls for, before they are rounded or limited. */
function requiredCounts(revolution: Revolution, detail: Detail): SegmentCounts {
  if (detail.method === 'constant') return { u: detail.u, v: revolution.hasBands ? detail.v : 1, s: 1 };
  const { du, duu, dvv, vLength, sLength, isTwisted } = derivativeBounds(revolution, detail);
  const { limit } = detail;
  const uAngle = TAU * intervalLength(revolution.u);
  if (detail.method === 'length') return { u: (uAngle * du) / limit, v: vLength / limit, s: sLength / limit };

  // The deviations along u and v add up, so each gets half of the tolerance if the surface is curved along both.
  const tolerance = dvv > 0 ? limit / 2 : limit;
  const segmentsPerRadian = (secondDerivative: number): number => Math.sqrt(secondDerivative / (8 * tolerance));
  const vAngle = TAU * revolution.profile.turns * intervalLength(revolution.v);
  const vRate = segmentsPerRadian(dvv);
  return { u: uAngle * segmentsPerRadian(duu), v: vAngle * vRate, s: isTwisted ? vRate : 1 };
}

function minimumCounts(revolution: Revolution, detail: Detail): SegmentCounts {
  const { profile, u, v } = revolution;
  const bounds = detail.method === 'constant' ? undefined : derivativeBounds(revolution, detail);
  const counts = {
    u: minimumSegments(detail, intervalLength(u), bounds?.duu ?? Infinity),
    v: minimumSegments(detail, profile.turns * intervalLength(v), bounds?.dvv ?? Infinity),
    s: 1,
  };
  const isCone = profile.turns === 0 && profile.tangent(0).r !== 0;
  if (!bounds || !isCone) return counts;
  const visibleBands = bounds.vLength / (MIN_BAND_PIXELS * pixelSizeOf(detail)) || 1;
  return { ...counts, v: Math.ceil(Math.min(MIN_CONE_BANDS * intervalLength(v), visibleBands)) };
}

function triangleCount({ sides }: Revolution, { u, v, s }: SegmentCounts): number {
  const cells = { wall: u * v, vStart: u * s, vEnd: u * s, uStart: v * s, uEnd: v * s };
  return [...sides.keys()].reduce((sum, side) => sum + 2 * cells[side], 0);
}

/**
 * Returns the segment counts for a detail. `limited` is true if they had to be reduced to keep within
 * `MAX_DRAWN_ELEMENTS` triangles. A length limit holds for the sides of the cells, but not for their diagonals.
 */
export function chooseSegmentCounts(
  revolution: Revolution,
  detail: Detail,
): { counts: SegmentCounts; limited: boolean } {
  const minimum = minimumCounts(revolution, detail);
  const rounded = ({ u, v, s }: SegmentCounts, round: (count: number) => number): SegmentCounts => ({
    u: Math.max(minimum.u, round(u)),
    v: Math.max(minimum.v, round(v)),
    s: Math.max(minimum.s, round(s)),
  });
  // The comparison also turns an infinite or NaN count into the limit.
  const roundUp = (count: number): number => (count < MAX_DRAWN_ELEMENTS ? Math.ceil(count) : MAX_DRAWN_ELEMENTS);
  let counts = rounded(requiredCounts(revolution, detail), roundUp);
  let total = triangleCount(revolution, counts);
  const limited = total > MAX_DRAWN_ELEMENTS;
  while (total > MAX_DRAWN_ELEMENTS) {
    const factor = Math.sqrt(MAX_DRAWN_ELEMENTS / total);
    counts = rounded(counts, (count) => Math.floor(count * factor));
    total = triangleCount(revolution, counts);
  }
  return { counts, limited };
}
