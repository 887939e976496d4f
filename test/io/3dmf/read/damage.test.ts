import { Point } from 'qd3d';
import { read3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import {
  attributeSet,
  beginGroup,
  BIG,
  binaryFile,
  container,
  diffuse,
  DISPLAY_GROUP,
  ENCODINGS,
  END_GROUP,
  f,
  FALSE,
  group,
  join,
  leaf,
  lines,
  point,
  raw,
  reference,
  textOf,
  u32,
  u8,
  utf8,
  word,
} from '../assemble.js';
import { failure, messagesOf, rgb, snapshot, xyz } from '../scenes.js';

const dots = (...xs) => snapshot(xs.map((x) => new Point({ point: xyz(x, 0, 0) })));
const HUGE = 0x7fffffff;
const CORNERS = f(0, 0, 0, 1, 0, 0, 0, 1, 0);
const BOX = [f(0, 0, 0, 1, 1, 0), FALSE];
const triMesh = (arrays) => leaf('tmsh', 'TriMesh', u32(1, 0, 0, 0, 3, arrays), u8(0, 1, 2), CORNERS, ...BOX);
const curve = (weight, ...knots) => leaf('nrbc', 'NURBCurve', u32(2, 2), f(0, 0, 0, 1, 1, 0, 0, weight), f(...knots));
const PATCH = leaf(
  'nrbp',
  'NURBPatch',
  u32(2, 2, 2, 2),
  f(0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 1, 1, 0, 1),
  f(0, 0, 1, 1, 0, 0, 1, 1),
);

const BAD_OBJECTS = [
  [/Translate: its data ends too soon/, leaf('trns', 'Translate', f(1, 2))],
  [/Point: .*x.* finite/, point(NaN)],
  [/Scale: .* finite/, leaf('scal', 'Scale', f(1, 1e39, 1))],
  [/PolyLine: its counts call for/, leaf('plyl', 'PolyLine', u32(HUGE), CORNERS)],
  [/TriGrid: its counts call for/, leaf('trig', 'TriGrid', u32(HUGE, HUGE), CORNERS)],
  [/TriMesh: its counts call for/, leaf('tmsh', 'TriMesh', u32(HUGE, 0, 0, 0, 3, 0), CORNERS)],
  [/TriMesh: its counts call for/, leaf('tmsh', 'TriMesh', u32(0, 0, HUGE, 0, 3, 0), CORNERS)],
  [/Mesh: its counts call for/, leaf('mesh', 'Mesh', u32(3), CORNERS, u32(1, 0, HUGE, 0, 1, 2))],
  [/NURBPatch: its counts call for/, leaf('nrbp', 'NURBPatch', u32(2, 2, 65536, 65536), CORNERS)],
  [
    /PixmapTexture: its counts call for/,
    leaf('txpm', 'PixmapTexture', u32(30000, 30000, 120000, 32, 0), BIG, BIG, raw(1)),
  ],
  [/TriMesh: triangles\[2\] = 3/, leaf('tmsh', 'TriMesh', u32(1, 0, 0, 0, 3, 0), u8(0, 1, 3), CORNERS, ...BOX)],
  [/Mesh: its first contour is a hole/, leaf('mesh', 'Mesh', u32(3), CORNERS, u32(0, 1, -3, 0, 1, 2))],
  [/NURBCurve: knots\[2\]/, curve(1, 0, 2, 1, 3)],
  [/NURBCurve: .*w/, curve(0, 0, 0, 1, 1)],
  [/Reference: the table of contents has no object 9/, reference(9)],
  [/Caps: it stands outside the object/, leaf('caps', 'Caps', u32(1))],
  [/Pop: its group has no Push/, leaf('pop ', 'Pop')],
  [/DepthRangeStyle: it has a number that is not finite/, leaf('dpra', 'DepthRangeStyle', f(0, NaN))],
  [/EndGroup has no BeginGroup/, END_GROUP],
];

describe.each(ENCODINGS)('in %s', (_, assemble, { format }) => {
  // The second object is on line 3, or after a header of 24 bytes and a point of 20.
  const [place, prefix] = format === 'text' ? [{ line: 3 }, 'line 3: '] : [{ offset: 44 }, 'byte 44: '];

  it.each(BAD_OBJECTS)('skips a bad object, or refuses it if strict: %s', (cause, object) => {
    const bytes = assemble([point(1), object, point(2)]);
    const message = new RegExp(prefix + cause.source);
    const { objects, warnings } = read3DMF(bytes);
    expect(warnings).toEqual([{ code: 'damaged', message: expect.stringMatching(message), ...place }]);
    expect(snapshot(objects)).toEqual(dots(1, 2));
    expect(() => read3DMF(bytes, { strict: true })).toThrow(failure('invalid-file', message));
  });

  /** The objects of a file that has exactly one warning. */
  function mended(objects, cause, options) {
    const file = read3DMF(assemble(objects), options);
    expect(messagesOf(file)).toEqual([expect.stringMatching(cause)]);
    return file.objects;
  }

  it('does not let the attributes of a skipped geometry colour the next', () => {
    const objects = mended([container(point(NaN), attributeSet(diffuse(1, 0, 0))), point(2)], /Point/);
    expect(snapshot(objects)).toEqual(dots(2));
  });

  it('keeps the rest of an attribute set', () => {
    const [set] = mended(attributeSet(leaf('cspc', 'SpecularControl', f(-1)), diffuse(1, 0, 0)), /SpecularControl/);
    expect(set.getData()).toEqual({ diffuseColor: rgb(1, 0, 0) });
  });

  it('keeps the sets of a list at their indices when one is lost', () => {
    const list = leaf('vasl', 'VertexAttributeSetList', u32(3), word('Exclude', 1), u32(0));
    const sets = [attributeSet(diffuse(1, 0, 0)), reference(9), attributeSet(diffuse(0, 0, 1))];
    const [triangle] = mended(container(leaf('trng', 'Triangle', CORNERS), container(list, sets)), /no object 9/);
    const colors = triangle.getData().vertices.map(({ attributes }) => attributes?.get('diffuseColor'));
    expect(colors).toEqual([rgb(1, 0, 0), undefined, rgb(0, 0, 1)]);
  });

  it('keeps the valid faces of a mesh', () => {
    const [mesh] = mended(
      leaf('mesh', 'Mesh', u32(3), CORNERS, u32(2, 0, 3, 0, 1, 7, 3, 2, 1, 0)),
      /1 of its faces, from face 0/,
    );
    expect(mesh.getData().faces.map(({ vertices }) => vertices)).toEqual([[2, 1, 0]]);
  });

  it('keeps a TriMesh whose array is missing, short or partly not finite', () => {
    const normals = (...values) => leaf('atar', 'AttributeArray', u32(3, 0, 2, 0, 0), f(...values));
    expect(mended(triMesh(1), /calls for 1 attribute arrays, but has 0/)[0].numTriangles).toBe(1);
    expect(mended(container(triMesh(1), normals(0, 0, 1)), /AttributeArray: its/)[0].shape.vertexAttributes).toEqual(
      {},
    );
    const [mesh] = mended(container(triMesh(1), normals(0, 0, 1, NaN, 0, 0, 0, 0, 1)), /1 of its values/);
    expect([...mesh.shape.vertexAttributes.use.normal]).toEqual([1, 0, 1]);
    expect(mesh.shape.vertexAttributes.normal.every(Number.isFinite)).toBe(true);
  });

  it('keeps a patch and its other loops when one is open', () => {
    const loop = (endY) =>
      container(
        leaf('trml', 'TrimLoop'),
        leaf('nb2c', 'NURBCurve2D', u32(2, 4), f(0, 0, 1, 1, 0, 1, 1, 1, 1, 0, endY, 1), f(0, 0, 1, 2, 3, 3)),
      );
    expect(mended(container(PATCH, loop(0.5), loop(0)), /TrimLoop: .* is open/)[0].shape.trimLoops).toHaveLength(1);
  });

  it('reports surplus data, and a sub-object that has no place', () => {
    expect(snapshot(mended(leaf('pnt ', 'Point', f(1, 0, 0, 9)), /Point: it has more data/))).toEqual(dots(1));
    expect(
      snapshot(mended(container(point(1), leaf('caps', 'Caps', u32(1))), /Caps: it has no place in Point/)),
    ).toEqual(dots(1));
  });

  it('keeps shapes and groups that stand in the wrong container', () => {
    expect(snapshot(mended(container(point(1), point(2)), /read as standing after it/))).toEqual(dots(1, 2));
    const lights = [beginGroup(leaf('lghg', 'LightGroup')), leaf('ambn', 'AmbientLight'), END_GROUP];
    expect(mended(container(lights), /Container: it starts with a group/)[0].object.size).toBe(1);
  });

  it('closes a group at the end of the file', () => {
    const [open] = mended([beginGroup(DISPLAY_GROUP), point(1)], /BeginGroup has no EndGroup/);
    expect(snapshot(open.objects)).toEqual(dots(1));
  });

  it('replaces a legal value that the library lacks, even if strict', () => {
    const [style] = mended(leaf('fist', 'FillStyle', word('Empty', 3)), /Empty is not supported/, {
      strict: true,
    });
    expect(style.getData()).toBe('filled');
    mended(leaf('sbdv', 'SubdivisionStyle', u32(1), f(-1)), /SubdivisionStyle/, { strict: true });
  });

  it('keeps every whole object of a file that is cut short anywhere, and says so', () => {
    const whole = assemble(group(point(1), container(point(2), attributeSet(diffuse(1, 0, 0))), point(3)));
    const ends = [1, 2, 3].map(
      (x) =>
        Buffer.from(whole).indexOf(assemble(point(x)).subarray(format === 'text' ? -16 : -20, -1)) +
        (format === 'text' ? 15 : 20),
    );
    for (let length = ends[0]; length < whole.length - 1; length++) {
      const { objects, warnings } = read3DMF(whole.subarray(0, length));
      const kept = objects[0].objects.filter((object) => object instanceof Point).map((dot) => dot.getData().point.x);
      const count = ends.filter((end) => end <= length).length;
      expect(kept.slice(0, count)).toEqual([1, 2, 3].slice(0, count));
      expect(warnings).not.toEqual([]);
    }
  });
});

describe('in text', () => {
  it.each([
    ['Point ( 1 x 0 )', /"x" stands where a number belongs/],
    ['Point ( 1.#INF 0 0 )', /finite/],
    ['Polygon ( 2.5 )', /2.5 stands where a whole number/],
    ['CString ( abc )', /"abc" stands where a string/],
    ['CString ( "abc )', /no closing quote/],
    ['Marker ( 0 0 0 0 0 8 2 1 BigEndian 0x123 )', /half a byte/],
    ['( 1 2 3 )', /belongs to no object/],
    [') 1 2 3', /belongs to no object/],
    ['Container ( %% ( 1 2 3 ) Container ( AttributeSet ( ) DiffuseColor ( 1 0 0 ) ) )', /belongs to no object/],
  ])('skips %s', (text, cause) => {
    const { objects, warnings } = read3DMF(lines('Point ( 1 0 0 )', text, 'Point ( 2 0 0 )'));
    expect(warnings).toEqual([{ code: 'damaged', line: 3, message: expect.stringMatching(cause) }]);
    expect(snapshot(objects)).toEqual(dots(1, 2));
  });

  it.each(['Point ( 1 0 0\nPoint ( 2 0 0 )', 'Container ( Point ( 1 0 0 )\nPoint ( 2 0 0 )'])(
    'supplies the parenthesis that %j lacks',
    (text) => {
      const file = read3DMF(lines(text));
      expect(messagesOf(file)).toEqual([expect.stringMatching(/^line 2: \w+ is never closed/)]);
      expect(snapshot(file.objects)).toEqual(dots(1, 2));
    },
  );

  it.each(['\n', '\r', '\r\n'])('counts lines that end in %j, far into a file', (end) => {
    const text = textOf(lines(...new Array(9000).fill('# a'), 'Point ( 1 )')).replace(/\n/g, end);
    for (const bytes of [utf8(text), Buffer.from(text, 'utf16le')]) expect(read3DMF(bytes).warnings[0].line).toBe(9002);
  });

  it('keeps control characters out of its messages', () => {
    const file = read3DMF(lines('FillStyle ( a\x7f\x9b\u202eb )', '@\x1b[31m', 'Point ( 1 0 0 )'));
    expect(file.warnings).toHaveLength(2);
    expect(messagesOf(file).join('')).not.toMatch(/\p{C}/u);
  });

  it('escapes both halves of an unprintable character beyond U+FFFF', () => {
    expect(messagesOf(read3DMF(lines('Box ( a\u{e0041}b )')))[0]).toContain('"a\\udb40\\udc41b"');
  });

  it("reports a point light's attenuation that is none of the three", () => {
    const file = read3DMF(lines('PointLight ( 0 0 0 7 1 )'));
    expect(file.objects[0].object.getData().attenuation).toBe('none');
    expect(file.warnings).toMatchObject([
      { code: 'damaged', message: expect.stringMatching(/7 is not an attenuation/) },
    ]);
  });

  it('calls the warnings that it does not list damage only if one of them is', () => {
    const legal = new Array(1005).fill('FillStyle ( Empty )');
    expect(read3DMF(lines(...legal), { strict: true }).warnings.at(-1).code).toBe('replaced');
    expect(read3DMF(lines(...legal, 'Scale ( )', ...legal)).warnings.at(-1).code).toBe('damaged');
  });

  it('lists a thousand warnings, and counts the rest', () => {
    const messages = messagesOf(read3DMF(lines(...new Array(1200).fill('Scale ( )'))));
    expect([messages.length, messages.at(-1)]).toEqual([1001, '200 more warnings are not listed']);
  });
});

describe('in binary', () => {
  it.each([
    [
      'an object whose size runs past the end',
      binaryFile([point(1), { ...point(9), size: 1e9 }, point(2)]),
      /Point: its size is 1000000000 bytes/,
    ],
    [
      'bytes between objects',
      join(binaryFile(point(1)), [1, 2, 3, 4, 5], binaryFile(point(2)).subarray(24)),
      /5 bytes belong to no object/,
    ],
    [
      'a container whose size runs past the end',
      binaryFile([point(1), { ...container(point(2)), size: 1e9 }]),
      /Container: its size/,
    ],
  ])('finds its place again after %s', (_, bytes, cause) => {
    const { objects, warnings } = read3DMF(bytes);
    expect(warnings).toEqual([{ code: 'damaged', offset: 44, message: expect.stringMatching(cause) }]);
    expect(snapshot(objects)).toEqual(dots(1, 2));
  });

  it('stops at a tag of 0, after which a disk block may hold an older file', () => {
    const file = read3DMF(join(binaryFile(point(1)), Buffer.alloc(8), binaryFile(point(2)).subarray(24)));
    expect(messagesOf(file)).toEqual(['byte 44: 28 bytes belong to no object; they are skipped']);
    expect(snapshot(file.objects)).toEqual(dots(1));
  });
});
