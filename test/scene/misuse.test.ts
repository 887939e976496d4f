import { describe, expect, it } from 'vitest';
import * as qd3d from '../../src/index.js';

const { Mesh, NURBCurve, PixmapDrawContext, QD3DError, View } = qd3d;
const point = (x, y, z = 0) => ({ x, y, z });
const line = { order: 2, controlPoints: [0, 1].map((x) => ({ x, y: 0, z: 0, w: 1 })), knots: [0, 0, 1, 1] };
const corners = [point(0, 0), point(1, 0), point(0, 1)];
const pixmap = (options = {}) => new PixmapDrawContext({ width: 4, height: 4, ...options });
const newView = () => new View({ drawContext: pixmap() });

function expectRefusal(action, cause) {
  expect(action).toThrow(QD3DError);
  expect(action).toThrow(cause);
}

describe('a misspelt field', () => {
  it.each([
    ['intensity', () => new qd3d.AmbientLight({ intensity: 2 })],
    ['position', () => new qd3d.ViewAngleAspectCamera({ position: point(1, 2, 3) })],
    ['near', () => newView().render((view) => qd3d.FogStyle.submit({ near: 2 }, view))],
    ['tolerance', () => new qd3d.WindowPointPick({ point: { x: 1, y: 1 }, tolerance: 2 })],
    ['wrap', () => new qd3d.TextureShader({ texture: null, wrap: 'clamp' })],
    ['canvas', () => new View({ canvas: {} })],
    ['background', () => pixmap({ background: { r: 1, g: 1, b: 1 } })],
    ['exact', () => new qd3d.SphereBounds({ exact: false })],
    ['padding', () => qd3d.frameScene(newView(), [], { padding: 0.1 })],
    ['fps', () => new qd3d.DetailController({ triangleBudget: 10, fps: 60 })],
    ['weights', () => new NURBCurve({ ...line, weights: [1, 2] })],
    ['triangles', () => new Mesh({ vertices: corners, triangles: [[0, 1, 2]] })],
    ['hole', () => new Mesh({ vertices: corners, faces: [{ vertices: [0, 1, 2], hole: [] }] })],
  ])('is refused by name: %s', (field, action) => expectRefusal(action, `"${field}"`));

  it.each([
    ['angle', new qd3d.RotateTransform({ axis: 'x', radians: 1 })],
    ['points', new NURBCurve(line)],
    ['dx', new qd3d.TranslateTransform(point(1, 2))],
  ])('is refused in an edit, which changes nothing: %s', (field, object) => {
    const { editIndex } = object;
    expectRefusal(() => object.set({ [field]: 2 }), `"${field}"`);
    expect(object.editIndex).toBe(editIndex);
  });

  it('does not include the w of a control point that is passed as a vector', () => {
    expect(new qd3d.TranslateTransform(line.controlPoints[1]).getData()).toEqual(point(1, 0));
  });
});

describe('a value of the wrong type', () => {
  const flagged = (use) => ({
    points: [0, 0, 0, 1, 0, 0, 0, 1, 0],
    triangles: [0, 1, 2],
    triangleAttributes: { diffuseColor: [1, 0, 0], use },
  });
  it.each([
    ['c1 = "5"', () => new qd3d.SubdivisionStyle({ method: 'constant', c1: '5' })],
    ['[0] = 1n', () => newView().render((view) => qd3d.MatrixTransform.submit(Array(16).fill(1n), view))],
    ['use.diffuseColor[0] = "no"', () => new qd3d.TriMesh(flagged({ diffuseColor: ['no'] }))],
    ['use is 0', () => new qd3d.TriMesh(flagged(0))],
    ['boundingBox is 0', () => (new qd3d.DisplayGroup().boundingBox = 0)],
    ['pane is false', () => pixmap({ pane: false })],
    ['paneAspect = 0', () => new qd3d.ViewAngleAspectCamera().getViewToFrustum(0)],
    ['view is undefined', () => new qd3d.WindowPointPick({ point: { x: 1, y: 1 } }).getRay()],
    ['box.min is undefined', () => newView().render((view) => view.isBoxVisible({}))],
    ['onIdle is true', () => (newView().onIdle = true)],
    ['detailController is an object', () => (newView().detailController = { triangleBudget: 10 })],
    ['handler is "quiet"', () => qd3d.setWarningHandler('quiet')],
  ])('is refused at once: %s', (cause, action) => expectRefusal(action, cause));
});

describe('a mistake that would otherwise be silent', () => {
  it('cannot reorder a group through its list of objects', () => {
    const members = [new qd3d.Push(), new qd3d.Pop()];
    const group = new qd3d.DisplayGroup(members);
    expect(() => group.objects.reverse()).toThrow();
    expect([...group][0]).toBe(members[0]);
    expect(group.add(new qd3d.Box({})).objects).toHaveLength(3);
  });

  it('cannot insert at a position without saying on which side', () => {
    const group = new qd3d.DisplayGroup([new qd3d.Push()]);
    expectRefusal(() => group.insert(new qd3d.Pop(), group.first), 'before, after');
    expectRefusal(() => group.insert(new qd3d.Pop(), null), 'where is null');
    expect(group.size).toBe(1);
  });

  it("does not read a texture's new image by the rows of the old one", () => {
    const texture = new qd3d.PixmapTexture({ width: 2, height: 2, rowBytes: 12, image: new Uint8Array(24) });
    const rowBytesAfter = (changes) => texture.set({ image: new Uint8Array(64), ...changes }).getData().rowBytes;
    const edits = [{}, { width: 1 }, { width: 5 }, { pixelType: 'RGB24' }, { width: 2, rowBytes: 32 }];
    expect(edits.map(rowBytesAfter)).toEqual([12, 4, 20, 15, 32]);
  });
});

describe('arguments that similar calls accept alike', () => {
  it('gives a view no camera or lights for null, as its setters do', () => {
    const { camera, lights } = new View({ camera: null, lights: null });
    expect([camera, lights]).toEqual([null, null]);
  });

  it('makes a mesh of bare points, as it does a polygon', () => {
    const mesh = new Mesh({ vertices: corners, faces: [{ vertices: [0, 1, 2] }] });
    expect(mesh.faces[0].vertices.map((vertex) => vertex.point)).toEqual(corners);
  });
});
