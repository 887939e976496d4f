/** The camera's uniforms, and a helper that several chunks use. */
import type { Chunk, UniformsOf } from './program.js';

export const CAMERA = {
  uniforms: {
    /** The transform from view space to WebGL's clip space, with the pass's jitter. */
    projection: 'mat4',
    isPerspective: 'bool',
  },
} as const satisfies Chunk;

export type CameraUniforms = UniformsOf<typeof CAMERA>;

export const SAFE_NORMALIZE: Chunk = {
  code: /* glsl */ `
    // The square of this length is still a normal single-precision number.
    const float MIN_LENGTH = 1e-18;

    // Unlike normalize, this leaves the zero vector as it is.
    vec3 safeNormalize(vec3 v) {
      return v / max(length(v), MIN_LENGTH);
    }
  `,
};
