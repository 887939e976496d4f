/**
 * Uploads the strokes of a mesh as a texture, and draws them with quads that all meshes share.
 *
 * The texture is a list of vectors of four floats. First come the vertices: x, y, z, and the colour as 0xRRGGBB or
 * `INHERIT`. Then come the four vertex indices of each stroke. If any vertex has an opacity, the opacities follow.
 */
import type { Texture2DOptions } from 'regl';
import { fail } from '../../../base/errors.js';
import { saturate } from '../../../math/scalar.js';
import { INHERIT } from '../../../scene/geometry/primitive.js';
import { indicesPerElement, type Draw, type DrawMesh } from '../../shared/draw-mesh.js';
import type { DrawCall } from '../command.js';
import type { GPUResourceCache } from '../resource-cache.js';
import type { MeshStrokeUniforms } from '../shaders/mesh-strokes.js';

/** The two triangles of a quad. */
const QUAD_INDICES = [0, 1, 2, 1, 2, 3];

/** The numbers of quads in the shared buffers. The larger has as many as 16-bit indices allow. */
const FEW_QUADS = 1024;
const MAX_QUADS = 16383;

/** Beyond this many vectors, single precision cannot hold their indices. */
const MAX_VECTORS = 2 ** 24;

const QUAD_KEYS = { few: {}, many: {} };

const toByte = (channel: number): number => Math.round(255 * saturate(channel));

function hasOpacities(colors: Float32Array): boolean {
  for (let i = 3; i < colors.length; i += 4) if (colors[i] >= 0) return true;
  return false;
}

function writeVertices({ positions, colors, origin }: DrawMesh, out: Float32Array): void {
  for (let from = 0, to = 0; from < positions.length; from += 3, to += 4) {
    out[to] = positions[from] - origin.x;
    out[to + 1] = positions[from + 1] - origin.y;
    out[to + 2] = positions[from + 2] - origin.z;
    const hasColor = colors !== undefined && colors[to] >= 0;
    out[to + 3] = hasColor
      ? (toByte(colors[to]) << 16) | (toByte(colors[to + 1]) << 8) | toByte(colors[to + 2])
      : INHERIT;
  }
}

/** Returns the uniforms for drawing from the mesh's first stroke. */
function uploadStrokes(cache: GPUResourceCache, mesh: DrawMesh): MeshStrokeUniforms {
  const { maxSide, hasVertexFloatTextures } = cache.device;
  const { indices, colors } = mesh;
  const vertexCount = mesh.positions.length / 3;
  const strokesEnd = vertexCount + indices.length / indicesPerElement(mesh);
  const isOpacityStored = colors !== undefined && hasOpacities(colors);
  const vectorCount = strokesEnd + (isOpacityStored ? Math.ceil(vertexCount / 4) : 0);
  const texelsPerVector = hasVertexFloatTextures ? 1 : 4;
  const limit = Math.min(maxSide ** 2 / texelsPerVector, MAX_VECTORS);
  if (vectorCount > limit) {
    fail('limit-exceeded', 'CanvasDrawContext', `a shape has over ${limit} vertices and segments; divide it`);
  }
  const width = Math.min(2 ** Math.ceil(Math.log2(vectorCount) / 2), maxSide / texelsPerVector);
  const height = Math.ceil(vectorCount / width);

  const floats = new Float32Array(4 * width * height);
  writeVertices(mesh, floats);
  if (mesh.topology === 'lines') floats.set(indices, 4 * vertexCount);
  else indices.forEach((vertex, i) => floats.fill(vertex, 4 * (vertexCount + i), 4 * (vertexCount + i + 1)));
  for (let i = 0; isOpacityStored && i < vertexCount; i++) floats[4 * strokesEnd + i] = colors[4 * i + 3];

  const options: Texture2DOptions = hasVertexFloatTextures
    ? { width, height, data: floats, type: 'float' }
    : { width: 4 * width, height, data: new Uint8Array(floats.buffer) };
  return {
    strokeTexture: cache.createTexture(options, floats.byteLength),
    strokeTextureSize: [width, height],
    strokeOffsets: [vertexCount, isOpacityStored ? strokesEnd : -1],
  };
}

function sharedQuads(cache: GPUResourceCache, needed: number): Pick<DrawCall, 'attributes' | 'elements'> {
  const isFew = needed <= FEW_QUADS;
  return cache.getOrCreate(isFew ? QUAD_KEYS.few : QUAD_KEYS.many, () => {
    const count = isFew ? FEW_QUADS : MAX_QUADS;
    const vertices = new Uint16Array(4 * count).map((_, i) => i);
    const indices = new Uint16Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + QUAD_INDICES[i % 6]);
    return {
      attributes: { aVertexIndex: cache.createBuffer(vertices, { countsAsUpload: false }) },
      elements: cache.createElements(indices, { countsAsUpload: false }),
    };
  });
}

/** Points a call at the strokes of a draw, whose texture is cached under `key`. Pass the call to `splitStrokeCall`. */
export function bindStrokes(cache: GPUResourceCache, key: object, { mesh, start, end }: Draw, call: DrawCall): void {
  const uniforms = cache.getOrCreate(key, () => uploadStrokes(cache, mesh), mesh.isTransient);
  const stride = indicesPerElement(mesh);
  const { attributes, elements } = sharedQuads(cache, (end - start) / stride);
  call.uniforms = start === 0 ? uniforms : skipStrokes(uniforms, start / stride);
  call.attributes = attributes;
  call.elements = elements;
  call.offset = 0;
  call.count = (QUAD_INDICES.length * (end - start)) / stride;
}

function skipStrokes(uniforms: MeshStrokeUniforms, count: number): MeshStrokeUniforms {
  return { ...uniforms, strokeOffsets: [uniforms.strokeOffsets[0] + count, uniforms.strokeOffsets[1]] };
}

/** Divides a call that has more strokes than there are shared quads. */
export function splitStrokeCall(call: DrawCall): DrawCall | DrawCall[] {
  const maxCount = QUAD_INDICES.length * MAX_QUADS;
  if (call.count <= maxCount) return call;
  return Array.from({ length: Math.ceil(call.count / maxCount) }, (_, part) => ({
    ...call,
    count: Math.min(maxCount, call.count - part * maxCount),
    uniforms: skipStrokes(call.uniforms as MeshStrokeUniforms, part * MAX_QUADS),
  }));
}
