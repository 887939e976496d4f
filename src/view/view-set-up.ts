import { checkBoolean, checkChoice, checkObject, checkRange } from '../math/check.js';
import { AttributeSet, toAttributeSet, type AttributesInput } from '../scene/attributes.js';
import { Camera, ViewAngleAspectCamera, type AnyCamera } from '../scene/cameras.js';
import type { AnyLight } from '../scene/lights.js';
import { LightGroup } from '../scene/list-groups.js';
import { checkInstance, SharedObject } from '../scene/object.js';
import { defaultAttributes, defaultLights } from './defaults.js';
import type { RendererType, ViewOptions } from './view-options.js';

const NAME = 'View';

/** The part of a {@link View} that is set between loops, and read when one starts. */
export abstract class ViewSetUp extends SharedObject {
  #camera: AnyCamera | null = null;
  #lights: LightGroup | null = null;
  #defaultAttributes!: AttributeSet;
  #rendererType: RendererType = 'interactive';
  #cullsGroups = true;
  #cacheBudget = 2 ** 28;

  /** @internal */
  constructor(options: ViewOptions) {
    super();
    const bare = checkBoolean(NAME, 'bare', checkObject(NAME, 'options', options).bare ?? false);
    this.camera = options.camera ?? (bare ? null : new ViewAngleAspectCamera());
    this.lights = options.lights ?? (bare ? null : defaultLights());
    this.defaultAttributes = defaultAttributes(bare);
    this.rendererType = options.rendererType ?? this.#rendererType;
    this.cacheBudget = options.cacheBudget ?? this.#cacheBudget;
  }

  get camera(): AnyCamera | null {
    return this.#camera;
  }

  set camera(camera: AnyCamera | null) {
    if (camera !== null) checkInstance(NAME, 'camera', camera, Camera, 'a camera or null');
    this.#camera = camera;
  }

  /** The lights. A list of them is made into a group. */
  get lights(): LightGroup | null {
    return this.#lights;
  }

  set lights(lights: LightGroup | readonly AnyLight[] | null) {
    const group = Array.isArray(lights) ? new LightGroup(lights) : lights;
    this.#lights = group === null ? null : checkInstance(NAME, 'lights', group, LightGroup, 'a LightGroup or a list');
  }

  /** The attributes that each pass starts with. */
  get defaultAttributes(): AttributeSet {
    return this.#defaultAttributes;
  }

  set defaultAttributes(attributes: AttributesInput) {
    this.#defaultAttributes = toAttributeSet(NAME, attributes) ?? new AttributeSet();
  }

  get rendererType(): RendererType {
    return this.#rendererType;
  }

  set rendererType(type: RendererType) {
    this.#rendererType = checkChoice(NAME, 'rendererType', type, ['interactive', 'wireframe', 'generic'] as const);
  }

  /** Whether a group that is out of sight is skipped as a whole. It is by default. */
  get cullsGroups(): boolean {
    return this.#cullsGroups;
  }

  set cullsGroups(culls: boolean) {
    this.#cullsGroups = checkBoolean(NAME, 'cullsGroups', culls);
  }

  /** See {@link ViewOptions.cacheBudget}. */
  get cacheBudget(): number {
    return this.#cacheBudget;
  }

  set cacheBudget(bytes: number) {
    this.#cacheBudget = checkRange(NAME, 'cacheBudget', bytes, 0);
  }
}
