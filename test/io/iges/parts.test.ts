import { readIGES } from 'qd3d/io';
import { describe, expect, test } from 'vitest';
import { boundsOf, colorsOf, curvesOf, hex, shellsOf, totalsOf } from '../cad/measure.js';
import { cylinderSolid } from './fixtures.js';
import { igesFile } from './writer.js';

const read = (build, options) => readIGES(igesFile(build, options).bytes, { strict: true });
const box = (...values) => values.map((value) => expect.closeTo(value, 4));

describe('structure', () => {
  test('the instances of a subfigure share one part, and are scaled, moved and then transformed', () => {
    const model = read(
      (w) => {
        const cube = w.subfigure('cube', w.cubeFaces());
        const pair = w.subfigure('pair', [w.instance(cube), w.instance(cube, [2, 0, 0], 2)]);
        w.instance(pair, [1, 0, 0], 1, { matrix: w.add(124, [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 5]), name: 'first' });
      },
      { unit: 10, unitName: 'CM' },
    );
    expect(model.parts.map(({ name }) => name)).toEqual(['cube']);
    expect(shellsOf(model)[0].names.filter(Boolean)).toEqual(['test', 'first', 'pair', 'cube']);
    expect(totalsOf(model).volume).toBeCloseTo(9000);
    expect(boundsOf(model)).toEqual(box(-20, 10, 50, 0, 50, 70));
  });

  test('arrays and solid assemblies place copies', () => {
    const cube = (w) => w.subfigure('cube', w.cubeFaces());
    const grid = read((w) => w.add(412, [cube(w), 1, 0, 0, 1, 3, 2, 2, 5, 0, 1, 1, 2]));
    expect([totalsOf(grid).solids, boundsOf(grid)]).toEqual([5, box(0, 0, 1, 5, 6, 2)]);
    const ring = read((w) => w.add(414, [cube(w), 4, 0, 0, 0, 10, 0, Math.PI / 2, 0, 0]));
    expect(boundsOf(ring)).toEqual(box(-10, -10, 0, 11, 11, 1));
    const assembly = read((w) => {
      const pin = cylinderSolid(w, 1, 2);
      w.add(184, [2, pin, w.add(430, [pin], { matrix: w.translation([0, 0, 3]) }), 0, w.translation([5, 0, 0])]);
    });
    expect([assembly.parts.length, boundsOf(assembly)]).toEqual([1, box(-1, -1, 0, 6, 1, 5)]);
  });

  test('the matrix of a trimmed surface moves its surface and its curves', () => {
    const model = read((w) =>
      w.trimmed(w.plane([0, 0, 1], 0), { inSpace: w.arc([0, 0, 0], 1) }, [], { matrix: w.translation([5, 0, 2]) }),
    );
    expect(boundsOf(model)).toEqual(box(4, -1, 2, 6, 1, 2));
  });

  test('what a shape is made of is not drawn, and what two groups list is drawn once', () => {
    const model = read((w) => {
      const [plane, rim] = [w.plane([0, 0, 1], 0), w.arc([0, 0, 0], 1)];
      const face = w.trimmed(plane, { inSpace: rim });
      return [w.group([face, plane, rim]), w.group([face])];
    });
    expect([totalsOf(model).faces, curvesOf(model).length, model.warnings]).toEqual([1, 0, []]);
  });

  test('hidden shapes and annotation are left out with a warning that strict allows', () => {
    const model = read((w) => [
      w.cubeFaces(),
      w.arc([0, 0, 0], 1, 0, 0, { status: '01000000' }),
      w.add(212, [0]),
      w.add(214, [0]),
    ]);
    expect(curvesOf(model)).toEqual([]);
    expect(model.warnings.map(({ message }) => message)).toEqual([
      'D13 circular arc (100): it is hidden; it is left out',
      'D15 type 212: it is annotation; it and 1 more like it are left out',
    ]);
  });
});

describe('names and colours', () => {
  test('a name property comes before a label', () => {
    const model = read((w) => [
      cylinderSolid(w, 1, 1, { name: '<b>pin</b>; 1,2', label: 'X' }),
      cylinderSolid(w, 1, 1, { label: 'PIN', subscript: 2 }),
    ]);
    expect(model.parts.map(({ name }) => name)).toEqual(['<b>pin</b>; 1,2', 'PIN(2)']);
  });

  test('each sewn face keeps its name, also as a surface of its own', () => {
    const model = read((w) => w.cubeFaces().forEach((face, i) => i > 0 && w.set(face, { label: 'F', subscript: i })));
    const [{ geometry }] = shellsOf(model);
    const names = [null, 'F(1)', 'F(2)', 'F(3)', 'F(4)', 'F(5)'];
    expect([geometry.name, names.map((_, i) => geometry.getFaceName(i))]).toEqual([null, names]);
    expect(
      geometry
        .setFaceColor(0, { r: 1, g: 0, b: 0 })
        .toGroup()
        .objects.map(({ name }) => name),
    ).toEqual(names);
  });

  test('a black solid stays black, and gets a highlight that shows its shape', () => {
    const model = read((w) => [1, 2].map((color) => cylinderSolid(w, 1, 1, { color })));
    const [black, red] = shellsOf(model).map(({ geometry }) => geometry.attributes);
    expect([hex(black.get('diffuseColor')), black.get('specularControl') <= 2]).toEqual(['#000000', true]);
    expect(Object.keys(red.getData())).toEqual(['diffuseColor']);
  });

  test('each sewn face keeps its colour, or takes that of its group', () => {
    const model = read((w) => {
      const faces = w.cubeFaces();
      w.set(faces[1], { color: 5 });
      w.set(faces[2], { color: w.color([20, 40, 60]) });
      w.group(faces, { color: 4, name: 'die' });
    });
    expect(model.parts[0].name).toBe('die');
    expect(shellsOf(model)[0].geometry.shape.faceColors.slice(0, 4).map(hex)).toEqual([
      '#0000ff',
      '#ffff00',
      '#336699',
      '#0000ff',
    ]);
  });

  test('a solid and a curve have their colours', () => {
    expect(
      colorsOf(read((w) => [cylinderSolid(w, 1, 1, { color: 2 }), w.arc([0, 0, 0], 1, 0, 0, { color: 7 })])),
    ).toEqual(['#00ffff', '#ff0000']);
  });
});

test.each([
  [{ unit: 4, unitName: 'MM' }, 304.8],
  [{ unit: 3, unitName: 'm' }, 1000],
  [{ unit: null, unitName: null }, 25.4],
  [{ scale: 0.125 }, 8],
])('with %j one unit is %d mm', (options, length) => {
  expect(boundsOf(read((w) => w.cubeFaces(), options))[3] / length).toBeCloseTo(1, 5);
});
