// Seeded damage to files, of the kinds that disks, transfers, editors and faulty exporters do.
import { join } from '../assemble.js';

const NUMBERS = [
  0,
  1,
  2,
  3,
  -1,
  -3,
  255,
  256,
  65535,
  65536,
  2 ** 24,
  2 ** 31 - 1,
  2 ** 31,
  0x7f7fffff,
  0x7f800000,
  0x7fc00000,
];
const TAGS = [
  'cntr',
  'bgng',
  'endg',
  'rfrn',
  'toc ',
  'attr',
  'atar',
  'vasl',
  'dspg',
  'grup',
  'trml',
  'ukbn',
  'type',
  'pop ',
  '\0\0\0\0',
];
const TOKENS = [
  ...NUMBERS.map(String),
  ...[
    '1e39',
    '3e38',
    '1e-45',
    '-0',
    '0.5',
    'NaN',
    '1.#INF',
    '0x',
    '0xF',
    '(',
    ')',
    '"',
    '#',
    '|',
    '\\',
    '\r',
    '',
    'object1:',
    'object1>',
  ],
  ...[
    'Container (',
    'BeginGroup (',
    'BeginGroup ( Group ( ) )',
    'EndGroup ( )',
    'Reference ( 1 )',
    'Acme:Gadget (',
    'Pop ( )',
    'constructor',
  ],
];

/** A copy of a file with a few changes. */
export function mutate(original, isText, random) {
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];
  let bytes = Buffer.from(original);
  const splice = (at, length, insert = []) =>
    (bytes = Buffer.from(join(bytes.subarray(0, at), insert, bytes.subarray(at + length))));
  const isLittle = original[0] === 0x46;

  function replaceToken(at) {
    const start = bytes.lastIndexOf(32, at) + 1;
    const end = bytes.indexOf(32, start);
    splice(start, random() < 0.8 && end > 0 ? end - start : 0, Buffer.from(`${pick(TOKENS)} `));
  }
  function replaceField(at) {
    const field = Buffer.from(pick(TAGS), 'latin1');
    if (random() < 0.8) field.writeUInt32BE(pick(NUMBERS) >>> 0);
    splice(random() < 0.8 ? at & ~3 : at, 4, isLittle ? field.swap32() : field);
  }
  const replace = isText ? replaceToken : replaceField;
  const changes = [
    ...new Array(6).fill(replace),
    (at) => (bytes[at] ^= 1 << below(8)),
    (at) => (bytes[at] = below(256)),
    (at) => splice(at, 1 + below(40)),
    (at, from = below(bytes.length)) => splice(at, 0, bytes.subarray(from, from + below(120))),
    (at) => random() < 0.3 && splice(at, Infinity),
  ];
  for (let count = 1 + below(4); count > 0; count--) pick(changes)(below(bytes.length));
  return bytes;
}
