/** Tessellates a shell for drawing, by whichever method the detail names. */
import type { Shell } from '../../nurbs/shell/shell.js';
import type { Detail } from '../detail.js';
import { coarserDetail, ElementLimitExceeded } from '../element-limit.js';
import { MAX_TESSELLATION_ELEMENTS } from '../tessellate.js';
import { meshShell } from './mesh-shell.js';
import type { ShellMesh } from './shell-mesh.js';

/** The most attempts to fit a mesh. More rescue shells whose counts are misjudged, but delay the fallback. */
const MAX_ATTEMPTS = 4;

/** The mesh that a shell is drawn with. */
export interface DrawnShell extends ShellMesh {
  /** Whether the mesh is coarser than was asked, to stay within `MAX_TESSELLATION_ELEMENTS`. */
  readonly limited: boolean;
}

/** The meshes that are still in use, by detail, so that recolouring a shell does not mesh it again. */
const liveMeshes = /* @__PURE__ */ new WeakMap<Shell, Map<string, WeakRef<DrawnShell>>>();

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
  const key = (
    detail.method === 'constant' ? [detail.u, detail.v] : [detail.method, detail.limit, detail.limitInPixels]
  ).join();
  const mesh = liveMeshes.get(shell)?.get(key)?.deref() ?? (yield* meshToFit(shell, detail));
  const others = [...(liveMeshes.get(shell) ?? [])].filter(([, reference]) => reference.deref());
  liveMeshes.set(shell, new Map([...others, [key, new WeakRef(mesh)]]));
  return mesh;
}
