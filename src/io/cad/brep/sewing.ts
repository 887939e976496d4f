/** Sews the loose faces of a CAD file, and splits the result into solids and sheets. */
import { QD3DError } from '../../../base/errors.js';
import { sewBodies, sewSurfaces } from '../../../nurbs/sew/sew.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import type { Surface } from '../../../nurbs/surface.js';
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
export function sewIntoShells(surfaces: readonly Surface[]): SewnShell[] {
  const { shell, bodies } = sewBodies(surfaces);
  if (bodies.length === 1) return [{ shell, sources: bodies[0] }];
  return bodies.map((sources) => {
    const faces = sources.map((face) => shell.faces[face]);
    return { shell: compactShell(faces, (edge) => shell.edges[edge], shell.vertices), sources };
  });
}
