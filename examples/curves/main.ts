import { NURBCurve } from 'qd3d';
import {
  arcLength,
  insertKink,
  insertKnot,
  rationalBasisFunctions,
  toBezierSegments,
  transformCurve,
  type Curve,
} from 'qd3d/nurbs';
import { degreeSlider, fileSection, MAX_DEGREE, pointFields, pointsOf } from '../editing/index.js';
import {
  append,
  button,
  choice,
  element,
  find,
  formatNumber,
  note,
  notice,
  numberField,
  readouts,
  row,
  section,
  slider,
  startPage,
  toggle,
} from '../site/index.js';
import { createBasisPlot } from './basis-plot.js';
import { createDrawing, type Shown } from './drawing.js';
import { explainingKnots, knotKind, setDegree, setKnots, type KnotKind } from './edits.js';
import { exportSVG } from './export-svg.js';
import { hasBezier } from './layers.js';
import { changeSelected, deleteSelected, editor, marker, previewNewPoint, reshape } from './session.js';
import { createWeights } from './weights.js';

startPage();

const shown: Shown = { bezier: true, polygon: true, joints: true, comb: true, pieces: false, combHeight: 1 };
const facts = readouts({ points: 'Points', spans: 'Spans', length: 'Length' });
const drawing = createDrawing(append(find('#stage'), facts), shown);
createBasisPlot(find('#basis'));
createWeights(find('#weights'));

function curveSection(): HTMLElement {
  const degree = degreeSlider(editor, 'Degree', (value) => reshape((curve) => setDegree(curve, value)));
  const knots = choice<string>({
    label: 'Knots',
    options: { clamped: 'Clamped', uniform: 'Uniform' },
    value: 'clamped',
    onInput: (kind) => editor.apply(reshape((curve) => setKnots(curve, kind as KnotKind))),
  });
  const uneven = note('These knots are uneven. Either choice, or another degree, evens them out.');
  editor.watch(() => {
    const { shape } = editor.work;
    degree.show(shape.degree, shape.numPoints);
    knots.value = knotKind(shape);
    uneven.hidden = knots.value !== 'custom';
    facts.show({ points: shape.numPoints, spans: toBezierSegments(shape).length, length: arcLength(shape) });
  });
  return section('Curve', degree, knots, uneven);
}

function markerSection(): HTMLElement {
  const at = notice();
  const parameter = (share: number): number => {
    const [start, end] = editor.work.shape.domain;
    return start + share * (end - start);
  };
  const place = slider({
    label: 'Place on the curve',
    min: 0,
    max: 1,
    step: 0.005,
    value: 0,
    format: (share) => `t = ${formatNumber(parameter(share))}`,
    onInput: (share) => (marker.t = parameter(share)),
  });

  /** Both leave the shape as it was, so the page says what has changed, and selects the point that is new. */
  const refine = (edit: (curve: Curve, t: number) => Curve, done: string) => (): void => {
    const { t } = marker;
    const change = reshape((curve) => {
      if (curve.domain.includes(t)) throw new Error('The marker is at an end. Move it along the curve first.');
      return explainingKnots(curve, () => edit(curve, t));
    });
    if (!editor.apply(change, { at })) return;
    const shares = rationalBasisFunctions(editor.work.shape, t);
    editor.selected = shares.indexOf(Math.max(...shares));
    editor.say(done, at);
  };
  const insert = refine(insertKnot, 'The shape is the same, with one more point to hold it by.');
  const kink = refine(insertKink, 'The selected point now lies on the curve. Drag it to pull a corner.');
  editor.watch(() => {
    const [start, end] = editor.work.shape.domain;
    place.value = (marker.t - start) / (end - start);
  });
  return section('Marker', place, row(button('Insert a knot', insert), button('Make a kink', kink)), at);
}

function pointSection(): HTMLElement {
  const at = notice();
  const index = numberField({ label: 'Number', value: 0, step: 1, onCommit: (value) => (editor.selected = value) });
  const fields = pointFields(editor, ['x', 'y'], changeSelected, index);
  const addMidway = (): void => {
    const points = pointsOf(editor.work.shape);
    const next = Math.min(editor.selected + 1, points.length - 1);
    const [a, b] = points.slice(next - 1);
    previewNewPoint(next, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, z: (a.z + b.z) / 2 });
    editor.commit();
  };
  editor.watch(() => {
    index.value = editor.selected;
  });
  const remove = button('Delete the point', () => editor.apply(deleteSelected(), { at }));
  return section('Control point', fields, row(button('Add a point', addMidway), remove), at);
}

function layerSection(): HTMLElement {
  const set = (changes: Partial<Shown>): void => {
    Object.assign(shown, changes);
    height.disabled = !shown.comb;
    drawing.redraw();
  };
  const names = {
    bezier: 'Bézier curve',
    polygon: 'Control polygon',
    joints: 'Joints',
    pieces: 'Bézier pieces',
    comb: 'Curvature comb',
  };
  const toggles = (Object.keys(names) as (keyof typeof names)[]).map((key) =>
    toggle({ label: names[key], value: shown[key], onInput: (value) => set({ [key]: value }) }),
  );
  const range = { min: 0.1, max: 10, logarithmic: true };
  const height = slider({
    label: 'Height of the comb',
    ...range,
    value: 1,
    onInput: (combHeight) => set({ combHeight }),
  });
  const tooMany = note(`The Bézier curve is left out: it would have a degree above ${MAX_DEGREE}.`);
  editor.watch(() => (tooMany.hidden = hasBezier(editor.work.shape)));
  return section('Show', element('div', { class: 'pair toggles' }, ...toggles), tooMany, height);
}

const files = fileSection(editor, {
  noun: 'curve',
  kind: NURBCurve,
  toWork: ({ shape }, localToWorld) => ({ shape: transformCurve(shape, localToWorld) }),
  toGeometry: ({ shape }) => new NURBCurve(shape),
  exports: { extension: 'svg', type: 'image/svg+xml', write: exportSVG },
  onReplace() {
    drawing.restart();
    const hasDepth = new Set(pointsOf(editor.work.shape).map(({ z }) => Math.fround(z))).size > 1;
    return hasDepth ? 'It is seen from the front, and its points keep their z.' : undefined;
  },
});

find('#keys').before(editor.store.element, curveSection(), markerSection(), pointSection(), layerSection(), files);
