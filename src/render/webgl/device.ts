/** Shares a WebGL context among renderers, and handles its loss and restoration. */
import type { DrawCommand, Regl, Vec4 } from 'regl';
import createREGL from 'regl/dist/regl.min.js';
import { isSameList } from '../../base/lists.js';
import type { Rectangle } from '../shared/frame-plan.js';
import { checkingLinks, REQUIRED_EXTENSIONS } from './canvas/capabilities.js';
import { skipRedundantCalls } from './canvas/redundant-calls.js';
import { COMMON_STATE, createCommand, type Command } from './command.js';
import type { Program } from './shaders/program.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** A renderer that uses a device. */
export interface DeviceClient {
  /** The canvas that shows the client's picture. It is not the device's own if the device is the shared one. */
  readonly canvas: Canvas;
  /** Frees all of the client's buffers and textures. */
  freeResources(): void;
  /** Renders the client's last frame again, after a lost context has been restored. */
  redraw(): void;
}

const FLOAT_TEXTURES = 'OES_texture_float';

/** In practice every device can allocate a drawing buffer with sides of this many pixels. */
export const PORTABLE_BUFFER_SIDE = 4096;

function maxSideOf(gl: WebGLRenderingContext): number {
  const limit = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
  // A lost context reports no limits.
  return limit || PORTABLE_BUFFER_SIDE;
}

/**
 * SwiftShader, Chromium's renderer without a GPU, takes a triangle's depths from its snapped corners before it clips. The
 * error at the far corners of a wide floor then lifts the near part by whole pixels, over the lines and decals on it.
 */
function subpixelStepsOf(gl: WebGLRenderingContext): number {
  // Firefox does not mask the name, and warns of the extension.
  const info = gl.getParameter(gl.RENDERER) === 'WebKit WebGL' && gl.getExtension('WEBGL_debug_renderer_info');
  const isSwiftShader = info && /SwiftShader/.test(gl.getParameter(info.UNMASKED_RENDERER_WEBGL) as string);
  return isSwiftShader ? 2 ** gl.getParameter(gl.SUBPIXEL_BITS) : 0;
}

/** A WebGL context. All the views that draw with it share one device, because regl caches the GL state. */
export class Device {
  readonly gl: WebGLRenderingContext;
  /** The longest side of a texture or a drawing buffer, in pixels. */
  readonly maxSide: number;
  /** The steps in a pixel to which the vertex shader must snap vertices, or 0 if the rasterizer needs no such help. */
  readonly subpixelSteps: number;
  /** The clients, in the order in which they last drew. They redraw in this order after a context is restored. */
  readonly #clients = new Set<DeviceClient>();
  #commands: { readonly key: readonly unknown[]; readonly command: Command<never> }[] = [];
  readonly #lastCalls: Map<unknown, unknown>;
  #scissorScope: DrawCommand | null = null;
  #regl: Regl | null = null;
  #hasVertexFloatTextures: boolean | undefined;

  constructor(gl: WebGLRenderingContext) {
    this.gl = gl;
    this.maxSide = maxSideOf(gl);
    this.subpixelSteps = subpixelStepsOf(gl);
    this.#lastCalls = skipRedundantCalls(gl);
    gl.canvas.addEventListener('webglcontextlost', (event) => {
      // The browser restores a context only if the default action is prevented.
      event.preventDefault();
      this.#close();
      this.#forward(event);
    });
    gl.canvas.addEventListener('webglcontextrestored', (event) => {
      this.#lastCalls.clear();
      for (const client of [...this.#clients]) client.redraw();
      this.#forward(event);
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
      optionalExtensions: [FLOAT_TEXTURES, 'OES_standard_derivatives', 'EXT_texture_filter_anisotropic'],
    }));
  }

  /** Returns the command of the program that `key` identifies. The program is assembled and compiled on first use. */
  command<Uniforms>(key: readonly unknown[], assemble: () => Program): Command<Uniforms> {
    const known = this.#commands.find((entry) => isSameList(entry.key, key));
    if (known) return known.command as Command<Uniforms>;
    const command = checkingLinks(this.gl, () => createCommand<Uniforms>(this.regl, assemble()));
    this.#commands.push({ key, command });
    return command;
  }

  /** Clears the depth buffer within a rectangle, with y up. If a colour is given, it clears the colour buffer too. */
  clear(box: Rectangle, color: Vec4 | null): void {
    const { regl } = this;
    this.#scissorScope ??= regl({
      ...COMMON_STATE,
      scissor: { enable: true, box: regl.prop<{ box: Rectangle }, 'box'>('box') },
    });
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

  /** Repeats a context event on the canvases that show copies, so that they get the events that any other does. */
  #forward({ type }: Event): void {
    for (const canvas of new Set(Array.from(this.#clients, (client) => client.canvas))) {
      if (canvas !== this.gl.canvas) canvas.dispatchEvent(new Event(type));
    }
  }

  #close(): void {
    for (const client of this.#clients) client.freeResources();
    this.#regl?.destroy();
    this.#regl = null;
    this.#scissorScope = null;
    this.#commands = [];
    this.#lastCalls.clear();
  }
}
