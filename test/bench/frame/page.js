// Runs in the browser. Draw calls are counted and dropped while frames are timed, so that a slow GPU holds no one up.
import * as ours from './qd3d.js';
import { layout } from './scene.js';
import * as theirs from './three.js';

let drawCalls = 0;
let isDrawing = false;
let gl = null;

function interceptDraws(target) {
  for (const name in target) {
    if (!/^draw(Arrays|Elements)/.test(name)) continue;
    const draw = target[name].bind(target);
    target[name] = (a, b, c, d, e) => void (drawCalls++, isDrawing && draw(a, b, c, d, e));
  }
}

function createCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 800, height: 600 });
  const getContext = canvas.getContext.bind(canvas);
  canvas.getContext = (...args) => {
    if (gl) return getContext(...args);
    gl = getContext(...args);
    if (gl) for (const target of [gl, gl.getExtension('ANGLE_instanced_arrays')]) interceptDraws(target);
    return gl;
  };
  return document.body.appendChild(canvas);
}

/** The share of each square of 40 pixels that is not background. */
function coverage(canvas) {
  const context = new OffscreenCanvas(800, 600).getContext('2d');
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, 800, 600);
  const squares = new Array(20 * 15).fill(0);
  for (let i = 0; i < 800 * 600; i++) {
    if (data[4 * i + 2] > 0) squares[20 * Math.floor(i / 800 / 40) + Math.floor((i % 800) / 40)] += 1 / 1600;
  }
  return squares;
}

const heap = () => (globalThis.gc(), performance.memory.usedJSHeapSize);
const waitForGPU = () => gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));

let canvas, frame;
let number = 0;

function timed() {
  const start = performance.now();
  frame(number++);
  const time = performance.now() - start;
  waitForGPU();
  return time;
}

/** Builds a contender's scene, and warms it up. */
globalThis.prepare = ({ contender, count, motion }) => {
  const objects = layout(count);
  canvas = createCanvas();
  const emptyHeap = heap();
  frame = { ...ours, ...theirs }[contender](canvas, objects, motion);
  const first = timed();
  const memory = heap() - emptyHeap;
  for (const end = performance.now() + 2500; number < 32 || performance.now() < end;) timed();
  return { first, memory };
};

/** The time, the bytes allocated and the draw calls of each of some frames. */
globalThis.sample = (length) =>
  Array.from({ length }, () => {
    drawCalls = 0;
    const before = performance.memory.usedJSHeapSize;
    return { time: timed(), allocated: performance.memory.usedJSHeapSize - before, drawCalls };
  });

globalThis.picture = () => {
  isDrawing = true;
  frame(0);
  return coverage(canvas);
};
