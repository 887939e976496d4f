import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Guard corpus tests with `describe.skipIf(!hasCorpus)`, and read files inside the tests. */
export const hasCorpus = Boolean(process.env.QD3D_CORPUS);
export const corpusPath = (...parts) => join(process.env.QD3D_CORPUS, ...parts);
export const corpusJSON = (path) => JSON.parse(readFileSync(corpusPath(path), 'utf8'));
