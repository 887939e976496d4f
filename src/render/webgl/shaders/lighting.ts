/**
 * Lambert and Phong lighting in view space, for a vertex or a fragment shader. `software/shading.ts` has the same
 * formulas in TypeScript.
 */
import type { DrawLight } from '../../../view/draw-list.js';
import type { Device } from '../device.js';
import { CAMERA, SAFE_NORMALIZE } from './common.js';
import type { Chunk, ValuesOf } from './program.js';
import { shadowFilter } from './shadow-filter.js';

/** The uniform vectors that a light takes, however a driver packs them, and that the rest of a fragment shader takes. */
export const VECTORS_PER_LIGHT = 4;
const OTHER_VECTORS = 8;

/** Returns the number of uniform vectors that a fragment shader with so many lights has left. It may be negative. */
export function spareFragmentVectors(lightCount: number, { regl }: Device): number {
  return regl.limits.maxFragmentUniforms - OTHER_VECTORS - VECTORS_PER_LIGHT * lightCount;
}

const LIGHT_MEMBERS = {
  color: 'vec3',
  /** The homogeneous position, as in OpenGL. For a directional light, w is 0 and xyz points toward the light. */
  position: 'vec4',
  /** The direction of a spot light's axis. */
  spotDirection: 'vec3',
  /** The exponent of the distance, and a spot's hot angle, outer angle (negative if it is no spot) and fall-off. */
  attenuation: 'vec4',
} as const;

const MATERIAL_UNIFORMS = {
  /** The ambient light times the material's ambient coefficient. */
  ambientColor: 'vec3',
  /** It is black for Lambert illumination. */
  specularColor: 'vec3',
  specularExponent: 'float',
} as const;

export type LightUniform = ValuesOf<typeof LIGHT_MEMBERS>;
export type LightingUniforms = ValuesOf<typeof MATERIAL_UNIFORMS> & { readonly lights: readonly LightUniform[] };

/** Converts a light of the draw list to the value of a `Light` struct. */
export function lightUniform({ color, location, direction, attenuation, cone }: DrawLight): LightUniform {
  return {
    color: [color.r, color.g, color.b],
    position: location ? [location.x, location.y, location.z, 1] : [-direction.x, -direction.y, -direction.z, 0],
    spotDirection: [direction.x, direction.y, direction.z],
    attenuation: cone ? [attenuation, cone.hotAngle, cone.outerAngle, cone.fallOff] : [attenuation, 0, -1, 0],
  };
}

/**
 * Returns the chunk that defines `computeLighting` for this number of lights, not counting ambient ones. Only a fragment
 * shader can have shadow maps.
 */
export function lighting(lightCount: number, shadowMapCount = 0): Chunk {
  return {
    requires: [CAMERA, SAFE_NORMALIZE, ...(shadowMapCount > 0 ? [shadowFilter(shadowMapCount)] : [])],
    defines: { LIGHT_COUNT: lightCount, SHADOW_MAP_COUNT: shadowMapCount },
    uniforms: { ...MATERIAL_UNIFORMS, lights: { struct: 'Light', members: LIGHT_MEMBERS, length: lightCount } },
    code: /* glsl */ `
      const float HALF_PI = 1.570796;

      // These are the indices into FALL_OFFS. The last one, 3, is the cosine.
      const int FALL_OFF_NONE = 0;
      const int FALL_OFF_LINEAR = 1;
      const int FALL_OFF_EXPONENTIAL = 2;

      // The light at a surface. The diffuse part includes the ambient light, and has yet to be multiplied by the
      // surface's colour. The specular part is final. The occlusion is the greatest fraction of a light that is blocked.
      struct Lighting {
        vec3 diffuse;
        vec3 specular;
        float occlusion;
      };

      // Returns the fraction of a light's intensity that its cone lets through. It is 1 for a light with no cone.
      float spotFactor(Light light, vec3 toLight) {
        float hotAngle = light.attenuation.y;
        float outerAngle = light.attenuation.z;
        int fallOff = int(light.attenuation.w);
        if (outerAngle < 0.0) return 1.0;

        float angle = acos(clamp(-dot(toLight, light.spotDirection), -1.0, 1.0));
        if (angle > outerAngle) return 0.0;
        if (angle <= hotAngle || fallOff == FALL_OFF_NONE) return 1.0;

        float t = (angle - hotAngle) / (outerAngle - hotAngle);
        if (fallOff == FALL_OFF_LINEAR) return 1.0 - t;
        if (fallOff == FALL_OFF_EXPONENTIAL) return (pow(10.0, 1.0 - t) - 1.0) / 9.0;
        return cos(HALF_PI * t);
      }

      // Returns the colour of the light that arrives at a position, and the unit direction that it comes from.
      vec3 incidentLight(Light light, vec3 position, out vec3 toLight) {
        if (light.position.w == 0.0) {
          toLight = light.position.xyz;
          return light.color;
        }
        vec3 offset = light.position.xyz - position;
        float distanceExponent = light.attenuation.x;
        toLight = safeNormalize(offset);
        return light.color / pow(max(length(offset), MIN_LENGTH), distanceExponent) * spotFactor(light, toLight);
      }

      void accumulateLight(vec3 color, vec3 toLight, vec3 normal, vec3 toEye, inout Lighting total) {
        float nDotL = dot(normal, toLight);
        if (nDotL > 0.0) {
          total.diffuse += color * nDotL;
          float rDotV = dot(reflect(-toLight, normal), toEye);
          if (rDotV > 0.0) total.specular += color * specularColor * pow(rDotV, specularExponent);
        }
      }

      Lighting computeLighting(vec3 position, vec3 normal) {
        Lighting total = Lighting(ambientColor, vec3(0.0), 0.0);
        #if SHADOW_MAP_COUNT > 0
          vec3 facet = facetNormal(position, normal);
        #endif
        #if LIGHT_COUNT > 0
          vec3 toEye = isPerspective ? safeNormalize(-position) : vec3(0.0, 0.0, 1.0);
          for (int i = 0; i < LIGHT_COUNT; i++) {
            vec3 toLight;
            vec3 color = incidentLight(lights[i], position, toLight);
            #if SHADOW_MAP_COUNT > 0
              if (dot(normal, toLight) > 0.0 && color != vec3(0.0)) {
                float visibility = lightVisibility(i, position, normal, facet);
                color *= visibility;
                total.occlusion = max(total.occlusion, 1.0 - visibility);
              }
            #endif
            accumulateLight(color, toLight, normal, toEye, total);
          }
        #endif
        return total;
      }
    `,
  };
}
