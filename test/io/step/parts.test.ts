import { NURBShell, Point, TriMesh } from 'qd3d';
import { read3DMF, readSTEP, write3DMF, writeSTL } from 'qd3d/io';
import { describe, expect, test } from 'vitest';
import { boundsOf, colorsOf, curvesOf, hex, instancesOf, shellsOf, totalsOf } from '../cad/measure.js';
import { list, partFile, StepWriter, X, Y, Z } from './writer.js';

const { PI } = Math;
const strictly = (file, options = {}) => readSTEP(file.bytes, { strict: true, ...options });
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
const xyz = ({ x, y, z }) => [x, y, z];
const ends = (curve) => curve.domain.flatMap((t) => xyz(curve.pointAt(t)));
const colorOf = ({ geometry }) => hex(geometry.attributes.get('diffuseColor'));

describe('units', () => {
  test.each([
    ['.MILLI.', 1],
    ['$', 1000],
    ['.MICRO.', 0.001],
    [2.54, 25.4],
  ])('a length unit of %s is %f mm', (length, millimetres) => {
    const model = strictly(partFile((w) => w.cylinder(1, 2), { length }));
    expect(boundsOf(model).map((value) => value / millimetres)).toEqual(closeTo([-1, -1, 0, 1, 1, 2]));
  });

  test('a part in inches is placed by an assembly in metres', () => {
    const w = new StepWriter();
    w.place(
      w.product('top', [], { length: '$' }),
      w.product('pin', [w.cylinder(1, 1)], { length: 2.54 }),
      w.axes([0, 0, 2]),
    );
    expect(boundsOf(strictly(w))).toEqual(closeTo([-25.4, -25.4, 2000, 25.4, 25.4, 2025.4]));
  });

  test('a context without units is taken as millimetres, with a warning', () => {
    const w = new StepWriter();
    w.item('SHAPE_REPRESENTATION', [w.cylinder(1, 2)], w.add("REPRESENTATION_CONTEXT('','')"));
    const model = strictly(w);
    expect(totalsOf(model).volume).toBeCloseTo(2 * PI, 5);
    expect(model.warnings).toMatchObject([{ code: 'replaced', message: expect.stringContaining('no unit of length') }]);
  });
});

describe('assemblies', () => {
  /** Two pairs of pins. */
  function pins(options = {}) {
    const w = new StepWriter();
    const solid = w.cylinder(1, 4);
    const [top, pair, pin] = [w.product('top'), w.product('pair'), w.product('pin', [solid])];
    const inner = [w.place(pair, pin, w.axes(), options), w.place(pair, pin, w.axes([10, 0, 0], X, Y), options)];
    const outer = [
      w.place(top, pair, w.axes(), { name: 'near' }),
      w.place(top, pair, w.axes([0, 20, 0]), { name: 'far' }),
    ];
    return { w, solid, inner, outer };
  }

  test.each([false, true])('instances share one geometry, and are placed (swapped: %s)', (swapped) => {
    const model = strictly(pins({ swapped }).w);
    const shells = shellsOf(model);
    expect(new Set(shells.map(({ geometry }) => geometry)).size).toBe(1);
    expect(shells.map(({ names }) => names.filter(Boolean).join('/'))).toEqual(
      ['near', 'near', 'far', 'far'].map((name) => `top/${name}/pair/pin`),
    );
    expect(boundsOf(model)).toEqual(closeTo([-1, -1, -1, 14, 21, 4]));
    expect(model.parts.map(({ name }) => name)).toEqual(['pin']);
  });

  test('a relationship that names no occurrence still places one', () => {
    const { w } = pins();
    w.lines = w.lines.filter((line) => !line.includes('CONTEXT_DEPENDENT'));
    expect(boundsOf(strictly(w))).toEqual(closeTo([-1, -1, -1, 14, 21, 4]));
  });

  test('mapped items place the occurrences, which are not drawn twice', () => {
    const w = new StepWriter();
    const pin = w.product('pin', [w.cylinder(1, 4)]);
    const map = w.add(`REPRESENTATION_MAP(${w.axes([0, 0, 1])},${pin.representation})`);
    const top = w.product(
      'top',
      [5, 9].map((x) => w.item('MAPPED_ITEM', map, w.axes([x, 0, 0]))),
    );
    for (const id of 'ab') w.add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('${id}','','',${top.definition},${pin.definition},$)`);
    const model = strictly(w);
    expect(totalsOf(model).solids).toBe(2);
    expect(boundsOf(model)).toEqual(closeTo([4, -1, -1, 10, 1, 3]));
  });

  test('a mapped item may scale and mirror', () => {
    const file = partFile((w) => {
      const map = w.add(
        `REPRESENTATION_MAP(${w.axes()},${w.representation([w.item('FACETED_BREP', w.item('CLOSED_SHELL', w.cubeFacets(1)))])})`,
      );
      const [x, y, z] = [X, [0, -1, 0], Z].map((axis) => w.direction(axis));
      return w.item(
        'MAPPED_ITEM',
        map,
        w.add(`CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${x},${y},${w.point([0, 0, 1])},3.,${z})`),
      );
    });
    expect(boundsOf(strictly(file))).toEqual(closeTo([0, -3, 1, 3, 0, 4]));
  });

  test('a body in a related representation belongs to the product, and one that is tied to nothing is kept too', () => {
    const w = new StepWriter();
    const { representation } = w.product('bracket');
    w.add(`SHAPE_REPRESENTATION_RELATIONSHIP('','',${w.representation([w.cylinder(1, 1)])},${representation})`);
    w.representation([w.cylinder(2, 1)]);
    expect(shellsOf(strictly(w)).map(({ names }) => names)).toEqual([['bracket'], [null]]);
  });

  test('a style for one instance overrides that of the part, and the geometry is still shared', () => {
    const { w, solid, inner, outer } = pins();
    const general = w.paint(solid, 'blue');
    w.item('CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM', [w.surfaceStyle('red')], solid, general, [outer[1], inner[0]]);
    const shells = shellsOf(strictly(w));
    expect(shells.map(colorOf)).toEqual(['#0000ff', '#0000ff', '#ff0000', '#0000ff']);
    expect(new Set(shells.map(({ geometry }) => geometry.shell)).size).toBe(1);
  });

  test('the scene can be saved and exported', () => {
    const { objects } = strictly(pins().w);
    expect(instancesOf(read3DMF(write3DMF(objects), { strict: true })).length).toBeGreaterThanOrEqual(4);
    expect(writeSTL(objects, { tolerance: 0.1 }).length).toBeGreaterThan(84 + 50 * 4 * 12);
  });
});

describe('files beside the model', () => {
  function referring(...paths) {
    const w = new StepWriter();
    const top = w.product('top');
    paths.forEach((path, i) => {
      const stub = w.product('part');
      w.external(stub, path);
      w.place(top, stub, w.axes([10 * i, 0, 0]));
    });
    return w;
  }
  const pin = partFile((w) => w.cylinder(1, 2));

  test('each is opened once, also through another file', () => {
    const [files, asked] = [{ 'pair.stp': referring('pin.STEP', 'pin.STEP'), 'pin.STEP': pin }, []];
    const model = strictly(referring('pin.STEP', 'pair.stp'), {
      openExternal: (path) => asked.push(path) && files[path].bytes,
    });
    expect(asked).toEqual(['pin.STEP', 'pair.stp']);
    expect(totalsOf(model).solids).toBe(3);
    expect(boundsOf(model)).toEqual(closeTo([-1, -1, 0, 21, 1, 2]));
  });

  test('one that is missing or damaged is named in a warning, and the rest opens', () => {
    const files = { 'pin.stp': pin.bytes, 'short.stp': pin.bytes.subarray(0, 500) };
    const [file, openExternal] = [referring('gone.stp', 'short.stp', 'pin.stp'), (path) => files[path] ?? null];
    const model = readSTEP(file.bytes, { openExternal });
    expect(totalsOf(model).solids).toBe(1);
    expect(model.warnings).toMatchObject([
      { code: 'external-reference', message: expect.stringContaining('"gone.stp", which was not opened') },
      { code: 'damaged', message: expect.stringMatching(/"short.stp".*cut short/) },
    ]);
    expect(() => strictly(file, { openExternal })).toThrow(/gone\.stp/);
  });

  test('files that contain each other are refused', () => {
    const file = referring('self.stp');
    expect(() => readSTEP(file.bytes, { openExternal: () => file.bytes })).toThrow(
      expect.objectContaining({ code: 'cycle' }),
    );
  });
});

describe('colours', () => {
  test('a face overrides its solid, and both may be transparent', () => {
    const file = partFile((w) => {
      const faces = w.cylinderFaces(1, 2);
      const solid = w.solid(faces);
      w.item('OVER_RIDING_STYLED_ITEM', [w.surfaceStyle([0, 0.5, 1], 0.75)], faces[1], w.paint(solid, 'Yellow'));
      return solid;
    });
    const [{ geometry }] = shellsOf(strictly(file));
    expect([0, 1].map((face) => geometry.getFaceColor(face))).toEqual([
      { r: 1, g: 1, b: 0, a: 1 },
      { r: 0, g: 0.5, b: 1, a: 0.25 },
    ]);
  });

  test('a style on a representation holds for its items', () => {
    const w = new StepWriter();
    w.paint(w.product('pin', [w.cylinder(1, 2)]).representation, 'cyan', 0.25);
    const [shell] = shellsOf(strictly(w));
    expect(colorOf(shell)).toBe('#00ffff');
    expect(shell.geometry.attributes.get('transparencyColor')).toEqual({ r: 0.75, g: 0.75, b: 0.75 });
  });
});

describe('wireframes', () => {
  test('curves are trimmed by parameters in degrees or by points, in either sense, and have their colour', () => {
    const file = partFile(
      (w) => {
        const curves = [
          w.trimmed(w.circle(2), 270, 0),
          w.trimmed(w.circle(2), [0, 2, 0], [2, 0, 0], false),
          w.trimmed(w.line([1, 1, 1], [1, 1, 3]), 0.5, 2),
        ];
        const set = w.item('GEOMETRIC_CURVE_SET', [...curves, w.point([7, 8, 9]), w.axes()]);
        const style = w.item('CURVE_STYLE', '$', '$', w.add("COLOUR_RGB('',1.,0.,0.)"));
        w.item('STYLED_ITEM', [w.add(`PRESENTATION_STYLE_ASSIGNMENT((${style}))`)], set);
        return set;
      },
      { degrees: true },
    );
    const model = strictly(file);
    const curves = curvesOf(model);
    expect(curves.map(ends)).toEqual(
      [
        [0, -2, 0, 2, 0, 0],
        [0, 2, 0, 2, 0, 0],
        [1, 1, 2, 1, 1, 5],
      ].map(closeTo),
    );
    expect(xyz(curves[0].pointAt(0.5))).toEqual(closeTo([Math.SQRT2, -Math.SQRT2, 0]));
    expect(xyz(curves[1].pointAt(0.5))).toEqual(closeTo([Math.SQRT2, Math.SQRT2, 0]));
    expect(instancesOf(model).find(({ geometry }) => geometry instanceof Point).geometry.shape.point).toEqual({
      x: 7,
      y: 8,
      z: 9,
    });
    expect(colorsOf(model)).toEqual(['#ff0000']);
  });

  test('edges that belong to no face are drawn', () => {
    const file = partFile((w) => {
      const [a, b] = [w.vertex([2, 0, 0]), w.vertex([0, 2, 0])];
      return w.item('EDGE_BASED_WIREFRAME_MODEL', [
        w.item('CONNECTED_EDGE_SET', [w.edge(a, b), w.edge(b, a, w.circle(2), false)]),
      ]);
    });
    expect(curvesOf(strictly(file)).map(ends)).toEqual(
      [
        [2, 0, 0, 0, 2, 0],
        [0, 2, 0, 2, 0, 0],
      ].map(closeTo),
    );
  });
});

describe('tessellated shapes', () => {
  /** A unit square as a strip, and one above it as a fan whose points are listed by an index. */
  function squares(w) {
    const corners = [0, 1].flatMap((z) => [
      [0, 0, z],
      [1, 0, z],
      [0, 1, z],
      [1, 1, z],
    ]);
    const points = w.item('COORDINATES_LIST', '8', list(corners));
    return w.item(
      'TESSELLATED_SHELL',
      [
        w.item('COMPLEX_TRIANGULATED_FACE', points, '4', [Z], '$', '()', '((1,2,3,4))', '()'),
        w.item('COMPLEX_TRIANGULATED_FACE', points, '4', '()', '$', '(5,6,8,7)', '()', '((1,2,3,4))'),
        w.item('TRIANGULATED_FACE', points, '3', '()', '$', '()', '((5,6,8))'),
      ],
      '$',
    );
  }

  test('strips, fans and triangles make one mesh in millimetres, all wound alike', () => {
    const [{ geometry }] = instancesOf(strictly(partFile(squares, { length: '.CENTI.' })));
    expect(geometry).toBeInstanceOf(TriMesh);
    const { points, triangles } = geometry.shape;
    const areas = Array.from({ length: triangles.length / 3 }, (_, i) => {
      const [a, b, c] = [0, 1, 2].map((corner) => points.slice(3 * triangles[3 * i + corner]));
      return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    });
    expect(areas).toEqual([50, 50, 50, 50, 50]);
  });

  test('a mesh is left out where the part has the exact shape, and kept elsewhere', () => {
    const kinds = (radius) =>
      instancesOf(strictly(partFile((w) => [squares(w), w.cylinder(radius, 1)]))).map(
        ({ geometry }) => geometry.constructor,
      );
    expect(kinds(1)).toEqual([NURBShell]);
    expect(kinds(0.2)).toEqual([TriMesh, NURBShell]);
  });
});
