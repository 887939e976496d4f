/** The large picture: the surface, its net, and the dragging of points. */
import {
  AttributeSet,
  CanvasDrawContext,
  colorFromHex,
  DisplayGroup,
  SphereBounds,
  View,
  type Point2D,
  type SharedObject,
} from 'qd3d';
import { clamp, createHandles, onPress, placeOf, reachOf, undoButtons, type Drag } from '../editing/index.js';
import { append, choice, createStage, element, readouts, submitWireframe, themeColor } from '../site/index.js';
import { CONSTRAINTS, dragged, pickPoint } from './dragging.js';
import { gridOf, modelOf } from './meshing.js';
import { CLAY, lights, netLines, normalsOf, sizeOf, submitInk, submitPoints } from './scene.js';
import { changeSelected, editor, selectedPlace, type SurfaceWork } from './session.js';

/** What is drawn over the surface. */
export interface Shown {
  net: boolean;
  wireframe: boolean;
  normals: boolean;
}

const DIRECTION = { x: -0.42, y: -0.56, z: -1 };

/** The objects for one state of the work. They are kept while only the camera moves, and so are their meshes. */
interface Built {
  readonly work: SurfaceWork;
  readonly model: SharedObject[];
  readonly net: DisplayGroup;
  normals?: DisplayGroup;
}

/** Fills `container`. Call `redraw` after changing `shown`, and `fit` for a surface from elsewhere. */
export function createViewport(container: HTMLElement, shown: Shown) {
  let last: Built | undefined;
  const built = (): Built => {
    const { work } = editor;
    if (last?.work !== work) last = { work, model: modelOf(work.shape, work.meshing), net: netLines(work.shape) };
    return last;
  };

  function submitNet(view: View, opacity: number): void {
    submitInk(view, themeColor('blue'), opacity);
    view.submit(built().net);
    submitPoints(view, editor.work.shape, canvas.clientWidth < 500 ? 6 : 8);
  }

  function draw(view: View): void {
    const parts = built();
    const { shape, meshing } = parts.work;
    const submitModel = (): void => parts.model.forEach((object) => view.submit(object));
    AttributeSet.submit(CLAY, view);
    submitModel();
    if (shown.wireframe) submitWireframe(view, colorFromHex('#5a2410'), submitModel);
    submitInk(view, themeColor('green'));
    if (shown.normals) view.submit((parts.normals ??= normalsOf(shape, gridOf(shape, meshing))));
    if (shown.net) submitNet(view, 1);
  }

  function finishFrame({ triangles }: { triangles: number }): void {
    const { shape } = editor.work;
    facts.show({
      triangles,
      net: `${shape.numColumns} × ${shape.numRows}`,
      degrees: `${shape.uOrder - 1} × ${shape.vOrder - 1}`,
    });
    if (shown.net) xRay?.render((through) => submitNet(through, 0.35));
    const pixel = shown.net ? view.worldToWindow(editor.selectedPoint) : null;
    const { row, column } = selectedPlace();
    handles.show(pixel ? [{ ...pixel, label: `Point in row ${row}, column ${column}` }] : [], 0);
  }

  const facts = readouts({ net: 'Net', degrees: 'Degrees', triangles: 'Triangles' });
  const { view, canvas, orbit, redraw } = createStage(container, {
    label: 'The surface and its control net',
    draw,
    onFrame: finishFrame,
  });
  view.lights = lights();
  /** A second view that clears nothing and sees no depths. It shows the net faintly where the surface hides it. */
  const xRay =
    view.drawContext instanceof CanvasDrawContext
      ? new View({ camera: view.camera, drawContext: new CanvasDrawContext(canvas, { clearColor: null }) })
      : null;

  const constraint = choice({ label: 'Drag', options: CONSTRAINTS, value: 'free' });
  function carry(): (by: Point2D, isShifted?: boolean) => void {
    const from = editor.selectedPoint;
    return (by, isShifted) =>
      editor.preview((work) => changeSelected(dragged(view, from, by, isShifted ? 'height' : constraint.value))(work));
  }

  const handles = createHandles(container, {
    kind: 'chosen round',
    onNudge(by) {
      carry()(by);
      editor.commit(`point ${editor.selected}`);
    },
    onStep: (by) => editor.step(by),
  });

  const pointAt = (event: MouseEvent): number =>
    shown.net ? pickPoint(view, editor.work.shape, placeOf(canvas, event), reachOf(event) * 0.8) : -1;

  onPress(canvas, (_, event): Drag | null => {
    editor.clearMessages();
    const index = pointAt(event);
    if (index < 0) return null;
    handles.focus();
    editor.selected = index;
    const follow = carry();
    return {
      move: (_, by, { shiftKey }) => follow(by, shiftKey),
      end: () => editor.commit(),
      cancel: () => editor.cancel(),
    };
  });
  canvas.addEventListener('pointermove', (event) => {
    if (event.buttons === 0) canvas.style.cursor = pointAt(event) < 0 ? '' : 'move';
  });

  let framedSize = 0;
  function fit(): void {
    framedSize = sizeOf(editor.work.shape);
    orbit.fit(built().net, { direction: DIRECTION, fit: 'tight', margin: clamp(52 / canvas.clientHeight, 0.09, 0.2) });
  }

  // Hither and yon must keep up with the net, with room for the next drag. Undo may bring back quite another surface.
  editor.watch(() => {
    redraw();
    if (editor.isPreviewing) return;
    const [before, sphere] = [orbit.bounds, view.bounds(built().net, new SphereBounds())];
    const growth = sizeOf(editor.work.shape) / framedSize;
    const [a, b] = [before?.origin, sphere?.origin];
    const hasLeft = a && b && Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) > 2 * framedSize;
    if (hasLeft || growth > 4 || growth < 1 / 4) fit();
    if (sphere) orbit.bounds = { ...sphere, radius: 3 * sphere.radius || 1 };
  });

  container.querySelector('.corner')?.prepend(...undoButtons(editor));
  container.prepend(constraint.element);
  append(
    container,
    element('p', { class: 'caption' }, 'Drag a point. Drag elsewhere to orbit.'),
    facts,
    editor.message,
  );
  return { redraw, fit };
}
