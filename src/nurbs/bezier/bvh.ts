/** The BVH of a shape's Bézier patches, which the searches for closest points, bounds and intersections traverse. */
import type { BoundingBox } from '../../base/types.js';
import { emptyBox, mergeBox } from '../../math/box.js';
import { hullBox } from '../control-points.js';
import type { Curve } from '../curve.js';
import { Surface } from '../surface.js';
import { trimRegion, type TrimRegion } from '../trim/region.js';
import type { Patch } from './patch.js';
import { decompositionOf, type BezierDecomposition } from './decomposition.js';
import { liftSegment, boundarySegments } from './trim-boundary.js';

/** A node of the BVH. A leaf has a patch, and an inner node has two children. */
export interface PatchNode {
  readonly box: BoundingBox;
  readonly patch: Patch | null;
  readonly children: readonly [PatchNode, PatchNode] | null;
  /** The coefficients of the patch's squared distance function, which the closest-point search caches here. */
  distanceCoefficients: Float64Array | null;
}

/** The BVHs of a shape and of its trim boundary, in the local coordinates of its decomposition. */
export interface PatchBVH {
  readonly decomposition: BezierDecomposition;
  readonly root: PatchNode;
  /** The trimmed region, or `null` if the shape has no trim loops. */
  readonly region: TrimRegion | null;
  /** The BVH of the trim boundary's curves in space, or `null` if no part of the boundary lies in the domain. */
  readonly boundary: PatchNode | null;
}

/** Builds the BVH of a block of `columns` × `rows` patches that starts at index `first`, by halving its longer side. */
function buildNode(
  patches: readonly Patch[],
  gridWidth: number,
  first: number,
  columns: number,
  rows: number,
): PatchNode {
  if (columns * rows === 1) {
    return { box: hullBox(patches[first].points), patch: patches[first], children: null, distanceCoefficients: null };
  }
  const half = Math.max(columns, rows) >> 1;
  const children: [PatchNode, PatchNode] =
    columns >= rows
      ? [
          buildNode(patches, gridWidth, first, half, rows),
          buildNode(patches, gridWidth, first + half, columns - half, rows),
        ]
      : [
          buildNode(patches, gridWidth, first, columns, half),
          buildNode(patches, gridWidth, first + half * gridWidth, columns, rows - half),
        ];
  const box = mergeBox(mergeBox(emptyBox(), children[0].box), children[1].box);
  return { box, patch: null, children, distanceCoefficients: null };
}

const bvhCache = /* @__PURE__ */ new WeakMap<Curve | Surface, PatchBVH>();

/** Returns the shape's BVH, which is built at the first call and cached for the life of the shape. */
export function bvhOf(shape: Curve | Surface): PatchBVH {
  let bvh = bvhCache.get(shape);
  if (bvh) return bvh;
  const decomposition = decompositionOf(shape);
  const { patches, uPatchCount: gridWidth } = decomposition;
  const region = shape instanceof Surface ? trimRegion(shape) : null;
  const boundary = region ? boundarySegments(decomposition, region).flatMap((segment) => liftSegment(segment)) : [];
  bvh = {
    decomposition,
    root: buildNode(patches, gridWidth, 0, gridWidth, patches.length / gridWidth),
    region,
    boundary: boundary.length > 0 ? buildNode(boundary, boundary.length, 0, boundary.length, 1) : null,
  };
  bvhCache.set(shape, bvh);
  return bvh;
}
