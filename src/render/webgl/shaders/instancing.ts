/** Applies an instance's transform and colour in a vertex shader. `shared/instance.ts` does the same on the CPU. */
import { SAFE_NORMALIZE } from './common.js';
import type { Chunk, UniformsOf } from './program.js';

export const INSTANCING = {
  requires: [SAFE_NORMALIZE],
  uniforms: {
    /** The rigid transform from world space, relative to the draw list's origin, to view space. */
    worldToView: 'mat4',
    /** Whether the red, green and blue of vertices are used. Their opacities always are. */
    usesVertexColors: 'bool',
  },
  instanceAttributes: {
    /** The first three rows of the model matrix. */
    aRowX: 'vec4',
    aRowY: 'vec4',
    aRowZ: 'vec4',
    aInstanceColor: 'vec4',
  },
  code: /* glsl */ `
    vec3 toViewSpace(vec3 position) {
      vec4 inWorld = vec4(position, 1.0) * mat4(aRowX, aRowY, aRowZ, 0.0, 0.0, 0.0, 1.0);
      return (worldToView * inWorld).xyz;
    }

    // Transforms a normal by the cofactor matrix, which is the inverse transpose up to a factor.
    vec3 normalToViewSpace(vec3 normal) {
      // Scaling the rows to about unit length keeps their cross products from overflowing or underflowing.
      float size = length(aRowX.xyz) + length(aRowY.xyz) + length(aRowZ.xyz);
      vec3 x = aRowX.xyz / size;
      vec3 y = aRowY.xyz / size;
      vec3 z = aRowZ.xyz / size;
      vec3 inWorld = normal * mat3(cross(y, z), cross(z, x), cross(x, y));
      return safeNormalize((worldToView * vec4(inWorld, 0.0)).xyz);
    }

    // A vertex with a negative red inherits its instance's colour, and one with a negative alpha its opacity. The
    // coplanar layer that the instance's opacity carries is kept.
    vec4 resolveColor(vec4 vertexColor) {
      vec4 color = aInstanceColor;
      if (usesVertexColors && vertexColor.r >= 0.0) color.rgb = vertexColor.rgb;
      if (vertexColor.a >= 0.0) color.a = vertexColor.a + 2.0 * floor(color.a / 2.0);
      return color;
    }
  `,
} as const satisfies Chunk;

export type InstancingUniforms = UniformsOf<typeof INSTANCING>;
