import { readFileSync } from 'node:fs';
import { DisplayGroup, View } from 'qd3d';
import { readIGES, writeSTL } from 'qd3d/io';
import { describe, expect, test } from 'vitest';
import { corpusJSON, corpusPath, hasCorpus } from '../../support/corpus.js';
import { boundsOf, colorsOf, curvesOf, shellsOf, totalsOf } from '../cad/measure.js';

/** Where the reference differs from what the file says. */
const CORRECTIONS = {
  // Open CASCADE loses this file's unit, which is the millimetre, and takes the inch.
  'pythonocc-core/testfile.igs': () => ({ unit: 25.4 }),
  // Open CASCADE sews together the parts that touch, so the figures are those of the STEP twin.
  'Online3DViewer/as1_pe_203.igs': (all) => {
    const { closedSolids, volume } = all['occt-import-js/as1_pe_203.stp'];
    return { closedSolids, volume };
  },
  // Open CASCADE sews no file of one face. This one is a sphere of radius 1.
  'gmsh/sphere_Rhino3D_default.igs': () => ({ closedSolids: 1, volume: (4 * Math.PI) / 3 }),
  // Open CASCADE counts each segment of a polyline. Two lines have no ends, and both readers keep a part of each.
  'IGESio/sample_curves.igs': () => ({ freeEdges: 11, warningCount: 2 }),
};

const namesIn = (objects) =>
  objects.flatMap((object) => [object.name, ...(object.shape?.faceNames ?? []), ...namesIn(object.objects ?? [])]);

/** Returns the number of triangles in a binary STL file, and of its edges that no triangle runs back along. */
function inspectSTL(bytes) {
  const triangles = (bytes.length - 84) / 50;
  const balances = new Map();
  for (let i = 0; i < triangles; i++) {
    const corners = [1, 2, 3].map((k) => bytes.subarray(84 + 50 * i + 12 * k, 96 + 50 * i + 12 * k).join());
    corners.forEach((from, k) => {
      const to = corners[(k + 1) % 3];
      const key = [from, to].sort().join(' ');
      balances.set(key, (balances.get(key) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return { triangles, open: [...balances.values()].filter(Boolean).length };
}

function boxOfAll({ objects }) {
  const { min, max } = new View().bounds(new DisplayGroup(objects));
  return [min.x, min.y, min.z, max.x, max.y, max.z];
}

describe.skipIf(!hasCorpus)('the IGES files of the corpus', () => {
  const all = hasCorpus ? corpusJSON('cad/expected.json') : {};
  const triangles = { ours: 0, reference: 0 };

  test.each(Object.entries(all).filter(([, { format }]) => format === 'IGES'))(
    '%s has the reference measures, names and colours, and closed STL',
    (path, reference) => {
      const { closedShells = 0, volume: sewnVolume } = reference.sewn ?? {};
      const sewn = { closedSolids: reference.closedSolids || closedShells, volume: reference.volume ?? sewnVolume };
      const { unit, warningCount, ...expected } = {
        ...reference,
        ...sewn,
        unit: 1,
        warningCount: 0,
        ...CORRECTIONS[path]?.(all),
      };
      const model = readIGES(readFileSync(corpusPath('cad', path)), { strict: true });
      expect(model.warnings).toHaveLength(warningCount);

      const { solids, faces, area, volume } = totalsOf(model);
      expect([solids, faces, curvesOf(model).length]).toEqual([
        expected.closedSolids,
        expected.faces,
        expected.freeEdges,
      ]);
      expect(Math.abs(area * unit ** 2 - expected.area)).toBeLessThanOrEqual(1e-3 * expected.area);
      if (solids > 0) expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(1e-3);
      const { min, max, diagonal } = expected.bounds;
      const errors = (faces > 0 ? boundsOf(model) : boxOfAll(model)).map((value, i) =>
        Math.abs(value * unit - [...min, ...max][i]),
      );
      expect(Math.max(...errors) / diagonal).toBeLessThan(1e-3);
      expect(namesIn(model.objects)).toEqual(expect.arrayContaining(expected.partNames));
      expect(colorsOf(model)).toEqual(expected.colours);

      for (const { geometry } of shellsOf(model)) {
        const stl = inspectSTL(writeSTL(geometry, { tolerance: expected.occtMesh.deflection / unit }));
        if (geometry.shell.isClosed) expect(stl.open).toBe(0);
        triangles.ours += stl.triangles;
      }
      triangles.reference += expected.occtMesh?.triangles ?? 0;
    },
    60_000,
  );

  test('they take no more triangles than the reference', () => {
    expect(triangles.ours).toBeLessThanOrEqual(triangles.reference);
  });
});
