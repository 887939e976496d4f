import { gzipSync } from 'fflate';
import { readIGES, readModel } from 'qd3d/io';
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../cad/measure.js';
import { cylinderSolid } from './fixtures.js';
import { encode, igesFile } from './writer.js';

const pin = (name = 'pin', options = {}) => igesFile((w) => cylinderSolid(w, 1.5, 2, { name }), options);
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const nameIn = (bytes, options) => readIGES(bytes, { strict: true, ...options }).parts[0].name;
const reading = (build, options) => () => readIGES(igesFile(build).bytes, options);

describe('the text of an IGES file', () => {
  const { text } = pin();

  test.each(
    Object.entries({
      'CR LF line ends': encode(text.replaceAll('\n', '\r\n')),
      'CR line ends': encode(text.replaceAll('\n', '\r')),
      'no line ends': encode(text.replaceAll('\n', '')),
      'blank lines, trailing blanks and an end-of-file mark': encode(`\n${text.replaceAll('\n', '  \n\n')}\x1a`),
      'trimmed lines': encode(text.replace(/^ +/gm, '')),
      'no last record': encode(text.slice(0, -81)),
      'lower case': encode(text.toLowerCase()),
      'sequence numbers padded with zeros': encode(text.replace(/ +(?=\d+$)/gm, (blanks) => '0'.repeat(blanks.length))),
      'D exponents': encode(text.replaceAll('1.5,', '+.15D+1,')),
      'a wrong count in a string': encode(text.replace('8Htest.igs', '9Htest.igs').replace('4Hqd3d', '2Hqd3d')),
      'other delimiters': pin('pin', { delimiters: '|#' }).bytes,
      'default delimiters': encode(text.replace('1H,,1H;,', ',,      ')),
      'a byte-order mark': encode(`\ufeff${text}`),
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      gzip: gzipSync(encode(text)),
    }),
  )('%s: it makes no difference', (_, bytes) => {
    const model = readModel(bytes, { strict: true });
    expect([model.format, model.parts[0].name, totalsOf(model).volume]).toEqual([
      'iges',
      'pin',
      expect.closeTo(4.5 * Math.PI),
    ]);
  });

  test('a string may cross lines', () => {
    const name = 'a long name, with blanks; '.repeat(6).trim();
    expect(nameIn(pin(name).bytes)).toBe(name);
  });

  test('a name may be in UTF-8, counted in bytes or characters, or in a code page', () => {
    expect(nameIn(pin('čep, 軸').bytes)).toBe('čep, 軸');
    const accented = text.replace('3Hpin', '3Hpén');
    expect(nameIn(encode(accented))).toBe('pén');
    expect(nameIn(Buffer.from(accented, 'latin1'))).toBe('pén');
    expect(nameIn(Buffer.from(accented, 'latin1'), { encoding: 'windows-1251' })).toBe('pйn');
  });
});

describe('damage', () => {
  const brokenFace = (w) => [w.cubeFaces(), w.add(144, [999, 0, 0, 0])];

  test('a face that cannot be made is skipped with a warning that names it, and strict refuses', () => {
    const model = reading(brokenFace)();
    const message = 'D13 trimmed surface (144): it points to D999, which does not exist';
    expect([totalsOf(model).solids, model.warnings]).toEqual([
      1,
      [{ code: 'damaged', message: `${message}; it is skipped`, line: 16 }],
    ]);
    expect(reading(brokenFace, { strict: true })).toThrow(`IGES: ${message}`);
  });

  test('a lost line of parameters harms only its own entity', () => {
    const model = readIGES(encode(igesFile((w) => w.cubeFaces()).text.replace(/^128,.*\n/m, '')));
    expect([totalsOf(model).faces, model.warnings.length]).toEqual([5, 1]);
  });

  test('a type that is not supported is named', () => {
    expect(reading((w) => [w.cubeFaces(), w.add(158, [1, 0, 0, 0])])().warnings).toEqual([
      refusal('unknown-object', /^D13 type 158/),
    ]);
  });

  test.each([
    ['', /the file is empty/],
    ['solid cube\nendsolid\n', /not an IGES file/],
    [pin().text.slice(0, -400), /cut short/],
    [`${''.padEnd(72)}C      1\n${pin().text}`, /compressed ASCII/],
  ])('bytes that cannot be read are refused with the cause (%#)', (text, message) => {
    expect(() => readIGES(encode(text))).toThrow(refusal('invalid-file', message));
  });

  test.each(
    Object.entries({
      'a composite curve': (w) => w.composite([1]),
      'a group': (w) => w.group([w.group([3])]),
      'a subfigure': (w) => w.instance(w.subfigure('loop', [w.instance(3)])),
      'a matrix': (w) => w.point([0, 0, 0], { matrix: w.translation([1, 0, 0], { matrix: 1 }) }),
      'an offset surface': (w) => w.add(140, [0, 0, 1, 1, 1]),
    }),
  )('%s that contains itself is refused', (_, build) => {
    expect(reading(build)).toThrow(refusal('cycle', /D\d+ .*contains itself/));
  });

  const nested = (depth, first, wrap) => Array.from({ length: depth }).reduce(wrap, first);

  test.each(
    Object.entries({
      'deep groups': (w) => nested(300, w.point([0, 0, 0]), (inner) => w.group([inner])),
      'instances that multiply': (w) =>
        nested(40, w.point([0, 0, 0]), (inner) => w.group([0, 1].map(() => w.add(430, [inner])))),
      'composite curves that multiply': (w) =>
        nested(4, w.composite([]), (inner) => w.composite(new Array(20).fill(inner))),
      'a huge array': (w) => w.add(412, [w.point([0, 0, 0]), 1, 0, 0, 0, 1e6, 1e6, 1, 1, 0, 0, 0]),
    }),
  )('%s: the limit is stated', (_, build) => {
    expect(reading(build)).toThrow(refusal('limit-exceeded', /limit (is|of) \d/));
  });
});

test('progress rises to 1', () => {
  const fractions = [];
  reading((w) => w.cubeFaces(), { onProgress: (fraction) => fractions.push(fraction) })();
  expect(fractions.length).toBeGreaterThan(5);
  expect([fractions, fractions.at(-1)]).toEqual([fractions.toSorted((a, b) => a - b), 1]);
});
