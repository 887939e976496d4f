export type { HitPath } from '../../traversal/hit-path.js';
export type { PickHit, PickSort } from './hit-list.js';
export { PickObject, type PickData } from './pick-object.js';
export {
  WindowPointPick,
  WindowRectPick,
  WorldRayPick,
  type AnyPick,
  type WindowPointPickData,
  type WindowRectPickData,
  type WorldRayPickData,
} from './picks.js';
export type { PickTolerances as Tolerances } from './pick-volume.js';
