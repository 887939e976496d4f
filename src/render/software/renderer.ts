import type { Pixmap } from '../../scene/images/pixmap.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { DrawList } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import { CoplanarLayers } from '../shared/coplanar-layers.js';
import { depthSlices, depthTests } from '../shared/depth.js';
import { drawOf, isStroked, type Draw } from '../shared/draw-mesh.js';
import { FramePlan } from '../shared/frame-plan.js';
import { allocateVertices, transformInstance } from '../shared/instance.js';
import { layOutShadows } from '../shared/shadows/layout.js';
import { polygonOffsetFactor, type StrokePart } from '../shared/strokes.js';
import { FragmentLists } from './fragment-lists.js';
import { isBitSet, readPixel, writePixel } from './pixels.js';
import { RenderTarget } from './render-target.js';
import { ShadowFilter } from './shadow-filter.js';
import { StrokeRasterizer } from './strokes.js';
import { TriangleRasterizer } from './triangles.js';

/** The members of `PixmapDrawContext` that the renderer reads. Importing that class would make a cycle. */
interface PixmapContext extends DrawContext {
  readonly pixmap: Pixmap;
  readonly supersampling: number;
  readonly maxTileSize: number;
}

/** Renders into a pixmap on the CPU. It needs neither a GPU nor a DOM. */
export class SoftwareRenderer implements Renderer {
  readonly counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
  readonly #context: PixmapContext;
  readonly #layers = new CoplanarLayers();
  #plan!: FramePlan;
  /** The pixmap that the context had when the frame began. The whole frame goes into it. */
  #pixmap!: Pixmap;
  /** The shadow maps of the frame in progress. */
  #shadows: ShadowFilter | null = null;
  /** The accumulation buffer of the current tile, if the tile takes more than one pass. */
  #accumulation: Float32Array | null = null;

  constructor(context: PixmapContext) {
    this.#context = context;
  }

  draw(list: DrawList): 'done' | 'retraverse' {
    const { pixmap, supersampling, maxTileSize } = this.#context;
    const batches = this.#layers.assign(list);
    if (list.pass === 0) {
      this.#plan = new FramePlan(list, this.#context, pixmap.width, pixmap.height, maxTileSize);
      this.#pixmap = pixmap;
      const layout = layOutShadows(list);
      this.#shadows = layout && new ShadowFilter(list, layout);
    }
    if (this.#plan.isEmpty) return 'done';
    const pass = this.#plan.pass(list.pass);
    // Reversed floating-point depth is precise over any ratio of distances, so one slice is enough.
    const [slice] = depthSlices(list, Infinity);
    const target = new RenderTarget(slice, this.#plan, pass, supersampling, this.#shadows);
    this.#clear(target);
    const opaque = batches.opaque.map(drawOf);
    const translucent = batches.translucent.map(drawOf);
    for (const test of depthTests(list)) {
      const hasTest = ({ batch }: Draw): boolean => batch.material.depth.test === test;
      if (!test) target.depths.fill(0);
      this.#rasterize(target, opaque.filter(hasTest), translucent.filter(hasTest));
    }
    this.#resolve(target);
    if (pass.endsFrame) this.#shadows = null;
    return pass.endsFrame ? 'done' : 'retraverse';
  }

  /** There is nothing to free: whatever is cached for a primitive is garbage-collected with it. */
  release(): void {}

  /** There is nothing to update: vertices are read from the primitive in every pass. */
  replace(): void {}

  dispose(): void {
    this.#accumulation = null;
  }

  /** Fills the target with the clear colour, or with the pixmap's old pixels if there is none. */
  #clear({ colors, left, top, width, height, supersampling }: RenderTarget): void {
    const { clearColor } = this.#plan;
    if (clearColor) {
      const bytes = Uint8ClampedArray.from(clearColor, (channel) => 255 * channel);
      const [pixel] = new Uint32Array(bytes.buffer);
      new Uint32Array(colors.buffer).fill(pixel);
      return;
    }
    const color = new Float64Array(4);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        readPixel(this.#pixmap, Math.floor((left + x) / supersampling), Math.floor((top + y) / supersampling), color);
        for (let k = 0; k < 4; k++) colors[4 * (y * width + x) + k] = color[k];
      }
    }
  }

  /** Draws the opaque surfaces, the cores of the opaque strokes, their fringes, and then everything translucent. */
  #rasterize(target: RenderTarget, opaque: readonly Draw[], translucent: readonly Draw[]): void {
    const all = [...opaque, ...translucent];
    const triangles = new TriangleRasterizer(target, polygonOffsetFactor(all, target.supersampling));
    const strokes = new StrokeRasterizer(target, triangles.occluders);
    const vertices = allocateVertices(all.reduce((max, { mesh }) => Math.max(max, mesh.positions.length / 3), 0));
    const drawInstances = (draw: Draw, part: StrokePart): void => {
      const { batch, mesh } = draw;
      for (let instance = 0; instance < batch.count; instance++) {
        transformInstance(batch, mesh, instance, vertices, 0, target.list.worldToView);
        if (isStroked(draw)) strokes.draw(draw, vertices, part);
        else triangles.draw(draw, vertices, part === 'core');
      }
    };
    for (const draw of opaque) if (!isStroked(draw)) drawInstances(draw, 'core');
    triangles.applyPolygonOffset();
    for (const draw of opaque) if (isStroked(draw)) drawInstances(draw, 'core');
    for (const draw of opaque) if (isStroked(draw) && !draw.batch.primitive.marker) drawInstances(draw, 'fringe');
    target.fragments = translucent.length > 0 ? new FragmentLists(target.colors) : null;
    for (const draw of translucent) drawInstances(draw, 'whole');
    target.fragments?.flush();
    target.fragments = null;
    this.counts.drawCalls += all.length;
  }

  /** Averages the samples of each pixel. After a tile's last pass, it writes the pixels that the mask lets through. */
  #resolve({ colors, width, supersampling, pass }: RenderTarget): void {
    const { tile, endsTile } = pass;
    const { mask, pane, sampleCount } = this.#plan;
    const pixmap = this.#pixmap;
    if (pass.sample === 0) this.#accumulation = sampleCount > 1 ? new Float32Array(4 * tile.width * tile.height) : null;
    const accumulation = this.#accumulation;
    const samplesPerPixel = supersampling * supersampling * sampleCount;
    const color = new Float64Array(4);
    for (let row = 0, offset = 0; row < tile.height; row++) {
      for (let column = 0; column < tile.width; column++, offset += 4) {
        for (let k = 0; k < 4; k++) {
          let sum = 0;
          for (let i = row * supersampling; i < (row + 1) * supersampling; i++) {
            for (let j = column * supersampling; j < (column + 1) * supersampling; j++) {
              sum += colors[4 * (i * width + j) + k];
            }
          }
          if (accumulation) {
            sum += accumulation[offset + k];
            accumulation[offset + k] = sum;
          }
          color[k] = sum / samplesPerPixel;
        }
        const x = tile.x + column;
        const y = tile.y + row;
        const passesMask = !mask || isBitSet(mask, Math.floor(x + 0.5 - pane.min.x), Math.floor(y + 0.5 - pane.min.y));
        if (endsTile && passesMask) writePixel(pixmap, x, y, color);
      }
    }
    if (endsTile) this.#accumulation = null;
  }
}
