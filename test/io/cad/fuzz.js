/** What the fuzz tests of the CAD readers share. */
import { QD3DError } from 'qd3d/io';
import { tessellateShell } from 'qd3d/nurbs';
import { shellsOf } from './measure.js';

/** Returns functions that choose an integer below a count, and an item of a list. */
export function seededChoices(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (count) =>
    Math.floor((((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32) * count);
  const pick = (items) => items[below(items.length)];
  return { below, pick };
}

/** Reads and meshes a file. Returns `'refused'`, `'warned'` or `'read'`, and throws if anything else happens. */
export function outcomeOf(read, bytes) {
  let model;
  try {
    model = read(bytes);
  } catch (error) {
    if (error instanceof QD3DError) return 'refused';
    throw error;
  }
  for (const shell of new Set(shellsOf(model).map(({ geometry }) => geometry.shell))) {
    const { min, max } = shell.hullBox;
    const { positions } = tessellateShell(shell, {
      tolerance: 0.02 * Math.hypot(max.x - min.x, max.y - min.y, max.z - min.z, 1),
    });
    if (!positions.every(Number.isFinite)) throw new Error('The mesh is not finite.');
  }
  return model.warnings.length > 0 ? 'warned' : 'read';
}
