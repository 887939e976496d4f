import {
  AttributeSet,
  DisplayGroup,
  LineWidthStyle,
  NURBCurve,
  NURBSurface,
  OrthographicCamera,
  SubdivisionStyle,
  Surface,
  ViewAngleAspectCamera,
} from 'qd3d';
import { AmbientLight, AntiAliasStyle, BackfacingStyle, DirectionalLight, LambertIllumination } from 'qd3d';
import { describe, expect, inject, it, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { paint, rgb, times, xyz } from '../../../examples/gallery/scene.js';
import { sphereData } from '../../support/shapes.js';
import { newCanvas, openCanvas, useCanvasPool } from '../pictures.js';

const openPooled = useCanvasPool();

const METHODS = [
  { method: 'constant', c1: 8, c2: 8 },
  { method: 'world', c1: 0.3 },
  { method: 'screen', c1: 10 },
];

describe('the curve of the first article', () => {
  const curveData = () => ({
    order: 4,
    controlPoints: [xyz(0, 0), xyz(1, 1), xyz(2, 0), xyz(3, 1)].map((point) => ({ ...point, w: 1 })),
    knots: [0, 0, 0, 0, 1, 1, 1, 1],
  });
  /** Sixty pixels to the unit, with the origin at (30, 90). */
  const open = () =>
    openPooled(
      240,
      120,
      {},
      { bare: true, camera: new OrthographicCamera({ left: -0.5, right: 3.5, top: 1.5, bottom: -0.5 }) },
    );
  const pixelOf = (t) => [30 + 180 * t, 90 - 60 * (3 * t * (1 - t) ** 2 + t ** 3)];
  const distance = ([x, y], points) => Math.min(...points.map(([a, b]) => Math.hypot(a - x, b - y)));
  const centres = (picture, least) => picture.where((r) => r > least).map(([x, y]) => [x + 0.5, y + 0.5]);

  it('lands on the same pixels in both modes, where the Bernstein polynomials put it', () => {
    const retained = open().draw(new NURBCurve(curveData()));
    expect(
      open()
        .draw((view) => NURBCurve.submit(curveData(), view))
        .differing(retained),
    ).toBe(0);
    const exact = times(1001, (i) => pixelOf(i / 1000));
    // A line a pixel wide fades out a pixel from its middle. The rest is for the chords.
    expect(Math.max(...centres(retained, 0).map((pixel) => distance(pixel, exact)))).toBeLessThan(1.4);
    const bright = centres(retained, 100);
    expect(Math.max(...exact.map((point) => distance(point, bright)))).toBeLessThan(1);
  });

  it('is five chords under a constant subdivision of five', () => {
    const picture = open().draw([
      new SubdivisionStyle({ method: 'constant', c1: 5, c2: 5 }),
      new NURBCurve(curveData()),
    ]);
    const chords = times(1000, (i) => {
      const [from, to] = [0, 1].map((end) => pixelOf((Math.floor(i / 200) + end) / 5));
      return from.map((value, k) => value + ((to[k] - value) * (i % 200)) / 199);
    });
    const lit = centres(picture, 0);
    expect(lit.length).toBeGreaterThan(300);
    expect(Math.max(...lit.map((pixel) => distance(pixel, chords)))).toBeLessThan(1.02);
  });

  it('moves when its immediate data is changed in place', () => {
    const { draw } = open();
    const data = curveData();
    const submit = (view) => NURBCurve.submit(data, view);
    const before = draw(submit);
    data.controlPoints[1].y = 2;
    const after = draw(submit);
    // Its middle rises by 3/8 of a unit.
    expect([before.at(120, 60)[0] > 100, after.at(120, 60)[0], after.at(120, 37)[0] > 100]).toEqual([true, 0, true]);
    data.controlPoints[1].y = 1;
    expect(draw(submit).differing(before)).toBe(0);
  });
});

describe('poles', () => {
  /** The light comes from the eye, so a surface that faces it has this level, and one with no normal has 51. */
  const FULL = 255;
  const lights = () => [
    new AmbientLight({ brightness: 0.2 }),
    new DirectionalLight({ direction: xyz(0, 0, -1), brightness: 0.8, followsCamera: true }),
  ];
  const matte = () => [new LambertIllumination(), new AttributeSet(paint(rgb(1)))];
  const lookFrom = (z) => new OrthographicCamera({ left: -4, right: 4, top: 4, bottom: -4 }).lookAt(xyz(0, 0, z));

  it.each(METHODS)('shades a NURB sphere by the cosine under $method subdivision', (style) => {
    const { draw } = openPooled(161, 161, {}, { camera: lookFrom(10), lights: lights() });
    const picture = draw([
      ...matte(),
      new BackfacingStyle('remove'),
      new SubdivisionStyle(style),
      new NURBSurface(sphereData(3)),
    ]);
    for (let x = 0; x <= 50; x++) {
      const cosine = Math.sqrt(1 - ((x * 8) / 161 / 3) ** 2);
      expect(Math.abs(picture.at(80 + x, 80)[0] - FULL * (0.2 + 0.8 * cosine))).toBeLessThan(3);
    }
  });

  it.skipIf(!inject('hasCorpus')).each(METHODS)('lights the teapot under $method subdivision', async (style) => {
    const { surfaces } = JSON.parse(await commands.readCorpus('nurbs/models/teapot.json'));
    const patches = surfaces.map((data) => new NURBSurface(new Surface(data)));
    const teapot = new DisplayGroup([...matte(), new SubdivisionStyle(style), ...patches]);
    const { view, draw } = openPooled(161, 161, {}, { lights: lights() });
    // The knob of the lid, and then the base, each of which is level at its pole.
    for (const z of [10, -10]) {
      view.camera = lookFrom(z);
      const picture = draw(teapot);
      for (const [x, y] of times(9, (i) => [79 + (i % 3), 79 + Math.floor(i / 3)])) {
        expect(picture.at(x, y)[0]).toBeGreaterThan(FULL - 5);
      }
    }
    view.camera = lookFrom(1).lookAt(xyz(0, -10, 1.5), xyz(0, 0, 1.5), xyz(0, 0, 1));
    const side = draw(teapot);
    const xs = side.where((r) => r > 20).map(([x]) => ((x + 0.5) * 8) / 161 - 4);
    // The handle and the spout reach the recorded bounds, to a pixel and a half.
    expect(Math.abs(Math.min(...xs) + 3)).toBeLessThan(0.075);
    expect(Math.abs(Math.max(...xs) - 3.434)).toBeLessThan(0.075);
    // The body is upright, and 2 in radius, at a height of 0.9.
    expect(Math.abs(side.at(100, 92)[0] - FULL * (0.2 + 0.8 * Math.sqrt(0.75)))).toBeLessThan(4);
  });
});

describe('uploads', () => {
  const net = () =>
    Surface.fromPoints(times(30, (i) => times(30, (j) => xyz(j / 5 - 3, i / 5 - 3, Math.sin(i / 3 + j / 4) / 3))));
  const open = () => openCanvas(120, 120, {}, { camera: new ViewAngleAspectCamera() });

  /** Counts the bytes that WebGL itself is given, in whichever context draws the canvas. */
  function meter() {
    const gl = WebGLRenderingContext.prototype;
    let bytes = 0;
    for (const name of ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D']) {
      const original = gl[name];
      vi.spyOn(gl, name).mockImplementation(function (...args) {
        bytes += args.find(ArrayBuffer.isView)?.byteLength ?? 0;
        original.apply(this, args);
      });
    }
    return () => {
      const spent = bytes;
      bytes = 0;
      return spent;
    };
  }

  it('sends nothing for the second frame of an unchanged scene, in either mode', () => {
    const { view, draw } = open();
    const spent = meter();
    const [retained, immediate] = [new NURBSurface(net()), sphereData()];
    const glass = new NURBSurface({ ...sphereData(2), attributes: paint(rgb(1), 0.5) });
    const curve = { order: 2, controlPoints: immediate.controlPoints.slice(9, 11), knots: [0, 0, 1, 1] };
    const scene = () => {
      view.submit(retained);
      view.submit(glass);
      NURBSurface.submit(immediate, view);
      LineWidthStyle.submit(3, view);
      NURBCurve.submit(curve, view);
    };
    const first = draw(scene);
    expect(spent()).toBeGreaterThan(10_000);
    expect(draw(scene).differing(first)).toBe(0);
    expect(spent()).toBe(0);
    expect(view.statistics).toMatchObject({ meshesBuilt: 0, uploadedBytes: 0 });
  });

  it('sends at most twice the bytes of the control points of shapes that change, however many passes it takes', () => {
    const { view } = openCanvas(16, 16, {}, { camera: new ViewAngleAspectCamera() });
    const spent = meter();
    const cloth = Surface.fromPoints(times(6, (i) => times(6, (j) => xyz(j - 3, i - 3)))).toJSON();
    const strands = times(20, (i) => ({
      order: 4,
      controlPoints: times(6, (k) => ({ x: i / 4 - 3, y: k - 3, z: 1, w: 1 })),
      knots: [0, 0, 0, 0, 0.2 + i / 100, 0.7, 1, 1, 1, 1],
      attributes: paint(rgb(i / 20)),
    }));
    const points = [cloth, ...strands].flatMap(({ controlPoints }) => controlPoints);
    const bytes = times(3, () => {
      for (const point of points) point.z += 0.01;
      view.render(() => {
        AntiAliasStyle.submit({ isOn: true, quality: 0 }, view);
        NURBSurface.submit(cloth, view);
        for (const strand of strands) NURBCurve.submit(strand, view);
      });
      return spent();
    });
    expect(view.statistics).toMatchObject({ passes: 4, meshesBuilt: 0, instances: 21 });
    expect(view.statistics.uploadedBytes).toBeGreaterThan(16 * points.length);
    expect(bytes[2]).toBeLessThanOrEqual(2 * 16 * points.length);
  });

  it('draws a changing shape on a device without float textures', () => {
    const canvas = newCanvas(120, 120);
    const gl = canvas.getContext('webgl', { preserveDrawingBuffer: true });
    const getExtension = gl.getExtension.bind(gl);
    gl.getExtension = (name) => (/texture_float/i.test(name) ? null : getExtension(name));
    const { view, draw } = openCanvas(120, 120, { canvas });
    const [, streamed] = [20, 40].map((radius) => draw(() => NURBSurface.submit(sphereData(radius), view)));
    expect(view.statistics.meshesBuilt).toBe(0);
    expect(streamed.where((r) => r > 20).length / (Math.PI * 40 ** 2)).toBeCloseTo(1, 1);
  });

  it('sends only the spans that a moved control point reaches', () => {
    const { draw } = open();
    const spent = meter();
    const surface = new NURBSurface(net());
    const scene = [new SubdivisionStyle({ method: 'constant', c1: 3, c2: 3 }), surface];
    let last = draw(scene);
    const whole = spent();
    for (const [row, column] of [
      [12, 17],
      [0, 0],
      [29, 5],
    ]) {
      const point = surface.getControlPoint(row, column);
      surface.setControlPoint(row, column, { ...point, z: point.z + 1 });
      const edited = draw(scene);
      expect(spent()).toBeLessThan(whole / 20);
      expect(edited.differing(last)).toBeGreaterThan(5);
      last = edited;
    }
    // A new mesh has another origin, so its vertices are rounded differently, and an edge may gain or lose a sample.
    expect(last.differing(open().draw([scene[0], surface.duplicate()]), 8)).toBeLessThanOrEqual(2);
  });
});
