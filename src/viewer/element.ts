import type { Metafile } from '../io/3dmf/read/read.js';
import { fail, QD3DError } from '../base/errors.js';
import type { Point2D } from '../base/types.js';
import { DisplayGroup } from '../scene/groups/display-group.js';
import { LineWidthStyle } from '../scene/styles/styles.js';
import { SubdivisionStyle } from '../scene/styles/subdivision-style.js';
import type { PickHit } from '../view/passes/pick/hit-list.js';
import { WindowPointPick } from '../view/passes/pick/picks.js';
import type { View } from '../view/view.js';
import { Chrome } from './chrome.js';
import type { OrbitControl } from './orbit-control.js';
import { Screen } from './screen.js';
import { readSource, type ViewerSource } from './source.js';

const NAME = 'qd3d-viewer';
const KEYS = 'Arrow keys orbit, with Shift they pan, plus and minus zoom, and Home resets.';

/** What a `pick` event tells. */
export interface ViewerPick {
  /** The nearest thing at the point, or `null` for the background. */
  readonly hit: PickHit | null;
  /** In CSS pixels from the top left of the picture. */
  readonly point: Point2D;
}

/** The events of a {@link ViewerElement}. Only `pick` bubbles. */
export interface ViewerEventMap {
  /** More of a download has come. */
  progress: ProgressEvent;
  /** A file has been read, and is the one on show. */
  load: CustomEvent<Metafile>;
  /** A file could not be loaded or drawn, or there is no WebGL. The element shows the message too. */
  error: CustomEvent<Error>;
  /** The picture was clicked or tapped. */
  pick: CustomEvent<ViewerPick>;
}

/** `addEventListener` or `removeEventListener`, with the types of a viewer's events. */
export type ViewerListening = (<Type extends keyof ViewerEventMap>(
  type: Type,
  listener: (event: ViewerEventMap[Type]) => void,
  options?: boolean | AddEventListenerOptions,
) => void) &
  HTMLElement['addEventListener'];

/** Stands in where there is no DOM, so that a server can import a page's modules. */
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

/**
 * The `<qd3d-viewer>` element, heir of Apple's Viewer control: it shows a 3DMF file, and lets people orbit and pick
 * it. It draws only after a change, and gives up its download, meshes and WebGL context when it leaves the page.
 *
 * @example
 * // <qd3d-viewer src="model.3dmf" alt="A teapot"></qd3d-viewer>
 * document.querySelector('qd3d-viewer')?.addEventListener('pick', ({ detail }) => console.log(detail.hit?.point));
 */
export class ViewerElement extends Base {
  /** @internal */
  static readonly observedAttributes = ['src', 'alt'];
  declare addEventListener: ViewerListening;
  declare removeEventListener: ViewerListening;
  /** Submits more after the model, in each pass. It is not picked or framed. Call `redraw` when it changes. */
  declare overlay: ((view: View) => void) | null;
  readonly #chrome = new Chrome(this);
  #screen: Screen | null = null;
  #screenError: Error | null = null;
  #file: Metafile | null = null;
  #scene = new DisplayGroup();
  #loading: AbortController | null = null;
  /** Whether `src` names a file that has yet to arrive. */
  #isSrcDue = false;
  /** Whether the scene has failed to draw. It is not tried again until asked for, since a try may take long. */
  #hasFailed = false;

  constructor() {
    super();
    // It may have been set before the element was defined.
    this.overlay ??= null;
    this.#chrome.button.addEventListener('click', () => this.fit());
    // The message of a failed load gets out of the way of the model that stayed.
    this.#chrome.root.addEventListener('pointerdown', () => {
      if (this.#file && this.#screen && !this.#hasFailed) this.#chrome.dismissError();
    });
  }

  /** The address of the file. Setting it loads the file, once the element is on a page; `''` empties the viewer. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(address: string) {
    this.setAttribute('src', address);
  }

  /** What the model is, for those who cannot see it. */
  get alt(): string {
    return this.getAttribute('alt') ?? '';
  }

  set alt(text: string) {
    this.setAttribute('alt', text);
  }

  /** The file on show, with its warnings, or `null`. */
  get file(): Metafile | null {
    return this.#file;
  }

  /** What is drawn: a new group of each file's objects. After changing it, call {@link ViewerElement.redraw}. */
  get scene(): DisplayGroup {
    return this.#scene;
  }

  /** The view, while the element is on a page and has WebGL. */
  get view(): View | null {
    return this.#screen?.view ?? null;
  }

  /** The orbit control, while there is a view. */
  get orbit(): OrbitControl | null {
    return this.#screen?.orbit ?? null;
  }

  /**
   * Loads and shows a file. If that fails, the model before it stays, under a message.
   *
   * @returns The file; or `null` after an `error` event, or if a later load or the element's removal overtook it.
   */
  async load(source: ViewerSource): Promise<Metafile | null> {
    this.#stopLoading();
    this.#isSrcDue = source !== '' && source === this.src;
    const loading = (this.#loading = new AbortController());
    const onProgress = (loaded: number, total: number): void => {
      if (loading.signal.aborted) return;
      this.#chrome.showProgress(loaded, total);
      this.dispatchEvent(new ProgressEvent('progress', { loaded, total, lengthComputable: total > 0 }));
    };
    this.ariaBusy = 'true';
    this.#chrome.showProgress(0, 0);
    const result = await readSource(source, loading.signal, onProgress).catch((error: Error) => error);
    if (loading.signal.aborted) return null;
    this.#stopLoading();
    this.#isSrcDue = false;
    if (result instanceof Error) {
      const name =
        source instanceof File ? source.name : typeof source === 'string' ? source.slice(0, 200) : 'the file';
      this.#report(`Could not open ${name}`, result);
      return null;
    }
    this.#show(result);
    this.dispatchEvent(new CustomEvent('load', { detail: result }));
    return result;
  }

  /** Brings the whole scene into sight, from the side that the camera is on. */
  fit(): void {
    this.#hasFailed = false;
    this.#attempt(({ orbit }) => {
      const hasShapes = orbit.fit(this.#scene, { margin: 0.04 });
      this.#chrome.button.hidden = !hasShapes;
      if (!this.#loading) this.#chrome.say(hasShapes || !this.#file ? '' : 'This file has no shapes to show.');
    });
  }

  /** Asks for a frame. Any number of calls before it give one. */
  redraw(): void {
    if (this.#hasFailed && !this.#loading) this.#chrome.say();
    this.#hasFailed = false;
    this.#screen?.redraw();
  }

  /** The picture as a PNG file, in device pixels. The background is clear, unless the file gives a colour. */
  async toBlob(): Promise<Blob> {
    const screen = this.#screen ?? fail('no-draw-context', NAME, 'it has no picture; it must be on a page, with WebGL');
    screen.drawNow();
    const blob = await new Promise<Blob | null>((resolve) => screen.canvas.toBlob(resolve));
    return blob ?? fail('degenerate', NAME, 'its picture is empty; it must have a width and a height');
  }

  /** @internal */
  connectedCallback(): void {
    // A value that was set before the element was defined hides its accessor.
    for (const name of ['src', 'alt'] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      this[name] = value;
    }
    if (!this.isConnected || this.#screen) return;
    this.#openScreen();
    if (this.#isSrcDue && !this.#loading) void this.load(this.src);
  }

  /** @internal */
  disconnectedCallback(): void {
    // A move within the page is a removal and an insertion in one task, and keeps everything.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#stopLoading();
      this.#screen?.dispose();
      this.#screen = null;
    });
  }

  /** @internal */
  attributeChangedCallback(name: string): void {
    if (name === 'alt') return this.#label();
    this.#stopLoading();
    this.#isSrcDue = this.src !== '';
    if (!this.#isSrcDue) this.#show(null);
    else if (this.isConnected) void this.load(this.src);
  }

  #openScreen(): void {
    try {
      this.#screen = new Screen(
        () => this.#draw(),
        (point) => this.#pick(point),
      );
      this.#screenError = null;
    } catch (error) {
      if (!(error instanceof QD3DError)) throw error;
      this.#screenError = error;
      this.#sayWhyBlank();
      // Later, so that a listener that is added straight after the element hears it.
      queueMicrotask(() => this.dispatchEvent(new CustomEvent('error', { detail: error })));
      return;
    }
    this.#chrome.root.prepend(this.#screen.canvas);
    this.#label();
    this.#present();
  }

  #label(): void {
    if (this.#screen) this.#screen.canvas.ariaLabel = `${this.alt || 'A 3D model'}. ${KEYS}`;
  }

  #stopLoading(): void {
    if (!this.#loading) return;
    this.#loading.abort();
    this.#loading = this.ariaBusy = null;
    this.#chrome.say();
  }

  #show(file: Metafile | null): void {
    this.#file = file;
    this.#scene = new DisplayGroup(file?.objects);
    this.#present();
    this.#sayWhyBlank();
  }

  #present(): void {
    this.#hasFailed = false;
    this.#attempt((screen) => screen.adopt(this.#scene, this.#file?.viewHints?.data ?? {}));
    if (!this.#hasFailed) this.fit();
  }

  #sayWhyBlank(): void {
    if (this.#screenError) this.#chrome.say('This viewer needs WebGL, which this browser does not offer.', true);
  }

  readonly #submitScene = (view: View): void => {
    SubdivisionStyle.submit({ method: 'screenTolerance', c1: 0.3 }, view);
    LineWidthStyle.submit(1.5, view);
    view.submit(this.#scene);
  };

  #draw(): void {
    const submit = (view: View): void => {
      this.#submitScene(view);
      this.overlay?.(view);
    };
    this.#attempt(({ view }) => view.render(this.#hasFailed ? [] : submit));
  }

  #pick(point: Point2D): void {
    if (this.#hasFailed) return;
    this.#attempt(({ view }) => {
      const [hit = null] = view.pick(this.#submitScene, new WindowPointPick({ point, maxHits: 1 }));
      this.dispatchEvent(new CustomEvent('pick', { detail: { hit, point }, bubbles: true, composed: true }));
    });
  }

  /** What the library refuses in a scene is the file's fault, and is shown. Anything else is a program's, and thrown. */
  #attempt(work: (screen: Screen) => void): void {
    try {
      if (this.#screen) work(this.#screen);
    } catch (error) {
      if (!(error instanceof QD3DError)) throw error;
      this.#hasFailed = true;
      this.#screen?.redraw();
      this.#report('Could not draw the model', error);
    }
  }

  #report(what: string, error: Error): void {
    this.#chrome.say(`${what}: ${error.message.replace(/^(qd3d-viewer|3DMF): /, '')}`, true);
    this.dispatchEvent(new CustomEvent('error', { detail: error }));
  }
}
