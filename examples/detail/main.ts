import {
  AmbientLight,
  AttributeSet,
  colorFromHex,
  DetailController,
  FogStyle,
  InterpolationStyle,
  SubdivisionStyle,
  ViewAngleAspectCamera,
  type View,
  type ViewStatistics,
} from 'qd3d';
import {
  append,
  button,
  choice,
  createStage,
  find,
  formatNumber,
  note,
  readouts,
  row,
  section,
  slider,
  startPage,
  submitWireframe,
  themeColor,
  toggle,
} from '../site/index.js';
import { createPots, createShadows, outlinePoint } from './pots.js';

startPage();

/** Radians a millisecond. */
const TURN_RATE = 0.00012;
/** A flight takes this many milliseconds, and magnifies the picture this many times. */
const FLIGHT_TIME = 8000;
const MAX_ZOOM = 1000;
/** The camera starts at this offset from the point that it flies to. */
const START = { x: 1.5, y: 3.3, z: 9.5 };
const NOTES = {
  off: 'Each mesh is within the tolerance, whatever that costs.',
  triangles: 'The view estimates the triangles before it meshes, and coarsens until every frame holds.',
  time: 'The scene turns, and the time between frames is fed back. Ask for more than the screen’s own interval.',
};

const [pots, shadows] = [createPots(), createShadows()];
const pixels = (value: number): string => `${formatNumber(value, 2)} px`;
let lastFrame: number | null = null;
let lastScale = 1;
/** The time at which the flight in progress started. */
let flightStart: number | null = null;

function currentZoom(): number {
  const { cameraLocation: from, pointOfInterest: to } = camera.getData().placement;
  return Math.hypot(START.x, START.y, START.z) / Math.hypot(from.x - to.x, from.y - to.y, from.z - to.z);
}

function startFlight(): void {
  turning.value = false;
  flightStart = performance.now();
  stage.orbit.reset();
}

/** Moves the camera to where the flight is by now. The zoom grows by the same factor in each second. */
function fly(start: number): void {
  const fraction = Math.min(1, (performance.now() - start) / FLIGHT_TIME);
  if (fraction === 1) flightStart = null;
  stage.orbit.zoom(MAX_ZOOM ** fraction / currentZoom());
}

function draw(view: View): void {
  const { cameraLocation } = camera.getData().placement;
  const away = Math.hypot(cameraLocation.x, cameraLocation.y, cameraLocation.z);
  FogStyle.submit({ start: away, end: away + 30, color: { a: 1, ...themeColor('stage') } }, view);
  SubdivisionStyle.submit({ method: 'screenTolerance', c1: tolerance.value }, view);
  InterpolationStyle.submit(facets.value ? 'flat' : 'pixel', view);
  AttributeSet.submit({ diffuseColor: themeColor('line') }, view);
  view.submit(shadows);
  view.submit(pots);
  if (wireframe.value) submitWireframe(view, colorFromHex('#20242c'), () => view.submit(pots));
}

function onFrame({ triangles, drawCalls }: ViewStatistics): void {
  const controller = stage.view.detailController;
  const scale = controller?.scale ?? 1;
  counts.show({ triangles, drawCalls, tolerance: pixels(tolerance.value * scale) });
  counts.show({ zoom: `${formatNumber(currentZoom())}×` });
  if (flightStart !== null) fly(flightStart);
  // The controller returns to finer detail a step in each frame, so draw until it has settled.
  if (scale !== lastScale) stage.redraw();
  lastScale = scale;

  const now = performance.now();
  const interval = lastFrame === null ? 0 : now - lastFrame;
  lastFrame = turning.value ? now : null;
  counts.show({ frame: turning.value ? `${Math.round(interval)} ms` : '–' });
  if (!turning.value) return;
  controller?.reportFrameTime(interval);
  stage.orbit.orbit(TURN_RATE * Math.min(interval, 100), 0);
}

function setGoal(): void {
  const target = goal.value === 'time' ? { frameTime: frameTime.value } : { triangleBudget: budget.value };
  stage.view.detailController = goal.value === 'off' ? null : new DetailController(target);
  budget.element.hidden = goal.value !== 'triangles';
  frameTime.element.hidden = goal.value !== 'time';
  explanation.textContent = NOTES[goal.value];
  if (goal.value === 'time') turning.value = true;
  stage.redraw();
}

const focus = outlinePoint(START);
const eye = { x: focus.x + START.x, y: focus.y + START.y, z: focus.z + START.z };
const camera = new ViewAngleAspectCamera({ fov: 0.62 }).lookAt(eye, focus);
const counts = readouts({
  triangles: 'Triangles',
  drawCalls: 'Draw calls',
  tolerance: 'Tolerance',
  zoom: 'Zoom',
  frame: 'Frame',
});
const stage = createStage(append(find('#stage'), counts), { label: 'A field of glazed pots', camera, draw, onFrame });
stage.view.lights?.add(new AmbientLight({ brightness: 0.15 }));
stage.orbit.bounds = { origin: { x: 0, y: 0, z: 0 }, radius: 26 };
// The user takes over from a flight by touching the picture, or its button that resets the view.
for (const type of ['pointerdown', 'wheel', 'keydown'])
  find('#stage').addEventListener(type, () => (flightStart = null));

const tolerance = slider({
  label: 'Tolerance on screen',
  min: 0.25,
  max: 8,
  logarithmic: true,
  value: 0.5,
  format: pixels,
  onInput: setGoal,
});
const facets = toggle({ label: 'Facets', value: true, onInput: stage.redraw });
const wireframe = toggle({ label: 'Wireframe', value: false, onInput: stage.redraw });
const turning = toggle({ label: 'Turn', value: false, onInput: stage.redraw });
const goal = choice({
  label: 'Hold',
  options: { off: 'Nothing', triangles: 'Triangles', time: 'Frame time' },
  value: 'triangles',
  onInput: setGoal,
});
const budget = slider({
  label: 'Triangle budget',
  min: 2e4,
  max: 5e5,
  logarithmic: true,
  value: 8e4,
  onInput: setGoal,
});
const frameTime = slider({
  label: 'Time for a frame',
  min: 10,
  max: 100,
  step: 1,
  value: 25,
  format: (value) => `${value} ms`,
  onInput: setGoal,
});
const explanation = note();
find('#panel').append(
  section('Scene', tolerance, row(facets, wireframe, turning), button('Fly in to 1,000×', startFlight)),
  section('Detail controller', goal, budget, frameTime, explanation),
);
setGoal();
