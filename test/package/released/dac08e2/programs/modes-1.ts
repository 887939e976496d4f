import { NURBCurve, PixmapDrawContext, SubdivisionStyle, TranslateTransform, View } from 'qd3d';

const data = {
  order: 3,
  controlPoints: [-2, 0, 2].map((x) => ({ x, y: x === 0 ? 3 : 0, z: 0, w: 1 })),
  knots: [0, 0, 0, 1, 1, 1],
};
const curve = new NURBCurve(data);
const view = new View({ drawContext: new PixmapDrawContext({ width: 200, height: 200 }) });

view.startRendering();
do {
  SubdivisionStyle.submit({ method: 'constant', c1: 16 }, view); // immediate
  view.submit(curve); // retained
  TranslateTransform.submit({ x: 0, y: -2, z: 0 }, view);
  NURBCurve.submit(data, view); // immediate
} while (view.endRendering() === 'retraverse');
