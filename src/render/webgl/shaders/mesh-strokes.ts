/**
 * Reads the strokes of a mesh from a texture, in the layout of `stroke-buffers.ts`. The four vertices of a quad all
 * need the same four points, which as attributes would be stored sixteen times over.
 */
import type { Chunk, ValuesOf } from './program.js';
import { STROKE } from './vertex-source.js';

const MESH_STROKES = {
  requires: [STROKE],
  callUniforms: {
    strokeTexture: 'highp sampler2D',
    /** The width and the height of the texture, in vectors of four floats. The width is a power of two. */
    strokeTextureSize: 'vec2',
    /** The indices of the vectors that hold the call's first stroke and the first opacities, or −1 if there are none. */
    strokeOffsets: 'vec2',
  },
  /** The index of the quad times 4, plus the corner. */
  attributes: { aVertexIndex: 'float' },
  code: /* glsl */ `
    #if FLOAT_TEXTURE
      vec4 vectorAtCell(vec2 cell) {
        return texture2D(strokeTexture, (cell + 0.5) / strokeTextureSize);
      }
    #else
      // Each texel holds the four bytes of an IEEE 754 float, lowest first.
      float floatAtCell(vec2 cell, float component) {
        vec2 center = cell + vec2((component + 0.5) / 4.0, 0.5);
        vec4 bytes = floor(255.0 * texture2D(strokeTexture, center / strokeTextureSize) + 0.5);
        float exponent = 2.0 * mod(bytes.w, 128.0) + floor(bytes.z / 128.0);
        float significand = 1.0 + dot(vec3(bytes.xy, mod(bytes.z, 128.0)), vec3(1.0, 256.0, 65536.0)) / 8388608.0;
        return exponent == 0.0 ? 0.0 : (bytes.w < 128.0 ? significand : -significand) * exp2(exponent - 127.0);
      }

      vec4 vectorAtCell(vec2 cell) {
        return vec4(floatAtCell(cell, 0.0), floatAtCell(cell, 1.0), floatAtCell(cell, 2.0), floatAtCell(cell, 3.0));
      }
    #endif

    vec4 vectorAt(float index) {
      return vectorAtCell(vec2(mod(index, strokeTextureSize.x), floor(index / strokeTextureSize.x)));
    }

    vec4 colorOfVertex(float vertex, float rgb) {
      vec4 color = vec4(-1.0);
      if (rgb >= 0.0) color.rgb = mod(floor(rgb / vec3(65536.0, 256.0, 1.0)), 256.0) / 255.0;
      if (strokeOffsets.y >= 0.0) {
        vec4 selector = vec4(equal(vec4(mod(vertex, 4.0)), vec4(0.0, 1.0, 2.0, 3.0)));
        color.a = dot(vectorAt(strokeOffsets.y + floor(vertex / 4.0)), selector);
      }
      return color;
    }

    Stroke fetchStroke() {
      vec4 vertices = vectorAt(strokeOffsets.x + floor(aVertexIndex / 4.0));
      vec4 start = vectorAt(vertices.y);
      vec4 end = vectorAt(vertices.z);
      return Stroke(
        vectorAt(vertices.x).xyz,
        start.xyz,
        end.xyz,
        vectorAt(vertices.w).xyz,
        colorOfVertex(vertices.y, start.w),
        colorOfVertex(vertices.z, end.w),
        mod(aVertexIndex, 4.0)
      );
    }
  `,
} as const satisfies Chunk;

export type MeshStrokeUniforms = ValuesOf<typeof MESH_STROKES.callUniforms>;

/** Returns the chunk that defines `fetchStroke`, for a texture of floats or else of their bytes. */
export const meshStrokes = (isFloatTexture: boolean): Chunk => ({
  requires: [MESH_STROKES],
  defines: { FLOAT_TEXTURE: isFloatTexture },
});
