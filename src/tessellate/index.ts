export {
  MAX_TESSELLATION_ELEMENTS,
  tessellateCurve,
  tessellateSurface,
  type TessellatedCurve,
  type TessellatedSurface,
  type TessellateOptions,
} from './tessellate.js';
export { tessellateShell } from './shell/tessellate-shell.js';
export type { TessellatedShell } from './shell/shell-mesh.js';
