/** The plain data types that a {@link View} accepts and returns. */
import type { AnyCamera } from '../scene/cameras.js';
import type { AnyLight } from '../scene/shading/lights.js';
import type { LightGroup } from '../scene/groups/list-groups.js';
import type { SharedObject } from '../scene/object.js';
import type { DrawContext } from './draw-context.js';
import type { FrameStatistics } from './passes/draw/draw-pass.js';

/**
 * `interactive` shades surfaces, `wireframe` draws their edges, and `generic` tessellates but draws nothing.
 *
 * @category Views
 */
export type RendererType = 'interactive' | 'wireframe' | 'generic';

/**
 * The content of a one-call loop: an object, a list of objects, or a function that submits and is called for each pass.
 *
 * @category Views
 */
export type Content<Target> = SharedObject | readonly SharedObject[] | ((view: Target) => void);

/**
 * The options of a new view. All but `bare` can be changed later.
 *
 * @category Views
 */
export interface ViewOptions {
  /** The target to draw to. Rendering and window picks need one. The default is `null`. */
  drawContext?: DrawContext | null;
  /** The camera to look through. The default is a perspective camera at (0, 0, 10) that looks at the origin. */
  camera?: AnyCamera | null;
  /** The lights of the scene. The default is an ambient light and two directional lights that turn with the camera. */
  lights?: LightGroup | readonly AnyLight[] | null;
  /** Whether the lights that have `castsShadows` cast them. The default key light has it. The default is `false`. */
  shadows?: boolean;
  /** Whether surfaces are shaded, drawn as edges or only tessellated. The default is `interactive`. */
  rendererType?: RendererType;
  /** The maximum bytes of cached meshes, apart from those drawn in the last frame. The default is 256 MiB. */
  cacheBudget?: number;
  /**
   * About how many milliseconds a frame may spend on meshing. A shape whose mesh is not ready shows the one that it has,
   * and `statistics.pendingMeshes` says whether to draw again. The default, `null`, makes every frame complete.
   */
  meshingBudget?: number | null;
  /**
   * If true, the view has QuickDraw 3D's defaults: no camera, no lights, null illumination, vertex interpolation, a
   * white diffuse colour and `screen` subdivision at 20 pixels. By default each pass starts with per-pixel Phong
   * illumination, lit back faces, light grey and `screenTolerance` subdivision at half a pixel.
   */
  bare?: boolean;
}

/**
 * The cost of a view's last frame, and the memory that the view uses now.
 *
 * @category Views
 */
export interface ViewStatistics extends FrameStatistics {
  /** The bytes of cached shapes and meshes in main memory. */
  readonly cacheBytes: number;
  /** The number of buffers and textures on the GPU. */
  readonly buffers: number;
  /** The total size of those buffers and textures, in bytes. */
  readonly bufferBytes: number;
}
