/**
 * Builds the node hierarchy as plain JSON. glTF-Transform's own nodes are not used, because they take kilobytes each
 * and drop translations below 10⁻⁵, which may be the size of a whole model.
 */
import type { GLTF } from '@gltf-transform/core';
import { identity, transformPoint } from '../../math/matrix.js';
import type { Matrix4 } from '../../base/types.js';
import type { AnyEntry } from './static-batching.js';
import type { Meshes, MeshReference } from './meshes.js';
import { nodeTransformOf, isSameMatrix, decomposeTRS, relativeTo, type NodeTransform, type TRS } from './trs.js';
import type { ShapeEntry } from './collect-pass.js';

/** A list of nodes, and the indices of those that have no parent. */
export interface NodeTree {
  readonly nodes: GLTF.INode[];
  readonly roots: number[];
}

function meshNode(mesh: MeshReference | null, trs: TRS | null, matrix: Matrix4): GLTF.INode {
  if (!mesh) return {};
  const { x, y, z } = trs ? transformPoint(mesh.origin, matrix) : mesh.origin;
  return { ...trs, translation: x || y || z ? [x, y, z] : undefined, mesh: mesh.index };
}

/** Returns a shape's node. A transform that has no TRS form is baked into a separate copy of the mesh. */
function shapeNode(entry: ShapeEntry, transform: NodeTransform, meshes: Meshes): GLTF.INode {
  const local = relativeTo(transform, entry.matrix);
  const trs = decomposeTRS(local);
  return meshNode(meshes.ofShape(entry, trs ? null : local), trs, local);
}

/** Creates one node for each entry, in the same order. */
export function buildNodeTree(entries: readonly AnyEntry[], meshes: Meshes): NodeTree {
  const world: NodeTransform = { toWorld: identity(), fromWorld: identity() };
  const transforms = new Map<number, NodeTransform>();
  const nodes: GLTF.INode[] = [];
  const roots: number[] = [];
  entries.forEach((entry, index) => {
    const { name, parent, matrix } = entry;
    const parentTransform = transforms.get(parent) ?? world;
    const siblings = parent < 0 ? roots : (nodes[parent].children ??= []);
    siblings.push(index);
    const named = name ? { name } : {};
    if ('shape' in entry) {
      nodes.push({ ...named, ...shapeNode(entry, parentTransform, meshes) });
    } else if ('members' in entry) {
      nodes.push(meshNode(meshes.ofBatch(entry.members, parentTransform), null, matrix));
    } else {
      // If a group's transform has no TRS form or no stable inverse, its members carry the transform instead.
      const transform = isSameMatrix(matrix, parentTransform.toWorld) ? null : nodeTransformOf(matrix);
      const trs = transform && decomposeTRS(relativeTo(parentTransform, matrix));
      transforms.set(index, trs ? transform : parentTransform);
      nodes.push({ ...named, ...trs });
    }
  });
  return { nodes, roots };
}

/** Puts a tree under one more node that converts it to metres with y up, unless it is in those already. */
export function inGLTFSpace(tree: NodeTree, metersPerUnit: number, up: string): NodeTree {
  if (tree.roots.length === 0 || (metersPerUnit === 1 && up === 'y')) return tree;
  const root: GLTF.INode = {
    children: tree.roots,
    scale: [metersPerUnit, metersPerUnit, metersPerUnit],
    rotation: up === 'z' ? [-Math.SQRT1_2, 0, 0, Math.SQRT1_2] : undefined,
  };
  return { nodes: [...tree.nodes, root], roots: [tree.nodes.length] };
}
