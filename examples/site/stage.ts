/** A canvas with a view and an orbit control, which draws only when something has changed. */
import {
  CanvasDrawContext,
  PixmapDrawContext,
  QD3DError,
  View,
  ViewAngleAspectCamera,
  type AnyCamera,
  type ViewStatistics,
} from 'qd3d';
import { OrbitControl } from 'qd3d/viewer';
import { button } from './controls.js';
import { element } from './dom.js';
import { notice } from './layout.js';
import { onThemeChange } from './theme.js';

/** What a {@link Stage} is made with. */
export interface StageOptions {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** Submits the scene. It is called once for each pass of a frame. */
  draw: (view: View) => void;
  /** Called after each frame. Call `redraw` from here to animate. */
  onFrame?: (statistics: ViewStatistics) => void;
  /** By default a perspective camera with a longish lens. */
  camera?: AnyCamera;
  /** With `false` the user cannot move the camera. */
  orbits?: boolean;
}

/** See {@link createStage}. */
export interface Stage {
  readonly canvas: HTMLCanvasElement;
  readonly view: View;
  readonly orbit: OrbitControl;
  /** Asks for a frame. Any number of calls before it give one. */
  redraw(): void;
}

/** The milliseconds of meshing in a frame. More reaches full detail in fewer frames, but makes a zoom less smooth. */
const MESHING_BUDGET = 8;
const MAX_MESHING_BUDGET = 250;

const NO_WEBGL =
  'This picture needs WebGL, which this browser does not offer. Turn on graphics acceleration in its settings, or ' +
  'try another browser.';

/** Without WebGL the view still measures and counts, so that a page needs no second path. */
function openView(container: HTMLElement, canvas: HTMLCanvasElement, camera: AnyCamera): View {
  try {
    return new View({ camera, drawContext: new CanvasDrawContext(canvas, { clearColor: { a: 0, r: 0, g: 0, b: 0 } }) });
  } catch (error) {
    if (!(error instanceof QD3DError && error.code === 'no-webgl')) throw error;
    container.append(element('p', { class: 'curtain', role: 'alert' }, NO_WEBGL));
    const drawContext = new PixmapDrawContext({ width: canvas.clientWidth || 1, height: canvas.clientHeight || 1 });
    return new View({ camera, drawContext, rendererType: 'generic' });
  }
}

/**
 * Fills `container`, which has the class `stage`, with a clear canvas. It redraws after an orbit, a resize or a change
 * of theme, and for as long as meshes are pending. It is `aria-busy` while a frame is due.
 *
 * @example
 * const stage = createStage(find('#stage'), { label: 'A vase', draw: (view) => view.submit(vase) });
 * stage.orbit.fit(vase, { direction: { x: -1, y: -1, z: -2 } });
 */
export function createStage(container: HTMLElement, options: StageOptions): Stage {
  const { label, draw, onFrame, camera = new ViewAngleAspectCamera({ fov: 0.55 }), orbits = true } = options;
  const help = orbits ? ' Arrow keys orbit, with Shift they pan, plus and minus zoom, and Home resets.' : '';
  const canvas = element('canvas', { role: orbits ? 'application' : 'img', 'aria-label': `${label}.${help}` });
  const problem = notice();
  container.prepend(canvas);
  container.append(problem.element);
  const view = openView(container, canvas, camera);
  view.meshingBudget = MESHING_BUDGET;
  /** When the last frame began, if it left meshes pending. */
  let refinedAt: number | null = null;

  const frame = (): void => {
    // Where drawing is slow, meshing gets half of each frame, so that the picture is finished in a few of them.
    const now = performance.now();
    const halfFrame = Math.min((now - (refinedAt ?? now)) / 2, MAX_MESHING_BUDGET);
    view.meshingBudget &&= Math.max(MESHING_BUDGET, halfFrame);
    canvas.ariaBusy = 'false';
    try {
      view.render(draw);
    } catch (error) {
      problem.fail(error);
      throw error;
    }
    problem.clear();
    refinedAt = view.statistics.pendingMeshes > 0 ? now : null;
    if (refinedAt !== null) redraw();
    onFrame?.(view.statistics);
  };
  const redraw = (): void => {
    if (canvas.ariaBusy === 'true') return;
    canvas.ariaBusy = 'true';
    requestAnimationFrame(frame);
  };

  const orbit = new OrbitControl(view, canvas, { onChange: redraw });
  if (orbits) {
    container.classList.add('orbits');
    container.append(
      element(
        'div',
        { class: 'corner' },
        button('Reset view', () => orbit.reset()),
      ),
    );
  } else orbit.dispose();
  new ResizeObserver(redraw).observe(canvas);
  onThemeChange(redraw);
  redraw();
  return { canvas, view, orbit, redraw };
}
