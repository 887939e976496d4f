/** The test that hides a stroke whose centre is just behind a surface. `shared/strokes.ts` explains it. */
import { FREE_RADII, SLOPE_TOLERANCE } from '../../shared/strokes.js';
import { NO_LAYER } from './peeling.js';
import type { Chunk } from './program.js';

export const OCCLUSION = {
  defines: { FREE_RADII, SLOPE_TOLERANCE, FARTHEST: NO_LAYER - 1 },
  uniforms: {
    /** The depths of the nearest opaque surfaces, as depth peeling stores them. */
    occluders: 'highp sampler2D',
    /** The x, y, width and height of that texture in the drawing buffer. The width is 0 if it is not to be read. */
    occluderRectangle: 'vec4',
    /** At z in view space, a stroke's centre has z · x + y as its z in clip space, and z · z + w as its w. */
    centerProjection: 'vec4',
    /** The change of z in clip space over the width of a pixel. */
    clipPixel: 'float',
  },
  code: /* glsl */ `
    // The error of a difference between two stored depths.
    const float DEPTH_NOISE = 4.0;

    float occluderAt(vec2 texel) {
      vec3 bytes = floor(255.0 * texture2D(occluders, texel / occluderRectangle.zw).rgb + 0.5);
      return dot(bytes, vec3(65536.0, 256.0, 1.0));
    }

    // Returns the depth of the surface at a pixel, and the farthest that its plane can be at the stroke's centre.
    vec2 occluderDepths(vec2 pixel, vec2 center, float pixelDepth) {
      vec2 texel = clamp(floor(pixel) + 0.5, vec2(1.5), occluderRectangle.zw - 1.5);
      float depth = occluderAt(texel);
      vec2 before = depth - vec2(occluderAt(texel - vec2(1.0, 0.0)), occluderAt(texel - vec2(0.0, 1.0)));
      vec2 after = vec2(occluderAt(texel + vec2(1.0, 0.0)), occluderAt(texel + vec2(0.0, 1.0))) - depth;
      vec2 offset = center - texel;
      vec2 change = max(before * offset, after * offset) + SLOPE_TOLERANCE * min(abs(before), abs(after));
      change += min(abs(after - before), pixelDepth) + DEPTH_NOISE * (1.0 + abs(offset));
      return vec2(depth, depth + change.x + change.y);
    }

    // The centre is the nearest point of the stroke's segment: its position in the drawing buffer, and z in view space.
    void discardIfOccluded(vec2 center, float z, float strokeRadius) {
      if (occluderRectangle.z == 0.0) return;
      vec2 clip = centerProjection.xz * z + centerProjection.yw;
      float depth = (0.5 + 0.5 * clip.x / clip.y) * float(FARTHEST);
      float pixelDepth = 0.5 * clipPixel / clip.y * float(FARTHEST);
      center -= occluderRectangle.xy;
      vec2 here = occluderDepths(gl_FragCoord.xy - occluderRectangle.xy, center, pixelDepth);
      if (depth <= here.y) return;
      vec2 atCenter = occluderDepths(center, center, pixelDepth);
      bool isFree = atCenter.x - depth > float(FREE_RADII) * strokeRadius * pixelDepth;
      if (depth > atCenter.y || (isFree && depth > here.x)) discard;
    }
  `,
} as const satisfies Chunk;
