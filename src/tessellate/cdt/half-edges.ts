/** Triangles that know their neighbours, and the edits that refinement makes to them. */
import { doubled, scratch } from './scratch.js';

/** An edge that may not be flipped: a crease, a grid line, a trim or a border. */
export const FIXED = 1;
/** An edge that may not be split either, since another patch, or the other side of a seam, has it too. */
export const LOCKED = 2;
/** An edge with the kept side on one hand only. */
export const WALL = 4;
/** An edge that is known to be near enough to the surface. */
export const CHECKED = 8;

export function next(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function previous(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/** Half-edge `e` belongs to triangle `floor(e / 3)`, and starts at `corners[e]`. Triangles run counter-clockwise. */
export class HalfEdges {
  /** How many half-edges there are. The arrays are longer, and are replaced as they fill. */
  length = 0;
  corners: Int32Array;
  /** The same edge in the neighbouring triangle, or -1. */
  twins: Int32Array;
  flags: Int32Array;

  /** @param expected - About how many triangles there will be. */
  constructor(expected: number) {
    [this.corners, this.twins, this.flags] = [0, 0, 0].map(() => scratch(Int32Array, 3 * Math.ceil(expected + 1)));
  }

  /** Adds a triangle whose edges are yet to be linked, and returns its first half-edge. */
  add(a: number, b: number, c: number): number {
    const first = this.length;
    if (first === this.corners.length) {
      [this.corners, this.twins, this.flags] = [this.corners, this.twins, this.flags].map((old) =>
        doubled(Int32Array, old),
      );
    }
    this.corners[first] = a;
    this.corners[first + 1] = b;
    this.corners[first + 2] = c;
    this.length += 3;
    return first;
  }

  /** Swaps the diagonal of the two triangles at an edge. The new one is `previous(edge)`. */
  flip(edge: number): void {
    const { corners, twins, flags } = this;
    const twin = twins[edge];
    const before = previous(edge);
    const twinBefore = previous(twin);
    corners[edge] = corners[twinBefore];
    corners[twin] = corners[before];
    this.link(edge, twins[twinBefore], flags[twinBefore]);
    this.link(twin, twins[before], flags[before]);
    this.link(before, twinBefore, 0);
  }

  /** Puts a vertex on an edge, or if `inside` is set within its triangle. Returns the edges that face the vertex. */
  insert(vertex: number, edge: number, inside: boolean): number[] {
    const { corners, twins, flags } = this;
    const twin = inside ? -1 : twins[edge];
    const flag = inside ? 0 : flags[edge] & ~CHECKED;
    const rim = [next(edge), previous(edge)];
    const slots = [edge - (edge % 3)];
    if (inside) rim.push(edge);
    if (twin >= 0) {
      rim.push(next(twin), previous(twin));
      slots.push(twin - (twin % 3));
    }
    const old = rim.map((e) => [corners[e], corners[next(e)], twins[e], flags[e]]);
    while (slots.length < rim.length) slots.push(this.add(0, 0, 0));
    const open = rim.length === 2;
    slots.forEach((e, i) => {
      this.corners[e] = old[i][0];
      this.corners[e + 1] = old[i][1];
      this.corners[e + 2] = vertex;
      this.link(e, old[i][2], old[i][3]);
      this.link(e + 1, open && i === 1 ? -1 : slots[(i + 1) % slots.length] + 2, i % 2 ? flag : 0);
    });
    if (open) this.link(slots[0] + 2, -1, flag);
    return slots;
  }

  link(edge: number, twin: number, flag: number): void {
    this.twins[edge] = twin;
    this.flags[edge] = flag;
    if (twin < 0) return;
    this.twins[twin] = edge;
    this.flags[twin] = flag;
  }
}
