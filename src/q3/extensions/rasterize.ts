/** Quesa's rasterize transform, after which x and y are window pixels and z runs from 0 at hither to 1 at yon. */
import type { Matrix4 } from '../../base/types.js';
import { compose, identity, invert } from '../../math/matrix.js';
import type { LeafType } from '../../scene/leaf-type.js';
import { SharedObject, type Role } from '../../scene/object.js';
import type { SceneVisitor } from '../../scene/visitor.js';
import type { View } from '../../view/view.js';
import { PROJECTION_OBSERVERS } from '../runtime/calls/loops.js';
import { submitCall } from '../runtime/calls/submit.js';
import { createCall } from '../runtime/calls/wrappers.js';
import type { TQ3Status, TQ3TransformObject, TQ3ViewObject } from '../types/index.js';

/**
 * The fraction of the depth range that is left free at each end, so that rounding does not clip what lies at z = 0 or
 * z = 1. More would let the scene show through a background, or hide an overlay.
 */
const DEPTH_MARGIN = 1e-5;

function windowToWorld(view: View): Matrix4 {
  // The frustum's z runs from 0 at hither to −1 at yon.
  const depth = identity();
  depth[10] = 2 * DEPTH_MARGIN - 1;
  depth[14] = -DEPTH_MARGIN;
  const toWindow = Float64Array.from(view.getFrustumToWindow());
  toWindow[10] = 1;
  toWindow[14] = 0;
  return compose(depth, invert(compose(view.getWorldToFrustum(), toWindow)) ?? identity());
}

const instances = /* @__PURE__ */ new Set<WeakRef<RasterizeTransform>>();

/** Edits every rasterize transform to suit the view whose loop is starting. */
function followProjection(view: View): void {
  if (instances.size === 0) return;
  const matrix = windowToWorld(view);
  for (const weak of instances) {
    const transform = weak.deref();
    if (transform) transform.setMatrix(matrix);
    else instances.delete(weak);
  }
}

/** Replaces the current transform with the inverse of the camera's. */
class RasterizeTransform extends SharedObject {
  #matrix = identity();

  constructor() {
    super();
    instances.add(new WeakRef(this));
    PROJECTION_OBSERVERS.add(followProjection);
  }

  override get leafType(): LeafType {
    return 'RasterizeCameraTransform';
  }

  override get role(): Role {
    return 'transform';
  }

  setMatrix(matrix: Matrix4): void {
    if (matrix.every((entry, i) => entry === this.#matrix[i])) return;
    this.#matrix = matrix;
    this.edited();
  }

  copy(): SharedObject {
    return new RasterizeTransform();
  }

  override submitTo(visitor: SceneVisitor): void {
    visitor.resetTransform();
    visitor.transform(this.#matrix);
  }
}

/** Creates a transform for drawing backgrounds and overlays in window pixels. It takes effect from the next loop. */
export function Q3RasterizeCameraTransform_New(): TQ3TransformObject {
  return createCall(() => new RasterizeTransform());
}

/** Switches to window pixels in immediate mode. */
export function Q3RasterizeCameraTransform_Submit(view: TQ3ViewObject): TQ3Status {
  return submitCall(
    view,
    (target) => {
      const visitor = target.visitor('RasterizeCameraTransform');
      const matrix = windowToWorld(target);
      visitor.resetTransform();
      visitor.transform(matrix);
    },
    () => new RasterizeTransform(),
  );
}
