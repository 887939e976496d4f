import type { OpenedFile } from '../io/opened-file.js';
import { fail, QD3DError } from '../base/errors.js';
import type { Point2D } from '../base/types.js';
import { DisplayGroup } from '../scene/groups/display-group.js';
import { LineWidthStyle } from '../scene/styles/styles.js';
import { SubdivisionStyle } from '../scene/styles/subdivision-style.js';
import type { PickHit } from '../view/passes/pick/hit-list.js';
import { WindowPointPick } from '../view/passes/pick/picks.js';
import type { View } from '../view/view.js';
import { Controls } from './controls.js';
import type { OrbitControl } from './orbit-control.js';
import { readSource, type ViewerSource } from './source.js';
import { Viewport } from './viewport.js';

const NAME = 'qd3d-viewer';
const KEYBOARD_HELP = 'Arrow keys orbit, with Shift they pan, plus and minus zoom, and Home resets.';

/** Curved shapes are tessellated to within this many pixels. Less is smoother, but takes more triangles. */
const SCREEN_TOLERANCE = 0.3;
/** The width of lines in CSS pixels, unless the file sets one. */
const LINE_WIDTH = 1.5;
/** The margin that `fit` leaves around the scene. See `FrameOptions.margin`. */
const FIT_MARGIN = 0.04;
/** An error message shows at most this many characters of a URL, since a data URL can be very long. */
const MAX_SHOWN_URL_LENGTH = 200;

/**
 * The detail of a `pick` event.
 *
 * @category Viewer element
 */
export interface ViewerPick {
  /** The nearest hit at the point, or `null` if there is only background. */
  readonly hit: PickHit | null;
  /** The point that was clicked, in CSS pixels from the top left of the picture. */
  readonly point: Point2D;
}

/**
 * The events of a {@link ViewerElement}. Only `pick` bubbles.
 *
 * @category Viewer element
 */
export interface ViewerEventMap {
  /** More bytes of a download have arrived. */
  progress: ProgressEvent;
  /** A file has been read, and is now displayed. */
  load: CustomEvent<OpenedFile>;
  /** A file could not be loaded or drawn, or the WebGL context is lost. The element shows the message too. */
  error: CustomEvent<Error>;
  /** The picture was clicked or tapped. */
  pick: CustomEvent<ViewerPick>;
}

/**
 * The type of a viewer's `addEventListener` and `removeEventListener`, which know the types of its events.
 *
 * @category Viewer element
 */
export type ViewerListening = (<Type extends keyof ViewerEventMap>(
  type: Type,
  listener: (event: ViewerEventMap[Type]) => void,
  options?: boolean | AddEventListenerOptions,
) => void) &
  HTMLElement['addEventListener'];

/** Names a source for an error message. */
function describeSource(source: ViewerSource): string {
  if (source instanceof File) return source.name;
  return typeof source === 'string' ? source.slice(0, MAX_SHOWN_URL_LENGTH) : 'the file';
}

const contextLostError = (): QD3DError =>
  new QD3DError('context-lost', `${NAME}: the browser has taken its WebGL context away, and has not restored it yet`);

/** Where there is no DOM, an empty class replaces `HTMLElement`, so that a server can import a page's modules. */
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

/**
 * The `<qd3d-viewer>` element, modelled on Apple's Viewer control. It shows a 3DMF, STEP or IGES file, and lets users orbit and pick
 * it. It draws only after a change and while it is in sight, with WebGL or else in software. When it leaves the page,
 * it cancels its download and frees its resources.
 *
 * @example
 * // <qd3d-viewer src="model.3dmf" alt="A teapot"></qd3d-viewer>
 * document.querySelector('qd3d-viewer')?.addEventListener('pick', ({ detail }) => console.log(detail.hit?.point));
 * @category Viewer element
 */
export class ViewerElement extends Base {
  /** @internal */
  static readonly observedAttributes = ['src', 'alt', 'page-scroll', 'shadow'];
  /** Adds a listener. {@link ViewerEventMap} lists the viewer's own events. */
  declare addEventListener: ViewerListening;
  /** Removes a listener. */
  declare removeEventListener: ViewerListening;
  /**
   * A function that submits more objects after the model, in each pass. They are neither picked nor framed. Call
   * {@link ViewerElement.redraw} when they change. The default is `null`.
   */
  declare overlay: ((view: View) => void) | null;
  readonly #controls = new Controls(this);
  #viewport: Viewport | null = null;
  /** Whether the browser has refused to give a canvas any kind of context. */
  #lacksCanvas = false;
  /** Whether the last frame could not be drawn because the WebGL context is lost. */
  #isContextLost = false;
  #file: OpenedFile | null = null;
  #scene = new DisplayGroup();
  #loading: AbortController | null = null;
  /** Whether `src` names a file that has not been loaded yet. */
  #isSrcPending = false;
  /** Why the scene has failed to draw. It is not drawn again until that is asked for, since that may be slow. */
  #drawError: QD3DError | null = null;

  /** Creates an empty viewer, as the tag and `document.createElement('qd3d-viewer')` do. */
  constructor() {
    super();
    // The page may have set `overlay` before the element was defined.
    this.overlay ??= null;
    this.#controls.fitButton.addEventListener('click', () => this.fit());
    // After a failed load the previous model is still displayed, and a press on it dismisses the message.
    this.#controls.root.addEventListener('pointerdown', () => {
      if (this.#file && this.#viewport && !this.#drawError && !this.#isContextLost) this.#controls.dismissError();
    });
  }

  /** The URL of the file. Setting it loads the file, once the element is on a page; `''` empties the viewer. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  /** Sets the `src` attribute, and so starts to load that file. */
  set src(address: string) {
    this.setAttribute('src', address);
  }

  /** A description of the model, for screen readers. */
  get alt(): string {
    return this.getAttribute('alt') ?? '';
  }

  /** Sets the `alt` attribute. */
  set alt(text: string) {
    this.setAttribute('alt', text);
  }

  /** Whether the wheel and a vertical swipe scroll the page. It reflects the `page-scroll` attribute. */
  get pageScroll(): boolean {
    return this.hasAttribute('page-scroll');
  }

  /** Adds or removes the `page-scroll` attribute, which is absent by default. */
  set pageScroll(isOn: boolean) {
    this.toggleAttribute('page-scroll', Boolean(isOn));
  }

  /** Whether the model casts a shadow on the ground, which `fit` puts under it. It reflects the `shadow` attribute. */
  get shadow(): boolean {
    return this.hasAttribute('shadow');
  }

  /** Adds or removes the `shadow` attribute, which is absent by default. */
  set shadow(isOn: boolean) {
    this.toggleAttribute('shadow', Boolean(isOn));
  }

  /** The file that is displayed, with its warnings, or `null`. */
  get file(): OpenedFile | null {
    return this.#file;
  }

  /** The group that is drawn. Each file gets a new one. After changing it, call {@link ViewerElement.redraw}. */
  get scene(): DisplayGroup {
    return this.#scene;
  }

  /** The view, while the element is on a page. */
  get view(): View | null {
    return this.#viewport?.view ?? null;
  }

  /** The orbit control, while there is a view. */
  get orbit(): OrbitControl | null {
    return this.#viewport?.orbit ?? null;
  }

  /**
   * Loads and shows a file. If that fails, the previous model stays, and an error message is shown over it.
   *
   * @returns The file, or `null` if there was an `error` event or if a later load or a removal cancelled this one.
   * @example
   * const opened = await viewer.load(file);
   * console.log(opened?.warnings);
   */
  async load(source: ViewerSource): Promise<OpenedFile | null> {
    this.#stopLoading();
    this.#isSrcPending = source !== '' && source === this.src;
    const loading = (this.#loading = new AbortController());
    const onProgress = (loaded: number, total: number): void => {
      if (loading.signal.aborted) return;
      this.#controls.showProgress(loaded, total);
      this.dispatchEvent(new ProgressEvent('progress', { loaded, total, lengthComputable: total > 0 }));
    };
    this.ariaBusy = 'true';
    this.#controls.showProgress(0, 0);
    const onRead = (fraction: number): void => {
      if (!loading.signal.aborted) this.#controls.showProgress(fraction, 1, 'Reading…');
    };
    const result = await readSource(source, loading.signal, onProgress, onRead).catch((error: Error) => error);
    if (loading.signal.aborted) return null;
    this.#stopLoading();
    this.#isSrcPending = false;
    if (result instanceof Error) {
      this.#reportError(`Could not open ${describeSource(source)}`, result);
      return null;
    }
    this.#setFile(result);
    this.dispatchEvent(new CustomEvent('load', { detail: result }));
    return result;
  }

  /** Moves the camera so that the whole scene is in sight, without changing the viewing direction. */
  fit(): void {
    this.#drawError = null;
    this.#placeGround();
    this.#withViewport(({ orbit }) => {
      const hasShapes = orbit.fit(this.#scene, { margin: FIT_MARGIN });
      this.#controls.fitButton.hidden = !hasShapes;
      if (!this.#loading)
        this.#controls.showMessage(hasShapes || !this.#file ? '' : 'This file has no shapes to show.');
    });
  }

  /** Schedules a frame. Several calls before that frame result in only one. */
  redraw(): void {
    if (this.#drawError && !this.#loading) this.#controls.showMessage();
    this.#drawError = null;
    this.#viewport?.frames.request();
  }

  /**
   * Returns the picture as a PNG, in device pixels. The background is transparent unless the file gives a colour.
   *
   * @throws The reason, if the picture cannot be drawn: `context-lost`, for example.
   */
  async toBlob(): Promise<Blob> {
    const viewport = this.#viewport ?? fail('no-draw-context', NAME, 'it has no picture; it must be on a page');
    viewport.frames.drawNow(true);
    if (this.#isContextLost) throw contextLostError();
    if (this.#drawError) throw this.#drawError;
    const blob = await new Promise<Blob | null>((resolve) => viewport.canvas.toBlob(resolve));
    return blob ?? fail('degenerate', NAME, 'its picture is empty; it must have a width and a height');
  }

  /** @internal */
  connectedCallback(): void {
    // A property that the page set before the element was defined shadows its accessor, so it is set again.
    for (const name of ['src', 'alt', 'pageScroll', 'shadow'] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    if (!this.isConnected) return;
    this.#controls.adoptStyles();
    if (!this.#viewport) this.#openViewport();
    this.#viewport?.frames.start();
    if (this.#isSrcPending && !this.#loading) void this.load(this.src);
  }

  /** @internal */
  disconnectedCallback(): void {
    // A move within the page is a removal and an insertion in one task. Waiting lets it keep its resources.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#stopLoading();
      this.#viewport?.dispose();
      this.#viewport = null;
    });
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    if (name === 'shadow') return this.#placeGround();
    if (name !== 'src') return this.#applyAttributes();
    this.#stopLoading();
    this.#isSrcPending = this.src !== '';
    if (!this.#isSrcPending) this.#setFile(null);
    else if (this.isConnected) void this.load(this.src);
  }

  #openViewport(): void {
    try {
      this.#viewport = new Viewport(
        (isComplete) => this.#draw(isComplete),
        (point) => this.#pick(point),
      );
      this.#lacksCanvas = false;
    } catch (error) {
      if (!(error instanceof QD3DError)) throw error;
      this.#lacksCanvas = true;
      this.#showCanvasError();
      // The event is deferred, so that it reaches a listener that is added just after the element is inserted.
      queueMicrotask(() => this.dispatchEvent(new CustomEvent('error', { detail: error })));
      return;
    }
    this.#controls.root.prepend(this.#viewport.canvas);
    this.#applyAttributes();
    this.#resetView();
  }

  #applyAttributes(): void {
    if (!this.#viewport) return;
    this.#viewport.canvas.ariaLabel = `${this.alt || 'A 3D model'}. ${KEYBOARD_HELP}`;
    this.#viewport.orbit.pageScroll = this.pageScroll;
  }

  #placeGround(): void {
    this.#withViewport((viewport) => viewport.placeGround(this.shadow ? this.#scene : null));
  }

  #stopLoading(): void {
    if (!this.#loading) return;
    this.#loading.abort();
    this.#loading = null;
    this.ariaBusy = null;
    this.#controls.showMessage();
  }

  #setFile(file: OpenedFile | null): void {
    this.#file = file;
    this.#scene = new DisplayGroup(file?.objects);
    this.#resetView();
    this.#showCanvasError();
  }

  /** Applies the file's view hints, and frames the scene. */
  #resetView(): void {
    this.#drawError = null;
    this.#isContextLost = false;
    this.#withViewport((viewport) => viewport.applyViewHints(this.#scene, this.#file?.viewHints?.data ?? {}));
    if (!this.#drawError) this.fit();
  }

  #showCanvasError(): void {
    if (!this.#lacksCanvas) return;
    this.#controls.showMessage('This viewer needs WebGL or a 2D canvas, and this browser offers neither.', true);
  }

  readonly #submitScene = (view: View): void => {
    SubdivisionStyle.submit({ method: 'screenTolerance', c1: SCREEN_TOLERANCE }, view);
    LineWidthStyle.submit(LINE_WIDTH, view);
    view.submit(this.#scene);
  };

  #draw(isComplete: boolean): void {
    const submit = (view: View): void => {
      this.#viewport?.ground?.submit(view);
      this.#submitScene(view);
      this.overlay?.(view);
    };
    this.#withViewport(({ view, frames }) => {
      const wasLost = this.#isContextLost;
      const { meshingBudget } = view;
      if (isComplete) view.meshingBudget = null;
      try {
        this.#isContextLost = view.render(this.#drawError ? [] : submit) === 'error';
      } finally {
        view.meshingBudget = meshingBudget;
      }
      if (view.statistics.pendingMeshes > 0 && !this.#isContextLost) frames.request();
      if (this.#isContextLost && !wasLost) this.#reportError('Could not draw the model', contextLostError());
      else if (wasLost && !this.#isContextLost && !this.#drawError) this.#controls.dismissError();
    });
  }

  #pick(point: Point2D): void {
    if (this.#drawError) return;
    this.#withViewport(({ view }) => {
      const [hit = null] = view.pick(this.#submitScene, new WindowPointPick({ point, maxHits: 1 }));
      this.dispatchEvent(new CustomEvent('pick', { detail: { hit, point }, bubbles: true, composed: true }));
    });
  }

  /**
   * Runs `work` if there is a viewport. A `QD3DError` means that the library refuses the scene, and is shown to the
   * user. Any other error is a bug in a program, and is rethrown.
   */
  #withViewport(work: (viewport: Viewport) => void): void {
    try {
      if (this.#viewport) work(this.#viewport);
    } catch (error) {
      if (!(error instanceof QD3DError)) throw error;
      // One more frame clears the canvas. If that one fails too, there must not be another.
      if (!this.#drawError) this.#viewport?.frames.request();
      this.#drawError = error;
      this.#reportError('Could not draw the model', error);
    }
  }

  #reportError(summary: string, error: Error): void {
    this.#controls.showMessage(`${summary}: ${error.message.replace(/^(qd3d-viewer|3DMF|STEP|IGES): /, '')}`, true);
    this.dispatchEvent(new CustomEvent('error', { detail: error }));
  }
}
