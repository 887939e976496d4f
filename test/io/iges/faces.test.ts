import { readIGES } from 'qd3d/io';
import { tessellateShell } from 'qd3d/nurbs';
import { describe, expect, test } from 'vitest';
import { edgeFaults } from '../../tessellate/shell/measure.js';
import { shellsOf, totalsOf } from '../cad/measure.js';
import { SHAPES } from './fixtures.js';
import { igesFile } from './writer.js';

describe.each([
  ['millimetres', {}, 1],
  ['inches', { unit: 1, unitName: 'IN' }, 25.4],
])('faces in %s', (_, options, unit) => {
  test.each(Object.entries(SHAPES))('%s: the area and the volume are exact', (__, { build, area, volume }) => {
    const model = readIGES(igesFile(build, options).bytes, { strict: true });
    expect(model.warnings).toEqual([]);
    const totals = totalsOf(model);
    expect(totals.area / unit ** 2 / area).toBeCloseTo(1, 4);
    expect(totals.solids).toBe(volume ? 1 : 0);
    if (!volume) return;
    expect(totals.volume / unit ** 3 / volume).toBeCloseTo(1, 4);
    expect(edgeFaults(tessellateShell(shellsOf(model)[0].geometry.shell, { tolerance: 0.02 * unit })).open).toBe(0);
  });
});

describe('sewing', () => {
  const totals = (build) => totalsOf(readIGES(igesFile(build).bytes, { strict: true }));
  const twoCubes = expect.objectContaining({ solids: 2, faces: 12, volume: expect.closeTo(2) });

  test('solids that are apart become separate shells', () => {
    expect(totals((w) => [w.cubeFaces(), w.cubeFaces(1, [2, 0, 0])])).toEqual(twoCubes);
  });

  test('solids that touch stay apart if they are in different groups or on different levels', () => {
    const cubes = (w) => [w.cubeFaces(), w.cubeFaces(1, [1, 0, 0])];
    expect(totals((w) => cubes(w).map((faces) => w.group(faces)))).toEqual(twoCubes);
    expect(totals((w) => cubes(w).map((faces, level) => faces.map((face) => w.set(face, { level }))))).toEqual(
      twoCubes,
    );
  });

  test('solids that touch stay apart if the file lists one after the other', () => {
    expect(totals((w) => [w.cubeFaces(), w.cubeFaces(1, [1, 0, 0])])).toEqual(twoCubes);
  });

  test('a solid closes although its faces are in several groups', () => {
    expect(totals((w) => w.cubeFaces().map((face) => w.group([face])))).toMatchObject({ solids: 1, faces: 6 });
  });
});
