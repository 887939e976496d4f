/**
 * The `<qd3d-viewer>` element, which importing this defines, and an orbit control for any view.
 *
 * @module qd3d/viewer
 */
import { ViewerElement } from './viewer/element.js';

export { ViewerElement, type ViewerEventMap, type ViewerListening, type ViewerPick } from './viewer/element.js';
export { OrbitControl, type OrbitOptions } from './viewer/orbit-control.js';
export type { ViewerSource } from './viewer/source.js';

declare global {
  interface HTMLElementTagNameMap {
    'qd3d-viewer': ViewerElement;
  }
}

if (globalThis.customElements && !customElements.get('qd3d-viewer'))
  customElements.define('qd3d-viewer', ViewerElement);
