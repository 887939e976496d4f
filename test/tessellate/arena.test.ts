import { describe, expect, it } from 'vitest';
import { allocate, withArena } from '../../src/tessellate/arena.js';

describe('the arena', () => {
  it('hands the same memory out again, zeroed, even after an error', () => {
    let buffer;
    const abandoned = () => {
      buffer = allocate(Float64Array, 3).fill(7).buffer;
      throw new Error('abandoned');
    };
    expect(() => withArena(abandoned)).toThrow('abandoned');
    withArena(() => {
      const array = allocate(Float64Array, 3);
      expect([array.buffer === buffer, ...array]).toEqual([true, 0, 0, 0]);
    });
  });

  it('leaves alone the arrays of an outer scope, and those made outside any', () => {
    const outside = allocate(Int32Array, 2).fill(1);
    withArena(() => {
      const outer = allocate(Int32Array, 2).fill(2);
      withArena(() => allocate(Int32Array, 2).fill(3));
      allocate(Int32Array, 2).fill(4);
      expect([...outer]).toEqual([2, 2]);
    });
    expect([...outside]).toEqual([1, 1]);
  });
});
