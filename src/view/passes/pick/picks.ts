/** The three kinds of pick. Each brings its own pass, so a program that makes none carries no picking code. */
import {
  checkBoolean,
  checkChoice,
  checkDirection,
  checkInteger,
  checkObject,
  checkPoint,
  checkPoint2D,
  checkRange,
  show,
} from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Area, Point2D, Ray3D } from '../../../base/types.js';
import { addScaled, normalize } from '../../../math/vector.js';
import { DataObject } from '../../../scene/data-object.js';
import type { Pass } from '../pass.js';
import type { View } from '../../view.js';
import { HitList, type PickHit, type PickSort, type RankedHit } from './hit-list.js';
import { Picking } from './pick-pass.js';
import { rayProbe, windowProbe, type PickVolume, type PickTolerances } from './pick-volume.js';
import type { LeafType } from '../../../scene/leaf-type.js';

/** What every pick has. */
export interface PickData {
  /** The default is `nearToFar`. Where distances tie, vertices come first, then edges, then faces. */
  sort?: PickSort;
  /** How many hits to keep, after sorting. With 0, the default, all are kept. */
  maxHits?: number;
  /** Whether a loop adds to the hits of earlier ones, as in QuickDraw 3D. By default it replaces them. */
  accumulates?: boolean;
}

/** What defines a {@link WindowPointPick}. The tolerances are in pixels, and are 3 by default. */
export interface WindowPointPickData extends PickData, Partial<PickTolerances> {
  /** In window pixels, with y down. */
  point: Point2D;
}

/** What defines a {@link WindowRectPick}. Its hits have no one depth, so they are never sorted. */
export interface WindowRectPickData extends PickData {
  /** In window pixels, with y down. Any two opposite corners will do. */
  rect: Area;
}

/** What defines a {@link WorldRayPick}. The tolerances are in world units, and are 0 by default. */
export interface WorldRayPickData extends PickData, Partial<PickTolerances> {
  /** Its direction may have any length but 0. */
  ray: Ray3D;
}

/** Any of the three picks. */
export type AnyPick = WindowPointPick | WindowRectPick | WorldRayPick;

const NO_TOLERANCES: PickTolerances = { vertexTolerance: 0, edgeTolerance: 0 };

/** The least half-side of a rectangle, in pixels, so that a click with no drag still finds a surface. */
const THINNEST = 1e-3;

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

/** A question to put to a scene with `view.pick`, and its answer. It may be changed with `set` and used again. */
export abstract class PickObject<Data extends Input & Required<PickData>, Input extends PickData> extends DataObject<
  Data,
  Input
> {
  #ranked: readonly RankedHit[] = [];
  #hits: readonly PickHit[] = [];

  /** What the last loop found: one hit for each shape, where it is nearest. */
  get hits(): readonly PickHit[] {
    return this.#hits;
  }

  clearHits(): this {
    this.#ranked = [];
    this.#hits = [];
    return this;
  }

  /** @internal */
  createPass(view: View): Pass {
    const probe = this.probe(view);
    const { sort, maxHits, accumulates } = this.data;
    if (!accumulates) this.clearHits();
    if (!probe) return { kind: 'picking', enters: () => false, shape() {}, end: () => 'done' };
    const list = new HitList(probe.half ? 'none' : sort, maxHits, this.#ranked);
    return new Picking(view, probe, list, () => {
      this.#ranked = list.finish();
      this.#hits = this.#ranked.map(({ hit }) => hit);
    });
  }

  /**
   * `null` if the pick lies outside the pane.
   * @internal
   */
  protected abstract probe(view: View): PickVolume | null;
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
 * Finds what is drawn at a point of the window.
 *
 * @example
 * const [hit] = view.pick(scene, new WindowPointPick({ point: { x: event.offsetX, y: event.offsetY } }));
 */
export class WindowPointPick extends PickObject<Required<WindowPointPickData>, WindowPointPickData> {
  constructor(data: WindowPointPickData) {
    super(parseWindowPoint, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'WindowPointPick';
  }

  /** The world ray that a view sees at the point, for dragging. It starts at hither, and its direction is a unit. */
  getRay(view: View): Ray3D {
    if (typeof view?.projection !== 'function') {
      fail('invalid-object', 'WindowPointPick', `view is ${show(view)}; it must be a View`);
    }
    const { origin, step, near } = windowProbe(view.projection(), this.data.point, NO_TOLERANCES);
    return { origin: addScaled(origin, step, near), direction: normalize(step) };
  }

  /** @internal */
  protected probe(view: View): PickVolume | null {
    const projection = view.projection();
    const { min, max } = projection.pane;
    const { x, y } = this.data.point;
    return x < min.x || x > max.x || y < min.y || y > max.y ? null : windowProbe(projection, { x, y }, this.data);
  }
}

function parseWindowRect(data: WindowRectPickData): Required<WindowRectPickData> {
  const name = 'WindowRectPick';
  const common = parsePick(name, data, 'none');
  const { min, max } = checkObject(name, 'rect', data.rect);
  return { ...common, rect: { min: checkPoint2D(name, 'rect.min', min), max: checkPoint2D(name, 'rect.max', max) } };
}

/**
 * Finds all that reaches into a rectangle of the window, whichever way it faces.
 *
 * @example
 * const selected = view.pick(scene, new WindowRectPick({ rect: { min: dragStart, max: dragEnd } }));
 */
export class WindowRectPick extends PickObject<Required<WindowRectPickData>, WindowRectPickData> {
  constructor(data: WindowRectPickData) {
    super(parseWindowRect, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'WindowRectPick';
  }

  /** @internal */
  protected probe(view: View): PickVolume | null {
    const projection = view.projection();
    const { min, max } = this.data.rect;
    const [center, half] = [0, 1].map(() => ({ x: 0, y: 0 }));
    for (const axis of ['x', 'y'] as const) {
      const low = Math.max(Math.min(min[axis], max[axis]), projection.pane.min[axis]);
      const high = Math.min(Math.max(min[axis], max[axis]), projection.pane.max[axis]);
      if (low > high) return null;
      center[axis] = (low + high) / 2;
      half[axis] = Math.max((high - low) / 2, THINNEST);
    }
    return { ...windowProbe(projection, center, NO_TOLERANCES), half };
  }
}

function parseWorldRay(data: WorldRayPickData): Required<WorldRayPickData> {
  const name = 'WorldRayPick';
  const common = { ...parsePick(name, data), ...parseTolerances(name, data, 0) };
  const origin = checkPoint(name, 'ray.origin', checkObject(name, 'ray', data.ray).origin);
  return { ...common, ray: { origin, direction: checkDirection(name, 'ray.direction', data.ray.direction) } };
}

/**
 * Finds what a ray meets. It needs no camera or draw context, and passes through markers.
 *
 * @example
 * const [ground] = view.pick(terrain, new WorldRayPick({ ray: { origin: feet, direction: { x: 0, y: -1, z: 0 } } }));
 */
export class WorldRayPick extends PickObject<Required<WorldRayPickData>, WorldRayPickData> {
  constructor(data: WorldRayPickData) {
    super(parseWorldRay, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'WorldRayPick';
  }

  /** @internal */
  protected probe(): PickVolume {
    return rayProbe(this.data.ray, this.data);
  }
}
