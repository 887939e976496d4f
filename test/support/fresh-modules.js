/**
 * Runs before each Node test file. Files share their modules, but one that uses the library's global state gets copies
 * of its own, so that it neither sees what an earlier file left nor leaves anything to a later one.
 */
import { readFileSync } from 'node:fs';
import { afterAll, expect, vi } from 'vitest';
import { usesGlobalState } from './global-state.js';

const path = expect.getState().testPath;
if (usesGlobalState(path + readFileSync(path, 'utf8'))) {
  vi.resetModules();
  afterAll(() => void vi.resetModules());
}
