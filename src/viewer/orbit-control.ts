import {
  checkCallback,
  checkFinite,
  checkKeys,
  checkObject,
  checkPoint,
  checkPoint2D,
  checkPositive,
  checkRange,
  show,
} from '../base/check.js';
import { fail } from '../base/errors.js';
import type { BoundingSphere, Point2D } from '../base/types.js';
import { clamp } from '../math/scalar.js';
import { length, scale, subtract } from '../math/vector.js';
import { OrthographicCamera, type AnyCamera, type CameraPlacement } from '../scene/cameras.js';
import { checkInstance } from '../scene/object.js';
import { frameScene, type FrameOptions } from '../view/passes/bounds/frame-scene.js';
import { SphereBounds } from '../view/passes/bounds/sphere-bounds.js';
import type { Content } from '../view/view-options.js';
import { View } from '../view/view.js';
import { distanceOf, dollied, offsetAt, rangeRound, shifted, turned } from './camera-moves.js';
import { Gestures } from './gestures.js';

const NAME = 'OrbitControl';

/** How far one may zoom in, and out, from where the camera started. */
const MAX_ZOOM = 1000;
const MIN_ZOOM = 1 / 100;

/** What an {@link OrbitControl} may be given. */
export interface OrbitOptions {
  /** Called after each move of the camera. Ask for a frame here. */
  onChange?: (() => void) | null;
  /** Called for a click or a tap that was not a drag, with a point that is ready for a `WindowPointPick`. */
  onTap?: ((point: Point2D) => void) | null;
}

/** Where a camera was before this control moved it. */
interface Home {
  readonly camera: AnyCamera;
  readonly data: object;
  /** The camera's after the last move. If it has changed since, the program has given the camera a new home. */
  editIndex: number;
  zoom: number;
}

/**
 * Lets people move a view's camera round its point of interest, with the mouse, fingers or keys. It works with all
 * three cameras, keeps their up vector up, and draws nothing itself. To have a press for yourself, say to drag a
 * handle, call `preventDefault` on its `pointerdown` in a capturing listener.
 *
 * @example
 * const orbit = new OrbitControl(view, canvas, { onChange: () => view.render(model) });
 * orbit.fit(model);
 */
export class OrbitControl {
  readonly view: View;
  /** While it is off, input is ignored. The methods still work. */
  enabled = true;
  /** See {@link OrbitOptions.onChange}. */
  onChange: (() => void) | null;
  /** See {@link OrbitOptions.onTap}. */
  onTap: ((point: Point2D) => void) | null;
  readonly #life = new AbortController();
  #bounds: BoundingSphere | null = null;
  #home: Home | null = null;

  /** `element` is the view's canvas, or one that covers it exactly. It is made able to take the keyboard's focus. */
  constructor(view: View, element: HTMLElement, options: OrbitOptions = {}) {
    this.view = checkInstance(NAME, 'view', view, View, 'a View');
    if (typeof element?.setPointerCapture !== 'function') {
      fail('invalid-value', NAME, `element is ${show(element)}; it must be an HTML element`);
    }
    checkKeys(NAME, 'options', options, ['onChange', 'onTap']);
    this.onChange = checkCallback(NAME, 'onChange', options.onChange ?? null);
    this.onTap = checkCallback(NAME, 'onTap', options.onTap ?? null);
    const { touchAction } = element.style;
    const hadTabIndex = element.hasAttribute('tabindex');
    element.style.touchAction = 'none';
    if (!hadTabIndex) element.tabIndex = 0;
    this.#life.signal.addEventListener('abort', () => {
      element.style.touchAction = touchAction;
      if (!hadTabIndex) element.removeAttribute('tabindex');
    });
    new Gestures(element, this, this.#life.signal);
  }

  /**
   * A sphere round the scene, which each move keeps between hither and yon. {@link OrbitControl.fit} sets it. With
   * `null`, hither and yon just follow the zoom.
   */
  get bounds(): BoundingSphere | null {
    return structuredClone(this.#bounds);
  }

  set bounds(sphere: BoundingSphere | null) {
    this.#bounds = sphere && {
      origin: checkPoint(NAME, 'bounds.origin', sphere.origin),
      radius: checkRange(NAME, 'bounds.radius', sphere.radius, 0),
    };
  }

  /** Carries the camera to its right by `azimuth`, and up by `elevation`, in radians. It stops short of the poles. */
  orbit(azimuth: number, elevation: number): void {
    checkFinite(NAME, 'azimuth', azimuth);
    checkFinite(NAME, 'elevation', elevation);
    this.#move(turned(this.#camera.data.placement, azimuth, elevation));
  }

  /** Slides the picture right by `x` and down by `y` window pixels, at the depth of the point of interest. */
  pan(x: number, y: number): void {
    const { placement } = this.#camera.data;
    const projection = this.view.projection();
    const [from, to] = [{ x: 0, y: 0 }, checkPoint2D(NAME, 'the offset', { x, y })].map((pixel) =>
      offsetAt(placement, projection, pixel),
    );
    this.#move(shifted(placement, subtract(from, to)));
  }

  /**
   * Makes the picture `factor` times as large, about a window pixel or else the point of interest. It goes no more
   * than 1,000 times in, and 100 times out, from where the camera started.
   */
  zoom(factor: number, about?: Point2D): void {
    const camera = this.#camera;
    let { placement } = camera.data;
    const { zoom } = this.#currentHome();
    // Nearer than this, rounding would put a camera that is far from the origin on its point of interest.
    const most = Math.max(1, (1e12 * distanceOf(placement)) / length(placement.pointOfInterest));
    const allowed = clamp(checkPositive(NAME, 'factor', factor), MIN_ZOOM / zoom, Math.min(MAX_ZOOM / zoom, most));
    if (about) {
      const offset = offsetAt(placement, this.view.projection(), checkPoint2D(NAME, 'about', about));
      placement = shifted(placement, scale(offset, 1 - 1 / allowed));
    }
    this.#move(camera instanceof OrthographicCamera ? placement : dollied(placement, allowed), allowed);
  }

  /**
   * Frames `content` as `frameScene` does, but by default so that it stays in sight from every side.
   *
   * @returns Whether there was anything to frame.
   */
  fit(content: Content<View>, options: FrameOptions = {}): boolean {
    const { fit = 'sphere' } = checkObject(NAME, 'options', options);
    if (!frameScene(this.view, content, { ...options, fit })) return false;
    this.#bounds = this.view.bounds(content, new SphereBounds({ method: 'approximate', drawnOnly: true }));
    this.#move(this.#camera.data.placement);
    return true;
  }

  /** Puts the camera back where the program, or {@link OrbitControl.fit}, last had it. */
  reset(): void {
    const home = this.#currentHome();
    (home.camera as OrthographicCamera).set(home.data);
    Object.assign(home, { editIndex: home.camera.editIndex, zoom: 1 });
    this.#move(home.camera.data.placement);
  }

  /** Stops listening, and leaves the element as it was found. */
  dispose(): void {
    this.#life.abort();
  }

  get #camera(): AnyCamera {
    return this.view.camera ?? fail('no-camera', NAME, 'the view has no camera; set camera first');
  }

  #currentHome(): Home {
    const camera = this.#camera;
    if (this.#home?.camera === camera && this.#home.editIndex === camera.editIndex) return this.#home;
    return (this.#home = { camera, data: camera.getData(), editIndex: camera.editIndex, zoom: 1 });
  }

  #move(placement: CameraPlacement, zoom = 1): void {
    const home = this.#currentHome();
    const { camera } = home;
    const isPerspective = !(camera instanceof OrthographicCamera);
    let { range } = camera.data;
    if (this.#bounds) range = rangeRound(placement, this.#bounds, isPerspective);
    else if (isPerspective && zoom !== 1) {
      const hither = range.hither / zoom;
      range = { hither, yon: Math.max(range.yon + distanceOf(placement) * (1 - zoom), 2 * hither) };
    }
    if (camera instanceof OrthographicCamera) {
      const { left, top, right, bottom } = camera.data;
      camera.set({ placement, range, left: left / zoom, top: top / zoom, right: right / zoom, bottom: bottom / zoom });
    } else camera.set({ placement, range });
    home.editIndex = camera.editIndex;
    home.zoom *= zoom;
    this.onChange?.();
  }
}
