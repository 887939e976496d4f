import { chromium } from 'playwright';
import { afterAll, beforeAll, inject } from 'vitest';

/**
 * Connects a test file to the Chromium that all page tests share, and returns a function that gives the connection.
 * A file sees only its own contexts, which are closed when it ends.
 */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.connect(inject('browserEndpoint'));
  });
  afterAll(() => browser?.close());
  return () => browser;
}
