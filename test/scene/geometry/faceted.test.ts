import {
  Box,
  GeneralPolygon,
  Line,
  PixmapTexture,
  PolyLine,
  Polygon,
  Polyhedron,
  RotateTransform,
  TextureShader,
  Triangle,
  TriGrid,
  TriMesh,
  View,
} from 'qd3d';
import { describe, expect, it } from 'vitest';
import { distance, dot, normalize } from '../../../src/math/vector.js';
import { warningsOf } from '../../support/recorder.js';
import {
  areaOf,
  areaVector,
  drawn,
  edgesOf,
  isWatertight,
  lengthOf,
  meshOf,
  vector,
  volumeOf,
  worstAgreement,
} from './measure.js';

const at = (x, y) => vector(x, y, 0);
const square = (from, to) => [at(from, from), at(to, from), at(to, to), at(from, to)];
const RED = { diffuseColor: { r: 1, g: 0, b: 0 } };
const BLUE = { diffuseColor: { r: 0, g: 0, b: 1 } };
const HALF = { transparencyColor: { r: 0.25, g: 0.5, b: 0.75 } };
const shader = () =>
  new TextureShader({ texture: new PixmapTexture({ width: 1, height: 1, image: new Uint8Array(4) }) });
/** A roof of two triangles, with its ridge from point 0 to point 2. */
const ROOF = { points: [0, 0, 1, 1, 0, 0, 0, 1, 1, -1, 0, 0], triangles: [0, 1, 2, 0, 2, 3] };

describe('Box', () => {
  const data = { origin: vector(5, 5, 5), majorAxis: vector(0, 1, 2), minorAxis: vector(3, 0, 0) };

  it.each([4, -4])('is closed and faces outward when skewed, with a height of %d', (y) => {
    const triangles = drawn(new Box({ ...data, orientation: vector(1, y, 0) }));
    expect(volumeOf(triangles)).toBeCloseTo(24, 10);
    expect(isWatertight(triangles)).toBe(true);
    expect(worstAgreement(triangles)).toBeCloseTo(1, 6);
  });

  it.each([
    ['left', 0, [-1, 0, 0], ({ y, z }) => [z, y]],
    ['right', 1, [1, 0, 0], ({ y, z }) => [1 - z, y]],
    ['front', 2, [0, 0, 1], ({ x, y }) => [x, y]],
    ['back', 3, [0, 0, -1], ({ x, y }) => [1 - x, y]],
    ['top', 4, [0, 1, 0], ({ x, z }) => [x, 1 - z]],
    ['bottom', 5, [0, -1, 0], ({ x, z }) => [1 - x, 1 - z]],
  ])('has its %s as face %d, textured as in QuickDraw 3D', (_, index, outward, uvAt) => {
    const red = drawn(new Box().setFaceAttributes(index, RED)).filter(({ colors }) => colors[0][0] === 1);
    expect(red.map(({ face }) => face)).toEqual([index, index]);
    for (const { normals, points, uvs } of red) {
      expect(dot(normals[0], vector(...outward))).toBe(1);
      expect(uvs).toEqual(points.map(uvAt));
    }
  });

  it('has twelve edges, and is one primitive however its faces are coloured', () => {
    expect(edgesOf(new Box()).map((edge) => lengthOf([edge]))).toEqual(new Array(12).fill(1));
    expect(meshOf(new Box({ faceAttributes: [RED, BLUE, HALF, null, RED, BLUE] })).primitives).toHaveLength(1);
  });

  it('splits off a textured face, which keeps its own edges', () => {
    const surfaceShader = shader();
    const { primitives } = meshOf(new Box().setFaceAttributes(2, { surfaceShader }));
    const summary = primitives.map((p) => [p.count, p.attributes?.surfaceShader, p.edges()[0].count]);
    expect(summary).toEqual([
      [10, undefined, 20],
      [2, surfaceShader, 4],
    ]);
  });
});

describe('lines', () => {
  it('take a colour from the vertex, then the segment, then the state', () => {
    const vertices = [{ point: at(0, 0), attributes: RED }, at(1, 0), at(1, 2)];
    const [first, second] = drawn(new PolyLine({ vertices, segmentAttributes: [{ ...BLUE, ...HALF }, null] }));
    expect(first.colors).toEqual([
      [1, 0, 0, 0.5],
      [0, 0, 1, 0.5],
    ]);
    expect(second.colors.map(([red, , , opacity]) => [red, opacity])).toEqual([
      [-1, -1],
      [-1, -1],
    ]);
    expect([second.face, lengthOf([first, second])]).toEqual([1, 3]);
  });

  it('join their two ends', () => {
    expect(drawn(new Line({ vertices: [at(1, 1), at(4, 5)] }))[0].points).toEqual([at(1, 1), at(4, 5)]);
  });
});

describe('polygons', () => {
  it('make normals from the winding, unless the vertices have their own', () => {
    for (const Kind of [Triangle, Polygon]) {
      const corners = [at(0, 0), at(0, 1), at(1, 0)];
      const [plain] = drawn(new Kind({ vertices: corners }));
      expect([plain.normals[0].z, areaVector(plain).z, plain.primitive.normalsFollowWinding]).toEqual([-1, -0.5, true]);
      const [own] = drawn(
        new Kind({ vertices: corners.map((point) => ({ point, attributes: { normal: at(0, 7) } })) }),
      );
      expect([own.normals[0], own.primitive.normalsFollowWinding]).toEqual([at(0, 1), false]);
    }
  });

  it('fill a concave outline in a slanted plane', () => {
    const ell = [
      [0, 0],
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ].map(([x, y]) => vector(0.6 * x, y, 0.8 * x));
    const triangles = drawn(new Polygon({ vertices: ell }));
    expect(areaOf(triangles)).toBeCloseTo(3, 12);
    expect(distance(triangles[0].normals[0], vector(-0.8, 0, 0.6))).toBeLessThan(1e-7);
    expect(triangles.reduce((sum, triangle) => sum + areaVector(triangle).z, 0)).toBeCloseTo(3 * 0.6, 12);
  });

  it('have holes whatever the hint says, and their contours for edges', () => {
    const frame = new GeneralPolygon({ contours: [square(0, 3), square(1, 2)], shapeHint: 'convex' });
    expect([areaOf(drawn(frame)), lengthOf(edgesOf(frame))]).toEqual([8, 16]);
    expect(new Set(drawn(frame).map(({ face }) => face))).toEqual(new Set([0]));
  });

  it('blend attributes where their sides cross', () => {
    const bow = [at(0, 0), at(4, 4), at(4, 0), at(0, 2)].map((point) => ({
      point,
      attributes: { surfaceUV: { u: point.x, v: point.y }, diffuseColor: { r: point.x / 4, g: 0, b: 0 } },
    }));
    const triangles = drawn(new GeneralPolygon({ contours: [bow] }));
    expect(areaOf(triangles)).toBeCloseTo(4 / 3 + 16 / 3, 12);
    for (const { points, uvs, colors } of triangles) {
      points.forEach((point, k) => {
        expect(distance(point, at(...uvs[k]))).toBeLessThan(1e-12);
        expect(colors[k][0]).toBeCloseTo(point.x / 4, 6);
      });
    }
  });
});

describe('TriGrid', () => {
  const vertices = [0, 1].flatMap((y) => [0, 1, 2].map((x) => at(x, y)));

  it('alternates its diagonals, and spreads a texture over the whole', () => {
    const triangles = drawn(new TriGrid({ numRows: 2, numColumns: 3, vertices }));
    const numbers = triangles.map(({ points }) => points.map(({ x, y }) => 3 * y + x));
    expect(numbers).toEqual([
      [0, 1, 3],
      [3, 1, 4],
      [1, 5, 4],
      [1, 2, 5],
    ]);
    for (const { points, uvs } of triangles) expect(uvs).toEqual(points.map(({ x, y }) => [x / 2, y]));
  });

  it('colours one facet', () => {
    const grid = new TriGrid({ numRows: 2, numColumns: 3, vertices }).setFacetAttributes(2, RED);
    expect(drawn(grid).map(({ colors }) => colors[0][0])).toEqual([-1, -1, 1, -1]);
  });
});

describe('Polyhedron', () => {
  const vertices = square(0, 1);

  it('draws each flagged side once', () => {
    expect(
      lengthOf(
        edgesOf(
          new Polyhedron({
            vertices,
            triangles: [
              [0, 1, 2],
              [0, 2, 3],
            ],
          }),
        ),
      ),
    ).toBeCloseTo(4 + Math.SQRT2, 12);
    const triangles = [
      { vertexIndices: [0, 1, 2], edgeFlags: [true, true, false] },
      { vertexIndices: [0, 2, 3], edgeFlags: [false, true, true] },
    ];
    expect(lengthOf(edgesOf(new Polyhedron({ vertices, triangles })))).toBe(4);
  });

  it('draws its list of edges in place of the flags', () => {
    const edges = [{ vertexIndices: [1, 2], triangleIndices: [0, null], attributes: BLUE }];
    const segments = edgesOf(new Polyhedron({ vertices, triangles: [[0, 1, 2]], edges }));
    expect(segments.map(({ points, colors }) => [points, colors[0]])).toEqual([
      [
        [at(1, 0), at(1, 1)],
        [0, 0, 1, -1],
      ],
    ]);
  });
});

describe('TriMesh', () => {
  it('is faceted without normals, and smooth with those that it can make', () => {
    expect(worstAgreement(drawn(new TriMesh(ROOF)))).toBeCloseTo(1, 6);
    const [right] = drawn(new TriMesh({ ...ROOF, vertexAttributes: { normal: TriMesh.smoothNormals(ROOF) } }));
    expect(right.normals[0]).toEqual(vector(0, 0, 1));
    expect(distance(right.normals[1], normalize(vector(1, 0, 1)))).toBeLessThan(1e-7);
  });

  it('draws its own arrays, without a copy, when every vertex has a normal', () => {
    const normal = TriMesh.smoothNormals(ROOF);
    const mesh = new TriMesh({ ...ROOF, points: Float32Array.from(ROOF.points), vertexAttributes: { normal } });
    const [primitive] = meshOf(mesh).primitives;
    expect(primitive.positions).toBe(mesh.shape.points);
    expect(primitive.positions).toBeInstanceOf(Float32Array);
    expect(primitive.indices).toBe(mesh.shape.triangles);
  });

  it('takes a normal from the vertex, then the triangle, then the winding', () => {
    const vertexAttributes = { normal: [0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0] };
    const triangleAttributes = { normal: [3, 0, 0, NaN, NaN, NaN], use: { normal: [1, 0] } };
    const [first, second] = drawn(new TriMesh({ ...ROOF, vertexAttributes, triangleAttributes }));
    expect([first.normals, first.primitive.normalsFollowWinding]).toEqual([[at(1, 0), at(0, 1), at(1, 0)], false]);
    expect([worstAgreement([second]).toFixed(6), second.primitive.normalsFollowWinding]).toEqual(['1.000000', true]);
  });

  it('takes each attribute from the vertex if it is in use there, and else from the triangle', () => {
    const mesh = new TriMesh({
      ...ROOF,
      vertexAttributes: {
        diffuseColor: new Array(12).fill(1),
        specularControl: [0, 0, 0, 9],
        use: { diffuseColor: [0, 1, 0, 0], specularControl: [0, 0, 0, 1] },
      },
      triangleAttributes: { diffuseColor: [1, 0, 0, 0, 1, 0], specularControl: [20, 30], highlightState: [1, 0] },
    });
    const [first, second] = drawn(mesh);
    expect(first.colors).toEqual([
      [1, 0, 0, -1],
      [1, 1, 1, -1],
      [1, 0, 0, -1],
    ]);
    expect(first.primitive.attributes).toEqual({ specularControl: 20, highlightState: true });
    expect([second.face, second.primitive.attributes]).toEqual([1, { specularControl: 9, highlightState: false }]);
  });

  it('prefers surface to shading coordinates, and does not texture a triangle that lacks some', () => {
    const use = { surfaceUV: [1, 0, 0, 0], shadingUV: [1, 1, 1, 0] };
    const vertexAttributes = { surfaceUV: new Array(8).fill(1), shadingUV: new Array(8).fill(2), use };
    expect(drawn(new TriMesh({ ...ROOF, vertexAttributes })).map(({ uvs }) => uvs)).toEqual([
      [
        [1, 1],
        [2, 2],
        [2, 2],
      ],
      undefined,
    ]);
  });

  it('has one primitive for each shader, and a bounded number for specular settings', () => {
    const count = 3000;
    const triangles = Array.from({ length: count }, () => [0, 1, 2]).flat();
    const shaders = [shader(), shader(), null];
    const surfaceShader = Array.from({ length: count }, (_, i) => shaders[i % 3]);
    const textured = meshOf(new TriMesh({ ...ROOF, triangles, triangleAttributes: { surfaceShader } })).primitives;
    expect(textured.map((p) => [p.count, p.attributes?.surfaceShader ?? null])).toEqual(shaders.map((s) => [1000, s]));

    const varied = new TriMesh({
      ...ROOF,
      triangles,
      triangleAttributes: { specularControl: surfaceShader.map((_, i) => i) },
    });
    let primitives;
    expect(warningsOf(() => ({ primitives } = meshOf(varied)))).toMatchObject([{ code: 'value-replaced' }]);
    expect([primitives.length, primitives.reduce((sum, p) => sum + p.count, 0)]).toEqual([1025, count]);
  });

  it('draws its listed edges in their colours, and takes all ones for a missing neighbour', () => {
    const edgeAttributes = { diffuseColor: [0, 1, 0] };
    const mesh = new TriMesh({ ...ROOF, edges: [0, 1], edgeTriangles: Uint32Array.of(0, -1), edgeAttributes });
    expect([...mesh.shape.edgeTriangles]).toEqual([0, -1]);
    expect(edgesOf(mesh).map(({ colors }) => colors[1])).toEqual([[0, 1, 0, -1]]);
    expect(new TriMesh(ROOF).set({ edges: [0, 1] }).numEdges).toBe(1);
  });
});

describe('smooth normals', () => {
  it.each([1e-300, 1e300])('are found for a mesh of size %s', (size) => {
    const points = [0, 0, 0, size, 0, 0, 0, size, 0];
    expect([...TriMesh.smoothNormals({ points, triangles: [0, 1, 2] })]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  });
});

describe('exact bounds after a rotation', () => {
  const diagonal = [at(0, 0), at(1, 1), at(2, 2)];

  it.each([
    ['a polyhedron with no triangles', new Polyhedron({ vertices: diagonal, triangles: [] })],
    ['a triangle with no area', new Triangle({ vertices: diagonal })],
    ['a polygon with no area', new Polygon({ vertices: diagonal })],
    ['a general polygon with no area', new GeneralPolygon({ contours: [diagonal] })],
    ['a grid with no area', new TriGrid({ numRows: 2, numColumns: 2, vertices: [...diagonal, at(1, 1)] })],
    ['a box with no volume', new Box({ majorAxis: at(2, 2), minorAxis: at(0, 0), orientation: at(0, 0) })],
  ])('fit %s', (_, geometry) => {
    const { min, max } = new View().bounds([new RotateTransform({ axis: 'z', radians: Math.PI / 4 }), geometry]);
    expect(distance(min, at(0, 0))).toBeLessThan(1e-12);
    expect(distance(max, at(0, Math.sqrt(8)))).toBeLessThan(1e-12);
  });

  it('include a vertex that lies apart from the triangles', () => {
    const shape = new Polyhedron({ vertices: [at(0, 0), at(1, 0), at(0, 1), at(9, 9)], triangles: [[0, 1, 2]] });
    const { max } = new View().bounds([new RotateTransform({ axis: 'z', radians: Math.PI / 4 }), shape]);
    expect(max.y).toBeCloseTo(9 * Math.SQRT2, 12);
  });
});
