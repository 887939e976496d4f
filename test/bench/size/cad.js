// The minimal app, drawing a STEP or IGES file as well.
import { CanvasDrawContext, DisplayGroup, NURBSurface, Surface, View } from 'qd3d';
import { readIGES, readSTEP } from 'qd3d/io';

const rows = [-2, 0, 2].map((y) => [-2, 0, 2].map((x) => ({ x, y, z: (x * y) / 2 })));
const view = new View({ drawContext: new CanvasDrawContext(document.querySelector('canvas')) });
view.render(new NURBSurface(Surface.fromPoints(rows)));

document.querySelector('input').addEventListener('change', async ({ target: { files } }) => {
  const read = /\.ige?s$/i.test(files[0].name) ? readIGES : readSTEP;
  view.render(new DisplayGroup(read(await files[0].arrayBuffer()).objects));
});
