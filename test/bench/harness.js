/** The median time of `work` in milliseconds, after a warm-up, from about `budget` milliseconds of runs. */
export function median(work, budget = 600) {
  const warm = performance.now() + budget / 3;
  do work();
  while (performance.now() < warm);
  globalThis.gc?.();
  const times = [];
  const end = performance.now() + budget;
  while (times.length < 3 || performance.now() < end) {
    const start = performance.now();
    work();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

const round = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });

/** Prints one measurement. */
export function report(label, value, unit = 'ms') {
  console.log(`  ${label.padEnd(64)} ${round(value).padStart(10)} ${unit}`);
}

/** Prints a figure beside its target, and fails the run if the target is missed. */
export function target(label, value, { atLeast = -Infinity, atMost = Infinity, unit = '×' }) {
  const holds = value >= atLeast && value <= atMost;
  const bound = atLeast > -Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  report(label, value, `${unit}  (${bound}: ${holds ? 'holds' : 'MISSED'})`);
  if (!holds) process.exitCode = 1;
}

/** Stops the run unless two lists of numbers agree. */
export function agree(label, ours, theirs, tolerance) {
  if (ours.length !== theirs.length) throw new Error(`${label}: ${ours.length} values against ${theirs.length}`);
  for (let i = 0; i < ours.length; i++) {
    if (!(Math.abs(ours[i] - theirs[i]) <= tolerance)) throw new Error(`${label}: [${i}] ${ours[i]} ≠ ${theirs[i]}`);
  }
}
