import { CanvasDrawContext, NURBSurface, Surface, View } from 'qd3d';

const rows = [-2, 0, 2].map((y) => [-2, 0, 2].map((x) => ({ x, y, z: (x * y) / 2 })));
const view = new View({ drawContext: new CanvasDrawContext(document.querySelector('canvas')) });
view.render(new NURBSurface(Surface.fromPoints(rows)));
