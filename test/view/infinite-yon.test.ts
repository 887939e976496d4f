import { Ellipsoid, OrthographicCamera, Triangle, ViewAngleAspectCamera, WindowPointPick, WindowRectPick } from 'qd3d';
import { read3DMF, write3DMF } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { xyz } from '../../examples/gallery/scene.js';
import { openPixmap } from '../render/pictures.js';

const range = { hither: 1, yon: Infinity };
const FAR = 1e7;

describe.each([
  ['perspective', FAR, () => new ViewAngleAspectCamera({ range })],
  ['parallel', 1, () => new OrthographicCamera({ range, left: -1, right: 1, top: 1, bottom: -1 })],
])('a %s camera with an infinite yon', (_, size, createCamera) => {
  const distant = () =>
    new Triangle({ vertices: [xyz(-size, -size, -FAR), xyz(size, -size, -FAR), xyz(0, size, -FAR)] });

  it('draws and picks what is far away', () => {
    const { view, draw } = openPixmap(16, 16, {}, { camera: createCamera() });
    expect(draw(distant()).at(8, 8)[0]).toBeGreaterThan(0);
    const [hit] = view.pick(distant(), new WindowPointPick({ point: { x: 8, y: 8 } }));
    expect(hit.distance).toBeCloseTo(FAR + 10, 3);
    const rect = { min: { x: 6, y: 6 }, max: { x: 10, y: 10 } };
    expect(view.pick([distant(), new Ellipsoid({})], new WindowRectPick({ rect }))).toHaveLength(2);
  });

  it('has finite matrices', () => {
    expect(createCamera().getWorldToFrustum().every(Number.isFinite)).toBe(true);
  });

  it.each(['binary', 'text'])('keeps its range in %s 3DMF', (format) => {
    const camera = createCamera();
    if (camera instanceof ViewAngleAspectCamera) camera.set({ aspectRatioXToY: 1 });
    const { objects, warnings } = read3DMF(write3DMF([camera], { format }));
    expect(warnings).toEqual([]);
    expect(objects[0].object.getData().range).toEqual(range);
  });
});
