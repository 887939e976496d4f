import { checkBoolean, checkChoice, checkKeys, checkRange } from '../base/check.js';
import { AttributeSet, toAttributeSet, type AttributesInput } from '../scene/shading/attributes.js';
import { Camera, ViewAngleAspectCamera, type AnyCamera } from '../scene/cameras.js';
import type { AnyLight } from '../scene/shading/lights.js';
import { LightGroup } from '../scene/groups/list-groups.js';
import { checkInstance, SharedObject } from '../scene/object.js';
import { defaultAttributes, defaultLights } from './defaults.js';
import type { DetailController } from './lod/detail-controller.js';
import { DetailPolicy } from './lod/detail-policy.js';
import type { RendererType, ViewOptions } from './view-options.js';

const NAME = 'View';
const OPTIONS = ['drawContext', 'camera', 'lights', 'shadows', 'rendererType', 'cacheBudget', 'meshingBudget', 'bare'];

/**
 * The properties of a {@link View} that are set between loops and read when a loop starts.
 *
 * @category Views
 */
export abstract class ViewSetUp extends SharedObject {
  #camera: AnyCamera | null = null;
  #lights: LightGroup | null = null;
  #defaultAttributes!: AttributeSet;
  #rendererType: RendererType = 'interactive';
  #shadows = false;
  #cullsGroups = true;
  #cacheBudget = 2 ** 28;
  #meshingBudget: number | null = null;
  #detailController: DetailController | null = null;

  /** @internal */
  constructor(options: ViewOptions) {
    super();
    const bare = checkBoolean(NAME, 'bare', checkKeys(NAME, 'options', options, OPTIONS).bare ?? false);
    const { camera = bare ? null : new ViewAngleAspectCamera(), lights = bare ? null : defaultLights() } = options;
    this.camera = camera;
    this.lights = lights;
    this.shadows = options.shadows ?? false;
    this.defaultAttributes = defaultAttributes(bare);
    this.rendererType = options.rendererType ?? this.#rendererType;
    this.cacheBudget = options.cacheBudget ?? this.#cacheBudget;
    this.meshingBudget = options.meshingBudget ?? null;
  }

  /** The camera. Rendering and window picks need one. */
  get camera(): AnyCamera | null {
    return this.#camera;
  }

  /** Looks through another camera from the next loop on. It is shared, so later edits to it show. */
  set camera(camera: AnyCamera | null) {
    if (camera !== null) checkInstance(NAME, 'camera', camera, Camera, 'a camera or null');
    this.#camera = camera;
  }

  /** The lights. An assigned array is converted to a `LightGroup`. */
  get lights(): LightGroup | null {
    return this.#lights;
  }

  /** Replaces the lights from the next loop on. With `null` there are none. */
  set lights(lights: LightGroup | readonly AnyLight[] | null) {
    const group = Array.isArray(lights) ? new LightGroup(lights) : lights;
    this.#lights = group === null ? null : checkInstance(NAME, 'lights', group, LightGroup, 'a LightGroup or a list');
  }

  /**
   * Whether the lights that cast shadows have them drawn. The default is `false`. See {@link ViewOptions.shadows}.
   *
   * @example
   * view.lights = [new AmbientLight({ brightness: 0.3 }), new DirectionalLight({ direction, castsShadows: true })];
   * view.shadows = true;
   */
  get shadows(): boolean {
    return this.#shadows;
  }

  /** Turns shadows on or off, from the next frame on. */
  set shadows(drawsShadows: boolean) {
    this.#shadows = checkBoolean(NAME, 'shadows', drawsShadows);
  }

  /** The attributes that each pass starts with. */
  get defaultAttributes(): AttributeSet {
    return this.#defaultAttributes;
  }

  /** Shares the given set, or makes a new one from plain values. `null` gives an empty set. */
  set defaultAttributes(attributes: AttributesInput) {
    this.#defaultAttributes = toAttributeSet(NAME, attributes) ?? new AttributeSet();
  }

  /** How surfaces are drawn. The default is `interactive`. */
  get rendererType(): RendererType {
    return this.#rendererType;
  }

  /** Changes how surfaces are drawn, from the next frame on. */
  set rendererType(type: RendererType) {
    this.#rendererType = checkChoice(NAME, 'rendererType', type, ['interactive', 'wireframe', 'generic'] as const);
  }

  /** Whether a group outside the frustum is skipped without visiting its members. The default is `true`. */
  get cullsGroups(): boolean {
    return this.#cullsGroups;
  }

  /** Turns the culling of whole groups on or off, from the next frame on. */
  set cullsGroups(culls: boolean) {
    this.#cullsGroups = checkBoolean(NAME, 'cullsGroups', culls);
  }

  /** A controller that coarsens adaptive subdivision to meet a budget. The default is `null`. */
  get detailController(): DetailController | null {
    return this.#detailController;
  }

  /** Attaches a controller. With `null`, subdivision styles are followed as they are. */
  set detailController(controller: DetailController | null) {
    if (controller !== null) {
      checkInstance(NAME, 'detailController', controller, DetailPolicy, 'a DetailController or null');
    }
    this.#detailController = controller;
  }

  /**
   * About how many milliseconds a frame may spend on meshing. The default, `null`, makes every frame complete. See
   * {@link ViewOptions.meshingBudget}.
   *
   * @example
   * view.meshingBudget = 4;
   * const draw = () => {
   *   view.render(model);
   *   if (view.statistics.pendingMeshes > 0) requestAnimationFrame(draw);
   * };
   */
  get meshingBudget(): number | null {
    return this.#meshingBudget;
  }

  /** Sets the budget to 0 or more milliseconds. `null` and `Infinity` turn it off. */
  set meshingBudget(milliseconds: number | null) {
    const isOff = milliseconds === null || milliseconds === Infinity;
    this.#meshingBudget = isOff ? null : checkRange(NAME, 'meshingBudget', milliseconds, 0);
  }

  /** The maximum bytes of cached meshes, apart from those drawn in the last frame. The default is 256 MiB. */
  get cacheBudget(): number {
    return this.#cacheBudget;
  }

  /** Sets the budget to 0 or more bytes. A smaller one saves memory, but more shapes are tessellated again. */
  set cacheBudget(bytes: number) {
    this.#cacheBudget = checkRange(NAME, 'cacheBudget', bytes, 0);
  }
}
