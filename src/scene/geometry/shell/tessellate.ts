/** Turns a shell into one primitive for all its faces, and one for all its edges. */
import type { ColorRGB } from '../../../base/types.js';
import { layoutOf } from '../../../nurbs/shell/layout.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import type { Detail } from '../../../tessellate/detail.js';
import type { ExactShape } from '../../../tessellate/refine/exact-shape.js';
import { curveChart, SurfaceChart } from '../../../tessellate/refine/nurb-charts.js';
import { EdgeChord } from '../../../tessellate/shell/curved-edges.js';
import { drawnShell } from '../../../tessellate/shell/drawn-shell.js';
import type { ShellMesh } from '../../../tessellate/shell/shell-mesh.js';
import type { Tessellation } from '../geometry.js';
import { INHERIT, Primitive } from '../primitive.js';
import type { NURBShellShape } from './shape.js';

function facePrimitive(mesh: ShellMesh, faceColors: NURBShellShape['faceColors']): Primitive {
  const { positions, normals, uvs, indices, faceStarts } = mesh;
  const faces = new Uint32Array(indices.length / 3);
  for (let face = 0; face + 1 < faceStarts.length; face++) faces.fill(face, faceStarts[face], faceStarts[face + 1]);
  const colors = faceColors ? new Float32Array(2 * uvs.length).fill(INHERIT) : undefined;
  faceColors?.forEach((color, face) => {
    if (!color) return;
    // A negative value would mean that the vertex inherits.
    const rgba = [
      ...[color.r, color.g, color.b].map((value) => Math.max(0, value)),
      color.a === undefined ? INHERIT : Math.max(0, color.a),
    ];
    for (let i = 3 * faceStarts[face]; i < 3 * faceStarts[face + 1]; i++) colors?.set(rgba, 4 * indices[i]);
  });
  return new Primitive({ topology: 'triangles', positions, normals, uvs, indices, faces, colors });
}

/** Returns the indices of the edges to draw. A seam, which has the same face on both sides, is no edge to the eye. */
function visibleEdges({ edges, faces }: Shell): number[] {
  const users = edges.map((): number[] => []);
  faces.forEach(({ loops }, face) => {
    for (const { edge } of loops.flat()) if (edge !== null) users[edge].push(face);
  });
  return users.flatMap(([first, second, third], edge) =>
    first !== undefined && first === second && third === undefined ? [] : edge,
  );
}

/** Returns the first vertex of each segment of the visible edges, and the edge that the segment belongs to. */
function edgeSegments(shell: Shell, { edgeStarts }: ShellMesh): { starts: number[]; edges: number[] } {
  const [starts, edges]: number[][] = [[], []];
  for (const edge of visibleEdges(shell)) {
    for (let vertex = edgeStarts[edge]; vertex + 1 < edgeStarts[edge + 1]; vertex++) {
      starts.push(vertex);
      edges.push(edge);
    }
  }
  return { starts, edges };
}

function edgePrimitive(shell: Shell, mesh: ShellMesh, diffuseColor: ColorRGB): Primitive {
  const { starts, edges } = edgeSegments(shell, mesh);
  return new Primitive({
    topology: 'lines',
    positions: mesh.edgePositions,
    indices: new Uint32Array(2 * starts.length).map((_, i) => starts[i >> 1] + (i & 1)),
    faces: Uint32Array.from(edges),
    attributes: { diffuseColor },
  });
}

function exactEdges(shell: Shell, mesh: ShellMesh): ExactShape {
  const { starts, edges } = edgeSegments(shell, mesh);
  const layout = layoutOf(shell);
  const ts = mesh.edgeParameters;
  return {
    parameters: new Float64Array(2 * ts.length).map((_, i) => (i & 1 ? 0 : ts[i >> 1])),
    chart: (edge) => curveChart(shell.edges[edge].curve),
    curvedEdges: starts.map((from, i) => new EdgeChord(from, from + 1, layout.edges[edges[i]], ts[from], ts[from + 1])),
  };
}

export function* tessellateInSteps(
  { shell, faceColors, edgeColor }: NURBShellShape,
  detail: Detail,
): Generator<void, Tessellation> {
  const mesh = yield* drawnShell(shell, detail);
  const primitives = [facePrimitive(mesh, faceColors)];
  if (edgeColor) primitives.push(edgePrimitive(shell, mesh, edgeColor));
  const exactFaces: ExactShape = {
    parameters: mesh.uvs,
    chart: (face) => new SurfaceChart(shell.faces[face].surface),
    curvedEdges: mesh.curvedEdges,
  };
  return {
    primitives,
    limited: mesh.limited,
    exactShape: (index) => (index === 0 ? exactFaces : exactEdges(shell, mesh)),
  };
}
