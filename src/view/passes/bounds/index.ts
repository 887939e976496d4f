export { BoundsQuery, BoxBounds, type BoundsOptions } from './bounds-query.js';
export { frameScene, type FrameOptions } from './frame-scene.js';
export type { BoundsMethod } from './hull-points.js';
export { SphereBounds } from './sphere-bounds.js';
