/** Seeded damage to the text of a STEP file. */
import { seededChoices } from '../cad/fuzz.js';
import { SHAPES } from './fixtures.js';
import { encode, partFile } from './writer.js';

/** Each shape as a coloured part, twice in an assembly. */
const TEXTS = Object.values(SHAPES).map(({ build, units }) => {
  let item;
  const w = partFile((writer) => (item = build(writer)), units);
  const [top, part] = [w.product('top'), w.product('copy', [item], units)];
  for (const x of [0, 20]) w.place(top, part, w.axes([x, 0, 0]));
  w.paint(item, 'red', 0.5);
  return w.text;
});

/** Returns one of the files with one to three changes. */
export function mutate(seed) {
  const { below, pick } = seededChoices(seed);
  let text = TEXTS[seed % TEXTS.length];
  const matches = (pattern) => [...text.matchAll(pattern)];
  const replaceOne = (pattern, replacement) => {
    const match = pick(matches(pattern));
    if (match) text = text.slice(0, match.index) + replacement(match[0]) + text.slice(match.index + match[0].length);
  };
  const [NUMBER, REFERENCE, KEYWORD] = [/(?<=[(,])-?\d[\d.E+-]*/g, /#\d+(?=[,)])/g, /[A-Z_\d]+(?=\()/g];
  const changes = [
    () => replaceOne(NUMBER, () => pick(['0.', '-1.', '1.E-12', '1.E12', '1.E300', '7', '$'])),
    () => replaceOne(NUMBER, (number) => `${Number(number) + pick([1e-7, -1e-3, 0.1, -2])}`),
    () => replaceOne(REFERENCE, () => pick(matches(REFERENCE))[0]),
    () => replaceOne(KEYWORD, () => pick(matches(KEYWORD))[0]),
    () => replaceOne(/\.[TF]\./g, (flag) => (flag === '.T.' ? '.F.' : '.T.')),
    () => replaceOne(/\([^()]*\)/g, () => pick(['()', '$', '(())'])),
    () => replaceOne(/^#.*$/gm, (line) => pick(['', line + line])),
    () => replaceOne(/./g, () => pick([...`'();,#=*/\0é`, ''])),
  ];
  for (let count = 1 + below(3); count > 0; count--) pick(changes)();
  return encode(text);
}
