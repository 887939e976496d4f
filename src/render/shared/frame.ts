/** How a frame divides into passes. Both renderers follow it. */
import { clamp, saturate } from '../../math/scalar.js';
import type { Area } from '../../base/types.js';
import type { Bitmap } from '../../scene/images/pixmap.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { DrawList } from '../../view/draw-list.js';

/** Whole device pixels, with y down. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One sample of one tile. */
export interface FramePass {
  readonly tile: Rectangle;
  /** How many samples of this tile came before. */
  readonly sample: number;
  readonly endsTile: boolean;
  readonly endsFrame: boolean;
  /** How far the picture is moved, in device pixels. */
  readonly jitterX: number;
  readonly jitterY: number;
}

/** What is settled at the first pass of a frame: its pixels, its tiles, and how many times each is sampled. */
export class Frame {
  /** Device pixels for each window pixel. */
  readonly scaleX: number;
  readonly scaleY: number;
  /** In window pixels. */
  readonly pane: Area;
  /** The part of the pane that is in the window. It may be empty. */
  readonly region: Rectangle;
  /** Premultiplied red, green, blue and alpha. */
  readonly clear: [number, number, number, number] | null;
  readonly mask: Bitmap | null;
  readonly samples: number;
  readonly #tileSize: number;

  constructor(list: DrawList, { clearColor, mask }: DrawContext, width: number, height: number, tileSize: number) {
    const { min, max } = (this.pane = list.pane);
    this.scaleX = width / (list.window.width || 1);
    this.scaleY = height / (list.window.height || 1);
    const [x, right] = [min, max].map((corner) => clamp(Math.round(corner.x * this.scaleX), 0, width));
    const [y, bottom] = [min, max].map((corner) => clamp(Math.round(corner.y * this.scaleY), 0, height));
    this.region = { x, y, width: right - x, height: bottom - y };
    const a = saturate(clearColor?.a ?? 0);
    this.clear = clearColor && [a * saturate(clearColor.r), a * saturate(clearColor.g), a * saturate(clearColor.b), a];
    this.mask = mask;
    this.samples = list.antiAlias === null ? 1 : Math.round(2 + 2 * list.antiAlias) ** 2;
    this.#tileSize = tileSize;
  }

  get isEmpty(): boolean {
    return this.region.width * this.region.height === 0;
  }

  /** Tiles go row by row. Their samples lie on a rotated grid, so no two share a row or a column. */
  pass(index: number): FramePass {
    const { region, samples } = this;
    const size = this.#tileSize;
    const columns = Math.ceil(region.width / size);
    const tile = Math.floor(index / samples);
    const left = size * (tile % columns);
    const top = size * Math.floor(tile / columns);
    const sample = index % samples;
    const side = Math.sqrt(samples);
    const row = (sample % side) * side + side - 1 - Math.floor(sample / side);
    return {
      tile: {
        x: region.x + left,
        y: region.y + top,
        width: Math.min(size, region.width - left),
        height: Math.min(size, region.height - top),
      },
      sample,
      endsTile: sample === samples - 1,
      endsFrame: index + 1 >= samples * columns * Math.ceil(region.height / size),
      jitterX: (sample + 0.5) / samples - 0.5,
      jitterY: (row + 0.5) / samples - 0.5,
    };
  }

  /**
   * The frustum's x and y go to `x * halfWidth + centerX` and `centerY - y * halfHeight` in device pixels.
   * `depthPerPixel`, divided by w, is the depth in frustum space that equals the width of a device pixel.
   */
  placement({ viewToFrustum: m }: DrawList, { jitterX, jitterY }: FramePass): Placement {
    const { min, max } = this.pane;
    const halfWidth = ((max.x - min.x) * this.scaleX) / 2;
    const halfHeight = ((max.y - min.y) * this.scaleY) / 2;
    return {
      halfWidth,
      halfHeight,
      centerX: min.x * this.scaleX + halfWidth + jitterX,
      centerY: min.y * this.scaleY + halfHeight + jitterY,
      depthPerPixel: Math.abs((m[11] ? m[14] : m[10]) / (m[0] * halfWidth)),
    };
  }
}

/** See {@link Frame.placement}. */
export type Placement = Readonly<Record<'halfWidth' | 'halfHeight' | 'centerX' | 'centerY' | 'depthPerPixel', number>>;
