import { existsSync, readFileSync } from 'node:fs';

export const middleOf = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median time of each work in milliseconds, after a warm-up, from about `budget` milliseconds of runs for each.
 * They take turns, so that a change in the machine's speed falls on all alike.
 */
export function medians(works, budget = 600, turns = 7) {
  const timesWithin = (work, span) => {
    const times = [];
    for (const end = performance.now() + span; times.length === 0 || performance.now() < end;) {
      const start = performance.now();
      work();
      times.push(performance.now() - start);
    }
    return times;
  };
  globalThis.gc?.();
  for (const work of works) timesWithin(work, budget / 3);
  const rounds = Array.from({ length: turns }, () => works.map((work) => middleOf(timesWithin(work, budget / turns))));
  return works.map((_, i) => middleOf(rounds.map((times) => times[i])));
}

/** The same for one work. */
export const median = (work, budget) => medians([work], budget, 3)[0];

/** The processor time so far, which includes that of the compiler's and the collector's threads. */
export function milliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The most memory that this process has had. On Linux `maxRSS` starts at the parent's size, which would hide a small peak. */
export function peakMegabytes() {
  const status = '/proc/self/status';
  if (!existsSync(status)) return process.resourceUsage().maxRSS / 1000;
  return /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1] / 1000;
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
