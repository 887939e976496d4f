/** The limit on steps. One step in four bisects, so this many are enough to resolve the last digit. */
const MAX_STEPS = 200;

/**
 * Finds a root of `f` between `low` and `high`, which lie within 0 to 1 and at which `f` differs in sign. It uses the
 * Illinois variant of false position (Dowell and Jarratt, "A modified regula falsi method for computing the root of an
 * equation", 1971), with a bisection at every fourth step.
 */
export function bracketedRoot(
  f: (t: number) => number,
  low: number,
  high: number,
  lowValue = f(low),
  highValue = f(high),
): number {
  let t = low;
  let lastMoved: 'low' | 'high' | undefined;
  for (let step = 0; step < MAX_STEPS && high - low > 2e-16; step++) {
    t = low + (high - low) * (step % 4 === 3 ? 0.5 : lowValue / (lowValue - highValue));
    if (!(t > low && t < high)) return t >= high ? high : low;
    const value = f(t);
    if (value === 0) break;
    // When one end of the bracket moves twice in a row, halving the value at the other end makes that end move too.
    if (value < 0 === lowValue < 0) {
      low = t;
      lowValue = value;
      if (lastMoved === 'low') highValue /= 2;
      lastMoved = 'low';
    } else {
      high = t;
      highValue = value;
      if (lastMoved === 'high') lowValue /= 2;
      lastMoved = 'high';
    }
  }
  return t;
}
