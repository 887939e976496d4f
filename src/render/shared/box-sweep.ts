/** Pairs boxes by sweep and prune. See Ericson, "Real-Time Collision Detection" (2005), section 7.5. */
import { gather } from '../../scene/geometry/parts/indices.js';
import type { Extent } from '../../view/extent.js';

/** A sweep ends after comparing this many pairs. More covers denser scenes, in a longer pause. */
const MAX_COMPARISONS = 4_000_000;

/** The sweep runs along (1, Y, Z). Along an axis it would have to compare all the boxes of a row or of a wall. */
const Y = 0.31;
const Z = 0.47;

/** A box is the two ends of its range along the sweep, its centre, its half sizes and its rounding allowance. */
const BOX_SIZE = 9;

export class BoxSweep {
  readonly #boxes: number[] = [];

  add({ x, y, z, halfX, halfY, halfZ }: Extent, epsilon: number): void {
    const center = x + Y * y + Z * z;
    const radius = halfX + Y * halfY + Z * halfZ + 2 * epsilon;
    this.#boxes.push(center - radius, center + radius, x, y, z, halfX, halfY, halfZ, epsilon);
  }

  /**
   * Calls `test` with the indices of each two boxes that may share an area, until it returns `true`. Such boxes overlap
   * along two axes, and at least touch along the third.
   */
  somePair(test: (a: number, b: number) => boolean): boolean {
    const unsorted = new Float64Array(this.#boxes);
    const order = Array.from({ length: unsorted.length / BOX_SIZE }, (_, i) => i);
    order.sort((a, b) => unsorted[BOX_SIZE * a] - unsorted[BOX_SIZE * b]);
    const boxes = gather(unsorted, BOX_SIZE, order);
    for (let a = 0, comparisons = 0; a < boxes.length && comparisons < MAX_COMPARISONS; a += BOX_SIZE) {
      for (let b = a + BOX_SIZE; b < boxes.length && boxes[b] <= boxes[a + 1]; b += BOX_SIZE, comparisons++) {
        const epsilon = boxes[a + 8] + boxes[b + 8];
        const z = boxes[a + 7] + boxes[b + 7] - Math.abs(boxes[a + 4] - boxes[b + 4]);
        if (z < -epsilon) continue;
        const y = boxes[a + 6] + boxes[b + 6] - Math.abs(boxes[a + 3] - boxes[b + 3]);
        const x = boxes[a + 5] + boxes[b + 5] - Math.abs(boxes[a + 2] - boxes[b + 2]);
        if (Math.min(x, y) < -epsilon || Number(x > epsilon) + Number(y > epsilon) + Number(z > epsilon) < 2) continue;
        if (test(order[a / BOX_SIZE], order[b / BOX_SIZE])) return true;
      }
    }
    return false;
  }
}
