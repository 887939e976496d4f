import {
  AttributeSet,
  colorFromHex,
  controlNet,
  DisplayGroup,
  NURBSurface,
  SubdivisionStyle,
  type SubdivisionData,
  type View,
} from 'qd3d';
import {
  append,
  choice,
  createStage,
  element,
  find,
  PAGES,
  readouts,
  row,
  section,
  startPage,
  subdivisionControls,
  submitWireframe,
  themeColor,
  toggle,
} from '../site/index.js';
import { glyph } from './glyphs.js';
import { createShell, SHELL_DIRECTION, shellParts, studioLights } from './shell.js';

startPage();

// The same shell twice: as objects that the library keeps, and as plain data that this program keeps.
const parts = shellParts();
const shell = createShell(parts);
const shellData = parts.map(({ surface, attributes }) => ({ ...surface.toJSON(), attributes }));
const net = new DisplayGroup(parts.map(({ surface }) => controlNet(surface, { lineWidth: 0.6, pointSize: 3.2 })));
let subdivision: SubdivisionData = { method: 'screenTolerance', c1: 0.5 };

function submitShell(view: View): void {
  if (mode.value === 'retained') view.submit(shell);
  else for (const data of shellData) NURBSurface.submit(data, view);
}

function draw(view: View): void {
  SubdivisionStyle.submit(subdivision, view);
  submitShell(view);
  if (wireframe.value) submitWireframe(view, colorFromHex('#3a2216'), () => submitShell(view));
  if (showNet.value) {
    AttributeSet.submit({ diffuseColor: themeColor('blue') }, view);
    view.submit(net);
  }
}

const counts = readouts({ triangles: 'Triangles', drawCalls: 'Draw calls', meshesBuilt: 'Meshes built' });
const stage = createStage(append(find('#stage'), counts), { label: 'A spiral sea shell', draw, onFrame: counts.show });
stage.view.lights = studioLights();
stage.orbit.fit(shell, { direction: SHELL_DIRECTION, fit: 'tight', margin: 0.09 });

const LISTINGS = {
  retained: 'const shell = new NURBSurface(data);\nview.submit(shell);',
  immediate: '// No object: plain data, each frame.\nNURBSurface.submit(data, view);',
};
const listing = element('pre', {}, LISTINGS.retained);
const mode = choice({
  label: 'Mode',
  options: { retained: 'Retained', immediate: 'Immediate' },
  value: 'retained',
  onInput(value) {
    listing.textContent = LISTINGS[value];
    stage.redraw();
  },
});
const showNet = toggle({ label: 'Control net', value: true, onInput: stage.redraw });
const wireframe = toggle({ label: 'Wireframe', value: false, onInput: stage.redraw });
const methods = subdivisionControls({
  value: subdivision,
  size: 4,
  onInput(value) {
    subdivision = value;
    stage.redraw();
  },
});
find('#panel').append(section('Scene', row(showNet, wireframe), mode, listing), section('Subdivision', methods));

for (const { href, title, summary } of PAGES) {
  const card = element('a', { class: 'card', href }, glyph(title), element('h3', {}, title), element('p', {}, summary));
  find('#pages').append(element('li', {}, card));
}
