import { NURBSurface, SubdivisionStyle } from 'qd3d';
import { torusSurface } from 'qd3d/nurbs';
import {
  createStage,
  find,
  readouts,
  section,
  startPage,
  subdivisionControls,
  row,
  toggle,
  button,
  numberField,
  menu,
  append,
} from '../site/index.js';
startPage();
const torus = new NURBSurface(torusSurface());
const style = new SubdivisionStyle({ method: 'screen', c1: 20 });
const counts = readouts({ triangles: 'Triangles', drawCalls: 'Draw calls' });
const stage = createStage(find('#stage'), {
  label: 'A torus',
  draw(view) {
    view.submit(style);
    view.submit(torus);
  },
  onFrame: counts.show,
});
append(find('#stage'), counts);
stage.orbit.fit(torus);
find('#panel').append(
  section(
    'Subdivision',
    subdivisionControls({
      value: style.getData(),
      size: 2,
      onInput(v) {
        style.setData(v);
        stage.redraw();
      },
    }),
    row(toggle({ label: 'Net', value: true }), toggle({ label: 'Wireframe', value: false })),
    row(
      button('Open', () => {}, { primary: true }),
      button('Save', () => {}),
    ),
    row(numberField({ label: 'x', value: 1.5 }), menu({ label: 'Kind', value: 'a', options: { a: 'One', b: 'Two' } })),
  ),
);
