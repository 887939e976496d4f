/** Turns an element's pointer, wheel and key events into orbits, pans and zooms. */
import type { Point2D } from '../base/types.js';
import { clamp } from '../math/scalar.js';

/** What gestures ask for. Points and pans are in CSS pixels of the element's content box. */
interface GestureTarget {
  readonly enabled: boolean;
  orbit(azimuth: number, elevation: number): void;
  pan(x: number, y: number): void;
  zoom(factor: number, about?: Point2D): void;
  reset(): void;
  readonly onTap: ((point: Point2D) => void) | null;
}

/** A press that strays no further than this many pixels is a tap. A finger is less steady than a mouse. */
const MOUSE_SLOP = 3;
const TOUCH_SLOP = 8;
const KEY_TURN = Math.PI / 24;
const KEY_PAN = 24;
const KEY_ZOOM = 1.2;
/** Pixels for each unit of a wheel event, by its `deltaMode`: pixels, lines, pages. */
const WHEEL_UNITS = [1, 32, 400];
const ARROWS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const gap = (a: Point2D, b: Point2D): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Where an event is, allowing for a border, padding and a CSS scale. */
function pointIn(element: HTMLElement, { clientX, clientY }: MouseEvent): Point2D {
  const { left, top, width, height } = element.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(element);
  return {
    x: (clientX - left) * (width ? element.offsetWidth / width : 1) - element.clientLeft - parseFloat(paddingLeft),
    y: (clientY - top) * (height ? element.offsetHeight / height : 1) - element.clientTop - parseFloat(paddingTop),
  };
}

export class Gestures {
  readonly #element: HTMLElement;
  readonly #target: GestureTarget;
  /** Where each pointer that is down was last acted on. */
  readonly #pointers = new Map<number, Point2D>();
  #mayBeTap = false;

  /** Listens until `signal` aborts. An event whose default has been prevented belongs to someone else. */
  constructor(element: HTMLElement, target: GestureTarget, signal: AbortSignal) {
    this.#element = element;
    this.#target = target;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ): void => element.addEventListener(type, handle, { signal, passive: false });
    const isOurs = (event: Event): boolean => target.enabled && !event.defaultPrevented;
    on('pointerdown', (event) => isOurs(event) && this.#press(event));
    on('pointermove', (event) => this.#move(event));
    on('pointerup', (event) => this.#release(event));
    on('pointercancel', (event) => this.#pointers.delete(event.pointerId));
    on('wheel', (event) => isOurs(event) && this.#wheel(event));
    on('keydown', (event) => isOurs(event) && event.target === element && this.#key(event));
    on('contextmenu', (event) => isOurs(event) && event.preventDefault());
  }

  /** Forgets the pointers whose capture has gone. No event tells the element of that if it left the page meanwhile. */
  #dropLost({ isTrusted }: PointerEvent): void {
    if (!isTrusted) return;
    for (const id of this.#pointers.keys()) if (!this.#element.hasPointerCapture(id)) this.#pointers.delete(id);
  }

  #press(event: PointerEvent): void {
    if (event.button > 2) return;
    this.#dropLost(event);
    // The middle button would start the browser's own scrolling.
    if (event.button === 1) event.preventDefault();
    // An event that a script made has no pointer to capture.
    if (event.isTrusted) this.#element.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, pointIn(this.#element, event));
    this.#mayBeTap = this.#pointers.size === 1 && event.button === 0;
  }

  #move(event: PointerEvent): void {
    this.#dropLost(event);
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const [element, target] = [this.#element, this.#target];
    const to = pointIn(element, event);
    if (this.#mayBeTap && gap(from, to) <= (event.pointerType === 'mouse' ? MOUSE_SLOP : TOUCH_SLOP)) return;
    this.#mayBeTap = false;
    this.#pointers.set(event.pointerId, to);
    if (!target.enabled || this.#pointers.size > 2) return;
    const [x, y] = [to.x - from.x, to.y - from.y];
    const other = [...this.#pointers.values()].find((point) => point !== to);
    if (other) {
      target.pan(x / 2, y / 2);
      const middle = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
      target.zoom(Math.max(gap(to, other), 1) / Math.max(gap(from, other), 1), middle);
    } else if (event.buttons & 6 || event.shiftKey || event.ctrlKey || event.metaKey) target.pan(x, y);
    else {
      const turn = Math.PI / Math.max(Math.min(element.clientWidth, element.clientHeight), 1);
      target.orbit(-x * turn, y * turn);
    }
  }

  #release(event: PointerEvent): void {
    if (!this.#pointers.delete(event.pointerId) || !this.#mayBeTap) return;
    this.#mayBeTap = false;
    if (this.#target.enabled) this.#target.onTap?.(pointIn(this.#element, event));
  }

  #wheel(event: WheelEvent): void {
    if (event.deltaY === 0) return;
    event.preventDefault();
    // A pinch on a trackpad comes as a slow wheel with the control key.
    const amount = (event.deltaY * WHEEL_UNITS[event.deltaMode]) / (event.ctrlKey ? 100 : 600);
    this.#target.zoom(Math.exp(-clamp(amount, -0.5, 0.5)), pointIn(this.#element, event));
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, shiftKey } = event;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) this.#target.pan(arrow[0] * KEY_PAN, arrow[1] * KEY_PAN);
    else if (arrow) this.#target.orbit(-arrow[0] * KEY_TURN, arrow[1] * KEY_TURN);
    else if (key === '+' || key === '=') this.#target.zoom(KEY_ZOOM);
    else if (key === '-' || key === '_') this.#target.zoom(1 / KEY_ZOOM);
    else if (key === 'Home' || key === '0') this.#target.reset();
    else return;
    event.preventDefault();
  }
}
