import type { Vector3D } from '../../../base/types.js';
import { clamp } from '../../../math/scalar.js';
import { length, normalize, vectorAt } from '../../../math/vector.js';
import { triangulatePolygon, withCrossings, type PolygonMesh } from '../../../tessellate/polygon/polygon.js';
import { attributeChange, type Attributes, type AttributeSet } from '../../shading/attributes.js';
import type { SettingsChange } from '../../styles/settings.js';
import type { Tessellation } from '../geometry.js';
import { drawNothing } from '../parts/fields.js';
import { edgeKey, sequence } from '../parts/indices.js';
import { LIGHTING } from '../parts/materials.js';
import { INHERIT, Primitive } from '../primitive.js';
import { forEachSide, NAME, type MeshShape } from './data.js';

/** The sets that speak for one vertex of one face, strongest first. */
type Layers = readonly (AttributeSet | null | undefined)[];

/** Faces that can be drawn together. Colours go to the vertices, so they do not keep faces apart. */
interface Batch {
  readonly attributes: Attributes | undefined;
  readonly normalsFollowWinding: boolean;
  readonly members: number[];
  readonly positions: number[];
  readonly normals: number[];
  readonly uvs: number[];
  readonly colors: number[];
  readonly indices: number[];
  readonly faces: number[];
}

function strongest<T>(layers: Layers, read: (attributes: Attributes) => T | undefined): T | undefined {
  for (const set of layers) {
    const value = set ? read(set.data) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The settings of a face, with the lighting values of the first of these sets on its vertices that has each. */
function settingsOf(face: AttributeSet | null, ofVertices: Layers): SettingsChange | undefined {
  if (ofVertices.length === 0) return face?.change.settings;
  const values: Attributes = { ...face?.data };
  for (const type of LIGHTING) Object.assign(values, { [type]: strongest([...ofVertices, face], (set) => set[type]) });
  return attributeChange(values).settings;
}

function pushColor(colors: number[], layers: Layers): void {
  const color = strongest(layers, (set) => set.diffuseColor);
  const opacity = strongest(layers, (set) => set.transparencyColor);
  colors.push(color ? Math.max(0, color.r) : INHERIT, Math.max(0, color?.g ?? 0), Math.max(0, color?.b ?? 0));
  colors.push(opacity ? clamp((opacity.r + opacity.g + opacity.b) / 3, 0, 1) : INHERIT);
}

function packColors(colors: readonly number[]): Float32Array | undefined {
  const isUsed = colors.some((value, i) => (i % 4 === 0 || i % 4 === 3) && value !== INHERIT);
  return isUsed ? Float32Array.from(colors) : undefined;
}

/** A crossing cannot blend a colour with one that is inherited, so there it inherits. */
function colorsWithCrossings(colors: number[], { crossings }: PolygonMesh): Float64Array {
  const marked = colors.map((value, i) => (value === INHERIT && (i % 4 === 0 || i % 4 === 3) ? NaN : value));
  return withCrossings(marked, 4, crossings).map((value) => (Number.isNaN(value) ? INHERIT : value));
}

function append(list: number[], values: Iterable<number>): void {
  for (const value of values) list.push(value);
}

class Tessellator {
  readonly #batches = new Map<string, Batch>();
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
    const polygon = triangulatePolygon(
      positions,
      [face.vertices.length, ...face.holes.map((hole) => hole.length)],
      NAME,
    );
    if (polygon.indices.length === 0) return;

    const [normals, uvs, colors]: number[][] = [[], [], []];
    const withSettings: AttributeSet[] = [];
    let normalsFollowWinding = true;
    for (const vertex of vertices) {
      const layers = this.#layers(index, vertex);
      const given = strongest(layers, ({ normal }) => (normal && length(normal) > 0 ? normal : undefined));
      const { x, y, z } = given ? normalize(given) : polygon.normal;
      normals.push(x, y, z);
      if (given) normalsFollowWinding = false;
      const uv = strongest(layers, (set) => set.surfaceUV ?? set.shadingUV);
      if (uv) uvs.push(uv.u, uv.v);
      pushColor(colors, layers);
      for (const set of layers.slice(0, -1)) if (set?.change.settings) withSettings.push(set);
    }

    const hasUVs = uvs.length === 2 * vertices.length;
    const batch = this.#batchFor(settingsOf(face.attributes, withSettings), hasUVs, normalsFollowWinding);
    const first = batch.positions.length / 3;
    for (const vertex of polygon.indices) batch.indices.push(first + vertex);
    for (let i = 0; i < polygon.indices.length; i += 3) batch.faces.push(index);
    batch.members.push(index);

    const { crossings } = polygon;
    const isSimple = crossings.length === 0;
    append(batch.positions, isSimple ? positions : withCrossings(positions, 3, crossings));
    append(batch.colors, isSimple ? colors : colorsWithCrossings(colors, polygon));
    if (hasUVs) append(batch.uvs, isSimple ? uvs : withCrossings(uvs, 2, crossings));
    append(batch.normals, normals);
    const blended = isSimple ? normals : withCrossings(normals, 3, crossings);
    for (let i = normals.length; i < blended.length; i += 3) {
      const normal: Vector3D = vectorAt(blended, i);
      const { x, y, z } = length(normal) > 0 ? normalize(normal) : polygon.normal;
      batch.normals.push(x, y, z);
    }
  }

  /** Empties the batches into primitives, which keep only what they need to find their edges. */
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
        edges: this.#edges.bind(this, batch.members, batch.attributes),
      });
    });
    this.#batches.clear();
    return primitives;
  }

  /** Each side of these faces once. An edge's own colour beats those of its ends. */
  #edges(members: readonly number[], attributes: Attributes | undefined): Primitive[] {
    const { vertices, faces, edges } = this.shape;
    const own = new Map(edges.map((edge) => [edgeKey(...edge.vertices, vertices.length), edge.attributes]));
    const drawn = new Set<number>();
    const [positions, colors]: number[][] = [[], []];
    for (const index of members) {
      for (const loop of [faces[index].vertices, ...faces[index].holes]) {
        forEachSide(loop, (from, to) => {
          const key = edgeKey(from, to, vertices.length);
          if (drawn.has(key)) return;
          drawn.add(key);
          for (const end of [from, to]) {
            const { x, y, z } = vertices[end].point;
            positions.push(x, y, z);
            pushColor(colors, [own.get(key), ...this.#layers(index, end)]);
          }
        });
      }
    }
    const indices = sequence(positions.length / 3);
    const data = { positions: Float64Array.from(positions), indices, colors: packColors(colors), attributes };
    return [new Primitive({ topology: 'lines', ...data })];
  }

  #layers(face: number, vertex: number): Layers {
    const { vertices, faces } = this.shape;
    return [this.#corners.get(face * vertices.length + vertex), vertices[vertex].attributes, faces[face].attributes];
  }

  #batchFor(settings: SettingsChange | undefined, hasUVs: boolean, normalsFollowWinding: boolean): Batch {
    const key = `${hasUVs} ${normalsFollowWinding} ${settings?.key}`;
    let batch = this.#batches.get(key);
    if (!batch) {
      const lists = { members: [], positions: [], normals: [], uvs: [], colors: [], indices: [], faces: [] };
      batch = { attributes: settings?.values as Attributes | undefined, normalsFollowWinding, ...lists };
      this.#batches.set(key, batch);
    }
    return batch;
  }
}

/** Triangulates the faces. One with no normal of its own or of its vertices is flat, and one with no area is left out. */
export function tessellateMesh(shape: MeshShape): Tessellation {
  const tessellator = new Tessellator(shape);
  for (let index = 0; index < shape.faces.length; index++) tessellator.addFace(index);
  const primitives = tessellator.finish();
  return shape.faces.length > 0 && primitives.length === 0 ? drawNothing(NAME, 'no face has any area') : { primitives };
}
