/**
 * Rotation-minimising frames, which follow a curve without twisting about it, by the double reflection method. See
 * Wang, Jüttler, Zheng and Liu, "Computation of rotation minimizing frames", 2008.
 */
import { fail } from '../../base/errors.js';
import type { Vector3D } from '../../base/types.js';
import { lerpScalar } from '../../math/scalar.js';
import { add, addScaled, distance, dot, normalize, perpendicular } from '../../math/vector.js';
import type { Curve } from '../curve.js';

/**
 * A unit tangent, and a unit vector perpendicular to it.
 *
 * @internal
 */
export interface MovingFrame {
  readonly tangent: Vector3D;
  readonly normal: Vector3D;
}

/**
 * An interval of one Bézier segment over which the tangent turns only a little, with the frames at its ends.
 *
 * @internal
 */
export interface FrameInterval {
  readonly segment: Curve;
  readonly start: number;
  readonly end: number;
  readonly first: MovingFrame;
  readonly last: MovingFrame;
}

/**
 * The greatest turn of the tangent in a quarter of an interval, in radians. A smaller value makes the frames more
 * accurate, and the swept surface larger.
 */
const MAX_TURN = 0.1;
/** The maximum subdivision depth. A tangent that still turns too fast at this depth is at a cusp. */
const MAX_DEPTH = 40;

function reflect(value: Vector3D, mirror: Vector3D): Vector3D {
  return addScaled(value, mirror, (-2 * dot(value, mirror)) / dot(mirror, mirror));
}

/**
 * Transports a frame to a new tangent by two reflections. `chord` is the direction of the step. By default the frame
 * turns by the smallest rotation between the tangents.
 *
 * @internal
 */
export function transportFrame(
  frame: MovingFrame,
  tangent: Vector3D,
  chord = add(frame.tangent, tangent),
): MovingFrame {
  const mirrored = reflect(frame.tangent, chord);
  const normal = reflect(reflect(frame.normal, chord), addScaled(tangent, mirrored, -1));
  return { tangent, normal: normalize(addScaled(normal, tangent, -dot(normal, tangent))) };
}

/**
 * Returns the frame at `t` in an interval. The chord comes from the tangents by Simpson's rule, because subtracting two
 * positions would lose its digits over a tiny step.
 *
 * @internal
 */
export function frameAt({ segment, start, first }: Omit<FrameInterval, 'last'>, t: number): MovingFrame {
  const tangent = segment.tangentAt(t);
  return transportFrame(first, tangent, addScaled(add(first.tangent, tangent), segment.tangentAt((start + t) / 2), 4));
}

/**
 * Divides a chain of Bézier segments into intervals, and transports one frame along all of them.
 *
 * @internal
 */
export function rotationMinimizingFrames(subject: string, segments: readonly Curve[]): FrameInterval[] {
  const intervals: FrameInterval[] = [];
  const turnsBack = (t: number): never =>
    fail('degenerate', subject, `the rail turns straight back at t = ${t}, so the profile cannot follow it`);
  const subdivide = (segment: Curve, start: number, end: number, depth: number): void => {
    const tangents = [0, 0.25, 0.5, 0.75, 1].map((fraction) => segment.tangentAt(lerpScalar(start, end, fraction)));
    if (tangents.some((tangent, i) => i > 0 && distance(tangent, tangents[i - 1]) > MAX_TURN)) {
      const middle = (start + end) / 2;
      if (depth === MAX_DEPTH || middle === start || middle === end) turnsBack(middle);
      subdivide(segment, start, middle, depth + 1);
      subdivide(segment, middle, end, depth + 1);
      return;
    }
    const previous = intervals.at(-1)?.last ?? { tangent: tangents[0], normal: perpendicular(tangents[0]) };
    if (dot(previous.tangent, tangents[0]) < -1 + 1e-6) turnsBack(start);
    const interval = { segment, start, end, first: transportFrame(previous, tangents[0]) };
    intervals.push({ ...interval, last: frameAt(interval, end) });
  };
  for (const segment of segments) subdivide(segment, ...segment.domain, 0);
  return intervals;
}
