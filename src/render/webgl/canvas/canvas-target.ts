/**
 * Chooses the WebGL context that draws a canvas. A browser allows only a few contexts, counts those that await garbage
 * collection, and takes an old one away to make room for a new one. So only a few canvases get a context each. The
 * others, and those that are too large for WebGL, share one on a hidden canvas, and show copies of what it draws.
 */
import { checkEval, checkFeatures, refuseWebGL } from './capabilities.js';
import { Device, PORTABLE_BUFFER_SIDE, type Canvas } from '../device.js';

/** The device that draws a canvas, and the way in which its pixels get there. */
export interface CanvasTarget {
  readonly device: Device;
  /** If the device draws on the hidden canvas, each tile is copied to this context. */
  readonly context2D: CanvasRenderingContext2D | null;
}

/**
 * The number of canvases that get a context each. More of them saves a copy in each frame, but with the shared context
 * they must stay within Chromium's limits, which are 8 on Android and 4 in a worker.
 */
const MAX_OWN_CONTEXTS_ON_PAGE = 6;
const MAX_OWN_CONTEXTS_IN_WORKER = 3;

/** Browsers limit the area of a drawing buffer as well as its sides, to a little under 2²⁵ pixels. */
const MAX_BUFFER_AREA = 5760 ** 2;

const targets = /* @__PURE__ */ new WeakMap<Canvas, CanvasTarget>();
let ownContexts: WeakRef<WebGLRenderingContext>[] = [];
/** The reference is weak, so that the hidden canvas is freed with the last canvas that uses it. */
let sharedDevice: WeakRef<Device> | null = null;

const hasDocument = (): boolean => typeof document !== 'undefined';

/** Returns a device for a canvas's WebGL context, or `null` if it cannot have one. */
function openDevice(canvas: Canvas): Device | null {
  const gl = canvas.getContext('webgl', { preserveDrawingBuffer: true }) as WebGLRenderingContext | null;
  if (!gl) return null;
  try {
    checkFeatures(gl);
  } catch (error) {
    gl.getExtension('WEBGL_lose_context')?.loseContext();
    throw error;
  }
  return new Device(gl);
}

function openSharedDevice(): Device | null {
  const existing = sharedDevice?.deref();
  if (existing && !existing.gl.isContextLost()) return existing;
  if (!hasDocument() && typeof OffscreenCanvas === 'undefined') return null;
  const device = openDevice(hasDocument() ? document.createElement('canvas') : new OffscreenCanvas(1, 1));
  sharedDevice = device && new WeakRef(device);
  return device;
}

function ownTarget(canvas: Canvas): CanvasTarget | null {
  const device = openDevice(canvas);
  if (device) ownContexts.push(new WeakRef(device.gl));
  return device && { device, context2D: null };
}

function sharedTarget(canvas: Canvas): CanvasTarget | null {
  const device = openSharedDevice();
  const context2D = device && (canvas.getContext('2d') as CanvasRenderingContext2D | null);
  return context2D && { device, context2D };
}

function hasRoomForContext(): boolean {
  ownContexts = ownContexts.filter((reference) => reference.deref()?.isContextLost() === false);
  return ownContexts.length < (hasDocument() ? MAX_OWN_CONTEXTS_ON_PAGE : MAX_OWN_CONTEXTS_IN_WORKER);
}

function isTooLarge({ width, height }: Canvas, maxTileSize: number): boolean {
  const side = Math.max(width, height);
  if (side <= Math.min(maxTileSize, PORTABLE_BUFFER_SIDE)) return false;
  // A canvas can have only one kind of context, so the device's limit must be read from another canvas.
  return side > Math.min(maxTileSize, openSharedDevice()?.maxSide ?? 0) || width * height > MAX_BUFFER_AREA;
}

function openTarget(canvas: Canvas, maxTileSize: number): CanvasTarget | null {
  if (!hasRoomForContext() || isTooLarge(canvas, maxTileSize)) return sharedTarget(canvas) ?? ownTarget(canvas);
  // Some WebKit browsers have WebGL on canvas elements only.
  return ownTarget(canvas) ?? ('style' in canvas ? null : sharedTarget(canvas));
}

/** Returns the target of a canvas. It is chosen on first use, since a canvas keeps the kind of context that it gets. */
export function targetOf(canvas: Canvas, maxTileSize: number): CanvasTarget {
  checkEval();
  const target = targets.get(canvas) ?? openTarget(canvas, maxTileSize);
  if (!target) refuseWebGL('WebGL is not available, or the canvas has another kind of context');
  targets.set(canvas, target);
  return target;
}
