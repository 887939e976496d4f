/** `Primitive`, the vertex and index arrays that tessellation produces and that renderers and picks consume. */
import type { FloatArray, Point3D } from '../../base/types.js';
import { vector, vectorAt } from '../../math/vector.js';
import { attributeChange, type Attributes } from '../shading/attributes.js';
import type { Image } from '../images/image.js';
import type { AttributeChange } from '../styles/settings.js';

/** The value in {@link PrimitiveData.colors} that makes a vertex inherit its colour or opacity from the state. */
export const INHERIT = -1;

/** An image that is drawn unscaled, with its top left corner at a point's window position plus an offset in pixels. */
export interface MarkerImage {
  readonly image: Image;
  readonly xOffset: number;
  readonly yOffset: number;
  /** Whether the image is multiplied by the diffuse colour, as a bitmap is. */
  readonly isTinted: boolean;
}

/** The arrays and options from which a {@link Primitive} is made. */
export interface PrimitiveData {
  readonly topology: 'triangles' | 'lines' | 'points';
  /** The vertex positions as xyz triples, in the geometry's local coordinates. */
  readonly positions: FloatArray;
  /** The vertex indices: three per triangle, counter-clockwise from the front; two per segment; or one per point. */
  readonly indices: Uint32Array;
  /** The unit vertex normals as xyz triples. Triangles must have them. Lines and points are not lit. */
  readonly normals?: Float32Array;
  /** Whether the normals were computed from the winding, so that a clockwise orientation style reverses them. */
  readonly normalsFollowWinding?: boolean;
  /** The texture coordinates as uv pairs. Without them, triangles are not textured. */
  readonly uvs?: FloatArray;
  /**
   * The red, green, blue and opacity of each vertex. A red of {@link INHERIT} inherits the colour, and an opacity of
   * {@link INHERIT} inherits the opacity.
   */
  readonly colors?: Float32Array;
  /** Returns the segments that the `edges` fill style draws. By default it draws every side of every triangle. */
  readonly edges?: () => readonly Primitive[];
  /** For each triangle or segment, the index of the geometry's face or segment that it belongs to. */
  readonly faces?: Uint32Array;
  /** The validated attributes of this primitive, which override those of the geometry. */
  readonly attributes?: Attributes;
  /** An image to draw instead of the single point of a `points` primitive. */
  readonly marker?: MarkerImage;
  /** See {@link Primitive.origin}. The default is the first vertex. */
  readonly origin?: Point3D;
}

/** Indexed triangles, segments or points with one set of attributes. Every geometry is tessellated into these. */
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
   * A point near the vertices. Renderers subtract it from the positions before rounding them to single precision, and
   * the draw's matrices add it back, so that models far from the world origin do not jitter.
   */
  readonly origin: Point3D;
  /** The change that `attributes` makes to the traversal state. */
  readonly change: AttributeChange | undefined;
  /** Whether any vertex has an explicit opacity below 1. */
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
    if (this.topology === 'triangles') return 3;
    return this.topology === 'lines' ? 2 : 1;
  }

  /** The number of triangles, segments or points. */
  get count(): number {
    return this.indices.length / this.arity;
  }

  /** The memory that the arrays take, in bytes. */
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

/** Arrays of colours that are known to be opaque. Points that move keep theirs, and need not scan it again. */
const opaqueColors = /* @__PURE__ */ new WeakSet<Float32Array>();

function anyTranslucent(colors: Float32Array): boolean {
  if (opaqueColors.has(colors)) return false;
  for (let i = 3; i < colors.length; i += 4) if (colors[i] >= 0 && colors[i] < 1) return true;
  opaqueColors.add(colors);
  return false;
}

/** Returns the index pairs 0 1, 1 2, 2 3 and so on, which join `count` vertices into a line strip. */
export function stripIndices(count: number): Uint32Array {
  return new Uint32Array(2 * Math.max(0, count - 1)).map((_, i) => (i + 1) >> 1);
}
