/**
 * The `<qd3d-viewer>` element, and orbit and drag controls for any view. Importing this module defines the element.
 *
 * @module qd3d/viewer
 */
import { ViewerElement } from './viewer/element.js';

export { ViewerElement, type ViewerEventMap, type ViewerListening, type ViewerPick } from './viewer/element.js';
export { DragControl, type DragOptions } from './viewer/drag-control.js';
export { OrbitControl, type OrbitOptions } from './viewer/orbit-control.js';
export type { OpenedFile } from './io/opened-file.js';
export type { ViewerSource } from './viewer/source.js';

declare global {
  interface HTMLElementTagNameMap {
    'qd3d-viewer': ViewerElement;
  }
}

if (globalThis.customElements && !customElements.get('qd3d-viewer')) {
  customElements.define('qd3d-viewer', ViewerElement);
}
