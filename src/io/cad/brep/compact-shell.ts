/** Makes a shell from a subset of a larger boundary representation. */
import type { Point3D } from '../../../base/types.js';
import { Shell } from '../../../nurbs/shell/shell.js';
import type { Coedge, ShellEdge, ShellFace } from '../../../nurbs/shell/topology.js';

/** Returns a shell of some faces, with only the edges and vertices that they use. */
export function compactShell(
  faces: readonly ShellFace[],
  edgeAt: (index: number) => ShellEdge,
  vertices: readonly Point3D[],
): Shell {
  const vertexIndices = new Map<number, number>();
  const edgeIndices = new Map<number, number>();
  const indexIn = (indices: Map<number, number>, key: number): number =>
    indices.get(key) ?? indices.set(key, indices.size).size - 1;
  const renumber = ({ trimCurve, edge, reversed }: Coedge): Coedge => {
    return { trimCurve, edge: edge === null ? null : indexIn(edgeIndices, edge), reversed };
  };
  const renumbered = faces.map(({ surface, loops, reversed }) => {
    return { surface, loops: loops.map((loop) => loop.map(renumber)), reversed };
  });
  const edges = Array.from(edgeIndices.keys(), (edge) => {
    const { curve, start, end } = edgeAt(edge);
    return { curve, start: indexIn(vertexIndices, start), end: indexIn(vertexIndices, end) };
  });
  return new Shell({
    vertices: Array.from(vertexIndices.keys(), (vertex) => vertices[vertex]),
    edges,
    faces: renumbered,
  });
}
