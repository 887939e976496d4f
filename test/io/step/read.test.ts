import { gzipSync, zipSync } from 'fflate';
import { QD3DError, readSTEP } from 'qd3d/io';
import { describe, expect, test } from 'vitest';
import { shellsOf, totalsOf } from '../cad/measure.js';
import { encode, partFile, StepWriter } from './writer.js';

const pin = (name = 'pin') => partFile((w) => w.cylinder(1.5, 2), {}, name);
const VOLUME = 4.5 * Math.PI;
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const nameIn = (bytes, options) => readSTEP(bytes, { strict: true, ...options }).parts[0].name;

describe('the text of a STEP file', () => {
  const { text } = pin();
  const utf16 = (source) => Buffer.from(source, 'utf16le');

  test.each(
    Object.entries({
      'CR LF line ends': encode(text.replaceAll('\n', '\r\n')),
      'CR line ends': encode(text.replaceAll('\n', '\r')),
      'no line ends': encode(text.replaceAll('\n', '')),
      'lines that break within numbers and keywords': encode(text.replaceAll('\n', '').replace(/.{7}/g, '$&\r\n')),
      'lower case': encode(text.toLowerCase()),
      'blanks and comments between tokens': encode(text.replace(/[,=(]/g, "$& /* it's #1; */\t")),
      'instances in reverse order': encode(Object.assign(pin(), { lines: pin().lines.reverse() }).text),
      'two data sections': encode(text.replace('#9=', "ENDSEC;DATA('b',('c'));#9=")),
      'D exponents': encode(text.replaceAll('E+', 'D+')),
      'a signature after the end': encode(`${text}SIGNATURE a'b ENDSEC;\0\x1a`),
      'a byte-order mark': encode(`\ufeff${text}`),
      'UTF-16': utf16(`\ufeff${text}`),
      'big-endian UTF-16 without a mark': utf16(text).swap16(),
      gzip: gzipSync(encode(text)),
      ZIP: zipSync({ 'pin.stp': encode(text) }),
      'an ArrayBuffer': encode(text).buffer,
    }),
  )('reads the same with %s', (_, bytes) => {
    const model = readSTEP(bytes, { strict: true });
    expect(model).toMatchObject({ format: 'step', warnings: [], parts: [{ name: 'pin' }] });
    expect(totalsOf(model).volume).toBeCloseTo(VOLUME, 5);
  });

  test.each([
    ["it''s #1; (a) /* b */", "it's #1; (a) /* b */"],
    ["Bob's pin", "Bob's pin"],
    ['\\X2\\30D430F3\\X0\\ \\X4\\0001F529\\X0\\ \\X2\\D83DDD29\\X0\\', 'ピン 🔩 🔩'],
    ['\\X\\E9 \\S\\i \\PE\\\\S\\P', 'é é а'],
    ['C:\\\\parts\\new', 'C:\\parts\\new'],
    ['<b>Šroub</b>', '<b>Šroub</b>'],
    ['', 'id'],
  ])('the name %s is decoded', (written, name) => expect(nameIn(pin(written).bytes)).toBe(name));

  test('text that is not Unicode is in Windows-1252, or in the given code page', () => {
    const bytes = Buffer.from(pin('\x83\x5c\xe9\xc0').text, 'latin1');
    expect(nameIn(Buffer.from(pin('\xe9').text, 'latin1'))).toBe('é');
    expect(nameIn(bytes, { encoding: 'shift_jis' })).toMatch(/^ソ.$/);
  });
});

describe('damage', () => {
  test.each([
    ['an unknown surface', /CYLINDRICAL_SURFACE/, 'ODD_SURFACE', /ODD_SURFACE: it is not a known kind of surface/],
    ['a negative radius', /(CYLINDRICAL_SURFACE.*,)/, '$1-', /CYLINDRICAL_SURFACE: a radius is -1.5/],
    ['a surface that misses its edges', /(CYLINDRICAL_SURFACE.*,)/, '$14', /an edge lies 40.0 mm off the surface/],
    ['a dangling reference', /(CYLINDRICAL_SURFACE\('',#)/, '$1999', /#999\d+ does not exist/],
    ['a syntax error', /(CYLINDRICAL_SURFACE\('',)/, '$1?', /CYLINDRICAL_SURFACE: a value was expected at "\?#/],
    ['an infinite number', /(CYLINDRICAL_SURFACE.*E\+)0/, '$1999', /a finite number is missing/],
    ['deeply nested lists', /(CYLINDRICAL_SURFACE)/, `$1${'('.repeat(1e5)}`, /nested more than 200 deep/],
  ])('a face with %s is skipped and named, or refused if strict', (_, pattern, replacement, cause) => {
    const text = pin().text.replace(pattern, replacement);
    const lines = text.split('\n');
    const line = lines.findIndex((statement) => statement.includes('ADVANCED_FACE')) + 1;
    const label = `${lines[line - 1].split('=')[0]} ADVANCED_FACE: `;
    const model = readSTEP(encode(text));
    expect(shellsOf(model)[0].geometry.shell.faces).toHaveLength(2);
    expect(model.warnings).toEqual([{ code: 'damaged', line, message: expect.stringMatching(cause) }]);
    expect(model.warnings[0].message).toContain(label);
    expect(() => readSTEP(encode(text), { strict: true })).toThrow(refusal('invalid-file', `^STEP: ${label}`));
  });

  test('an item of an unsupported kind is named', () => {
    const file = partFile((w) => [w.item('CSG_SOLID', '$'), w.cylinder(1, 1)]);
    expect(readSTEP(file.bytes).warnings).toMatchObject([
      { code: 'unknown-object', message: expect.stringMatching(/^#1 CSG_SOLID/) },
    ]);
    expect(() => readSTEP(file.bytes, { strict: true })).toThrow(/#1 CSG_SOLID/);
  });

  test('a body that its representation has lost is named', () => {
    const w = new StepWriter();
    const lost = w.cylinder(1, 1);
    w.product('pin', [w.cylinder(2, 2)]);
    expect(readSTEP(w.bytes).warnings).toMatchObject([
      { message: `${lost}: no representation holds this body; it is skipped` },
    ]);
  });

  test.each([
    ['nothing', new Uint8Array(), /empty/],
    ['another format', encode('solid cube\n'), /not a STEP file/],
    ['half a file', pin().bytes.subarray(0, 1000), /line \d+: .*cut short/],
    ['a file without the end of its data', encode(pin().text.replace(/ENDSEC;\nEND.*/, '')), /cut short/],
    ['a header alone', encode('ISO-10303-21;HEADER;ENDSEC;'), /no DATA section/],
    ['half a gzip file', gzipSync(pin().bytes).subarray(0, 300), /compressed data is damaged/],
    ['a ZIP archive of two files', zipSync({ a: pin().bytes, b: pin().bytes }), /several files/],
  ])('%s is refused', (_, bytes, message) => expect(() => readSTEP(bytes)).toThrow(refusal('invalid-file', message)));

  test('wrong arguments are refused', () => {
    expect(() => readSTEP(pin().text)).toThrow(refusal('invalid-value', /Uint8Array/));
    expect(() => readSTEP(pin().bytes, { strikt: true })).toThrow(refusal('invalid-value', /strikt/));
    expect(() => readSTEP(pin().bytes, { onProgress: 1 })).toThrow(QD3DError);
  });
});

describe('cycles and limits', () => {
  test.each(
    Object.entries({
      'an assembly': (w) => {
        const [a, b] = [w.product('a'), w.product('b')];
        w.place(a, b);
        w.place(b, a);
      },
      'a curve': (w) => w.product('a', [w.trimmed(w.next(), 0, 1)]),
      'a surface': (w) => w.product('a', [w.sheet([w.face(w.item('OFFSET_SURFACE', w.next(), 1, '.F.'), [])])]),
      'a set': (w) => w.product('a', [w.item('GEOMETRIC_SET', [w.next()])]),
      'a shell': (w) =>
        w.product('a', [w.item('MANIFOLD_SOLID_BREP', w.item('ORIENTED_CLOSED_SHELL', '*', w.next(), '.T.'))]),
      'a mapped item': (w) => {
        const [context, axes] = [w.context(), w.axes()];
        w.item(
          'SHAPE_REPRESENTATION',
          [w.item('MAPPED_ITEM', w.add(`REPRESENTATION_MAP(${axes},${w.next(2)})`), axes)],
          context,
        );
      },
    }),
  )('%s that contains itself is refused', (_, build) => {
    const w = new StepWriter();
    build(w);
    expect(() => readSTEP(w.bytes)).toThrow(refusal('cycle', /^STEP: #\d+ .*contains itself/));
  });

  function nested(depth, copies) {
    const w = new StepWriter();
    let inner = w.product('pin', [w.cylinder(1, 1)]);
    for (let level = 0; level < depth; level++) {
      const outer = w.product('level');
      for (let i = 0; i < copies; i++) w.place(outer, inner);
      inner = outer;
    }
    return w.bytes;
  }

  test('assemblies may be nested deeply, but not without limit', () => {
    expect(totalsOf(readSTEP(nested(150, 1))).solids).toBe(1);
    expect(() => readSTEP(nested(250, 1))).toThrow(refusal('limit-exceeded', /limit of 200/));
  });

  test('instances that multiply beyond the limit are refused without being visited', () => {
    expect(() => readSTEP(nested(60, 2))).toThrow(refusal('limit-exceeded', /instances/));
  });

  test('a knot that is repeated beyond all memory is rejected without being expanded', () => {
    const file = partFile((w) => {
      const points = [w.point([0, 0, 0]), w.point([1, 0, 0])];
      return w.item('B_SPLINE_CURVE_WITH_KNOTS', '1', points, '.U.', '.F.', '.F.', '(2,9999999999)', [0, 1], '.U.');
    });
    expect(() => readSTEP(file.bytes, { strict: true })).toThrow(/multiplicities/);
  });
});

test('progress rises in steps to 1', () => {
  const fractions = [];
  readSTEP(partFile((w) => [1, 2, 3].map((radius) => w.cylinder(radius, 1))).bytes, {
    onProgress: (fraction) => fractions.push(fraction),
  });
  expect(fractions.length).toBeGreaterThan(5);
  expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});
