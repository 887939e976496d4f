import * as qd3d from 'qd3d';
import { expect } from 'vitest';
import { Recorder } from '../../../support/recorder.js';
import { distance, point, sphereData } from '../../../support/shapes.js';

export const expectAt = (actual, expected, tolerance = 1e-12) =>
  expect(distance(actual, expected), JSON.stringify(actual)).toBeLessThanOrEqual(tolerance);

export const rayPick = (origin, direction, options = {}) =>
  new qd3d.WorldRayPick({ ray: { origin, direction }, ...options });

/** A ray down the z axis from (x, y, 10). */
export const downAt = (x, y, options = {}) => rayPick(point(x, y, 10), point(0, 0, -1), options);

/** A view down the z axis from z = 10, in which a unit is 100 pixels. */
export function flatView(options = {}) {
  const camera = new qd3d.OrthographicCamera({ left: -4, right: 4, top: 3, bottom: -3 });
  return new qd3d.View({ drawContext: new Recorder(800, 600, options), camera });
}

const pixel = (x, y) => ({ x: 400 + 100 * x, y: 300 - 100 * y });

/** Picks in the window of a {@link flatView}, with positions in world units. */
export const clickAt = (x, y, options = {}) => new qd3d.WindowPointPick({ point: pixel(x, y), ...options });
export const dragOver = (x0, y0, x1, y1, options = {}) =>
  new qd3d.WindowRectPick({ rect: { min: pixel(x0, y0), max: pixel(x1, y1) }, ...options });

/** A triangle around the z axis that faces +z. */
export const triangleAt = (z) => new qd3d.Triangle({ vertices: [point(-1, -1, z), point(2, -1, z), point(-1, 2, z)] });

export const moved = (x, y, z, ...members) =>
  new qd3d.DisplayGroup([new qd3d.TranslateTransform(point(x, y, z)), ...members]);

const square = (half) => [point(-half, -half), point(half, -half), point(half, half), point(-half, half)];
const pyramid = [...square(1), point(0, 0, 1.5)];
const slopes = [0, 1, 2, 3].map((i) => [i, (i + 1) % 4, 4]);
const upright = { orientation: point(0, 0, 1), majorRadius: point(1, 0, 0), minorRadius: point(0, 1, 0) };

/** Each kind of surface: its class, its data, and the height at which it is first hit above (0.6, 0.1). */
export const SURFACES = [
  ['Triangle', { vertices: [point(-1, -1, 1), point(2, -1, 1), point(-1, 2, 1)] }, 1],
  ['Polygon', { vertices: square(1) }, 0],
  ['GeneralPolygon', { contours: [square(1), square(0.4)] }, 0],
  ['Box', { origin: point(0, 0), majorAxis: point(1, 0), minorAxis: point(0, 1), orientation: point(0, 0, 2) }, 2],
  [
    'TriGrid',
    { numRows: 2, numColumns: 2, vertices: [point(-1, -1, -1), point(1, -1, 1), point(-1, 1, -1), point(1, 1, 1)] },
    0.6,
  ],
  ['Polyhedron', { vertices: pyramid, triangles: slopes.map((vertexIndices) => ({ vertexIndices })) }, 0.6],
  ['TriMesh', { points: pyramid.flatMap(({ x, y, z }) => [x, y, z]), triangles: slopes.flat() }, 0.6],
  ['Mesh', { vertices: pyramid.map((point) => ({ point })), faces: slopes.map((vertices) => ({ vertices })) }, 0.6],
  ['Disk', { majorRadius: point(1, 0), minorRadius: point(0, 1) }, 0],
  ['Cylinder', upright, 1],
  ['Cone', upright, 1 - Math.sqrt(0.37)],
  ['Ellipsoid', upright, Math.sqrt(0.63)],
  ['Torus', { ...upright, orientation: point(0, 0, 0.5), ratio: 1 }, Math.sqrt(0.25 - (1 - Math.sqrt(0.37)) ** 2)],
  ['NURBSurface', sphereData(), Math.sqrt(0.63)],
];

/** The same shape in retained mode, and in immediate mode if it has one. */
export function bothModes(name, data) {
  const type = qd3d[name];
  return type.submit ? [new type(data), (view) => type.submit(data, view)] : [new type(data)];
}
