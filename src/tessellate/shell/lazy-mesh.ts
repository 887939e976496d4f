/**
 * Meshes the faces of a shell one by one, as they are asked for. Any set of them fits together, and none depends on which
 * others have been asked for.
 *
 * A face is first drafted within its edges as they are divided for their own sake, and may add vertices to its own copies
 * of them. It is finished by taking the vertices that the drafts of its neighbours have added, and is meshed again only
 * if there are any. So a face costs at most its own two meshes and one for each neighbour.
 */
import { layoutOf, type LayoutEdge, type ShellLayout } from '../../nurbs/shell/layout.js';
import type { Shell } from '../../nurbs/shell/shell.js';
import type { Detail } from '../detail.js';
import { clearArcs } from './clear-arcs.js';
import { EdgeDivision, type EdgeVertex } from './edge-division.js';
import type { FaceMesh } from './face-mesh.js';
import { faceStateOf, meshFace, needsMesh, type FaceState } from './mesh-shell.js';

interface Draft {
  /** The face's mesh, and its own copy of each of its edges. */
  mesh: FaceMesh;
  readonly divisions: ReadonlyMap<LayoutEdge, EdgeDivision>;
  /** What is needed to mesh the face again, or `null` once it is finished. */
  state: FaceState | null;
  /** For each edge that the draft has added to, the vertices that it then had. */
  readonly extended: ReadonlyMap<LayoutEdge, readonly EdgeVertex[]>;
}

const facesByEdge = /* @__PURE__ */ new WeakMap<ShellLayout, Map<LayoutEdge, number[]>>();

/** Returns the ascending indices of the faces on each edge. */
export function facesOnEdges(layout: ShellLayout): ReadonlyMap<LayoutEdge, readonly number[]> {
  let users = facesByEdge.get(layout);
  if (users) return users;
  facesByEdge.set(layout, (users = new Map()));
  for (const [face, { loops }] of layout.faces.entries()) {
    for (const loop of loops) {
      for (const { edge } of loop) if (edge && !users.get(edge)?.push(face)) users.set(edge, [face]);
    }
  }
  return users;
}

export class LazyShellMesh {
  readonly #layout: ShellLayout;
  readonly #planned = new Map<LayoutEdge, EdgeDivision>();
  readonly #drafts = new Map<number, Draft>();

  constructor(
    shell: Shell,
    readonly detail: Detail,
  ) {
    this.#layout = layoutOf(shell);
  }

  /** Returns a face's mesh and the divisions of its edges, in steps. Other calls may run between the steps. */
  *face(index: number): Generator<void, Pick<Draft, 'mesh' | 'divisions'>> {
    const draft = this.#drafts.get(index) ?? (yield* this.#draft(index));
    if (!draft.state) return draft;
    for (const [edge, division] of draft.divisions) {
      for (const other of facesOnEdges(this.#layout).get(edge) ?? []) {
        const { extended } = this.#drafts.get(other) ?? (yield* this.#draft(other));
        for (const vertex of extended.get(edge) ?? []) division.insert(vertex);
      }
    }
    const { state } = draft;
    // Meshing matches the new vertices, so if it is given up halfway only the missing mesh tells that it is needed.
    if (state && needsMesh(state)) {
      state.mesh = undefined;
      draft.mesh = yield* meshFace(state, { detail: this.detail, isLocked: true, maxTriangles: Infinity });
      yield;
    }
    if (draft.state) clearArcs(draft.mesh, draft.state.layout);
    draft.state = null;
    return draft;
  }

  *#draft(index: number): Generator<void, Draft> {
    const { detail } = this;
    const divisions = new Map<LayoutEdge, EdgeDivision>();
    const state = faceStateOf(this.#layout.faces[index], detail, (edge) => {
      if (!this.#planned.has(edge)) this.#planned.set(edge, new EdgeDivision(edge, detail, Infinity));
      if (!divisions.has(edge)) divisions.set(edge, new EdgeDivision(edge, detail, Infinity, this.#planned.get(edge)));
      return divisions.get(edge) as EdgeDivision;
    });
    const mesh = (state.mesh = yield* meshFace(state, { detail, isLocked: false, maxTriangles: Infinity }));
    const extended = new Map<LayoutEdge, EdgeVertex[]>();
    for (const [edge, { vertices }] of divisions) {
      if (vertices.length !== this.#planned.get(edge)?.vertices.length) extended.set(edge, vertices.slice());
    }
    const draft = { mesh, divisions, state, extended };
    this.#drafts.set(index, draft);
    yield;
    return draft;
  }
}
