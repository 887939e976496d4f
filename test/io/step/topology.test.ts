import { readSTEP } from 'qd3d/io';
import { tessellateShell } from 'qd3d/nurbs';
import { describe, expect, test } from 'vitest';
import { edgeFaults } from '../../tessellate/shell/measure.js';
import { shellsOf, totalsOf } from '../cad/measure.js';
import { SHAPES } from './fixtures.js';
import { back, partFile } from './writer.js';

describe('the faces of a STEP file', () => {
  test.each(Object.entries(SHAPES))(
    '%s has its exact area and volume',
    (_, { build, units, area, volume, precision = 1e-5 }) => {
      const model = readSTEP(partFile(build, units).bytes);
      expect(model.warnings).toEqual([]);
      const [{ shell }] = shellsOf(model).map(({ geometry }) => geometry);
      expect(Math.abs(shell.area / area - 1)).toBeLessThan(precision);
      expect(shell.isClosed).toBe(volume !== undefined);
      if (volume === undefined) return;
      expect(Math.abs(shell.volume / volume - 1)).toBeLessThan(precision);
      expect(edgeFaults(tessellateShell(shell, { tolerance: 0.05 })).open).toBe(0);
    },
  );

  test('edges that are listed out of order, with vertices of their own, still make a loop', () => {
    const file = partFile((w) => {
      const corners = [
        [0, 0, 0],
        [3, 0, 0],
        [3, 2, 0],
        [0, 2, 0],
      ];
      const [a, b, c, d] = corners.map((corner, i) => w.edge(w.vertex(corner), w.vertex(corners[(i + 1) % 4])));
      return w.sheet([w.face(w.plane(), [[a, c, back(b), d]])]);
    });
    expect(totalsOf(readSTEP(file.bytes, { strict: true })).area).toBeCloseTo(6, 9);
  });

  test('a solid whose faces all point inward is turned outward', () => {
    const file = partFile((w) =>
      w.solid(w.cylinderFaces(1, 2).map((face) => w.item('ORIENTED_FACE', '*', face, '.F.'))),
    );
    expect(totalsOf(readSTEP(file.bytes, { strict: true })).volume).toBeCloseTo(2 * Math.PI, 5);
  });

  test('a closed shell whose faces share no edges is sewn', () => {
    const file = partFile((w) => w.solid([0, 1, 2].map((face) => w.cylinderFaces(1, 2)[face])));
    expect(totalsOf(readSTEP(file.bytes, { strict: true }))).toMatchObject({
      solids: 1,
      volume: expect.closeTo(2 * Math.PI, 5),
    });
  });

  test('an edge without length is left out', () => {
    const file = partFile((w) => {
      const [a, b, twin, c] = [
        [0, 0, 0],
        [3, 0, 0],
        [3, 0, 0],
        [0, 2, 0],
      ].map((corner) => w.vertex(corner));
      return w.sheet([
        w.face(w.plane(), [
          [w.edge(a, b), w.edge(b, twin, w.line([3, 0, 0], [3, 1, 0])), w.edge(twin, c), w.edge(c, a)],
        ]),
      ]);
    });
    const [{ geometry }] = shellsOf(readSTEP(file.bytes, { strict: true }));
    expect(geometry.shell.edges).toHaveLength(3);
    expect(geometry.shell.area).toBeCloseTo(3, 9);
  });
});
