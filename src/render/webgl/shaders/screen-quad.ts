/** The chunks that strokes and markers share. Each is drawn as a quad that its vertex shader lays out in pixels. */
import { DEPTH_BIAS, type DepthBiasUniforms } from './common.js';
import type { Chunk, UniformsOf } from './program.js';

export const VIEWPORT = {
  uniforms: {
    /** The viewport's lower left corner and half of its size, in device pixels. */
    viewportOrigin: 'vec2',
    viewportHalfSize: 'vec2',
  },
} as const satisfies Chunk;

export const SCREEN_QUAD = {
  requires: [VIEWPORT, DEPTH_BIAS],
  code: /* glsl */ `
    // A quad whose vertices all have this position is clipped away.
    const vec4 OUTSIDE_FRUSTUM = vec4(2.0, 2.0, 2.0, 1.0);

    // Converts a position in clip space to pixels from the viewport's lower left corner.
    vec2 clipToPixel(vec4 clip) {
      return (clip.xy / clip.w + 1.0) * viewportHalfSize;
    }

    // Returns the position of a vertex at a pixel, with the biased depth of a position in clip space. The bias stops
    // at the hither plane, so that it cannot cause clipping.
    vec4 pixelToClip(vec2 pixel, vec4 depthSource) {
      float depth = max((depthSource.z - depthBias * depthPerPixel) / depthSource.w, -1.0);
      return vec4(pixel / viewportHalfSize - 1.0, depth, 1.0);
    }
  `,
} as const satisfies Chunk;

export type ViewportUniforms = UniformsOf<typeof VIEWPORT>;
export type ScreenQuadUniforms = ViewportUniforms & DepthBiasUniforms;
