import { Curve, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { corpusJSON, hasCorpus } from '../support/corpus.js';

const triple = ({ x, y, z }) => [x, y, z];

function expectMatch(actual, expected, label) {
  if (!expected) return;
  const error = Math.hypot(...expected.map((value, i) => value - actual[i]));
  // An exact zero has no scale of its own.
  expect(error, label).toBeLessThanOrEqual(1e-9 * (Math.hypot(...expected) || 1));
}

describe.skipIf(!hasCorpus)('exact values in the corpus', () => {
  it('matches every curve point and derivative, singly and in bulk', () => {
    corpusJSON('nurbs/evaluation.json').curves.forEach(({ data, samples }, index) => {
      const curve = new Curve(data);
      const bulk = curve.pointsAt(Array.from({ length: 40 }, () => samples.map(({ t }) => t)).flat());
      samples.forEach(({ t, point, d1, d2 }, i) => {
        const label = `curve ${index} at ${t}`;
        expectMatch(triple(curve.pointAt(t)), point, label);
        expectMatch(curve.pointsAt([t]), point, label);
        expectMatch(bulk.subarray(3 * i), point, label);
        curve
          .derivativesAt(t, 2)
          .forEach((value, k) => expectMatch(triple(value), [point, d1, d2][k], `${label}, d${k}`));
      });
    });
  });

  it('matches every surface point, derivative and normal, singly and in bulk', () => {
    corpusJSON('nurbs/evaluation.json').surfaces.forEach(({ data, samples }, index) => {
      const surface = new Surface(data);
      const size = 3 * samples.length ** 2;
      const out = { positions: new Float64Array(size), normals: new Float64Array(size) };
      surface.sampleGrid(
        samples.map(({ u }) => u),
        samples.map(({ v }) => v),
        out,
      );
      samples.forEach((sample, i) => {
        const { u, v } = sample;
        const label = `surface ${index} at ${u}, ${v}`;
        const d = surface.derivativesAt(u, v, 2);
        const found = {
          point: surface.pointAt(u, v),
          normal: surface.normalAt(u, v),
          du: d[1][0],
          dv: d[0][1],
          duu: d[2][0],
          duv: d[1][1],
          dvv: d[0][2],
        };
        for (const key in found) expectMatch(triple(found[key]), sample[key], `${label}, ${key}`);
        expectMatch(out.positions.subarray(3 * i * (samples.length + 1)), sample.point, label);
        expectMatch(out.normals.subarray(3 * i * (samples.length + 1)), sample.normal, label);
      });
    });
  });
});
