/** Divides a frame into passes, one for each anti-aliasing sample of each tile. Both renderers follow this plan. */
import type { Area } from '../../base/types.js';
import { clamp, saturate } from '../../math/scalar.js';
import type { Bitmap } from '../../scene/images/pixmap.js';
import type { DrawContext } from '../../view/draw-context.js';
import type { DrawList } from '../../view/draw-list.js';

/** A rectangle of whole device pixels. Unless stated otherwise, y runs down. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One pass of a frame, which renders one anti-aliasing sample of one tile. */
export interface FramePass {
  readonly tile: Rectangle;
  /** The index of the sample within its tile, from 0. */
  readonly sample: number;
  readonly endsTile: boolean;
  readonly endsFrame: boolean;
  /** The sub-pixel offset of the picture in this pass, in device pixels. */
  readonly jitterX: number;
  readonly jitterY: number;
}

/** Maps (x, y) in frustum space to the device pixel (`centerX + x * halfWidth`, `centerY - y * halfHeight`). */
export interface ViewportTransform {
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly centerX: number;
  readonly centerY: number;
  /** Divided by a point's w, this is the change in frustum depth when the point moves one pixel's width in z. */
  readonly depthPerPixel: number;
}

/** The pixels, tiles and sample count of a frame. They are fixed at its first pass. */
export class FramePlan {
  /** The number of device pixels in a window pixel. */
  readonly scaleX: number;
  readonly scaleY: number;
  /** The pane, in window pixels. */
  readonly pane: Area;
  /** The part of the pane that lies inside the window. It may be empty. */
  readonly region: Rectangle;
  /** The clear colour as premultiplied RGBA, or `null` if the old pixels stay. */
  readonly clearColor: [number, number, number, number] | null;
  readonly mask: Bitmap | null;
  /** The number of passes for each tile. It is a perfect square. */
  readonly sampleCount: number;
  readonly #tileSize: number;

  /** `width`, `height` and `tileSize` are in device pixels. */
  constructor(list: DrawList, { clearColor, mask }: DrawContext, width: number, height: number, tileSize: number) {
    this.pane = list.pane;
    this.scaleX = width / (list.window.width || 1);
    this.scaleY = height / (list.window.height || 1);
    const { min, max } = list.pane;
    const left = clamp(Math.round(min.x * this.scaleX), 0, width);
    const right = clamp(Math.round(max.x * this.scaleX), 0, width);
    const top = clamp(Math.round(min.y * this.scaleY), 0, height);
    const bottom = clamp(Math.round(max.y * this.scaleY), 0, height);
    this.region = { x: left, y: top, width: right - left, height: bottom - top };
    const alpha = saturate(clearColor?.a ?? 0);
    const premultiply = (channel: number): number => alpha * saturate(channel);
    this.clearColor = clearColor && [
      premultiply(clearColor.r),
      premultiply(clearColor.g),
      premultiply(clearColor.b),
      alpha,
    ];
    this.mask = mask;
    this.sampleCount = list.antiAlias === null ? 1 : Math.round(2 + 2 * list.antiAlias) ** 2;
    this.#tileSize = tileSize;
  }

  get isEmpty(): boolean {
    return this.region.width * this.region.height === 0;
  }

  /**
   * Describes the pass with this index. Tiles are taken row by row. The samples of a pixel lie on a rotated grid, so
   * no two of them have the same x or the same y.
   */
  pass(index: number): FramePass {
    const { region, sampleCount } = this;
    const tileSize = this.#tileSize;
    const columns = Math.ceil(region.width / tileSize);
    const rows = Math.ceil(region.height / tileSize);
    const tileIndex = Math.floor(index / sampleCount);
    const left = tileSize * (tileIndex % columns);
    const top = tileSize * Math.floor(tileIndex / columns);
    const sample = index % sampleCount;
    const gridSide = Math.sqrt(sampleCount);
    const sampleRow = (sample % gridSide) * gridSide + gridSide - 1 - Math.floor(sample / gridSide);
    return {
      tile: {
        x: region.x + left,
        y: region.y + top,
        width: Math.min(tileSize, region.width - left),
        height: Math.min(tileSize, region.height - top),
      },
      sample,
      endsTile: sample === sampleCount - 1,
      endsFrame: index + 1 >= sampleCount * columns * rows,
      jitterX: (sample + 0.5) / sampleCount - 0.5,
      jitterY: (sampleRow + 0.5) / sampleCount - 0.5,
    };
  }

  /** The viewport transform of a pass, which includes its jitter. */
  viewportTransform(list: DrawList, { jitterX, jitterY }: FramePass): ViewportTransform {
    const { min, max } = this.pane;
    const halfWidth = ((max.x - min.x) * this.scaleX) / 2;
    const halfHeight = ((max.y - min.y) * this.scaleY) / 2;
    const m = list.viewToFrustum;
    const depthScale = isPerspective(list) ? m[14] : m[10];
    return {
      halfWidth,
      halfHeight,
      centerX: min.x * this.scaleX + halfWidth + jitterX,
      centerY: min.y * this.scaleY + halfHeight + jitterY,
      depthPerPixel: Math.abs(depthScale / (m[0] * halfWidth)),
    };
  }
}

/** Whether a draw list's projection is perspective, rather than orthographic. */
export const isPerspective = ({ viewToFrustum }: DrawList): boolean => viewToFrustum[11] !== 0;

/** Whether a draw list's projection mirrors the picture, which reverses the winding of every triangle. */
export const isMirrored = ({ viewToFrustum }: DrawList): boolean => viewToFrustum[0] * viewToFrustum[5] < 0;
