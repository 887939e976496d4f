export { BoundsQuery, BoxBounds, type BoundsOptions } from './bounds-query.js';
export { frameScene, type FrameOptions } from './frame-scene.js';
export type { BoundsMethod } from './outline.js';
export { SphereBounds } from './sphere-bounds.js';
