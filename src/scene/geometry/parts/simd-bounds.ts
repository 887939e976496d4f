/**
 * Bounds single-precision points with WebAssembly's SIMD instructions, several times as fast as a loop in JavaScript.
 * The one function is assembled here from the opcodes in chapter 5 of the WebAssembly Core Specification 2.0.
 */
import type { BoundingBox } from '../../../base/types.js';
import { emptyBox, growBox } from '../../../math/box.js';

/** Four points fill three vectors exactly, so a lane of every third vector always has the same coordinate. */
const GROUP_FLOATS = 12;
const GROUP_BYTES = 4 * GROUP_FLOATS;

/** Offsets in floats. The memory is one page of 64 KiB: a group for each result, and then a chunk of the points. */
const LEAST = 0;
const GREATEST = GROUP_FLOATS;
const NAN_MASK = 2 * GROUP_FLOATS;
const CHUNK = 3 * GROUP_FLOATS;
const CHUNK_FLOATS = 1360 * GROUP_FLOATS;

type Code = readonly number[];

/** Every count and size in this module is below 128, and so takes one byte. */
const sized = (bytes: Code): Code => [bytes.length, ...bytes];
const section = (id: number, ...items: Code[]): Code => [id, ...sized([items.length, ...items.flat()])];

/**
 * Returns a module that exports its memory as `m`, and `f(lane, end)`. That folds every third vector of the chunk, from
 * the one at the byte offset `lane` up to `end`, into the results at the same offset of their groups.
 */
// prettier-ignore
function assemble(): Uint8Array<ArrayBuffer> {
  const I32 = 0x7f, V128 = 0x7b, FUNCTION = 0x60, LOOP = 0x03, NO_RESULT = 0x40, BR_IF = 0x0d, END = 0x0b;
  const GET = 0x20, SET = 0x21, TEE = 0x22, CONST = 0x41, ADD = 0x6a, LESS = 0x49, SIMD = 0xfd;
  const PMIN = [SIMD, 0xea, 1], PMAX = [SIMD, 0xeb, 1], NOT_EQUAL = [SIMD, 0x42], OR = [SIMD, 0x50];
  // An access names its alignment, 2⁴ bytes, and then its offset as two bytes of LEB128.
  const access = (floats: number): Code => [4, 0x80 | (4 * floats), (4 * floats) >> 7];
  const load = (floats: number): Code => [SIMD, 0x00, ...access(floats)];
  const store = (floats: number): Code => [SIMD, 0x0b, ...access(floats)];

  // These are the indices of the two parameters and the five locals.
  const lane = 0, end = 1, at = 2, value = 3, least = 4, greatest = 5, nanMask = 6;
  const results = [[least, LEAST], [greatest, GREATEST], [nanMask, NAN_MASK]];
  const body = [
    [2, 1, I32, 4, V128],
    ...results.map(([local, offset]) => [GET, lane, ...load(offset), SET, local]),
    [GET, lane, SET, at],
    [LOOP, NO_RESULT],
      [GET, at, ...load(CHUNK), SET, value],
      [GET, least, GET, value, ...PMIN, SET, least],
      [GET, greatest, GET, value, ...PMAX, SET, greatest],
      [GET, value, GET, value, ...NOT_EQUAL, GET, nanMask, ...OR, SET, nanMask],
      [GET, at, CONST, GROUP_BYTES, ADD, TEE, at, GET, end, LESS, BR_IF, 0],
    [END],
    ...results.map(([local, offset]) => [GET, lane, GET, local, ...store(offset)]),
    [END],
  ];
  const header = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = section(1, [FUNCTION, 2, I32, I32, 0]);
  const functions = section(3, [0]);
  const memories = section(5, [0, 1]);
  const exports = section(7, [1, 'm'.charCodeAt(0), 2, 0], [1, 'f'.charCodeAt(0), 0, 0]);
  return Uint8Array.from([header, types, functions, memories, exports, section(10, sized(body.flat()))].flat());
}

interface Kernel {
  readonly floats: Float32Array;
  fold(lane: number, end: number): void;
}

/** It is compiled on first use, and is `null` if that failed. */
let kernel: Kernel | null | undefined;

function compile(): Kernel | null {
  try {
    const { m, f } = new WebAssembly.Instance(new WebAssembly.Module(assemble())).exports;
    return { floats: new Float32Array((m as WebAssembly.Memory).buffer), fold: f as Kernel['fold'] };
  } catch {
    // An old engine lacks SIMD, and a content security policy may forbid WebAssembly.
    return null;
  }
}

/** Returns the box of xyz triples, or `null` if they do not fill a chunk, are not all finite, or there is no SIMD. */
export function simdBounds(points: Float32Array): BoundingBox | null {
  if (points.length < CHUNK_FLOATS) return null;
  if (kernel === undefined) kernel = compile();
  if (!kernel) return null;
  const { floats, fold } = kernel;
  floats.fill(Infinity, LEAST, GREATEST).fill(-Infinity, GREATEST, NAN_MASK).fill(0, NAN_MASK, CHUNK);
  // The program has probably just written the points in order, so the last of them are still in the CPU's cache.
  for (let end = points.length; end > 0; end -= CHUNK_FLOATS) {
    // The first chunk overlaps the second, so that it is full too.
    const start = Math.max(end - CHUNK_FLOATS, 0);
    floats.set(points.subarray(start, start + CHUNK_FLOATS), CHUNK);
    for (let lane = 0; lane < GROUP_BYTES; lane += 16) fold(lane, 4 * CHUNK_FLOATS);
  }
  const box = emptyBox();
  for (let at = 0; at < NAN_MASK; at += 3) growBox(box, floats[at], floats[at + 1], floats[at + 2]);
  return floats.subarray(0, CHUNK).every(Number.isFinite) ? box : null;
}
