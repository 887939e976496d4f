/** The program that draws a marker: an image of a fixed size in pixels, anchored to a point in space. */
import { CAMERA, type CameraUniforms } from './common.js';
import type { FogUniforms } from './fog.js';
import { INSTANCING, type InstancingUniforms } from './instancing.js';
import { FRAGMENT_OUTPUT } from './output.js';
import { assembleProgram, type Chunk, type Program, type UniformsOf } from './program.js';
import { SCREEN_QUAD, type ScreenQuadUniforms } from './screen-quad.js';

const VARYINGS: Chunk = {
  code: /* glsl */ `
    varying vec4 vColor;
    varying vec3 vPosition;
    varying vec2 vUV;
  `,
};

const VERTEX_MAIN = {
  requires: [VARYINGS, CAMERA, INSTANCING, SCREEN_QUAD],
  uniforms: {
    /** The offset from the anchor to the image's top left corner, in device pixels with y up. */
    markerOffset: 'vec2',
    /** The offset from the top left corner to the bottom right one, so its y is negative. */
    markerSize: 'vec2',
    /** Whether the image is multiplied by the diffuse colour. */
    isTinted: 'bool',
  },
  code: /* glsl */ `
    void main() {
      Stroke stroke = fetchStroke();
      vColor = resolveColor(stroke.startColor);
      if (!isTinted) vColor.rgb = vec3(1.0);
      vPosition = toViewSpace(stroke.start);
      vUV = vec2(floor(stroke.corner / 2.0), mod(stroke.corner, 2.0));

      // The image is snapped to whole pixels, so that it stays sharp.
      vec4 anchor = projection * vec4(vPosition, 1.0);
      vec2 topLeft = clipToPixel(anchor) + markerOffset;
      topLeft = vec2(floor(topLeft.x), ceil(topLeft.y));

      bool isClipped = abs(anchor.z) > anchor.w;
      gl_Position = isClipped ? OUTSIDE_FRUSTUM : pixelToClip(topLeft + vUV * markerSize, anchor);
    }
  `,
} as const satisfies Chunk;

const FRAGMENT_MAIN = {
  requires: [VARYINGS, FRAGMENT_OUTPUT],
  uniforms: {
    /** Its texels are premultiplied. */
    markerImage: 'sampler2D',
  },
  code: /* glsl */ `
    void main() {
      vec4 texel = texture2D(markerImage, vUV);
      if (texel.a == 0.0) discard;
      writeFragment(vColor * vec4(texel.rgb / texel.a, 1.0), vPosition, texel.a);
    }
  `,
} as const satisfies Chunk;

export type MarkerUniforms = CameraUniforms &
  InstancingUniforms &
  ScreenQuadUniforms &
  FogUniforms &
  UniformsOf<typeof VERTEX_MAIN> &
  UniformsOf<typeof FRAGMENT_MAIN>;

/** `source` is the chunk that defines `fetchStroke`. */
export const markerProgram = (source: Chunk): Program => assembleProgram([source, VERTEX_MAIN], [FRAGMENT_MAIN]);
