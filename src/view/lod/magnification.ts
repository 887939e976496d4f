/**
 * Bounds on how much a camera magnifies part of the scene, and the levels that quantise them. A level is log₂ of the
 * squared scale from a shape's units to those of the subdivision style (world units or pixels), rounded up.
 */
import type { Extent } from '../extent.js';
import type { Projection } from '../projection.js';

/** This relative allowance stops the rounding in a rotation matrix from moving a scale of exactly 1 up a level. */
const LEVEL_EPSILON = 1e-9;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Returns the level for a squared scale. The logarithm is read from the IEEE 754 exponent, for speed. */
export function levelOf(squaredScale: number): number {
  bits.setFloat64(0, (squaredScale >= 0 ? squaredScale : 1) * (1 - LEVEL_EPSILON));
  return (bits.getUint16(0) >> 4) - 1022;
}

/**
 * The squared maximum of pixels per unit within a view-space box. It grows toward the camera and away from its axis.
 * A box that is seen only by its shadow has the magnification of that.
 */
export function squaredMagnification(box: Extent, projection: Projection, hither = projection.hither): number {
  const ofShadow = projection.shadowMagnification(box);
  if (ofShadow > 0) return ofShadow ** 2;
  if (!projection.isPerspective) return projection.pixelsPerUnit ** 2;
  const { x, y, z, halfX, halfY, halfZ } = box;
  const depth = Math.max(-z - halfZ, hither) ** 2;
  const slope = Math.min(((Math.abs(x) + halfX) ** 2 + (Math.abs(y) + halfY) ** 2) / depth, projection.maxSquaredSlope);
  return (projection.pixelsPerUnit ** 2 * (1 + slope)) / depth;
}
