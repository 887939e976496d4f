// Runs in the browser. Draw calls are counted and dropped while frames are timed, so that a slow GPU holds no one up.

/** Frames are run for this many milliseconds before any is timed, so that the engine has optimised them. */
const WARM_UP = 1000;
/** A turn ends after this many frames or milliseconds. */
const TURN_FRAMES = 15;
const TURN_TIME = 80;

let drawCalls = 0;
let uploaded = 0;
let isDrawing = false;
let gl = null;

function interceptDraws(target) {
  for (const name in target) {
    if (!/^draw(Arrays|Elements)/.test(name)) continue;
    const draw = target[name].bind(target);
    target[name] = (a, b, c, d, e) => void (drawCalls++, isDrawing && draw(a, b, c, d, e));
  }
}

function countUploads() {
  for (const name of ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D']) {
    const upload = gl[name].bind(gl);
    gl[name] = (...args) => {
      uploaded += args.find((argument) => ArrayBuffer.isView(argument))?.byteLength ?? 0;
      upload(...args);
    };
  }
}

function createCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 800, height: 600 });
  const getContext = canvas.getContext.bind(canvas);
  canvas.getContext = (...args) => {
    if (gl) return getContext(...args);
    gl = getContext(...args);
    if (gl) for (const target of [gl, gl.getExtension('ANGLE_instanced_arrays')]) interceptDraws(target);
    if (gl) countUploads();
    return gl;
  };
  return document.body.appendChild(canvas);
}

/** The fraction of each square of 40 pixels that has some blue, which the black background has not. */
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

/**
 * Makes some contenders available to the harness. A contender takes an 800 × 600 canvas and its job, builds a scene,
 * and returns a function that draws the frame with a given number.
 */
export function offer(contenders) {
  globalThis.prepare = (job) => {
    canvas = createCanvas();
    const emptyHeap = heap();
    frame = contenders[job.contender](canvas, job);
    const first = timed();
    for (const end = performance.now() + WARM_UP; number < 8 || performance.now() < end;) timed();
    return { first, memory: heap() - emptyHeap };
  };
}

globalThis.sample = () => {
  const frames = [];
  for (const end = performance.now() + TURN_TIME; frames.length < TURN_FRAMES && performance.now() < end;) {
    drawCalls = uploaded = 0;
    const before = performance.memory.usedJSHeapSize;
    frames.push({ time: timed(), allocated: performance.memory.usedJSHeapSize - before, drawCalls, uploaded });
  }
  return frames;
};

globalThis.picture = () => {
  isDrawing = true;
  frame(0);
  return coverage(canvas);
};
