/** Gives types to the minified build of regl, which is used because it leaves out regl's argument checks. */
declare module 'regl/dist/regl.min.js' {
  import createREGL from 'regl';
  export default createREGL;
}
