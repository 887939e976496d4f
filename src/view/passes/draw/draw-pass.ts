import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { Group } from '../../../scene/groups/group.js';
import type { CachedShape } from '../../cache/cached-shape.js';
import type { MeshCache } from '../../cache/mesh-cache.js';
import type { DetailController } from '../../lod/detail-controller.js';
import type { DrawList } from '../../draw-list.js';
import type { Pass, ViewStatus } from '../pass.js';
import type { Renderer } from '../../renderer.js';
import type { State } from '../../traversal/state.js';
import type { DrawListBuilder, RenderOptions } from './draw-list-builder.js';
import { lightsInView } from './lights.js';

/** What the last frame took. */
export interface FrameStatistics {
  /** How many times the scene was submitted. */
  readonly passes: number;
  /** Milliseconds from the start of the loop to its end. A GPU may go on working after that. */
  readonly frameTime: number;
  /** What the last pass drew. An instance is one mesh in one place. */
  readonly instances: number;
  readonly triangles: number;
  readonly segments: number;
  /** Shapes and whole groups that were skipped for being out of sight. */
  readonly culled: number;
  readonly drawCalls: number;
  readonly meshesBuilt: number;
  /** Bytes of meshes and textures that were sent to the GPU. */
  readonly uploadedBytes: number;
}

/** What a frame needs from its view. */
export interface RenderingSetUp extends Omit<RenderOptions, 'coarsening'> {
  readonly collector: DrawListBuilder;
  readonly meshes: MeshCache;
  /** With `null`, everything is done but the drawing. */
  readonly renderer: Renderer | null;
  readonly lights: Group | null;
  readonly controller: DetailController | null;
  finish(statistics: FrameStatistics): void;
}

/** One frame: it has each pass collected into a draw list, and gives that to the renderer until it has had enough. */
export class Rendering implements Pass {
  readonly kind = 'rendering';
  readonly #setUp: RenderingSetUp;
  readonly #collector: DrawListBuilder;
  readonly #lights: Pick<DrawList, 'ambient' | 'lights'>;
  readonly #before: ReturnType<typeof totals>;
  #passes = 0;
  #drawn = 0;

  constructor(setUp: RenderingSetUp) {
    this.#setUp = setUp;
    this.#collector = setUp.collector;
    this.#before = totals(setUp);
    this.#lights = lightsInView(setUp.lights, setUp.projection.worldToView);
    this.#begin();
  }

  enters(group: DisplayGroup, state: State): boolean {
    return this.#collector.enters(group, state);
  }

  leaves(group: DisplayGroup): void {
    this.#collector.leaves(group);
  }

  shape(shape: CachedShape, state: State): void {
    this.#collector.shape(shape, state);
  }

  end(): ViewStatus {
    const { projection, renderer, controller } = this.#setUp;
    const { batches, culled } = this.#collector;
    const counts = { instances: 0, triangles: 0, segments: 0 };
    for (const { count, primitive } of batches.active) {
      counts.instances += count;
      if (primitive.topology === 'triangles') counts.triangles += count * primitive.count;
      if (primitive.topology === 'lines') counts.segments += count * primitive.count;
    }
    if (this.#drawn === 0 && controller?.refuses(counts.triangles)) return this.#begin();
    const { window, pane, viewToFrustum } = projection;
    const list = { pass: this.#drawn++, window, pane, viewToFrustum, ...this.#lights, ...batches.finish() };
    const status = renderer?.draw(list) ?? 'done';
    if (status === 'retraverse') return this.#begin();

    const spent = totals(this.#setUp);
    for (const key of Object.keys(spent) as (keyof typeof spent)[]) spent[key] -= this.#before[key];
    const statistics = { passes: this.#passes, ...counts, culled, ...spent };
    controller?.learn(statistics);
    this.#setUp.finish(statistics);
    return status;
  }

  #begin(): 'retraverse' {
    const { projection, isWireframe, cullsGroups, controller } = this.#setUp;
    this.#passes++;
    this.#collector.begin({ projection, isWireframe, cullsGroups, coarsening: controller?.coarsening ?? 0 });
    return 'retraverse';
  }
}

/** Counters that only go up, so that a frame's share is a difference. */
function totals({
  meshes,
  renderer,
}: RenderingSetUp): Record<'frameTime' | 'meshesBuilt' | 'drawCalls' | 'uploadedBytes', number> {
  const { drawCalls = 0, uploadedBytes = 0 } = renderer?.counts ?? {};
  return { frameTime: performance.now(), meshesBuilt: meshes.built, drawCalls, uploadedBytes };
}
