import type { FloatArray, Point3D } from '../../base/types.js';
import { vector, vectorAt } from '../../math/vector.js';
import { attributeChange, type Attributes } from '../shading/attributes.js';
import type { Image } from '../images/image.js';
import type { AttributeChange } from '../styles/settings.js';

/** In {@link PrimitiveData.colors}: this vertex takes its colour, or its opacity, from the state. */
export const INHERIT = -1;

/** An unscaled image whose top left is at a point's place in the window, plus an offset in pixels. */
export interface MarkerImage {
  readonly image: Image;
  readonly xOffset: number;
  readonly yOffset: number;
  /** Whether the image is multiplied by the diffuse colour, as a bitmap is. */
  readonly isTinted: boolean;
}

export interface PrimitiveData {
  readonly topology: 'triangles' | 'lines' | 'points';
  /** xyz triples, in the geometry's own coordinates. */
  readonly positions: FloatArray;
  /** Three for each triangle, counter-clockwise from the front; two for each segment; one for each point. */
  readonly indices: Uint32Array;
  /** Unit xyz triples. Triangles must have them; lines and points are not lit. */
  readonly normals?: Float32Array;
  /** Whether the normals were made from the winding, so that a clockwise orientation style reverses them. */
  readonly normalsFollowWinding?: boolean;
  /** uv pairs. Without them, triangles are not textured. */
  readonly uvs?: FloatArray;
  /** Red, green, blue and opacity for each vertex. A red or an opacity of {@link INHERIT} defers to the state. */
  readonly colors?: Float32Array;
  /** What the `edges` fill style draws for these triangles. By default, every side of every triangle. */
  readonly edges?: () => readonly Primitive[];
  /** For each triangle or segment, the index of the geometry's face or segment that it belongs to. */
  readonly faces?: Uint32Array;
  /** Validated attributes of this part, which override those of the geometry. */
  readonly attributes?: Attributes;
  /** Drawn in place of the one point of a `points` primitive. */
  readonly marker?: MarkerImage;
  /** See {@link Primitive.origin}. The default is the first vertex. */
  readonly origin?: Point3D;
}

/** A mesh of one topology with one set of attributes: what every geometry becomes, and all that renderers know. */
export class Primitive implements PrimitiveData {
  readonly topology: PrimitiveData['topology'];
  readonly positions: FloatArray;
  readonly indices: Uint32Array;
  readonly normals: Float32Array | undefined;
  readonly normalsFollowWinding: boolean;
  readonly uvs: FloatArray | undefined;
  readonly colors: Float32Array | undefined;
  readonly edges: PrimitiveData['edges'];
  readonly faces: Uint32Array | undefined;
  readonly attributes: Attributes | undefined;
  readonly marker: MarkerImage | undefined;
  /**
   * A point near the mesh. Renderers subtract it from the positions before rounding them to single precision, and
   * the matrices of a draw add it back, so that models far from the origin do not jitter.
   */
  readonly origin: Point3D;
  /** The effect of `attributes`. */
  readonly change: AttributeChange | undefined;
  /** Whether some vertex has an opacity of its own below 1. */
  readonly hasTranslucentVertices: boolean;

  constructor(data: PrimitiveData) {
    this.topology = data.topology;
    this.positions = data.positions;
    this.indices = data.indices;
    this.normals = data.normals;
    this.normalsFollowWinding = data.normalsFollowWinding ?? false;
    this.uvs = data.uvs;
    this.colors = data.colors;
    this.edges = data.edges;
    this.faces = data.faces;
    this.attributes = data.attributes;
    this.marker = data.marker;
    this.origin = data.origin ?? (data.positions.length > 0 ? vectorAt(data.positions, 0) : vector(0, 0, 0));
    this.change = data.attributes && attributeChange(data.attributes);
    this.hasTranslucentVertices = data.colors !== undefined && anyTranslucent(data.colors);
  }

  /** The number of vertices in each triangle, segment or point. */
  get arity(): number {
    return this.topology === 'triangles' ? 3 : this.topology === 'lines' ? 2 : 1;
  }

  /** The number of triangles, segments or points. */
  get count(): number {
    return this.indices.length / this.arity;
  }

  get byteLength(): number {
    const arrays = [
      this.positions,
      this.indices,
      this.normals,
      this.uvs,
      this.colors,
      this.faces,
      this.marker?.image.rgba,
    ];
    return arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
  }
}

function anyTranslucent(colors: Float32Array): boolean {
  for (let i = 3; i < colors.length; i += 4) if (colors[i] >= 0 && colors[i] < 1) return true;
  return false;
}

/** The indices of the segments that join `count` vertices in order. */
export function stripIndices(count: number): Uint32Array {
  return new Uint32Array(2 * Math.max(0, count - 1)).map((_, i) => (i + 1) >> 1);
}
