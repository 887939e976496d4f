// QD3D_MUTATIONS sets the number of damaged files for each encoding, and QD3D_SEED the first seed.
import { describe3DMF, QD3DError, read3DMF } from 'qd3d/io';
import { expect, it } from 'vitest';
import { seeded } from '../../../support/shapes.js';
import { container, cString, ENCODINGS, group, leaf, listed, point, reference, string, u32 } from '../assemble.js';
import { accepted, stored, written } from '../fixtures/index.js';
import { mutate } from './mutations.js';
import { save, snapshot } from '../scenes.js';

const RUNS = Number(process.env.QD3D_MUTATIONS ?? 600);
const FIRST_SEED = Number(process.env.QD3D_SEED ?? 0);
/** Far more than a file of a few kilobytes can need. */
const MAX_GROWTH = 2 ** 26;

const NAME = 'Apple Computer, Inc.:NameElement';
const PARTS = [
  ...[...written, ...accepted].filter(([name]) => !/\d points/.test(name)).map(([, objects]) => objects),
  ...stored.filter(({ tag }) => typeof tag === 'string'),
  [leaf('type', 'Type', u32(-1), string(NAME)), container(point(1), container(leaf(-1, NAME), cString('lid')))],
  container(point(1), container(leaf('gdgt', 'Acme:Gadget', u32(1, 2)), cString('note'), leaf('caps', 'Caps', u32(1)))),
  container(leaf('rfex', 'ExternalReference', u32(1)), cString('parts')),
];

/** The result of `work`, or `null` if it throws the library's error. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof QD3DError)) throw error;
    expect(error.message).not.toMatch(/\p{C}/u);
    return null;
  }
}

/** Returns whether the file was read. */
function check(bytes, options) {
  const before = process.memoryUsage().arrayBuffers;
  const file = unlessRefused(() => read3DMF(bytes));
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MAX_GROWTH);
  const isSound = file !== null && file.warnings.every(({ code }) => code !== 'damaged');
  expect(unlessRefused(() => read3DMF(bytes, { strict: true })) !== null).toBe(isSound);
  if (!file) return false;
  for (const { message } of file.warnings) expect(message).toMatch(/^(line|byte) \d+: \P{C}+$/u);
  const { bounds } = describe3DMF(file);
  expect(bounds === null || [...bounds.min, ...bounds.max].every(Number.isFinite)).toBe(true);
  // Whatever was kept makes a valid file, with the same scene unless the writer says otherwise.
  const saved = save(file.objects, options);
  const { objects } = read3DMF(saved.bytes, { strict: true });
  if (saved.warnings.length === 0) expect(snapshot(objects)).toEqual(snapshot(file.objects));
  return true;
}

it.for(ENCODINGS)(
  'answers damaged %s with warnings or its own error',
  { timeout: 60_000 + 50 * RUNS },
  ([, assemble, { format }]) => {
    let readable = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      const random = seeded(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const whole = assemble([
        pick(PARTS),
        listed(1, group(pick(PARTS), listed(2, point(1)))),
        reference(2),
        reference(1),
      ]);
      const bytes = mutate(whole, format === 'text', random);
      try {
        readable += Number(check(bytes, pick(ENCODINGS)[2]));
      } catch (error) {
        throw new Error(`QD3D_SEED=${seed} fails`, { cause: error });
      }
    }
    expect(readable).toBeGreaterThan(0.8 * (RUNS - 1));
  },
);
