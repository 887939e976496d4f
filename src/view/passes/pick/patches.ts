/** Helpers for testing the Bézier patches of a NURB against a pick volume. */
import type { Point3D } from '../../../base/types.js';
import { addScaled, vector } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { bvhOf } from '../../../nurbs/bezier/bvh.js';
import type { Patch } from '../../../nurbs/bezier/patch.js';
import type { LocalCoordinates } from '../../../nurbs/bezier/decomposition.js';
import type { Surface } from '../../../nurbs/surface.js';
import type { LocalPickVolume } from './local-volume.js';

/** Returns the patches whose boxes intersect the volume, in the order of the BVH's leaves. */
export function candidatePatches(volume: LocalPickVolume, shape: Curve | Surface): Patch[] {
  const { root, decomposition } = bvhOf(shape);
  const patches: Patch[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    const [min, max] = [node.box.min, node.box.max].map((corner) =>
      addScaled(decomposition.origin, corner, decomposition.unit),
    );
    if (!volume.intersectsBox(Float64Array.of(min.x, min.y, min.z, max.x, max.y, max.z), 0)) continue;
    if (node.children) stack.push(node.children[1], node.children[0]);
    else if (node.patch) patches.push(node.patch);
  }
  return patches;
}

/** Returns the Cartesian control points of a patch, in the shape's coordinates. */
export function controlNetOf({ points }: Patch, { origin, unit }: LocalCoordinates): Point3D[] {
  const net: Point3D[] = [];
  for (let offset = 0; offset < points.length; offset += 4) {
    net.push(
      addScaled(origin, vector(points[offset], points[offset + 1], points[offset + 2]), unit / points[offset + 3]),
    );
  }
  return net;
}
