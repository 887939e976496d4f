/** Summarises where the surfaces of a draw list are, in a few boxes that shadow maps can be fitted to. */
import type { Matrix4 } from '../../../base/types.js';
import { boxOfPositions, emptyBox, isEmptyBox } from '../../../math/box.js';
import { compose, identity, transformPoint } from '../../../math/matrix.js';
import { planeAt, planeThrough, type Plane } from '../../../math/plane.js';
import { addScaled, cross, dot, normalize, scale, vectorAt } from '../../../math/vector.js';
import type { Primitive } from '../../../scene/geometry/primitive.js';
import { INSTANCE_SIZE, type Batch, type DrawList } from '../../../view/draw-list.js';
import { Extent } from '../../../view/extent.js';
import { frustumPlanes, variationOver } from '../../../view/frustum.js';
import { isPerspective } from '../frame-plan.js';

/**
 * This many large instances, such as floors and walls, keep oriented boxes of their own. More fit the maps more tightly,
 * but each is clipped for every map.
 */
const MAX_LARGE_INSTANCES = 6;

/** Boxes grow by this fraction of their size, so that a flat one has a volume. */
const BOX_PADDING = 1e-4;

/** The surfaces of a draw list, in view space. */
export interface SurfaceBounds {
  /** The planes of some boxes that together contain all that is in sight. */
  readonly boxes: readonly (readonly Plane[])[];
  /** The box of all surfaces, with the casters that are out of sight. */
  readonly all: Extent;
  /** The range of depths of the instances in sight that are not large. Their shadows need the most detail. */
  readonly smallDepths: { readonly near: number; readonly far: number };
}

/** Whether a batch consists of surfaces that belong to the scene, rather than being drawn over it. */
export const isSceneSurface = ({ primitive, material }: Batch): boolean =>
  primitive.topology === 'triangles' && material.depth.test;

const knownExtents = /* @__PURE__ */ new WeakMap<Primitive, Extent>();

/** Returns the box to which the matrices of a batch's instances apply. */
function extentOf({ primitive, nets }: Batch): Extent {
  let extent = nets ? new Extent(nets.data.bounds) : knownExtents.get(primitive);
  if (!extent) {
    knownExtents.set(primitive, (extent = new Extent(boxOfPositions(primitive.positions))));
    Object.assign(extent, addScaled(extent, primitive.origin, -1));
  }
  return extent;
}

/** Returns the six planes of a transformed box. A pair has no normal if the transform collapses the other two axes. */
function planesOf(box: Extent, matrix: Matrix4): Plane[] {
  const center = transformPoint(box, matrix);
  const axes = [0, 4, 8].map((column) => vectorAt(matrix, column));
  const halfAxes = [box.halfX, box.halfY, box.halfZ].map((half, k) => scale(axes[k], half));
  const padding = BOX_PADDING * Math.sqrt(box.transform(matrix, new Extent()).squaredRadius);
  return axes.flatMap((axis, k) => {
    const normal = normalize(cross(axis, axes[(k + 1) % 3]));
    const support = halfAxes.reduce((sum, half) => sum + Math.abs(dot(normal, half)), padding);
    return [1, -1].map((sign) => planeThrough(addScaled(center, normal, -sign * support), scale(normal, sign)));
  });
}

export function surfaceBounds(list: DrawList): SurfaceBounds {
  const { worldToView, viewToFrustum, range } = list;
  const frustum = frustumPlanes(viewToFrustum, range.hither, range.yon);
  const boxes: Plane[][] = [];
  const smallDepths = { near: Infinity, far: -Infinity };
  // The instances without a box of their own share one along the axes of the world, in which most scenes are flat.
  const shared = emptyBox();
  const all = emptyBox();
  const matrix = identity();
  const inWorld = new Extent();
  const inView = new Extent();
  const isInside = (plane: Plane): boolean => planeAt(plane, inView) + variationOver(inView, plane) >= 0;
  for (const batch of [...list.opaque, ...list.translucent].filter(isSceneSurface)) {
    const extent = extentOf(batch);
    for (let offset = 0; offset < INSTANCE_SIZE * batch.count; offset += INSTANCE_SIZE) {
      for (let k = 0; k < 12; k++) matrix[4 * (k & 3) + (k >> 2)] = batch.instances[offset + k];
      extent.transform(matrix, inWorld).transform(worldToView, inView);
      if (!inView.isBounded) continue;
      inView.addTo(all);
      if (!frustum.every(isInside)) continue;
      const radius = Math.sqrt(inWorld.squaredRadius);
      const pictureWidth = (2 * (isPerspective(list) ? -inView.z : 1)) / Math.abs(viewToFrustum[0]);
      const isLarge = radius > pictureWidth || (isPerspective(list) && radius > -inView.z / 2);
      if (isLarge && boxes.length < MAX_LARGE_INSTANCES) boxes.push(planesOf(extent, compose(matrix, worldToView)));
      else inWorld.addTo(shared);
      if (isLarge) continue;
      smallDepths.near = Math.min(smallDepths.near, -inView.z - radius);
      smallDepths.far = Math.max(smallDepths.far, -inView.z + radius);
    }
  }
  if (!isEmptyBox(shared)) boxes.push(planesOf(new Extent(shared), worldToView));
  return { boxes, all: new Extent(all), smallDepths };
}
