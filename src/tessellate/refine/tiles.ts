/** Cuts a mesh into tiles, which are refined and culled separately, and prepares each one for bisection. */
import type { BoundingBox, FloatArray, Point3D, Vector3D } from '../../base/types.js';
import { emptyBox, growBox } from '../../math/box.js';
import { lerpScalar } from '../../math/scalar.js';
import { distance, vectorAt } from '../../math/vector.js';
import { boxMagnitude } from '../../nurbs/control-points.js';
import { EdgeMesh, FREE, GAP, STRIDE, type Face } from './edge-mesh.js';
import { NORMAL, POSITION, TEXTURE, type Chart, type CurvedEdge, type ExactShape } from './exact-shape.js';

/** A mesh is halved while the halves have this many triangles. Fewer remesh less at a time, but take more draw calls. */
const MIN_TILE_TRIANGLES = 250;
/** A mesh is halved at most this many times, which bounds its draw calls. */
const MAX_HALVINGS = 4;
/** This many elements are prepared in one step. More has less overhead, but overruns a time budget further. */
const ELEMENTS_PER_STEP = 128;
/** A tile starts with room for this many vertices for each element. More grows its arrays less often, but takes memory. */
const INITIAL_VERTICES_PER_ELEMENT = 2;
/** Points on a pole agree to this fraction of an edge's length. Those between the two sides of a seam are much further off. */
const POLE_EPSILON = 1e-4;

/** The triangles or segments to be refined. */
export interface SourceMesh {
  /** This is 3 for triangles and 2 for segments. */
  readonly arity: number;
  readonly positions: FloatArray;
  readonly normals?: Float32Array;
  readonly uvs?: FloatArray;
  readonly indices: Uint32Array;
  readonly faces?: Uint32Array;
}

/** A compact part of a mesh. */
export interface Tile {
  /** The box of the vertices, and the length of the longest edge without the anisotropic scale. */
  readonly bounds: BoundingBox;
  readonly longestEdge: number;
  /** Prepares the tile for bisection, in steps. */
  prepare(): Generator<void, TileMesh>;
}

/**
 * An element of a tile has three corners, the edges that start at them, and the priorities of those, which are NaN if
 * they have not been judged. A segment has two corners and one edge.
 */
export const ROOT_SIZE = 9;

/** A tile that is ready for bisection. */
export interface TileMesh {
  readonly arity: number;
  readonly mesh: EdgeMesh;
  /** `ROOT_SIZE` numbers for each triangle or segment. */
  readonly elements: Float64Array;
  /** The face of each element. */
  readonly faces: readonly Face[];
  /** The greatest absolute value of a coordinate. */
  readonly magnitude: number;
  /** See {@link ExactShape.borderParameters}. */
  readonly borderParameters?: readonly number[];
}

const record = /* @__PURE__ */ new Float64Array(STRIDE);

/** Packs the two vertices of an edge, in either order, into one exact number. */
const edgeKey = (a: number, b: number, vertexCount: number): number => Math.min(a, b) * vertexCount + Math.max(a, b);

class TileBuilder {
  readonly #faces = new Map<number, Face>();
  readonly #curves = new Map<number, CurvedEdge>();
  /** For each vertex of the source, its `FREE` bits. */
  readonly #free: Uint8Array;

  constructor(
    readonly source: SourceMesh,
    readonly exact: ExactShape,
    readonly scale: Vector3D,
  ) {
    this.#free = new Uint8Array(source.positions.length / 3);
    for (const curve of exact.curvedEdges) this.#curves.set(edgeKey(curve.from, curve.to, this.#free.length), curve);
  }

  /** Finds the poles: vertices of one face that have the same position, which one of the parameters does not change. */
  *findPoles(): Generator<void, void> {
    const { positions, indices } = this.source;
    const { parameters } = this.exact;
    const isSeen = new Uint8Array(this.#free.length);
    const byPosition = new Map<number, number>();
    const creaseCopies: [copy: number, original: number][] = [];
    for (let i = 0; i < indices.length; i++) {
      if (i % (16 * ELEMENTS_PER_STEP) === 0) yield;
      const a = indices[i];
      if (isSeen[a]) continue;
      isSeen[a] = 1;
      const element = Math.floor(i / 3);
      const key = positions[3 * a] + Math.SQRT2 * positions[3 * a + 1] + Math.PI * positions[3 * a + 2];
      const other = byPosition.get(key);
      const face = this.#faceOf(element);
      if (other === undefined || this.#faceOf(Math.floor(other / 3)) !== face) {
        byPosition.set(key, i);
        continue;
      }
      const b = indices[other];
      if (parameters[2 * a] === parameters[2 * b] && parameters[2 * a + 1] === parameters[2 * b + 1]) {
        creaseCopies.push([a, b]);
        continue;
      }
      const next = indices[3 * element + ((i + 1) % 3)];
      const corners = [b, ...indices.subarray(3 * element, 3 * element + 3)];
      const reach = POLE_EPSILON * distance(vectorAt(positions, 3 * a), vectorAt(positions, 3 * next));
      // The chart is compared with itself, since a shell's vertex may lie off it.
      const pointToward = (corner: number, c: number): Point3D => {
        for (let k = 0; k < 2; k++) record[k] = parameters[2 * a + k];
        record[c] = lerpScalar(record[c], parameters[2 * corner + c], 0.4);
        face.chart.position(record);
        return vectorAt(record, POSITION);
      };
      const free = [0, 1].findIndex((c) =>
        corners.every((corner) => distance(pointToward(corner, c), pointToward(a, c)) <= reach),
      );
      if (free >= 0) this.#free[a] = this.#free[b] = 1 << free;
    }
    for (const [copy, original] of creaseCopies) this.#free[copy] = this.#free[original];
  }

  /** Halves a list of elements recursively, as a k-d tree does, and returns the parts as tiles. */
  *cut(elementList: Uint32Array, halvings: number): Generator<void, Tile[]> {
    if (elementList.length === 0) return [];
    const tile = this.#tileOf(elementList);
    if (halvings === 0 || elementList.length < 2 * MIN_TILE_TRIANGLES) return [tile];
    yield;
    const { positions, indices } = this.source;
    const [min, max] = [tile.bounds.min, tile.bounds.max].map(({ x, y, z }) => [x, y, z]);
    const sides = max.map((value, c) => value - min[c]);
    const axis = sides.indexOf(Math.max(...sides));
    const isBelow = (triangle: number): boolean =>
      positions[3 * indices[3 * triangle] + axis] < min[axis] + sides[axis] / 2;
    const [below, above] = [true, false].map((side) => elementList.filter((triangle) => isBelow(triangle) === side));
    return [...(yield* this.cut(below, halvings - 1)), ...(yield* this.cut(above, halvings - 1))];
  }

  // prettier-ignore
  #tileOf(elementList: Uint32Array): Tile {
    const { arity, indices, positions } = this.source;
    const bounds = emptyBox();
    let squaredLength = 0;
    for (let i = 0; i < elementList.length; i++) {
      for (let k = 0, first = arity * elementList[i]; k < arity; k++) {
        const a = 3 * indices[first + k], b = 3 * indices[first + ((k + 1) % arity)];
        const x = positions[a], y = positions[a + 1], z = positions[a + 2];
        growBox(bounds, x, y, z);
        squaredLength = Math.max(squaredLength, (x - positions[b]) ** 2 + (y - positions[b + 1]) ** 2 + (z - positions[b + 2]) ** 2);
      }
    }
    return { bounds, longestEdge: Math.sqrt(squaredLength), prepare: () => this.#prepare(elementList, bounds) };
  }

  *#prepare(elementList: Uint32Array, bounds: BoundingBox): Generator<void, TileMesh> {
    const { arity, indices } = this.source;
    const sourceCount = this.#free.length;
    const mesh = EdgeMesh.create(this.scale, INITIAL_VERTICES_PER_ELEMENT * elementList.length);
    const elements = new Float64Array(ROOT_SIZE * elementList.length).fill(NaN);
    const faces: Face[] = [];
    const vertexOf = new Int32Array(sourceCount).fill(-1);
    const edgeOf = new Map<number, number>();
    for (let i = 0; i < elementList.length; i++) {
      if (i % ELEMENTS_PER_STEP === 0) yield;
      const first = arity * elementList[i];
      const face = this.#faceOf(elementList[i]);
      faces.push(face);
      for (let k = 0; k < arity; k++) {
        const vertex = indices[first + k];
        if (vertexOf[vertex] < 0) vertexOf[vertex] = mesh.addVertex(this.#recordOf(vertex, face.chart));
        elements[ROOT_SIZE * i + k] = vertexOf[vertex];
      }
      for (let k = 0; k < (arity === 3 ? 3 : 1); k++) {
        const a = indices[first + k];
        const b = indices[first + ((k + 1) % arity)];
        const key = edgeKey(a, b, sourceCount);
        let edge = edgeOf.get(key);
        if (edge === undefined) {
          const curve = this.#curves.get(key);
          edge = curve
            ? mesh.addEdge(vertexOf[curve.from], vertexOf[curve.to], { curve, start: 0, end: 1 })
            : mesh.addEdge(vertexOf[a], vertexOf[b]);
          edgeOf.set(key, edge);
        }
        elements[ROOT_SIZE * i + 3 + k] = edge;
      }
    }
    const { borderParameters } = this.exact;
    return { arity, mesh, elements, faces, magnitude: boxMagnitude(bounds), borderParameters };
  }

  #recordOf(vertex: number, chart: Chart): Float64Array {
    const { positions, normals, uvs } = this.source;
    for (let c = 0; c < 2; c++) record[c] = this.exact.parameters[2 * vertex + c];
    chart.position(record);
    for (let c = 0; c < 3; c++) {
      record[GAP + c] = positions[3 * vertex + c] - record[POSITION + c];
      record[POSITION + c] = positions[3 * vertex + c];
      record[NORMAL + c] = normals ? normals[3 * vertex + c] : 0;
    }
    for (let c = 0; c < 2; c++) record[TEXTURE + c] = uvs ? uvs[2 * vertex + c] : 0;
    record[FREE] = this.#free[vertex];
    return record;
  }

  #faceOf(element: number): Face {
    const index = this.source.faces?.[element] ?? 0;
    let face = this.#faces.get(index);
    if (!face) this.#faces.set(index, (face = { index, chart: this.exact.chart(index) }));
    return face;
  }
}

/** Returns the tiles of a mesh, in steps. Segments stay in one tile, in their order, so that their joins are kept. */
export function* cutIntoTiles(source: SourceMesh, exact: ExactShape, scale: Vector3D): Generator<void, Tile[]> {
  const all = new Uint32Array(source.indices.length / source.arity).map((_, i) => i);
  const builder = new TileBuilder(source, exact, scale);
  const isSurface = source.arity === 3;
  if (isSurface) yield* builder.findPoles();
  return yield* builder.cut(all, isSurface ? MAX_HALVINGS : 0);
}
