/**
 * Many old files make an object of every polygon. A mesh for each would be too much for glTF-Transform and for
 * whatever opens the export, so in such a scene the anonymous ones are joined.
 */
import { identity } from '../../math/matrix.js';
import { INHERIT, Primitive } from '../../scene/geometry/primitive.js';
import type { State } from '../../view/traversal/state.js';
import { compact } from './arrays.js';
import { opacityOf } from './materials.js';
import { Numbering, remember } from './remember.js';
import type { Entry, ShapeEntry } from './collect-pass.js';

/** With no more different shapes than this, nothing is joined. */
const ROOMY = 4096;

/** A group without a name is kept if this many shapes would be joined in it. */
const SMALLEST_CROWD = 256;

/** Shapes that become one mesh. */
interface CrowdEntry extends Entry {
  readonly members: readonly ShapeEntry[];
}

export type AnyEntry = Entry | ShapeEntry | CrowdEntry;

/** A primitive, and the state that it is drawn in, with its own attributes applied. */
export interface Drawn {
  readonly primitive: Primitive;
  readonly state: State;
}

/** Gathers the shapes that have no name and are used once, and drops the nameless groups that this empties. */
export function gatherCrowds(entries: readonly (Entry | ShapeEntry)[]): readonly AnyEntry[] {
  const uses = new Map<object, number>();
  for (const entry of entries) if ('shape' in entry) uses.set(entry.shape, (uses.get(entry.shape) ?? 0) + 1);
  if (uses.size <= ROOMY) return entries;
  const joins = (entry: Entry | ShapeEntry): entry is ShapeEntry =>
    'shape' in entry && !entry.name && uses.get(entry.shape) === 1;

  // Both are indexed from 1, with the scene at 0. Going backwards reaches each group after its members.
  const waiting = new Uint32Array(entries.length + 1);
  const isKept = new Uint8Array(entries.length + 1);
  for (let at = entries.length; at > 0; at--) {
    const entry = entries[at - 1];
    if (joins(entry)) waiting[at] = 1;
    else if ('shape' in entry || entry.name || waiting[at] >= SMALLEST_CROWD) isKept[at] = 1;
    if (isKept[at]) isKept[entry.parent + 1] = 1;
    else waiting[entry.parent + 1] += waiting[at];
  }

  const kept: AnyEntry[] = [];
  const crowds = new Map<number, ShapeEntry[]>();
  // Where each entry is in `kept`, or else the nearest group above it that is.
  const places = new Int32Array(entries.length + 1).fill(-1);
  entries.forEach((entry, i) => {
    const parent = places[entry.parent + 1];
    places[i + 1] = isKept[i + 1] ? kept.push({ ...entry, parent }) - 1 : parent;
    if (joins(entry)) remember(crowds, parent, () => []).push(entry);
  });
  for (const [parent, members] of crowds) kept.push({ name: null, parent, matrix: identity(), members });
  return kept;
}

/**
 * One primitive of many that are already in the same coordinates, still in double precision. If their states differ
 * in colour, each vertex is given the colour that it would have inherited.
 */
function concatenate(list: readonly Drawn[]): Drawn {
  const [first] = list;
  const meshes = list.map(({ primitive }) => compact(primitive));
  const count = meshes.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  const tints = list.map(({ state }) => [
    state.diffuseColor.r,
    state.diffuseColor.g,
    state.diffuseColor.b,
    opacityOf(state),
  ]);
  const isMixed = tints.some((tint) => tint.some((value, k) => value !== tints[0][k]));
  const positions = new Float64Array(3 * count);
  const normals = first.primitive.normals && new Float32Array(3 * count);
  const uvs = first.primitive.uvs && new Float64Array(2 * count);
  const colors = isMixed || meshes.some((mesh) => mesh.colors) ? new Float32Array(4 * count).fill(INHERIT) : undefined;
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let [start, next] = [0, 0];
  meshes.forEach((mesh, i) => {
    positions.set(mesh.positions, 3 * start);
    normals?.set(mesh.normals ?? [], 3 * start);
    uvs?.set(mesh.uvs ?? [], 2 * start);
    colors?.set(mesh.colors ?? [], 4 * start);
    for (const index of mesh.indices) indices[next++] = start + index;
    const end = start + mesh.positions.length / 3;
    for (let at = 4 * start; isMixed && colors && at < 4 * end; at += 4) {
      if (colors[at] < 0) for (let k = 0; k < 3; k++) colors[at + k] = Math.max(tints[i][k], 0);
      if (colors[at + 3] < 0) colors[at + 3] = tints[i][3];
    }
    start = end;
  });
  const { topology, normalsFollowWinding } = first.primitive;
  const primitive = new Primitive({ topology, normalsFollowWinding, positions, normals, uvs, colors, indices });
  return { primitive, state: first.state };
}

/** Makes one primitive of all those that can have the same material. */
export function join(list: readonly Drawn[]): Drawn[] {
  const numbers = new Numbering();
  const sorted = new Map<string, Drawn[]>();
  for (const drawn of list) {
    const { primitive, state } = drawn;
    const isTranslucent = primitive.hasTranslucentVertices || opacityOf(state) < 1;
    const tint = state.renderState.settings.vertexColors ? [] : Object.values(state.diffuseColor);
    const form = [primitive.topology, primitive.normalsFollowWinding, !primitive.normals, !primitive.uvs];
    remember(sorted, [numbers.of(state.renderState), isTranslucent, tint, form].join(), () => []).push(drawn);
  }
  return [...sorted.values()].map(concatenate);
}
