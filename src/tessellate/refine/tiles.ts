/** Cuts a mesh into tiles, which are refined and culled separately, and prepares each one for bisection. */
import type { BoundingBox, FloatArray, Vector3D } from '../../base/types.js';
import { emptyBox, growBox } from '../../math/box.js';
import { boxMagnitude } from '../../nurbs/control-points.js';
import { EdgeMesh, FREE, GAP, SOURCE, STRIDE, type Face } from './edge-mesh.js';
import { NORMAL, POSITION, TEXTURE, type Chart, type CurvedEdge, type ExactShape } from './exact-shape.js';

/** A mesh is halved while the halves have this many triangles. Fewer remesh less at a time, but take more draw calls. */
const MIN_TILE_TRIANGLES = 100;
/** A mesh is halved at most this many times, which bounds its draw calls. */
const MAX_HALVINGS = 4;
/** This many elements are prepared in one step. More has less overhead, but overruns a time budget further. */
const ELEMENTS_PER_STEP = 128;
/** A tile starts with room for this many vertices for each element. More grows its arrays less often, but takes memory. */
const INITIAL_VERTICES_PER_ELEMENT = 2;
/** Points on a pole agree to this fraction of an edge's length. The middle of a seam's parameters is much further off. */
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
  /** Prepares the tile for bisection, in steps. It may overwrite `reused`. */
  prepare(reused?: EdgeMesh): Generator<void, TileMesh>;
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

/** Returns the axis along which the first corners of some triangles vary the most, and their mean along it. */
function widestAxis({ positions, indices }: SourceMesh, triangles: Uint32Array): { axis: number; mean: number } {
  let widest = { axis: 0, mean: 0, variance: -1 };
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    let variance = 0;
    for (let i = 0; i < triangles.length; i++) sum += positions[3 * indices[3 * triangles[i]] + axis];
    const mean = sum / triangles.length;
    for (let i = 0; i < triangles.length; i++)
      variance += (positions[3 * indices[3 * triangles[i]] + axis] - mean) ** 2;
    if (variance > widest.variance) widest = { axis, mean, variance };
  }
  return widest;
}

/** Halves a list of triangles recursively, as a k-d tree does. The parts are ranges of the list, which is reordered. */
function* partition(source: SourceMesh, triangles: Uint32Array, halvings: number): Generator<void, Uint32Array[]> {
  if (halvings === 0 || triangles.length < 2 * MIN_TILE_TRIANGLES) return triangles.length > 0 ? [triangles] : [];
  const { axis, mean } = widestAxis(source, triangles);
  let below = 0;
  triangles.forEach((triangle, i) => {
    if (source.positions[3 * source.indices[3 * triangle] + axis] >= mean) return;
    triangles[i] = triangles[below];
    triangles[below++] = triangle;
  });
  yield;
  const first = yield* partition(source, triangles.subarray(0, below), halvings - 1);
  return [...first, ...(yield* partition(source, triangles.subarray(below), halvings - 1))];
}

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

  /** Finds the poles: vertices of one face that have the same position, as do the parameters between theirs. */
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
      const differs = [0, 1].map((c) => parameters[2 * a + c] !== parameters[2 * b + c]);
      if (!differs[0] && !differs[1]) creaseCopies.push([a, b]);
      if (differs[0] === differs[1]) continue;
      for (let c = 0; c < 2; c++) record[c] = 0.6 * parameters[2 * a + c] + 0.4 * parameters[2 * b + c];
      face.chart.position(record);
      const distanceTo = (values: FloatArray, at: number): number =>
        Math.hypot(...[0, 1, 2].map((c) => values[at + c] - positions[3 * a + c]));
      const edgeLength = distanceTo(positions, 3 * indices[3 * element + ((i + 1) % 3)]);
      const isPole = distanceTo(record, POSITION) <= POLE_EPSILON * edgeLength && distanceTo(positions, 3 * b) === 0;
      if (isPole) this.#free[a] = this.#free[b] = differs[0] ? 1 : 2;
    }
    for (const [copy, original] of creaseCopies) this.#free[copy] = this.#free[original];
  }

  // prettier-ignore
  tileOf(elementList: Uint32Array): Tile {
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
    return { bounds, longestEdge: Math.sqrt(squaredLength), prepare: (reused) => this.#prepare(elementList, bounds, reused) };
  }

  *#prepare(elementList: Uint32Array, bounds: BoundingBox, reused?: EdgeMesh): Generator<void, TileMesh> {
    const { arity, indices } = this.source;
    const sourceCount = this.#free.length;
    const mesh =
      reused?.isShared === false
        ? reused.clear()
        : new EdgeMesh(this.scale, INITIAL_VERTICES_PER_ELEMENT * elementList.length);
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
    record[SOURCE] = vertex;
    record[FREE] = this.#free[vertex];
    return record;
  }

  #faceOf(element: number): Face {
    const index = this.source.faces?.[element] ?? 0;
    let face = this.#faces.get(index);
    if (!face) {
      const chart = this.exact.chart(index);
      face = { index, chart, normalSign: this.#normalSign(element, chart) };
      this.#faces.set(index, face);
    }
    return face;
  }

  /** Compares a triangle's normal with the chart's, beside a corner so that the two are on one side of any crease. */
  #normalSign(triangle: number, chart: Chart): number {
    const { indices, normals } = this.source;
    if (!normals) return 1;
    const { parameters } = this.exact;
    const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3);
    for (let k = 0; k < 2; k++) {
      record[k] = 0.98 * parameters[2 * a + k] + 0.01 * (parameters[2 * b + k] + parameters[2 * c + k]);
    }
    chart.evaluate(record, 0);
    return [0, 1, 2].reduce((dot, k) => dot + record[NORMAL + k] * normals[3 * a + k], 0) < 0 ? -1 : 1;
  }
}

/** Returns the tiles of a mesh, in steps. Segments stay in one tile, in their order, so that their joins are kept. */
export function* cutIntoTiles(source: SourceMesh, exact: ExactShape, scale: Vector3D): Generator<void, Tile[]> {
  const all = new Uint32Array(source.indices.length / source.arity).map((_, i) => i);
  if (all.length === 0) return [];
  const builder = new TileBuilder(source, exact, scale);
  const isSurface = source.arity === 3;
  if (isSurface) yield* builder.findPoles();
  return (yield* partition(source, all, isSurface ? MAX_HALVINGS : 0)).map((part) => builder.tileOf(part));
}
