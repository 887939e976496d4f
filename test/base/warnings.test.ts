import { afterEach, describe, expect, it, vi } from 'vitest';
import { setWarningHandler, warn } from '../../src/base/warnings.js';

describe('warnings', () => {
  afterEach(() => setWarningHandler(null));

  it('reach the console once each, and a handler every time', () => {
    const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const handler = vi.fn();
    for (const next of [null, null, handler, handler]) {
      setWarningHandler(next);
      warn('degenerate', 'A', 'it is flat');
    }
    expect(log.mock.calls).toEqual([['A: it is flat']]);
    expect(handler.mock.calls).toEqual(Array(2).fill([{ code: 'degenerate', message: 'A: it is flat' }]));
    log.mockRestore();
  });
});
