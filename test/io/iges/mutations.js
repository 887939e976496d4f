/** Seeded damage to an IGES file. */
import { seededChoices } from '../cad/fuzz.js';
import { SHAPES } from './fixtures.js';
import { encode, igesFile } from './writer.js';

const BUILDS = Object.values(SHAPES).map(({ build }) => build);

/** Returns one of the shapes, beside an instance of a subfigure, with one to three changes. */
export function mutate(seed) {
  const { below, pick } = seededChoices(seed);
  const w = igesFile(BUILDS[seed % BUILDS.length]);
  w.instance(w.subfigure('dot', [w.point([1, 2, 3], { color: w.color([0, 50, 100]), name: 'dot' })]));
  const pointer = () => 2 * below(w.entities.length) + 1;
  const replaceValue = (replacement) => {
    const entity = pick(w.entities);
    const index = below(entity.values.length);
    entity.values = entity.values.map((value, i) => (i === index ? replacement(value) : value));
  };
  const textChanges = [];
  const changes = [
    () => replaceValue(() => pick([0, -1, 1e-12, 1e12, 1e300, 2, null, 'text'])),
    () => replaceValue((value) => value + pick([1e-7, -1e-3, 0.1, 1, -2])),
    () => replaceValue(pointer),
    () =>
      w.set(
        pointer(),
        pick([{ type: pick(w.entities).type }, { form: below(4) }, { matrix: pointer() }, { color: -pointer() }]),
      ),
    () => w.set(pointer(), { values: pick(w.entities).values.slice(0, below(20)) }),
    () => w.global.splice(below(w.global.length), 1),
    () =>
      textChanges.push((text) =>
        text
          .split('\n')
          .toSpliced(below(text.length / 81), 1)
          .join('\n'),
      ),
    () => textChanges.push((text) => [...text].with(below(text.length), pick([...'HD,;-.9\n\0é', ''])).join('')),
  ];
  for (let count = 1 + below(3); count > 0; count--) pick(changes)();
  return encode(textChanges.reduce((text, change) => change(text), w.text));
}
