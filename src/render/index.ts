export { PixmapDrawContext, type PixmapDrawContextOptions } from './software/pixmap-draw-context.js';
export { CanvasDrawContext, type CanvasDrawContextOptions } from './webgl/canvas-draw-context.js';
