import {
  FillStyle,
  Pop,
  Push,
  RotateTransform,
  SubdivisionStyle,
  TranslateTransform,
  ViewAngleAspectCamera,
  type SubdivisionData,
  type View,
  type ViewStatistics,
} from 'qd3d';
import {
  append,
  createStage,
  find,
  formatNumber,
  note,
  readouts,
  row,
  section,
  slider,
  startPage,
  subdivisionControls,
  toggle,
} from '../site/index.js';
import { moveCloth, submitCloth } from './cloth.js';
import { growHair, moveHair, submitHair } from './hair.js';
import { movePlot, samplePlot, submitPlot } from './plot.js';

startPage();

/** The frame time that is shown is the median of this many frames. */
const TIMED_FRAMES = 15;
/** A longer pause between frames than this, in seconds, does not make the animation jump. */
const MAX_STEP = 0.1;

let subdivision: SubdivisionData = { method: 'screenTolerance', c1: 0.5 };
let time = 0;
let lastFrame: number | null = null;
const frameTimes: number[] = [];

function submitAt(view: View, x: number, y: number, tilt: number, submit: (view: View) => void): void {
  Push.submit(view);
  TranslateTransform.submit({ x, y, z: 0 }, view);
  RotateTransform.submit({ axis: 'x', radians: tilt }, view);
  submit(view);
  Pop.submit(view);
}

function draw(view: View): void {
  SubdivisionStyle.submit(subdivision, view);
  FillStyle.submit(wireframe.value ? 'edges' : 'filled', view);
  submitAt(view, -2, 1.4, 0, submitCloth);
  submitAt(view, 2.1, 1.9, 0, submitHair);
  submitAt(view, 0.2, -1.9, 0.4, submitPlot);
}

function move(): void {
  moveCloth(time);
  moveHair(time);
  movePlot(time);
  stage.redraw();
}

function onFrame({ frameTime, drawCalls, triangles, segments, uploadedBytes }: ViewStatistics): void {
  if (frameTimes.push(frameTime) > TIMED_FRAMES) frameTimes.shift();
  const median = frameTimes.toSorted((a, b) => a - b)[frameTimes.length >> 1];
  const uploaded = `${formatNumber(Math.round(uploadedBytes / 1000))} kB`;
  counts.show({ frameTime: `${median.toFixed(1)} ms`, drawCalls, triangles, segments, uploaded });

  const now = performance.now();
  if (playing.value) {
    time += Math.min((now - (lastFrame ?? now - 1)) / 1000, MAX_STEP);
    move();
  }
  lastFrame = playing.value ? now : null;
}

const camera = new ViewAngleAspectCamera({ fov: 0.55 }).lookAt({ x: 1.5, y: 2, z: 15.5 });
const counts = readouts({
  frameTime: 'Frame time',
  drawCalls: 'Draw calls',
  triangles: 'Triangles',
  segments: 'Segments',
  uploaded: 'Uploaded',
});
const label = 'A waving flag, a ball of hair in the wind, and a point plot of a ripple';
const stage = createStage(append(find('#stage'), counts), { label, camera, draw, onFrame });
// Only a paused scene is meshed, and it should be complete at once.
stage.view.meshingBudget = null;
stage.orbit.bounds = { origin: { x: 0, y: 0, z: 0 }, radius: 6 };

const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
const playing = toggle({ label: 'Play', value: !isCalm, onInput: stage.redraw });
const wireframe = toggle({ label: 'Wireframe', value: false, onInput: stage.redraw });

function countSlider(label: string, max: number, value: number, resize: (count: number) => void): HTMLElement {
  resize(value);
  const onInput = (count: number): void => {
    resize(Math.round(count));
    move();
  };
  return slider({ label, min: max / 100, max, value, logarithmic: true, onInput }).element;
}

find('#panel').append(
  section(
    'Scene',
    countSlider('Strands of hair', 20_000, 2000, growHair),
    countSlider('Points', 200_000, 20_000, samplePlot),
    row(playing, wireframe),
    note('The frame time is the JavaScript time of the rendering loop, without the animation or the GPU.'),
  ),
  section(
    'Subdivision',
    subdivisionControls({
      value: subdivision,
      size: 8,
      onInput(value) {
        subdivision = value;
        stage.redraw();
      },
    }),
  ),
);
move();
