/** Frames that ride along a curve without twisting about it. */
import { fail } from '../../base/errors.js';
import type { Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { add, addScaled, distance, dot, normalize, perpendicular } from '../../math/vector.js';
import type { Curve } from '../curve.js';

/**
 * A unit tangent, and a unit vector at right angles to it.
 *
 * @internal
 */
export interface Frame {
  readonly tangent: Vector3D;
  readonly normal: Vector3D;
}

/**
 * A stretch of one Bézier segment that turns only a little, with its frames at both ends.
 *
 * @internal
 */
export interface Stretch {
  readonly segment: Curve;
  readonly start: number;
  readonly end: number;
  readonly first: Frame;
  readonly last: Frame;
}

/** The most that the tangent turns in a quarter of a stretch, in radians. */
const STEP = 0.1;
const MAX_DEPTH = 40;

function reflect(value: Vector3D, mirror: Vector3D): Vector3D {
  return addScaled(value, mirror, (-2 * dot(value, mirror)) / dot(mirror, mirror));
}

/**
 * Carries a frame to a new tangent by two reflections (Wang, Jüttler, Zheng and Liu, 2008). `chord` is the direction
 * of the step; left out, the frame turns by the least rotation.
 *
 * @internal
 */
export function carry(frame: Frame, tangent: Vector3D, chord = add(frame.tangent, tangent)): Frame {
  const mirrored = reflect(frame.tangent, chord);
  const normal = reflect(reflect(frame.normal, chord), addScaled(tangent, mirrored, -1));
  return { tangent, normal: normalize(addScaled(normal, tangent, -dot(normal, tangent))) };
}

/**
 * The frame at `t` in a stretch. Simpson's rule gives the chord from tangents alone, so tiny steps lose nothing.
 *
 * @internal
 */
export function frameAt({ segment, start, first }: Omit<Stretch, 'last'>, t: number): Frame {
  const tangent = segment.tangentAt(t);
  return carry(first, tangent, addScaled(add(first.tangent, tangent), segment.tangentAt((start + t) / 2), 4));
}

/**
 * Cuts Bézier segments that run end to end into stretches, and carries one frame along them all.
 *
 * @internal
 */
export function ride(subject: string, segments: readonly Curve[]): Stretch[] {
  const stretches: Stretch[] = [];
  const turnsBack = (t: number): never =>
    fail('degenerate', subject, `the rail turns straight back at t = ${t}, so the profile cannot follow it`);
  const cut = (segment: Curve, start: number, end: number, depth: number): void => {
    const tangents = [0, 0.25, 0.5, 0.75, 1].map((share) => segment.tangentAt(lerpScalar(start, end, share)));
    if (tangents.some((tangent, i) => i > 0 && distance(tangent, tangents[i - 1]) > STEP)) {
      const middle = (start + end) / 2;
      if (depth === MAX_DEPTH || middle === start || middle === end) turnsBack(middle);
      cut(segment, start, middle, depth + 1);
      cut(segment, middle, end, depth + 1);
      return;
    }
    const previous = stretches.at(-1)?.last ?? { tangent: tangents[0], normal: perpendicular(tangents[0]) };
    if (dot(previous.tangent, tangents[0]) < -1 + 1e-6) turnsBack(start);
    const stretch = { segment, start, end, first: carry(previous, tangents[0]) };
    stretches.push({ ...stretch, last: frameAt(stretch, end) });
  };
  for (const segment of segments) cut(segment, ...segment.domain, 0);
  return stretches;
}
