/** The wall, caps and cuts of a quadric, as sheets that meet exactly and face outward. */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { lerpScalar } from '../../../math/scalar.js';
import { addScaled, cross, dot, length, normalize, scale, vector } from '../../../math/vector.js';
import { handedness } from '../parts/axes.js';
import type { Divisions } from './divisions.js';
import {
  cosTurns,
  sectionAt,
  SIDES,
  sinTurns,
  spanOf,
  type Revolution,
  type Section,
  type Side,
} from './revolution.js';
import type { AddVertex, Sheet } from './sheet.js';

/** What the points at one value of u share. */
interface Meridian {
  readonly u: number;
  /** e(u), and the vector along it that is as long as the tube's half-width. */
  readonly ring: Vector3D;
  readonly tube: Vector3D;
  /** The unit tangent of e(u), and the derivative of `tube` on the same scale. */
  readonly ringTangent: Vector3D;
  readonly tubeTangent: Vector3D;
}

function meridianAt({ axes: [major, minor], width }: Revolution, u: number): Meridian {
  const [cos, sin] = [cosTurns(u), sinTurns(u)];
  const ring = addScaled(scale(major, cos), minor, sin);
  const outward = normalize(ring);
  const ringTangent = normalize(addScaled(scale(minor, cos), major, -sin));
  const tubeTangent = scale(addScaled(ringTangent, outward, -dot(ringTangent, outward)), width / length(ring));
  return { u, ring, tube: scale(outward, width), ringTangent, tubeTangent };
}

/** The meridians of a grid's columns, moved on by `shift` columns. */
function meridiansOf(revolution: Revolution, columns: number, shift = 0): Meridian[] {
  return Array.from({ length: columns + 1 }, (_, i) =>
    meridianAt(revolution, lerpScalar(...revolution.u, (i + shift) / columns)),
  );
}

const ZERO: Vector3D = { x: 0, y: 0, z: 0 };

function place(origin: Point3D, up: Vector3D, { ring, tube }: Meridian, { r, w, h }: Section): Point3D {
  return vector(
    origin.x + (r * ring.x + w * tube.x + h * up.x),
    origin.y + (r * ring.y + w * tube.y + h * up.y),
    origin.z + (r * ring.z + w * tube.z + h * up.z),
  );
}

/** The direction of u crossed with that of `slope`. It does not vanish at a pole, or where a torus meets its axis. */
function normalAt(up: Vector3D, meridian: Meridian, section: Section, slope: Section): Vector3D {
  const along = place(ZERO, up, meridian, slope);
  const normal = cross(addScaled(meridian.ringTangent, meridian.tubeTangent, section.w), along);
  return normal.x !== 0 || normal.y !== 0 || normal.z !== 0 ? normal : cross(meridian.ringTangent, along);
}

function sampleWall(revolution: Revolution, divisions: Divisions, add: AddVertex): void {
  const { origin, axes, profile } = revolution;
  const meridians = meridiansOf(revolution, divisions.u);
  for (let row = 0; row <= divisions.v; row++) {
    const v = lerpScalar(...revolution.v, row / divisions.v);
    const [section, slope] = [profile.at(v), profile.slope(v)];
    // At a pole each vertex serves one triangle, and takes its normal and its u from the middle of that.
    for (const meridian of section.r === 0 ? meridiansOf(revolution, divisions.u, row === 0 ? 0.5 : -0.5) : meridians) {
      add(place(origin, axes[2], meridian, section), normalAt(axes[2], meridian, section, slope), meridian.u, v);
    }
  }
}

/** The face at one end of v. A flat one is textured like a disk; `mirror` is −1 for one that is seen from below. */
function sampleCap(revolution: Revolution, divisions: Divisions, v: number, mirror: number, add: AddVertex): void {
  const { origin, axes, profile, width } = revolution;
  const meridians = meridiansOf(revolution, divisions.u);
  const [core, wall] = [profile.core(v), profile.at(v)];
  const slope = { r: wall.r - core.r, w: wall.w - core.w, h: wall.h - core.h };
  for (let row = 0; row <= divisions.s; row++) {
    const s = lerpScalar(...revolution.s, row / divisions.s);
    const section = sectionAt(profile, v, s);
    for (const meridian of meridians) {
      const point = place(origin, axes[2], meridian, section);
      const normal = normalAt(axes[2], meridian, section, slope);
      if (width > 0) add(point, normal, meridian.u, s);
      else add(point, normal, (1 + s * cosTurns(meridian.u)) / 2, (1 + mirror * s * sinTurns(meridian.u)) / 2);
    }
  }
}

/** The flat face at one end of u. Its columns run along v, and its rows outward. */
function sampleCut(revolution: Revolution, divisions: Divisions, u: number, add: AddVertex): void {
  const { origin, axes, profile } = revolution;
  const meridian = meridianAt(revolution, u);
  const normal = cross(axes[2], normalize(meridian.ring));
  for (let row = 0; row <= divisions.s; row++) {
    const s = lerpScalar(...revolution.s, row / divisions.s);
    for (let column = 0; column <= divisions.v; column++) {
      const v = lerpScalar(...revolution.v, column / divisions.v);
      add(place(origin, axes[2], meridian, sectionAt(profile, v, s)), normal, s, v);
    }
  }
}

/** One side of a quadric. */
export function sheetOf(revolution: Revolution, divisions: Divisions, side: Side): Sheet {
  const { u, v, profile } = revolution;
  const outward = handedness(revolution.axes);
  const face = SIDES.indexOf(side);
  if (side === 'wall') {
    const sample = (add: AddVertex): void => sampleWall(revolution, divisions, add);
    return { columns: divisions.u, rows: divisions.v, face, facing: outward, edges: 'grid', sample };
  }
  const end = side === 'vEnd' || side === 'uEnd' ? 1 : 0;
  const sign = end ? 1 : -1;
  if (side === 'vStart' || side === 'vEnd') {
    const sample = (add: AddVertex): void => sampleCap(revolution, divisions, v[end], sign, add);
    const edges = spanOf(u) === 1 ? 'rims' : 'borders';
    return { columns: divisions.u, rows: divisions.s, face, facing: -sign * outward, edges, sample };
  }
  const sample = (add: AddVertex): void => sampleCut(revolution, divisions, u[end], add);
  const edges = profile.turns * spanOf(v) === 1 ? 'rims' : 'borders';
  return { columns: divisions.v, rows: divisions.s, face, facing: sign * outward, edges, sample };
}
