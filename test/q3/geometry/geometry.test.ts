import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  boundsOf,
  colored,
  cube,
  expectNoInternalError,
  fails,
  got,
  gotObject,
  near,
  ok,
  own,
  pixmapOf,
  readAll,
  render,
  rgb,
  stage,
  useSession,
  vertex,
  withEachValueReplaced,
  written,
  xyz,
} from '../support.js';

useSession();

const RED = rgb(1, 0, 0);
const round = { origin: xyz(0, 0, 0), majorRadius: xyz(1, 0, 0), minorRadius: xyz(0, 1, 0), uMin: 0, uMax: 1 };
const solid = (set) => ({
  ...round,
  orientation: xyz(0, 0, 0.5),
  vMin: 0,
  vMax: 1,
  caps: 2,
  interiorAttributeSet: set,
});
const corners = (set) => [vertex(0, 0, 0, set), vertex(1, 0, 0), vertex(0, 1, 0)];
const xyzw = (x, y, z, w = 1) => ({ x, y, z, w });
const bitmap = { image: Uint8Array.of(0xf0, 0x90), width: 4, height: 2, rowBytes: 1, bitOrder: 0 };
const storedPixmap = (byte) => pixmapOf(1, 1, own(q3.Q3MemoryStorage_New(Uint8Array.of(0, byte, 0, 0), 4)));
const square = [
  [0, 0],
  [1, 0],
  [1, 0.5],
  [0, 0.5],
  [0, 0],
].map(([x, y]) => ({ x, y, w: 1 }));

/** For each kind: its data with `set` on the whole and on a part, and its bounds as six numbers. */
const KINDS = {
  Box: [
    (set) => ({ ...cube(xyz(0, 0, 0), set), faceAttributeSet: [null, set, null, null, null, null] }),
    '0 0 0 1 1 1',
  ],
  Cone: [
    (set) => ({ ...solid(null), faceAttributeSet: null, bottomAttributeSet: set, coneAttributeSet: set }),
    '-1 -1 0 1 1 .5',
  ],
  Cylinder: [
    (set) => ({
      ...solid(null),
      faceAttributeSet: set,
      topAttributeSet: null,
      bottomAttributeSet: null,
      cylinderAttributeSet: set,
    }),
    '-1 -1 0 1 1 .5',
  ],
  Disk: [(set) => ({ ...round, uMax: 0.5, vMin: 0.25, vMax: 1, diskAttributeSet: set }), '-1 0 0 1 1 0'],
  Ellipse: [(set) => ({ ...round, uMax: 0.25, ellipseAttributeSet: set }), '0 0 0 1 1 0'],
  Ellipsoid: [(set) => ({ ...solid(set), caps: 4, vMin: 0.5, ellipsoidAttributeSet: set }), '-1 -1 0 1 1 .5'],
  Torus: [(set) => ({ ...solid(null), caps: 0, ratio: 0.5, torusAttributeSet: set }), '-1.25 -1.25 -.5 1.25 1.25 .5'],
  Point: [(set) => ({ point: xyz(1, 1, 0), pointAttributeSet: set }), '1 1 0 1 1 0'],
  Line: [(set) => ({ vertices: corners(set).slice(0, 2), lineAttributeSet: set }), '0 0 0 1 0 0'],
  Triangle: [(set) => ({ vertices: corners(set), triangleAttributeSet: set }), '0 0 0 1 1 0'],
  Polygon: [(set) => ({ numVertices: 3, vertices: corners(set), polygonAttributeSet: set }), '0 0 0 1 1 0'],
  PolyLine: [
    (set) => ({ numVertices: 3, vertices: corners(null), segmentAttributeSet: [null, set], polyLineAttributeSet: set }),
    '0 0 0 1 1 0',
  ],
  GeneralPolygon: [
    (set) => ({
      numContours: 1,
      contours: [{ numVertices: 3, vertices: corners(set) }],
      shapeHint: 1,
      generalPolygonAttributeSet: set,
    }),
    '0 0 0 1 1 0',
  ],
  TriGrid: [
    (set) => ({
      numRows: 2,
      numColumns: 2,
      vertices: [...corners(null), vertex(1, 1, 1)],
      facetAttributeSet: [set, null],
      triGridAttributeSet: set,
    }),
    '0 0 0 1 1 1',
  ],
  Polyhedron: [
    (set) => ({
      numVertices: 3,
      vertices: corners(null),
      numEdges: 1,
      edges: [{ vertexIndices: [0, 1], triangleIndices: [0, q3.kQ3ArrayIndexNULL], edgeAttributeSet: set }],
      numTriangles: 1,
      triangles: [{ vertexIndices: [0, 1, 2], edgeFlag: q3.kQ3PolyhedronEdge20, triangleAttributeSet: set }],
      polyhedronAttributeSet: set,
    }),
    '0 0 0 1 1 0',
  ],
  TriMesh: [
    (set) => ({
      triMeshAttributeSet: set,
      numTriangles: 1,
      triangles: [{ pointIndices: [0, 1, 2] }],
      numTriangleAttributeTypes: 2,
      triangleAttributeTypes: [
        array('SpecularControl', [8]),
        array('SurfaceTangent', [{ uTangent: xyz(1, 0, 0), vTangent: xyz(0, 1, 0) }]),
      ],
      numEdges: 1,
      edges: [{ pointIndices: [0, 1], triangleIndices: [0, q3.kQ3ArrayIndexNULL] }],
      numEdgeAttributeTypes: 1,
      edgeAttributeTypes: [array('DiffuseColor', [rgb(0, 0.5, 1)])],
      numPoints: 3,
      points: corners(null).map(({ point }) => point),
      numVertexAttributeTypes: 1,
      vertexAttributeTypes: [
        array(
          'SurfaceUV',
          [0, 0.5, 1].map((u) => ({ u, v: 0.25 })),
        ),
      ],
      bBox: { min: xyz(0, 0, 0), max: xyz(1, 1, 0), isEmpty: 0 },
    }),
    '0 0 0 1 1 0',
  ],
  NURBCurve: [
    (set) => ({
      order: 3,
      numPoints: 3,
      controlPoints: [xyzw(0, 0, 0), xyzw(0.5, 1, 0), xyzw(1, 0, 0)],
      knots: [0, 0, 0, 1, 1, 1],
      curveAttributeSet: set,
    }),
    '0 0 0 1 .5 0',
  ],
  NURBPatch: [
    (set) => ({
      uOrder: 3,
      vOrder: 2,
      numRows: 2,
      numColumns: 3,
      controlPoints: [0, 1].flatMap((y) => [0, 0.5, 1].map((x) => xyzw(x, y, 0))),
      uKnots: [0, 0, 0, 1, 1, 1],
      vKnots: [0, 0, 1, 1],
      numTrimLoops: 1,
      trimLoops: [
        {
          numTrimCurves: 1,
          trimCurves: [{ order: 2, numPoints: 5, controlPoints: square, knots: [0, 0, 1, 2, 3, 4, 4] }],
        },
      ],
      patchAttributeSet: set,
    }),
    '0 0 0 1 .5 0',
  ],
  Marker: [
    (set) => ({ location: xyz(1, 1, 0), xOffset: -2, yOffset: 3, bitmap, markerAttributeSet: set }),
    '1 1 0 1 1 0',
  ],
  PixmapMarker: [
    (set) => ({
      position: xyz(1, 1, 0),
      xOffset: -2,
      yOffset: 3,
      pixmap: storedPixmap(200),
      pixmapMarkerAttributeSet: set,
    }),
    '1 1 0 1 1 0',
  ],
};

function array(type, data, attributeUseArray = null) {
  return { attributeType: q3[`kQ3AttributeType${type}`], data, attributeUseArray };
}

const make = (kind, set = null) => own(q3[`Q3${kind}_New`](KINDS[kind][0](set)));
const isObject = (value) => value?.editIndex !== undefined;
/** Data with a handle's identity in place of the handle, since any two would otherwise be equal. */
const plain = (data, name = (object) => object.id) =>
  JSON.parse(JSON.stringify(data, (_, value) => (isObject(value) ? name(value) : value)));

describe.each(Object.keys(KINDS))('Q3%s', (kind) => {
  const [dataWith, bounds] = KINDS[kind];
  const call = (name) => q3[`Q3${kind}_${name}`];

  it('gives back the data that it was given, and counts the references in it', () => {
    const [geometry, set] = [make(kind), colored(RED)];
    const data = dataWith(set);
    expect(q3.Q3Geometry_GetType(geometry)).toBe(q3[`kQ3GeometryType${kind}`]);
    ok(call('SetData')(geometry, data));
    const copy = got(call('GetData'), geometry);
    expect(plain(copy)).toEqual(plain(data));
    expect(gotObject(q3.Q3Geometry_GetAttributeSet, geometry)).toBe(set);
    ok(call('EmptyData')(copy));
    expect(Object.values(copy)).not.toContain(set);
    ok(q3.Q3Geometry_SetAttributeSet(geometry, null));
    expect(got(q3.Q3Geometry_GetAttributeSet, geometry)).toBeNull();
  });

  it('has the same bounds and pixels, retained and immediate', () => {
    const { view, pixmap } = stage();
    const data = dataWith(colored(RED));
    const geometry = own(call('New')(data));
    const submits = [() => {}, () => ok(q3.Q3Geometry_Submit(geometry, view)), () => ok(call('Submit')(data, view))];
    const [blank, retained, immediate] = submits.map((submit) => (render(view, submit), pixmap.image.join()));
    expect(retained).not.toBe(blank);
    expect(immediate).toBe(retained);
    const numbers = bounds.split(' ').map(Number);
    const expected = { min: xyz(...numbers), max: xyz(...numbers.slice(3)), isEmpty: 0 };
    for (const submit of submits.slice(1)) expect(boundsOf(view, submit)).toEqual(near(expected, 1e-6));
  });

  it('is written in immediate mode, and read back', () => {
    const data = dataWith(colored(RED));
    const [geometry] = readAll(written(q3.kQ3FileModeNormal, (view) => ok(call('Submit')(data, view))));
    const copy = got(call('GetData'), geometry);
    const [found, expected] = [copy, data].map((struct) => plain({ ...struct, bitmap: null }, q3.Q3Object_GetLeafType));
    expect(found).toEqual(expected);
    ok(call('EmptyData')(copy));
  });

  it('checks every field of its data, retained and immediate', () => {
    const [geometry, { view }] = [make(kind), stage()];
    const data = dataWith(colored(RED));
    expectNoInternalError(data, (changed) => call('SetData')(geometry, changed));
    boundsOf(view, () => expectNoInternalError(data, (changed) => call('Submit')(changed, view)));
  });

  it('fails on NULL, on another class, and outside a loop', () => {
    fails(call('New')(null), q3.kQ3ErrorNULLParameter);
    fails(call('GetData')(colored(RED), {}), q3.kQ3ErrorInvalidObjectType);
    fails(call('Submit')(dataWith(null), own(q3.Q3View_New())), q3.kQ3ErrorViewNotStarted);
  });
});

const V = xyz(4, 5, 6);
const SET = Symbol('an attribute set');
const RADII = ['Origin', 'MajorRadius', 'MinorRadius'].map((name) => [name, name[0].toLowerCase() + name.slice(1), V]);
const SOLID = [...RADII, ['Orientation', 'orientation', V]];
const CAPPED = [
  ...SOLID,
  ['Caps', 'caps', 5],
  ['FaceAttributeSet', 'faceAttributeSet', SET],
  ['BottomAttributeSet', 'bottomAttributeSet', SET],
];
const OFFSETS = [
  ['XOffset', 'xOffset', 7],
  ['YOffset', 'yOffset', -8],
];
const vertices = (path, ...index) => [
  ['VertexPosition', `${path}.point`, V, ...index],
  ['VertexAttributeSet', `${path}.attributeSet`, SET, ...index],
];

/** For each kind: a pair of accessors, the field of the data that they stand for, a new value, and its indices. */
const ACCESSORS = {
  Box: [
    ['Origin', 'origin', V],
    ['Orientation', 'orientation', V],
    ['MajorAxis', 'majorAxis', V],
    ['MinorAxis', 'minorAxis', V],
    ['FaceAttributeSet', 'faceAttributeSet.4', SET, 4],
  ],
  Cone: CAPPED,
  Cylinder: [...CAPPED, ['TopAttributeSet', 'topAttributeSet', SET]],
  Disk: RADII,
  Ellipse: RADII,
  Ellipsoid: SOLID,
  Torus: [...SOLID, ['Ratio', 'ratio', 3]],
  Point: [['Position', 'point', V]],
  Line: vertices('vertices.1', 1),
  Triangle: vertices('vertices.2', 2),
  Polygon: vertices('vertices.2', 2),
  PolyLine: [...vertices('vertices.2', 2), ['SegmentAttributeSet', 'segmentAttributeSet.1', SET, 1]],
  GeneralPolygon: [...vertices('contours.0.vertices.2', 0, 2), ['ShapeHint', 'shapeHint', 2]],
  TriGrid: [...vertices('vertices.2', 1, 0), ['FacetAttributeSet', 'facetAttributeSet.1', SET, 1]],
  Polyhedron: [
    ...vertices('vertices.2', 2),
    ['TriangleData', 'triangles.0', { vertexIndices: [2, 1, 0], edgeFlag: 3, triangleAttributeSet: null }, 0],
    [
      'EdgeData',
      'edges.0',
      { vertexIndices: [2, 1], triangleIndices: [q3.kQ3ArrayIndexNULL, 0], edgeAttributeSet: null },
      0,
    ],
  ],
  NURBCurve: [
    ['ControlPoint', 'controlPoints.1', xyzw(4, 5, 6, 2), 1],
    ['Knot', 'knots.5', 2, 5],
  ],
  NURBPatch: [
    ['ControlPoint', 'controlPoints.5', xyzw(4, 5, 6, 2), 1, 2],
    ['UKnot', 'uKnots.5', 2, 5],
    ['VKnot', 'vKnots.0', -1, 0],
  ],
  Marker: [['Position', 'location', V], ...OFFSETS, ['Bitmap', 'bitmap', { ...bitmap, width: 3, bitOrder: 1 }]],
  PixmapMarker: [['Position', 'position', V], ...OFFSETS, ['Pixmap', 'pixmap', () => storedPixmap(9)]],
};

describe('the accessors of geometries', () => {
  const rows = Object.entries(ACCESSORS).flatMap(([kind, list]) => list.map((row) => [kind, ...row]));

  it.each(rows)('Q3%s_Set%s changes %s and nothing else', (kind, name, path, given, ...index) => {
    const [set, get] = [q3[`Q3${kind}_Set${name}`], q3[`Q3${kind}_Get${name}`]];
    const data = KINDS[kind][0](null);
    const geometry = own(q3[`Q3${kind}_New`](data));
    const value = given === SET ? colored(RED) : typeof given === 'function' ? given() : given;
    ok(set(geometry, ...index, value));
    const found = got(get, geometry, ...index);
    expect(plain(found)).toEqual(plain(value));
    for (const object of [found, found.image].filter(isObject)) own(object);

    const expected = plain(data);
    const keys = path.split('.');
    keys.slice(0, -1).reduce((parent, key) => parent[key], expected)[keys.at(-1)] = plain(value);
    const copy = got(q3[`Q3${kind}_GetData`], geometry);
    expect(plain(copy)).toEqual(expected);
    ok(q3[`Q3${kind}_EmptyData`](copy));
    if (index.length > 0) fails(set(geometry, ...index.with(0, 99), value), q3.kQ3ErrorParameterOutOfRange);
  });
});

describe('the data of geometries', () => {
  it.each([
    ['GeneralPolygon', 'contours.0'],
    ['NURBPatch', 'trimLoops.0'],
    ['NURBPatch', 'trimLoops.0.trimCurves.0'],
    ['TriMesh', 'points.1'],
    ['TriMesh', 'triangles.0'],
    ['TriMesh', 'edges.0.triangleIndices'],
    ['TriMesh', 'vertexAttributeTypes.0'],
    ['TriMesh', 'triangleAttributeTypes.1.data.0.vTangent'],
  ])('of a %s fails with a NULL parameter if %s is null or missing', (kind, path) => {
    for (const missing of [null, undefined]) {
      const [data] = [...withEachValueReplaced(KINDS[kind][0](null), missing)].find(([, found]) => found === path);
      fails(q3[`Q3${kind}_New`](data), q3.kQ3ErrorNULLParameter, /it must be given/);
    }
  });

  it('is read only as far as its counts, and refused if it is shorter', () => {
    const data = KINDS.NURBCurve[0](null);
    const longer = {
      ...data,
      controlPoints: [...data.controlPoints, null],
      knots: Float32Array.of(...data.knots, NaN),
    };
    expect(got(q3.Q3NURBCurve_GetData, own(q3.Q3NURBCurve_New(longer)))).toEqual(data);
    fails(
      q3.Q3NURBCurve_New({ ...data, numPoints: 4 }),
      q3.kQ3ErrorInvalidData,
      /controlPoints has 3 items; it needs 4/,
    );
    fails(q3.Q3Polygon_New({ numVertices: 2, vertices: corners(null) }), q3.kQ3ErrorGeometryInsufficientNumberOfPoints);
  });

  it('stays as it was after an edit that fails', () => {
    const curve = make('NURBCurve');
    const editIndex = q3.Q3Shared_GetEditIndex(curve);
    fails(q3.Q3NURBCurve_SetKnot(curve, 1, 5), q3.kQ3ErrorInvalidData, /knots must not decrease/);
    expect(got(q3.Q3NURBCurve_GetData, curve)).toEqual(KINDS.NURBCurve[0](null));
    expect(q3.Q3Shared_GetEditIndex(curve)).toBe(editIndex);
  });

  it('is noticed when it changes in place between immediate frames', () => {
    const { view, pixel } = stage();
    const data = KINDS.TriMesh[0](colored(RED));
    render(view, () => ok(q3.Q3TriMesh_Submit(data, view)));
    expect(pixel(32, 18)).toEqual([0, 0, 255]);
    data.points[1].x = 2;
    render(view, () => ok(q3.Q3TriMesh_Submit(data, view)));
    expect(pixel(32, 18)).toEqual([255, 0, 0]);
  });

  it('may be packed in typed arrays, and may leave out the items not in use, in a TriMesh', () => {
    const shader = own(q3.Q3TextureShader_New(null));
    const data = {
      ...KINDS.TriMesh[0](null),
      points: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 9, 9, 9),
      vertexAttributeTypes: [array('DiffuseColor', [RED, null, RED], [1, 0, 1])],
      numTriangleAttributeTypes: 1,
      triangleAttributeTypes: [array('SurfaceShader', [shader])],
    };
    const copy = got(q3.Q3TriMesh_GetData, own(q3.Q3TriMesh_New(data)));
    expect(copy.points).toEqual(KINDS.TriMesh[0](null).points);
    expect(copy.vertexAttributeTypes).toEqual([
      array('DiffuseColor', [RED, rgb(0, 0, 0), RED], Uint8Array.of(1, 0, 1)),
    ]);
    expect(copy.triangleAttributeTypes[0].data[0]).toBe(shader);
    ok(q3.Q3TriMesh_EmptyData(copy));
    fails(q3.Q3TriMesh_New({ ...data, triangles: [{ pointIndices: [0, 1, 3] }] }), q3.kQ3ErrorParameterOutOfRange);
  });

  it("follows a marker's storage, also after the marker has moved", () => {
    const { view, pixel } = stage();
    const data = { ...KINDS.PixmapMarker[0](null), xOffset: 0, yOffset: 0 };
    const marker = own(q3.Q3PixmapMarker_New(data));
    ok(q3.Q3PixmapMarker_SetPosition(marker, xyz(0, 0, 0)));
    ok(q3.Q3MemoryStorage_Set(data.pixmap.image, Uint8Array.of(0, 0, 99, 0), 4));
    render(view, () => ok(q3.Q3Geometry_Submit(marker, view)));
    expect(pixel(20, 20)).toEqual([0, 99, 0]);
  });
});
