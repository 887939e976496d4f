/** Opens the WebGL context of a canvas, shares it among renderers, and handles its loss and restoration. */
import type { DrawCommand, Regl, Vec4 } from 'regl';
import createREGL from 'regl/dist/regl.min.js';
import { fail } from '../../base/errors.js';
import type { Rectangle } from '../shared/frame-plan.js';
import { createCommand, type Command } from './command.js';
import type { Program } from './shaders/program.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** A renderer that uses a device. */
export interface DeviceClient {
  /** Frees all of the client's buffers and textures. */
  freeResources(): void;
  /** Renders the client's last frame again, after a lost context has been restored. */
  redraw(): void;
}

const REQUIRED_EXTENSIONS = ['ANGLE_instanced_arrays', 'OES_element_index_uint'];
const FLOAT_TEXTURES = 'OES_texture_float';

/** In practice every device can allocate a drawing buffer with sides of this many pixels. */
export const PORTABLE_BUFFER_SIDE = 4096;

/** Browsers limit the area of a drawing buffer as well as its sides, to a little under 2²⁵ pixels. */
const MAX_BUFFER_AREA = 5760 ** 2;

const devices = /* @__PURE__ */ new WeakMap<Canvas, Device>();

function openWebGL(canvas: Canvas): WebGLRenderingContext {
  const gl = canvas.getContext('webgl', { preserveDrawingBuffer: true }) as WebGLRenderingContext | null;
  // A lost context reports no extensions, but it may be restored later.
  if (!gl || !(gl.isContextLost() || REQUIRED_EXTENSIONS.every((name) => gl.getExtension(name)))) {
    const advice = 'WebGL is not available, or the canvas has another kind of context; a PixmapDrawContext needs none';
    fail('no-webgl', 'CanvasDrawContext', advice);
  }
  return gl;
}

function maxSideOf(gl: WebGLRenderingContext): number {
  const limit = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
  // A lost context reports no limits.
  return limit || PORTABLE_BUFFER_SIDE;
}

/** Opens WebGL on the canvas. If the canvas is too large for that, it gets a 2D context, and WebGL a hidden canvas. */
function openContexts(canvas: Canvas, maxTileSize: number): Pick<Device, 'gl' | 'context2D'> {
  const side = Math.max(canvas.width, canvas.height);
  if (side > Math.min(maxTileSize, PORTABLE_BUFFER_SIDE)) {
    // A canvas can have only one kind of context, so the device's limit must be read from another canvas.
    const gl = openWebGL('style' in canvas ? document.createElement('canvas') : new OffscreenCanvas(1, 1));
    const isTooLarge = side > Math.min(maxTileSize, maxSideOf(gl)) || canvas.width * canvas.height > MAX_BUFFER_AREA;
    const context2D = isTooLarge ? (canvas.getContext('2d') as CanvasRenderingContext2D | null) : null;
    if (context2D) return { gl, context2D };
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
  return { gl: openWebGL(canvas), context2D: null };
}

/** The WebGL context of a canvas. All the views on a canvas share one device, because regl caches the GL state. */
export class Device {
  readonly gl: WebGLRenderingContext;
  /** If the canvas is too large for WebGL, `gl` belongs to a hidden canvas, and each tile is copied to this context. */
  readonly context2D: CanvasRenderingContext2D | null;
  /** The longest side of a texture or a drawing buffer, in pixels. */
  readonly maxSide: number;
  /** The clients, in the order in which they last drew. They redraw in this order after a context is restored. */
  readonly #clients = new Set<DeviceClient>();
  readonly #commands = new Map<string, Command<never>>();
  #scissorScope: DrawCommand | null = null;
  #regl: Regl | null = null;
  #hasVertexFloatTextures: boolean | undefined;

  /** Returns the device of a canvas, and creates it on first use. */
  static of(canvas: Canvas, maxTileSize: number): Device {
    const device = devices.get(canvas) ?? new Device(canvas, maxTileSize);
    devices.set(canvas, device);
    return device;
  }

  private constructor(canvas: Canvas, maxTileSize: number) {
    const { gl, context2D } = openContexts(canvas, maxTileSize);
    this.gl = gl;
    this.context2D = context2D;
    this.maxSide = maxSideOf(gl);
    gl.canvas.addEventListener('webglcontextlost', (event) => {
      // The browser restores a context only if the default action is prevented.
      event.preventDefault();
      this.#close();
    });
    gl.canvas.addEventListener('webglcontextrestored', () => {
      for (const client of [...this.#clients]) client.redraw();
    });
  }

  /** Whether a vertex shader can read a float texture of the portable size. */
  get hasVertexFloatTextures(): boolean {
    const { gl } = this;
    if (gl.isContextLost()) return false;
    return (this.#hasVertexFloatTextures ??=
      this.maxSide >= PORTABLE_BUFFER_SIDE &&
      gl.getExtension(FLOAT_TEXTURES) !== null &&
      gl.getParameter(gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS) > 0);
  }

  get regl(): Regl {
    return (this.#regl ??= createREGL({
      gl: this.gl,
      extensions: REQUIRED_EXTENSIONS,
      optionalExtensions: [FLOAT_TEXTURES],
    }));
  }

  /** Returns the command of the program that `key` identifies. The program is assembled and compiled on first use. */
  command<Uniforms>(key: string, assemble: () => Program): Command<Uniforms> {
    let command = this.#commands.get(key) as Command<Uniforms> | undefined;
    if (!command) {
      command = createCommand(this.regl, assemble());
      this.#commands.set(key, command);
    }
    return command;
  }

  /** Clears the depth buffer within a rectangle, with y up. If a colour is given, it clears the colour buffer too. */
  clear(box: Rectangle, color: Vec4 | null): void {
    const { regl } = this;
    this.#scissorScope ??= regl({ scissor: { enable: true, box: regl.prop<{ box: Rectangle }, 'box'>('box') } });
    this.#scissorScope({ box }, () => regl.clear(color ? { color, depth: 1 } : { depth: 1 }));
  }

  /** Records that a client is the last to have drawn. */
  attach(client: DeviceClient): void {
    this.#clients.delete(client);
    this.#clients.add(client);
  }

  /** Frees a client's resources. When the last client has gone, the compiled programs are freed too. */
  detach(client: DeviceClient): void {
    client.freeResources();
    this.#clients.delete(client);
    if (this.#clients.size === 0) this.#close();
  }

  #close(): void {
    for (const client of this.#clients) client.freeResources();
    this.#regl?.destroy();
    this.#regl = null;
    this.#scissorScope = null;
    this.#commands.clear();
  }
}
