/** Uploads triangles and points, in the layouts that `shaders/vertex-source.ts` and `shaders/sprite.ts` read. */
import type { Attribute, AttributeConfig, Buffer, Elements } from 'regl';
import type { FloatArray, Point3D } from '../../../base/types.js';
import { length, vector } from '../../../math/vector.js';
import { isSharedSequence } from '../../../scene/geometry/parts/indices.js';
import { INHERIT } from '../../../scene/geometry/primitive.js';
import type { DrawMesh } from '../../shared/draw-mesh.js';
import type { AttributeBindings } from '../command.js';
import type { GPUResourceCache } from '../resource-cache.js';
import type { MESH_VERTICES } from '../shaders/vertex-source.js';

/** The vertex and index buffers of one mesh. */
export interface MeshBuffers {
  readonly attributes: AttributeBindings;
  readonly elements: Elements | null;
}

type SurfaceAttribute = keyof typeof MESH_VERTICES.attributes;

export const FLOAT_BYTES = 4;

/** Constant attributes stand in for the arrays that a mesh lacks. */
const INHERITED_COLOR = { constant: [INHERIT, INHERIT, INHERIT, INHERIT] };
const ZERO = { constant: [0, 0, 0, 0] };

/**
 * Subtracts an origin from xyz triples before rounding them to single precision. If `uvs` are given, each triple is
 * followed by one of its texture coordinates: u if `component` is 0, and v if it is 1.
 */
function relativeTo({ x, y, z }: Point3D, triples: FloatArray, uvs?: FloatArray, component = 0): Float32Array {
  const count = triples.length / 3;
  const out = new Float32Array((uvs ? 4 : 3) * count);
  for (let i = 0, to = 0; i < count; i++) {
    out[to++] = triples[3 * i] - x;
    out[to++] = triples[3 * i + 1] - y;
    out[to++] = triples[3 * i + 2] - z;
    if (uvs) out[to++] = uvs[2 * i + component];
  }
  return out;
}

/** Returns the data of each attribute that a triangle mesh has, for the vertices from `first` up to `end`. */
function surfaceArrays(mesh: DrawMesh, first = 0, end = Infinity): Partial<Record<SurfaceAttribute, Float32Array>> {
  const { origin, positions, centroids, colors } = mesh;
  const uvs = mesh.uvs?.subarray(2 * first, 2 * end);
  const normals = mesh.normals?.subarray(3 * first, 3 * end);
  return {
    aPosition: relativeTo(origin, positions.subarray(3 * first, 3 * end), uvs, 0),
    aLightingPosition: centroids && relativeTo(origin, centroids.subarray(3 * first, 3 * end)),
    aNormal: normals && uvs ? relativeTo(vector(0, 0, 0), normals, uvs, 1) : normals,
    aColor: colors?.subarray(4 * first, 4 * end),
  };
}

export function uploadSurface(cache: GPUResourceCache, mesh: DrawMesh): MeshBuffers {
  const arrays = surfaceArrays(mesh);
  const upload = (data: Float32Array | undefined, fallback: Attribute): Attribute =>
    data ? { buffer: cache.createBuffer(data), size: (3 * data.length) / mesh.positions.length } : fallback;
  const aPosition = upload(arrays.aPosition, ZERO);
  const attributes: Record<SurfaceAttribute, Attribute> = {
    aPosition,
    aLightingPosition: upload(arrays.aLightingPosition, aPosition),
    aNormal: upload(arrays.aNormal, ZERO),
    aColor: upload(arrays.aColor, INHERITED_COLOR),
  };
  return { attributes, elements: cache.createElements(mesh.indices) };
}

/** Uploads a range of a triangle mesh's vertices into buffers of the same layout. It returns the number of bytes. */
export function updateSurface({ attributes }: MeshBuffers, mesh: DrawMesh, first: number, end: number): number {
  let bytes = 0;
  for (const [name, data] of Object.entries(surfaceArrays(mesh, first, end))) {
    if (!data?.length) continue;
    const bytesPerVertex = data.byteLength / (end - first);
    ((attributes[name] as AttributeConfig).buffer as Buffer).subdata(data, bytesPerVertex * first);
    bytes += data.byteLength;
  }
  return bytes;
}

/**
 * Returns the buffers of a mesh of points. A `PointSet` that moves keeps the memory of its points and its array of
 * colours, so the buffers are cached under those.
 */
export function spriteBuffers(cache: GPUResourceCache, mesh: DrawMesh): MeshBuffers {
  const { origin, positions, colors, indices } = mesh;
  const isPointSet = isSharedSequence(indices);
  const isReady = positions instanceof Float32Array && length(origin) === 0;
  const vertices = (): Float32Array => (isReady ? positions : relativeTo(origin, positions));
  const entry = cache.getOrCreate(isPointSet ? positions.buffer : mesh, () => ({
    positions,
    aPosition: cache.createBuffer(vertices()),
    elements: isPointSet ? null : cache.createElements(indices),
  }));
  if (entry.positions !== positions) {
    entry.positions = positions;
    entry.aPosition.subdata(vertices());
    cache.counts.uploadedBytes += FLOAT_BYTES * positions.length;
  }
  const aColor = colors ? cache.getOrCreate(colors, () => cache.createBuffer(colors)) : INHERITED_COLOR;
  return { attributes: { aPosition: entry.aPosition, aColor }, elements: entry.elements };
}
