import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { recordedView, warningsOf } from '../../../support/recorder';
import { point } from '../../../support/shapes';
import { coarse, drawn, rgb, right, segment } from '../../scenes';

const { DisplayGroup, NURBSurface, ScaleTransform, TranslateTransform } = qd3d;

describe('fill styles', () => {
  const square = () => new NURBSurface(qd3d.Surface.fromPoints([0, 1].map((y) => [point(0, y), point(1, y)])));

  it('draws each side of a 2 × 2 grid of cells once, or each vertex', () => {
    const primitiveOf = (fill) => drawn([coarse(), new qd3d.FillStyle(fill), square()])[0].batch.primitive;
    expect(primitiveOf('edges')).toMatchObject({ topology: 'lines', count: 12 + 4 });
    expect(primitiveOf('points')).toMatchObject({ topology: 'points', count: 9 });
    expect(drawn([coarse(), square()], { rendererType: 'wireframe' })[0].batch.primitive.topology).toBe('lines');
  });

  it('leaves out the edges of back faces that are removed', () => {
    const styles = [coarse(), new qd3d.FillStyle('edges'), new qd3d.BackfacingStyle('remove')];
    const turn = new qd3d.RotateTransform({ axis: 'y', radians: Math.PI });
    expect(drawn([...styles, square()])[0].batch.primitive.count).toBe(16);
    expect(drawn([...styles, turn, square()])).toEqual([]);
  });
});

describe('opacity', () => {
  it.each([
    [rgb(1, 0.5, 0), 0.5],
    [rgb(0, 1, 0.5), 0.5],
    [rgb(1, 1, 0.25), 0.75],
  ])('is the mean of the transparency colour %o', (transparencyColor, opacity) => {
    const { view, recorder } = recordedView();
    view.render(segment({ diffuseColor: rgb(1, 1, 1), transparencyColor }));
    expect(recorder.instances.map(({ color }) => color)).toEqual([[1, 1, 1, opacity]]);
    expect(recorder.list.opaque).toEqual([]);
  });
});

describe('culling', () => {
  it('neither tessellates nor draws what is beside, behind or beyond the view', () => {
    const { view } = recordedView();
    const offsets = [point(30, 0), point(0, -30), point(0, 0, 20), point(0, 0, -2000)];
    view.render(offsets.map((offset) => new DisplayGroup([new TranslateTransform(offset), segment()])));
    expect(view.statistics).toMatchObject({ culled: 4, instances: 0, meshesBuilt: 0 });
  });

  it('skips a whole group by a box that follows edits', () => {
    const { view } = recordedView();
    const curve = segment();
    const group = new DisplayGroup([right(30), ...Array(20).fill(curve)]);
    const frame = () => (view.render([new DisplayGroup(), group]), view.statistics);
    frame();
    expect(frame()).toMatchObject({ culled: 1, instances: 0 });
    curve.setControlPoint(0, { x: -30, y: 0, z: 0, w: 1 });
    expect([frame().instances, frame().instances]).toEqual([20, 20]);
  });

  it("trusts a box of the user's, unless culling is off", () => {
    const { view } = recordedView();
    const group = new DisplayGroup([segment()]);
    group.boundingBox = { min: point(50, 0), max: point(51, 1) };
    view.render(group);
    expect(view.statistics.instances).toBe(0);
    view.cullsGroups = false;
    view.render(group);
    expect(view.statistics.instances).toBe(1);
  });

  it.each([
    ['on its own', (line) => line],
    ['in a group with a box', (line, box) => Object.assign(new DisplayGroup([line]), { boundingBox: box })],
  ])('draws the part of a wide line that extends into the pane, %s', (_, wrap) => {
    // One unit is one pixel. The line runs 6 pixels left of the pane and is 20 wide, so it covers 4 columns.
    const camera = new qd3d.OrthographicCamera({ left: 0, right: 16, bottom: 0, top: 16 });
    const drawContext = new qd3d.PixmapDrawContext({ width: 16, height: 16, clearColor: rgb(0, 0, 0) });
    const [min, max] = [point(-6, -20), point(-6, 40)];
    const line = new qd3d.Line({ vertices: [min, max], attributes: { diffuseColor: rgb(1, 0, 0) } });
    new qd3d.View({ camera, drawContext }).render([new qd3d.LineWidthStyle(20), wrap(line, { min, max })]);
    const reds = Array.from({ length: 16 }, (_, x) => drawContext.pixmap.image[4 * (8 * 16 + x)]);
    expect(reds).toEqual([...Array(4).fill(255), ...Array(12).fill(0)]);
  });
});

describe('lights', () => {
  it('follow an edit to one of them, or to their list, while the camera is still', () => {
    const light = new qd3d.PointLight({ location: point(1, 2, 3) });
    const { view, recorder } = recordedView({ lights: [light] });
    const locations = () => (view.render([]), recorder.list.lights.map(({ location }) => location));
    expect(locations()).toEqual([point(1, 2, -7)]);
    light.set({ location: point(4, 2, 3) });
    expect(locations()).toEqual([point(4, 2, -7)]);
    view.lights.add(new qd3d.PointLight({ location: point(5, 5, 5) }));
    expect(locations()).toEqual([point(4, 2, -7), point(5, 5, -5)]);
  });

  it('sums the ambient ones, leaves out those that are off, and puts the rest in view space', () => {
    const { view, recorder } = recordedView({
      lights: [
        new qd3d.AmbientLight({ brightness: 0.25 }),
        new qd3d.AmbientLight({ color: rgb(0.5, 0, 0) }),
        new qd3d.DirectionalLight({ direction: point(1, 0, 0), isOn: false }),
        new qd3d.PointLight({ location: point(1, 2, 3), attenuation: 'inverseDistanceSquared' }),
      ],
    });
    view.render([]);
    expect(recorder.list.ambient).toEqual(rgb(0.75, 0.25, 0.25));
    expect(recorder.list.lights).toMatchObject([{ location: point(1, 2, -7), attenuation: 2, cone: null }]);
  });

  it('warns of more than it can use', () => {
    const { view, recorder } = recordedView({ lights: Array(17).fill(new qd3d.PointLight({ location: point(0, 0) })) });
    expect(warningsOf(() => view.render([]))).toMatchObject([{ code: 'too-many-lights' }]);
    expect(recorder.list.lights).toHaveLength(16);
  });
});

it('warns of a shape that is too large for single precision', () => {
  const scaled = (by) => warningsOf(() => drawn([new ScaleTransform(point(by, by, 1)), new qd3d.Box()]));
  expect(scaled(1e20)).toEqual([]);
  expect(scaled(1e40)).toMatchObject([{ message: expect.stringContaining('units across') }]);
});
