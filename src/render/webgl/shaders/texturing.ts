/** The texture mapping of surfaces: one chunk for the vertex shader, and one for the fragment shader. */
import { DITHER_RANGE, DITHER_STEPS } from '../../shared/mipmaps.js';
import type { Chunk, UniformsOf } from './program.js';

export const UV_TRANSFORM = {
  uniforms: { uvTransform: 'mat3' },
  code: /* glsl */ `
    // Applies the projective UV transform, and flips v because images are stored with their top row first.
    vec2 transformUV(vec2 uv) {
      vec3 transformed = uvTransform * vec3(uv, 1.0);
      if (transformed.z != 0.0) transformed /= transformed.z;
      return vec2(transformed.x, 1.0 - transformed.y);
    }
  `,
} as const satisfies Chunk;

/** `software/texture-sampler.ts` has the same alpha test. The texels of both textures are premultiplied. */
export const TEXTURE_SAMPLING = {
  extensions: ['GL_OES_standard_derivatives'],
  defines: { DITHER_RANGE, DITHER_X: DITHER_STEPS.x, DITHER_Y: DITHER_STEPS.y },
  uniforms: {
    surfaceTexture: 'sampler2D',
    /** The largest level, if its sides are not powers of two. `surfaceTexture` then holds only the smaller levels. */
    baseLevel: 'sampler2D',
    /** The width and height of the largest level, and then 1 for each of u and v if it wraps. */
    baseLayout: 'vec4',
    usesMipmaps: 'bool',
    /** Whether the texture's alpha is blended. Otherwise the texture is a cut-out, and its alpha is only tested. */
    isTextureBlended: 'bool',
    /** The value of the dither at the origin of `gl_FragCoord`. */
    ditherPhase: 'float',
    /** See `ditherOnsetOf`. */
    ditherOnset: 'float',
  },
  code: /* glsl */ `
    // Returns the number of texels of the largest level that a pixel spans.
    float footprintLength(vec2 uv) {
      #ifdef GL_OES_standard_derivatives
        return max(length(dFdx(uv) * baseLayout.xy), length(dFdy(uv) * baseLayout.xy));
      #else
        return 1.0;
      #endif
    }

    #if BASE_LEVEL
      vec4 baseTexel(vec2 cell) {
        vec2 uv = (cell + 0.5) / baseLayout.xy;
        return texture2D(baseLevel, mix(uv, fract(uv), baseLayout.zw));
      }

      // WebGL 1 cannot wrap such a texture, so the bilinear filter is applied here.
      vec4 sampleBaseLevel(vec2 uv) {
        vec2 position = uv * baseLayout.xy - 0.5;
        vec2 cell = floor(position);
        vec2 weight = position - cell;
        vec4 above = mix(baseTexel(cell), baseTexel(cell + vec2(1.0, 0.0)), weight.x);
        vec4 below = mix(baseTexel(cell + vec2(0.0, 1.0)), baseTexel(cell + 1.0), weight.x);
        return mix(above, below, weight.y);
      }
    #endif

    // Returns a texel that is not premultiplied, or discards the fragment where the texture is transparent.
    vec4 sampleTexture(vec2 uv) {
      float footprint = footprintLength(uv);
      vec4 texel = texture2D(surfaceTexture, uv);
      #if BASE_LEVEL
        texel = mix(sampleBaseLevel(uv), texel, usesMipmaps ? clamp(footprint - 1.0, 0.0, 1.0) : 0.0);
      #endif
      float dither = fract(ditherPhase + dot(gl_FragCoord.xy, vec2(DITHER_X, -DITHER_Y)));
      float spread = DITHER_RANGE * clamp(footprint / ditherOnset - 1.0, 0.0, 1.0);
      float threshold = isTextureBlended ? 0.0 : 0.5 + spread * (dither - 0.5);
      if (texel.a <= threshold) discard;
      return vec4(texel.rgb / texel.a, isTextureBlended ? texel.a : 1.0);
    }
  `,
} as const satisfies Chunk;

export type TexturingUniforms = UniformsOf<typeof UV_TRANSFORM> & UniformsOf<typeof TEXTURE_SAMPLING>;
