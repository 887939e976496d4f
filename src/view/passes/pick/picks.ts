/** The three kinds of pick. Each creates its own pass, so a program that uses none bundles no picking code. */
import {
  checkBoolean,
  checkChoice,
  checkDirection,
  checkInteger,
  checkObject,
  checkPoint,
  checkPoint2D,
  checkRange,
} from '../../../base/check.js';
import type { Area, Point2D, Ray3D } from '../../../base/types.js';
import { addScaled, normalize } from '../../../math/vector.js';
import { checkInstance } from '../../../scene/object.js';
import type { Pass } from '../pass.js';
import { View } from '../../view.js';
import { HitList, type PickSort } from './hit-list.js';
import { PickObject, type PickData } from './pick-object.js';
import { PickPass } from './pick-pass.js';
import { rayVolume, windowVolume, type PickVolume, type PickTolerances } from './pick-volume.js';
import type { LeafType } from '../../../scene/leaf-type.js';

/**
 * The data of a {@link WindowPointPick}. The tolerances are in pixels, and are 3 by default.
 *
 * @category Picking
 */
export interface WindowPointPickData extends PickData, Partial<PickTolerances> {
  /** The position to pick at, in window pixels with y down. */
  point: Point2D;
}

/**
 * The data of a {@link WindowRectPick}. Its hits have no single depth, so they are never sorted.
 *
 * @category Picking
 */
export interface WindowRectPickData extends PickData {
  /** Any two opposite corners of the rectangle, in window pixels with y down. */
  rect: Area;
}

/**
 * The data of a {@link WorldRayPick}. The tolerances are in world units, and are 0 by default.
 *
 * @category Picking
 */
export interface WorldRayPickData extends PickData, Partial<PickTolerances> {
  /** The ray, in world space. Its direction may have any non-zero length. */
  ray: Ray3D;
}

/**
 * Any of the three picks.
 *
 * @category Picking
 */
export type AnyPick = WindowPointPick | WindowRectPick | WorldRayPick;

const NO_TOLERANCES: PickTolerances = { vertexTolerance: 0, edgeTolerance: 0 };

/** The minimum half-size of a rectangle in pixels, so that a click without a drag still hits a surface. */
const MIN_HALF_SIZE = 1e-3;

function parsePick(name: string, data: PickData, defaultSort: PickSort = 'nearToFar'): Required<PickData> {
  const { sort = defaultSort, maxHits = 0, accumulates = false } = checkObject(name, 'data', data);
  return {
    sort: checkChoice(name, 'sort', sort, ['none', 'nearToFar', 'farToNear'] as const),
    maxHits: checkInteger(name, 'maxHits', maxHits, 0),
    accumulates: checkBoolean(name, 'accumulates', accumulates),
  };
}

function parseTolerances(name: string, data: Partial<PickTolerances>, fallback: number): PickTolerances {
  return {
    vertexTolerance: checkRange(name, 'vertexTolerance', data.vertexTolerance ?? fallback, 0),
    edgeTolerance: checkRange(name, 'edgeTolerance', data.edgeTolerance ?? fallback, 0),
  };
}

/** Creates the pass of a pick. `volume` is `null` if the pick lies outside the pane, and then nothing is hit. */
function createPickPass(pick: AnyPick, view: View, volume: PickVolume | null): Pass {
  const { sort, maxHits, accumulates } = pick.data;
  if (!accumulates) pick.clearHits();
  if (!volume) return { kind: 'picking', enters: () => false, shape() {}, end: () => 'done' };
  const list = new HitList(volume.rectHalfSize ? 'none' : sort, maxHits, pick.rankedHits);
  return new PickPass(view, volume, list, () => (pick.rankedHits = list.finish()));
}

function parseWindowPoint(data: WindowPointPickData): Required<WindowPointPickData> {
  const name = 'WindowPointPick';
  return {
    ...parsePick(name, data),
    ...parseTolerances(name, data, 3),
    point: checkPoint2D(name, 'point', data.point),
  };
}

/**
 * Finds the shapes that are drawn at a point of the window.
 *
 * @example
 * const [hit] = view.pick(scene, new WindowPointPick({ point: { x: event.offsetX, y: event.offsetY } }));
 * @category Picking
 */
export class WindowPointPick extends PickObject<Required<WindowPointPickData>, WindowPointPickData> {
  /** Creates a pick at a window pixel. By default it keeps every hit, nearest first. */
  constructor(data: WindowPointPickData) {
    super(parseWindowPoint, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'WindowPointPick';
  }

  /** Returns the world ray under the point, as needed for dragging. It starts at hither and has a unit direction. */
  getRay(view: View): Ray3D {
    checkInstance('WindowPointPick', 'view', view, View, 'a View');
    const { origin, direction, near } = windowVolume(view.projection(), this.data.point, NO_TOLERANCES);
    return { origin: addScaled(origin, direction, near), direction: normalize(direction) };
  }

  /** @internal */
  createPass(view: View): Pass {
    const projection = view.projection();
    const { min, max } = projection.pane;
    const { x, y } = this.data.point;
    const isOutside = x < min.x || x > max.x || y < min.y || y > max.y;
    return createPickPass(this, view, isOutside ? null : windowVolume(projection, { x, y }, this.data));
  }
}

function parseWindowRect(data: WindowRectPickData): Required<WindowRectPickData> {
  const name = 'WindowRectPick';
  const common = parsePick(name, data, 'none');
  const { min, max } = checkObject(name, 'rect', data.rect);
  return { ...common, rect: { min: checkPoint2D(name, 'rect.min', min), max: checkPoint2D(name, 'rect.max', max) } };
}

/**
 * Finds every shape that intersects a rectangle of the window, including hidden shapes and back faces.
 *
 * @example
 * const selected = view.pick(scene, new WindowRectPick({ rect: { min: dragStart, max: dragEnd } }));
 * @category Picking
 */
export class WindowRectPick extends PickObject<Required<WindowRectPickData>, WindowRectPickData> {
  /** Creates a pick over a rectangle of window pixels. By default it keeps every hit. */
  constructor(data: WindowRectPickData) {
    super(parseWindowRect, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'WindowRectPick';
  }

  /** @internal */
  createPass(view: View): Pass {
    const projection = view.projection();
    const { min, max } = this.data.rect;
    const center = { x: 0, y: 0 };
    const rectHalfSize = { x: 0, y: 0 };
    for (const axis of ['x', 'y'] as const) {
      const low = Math.max(Math.min(min[axis], max[axis]), projection.pane.min[axis]);
      const high = Math.min(Math.max(min[axis], max[axis]), projection.pane.max[axis]);
      if (low > high) return createPickPass(this, view, null);
      center[axis] = (low + high) / 2;
      rectHalfSize[axis] = Math.max((high - low) / 2, MIN_HALF_SIZE);
    }
    return createPickPass(this, view, { ...windowVolume(projection, center, NO_TOLERANCES), rectHalfSize });
  }
}

function parseWorldRay(data: WorldRayPickData): Required<WorldRayPickData> {
  const name = 'WorldRayPick';
  const common = { ...parsePick(name, data), ...parseTolerances(name, data, 0) };
  const origin = checkPoint(name, 'ray.origin', checkObject(name, 'ray', data.ray).origin);
  return { ...common, ray: { origin, direction: checkDirection(name, 'ray.direction', data.ray.direction) } };
}

/**
 * Finds the shapes that a ray intersects. It needs no camera or draw context, and never hits markers.
 *
 * @example
 * const [ground] = view.pick(terrain, new WorldRayPick({ ray: { origin: feet, direction: { x: 0, y: -1, z: 0 } } }));
 * @category Picking
 */
export class WorldRayPick extends PickObject<Required<WorldRayPickData>, WorldRayPickData> {
  /** Creates a pick along a ray in world space. By default it keeps every hit, nearest first. */
  constructor(data: WorldRayPickData) {
    super(parseWorldRay, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'WorldRayPick';
  }

  /** @internal */
  createPass(view: View): Pass {
    return createPickPass(this, view, rayVolume(this.data.ray, this.data));
  }
}
