import { readdirSync, readFileSync } from 'node:fs';
import { describe3DMF, read3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { corpusPath, hasCorpus } from '../../support/corpus.js';
import { boundsOf, exported } from './support.js';

describe.skipIf(!hasCorpus)('exporting the corpus', () => {
  const names = hasCorpus ? readdirSync(corpusPath('3dmf'), { recursive: true }) : [];

  it.each(names.filter((name) => /\.3dmf?$/i.test(name)))('%s gives a valid GLB of the same size', async (name) => {
    const file = read3DMF(readFileSync(corpusPath('3dmf', name)));
    const { root, warnings } = await exported(file.objects);
    const { bounds } = describe3DMF(file);
    if (root.listMeshes().length === 0) {
      expect(bounds === null || warnings.some(({ code }) => code === 'degenerate')).toBe(true);
      return;
    }
    const diagonal = Math.hypot(...bounds.max.map((max, k) => max - bounds.min[k]));
    const errors = boundsOf(root).map((value, k) => Math.abs(value - [...bounds.min, ...bounds.max][k]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.005 * diagonal + 1e-6);
  });
});
