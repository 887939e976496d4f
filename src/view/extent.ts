import { boxCenter, growBox, isEmptyBox } from '../math/box.js';
import type { BoundingBox, Matrix4 } from '../base/types.js';

/** An axis-aligned box stored as its centre and half-extents, which is the fastest form to transform and to cull. */
export class Extent {
  x = 0;
  y = 0;
  z = 0;
  halfX = 0;
  halfY = 0;
  halfZ = 0;

  constructor(box?: BoundingBox) {
    if (box && !isEmptyBox(box)) this.setBox(box);
  }

  /** The squared distance from the centre to a corner. */
  get squaredRadius(): number {
    return this.halfX * this.halfX + this.halfY * this.halfY + this.halfZ * this.halfZ;
  }

  /** Whether the box is finite. An infinite one stands for shapes whose place on screen no box can tell. */
  get isBounded(): boolean {
    return this.halfX + this.halfY + this.halfZ < Infinity;
  }

  /** Enlarges a box to contain this one. */
  addTo(box: BoundingBox): void {
    const { x, y, z, halfX, halfY, halfZ } = this;
    growBox(box, x - halfX, y - halfY, z - halfZ);
    growBox(box, x + halfX, y + halfY, z + halfZ);
  }

  setBox(box: BoundingBox): void {
    ({ x: this.x, y: this.y, z: this.z } = boxCenter(box));
    this.halfX = box.max.x - this.x;
    this.halfY = box.max.y - this.y;
    this.halfZ = box.max.z - this.z;
  }

  /**
   * Sets `out` to the bounding box of this box under an affine transform (Arvo, "Transforming Axis-Aligned Bounding
   * Boxes", Graphics Gems, 1990).
   */
  transform(m: Matrix4, out: Extent = this): Extent {
    const { x, y, z, halfX, halfY, halfZ } = this;
    out.x = m[0] * x + m[4] * y + m[8] * z + m[12];
    out.y = m[1] * x + m[5] * y + m[9] * z + m[13];
    out.z = m[2] * x + m[6] * y + m[10] * z + m[14];
    out.halfX = Math.abs(m[0]) * halfX + Math.abs(m[4]) * halfY + Math.abs(m[8]) * halfZ;
    out.halfY = Math.abs(m[1]) * halfX + Math.abs(m[5]) * halfY + Math.abs(m[9]) * halfZ;
    out.halfZ = Math.abs(m[2]) * halfX + Math.abs(m[6]) * halfY + Math.abs(m[10]) * halfZ;
    return out;
  }
}
