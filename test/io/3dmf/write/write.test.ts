import fc from 'fast-check';
import * as qd from 'qd3d';
import { NonDrawable, read3DMF, write3DMF } from 'qd3d/io';
import { area } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { distance, homogeneous, randomCurve, seeded, sheetData } from '../../../support/shapes.js';
import { ENCODINGS, textOf } from '../assemble.js';
import { written } from '../fixtures/index.js';
import { failure, named, save, snapshot, xyz } from '../scenes.js';

const dot = () => new qd.Point({ point: xyz(1, 0, 0) });

describe.each(ENCODINGS)('in %s', (_, __, options) => {
  /** An object as it comes back from a file, and the writer's warnings. */
  function again(object, more) {
    const { bytes, warnings } = save(object, { ...options, ...more });
    const file = read3DMF(bytes);
    expect([file.objects.length, file.warnings]).toEqual([1, []]);
    return { object: file.objects[0].object ?? file.objects[0], warnings };
  }

  it.each(['normal', 'database'])('keeps every class, named and used twice, in %s mode', (mode) => {
    const objects = written.flatMap(([name, , make]) => [make()].flat().map((object) => named(name, object)));
    const file = read3DMF(save([...objects, ...objects], { ...options, mode }).bytes, { strict: true });
    expect(snapshot(file.objects)).toEqual(snapshot([...objects, ...objects]));
  });

  it('keeps groups and shared objects that span megabytes', () => {
    const cloud = (seed) =>
      new qd.TriMesh({ points: Float32Array.from({ length: 9e4 }, seeded(seed)), triangles: [0, 1, 2] });
    const [a, b, c, d] = [1, 2, 3, 4].map(cloud);
    const attributes = new qd.AttributeSet({ specularControl: 3 });
    const last = new qd.Point({ point: xyz(1, 0, 0), attributes });
    c.attributes = attributes;
    const group = new qd.DisplayGroup([a, new qd.DisplayGroup([b, c, a]), d, last, c, last]);
    const { object } = again(group);
    expect(object.objects.map((member) => object.objects.indexOf(member))).toEqual([0, 1, 2, 3, 4, 3]);
    expect(object.objects[4]).toBe(object.objects[1].objects[1]);
    expect(object.objects[4].attributes).toBe(object.objects[3].attributes);
    expect(Buffer.compare(save(object, options).bytes, save(group, options).bytes)).toBe(0);
  });

  it('gives back any name unchanged', () => {
    const unit = fc.constantFrom(...'"\\\r\n\t\x07\x1b\x7f#()>: an0é中😀\u00a0\ufeff\ufffd\u2028');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 80, size: 'max' }), (name) => {
        expect(again(named(name, dot()))).toMatchObject({ object: { name }, warnings: [] });
      }),
      { seed: 1, numRuns: 200, examples: [[''], ['\\'], ['a\r\nb'], ['" ) Box ( ']] },
    );
  });

  it('warns of a character that no file can hold', () => {
    expect(again(named('a\0b\ud800', dot()))).toMatchObject({
      object: { name: 'a\ufffdb\ufffd' },
      warnings: [expect.stringMatching(/U\+FFFD/)],
    });
  });

  it('gives back every single-precision number exactly', () => {
    const random = seeded(1);
    const bits = Uint32Array.from({ length: 15_000 }, () => 2 ** 32 * random());
    const points = new Float32Array(bits.buffer).map((value, i) =>
      Number.isFinite(value) && i % 2 ? value : random() * 10 ** ((i % 13) - 6),
    );
    points.set([-0, 2 ** -149, 3.4028234e38]);
    expect(again(new qd.TriMesh({ points, triangles: [] })).object.shape.points).toEqual(points);
  });

  it('refuses a number beyond single precision', () => {
    expect(() => write3DMF(new qd.Point({ point: xyz(1e39, 0, 0) }), options)).toThrow(
      failure('out-of-range', /Point holds 1e\+39/),
    );
    expect(() =>
      write3DMF(new qd.ViewAngleAspectCamera({ aspectRatioXToY: 1 }).lookAt(xyz(1e39, 0, 0)), options),
    ).toThrow(failure('out-of-range', /holds 1e\+39/));
  });

  describe('a curve', () => {
    const line = (knots, weights = [1, 1, 1, 1]) =>
      new qd.NURBCurve({
        order: 2,
        knots,
        controlPoints: weights.map((w, i) => homogeneous(i * w, (i % 2) * w, 0, w)),
      });

    it.each([
      ['knots that would merge', line([0, 0, 0.5, 0.5 + 1e-12, 1, 1]), /moved apart/],
      ['a knot that would join the end', line([0, 0, 0.5, 1 - 1e-12, 1, 1]), /moved apart/],
      ['a domain that would vanish', line([0, 0, 1, 2, 3, 3].map((knot) => 1e9 + knot)), /written as 0 to 1/],
      ['a domain that would overflow', line([0, 0, 1, 2, 3, 3].map((knot) => 1e60 * knot)), /written as 0 to 1/],
      ['weights that would be 0', line([0, 0, 1, 2, 3, 3], [1e-60, 2e-60, 1e-60, 1e-60]), /weights.* scaled/],
      ['weights that would overflow', line([0, 0, 1, 2, 3, 3], [1e60, 2e60, 1e60, 1e60]), /weights.* scaled/],
    ])('is repaired if it has %s', (_, curve, cause) => {
      const { object, warnings } = again(curve);
      expect(warnings).toEqual([expect.stringMatching(cause)]);
      const corners = object.shape.knots.slice(1, 5);
      corners.forEach((knot, i) => expect(distance(object.shape.pointAt(knot), xyz(i, i % 2, 0))).toBeLessThan(1e-6));
    });

    it('stays one legal curve whatever its knots', () => {
      const random = seeded(2);
      for (let run = 0; run < 200; run++) {
        const { order, controlPoints, knots } = randomCurve(random);
        let knot = (random() - 0.5) * 10 ** (6 * random());
        const crowded = Array.from(knots, (_, i) =>
          knots[i] === knots[i - 1] ? knot : (knot += 10 ** (2 - 11 * random())),
        );
        const { shape } = again(new qd.NURBCurve({ order, controlPoints, knots: crowded })).object;
        expect([shape.order, shape.controlPoints.length]).toEqual([order, controlPoints.length]);
      }
    });
  });

  it('keeps the trim of a patch whose parameters single precision could not tell apart', () => {
    const far = 2 ** 22;
    const controlPoints = [
      [0.1, 0.1],
      [0.9, 0.1],
      [0.1, 0.9],
      [0.1, 0.1],
    ].map(([u, v]) => ({ x: far + u, y: v, w: 1 }));
    const trimLoops = [{ trimCurves: [{ order: 2, controlPoints, knots: [0, 0, 1, 2, 3, 3] }] }];
    const { object, warnings } = again(
      new qd.NURBSurface({ ...sheetData(), uKnots: [far, far, far + 1, far + 1], trimLoops }),
    );
    expect(warnings).toEqual([expect.stringMatching(/written as 0 to 1/)]);
    expect(area(object.shape)).toBeCloseTo(0.32, 6);
  });

  it('writes RGBA pixels as premultiplied ARGB', () => {
    const texture = new qd.PixmapTexture({
      width: 2,
      height: 1,
      pixelType: 'RGBA32',
      image: Uint8Array.of(1, 2, 3, 255, 250, 100, 0, 51),
    });
    expect(again(texture).object.getData()).toMatchObject({
      pixelType: 'ARGB32',
      byteOrder: 'big',
      image: Uint8Array.of(255, 1, 2, 3, 51, 50, 20, 0),
    });
  });

  it.each([
    [/lacks the method worldTolerance/, () => new qd.SubdivisionStyle({ method: 'worldTolerance', c1: 0.1 })],
    [/followsCamera/, () => new qd.DirectionalLight({ direction: xyz(0, 0, 1), followsCamera: true })],
    [/aspect ratio/, () => new qd.ViewAngleAspectCamera({ aspectRatioXToY: null })],
    [
      /without mipmapping/,
      () => new qd.MipmapTexture({ useMipmapping: true, levels: [{ width: 1, height: 1, image: new Uint8Array(4) }] }),
    ],
    [/no empty mesh/, () => new qd.DisplayGroup([new qd.Mesh()])],
  ])('warns of what the format lacks: %s', (cause, make) => {
    expect(again(make()).warnings).toEqual([expect.stringMatching(cause)]);
  });

  it.each([
    ['place and point of interest', () => new qd.ViewAngleAspectCamera().lookAt(xyz(1e9 + 1, 0, 0), xyz(1e9, 0, 0))],
    ['hither and yon', () => new qd.ViewAngleAspectCamera({ range: { hither: 1e9, yon: 1e9 + 1 } })],
    ['edges', () => new qd.OrthographicCamera({ left: 1e9, right: 1e9 + 1, top: 1, bottom: -1 })],
  ])('leaves out, with a warning, a camera whose %s would round to the same', (_, make) => {
    const { bytes, warnings } = save([make(), dot()], options);
    expect(warnings).toEqual([expect.stringMatching(/Camera: it is left out, as single precision/)]);
    expect(snapshot(read3DMF(bytes, { strict: true }).objects)).toEqual(snapshot(dot()));
  });

  it('warns that ranges of no size will be read as the whole shape', () => {
    const { warnings } = save(new qd.Disk({ uMax: 0, vMax: 0 }), options);
    expect(warnings).toEqual([expect.stringMatching(/ranges will be read as 0 1 0 1/)]);
  });

  it('refuses an object that contains itself', () => {
    const [group, other] = [new qd.Group(), new qd.Group()];
    group.add(new NonDrawable(other));
    other.add(group);
    expect(() => write3DMF(group, { ...options, mode: 'stream' })).toThrow(failure('cycle', /contains itself/));
  });

  it('leaves out a group that is not to be written', () => {
    const { object } = again(new qd.DisplayGroup([new qd.DisplayGroup([dot()], { isWritten: false }), dot()]));
    expect(snapshot(object.objects)).toEqual(snapshot(dot()));
  });
});

it('lays text out for people, and as Quesa needs it', () => {
  const line = new qd.Line({ vertices: [xyz(0, 0.1, 0), xyz(1 / 3, 0, 1e-7)] });
  expect(textOf(write3DMF(new qd.DisplayGroup([line, line]), { format: 'text' })).split('\n')).toEqual([
    '3DMetafile ( 1 6 Normal tableofcontents0> )',
    ...['BeginGroup (', '\tDisplayGroup ( )', ')'],
    ...['object1:', '\tLine (', '\t\t0 0.1 0', '\t\t0.33333334 0 1e-7', '\t)', '\tReference ( 1 )', 'EndGroup ( )'],
    ...['tableofcontents0:', 'TableOfContents (', '\ttableofcontents1> 2 -1 1 16 1', '\t1 object1> Line', ')', ''],
  ]);
});

it('refuses what is no object, and options that it lacks', () => {
  expect(() => write3DMF([dot(), {}])).toThrow(failure('invalid-object', /objects\[1\]/));
  expect(() => write3DMF([], { format: 'ascii' })).toThrow(failure('invalid-value', /format/));
  expect(() => write3DMF([], { text: true })).toThrow(failure('invalid-value', /text/));
});
