/**
 * The source of a surface's vertices. The surface shader reads no vertex attributes itself: it calls `fetchVertex`,
 * so any chunk that defines that function can supply the vertices.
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

/** Reads each vertex from the attribute buffers of a mesh. */
export const MESH_VERTICES = {
  requires: [SURFACE_VERTEX],
  attributes: { aPosition: 'vec3', aNormal: 'vec3', aLightingPosition: 'vec3', aColor: 'vec4', aUV: 'vec2' },
  code: /* glsl */ `
    // An attribute that a variant does not need is left unread, so that it does not have to be bound.
    Vertex fetchVertex() {
      Vertex vertex = Vertex(aPosition, aNormal, aColor, vec2(0.0), aPosition);
      #if TEXTURED
        vertex.uv = aUV;
      #endif
      #if !PER_PIXEL_LIGHTING
        vertex.lightingPosition = aLightingPosition;
      #endif
      return vertex;
    }
  `,
} as const satisfies Chunk;
