/** Turns a shell into one primitive for all its faces, and one for all its edges. */
import type { ColorRGB } from '../../../base/types.js';
import { layoutOf } from '../../../nurbs/shell/layout.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import type { Detail } from '../../../tessellate/detail.js';
import { NORMAL, type ExactShape } from '../../../tessellate/refine/exact-shape.js';
import { curveChart, SurfaceChart } from '../../../tessellate/refine/nurb-charts.js';
import { EdgeChord } from '../../../tessellate/shell/curved-edges.js';
import { drawnPart, drawnShell, type DrawnPart } from '../../../tessellate/shell/drawn-shell.js';
import { facesOnEdges } from '../../../tessellate/shell/lazy-mesh.js';
import type { ShellMesh } from '../../../tessellate/shell/shell-mesh.js';
import type { Tessellation } from '../geometry.js';
import { INHERIT, Primitive } from '../primitive.js';
import type { NURBShellShape } from './shape.js';

/** A mesh of a shell. Without indices, it has all the faces and edges in their order. */
type NumberedMesh = ShellMesh & Partial<Pick<DrawnPart, 'faceIndices' | 'edgeIndices'>>;

/** Returns the colours of the vertices of some triangles, given the face of each. */
function colorsOf(
  { faceColors }: NURBShellShape,
  indices: Uint32Array,
  faces: Uint32Array,
  vertexCount: number,
): Float32Array | undefined {
  if (!faceColors) return undefined;
  const colors = new Float32Array(4 * vertexCount).fill(INHERIT);
  for (let i = 0; i < indices.length; i++) {
    const color = faceColors[faces[Math.floor(i / 3)]];
    if (!color) continue;
    // A negative value would mean that the vertex inherits.
    const at = 4 * indices[i];
    colors[at] = Math.max(0, color.r);
    colors[at + 1] = Math.max(0, color.g);
    colors[at + 2] = Math.max(0, color.b);
    if (color.a !== undefined) colors[at + 3] = Math.max(0, color.a);
  }
  return colors;
}

function facePrimitive(shape: NURBShellShape, mesh: NumberedMesh): Primitive {
  const { positions, normals, uvs, indices, faceStarts, faceIndices } = mesh;
  const faces = new Uint32Array(indices.length / 3);
  for (let k = 0; k + 1 < faceStarts.length; k++) faces.fill(faceIndices?.[k] ?? k, faceStarts[k], faceStarts[k + 1]);
  const colors = colorsOf(shape, indices, faces, uvs.length / 2);
  return new Primitive({ topology: 'triangles', positions, normals, uvs, indices, faces, colors });
}

/**
 * Returns the first vertex of each segment to draw, and the edge that the segment belongs to. A seam, which has the same
 * face on both sides, is no edge to the eye.
 */
function edgeSegments(shell: Shell, { edgeStarts, edgeIndices }: NumberedMesh): { starts: number[]; edges: number[] } {
  const layout = layoutOf(shell);
  const [starts, edges]: number[][] = [[], []];
  for (let k = 0; k + 1 < edgeStarts.length; k++) {
    const edge = edgeIndices?.[k] ?? k;
    if (isSeam(shell, facesOnEdges(layout).get(layout.edges[edge]) ?? [], edge)) continue;
    for (let vertex = edgeStarts[k]; vertex + 1 < edgeStarts[k + 1]; vertex++) {
      starts.push(vertex);
      edges.push(edge);
    }
  }
  return { starts, edges };
}

function isSeam(shell: Shell, faces: readonly number[], edge: number): boolean {
  if (faces.length < 2 || faces[0] !== faces.at(-1)) return false;
  return shell.faces[faces[0]].loops.flat().filter((coedge) => coedge.edge === edge).length === 2;
}

function edgePrimitive(shell: Shell, mesh: NumberedMesh, diffuseColor: ColorRGB): Primitive {
  const { starts, edges } = edgeSegments(shell, mesh);
  return new Primitive({
    topology: 'lines',
    positions: mesh.edgePositions,
    indices: new Uint32Array(2 * starts.length).map((_, i) => starts[i >> 1] + (i & 1)),
    faces: Uint32Array.from(edges),
    attributes: { diffuseColor },
  });
}

/** The chart of a face whose front is the back of its surface. */
class ReversedChart extends SurfaceChart {
  override evaluate(vertex: Float64Array, sides: number): void {
    super.evaluate(vertex, sides);
    for (let c = NORMAL; c < NORMAL + 3; c++) vertex[c] = -vertex[c];
  }
}

function exactFaces(shape: NURBShellShape, { uvs, curvedEdges }: DrawnPart): ExactShape {
  const { faces } = shape.shell;
  return {
    parameters: uvs,
    chart: (face) => new (faces[face].reversed ? ReversedChart : SurfaceChart)(faces[face].surface),
    curvedEdges,
    colorsOf: (...mesh) => colorsOf(shape, ...mesh),
  };
}

function exactEdges({ shell }: NURBShellShape, mesh: DrawnPart): ExactShape {
  const { starts, edges } = edgeSegments(shell, mesh);
  const layout = layoutOf(shell);
  const ts = mesh.edgeParameters;
  return {
    parameters: new Float64Array(2 * ts.length).map((_, i) => (i & 1 ? 0 : ts[i >> 1])),
    chart: (edge) => curveChart(shell.edges[edge].curve),
    curvedEdges: starts.map((from, i) => new EdgeChord(from, from + 1, layout.edges[edges[i]], ts[from], ts[from + 1])),
  };
}

/** Tessellates a shell, or a part of it. A view refines only parts. */
export function* tessellateInSteps(
  shape: NURBShellShape,
  detail: Detail,
  part?: number,
): Generator<void, Tessellation> {
  const { shell, edgeColor } = shape;
  const ofPart = part === undefined ? undefined : yield* drawnPart(shell, detail, part);
  const mesh = ofPart ?? (yield* drawnShell(shell, detail));
  const primitives = [facePrimitive(shape, mesh)];
  if (edgeColor) primitives.push(edgePrimitive(shell, mesh, edgeColor));
  const exactShape = ofPart && ((index: number) => (index === 0 ? exactFaces : exactEdges)(shape, ofPart));
  // The mesh is shared with other colourings of the shell only while something refers to it.
  const tessellation: Tessellation & { readonly mesh: ShellMesh } = {
    primitives,
    limited: mesh.limited,
    exactShape,
    mesh,
  };
  return tessellation;
}
