import type { Pixmap } from '../../scene/images/pixmap.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { DrawList } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import { Frame } from '../shared/frame.js';
import { allocateVertices, placeInstance } from '../shared/instance.js';
import { drawOf, isStroked, type Draw } from '../shared/draw-mesh.js';
import { recessOf, type StrokePart } from '../shared/strokes.js';
import { Sorter } from '../shared/translucency.js';
import { isSet, readPixel, writePixel } from './pixels.js';
import { StrokePainter } from './strokes.js';
import { Target } from './target.js';
import { TrianglePainter } from './triangles.js';

/** What the software renderer needs of its draw context. */
interface PixmapSurface extends DrawContext {
  readonly pixmap: Pixmap;
  readonly supersampling: number;
  readonly maxTileSize: number;
}

/** Draws into a pixmap, with no device and no DOM. */
export class SoftwareRenderer implements Renderer {
  readonly counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
  readonly #context: PixmapSurface;
  readonly #sorter = new Sorter();
  #frame!: Frame;
  /** The context's pixmap when the frame began. */
  #pixmap!: Pixmap;
  /** The sum of the passes over the tile in progress, if it takes several. */
  #sums: Float32Array | null = null;

  constructor(context: PixmapSurface) {
    this.#context = context;
  }

  draw(list: DrawList): 'done' | 'retraverse' {
    const { pixmap, supersampling, maxTileSize } = this.#context;
    if (list.pass === 0) {
      this.#frame = new Frame(list, this.#context, pixmap.width, pixmap.height, maxTileSize);
      this.#pixmap = pixmap;
    }
    if (this.#frame.isEmpty) return 'done';
    const pass = this.#frame.pass(list.pass);
    const target = new Target(list, this.#frame, pass, supersampling);
    this.#clear(target);
    this.#paint(target);
    this.#resolve(target);
    return pass.endsFrame ? 'done' : 'retraverse';
  }

  /** It keeps nothing for a primitive that the garbage collector would not free with it. */
  release(): void {}

  replace(): void {}

  dispose(): void {
    this.#sums = null;
  }

  #clear({ colors, left, top, width, height, scale }: Target): void {
    const { clear } = this.#frame;
    if (clear) {
      const [pixel] = new Uint32Array(Uint8ClampedArray.from(clear, (value) => 255 * value).buffer);
      new Uint32Array(colors.buffer).fill(pixel);
      return;
    }
    const color = new Float64Array(4);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        readPixel(this.#pixmap, Math.floor((left + x) / scale), Math.floor((top + y) / scale), color);
        for (let k = 0; k < 4; k++) colors[4 * (y * width + x) + k] = color[k];
      }
    }
  }

  #paint(target: Target): void {
    const opaque = target.list.opaque.map(drawOf);
    const translucent = this.#sorter.sort(target.list.translucent);
    const all = [...opaque, ...translucent];
    const triangles = new TrianglePainter(target, recessOf(all, target.scale));
    const strokes = new StrokePainter(target);
    const vertices = allocateVertices(all.reduce((most, { mesh }) => Math.max(most, mesh.positions.length / 3), 0));
    let placed: Float32Array | null = null;
    const paint = (draw: Draw, part: StrokePart): void => {
      const { batch, mesh } = draw;
      for (let instance = 0; instance < batch.count; instance++) {
        // Merged draws share their vertices and their one instance.
        if (batch.count > 1 || batch.instances !== placed) placeInstance(batch, mesh, instance, vertices, 0);
        placed = batch.instances;
        if (isStroked(draw)) strokes.paint(draw, vertices, part);
        else triangles.paint(draw, vertices, part === 'core');
      }
    };
    for (const draw of opaque) if (!isStroked(draw)) paint(draw, 'core');
    triangles.recede();
    for (const draw of opaque) if (isStroked(draw)) paint(draw, 'core');
    for (const draw of opaque) if (isStroked(draw) && !draw.batch.primitive.marker) paint(draw, 'fringe');
    for (const draw of translucent) paint(draw, 'whole');
    this.counts.drawCalls += all.length;
  }

  /** Averages the samples of each pixel. After a tile's last pass, writes the pixels that the mask lets through. */
  #resolve({ colors, width, scale, pass: { tile, sample, endsTile } }: Target): void {
    const { mask, pane, samples } = this.#frame;
    const pixmap = this.#pixmap;
    if (sample === 0) this.#sums = samples > 1 ? new Float32Array(4 * tile.width * tile.height) : null;
    const sums = this.#sums;
    const color = new Float64Array(4);
    for (let row = 0, at = 0; row < tile.height; row++) {
      for (let column = 0; column < tile.width; column++, at += 4) {
        for (let k = 0; k < 4; k++) {
          let sum = 0;
          for (let i = row * scale; i < (row + 1) * scale; i++) {
            for (let j = column * scale; j < (column + 1) * scale; j++) sum += colors[4 * (i * width + j) + k];
          }
          color[k] = (sums ? (sums[at + k] += sum) : sum) / (scale * scale * samples);
        }
        const x = tile.x + column;
        const y = tile.y + row;
        const isOpen = !mask || isSet(mask, Math.floor(x + 0.5 - pane.min.x), Math.floor(y + 0.5 - pane.min.y));
        if (endsTile && isOpen) writePixel(pixmap, x, y, color);
      }
    }
    if (endsTile) this.#sums = null;
  }
}
