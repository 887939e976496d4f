/**
 * Samples shadow maps with percentage-closer filtering: Reeves, Salesin and Cook, "Rendering Antialiased Shadows with
 * Depth Maps" (1987). Each texel is compared with the receiver's plane at that texel, so a wide filter needs no large
 * bias: Isidoro, "Shadow Mapping: GPU-based Tips and Techniques" (2006). `software/shadow-filter.ts` is the same.
 */
import {
  CORNER_SLOPE,
  DEPTH_EPSILON,
  FACET_OFFSET_FACTOR,
  FILTER_MARGIN,
  LIGHT_OFFSET,
  MAX_NORMAL_OFFSET,
  MAX_RECEIVER_SLOPE,
  NORMAL_OFFSET,
  SLOPE_OFFSET,
} from '../../shared/shadows/layout.js';
import { SAFE_NORMALIZE } from './common.js';
import type { Chunk, ValuesOf } from './program.js';

const MAP_MEMBERS = {
  matrix: 'mat4',
  /** The centre and half the size of the map, in texels. */
  box: 'vec4',
  /** The index of the light, or −1 if the entry is not used. */
  light: 'int',
} as const;

/** The uniform vectors that a map takes. */
export const VECTORS_PER_MAP = 6;

const ATLAS_UNIFORMS = { shadowAtlas: 'highp sampler2D', atlasSize: 'vec2' } as const;

export type ShadowUniforms = ValuesOf<typeof ATLAS_UNIFORMS> & {
  readonly shadowMaps: readonly ValuesOf<typeof MAP_MEMBERS>[];
};

/** Returns the chunk that defines `lightVisibility` and `facetNormal` for this number of maps. */
export function shadowFilter(mapCount: number): Chunk {
  return {
    requires: [SAFE_NORMALIZE],
    extensions: ['GL_OES_standard_derivatives'],
    defines: {
      CORNER_SLOPE,
      DEPTH_EPSILON,
      FACET_OFFSET_FACTOR,
      FILTER_MARGIN,
      LIGHT_OFFSET,
      MAX_NORMAL_OFFSET,
      MAX_RECEIVER_SLOPE,
      NORMAL_OFFSET,
      SLOPE_OFFSET,
    },
    uniforms: { ...ATLAS_UNIFORMS, shadowMaps: { struct: 'ShadowMap', members: MAP_MEMBERS, length: mapCount } },
    code: /* glsl */ `
      // Returns a unit normal of the triangle that is being drawn, of either sign.
      vec3 facetNormal(vec3 position, vec3 shadingNormal) {
        #ifdef GL_OES_standard_derivatives
          return safeNormalize(cross(safeNormalize(dFdx(position)), safeNormalize(dFdy(position))));
        #else
          return shadingNormal;
        #endif
      }

      // The filter is a box of three texels, smoothed by a tent. It takes any pattern with a period of 3 to its mean.
      vec2 filterWeight(vec2 offset) {
        vec2 t = clamp(2.5 - abs(offset), 0.0, 2.0);
        return mix(t * t, 2.0 - (2.0 - t) * (2.0 - t), step(1.0, t)) / 6.0;
      }

      // Returns the fraction of the 5 × 5 texels around a point that the light reaches.
      float filterShadow(mat4 m, vec3 position, vec3 normal, vec3 facet) {
        vec4 inMap = m * vec4(position, 1.0);
        vec3 point = vec3(inMap.xy / inMap.w, inMap.z);
        // These are the gradients of the point's coordinates, each times the width of a texel.
        vec3 gradientX = (vec4(1.0, 0.0, 0.0, -point.x) * m).xyz;
        vec3 gradientY = (vec4(0.0, 1.0, 0.0, -point.y) * m).xyz;
        float texelWidth = inMap.w / length(gradientX);
        gradientX *= texelWidth / inMap.w;
        gradientY *= texelWidth / inMap.w;
        vec3 gradientZ = texelWidth * vec3(m[0].z, m[1].z, m[2].z);
        float facetOffset = float(FACET_OFFSET_FACTOR) * length(cross(normal, facet));
        point += min(NORMAL_OFFSET + facetOffset, MAX_NORMAL_OFFSET) * normal * mat3(gradientX, gradientY, gradientZ);

        // The change of depth along the facet for a step of one texel follows from Cramer's rule.
        vec3 alongX = cross(gradientY, facet);
        vec3 alongY = cross(facet, gradientX);
        float determinant = dot(gradientX, alongX);
        vec2 slope = vec2(dot(gradientZ, alongX), dot(gradientZ, alongY));
        float maxSlope = float(MAX_RECEIVER_SLOPE) * length(gradientZ);
        slope = determinant == 0.0 ? vec2(0.0) : clamp(slope / determinant, -maxSlope, maxSlope);
        point.z -= DEPTH_EPSILON + LIGHT_OFFSET * length(gradientZ) + SLOPE_OFFSET * (abs(slope.x) + abs(slope.y));

        float cornerSlope = float(CORNER_SLOPE) * length(gradientZ);
        vec2 first = floor(point.xy) - 1.5;
        float lit = 0.0;
        for (float row = 0.0; row < 5.0; row++) {
          for (float column = 0.0; column < 5.0; column++) {
            vec2 texel = first + vec2(column, row);
            vec2 offset = texel - point.xy;
            vec2 weight = filterWeight(offset);
            vec3 digits = floor(255.0 * texture2D(shadowAtlas, texel / atlasSize).rgb + 0.5);
            float stored = dot(digits, 1.0 / vec3(255.0, 65025.0, 16581375.0));
            float change = min(dot(slope, offset), -cornerSlope * length(offset));
            lit += weight.x * weight.y * step(point.z + change, stored);
          }
        }
        return lit;
      }

      // Returns the fraction of a light that reaches a point, from the first of the light's maps that contains it.
      float lightVisibility(int light, vec3 position, vec3 normal, vec3 facet) {
        mat4 matrix;
        bool isFound = false;
        for (int i = 0; i < SHADOW_MAP_COUNT; i++) {
          if (isFound || shadowMaps[i].light != light) continue;
          matrix = shadowMaps[i].matrix;
          vec4 inMap = matrix * vec4(position, 1.0);
          vec2 inside = shadowMaps[i].box.zw - abs(inMap.xy / inMap.w - shadowMaps[i].box.xy);
          isFound = inMap.w > 0.0 && inMap.z <= 1.0 && min(inside.x, inside.y) > float(FILTER_MARGIN) - 1.0;
        }
        return isFound ? filterShadow(matrix, position, normal, facet) : 1.0;
      }
    `,
  };
}
