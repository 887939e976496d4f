import { isSameList } from '../base/lists.js';
import type { AnyCamera } from '../scene/cameras.js';
import type { Group } from '../scene/groups/group.js';
import type { DrawContext } from './draw-context.js';
import { Projection } from './projection.js';

/** Keeps a view's last projection for as long as its camera, its lights and its window stay the same. */
export class ProjectionCache {
  #projection!: Projection;
  #inputs: readonly number[] = [];

  get(camera: AnyCamera, drawContext: DrawContext, lights: Group | null, drawsShadows: boolean): Projection {
    const window = drawContext.measure();
    const { width, height, pixelRatio } = window;
    const inputs = [width, height, pixelRatio, Number(drawsShadows)];
    inputs.push(camera.id, camera.editIndex, drawContext.id, drawContext.editIndex);
    for (const light of lights?.members ?? []) inputs.push(light.id, light.editIndex);
    if (!isSameList(inputs, this.#inputs)) {
      this.#projection = new Projection(camera, drawContext, { window, lights, drawsShadows });
      this.#inputs = inputs;
    }
    return this.#projection;
  }
}
