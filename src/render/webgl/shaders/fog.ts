/** Fog, for a fragment shader. `software/shading.ts` has the same formulas in TypeScript. */
import { saturate } from '../../../math/scalar.js';
import type { Fog } from '../../../scene/styles/settings.js';
import { CAMERA } from './common.js';
import type { Chunk, UniformsOf } from './program.js';

export const FOG = {
  requires: [CAMERA],
  uniforms: {
    fog: { struct: 'Fog', members: { color: 'vec3', mode: 'int', start: 'float', end: 'float', density: 'float' } },
  },
  code: /* glsl */ `
    // These are the values of fog.mode, as in FOG_MODES. With 0 there is no fog.
    const int FOG_LINEAR = 1;
    const int FOG_EXPONENTIAL = 2;
    const int FOG_EXPONENTIAL_SQUARED = 3;
    const int FOG_ALPHA = 4;

    // Returns the fraction of a fragment's own colour that remains.
    float fogFactor(vec3 position, float opacity) {
      float eyeDistance = isPerspective ? length(position) : -position.z;
      float opticalDepth = fog.density * eyeDistance;
      if (fog.mode == FOG_LINEAR) return (fog.end - eyeDistance) / (fog.end - fog.start);
      if (fog.mode == FOG_EXPONENTIAL) return exp(-opticalDepth);
      if (fog.mode == FOG_EXPONENTIAL_SQUARED) return exp(-opticalDepth * opticalDepth);
      if (fog.mode == FOG_ALPHA) return opacity;
      return 1.0;
    }

    // Fogs a colour that is not premultiplied. Alpha fog uses the opacity as its factor, and leaves the colour opaque.
    vec4 applyFog(vec4 color, vec3 position) {
      float factor = clamp(fogFactor(position, color.a), 0.0, 1.0);
      return vec4(mix(fog.color, color.rgb, factor), fog.mode == FOG_ALPHA ? 1.0 : color.a);
    }
  `,
} as const satisfies Chunk;

export type FogUniforms = UniformsOf<typeof FOG>;

const FOG_MODES: Record<Fog['mode'], number> = { linear: 1, exponential: 2, exponentialSquared: 3, alpha: 4 };

const NO_FOG: FogUniforms['fog'] = { color: [0, 0, 0], mode: 0, start: 0, end: 0, density: 0 };

/** Converts a material's fog to the value of the `Fog` struct. */
export function fogUniform(fog: Fog | null): FogUniforms['fog'] {
  if (!fog) return NO_FOG;
  const { color, mode, start, end, density } = fog;
  return { color: [color.r, color.g, color.b].map(saturate), mode: FOG_MODES[mode], start, end, density };
}
