import { breakpoints, multiplicity } from '../nurbs/knots.js';

export function spanCount(knots: Float64Array, order: number): number {
  return breakpoints(knots, order).length - 1;
}

export function divideSpans(knots: Float64Array, order: number, count: number, doubled: boolean): Float64Array {
  const breaks = breakpoints(knots, order);
  const values = [];
  for (let i = 0; i + 1 < breaks.length; i++) {
    if (doubled && i > 0 && multiplicity(knots, breaks[i]) === order - 1) values.push(breaks[i]);
    for (let k = 0; k < count; k++) values.push(breaks[i] + ((breaks[i + 1] - breaks[i]) * k) / count);
  }
  values.push(breaks[breaks.length - 1]);
  return Float64Array.from(values);
}
