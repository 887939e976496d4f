/**
 * The program that draws lines and points by the rules in `shared/strokes.ts`. The vertex shader puts a quad around
 * each segment, and the fragment shader computes coverage from the distance to the segment. Segments are clipped as in
 * Liang and Barsky, "A New Concept and Method for Line Clipping" (1984).
 */
import { JOIN_RADII } from '../../shared/strokes.js';
import { CAMERA, type CameraUniforms } from './common.js';
import type { FogUniforms } from './fog.js';
import { INSTANCING, type InstancingUniforms } from './instancing.js';
import { OCCLUSION } from './occlusion.js';
import { FRAGMENT_OUTPUT } from './output.js';
import { assembleProgram, type Chunk, type Program, type UniformsOf } from './program.js';
import { SCREEN_QUAD, VIEWPORT, type ScreenQuadUniforms } from './screen-quad.js';

/** The size of a stroke, for either shader. */
export const STROKE_SIZE = {
  requires: [VIEWPORT],
  /** See `StrokeParams`. */
  uniforms: { radius: 'float' },
  code: /* glsl */ `
    // End points are snapped to this many steps in a pixel. The fragment shader rounds them again after interpolation,
    // so two neighbouring segments compute with exactly the same numbers, and agree on which of them draws a pixel.
    const float SUBPIXEL_STEPS = 64.0;

    // The quad is this many pixels larger than the stroke, so that it covers every multisample of the stroke's pixels.
    const float QUAD_MARGIN = 0.75;
  `,
} as const satisfies Chunk;

export const STROKE_COVERAGE = {
  requires: [STROKE_SIZE, OCCLUSION, FRAGMENT_OUTPUT],
  /** See `StrokeParams`. */
  uniforms: { opacity: 'float', minCoverage: 'float', maxCoverage: 'float' },
  code: /* glsl */ `
    // Returns the coverage at a distance from the stroke's segment, or discards a fragment that is not in this part.
    float coverageAt(float pixels) {
      float coverage = min(radius - pixels, 1.0);
      if (coverage <= minCoverage || coverage > maxCoverage) discard;
      return coverage * opacity;
    }
  `,
} as const satisfies Chunk;

/** The declarations that both shaders have. Each varying has the same value at all four vertices of a quad. */
const SHARED = {
  requires: [STROKE_SIZE],
  defines: { JOIN_RADII },
  code: /* glsl */ `
    // The segment and its two neighbours on the screen, in subpixel steps. The start is in xy, and the end in zw.
    varying vec4 vPrevious;
    varying vec4 vSegment;
    varying vec4 vNext;

    // The colours of the clipped segment's ends.
    varying vec4 vStartColor;
    varying vec4 vEndColor;

    // The clipped segment's ends. The position in view space is in xyz, and w is the w of clip space.
    varying vec4 vStart;
    varying vec4 vEnd;
  `,
} as const satisfies Chunk;

const VERTEX_MAIN: Chunk = {
  requires: [SHARED, CAMERA, INSTANCING, SCREEN_QUAD],
  code: /* glsl */ `
    // A segment that is absent or clipped away is put here, far from every pixel.
    const vec4 NO_SEGMENT = vec4(-1e7);

    // The sides of the frustum are moved out by this many radii, so that clipping changes no visible cap or join.
    const float GUARD_BAND_RADII = float(JOIN_RADII + 1);

    // A quad's depth goes on beyond the segment's ends at up to this slope. More keeps the ends of steeper lines from
    // sinking into the surface in which they lie, but lets them pierce one that is just in front.
    const float MAX_CAP_SLOPE = 3.0;

    struct ClippedSegment {
      // The parameters of the ends that remain. If tStart is above tEnd, nothing remains.
      float tStart;
      float tEnd;
      // The ends that remain, in clip space.
      vec4 start;
      vec4 end;
    };

    // Projects a segment, and clips it to the six planes of the widened frustum.
    ClippedSegment clipSegment(vec3 from, vec3 to) {
      vec4 start = projection * vec4(toViewSpace(from), 1.0);
      vec4 end = projection * vec4(toViewSpace(to), 1.0);
      vec3 extent = vec3(1.0 + GUARD_BAND_RADII * radius / viewportHalfSize, 1.0);
      float tStart = 0.0;
      float tEnd = 1.0;
      for (int axis = 0; axis < 3; axis++) {
        for (float side = -1.0; side < 2.0; side += 2.0) {
          // These signed distances from the plane are negative outside it.
          float startDistance = extent[axis] * start.w + side * start[axis];
          float endDistance = extent[axis] * end.w + side * end[axis];
          if (startDistance < 0.0 && endDistance < 0.0) {
            tStart = max(tStart, 2.0);
          } else if (startDistance < 0.0) {
            tStart = max(tStart, startDistance / (startDistance - endDistance));
          } else if (endDistance < 0.0) {
            tEnd = min(tEnd, startDistance / (startDistance - endDistance));
          }
        }
      }
      // An end that is not clipped is passed on exactly, because the next segment must start at the same position.
      return ClippedSegment(tStart, tEnd, mix(start, end, tStart), tEnd < 1.0 ? mix(start, end, tEnd) : end);
    }

    vec4 snapToSubpixels(ClippedSegment segment) {
      if (segment.tStart > segment.tEnd) return NO_SEGMENT;
      return floor(vec4(clipToPixel(segment.start), clipToPixel(segment.end)) * SUBPIXEL_STEPS + 0.5);
    }

    // Returns an end of a segment in clip space, with the depth that it has at the end of the longer quad.
    vec4 extendDepth(vec4 end, vec4 otherEnd, float screenLength) {
      float slope = (end.z - otherEnd.z * end.w / otherEnd.w) / max(screenLength, 1.0);
      float maxSlope = MAX_CAP_SLOPE * depthPerPixel;
      return vec4(end.xy, min(end.z + (radius + QUAD_MARGIN) * clamp(slope, -maxSlope, maxSlope), end.w), end.w);
    }

    void main() {
      Stroke stroke = fetchStroke();
      ClippedSegment segment = clipSegment(stroke.start, stroke.end);
      vSegment = snapToSubpixels(segment);
      vPrevious = vNext = NO_SEGMENT;
      if (stroke.previous != stroke.start) vPrevious = snapToSubpixels(clipSegment(stroke.previous, stroke.start));
      if (stroke.next != stroke.end) vNext = snapToSubpixels(clipSegment(stroke.end, stroke.next));

      vec4 startColor = resolveColor(stroke.startColor);
      vec4 endColor = resolveColor(stroke.endColor);
      vStartColor = mix(startColor, endColor, segment.tStart);
      vEndColor = mix(startColor, endColor, segment.tEnd);
      vStart = vec4(toViewSpace(mix(stroke.start, stroke.end, segment.tStart)), segment.start.w);
      vEnd = vec4(toViewSpace(mix(stroke.start, stroke.end, segment.tEnd)), segment.end.w);

      // A point has no direction, so its quad is aligned with the x axis.
      vec2 delta = vSegment.zw - vSegment.xy;
      vec2 direction = delta == vec2(0.0) ? vec2(1.0, 0.0) : normalize(delta);
      vec2 along = direction * (radius + QUAD_MARGIN);
      vec2 across = vec2(-along.y, along.x) * (2.0 * mod(stroke.corner, 2.0) - 1.0);
      float screenLength = length(delta) / SUBPIXEL_STEPS;
      if (segment.tStart > segment.tEnd) {
        gl_Position = OUTSIDE_FRUSTUM;
      } else if (stroke.corner < 2.0) {
        vec4 start = extendDepth(segment.start, segment.end, screenLength);
        gl_Position = pixelToClip(vSegment.xy / SUBPIXEL_STEPS + across - along, start);
      } else {
        vec4 end = extendDepth(segment.end, segment.start, screenLength);
        gl_Position = pixelToClip(vSegment.zw / SUBPIXEL_STEPS + across + along, end);
      }
    }
  `,
};

const FRAGMENT_MAIN = {
  requires: [SHARED, STROKE_COVERAGE],
  uniforms: { isTranslucent: 'bool' },
  code: /* glsl */ `
    // A pixel whose distances to two segments differ by less than this belongs to the earlier segment.
    const float TIE_EPSILON = 1e-4;

    vec4 subpixelsToPixels(vec4 segment) {
      return floor(segment + 0.5) / SUBPIXEL_STEPS;
    }

    // Returns the parameter, from 0 to 1, of the point of a segment that is closest to a pixel.
    float closestParameter(vec2 pixel, vec4 segment) {
      vec2 delta = segment.zw - segment.xy;
      return clamp(dot(pixel - segment.xy, delta) / max(dot(delta, delta), 1e-9), 0.0, 1.0);
    }

    float distanceToSegment(vec2 pixel, vec4 segment) {
      return length(pixel - segment.xy - closestParameter(pixel, segment) * (segment.zw - segment.xy));
    }

    // Returns whether a pixel is near a join, and closer to the other segment of that join.
    bool belongsToNeighbor(vec2 pixel, vec4 segment, float ownDistance) {
      float joinRadius = float(JOIN_RADII) * radius;
      bool isPreviousCloser = distanceToSegment(pixel, subpixelsToPixels(vPrevious)) <= ownDistance + TIE_EPSILON;
      bool isNextCloser = ownDistance > distanceToSegment(pixel, subpixelsToPixels(vNext)) + TIE_EPSILON;
      return (isPreviousCloser && distance(pixel, segment.xy) < joinRadius) ||
        (isNextCloser && distance(pixel, segment.zw) < joinRadius);
    }

    void main() {
      vec2 pixel = gl_FragCoord.xy - viewportOrigin;
      vec4 segment = subpixelsToPixels(vSegment);
      float ownDistance = distanceToSegment(pixel, segment);
      float coverage = coverageAt(ownDistance);
      bool isBlended = isTranslucent || coverage < 1.0;
      if (isBlended && belongsToNeighbor(pixel, segment, ownDistance)) discard;

      float screenT = closestParameter(pixel, segment);
      float perspectiveT = screenT * vStart.w / mix(vEnd.w, vStart.w, screenT);
      vec3 position = mix(vStart.xyz, vEnd.xyz, perspectiveT);
      discardIfOccluded(viewportOrigin + mix(segment.xy, segment.zw, screenT), position.z, radius);
      writeFragment(mix(vStartColor, vEndColor, perspectiveT), position, coverage);
    }
  `,
} as const satisfies Chunk;

export type StrokeUniforms = CameraUniforms &
  InstancingUniforms &
  ScreenQuadUniforms &
  FogUniforms &
  UniformsOf<typeof OCCLUSION> &
  UniformsOf<typeof STROKE_SIZE> &
  UniformsOf<typeof STROKE_COVERAGE> &
  UniformsOf<typeof FRAGMENT_MAIN>;

/** `source` is the chunk that defines `fetchStroke`. */
export const strokeProgram = (source: Chunk): Program => assembleProgram([source, VERTEX_MAIN], [FRAGMENT_MAIN]);
