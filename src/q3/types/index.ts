export type * from './curved.js';
export type * from './data.js';
export type * from './faceted.js';
export type * from './handles.js';
export type * from './math.js';
export * from './ref.js';
export type * from './scalars.js';
export type * from './scene.js';
export type * from './view.js';
