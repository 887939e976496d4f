/**
 * Turns indexed triangles or segments, with attributes on their vertices and faces, into primitives. A vertex's
 * attribute beats its face's. Colours and normals go to the vertices, so they never cost a primitive.
 */
import type { FloatArray } from '../../../base/types.js';
import type { Tessellation } from '../geometry.js';
import { INHERIT, Primitive, type PrimitiveData } from '../primitive.js';
import type { AttributeArrays } from './attribute-arrays.js';
import { colorsOf, hasArea, normalsOf, uvsOf, writeFlatNormal, type Channel } from './channels.js';
import { drawNothing } from './fields.js';
import { edgeKey, gather, sequence } from './indices.js';
import { materialsOf, type Elements, type Material } from './materials.js';

/** Validated triangles or segments. The primitives may keep the arrays. */
export interface Parts {
  readonly positions: FloatArray;
  readonly indices: Uint32Array;
  /** The face of each triangle or segment. By default each is a face. */
  readonly faces?: Uint32Array;
  readonly vertexAttributes?: AttributeArrays;
  readonly faceAttributes?: AttributeArrays;
  /** Texture coordinates for the vertices that have none. */
  readonly uvs?: FloatArray;
}

/** Validated triangles. */
interface TriangleParts extends Parts {
  /** Set if the normals among the attributes were made from the winding. */
  readonly normalsFollowWinding?: boolean;
  /** Segments between the same vertices, for the `edges` fill style. By default it draws the triangles' sides. */
  readonly edges?: () => Pick<Parts, 'indices' | 'faces' | 'faceAttributes'>;
}

/** Traits of an element that, where they differ, need separate primitives. */
const LACKS_UVS = 1;
const LACKS_NORMALS = 2;

const has = (channel: Channel | undefined, item: number): boolean => channel !== undefined && channel.use?.[item] !== 0;

class Assembly implements Elements {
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
  /** Whether some vertex needs the normal of its face. */
  readonly #needsNormals: boolean;

  constructor(
    readonly arity: 2 | 3,
    parts: Parts,
  ) {
    this.positions = parts.positions;
    this.indices = parts.indices;
    this.faces = parts.faces ?? sequence(parts.indices.length / arity);
    this.vertexAttributes = parts.vertexAttributes ?? {};
    this.faceAttributes = parts.faceAttributes ?? {};
    this.#uvs = uvsOf(this.vertexAttributes, parts.uvs);
    this.#vertexColors = colorsOf(this.vertexAttributes);
    this.#faceColors = colorsOf(this.faceAttributes);
    this.#vertexNormals = arity === 3 ? normalsOf(this.vertexAttributes) : undefined;
    this.#needsNormals = arity === 3 && (!this.#vertexNormals || this.#vertexNormals.use !== undefined);
    this.#faceNormals = this.#needsNormals ? normalsOf(this.faceAttributes) : undefined;
  }

  materials(subject: string): Material[] {
    const isMixed = this.#uvs?.use ?? this.#vertexNormals?.use ?? this.#faceNormals?.use;
    return materialsOf(subject, this, isMixed && ((element) => this.#traitsOf(element)));
  }

  #traitsOf(element: number): number {
    let lacksUVs = false;
    let hasNormal = has(this.#faceNormals, this.faces[element]);
    for (let at = this.arity * element; at < this.arity * (element + 1); at++) {
      lacksUVs ||= !has(this.#uvs, this.indices[at]);
      hasNormal ||= has(this.#vertexNormals, this.indices[at]);
    }
    return (lacksUVs ? LACKS_UVS : 0) | (hasNormal ? 0 : LACKS_NORMALS);
  }

  dataOf({ attributes, traits, elements }: Material): PrimitiveData {
    const faces = elements ? gather(this.faces, 1, elements) : this.faces;
    const corners = elements ? gather(this.indices, this.arity, elements) : this.indices;
    const uvs = traits & LACKS_UVS ? undefined : this.#uvs?.values;
    const common = {
      topology: this.arity === 3 ? 'triangles' : 'lines',
      normalsFollowWinding: this.#needsNormals && (this.#traitsOf(elements?.[0] ?? 0) & LACKS_NORMALS) !== 0,
      attributes,
      faces,
    } as const;
    if (!elements && !this.#faceColors && !this.#needsNormals) {
      const normals = this.#vertexNormals?.values;
      return { ...common, positions: this.positions, indices: corners, normals, uvs, colors: this.#vertexColors };
    }
    // Faces differ where they meet, so each corner becomes a vertex of its own.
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

  #cornerNormals(positions: FloatArray, corners: Uint32Array, faces: Uint32Array): Float32Array {
    const [ofVertices, ofFaces] = [this.#vertexNormals, this.#faceNormals];
    const normals = ofVertices ? gather(ofVertices.values, 3, corners) : new Float32Array(positions.length);
    if (!this.#needsNormals) return normals;
    const normal = new Float32Array(3);
    for (let triangle = 0; triangle < faces.length; triangle++) {
      const face = faces[triangle];
      if (ofFaces && has(ofFaces, face)) for (let k = 0; k < 3; k++) normal[k] = ofFaces.values[3 * face + k];
      else writeFlatNormal(positions, 9 * triangle, normal);
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (!has(ofVertices, corners[corner])) for (let k = 0; k < 3; k++) normals[3 * corner + k] = normal[k];
      }
    }
    return normals;
  }

  #cornerColors(corners: Uint32Array, faces: Uint32Array): Float32Array | undefined {
    const [ofVertices, ofFaces] = [this.#vertexColors, this.#faceColors];
    if (!ofFaces) return ofVertices && gather(ofVertices, 4, corners);
    const colors = ofVertices ? gather(ofVertices, 4, corners) : new Float32Array(4 * corners.length).fill(INHERIT);
    for (let element = 0, to = 0; element < faces.length; element++) {
      const from = 4 * faces[element];
      for (let corner = 0; corner < this.arity; corner++, to += 4) {
        if (colors[to] === INHERIT) for (let k = 0; k < 3; k++) colors[to + k] = ofFaces[from + k];
        if (colors[to + 3] === INHERIT) colors[to + 3] = ofFaces[from + 3];
      }
    }
    return colors;
  }
}

function linesOf(subject: string, parts: Parts): Primitive[] {
  if (parts.indices.length === 0) return [];
  const assembly = new Assembly(2, parts);
  return assembly.materials(subject).map((material) => new Primitive(assembly.dataOf(material)));
}

/** Gives each edge to a material that has it as the side of a triangle, or else to the first. */
function shareOut(edges: Parts, triangles: Uint32Array, materials: readonly Material[]): Parts[] {
  if (materials.length === 1) return [edges];
  const { positions, indices, faces = sequence(indices.length / 2) } = edges;
  const keyOf = (a: number, b: number): number => edgeKey(a, b, positions.length / 3);
  const owners = new Map<number, number>();
  materials.forEach(({ elements = [] }, owner) => {
    for (const triangle of elements) {
      const [a, b, c] = triangles.subarray(3 * triangle, 3 * triangle + 3);
      owners.set(keyOf(a, b), owner).set(keyOf(b, c), owner).set(keyOf(c, a), owner);
    }
  });
  const shares = materials.map((): number[] => []);
  faces.forEach((_, edge) => shares[owners.get(keyOf(indices[2 * edge], indices[2 * edge + 1])) ?? 0].push(edge));
  return shares.map((share) => ({ ...edges, indices: gather(indices, 2, share), faces: gather(faces, 1, share) }));
}

/** Segments. If none has any length, that is a warning and no primitives. */
export function assembleLines(subject: string, parts: Parts): Tessellation {
  const { positions } = parts;
  if (positions.every((value, i) => value === positions[i % 3])) return drawNothing(subject, 'it has no length');
  return { primitives: linesOf(subject, parts) };
}

/**
 * Triangles. A vertex with no normal takes its face's, or else the one that the triangle's winding gives. If no
 * triangle has any area, that is a warning and no primitives.
 */
export function assembleTriangles(subject: string, parts: TriangleParts): Tessellation {
  const { positions, vertexAttributes, indices, edges, normalsFollowWinding } = parts;
  let at = 0;
  while (at < indices.length && !hasArea(positions, indices[at], indices[at + 1], indices[at + 2])) at += 3;
  if (at === indices.length) return drawNothing(subject, 'it has no area');
  const assembly = new Assembly(3, parts);
  const materials = assembly.materials(subject);
  let shares: Parts[] | undefined;
  const primitives = materials.map((material, i) => {
    const data = assembly.dataOf(material);
    return new Primitive({
      ...data,
      normalsFollowWinding: normalsFollowWinding || data.normalsFollowWinding,
      edges:
        edges &&
        (() =>
          linesOf(subject, (shares ??= shareOut({ positions, vertexAttributes, ...edges() }, indices, materials))[i])),
    });
  });
  return { primitives };
}
