import * as qd from 'qd3d';
import { read3DMF, ViewHints, write3DMF } from 'qd3d/io';
import { fullCircle } from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { warningsOf } from '../../../support/warnings.js';
import { written } from '../fixtures/index.js';
import { rgb, xyz } from '../scenes.js';

const QUESA = { format: 'text', dialect: 'quesa' };
const textOf = (objects, options = QUESA) => new TextDecoder().decode(write3DMF(objects, options)).replace(/\s+/g, ' ');

function pictureOf(objects) {
  const drawContext = new qd.PixmapDrawContext({ width: 48, height: 48 });
  const camera = new qd.ViewAngleAspectCamera().lookAt(xyz(2, 2, 5));
  new qd.View({ drawContext, camera }).render(objects);
  return drawContext.toRGBA();
}

describe("Quesa's dialect", () => {
  const location = xyz(1, 2, 3);
  const spot = { location, direction: xyz(0, 0, 1), hotAngle: 0.25, outerAngle: 0.5, fallOff: 'cosine' };

  it.each([
    [
      new qd.PointLight({ location, attenuation: 'inverseDistance' }),
      'PointLight ( 1.0 2.0 3.0 1 0 ) LightData ( 1 1.0',
    ],
    [new qd.SpotLight({ ...spot, castsShadows: true }), 'SpotLight ( 1.0 2.0 3.0 0.0 0.0 1.0 1 0 0.25 0.5 3 )'],
    [new qd.ReceiveShadowsStyle(true), 'ReceiveShadowsStyle ( 1 )'],
    [new qd.PickPartsStyle({ face: true, vertex: true }), 'PickPartsStyle ( 5 )'],
    [new qd.RotateAboutPointTransform({ axis: 'z', radians: 0.5, about: location }), 'RotateAboutPoint ( 2 0.5'],
    [new qd.RotateTransform({ axis: 'z', radians: 0.5 }), 'Rotate ( Z 0.5 )'],
    [new qd.ViewAngleAspectCamera({ fov: 0.5, aspectRatioXToY: 1.5 }), 'ViewAngleCamera ( 0.5 1.5 )'],
    [new ViewHints({ clearColor: { a: 1, ...rgb(1, 0, 0) } }), 'ViewHint ( ) ImageClearColor ( 1.0 1.0 0.0 0.0 )'],
  ])('spells what Quesa would misread in its form: %#', (object, expected) => {
    expect(textOf([object])).toContain(expected);
  });

  it("is not needed for Quesa's own classes, and leaves Apple's as they were", () => {
    const text = textOf([new qd.AntiAliasStyle({}), new qd.FogStyle({}), new qd.ReceiveShadowsStyle(true)], {
      format: 'text',
    });
    expect(text).toMatch(/AntiAliasStyle \( 1 .*FogStyle \( 1 .*ReceiveShadowsStyle \( True \)/);
  });

  it.each(['text', 'binary'])('is read back without a warning, in %s', (format) => {
    for (const [name, , make] of written) {
      warningsOf(() => {
        const bytes = write3DMF([make()].flat(), { format, dialect: 'quesa' });
        const damage = read3DMF(bytes).warnings.filter(({ code }) => code === 'damaged');
        expect(damage, name).toEqual([]);
      });
    }
  });

  const red = { diffuseColor: rgb(1, 0, 0) };
  const corners = [xyz(0, 0, 0), xyz(1, 0, 0), xyz(0, 1, 0), { point: xyz(0, 0, 1), attributes: red }];
  const pyramid = new qd.Polyhedron({
    vertices: corners,
    triangles: [[1, 2, 3], { vertexIndices: [0, 1, 2], attributes: red }],
  });
  const left = new qd.TranslateTransform(xyz(-1, 0, 0));
  const pushed = [
    new qd.Push(),
    left,
    new qd.Push(),
    new qd.AttributeSet(red),
    new qd.Pop(),
    pyramid,
    new qd.Pop(),
    pyramid,
  ];

  it.each([[pushed], [[new qd.DisplayGroup(pushed)]]])(
    'replaces a polyhedron, pushes and pops with the same picture',
    (objects) => {
      expect(textOf(objects)).not.toMatch(/Polyhedron|Push|Pop/);
      expect(pictureOf(read3DMF(write3DMF(objects, QUESA)).objects)).toEqual(pictureOf(objects));
    },
  );

  it('writes a trimmed patch as its mesh, with its name and colour, and says so', () => {
    const square = qd.Surface.fromPoints([-2, 2].map((y) => [-2, 2].map((x) => xyz(x, y, 0))));
    const circle = fullCircle({ center: xyz(0.5, 0.5, 0), axis: xyz(0, 0, 1), radius: 0.25 });
    const disk = new qd.NURBSurface({ ...square, trimLoops: [{ trimCurves: [circle] }], attributes: red });
    disk.name = 'lid';
    let text;
    expect(warningsOf(() => (text = write3DMF(disk, QUESA)))).toEqual([expect.stringContaining('written as meshes')]);
    const [group] = read3DMF(text).objects;
    const [attributes, mesh] = group;
    expect([group.name, attributes.getData(), mesh instanceof qd.TriMesh]).toEqual(['lid', red, true]);
    expect(new qd.View().bounds(group).max.x).toBeCloseTo(1, 2);
  });
});
