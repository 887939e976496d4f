/** The controls that say how the surface is meshed. They are part of the work, so undo and a reload keep them. */
import {
  arcLength,
  cubicParameters,
  equalLengthGrid,
  isocurve,
  type Direction,
  type Domain,
  type Surface,
} from 'qd3d/nurbs';
import { lineThrough, path, svg } from '../editing/index.js';
import { choice, element, note, readouts, section, slider, subdivisionControls } from '../site/index.js';
import { gridOf, SEGMENTS, spacingOf, SPACINGS, type Meshing } from './meshing.js';
import { sizeOf } from './scene.js';
import { changeMeshing, editor, type SurfaceWork } from './session.js';

const PLOT = { width: 150, height: 64, samples: 25 };
const DIRECTIONS = ['u', 'v'] as const;

const drafting = <Key extends keyof Meshing>(key: Key) => ({
  onInput: (value: Meshing[Key]) => editor.preview(changeMeshing({ [key]: value })),
  onCommit: () => editor.commit(),
});

/** The longest step over the shortest, in the mean of a few lines that run along the surface. */
function unevenness(surface: Surface, direction: Direction, parameters: Float64Array): string {
  const across = direction === 'u' ? 'v' : 'u';
  const [start, end] = surface[`${across}Domain`];
  const lines = Array.from({ length: 8 }, (_, i) => isocurve(surface, across, start + ((i + 0.5) / 8) * (end - start)));
  const steps = Array.from(parameters.subarray(1), (to, i) =>
    lines.reduce((sum, line) => sum + arcLength(line, parameters[i], to), 0),
  );
  const ratio = Math.max(...steps) / Math.min(...steps);
  return Number.isFinite(ratio) ? `× ${ratio.toFixed(2)}` : '–';
}

/** One direction's cubic, drawn beside the exact distribution that it tries to match. */
function distribution(direction: Direction) {
  const plot = svg('svg', {
    class: 'distribution',
    viewBox: `0 0 ${PLOT.width} ${PLOT.height}`,
    'aria-hidden': 'true',
  });
  const slope = slider({
    label: `Slope in ${direction}`,
    min: 0,
    max: 3,
    step: 0.01,
    value: 1,
    ...drafting(direction),
  });
  const figure = readouts({ [direction]: 'Longest step to shortest' });
  const graph = (name: string, parameters: Float64Array, [start, end]: Domain): SVGElement => {
    const at = (t: number, i: number) => ({
      x: (PLOT.width * i) / (PLOT.samples - 1),
      y: (PLOT.height * (end - t)) / (end - start),
    });
    return path(name, lineThrough(Array.from(parameters, at)));
  };
  return {
    element: element('div', { class: 'stack' }, plot, slope, figure),
    show({ shape, meshing }: SurfaceWork, exact: Float64Array, used: Float64Array): void {
      const domain = shape[`${direction}Domain`];
      const cubic = cubicParameters(domain, PLOT.samples, meshing[direction]);
      plot.replaceChildren(graph('cubic', cubic, domain), graph('exact', exact, domain));
      slope.value = meshing[direction];
      slope.disabled = meshing.spacing !== 'cubic';
      figure.show({ [direction]: unevenness(shape, direction, used) });
    },
  };
}

export function meshSection(): HTMLElement {
  const spacing = choice({ label: 'Space the vertices by', options: SPACINGS, value: 'cubic', ...drafting('spacing') });
  const segments = slider({ label: 'Segments', ...SEGMENTS, step: 1, value: SEGMENTS.min, ...drafting('segments') });
  const plots = DIRECTIONS.map(distribution);
  const gridControls = element(
    'div',
    { class: 'stack' },
    segments,
    element('div', { class: 'pair' }, ...plots),
    note('Equal steps of u and v are not equal lengths. Bend each cubic toward the dashed line, which is exact.'),
  );
  const trimmed = note('This surface is trimmed. A grid would ignore that, so the view meshes it.');
  const methods = element('div');
  methods.addEventListener('change', () => editor.commit());

  /** These controls cannot be set from outside, so they are made again for a value that is not their own. */
  let ownValue = '';
  function showMethods({ shape, meshing: { subdivision } }: SurfaceWork): void {
    if (JSON.stringify(subdivision) === ownValue) return;
    ownValue = JSON.stringify(subdivision);
    const onInput = (value: Meshing['subdivision']): void => {
      ownValue = JSON.stringify(value);
      editor.preview(changeMeshing({ subdivision: value }));
    };
    methods.replaceChildren(subdivisionControls({ value: subdivision, size: sizeOf(shape), onInput }));
  }

  let shown: SurfaceWork | undefined;
  editor.watch(() => {
    const { work } = editor;
    if (work === shown) return;
    shown = work;
    const { shape, meshing } = work;
    const grid = gridOf(shape, meshing);
    spacing.value = spacingOf(shape, meshing);
    spacing.disabled = shape.trimLoops.length > 0;
    segments.value = meshing.segments;
    [trimmed.hidden, gridControls.hidden, methods.hidden] = [!spacing.disabled, !grid, Boolean(grid)];
    if (!grid) return showMethods(work);
    const exact = equalLengthGrid(shape, PLOT.samples, PLOT.samples);
    DIRECTIONS.forEach((direction, i) => plots[i].show(work, exact[`${direction}s`], grid[`${direction}s`]));
  });
  return section('Mesh', spacing, trimmed, gridControls, methods);
}
