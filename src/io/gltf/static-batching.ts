/**
 * Static batching: merges many small shapes into one mesh for each group. Many old files make an object of every
 * polygon, and a mesh for each would overwhelm both glTF-Transform and the program that opens the export.
 */
import { identity } from '../../math/matrix.js';
import { INHERIT, Primitive } from '../../scene/geometry/primitive.js';
import type { State } from '../../view/traversal/state.js';
import { compact } from './arrays.js';
import { opacityOf } from './materials.js';
import { ObjectIds, getOrCreate } from '../export/cache.js';
import type { Entry, ShapeEntry } from './collect-pass.js';

/** Only scenes with more distinct shapes than this are batched. Batching saves memory, but loses the separate nodes. */
const BATCHING_THRESHOLD = 4096;

/**
 * An unnamed group keeps its node if it has this many shapes to batch. A lower value keeps more structure, in more
 * meshes.
 */
const MIN_BATCH_SIZE = 256;

/** Shapes that become one mesh. */
interface BatchEntry extends Entry {
  readonly members: readonly ShapeEntry[];
}

export type AnyEntry = Entry | ShapeEntry | BatchEntry;

/** A primitive and its final state, which includes the primitive's own attributes. */
export interface StyledPrimitive {
  readonly primitive: Primitive;
  readonly state: State;
}

/** Batches the shapes that are unnamed and used only once, and removes the unnamed groups that this leaves empty. */
export function batchShapes(entries: readonly (Entry | ShapeEntry)[]): readonly AnyEntry[] {
  const uses = new Map<object, number>();
  for (const entry of entries) if ('shape' in entry) uses.set(entry.shape, (uses.get(entry.shape) ?? 0) + 1);
  if (uses.size <= BATCHING_THRESHOLD) return entries;
  const isBatchable = (entry: Entry | ShapeEntry): entry is ShapeEntry =>
    'shape' in entry && !entry.name && uses.get(entry.shape) === 1;

  // These arrays are indexed by entry index + 1, with the scene's root at 0. The backward loop visits each group after
  // its members, so it knows how many batchable shapes the group has gathered.
  const batchableCount = new Uint32Array(entries.length + 1);
  const isKept = new Uint8Array(entries.length + 1);
  for (let at = entries.length; at > 0; at--) {
    const entry = entries[at - 1];
    if (isBatchable(entry)) batchableCount[at] = 1;
    else if ('shape' in entry || entry.name || batchableCount[at] >= MIN_BATCH_SIZE) isKept[at] = 1;
    if (isKept[at]) isKept[entry.parent + 1] = 1;
    else batchableCount[entry.parent + 1] += batchableCount[at];
  }

  const kept: AnyEntry[] = [];
  const batches = new Map<number, ShapeEntry[]>();
  // This maps each entry to its index in `kept`, or to that of its nearest ancestor that is kept.
  const keptIndices = new Int32Array(entries.length + 1).fill(-1);
  entries.forEach((entry, i) => {
    const parent = keptIndices[entry.parent + 1];
    keptIndices[i + 1] = isKept[i + 1] ? kept.push({ ...entry, parent }) - 1 : parent;
    if (isBatchable(entry)) getOrCreate(batches, parent, () => []).push(entry);
  });
  for (const [parent, members] of batches) kept.push({ name: null, parent, matrix: identity(), members });
  return kept;
}

/** Replaces the inherited channels of RGBA vertex colours, which are negative, with those of `color`. */
function bakeInheritedColor(colors: Float32Array, color: readonly number[]): void {
  for (let at = 0; at < colors.length; at += 4) {
    if (colors[at] < 0) for (let k = 0; k < 3; k++) colors[at + k] = Math.max(color[k], 0);
    if (colors[at + 3] < 0) colors[at + 3] = color[3];
  }
}

/**
 * Concatenates primitives that are in the same coordinates, keeping double precision. If their states differ in colour,
 * each vertex is given the colour that it would have inherited.
 */
function concatenate(list: readonly StyledPrimitive[]): StyledPrimitive {
  const [first] = list;
  const meshes = list.map(({ primitive }) => compact(primitive));
  const count = meshes.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  const stateColors = list.map(({ state }) => [
    state.diffuseColor.r,
    state.diffuseColor.g,
    state.diffuseColor.b,
    opacityOf(state),
  ]);
  const isMixed = stateColors.some((stateColor) => stateColor.some((value, k) => value !== stateColors[0][k]));
  const positions = new Float64Array(3 * count);
  const normals = first.primitive.normals && new Float32Array(3 * count);
  const uvs = first.primitive.uvs && new Float64Array(2 * count);
  const colors = isMixed || meshes.some((mesh) => mesh.colors) ? new Float32Array(4 * count).fill(INHERIT) : undefined;
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let firstVertex = 0;
  let indexCount = 0;
  meshes.forEach((mesh, i) => {
    positions.set(mesh.positions, 3 * firstVertex);
    normals?.set(mesh.normals ?? [], 3 * firstVertex);
    uvs?.set(mesh.uvs ?? [], 2 * firstVertex);
    colors?.set(mesh.colors ?? [], 4 * firstVertex);
    for (const index of mesh.indices) indices[indexCount++] = firstVertex + index;
    const end = firstVertex + mesh.positions.length / 3;
    if (isMixed && colors) bakeInheritedColor(colors.subarray(4 * firstVertex, 4 * end), stateColors[i]);
    firstVertex = end;
  });
  const { topology, normalsFollowWinding } = first.primitive;
  const primitive = new Primitive({ topology, normalsFollowWinding, positions, normals, uvs, colors, indices });
  return { primitive, state: first.state };
}

/** Merges the primitives that can share a material and a vertex layout. */
export function mergeByMaterial(list: readonly StyledPrimitive[]): StyledPrimitive[] {
  const ids = new ObjectIds();
  const buckets = new Map<string, StyledPrimitive[]>();
  for (const styled of list) {
    const { primitive, state } = styled;
    const isTranslucent = primitive.hasTranslucentVertices || opacityOf(state) < 1;
    const stateColor = state.renderState.settings.vertexColors ? [] : Object.values(state.diffuseColor);
    const vertexLayout = [primitive.topology, primitive.normalsFollowWinding, !primitive.normals, !primitive.uvs];
    const key = [ids.of(state.renderState), isTranslucent, stateColor, vertexLayout].join();
    getOrCreate(buckets, key, () => []).push(styled);
  }
  return [...buckets.values()].map(concatenate);
}
