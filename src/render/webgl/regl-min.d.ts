/** The smallest build of regl, which leaves out its argument checks. */
declare module 'regl/dist/regl.min.js' {
  import createREGL from 'regl';
  export default createREGL;
}
