/** The texture mapping of surfaces: one chunk for the vertex shader, and one for the fragment shader. */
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

export const TEXTURE_SAMPLING = {
  uniforms: {
    /** Its texels are premultiplied. */
    surfaceTexture: 'sampler2D',
    /** Whether the texture's alpha is blended. Otherwise the texture is a cut-out, and its alpha is only tested. */
    isTextureBlended: 'bool',
  },
  code: /* glsl */ `
    const float ALPHA_TEST_THRESHOLD = 0.5;

    // Returns a texel that is not premultiplied, or discards the fragment where the texture is transparent.
    vec4 sampleTexture(vec2 uv) {
      vec4 texel = texture2D(surfaceTexture, uv);
      bool isTransparent = isTextureBlended ? texel.a == 0.0 : texel.a < ALPHA_TEST_THRESHOLD;
      if (isTransparent) discard;
      return vec4(texel.rgb / texel.a, isTextureBlended ? texel.a : 1.0);
    }
  `,
} as const satisfies Chunk;

export type TexturingUniforms = UniformsOf<typeof UV_TRANSFORM> & UniformsOf<typeof TEXTURE_SAMPLING>;
