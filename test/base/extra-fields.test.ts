import { vec3 } from 'gl-matrix';
import * as qd3d from 'qd3d';
import { closestPoint, Curve, fitCurve, fullCircle, interpolateCurve, Surface, tessellateSurface } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { point } from '../support/shapes.js';
import { warningsOf } from '../support/warnings.js';

const corners = [point(0, 0), point(1, 2), point(3, 0)];
const curve = Curve.fromPoints(corners).toJSON();
const square = Surface.fromPoints([0, 1].map((y) => [0, 1].map((x) => point(x, y))));
const plain = { ...square.toJSON(), trimLoops: undefined };
const loop = fullCircle({ center: point(0.5, 0.5), axis: point(0, 0, 1), radius: 0.25 }).toJSON();
const weighted = corners.map((corner, i) => ({ ...corner, w: 1 + i }));
const red = { r: 1, g: 0, b: 0 };
const range = { hither: 1, yon: 9 };
const pixel = { width: 1, height: 1, image: new Uint8Array(4) };

describe('a field that would have changed the result', () => {
  it.each([
    [() => new Curve({ ...curve, weights: [1, 5, 1] }), /"weights"; a control point carries its own/],
    [
      () =>
        new Surface({
          ...plain,
          weights: [
            [1, 2],
            [1, 1],
          ],
        }),
      /"weights"/,
    ],
    [
      () => new Surface({ ...plain, trimLoops: [{ trimCurves: [{ ...loop, weights: [2] }] }] }),
      /Curves\[0\].*"weights"/,
    ],
    [() => Curve.fromPoints(weighted), /points\[1\] has 2.*options\.weights/],
    [() => Surface.fromPoints([corners, weighted]), /points\[1\]\[1\] has 2/],
    [() => interpolateCurve(weighted), /plain positions/],
    [() => fitCurve(corners.map((corner, weight) => ({ ...corner, weight }))), /plain positions/],
    [() => new Surface({ ...plain, trimLoop: [] }), /trimLoops/],
    [() => new qd3d.NURBSurface({ ...plain, holes: [loop], trimLoops: undefined }), /trimLoops/],
    [() => new qd3d.NURBCurve({ ...curve, attribute: { diffuseColor: red } }), /did you mean attributes/],
    [() => new qd3d.Triangle({ vertices: corners.map((p) => ({ ...p, atributes: {} })) }), /did you mean attributes/],
    [() => new qd3d.Box({ orgin: corners[1] }), /did you mean origin/],
    [() => new qd3d.WindowPointPick({ point: corners[0], maxHit: 1 }), /did you mean maxHits/],
    [
      () => new qd3d.MipmapTexture({ levels: [{ ...pixel, pixeltype: 'RGB32' }] }),
      /levels\[0\].*did you mean pixelType/,
    ],
    [() => tessellateSurface(square, { tolerance: 1, maxEdge: 0.1 }), /"maxEdge"; the only limit is tolerance/],
    [() => new qd3d.AttributeSet({ diffuseColor: { ...red, a: 0.5 } }), /transparencyColor: { r: 0.5/],
    [() => new qd3d.Box({ attributes: { diffuseColor: { ...red, opacity: 0 } } }), /transparencyColor/],
    [() => new qd3d.PixmapDrawContext({ width: 1, height: 1, clearColor: { ...red, alpha: 0 } }), /is named a/],
  ])('is refused, with the field to use: %#', (work, message) => {
    expect(work).toThrow(qd3d.QD3DError);
    expect(work).toThrow(message);
  });

  it('is refused in immediate mode, even after the same colour was accepted without it', () => {
    const bounds = (diffuseColor) =>
      new qd3d.View().bounds((view) => qd3d.Box.submit({ attributes: { diffuseColor } }, view));
    bounds(red);
    expect(() => bounds({ ...red, a: 0.5 })).toThrow(/transparencyColor/);
  });
});

describe('a harmless field', () => {
  it.each([
    [() => new Curve({ ...curve, id: 7 }), 'data has "id"'],
    [() => new Curve({ ...curve, weights: [1, 1, 1] }), 'data has "weights"'],
    [() => new Curve({ ...curve, knot: 1 }), 'data has "knot"'],
    [() => tessellateSurface(square, { tolerance: 1, name: 'lid' }), 'options has "name"'],
    [() => new qd3d.ViewAngleAspectCamera({ range: { ...range, near: 1 } }), 'range has "near"'],
    [() => new qd3d.AmbientLight({ color: { ...red, a: 0.5 } }), 'color has "a"'],
    [() => new qd3d.Line({ vertices: [corners[0], { ...corners[1], color: red }] }), 'vertices[] has "color"'],
  ])('is ignored, with a warning: %#', (work, message) => {
    expect(warningsOf(work)).toEqual([expect.stringContaining(`${message}, which is ignored`)]);
  });

  it("draws no warning in the library's own data, or in an instance of another library's class", () => {
    class Vector3 {
      isVector3 = true;
      constructor(x, y, z) {
        Object.assign(this, { x, y, z });
      }
    }
    const warnings = warningsOf(() => {
      new Curve(new qd3d.NURBCurve({ ...curve, attributes: { diffuseColor: { ...red, a: 1 } } }).getData());
      new qd3d.PolyLine({ vertices: curve.controlPoints });
      new qd3d.Line({ vertices: [new Vector3(0, 0, 0), new Vector3(1, 0, 0)] });
      new qd3d.AmbientLight({ color: { ...red, a: 1 } });
      new qd3d.SubdivisionStyle({ method: 'screen', c1: 20, c2: 0 });
    });
    expect(warnings).toEqual([]);
  });
});

describe('a copy of a curve or a surface', () => {
  const trimmed = new Surface({ ...plain, trimLoops: [{ trimCurves: [loop] }] });

  it('is accepted after a spread or a structured clone, trims and all', () => {
    const warnings = warningsOf(() => {
      expect(new Surface(structuredClone(trimmed)).toJSON()).toEqual(trimmed.toJSON());
      expect(new Curve(structuredClone(new Curve(curve))).toJSON()).toEqual(curve);
      const patch = new qd3d.NURBSurface({ ...trimmed, attributes: { diffuseColor: red } });
      expect(patch.shape.toJSON()).toEqual(trimmed.toJSON());
    });
    expect(warnings).toEqual([]);
  });

  it('takes the control points that are given beside the spread', () => {
    const controlPoints = curve.controlPoints.toReversed();
    expect(new Curve({ ...new Curve(curve), controlPoints }).pointAt(0)).toEqual(corners[2]);
  });

  it('replaces the shape through set, and leaves the attributes', () => {
    const patch = new qd3d.NURBSurface({ ...plain, attributes: { diffuseColor: red } }).set(trimmed);
    expect([patch.shape.toJSON(), patch.attributes.get('diffuseColor')]).toEqual([trimmed.toJSON(), red]);
  });
});

describe("gl-matrix's vectors", () => {
  const arrays = corners.map(({ x, y, z }) => vec3.fromValues(x, y, z));

  it('stand for points', () => {
    expect(Curve.fromPoints(arrays).toJSON()).toEqual(curve);
    expect(interpolateCurve(arrays).toJSON()).toEqual(interpolateCurve(corners).toJSON());
    expect(closestPoint(new Curve(curve), [-1, -2, 0]).point).toEqual(corners[0]);
    expect(new qd3d.TranslateTransform([0, 0, 0]).setData(arrays[1]).getData()).toEqual(corners[1]);
    expect(new qd3d.PolyLine({ vertices: arrays }).getVertexPosition(2)).toEqual(corners[2]);
  });

  it('must have three finite numbers', () => {
    expect(() =>
      Curve.fromPoints([
        [0, 0],
        [1, 1],
      ]),
    ).toThrow('points[0] has 2 numbers; it must have 3');
    expect(() => new qd3d.ScaleTransform([1, NaN, 1])).toThrow('factors[1] = NaN');
    expect(() => new qd3d.ScaleTransform(2)).toThrow('factors is 2; it must be an object, { x, y, z }');
  });
});
