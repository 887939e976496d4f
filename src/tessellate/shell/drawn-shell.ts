/** Tessellates a shell for drawing, by whichever method the detail names. */
import { layoutOf } from '../../nurbs/shell/layout.js';
import type { Shell } from '../../nurbs/shell/shell.js';
import type { Detail } from '../detail.js';
import { coarserDetail, ElementLimitExceeded } from '../element-limit.js';
import type { CurvedEdge } from '../refine/exact-shape.js';
import { MAX_TESSELLATION_ELEMENTS } from '../tessellate.js';
import type { EdgeDivision } from './edge-division.js';
import type { FaceMesh } from './face-mesh.js';
import { facesOnEdges, LazyShellMesh } from './lazy-mesh.js';
import { meshShell } from './mesh-shell.js';
import { joinMeshes, type ShellMesh } from './shell-mesh.js';
import { facesOfPart } from './shell-parts.js';

/** The most attempts to fit a mesh. More rescue shells whose counts are misjudged, but delay the fallback. */
const MAX_ATTEMPTS = 4;

/** The mesh that a shell, or a part of one, is drawn with. */
export interface DrawnShell extends ShellMesh {
  /** Whether the mesh is coarser than was asked, to stay within `MAX_TESSELLATION_ELEMENTS`. */
  readonly limited: boolean;
}

/** The mesh of a part of a shell, which a view may refine. */
export interface DrawnPart extends DrawnShell {
  /** The indices in the shell of the mesh's faces and edges. An edge is in the part that has its first face. */
  readonly faceIndices: readonly number[];
  readonly edgeIndices: readonly number[];
  /** The sides of triangles that lie on edges, once for each face. */
  readonly curvedEdges: readonly CurvedEdge[];
  /** This keeps the faces' meshes alive, for other parts to be made from. */
  readonly source: LazyShellMesh;
}

/** The meshes that are still in use, by shell and detail, so that recolouring a shell does not mesh it again. */
class LiveMeshes<Mesh extends object> {
  readonly #byShell = new WeakMap<Shell, Map<string, WeakRef<Mesh>>>();

  get(shell: Shell, detail: Detail): Mesh | undefined {
    return this.#byShell.get(shell)?.get(keyOf(detail))?.deref();
  }

  set(shell: Shell, detail: Detail, mesh: Mesh): Mesh {
    const others = [...(this.#byShell.get(shell) ?? [])].filter(([, reference]) => reference.deref());
    this.#byShell.set(shell, new Map([...others, [keyOf(detail), new WeakRef(mesh)]]));
    return mesh;
  }
}

const keyOf = (detail: Detail): string =>
  (detail.method === 'constant' ? [detail.u, detail.v] : [detail.method, detail.limit, detail.limitInPixels]).join();

const wholeMeshes = /* @__PURE__ */ new LiveMeshes<DrawnShell>();
const lazyMeshes = /* @__PURE__ */ new LiveMeshes<LazyShellMesh>();

function* meshToFit(shell: Shell, detail: Detail): Generator<void, DrawnShell> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    try {
      return { ...(yield* meshShell(shell, detail, MAX_TESSELLATION_ELEMENTS)), limited: attempt > 0 };
    } catch (error) {
      if (!(error instanceof ElementLimitExceeded)) throw error;
      if (detail.method === 'constant') {
        const divisor = 2 * Math.sqrt(error.ratio);
        detail = { ...detail, u: Math.ceil(detail.u / divisor) || 1, v: Math.ceil(detail.v / divisor) || 1 };
      } else {
        detail = coarserDetail(detail, 2, error.ratio);
      }
    }
  }
  return { ...(yield* meshShell(shell, { method: 'tolerance', limit: Infinity }, Infinity)), limited: true };
}

/** Meshes a shell in short steps. Too much detail gives a coarser mesh, never an error. */
export function* drawnShell(shell: Shell, detail: Detail): Generator<void, DrawnShell> {
  return wholeMeshes.get(shell, detail) ?? wholeMeshes.set(shell, detail, yield* meshToFit(shell, detail));
}

/** Meshes a part of a shell in short steps. The detail is that of a base mesh, which is never too much. */
export function* drawnPart(shell: Shell, detail: Detail, part: number): Generator<void, DrawnPart> {
  const source = lazyMeshes.get(shell, detail) ?? lazyMeshes.set(shell, detail, new LazyShellMesh(shell, detail));
  const layout = layoutOf(shell);
  const faceIndices = facesOfPart(shell, part);
  const meshes: FaceMesh[] = [];
  const edges = new Map<number, EdgeDivision>();
  const curvedEdges: CurvedEdge[] = [];
  let firstVertex = 0;
  for (const face of faceIndices) {
    const { mesh, divisions } = yield* source.face(face);
    meshes.push(mesh);
    for (const chord of mesh.curvedEdges) {
      curvedEdges.push({
        from: firstVertex + chord.from,
        to: firstVertex + chord.to,
        pointAt: chord.pointAt.bind(chord),
      });
    }
    firstVertex += mesh.uvs.length / 2;
    for (const { edge } of shell.faces[face].loops.flat()) {
      const isOwn = edge !== null && facesOnEdges(layout).get(layout.edges[edge])?.[0] === face;
      if (isOwn) edges.set(edge, divisions.get(layout.edges[edge]) as EdgeDivision);
    }
  }
  const mesh = joinMeshes(meshes, [...edges.values()]);
  return { ...mesh, limited: false, faceIndices, edgeIndices: [...edges.keys()], curvedEdges, source };
}
