/** Uploads meshes, in the vertex layouts that `shaders/vertex-source.ts` reads. */
import type { Attribute, Buffer, Elements } from 'regl';
import type { FloatArray, Point3D } from '../../base/types.js';
import { INHERIT } from '../../scene/geometry/primitive.js';
import type { DrawMesh } from '../shared/draw-mesh.js';
import type { AttributeBindings } from './command.js';
import type { GPUResourceCache } from './resource-cache.js';
import type { MESH_STROKES, MESH_VERTICES } from './shaders/vertex-source.js';

/** The vertex and index buffers of one mesh. */
export interface MeshBuffers {
  readonly attributes: AttributeBindings;
  readonly elements: Elements;
}

type SurfaceAttribute = keyof typeof MESH_VERTICES.attributes;
type StrokeAttribute = keyof typeof MESH_STROKES.attributes;

export const FLOAT_BYTES = 4;

/** The two triangles of a stroke's quad. */
const QUAD_INDICES = [0, 1, 2, 1, 2, 3];

/** A stroke has four indices in its mesh, and its quad has six in the index buffer. */
export const QUAD_INDICES_PER_STROKE_INDEX = 6 / 4;

/** Constant attributes stand in for the arrays that a mesh lacks. */
const INHERITED_COLOR = { constant: [INHERIT, INHERIT, INHERIT, INHERIT] };
const ZERO = { constant: [0, 0, 0, 0] };

export function uploadMesh(cache: GPUResourceCache, mesh: DrawMesh): MeshBuffers {
  return mesh.topology === 'triangles' ? uploadSurface(cache, mesh) : uploadStrokes(cache, mesh);
}

/** Subtracts an origin from points before rounding them to single precision. */
function relativeTo({ x, y, z }: Point3D, points: FloatArray): Float32Array {
  const out = new Float32Array(points.length);
  for (let i = 0; i < out.length; i += 3) {
    out[i] = points[i] - x;
    out[i + 1] = points[i + 1] - y;
    out[i + 2] = points[i + 2] - z;
  }
  return out;
}

/** Returns the data of each attribute that a triangle mesh has, for the vertices from `first` up to `end`. */
function surfaceArrays(mesh: DrawMesh, first = 0, end = Infinity): Partial<Record<SurfaceAttribute, Float32Array>> {
  const { origin, positions, centroids, normals, uvs, colors } = mesh;
  return {
    aPosition: relativeTo(origin, positions.subarray(3 * first, 3 * end)),
    aLightingPosition: centroids && relativeTo(origin, centroids.subarray(3 * first, 3 * end)),
    aNormal: normals?.subarray(3 * first, 3 * end),
    aUV: uvs && new Float32Array(uvs.subarray(2 * first, 2 * end)),
    aColor: colors?.subarray(4 * first, 4 * end),
  };
}

function uploadSurface(cache: GPUResourceCache, mesh: DrawMesh): MeshBuffers {
  const arrays = surfaceArrays(mesh);
  const upload = (data: Float32Array | undefined, fallback: Attribute): Attribute =>
    data ? cache.createBuffer(data) : fallback;
  const aPosition = upload(arrays.aPosition, ZERO);
  const attributes: Record<SurfaceAttribute, Attribute> = {
    aPosition,
    aLightingPosition: upload(arrays.aLightingPosition, aPosition),
    aNormal: upload(arrays.aNormal, ZERO),
    aUV: upload(arrays.aUV, ZERO),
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
    (attributes[name] as Buffer).subdata(data, bytesPerVertex * first);
    bytes += data.byteLength;
  }
  return bytes;
}

/**
 * GPU instancing is already used for objects, so each stroke is a quad of four vertices, and every vertex carries
 * both end points and both neighbours.
 */
function uploadStrokes(cache: GPUResourceCache, { positions, origin, colors, indices }: DrawMesh): MeshBuffers {
  const vertexCount = indices.length;
  // A vertex has four positions and its corner number in one buffer, and two RGBA colours in another.
  const vertexSize = 13;
  const colorSize = 8;
  const vertices = new Float32Array(vertexSize * vertexCount);
  const vertexColors = colors && new Float32Array(colorSize * vertexCount);
  const relativePositions = relativeTo(origin, positions);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const corner = vertex % 4;
    const stroke = vertex - corner;
    let offset = vertexSize * vertex;
    for (let point = 0; point < 4; point++) {
      for (let k = 0; k < 3; k++) vertices[offset++] = relativePositions[3 * indices[stroke + point] + k];
    }
    vertices[offset] = corner;
    if (!vertexColors) continue;
    for (let k = 0; k < 4; k++) {
      vertexColors[colorSize * vertex + k] = colors[4 * indices[stroke + 1] + k];
      vertexColors[colorSize * vertex + 4 + k] = colors[4 * indices[stroke + 2] + k];
    }
  }
  const quads = new Uint32Array(QUAD_INDICES_PER_STROKE_INDEX * vertexCount);
  for (let firstVertex = 0, offset = 0; firstVertex < vertexCount; firstVertex += 4) {
    for (let k = 0; k < QUAD_INDICES.length; k++) quads[offset++] = firstVertex + QUAD_INDICES[k];
  }

  const buffer = cache.createBuffer(vertices);
  const colorBuffer = vertexColors && cache.createBuffer(vertexColors);
  const attributes: Record<StrokeAttribute, Attribute> = {
    aPrevious: interleaved(buffer, 0, vertexSize),
    aStart: interleaved(buffer, 3, vertexSize),
    aEnd: interleaved(buffer, 6, vertexSize),
    aNext: interleaved(buffer, 9, vertexSize),
    aCorner: interleaved(buffer, 12, vertexSize),
    aStartColor: colorBuffer ? interleaved(colorBuffer, 0, colorSize) : INHERITED_COLOR,
    aEndColor: colorBuffer ? interleaved(colorBuffer, 4, colorSize) : INHERITED_COLOR,
  };
  return { attributes, elements: cache.createElements(quads) };
}

/** Describes an attribute in an interleaved buffer. The offset and the stride are in floats. */
function interleaved(buffer: Buffer, offset: number, stride: number): Attribute {
  return { buffer, offset: FLOAT_BYTES * offset, stride: FLOAT_BYTES * stride };
}
