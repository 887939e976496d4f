/** Arithmetic on periodic parameters, such as angles. */

export const FULL_TURN = 2 * Math.PI;

/** Returns the value from `start` up to `start + period` that differs from `value` by whole periods. */
export function wrap(value: number, start: number, period: number): number {
  return value - period * Math.floor((value - start) / period);
}

/** Returns the value nearest to `target` that differs from `value` by whole periods. A period of 0 means none. */
export function unwrap(value: number, target: number, period: number): number {
  return period > 0 ? value - period * Math.round((value - target) / period) : value;
}

/** Returns the number of quadratic segments in a circular arc, each of which spans at most a quarter turn. */
export function arcSegmentCount(turn: number): number {
  return Math.max(1, Math.ceil(turn / (Math.PI / 2) - 1e-6));
}

/**
 * Returns the parameter, from 0 to 1, at which a rational circular arc through `turn` radians has turned by `angle`.
 * Within each segment the parameter is linear in the tangent of half the angle from the segment's middle.
 */
export function arcParameter(turn: number, angle: number): number {
  const count = arcSegmentCount(turn);
  const step = turn / count;
  const segment = Math.max(0, Math.min(count - 1, Math.floor(angle / step)));
  const fromMiddle = angle - (segment + 0.5) * step;
  return (segment + 0.5 + Math.tan(fromMiddle / 2) / (2 * Math.tan(step / 4))) / count;
}
