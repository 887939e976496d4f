/** The program that draws triangles into a shadow map. `software/shadow-casters.ts` does the same on the CPU. */
import { INSTANCING, type InstancingUniforms } from './instancing.js';
import { assembleProgram, type Chunk, type Program, type UniformsOf } from './program.js';
import { TEXTURE_SAMPLING, UV_TRANSFORM, type TexturingUniforms } from './texturing.js';

const VARYINGS: Chunk = {
  code: /* glsl */ `
    varying vec4 vInMap;
    varying float vOpacity;
    varying vec2 vUV;
  `,
};

const VERTEX_MAIN = {
  requires: [VARYINGS, INSTANCING],
  uniforms: {
    /** These are the fields of a `ShadowMap`. */
    mapMatrix: 'mat4',
    mapRectangle: 'vec4',
    farW: 'float',
  },
  code: /* glsl */ `
    void main() {
      Vertex vertex = fetchVertex();
      vec4 inMap = mapMatrix * vec4(toViewSpace(vertex.position), 1.0);
      vec3 fromCorner = vec3((inMap.xy - mapRectangle.xy * inMap.w) / mapRectangle.zw, farW * inMap.z);
      gl_Position = vec4(2.0 * fromCorner - inMap.w, inMap.w);
      vInMap = inMap;
      vOpacity = mod(resolveColor(vertex.color).a, 2.0);
      #if TEXTURED
        vUV = transformUV(vertex.uv);
      #endif
    }
  `,
} as const satisfies Chunk;

const FRAGMENT_MAIN: Chunk = {
  requires: [VARYINGS],
  extensions: ['GL_OES_standard_derivatives'],
  code: /* glsl */ `
    void main() {
      float depth = vInMap.z;
      #ifdef GL_OES_standard_derivatives
        // A rasterizer may interpolate a huge triangle some way from the texel's centre, so the depth is moved there.
        depth += dot(vec2(dFdx(depth), dFdy(depth)), gl_FragCoord.xy - vInMap.xy / vInMap.w);
      #endif

      float opacity = vOpacity;
      #if TEXTURED
        opacity *= sampleTexture(vUV).a;
      #endif
      // A translucent caster fills some texels of each 3 × 3 block, which the shadow filter averages exactly.
      vec2 rank = floor(mod(gl_FragCoord.x + vec2(1.0, -1.0) * floor(gl_FragCoord.y), 3.0));
      if (9.0 * opacity < 3.0 * rank.x + rank.y + 0.5) discard;

      // Not every device has depth textures, so the depth is written as three digits in base 255.
      vec3 digits = vec3(255.0 * clamp(depth, 0.0, 1.0), 0.0, 0.0);
      digits.y = 255.0 * fract(digits.x);
      digits.z = 255.0 * fract(digits.y);
      gl_FragColor = vec4(floor(digits) / 255.0, 1.0);
    }
  `,
};

export type CasterUniforms = InstancingUniforms & Partial<TexturingUniforms> & UniformsOf<typeof VERTEX_MAIN>;

/** `source` is the chunk that defines `fetchVertex`. */
export function casterProgram(isTextured: boolean, hasBaseLevel: boolean, source: Chunk): Program {
  const variant: Chunk = { defines: { PER_PIXEL_LIGHTING: true, TEXTURED: isTextured, BASE_LEVEL: hasBaseLevel } };
  return assembleProgram(
    [variant, INSTANCING, source, ...(isTextured ? [UV_TRANSFORM] : []), VERTEX_MAIN],
    [variant, ...(isTextured ? [TEXTURE_SAMPLING] : []), FRAGMENT_MAIN],
  );
}
