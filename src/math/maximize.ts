/** A place, and a function's value there. */
export interface Peak {
  readonly at: number;
  readonly value: number;
}

const SAMPLES = 16;
const PEAKS_REFINED = 3;
const GOLDEN = 0.6180339887498949;

/** Golden-section search (Kiefer, 1953), until the value at a smooth peak is good to the last digits. */
function refine(f: (at: number) => number, low: number, high: number): Peak {
  const peakAt = (at: number): Peak => ({ at, value: f(at) });
  let left = peakAt(high - GOLDEN * (high - low));
  let right = peakAt(low + GOLDEN * (high - low));
  for (let step = 0; step < 32; step++) {
    if (left.value > right.value) {
      high = right.at;
      right = left;
      left = peakAt(high - GOLDEN * (high - low));
    } else {
      low = left.at;
      left = right;
      right = peakAt(low + GOLDEN * (high - low));
    }
  }
  return left.value > right.value ? left : right;
}

/** The greatest value from `start` to `end` of a function that rises and falls only a few times there. */
export function maximize(f: (at: number) => number, start: number, end: number): Peak {
  if (start === end) return { at: start, value: f(start) };
  const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => {
    const at = i === SAMPLES ? end : start + ((end - start) * i) / SAMPLES;
    return { at, value: f(at), i };
  });
  const peaks = samples
    .filter(({ value, i }) => !(samples[i - 1]?.value > value || samples[i + 1]?.value > value))
    .sort((a, b) => b.value - a.value)
    .slice(0, PEAKS_REFINED);
  return peaks
    .map(({ i }) => refine(f, samples[i - 1]?.at ?? start, samples[i + 1]?.at ?? end))
    .reduce<Peak>((best, peak) => (peak.value > best.value ? peak : best), peaks[0]);
}
