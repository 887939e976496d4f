import { checkBox, checkCallback, checkPoint, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { BoundingBox, Matrix4, Point2D, Point3D } from '../base/types.js';
import { checkInstance, SharedObject } from '../scene/object.js';
import type { SceneVisitor, SubmitTarget } from '../scene/visitor.js';
import { DEFAULT_SETTINGS } from '../scene/styles/settings.js';
import { BoundsQuery, BoxBounds } from './passes/bounds/bounds-query.js';
import { ShapeCache } from './cache/shape-cache.js';
import { litSettings } from './defaults.js';
import { DrawContext } from './draw-context.js';
import { GroupBounds } from './cache/group-bounds.js';
import { RenderStateCache } from './traversal/render-state.js';
import type { Loop, LoopKind, Pass, ViewStatus } from './passes/pass.js';
import type { PickHit } from './passes/pick/hit-list.js';
import type { AnyPick } from './passes/pick/picks.js';
import { Projection } from './projection.js';
import { DrawListBuilder } from './passes/draw/draw-list-builder.js';
import { Rendering, type FrameStatistics } from './passes/draw/draw-pass.js';
import { State } from './traversal/state.js';
import { SubmitLoop } from './submit-loop.js';
import { Traversal } from './traversal/traversal.js';
import type { Content, ViewOptions, ViewStatistics } from './view-options.js';
import { ViewSetUp } from './view-set-up.js';
import { describeState, type ViewState } from './traversal/view-state.js';
import type { LeafType } from '../scene/leaf-type.js';

const NAME = 'View';

const NO_FRAME: FrameStatistics = {
  passes: 0,
  frameTime: 0,
  instances: 0,
  triangles: 0,
  segments: 0,
  culled: 0,
  drawCalls: 0,
  meshesBuilt: 0,
  uploadedBytes: 0,
};

/**
 * Takes what you submit, and draws it, picks from it or measures it. Every loop has the same form: start, submit
 * everything, end, and submit again for as long as the end says `retraverse`. The camera, lights and draw context
 * are read when a loop starts.
 *
 * @example
 * const view = new View({ drawContext: new CanvasDrawContext(canvas) });
 * view.startRendering();
 * do {
 *   view.submit(model);
 * } while (view.endRendering() === 'retraverse');
 */
export class View extends ViewSetUp implements SubmitTarget {
  /** @internal */
  readonly cache = new ShapeCache();
  /** @internal */
  readonly groupBounds = new GroupBounds(this.cache);
  readonly #loop = new SubmitLoop();
  #looks: RenderStateCache;
  #collector = new DrawListBuilder(this.cache.meshes, this.groupBounds);
  #drawContext: DrawContext | null = null;
  #projection: Projection | null = null;
  #lastFrame = NO_FRAME;
  #onIdle: ((view: View) => void) | null = null;
  #isDisposed = false;

  constructor(options: ViewOptions = {}) {
    super(options);
    this.#looks = new RenderStateCache(options.bare ? DEFAULT_SETTINGS : litSettings());
    this.drawContext = options.drawContext ?? null;
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'View';
  }

  get drawContext(): DrawContext | null {
    return this.#drawContext;
  }

  set drawContext(context: DrawContext | null) {
    if (context === this.#drawContext) return;
    if (context !== null) checkInstance(NAME, 'drawContext', context, DrawContext, 'a draw context or null');
    if (this.#loop.current) this.cancel();
    this.#releaseRenderer();
    this.#drawContext = context;
  }

  /** Called after every thousand shapes or so. It may call {@link View.cancel}. */
  get onIdle(): ((view: View) => void) | null {
    return this.#onIdle;
  }

  set onIdle(callback: ((view: View) => void) | null) {
    this.#onIdle = checkCallback(NAME, 'onIdle', callback);
  }

  /** What the last frame took, and what the view holds now. */
  get statistics(): ViewStatistics {
    const { buffers = 0, bufferBytes = 0 } = this.cache.meshes.renderer?.counts ?? {};
    return { ...this.#lastFrame, cacheBytes: this.cache.bytes, buffers, bufferBytes };
  }

  /** The kind of loop that is in progress, or `null`. */
  get loop(): LoopKind | null {
    return this.#loop.current?.kind ?? null;
  }

  get isCancelled(): boolean {
    return this.#loop.current?.isCancelled ?? false;
  }

  /** Starts a frame. */
  startRendering(): void {
    this.startPass(() => {
      const projection = this.projection();
      const { meshes } = this.cache;
      const draws = this.rendererType !== 'generic';
      return new Rendering({
        projection,
        meshes,
        collector: this.#collector,
        renderer: draws ? (meshes.renderer ??= (this.#drawContext as DrawContext).createRenderer()) : null,
        lights: this.lights,
        controller: this.detailController,
        isWireframe: this.rendererType === 'wireframe',
        cullsGroups: this.cullsGroups,
        finish: (statistics) => (this.#lastFrame = statistics),
      });
    });
  }

  /** Ends a pass. If it says `retraverse`, submit everything again and call it again. `error` means a lost GPU. */
  endRendering(): ViewStatus {
    return this.endLoop('rendering');
  }

  /** Draws a frame: the whole rendering loop in one call. */
  render(content: Content<View>): ViewStatus {
    return this.run(content, 'rendering', () => this.startRendering());
  }

  /** Starts a loop that looks for what `pick` touches. Its end leaves the result in `pick.hits`. */
  startPicking(pick: AnyPick): void {
    // Testing for the class would bundle picking with every view.
    if (!(pick instanceof SharedObject && 'createPass' in pick)) {
      fail('invalid-object', NAME, `pick is ${show(pick)}; it must be a pick, such as a WindowPointPick`);
    }
    this.startPass(() => pick.createPass(this));
  }

  endPicking(): ViewStatus {
    return this.endLoop('picking');
  }

  /** The hits of a pick on `content`: the whole picking loop in one call. */
  pick(content: Content<View>, pick: AnyPick): readonly PickHit[] {
    this.run(content, 'picking', () => this.startPicking(pick));
    return pick.hits;
  }

  /** Starts a loop that measures what is submitted. It needs no camera. Its end leaves the answer in `query.result`. */
  startBounds(query: BoundsQuery<unknown>): void {
    checkInstance(NAME, 'query', query, BoundsQuery, 'a BoxBounds or a SphereBounds');
    this.startPass(() => query.createPass());
    query.result = null;
  }

  endBounds(): ViewStatus {
    return this.endLoop('bounds');
  }

  /** The exact box round `content`, or what `query` asks for; `null` if it has no shapes. It is a whole bounds loop. */
  bounds(content: Content<View>): BoundingBox | null;
  bounds<Result>(content: Content<View>, query: BoundsQuery<Result>): Result | null;
  bounds(content: Content<View>, query: BoundsQuery<unknown> = new BoxBounds()): unknown {
    this.run(content, 'bounds', () => this.startBounds(query));
    return query.result;
  }

  /** Submits an object in retained mode. */
  submit(object: SharedObject): void {
    const loop = this.#loop.require(NAME, 'an object was submitted');
    loop.submit(checkInstance(NAME, 'the submitted object', object, SharedObject, 'a drawable object'));
  }

  /** Makes the loop in progress ignore further submissions. It must still be ended, and its end says `cancelled`. */
  cancel(): void {
    this.#loop.require(NAME, 'cancel was called').isCancelled = true;
  }

  /** What is in force at this point of a loop. */
  getState(): ViewState {
    return describeState(this.#state());
  }

  /** From world space to frustum space, where x and y run from −1 to 1, and z from 0 at hither to −1 at yon. */
  getWorldToFrustum(): Matrix4 {
    return this.projection().worldToFrustum;
  }

  /** From frustum space to window pixels, with y down. */
  getFrustumToWindow(): Matrix4 {
    return this.projection().frustumToWindow;
  }

  /**
   * The window pixel at which a point of the world shows, with y down. It may lie outside the pane. A point that is
   * level with a perspective camera, or behind it, gives `null`.
   *
   * @example
   * const pixel = view.worldToWindow(hit.point);
   */
  worldToWindow(point: Point3D): Point2D | null {
    return this.projection().worldToWindow(checkPoint(NAME, 'point', point));
  }

  /** Inside a loop: whether any of a box, under the current transform, may be in sight. */
  isBoxVisible(box: BoundingBox): boolean {
    return this.projection().seesBox(checkBox(NAME, 'box', box), this.#state().matrix, 0);
  }

  /** Frees the view's meshes and all that it holds on the GPU. It cannot be used afterwards. */
  dispose(): void {
    this.#loop.current = this.#loop.ended = this.#projection = null;
    this.#isDisposed = true;
    this.cache.clear();
    this.#releaseRenderer();
    this.#looks = new RenderStateCache(this.#looks.defaults);
    this.#collector = new DrawListBuilder(this.cache.meshes, this.groupBounds);
  }

  /** @internal */
  visitor(subject: string): SceneVisitor {
    return this.#loop.require(subject, 'data was submitted').visitor;
  }

  /**
   * The camera and the draw context: as they were when the loop in progress first asked, or else as they are now.
   * @internal
   */
  projection(): Projection {
    if (this.#projection && this.#loop.current) return this.#projection;
    if (!this.#drawContext) fail('no-draw-context', NAME, 'it has no draw context; set drawContext first');
    if (!this.camera) fail('no-camera', NAME, 'it has no camera; set camera first');
    return (this.#projection = new Projection(this.camera, this.#drawContext));
  }

  /**
   * The loop in progress, if it is a traversal.
   * @internal
   */
  get traversal(): Traversal | null {
    return this.#loop.current instanceof Traversal ? this.#loop.current : null;
  }

  /** @internal */
  startLoop(create: () => Loop): void {
    if (this.#isDisposed) fail('disposed', NAME, 'it has been disposed of; make a new one');
    this.#loop.start(() => {
      this.#projection = null;
      return create();
    });
  }

  /** @internal */
  startPass(create: () => Pass): void {
    const host = {
      cache: this.cache,
      initialState: () => new State(this.#looks.start()).apply(this.defaultAttributes.change),
      idle: () => this.onIdle?.(this),
    };
    this.startLoop(() => new Traversal(host, create()));
  }

  /** @internal */
  endLoop(kind: LoopKind): ViewStatus {
    const status = this.#loop.end(kind);
    if (status !== 'retraverse') this.cache.endLoop(this.cacheBudget, kind === 'rendering');
    return status;
  }

  /**
   * A whole loop over `content`, which is ended even if something throws.
   * @internal
   */
  run(content: Content<View>, kind: LoopKind, start: () => void): ViewStatus {
    const submit = (): void => {
      if (typeof content === 'function') content(this);
      else if (Array.isArray(content)) for (const object of content) this.submit(object);
      else this.submit(content as SharedObject);
    };
    return this.#loop.run(start, submit, () => this.endLoop(kind));
  }

  /** @internal */
  override references(): readonly SharedObject[] {
    return [this.#drawContext, this.camera, this.lights, this.defaultAttributes].filter((held) => held !== null);
  }

  /** @internal */
  copy(): never {
    fail('unsupported', NAME, `${show(this)} cannot be duplicated; make a new one`);
  }

  #state(): State {
    this.#loop.require(NAME, 'its state was asked for');
    return this.traversal?.state ?? fail('unsupported', NAME, 'a writing loop keeps no state');
  }

  #releaseRenderer(): void {
    this.cache.meshes.renderer?.dispose();
    this.cache.meshes.renderer = null;
  }
}
