/** Each scene of `programs/scenes.c` is drawn again here from TypeScript, and the pixels must be the same. */
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { colored, groupOf, ok, own, rgb, useSession, vertex, xyz } from '../q3/support.js';
import { useProgram } from './support.js';

const run = useProgram('scenes.c');
useSession();

const SIDE = 48;

const xyzw = ([x, y, z, w]) => ({ x, y, z, w });
const vertices = (...points) => points.map((point) => vertex(...point));
const square = () => vertices([-1.5, -1.5, 0], [1.5, -1.5, 1], [-1.5, 1.5, 0.5], [1.5, 1.5, 0]);
const curve = {
  order: 4,
  numPoints: 4,
  controlPoints: [
    [-1.5, -1, 0, 1],
    [-1, 3, 0, 2],
    [0.5, -1.5, 0, 1],
    [1.5, 1, 0, 1],
  ].map(xyzw),
  knots: [0, 0, 0, 0, 1, 1, 1, 1],
};

function draw(submit) {
  const image = new Uint8Array(4 * SIDE * SIDE);
  const context = q3.Q3PixmapDrawContext_New({
    drawContextData: { clearImageMethod: q3.kQ3ClearMethodWithColor, clearImageColor: { a: 1, r: 0, g: 0, b: 0 } },
    pixmap: { image, width: SIDE, height: SIDE, rowBytes: 4 * SIDE, pixelType: q3.kQ3PixelTypeRGB32 },
  });
  const cameraData = {
    placement: { cameraLocation: xyz(0, 0, 8), pointOfInterest: xyz(0, 0, 0), upVector: xyz(0, 1, 0) },
    range: { hither: 1, yon: 16 },
    viewPort: { origin: { x: -1, y: 1 }, width: 2, height: 2 },
  };
  const lightData = { isOn: 1, brightness: 1, color: rgb(1, 1, 1) };
  const [view, lights] = [q3.Q3View_New(), q3.Q3LightGroup_New()].map(own);
  q3.Q3Group_AddObject(
    lights,
    own(q3.Q3DirectionalLight_New({ lightData, castsShadows: 0, direction: xyz(0.25, -0.5, -1) })),
  );
  ok(q3.Q3View_SetLightGroup(view, lights));
  ok(q3.Q3View_SetDrawContext(view, own(context)));
  ok(
    q3.Q3View_SetCamera(view, own(q3.Q3OrthographicCamera_New({ cameraData, left: -2, top: 2, right: 2, bottom: -2 }))),
  );
  ok(q3.Q3View_SetRendererByType(view, q3.kQ3RendererTypeInteractive));
  ok(q3.Q3View_StartRendering(view));
  do submit(view);
  while (q3.Q3View_EndRendering(view) === q3.kQ3ViewStatusRetraverse);
  return context.toRGBA();
}

/** Submits objects under Phong illumination. */
const lit = (make) => (view) =>
  ok(q3.Q3Object_Submit(groupOf(own(q3.Q3PhongIllumination_New()), ...[make()].flat().map(own)), view));

const TWINS = {
  retainedCurve: (view) => ok(q3.Q3Geometry_Submit(own(q3.Q3NURBCurve_New(curve)), view)),
  immediateCurve(view) {
    ok(q3.Q3SubdivisionStyle_Submit({ method: q3.kQ3SubdivisionMethodConstant, c1: 5, c2: 5 }, view));
    ok(q3.Q3NURBCurve_Submit(curve, view));
  },
  trimmedPatch: lit(() => {
    const corners = [
      [0.125, 0.125],
      [0.875, 0.25],
      [0.5, 0.875],
      [0.125, 0.125],
    ].map(([x, y]) => ({ x, y, w: 1 }));
    const net = [
      [-1.5, -1.5, 0, 1],
      [0, -3, 4, 2],
      [1.5, -1.5, 0, 1],
      [-1.5, 1.5, 0, 1],
      [0, 1, 1, 1],
      [1.5, 1.5, 0, 1],
    ];
    const outline = { order: 2, numPoints: 4, controlPoints: corners, knots: [0, 0, 1, 2, 3, 3] };
    return q3.Q3NURBPatch_New({
      ...{ uOrder: 3, vOrder: 2, numRows: 2, numColumns: 3, uKnots: [0, 0, 0, 1, 1, 1], vKnots: [0, 0, 1, 1] },
      controlPoints: net.map(xyzw),
      numTrimLoops: 1,
      trimLoops: [{ numTrimCurves: 1, trimCurves: [outline] }],
    });
  }),
  box: lit(() => {
    const [red, green] = [rgb(1, 0, 0), rgb(0, 1, 0)].map(colored);
    const axes = { orientation: xyz(0.5, 2, 0.5), majorAxis: xyz(-0.5, 0.5, 1), minorAxis: xyz(2, 0, 0.5) };
    return q3.Q3Box_New({ origin: xyz(-1, -1.5, 0), ...axes, faceAttributeSet: [red, null, green, green, null, red] });
  }),
  torus: lit(() => {
    const axes = { orientation: xyz(0, 0, 0.5), majorRadius: xyz(1.25, 0, 0), minorRadius: xyz(0, 1, 0) };
    return q3.Q3Torus_New({ origin: xyz(0, 0, 0), ...axes, ratio: 1, uMin: 0, uMax: 0.75, vMin: 0, vMax: 1, caps: 0 });
  }),
  triMesh: lit(() => {
    const colors = [rgb(1, 0, 0), rgb(0, 1, 0), rgb(0, 0, 1), rgb(1, 1, 0)];
    return q3.Q3TriMesh_New({
      numTriangles: 2,
      triangles: [{ pointIndices: [0, 1, 2] }, { pointIndices: [0, 2, 3] }],
      numTriangleAttributeTypes: 1,
      triangleAttributeTypes: [{ attributeType: q3.kQ3AttributeTypeNormal, data: [xyz(0, 0, 1), xyz(0, 1, 0)] }],
      numPoints: 4,
      points: [xyz(-1.5, -1.5, 0), xyz(1.5, -1.5, 1), xyz(1.5, 1.5, 0), xyz(-1.5, 1, 1)],
      numVertexAttributeTypes: 1,
      vertexAttributeTypes: [
        { attributeType: q3.kQ3AttributeTypeDiffuseColor, data: colors, attributeUseArray: [1, 1, 0, 1] },
      ],
    });
  }),
  triGrid: lit(() =>
    q3.Q3TriGrid_New({
      numRows: 2,
      numColumns: 2,
      vertices: square(),
      facetAttributeSet: [colored(rgb(1, 0, 0)), null],
    }),
  ),
  polyLine: lit(() =>
    q3.Q3PolyLine_New({ numVertices: 4, vertices: square(), segmentAttributeSet: [null, colored(rgb(0, 1, 0)), null] }),
  ),
  polyhedron: lit(() => {
    const triangles = [
      { vertexIndices: [0, 1, 2], edgeFlag: q3.kQ3PolyhedronEdgeAll },
      { vertexIndices: [2, 1, 3], edgeFlag: q3.kQ3PolyhedronEdge01 },
    ];
    return q3.Q3Polyhedron_New({ numVertices: 4, vertices: square(), numEdges: 0, numTriangles: 2, triangles });
  }),
  generalPolygon: lit(() => {
    const outlines = [vertices([-2, -2, 0], [2, -2, 0], [0, 2, 0]), vertices([-0.5, -1, 0], [0.5, -1, 0], [0, 0, 0])];
    const contours = outlines.map((list) => ({ numVertices: 3, vertices: list }));
    return q3.Q3GeneralPolygon_New({ numContours: 2, contours, shapeHint: 0 });
  }),
  marker: lit(() => {
    const bitmap = { image: Uint8Array.of(0xff, 0xf0, 0x81, 0x80, 0xaa, 0xa0), width: 12, height: 3, rowBytes: 2 };
    return q3.Q3Marker_New({ location: xyz(0, 0, 0), xOffset: -6, yOffset: -2, bitmap });
  }),
  mesh: lit(() => {
    const mesh = q3.Q3Mesh_New();
    const [a, b, c, d] = square().map((corner) => q3.Q3Mesh_VertexNew(mesh, corner));
    q3.Q3Mesh_FaceNew(mesh, 3, [c, b, d], null);
    q3.Q3Mesh_FaceNew(mesh, 3, [a, b, c], null);
    for (const corner of [a, b, c]) ok(q3.Q3Mesh_SetVertexAttributeSet(mesh, corner, colored(rgb(0, 0, 1))));
    return mesh;
  }),
  texture: lit(() => {
    const image = own(
      q3.Q3MemoryStorage_New(Uint8Array.of(0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 255, 255, 255, 255), 16),
    );
    const mipmaps = [{ width: 2, height: 2, rowBytes: 8, offset: 0 }];
    const texture = own(q3.Q3MipmapTexture_New({ image, useMipmapping: 0, pixelType: 0, byteOrder: 0, mipmaps }));
    const set = own(q3.Q3AttributeSet_New());
    ok(q3.Q3AttributeSet_Add(set, q3.kQ3AttributeTypeSurfaceShader, own(q3.Q3TextureShader_New(texture))));
    const axes = { orientation: xyz(0, 1.5, 0), majorRadius: xyz(0, 0, 1.5), minorRadius: xyz(1.5, 0, 0) };
    return q3.Q3Ellipsoid_New({
      origin: xyz(0, 0, 0),
      ...axes,
      uMin: 0,
      uMax: 1,
      vMin: 0,
      vMax: 1,
      caps: 0,
      ellipsoidAttributeSet: set,
    });
  }),
  metafile: lit(() => [
    q3.Q3MatrixTransform_New({
      value: [
        [0.5, 0.25, 0, 0],
        [0, 1, 0.5, 0],
        [0.25, 0, 1, 0],
        [0, 0, 0, 1],
      ],
    }),
    q3.Q3Box_New({
      origin: xyz(-1, -1, -1),
      orientation: xyz(0, 2, 0),
      majorAxis: xyz(0, 0, 2),
      minorAxis: xyz(2, 0, 0),
    }),
  ]),
};

describe('a C program and its TypeScript twin', () => {
  it.each(Object.keys(TWINS))('draw the same %s', async (name) => {
    const { image } = await run.passes(name);
    const expected = draw(TWINS[name]);
    expect(expected.filter((value, i) => i % 4 < 3 && value > 0).length).toBeGreaterThan(40);
    expect(image.data.filter((value, i) => value !== expected[i])).toHaveLength(0);
  });
});
