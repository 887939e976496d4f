/** Turns an element's pointer, wheel and key events into orbits, pans and zooms. */
import type { Point2D } from '../base/types.js';
import { clamp } from '../math/scalar.js';
import { pointIn } from './pointer.js';

/** The object that gestures control. Points and pans are in CSS pixels of the element's content box. */
interface GestureTarget {
  readonly enabled: boolean;
  readonly pageScroll: boolean;
  orbit(azimuth: number, elevation: number): void;
  pan(x: number, y: number): void;
  zoom(factor: number, about?: Point2D): void;
  reset(): void;
  readonly onTap: ((point: Point2D) => void) | null;
}

/**
 * A press that moves no further than this many pixels is a tap. A finger is less steady than a mouse. Larger values
 * forgive a shakier tap, but delay the start of a drag.
 */
const MOUSE_SLOP = 3;
const TOUCH_SLOP = 8;

/** One key press orbits by this many radians, pans by this many pixels, or zooms by this factor. */
const KEY_ORBIT = Math.PI / 24;
const KEY_PAN = 24;
const KEY_ZOOM = 1.2;

/** The number of pixels in a unit of a wheel event, for each `deltaMode`: pixels, lines and pages. */
const WHEEL_UNITS = [1, 32, 400];
/** Scrolling or pinching by this many pixels zooms by a factor of e. Smaller values zoom faster. */
const WHEEL_PIXELS_PER_E = 600;
const PINCH_PIXELS_PER_E = 100;
/** One wheel event zooms by at most e to this power, so that a fast flick does not lose the model. */
const MAX_WHEEL_EXPONENT = 0.5;

/** These are values of `MouseEvent.button`. */
const LEFT_BUTTON = 0;
const MIDDLE_BUTTON = 1;
const RIGHT_BUTTON = 2;
/** These are the bits of the right and middle buttons in `MouseEvent.buttons`. */
const PAN_BUTTONS = 0b110;

const ARROWS: Partial<Record<string, Point2D>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const distance = (a: Point2D, b: Point2D): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Listens to an element, and calls a target for each gesture that it recognizes. */
export class Gestures {
  readonly #element: HTMLElement;
  readonly #target: GestureTarget;
  /** The last handled position of each pointer that is down, by its id. */
  readonly #pointers = new Map<number, Point2D>();
  #mayBeTap = false;

  /** Listens until `signal` aborts. An event whose default action has been prevented is left to other code. */
  constructor(element: HTMLElement, target: GestureTarget, signal: AbortSignal) {
    this.#element = element;
    this.#target = target;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ): void => element.addEventListener(type, handle, { signal, passive: false });
    const shouldHandle = (event: Event): boolean => target.enabled && !event.defaultPrevented;
    on('pointerdown', (event) => shouldHandle(event) && this.#press(event));
    on('pointermove', (event) => this.#move(event));
    on('pointerup', (event) => this.#release(event));
    on('pointercancel', (event) => this.#pointers.delete(event.pointerId));
    on('wheel', (event) => shouldHandle(event) && this.#wheel(event));
    on('keydown', (event) => shouldHandle(event) && event.target === element && this.#key(event));
    on('contextmenu', (event) => shouldHandle(event) && event.preventDefault());
  }

  /** Forgets the pointers that are no longer captured. An element that leaves the page gets no event for those. */
  #dropLostPointers({ isTrusted }: PointerEvent): void {
    if (!isTrusted) return;
    for (const id of this.#pointers.keys()) if (!this.#element.hasPointerCapture(id)) this.#pointers.delete(id);
  }

  #press(event: PointerEvent): void {
    if (event.button > RIGHT_BUTTON) return;
    this.#dropLostPointers(event);
    // The middle button would start the browser's own scrolling.
    if (event.button === MIDDLE_BUTTON) event.preventDefault();
    // A synthetic event has no pointer to capture.
    if (event.isTrusted) this.#element.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, pointIn(this.#element, event));
    this.#mayBeTap = this.#pointers.size === 1 && event.button === LEFT_BUTTON;
  }

  #move(event: PointerEvent): void {
    this.#dropLostPointers(event);
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const element = this.#element;
    const target = this.#target;
    const to = pointIn(element, event);
    if (this.#mayBeTap && distance(from, to) <= (event.pointerType === 'mouse' ? MOUSE_SLOP : TOUCH_SLOP)) return;
    this.#mayBeTap = false;
    this.#pointers.set(event.pointerId, to);
    if (!target.enabled || this.#pointers.size > 2) return;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const other = [...this.#pointers.values()].find((point) => point !== to);
    if (other) {
      // Two pointers pan with their midpoint, and zoom about it by the change in their distance.
      target.pan(dx / 2, dy / 2);
      const midpoint = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
      target.zoom(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1), midpoint);
    } else if (event.buttons & PAN_BUTTONS || event.shiftKey || event.ctrlKey || event.metaKey) {
      target.pan(dx, dy);
    } else {
      // A drag across the shorter side of the element orbits by half a turn.
      const radiansPerPixel = Math.PI / Math.max(Math.min(element.clientWidth, element.clientHeight), 1);
      target.orbit(-dx * radiansPerPixel, dy * radiansPerPixel);
    }
  }

  #release(event: PointerEvent): void {
    if (!this.#pointers.delete(event.pointerId) || !this.#mayBeTap) return;
    this.#mayBeTap = false;
    if (this.#target.enabled) this.#target.onTap?.(pointIn(this.#element, event));
  }

  #wheel(event: WheelEvent): void {
    if (event.deltaY === 0 || (this.#target.pageScroll && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    // Browsers report a pinch on a trackpad as small wheel events with the control key down.
    const pixels = event.deltaY * WHEEL_UNITS[event.deltaMode];
    const exponent = pixels / (event.ctrlKey ? PINCH_PIXELS_PER_E : WHEEL_PIXELS_PER_E);
    const factor = Math.exp(-clamp(exponent, -MAX_WHEEL_EXPONENT, MAX_WHEEL_EXPONENT));
    this.#target.zoom(factor, pointIn(this.#element, event));
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, shiftKey } = event;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) this.#target.pan(arrow.x * KEY_PAN, arrow.y * KEY_PAN);
    else if (arrow) this.#target.orbit(-arrow.x * KEY_ORBIT, arrow.y * KEY_ORBIT);
    else if (key === '+' || key === '=') this.#target.zoom(KEY_ZOOM);
    else if (key === '-' || key === '_') this.#target.zoom(1 / KEY_ZOOM);
    else if (key === 'Home' || key === '0') this.#target.reset();
    else return;
    event.preventDefault();
  }
}
