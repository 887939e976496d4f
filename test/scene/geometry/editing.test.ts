import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { errorOf, recordedView, warningsOf } from '../../support/recorder.js';
import { drawn, meshOf, vector } from './measure.js';

const { AttributeSet, GeneralPolygon, Marker, PixmapMarker, PolyLine, Polyhedron, TriGrid } = qd3d;
const RED = { diffuseColor: { r: 1, g: 0, b: 0 } };
const [a, b, c, d] = [vector(0, 0, 0), vector(1, 0, 0), vector(1, 1, 0), vector(0, 1, 0)];
const red = (point) => ({ point, attributes: RED });
const bitmap = { width: 2, height: 1, image: Uint8Array.of(0x80) };

/** Data for each kind that uses its parts. */
const SAMPLES = {
  Point: { point: b },
  Line: { vertices: [a, red(b)] },
  PolyLine: { vertices: [a, b, c], segmentAttributes: [null, RED] },
  Triangle: { vertices: [a, b, red(c)] },
  Polygon: { vertices: [a, b, c, red(d)] },
  GeneralPolygon: { contours: [[a, c, red(b), d]], shapeHint: 'concave' },
  Box: { origin: b, faceAttributes: [RED, null, null, null, null, null] },
  TriGrid: { numRows: 2, numColumns: 2, vertices: [a, b, d, c], facetAttributes: [null, RED] },
  Polyhedron: { vertices: [a, b, c], triangles: [{ vertexIndices: [0, 1, 2], attributes: RED }], edges: [[0, 1]] },
  TriMesh: {
    points: [0, 0, 0, 1, 0, 0, 0, 1, 0],
    triangles: [0, 1, 2],
    edges: [0, 1],
    edgeTriangles: [0, -1],
    vertexAttributes: {
      specularControl: [1, 2, 3],
      use: { specularControl: [1, 0, 1] },
      custom: { heat: [7, null, 9] },
    },
  },
  Ellipse: { uMin: 0.75, uMax: 0.5 },
  Disk: { vMin: 0.5 },
  Cylinder: { caps: { top: true }, topAttributes: RED },
  Cone: { vMax: 0.5, bottomAttributes: RED },
  Ellipsoid: { uMax: 0.5, interiorAttributes: RED },
  Torus: { ratio: 2, vMin: 0.5, vMax: 0.25 },
  Marker: { position: b, xOffset: -3, bitmap },
  PixmapMarker: { yOffset: 2, pixmap: { width: 1, height: 1, image: Uint8Array.of(1, 2, 3), pixelType: 'RGB24' } },
};

/** Data with each attribute set replaced by its values. */
const plain = (data) => JSON.stringify(data, (_, value) => (value instanceof AttributeSet ? value.getData() : value));

describe.each(Object.keys(SAMPLES))('%s', (name) => {
  const Kind = qd3d[name];
  const data = { ...SAMPLES[name], attributes: { diffuseColor: { r: 0, g: 0.5, b: 0 } } };

  it('draws the same retained and immediate', () => {
    const [retained, immediate] = [recordedView(), recordedView()];
    retained.view.render(new Kind(data));
    immediate.view.render((view) => Kind.submit(data, view));
    const seen = ({ recorder }) => recorder.instances.map(({ vertices, color }) => [vertices, color]);
    expect(seen(retained).length).toBeGreaterThan(0);
    expect(seen(immediate)).toEqual(seen(retained));
  });

  it('keeps its data through getData and duplicate, and shares nothing with the duplicate', () => {
    const original = new Kind(data);
    expect(new Kind(original.getData()).getData()).toEqual(original.getData());
    const copy = original.duplicate();
    expect(plain(copy.getData())).toBe(plain(original.getData()));
    expect(copy.references().filter((set) => original.references().includes(set))).toEqual([]);
  });

  it('refuses a field that it does not have, and stays as it was', () => {
    const geometry = new Kind(data);
    const { shape, editIndex } = geometry;
    expect(() => geometry.set({ diameter: 2 })).toThrow(`${name}: data has "diameter"`);
    expect([geometry.shape === shape, geometry.editIndex]).toEqual([true, editIndex]);
  });
});

describe('bad data', () => {
  it.each([
    ['TriMesh', { triangles: [0, 1, 3] }, 'triangles[2] = 3; it must be a whole number, from 0 to 2'],
    ['TriMesh', { triangles: [0, 1, 1.5] }, 'triangles[2] = 1.5'],
    ['TriMesh', { triangles: [0, 1] }, 'triangles has 2 numbers'],
    ['TriMesh', { edges: [0, -1] }, 'edges[1] = -1'],
    ['TriMesh', { edgeTriangles: [0, 1] }, 'edgeTriangles[1] = 1'],
    ['TriMesh', { points: Float32Array.of(0, 0, 0, 1, 0, 0, 0, NaN, 0) }, 'points[7] = NaN'],
    ['TriMesh', { vertexAttributes: { normal: [0, 0, 1] } }, 'vertexAttributes.normal has 3 entries; it must have 9'],
    ['TriMesh', { vertexAttributes: { normals: [] } }, 'a key of vertexAttributes = "normals"'],
    ['TriMesh', { triangleAttributes: { specularControl: [-1] } }, 'triangleAttributes.specularControl[0] = -1'],
    ['TriMesh', { triangleAttributes: { surfaceShader: [{}] } }, 'it must be a TextureShader'],
    ['Polyhedron', { triangles: [[0, 1, 3]] }, 'triangles[0].vertexIndices[2] = 3'],
    [
      'Polyhedron',
      { edges: [{ vertexIndices: [0, 1], triangleIndices: [1, null] }] },
      'edges[0].triangleIndices[0] = 1',
    ],
    ['TriGrid', { numRows: 3 }, 'vertices has 4 items; it must have 6'],
    ['Polygon', { vertices: [a, b] }, 'it must have at least 3'],
    ['Triangle', { vertices: [a, b, { point: c, attributeSet: RED }] }, 'vertices[2] has "attributeSet"'],
    ['Line', { vertices: [a, { x: 1, y: 2 }] }, 'vertices[1].z = undefined'],
    ['PolyLine', { segmentAttributes: [RED] }, 'segmentAttributes has 1 items; it must have 2'],
    ['Box', { faceAttributes: [{ color: 1 }, null, null, null, null, null] }, 'faceAttributes[0]'],
    ['Cone', { uMax: 2 }, 'uMax = 2; it must be from 0 to 1'],
    ['Cylinder', { caps: 3 }, 'caps is 3'],
    ['Torus', { ratio: -1 }, 'ratio = -1'],
    ['Marker', { bitmap: { ...bitmap, height: 2 } }, 'bitmap.image has 1 bytes'],
  ])('%s refuses %j', (name, changes, message) => {
    const error = errorOf(() => new qd3d[name]({ ...SAMPLES[name], ...changes }));
    expect(error).toBeInstanceOf(qd3d.QD3DError);
    expect(error.message).toContain(message);
  });

  it.each([
    ['Line', { vertices: [b, b] }],
    ['PolyLine', { vertices: [b, b, b] }],
    ['Triangle', { vertices: [a, vector(0.1, 0.2, 0.3), vector(0.3, 0.6, 0.9)] }],
    ['Polygon', { vertices: [a, b, a, b] }],
    [
      'GeneralPolygon',
      {
        contours: [
          [a, b, c],
          [a, b, c],
        ],
      },
    ],
    ['Box', { majorAxis: b, minorAxis: d, orientation: c }],
    ['TriGrid', { vertices: [a, b, a, b] }],
    ['Polyhedron', { triangles: [] }],
    ['TriMesh', { triangles: [0, 1, 1] }],
    ['Ellipse', { majorRadius: b, minorRadius: b }],
    ['Ellipse', { uMin: 0.5, uMax: 0.5 }],
    ['Disk', { vMin: 1 }],
    ['Disk', { minorRadius: a }],
    ['Cylinder', { orientation: a }],
    ['Cone', { uMax: 0 }],
    ['Ellipsoid', { vMax: 0 }],
    ['Torus', { ratio: 0 }],
  ])('a degenerate %s draws nothing, with a warning (%#)', (name, changes) => {
    const { view, recorder } = recordedView();
    const warnings = warningsOf(() => view.render(new qd3d[name]({ ...SAMPLES[name], ...changes })));
    expect(warnings).toMatchObject([{ code: 'degenerate', message: expect.stringContaining(`${name}: `) }]);
    expect(recorder.batches).toEqual([]);
  });
});

describe('editing parts', () => {
  it('changes one vertex, and leaves alone every shape that was seen before', () => {
    const line = new PolyLine(SAMPLES.PolyLine);
    const seen = [line.shape, line.setVertexPosition(0, d).setVertexPosition(1, c).shape];
    line.setVertexAttributes(0, RED).setVertexPosition(0, b).setSegmentAttributes(1, null);
    expect(seen.map(({ vertices }) => vertices.map(({ point }) => point))).toEqual([
      [a, b, c],
      [d, c, c],
    ]);
    expect(seen[1].segmentAttributes[1].getData()).toEqual(RED);
    expect([line.getVertexPosition(0), line.getVertexAttributes(0).getData(), line.getSegmentAttributes(1)]).toEqual([
      b,
      RED,
      null,
    ]);
  });

  it('shows each edit, and each edit of a shared set, in the next frame', () => {
    const { view, recorder } = recordedView();
    const set = new AttributeSet(RED);
    const grid = new TriGrid(SAMPLES.TriGrid).setFacetAttributes(0, set);
    for (const x of [-1, -2]) {
      view.render(grid.setVertexPosition(grid.vertexIndex(0, 0), vector(x, 0, 0)));
      expect(recorder.instances[0].vertices[0].x).toBeCloseTo(x, 5);
    }
    set.set({ diffuseColor: { r: 0.5, g: 0, b: 0 } });
    view.render(grid);
    expect(recorder.batches[0].primitive.colors[0]).toBe(0.5);
  });

  it('edits the triangles and edges of a polyhedron, and the contours of a general polygon', () => {
    const solid = new Polyhedron(SAMPLES.Polyhedron).setTriangle(0, [2, 1, 0]).setEdge(0, [1, 2]);
    expect([drawn(solid)[0].normals[0].z, solid.getEdge(0).vertexIndices]).toEqual([-1, [1, 2]]);
    const polygon = new GeneralPolygon(SAMPLES.GeneralPolygon)
      .setVertexPosition(0, 2, c)
      .setVertexAttributes(0, 0, RED);
    expect([polygon.getVertexPosition(0, 2), polygon.getVertexAttributes(0, 2).getData()]).toEqual([c, RED]);
  });

  it.each([
    ['Triangle', (g) => g.setVertexPosition(3, a)],
    ['Triangle', (g) => g.setVertexPosition(0, vector(NaN, 0, 0))],
    ['Line', (g) => g.setVertexAttributes(0, { diffuseColor: 1 })],
    ['PolyLine', (g) => g.setSegmentAttributes(2, RED)],
    ['Box', (g) => g.getFaceAttributes(6)],
    ['TriGrid', (g) => g.vertexIndex(0, 2)],
    ['Polyhedron', (g) => g.setTriangle(0, [0, 1, 3])],
    ['Polyhedron', (g) => g.setEdge(1, [0, 1])],
    ['GeneralPolygon', (g) => g.setVertexPosition(1, 0, a)],
  ])('changes nothing in a %s when it fails (%#)', (name, edit) => {
    const geometry = new qd3d[name](SAMPLES[name]);
    const before = [plain(geometry.getData()), geometry.editIndex];
    expect(() => edit(geometry)).toThrow(qd3d.QD3DError);
    expect([plain(geometry.getData()), geometry.editIndex]).toEqual(before);
  });
});

describe('markers', () => {
  const markerOf = (geometry) => meshOf(geometry).primitives[0].marker;

  it('paint the 1 bits of a bitmap in the diffuse colour, and a pixmap in its own', () => {
    const { image, ...place } = markerOf(new Marker(SAMPLES.Marker));
    expect([[...image.rgba], place]).toEqual([
      [255, 255, 255, 255, 0, 0, 0, 0],
      { xOffset: -3, yOffset: 0, isTinted: true },
    ]);
    const colored = markerOf(new PixmapMarker(SAMPLES.PixmapMarker));
    expect([[...colored.image.rgba], colored.isTinted]).toEqual([[1, 2, 3, 255], false]);
  });

  it('share an image if they are identical, and only then', () => {
    const { image } = markerOf(new Marker({ bitmap }));
    expect(markerOf(new Marker({ bitmap, position: c })).image).toBe(image);
    expect(markerOf(new Marker({ bitmap: { ...bitmap, bitOrder: 'little' } })).image.rgba[0]).toBe(0);
    expect(markerOf(new Marker({ bitmap: { ...bitmap, image: Uint8Array.of(0) } })).image.rgba[0]).toBe(0);
  });
});
