import * as qd3d from 'qd3d';
import { camera, colors, drift, layout, movingRange, orbit, picksOf, spin, surfaces, tree } from './scene.js';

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

const createGeometries = () => shapes.map(([Kind, data]) => new Kind(data));
const createPaints = () => colors.map((diffuseColor) => new qd3d.AttributeSet({ diffuseColor }));

/** A group for each object or, if the job `isFlat`, one list in which a push and a pop enclose each. */
export function retained(canvas, job) {
  const objects = layout(job);
  const view = createView(canvas);
  const geometries = createGeometries();
  const paints = createPaints();
  const moves = objects.map((object) => new qd3d.TranslateTransform(object));
  const members = objects.flatMap(({ shape, color, turn }, i) => {
    const turns = turn ? [new qd3d.RotateTransform({ axis: 'y', radians: turn })] : [];
    const parts = [moves[i], ...turns, paints[color], geometries[shape]];
    return job.isFlat ? [new qd3d.Push(), ...parts, new qd3d.Pop()] : [new qd3d.DisplayGroup(parts)];
  });
  const scene = new qd3d.DisplayGroup(members);
  const { start, end } = movingRange(job.motion, objects.length);
  return (frame) => {
    if (job.motion === 'camera') view.camera.lookAt(orbit(frame));
    for (let i = start; i < end; i++) {
      const { x, y, z } = objects[i];
      moves[i].setData({ x, y: y + drift(frame, i), z });
    }
    view.render(scene);
  };
}

export function retainedTree(canvas, { hasPicks }) {
  const view = createView(canvas);
  const geometries = createGeometries();
  const paints = createPaints();
  const scene = new qd3d.DisplayGroup();
  const groups = [];
  const turns = tree().map((node) => {
    const turn = new qd3d.RotateTransform({ axis: node.axis, radians: 0 });
    const move = new qd3d.TranslateTransform(node);
    groups.push(new qd3d.DisplayGroup([move, turn, paints[node.color], geometries[node.shape]]));
    (node.parent ? groups[node.parent.index] : scene).add(groups.at(-1));
    return turn;
  });
  return (frame) => {
    for (let i = 0; i < turns.length; i++) turns[i].set({ radians: spin(frame, i) });
    view.render(scene);
    if (hasPicks) for (const at of picksOf(frame)) view.pick(scene, new qd3d.WindowPointPick({ point: at }));
  };
}

export function immediate(canvas, job) {
  const objects = layout(job);
  const view = createView(canvas);
  const paints = colors.map((diffuseColor) => ({ diffuseColor }));
  return (frame) => {
    view.startRendering();
    do {
      for (let i = 0; i < objects.length; i++) {
        const { x, y, z, shape, color, turn } = objects[i];
        qd3d.Push.submit(view);
        qd3d.TranslateTransform.submit({ x, y: y + drift(frame, i), z }, view);
        if (turn) qd3d.RotateTransform.submit({ axis: 'y', radians: turn }, view);
        qd3d.AttributeSet.submit(paints[color], view);
        shapes[shape][0].submit(shapes[shape][1], view);
        qd3d.Pop.submit(view);
      }
    } while (view.endRendering() === 'retraverse');
  };
}
