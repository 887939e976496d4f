import * as qd3d from 'qd3d';
import { camera, colors, drift, surfaces } from './scene.js';

const point = (x, y, z) => ({ x, y, z });
const round = { majorRadius: point(0, 0, 0.5), minorRadius: point(0.5, 0, 0) };
const upright = { ...round, origin: point(0, -0.5, 0), orientation: point(0, 1, 0) };
const octahedron = {
  points: Float32Array.of(0.5, 0, 0, -0.5, 0, 0, 0, 0.5, 0, 0, -0.5, 0, 0, 0, 0.5, 0, 0, -0.5),
  triangles: Uint32Array.of(0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4, 2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5),
};

/** Each shape's class and plain data. */
const shapes = [
  [qd3d.Box, { origin: point(-0.5, -0.5, -0.5) }],
  [qd3d.Ellipsoid, { ...round, orientation: point(0, 0.5, 0) }],
  [qd3d.Cylinder, upright],
  [qd3d.Cone, upright],
  [qd3d.Torus, { ...round, orientation: point(0, 0.15, 0) }],
  [qd3d.TriMesh, octahedron],
  ...surfaces.map((surface) => [qd3d.NURBSurface, surface.toJSON()]),
];

function createView(canvas) {
  return new qd3d.View({
    drawContext: new qd3d.CanvasDrawContext(canvas, { clearColor: { r: 0, g: 0, b: 0 } }),
    camera: new qd3d.ViewAngleAspectCamera({
      fov: camera.fov,
      range: { hither: camera.near, yon: camera.far },
    }).lookAt(point(0, 0, camera.distance)),
  });
}

export function retained(canvas, objects, motion) {
  const view = createView(canvas);
  const geometries = shapes.map(([Kind, data]) => new Kind(data));
  const paints = colors.map((diffuseColor) => new qd3d.AttributeSet({ diffuseColor }));
  const moves = objects.map((object) => new qd3d.TranslateTransform(object));
  const scene = new qd3d.DisplayGroup(
    objects.map(({ shape, color }, i) => new qd3d.DisplayGroup([moves[i], paints[color], geometries[shape]])),
  );
  return (frame) => {
    if (motion === 'camera') view.camera.lookAt(point(drift(frame, 0), 0, camera.distance));
    for (let i = 0; motion === 'objects' && i < objects.length; i++) {
      const { x, y, z } = objects[i];
      moves[i].setData({ x, y: y + drift(frame, i), z });
    }
    view.render(scene);
  };
}

export function immediate(canvas, objects) {
  const view = createView(canvas);
  const paints = colors.map((diffuseColor) => ({ diffuseColor }));
  return (frame) => {
    view.startRendering();
    do {
      for (let i = 0; i < objects.length; i++) {
        const { x, y, z, shape, color } = objects[i];
        qd3d.Push.submit(view);
        qd3d.TranslateTransform.submit({ x, y: y + drift(frame, i), z }, view);
        qd3d.AttributeSet.submit(paints[color], view);
        shapes[shape][0].submit(shapes[shape][1], view);
        qd3d.Pop.submit(view);
      }
    } while (view.endRendering() === 'retraverse');
  };
}

/** The limit: a loop that only stores each object's matrix and colour. */
export function plainLoop(_, objects) {
  const out = new Float32Array(16 * objects.length);
  return (frame) => {
    for (let i = 0, at = 0; i < objects.length; i++, at += 16) {
      const { x, y, z, color } = objects[i];
      out[at] = out[at + 5] = out[at + 10] = out[at + 15] = 1;
      out[at + 1] = out[at + 2] = out[at + 4] = out[at + 6] = out[at + 8] = out[at + 9] = 0;
      out[at + 3] = x;
      out[at + 7] = y + drift(frame, i);
      out[at + 11] = z;
      ({ r: out[at + 12], g: out[at + 13], b: out[at + 14] } = colors[color]);
    }
  };
}
