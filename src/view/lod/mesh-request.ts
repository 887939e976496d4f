/** The meshes that one instance needs and the cache does not have. */
import type { Matrix4 } from '../../base/types.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import type { Projection } from '../projection.js';
import type { RenderState } from '../traversal/render-state.js';
import { compose, invert } from '../../math/matrix.js';
import type { DetailLevel } from './detail-level.js';
import { squaredMagnification } from './magnification.js';

/** An immutable choice of detail, which stays valid after the pass that made it. */
export class MeshRequest {
  readonly modelView: Matrix4;
  readonly projection: Projection;

  /** @param level - A chooser of detail for this request alone. */
  constructor(
    readonly shape: CachedShape,
    readonly renderState: RenderState,
    modelView: Matrix4,
    readonly level: DetailLevel,
  ) {
    this.modelView = modelView.slice();
    this.projection = level.projection as Projection;
    level.choose(shape, renderState, modelView);
  }

  /** An upper bound on the instance's size in pixels. */
  get pixels(): number {
    const box = this.shape.extent.transform(this.modelView, new Extent());
    return 2 * Math.hypot(box.halfX, box.halfY, box.halfZ) * Math.sqrt(squaredMagnification(box, this.projection));
  }

  /** Returns the request of the same instance with some more levels of coarsening. */
  coarser(levels: number): MeshRequest {
    return new MeshRequest(this.shape, this.renderState, this.modelView, this.level.copy(levels));
  }

  /** Returns the request that the same instance would have made with the camera and the coarsening of another. */
  under(earlier: DetailLevel): MeshRequest {
    const localToWorld = compose(this.modelView, invert(this.projection.worldToView) as Matrix4);
    const modelView = compose(localToWorld, (earlier.projection as Projection).worldToView);
    return new MeshRequest(this.shape, this.renderState, modelView, earlier.copy(0));
  }
}
