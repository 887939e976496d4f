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
import { RenderStateCache } from './traversal/render-state.js';
import type { Loop, LoopKind, Pass, ViewStatus } from './passes/pass.js';
import type { PickHit } from './passes/pick/hit-list.js';
import { PickObject } from './passes/pick/pick-object.js';
import type { AnyPick } from './passes/pick/picks.js';
import type { Projection } from './projection.js';
import { ProjectionCache } from './projection-cache.js';
import { DrawListBuilder } from './passes/draw/draw-list-builder.js';
import { DrawPass, type FrameStatistics } from './passes/draw/draw-pass.js';
import { TreeDrawer } from './passes/draw/tree-drawer.js';
import { TreeCache } from './scene-tree/tree-cache.js';
import { State } from './traversal/state.js';
import { SubmitLoop } from './submit-loop.js';
import { Traversal } from './traversal/traversal.js';
import type { Content, ViewOptions, ViewStatistics } from './view-options.js';
import { ViewSetUp } from './view-set-up.js';
import { describeState, type ViewState } from './traversal/view-state.js';
import type { LeafType } from '../scene/leaf-type.js';

const NAME = 'View';

const EMPTY_STATISTICS: FrameStatistics = {
  passes: 0,
  frameTime: 0,
  instances: 0,
  triangles: 0,
  segments: 0,
  culled: 0,
  drawCalls: 0,
  meshesBuilt: 0,
  pendingMeshes: 0,
  uploadedBytes: 0,
};

/**
 * Draws, picks or measures the objects and data that you submit. Every loop has the same form: start, submit
 * everything, end, and submit again for as long as the end call returns `retraverse`. The camera, lights and draw
 * context are read when a loop starts.
 *
 * @example
 * const view = new View({ drawContext: new CanvasDrawContext(canvas) });
 * view.startRendering();
 * do {
 *   view.submit(model);
 * } while (view.endRendering() === 'retraverse');
 * @category Views
 */
export class View extends ViewSetUp implements SubmitTarget {
  /** @internal */
  readonly cache = new ShapeCache();
  #trees = new TreeCache(this.cache);
  readonly #loop = new SubmitLoop();
  #renderStates: RenderStateCache;
  #drawListBuilder = new DrawListBuilder(this.cache);
  #treeDrawer = new TreeDrawer(this.#drawListBuilder);
  #drawContext: DrawContext | null = null;
  readonly #projections = new ProjectionCache();
  /** The projection of the loop in progress, once it has been needed. */
  #projection: Projection | null = null;
  #lastFrame = EMPTY_STATISTICS;
  #onIdle: ((view: View) => void) | null = null;
  #isDisposed = false;

  /** Creates a view. Unless it is `bare`, it has a camera and lights, and needs only a draw context to render. */
  constructor(options: ViewOptions = {}) {
    super(options);
    this.#renderStates = new RenderStateCache(options.bare ? DEFAULT_SETTINGS : litSettings());
    this.drawContext = options.drawContext ?? null;
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'View';
  }

  /** The target to draw to, which rendering and window picks need. The default is `null`. */
  get drawContext(): DrawContext | null {
    return this.#drawContext;
  }

  /** Draws to another target. This cancels a loop in progress, and frees the view's GPU resources. */
  set drawContext(context: DrawContext | null) {
    if (context === this.#drawContext) return;
    if (context !== null) checkInstance(NAME, 'drawContext', context, DrawContext, 'a draw context or null');
    if (this.#loop.current) this.cancel();
    this.#releaseRenderer();
    this.#drawContext = context;
  }

  /** A callback that is called after about every thousand shapes. It may call {@link View.cancel}. */
  get onIdle(): ((view: View) => void) | null {
    return this.#onIdle;
  }

  /** Sets the callback. `null`, the default, removes it. */
  set onIdle(callback: ((view: View) => void) | null) {
    this.#onIdle = checkCallback(NAME, 'onIdle', callback);
  }

  /** The cost of the last frame, and the memory that the view uses now. */
  get statistics(): ViewStatistics {
    const { buffers = 0, bufferBytes = 0 } = this.cache.meshes.renderer?.counts ?? {};
    const { streams, soups } = this.#drawListBuilder;
    return {
      ...this.#lastFrame,
      cacheBytes: this.cache.bytes + streams.byteLength + (soups?.byteLength ?? 0),
      buffers,
      bufferBytes,
    };
  }

  /** The kind of loop that is in progress, or `null`. */
  get loop(): LoopKind | null {
    return this.#loop.current?.kind ?? null;
  }

  /** Whether the loop in progress has been cancelled. */
  get isCancelled(): boolean {
    return this.#loop.current?.isCancelled ?? false;
  }

  /** Starts a rendering loop, which draws one frame. */
  startRendering(): void {
    this.startPass(() => {
      const isWireframe = this.rendererType === 'wireframe';
      const projection = this.projection(this.shadows && !isWireframe);
      const { meshes } = this.cache;
      const hasRenderer = this.rendererType !== 'generic';
      return new DrawPass({
        projection,
        meshes,
        builder: this.#drawListBuilder,
        treeDrawer: this.#treeDrawer,
        renderer: hasRenderer ? (meshes.renderer ??= (this.#drawContext as DrawContext).createRenderer()) : null,
        controller: this.detailController,
        meshingBudget: this.meshingBudget,
        isWireframe,
        cullsGroups: this.cullsGroups,
        onFrameEnd: (statistics) => (this.#lastFrame = statistics),
      });
    });
  }

  /**
   * Ends a pass of a rendering loop. If it returns `retraverse`, submit everything again and call it again. `error`
   * means that the WebGL context is lost.
   */
  endRendering(): ViewStatus {
    return this.endLoop('rendering');
  }

  /**
   * Draws one frame by running a complete rendering loop over `content`.
   *
   * @example
   * view.render([new AttributeSet({ diffuseColor }), model]); // Retained mode.
   * view.render((view) => Torus.submit({ radius: 2 }, view)); // Immediate mode.
   */
  render(content: Content<View>): ViewStatus {
    return this.run(content, 'rendering', () => this.startRendering());
  }

  /** Starts a picking loop. When the loop ends, the result is in `pick.hits`. */
  startPicking(pick: AnyPick): void {
    checkInstance(NAME, 'pick', pick, PickObject, 'a pick, such as a WindowPointPick');
    this.startPass(() => pick.createPass(this));
  }

  /** Ends a pass of a picking loop. */
  endPicking(): ViewStatus {
    return this.endLoop('picking');
  }

  /**
   * Runs a complete picking loop over `content`, and returns the hits.
   *
   * @example
   * const [hit] = view.pick(model, new WindowPointPick({ point: { x: 120, y: 80 } }));
   * if (hit) console.log(hit.object, hit.point);
   */
  pick(content: Content<View>, pick: AnyPick): readonly PickHit[] {
    this.run(content, 'picking', () => this.startPicking(pick));
    return pick.hits;
  }

  /** Starts a bounds loop, which needs no camera. When the loop ends, the result is in `query.result`. */
  startBounds(query: BoundsQuery<unknown>): void {
    checkInstance(NAME, 'query', query, BoundsQuery, 'a BoxBounds or a SphereBounds');
    this.startPass(() => query.createPass());
    query.result = null;
  }

  /** Ends a pass of a bounds loop. */
  endBounds(): ViewStatus {
    return this.endLoop('bounds');
  }

  /**
   * Runs a complete bounds loop over `content`. Returns the exact bounding box, or the result of `query` if one is
   * given. The result is `null` if there are no shapes.
   *
   * @example
   * const box = view.bounds(model);
   * const sphere = view.bounds(model, new SphereBounds());
   */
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

  /**
   * Makes the loop in progress ignore further submissions. You must still call its end method, which returns
   * `cancelled`.
   */
  cancel(): void {
    this.#loop.require(NAME, 'cancel was called').isCancelled = true;
  }

  /** Returns a copy of the current transform, styles and attributes. It can be called only inside a loop. */
  getState(): ViewState {
    return describeState(this.#state());
  }

  /**
   * Returns the matrix from world space to frustum space, where x and y run from −1 to 1, and z runs from 0 at hither
   * to −1 at yon.
   */
  getWorldToFrustum(): Matrix4 {
    return this.projection().worldToFrustum;
  }

  /** Returns the matrix from frustum space to window pixels, with y down. */
  getFrustumToWindow(): Matrix4 {
    return this.projection().frustumToWindow;
  }

  /**
   * Projects a world point to window pixels, with y down. The result may lie outside the pane. It is `null` for a point
   * in or behind the plane of a perspective camera.
   *
   * @example
   * const pixel = view.worldToWindow(hit.point);
   */
  worldToWindow(point: Point3D): Point2D | null {
    return this.projection().worldToWindow(checkPoint(NAME, 'point', point));
  }

  /**
   * Tests whether a box, under the current transform, may intersect the frustum. It can be called only inside a loop.
   */
  isBoxVisible(box: BoundingBox): boolean {
    return this.projection().isBoxVisible(checkBox(NAME, 'box', box), this.#state().matrix, 0);
  }

  /** Frees the view's meshes and GPU resources. The view cannot be used afterwards. */
  dispose(): void {
    this.#loop.current = this.#loop.lastEnded = this.#projection = null;
    this.#isDisposed = true;
    this.cache.clear();
    this.#releaseRenderer();
    this.#renderStates = new RenderStateCache(this.#renderStates.defaults);
    this.#drawListBuilder = new DrawListBuilder(this.cache);
    this.#treeDrawer = new TreeDrawer(this.#drawListBuilder);
    this.#trees = new TreeCache(this.cache);
  }

  /** @internal */
  visitor(subject: string): SceneVisitor {
    return this.#loop.require(subject, 'data was submitted').visitor;
  }

  /**
   * The projection of the current camera and draw context. Inside a loop it is computed once and then reused.
   * @internal
   */
  projection(drawsShadows = false): Projection {
    if (this.#projection && this.#loop.current) return this.#projection;
    if (!this.#drawContext) fail('no-draw-context', NAME, 'it has no draw context; set drawContext first');
    if (!this.camera) fail('no-camera', NAME, 'it has no camera; set camera first');
    return (this.#projection = this.#projections.get(this.camera, this.#drawContext, this.lights, drawsShadows));
  }

  /**
   * The loop in progress, if it is a traversal.
   * @internal
   */
  get traversal(): Traversal | null {
    return this.#loop.current instanceof Traversal ? this.#loop.current : null;
  }

  /**
   * Starts a loop of any kind. A writing loop, which does not traverse, is started with this.
   * @internal
   */
  startLoop(create: () => Loop): void {
    if (this.#isDisposed) fail('disposed', NAME, 'it has been disposed of; make a new one');
    this.#loop.start(() => {
      this.#projection = null;
      return create();
    });
  }

  /**
   * Starts a loop that traverses the submissions and hands each shape to a pass.
   * @internal
   */
  startPass(create: () => Pass): void {
    const host = {
      cache: this.cache,
      trees: this.#trees,
      initialState: () => new State(this.#renderStates.start()).apply(this.defaultAttributes.change),
      idle: () => this.onIdle?.(this),
    };
    this.startLoop(() => new Traversal(host, create()));
  }

  /**
   * Ends a pass, and lets the cache evict if that also ends the loop.
   * @internal
   */
  endLoop(kind: LoopKind): ViewStatus {
    const status = this.#loop.end(kind);
    if (status !== 'retraverse') this.cache.endLoop(this.cacheBudget, kind === 'rendering');
    return status;
  }

  /**
   * Runs a complete loop over `content`. The loop ends even if something throws.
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
    return [this.#drawContext, this.camera, this.lights, this.defaultAttributes].filter((object) => object !== null);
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
