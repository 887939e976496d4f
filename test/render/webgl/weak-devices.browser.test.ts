import * as qd3d from 'qd3d';
import { expect, it, vi } from 'vitest';
import { bitmap, card, image } from '../../../examples/gallery/models.js';
import { hue, paint, rgb, times, xyz } from '../../../examples/gallery/scene.js';
import { newCanvas, openCanvas, openPixmap } from '../pictures.js';

const SIDE = 65;

/** Returns a canvas whose context reports only what WebGL 1 guarantees, and the most attributes in any of its programs. */
function weakCanvas() {
  const canvas = newCanvas(SIDE, SIDE);
  const gl = canvas.getContext('webgl', { preserveDrawingBuffer: true });
  const limits = { [gl.MAX_FRAGMENT_UNIFORM_VECTORS]: 16, [gl.ALIASED_POINT_SIZE_RANGE]: [1, 1] };
  const { getParameter, getExtension, linkProgram } = WebGLRenderingContext.prototype;
  const attributeCounts = [];
  gl.getParameter = (name) => limits[name] ?? getParameter.call(gl, name);
  gl.getExtension = (name) => (/float|derivatives|anisotropic/i.test(name) ? null : getExtension.call(gl, name));
  gl.linkProgram = (program) => {
    linkProgram.call(gl, program);
    attributeCounts.push(gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES));
  };
  return { canvas, attributeCounts };
}

it('draws every kind of primitive with eight attributes and no optional extension', () => {
  const { canvas, attributeCounts } = weakCanvas();
  const points = [-25.3, -20, 1, 22, -17.6, 1, 0.001, 27, 1];
  const vertexAttributes = { diffuseColor: times(3, (i) => Object.values(hue(i / 3))).flat() };
  const texture = new qd3d.PixmapTexture(image(5, 3, (x, y) => rgb(0.5 + x / 2, 0.5 + y / 2, 1)));
  const scene = [
    new qd3d.InterpolationStyle('flat'),
    new qd3d.TextureShader({ texture }),
    card(31, 31),
    new qd3d.LineWidthStyle(4),
    new qd3d.LineSet({ points, segments: [0, 1], vertexAttributes }),
    new qd3d.PointSet({ points, vertexAttributes }),
    new qd3d.Marker({ position: xyz(-25, 25), bitmap: bitmap(8, 8, (x, y) => x * y > 0) }),
  ];
  const picture = openCanvas(SIDE, SIDE, { canvas }).draw(scene);
  expect(picture.differing(openPixmap(SIDE, SIDE).draw(scene), 4)).toBe(0);
  expect(Math.max(...attributeCounts)).toBe(8);
});

it('lights vertices, and says so, if the fragment shader has too few uniforms for the lights', () => {
  const warned = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const lights = times(5, () => new qd3d.DirectionalLight({ direction: xyz(0, 0, -1), brightness: 0.1 }));
  const { draw } = openCanvas(SIDE, SIDE, { canvas: weakCanvas().canvas }, { lights });
  const [red] = draw([new qd3d.LambertIllumination(), card(40, 40, paint(rgb(0.8)))]).at(32, 32);
  expect(red).toBe(102);
  expect(warned.mock.calls.join()).toContain('2 lights at most');
});
