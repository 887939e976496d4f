import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { fullCircle, sewSurfaces, Surface } from 'qd3d/nurbs';
import { arcData, distance, homogeneous, point, sheetData, sphereData } from '../../support/shapes';
import { patchCorner, patchedSphere, spherePatches } from './shapes';
import { mix, Sight, sightView, zooms } from './sight';

const { NURBCurve, NURBSurface, SubdivisionStyle } = qd3d;
const TOLERANCE = new SubdivisionStyle({ method: 'screenTolerance', c1: 0.5 });
const LENGTH = new SubdivisionStyle({ method: 'screen', c1: 20 });
const ORIGIN = point(0, 0, 0);
const FROM = point(0.8, 0.36, 0.48);
const dolly = zooms['moving the camera'];
const fromSphere = (position) => Math.abs(distance(position, ORIGIN) - 1);
const fromTorus = ({ x, y, z }) => Math.abs(Math.hypot(Math.hypot(x, y) - 0.8, z) - 0.2);
const fromCone = ({ x, y, z }) => Math.min(Math.abs(z), Math.abs(Math.hypot(x, y) + z - 1) / Math.SQRT2);
const axes = (radius, height) => ({
  majorRadius: point(radius, 0, 0),
  minorRadius: point(0, radius, 0),
  orientation: point(0, 0, height),
});

function sightOf(content, camera) {
  const view = sightView({ camera });
  view.render(content);
  return new Sight(view);
}

const [BY_MOVING, BY_NARROWING, IN_PARALLEL] = Object.keys(zooms);
const sphere = () => new NURBSurface(sphereData());
const shell = () => new qd3d.NURBShell(sewSurfaces(spherePatches()));
const cone = () => new qd3d.Cone({ ...axes(1, 1), caps: { bottom: true } });

describe('a zoom', () => {
  it.each([
    ['the pole of a NURB sphere', BY_MOVING, sphere, point(0, 0, 1), fromSphere, 1000],
    ['the seam of a NURB sphere', BY_NARROWING, sphere, point(1, 0, 0), fromSphere, 1000],
    ['patches that share borders', BY_MOVING, patchedSphere, patchCorner(), fromSphere, 60],
    ['patches that share borders', IN_PARALLEL, patchedSphere, patchCorner(), fromSphere, 150],
    ['a shell', BY_NARROWING, shell, patchCorner(), fromSphere, 1000],
    ['a torus', IN_PARALLEL, () => new qd3d.Torus(axes(0.8, 0.2)), point(0.8, 0, 0.2), fromTorus, 200],
    ['the rim of a cone', BY_MOVING, cone, point(0.6, 0.8, 0), fromCone, 1000],
  ])('toward %s by %s keeps both promises, with no crack', (_, way, make, target, distanceOf, zoom) => {
    const [shape, camera] = [make(), zooms[way](target, FROM, zoom)];
    const [near, short] = [TOLERANCE, LENGTH].map((style) => sightOf([style, shape], camera));
    expect(near.deviation(distanceOf)).toBeLessThanOrEqual(0.5);
    expect(short.longestEdge).toSatisfy((pixels) => pixels > 10 && pixels <= 20);
    expect([near.openEdges.length, short.openEdges.length]).toEqual([0, 0]);
    expect(Math.max(near.statistics.triangles, short.statistics.triangles)).toBeLessThan(30_000);
  });
});

describe.each(Object.entries(zooms))('a zoom by %s', (_, cameraAt) => {
  it('follows a trim loop', () => {
    const { order, knots, controlPoints } = fullCircle({ center: point(0.5, 0.5), radius: 0.25 }).toJSON();
    const hole = { order, knots, controlPoints: controlPoints.map(({ x, y, w }) => ({ x: y, y: x, w })) };
    const plate = new NURBSurface({ ...sheetData(), trimLoops: [{ trimCurves: [hole] }] });
    const intoHole = (position) => 0.25 - distance(position, point(0.5, 0.5));
    const sight = sightOf([TOLERANCE, plate], cameraAt(point(0.65, 0.7), FROM, 1000));
    const rim = sight.openEdges.filter(([end]) => intoHole(end) > -0.1);
    expect(sight.deviation(intoHole)).toBeLessThanOrEqual(0.5);
    expect(sight.deviation((position) => Math.abs(intoHole(position)), rim)).toBeLessThanOrEqual(0.5);
  });

  it.each([
    ['a NURB curve', () => new NURBCurve(arcData())],
    ['an ellipse', () => new qd3d.Ellipse()],
  ])('keeps both promises on %s, with few segments', (_, make) => {
    const camera = cameraAt(point(0.6, 0.8), FROM, 1e4);
    const [near, short] = [TOLERANCE, LENGTH].map((style) => sightOf([style, make()], camera));
    expect(near.deviation(fromSphere)).toBeLessThanOrEqual(0.5);
    expect(short.longestEdge).toSatisfy((pixels) => pixels > 10 && pixels <= 20);
    expect(short.statistics.segments).toBeLessThan(1500);
  });
});

describe('a large shape', () => {
  it('shows no background between its tiles or its patches', () => {
    const drawContext = new qd3d.PixmapDrawContext({ width: 120, height: 90, clearColor: { r: 1, g: 0, b: 0 } });
    const view = new qd3d.View({ drawContext });
    const content = [new qd3d.BackfacingStyle('remove'), patchedSphere()];
    let red = 0;
    for (const cameraAt of Object.values(zooms)) {
      for (const zoom of [150, 3000]) {
        view.camera = cameraAt(patchCorner(), patchCorner(), zoom);
        view.render(content);
        const pixels = drawContext.toRGBA();
        for (let at = 0; at < pixels.length; at += 4) if (pixels[at] > pixels[at + 1] + 100) red++;
      }
    }
    expect(red).toBe(0);
  });

  it('takes few triangles for a sphere beside the camera', () => {
    const camera = new qd3d.ViewAngleAspectCamera({ range: { hither: 0.01, yon: 100 } }).lookAt(
      point(1.2, 0, 0.1),
      point(1.2, 0, -1),
    );
    for (const ball of [new qd3d.Ellipsoid(), sphere()]) {
      const view = sightView({ camera }, 1280, 720);
      view.render([LENGTH, ball]);
      expect(view.statistics.triangles).toSatisfy((count) => count > 0 && count < 20_000);
    }
  });

  it('is refined for each of its instances', () => {
    const ball = sphere();
    const view = sightView({ camera: zooms['an orthographic camera'](point(0, 1, 0), point(0, 0, 1), 500) });
    view.render([ball, new qd3d.TranslateTransform(point(0, 2, 0)), ball]);
    // The spheres touch in the middle of the picture, where a pixel is 1 / 37,500 across.
    const isNearMiddle = ({ x, y }) => Math.hypot(x, y) < 200 / 37_500;
    const { instances } = view.drawContext;
    for (const side of [-1, 1]) {
      const vertices = instances.flatMap(({ vertices }) => vertices).filter(({ y }) => side * y > 1e-5);
      expect(vertices.filter(isNearMiddle).length).toBeGreaterThan(10);
    }
  });

  it('gives the same mesh however the camera got there, and keeps within the cache budget', () => {
    const ball = sphere();
    const view = sightView({ cacheBudget: 2 ** 22 });
    let mostBytes = 0;
    for (let zoom = 10; zoom < 1000; zoom *= 2.5) {
      view.camera = dolly(point(1, 0, 0), FROM, zoom);
      view.render([LENGTH, ball]);
      mostBytes = Math.max(mostBytes, view.statistics.cacheBytes);
    }
    expect(mostBytes).toBeLessThanOrEqual(2 ** 22);
    const keysOf = ({ elements }) => elements.map((corners) => JSON.stringify(corners)).sort();
    expect(keysOf(new Sight(view))).toEqual(keysOf(sightOf([LENGTH, ball], view.camera)));
    view.render([LENGTH, ball]);
    expect(view.statistics.meshesBuilt).toBe(0);
  });

  it('is picked where it is drawn', () => {
    const view = sightView({ camera: dolly(FROM, FROM, 1000) });
    const [hit] = view.pick(new qd3d.Ellipsoid(), new qd3d.WindowPointPick({ point: { x: 100, y: 100 } }));
    expect(fromSphere(hit.point)).toBeLessThan(0.5 / 75_000);
  });
});

describe('a tiny shape', () => {
  /** A camera that shows the unit sphere this many pixels across. */
  const farCamera = (pixels) =>
    new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 2, range: { hither: 1, yon: 1e4 } }).lookAt(
      mix([FROM], [240 / pixels]),
    );
  const bumps = Array.from({ length: 12 }, (_, j) =>
    Array.from({ length: 12 }, (_, i) => homogeneous(i / 5.5 - 1, j / 5.5 - 1, (i + j) % 2 ? 1 : -1)),
  );

  it.each([
    ['an ellipsoid', () => new qd3d.Ellipsoid()],
    ['a torus', () => new qd3d.Torus(axes(0.8, 0.2))],
    ['a cone', () => new qd3d.Cone({ caps: { bottom: true } })],
    ['a NURB sphere', sphere],
    ['a large net', () => new NURBSurface(Surface.fromPoints(bumps))],
    ['a shell', shell],
  ])('has at most 32 triangles, if it is %s', (_, make) => {
    for (const style of [TOLERANCE, LENGTH]) {
      for (const pixels of [0.2, 1.95]) {
        const { length } = sightOf([style, make()], farCamera(pixels)).elements;
        expect(length).toSatisfy((count) => count > 0 && count <= 32);
      }
    }
  });

  it.each([TOLERANCE, LENGTH])('grows smoothly, within half a pixel', (style) => {
    const sights = [2, 3, 4, 6, 8, 12, 16, 24].map((pixels) =>
      sightOf([style, new qd3d.Ellipsoid()], farCamera(pixels)),
    );
    const growth = sights.slice(1).map(({ elements }, i) => elements.length / sights[i].elements.length);
    expect(Math.max(...growth)).toBeLessThanOrEqual(3);
    expect(Math.max(...sights.map((sight) => sight.deviation(fromSphere)))).toBeLessThanOrEqual(
      style === LENGTH ? 0.6 : 0.5,
    );
  });
});

it('subdivides to half a pixel in a lit view, and to 20 pixels in a bare one', () => {
  const styles = [false, true].map((bare) => {
    let style;
    new qd3d.View({ bare }).bounds((view) => (style = view.getState().subdivision));
    return style;
  });
  expect(styles).toMatchObject([
    { method: 'screenTolerance', c1: 0.5 },
    { method: 'screen', c1: 20 },
  ]);
});
