import { checkDirection, checkKeys, checkPoint, checkPositive, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { Point2D, Point3D, PointInput } from '../base/types.js';
import { dragInPlane } from '../helpers/drag.js';
import { checkInstance } from '../scene/object.js';
import { View } from '../view/view.js';
import { pointIn } from './pointer.js';

const NAME = 'DragControl';

/**
 * The options of a {@link DragControl}.
 *
 * @category Controls
 */
export interface DragOptions {
  /** Returns the world positions of the points that can be dragged. It is called at each press. */
  points: () => readonly PointInput[];
  /** This is called as a point is dragged. Move the point, and render or schedule a frame. */
  onDrag: (index: number, position: Point3D) => void;
  /** The normal of the plane in which a point moves. By default the plane faces the camera. */
  normal?: PointInput;
  /** How near a press must be to a point, in pixels. The default is 12. */
  radius?: number;
}

/** A drag in progress. */
interface Drag {
  readonly pointerId: number;
  readonly index: number;
  readonly start: Point3D;
  readonly press: Point2D;
}

/**
 * Lets users drag points with a mouse or a finger. A press that is not on a point is left to an `OrbitControl` on the
 * same element.
 *
 * @example
 * new DragControl(view, canvas, {
 *   points: () => nurbCurve.shape.controlPoints.map(toEuclidean),
 *   onDrag: (index, position) => view.render(nurbCurve.setControlPoint(index, toHomogeneous(position))),
 * });
 * @category Controls
 */
export class DragControl {
  /** Whether a press can begin a drag. The default is `true`. */
  enabled = true;
  readonly #view: View;
  readonly #options: DragOptions;
  readonly #radius: number;
  readonly #listening = new AbortController();
  #drag: Drag | null = null;

  /** Starts listening for presses on `element`, which is the view's canvas or covers it exactly. */
  constructor(view: View, element: HTMLElement, options: DragOptions) {
    this.#view = checkInstance(NAME, 'view', view, View, 'a View');
    if (typeof element?.setPointerCapture !== 'function') {
      fail('invalid-value', NAME, `element is ${show(element)}; it must be an HTML element`);
    }
    const {
      points,
      onDrag,
      normal,
      radius = 12,
    } = checkKeys(NAME, 'options', options, ['points', 'onDrag', 'normal', 'radius']);
    for (const [field, value] of Object.entries({ points, onDrag })) {
      if (typeof value !== 'function') fail('invalid-value', NAME, `${field} is ${show(value)}; it must be a function`);
    }
    this.#options = { points, onDrag, normal: normal && checkDirection(NAME, 'normal', normal) };
    this.#radius = checkPositive(NAME, 'radius', radius);

    // Capturing listeners run before an orbit control's, which ignores a press whose default action is prevented.
    const listening = { signal: this.#listening.signal, capture: true };
    element.addEventListener('pointerdown', (event) => this.#press(element, event), listening);
    element.addEventListener('pointermove', (event) => this.#move(element, event), listening);
    for (const type of ['pointerup', 'pointercancel'] as const) {
      element.addEventListener(
        type,
        ({ pointerId }) => pointerId === this.#drag?.pointerId && (this.#drag = null),
        listening,
      );
    }
    const { touchAction } = element.style;
    element.style.touchAction ||= 'none';
    listening.signal.addEventListener('abort', () => (element.style.touchAction = touchAction));
  }

  /** Stops listening to the element. */
  dispose(): void {
    this.#drag = null;
    this.#listening.abort();
  }

  #press(element: HTMLElement, event: PointerEvent): void {
    if (!this.enabled || event.button !== 0 || !event.isPrimary || event.defaultPrevented) return;
    const press = pointIn(element, event);
    let nearest = this.#radius;
    this.#drag = null;
    this.#options.points().forEach((point, index) => {
      const start = checkPoint(NAME, `points()[${index}]`, point);
      const pixel = this.#view.worldToWindow(start);
      const distance = pixel ? Math.hypot(pixel.x - press.x, pixel.y - press.y) : Infinity;
      if (distance > nearest) return;
      nearest = distance;
      this.#drag = { pointerId: event.pointerId, index, start, press };
    });
    if (!this.#drag) return;
    event.preventDefault();
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
  }

  #move(element: HTMLElement, event: PointerEvent): void {
    if (event.pointerId !== this.#drag?.pointerId) return;
    const { index, start, press } = this.#drag;
    const { x, y } = pointIn(element, event);
    const position = dragInPlane(this.#view, start, { x: x - press.x, y: y - press.y }, this.#options.normal);
    if (position) this.#options.onDrag(index, position);
  }
}
