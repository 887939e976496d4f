export { PixmapDrawContext, type PixmapDrawContextOptions } from './software/pixmap-draw-context.js';
export { CanvasDrawContext, type CanvasDrawContextOptions } from './webgl/canvas-draw-context.js';
export { CustomDrawContext, type CustomDrawContextOptions } from './custom/custom-draw-context.js';
export type { Frame, FrameInstance, FrameLight, FrameMaterial, FrameMesh } from './custom/frame.js';
