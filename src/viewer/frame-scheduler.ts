/**
 * A canvas counts as in sight within this many CSS pixels of the window. With more it is ready for a faster scroll, but
 * more canvases are drawn and keep their pixels.
 */
const SIGHT_MARGIN = 300;

/** Decides when a viewer's canvas is drawn: after a change, at most once in a frame, and only while it is in sight. */
export class FrameScheduler {
  readonly #canvas: HTMLCanvasElement;
  readonly #draw: (isComplete: boolean) => void;
  /** The window that shows the canvas. It changes when the canvas moves into an iframe or a pop-up. */
  #window: typeof window = window;
  #watching: AbortController | null = null;
  /** The id of the pending animation frame, or 0. */
  #frameRequest = 0;
  /** It is `null` until it has first been measured or observed. */
  #isInSight: boolean | null = null;

  /** @param draw - Draws a frame. If `isComplete` is set, it must not leave any meshing to later frames. */
  constructor(canvas: HTMLCanvasElement, draw: (isComplete: boolean) => void) {
    this.#canvas = canvas;
    this.#draw = draw;
  }

  /** Watches the canvas in the window that it is in now, and schedules a frame. */
  start(): void {
    this.stop();
    const canvas = this.#canvas;
    this.#window = canvas.ownerDocument.defaultView ?? window;
    this.#watching = new AbortController();
    const { signal } = this.#watching;
    const onIntersection = (entries: IntersectionObserverEntry[]): void =>
      this.#setInSight(entries[entries.length - 1].isIntersecting);
    for (const observer of [
      new this.#window.ResizeObserver(() => this.#drawIfInSight()),
      new this.#window.IntersectionObserver(onIntersection, { rootMargin: `${SIGHT_MARGIN}px` }),
    ]) {
      observer.observe(canvas);
      signal.addEventListener('abort', () => observer.disconnect());
    }
    // The pixel ratio changes when the page is zoomed, though the canvas may keep its size.
    this.#window.addEventListener('resize', this.request, { signal });
    this.#window.addEventListener('beforeprint', () => this.drawNow(true), { signal });
    canvas.addEventListener('webglcontextlost', this.request, { signal });
    canvas.addEventListener('webglcontextrestored', this.request, { signal });
    this.request();
  }

  /** Stops watching, and cancels any frame that was scheduled. */
  stop(): void {
    this.#cancelRequest();
    this.#watching?.abort();
    this.#isInSight = null;
  }

  /** Schedules a frame. Several calls before that frame result in only one. */
  readonly request = (): void => {
    this.#frameRequest ||= this.#window.requestAnimationFrame(() => this.#drawIfInSight());
  };

  /** Draws at once, even out of sight, and cancels any frame that was scheduled. */
  drawNow(isComplete = false): void {
    this.#cancelRequest();
    this.#draw(isComplete);
  }

  #cancelRequest(): void {
    this.#window.cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = 0;
  }

  #drawIfInSight(): void {
    // The intersection observer first reports after a frame has been painted, which is too late for that frame.
    if (this.#isInSight === null) {
      const { top, bottom } = this.#canvas.getBoundingClientRect();
      this.#isInSight = bottom > 0 && top < this.#window.innerHeight;
    }
    if (this.#isInSight) this.drawNow();
    else this.#cancelRequest();
  }

  #setInSight(isInSight: boolean): void {
    const wasInSight = this.#isInSight;
    this.#isInSight = isInSight;
    // An empty canvas takes no memory. The next frame sets the resolution again.
    if (!isInSight) this.#canvas.width = this.#canvas.height = 0;
    else if (!wasInSight) this.drawNow();
  }
}
