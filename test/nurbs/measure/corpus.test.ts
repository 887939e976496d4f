import {
  arcLength,
  area,
  boundingBox,
  closestPoint,
  Curve,
  intersectRaySurface,
  isInsideTrim,
  Surface,
} from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { corpusJSON, hasCorpus } from '../../support/corpus.js';
import { distance, point, seeded } from '../../support/shapes.js';
import { expectNear, plus, times, within } from '../fixtures.js';

describe.skipIf(!hasCorpus)('measurements in the corpus', () => {
  it('matches every length', () => {
    for (const { data, length } of corpusJSON('nurbs/evaluation.json').curves) {
      if (length !== undefined) expectNear(arcLength(new Curve(data)), length, 1e-8 * length);
    }
  });

  it('matches every closest distance', () => {
    const { curves, surfaces } = corpusJSON('nurbs/evaluation.json');
    for (const { data, closest = [] } of [...curves, ...surfaces]) {
      const shape = data.order ? new Curve(data) : new Surface(data);
      for (const query of closest) {
        expectNear(closestPoint(shape, point(...query.point)).distance, query.distance, 1e-8 * query.distance);
      }
    }
  });

  describe.each(['teapot', 'screw', 'linkrods', 'hammer', 'bearing'])('the %s', (name) => {
    let loaded;
    function load() {
      const model = loaded ?? corpusJSON(`nurbs/models/${name}.json`);
      return (loaded ??= { ...model, faces: model.surfaces.map((data) => new Surface(data)) });
    }

    it('has the recorded area on every face', () => {
      const { surfaces, faces, checks } = load();
      // The corpus records how far converting each face moved its area.
      const allowed = 2 * checks.maxRelativeAreaDifference;
      faces.forEach((face, i) => expectNear(area(face), surfaces[i].area, allowed * surfaces[i].area));
    });

    it('has the recorded bounds', () => {
      const { faces, bounds } = load();
      const boxes = faces.map(boundingBox);
      ['x', 'y', 'z'].forEach((axis, i) => {
        expectNear(Math.min(...boxes.map((box) => box.min[axis])), bounds.min[i], 1e-4 * bounds.diagonal);
        expectNear(Math.max(...boxes.map((box) => box.max[axis])), bounds.max[i], 1e-4 * bounds.diagonal);
      });
    });

    it('is hit and found at just the points that its trims keep', () => {
      const { faces, bounds } = load();
      const random = seeded(1);
      for (const face of [...faces, ...faces]) {
        const [u, v] = [within(face.uDomain, random()), within(face.vDomain, random())];
        const [target, normal] = [face.pointAt(u, v), face.normalAt(u, v)];
        const hits = intersectRaySurface(
          { origin: plus(target, times(normal, -bounds.diagonal)), direction: normal },
          face,
        );
        const closest = closestPoint(face, target);
        for (const found of [...hits, closest]) expect(isInsideTrim(face, found.u, found.v)).toBe(true);
        const onFace = closest.distance < 1e-10 * bounds.diagonal;
        expect(hits.some((hit) => distance(hit.point, target) < 1e-9 * bounds.diagonal)).toBe(onFace);
        if (isInsideTrim(face, u, v)) expect(onFace).toBe(true);
      }
    });
  });
});
