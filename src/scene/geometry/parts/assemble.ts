/**
 * Builds primitives from indexed triangles or segments that have attributes on their vertices and faces. A vertex's
 * attribute overrides its face's. Colours and normals become vertex data, so faces that differ only in those share a
 * primitive.
 */
import type { FloatArray } from '../../../base/types.js';
import type { Tessellation } from '../geometry.js';
import { INHERIT, Primitive, type PrimitiveData } from '../primitive.js';
import type { AttributeArrays } from './attribute-arrays.js';
import { colorsOf, hasAnyArea, normalsOf, uvsOf, writeFlatNormal, type Channel } from './channels.js';
import { drawNothing } from './fields.js';
import { edgeKey, gather, sequence } from './indices.js';
import { splitByMaterial, type AttributedElements, type Submesh } from './submeshes.js';

/** Validated triangles or segments, both of which are called elements. The primitives may keep the arrays. */
export interface IndexedElements {
  readonly positions: FloatArray;
  readonly indices: Uint32Array;
  /** The face index of each element. By default each element is a separate face. */
  readonly faces?: Uint32Array;
  readonly vertexAttributes?: AttributeArrays;
  readonly faceAttributes?: AttributeArrays;
  /** Default texture coordinates, for the vertices that have none among their attributes. */
  readonly uvs?: FloatArray;
}

/** Validated triangles. */
interface TriangleElements extends IndexedElements {
  /** Whether the normals among the attributes were computed from the winding. */
  readonly normalsFollowWinding?: boolean;
  /** Returns segments on the same vertices for the `edges` fill style, which by default draws the triangles' sides. */
  readonly edges?: () => Pick<IndexedElements, 'indices' | 'faces' | 'faceAttributes'>;
}

/** Bit flags for the vertex data that an element lacks. Elements with different flags need separate primitives. */
const LACKS_UVS = 1;
const LACKS_NORMALS = 2;

/** Returns whether a channel has a value for a vertex or a face. */
const has = (channel: Channel | undefined, item: number): boolean => channel !== undefined && channel.use?.[item] !== 0;

/** Resolves the attributes of some elements into channels, and builds the arrays of each submesh from them. */
class PrimitiveBuilder implements AttributedElements {
  readonly positions: FloatArray;
  readonly indices: Uint32Array;
  readonly faces: Uint32Array;
  readonly vertexAttributes: AttributeArrays;
  readonly faceAttributes: AttributeArrays;
  readonly #uvs: Channel | undefined;
  readonly #vertexColors: Float32Array | undefined;
  readonly #faceColors: Float32Array | undefined;
  readonly #vertexNormals: Channel<Float32Array> | undefined;
  readonly #faceNormals: Channel<Float32Array> | undefined;
  /** Whether any vertex lacks a normal, and so must take that of its face. */
  readonly #needsNormals: boolean;

  constructor(
    readonly arity: 2 | 3,
    source: IndexedElements,
  ) {
    this.positions = source.positions;
    this.indices = source.indices;
    this.faces = source.faces ?? sequence(source.indices.length / arity);
    this.vertexAttributes = source.vertexAttributes ?? {};
    this.faceAttributes = source.faceAttributes ?? {};
    this.#uvs = uvsOf(this.vertexAttributes, source.uvs);
    this.#vertexColors = colorsOf(this.vertexAttributes);
    this.#faceColors = colorsOf(this.faceAttributes);
    this.#vertexNormals = arity === 3 ? normalsOf(this.vertexAttributes) : undefined;
    this.#needsNormals = arity === 3 && (!this.#vertexNormals || this.#vertexNormals.use !== undefined);
    this.#faceNormals = this.#needsNormals ? normalsOf(this.faceAttributes) : undefined;
  }

  /** Splits the elements into the submeshes that each become a primitive. */
  submeshes(subject: string): Submesh[] {
    // A channel has use flags only if some of its items lack a value.
    const isMixed = Boolean(this.#uvs?.use ?? this.#vertexNormals?.use ?? this.#faceNormals?.use);
    return splitByMaterial(subject, this, isMixed ? (element) => this.#flagsOf(element) : undefined);
  }

  #flagsOf(element: number): number {
    let lacksUVs = false;
    let hasNormal = has(this.#faceNormals, this.faces[element]);
    for (let corner = this.arity * element; corner < this.arity * (element + 1); corner++) {
      lacksUVs ||= !has(this.#uvs, this.indices[corner]);
      hasNormal ||= has(this.#vertexNormals, this.indices[corner]);
    }
    return (lacksUVs ? LACKS_UVS : 0) | (hasNormal ? 0 : LACKS_NORMALS);
  }

  /** Returns the arrays of a submesh. They are the input arrays, without a copy, when no vertex has to be split. */
  dataOf({ attributes, flags, elements }: Submesh): PrimitiveData {
    const faces = elements ? gather(this.faces, 1, elements) : this.faces;
    const corners = elements ? gather(this.indices, this.arity, elements) : this.indices;
    const uvs = flags & LACKS_UVS ? undefined : this.#uvs?.values;
    const common = {
      topology: this.arity === 3 ? 'triangles' : 'lines',
      normalsFollowWinding: this.#needsNormals && (this.#flagsOf(elements?.[0] ?? 0) & LACKS_NORMALS) !== 0,
      attributes,
      faces,
    } as const;
    if (!elements && !this.#faceColors && !this.#needsNormals) {
      const normals = this.#vertexNormals?.values;
      return { ...common, positions: this.positions, indices: corners, normals, uvs, colors: this.#vertexColors };
    }
    // A shared vertex may need a different colour or normal on each face, so every corner becomes a separate vertex.
    const positions = gather(this.positions, 3, corners);
    return {
      ...common,
      positions,
      indices: sequence(corners.length),
      normals: this.arity === 3 ? this.#cornerNormals(positions, corners, faces) : undefined,
      uvs: uvs && gather(uvs, 2, corners),
      colors: this.#cornerColors(corners, faces),
    };
  }

  /** Returns the normal of each corner: the vertex's, or else the face's, or else that of the triangle's plane. */
  #cornerNormals(positions: FloatArray, corners: Uint32Array, faces: Uint32Array): Float32Array {
    const [vertexValues, faceValues] = [this.#vertexNormals, this.#faceNormals];
    const normals = vertexValues ? gather(vertexValues.values, 3, corners) : new Float32Array(positions.length);
    if (!this.#needsNormals) return normals;
    const normal = new Float32Array(3);
    for (let triangle = 0; triangle < faces.length; triangle++) {
      const face = faces[triangle];
      if (faceValues && has(faceValues, face)) for (let k = 0; k < 3; k++) normal[k] = faceValues.values[3 * face + k];
      else writeFlatNormal(positions, 9 * triangle, normal);
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (!has(vertexValues, corners[corner])) for (let k = 0; k < 3; k++) normals[3 * corner + k] = normal[k];
      }
    }
    return normals;
  }

  /** Returns the colour and opacity of each corner: the vertex's, or else the face's, or else `INHERIT`. */
  #cornerColors(corners: Uint32Array, faces: Uint32Array): Float32Array | undefined {
    const [vertexValues, faceValues] = [this.#vertexColors, this.#faceColors];
    if (!faceValues) return vertexValues && gather(vertexValues, 4, corners);
    const colors = vertexValues ? gather(vertexValues, 4, corners) : new Float32Array(4 * corners.length).fill(INHERIT);
    for (let element = 0, to = 0; element < faces.length; element++) {
      const from = 4 * faces[element];
      for (let corner = 0; corner < this.arity; corner++, to += 4) {
        if (colors[to] === INHERIT) for (let k = 0; k < 3; k++) colors[to + k] = faceValues[from + k];
        if (colors[to + 3] === INHERIT) colors[to + 3] = faceValues[from + 3];
      }
    }
    return colors;
  }
}

function linePrimitives(subject: string, source: IndexedElements): Primitive[] {
  if (source.indices.length === 0) return [];
  const builder = new PrimitiveBuilder(2, source);
  return builder.submeshes(subject).map((submesh) => new Primitive(builder.dataOf(submesh)));
}

/** Assigns each edge to a submesh with a triangle that has it as a side, or to the first submesh if there is none. */
function partitionEdges(
  edges: IndexedElements,
  triangles: Uint32Array,
  submeshes: readonly Submesh[],
): IndexedElements[] {
  if (submeshes.length === 1) return [edges];
  const { positions, indices, faces = sequence(indices.length / 2) } = edges;
  const keyOf = (a: number, b: number): number => edgeKey(a, b, positions.length / 3);
  const owners = new Map<number, number>();
  submeshes.forEach(({ elements = [] }, owner) => {
    for (const triangle of elements) {
      const [a, b, c] = triangles.subarray(3 * triangle, 3 * triangle + 3);
      owners.set(keyOf(a, b), owner).set(keyOf(b, c), owner).set(keyOf(c, a), owner);
    }
  });
  const edgeLists = submeshes.map((): number[] => []);
  for (let edge = 0; edge < faces.length; edge++) {
    const owner = owners.get(keyOf(indices[2 * edge], indices[2 * edge + 1])) ?? 0;
    edgeLists[owner].push(edge);
  }
  return edgeLists.map((list) => ({ ...edges, indices: gather(indices, 2, list), faces: gather(faces, 1, list) }));
}

/** Builds the primitives for segments. If all the vertices coincide, it posts a warning and gives no primitives. */
export function assembleLines(subject: string, source: IndexedElements): Tessellation {
  const { positions } = source;
  if (positions.every((value, i) => value === positions[i % 3])) return drawNothing(subject, 'it has no length');
  return { primitives: linePrimitives(subject, source) };
}

/**
 * Builds the primitives for triangles. A vertex without a normal takes its face's, or else the one that the triangle's
 * winding gives. If no triangle has any area, it posts a warning and gives no primitives.
 */
export function assembleTriangles(subject: string, source: TriangleElements): Tessellation {
  const { positions, vertexAttributes, indices, edges } = source;
  if (!hasAnyArea(positions, indices)) return drawNothing(subject, 'it has no area');
  const builder = new PrimitiveBuilder(3, source);
  const submeshes = builder.submeshes(subject);

  // Most shapes are never drawn as edges, so the edges are partitioned on first use.
  let edgesBySubmesh: IndexedElements[] | undefined;
  const primitives = submeshes.map((submesh, i) => {
    const data = builder.dataOf(submesh);
    const normalsFollowWinding = source.normalsFollowWinding || data.normalsFollowWinding;
    if (!edges) return new Primitive({ ...data, normalsFollowWinding });
    const edgePrimitives = (): Primitive[] => {
      edgesBySubmesh ??= partitionEdges({ positions, vertexAttributes, ...edges() }, indices, submeshes);
      return linePrimitives(subject, edgesBySubmesh[i]);
    };
    return new Primitive({ ...data, normalsFollowWinding, edges: edgePrimitives });
  });
  return { primitives };
}
