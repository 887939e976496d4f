/**
 * The tree of nodes, as plain JSON. glTF-Transform's own nodes take kilobytes each, and it drops a translation
 * under 10⁻⁵, which may be the whole size of a model.
 */
import type { GLTF } from '@gltf-transform/core';
import { identity, transformPoint } from '../../math/matrix.js';
import type { Matrix4 } from '../../base/types.js';
import type { AnyEntry } from './static-batching.js';
import type { Meshes, PlacedMesh } from './meshes.js';
import { frameOf, isSameMatrix, placementOf, within, type Frame, type Placement } from './placement.js';
import type { ShapeEntry } from './collect-pass.js';

/** A list of nodes, and the indices of those that have no parent. */
export interface Tree {
  readonly nodes: GLTF.INode[];
  readonly roots: number[];
}

function meshNode(mesh: PlacedMesh | null, placement: Placement | null, matrix: Matrix4): GLTF.INode {
  if (!mesh) return {};
  const { x, y, z } = placement ? transformPoint(mesh.origin, matrix) : mesh.origin;
  return { ...placement, translation: x || y || z ? [x, y, z] : undefined, mesh: mesh.index };
}

/** A transform that no node can express is applied to the vertices of a mesh of its own. */
function shapeNode(entry: ShapeEntry, frame: Frame, meshes: Meshes): GLTF.INode {
  const local = within(frame, entry.matrix);
  const placement = placementOf(local);
  return meshNode(meshes.ofShape(entry, placement ? null : local), placement, local);
}

/** One node for each entry, in the same order. */
export function treeOf(entries: readonly AnyEntry[], meshes: Meshes): Tree {
  const world: Frame = { toWorld: identity(), fromWorld: identity() };
  const frames = new Map<number, Frame>();
  const nodes: GLTF.INode[] = [];
  const roots: number[] = [];
  entries.forEach((entry, index) => {
    const { name, parent, matrix } = entry;
    const outer = frames.get(parent) ?? world;
    (parent < 0 ? roots : (nodes[parent].children ??= [])).push(index);
    const named = name ? { name } : {};
    if ('shape' in entry) return void nodes.push({ ...named, ...shapeNode(entry, outer, meshes) });
    if ('members' in entry) return void nodes.push(meshNode(meshes.ofCrowd(entry.members, outer), null, matrix));
    // A group that cannot take its transform leaves it to its members.
    const frame = isSameMatrix(matrix, outer.toWorld) ? null : frameOf(matrix);
    const placement = frame && placementOf(within(outer, matrix));
    frames.set(index, placement ? frame : outer);
    nodes.push({ ...named, ...placement });
  });
  return { nodes, roots };
}
