import { checkShell, type Shell } from '../../nurbs/shell/shell.js';
import { runSteps } from '../steps.js';
import { tessellate, type TessellateOptions } from '../tessellate.js';
import { meshShell } from './mesh-shell.js';
import type { TessellatedShell } from './shell-mesh.js';

/**
 * Returns triangles for a shell, with no crack between its faces. Every point of either is within `tolerance` of the
 * other, unless an edge lies off its faces by more than about a quarter of that. Triangles run counter-clockwise about
 * the outward normal.
 *
 * @throws If the tolerance is not above 0, or needs more than {@link MAX_TESSELLATION_ELEMENTS} triangles.
 * @example
 * const { positions, normals, indices, faceStarts } = tessellateShell(sewSurfaces(surfaces), { tolerance: 0.01 });
 * @category Tessellation
 */
export function tessellateShell(shell: Shell, options: TessellateOptions): TessellatedShell {
  const subject = 'tessellateShell';
  const { hullBox } = checkShell(subject, 'shell', shell);
  const mesh = tessellate(subject, 'triangles', shell, hullBox, options, (...input) => runSteps(meshShell(...input)));
  const { positions, normals, uvs, indices, faceStarts, edgePositions, edgeStarts } = mesh;
  return { positions, normals, uvs, indices, faceStarts, edgePositions, edgeStarts };
}
