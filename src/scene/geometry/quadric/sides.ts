/**
 * Samples the wall, the caps and the cut faces of a quadric as grids. All sides compute positions with the same
 * arithmetic, so the vertices on a shared edge are identical and the result is watertight.
 */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import { addScaled, cross, dot, length, normalize, scale, vector } from '../../../math/vector.js';
import { handedness } from '../parts/axes.js';
import type { SegmentCounts } from './segment-counts.js';
import {
  cosTurns,
  profilePointAt,
  SIDES,
  sinTurns,
  intervalLength,
  type Revolution,
  type ProfilePoint,
  type Side,
} from './revolution.js';
import type { AddVertex, Grid } from './grid.js';

/** The vectors that all the points at one value of u have in common. */
interface Meridian {
  readonly u: number;
  /** The ring's radius vector e(u). */
  readonly ring: Vector3D;
  /** The vector along e(u) whose length is the tube's half-width. */
  readonly tube: Vector3D;
  /** The unit tangent of the ring. */
  readonly ringTangent: Vector3D;
  /** The derivative of `tube` with respect to arc length along the ring. */
  readonly tubeTangent: Vector3D;
}

function meridianAt({ axes: [major, minor], tubeHalfWidth }: Revolution, u: number): Meridian {
  const [cos, sin] = [cosTurns(u), sinTurns(u)];
  const ring = addScaled(scale(major, cos), minor, sin);
  const outward = normalize(ring);
  const ringTangent = normalize(addScaled(scale(minor, cos), major, -sin));
  const tubeTangent = scale(addScaled(ringTangent, outward, -dot(ringTangent, outward)), tubeHalfWidth / length(ring));
  return { u, ring, tube: scale(outward, tubeHalfWidth), ringTangent, tubeTangent };
}

/** Fractions of a side's width or height, at which it is sampled. */
type Fractions = readonly number[];

/** Returns the meridians at fractions of the interval of u, each offset by `shift`. */
function meridiansOf(revolution: Revolution, xs: Fractions, shift = 0): Meridian[] {
  return xs.map((x) => meridianAt(revolution, lerpScalar(...revolution.u, x + shift)));
}

const ZERO: Vector3D = { x: 0, y: 0, z: 0 };

/** Returns the position in space of a profile point on a meridian. */
function positionOf(origin: Point3D, up: Vector3D, { ring, tube }: Meridian, { r, w, h }: ProfilePoint): Point3D {
  return vector(
    origin.x + (r * ring.x + w * tube.x + h * up.x),
    origin.y + (r * ring.y + w * tube.y + h * up.y),
    origin.z + (r * ring.z + w * tube.z + h * up.z),
  );
}

/**
 * Returns the cross product of the directions of u and of `tangent`. The direction of u is taken without its radius
 * factor, so the result does not vanish at a pole or where a torus touches its axis.
 */
function normalAt(up: Vector3D, meridian: Meridian, profilePoint: ProfilePoint, tangent: ProfilePoint): Vector3D {
  const profileTangent = positionOf(ZERO, up, meridian, tangent);
  const normal = cross(addScaled(meridian.ringTangent, meridian.tubeTangent, profilePoint.w), profileTangent);
  return normal.x !== 0 || normal.y !== 0 || normal.z !== 0 ? normal : cross(meridian.ringTangent, profileTangent);
}

function sampleWall(revolution: Revolution, xs: Fractions, ys: Fractions, add: AddVertex): void {
  const { origin, axes, profile } = revolution;
  const meridians = meridiansOf(revolution, xs);
  const halfColumn = xs.length > 1 ? xs[1] / 2 : 0;
  for (const y of ys) {
    const v = lerpScalar(...revolution.v, y);
    const [profilePoint, tangent] = [profile.at(v), profile.tangent(v)];
    // Each vertex at a pole belongs to one triangle, so it takes its normal and its u from the middle of that triangle.
    const poleShift = y === 0 ? halfColumn : -halfColumn;
    const rowMeridians = profilePoint.r === 0 ? meridiansOf(revolution, xs, poleShift) : meridians;
    for (const meridian of rowMeridians) {
      const position = positionOf(origin, axes[2], meridian, profilePoint);
      add(position, normalAt(axes[2], meridian, profilePoint, tangent), meridian.u, v);
    }
  }
}

/** Samples the cap at one end of v. A planar cap is textured like a disk; `mirror` is −1 if it faces downward. */
function sampleCap(
  revolution: Revolution,
  v: number,
  mirror: number,
  xs: Fractions,
  ys: Fractions,
  add: AddVertex,
): void {
  const { origin, axes, profile, tubeHalfWidth } = revolution;
  const meridians = meridiansOf(revolution, xs);
  const [spine, wall] = [profile.spine(v), profile.at(v)];
  const tangent = { r: wall.r - spine.r, w: wall.w - spine.w, h: wall.h - spine.h };
  for (const y of ys) {
    const s = lerpScalar(...revolution.s, y);
    const profilePoint = profilePointAt(profile, v, s);
    for (const meridian of meridians) {
      const point = positionOf(origin, axes[2], meridian, profilePoint);
      const normal = normalAt(axes[2], meridian, profilePoint, tangent);
      if (tubeHalfWidth > 0) add(point, normal, meridian.u, s);
      else add(point, normal, (1 + s * cosTurns(meridian.u)) / 2, (1 + mirror * s * sinTurns(meridian.u)) / 2);
    }
  }
}

/** Samples the planar cut face at one end of u. The column index runs along v, and the row index along s. */
function sampleCut(revolution: Revolution, u: number, xs: Fractions, ys: Fractions, add: AddVertex): void {
  const { origin, axes, profile } = revolution;
  const meridian = meridianAt(revolution, u);
  const normal = cross(axes[2], normalize(meridian.ring));
  for (const y of ys) {
    const s = lerpScalar(...revolution.s, y);
    for (const x of xs) {
      const v = lerpScalar(...revolution.v, x);
      add(positionOf(origin, axes[2], meridian, profilePointAt(profile, v, s)), normal, s, v);
    }
  }
}

/** Returns the grid of one side of a quadric, facing outward. */
export function gridOfSide(revolution: Revolution, counts: SegmentCounts, side: Side): Grid {
  const { u, v, profile } = revolution;
  const outward = handedness(revolution.axes);
  const face = SIDES.indexOf(side);
  if (side === 'wall') {
    const sample: Grid['sample'] = (xs, ys, add) => sampleWall(revolution, xs, ys, add);
    return { columns: counts.u, rows: counts.v, face, facing: outward, edges: 'all', sample };
  }
  const end = side === 'vEnd' || side === 'uEnd' ? 1 : 0;
  const sign = end ? 1 : -1;
  if (side === 'vStart' || side === 'vEnd') {
    const sample: Grid['sample'] = (xs, ys, add) => sampleCap(revolution, v[end], sign, xs, ys, add);
    const edges = intervalLength(u) === 1 ? 'endRows' : 'borders';
    return { columns: counts.u, rows: counts.s, face, facing: -sign * outward, edges, sample };
  }
  const sample: Grid['sample'] = (xs, ys, add) => sampleCut(revolution, u[end], xs, ys, add);
  const edges = profile.turns * intervalLength(v) === 1 ? 'endRows' : 'borders';
  return { columns: counts.v, rows: counts.s, face, facing: sign * outward, edges, sample };
}
