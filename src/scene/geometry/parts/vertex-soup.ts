/** Merges triangles, polygons, lines or points of immediate mode into one mesh, straight from a user's data. */
import { withRoom } from '../../../base/lists.js';
import type { ColorRGB, Matrix4, Point3D, Vector3D } from '../../../base/types.js';
import { linearDeterminant } from '../../../math/matrix.js';
import { vector } from '../../../math/vector.js';
import { AttributeSet, type Attributes } from '../../shading/attributes.js';
import { INHERIT, Primitive } from '../primitive.js';
import type { VertexInput } from './vertices.js';

/** Larger coordinates are left to the mesh cache, since single precision could not square them. */
const MAX_COORDINATE = 1e15;

/** Each vertex is read into this many doubles: its position, normal, colour and texture coordinates. */
const VERTEX_SIZE = 11;
const NORMAL = 3;
const COLOR = 6;
const UV = 9;

/** Bits for the attributes that a vertex has. A vertex that cannot be merged has `REFUSED` in their place. */
const HAS_NORMAL = 1;
const HAS_UV = 2;
const REFUSED = -1;

/** A shape with more vertices than this is worth a mesh of its own. */
export const MAX_SOUP_VERTICES = 32;

/** The vertices of the shape that is being added. */
const scratch = /* @__PURE__ */ new Float64Array(VERTEX_SIZE * MAX_SOUP_VERTICES);

/** The number of fields of a record that have a value. */
function fieldCount(record: object): number {
  let count = 0;
  for (const key in record) if (record[key as keyof object] !== undefined) count++;
  return count;
}

/** Writes three numbers to `scratch`, and returns whether they are finite. */
function readTriple(a: unknown, b: unknown, c: unknown, at: number): boolean {
  if (typeof a !== 'number' || typeof b !== 'number' || typeof c !== 'number') return false;
  scratch[at] = a;
  scratch[at + 1] = b;
  scratch[at + 2] = c;
  return Number.isFinite(a + b + c);
}

/** Reads the attributes of a vertex into `scratch`, and returns their bits. */
function readAttributes(given: AttributeSet | Attributes, at: number): number {
  const attributes = given instanceof AttributeSet ? given.data : given;
  if (attributes.constructor !== Object) return REFUSED;
  const { diffuseColor: color, normal, surfaceUV, shadingUV } = attributes;
  const uv = surfaceUV ?? shadingUV;
  if (fieldCount(attributes) !== (color ? 1 : 0) + (normal ? 1 : 0) + (uv ? 1 : 0)) return REFUSED;
  if (color && !(fieldCount(color) === 3 && readTriple(color.r, color.g, color.b, at + COLOR))) return REFUSED;
  if (normal && !readTriple(normal.x, normal.y, normal.z, at + NORMAL)) return REFUSED;
  if (!uv) return normal ? HAS_NORMAL : 0;
  if (fieldCount(uv) !== 2 || !Number.isFinite(uv.u) || !Number.isFinite(uv.v)) return REFUSED;
  scratch[at + UV] = uv.u;
  scratch[at + UV + 1] = uv.v;
  return normal ? HAS_NORMAL | HAS_UV : HAS_UV;
}

/** Reads a vertex into `scratch`, and returns the bits of its attributes. */
function readVertex(given: VertexInput, { r, g, b }: ColorRGB, at: number): number {
  if (typeof given !== 'object' || given === null) return REFUSED;
  const { point, attributes } = given as Partial<Exclude<VertexInput, Point3D>>;
  for (const key in given) {
    const isKnown = key === 'attributes' || (point ? key === 'point' : key === 'x' || key === 'y' || key === 'z');
    if (!isKnown) return REFUSED;
  }
  const { x, y, z } = point ?? (given as Point3D);
  if (!readTriple(x, y, z, at)) return REFUSED;
  readTriple(r, g, b, at + COLOR);
  return attributes == null ? 0 : readAttributes(attributes, at);
}

/** Returns the cross product of the sides from the first vertex in `scratch` to the vertices at two offsets. */
// prettier-ignore
function fanNormal(a: number, b: number): Vector3D {
  const ax = scratch[a] - scratch[0], ay = scratch[a + 1] - scratch[1], az = scratch[a + 2] - scratch[2];
  const bx = scratch[b] - scratch[0], by = scratch[b + 1] - scratch[1], bz = scratch[b + 2] - scratch[2];
  return vector(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx);
}

/**
 * Returns whether a fan from its first vertex fills the polygon in `scratch`, which ends at the offset `end`. If so, and
 * unless the vertices have normals, it gives them that of the polygon's plane, times `sign`.
 */
function checkFan(end: number, hasNormals: boolean, sign: number): boolean {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 2 * VERTEX_SIZE; at < end; at += VERTEX_SIZE) {
    const normal = fanNormal(at - VERTEX_SIZE, at);
    x += normal.x;
    y += normal.y;
    z += normal.z;
  }
  for (let at = 2 * VERTEX_SIZE; at < end; at += VERTEX_SIZE) {
    // Each triangle must face the same way, and together they may turn by no more than half a circle.
    const own = fanNormal(at - VERTEX_SIZE, at);
    const swept = fanNormal(VERTEX_SIZE, at);
    if (!(own.x * x + own.y * y + own.z * z > 0 && swept.x * x + swept.y * y + swept.z * z >= 0)) return false;
  }
  for (let at = 0; !hasNormals && at < end; at += VERTEX_SIZE) readTriple(sign * x, sign * y, sign * z, at + NORMAL);
  return true;
}

/** Returns whether the vertices in `scratch`, up to the offset `end`, are not all in one place. */
function hasLength(end: number): boolean {
  for (let at = VERTEX_SIZE; at < end; at += VERTEX_SIZE) {
    if (scratch[at] !== scratch[0] || scratch[at + 1] !== scratch[1] || scratch[at + 2] !== scratch[2]) return true;
  }
  return false;
}

/** Whether a geometry's data has no other fields than `attributes` and one or two more. */
export function hasOnlyFields(data: object, first: string, second = first): boolean {
  for (const key in data) if (key !== first && key !== second && key !== 'attributes') return false;
  return true;
}

export const onlyVertices = (data: { readonly vertices: readonly VertexInput[] }): readonly VertexInput[] | null =>
  hasOnlyFields(data, 'vertices') ? data.vertices : null;

/** How a kind of geometry is read as a list of vertices: a fan of triangles, a strip of segments, or one point. */
export interface SoupFormat<Input = never> {
  readonly topology: Primitive['topology'];
  readonly minVertices: number;
  readonly maxVertices: number;
  /** Returns the vertices of unvalidated data, or `null` if there is more than those to it. */
  verticesOf(data: Input): readonly VertexInput[] | null;
}

/** The state in which a shape is added to a soup. */
interface SoupState {
  /** The local-to-world matrix, which is affine, and the world point that the soup's positions are relative to. */
  readonly matrix: Matrix4;
  readonly origin: Point3D;
  readonly diffuseColor: ColorRGB;
  /** Whether the orientation style is clockwise, which reverses the normals that come from the winding. */
  readonly isClockwise: boolean;
  readonly isTextured: boolean;
  /** The shape's rank in the order of submission. */
  readonly order: number;
}

/** Unconnected, opaque shapes of one kind and one material, in world space and with their colours at their vertices. */
export class VertexSoup {
  shapeCount = 0;
  /** A number that changes if any position or colour does. */
  checksum = 0;
  /** For each triangle, the rank of its shape, and the sum of those ranks. */
  orders = new Uint32Array(0);
  orderSum = 0;
  #vertexCount = 0;
  #indexCount = 0;
  #positions = new Float32Array(0);
  #normals = this.#positions;
  #colors = this.#positions;
  #uvs = this.#positions;
  #indices = new Uint32Array(0);

  constructor(readonly format: SoupFormat) {}

  get byteLength(): number {
    const arrays = [this.#positions, this.#normals, this.#colors, this.#uvs, this.#indices, this.orders];
    return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  /** Removes all shapes, and keeps the storage. */
  clear(): void {
    this.shapeCount = this.checksum = this.orderSum = this.#vertexCount = this.#indexCount = 0;
  }

  /**
   * Appends a shape from unvalidated data. It returns `false` if the data is invalid, degenerate or unusual, and leaves
   * all errors and warnings to the kind's `parse` and `tessellate`.
   */
  add(data: object, { matrix, diffuseColor, isClockwise, isTextured, origin, order }: SoupState): boolean {
    const { topology, minVertices, maxVertices } = this.format;
    const vertices = this.format.verticesOf(data as never);
    if (!Array.isArray(vertices) || vertices.length < minVertices || vertices.length > maxVertices) return false;
    const count = vertices.length;
    const bits = readVertex(vertices[0], diffuseColor, 0);
    if (bits === REFUSED) return false;
    for (let i = 1; i < count; i++) if (readVertex(vertices[i], diffuseColor, VERTEX_SIZE * i) !== bits) return false;

    const end = VERTEX_SIZE * count;
    const isSurface = topology === 'triangles';
    if (isSurface && isTextured && !(bits & HAS_UV)) return false;
    if (isSurface ? !checkFan(end, (bits & HAS_NORMAL) !== 0, isClockwise ? -1 : 1) : count > 1 && !hasLength(end))
      return false;
    this.#reserve(this.#vertexCount + count);
    const sign = linearDeterminant(matrix) < 0 ? -1 : 1;
    if ((isSurface && !this.#writeNormals(end, matrix, sign)) || !this.#writeVertices(end, matrix, origin))
      return false;
    this.#writeIndices(count, sign, order);
    this.#vertexCount += count;
    this.shapeCount++;
    return true;
  }

  /** Widens a range of distances in front of a camera to include the shapes. */
  includeDepths(originToView: Matrix4, range: { near: number; far: number }): void {
    const m = originToView;
    const positions = this.#positions;
    for (let at = 0; at < 3 * this.#vertexCount; at += 3) {
      const depth = -(m[2] * positions[at] + m[6] * positions[at + 1] + m[10] * positions[at + 2] + m[14]);
      if (depth < range.near) range.near = depth;
      if (depth > range.far) range.far = depth;
    }
  }

  /** Returns the shapes as one primitive, which is valid until the soup is cleared. */
  toPrimitive(isTextured: boolean): Primitive {
    const { topology } = this.format;
    const count = this.#vertexCount;
    const isSurface = topology === 'triangles';
    return new Primitive({
      topology,
      origin: vector(0, 0, 0),
      positions: this.#positions.subarray(0, 3 * count),
      colors: this.#colors.subarray(0, 4 * count),
      normals: isSurface ? this.#normals.subarray(0, 3 * count) : undefined,
      uvs: isSurface && isTextured ? this.#uvs.subarray(0, 2 * count) : undefined,
      indices: this.#indices.subarray(0, this.#indexCount),
    });
  }

  /** Transforms the normals by the cofactor matrix, and returns whether they all have a direction. */
  // prettier-ignore
  #writeNormals(end: number, m: Matrix4, sign: number): boolean {
    const normals = this.#normals;
    const xx = m[0], xy = m[1], xz = m[2], yx = m[4], yy = m[5], yz = m[6], zx = m[8], zy = m[9], zz = m[10];
    for (let at = NORMAL, to = 3 * this.#vertexCount; at < end; at += VERTEX_SIZE, to += 3) {
      const a = scratch[at], b = scratch[at + 1], c = scratch[at + 2];
      const x = a * (yy * zz - yz * zy) + b * (zy * xz - zz * xy) + c * (xy * yz - xz * yy);
      const y = a * (yz * zx - yx * zz) + b * (zz * xx - zx * xz) + c * (xz * yx - xx * yz);
      const z = a * (yx * zy - yy * zx) + b * (zx * xy - zy * xx) + c * (xx * yy - xy * yx);
      const length = Math.sqrt(x * x + y * y + z * z);
      if (!(length > 0 && length < Infinity)) return false;
      normals[to] = (sign * x) / length;
      normals[to + 1] = (sign * y) / length;
      normals[to + 2] = (sign * z) / length;
    }
    return true;
  }

  /** Writes the positions, colours and texture coordinates, and returns whether single precision can hold them. */
  // prettier-ignore
  #writeVertices(end: number, m: Matrix4, origin: Point3D): boolean {
    const positions = this.#positions, colors = this.#colors, uvs = this.#uvs;
    let sum = 0;
    for (let at = 0, vertex = this.#vertexCount; at < end; at += VERTEX_SIZE, vertex++) {
      const a = scratch[at], b = scratch[at + 1], c = scratch[at + 2];
      const x = m[0] * a + m[4] * b + m[8] * c + m[12];
      const y = m[1] * a + m[5] * b + m[9] * c + m[13];
      const z = m[2] * a + m[6] * b + m[10] * c + m[14];
      const size =
        Math.abs((positions[3 * vertex] = x - origin.x)) +
        Math.abs((positions[3 * vertex + 1] = y - origin.y)) +
        Math.abs((positions[3 * vertex + 2] = z - origin.z));
      if (!(size < MAX_COORDINATE)) return false;
      // A negative red would mean that the colour is inherited.
      const red = (colors[4 * vertex] = Math.max(scratch[at + COLOR], 0));
      const green = (colors[4 * vertex + 1] = scratch[at + COLOR + 1]);
      const blue = (colors[4 * vertex + 2] = scratch[at + COLOR + 2]);
      colors[4 * vertex + 3] = INHERIT;
      uvs[2 * vertex] = scratch[at + UV];
      uvs[2 * vertex + 1] = scratch[at + UV + 1];
      sum += (vertex + 1) * (x + Math.SQRT2 * y + Math.PI * z + Math.E * red + Math.LN2 * green + Math.LN10 * blue);
    }
    this.checksum += sum;
    return true;
  }

  /** A triangle under a mirror transform, for which `sign` is −1, is reversed so that its front stays its front. */
  #writeIndices(count: number, sign: number, order: number): void {
    const { topology } = this.format;
    const indices = this.#indices;
    const first = this.#vertexCount;
    let at = this.#indexCount;
    if (topology === 'points') indices[at++] = first;
    for (let last = first + 1; topology === 'lines' && last < first + count; last++) {
      indices[at++] = last - 1;
      indices[at++] = last;
    }
    for (let last = first + 2; topology === 'triangles' && last < first + count; last++) {
      this.orders[at / 3] = order;
      this.orderSum += order;
      indices[at++] = first;
      indices[at++] = sign > 0 ? last - 1 : last;
      indices[at++] = sign > 0 ? last : last - 1;
    }
    this.#indexCount = at;
  }

  #reserve(vertexCount: number): void {
    this.#positions = withRoom(this.#positions, 3 * vertexCount);
    this.#normals = withRoom(this.#normals, 3 * vertexCount);
    this.#colors = withRoom(this.#colors, 4 * vertexCount);
    this.#uvs = withRoom(this.#uvs, 2 * vertexCount);
    this.orders = withRoom(this.orders, vertexCount);
    this.#indices = withRoom(this.#indices, 3 * vertexCount);
  }
}
