import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readSTEP } from 'qd3d/io';
import { tessellateShell } from 'qd3d/nurbs';
import { describe, expect, test } from 'vitest';
import { corpusJSON, corpusPath, hasCorpus } from '../../support/corpus.js';
import { edgeFaults } from '../../tessellate/shell/measure.js';
import { boundsOf, colorsOf, curvesOf, shellsOf, totalsOf } from '../cad/measure.js';

const { PI, sqrt } = Math;

/** The area and the volume of a sphere's cap whose rim has the radius `rim`. */
function cap(radius, rim) {
  const height = radius - sqrt(radius ** 2 - rim ** 2);
  return { height, area: 2 * PI * radius * height, volume: (PI * height ** 2 * (3 * radius - height)) / 3 };
}

/**
 * This part is half of a hollow ball, of radii 60 and 59, with a tube of radii 18 and 17 that ends 70 from the centre.
 * Open CASCADE takes the complement of one face, which then overlaps the others, so the figures are worked out here.
 */
function headBack() {
  const [outer, inner] = [cap(60, 18), cap(60, 17)];
  const walls = 2 * PI * (18 * (10 + outer.height) + 17 * (10 + inner.height));
  return {
    area: 2 * PI * (60 ** 2 + 59 ** 2) + PI * (60 ** 2 - 59 ** 2 + 18 ** 2 - 17 ** 2) - outer.area + inner.area + walls,
    volume:
      (2 * PI * (60 ** 3 - 59 ** 3)) / 3 +
      PI * (18 ** 2 * (10 + outer.height) - 17 ** 2 * (10 + inner.height)) -
      outer.volume +
      inner.volume,
    bounds: { min: [180, -60, -60], max: [250, 60, 60], diagonal: 184 },
  };
}

/** Where the reference differs from what the file says, or lists colours of edges and points, which it treats otherwise. */
const CORRECTIONS = {
  'occt-import-js/HEAD_BACK.stp': headBack(),
  'gmsh/1385_Laufrad_1000.stp': { faces: 122 },
  'occt-import-js/cube-in.step': { edgeColor: '#191919' },
  'occt-import-js/cube-m.step': { edgeColor: '#191919' },
  'occt-import-js/cube2.step': { edgeColor: '#191919', coveredColor: '#cccccc' },
  'pythonocc-core/io1-ug-214.stp': { edgeColor: '#ffff00' },
  'pythonocc-core/face_recognition_sample_part.stp': { colours: ['#3366cc', '#98aaaf', '#996666'] },
};

const namesIn = (objects) => objects.flatMap((object) => [object.name ?? '', ...namesIn(object.objects ?? [])]);

describe.skipIf(!hasCorpus)('the STEP files of the corpus', () => {
  const entries = hasCorpus
    ? Object.entries(corpusJSON('cad/expected.json')).filter(([, { format }]) => format === 'STEP')
    : [];
  const triangles = { ours: 0, reference: 0 };

  test.each(entries)(
    '%s has the reference measures, names and colours, and closed meshes',
    (path, reference) => {
      const expected = { ...reference, ...CORRECTIONS[path] };
      const openExternal = (name) => readFileSync(corpusPath('cad', dirname(path), name));
      const model = readSTEP(readFileSync(corpusPath('cad', path)), { strict: true, openExternal });
      expect(model.warnings).toEqual([]);

      const { solids, faces, area, volume } = totalsOf(model);
      expect([solids, faces, curvesOf(model).length]).toEqual([
        expected.closedSolids,
        expected.faces,
        expected.freeEdges,
      ]);
      expect(Math.abs(area / expected.area - 1)).toBeLessThan(1e-3);
      if (solids > 0) expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(1e-3);
      const { min, max, diagonal } = expected.bounds;
      const errors = boundsOf(model).map((value, i) => Math.abs(value - [...min, ...max][i]));
      expect(Math.max(...errors) / diagonal).toBeLessThan(1e-3);

      expect(namesIn(model.objects)).toEqual(expect.arrayContaining(expected.partNames));
      expect(colorsOf(model)).toEqual(
        expected.colours.filter((color) => color !== expected.edgeColor && color !== expected.coveredColor),
      );

      const shells = shellsOf(model).map(({ geometry }) => geometry.shell);
      for (const shell of new Set(shells)) {
        const mesh = tessellateShell(shell, { tolerance: expected.occtMesh.deflection });
        if (shell.isClosed) expect(edgeFaults(mesh).open).toBe(0);
        triangles.ours += (shells.filter((other) => other === shell).length * mesh.indices.length) / 3;
      }
      triangles.reference += expected.occtMesh.triangles;
    },
    60_000,
  );

  test('they take no more triangles than the reference', () => {
    expect(triangles.ours).toBeLessThanOrEqual(triangles.reference);
  });
});
