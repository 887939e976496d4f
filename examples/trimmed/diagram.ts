/** The (u, v) plane as SVG, with a handle that can be dragged or moved by the arrow keys. */
import type { Param2D } from 'qd3d';
import { toSVGPath, type Curve } from 'qd3d/nurbs';
import { find } from '../site/index.js';

/** The plane is shown half turned, as the leaf hangs: u runs left and v down. */
const STEP = 0.02;
const ARROWS: Partial<Record<string, Param2D>> = {
  ArrowLeft: { u: STEP, v: 0 },
  ArrowRight: { u: -STEP, v: 0 },
  ArrowUp: { u: 0, v: -STEP },
  ArrowDown: { u: 0, v: STEP },
};

/** Brings the page's `#plane` to life, and gives a function that draws the loops and the handle in it. */
export function createDiagram(onMove: (to: Param2D) => void) {
  const plane = find<SVGSVGElement>('#plane');
  const [region, handle, circle] = ['#region', '#handle', '#handle circle'].map((id) => find<SVGGraphicsElement>(id));
  let centre: Param2D = { u: 0, v: 0 };

  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(region.getScreenCTM()?.inverse());
    onMove({ u: x, v: y });
  };
  plane.addEventListener('pointerdown', (event) => {
    plane.setPointerCapture(event.pointerId);
    follow(event);
  });
  plane.addEventListener('pointermove', (event) => plane.hasPointerCapture(event.pointerId) && follow(event));
  plane.addEventListener('keydown', (event) => {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    onMove({ u: centre.u + step.u, v: centre.v + step.v });
  });

  return (loops: readonly Curve[], isLeaf: boolean, at: Param2D, radius: number): void => {
    centre = at;
    const data = loops.map((curve) => toSVGPath(curve, { tolerance: 5e-4 })).join(' ');
    region.setAttribute('d', isLeaf ? data : `M0 0H1V1H0Z ${data}`);
    handle.style.display = isLeaf ? '' : 'none';
    handle.setAttribute('transform', `translate(${at.u} ${at.v})`);
    circle.setAttribute('r', String(radius));
  };
}
