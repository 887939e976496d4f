export {
  MAX_TESSELLATION_ELEMENTS,
  tessellateCurve,
  tessellateSurface,
  type TessellatedCurve,
  type TessellatedSurface,
  type TessellateOptions,
} from './tessellate.js';
