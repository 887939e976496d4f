/** The program that draws triangles. */
import { LAYER_BIAS, LAYER_SLOPE_FACTOR } from '../../shared/depth.js';
import { CAMERA, DEPTH_BIAS, SAFE_NORMALIZE, type CameraUniforms, type DepthBiasUniforms } from './common.js';
import type { FogUniforms } from './fog.js';
import { INSTANCING, type InstancingUniforms } from './instancing.js';
import { lighting, type LightingUniforms } from './lighting.js';
import { FRAGMENT_OUTPUT } from './output.js';
import { assembleProgram, type Chunk, type Program, type UniformsOf } from './program.js';
import type { ShadowUniforms } from './shadow-filter.js';
import { TEXTURE_SAMPLING, UV_TRANSFORM, type TexturingUniforms } from './texturing.js';

/** The choices that are compiled into a surface program. */
export interface SurfaceVariant {
  readonly lightCount: number;
  /** If this is not 0, the lighting must be per pixel. */
  readonly shadowMapCount: number;
  readonly isShadowCatcher: boolean;
  readonly isLitPerPixel: boolean;
  readonly isTextured: boolean;
  /** Whether the texture's largest level is kept apart from its mipmaps. */
  readonly hasBaseLevel: boolean;
}

/** The declarations that both shaders have. */
const SHARED = {
  uniforms: {
    /** Whether a back face is lit with its normal reversed. */
    flipsBackFaces: 'bool',
  },
  code: /* glsl */ `
    varying vec4 vColor;
    varying vec3 vPosition;

    #if TEXTURED
      varying vec2 vUV;
    #endif

    #if PER_PIXEL_LIGHTING
      varying vec3 vNormal;
    #else
      // Both sides are lit at each vertex, because only a fragment knows which side it is on.
      varying vec3 vFrontDiffuse;
      varying vec3 vFrontSpecular;
      varying vec3 vBackDiffuse;
      varying vec3 vBackSpecular;
    #endif
  `,
} as const satisfies Chunk;

const VERTEX_MAIN = {
  requires: [SHARED, CAMERA, DEPTH_BIAS, INSTANCING],
  defines: { LAYER_BIAS, LAYER_SLOPE_FACTOR },
  uniforms: {
    /** It is 1 or −1. See `Batch.normalSign`. */
    normalSign: 'float',
    /** Whether the diffuse colour is replaced with white, as it is under the texture of a lit surface. */
    ignoresColor: 'bool',
    /** The factor of an offset by the depth slope, and 1 or 0 for whether coplanar layers are offset. */
    offsetFactors: 'vec2',
    /** The steps of `Device.subpixelSteps` in half of the viewport, or 0 if vertices are not to be snapped. */
    snapSteps: 'vec2',
  },
  code: /* glsl */ `
    // A face that is seen edge on is given this depth slope.
    const float MAX_SLOPE = 64.0;

    // A vertex is left alone if following its plane would change its depth by more than this fraction.
    const float MAX_SNAP_SLIDE = 0.05;

    // Snaps the vertex as the rasterizer will, and gives it the depth that its tangent plane has there.
    void snapInPlane(vec3 normal) {
      vec2 shift = floor(gl_Position.xy / gl_Position.w * snapSteps + 0.5) / snapSteps * gl_Position.w - gl_Position.xy;
      float rise = dot(normal.xy, shift / vec2(projection[0].x, projection[1].y));
      float planeDistance = dot(normal, vPosition);
      if (abs(rise) < MAX_SNAP_SLIDE * abs(planeDistance)) {
        gl_Position.xyz += vec3(shift, projection[3].z * rise / planeDistance);
      }
    }

    // Applies the depth bias and the offset of a coplanar layer, which stop at the hither plane.
    void offsetDepth(float layer, vec3 normal) {
      float w = gl_Position.w;
      float facing = abs(isPerspective ? dot(normal, vPosition) : normal.z);
      float slope = length(normal.xy) * w / max(facing, max(abs(w) / MAX_SLOPE, MIN_LENGTH));
      vec2 offsets = vec2(slope, layer * (LAYER_BIAS + LAYER_SLOPE_FACTOR * slope));
      float offset = depthPerPixel * (depthBias + dot(offsets, offsetFactors));
      float clearance = gl_Position.z + w;
      gl_Position.z -= clearance < 0.0 ? offset : min(offset, 0.999 * clearance);
    }

    void main() {
      Vertex vertex = fetchVertex();
      vec3 normal = normalSign * normalToViewSpace(vertex.normal);
      vPosition = toViewSpace(vertex.position);
      gl_Position = projection * vec4(vPosition, 1.0);
      if (isPerspective && snapSteps.x > 0.0) snapInPlane(normal);

      vColor = resolveColor(vertex.color);
      float layer = floor(vColor.a / 2.0);
      vColor.a -= 2.0 * layer;
      offsetDepth(layer, normal);
      if (ignoresColor) vColor.rgb = vec3(1.0);

      #if TEXTURED
        vUV = transformUV(vertex.uv);
      #endif

      #if PER_PIXEL_LIGHTING
        vNormal = normal;
      #else
        vec3 lightingPosition = toViewSpace(vertex.lightingPosition);
        Lighting front = computeLighting(lightingPosition, normal);
        Lighting back = front;
        if (flipsBackFaces) back = computeLighting(lightingPosition, -normal);
        vFrontDiffuse = vColor.rgb * front.diffuse;
        vFrontSpecular = front.specular;
        vBackDiffuse = vColor.rgb * back.diffuse;
        vBackSpecular = back.specular;
      #endif
    }
  `,
} as const satisfies Chunk;

const FRAGMENT_MAIN: Chunk = {
  requires: [SHARED, SAFE_NORMALIZE, FRAGMENT_OUTPUT],
  code: /* glsl */ `
    void main() {
      #if PER_PIXEL_LIGHTING
        vec3 normal = safeNormalize(flipsBackFaces && !gl_FrontFacing ? -vNormal : vNormal);
        Lighting lighting = computeLighting(vPosition, normal);
        vec3 diffuse = vColor.rgb * lighting.diffuse;
        vec3 specular = lighting.specular;
      #else
        vec3 diffuse = gl_FrontFacing ? vFrontDiffuse : vBackDiffuse;
        vec3 specular = gl_FrontFacing ? vFrontSpecular : vBackSpecular;
      #endif

      float coverage = 1.0;
      #if TEXTURED
        vec4 texel = sampleTexture(vUV);
        diffuse *= texel.rgb;
        coverage = texel.a;
      #endif

      #if SHADOW_CATCHER
        diffuse = specular = vec3(0.0);
        #if PER_PIXEL_LIGHTING
          coverage = lighting.occlusion;
        #endif
      #endif

      writeFragment(vec4(diffuse + specular, vColor.a), vPosition, coverage);
    }
  `,
};

export type SurfaceUniforms = CameraUniforms &
  DepthBiasUniforms &
  InstancingUniforms &
  LightingUniforms &
  Partial<TexturingUniforms> &
  Partial<ShadowUniforms> &
  FogUniforms &
  UniformsOf<typeof SHARED> &
  UniformsOf<typeof VERTEX_MAIN>;

/** `source` is the chunk that defines `fetchVertex`. */
export function surfaceProgram(choices: SurfaceVariant, source: Chunk): Program {
  const { lightCount, shadowMapCount, isShadowCatcher, isLitPerPixel, isTextured, hasBaseLevel } = choices;
  const variant: Chunk = {
    defines: {
      PER_PIXEL_LIGHTING: isLitPerPixel,
      TEXTURED: isTextured,
      BASE_LEVEL: hasBaseLevel,
      SHADOW_CATCHER: isShadowCatcher,
    },
  };
  const vertex = [variant, INSTANCING, source];
  const fragment = [variant];
  if (isLitPerPixel) fragment.push(lighting(lightCount, shadowMapCount));
  else vertex.push(lighting(lightCount));
  if (isTextured) {
    vertex.push(UV_TRANSFORM);
    fragment.push(TEXTURE_SAMPLING);
  }
  return assembleProgram([...vertex, VERTEX_MAIN], [...fragment, FRAGMENT_MAIN]);
}
