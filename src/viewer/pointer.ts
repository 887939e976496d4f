/** Finds where in an element a pointer is. Only the browser can undo every CSS transform, which `offsetX` does. */
import type { Point2D } from '../base/types.js';

const PROBE = 'qd3d-probe';

const offsetOf = ({ offsetX, offsetY }: MouseEvent): Point2D => ({ x: offsetX, y: offsetY });

/** Returns the offset that an event at a position in the window has, if its target is `element`. */
function offsetAt(element: HTMLElement, clientX: number, clientY: number): Point2D {
  const probe = new PointerEvent(PROBE, { clientX, clientY });
  let offset = offsetOf(probe);
  // An event in a shadow tree has its target only while it is being dispatched.
  element.addEventListener(PROBE, () => (offset = offsetOf(probe)), { once: true });
  element.dispatchEvent(probe);
  return offset;
}

/** Whether an element's offsets include its border, as WebKit's do. The offset of its centre shows that. */
function offsetsIncludeBorder(element: HTMLElement): boolean {
  const borders = element.clientLeft + element.clientTop;
  if (borders === 0) return false;
  const { left, top, width, height } = element.getBoundingClientRect();
  const { x, y } = offsetAt(element, left + width / 2, top + height / 2);
  return x + y > (element.offsetWidth + element.offsetHeight - borders) / 2;
}

/** Returns the position of an event in an element's content box, in the element's own CSS pixels. */
export function pointIn(element: HTMLElement, event: MouseEvent): Point2D {
  const { x, y } = event.target === element ? offsetOf(event) : offsetAt(element, event.clientX, event.clientY);
  const border = offsetsIncludeBorder(element) ? { x: element.clientLeft, y: element.clientTop } : { x: 0, y: 0 };
  const { paddingLeft, paddingTop } = getComputedStyle(element);
  return { x: x - border.x - parseFloat(paddingLeft), y: y - border.y - parseFloat(paddingTop) };
}
