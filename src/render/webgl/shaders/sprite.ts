/** The program that draws points as point sprites, straight from their positions. The picture is that of `stroke.ts`. */
import { CAMERA } from './common.js';
import { INSTANCING } from './instancing.js';
import { assembleProgram, type Chunk, type Program } from './program.js';
import { SCREEN_QUAD } from './screen-quad.js';
import { STROKE_COVERAGE, STROKE_SIZE } from './stroke.js';

const VARYINGS: Chunk = {
  code: /* glsl */ `
    // The centre is in subpixel steps, and the position in view space.
    varying vec2 vCenter;
    varying vec3 vPosition;
    varying vec4 vColor;
  `,
};

const VERTEX_MAIN: Chunk = {
  requires: [VARYINGS, STROKE_SIZE, CAMERA, INSTANCING, SCREEN_QUAD],
  attributes: { aPosition: 'vec3', aColor: 'vec4' },
  code: /* glsl */ `
    void main() {
      vColor = resolveColor(aColor);
      vPosition = toViewSpace(aPosition);
      vec4 clip = projection * vec4(vPosition, 1.0);
      vec2 center = clipToPixel(clip);
      vCenter = floor(center * SUBPIXEL_STEPS + 0.5);
      // WebGL may drop a sprite whose centre is outside the viewport. Moved inside, it still covers the point's pixels.
      vec2 inside = clamp(center, vec2(0.5), 2.0 * viewportHalfSize - 0.5);
      bool isClipped = abs(clip.z) > clip.w || distance(inside, center) > radius;
      gl_Position = isClipped ? OUTSIDE_FRUSTUM : pixelToClip(inside, clip);
      gl_PointSize = 2.0 * (radius + QUAD_MARGIN);
    }
  `,
};

const FRAGMENT_MAIN: Chunk = {
  requires: [VARYINGS, STROKE_COVERAGE],
  code: /* glsl */ `
    void main() {
      vec2 center = viewportOrigin + floor(vCenter + 0.5) / SUBPIXEL_STEPS;
      float coverage = coverageAt(distance(gl_FragCoord.xy, center));
      discardIfOccluded(center, vPosition.z, radius);
      writeFragment(vColor, vPosition, coverage);
    }
  `,
};

export const spriteProgram = (): Program => ({
  ...assembleProgram([VERTEX_MAIN], [FRAGMENT_MAIN]),
  primitive: 'points',
});
