import {
  AmbientLight,
  AttributeSet,
  Box,
  CustomDrawContext,
  DisplayGroup,
  Ellipsoid,
  NURBSurface,
  ScaleTransform,
  SpotLight,
  Surface,
  TranslateTransform,
  Triangle,
  View,
  WindowPointPick,
} from 'qd3d';
import { describe, expect, it } from 'vitest';
import { transformPoint, transformVector } from '../../../src/math/matrix.js';
import { normalize, vector, vectorAt } from '../../../src/math/vector.js';

class Recorder extends CustomDrawContext {
  frames = [];
  /** The meshes that have been drawn and not released. */
  live = new Set();
  released = [];

  draw(frame) {
    this.frames.push(frame);
    for (const { mesh } of frame.instances) this.live.add(mesh);
  }

  release(mesh) {
    this.released.push(mesh);
    this.live.delete(mesh);
  }
}

/** The default camera is at z = 10, and looks down the z axis. */
function open(options = {}) {
  const recorder = new Recorder({ width: 200, height: 100 });
  const view = new View({ drawContext: recorder, ...options });
  return { view, recorder, frameOf: (content) => (view.render(content), recorder.frames.at(-1)) };
}

const closeTo = ({ x, y, z }) => ({ x: expect.closeTo(x, 5), y: expect.closeTo(y, 5), z: expect.closeTo(z, 5) });
const corners = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)];
const triangle = new Triangle({ vertices: corners.map((point) => ({ point })) });

describe('a custom draw context', () => {
  it('gets positions and normals in view space through the matrices, under a mirror too', () => {
    const { instances } = open().frameOf([new ScaleTransform(vector(-2, 1, 1)), triangle]);
    const [{ mesh, localToView, normalToView, isClockwise }] = instances;
    const inView = Array.from(mesh.indices, (i) => transformPoint(vectorAt(mesh.positions, 3 * i), localToView));
    expect(inView).toEqual([vector(-2, 0, -10), vector(0, 1, -10), vector(0, 0, -9)].map(closeTo));
    const normal = normalize(transformVector(vectorAt(mesh.normals, 0), normalToView));
    expect([normal, isClockwise]).toEqual([closeTo(normalize(vector(-1, 2, 2))), true]);
  });

  it('gets a projection that agrees with window picks, after a change of size', () => {
    const { view, recorder, frameOf } = open();
    recorder.width = 300;
    const { pane, viewToFrustum } = frameOf(triangle);
    const { x, y } = transformPoint(vector(0.5, 0.25, -9.75), viewToFrustum);
    const [hit] = view.pick(triangle, new WindowPointPick({ point: { x: 150 * (1 + x), y: 50 * (1 - y) } }));
    expect([pane.max, hit.point]).toEqual([{ x: 300, y: 100 }, closeTo(vector(0.5, 0.25, 0.25))]);
  });

  it('gets one mesh for equal shapes in either mode, each with its colour, and nothing that is out of sight', () => {
    const { view, frameOf } = open();
    const { instances } = frameOf(() => {
      view.submit(new Box({ attributes: { diffuseColor: { r: 1, g: 0.5, b: 0 } } }));
      view.submit(new AttributeSet({ transparencyColor: { r: 0.25, g: 0.25, b: 0.25 } }));
      view.submit(new Box());
      TranslateTransform.submit(vector(100, 0, 0), view);
      Box.submit({}, view);
    });
    expect(instances.map(({ opacity }) => opacity)).toEqual([1, 0.25]);
    expect(instances[0].color).toEqual({ r: 1, g: 0.5, b: 0 });
    expect(instances[0].mesh).toBe(instances[1].mesh);
  });

  it('gets the lights in view space', () => {
    const cone = { hotAngle: 0.25, outerAngle: 0.5, fallOff: 'linear' };
    const spot = new SpotLight({ location: vector(1, 2, 3), direction: vector(0, -2, 0), ...cone });
    const { ambient, lights } = open({ lights: [new AmbientLight({ brightness: 0.5 }), spot] }).frameOf([]);
    expect(ambient).toEqual({ r: 0.5, g: 0.5, b: 0.5 });
    expect(lights).toMatchObject([{ location: closeTo(vector(1, 2, -7)), direction: closeTo(vector(0, -1, 0)), cone }]);
  });

  it('gets a changing surface as triangles, and is told once of each mesh that is finished with', () => {
    const { view, recorder, frameOf } = open();
    const sheet = new NURBSurface(Surface.fromPoints([0, 1, 2].map((y) => [0, 1, 2].map((x) => vector(x, y, 0)))));
    const scene = new DisplayGroup([sheet, new Ellipsoid()]);
    for (let i = 1; i <= 30; i++) {
      sheet.setControlPoint(0, 0, { x: 0, y: 0, z: 1 + i / 10, w: 1 });
      const depths = frameOf(scene).instances.flatMap(({ mesh, localToView }) =>
        Array.from(mesh.indices, (index) => transformPoint(vectorAt(mesh.positions, 3 * index), localToView).z),
      );
      expect(Math.max(...depths)).toBeCloseTo(-9 + i / 10, 5);
    }
    expect(recorder.live.size).toBeLessThan(4);
    view.dispose();
    expect([recorder.live.size, new Set(recorder.released).size]).toEqual([0, recorder.released.length]);
  });

  it('passes on an error from draw, and the view draws the next frame', () => {
    const { view, recorder } = open();
    recorder.frames = null;
    expect(() => view.render(triangle)).toThrow(TypeError);
    recorder.frames = [];
    expect([view.render(triangle), recorder.frames.length]).toEqual(['done', 1]);
  });

  it('refuses a bad size, a subclass without draw, and duplication', () => {
    class Blank extends CustomDrawContext {}
    const drawContext = new Blank({ width: 1, height: 1 });
    expect(() => new Blank({ width: NaN, height: 1 })).toThrow(/width = NaN/);
    expect(() => (drawContext.height = 0)).toThrow(/height = 0/);
    expect(() => new View({ drawContext }).render([])).toThrow('Blank: it must have a draw method');
    expect(() => drawContext.duplicate()).toThrow(/cannot be duplicated/);
  });
});
