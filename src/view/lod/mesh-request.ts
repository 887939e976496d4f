/** The meshes that one instance needs and the cache does not have. */
import type { Matrix4 } from '../../base/types.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import type { Projection } from '../projection.js';
import type { RenderState } from '../traversal/render-state.js';
import { compose, invert } from '../../math/matrix.js';
import { DetailLevel } from './detail-level.js';
import { squaredMagnification } from './magnification.js';

/** An immutable choice of detail, which stays valid after the pass that made it. */
export class MeshRequest {
  readonly level: DetailLevel;
  readonly modelView: Matrix4;

  constructor(
    readonly shape: CachedShape,
    readonly renderState: RenderState,
    modelView: Matrix4,
    readonly projection: Projection,
    coarsening: number,
  ) {
    this.modelView = modelView.slice();
    this.level = new DetailLevel(projection, coarsening).choose(shape, renderState, modelView);
  }

  /** An upper bound on the instance's size in pixels. */
  get pixels(): number {
    const box = this.shape.extent.transform(this.modelView, new Extent());
    return 2 * Math.hypot(box.halfX, box.halfY, box.halfZ) * Math.sqrt(squaredMagnification(box, this.projection));
  }

  /** Returns the request of the same instance with some more levels of coarsening. */
  coarser(levels: number): MeshRequest {
    const { shape, renderState, modelView, projection, level } = this;
    return new MeshRequest(shape, renderState, modelView, projection, level.coarsening + levels);
  }

  /** Returns the request that the same instance would have made with the camera and the coarsening of another. */
  under({ projection, coarsening }: DetailLevel): MeshRequest {
    const earlier = projection as Projection;
    const localToWorld = compose(this.modelView, invert(this.projection.worldToView) as Matrix4);
    return new MeshRequest(
      this.shape,
      this.renderState,
      compose(localToWorld, earlier.worldToView),
      earlier,
      coarsening,
    );
  }
}
