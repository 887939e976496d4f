/** The plain types that a {@link View} takes and gives. */
import type { AnyCamera } from '../scene/cameras.js';
import type { AnyLight } from '../scene/shading/lights.js';
import type { LightGroup } from '../scene/groups/list-groups.js';
import type { SharedObject } from '../scene/object.js';
import type { DrawContext } from './draw-context.js';
import type { FrameStatistics } from './passes/draw/draw-pass.js';

/** `interactive` shades surfaces, `wireframe` draws their edges, and `generic` does all the work but draws nothing. */
export type RendererType = 'interactive' | 'wireframe' | 'generic';

/** What a loop in one call submits: an object, a list of them, or a function that submits, once for each pass. */
export type Content<Target> = SharedObject | readonly SharedObject[] | ((view: Target) => void);

/** What a view is made with. Everything can be changed later but `bare`. */
export interface ViewOptions {
  /** Needed for rendering, and for picking in the window. */
  drawContext?: DrawContext | null;
  /** By default a perspective camera at (0, 0, 10) looks at the origin. */
  camera?: AnyCamera | null;
  /** By default an ambient light, and two that turn with the camera. */
  lights?: LightGroup | readonly AnyLight[] | null;
  rendererType?: RendererType;
  /** The most bytes of meshes to keep besides those that the last frame drew. The default is 256 MiB. */
  cacheBudget?: number;
  /**
   * Starts as a QuickDraw 3D view did: no camera, no lights, null illumination, vertex interpolation and white.
   * Otherwise each pass starts with Phong illumination at each pixel, lit back faces, and light grey.
   */
  bare?: boolean;
}

/** What a view's last frame took, and what it holds now. */
export interface ViewStatistics extends FrameStatistics {
  /** The size of its shapes and meshes in memory. */
  readonly cacheBytes: number;
  /** The number of its buffers and textures on the GPU, and their size. */
  readonly buffers: number;
  readonly bufferBytes: number;
}
