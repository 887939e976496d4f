import { writeFileSync } from 'node:fs';
import { frameScene, NURBSurface, PixmapDrawContext, View } from 'qd3d';
import { writePNG } from 'qd3d/io';
import { Curve, revolve } from 'qd3d/nurbs';

const outline = [
  [0.6, 0],
  [1.6, 0.8],
  [1, 2],
  [0.1, 2.6],
  [0.7, 3.2],
];
const profile = Curve.fromPoints(outline.map(([x, y]) => ({ x, y, z: 0 })));
const vase = new NURBSurface(revolve(profile, { axis: { x: 0, y: 1, z: 0 } }));
vase.attributes = { diffuseColor: { r: 0.2, g: 0.5, b: 0.8 } };

const drawContext = new PixmapDrawContext({ width: 400, height: 400, supersampling: 2 });
const view = new View({ drawContext });
frameScene(view, vase, { direction: { x: 0, y: -1, z: -3 } });
view.render(vase);
writeFileSync('vase.png', writePNG(drawContext));
