import { FOG } from './fog.js';
import type { Chunk } from './program.js';

/** Defines `writeFragment`, through which surfaces, strokes and markers all write their colour. */
export const FRAGMENT_OUTPUT: Chunk = {
  requires: [FOG],
  code: /* glsl */ `
    // Clamps, fogs and premultiplies a colour. The position is in view space. The coverage scales the opacity after
    // the fog has been applied, so that alpha fog does not affect smooth edges or the alpha of a texture.
    void writeFragment(vec4 color, vec3 position, float coverage) {
      vec4 fogged = applyFog(clamp(color, 0.0, 1.0), position);
      gl_FragColor = vec4(fogged.rgb, 1.0) * coverage * fogged.a;
    }
  `,
};
