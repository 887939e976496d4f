import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { arcData, point, seeded } from '../../../support/shapes.js';
import {
  bothModes,
  clickAt,
  downAt,
  dragOver,
  expectAt,
  flatView,
  moved,
  rayPick,
  SURFACES,
  triangleAt,
} from './scenes.js';

const { DisplayGroup, Line, MatrixTransform, Point, PolyLine, TriMesh, View, WindowPointPick } = qd3d;

function drawn(content, camera) {
  const drawContext = new qd3d.PixmapDrawContext({ width: 40, height: 30, clearColor: { a: 0, r: 0, g: 0, b: 0 } });
  const view = new View({ drawContext, camera });
  view.render(content);
  const rgba = drawContext.toRGBA();
  const pixels = Array.from({ length: 1200 }, (_, i) => ({ x: (i % 40) + 0.5, y: Math.floor(i / 40) + 0.5 }));
  const painted = pixels.filter((_, i) => rgba[4 * i + 3] > 0);
  const picked = pixels.filter((point) => view.pick(content, new WindowPointPick({ point })).length > 0);
  const disputed = painted.length + picked.length - 2 * painted.filter((pixel) => picked.includes(pixel)).length;
  return { painted: painted.length, disputed };
}

const placement = { cameraLocation: point(1, -3, 3), pointOfInterest: point(0.1, 0, 0.2), upVector: point(0.2, 0, 1) };
const fine = new qd3d.SubdivisionStyle({ method: 'screenTolerance', c1: 0.02 });

describe.each(SURFACES)('picking a %s', (name, data, height) => {
  it('finds it by ray, point and rectangle, in both modes, and misses beside it', () => {
    const view = flatView();
    for (const content of bothModes(name, data)) {
      for (const pick of [downAt(0.6, 0.1), clickAt(0.6, 0.1), dragOver(0.6, 0.1, 0.6, 0.1)]) {
        const hits = view.pick(content, pick);
        expect(hits.map((hit) => hit.object)).toEqual([typeof content === 'function' ? null : content]);
        const isRectangle = pick instanceof qd3d.WindowRectPick;
        expectAt(hits[0].point, point(0.6, 0.1, isRectangle ? hits[0].point.z : height), 0.01);
        if (!isRectangle) expect(hits[0].normal.z).toBeGreaterThan(0);
      }
      expect(view.pick(content, dragOver(-3, -3, 3, 3))).toHaveLength(1);
      for (const pick of [downAt(1.6, 1.6), clickAt(1.6, 1.6), dragOver(1.1, 1.1, 3, 3)]) {
        expect(view.pick(content, pick)).toEqual([]);
      }
    }
  });

  it('hits the pixels that it paints, also when mirrored with its back faces removed', () => {
    const mirror = new qd3d.ScaleTransform(point(-1, 1.2, 1));
    const remove = new qd3d.BackfacingStyle('remove');
    const clockwise = new qd3d.OrientationStyle('clockwise');
    // Hither cuts the solids open, so that their back faces show.
    const camera = new qd3d.ViewAngleAspectCamera({ placement, range: { hither: 3.4, yon: 20 } });
    const results = [[], [mirror, remove], [remove, clockwise]].map((styles) =>
      drawn([fine, ...styles, new qd3d[name](data)], camera),
    );
    expect(results[0].painted).toBeGreaterThan(50);
    for (const { disputed } of results) expect(disputed).toBeLessThanOrEqual(3);
  });
});

describe('picking through any camera', () => {
  const viewPort = { origin: { x: -0.8, y: 0.5 }, width: 1.2, height: 1.3 };
  const plane = { viewPlane: 2, halfWidthAtViewPlane: 1, halfHeightAtViewPlane: 0.7, centerXOnViewPlane: 0.3 };
  it.each([
    ['an off-axis camera', new qd3d.ViewPlaneCamera({ placement, ...plane, centerYOnViewPlane: -0.2 })],
    ['a viewport', new qd3d.ViewAngleAspectCamera({ placement, viewPort })],
    ['a flipped orthographic one', new qd3d.OrthographicCamera({ placement, left: 3, right: -2, top: 1, bottom: -2 })],
  ])('agrees with the image from %s', (_, camera) => {
    for (const [name, data] of SURFACES.slice(-2)) {
      const { painted, disputed } = drawn([fine, new qd3d[name](data)], camera);
      expect(painted).toBeGreaterThan(50);
      expect(disputed).toBeLessThanOrEqual(3);
    }
  });

  it('agrees with the image under a projective transform', () => {
    const taper = new MatrixTransform([-1, 0, 0, 0.3, 0, 1, 0, 0, 0, 0, 1, 0.1, 0, 0, 0, 1]);
    for (const [name, data] of [SURFACES[6], SURFACES[13]]) {
      const content = [fine, taper, new qd3d.BackfacingStyle('remove'), new qd3d[name](data)];
      const { painted, disputed } = drawn(content, new qd3d.ViewAngleAspectCamera({ placement }));
      expect(painted).toBeGreaterThan(50);
      expect(disputed).toBeLessThanOrEqual(3);
    }
  });

  it('allows for the pane, and finds nothing outside it', () => {
    const view = flatView({ pane: { min: { x: 400, y: 0 }, max: { x: 800, y: 300 } } });
    const floor = [new qd3d.ScaleTransform(point(99, 99, 1)), triangleAt(0)];
    expectAt(view.pick(floor, new WindowPointPick({ point: { x: 650, y: 100 } }))[0].point, point(1, 1, 0));
    expect(view.pick(floor, new WindowPointPick({ point: { x: 399, y: 100 } }))).toEqual([]);
    expect(view.pick(floor, dragOver(-3, -2, -1, 2))).toEqual([]);
  });

  it('keeps to hither and yon in the window, and to what lies ahead of a ray', () => {
    const view = flatView();
    const layers = [11, 9.95, 0, -2000].map(triangleAt);
    const found = (pick) => view.pick(layers, pick).map((hit) => layers.indexOf(hit.object));
    expect([clickAt(0, 0), dragOver(0, 0, 1, 1), downAt(0, 0)].map(found)).toEqual([[2], [2], [1, 2, 3]]);
  });

  it('gives the ray under a pixel', () => {
    const view = flatView();
    view.camera = new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 2 });
    const { origin, direction } = new WindowPointPick({ point: { x: 700, y: 300 } }).getRay(view);
    expectAt(origin, point(0.1, 0, 9.9));
    expectAt(direction, point(Math.SQRT1_2, 0, -Math.SQRT1_2));
  });
});

describe('tolerances', () => {
  const ends = [point(1, 0), point(0, 1)];
  it.each([
    ['Line', { vertices: ends }, 0.5],
    ['PolyLine', { vertices: [...ends, point(-1, 2)] }, 0.5],
    ['Ellipse', { majorRadius: ends[0], minorRadius: ends[1], uMax: 0.25 }, Math.SQRT1_2],
    ['NURBCurve', arcData(), Math.SQRT1_2],
  ])('reach a %s along its length and at its ends, in pixels or in units', (name, data, middle) => {
    const view = flatView();
    for (const content of bothModes(name, data)) {
      for (const [pickAt, unit] of [
        [downAt, 1],
        [clickAt, 100],
      ]) {
        const hits = (x, y, edge, vertex) =>
          view.pick(content, pickAt(x, y, { edgeTolerance: edge * unit, vertexTolerance: vertex * unit }));
        const beside = middle + 0.1 * Math.SQRT1_2;
        expectAt(hits(beside, beside, 0.105, 0)[0].point, point(middle, middle), 0.005);
        expect(hits(beside, beside, 0.095, 0.2)).toEqual([]);
        expectAt(hits(1, -0.1, 0, 0.105)[0].point, ends[0]);
        expect(hits(1, -0.1, 0.05, 0.095)).toEqual([]);
      }
      expect(view.pick(content, dragOver(middle - 0.02, middle - 0.02, 3, 3))).toHaveLength(1);
      expect(view.pick(content, dragOver(middle + 0.02, middle + 0.02, 3, 3))).toEqual([]);
    }
  });

  it('accept a point within a circle, by the vertex tolerance alone', () => {
    const view = flatView();
    for (const content of bothModes('Point', { point: point(1, 1, 2) })) {
      const picks = [clickAt(1.02, 1.02), clickAt(1.025, 1.025), clickAt(1.05, 1, { edgeTolerance: 9 }), downAt(1, 1)];
      expect(picks.map((pick) => view.pick(content, pick).length)).toEqual([1, 0, 0, 1]);
    }
  });

  it('do not widen a surface', () => {
    expect(flatView().pick(triangleAt(0), clickAt(-1.01, 0, { edgeTolerance: 9, vertexTolerance: 9 }))).toEqual([]);
  });

  it('stay in pixels at any depth, on a line that passes behind the camera', () => {
    const view = flatView();
    view.camera = new qd3d.ViewAngleAspectCamera({ fov: Math.PI / 2 });
    const rail = new Line({ vertices: [point(1, 0, 50), point(1, 0, -500)] });
    const at = (x, y) => view.pick(rail, new WindowPointPick({ point: { x, y } }));
    expectAt(at(700, 302.9)[0].point, point(1, 0, 9), 1e-9);
    expectAt(at(403, 302.9)[0].point, point(1, 0, -90), 1e-9);
    expect([...at(700, 303.1), ...at(403, 303.1), ...at(300, 300)]).toEqual([]);
  });

  it('find the nearer end of a line that is seen end on, and name a polyline’s segment', () => {
    const path = new PolyLine({ vertices: [point(3, 0), point(0, 0), point(0, 0, 2)] });
    expect(new View().pick(path, downAt(0, 0))).toMatchObject([{ point: point(0, 0, 2), faceIndex: 1 }]);
  });
});

describe('markers', () => {
  const place = { position: point(1, 1), xOffset: 10, yOffset: -2 };
  it.each([
    ['Marker', { ...place, bitmap: { width: 2, height: 1, image: Uint8Array.of(0x40) } }],
    ['PixmapMarker', { ...place, pixmap: { width: 2, height: 1, image: Uint8Array.of(9, 9, 9, 0, 9, 9, 9, 255) } }],
  ])('a %s is hit where it has a pixel, and never by a ray', (name, data) => {
    const view = flatView();
    for (const content of bothModes(name, data)) {
      const hits = [clickAt(1.115, 1.015), dragOver(1.112, 1, 2, 2)];
      const misses = [
        clickAt(1.105, 1.015),
        clickAt(1, 1),
        dragOver(0, 0, 1.108, 2),
        downAt(1, 1, { vertexTolerance: 1 }),
      ];
      for (const pick of hits) expect(view.pick(content, pick)).toMatchObject([{ point: place.position }]);
      for (const pick of misses) expect(view.pick(content, pick)).toEqual([]);
    }
    const { painted, disputed } = drawn(new qd3d[name]({ ...data, position: point(0, 0) }), undefined);
    expect([painted, disputed]).toEqual([1, 0]);
  });
});

describe('large meshes and scenes', () => {
  const side = 60;
  const random = seeded(2);
  const heights = Array.from({ length: (side + 1) ** 2 }, random);
  const terrain = (lift = 0) => ({
    points: Float64Array.from(heights.flatMap((z, i) => [i % (side + 1), Math.floor(i / (side + 1)), z + lift])),
    triangles: Array.from({ length: side * side }, (_, cell) => {
      const a = cell + Math.floor(cell / side);
      return [a, a + 1, a + side + 1, a + 1, a + side + 2, a + side + 1];
    }).flat(),
  });

  it('finds the right triangle, and lets nothing through between them', () => {
    const [view, mesh] = [new View(), new TriMesh(terrain())];
    for (let i = 0; i < 300; i++) {
      const [x, y] = [random(), random()].map((share) => 1 + Math.floor((side - 1) * share));
      expect(view.pick(mesh, downAt(x + 0.7, y + 0.6))[0].faceIndex).toBe(2 * (y * side + x) + 1);
      const corner = point(x, y, heights[y * (side + 1) + x]);
      const lean = point(random() / 9, random() / 9, -1);
      const from = point(x - 7 * lean.x, y - 7 * lean.y, corner.z + 7);
      expectAt(view.pick(mesh, rayPick(from, lean))[0].point, corner, 1e-9);
    }
  });

  it('builds one BVH, counts it in the cache, and drops it with the view', () => {
    const [view, mesh] = [flatView(), new TriMesh(terrain())];
    view.render(mesh);
    const sizes = [0, 1, 2].map(() => [view.statistics.cacheBytes, view.pick(mesh, clickAt(1, 1))][0]);
    expect(sizes[1]).toBeGreaterThan(sizes[0] + 4 * mesh.numTriangles);
    expect(sizes[2]).toBe(sizes[1]);
    view.dispose();
    expect(view.statistics.cacheBytes).toBe(0);
  });

  it('follows an edit, and a change made in place to immediate data', () => {
    const [view, data] = [new View(), terrain()];
    const mesh = new TriMesh(data);
    const contents = [mesh, (view) => TriMesh.submit(data, view)];
    const tops = () => contents.map((content) => view.pick(content, downAt(0, 0))[0].point.z);
    expect(tops()).toEqual([heights[0], heights[0]]);
    data.points[2] = 5;
    mesh.setData(data);
    expect(tops()).toEqual([5, 5]);
  });

  it('copes with many triangles at one position', () => {
    const triangles = Array.from({ length: 30_000 }, (_, i) => i % 3);
    expect(
      new View().pick(new TriMesh({ points: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles }), downAt(0.2, 0.2)),
    ).toHaveLength(1);
  });

  it('gives the same hits once groups are skipped by their boxes, and after an edit', () => {
    const view = flatView();
    const dots = Array.from({ length: 10 }, (_, i) => new Point({ point: point(i / 10, 0) }));
    const rows = [0, 1, 2].map((y) => moved(0, y, 0, ...dots));
    const scene = new DisplayGroup(rows);
    const found = () => view.pick(scene, clickAt(0.92, 1.02)).map((hit) => hit.path.positions[0].object);
    for (let i = 0; i < 3; i++) expect(found()).toEqual([rows[1]]);
    rows[2].first.object.setData(point(0, 1, 1));
    for (let i = 0; i < 3; i++) expect(found().map((row) => rows.indexOf(row))).toEqual([2, 1]);
  });

  it.each([1e-9, 1e9])('works at a scale of %d, and far from the origin', (size) => {
    const place = [new qd3d.ScaleTransform(point(size, size, size)), new qd3d.TranslateTransform(point(1e6, 0, 0))];
    for (const [name, data, height] of SURFACES) {
      const pick = rayPick(point((1e6 + 0.6) * size, 0.1 * size, 10 * size), point(0, 0, -1));
      expect(new View().pick([...place, new qd3d[name](data)], pick)[0]?.point.z / size, name).toBeCloseTo(height, 2);
    }
  });
});
