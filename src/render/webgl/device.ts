import type { DrawCommand, DrawConfig, Regl, Vec4 } from 'regl';
import createREGL from 'regl/dist/regl.min.js';
import { fail } from '../../base/errors.js';
import type { Rectangle } from '../shared/frame.js';
import { PRELUDE, type Program } from './shaders.js';

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** A renderer, as its device sees it. */
export interface Client {
  /** Lets go of everything that it holds on the device. */
  forget(): void;
  /** Draws its last frame again. */
  redraw(): void;
}

/** Values for a command, by the names in its shaders and in {@link Device.command}. */
export type Values = Record<string, unknown>;

const EXTENSIONS = ['ANGLE_instanced_arrays', 'OES_element_index_uint'];

/** Every device can make a buffer of this side. Browsers also limit a buffer's area, to a little under 2²⁵. */
export const SAFE_SIDE = 4096;
const MAX_AREA = 5760 ** 2;

const devices = /* @__PURE__ */ new WeakMap<Canvas, Device>();

function openWebGL(canvas: Canvas): WebGLRenderingContext {
  const gl = canvas.getContext('webgl', { preserveDrawingBuffer: true }) as WebGLRenderingContext | null;
  if (!gl || !(gl.isContextLost() || EXTENSIONS.every((name) => gl.getExtension(name)))) {
    const advice = 'WebGL is not available, or the canvas has another kind of context; a PixmapDrawContext needs none';
    fail('no-webgl', 'CanvasDrawContext', advice);
  }
  return gl;
}

const maxSide = (gl: WebGLRenderingContext): number =>
  Math.min(...[gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((name) => gl.getParameter(name))) || SAFE_SIDE;

/** The WebGL context of a canvas. The views on one canvas share it, since regl keeps track of its state. */
export class Device {
  readonly gl: WebGLRenderingContext;
  /** If the canvas is too large for WebGL, `gl` belongs to a hidden one, and its tiles are copied here. */
  readonly output: CanvasRenderingContext2D | null = null;
  readonly maxSide: number;
  /** In the order in which they last drew. */
  readonly clients = new Set<Client>();
  readonly #commands = new Map<string, DrawCommand>();
  #regl: Regl | null = null;

  static of(canvas: Canvas, maxTileSize: number): Device {
    if (!devices.has(canvas)) devices.set(canvas, new Device(canvas, maxTileSize));
    return devices.get(canvas) as Device;
  }

  constructor(canvas: Canvas, maxTileSize: number) {
    const side = Math.max(canvas.width, canvas.height);
    let gl: WebGLRenderingContext | null = null;
    if (side > Math.min(maxTileSize, SAFE_SIDE)) {
      gl = openWebGL('style' in canvas ? document.createElement('canvas') : new OffscreenCanvas(1, 1));
      const isTooLarge = side > Math.min(maxTileSize, maxSide(gl)) || canvas.width * canvas.height > MAX_AREA;
      if (isTooLarge) this.output = canvas.getContext('2d') as CanvasRenderingContext2D | null;
      if (!this.output) gl.getExtension('WEBGL_lose_context')?.loseContext();
    }
    this.gl = gl && this.output ? gl : openWebGL(canvas);
    this.maxSide = maxSide(this.gl);
    this.gl.canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.#close();
    });
    this.gl.canvas.addEventListener('webglcontextrestored', () => {
      for (const client of [...this.clients]) client.redraw();
    });
  }

  get regl(): Regl {
    return (this.#regl ??= createREGL({ gl: this.gl, extensions: EXTENSIONS }));
  }

  /** Compiles a program once. Its uniforms and state come from the `this` of a call, and its attributes from props. */
  command(key: string, program: () => Program): DrawCommand {
    let command = this.#commands.get(key);
    if (command) return command;
    const { regl } = this;
    const shared = (name: string): unknown => regl.this<Values, string>(name);
    const own = (name: string): unknown => regl.prop<Values, string>(name);
    const [vert, frag] = program().map((source) => PRELUDE + source);
    const declared = (kind: string, source: typeof own): Values => {
      const lists = [...(vert + frag).matchAll(new RegExp(`${kind} \\w+ ([^;]+)`, 'g'))];
      return Object.fromEntries(lists.flatMap((list) => list[1].split(', ')).map((name) => [name, source(name)]));
    };
    const config = {
      vert,
      frag,
      uniforms: declared('uniform', shared),
      attributes: declared('attribute', own),
      elements: own('elements'),
      offset: own('offset'),
      count: own('count'),
      instances: own('instances'),
      primitive: 'triangles',
      viewport: shared('viewportBox'),
      scissor: { enable: true, box: shared('tileBox') },
      depth: { enable: shared('testsDepth'), mask: shared('writesDepth'), func: '<=' },
      cull: { enable: shared('culls') },
      frontFace: shared('frontFace'),
      polygonOffset: { enable: true, offset: shared('polygonOffset') },
      colorMask: shared('colorMask'),
      blend: { enable: shared('blends'), func: shared('blendFunction'), color: shared('blendColor') },
    };
    this.#commands.set(key, (command = regl(config as DrawConfig)));
    return command;
  }

  /** Clears the depths in a box, and its colours too if a colour is given. */
  clear(box: Rectangle, color: Vec4 | null): void {
    const { regl } = this;
    const scope =
      this.#commands.get('clear') ??
      regl({ scissor: { enable: true, box: regl.prop<{ box: Rectangle }, 'box'>('box') } });
    this.#commands.set('clear', scope);
    scope({ box }, () => regl.clear(color ? { color, depth: 1 } : { depth: 1 }));
  }

  leave(client: Client): void {
    client.forget();
    this.clients.delete(client);
    if (this.clients.size === 0) this.#close();
  }

  #close(): void {
    for (const client of this.clients) client.forget();
    this.#regl?.destroy();
    this.#regl = null;
    this.#commands.clear();
  }
}
