/**
 * An orbit control for any view.
 *
 * @module qd3d/viewer
 */
export { OrbitControl, type OrbitOptions } from './viewer/orbit-control.js';
