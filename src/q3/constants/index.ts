export * from './core.js';
export * from './errors.js';
export * from './files.js';
export * from './object-types.js';
export * from './scene.js';
export * from './view.js';
export * from './warnings.js';
export * from './extensions.js';
