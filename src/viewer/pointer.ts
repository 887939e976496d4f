import type { Point2D } from '../base/types.js';

const PROBE = 'qd3d-probe';

/**
 * Returns the position of an event in an element's content box, in CSS pixels. It undoes every CSS transform of the
 * element and of its ancestors, which only the browser can do, and does for an event's `offsetX` and `offsetY`.
 */
export function pointIn(element: HTMLElement, event: MouseEvent): Point2D {
  const { paddingLeft, paddingTop } = getComputedStyle(element);
  const read = ({ offsetX, offsetY }: MouseEvent): Point2D => ({
    x: offsetX - parseFloat(paddingLeft),
    y: offsetY - parseFloat(paddingTop),
  });
  let point = read(event);
  if (event.target === element) return point;
  // The offsets are measured from an event's target, so the element needs an event of its own at the same position.
  const probe = new PointerEvent(PROBE, { clientX: event.clientX, clientY: event.clientY });
  element.addEventListener(PROBE, () => (point = read(probe)), { once: true });
  element.dispatchEvent(probe);
  return point;
}
