import { readFileSync } from 'node:fs';
import { DisplayGroup, NURBSurface, View } from 'qd3d';
import { describe3DMF, read3DMF } from 'qd3d/io';
import { area, Surface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { corpusJSON, corpusPath, hasCorpus } from '../../support/corpus.js';
import { textOf } from './assemble.js';
import { messagesOf, save, snapshot } from './scenes.js';

const expected = hasCorpus ? corpusJSON('3dmf/expected.json') : {};
const dialects = hasCorpus ? corpusJSON('3dmf/dialects/expected.json').files : {};
const open = (path) => read3DMF(readFileSync(corpusPath('3dmf', path)));
const box = (x, y, z) => ({ min: [-x, -y, -z], max: [x, y, z] });

/** Where Quesa's result is in doubt and wrong: the right one, worked out from the file. */
const CORRECTED = {
  Marker: { geometries: { Marker: 5 } },
  'TriMesh-fancy': {
    geometries: { TriMesh: 1 },
    triMeshTriangles: 4,
    textures: 2,
    bounds: { min: [-20, -20, 0], max: [20, 30, 0] },
  },
  // The half that passes through u = 0.
  Ellipse_PartialB: { bounds: { min: [0, -2, 0], max: [3, 2, 0] } },
};
// A flattened solid still has a position.
for (const [solid, height] of Object.entries({ Cone: 1, Cylinder: 2, Ellipsoid: 2 })) {
  const boxes = { 0: [0, 0, 0], '1A': [0, height, 0], '1B': [3, 0, 0], '2A': [3, height, 0], '2B': [3, 0, 1] };
  for (const [name, sides] of Object.entries(boxes)) CORRECTED[`${solid}~GeoWarn${name}`] = { bounds: box(...sides) };
}

/** The one warning of each file that has any. */
const WARNINGS = [
  [/~TopoErr/, /^line 37: (GeneralPolygon|Mesh|PolyLine): .*; it is skipped$/],
  [/Diloph/, /^byte 82483: 67584 bytes belong to no object/],
  [/ndc-textured/, /unknown class/],
  [/texture-wrapping/, /Mirror is not supported/],
  [/WriteSwitchStyle/, /Container is never closed/],
];

function expectBounds(actual, wanted, toleranceOf) {
  if (wanted === null) return expect(actual).toBeNull();
  const tolerance = toleranceOf(Math.hypot(...wanted.max.map((high, i) => high - wanted.min[i])));
  for (const end of ['min', 'max']) {
    wanted[end].forEach((value, i) => expect(Math.abs(actual[end][i] - value)).toBeLessThanOrEqual(tolerance));
  }
}

/** Takes objects through text, binary of both byte orders and text again, and returns what is left of them. */
function roundTrip(objects) {
  const text = save(objects, { format: 'text' }).bytes;
  let bytes = text;
  for (const options of [{ byteOrder: 'little' }, { byteOrder: 'big' }, { format: 'text' }]) {
    bytes = save(read3DMF(bytes, { strict: true }).objects, options).bytes;
  }
  expect(textOf(bytes) === textOf(text)).toBe(true);
  return read3DMF(bytes, { strict: true }).objects;
}

function namesIn(objects) {
  return objects.flatMap((object) => [...(object.name ? [object.name] : []), ...namesIn(object.objects ?? [])]);
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  it.for(Object.keys(expected))('has the expected counts and bounds in %s', (path) => {
    const wanted = { ...expected[path], ...CORRECTED[/^quesa\/geometry\/(.*)\.3dmf$/.exec(path)?.[1]] };
    const { geometries, triMeshTriangles, textures, bounds, warnings } = describe3DMF(open(path));
    expect([geometries, triMeshTriangles, textures]).toEqual([
      wanted.geometries,
      wanted.triMeshTriangles,
      wanted.textures,
    ]);
    // Quesa measures its meshes, which fall short of a curved shape.
    // It also widens the sides of a Box that have no length to 0.0001.
    const slack = path.includes('Box~GeoWarn') ? 1.1e-4 : 1e-7;
    const isCurved = Object.keys(geometries).some((label) => /NURB|Ellips|Disk|Cone|Cylinder|Torus/.test(label));
    expectBounds(bounds, wanted.bounds, (diagonal) => diagonal * (isCurved ? 1e-3 : 1e-6) + slack);
    expect(warnings).toEqual(
      WARNINGS.flatMap(([name, message]) => (name.test(path) ? expect.stringMatching(message) : [])),
    );
  });

  it.for(Object.keys(dialects))('has the expected content in %s', (name) => {
    const { counts, bbox, names = [], patch } = dialects[name];
    const file = open(`dialects/${name}`);
    const summary = describe3DMF(file);
    expect(summary.geometries).toEqual(counts);
    expectBounds(summary.bounds, bbox, () => 1e-4);
    expect([...new Set(namesIn(file.objects))]).toEqual(names);
    if (!patch) return;
    const { shape } = file.objects[0];
    expect([shape.numColumns, shape.numRows]).toEqual([patch.uCount, patch.vCount]);
    for (const { uv, point } of patch.samples) {
      expect(Object.values(shape.pointAt(...uv))).toEqual(point.map((value) => expect.closeTo(value, 5)));
    }
    expect(shape.trimLoops.map((loop) => loop.trimCurves.length)).toEqual(patch.curvesPerLoop ?? []);
    if (!patch.keptUVArea) return;
    const controlPoints = [0, 1, 2, 3].map((i) => ({ x: i & 1, y: i >> 1, z: 0, w: 1 }));
    const [uKnots, vKnots] = [
      [0, 0, 1, 1],
      [0, 0, 1, 1],
    ];
    const square = { uOrder: 2, vOrder: 2, numColumns: 2, numRows: 2, controlPoints, uKnots, vKnots };
    expect(area(new Surface({ ...square, trimLoops: shape.trimLoops }))).toBeCloseTo(patch.keptUVArea, 4);
  });

  it.for([...Object.keys(expected), ...Object.keys(dialects).map((name) => `dialects/${name}`)])(
    'keeps the scene of %s from text to binary to text',
    (path) => {
      const { objects } = open(path);
      expect(snapshot(roundTrip(objects))).toEqual(snapshot(objects));
    },
  );

  it.for(['teapot', 'screw', 'linkrods', 'hammer', 'bearing'])('keeps the %s within single precision', (name) => {
    const model = corpusJSON(`nurbs/models/${name}.json`);
    const faces = model.surfaces.map((data) => new NURBSurface(new Surface(data)));
    expect(messagesOf(read3DMF(save(faces).bytes))).toEqual([]);
    const after = roundTrip(faces);
    const numbersOf = ({ shape }) => [
      ...[shape.uOrder, shape.vOrder, shape.numColumns, shape.numRows],
      ...[shape.homogeneous, shape.uKnots, shape.vKnots].flatMap((list) => [...list]),
      ...shape.trimLoops.flatMap((loop) =>
        loop.trimCurves.flatMap((curve) => [curve.order, ...curve.homogeneous, ...curve.knots]),
      ),
    ];
    const [before, kept] = [faces, after].map((list) => list.flatMap(numbersOf));
    expect([after.length, kept.length]).toEqual([faces.length, before.length]);
    // Knots that rounding would merge are moved apart by a few units in the last place.
    expect(before.filter((value, i) => Math.abs(kept[i] - value) > 1e-6 * Math.abs(value) + 1e-37)).toEqual([]);
    const { min, max } = new View().bounds(new DisplayGroup(after));
    expectBounds({ min: Object.values(min), max: Object.values(max) }, model.bounds, (diagonal) => 1e-4 * diagonal);
  });
});
