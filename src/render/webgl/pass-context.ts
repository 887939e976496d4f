import type { DrawList } from '../../view/draw-list.js';
import type { FramePass, FramePlan, Rectangle } from '../shared/frame-plan.js';
import type { Device } from './device.js';
import type { GPUResourceCache } from './resource-cache.js';

/** One pass of a frame, with the device that renders it and the part of the drawing buffer that it covers. */
export interface PassContext {
  readonly device: Device;
  /** If the device draws on a hidden canvas, each tile is copied to this context. */
  readonly context2D: CanvasRenderingContext2D | null;
  readonly cache: GPUResourceCache;
  readonly list: DrawList;
  readonly plan: FramePlan;
  readonly pass: FramePass;
  /** The part of the image that WebGL's viewport covers, with y down. */
  readonly viewport: Rectangle;
  /** The viewport and the tile in WebGL's window coordinates, with y up. */
  readonly glViewport: Rectangle;
  readonly glTile: Rectangle;
}

export function createPassContext(
  cache: GPUResourceCache,
  list: DrawList,
  plan: FramePlan,
  context2D: CanvasRenderingContext2D | null,
): PassContext {
  const { device } = cache;
  const pass = plan.pass(list.pass);
  const { region } = plan;
  // If the device allows it, all tiles have the same viewport, so they are rounded exactly as an untiled image is.
  const viewport = Math.max(region.width, region.height) > device.maxSide ? pass.tile : region;
  // A hidden canvas contains only the current tile, at its top left.
  const bufferOrigin = context2D ? pass.tile : { x: 0, y: 0 };
  const toGL = ({ x, y, width, height }: Rectangle): Rectangle => ({
    x: x - bufferOrigin.x,
    y: device.gl.drawingBufferHeight - (y - bufferOrigin.y) - height,
    width,
    height,
  });
  return { device, context2D, cache, list, plan, pass, viewport, glViewport: toGL(viewport), glTile: toGL(pass.tile) };
}
