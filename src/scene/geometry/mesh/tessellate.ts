/**
 * Tessellates a `Mesh`. Each face is triangulated separately, its attributes are resolved at each corner, and the faces
 * that can be drawn together are collected into one primitive.
 */
import type { Vector3D } from '../../../base/types.js';
import { clamp } from '../../../math/scalar.js';
import { length, normalize, vectorAt } from '../../../math/vector.js';
import { triangulatePolygon, withCrossings, type PolygonMesh } from '../../../tessellate/polygon/polygon.js';
import { attributeChange, type Attributes, type AttributeSet } from '../../shading/attributes.js';
import type { SettingsChange } from '../../styles/settings.js';
import type { Tessellation } from '../geometry.js';
import { drawNothing } from '../parts/fields.js';
import { edgeKey, sequence } from '../parts/indices.js';
import { LIGHTING_TYPES } from '../parts/submeshes.js';
import { INHERIT, Primitive } from '../primitive.js';
import { forEachSide, NAME, type MeshShape } from './data.js';

/** The attribute sets that apply to a face corner, highest precedence first. */
type AttributeStack = readonly (AttributeSet | null | undefined)[];

/** The growing arrays of one primitive. Colours are vertex data, so faces of different colours can share a batch. */
interface Batch {
  readonly attributes: Attributes | undefined;
  readonly normalsFollowWinding: boolean;
  /** The indices of the faces in the batch. */
  readonly faceIndices: number[];
  readonly positions: number[];
  readonly normals: number[];
  readonly uvs: number[];
  readonly colors: number[];
  readonly indices: number[];
  /** The index of the face that each triangle belongs to. */
  readonly faces: number[];
}

/** Returns the value that `read` finds in the first set that has one. */
function firstDefined<T>(sets: AttributeStack, read: (attributes: Attributes) => T | undefined): T | undefined {
  for (const set of sets) {
    const value = set ? read(set.data) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * Returns the settings of a face. Each lighting value comes from the first vertex set that has it, or else the face.
 */
function settingsOf(face: AttributeSet | null, vertexSets: AttributeStack): SettingsChange | undefined {
  if (vertexSets.length === 0) return face?.change.settings;
  const values: Attributes = { ...face?.data };
  for (const type of LIGHTING_TYPES)
    Object.assign(values, { [type]: firstDefined([...vertexSets, face], (set) => set[type]) });
  return attributeChange(values).settings;
}

/** Appends a corner's red, green, blue and opacity, with `INHERIT` for what no set gives. */
function pushColor(colors: number[], sets: AttributeStack): void {
  const color = firstDefined(sets, (set) => set.diffuseColor);
  const opacity = firstDefined(sets, (set) => set.transparencyColor);
  colors.push(color ? Math.max(0, color.r) : INHERIT, Math.max(0, color?.g ?? 0), Math.max(0, color?.b ?? 0));
  colors.push(opacity ? clamp((opacity.r + opacity.g + opacity.b) / 3, 0, 1) : INHERIT);
}

/** Returns whether an index into RGBA colours is that of a red or an opacity, the two that may be `INHERIT`. */
const canInherit = (index: number): boolean => index % 4 === 0 || index % 4 === 3;

/** Packs vertex colours, or returns `undefined` if they are all inherited. */
function packColors(colors: readonly number[]): Float32Array | undefined {
  const isUsed = colors.some((value, i) => canInherit(i) && value !== INHERIT);
  return isUsed ? Float32Array.from(colors) : undefined;
}

/**
 * Interpolates colours at the vertices that triangulation adds where contours cross. An inherited value is not known
 * yet, so it is blended as NaN, and any new vertex that depends on one inherits too.
 */
function colorsWithCrossings(colors: number[], { crossings }: PolygonMesh): Float64Array {
  const marked = colors.map((value, i) => (value === INHERIT && canInherit(i) ? NaN : value));
  return withCrossings(marked, 4, crossings).map((value) => (Number.isNaN(value) ? INHERIT : value));
}

function append(list: number[], values: Iterable<number>): void {
  for (const value of values) list.push(value);
}

/** The vertex data at the corners of one face. `uvs` is `null` unless every corner has texture coordinates. */
interface CornerData {
  readonly normals: number[];
  readonly uvs: number[] | null;
  readonly colors: number[];
  readonly normalsFollowWinding: boolean;
  readonly settings: SettingsChange | undefined;
}

/** Appends the corners of a face to a batch, followed by the vertices that were added where its contours cross. */
function appendVertices(batch: Batch, positions: number[], corners: CornerData, polygon: PolygonMesh): void {
  const { normals, uvs, colors } = corners;
  const { crossings } = polygon;
  const isSimple = crossings.length === 0;
  append(batch.positions, isSimple ? positions : withCrossings(positions, 3, crossings));
  append(batch.colors, isSimple ? colors : colorsWithCrossings(colors, polygon));
  if (uvs) append(batch.uvs, isSimple ? uvs : withCrossings(uvs, 2, crossings));
  append(batch.normals, normals);
  if (isSimple) return;
  const blended = withCrossings(normals, 3, crossings);
  for (let i = normals.length; i < blended.length; i += 3) {
    const normal = vectorAt(blended, i);
    const { x, y, z } = length(normal) > 0 ? normalize(normal) : polygon.normal;
    batch.normals.push(x, y, z);
  }
}

/** Triangulates the faces of a shape into batches. */
class Tessellator {
  readonly #batches = new Map<string, Batch>();
  /** The attribute set of each corner that has one, keyed by `face * vertexCount + vertex`. */
  readonly #corners = new Map<number, AttributeSet>();

  constructor(readonly shape: MeshShape) {
    for (const { vertex, faces, attributes } of shape.corners) {
      for (const face of faces) this.#corners.set(face * shape.vertices.length + vertex, attributes);
    }
  }

  addFace(index: number): void {
    const face = this.shape.faces[index];
    const vertices = face.vertices.concat(...face.holes);
    const positions: number[] = [];
    for (const vertex of vertices) {
      const { x, y, z } = this.shape.vertices[vertex].point;
      positions.push(x, y, z);
    }
    const contourSizes = [face.vertices.length, ...face.holes.map((hole) => hole.length)];
    const polygon = triangulatePolygon(positions, contourSizes, NAME);
    if (polygon.indices.length === 0) return;

    const corners = this.#resolveCorners(index, vertices, polygon.normal);
    const batch = this.#batchFor(corners.settings, corners.uvs !== null, corners.normalsFollowWinding);
    const first = batch.positions.length / 3;
    for (const vertex of polygon.indices) batch.indices.push(first + vertex);
    for (let i = 0; i < polygon.indices.length; i += 3) batch.faces.push(index);
    batch.faceIndices.push(index);
    appendVertices(batch, positions, corners, polygon);
  }

  /** Resolves the attributes at each corner of a face. A corner without a normal takes `planeNormal`. */
  #resolveCorners(face: number, vertices: readonly number[], planeNormal: Vector3D): CornerData {
    const normals: number[] = [];
    const uvs: number[] = [];
    const colors: number[] = [];
    const setsWithSettings: AttributeSet[] = [];
    let normalsFollowWinding = true;
    for (const vertex of vertices) {
      const sets = this.#setsOfCorner(face, vertex);
      const given = firstDefined(sets, ({ normal }) => (normal && length(normal) > 0 ? normal : undefined));
      const { x, y, z } = given ? normalize(given) : planeNormal;
      normals.push(x, y, z);
      if (given) normalsFollowWinding = false;
      const uv = firstDefined(sets, (set) => set.surfaceUV ?? set.shadingUV);
      if (uv) uvs.push(uv.u, uv.v);
      pushColor(colors, sets);
      // The last set is the face's, which `settingsOf` takes separately.
      for (const set of sets.slice(0, -1)) if (set?.change.settings) setsWithSettings.push(set);
    }
    const settings = settingsOf(this.shape.faces[face].attributes, setsWithSettings);
    return { normals, uvs: uvs.length === 2 * vertices.length ? uvs : null, colors, normalsFollowWinding, settings };
  }

  /** Converts the batches to primitives. It releases the batches, since each primitive's `edges` keeps `this` alive. */
  finish(): Primitive[] {
    const primitives = [...this.#batches.values()].map((batch) => {
      return new Primitive({
        topology: 'triangles',
        positions: Float64Array.from(batch.positions),
        indices: Uint32Array.from(batch.indices),
        normals: Float32Array.from(batch.normals),
        normalsFollowWinding: batch.normalsFollowWinding,
        uvs: batch.uvs.length > 0 ? Float64Array.from(batch.uvs) : undefined,
        colors: packColors(batch.colors),
        faces: Uint32Array.from(batch.faces),
        attributes: batch.attributes,
        edges: this.#edges.bind(this, batch.faceIndices, batch.attributes),
      });
    });
    this.#batches.clear();
    return primitives;
  }

  /** Returns the edges of some faces, each once. An edge's own colour overrides those of its vertices. */
  #edges(faceIndices: readonly number[], attributes: Attributes | undefined): Primitive[] {
    const { vertices, faces, edges } = this.shape;
    const edgeAttributes = new Map(edges.map((edge) => [edgeKey(...edge.vertices, vertices.length), edge.attributes]));
    const drawn = new Set<number>();
    const [positions, colors]: number[][] = [[], []];
    for (const index of faceIndices) {
      for (const loop of [faces[index].vertices, ...faces[index].holes]) {
        forEachSide(loop, (from, to) => {
          const key = edgeKey(from, to, vertices.length);
          if (drawn.has(key)) return;
          drawn.add(key);
          for (const end of [from, to]) {
            const { x, y, z } = vertices[end].point;
            positions.push(x, y, z);
            pushColor(colors, [edgeAttributes.get(key), ...this.#setsOfCorner(index, end)]);
          }
        });
      }
    }
    const indices = sequence(positions.length / 3);
    const data = { positions: Float64Array.from(positions), indices, colors: packColors(colors), attributes };
    return [new Primitive({ topology: 'lines', ...data })];
  }

  #setsOfCorner(face: number, vertex: number): AttributeStack {
    const { vertices, faces } = this.shape;
    return [this.#corners.get(face * vertices.length + vertex), vertices[vertex].attributes, faces[face].attributes];
  }

  #batchFor(settings: SettingsChange | undefined, hasUVs: boolean, normalsFollowWinding: boolean): Batch {
    const key = `${hasUVs} ${normalsFollowWinding} ${settings?.key}`;
    let batch = this.#batches.get(key);
    if (!batch) {
      const lists = { faceIndices: [], positions: [], normals: [], uvs: [], colors: [], indices: [], faces: [] };
      batch = { attributes: settings?.values as Attributes | undefined, normalsFollowWinding, ...lists };
      this.#batches.set(key, batch);
    }
    return batch;
  }
}

/** Tessellates a mesh. A face without any normals is flat shaded, and a face without area is left out. */
export function tessellateMesh(shape: MeshShape): Tessellation {
  const tessellator = new Tessellator(shape);
  for (let index = 0; index < shape.faces.length; index++) tessellator.addFace(index);
  const primitives = tessellator.finish();
  return shape.faces.length > 0 && primitives.length === 0 ? drawNothing(NAME, 'no face has any area') : { primitives };
}
