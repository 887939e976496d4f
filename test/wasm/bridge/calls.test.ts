import { readFileSync } from 'node:fs';
import * as q3 from 'qd3d/q3';
import { runProgram } from 'qd3d/wasm';
import { describe, expect, it } from 'vitest';
import { loadSDK } from '../../../src/cli/cc/sdk.js';
import { useProgram } from '../support.js';

const { calls } = loadSDK().description;
const mathSource = readFileSync(new URL('../../../src/wasm/toolbox/q3-math.c', import.meta.url), 'utf8');
const mathCalls = Array.from(mathSource.matchAll(/^[A-Z_\d]+\((?:\w+, )?(Q3\w+)/gm), ([, name]) => name).filter(
  (name) => calls[name].parameters.every(({ type }) => type.kind === 'struct' || type.name === 'float'),
);

function comparison(name) {
  const [inputs, scalars] = [
    ['a', 'b', 'c'],
    [0.75, -1.5, 2.25, 0.5],
  ];
  const args = calls[name].parameters.map(({ direction }) =>
    direction === 'out' ? 'out' : (direction === 'in' ? inputs : scalars).shift(),
  );
  return `SAME(${name}, ${args})`;
}

const run = useProgram('calls.c', { define: [`ALL_MATH_CALLS=${mathCalls.map(comparison).join(';')}`] });

describe('a C program', () => {
  it.each([
    ['nests and copies mesh iterators', 'iterators'],
    ['passes arrays with strides', 'arrays'],
    ['passes each attribute through void *', 'variants'],
    ['gets each detail of a hit', 'picks'],
    ['gets its text back in its own encoding', 'strings'],
    ['frees with EmptyData what GetData allocated', 'allocations'],
    ['has its handlers and idle methods called', 'callbacks'],
    ['copies, deletes, writes and reads a custom element with its own methods', 'elements'],
    ['keeps the bytes of an element that has no methods', 'plainElements'],
    ['shares the buffers of storage objects with the library', 'storage'],
    ['draws into its own pixels after its memory has grown', 'growth'],
    ['keeps the handles of live objects, and loses those of dead ones', 'lifetimes'],
    ['gets an error for a bad pointer, count or handle', 'badPointers'],
  ])('%s', async (_, name) => {
    await run.passes(name);
  });

  it("gets the library's results from the math calls that are written in C", async () => {
    expect(mathCalls.length).toBeGreaterThan(60);
    await run.passes('math');
  });

  it('can exit inside a callback', async () => {
    expect(await run('exitInCallback')).toMatchObject({ status: 7, stdout: 'before', stderr: '', wasStopped: false });
  });

  it('stops with an error that says where it crashed, and its output is not lost', async () => {
    let printed = '';
    const crash = run('crash', { stdout: (bytes) => (printed += Buffer.from(bytes)) });
    await expect(crash).rejects.toMatchObject({
      code: 'trap',
      message: expect.stringMatching(/out of bounds, in Crash/),
    });
    expect(printed).toBe('unfinished');
    await expect(run('overflow')).rejects.toMatchObject({ code: 'trap', message: expect.stringMatching(/in Recurse/) });
  });

  it("leaves the page's own QuickDraw 3D as it was", async () => {
    q3.Q3Initialize();
    const group = q3.Q3DisplayGroup_New();
    await run('crash').catch(() => {});
    await run.passes('badPointers');
    expect([q3.Q3Object_Dispose(group), q3.Q3Exit(), q3.Q3IsInitialized(), q3.Q3Error_Get(null)]).toEqual([1, 1, 0, 0]);
  });
});

describe('runProgram', () => {
  it.each([
    ['text', () => [new TextEncoder().encode('hello')], /not a WebAssembly module/],
    ['another module', () => [Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)], /not built by "qd3d cc"/],
    ['an address', () => ['app.wasm'], /wasmBytes is "app.wasm"/],
    ['an unknown option', () => [run.bytes(), { frame: 1 }], /frame/],
    ['a file that is text', () => [run.bytes(), { files: { a: 'text' } }], /the file "a" is "text"/],
    ['a bad event', () => [run.bytes(), { events: [{ type: 'mousedown', x: 1 }] }], /events\[0\]/],
  ])('refuses %s', async (_, args, message) => {
    await expect(runProgram(...args())).rejects.toThrow(message);
  });
});
