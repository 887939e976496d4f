import {
  defineGeometry,
  DisplayGroup,
  Ellipsoid,
  Geometry,
  Marker,
  NURBCurve,
  NURBShell,
  NURBSurface,
  Point,
  PolyLine,
  QD3DError,
  RotateTransform,
  ScaleTransform,
  SphereBounds,
  SubdivisionStyle,
  TranslateTransform,
  TriMesh,
  View,
  WindowPointPick,
  WindowRectPick,
  WorldRayPick,
} from 'qd3d';
import { read3DMF, write3DMF, writeGLTF, writeSTL } from 'qd3d/io';
import { Curve, fullCircle, revolve, sewSurfaces } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { openPixmap } from '../../render/pictures.js';
import { Coin, Flag, geometryClass, RED, Ring } from '../../support/custom-geometry.js';
import { warningsOf } from '../../support/warnings.js';

const tip = { x: 25, y: 10, z: 0 };
const rayDownAt = (x, y) => new WorldRayPick({ ray: { origin: { x, y, z: 5 }, direction: { x: 0, y: 0, z: -1 } } });
const leavesOf = (object) => (object instanceof DisplayGroup ? object.objects.flatMap(leavesOf) : [object]);

describe('a custom geometry', () => {
  it('is edited and duplicated like any other', () => {
    const coin = new Coin({ attributes: { diffuseColor: RED } });
    const copy = coin.duplicate().set({ radius: 3 });
    expect(copy).toBeInstanceOf(Coin);
    expect([coin.getData().radius, copy.radius, copy.attributes.get('diffuseColor')]).toEqual([1, 3, RED]);
    expect(() => coin.set({ raduis: 2 })).toThrow(/^Coin: .*did you mean radius/);
    expect(() => new Coin({ raduis: 2 })).toThrow(/^Coin: .*did you mean radius/);
  });

  it('is decomposed once for equal shapes, and again after an edit', () => {
    const { view, draw } = openPixmap(64, 64);
    const coins = [new Coin({ radius: 9 }), new Coin({ radius: 9 })];
    const meshesBuilt = () => (draw(coins), view.statistics.meshesBuilt);
    expect([meshesBuilt(), meshesBuilt()]).toEqual([1, 0]);
    coins[0].set({ radius: 20 });
    expect(draw(coins).at(32 + 15, 32)[0]).toBeGreaterThan(0);
  });

  it('shows a change made in place to immediate data, even if parse copies nothing', () => {
    const view = new View();
    const data = { tip: { ...tip } };
    const maxX = () => view.bounds(() => Flag.submit(data, view)).max.x;
    expect(maxX()).toBe(25);
    data.tip.x = 40;
    expect(maxX()).toBe(40);
  });

  it('follows the subdivision style', () => {
    const { view, draw } = openPixmap(64, 64);
    const segments = (style) => (
      draw([new SubdivisionStyle(style), new Ring({ radius: 20 })]),
      view.statistics.segments
    );
    expect(segments({ method: 'constant', c1: 7, c2: 7 })).toBe(7);
    expect(segments({ method: 'world', c1: 1 })).toBeGreaterThanOrEqual(2 * Math.PI * 20);
  });

  it('keeps the tolerance when it is far larger than the window', () => {
    const radius = 1e6;
    const angle = 0.123;
    const toRim = new TranslateTransform({ x: -radius * Math.cos(angle), y: -radius * Math.sin(angle), z: 0 });
    const lit = openPixmap(64, 64)
      .draw([toRim, new Ring({ radius })])
      .where((r) => r > 60);
    const offsets = lit.map(([x, y]) => Math.abs((x - 31.5) * Math.cos(angle) + (31.5 - y) * Math.sin(angle)));
    expect(lit.length).toBeGreaterThan(50);
    expect(Math.max(...offsets)).toBeLessThan(1.5);
  });

  it('is asked for no more than the element limit', () => {
    const { view, draw } = openPixmap(8, 8, {}, { rendererType: 'generic' });
    const warnings = warningsOf(() => draw([new SubdivisionStyle({ method: 'world', c1: 1e-12 }), new Ring()]));
    expect(warnings).toEqual([expect.stringMatching(/^Ring: .*524288/)]);
    expect(view.statistics.segments / 2 ** 19).toBeCloseTo(1, 1);
  });

  it('is picked, in both modes', () => {
    const { view } = openPixmap(64, 64);
    const coin = new Coin({ radius: 20 });
    const [hit] = view.pick(coin, rayDownAt(12, 12));
    expect([hit.object, hit.distance, hit.normal.z]).toEqual([coin, 5, 1]);
    expect(view.pick(coin, rayDownAt(15, 15))).toEqual([]);
    const rect = { min: { x: 50, y: 30 }, max: { x: 54, y: 34 } };
    for (const pick of [new WindowPointPick({ point: { x: 52, y: 32 } }), new WindowRectPick({ rect })]) {
      expect(view.pick(() => Ring.submit({ radius: 20 }, view), pick)).toHaveLength(1);
      expect(view.pick(() => Ring.submit({ radius: 30 }, view), pick)).toHaveLength(0);
    }
  });

  it('is bounded by its shape, and not by its loose box', () => {
    const view = new View();
    const { min, max } = view.bounds(new Coin({ radius: 2 }));
    expect([min.x, min.y, min.z, max.x, max.y, max.z]).toEqual([-2, -2, 0, 2, 2, 0].map((x) => expect.closeTo(x, 2)));
    expect(view.bounds(new Ring({ radius: 2 }), new SphereBounds()).radius).toBeCloseTo(2, 6);
    expect(view.bounds(new Flag({ tip }))).toEqual({ min: { x: 0, y: -20, z: 0 }, max: { x: 25, y: 20, z: 0 } });
  });

  it('may be made of curved parts, and of other custom ones', () => {
    const box = { min: { x: -2, y: -2, z: -2 }, max: { x: 2, y: 2, z: 2 } };
    const decompose = () => [new Ellipsoid(), new Ring({ radius: 2 })];
    const Planet = geometryClass({
      name: 'Planet',
      curved: 'surface',
      parse: () => ({}),
      bounds: () => box,
      decompose,
    });
    const { max } = new View().bounds(new Planet());
    expect([max.x, max.z]).toEqual([expect.closeTo(2, 2), expect.closeTo(1, 2)]);
  });

  it('is exported to STL within the tolerance, and to glTF with each topology', async () => {
    const triangles = new DataView(writeSTL(new Coin(), { tolerance: 1e-3 }).buffer).getUint32(80, true);
    expect(1 - Math.cos(Math.PI / (triangles + 2))).toBeLessThan(1e-3);
    expect(triangles).toBeLessThan(150);
    const { meshes } = JSON.parse(new TextDecoder().decode(await writeGLTF(new Flag({ tip }))));
    expect(meshes.flatMap(({ primitives }) => primitives.map(({ mode }) => mode)).sort()).toEqual([0, 1, 4]);
  });

  it.each(['apple', 'quesa'])('is saved to 3DMF as its mesh, in the dialect %s', (dialect) => {
    const flag = Object.assign(new Flag({ tip, attributes: { diffuseColor: { r: 0, g: 1, b: 0 } } }), { name: 'Ours' });
    const scene = new DisplayGroup([flag, new TranslateTransform({ x: -20, y: 0, z: 0 }), flag]);
    const { objects, warnings } = read3DMF(write3DMF(scene, { dialect }));
    const [first, , second] = objects[0].objects;
    expect([warnings, first.name, first === second]).toEqual([[], 'Ours', true]);
    const geometries = leavesOf(first).filter((leaf) => leaf instanceof Geometry);
    expect(geometries.map((leaf) => leaf.constructor)).toEqual([TriMesh, PolyLine, Point]);
    const { draw } = openPixmap(64, 64);
    expect(draw(objects).differing(draw(scene), 1)).toBe(0);
  });
});

describe('a mistake in a definition', () => {
  const points = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  const triangle = (changes = {}) => new TriMesh({ points, triangles: [0, 1, 2], ...changes });
  const box = { min: { x: 0, y: 0, z: 0 }, max: { x: 1, y: 1, z: 0 } };
  const good = { name: 'Odd', curved: 'surface', parse: () => ({}), bounds: () => box, decompose: () => triangle() };
  const bitmap = { width: 8, height: 1, rowBytes: 1, image: Uint8Array.of(255) };
  const throwError = () => JSON.parse('{');

  it.each([
    ['a NaN', { decompose: () => triangle({ points: points.with(4, NaN) }) }, /points\[4\] = NaN/],
    ['an index out of range', { decompose: () => triangle({ triangles: [0, 1, 3] }) }, /triangles\[2\] = 3/],
    ['a wrong length', { decompose: () => triangle({ vertexAttributes: { normal: [0, 0, 1] } }) }, /normal has 3/],
    ['a throw', { decompose: throwError }, /decompose\(\) failed: .*JSON/],
    ['plain data as a part', { decompose: () => ({ points }) }, /gave an object; each part must be a geometry/],
    ['no result', { decompose() {} }, /gave undefined/],
    ['a marker', { decompose: () => new Marker({ position: box.min, bitmap }) }, /not a marker/],
    ['a box that is too small', { decompose: () => triangle({ points: points.with(3, 2) }) }, /vertex at x = 2/],
    ['a box with a NaN', { bounds: () => ({ ...box, max: { x: NaN, y: 1, z: 0 } }) }, /bounds\(\)\.max\.x = NaN/],
    ['a reversed box', { bounds: () => ({ min: box.max, max: box.min }) }, /must not exceed/],
    ['no shape', { parse() {} }, /parse\(\) gave undefined/],
    ['a curved part', { curved: undefined, bounds: undefined, decompose: () => new Ellipsoid() }, /must set curved/],
  ])('such as %s names the class, and leaves the view working', (_, changes, message) => {
    const Odd = geometryClass({ ...good, ...changes });
    for (const meshingBudget of [null, 4]) {
      const { view, draw } = openPixmap(16, 16, {}, { meshingBudget });
      const uses = [() => draw(new Odd()), () => draw(() => Odd.submit({}, view)), () => write3DMF(new Odd())];
      for (const use of uses) {
        expect(use).toThrow(QD3DError);
        expect(use).toThrow(new RegExp(`^Odd: .*${message.source}`));
      }
      expect(draw(new Coin({ radius: 4 })).at(8, 8)[0]).toBeGreaterThan(0);
    }
  });

  it('keeps what was thrown as the cause, and a failed edit changes nothing', () => {
    const parse = ({ size }) => (size > 0 ? { size } : throwError());
    const odd = new (geometryClass({ ...good, parse }))({ size: 1 });
    expect(() => odd.set({ size: -1 })).toThrow(expect.objectContaining({ cause: expect.any(SyntaxError) }));
    expect(odd.shape).toEqual({ size: 1 });
  });

  it('is refused at once if a member is missing, or if defineGeometry is left out', () => {
    const decompose = (shape, detail) => new Coin({ radius: detail.limit });
    expect(() => defineGeometry({ ...good, decompose, bounds: undefined })).toThrow('Odd: bounds is undefined');
    expect(() => defineGeometry({ ...good, curved: undefined })).toThrow(/^Odd: curved/);
    expect(() => defineGeometry({ ...good, curved: true })).toThrow(/curved = true/);
    expect(() => defineGeometry(null)).toThrow(QD3DError);
    expect(() => new (class extends Geometry {})(good, {})).toThrow(/must come from defineGeometry/);
  });
});

describe('a composite of curved parts', () => {
  const radius = 20;
  const meridian = new Curve({
    order: 3,
    controlPoints: [
      { x: radius, y: 0, z: 0, w: 1 },
      { x: radius / Math.SQRT2, y: 0, z: radius / Math.SQRT2, w: Math.SQRT1_2 },
      { x: 0, y: 0, z: radius, w: 1 },
    ],
    knots: [0, 0, 0, 1, 1, 1],
  });
  const dome = revolve(meridian, { axis: { x: 0, y: 0, z: 1 } });
  const composite = (decompose, curved = 'surface') =>
    new (geometryClass({ name: 'Dome', curved, parse: () => ({}), decompose }))();
  const domes = [
    ['a surface', () => [new NURBSurface(dome)]],
    ['a shell', () => [new NURBShell(sewSurfaces([dome]))]],
    ['another composite', () => [composite(() => new NURBSurface(dome))]],
  ];

  it.each(domes)('is picked and bounded exactly, when made of %s', (_, parts) => {
    const view = new View();
    const model = new DisplayGroup([new TranslateTransform({ x: 0, y: 0, z: -radius }), composite(parts)]);
    expect(view.pick(model, rayDownAt(3, 4))[0].point.z).toBeCloseTo(Math.sqrt(radius ** 2 - 25) - radius, 8);
    const turned = view.bounds([new RotateTransform({ axis: 'z', radians: 0.123 }), model]);
    expect([turned.min.x, turned.max.y]).toEqual([expect.closeTo(-radius, 7), expect.closeTo(radius, 7)]);
    expect(view.bounds(model, new SphereBounds()).radius).toBeCloseTo(radius, 6);
  });

  it.each(domes)('is meshed only where it is in sight, when made of %s', (_, parts) => {
    const closeUp = (objects, meshingBudget = null) => {
      const { view, draw } = openPixmap(32, 32, {}, { meshingBudget });
      const zoom = [
        new SubdivisionStyle({ method: 'screenTolerance', c1: 0.5 }),
        new ScaleTransform({ x: 1e4, y: 1e4, z: 1 }),
        new TranslateTransform({ x: -radius * Math.cos(1), y: -radius * Math.sin(1), z: 0 }),
      ];
      let picture;
      do picture = draw([...zoom, ...objects]);
      while (view.statistics.pendingMeshes > 0);
      return [view.statistics.triangles, picture.at(12, 20), picture.at(20, 12)];
    };
    const [triangles, ...colors] = closeUp(parts());
    expect(colors[0]).not.toEqual(colors[1]);
    const expected = [expect.toSatisfy((count) => count < 1.5 * triangles), ...colors];
    expect([closeUp([composite(parts)]), closeUp([composite(parts)], 1)]).toEqual([expected, expected]);
  });

  it('is picked exactly when it is one curve', () => {
    const ring = composite(() => new NURBCurve(fullCircle({ radius })), 'curve');
    const ray = { origin: { x: 12.1, y: 16.1, z: 5 }, direction: { x: 0, y: 0, z: -1 } };
    const [{ point }] = new View().pick(ring, new WorldRayPick({ ray, edgeTolerance: 1 }));
    expect(Math.hypot(point.x, point.y)).toBeCloseTo(radius, 9);
  });

  it('may have flat parts too, and is decomposed once', () => {
    let calls = 0;
    const flagged = composite(() => (calls++, [new NURBSurface(dome), new Flag({ tip })]));
    const { view, draw } = openPixmap(64, 64);
    expect(draw(flagged).at(32 + 22, 32 - 10)[0]).toBeGreaterThan(0);
    expect(view.bounds(flagged).max).toEqual({ x: 25, y: expect.closeTo(20, 9), z: expect.closeTo(radius, 9) });
    expect([leavesOf(read3DMF(write3DMF(flagged)).objects[0]).length, calls]).toEqual([4, 1]);
  });
});
