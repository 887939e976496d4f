import { CString, DisplayGroup, Point, TriMesh } from 'qd3d';
import { read3DMF, registerElementClass, UnknownBinary, UnknownText, write3DMF } from 'qd3d/io';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  binaryFile,
  container,
  cString,
  diffuse,
  ENCODINGS,
  leaf,
  lines,
  point,
  string,
  textOf,
  u32,
  u8,
} from './assemble.js';
import { failure, messagesOf, save, snapshot, xyz } from './scenes.js';

const dot = () => new Point({ point: xyz(1, 0, 0) });
const again = (objects, options) => read3DMF(save(objects, options).bytes, { strict: true }).objects;

describe('an unknown object', () => {
  const CONTENTS = ' 3 "a ) in a string" # and ) in a comment\n Inner ( 1 2 ) ';
  const text = lines(
    `Acme Works:Gadget (${CONTENTS})`,
    'Container ( Point ( 1 0 0 ) Container ( Acme:Note ( 1 ) DiffuseColor ( 1 0 0 ) ) )',
  );
  const binary = binaryFile([
    leaf('type', 'Type', u32(-1), string('Acme:Note')),
    leaf('gdgt', '', u8(1, 2, 3, 4, 5)),
    container(point(1), container(leaf(-1, '', u32(1)), diffuse(1, 0, 0))),
  ]);

  it('is kept from text, with one warning for its class, and written back as it was', () => {
    const { objects, warnings } = read3DMF(text, { strict: true });
    expect(warnings).toMatchObject([
      { code: 'unknown-object', line: 2 },
      { code: 'unknown-object', line: 4 },
    ]);
    expect(objects[0]).toMatchObject({ label: 'Acme Works:Gadget', contents: CONTENTS });
    expect(objects[1].elements.get('Acme:Note').subObjects).toHaveLength(1);
    const saved = save(objects, { format: 'text' });
    expect(saved.warnings).toEqual([]);
    expect(textOf(saved.bytes)).toContain(`Acme Works:Gadget (${CONTENTS})`);
    expect(textOf(saved.bytes)).toMatch(/Acme:Note \( 1 \)\s+DiffuseColor \( 1 0 0 \)/);
  });

  it('is kept from binary, and written back byte for byte', () => {
    const { objects } = read3DMF(binary, { strict: true });
    expect(objects[0]).toBeInstanceOf(UnknownBinary);
    expect(save(objects)).toEqual({ bytes: binary, warnings: [] });
  });

  it.each([
    ['text to binary', text, { format: 'binary' }, { format: 'text' }],
    ['binary to text', binary, { format: 'text' }, { format: 'binary' }],
    ['one byte order to the other', binary, { byteOrder: 'little' }, { byteOrder: 'big' }],
  ])('is wrapped with a warning from %s, and unwrapped on its way back', (_, bytes, there, back) => {
    const { objects } = read3DMF(bytes);
    const away = save(objects, there);
    expect(away.warnings).toEqual(
      [/gadget|gdgt/i, /Acme:Note.*cannot be translated/].map((cause) => expect.stringMatching(cause)),
    );
    expect(save(read3DMF(away.bytes, { strict: true }).objects, back)).toEqual(save(objects, back));
  });

  it.each([
    ['Box', ''],
    ['x:Box', ''],
    ['EndGroup', ''],
    ['A ( ) B', ''],
    ['Gadget', ') Box ('],
    ['Gadget', '# no line end'],
    ['Gadget', '"'],
  ])('cannot pass for other objects with the label %j and the contents %j', (label, contents) => {
    const objects = [new UnknownText({ label, contents }), dot()];
    expect(snapshot(again(objects, { format: 'text' }))).toEqual(snapshot(objects));
  });
});

describe.each(ENCODINGS)('in %s, an element', (_, assemble, options) => {
  const TYPES = ['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'float32', 'float64'];
  const register = (definition) => onTestFinished(registerElementClass({ name: 'Acme, Inc.:Stock', ...definition }));
  const count = { write: (value, writer) => writer.number('int32', value), read: (reader) => reader.number('int32') };

  it('is saved by its class, with every type of field', () => {
    register({
      write({ numbers, long, bytes, text, object }, writer) {
        TYPES.forEach((type, i) => writer.number(type, numbers[i]));
        writer.bigint('int64', long);
        writer.bytes(bytes);
        writer.string(text);
        writer.object(object);
      },
      read: (reader) => ({
        numbers: TYPES.map((type) => reader.number(type)),
        long: reader.bigint('int64'),
        bytes: reader.bytes(3),
        text: reader.string(),
        object: reader.object(),
      }),
    });
    const [owner, object] = [new DisplayGroup(), dot()];
    const value = {
      numbers: [255, -128, 65535, -2, 4e9, -3, 0.5, Math.PI],
      long: -(2n ** 63n),
      bytes: Uint8Array.of(1, 2, 3),
      text: ') "',
    };
    owner.elements.set('Acme, Inc.:Stock', { ...value, object });
    const objects = again([owner, object], { ...options, mode: 'database' });
    expect(objects[0].elements.get('Acme, Inc.:Stock')).toMatchObject(value);
    expect(objects[0].elements.get('Acme, Inc.:Stock').object).toBe(objects[1]);
  });

  it('is saved as an array on a TriMesh', () => {
    register(count);
    const vertexAttributes = { custom: { 'Acme, Inc.:Stock': [4, null, 6] } };
    const mesh = new TriMesh({ points: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2], vertexAttributes });
    expect(again(mesh, options)[0].shape.vertexAttributes.custom).toEqual(vertexAttributes.custom);
  });

  it('is found by its name whatever its number, and inside a Set', () => {
    const name = container(leaf(-7, 'Apple Computer, Inc.:NameElement'), cString('lid'));
    const type = leaf('type', 'Type', u32(-7), string('Apple Computer, Inc.:NameElement'));
    const file = read3DMF(assemble([type, container(point(1), container(leaf('set ', 'Set'), name))]), {
      strict: true,
    });
    expect(file.objects[0].name).toBe('lid');
  });

  it('is kept, and saved again, from a Set inside another', () => {
    const set = (...elements) => container(leaf('set ', 'Set'), ...elements);
    const translate = container(leaf('trns', 'Translate', u32(0, 0, 0)), set(set(leaf('acme', 'Acme', u32(7)))));
    const { objects } = read3DMF(assemble([translate]), { strict: true });
    const { format, byteOrder } = read3DMF(assemble([]));
    const [saved] = read3DMF(write3DMF(objects, { format, byteOrder }), { strict: true }).objects;
    expect([objects[0].elements.size, saved.elements.size]).toEqual([1, 1]);
  });

  it('is skipped with a warning if its data is too short', () => {
    register(count);
    const type = leaf('type', 'Type', u32(-1), string('Acme, Inc.:Stock'));
    const file = read3DMF(assemble([type, container(point(1), leaf(-1, 'Acme, Inc.:Stock'))]));
    expect([snapshot(file.objects), messagesOf(file)]).toEqual([
      snapshot(dot()),
      [expect.stringMatching(/Stock.*ends too soon/)],
    ]);
  });

  it('is left out with a warning if it has no class, and refused if it does not fit', () => {
    const owner = new CString('');
    owner.elements.set('Acme, Inc.:Stock', 2 ** 31);
    expect(save(owner, options).warnings).toEqual([expect.stringMatching(/Stock" is left out/)]);
    register(count);
    expect(() => write3DMF(owner, options)).toThrow(failure('out-of-range', /int32 = 2147483648/));
  });
});

it.each([
  ['uint8', '255', 255],
  ['uint8', '-1', 255],
  ['int8', '-128', -128],
  ['int16', '0xFFFE', -2],
  ['uint8', '256', undefined],
  ['int8', '-129', undefined],
  ['uint16', '70000', undefined],
])('keeps a %s that a text file gives as %s within its range', (type, text, wanted) => {
  onTestFinished(registerElementClass({ name: 'Acme:Size', write() {}, read: (reader) => reader.number(type) }));
  const file = read3DMF(lines(`Container ( Point ( 1 0 0 ) Acme:Size ( ${text} ) )`));
  expect(file.objects[0].elements.get('Acme:Size')).toBe(wanted);
  expect(messagesOf(file)).toEqual(wanted === undefined ? [expect.stringMatching(/bits belongs/)] : []);
});

it('names the limit when a TriMesh has too many custom arrays', () => {
  const arrays = Array.from(
    { length: 17 },
    (_, i) => `Container ( AttributeArray ( -1 0 2 ${i} 0 ) Acme:Note${i} ( ) )`,
  );
  const file = read3DMF(lines('Container ( TriMesh ( 0 0 0 0 1 17  0 0 0 )', ...arrays, ')'));
  expect(Object.keys(file.objects[0].shape.vertexAttributes.custom)).toHaveLength(16);
  expect(messagesOf(file)).toContainEqual(expect.stringMatching(/the limit is 16 custom arrays/));
});

it.each(['Box', 'container', 'A ( B', ''])('refuses to register a class named %j', (name) => {
  expect(() => registerElementClass({ name, read() {}, write() {} })).toThrow(failure('invalid-value', /name/));
});
