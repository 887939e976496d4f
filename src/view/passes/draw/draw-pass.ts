/** The pass of a rendering loop, and the statistics that it gathers. */
import type { GeometryKind } from '../../../scene/geometry/geometry.js';
import type { DisplayGroup } from '../../../scene/groups/display-group.js';
import type { CachedShape } from '../../cache/cached-shape.js';
import type { MeshCache } from '../../cache/mesh-cache.js';
import type { Streamer } from '../../cache/shape-cache.js';
import type { DetailController } from '../../lod/detail-controller.js';
import { orbitOf, type Orbit } from '../../lod/orbit-cell.js';
import type { DrawList } from '../../draw-list.js';
import type { Pass, TreeVisitor, ViewStatus } from '../pass.js';
import type { Renderer } from '../../renderer.js';
import type { SceneTree } from '../../scene-tree/scene-tree.js';
import { addSoupBatches } from '../../stream/soup-batches.js';
import { countElements, type StreamResult } from '../../stream/stream-batches.js';
import type { State } from '../../traversal/state.js';
import type { DrawListBuilder, DrawOptions } from './draw-list-builder.js';
import type { TreeDrawer } from './tree-drawer.js';

/**
 * The cost of a frame.
 *
 * @category Views
 */
export interface FrameStatistics {
  /** The number of times that the scene was submitted. */
  readonly passes: number;
  /** The milliseconds from the start of the loop to its end. The GPU may still be working after that. */
  readonly frameTime: number;
  /** The number of instances in the last pass. An instance is one mesh with one transform. */
  readonly instances: number;
  /** The number of triangles in the last pass. */
  readonly triangles: number;
  /** The number of line segments in the last pass. */
  readonly segments: number;
  /** The number of shapes and whole groups that were skipped because they were outside the frustum. */
  readonly culled: number;
  /** The number of draw calls in all passes. */
  readonly drawCalls: number;
  /** The number of shapes that had to be tessellated. */
  readonly meshesBuilt: number;
  /**
   * The number of meshes that were not ready within the view's `meshingBudget`, so that others stood in for them. Draw
   * more frames until it is 0. It is at least 1 while the camera orbits a large shape under that budget.
   */
  readonly pendingMeshes: number;
  /** The bytes of meshes and textures that were uploaded to the GPU. */
  readonly uploadedBytes: number;
}

/** The inputs that a view provides for one frame. */
export interface DrawPassSetUp extends Omit<DrawOptions, 'coarsening' | 'orbit'> {
  readonly builder: DrawListBuilder;
  readonly treeDrawer: TreeDrawer;
  readonly meshes: MeshCache;
  /** With `null`, the draw list is built but not rendered. */
  readonly renderer: Renderer | null;
  readonly controller: DetailController | null;
  readonly meshingBudget: number | null;
  onFrameEnd(statistics: FrameStatistics): void;
}

/** Draws one frame. It builds a draw list for each pass and hands it to the renderer, until that needs no more. */
export class DrawPass implements Pass {
  readonly kind = 'rendering';
  readonly streamer: Streamer;
  readonly #setUp: DrawPassSetUp;
  readonly #builder: DrawListBuilder;
  readonly #countersAtStart: Counters;
  readonly #orbit: Orbit | null;
  #passes = 0;
  /** Unlike `#passes`, this leaves out the passes that only planned the frame. */
  #passesDrawn = 0;
  /** The milliseconds that the frame may spend on meshing. */
  #meshingTime: number;

  constructor(setUp: DrawPassSetUp) {
    this.#setUp = setUp;
    this.streamer = this.#builder = setUp.builder;
    this.#countersAtStart = readCounters(setUp);
    const before = setUp.builder.options as DrawOptions | undefined;
    this.#orbit = before ? orbitOf(setUp.projection, before.projection, before.orbit) : null;
    this.#meshingTime = setUp.meshingBudget ?? Infinity;
    this.#plan();
    this.#beginPass();
  }

  enters(group: DisplayGroup, state: State): boolean {
    return this.#builder.enters(group, state);
  }

  tree(tree: SceneTree, visitor: TreeVisitor): void {
    this.#setUp.treeDrawer.draw(tree, visitor);
  }

  shape(shape: CachedShape, state: State): void {
    this.#builder.shape(shape, state);
  }

  merges(kind: GeometryKind, data: object, state: State): boolean {
    return kind.merging !== undefined && this.#builder.merge(kind.merging, data, state);
  }

  end(): ViewStatus {
    const { renderer, controller, meshes } = this.#setUp;
    const { batches, streams, soups, culled, depthRange } = this.#builder;
    const streamed = streams.finish(renderer, meshes, depthRange);
    if (soups) addSoupBatches(soups, streamed, this.#setUp.projection, meshes, depthRange);
    for (const { count, primitive } of batches.active) {
      streamed.instances += count;
      countElements(streamed, primitive, count);
    }
    const { instances, triangles, segments } = streamed;
    if (this.#passesDrawn === 0 && this.#needsAnotherPass(triangles)) return this.#beginPass();
    const list = this.#finishList(streamed);
    const status = renderer?.draw(list) ?? 'done';
    if (status === 'retraverse') return this.#beginPass();

    const start = this.#countersAtStart;
    const now = readCounters(this.#setUp);
    const statistics = {
      passes: this.#passes,
      instances,
      triangles,
      segments,
      culled,
      frameTime: now.time - start.time,
      meshesBuilt: now.meshesBuilt - start.meshesBuilt,
      pendingMeshes: this.#builder.scheduler.unfinished,
      drawCalls: now.drawCalls - start.drawCalls,
      uploadedBytes: now.uploadedBytes - start.uploadedBytes,
    };
    // Stand-ins say nothing of what the current detail costs.
    if (this.#builder.scheduler.pending === 0 || !controller?.hasTriangleBudget) controller?.update(statistics);
    this.#setUp.onFrameEnd(statistics);
    return status;
  }

  #finishList(streamed: StreamResult): DrawList {
    const { window, pane, origin, originToView, viewToFrustum, hither, yon, ambient, lights } = this.#setUp.projection;
    const { batches, depthRange } = this.#builder;
    const { opaque, translucent, antiAlias } = batches.finish(streamed);
    return {
      pass: this.#passesDrawn++,
      window,
      pane,
      origin,
      worldToView: originToView,
      viewToFrustum,
      depthRange,
      range: { hither, yon },
      ambient,
      lights,
      opaque,
      translucent,
      mergedFaces: streamed.mergedFaces,
      antiAlias,
    };
  }

  #plan(): void {
    const { meshingBudget, controller } = this.#setUp;
    this.#builder.scheduler.plan(meshingBudget !== null, controller?.hasTriangleBudget ?? false);
  }

  /** Holds the frame to its triangle budget, and makes the meshes that a planning pass lacked. */
  #needsAnotherPass(triangles: number): boolean {
    const { controller } = this.#setUp;
    const { scheduler } = this.#builder;
    if (controller?.hasTriangleBudget) {
      triangles = controller.predict(triangles, scheduler);
      // Coarsening would not shrink stand-ins that exceed the triangle budget, so they are replaced whatever it takes.
      const hasLargeStandIns = scheduler.pending > 0 && controller.exceedsBudget(triangles);
      if (hasLargeStandIns) this.#meshingTime = Infinity;
      if (hasLargeStandIns || controller.rejectsPass(triangles)) {
        this.#plan();
        return true;
      }
    }
    return scheduler.endPass(this.#meshingTime);
  }

  #beginPass(): 'retraverse' {
    const { projection, isWireframe, cullsGroups, controller } = this.#setUp;
    this.#passes++;
    this.#builder.begin({
      projection,
      isWireframe,
      cullsGroups,
      coarsening: controller?.coarsening ?? 0,
      orbit: this.#orbit,
    });
    return 'retraverse';
  }
}

/** Running totals. The cost of a frame is the difference between two readings. */
interface Counters {
  readonly time: number;
  readonly meshesBuilt: number;
  readonly drawCalls: number;
  readonly uploadedBytes: number;
}

function readCounters({ meshes, renderer }: DrawPassSetUp): Counters {
  const { drawCalls = 0, uploadedBytes = 0 } = renderer?.counts ?? {};
  return { time: performance.now(), meshesBuilt: meshes.buildCount, drawCalls, uploadedBytes };
}
