import { arcLength, conicKind, toBezierSegments, type Curve } from 'qd3d/nurbs';
import {
  append,
  button,
  choice,
  element,
  find,
  formatNumber,
  note,
  readouts,
  row,
  section,
  slider,
  startPage,
} from '../site/index.js';
import { createDiagram } from './diagram.js';
import { ANGLES, CONSTRUCTIONS, figureOf, WEIGHTS, type Settings } from './figures.js';
import { createProjection } from './projection.js';

startPage();

const NOTES: Record<Settings['construction'], string> = {
  conic:
    'Below 1 the inner weight gives an ellipse, at 1 a parabola, and above 1 a hyperbola. The dashes are the rest of it.',
  arc: 'Equal legs, and an inner weight that is the cosine of half the angle, make a circular arc. A wide one is several of those.',
  triangle:
    'Three arcs of 120° in one curve. The corners of the triangle weigh cos 60°, and double knots join the arcs.',
  square: 'Four arcs of 90° in one curve. The corners of the square weigh cos 45°, and double knots join the arcs.',
};
const PRESETS = { Ellipse: 0.25, Parabola: 1, Hyperbola: 4 };
/** The milliseconds that a sweep takes, from the least weight to the greatest. */
const SWEEP_TIME = 5000;

const settings: Settings = {
  construction: 'conic',
  points: [
    { x: -1.3, y: -0.3, z: 0 },
    { x: -0.1, y: 1.4, z: 0 },
    { x: 1.3, y: -0.1, z: 0 },
  ],
  weight: 2,
  angle: 100,
  t: 0.72,
};

/** How far 1,000 points of a curve stray from the unit circle. */
function radiusError(curve: Curve): number {
  const points = Array.from({ length: 1000 }, (_, i) => curve.pointAt(i / 999));
  return Math.max(...points.map(({ x, y }) => Math.abs(Math.hypot(x, y) - 1)));
}

function show(): void {
  const { curve, code } = figureOf(settings);
  const isConic = settings.construction === 'conic';
  const list = (values: Iterable<number>): string => Array.from(values, (value) => formatNumber(value)).join(' ');
  facts.show({
    kind: isConic ? conicKind(curve) : 'circle',
    pieces: toBezierSegments(curve).length,
    length: formatNumber(arcLength(curve), isConic ? 3 : 7),
  });
  exactness.show({ error: isConic ? '' : radiusError(curve).toExponential(1) });
  listing.textContent = `${code}\n// weights ${list(curve.controlPoints.map(({ w }) => w))}\n// knots ${list(curve.knots)}`;
  explanation.textContent = NOTES[settings.construction];
  [weight.value, angle.value, place.value] = [settings.weight, settings.angle, settings.t];
  conicControls.hidden = !isConic;
  exactness.element.hidden = isConic;
  angle.element.hidden = settings.construction !== 'arc';
  drawDiagram();
  drawProjection();
}

let sweepFrame = 0;

/** A change by the user, which ends a sweep. */
function change(changes: Partial<Settings>): void {
  cancelAnimationFrame(sweepFrame);
  sweep.ariaPressed = 'false';
  Object.assign(settings, changes);
  show();
}

function toggleSweep(): void {
  if (sweep.ariaPressed === 'true') return change({});
  sweep.ariaPressed = 'true';
  const start = performance.now();
  const advance = (): void => {
    const share = Math.min((performance.now() - start) / SWEEP_TIME, 1);
    // It rests at the parabola, which would otherwise pass between two frames.
    const [rising, falling] = [Math.max(share - 0.6, 0) / 0.4, Math.max(0.5 - share, 0) / 0.5];
    settings.weight = Number((WEIGHTS.max ** rising * WEIGHTS.min ** falling).toPrecision(3));
    if (share === 1) return change({});
    show();
    sweepFrame = requestAnimationFrame(advance);
  };
  advance();
}

const facts = readouts({ kind: 'Kind', pieces: 'Pieces', length: 'Length' });
const exactness = readouts({ error: 'Greatest error in the radius, of 1,000 points' });
const drawDiagram = createDiagram(append(find('#flat'), facts), settings, change);
const drawProjection = createProjection(find('#lifted'), settings, change);

const construction = choice({
  label: 'Curve',
  options: CONSTRUCTIONS,
  value: 'conic',
  onInput: (construction) => change({ construction }),
});
const weight = slider({
  label: 'Inner weight',
  ...WEIGHTS,
  logarithmic: true,
  value: settings.weight,
  // No step of the slider is just 1, so the nearest stands for it.
  onInput: (value) => change({ weight: Math.abs(value - 1) < 0.035 ? 1 : value }),
});
const angle = slider({
  label: 'Angle',
  ...ANGLES,
  step: 1,
  value: settings.angle,
  format: (value) => `${value}°`,
  onInput: (angle) => change({ angle }),
});
const place = slider({
  label: 'The ray meets the curve at',
  min: 0,
  max: 1,
  value: settings.t,
  format: (t) => `t = ${t.toFixed(2)}`,
  onInput: (t) => change({ t }),
});
const sweep = button('Sweep', toggleSweep, { title: 'Run through all the weights' });
sweep.ariaPressed = 'false';
const presets = Object.entries(PRESETS).map(([name, weight]) => button(name, () => change({ weight })));
const conicControls = element(
  'div',
  { class: 'stack' },
  element('div', { class: 'row sweeping' }, weight, sweep),
  row(...presets),
);
const [explanation, listing] = [note(), element('pre')];

find('#panel').append(
  section('Construction', construction, conicControls, angle.element, explanation, exactness),
  section(
    'Projection',
    place,
    note(
      'Dividing by w slides each point of the violet curve along its ray, onto the plane. The rays make a cone, and the plane cuts it.',
    ),
  ),
  section('In code', listing),
);
show();
