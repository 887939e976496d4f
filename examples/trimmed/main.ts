import {
  AmbientLight,
  AttributeSet,
  colorFromHex,
  DisplayGroup,
  LineWidthStyle,
  NURBCurve,
  NURBSurface,
  SubdivisionStyle,
  WindowPointPick,
  type Param2D,
  type View,
} from 'qd3d';
import { area, boundaryCurves, reverseCurve } from 'qd3d/nurbs';
import {
  append,
  choice,
  createStage,
  find,
  readouts,
  row,
  section,
  slider,
  startPage,
  subdivisionControls,
  submitWireframe,
  themeColor,
  toggle,
} from '../site/index.js';
import { createDiagram } from './diagram.js';
import { bitten, LEAF_LOOPS, leafAttributes, SHEET, stalk, trimmed } from './leaf.js';

startPage();

/** A loop keeps what is on its left. Turned round, the outline is a hole, and the holes in it are islands. */
const LOOPS = { leaf: LEAF_LOOPS, offcut: LEAF_LOOPS.map(reverseCurve), sheet: [] };

const leaf = new NURBSurface({ ...SHEET.toJSON(), attributes: leafAttributes() });
const sheet = new NURBSurface(SHEET);
const border = new DisplayGroup([new LineWidthStyle(1), ...boundaryCurves(SHEET).map((curve) => new NURBCurve(curve))]);
const stem = stalk();
const subdivision = new SubdivisionStyle({ method: 'screenTolerance', c1: 0.3 });
let bite: Param2D = { u: 0.32, v: 0.83 };
let isCutDue = true;
let areaTimer = 0;

/** Made once a frame, however many moves of the pointer there were. */
function cut(): void {
  const surface = keep.value === 'leaf' ? bitten(bite, radius.value) : trimmed(LOOPS[keep.value]);
  leaf.setData(surface);
  counts.show({ loops: surface.trimLoops.length, area: '…' });
  // Integrating costs more than meshing, so it waits until the pointer rests.
  clearTimeout(areaTimer);
  areaTimer = window.setTimeout(() => counts.show({ area: area(surface) }), 150);
  radius.disabled = keep.value !== 'leaf';
  drawDiagram(LOOPS[keep.value], keep.value === 'leaf', bite, radius.value);
  isCutDue = false;
}

function draw(view: View): void {
  if (isCutDue) cut();
  view.submit(subdivision);
  view.submit(leaf);
  if (keep.value === 'leaf') view.submit(stem);
  if (wireframe.value) submitWireframe(view, colorFromHex('#eaffe0'), () => view.submit(leaf));
  AttributeSet.submit({ diffuseColor: themeColor('blue') }, view);
  if (showBorder.value) view.submit(border);
}

function recut(): void {
  isCutDue = true;
  stage.redraw();
}

function moveBite({ u, v }: Param2D): void {
  const inside = (value: number): number => Math.min(Math.max(value, 0), 1);
  bite = { u: inside(u), v: inside(v) };
  keep.value = 'leaf';
  recut();
}

const drawDiagram = createDiagram(moveBite);
const counts = readouts({ triangles: 'Triangles', loops: 'Loops', area: 'Area' });
const stage = createStage(append(find('#stage'), counts), { label: 'A monstera leaf', draw, onFrame: counts.show });
stage.view.lights?.add(new AmbientLight({ brightness: 0.2 }));
stage.orbit.fit(sheet, { direction: { x: 0.3, y: -0.05, z: -1 }, fit: 'tight', margin: 0.1 });
// A hit on a NURB tells its exact parameters. The whole sheet is asked, so that a gap can be hit too.
stage.orbit.onTap = (point) => {
  const [hit] = stage.view.pick(sheet, new WindowPointPick({ point }));
  if (hit?.uv) moveBite(hit.uv);
};

const keep = choice({
  label: 'Keep',
  options: { leaf: 'The leaf', offcut: 'The offcut', sheet: 'All' },
  value: 'leaf',
  onInput: recut,
});
const radius = slider({ label: 'Size of the bite', min: 0.02, max: 0.2, step: 0.005, value: 0.06, onInput: recut });
const wireframe = toggle({ label: 'Wireframe', value: false, onInput: stage.redraw });
const showBorder = toggle({ label: 'Untrimmed border', value: true, onInput: stage.redraw });
const methods = subdivisionControls({
  value: subdivision.getData(),
  size: 2,
  onInput(value) {
    subdivision.setData(value);
    stage.redraw();
  },
});
find('#panel').append(section('Loops', keep, radius, row(wireframe, showBorder)), section('Subdivision', methods));
