import * as qd3d from 'qd3d';
import { camera, movePacked, movePoints, packedOf, pointsOf, shapesOf } from './scene.js';

function setUp(canvas, job) {
  const view = new qd3d.View({
    drawContext: new qd3d.CanvasDrawContext(canvas, { clearColor: { r: 0, g: 0, b: 0 } }),
    camera: new qd3d.ViewAngleAspectCamera({
      fov: camera.fov,
      range: { hither: camera.near, yon: camera.far },
    }).lookAt({ x: 0, y: 0, z: camera.distance }),
  });
  const shapes = shapesOf(job);
  const data = shapes.map((shape) => {
    const { columns, rows, uOrder, vOrder, uKnots, vKnots, color } = shape;
    const controlPoints = job.isPacked ? packedOf(shape) : pointsOf(shape);
    const attributes = color ? { diffuseColor: color } : undefined;
    return rows === 1
      ? { order: uOrder, controlPoints, knots: uKnots, attributes }
      : { uOrder, vOrder, numColumns: columns, numRows: rows, controlPoints, uKnots, vKnots, attributes };
  });
  const Kind = shapes[0].rows === 1 ? qd3d.NURBCurve : qd3d.NURBSurface;
  const styles = job.style ? [new qd3d.SubdivisionStyle(job.style)] : [];
  return { view, shapes, data, Kind, styles, move: job.isPacked ? movePacked : movePoints };
}

/** Plain data that is changed in place. */
export function immediate(canvas, job) {
  const { view, shapes, data, Kind, styles, move } = setUp(canvas, job);
  return (frame) => {
    for (let i = 0; i < shapes.length; i++) move(shapes[i], frame, data[i].controlPoints);
    view.render(() => {
      for (const style of styles) view.submit(style);
      for (let i = 0; i < data.length; i++) Kind.submit(data[i], view);
    });
  };
}

/** Objects in a group, which are edited whole or with `isPointwise` one point at a time. */
export function retained(canvas, job) {
  const { view, shapes, data, Kind, styles, move } = setUp(canvas, job);
  const objects = data.map((each) => new Kind(each));
  for (const each of data) each.attributes = undefined;
  const scene = new qd3d.DisplayGroup([...styles, ...objects]);
  return (frame) => {
    for (let i = 0; i < shapes.length; i++) {
      const { controlPoints, numColumns } = data[i];
      move(shapes[i], frame, controlPoints);
      if (!job.isPointwise) objects[i].setData(data[i]);
      for (let k = 0; job.isPointwise && k < controlPoints.length; k++) {
        objects[i].setControlPoint(Math.floor(k / numColumns), k % numColumns, controlPoints[k]);
      }
    }
    view.render(scene);
  };
}
