/** regl without its argument checks, which is the smallest of its builds once it is minified. */
declare module 'regl/dist/regl.unchecked.js' {
  import createREGL from 'regl';
  export default createREGL;
}
