/** Indexed triangles on a surface, as every surface mesher returns them. */
export interface TriangleMesh {
  /** An xyz triple for each vertex. */
  readonly positions: Float64Array;
  /** A unit xyz triple for each vertex. */
  readonly normals: Float32Array;
  /** The parameters u and v of each vertex. */
  readonly uvs: Float64Array;
  /** Three vertices for each triangle, counter-clockwise about the normal. */
  readonly indices: Uint32Array;
}

/** Returns a mesh with no triangles. */
export function emptyMesh(): TriangleMesh {
  return {
    positions: new Float64Array(),
    normals: new Float32Array(),
    uvs: new Float64Array(),
    indices: new Uint32Array(),
  };
}
