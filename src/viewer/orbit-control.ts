import {
  checkBoolean,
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
import { dollied, offsetAtPixel, orbited, orbitRadius, rangeAround, translated } from './camera-moves.js';
import { Gestures } from './gestures.js';

const NAME = 'OrbitControl';

/** The limits of the zoom, relative to the home view. Wider ones make it easier to lose sight of the model. */
const MAX_ZOOM = 1000;
const MIN_ZOOM = 1 / 100;

/**
 * The point of interest is at most this many orbit radii from the origin. If the camera came any closer to it, rounding
 * could make the two coincide.
 */
const MAX_OFFSET_IN_RADII = 1e12;

/**
 * The options of an {@link OrbitControl}.
 *
 * @category Controls
 */
export interface OrbitOptions {
  /** This is called after each move of the camera. Render or schedule a frame here. */
  onChange?: (() => void) | null;
  /** This is called for a click or a tap that was not a drag. The point is in window pixels, as picks need it. */
  onTap?: ((point: Point2D) => void) | null;
  /**
   * Whether the wheel and a vertical swipe scroll the page. The wheel then zooms only with Ctrl or ⌘ held down, and a
   * pinch still does. The default is `false`.
   */
  pageScroll?: boolean;
}

/** The state that a camera had before this control moved it, and to which `reset` returns it. */
interface Home {
  readonly camera: AnyCamera;
  /** Gives the camera that state again. */
  readonly restore: () => void;
  /** The camera's edit index after the last move. If it differs now, the program has set a new home. */
  editIndex: number;
  /** The product of the zoom factors since the camera left its home. */
  zoom: number;
}

/** Takes a snapshot of a camera, and returns a function that restores it. */
function saveCamera<Data>(camera: { getData(): Data; set(data: NoInfer<Data>): unknown }): () => void {
  const data = camera.getData();
  return () => void camera.set(data);
}

/**
 * Lets users orbit, pan and zoom a view's camera with the mouse, touch or the keyboard. It works with all three kinds
 * of camera, preserves the up vector, and draws nothing itself. To handle a press yourself, for example to drag a
 * handle, call `preventDefault` on its `pointerdown` in a capturing listener.
 *
 * @example
 * const orbit = new OrbitControl(view, canvas, { onChange: () => view.render(model) });
 * orbit.fit(model);
 * @category Controls
 */
export class OrbitControl {
  /** The view whose camera is moved. */
  readonly view: View;
  /** Whether user input moves the camera. The methods work either way. The default is `true`. */
  enabled = true;
  /** The function that is called after each move of the camera, or by default `null`. Render a frame in it. */
  onChange: (() => void) | null;
  /** The function that receives the window pixel of a click or a tap that was not a drag, or by default `null`. */
  onTap: ((point: Point2D) => void) | null;
  readonly #element: HTMLElement;
  readonly #listening = new AbortController();
  #pageScroll = false;
  #bounds: BoundingSphere | null = null;
  #home: Home | null = null;

  /** Starts listening to `element`, which is the view's canvas or covers it exactly, and makes it focusable. */
  constructor(view: View, element: HTMLElement, options: OrbitOptions = {}) {
    this.view = checkInstance(NAME, 'view', view, View, 'a View');
    if (typeof element?.setPointerCapture !== 'function') {
      fail('invalid-value', NAME, `element is ${show(element)}; it must be an HTML element`);
    }
    checkKeys(NAME, 'options', options, ['onChange', 'onTap', 'pageScroll']);
    this.onChange = checkCallback(NAME, 'onChange', options.onChange ?? null);
    this.onTap = checkCallback(NAME, 'onTap', options.onTap ?? null);
    const { touchAction } = element.style;
    const hadTabIndex = element.hasAttribute('tabindex');
    this.#element = element;
    this.pageScroll = options.pageScroll ?? false;
    if (!hadTabIndex) element.tabIndex = 0;
    this.#listening.signal.addEventListener('abort', () => {
      element.style.touchAction = touchAction;
      if (!hadTabIndex) element.removeAttribute('tabindex');
    });
    new Gestures(element, this, this.#listening.signal);
  }

  /** Whether the wheel and a vertical swipe scroll the page. See {@link OrbitOptions.pageScroll}. */
  get pageScroll(): boolean {
    return this.#pageScroll;
  }

  /** Leaves the wheel and vertical swipes to the page, or takes them back, and sets `touch-action` to match. */
  set pageScroll(isOn: boolean) {
    this.#pageScroll = checkBoolean(NAME, 'pageScroll', isOn);
    if (!this.#listening.signal.aborted) this.#element.style.touchAction = isOn ? 'pan-y' : 'none';
  }

  /**
   * A bounding sphere of the scene, which each move keeps between hither and yon. {@link OrbitControl.fit} sets it.
   * With `null`, the default, hither and yon only follow the zoom.
   */
  get bounds(): BoundingSphere | null {
    return structuredClone(this.#bounds);
  }

  /** Keeps a copy of this sphere, in world space, between hither and yon from the next move on. */
  set bounds(sphere: BoundingSphere | null) {
    this.#bounds = sphere && {
      origin: checkPoint(NAME, 'bounds.origin', sphere.origin),
      radius: checkRange(NAME, 'bounds.radius', sphere.radius, 0),
    };
  }

  /** Orbits the camera to its right by `azimuth`, and up by `elevation`, in radians. It stops short of the poles. */
  orbit(azimuth: number, elevation: number): void {
    checkFinite(NAME, 'azimuth', azimuth);
    checkFinite(NAME, 'elevation', elevation);
    this.#move(orbited(this.#camera.data.placement, azimuth, elevation));
  }

  /** Moves the picture right by `x` and down by `y` window pixels, at the depth of the point of interest. */
  pan(x: number, y: number): void {
    const { placement } = this.#camera.data;
    const projection = this.view.projection();
    const [from, to] = [{ x: 0, y: 0 }, checkPoint2D(NAME, 'the offset', { x, y })].map((pixel) =>
      offsetAtPixel(placement, projection, pixel),
    );
    this.#move(translated(placement, subtract(from, to)));
  }

  /**
   * Magnifies the picture by `factor`, about a window pixel or by default the point of interest. The total zoom is
   * limited to 1,000 times in and 100 times out from where the camera started.
   */
  zoom(factor: number, about?: Point2D): void {
    const camera = this.#camera;
    let { placement } = camera.data;
    const { zoom } = this.#currentHome();
    const precisionLimit = Math.max(
      1,
      (MAX_OFFSET_IN_RADII * orbitRadius(placement)) / length(placement.pointOfInterest),
    );
    const clampedFactor = clamp(
      checkPositive(NAME, 'factor', factor),
      MIN_ZOOM / zoom,
      Math.min(MAX_ZOOM / zoom, precisionLimit),
    );
    if (about) {
      const offset = offsetAtPixel(placement, this.view.projection(), checkPoint2D(NAME, 'about', about));
      placement = translated(placement, scale(offset, 1 - 1 / clampedFactor));
    }
    this.#move(camera instanceof OrthographicCamera ? placement : dollied(placement, clampedFactor), clampedFactor);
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

  /** Returns the camera to where the program, or {@link OrbitControl.fit}, last put it. */
  reset(): void {
    const home = this.#currentHome();
    home.restore();
    home.editIndex = home.camera.editIndex;
    home.zoom = 1;
    this.#move(home.camera.data.placement);
  }

  /** Removes the event listeners, and restores the element's `touch-action` and `tabindex`. */
  dispose(): void {
    this.#listening.abort();
  }

  get #camera(): AnyCamera {
    return this.view.camera ?? fail('no-camera', NAME, 'the view has no camera; set camera first');
  }

  /** Returns the camera's home. If the program has edited or replaced the camera, its state becomes the home. */
  #currentHome(): Home {
    const camera = this.#camera;
    if (this.#home?.camera === camera && this.#home.editIndex === camera.editIndex) return this.#home;
    this.#home = { camera, restore: saveCamera<AnyCamera['data']>(camera), editIndex: camera.editIndex, zoom: 1 };
    return this.#home;
  }

  /** Applies a placement, updates hither and yon, and zooms an orthographic camera by scaling its extent. */
  #move(placement: CameraPlacement, zoom = 1): void {
    const home = this.#currentHome();
    const { camera } = home;
    const isPerspective = !(camera instanceof OrthographicCamera);
    let { range } = camera.data;
    if (this.#bounds) range = rangeAround(placement, this.#bounds, isPerspective);
    else if (isPerspective && zoom !== 1) {
      const hither = range.hither / zoom;
      range = { hither, yon: Math.max(range.yon + orbitRadius(placement) * (1 - zoom), 2 * hither) };
    }
    if (camera instanceof OrthographicCamera) {
      const { left, top, right, bottom } = camera.data;
      camera.set({ placement, range, left: left / zoom, top: top / zoom, right: right / zoom, bottom: bottom / zoom });
    } else {
      camera.set({ placement, range });
    }
    home.editIndex = camera.editIndex;
    home.zoom *= zoom;
    this.onChange?.();
  }
}
