/** Finds the flat parts of streamed surfaces, so that a renderer can order them among coplanar faces. */
import { truncate } from '../../base/lists.js';
import type { Point3D } from '../../base/types.js';
import { addScaled, cross, dot, normalize, subtract, vectorAt } from '../../math/vector.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import type { FaceMesh, Material, MergedFaces } from '../draw-list.js';
import { nextRevision } from '../passes/draw/instance.js';
import { pointsOffset, type NetData } from './net-data.js';

/** A block of control points is flat if none is farther from its plane than this fraction of its size. */
const FLATNESS = 1e-4;

/** A net is halved at most this many times in the search for flat blocks. More finds smaller ones, but takes longer. */
const MAX_DEPTH = 5;

/** The two triangles of a rectangle. Bit 0 of a corner's index is for u, and bit 1 for v. */
const RECTANGLE = [0, 1, 2, 3, 2, 1];

/** A block of control points in a pass's `NetData`. */
interface Block {
  /** The offset of its shape, and that shape's rank in the order of submission. */
  readonly shape: number;
  readonly order: number;
  /** The offset of its first point, and the distance from one of its rows to the next. */
  readonly first: number;
  readonly stride: number;
  readonly columns: number;
  readonly rows: number;
}

/** The flat blocks of spans in one group of streamed surfaces. Each is given as a rectangle that covers it. */
export class FlatBlocks implements MergedFaces {
  revision = 0;
  readonly #blocks: Block[] = [];
  /** The surface that is being searched. */
  #net!: ControlNet;
  #shape = 0;
  #order = 0;

  constructor(
    readonly material: Material,
    readonly isClockwise: boolean,
    readonly data: NetData,
  ) {}

  get count(): number {
    return 2 * this.#blocks.length;
  }

  /** Starts a pass. */
  clear(): this {
    truncate(this.#blocks, 0);
    this.revision = nextRevision();
    return this;
  }

  /** Adds a surface whose net is in world space, and which is stored with its colour at the offset `shape`. */
  add(net: ControlNet, shape: number, order: number): void {
    this.#net = net;
    this.#shape = shape;
    this.#order = order;
    this.#search(0, 0, net.u.numSpans, net.v.numSpans, 0);
  }

  mesh(): FaceMesh {
    const { array } = this.data;
    const positions: number[] = [];
    const colors: number[] = [];
    const indices: number[] = [];
    const orders = new Uint32Array(this.count);
    this.#blocks.forEach((block, i) => {
      for (const { x, y, z } of rectangleOf(array, block)) positions.push(x, y, z);
      for (let k = 0; k < 16; k++) colors.push(array[block.shape + (k & 3)]);
      for (const corner of RECTANGLE) indices.push(4 * i + corner);
      orders[2 * i] = orders[2 * i + 1] = block.order;
    });
    return { positions, colors, indices, orders };
  }

  setLayer(triangle: number, layer: number): void {
    this.data.setLayer(this.#blocks[triangle >> 1].shape, layer);
  }

  /** Adds a block of spans if it is flat, and otherwise searches its halves. */
  #search(uSpan: number, vSpan: number, width: number, height: number, depth: number): void {
    const { u, v } = this.#net;
    if (this.#addIfFlat(4 * (vSpan * u.numPoints + uSpan), width + u.order - 1, height + v.order - 1)) return;
    if (width * height === 1 || depth === MAX_DEPTH) return;
    const uCut = width >= height ? width >> 1 : 0;
    const vCut = width >= height ? 0 : height >> 1;
    this.#search(uSpan, vSpan, uCut || width, vCut || height, depth + 1);
    this.#search(uSpan + uCut, vSpan + vCut, width - uCut, height - vCut, depth + 1);
  }

  /** The block starts at the offset `first` in the net's points. Its plane is parallel to both of its diagonals. */
  // prettier-ignore
  #addIfFlat(first: number, columns: number, rows: number): boolean {
    const { points, u } = this.#net;
    const stride = 4 * u.numPoints;
    const right = first + 4 * (columns - 1), top = first + stride * (rows - 1), last = right + top - first;
    const x = points[first], y = points[first + 1], z = points[first + 2];
    const ax = points[last] - x, ay = points[last + 1] - y, az = points[last + 2] - z;
    const bx = points[top] - points[right], by = points[top + 1] - points[right + 1], bz = points[top + 2] - points[right + 2];
    const nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
    const limit = FLATNESS * FLATNESS * (nx * nx + ny * ny + nz * nz) * (ax * ax + ay * ay + az * az);
    for (let row = top; row >= first; row -= stride) {
      for (let at = row; at <= row + right - first; at += 4) {
        const height = nx * (points[at] - x) + ny * (points[at + 1] - y) + nz * (points[at + 2] - z);
        if (!(height * height < limit)) return false;
      }
    }
    const shape = this.#shape;
    this.#blocks.push({ shape, order: this.#order, first: shape + pointsOffset(true) + first, stride, columns, rows });
    return true;
  }
}

/** Returns the corners of a flat block's bounding rectangle, whose first side has the block's mean direction of u. */
function rectangleOf(array: Float32Array, { first, stride, columns, rows }: Block): Point3D[] {
  const pointAt = (column: number, row: number): Point3D => vectorAt(array, first + stride * row + 4 * column);
  const start = pointAt(0, 0);
  const diagonal = subtract(pointAt(columns - 1, rows - 1), start);
  const otherDiagonal = subtract(pointAt(0, rows - 1), pointAt(columns - 1, 0));
  const alongU = normalize(subtract(diagonal, otherDiagonal));
  const alongV = normalize(cross(cross(diagonal, otherDiagonal), alongU));
  let [minU, maxU, minV, maxV] = [0, 0, 0, 0];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const offset = subtract(pointAt(column, row), start);
      minU = Math.min(minU, dot(offset, alongU));
      maxU = Math.max(maxU, dot(offset, alongU));
      minV = Math.min(minV, dot(offset, alongV));
      maxV = Math.max(maxV, dot(offset, alongV));
    }
  }
  const corner = (u: number, v: number): Point3D => addScaled(addScaled(start, alongU, u), alongV, v);
  return [corner(minU, minV), corner(maxU, minV), corner(minU, maxV), corner(maxU, maxV)];
}
