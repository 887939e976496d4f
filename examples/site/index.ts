/**
 * The shell that every page shares. A page's HTML has this form (see index.html), and its module calls
 * `startPage`, then `createStage` on `#stage`, and appends sections of controls to `#panel`:
 *
 *     <link rel="icon" href="./site/icon.svg" />
 *     <link rel="stylesheet" href="./site/site.css" />
 *     <main class="bench">
 *       <div id="stage" class="stage"></div>
 *       <div id="panel" class="panel"><h1>Title</h1><p class="lede">What to try.</p></div>
 *     </main>
 */
export * from './controls.js';
export * from './dom.js';
export * from './files.js';
export * from './layout.js';
export * from './navigation.js';
export * from './overlays.js';
export * from './stage.js';
export * from './subdivision.js';
export * from './theme.js';
