/** The maximum of a function of one variable, found by sampling it and refining the highest samples. */

/** A value of a function, and the argument at which the function takes it. */
export interface Maximum {
  readonly argument: number;
  readonly value: number;
}

/** The interval is sampled in this many steps. More steps find narrower peaks, and cost more evaluations. */
const SAMPLES = 16;
/** This many of the highest sampled peaks are refined, since sampling may rank nearly equal peaks wrongly. */
const PEAKS_REFINED = 3;
/** This many steps make the value at a smooth peak accurate to its last digits. */
const REFINEMENT_STEPS = 32;
const INVERSE_GOLDEN_RATIO = 0.6180339887498949;

/** Finds the one peak between `low` and `high` (Kiefer, "Sequential minimax search for a maximum", 1953). */
function goldenSectionSearch(f: (x: number) => number, low: number, high: number): Maximum {
  const sample = (argument: number): Maximum => ({ argument, value: f(argument) });
  let left = sample(high - INVERSE_GOLDEN_RATIO * (high - low));
  let right = sample(low + INVERSE_GOLDEN_RATIO * (high - low));
  for (let step = 0; step < REFINEMENT_STEPS; step++) {
    if (left.value > right.value) {
      high = right.argument;
      right = left;
      left = sample(high - INVERSE_GOLDEN_RATIO * (high - low));
    } else {
      low = left.argument;
      left = right;
      right = sample(low + INVERSE_GOLDEN_RATIO * (high - low));
    }
  }
  return left.value > right.value ? left : right;
}

/** Finds the maximum from `start` to `end` of a function that has only a few peaks there. */
export function maximize(f: (x: number) => number, start: number, end: number): Maximum {
  if (start === end) return { argument: start, value: f(start) };
  const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => {
    const argument = i === SAMPLES ? end : start + ((end - start) * i) / SAMPLES;
    return { argument, value: f(argument), i };
  });
  const peaks = samples
    .filter(({ value, i }) => !(samples[i - 1]?.value > value || samples[i + 1]?.value > value))
    .sort((a, b) => b.value - a.value)
    .slice(0, PEAKS_REFINED);
  return peaks
    .map(({ i }) => goldenSectionSearch(f, samples[i - 1]?.argument ?? start, samples[i + 1]?.argument ?? end))
    .reduce<Maximum>((best, peak) => (peak.value > best.value ? peak : best), peaks[0]);
}
