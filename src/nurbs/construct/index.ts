/** The public functions that construct conics, and surfaces from curves. */
export {
  circularArc,
  conicArc,
  conicKind,
  ellipticalArc,
  fullCircle,
  type ArcAngles,
  type CircularArcOptions,
  type ConicKind,
  type EllipticalArcOptions,
  type FullCircleOptions,
  type Placement,
} from './conics.js';
export { coonsPatch } from './coons.js';
export { extrude, loft, ruledSurface, type LoftOptions } from './loft.js';
export {
  coneSurface,
  cylinderSurface,
  revolve,
  sphereSurface,
  torusSurface,
  type ConeOptions,
  type CylinderOptions,
  type RevolveOptions,
  type SphereOptions,
  type TorusOptions,
} from './revolve.js';
export { sweep, type SweepOptions } from './sweep.js';
