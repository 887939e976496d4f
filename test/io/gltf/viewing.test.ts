import { vec3 } from 'gl-matrix';
import * as qd from 'qd3d';
import { read3DMF, write3DMF, writeGLB, writeGLTF } from 'qd3d/io';
import validator from 'gltf-validator';
import { describe, expect, it } from 'vitest';
import { point } from '../../support/shapes.js';

async function jsonOf(objects) {
  const { issues } = await validator.validateBytes(await writeGLB(objects));
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  return JSON.parse(new TextDecoder().decode(await writeGLTF(objects)));
}

const near = (values) => values.map((value) => expect.closeTo(value, 5));
const forwardOf = ({ rotation }) => Array.from(vec3.transformQuat([0, 0, 0], [0, 0, -1], rotation));
const ball = new qd.Ellipsoid({ attributes: { specularColor: { r: 1, g: 0.5, b: 0 } } });

describe('a glTF export', () => {
  it("keeps a perspective camera's placement, and its angle across the shorter side", async () => {
    const camera = new qd.ViewAngleAspectCamera({
      fov: Math.PI / 2,
      aspectRatioXToY: 0.5,
      range: { hither: 1, yon: 9 },
    });
    const { cameras, nodes } = await jsonOf([camera.lookAt(point(3, 4, 0)), ball]);
    const node = nodes.find((each) => each.camera === 0);
    expect(cameras[0].perspective).toEqual({
      yfov: expect.closeTo(2 * Math.atan(2)),
      aspectRatio: expect.closeTo(0.5),
      znear: 1,
      zfar: 9,
    });
    expect([node.translation, forwardOf(node)]).toEqual([[3, 4, 0], near([-0.6, -0.8, 0])]);
  });

  it('moves an orthographic camera to the middle of its image, and behind hither', async () => {
    const camera = new qd.OrthographicCamera({ left: 0, right: 4, bottom: -1, top: 1, range: { hither: -2, yon: 20 } });
    const { cameras, nodes } = await jsonOf([ball, camera]);
    expect(cameras[0].orthographic).toEqual({ xmag: 2, ymag: 1, znear: 0, zfar: 22 });
    expect(nodes.at(-1).translation).toEqual(near([2, 0, 12]));
  });

  it('keeps the lights of a file, each as bright as before at the middle of the scene', async () => {
    const lights = [
      new qd.DirectionalLight({ direction: point(0, -2, 0), brightness: 0.5 }),
      new qd.PointLight({ location: point(0, 3, 0) }),
      new qd.SpotLight({
        location: point(4, 0, 0),
        direction: point(-1, 0, 0),
        hotAngle: 0.25,
        outerAngle: 0.5,
        attenuation: 'inverseDistanceSquared',
      }),
    ];
    const { extensions, nodes } = await jsonOf(read3DMF(write3DMF([new qd.LightGroup(lights), ball])).objects);
    const written = extensions.KHR_lights_punctual.lights;
    expect(written.map(({ type }) => type)).toEqual(['directional', 'point', 'spot']);
    expect(written.map(({ intensity }) => intensity / Math.PI)).toEqual(near([0.5, 9, 1]));
    expect(written[2].spot).toEqual({ innerConeAngle: 0.25, outerConeAngle: 0.5 });
    expect([forwardOf(nodes[1]), nodes[2].translation, forwardOf(nodes[3])]).toEqual([
      near([0, -1, 0]),
      [0, 3, 0],
      near([-1, 0, 0]),
    ]);
  });

  it('keeps a specular colour, in linear light', async () => {
    const { materials } = await jsonOf(ball);
    expect(materials[0].extensions.KHR_materials_specular.specularColorFactor).toEqual(near([1, 0.214041, 0]));
  });
});
