import type { Texture2D } from 'regl';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { decodeBitmap } from '../../scene/images/image.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { DrawList } from '../../view/draw-list.js';
import type { Renderer, RendererCounts } from '../../view/renderer.js';
import { Frame, type Rectangle } from '../shared/frame.js';
import { Merger } from '../shared/merge.js';
import { derivedMeshes } from '../shared/draw-mesh.js';
import { Sorter } from '../shared/translucency.js';
import { Buffers } from './buffers.js';
import { SAFE_SIDE, type Canvas, type Client, type Device } from './device.js';
import { DEFAULT_STATE, paint, type Stage } from './painter.js';
import { copyProgram } from './shaders.js';
import { fitCanvas } from './sizing.js';
import { Store } from './resource-cache.js';
import { imageTexture } from './textures.js';

/** What the WebGL renderer needs of its draw context. */
export interface CanvasSurface extends DrawContext {
  readonly canvas: Canvas;
  readonly maxTileSize: number;
  readonly pixelRatio: number;
}

/** Draws on a canvas through regl. */
export class WebGLRenderer implements Renderer, Client {
  readonly counts: RendererCounts;
  readonly #context: CanvasSurface;
  readonly #device: Device;
  readonly #store: Store;
  readonly #buffers: Buffers;
  readonly #merger = new Merger();
  readonly #sorter = new Sorter();
  readonly #values = { ...DEFAULT_STATE };
  #frame!: Frame;
  #list: DrawList | null = null;

  constructor(context: CanvasSurface, device: Device) {
    this.#context = context;
    this.#device = device;
    this.#store = new Store(device);
    this.#buffers = new Buffers(this.#store);
    this.counts = this.#store.counts;
  }

  draw(list: DrawList): 'done' | 'retraverse' | 'error' {
    const { gl, clients } = this.#device;
    this.#list = list;
    clients.delete(this);
    clients.add(this);
    if (gl.isContextLost()) return 'error';
    if (list.pass === 0) this.#frame = this.#plan(list);
    const isLast = this.#frame.isEmpty || this.#drawPass(this.#stage(list));
    if (list.pass === 0) this.#store.sweep();
    return isLast ? 'done' : 'retraverse';
  }

  release(primitive: Primitive): void {
    this.#store.free(primitive);
    this.#store.free(derivedMeshes.get(primitive));
  }

  replace(previous: Primitive, next: Primitive, changed: readonly (readonly [number, number])[]): void {
    this.#buffers.replace(previous, next, changed);
  }

  dispose(): void {
    this.#device.leave(this);
  }

  forget(): void {
    this.#store.sweep(true);
  }

  redraw(): void {
    let pass = 0;
    while (this.#list && this.draw({ ...this.#list, pass }) === 'retraverse') pass++;
  }

  #plan(list: DrawList): Frame {
    const { canvas, pixelRatio, maxTileSize } = this.#context;
    const { gl, output } = this.#device;
    fitCanvas(canvas, pixelRatio);
    if (!output) {
      const [width, height] = canvas.width * canvas.height ? [gl.drawingBufferWidth, gl.drawingBufferHeight] : [0, 0];
      return new Frame(list, this.#context, width, height, maxTileSize);
    }
    const side = Math.min(maxTileSize, SAFE_SIDE);
    for (const key of ['width', 'height'] as const) {
      if (gl.canvas[key] !== Math.min(side, canvas[key])) gl.canvas[key] = Math.min(side, canvas[key]);
    }
    return new Frame(list, this.#context, canvas.width, canvas.height, side);
  }

  #stage(list: DrawList): Stage {
    const [device, frame] = [this.#device, this.#frame];
    const pass = frame.pass(list.pass);
    const { region } = frame;
    // With one viewport for all its tiles, an image is rounded just as it would be in one piece.
    const viewport = Math.max(region.width, region.height) > device.maxSide ? pass.tile : region;
    const corner = device.output ? pass.tile : { x: 0, y: 0 };
    const [viewportBox, tileBox] = [viewport, pass.tile].map(({ x, y, width, height }): Rectangle => {
      return { x: x - corner.x, y: device.gl.drawingBufferHeight - (y - corner.y) - height, width, height };
    });
    const values = Object.assign(this.#values, { viewportBox, tileBox });
    return { device, store: this.#store, buffers: this.#buffers, list, frame, pass, viewport, values };
  }

  /**
   * Draws one sample of a tile, and says whether it was the frame's last. The mean of the samples so far is kept in a
   * texture. So are the tile's old pixels, if they are to show through, or to be put back where the mask is 0.
   */
  #drawPass(stage: Stage): boolean {
    const { device, store, list, frame, pass, values } = stage;
    const { clear, mask, samples } = frame;
    const { tile, sample, endsTile } = pass;
    const { x, y, width, height } = tile;
    const { output, gl } = device;
    const save = (key: string): Texture2D =>
      store.keep(key, () => {
        const data = key === 'old' && output?.getImageData(x, y, width, height).data;
        const source = data
          ? { width, height, data, flipY: true, premultiplyAlpha: true }
          : { ...values.tileBox, copy: true };
        return store.texture(source, 4 * width * height, false);
      });
    if (sample === 0) this.#freeCopies();
    const old = mask || (!clear && (samples > 1 || output)) ? save('old') : null;

    device.clear(values.tileBox, clear);
    if (old && !clear) copy(stage, old, 1);
    paint(stage, this.#merger.draws(list.opaque), this.#sorter.sort(list.translucent));
    if (sample > 0) copy(stage, save('mean'), sample / (sample + 1));
    store.free('mean');
    if (!endsTile) {
      save('mean');
      return false;
    }
    if (old && mask) copy(stage, old, 1, imageTexture(store, mask, decodeBitmap));
    output?.clearRect(x, y, width, height);
    output?.drawImage(gl.canvas, 0, 0, width, height, x, y, width, height);
    this.#freeCopies();
    return pass.endsFrame;
  }

  #freeCopies(): void {
    this.#store.free('old');
    this.#store.free('mean');
  }
}

/** Mixes a share of an image into the tile, except where the mask has a 1. */
function copy(stage: Stage, image: Texture2D, share: number, mask?: Texture2D): void {
  const { device, store, frame, pass } = stage;
  const { tileBox } = stage.values;
  const { x, y, width, height } = tileBox;
  const { pane, scaleX, scaleY } = frame;
  const maskCorner = [x - pass.tile.x + pane.min.x * scaleX, y + height + pass.tile.y - pane.min.y * scaleY];
  const values = {
    ...DEFAULT_STATE,
    tileBox,
    viewportBox: tileBox,
    image,
    mask,
    box: [x, y, width, height],
    maskBox: mask && [...maskCorner, mask.width * scaleX, -mask.height * scaleY],
    testsDepth: false,
    blends: true,
    blendFunction: { src: 'constant alpha', dst: 'one minus constant alpha' },
    blendColor: [0, 0, 0, share],
  };
  const triangle = store.keep('triangle', () => ({
    position: store.buffer(Float32Array.of(-1, -1, 3, -1, -1, 3), false),
    offset: 0,
    count: 3,
    instances: 1,
  }));
  device.command(`copy${!mask}`, () => copyProgram(!!mask)).call(values, [triangle]);
}
