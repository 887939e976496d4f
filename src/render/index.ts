export { PixmapDrawContext, type PixmapDrawContextOptions } from './software/pixmap-draw-context.js';
