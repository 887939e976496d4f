/** Drags and taps, the same for a mouse, a pen and a finger. Places are in pixels from the element's top left. */
import type { Point2D } from 'qd3d/nurbs';

/** What to do with one press. It ends in just one of `end`, `tap` and `cancel`. */
export interface Drag {
  /** `by` is the way from where the press began. */
  move?(to: Point2D, by: Point2D, event: PointerEvent): void;
  end?(): void;
  /** The pointer was lifted without having strayed. */
  tap?(): void;
  /** Escape was pressed, or the browser or a second finger took over. */
  cancel?(): void;
}

/** Two fingers have spread by `factor`, while the place between them went `from` one place `to` another. */
export type Pinch = (factor: number, from: Point2D, to: Point2D) => void;

export const gap = (a: Point2D, b: Point2D): number => Math.hypot(a.x - b.x, a.y - b.y);
export const shifted = (a: Point2D, by: Point2D): Point2D => ({ x: a.x + by.x, y: a.y + by.y });
const middle = (a: Point2D, b: Point2D): Point2D => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** How near a press must come to a handle. */
export const reachOf = (event: MouseEvent): number => ((event as PointerEvent).pointerType === 'touch' ? 22 : 12);

export function placeOf(target: HTMLElement, { clientX, clientY }: MouseEvent): Point2D {
  const { left, top } = target.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** Asks `begin` what to do with each press. One that it gives `null` for is left to others, such as an orbit control. */
export function onPress(target: HTMLElement, begin: (at: Point2D, event: PointerEvent) => Drag | null, pinch?: Pinch) {
  const pointers = new Map<number, Point2D>();
  let press: { drag: Drag; from: Point2D; hasMoved: boolean } | null = null;

  const finish = (how: 'end' | 'tap' | 'cancel'): void => {
    const drag = press?.drag;
    press = null;
    drag?.[how]?.();
  };

  const down = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const at = placeOf(target, event);
    if (pointers.size > 0) finish('cancel');
    else {
      // A half-typed field commits now, while it still belongs to the point that is selected.
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
      const drag = begin(at, event);
      if (!drag) return;
      press = { drag, from: at, hasMoved: false };
    }
    event.preventDefault();
    pointers.set(event.pointerId, at);
    if (event.isTrusted) target.setPointerCapture(event.pointerId);
  };

  const move = (event: PointerEvent): void => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const to = placeOf(target, event);
    pointers.set(event.pointerId, to);
    if (press) {
      press.hasMoved ||= gap(press.from, to) > (event.pointerType === 'mouse' ? 2 : 6);
      if (press.hasMoved) press.drag.move?.(to, { x: to.x - press.from.x, y: to.y - press.from.y }, event);
    } else if (pointers.size === 2) {
      const [other] = [...pointers.values()].filter((point) => point !== to);
      pinch?.(Math.max(gap(to, other), 1) / Math.max(gap(last, other), 1), middle(last, other), middle(to, other));
    }
  };

  target.addEventListener('pointerdown', down, { capture: true });
  target.addEventListener('pointermove', move);
  target.addEventListener('pointerup', ({ pointerId }) => {
    if (pointers.delete(pointerId)) finish(press?.hasMoved ? 'end' : 'tap');
  });
  target.addEventListener('pointercancel', ({ pointerId }) => pointers.delete(pointerId) && finish('cancel'));
  // Some browsers would take the focus from the handle that has just been given it.
  target.addEventListener('mousedown', (event) => press && event.preventDefault());
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish('cancel'));
}
