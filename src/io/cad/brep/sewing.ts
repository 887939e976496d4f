/** Sews the loose faces of a CAD file, and splits the result into solids and sheets. */
import { QD3DError } from '../../../base/errors.js';
import { sewBodies, sewSurfaces } from '../../../nurbs/sew/sew.js';
import type { BoundedSurface } from '../../../nurbs/sew/sides.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import { compactShell } from './compact-shell.js';

/** A solid with its voids, or a connected sheet. */
export interface SewnShell {
  readonly shell: Shell;
  /** For each face, the index of the surface that it was made from. */
  readonly sources: readonly number[];
}

/** Returns the faces of a shell sewn anew if that closes it, and otherwise the shell itself. */
export function sewnIfClosed(shell: Shell): Shell {
  try {
    const sewn = sewSurfaces(shell.faces.map((_, i) => shell.faceSurface(i)));
    return sewn.isClosed ? sewn : shell;
  } catch (error) {
    if (error instanceof QD3DError) return shell;
    throw error;
  }
}

/** Sews surfaces, and returns each solid and each sheet as a shell of its own. */
export function sewIntoShells(loose: readonly BoundedSurface[]): SewnShell[] {
  const { topology, bodies } = sewBodies(loose);
  return bodies.map((sources) => {
    const faces = sources.map((face) => topology.faces[face]);
    return { shell: compactShell(faces, (edge) => topology.edges[edge], topology.vertices), sources };
  });
}
