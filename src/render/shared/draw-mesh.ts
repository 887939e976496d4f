/** The meshes that renderers draw, and how each is derived from a primitive. */
import type { FloatArray, Point3D } from '../../base/types.js';
import { add, cross, dot, normalize, scale, subtract, vectorAt } from '../../math/vector.js';
import { gather, sequence } from '../../scene/geometry/parts/indices.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { Batch } from '../../view/draw-list.js';

/**
 * A mesh of triangles or of strokes. A stroke is a segment with a width in pixels; a point or a marker is a stroke of
 * zero length. The vertex arrays have the same layout as in a {@link Primitive}.
 */
export interface DrawMesh {
  readonly topology: Primitive['topology'];
  readonly origin: Point3D;
  readonly positions: FloatArray;
  /**
   * A triangle has three indices, and a point one. A segment has four, as in OpenGL's lines with adjacency: the previous vertex, its
   * start, its end and the next vertex. Where a stroke has no neighbour, its own start or end is repeated.
   */
  readonly indices: Uint32Array;
  readonly normals?: Float32Array;
  readonly uvs?: FloatArray;
  readonly colors?: Float32Array;
  /** For flat shading, the centroid of each vertex's triangle. Lighting is computed there instead of at the vertex. */
  readonly centroids?: FloatArray;
  /** Whether the mesh's GPU buffers can be freed as soon as a frame does not draw it. */
  readonly isTransient?: boolean;
}

/** A range of a mesh's triangles or strokes, to be drawn once for each instance of a batch. */
export interface Draw {
  readonly batch: Batch;
  readonly mesh: DrawMesh;
  /** The range of the mesh's indices to draw. `end` is exclusive. */
  readonly start: number;
  end: number;
}

/** Caches the stroke mesh of each line primitive, and the flat-shaded mesh of each triangle primitive. */
export const derivedMeshes = /* @__PURE__ */ new WeakMap<Primitive, DrawMesh>();

const INDICES_PER_ELEMENT = { triangles: 3, lines: 4, points: 1 };

/** The number of indices in each element, which is a triangle or a stroke. */
export const indicesPerElement = ({ topology }: DrawMesh): number => INDICES_PER_ELEMENT[topology];

/** Whether a draw consists of strokes, rather than triangles. */
export const isStroked = ({ mesh }: Draw): boolean => mesh.topology !== 'triangles';

/** Adds up a quantity over some draws. */
export const sumOver = (draws: readonly Draw[], quantity: (draw: Draw) => number): number =>
  draws.reduce((total, draw) => total + quantity(draw), 0);

export const revisionsOf = (batches: readonly Batch[]): number[] => batches.map(({ revision }) => revision);

/** Whether some batches are the very ones, with the same instances, that `revisionsOf` was given. */
export const hasRevisions = (batches: readonly Batch[], revisions: readonly number[]): boolean =>
  batches.length === revisions.length && batches.every(({ revision }, i) => revision === revisions[i]);

/** Returns a draw that covers the whole of a batch. */
export function drawOf(batch: Batch): Draw {
  const mesh = meshOf(batch);
  return { batch, mesh, start: 0, end: mesh.indices.length };
}

function meshOf({ primitive, material }: Batch): DrawMesh {
  const isSurface = primitive.topology === 'triangles';
  if (primitive.topology === 'points' || (isSurface && material.interpolation !== 'flat')) return primitive;
  let mesh = derivedMeshes.get(primitive);
  if (!mesh) {
    mesh = isSurface ? facets(primitive) : strokes(primitive);
    derivedMeshes.set(primitive, mesh);
  }
  return mesh;
}

const areTriplesEqual = (triples: FloatArray, a: number, b: number): boolean =>
  triples[3 * a] === triples[3 * b] &&
  triples[3 * a + 1] === triples[3 * b + 1] &&
  triples[3 * a + 2] === triples[3 * b + 2];

/** Turns each segment of a primitive into a stroke. */
function strokes(primitive: Primitive): DrawMesh {
  const { topology, origin, positions, colors, count } = primitive;
  const indices = new Uint32Array(4 * count);
  for (let i = 0; i < indices.length; i++) indices[i] = primitive.indices[i >> 1];
  linkNeighbors(indices, positions);
  return { topology, origin, positions, colors, indices };
}

/**
 * Fills in the adjacency of strokes. A stroke that starts where the one before it ends is joined to that one, and a
 * chain of three or more that ends where it starts is closed.
 */
function linkNeighbors(indices: Uint32Array, positions: FloatArray): void {
  const tryToJoin = (earlier: number, later: number): boolean => {
    if (!areTriplesEqual(positions, indices[earlier + 2], indices[later + 1])) return false;
    indices[earlier + 3] = indices[later + 2];
    indices[later] = indices[earlier + 1];
    return true;
  };
  let chainStart = 0;
  for (let stroke = 0; stroke < indices.length; stroke += 4) {
    if (stroke + 4 < indices.length && tryToJoin(stroke, stroke + 4)) continue;
    if (stroke > chainStart + 4) tryToJoin(stroke, chainStart);
    chainStart = stroke + 4;
  }
}

/** Makes a flat-shaded mesh: each triangle gets three unshared vertices with the same normal, colour and centroid. */
export function facets(primitive: Primitive): DrawMesh {
  const { topology, origin, indices } = primitive;
  const positions = gather(primitive.positions, 3, indices);
  const normals = gather(primitive.normals as Float32Array, 3, indices);
  const colors = primitive.colors && gather(primitive.colors, 4, indices);
  const uvs = primitive.uvs && gather(primitive.uvs, 2, indices);
  const centroids = positions.slice();
  for (let vertex = 0; vertex < indices.length; vertex += 3) {
    for (let k = 0; k < 3; k++) averageCorners(centroids, 3 * vertex + k, 3);
    if (colors) flattenColors(colors, vertex);
    flattenNormals(normals, positions, vertex);
  }
  return { topology, origin, positions, normals, colors, centroids, uvs, indices: sequence(indices.length) };
}

/** Averages a triangle's colours. A channel that some corner inherits from the state is negative, and is left alone. */
function flattenColors(colors: Float32Array, firstVertex: number): void {
  for (let k = 4 * firstVertex; k < 4 * firstVertex + 4; k++) {
    if (Math.min(colors[k], colors[k + 4], colors[k + 8]) >= 0) averageCorners(colors, k, 4);
  }
}

/** Replaces a triangle's normals with the normal of its plane, on the side to which they point. */
function flattenNormals(normals: Float32Array, positions: FloatArray, first: number): void {
  // Three equal normals are a face normal that the user gave. It is kept even if it differs from the plane's.
  if (areTriplesEqual(normals, first, first + 1) && areTriplesEqual(normals, first, first + 2)) return;
  const offsets = [3 * first, 3 * first + 3, 3 * first + 6];
  const [a, b, c] = offsets.map((offset) => vectorAt(positions, offset));
  const planeNormal = normalize(cross(subtract(b, a), subtract(c, a)));
  const normalSum = offsets.map((offset) => vectorAt(normals, offset)).reduce(add);
  const { x, y, z } = scale(planeNormal, dot(planeNormal, normalSum) < 0 ? -1 : 1);
  normals.set([x, y, z, x, y, z, x, y, z], 3 * first);
}

/** Replaces three values that lie `stride` apart with their mean. */
function averageCorners(array: FloatArray, offset: number, stride: number): void {
  const mean = (array[offset] + array[offset + stride] + array[offset + 2 * stride]) / 3;
  array[offset] = array[offset + stride] = array[offset + 2 * stride] = mean;
}
