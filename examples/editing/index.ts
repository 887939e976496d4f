/** What the pages that edit shapes share. They link editing.css after the site's own stylesheet. */
export * from './degree.js';
export * from './editor.js';
export * from './file-section.js';
export * from './handles.js';
export * from './limits.js';
export * from './plane.js';
export * from './points.js';
export * from './press.js';
export * from './svg.js';
export * from './undo.js';
