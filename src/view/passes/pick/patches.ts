/** The Bézier patches of a NURB, as a probe meets them. */
import type { Point3D } from '../../../base/types.js';
import { addScaled, vector } from '../../../math/vector.js';
import type { Curve } from '../../../nurbs/curve.js';
import { bvhOf } from '../../../nurbs/bezier/bvh.js';
import type { Patch } from '../../../nurbs/bezier/patch.js';
import type { LocalCoordinates } from '../../../nurbs/bezier/decomposition.js';
import type { Surface } from '../../../nurbs/surface.js';
import type { LocalPickVolume } from './pick-volume.js';

/** The patches, in order, whose boxes the probe meets. */
export function patchesNear(probe: LocalPickVolume, shape: Curve | Surface): Patch[] {
  const { root, decomposition: patchwork } = bvhOf(shape);
  const patches: Patch[] = [];
  for (let stack = [root], node; (node = stack.pop());) {
    const [min, max] = [node.box.min, node.box.max].map((corner) =>
      addScaled(patchwork.origin, corner, patchwork.unit),
    );
    if (!probe.meetsBox(Float64Array.of(min.x, min.y, min.z, max.x, max.y, max.z), 0)) continue;
    if (node.children) stack.push(node.children[1], node.children[0]);
    else if (node.patch) patches.push(node.patch);
  }
  return patches;
}

/** A patch's control points, in the shape's coordinates. */
export function netOf({ points }: Patch, { origin, unit }: LocalCoordinates): Point3D[] {
  const net: Point3D[] = [];
  for (let at = 0; at < points.length; at += 4) {
    net.push(addScaled(origin, vector(points[at], points[at + 1], points[at + 2]), unit / points[at + 3]));
  }
  return net;
}
