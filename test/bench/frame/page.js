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

globalThis.measure = ({ contender, count, motion, withPicture }) => {
  const objects = layout(count);
  const canvas = createCanvas();
  const emptyHeap = heap();
  const frame = { ...ours, ...theirs }[contender](canvas, objects, motion);
  let number = 0;
  const timed = () => {
    const start = performance.now();
    frame(number++);
    const time = performance.now() - start;
    waitForGPU();
    return time;
  };
  const first = timed();
  for (const end = performance.now() + 1500; number < 32 || performance.now() < end;) timed();
  const times = Array.from({ length: 41 }, timed).sort((a, b) => a - b);

  const settledHeap = heap();
  frame(number++);
  drawCalls = 0;
  const before = performance.memory.usedJSHeapSize;
  frame(number++);
  const allocated = performance.memory.usedJSHeapSize - before;
  const result = { first, time: times[20], drawCalls, allocated, memory: settledHeap - emptyHeap };
  if (!withPicture) return result;
  isDrawing = true;
  frame(0);
  return { ...result, picture: coverage(canvas) };
};
