import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { readSTEP } from 'qd3d/io';
import { sewSurfaces } from 'qd3d/nurbs';
import { boxFaces, moved, plateFaces } from '../../nurbs/shell/fixtures.js';
import { corpusPath, hasCorpus } from '../../support/corpus.js';
import { point } from '../../support/shapes';
import { circleLoop, cylinder, trimmed } from '../../tessellate/fixtures.js';
import { flippedCount } from '../../tessellate/measure.js';
import { Sight, sightView, zooms } from './sight';

const FROM = point(0.36, 0.48, 0.8);

/** Draws all of a scene in a window so large that it is refined. */
function magnified(scene) {
  const view = sightView({ camera: zooms['an orthographic camera'](point(0, 0, 0), FROM, 1) }, 6000, 4500);
  qd3d.frameScene(view, scene);
  view.render(scene);
  return view;
}

describe('a large shell', () => {
  it('has meshes for few of its faces when few are in sight, and no crack', () => {
    const shell = sewSurfaces(plateFaces(6));
    const view = sightView({ camera: zooms['narrowing the view'](point(2.75, 2.5, 1), FROM, 100) });
    view.render(new qd3d.NURBShell(shell));
    const faces = new Set(view.drawContext.batches.flatMap(({ primitive }) => [...primitive.faces]));
    expect(faces.size).toSatisfy((count) => count >= 3 && count < shell.faces.length / 4);
    expect(new Sight(view).openEdges).toEqual([]);
  });

  it('folds no triangle where its holes are refined', () => {
    const centres = [[0.1, 0.12], [0.83, 0.2], [0.37, 0.9], [0.55, 0.47], [0.9, 0.77]]; // prettier-ignore
    const holes = centres.map(([x, y]) => circleLoop(x, y, -0.008));
    const [bottom, top, ...sides] = boxFaces([0, 0, 0], [1, 1, 1]);
    const bores = centres.map(([x, y]) => moved(cylinder(0.008, 1), x, y, 0));
    const shell = sewSurfaces([trimmed(bottom, ...holes), trimmed(top, ...holes), ...sides, ...bores]);
    const { batches } = magnified(new qd3d.NURBShell(shell)).drawContext;
    expect(batches.reduce((sum, { primitive }) => sum + flippedCount(primitive), 0)).toBe(0);
  });

  it.skipIf(!hasCorpus)('stays closed at poles that a file gives with rounding errors', () => {
    const { objects } = readSTEP(readFileSync(corpusPath('cad/gmsh/submarine.stp')));
    expect(new Sight(magnified(objects)).openEdges).toEqual([]);
  });
});
