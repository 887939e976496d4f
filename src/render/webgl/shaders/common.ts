/** Uniforms and a helper that several chunks use. */
import type { Chunk, UniformsOf } from './program.js';

export const CAMERA = {
  uniforms: {
    /** The transform from view space to WebGL's clip space, with the pass's jitter. */
    projection: 'mat4',
    isPerspective: 'bool',
  },
} as const satisfies Chunk;

export type CameraUniforms = UniformsOf<typeof CAMERA>;

export const DEPTH_BIAS = {
  uniforms: {
    /** The number of pixels by which the shape is moved toward the eye. */
    depthBias: 'float',
    /** The change of z in clip space that moves a point by the width of a pixel. */
    depthPerPixel: 'float',
  },
} as const satisfies Chunk;

export type DepthBiasUniforms = UniformsOf<typeof DEPTH_BIAS>;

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
