/** The forms in which renderers draw a primitive. */
import type { FloatArray, Point3D } from '../../base/types.js';
import { add, cross, dot, normalize, scale, subtract, vectorAt } from '../../math/vector.js';
import { gather, sequence } from '../../scene/geometry/parts/indices.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { Batch } from '../../view/draw-list.js';

/** Triangles, or strokes, which stand for segments, points and markers. The arrays are as in a primitive. */
export interface DrawMesh {
  readonly topology: Primitive['topology'];
  readonly origin: Point3D;
  readonly positions: FloatArray;
  /** Three for each triangle. Four for each stroke: its ends, between the far ends of its neighbours or its own. */
  readonly indices: Uint32Array;
  readonly normals?: Float32Array;
  readonly uvs?: FloatArray;
  readonly colors?: Float32Array;
  /** Where each vertex is lit, if not at its position. */
  readonly centers?: FloatArray;
  /** Whether it is of no more use once a frame has gone without it. */
  readonly isFleeting?: boolean;
}

/** Vertices in view space. Their colours owe nothing more to the state. */
export type Vertices = Record<'positions' | 'centers' | 'normals' | 'colors', Float32Array>;

/** Some of a mesh's triangles or strokes, for each instance of a batch. */
export interface Draw {
  readonly batch: Batch;
  readonly mesh: DrawMesh;
  /** The mesh's indices, or the same triangles in another order. */
  readonly indices: Uint32Array;
  /** The range of `indices` to draw. */
  readonly start: number;
  end: number;
}

/** For lines and points, their strokes; for triangles, their facets. */
export const derivedMeshes = /* @__PURE__ */ new WeakMap<Primitive, DrawMesh>();

export const indicesPerElement = ({ topology }: DrawMesh): number => (topology === 'triangles' ? 3 : 4);

export const isStroked = ({ mesh }: Draw): boolean => mesh.topology !== 'triangles';

export const sum = (draws: readonly Draw[], size: (draw: Draw) => number): number =>
  draws.reduce((total, draw) => total + size(draw), 0);

/** The whole of a batch. */
export function drawOf(batch: Batch): Draw {
  const { primitive, material } = batch;
  const isSurface = primitive.topology === 'triangles';
  let mesh = isSurface && material.interpolation !== 'flat' ? primitive : derivedMeshes.get(primitive);
  if (!mesh) derivedMeshes.set(primitive, (mesh = isSurface ? facets(primitive) : strokes(primitive)));
  return { batch, mesh, indices: mesh.indices, start: 0, end: mesh.indices.length };
}

const isSamePoint = (triples: FloatArray, a: number, b: number): boolean =>
  triples[3 * a] === triples[3 * b] &&
  triples[3 * a + 1] === triples[3 * b + 1] &&
  triples[3 * a + 2] === triples[3 * b + 2];

/** A segment that starts where the last one ended is joined to it, and a chain that returns to its start is closed. */
function strokes({ topology, origin, positions, colors, indices: ends, count }: Primitive): DrawMesh {
  const indices = new Uint32Array(4 * count);
  const shift = topology === 'lines' ? 1 : 2;
  for (let i = 0; i < indices.length; i++) indices[i] = ends[i >> shift];
  const joins = (from: number, to: number): boolean => {
    if (!isSamePoint(positions, indices[from + 2], indices[to + 1])) return false;
    indices[from + 3] = indices[to + 2];
    indices[to] = indices[from + 1];
    return true;
  };
  for (let at = 0, first = 0; topology === 'lines' && at < indices.length; at += 4) {
    if (at + 4 < indices.length && joins(at, at + 4)) continue;
    if (at > first + 4) joins(at, first);
    first = at + 4;
  }
  return { topology, origin, positions, colors, indices };
}

/** Gives each triangle vertices of its own, with one normal, one colour and one place at which to be lit. */
export function facets(primitive: Primitive): DrawMesh {
  const { topology, origin, indices } = primitive;
  const positions = gather(primitive.positions, 3, indices);
  const normals = gather(primitive.normals as Float32Array, 3, indices);
  const colors = primitive.colors && gather(primitive.colors, 4, indices);
  const centers = positions.slice();
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 3, 6].map((k) => vectorAt(positions, 3 * i + k));
    for (let k = 0; k < 3; k++) average(centers, 3 * i + k, 3);
    // Where a vertex defers to the state there is nothing to average.
    for (let k = 4 * i; colors && k < 4 * i + 4; k++) {
      if (Math.min(colors[k], colors[k + 4], colors[k + 8]) >= 0) average(colors, k, 4);
    }
    // Three equal normals are the face's own, which need not be that of its plane.
    if (isSamePoint(normals, i, i + 1) && isSamePoint(normals, i, i + 2)) continue;
    const plane = normalize(cross(subtract(b, a), subtract(c, a)));
    const sum = [0, 3, 6].map((k) => vectorAt(normals, 3 * i + k)).reduce(add);
    const { x, y, z } = scale(plane, dot(plane, sum) < 0 ? -1 : 1);
    normals.set([x, y, z, x, y, z, x, y, z], 3 * i);
  }
  const uvs = primitive.uvs && gather(primitive.uvs, 2, indices);
  return { topology, origin, positions, normals, colors, centers, uvs, indices: sequence(indices.length) };
}

function average(array: FloatArray, at: number, step: number): void {
  array[at] = array[at + step] = array[at + 2 * step] = (array[at] + array[at + step] + array[at + 2 * step]) / 3;
}
