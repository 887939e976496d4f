import type { Texture2D } from 'regl';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { decodeBitmap } from '../../scene/images/image.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { DrawList } from '../../view/draw-list.js';
import type { Renderer, RendererCounts } from '../../view/renderer.js';
import { CoplanarLayers } from '../shared/coplanar-layers.js';
import { derivedMeshes } from '../shared/draw-mesh.js';
import { FramePlan } from '../shared/frame-plan.js';
import { SmallBatchMerger } from '../shared/merge.js';
import { blit, captureBackground, captureTile } from './blit.js';
import { fitCanvas } from './canvas/canvas-size.js';
import type { CanvasTarget } from './canvas/canvas-target.js';
import { PORTABLE_BUFFER_SIDE, type Canvas, type Device, type DeviceClient } from './device.js';
import { DepthSorter } from './depth-sorter.js';
import { DrawBuffers } from './buffers/draw-buffers.js';
import { renderDraws } from './draw-calls.js';
import { createPassContext, type PassContext } from './pass-context.js';
import { GPUResourceCache } from './resource-cache.js';
import { ShadowAtlas } from './shadow-atlas.js';
import { imageTexture } from './textures.js';

/** The cache key of a texture with the pixels that the current tile had before the frame. */
const BACKGROUND = 'background';
/** The cache key of a texture with the mean of the current tile's anti-aliasing passes so far. */
const ACCUMULATION = 'accumulation';

/** The members of `CanvasDrawContext` that the renderer reads. Importing that class would make a cycle. */
interface CanvasContext extends DrawContext {
  readonly canvas: Canvas;
  readonly maxTileSize: number;
  readonly pixelRatio: number;
}

/** Renders on a canvas with WebGL 1, through regl. */
export class WebGLRenderer implements Renderer, DeviceClient {
  readonly counts: RendererCounts;
  readonly canvas: Canvas;
  readonly #context: CanvasContext;
  readonly #device: Device;
  readonly #context2D: CanvasRenderingContext2D | null;
  readonly #cache: GPUResourceCache;
  readonly #buffers: DrawBuffers;
  readonly #shadows = new ShadowAtlas();
  readonly #layers = new CoplanarLayers();
  readonly #opaqueMerger = new SmallBatchMerger();
  readonly #translucentMerger = new SmallBatchMerger();
  readonly #sorter = new DepthSorter();
  #plan!: FramePlan;
  /** The last draw list, which is rendered again when a lost context is restored. */
  #lastList: DrawList | null = null;

  constructor(context: CanvasContext, { device, context2D }: CanvasTarget) {
    this.canvas = context.canvas;
    this.#context = context;
    this.#device = device;
    this.#context2D = context2D;
    this.#cache = new GPUResourceCache(device);
    this.#buffers = new DrawBuffers(this.#cache);
    this.counts = this.#cache.counts;
  }

  get evaluatesNets(): boolean {
    return this.#device.hasVertexFloatTextures;
  }

  draw(list: DrawList): 'done' | 'retraverse' | 'error' {
    this.#lastList = list;
    this.#device.attach(this);
    const { gl } = this.#device;
    if (gl.isContextLost()) return 'error';
    try {
      const status = this.#drawPass(list);
      return gl.isContextLost() ? 'error' : status;
    } catch (error) {
      // A context can be lost at any moment, and regl then fails on the nulls that WebGL returns.
      if (gl.isContextLost()) return 'error';
      throw error;
    }
  }

  release(primitive: Primitive): void {
    this.#cache.free(primitive);
    this.#cache.free(derivedMeshes.get(primitive));
  }

  replace(previous: Primitive, next: Primitive, changed: readonly (readonly [number, number])[]): void {
    this.#buffers.replace(previous, next, changed);
  }

  dispose(): void {
    this.#device.detach(this);
  }

  freeResources(): void {
    this.#cache.freeAll();
  }

  redraw(): void {
    let pass = 0;
    while (this.#lastList && this.draw({ ...this.#lastList, pass }) === 'retraverse') pass++;
  }

  #drawPass(list: DrawList): 'done' | 'retraverse' {
    if (list.pass === 0) this.#plan = this.#planFrame(list);
    const context = this.#plan.isEmpty ? null : createPassContext(this.#cache, list, this.#plan, this.#context2D);
    if (context) this.#renderPass(context);
    // The first pass uses all the meshes and textures that the frame needs, and the later passes may never come.
    if (list.pass === 0) this.#cache.endFrame();
    return !context || context.pass.endsFrame ? 'done' : 'retraverse';
  }

  /** Resizes the drawing buffer if necessary, and divides the frame into passes. */
  #planFrame(list: DrawList): FramePlan {
    const { canvas, pixelRatio, maxTileSize } = this.#context;
    const { gl } = this.#device;
    fitCanvas(canvas, pixelRatio, list.window);
    if (!this.#context2D) {
      // WebGL gives even an empty canvas a drawing buffer of one pixel.
      const width = canvas.width * canvas.height === 0 ? 0 : gl.drawingBufferWidth;
      return new FramePlan(list, this.#context, width, width && gl.drawingBufferHeight, maxTileSize);
    }
    const tileSize = Math.min(maxTileSize, PORTABLE_BUFFER_SIDE);
    // The hidden canvas only grows, so that canvases of different sizes can take turns without reallocating it.
    for (const side of ['width', 'height'] as const) {
      const length = Math.min(tileSize, canvas[side]);
      if (gl.canvas[side] < length) gl.canvas[side] = length;
    }
    return new FramePlan(list, this.#context, canvas.width, canvas.height, tileSize);
  }

  /** Renders one anti-aliasing sample of one tile, and averages it with the tile's earlier samples. */
  #renderPass(context: PassContext): void {
    const { device, context2D, cache, list, plan, pass } = context;
    const { clearColor, mask, sampleCount } = plan;
    if (pass.sample === 0) this.#freeTileTextures();
    // The old pixels are saved if a mask must put them back, or if they show through but would be overwritten by an
    // earlier sample or be missing from a hidden canvas.
    const needsBackground = mask !== null || (!clearColor && (sampleCount > 1 || context2D !== null));
    const background = needsBackground ? cache.getOrCreate(BACKGROUND, () => captureBackground(context)) : null;

    device.clear(context.glTile, clearColor);
    if (background && !clearColor) blit(context, background, 1);
    const { opaque, translucent } = this.#layers.assign(list);
    const sorted = this.#sorter.sort(translucent, list.worldToView);
    renderDraws(
      context,
      this.#buffers,
      this.#shadows,
      this.#opaqueMerger.draws(opaque),
      this.#translucentMerger.draws(sorted),
    );
    this.#accumulate(context);
    if (!pass.endsTile) return;

    if (background && mask) blit(context, background, 1, imageTexture(cache, mask, decodeBitmap));
    if (context2D) {
      const { x, y, width, height } = pass.tile;
      context2D.clearRect(x, y, width, height);
      context2D.drawImage(device.gl.canvas, 0, 0, width, height, x, y, width, height);
    }
    this.#freeTileTextures();
  }

  /** Turns the tile into the mean of its samples so far, and saves that mean if more samples are to come. */
  #accumulate(context: PassContext): void {
    const { cache, pass } = context;
    const capture = (): Texture2D => captureTile(context);
    if (pass.sample > 0) blit(context, cache.getOrCreate(ACCUMULATION, capture), pass.sample / (pass.sample + 1));
    cache.free(ACCUMULATION);
    if (!pass.endsTile) cache.getOrCreate(ACCUMULATION, capture);
  }

  #freeTileTextures(): void {
    this.#cache.free(BACKGROUND);
    this.#cache.free(ACCUMULATION);
  }
}
