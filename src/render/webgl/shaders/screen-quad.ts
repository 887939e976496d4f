/** The chunks that strokes and markers share. Each is drawn as a quad that its vertex shader lays out in pixels. */
import type { Chunk, UniformsOf } from './program.js';

export const VIEWPORT = {
  uniforms: {
    /** The viewport's lower left corner and half of its size, in device pixels. */
    viewportOrigin: 'vec2',
    viewportHalfSize: 'vec2',
  },
} as const satisfies Chunk;

export const SCREEN_QUAD = {
  requires: [VIEWPORT],
  uniforms: {
    /** The amount by which the quad is moved toward the eye, as a z in clip space. */
    depthBias: 'float',
  },
  /** The four vertices of a quad differ only in `aCorner`. */
  attributes: {
    /** The stroke's ends, and the far ends of its neighbours. Where it has no neighbour, its own end is repeated. */
    aPrevious: 'vec3',
    aStart: 'vec3',
    aEnd: 'vec3',
    aNext: 'vec3',
    aStartColor: 'vec4',
    aEndColor: 'vec4',
    /** It is 0 or 1 at the stroke's start, and 2 or 3 at its end. */
    aCorner: 'float',
  },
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
      float depth = max((depthSource.z - depthBias) / depthSource.w, -1.0);
      return vec4(pixel / viewportHalfSize - 1.0, depth, 1.0);
    }
  `,
} as const satisfies Chunk;

export type ViewportUniforms = UniformsOf<typeof VIEWPORT>;
export type ScreenQuadUniforms = ViewportUniforms & UniformsOf<typeof SCREEN_QUAD>;
