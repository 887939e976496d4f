/**
 * The sources of vertices and strokes. The surface and stroke shaders read no vertex attributes themselves: they call
 * `fetchVertex` or `fetchStroke`, so any chunk that defines that function can supply the geometry.
 */
import type { Chunk } from './program.js';

/** The struct that `fetchVertex` returns. */
export const SURFACE_VERTEX: Chunk = {
  code: /* glsl */ `
    // A vertex in the coordinates of its mesh, before the instance's transform.
    struct Vertex {
      vec3 position;
      vec3 normal;
      // A negative red or alpha is inherited from the instance.
      vec4 color;
      // This is needed only if the surface is textured.
      vec2 uv;
      // This is where per-vertex lighting is computed: the position, or for flat shading the triangle's centroid.
      vec3 lightingPosition;
    };
  `,
};

/**
 * Reads each vertex from the attribute buffers of a mesh. WebGL guarantees only eight attributes, and an instance takes
 * four, so the texture coordinates are the fourth components of the position and the normal.
 */
export const MESH_VERTICES = {
  requires: [SURFACE_VERTEX],
  attributes: { aPosition: 'vec4', aNormal: 'vec4', aLightingPosition: 'vec3', aColor: 'vec4' },
  code: /* glsl */ `
    // An attribute that a variant does not need is left unread, so that it does not have to be bound.
    Vertex fetchVertex() {
      Vertex vertex = Vertex(aPosition.xyz, aNormal.xyz, aColor, vec2(aPosition.w, aNormal.w), aPosition.xyz);
      #if !PER_PIXEL_LIGHTING
        vertex.lightingPosition = aLightingPosition;
      #endif
      return vertex;
    }
  `,
} as const satisfies Chunk;

/** The struct that `fetchStroke` returns. */
export const STROKE: Chunk = {
  code: /* glsl */ `
    // A stroke in the coordinates of its mesh, as one of the four vertices of its quad sees it.
    struct Stroke {
      // The stroke's ends, and the far ends of its neighbours. Where it has no neighbour, its own end is repeated.
      vec3 previous;
      vec3 start;
      vec3 end;
      vec3 next;
      vec4 startColor;
      vec4 endColor;
      // It is 0 or 1 at the stroke's start, and 2 or 3 at its end.
      float corner;
    };
  `,
};
