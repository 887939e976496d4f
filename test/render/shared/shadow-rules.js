/** Both renderers must put shadows where rays traced through the exact geometry put them. */
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { card } from '../../../examples/gallery/models.js';
import { at, ball, block, paint, rgb, times, turn, xyz } from '../../../examples/gallery/scene.js';
import { add, addScaled, cross, dot, length, normalize, scale, subtract } from '../../../src/math/vector.ts';
import { sphereData } from '../../support/shapes.js';

const { AmbientLight, DirectionalLight, DisplayGroup, Ellipsoid, PointLight, ScaleTransform, SpotLight } = qd3d;

const SIDE = 112;
const FOV = 0.8;
const EYE = xyz(0, 5, 6);
const AMBIENT = 51;
/** A ray is in doubt if it passes a sphere's outline within the width of this many pixels. */
const PENUMBRA_PIXELS = 3.5;
const WHITE = { ...paint(rgb(1)), specularColor: rgb(0) };

const sun = (direction = xyz(0.8, -1, 0.1)) => new DirectionalLight({ direction, brightness: 0.7, castsShadows: true });
const bulb = (location) => new PointLight({ location, brightness: 0.7, castsShadows: true });
const spot = (location, outerAngle) =>
  new SpotLight({ location, direction: scale(location, -1), hotAngle: outerAngle, outerAngle, castsShadows: true });

const ground = (side = 1000) => new DisplayGroup([turn('x', -Math.PI / 2), card(side, side, WHITE)]);
const sphere = ({ center, radius }) => at(center, new Ellipsoid({ ...ball(radius), attributes: WHITE }));
const RESTING = { center: xyz(-0.5, 1, 0), radius: 1 };

/** Returns the distance along a unit ray at which it enters a sphere, or infinity. */
function entry({ center, radius }, origin, direction) {
  const toCenter = subtract(center, origin);
  const along = dot(toCenter, direction);
  const distance = along - Math.sqrt(radius ** 2 - dot(toCenter, toCenter) + along ** 2);
  return distance > 1e-9 ? distance : Infinity;
}

/** Tells what a pixel of spheres over the ground shows: `lit`, `shadow`, or `null` where the light grazes a sphere. */
function trace(spheres, { location, direction }, eye, x, y) {
  const forward = normalize(scale(eye, -1));
  const right = normalize(cross(forward, xyz(0, 1)));
  const [across, up] = [x + 0.5 - SIDE / 2, SIDE / 2 - y - 0.5].map(
    (offset) => (2 * offset * Math.tan(FOV / 2)) / SIDE,
  );
  const ray = normalize(addScaled(addScaled(forward, right, across), cross(right, forward), up));
  const hit = spheres.find((each) => entry(each, eye, ray) < Infinity);
  if (!hit && ray.y >= 0) return null;
  const point = addScaled(eye, ray, hit ? entry(hit, eye, ray) : -eye.y / ray.y);
  const toLight = location ? subtract(location, point) : scale(direction, -1e9);
  if (dot(hit ? normalize(subtract(point, hit.center)) : xyz(0, 1), normalize(toLight)) < 0.2) return null;
  const penumbra = (PENUMBRA_PIXELS * 2 * Math.tan(FOV / 2) * length(subtract(point, eye))) / SIDE;
  const isBlocked = (growth) =>
    spheres.some(
      (each) =>
        each !== hit && entry({ ...each, radius: each.radius + growth }, point, normalize(toLight)) < length(toLight),
    );
  const isTouching = spheres.some(
    (each) => each !== hit && length(subtract(point, each.center)) < each.radius + penumbra,
  );
  if (isBlocked(-penumbra)) return 'shadow';
  return isBlocked(penumbra) || isTouching ? null : 'lit';
}

export function describeShadows(open) {
  /** Returns a function that draws with shadows, and one that draws without. */
  function stage(light, { eye = EYE, unit = 1, offset = xyz(0, 0) } = {}) {
    const camera = new qd3d.ViewAngleAspectCamera({ fov: FOV, range: { hither: 0.01 * unit, yon: 1e4 * unit } });
    const lights = [new AmbientLight({ brightness: AMBIENT / 255 }), ...[light].flat()];
    const { view, draw } = open(
      SIDE,
      SIDE,
      {},
      { camera: camera.lookAt(addScaled(offset, eye, unit), offset), lights },
    );
    const drawer = (shadows) => (content) => {
      view.shadows = shadows;
      return draw(content);
    };
    return { view, shadowed: drawer(true), plain: drawer(false) };
  }

  /** Away from the exact outline, a lit pixel must be as it is without shadows, and any other must be ambient. */
  function expectTraced(shadowed, plain, spheres, light, eye = EYE) {
    const kinds = times(SIDE * SIDE, (i) => trace(spheres, light.data, eye, i % SIDE, Math.floor(i / SIDE)));
    const offsets = [-1, 1, -SIDE, SIDE];
    const counts = { lit: 0, shadow: 0 };
    const wrong = [];
    kinds.forEach((kind, i) => {
      if (!kind || !offsets.every((offset) => kinds[i + offset] === kind)) return;
      counts[kind]++;
      const error = shadowed.bytes[4 * i] - (kind === 'lit' ? plain.bytes[4 * i] : AMBIENT);
      if (Math.abs(error) > 3) wrong.push(`${kind} at ${i % SIDE}, ${Math.floor(i / SIDE)} by ${error}`);
    });
    expect(counts.shadow).toBeGreaterThan(25);
    expect(counts.lit).toBeGreaterThan(2000);
    expect(wrong).toEqual([]);
  }

  const darkened = (shadowed, plain) => shadowed.differing(plain, 20);

  describe('shadows', () => {
    it.each([
      ['a directional light', sun()],
      ['a low sun', sun(xyz(1, -0.25, 0.1))],
      ['a spot light', spot(xyz(-4, 6, -1), 0.6)],
      ['a wide spot light', spot(xyz(-3, 4, -1), 1.4)],
      ['a point light', bulb(xyz(-3, 4, -1))],
      ['a distant point light', bulb(xyz(-300, 400, -100))],
    ])('have the outline of a sphere on a plane, and no acne, under %s', (_, light) => {
      const { shadowed, plain } = stage(light);
      const scene = [ground(), sphere(RESTING)];
      expectTraced(shadowed(scene), plain(scene), [RESTING], light);
    });

    it('fall all round a point light, from the instances of one shape', () => {
      const light = bulb(xyz(0, 1.8, 0));
      const spheres = times(5, (i) => ({
        center: xyz(1.5 * Math.cos(1.25 * i), 0.5, 1.5 * Math.sin(1.25 * i)),
        radius: 0.5,
      }));
      const shape = new Ellipsoid({ ...ball(0.5), attributes: WHITE });
      const scene = [ground(), ...spheres.map(({ center }) => at(center, shape))];
      const { shadowed, plain } = stage(light);
      expectTraced(shadowed(scene), plain(scene), spheres, light);
    });

    it.each([
      [1e-4, xyz(0, 0)],
      [1e5, xyz(0, 0)],
      [1, xyz(3e7, 1e7, -2e7)],
    ])('need no tuning in units of %d at %j', (unit, offset) => {
      const { shadowed, plain } = stage(sun(), { unit, offset });
      const scene = [at(offset, new ScaleTransform(xyz(unit, unit, unit)), ground(), sphere(RESTING))];
      expectTraced(shadowed(scene), plain(scene), [RESTING], sun());
    });

    it.each([
      ['above', xyz(0, 40, 0), sun(xyz(0, -1, 0))],
      ['behind', xyz(0, 10, 20), sun(xyz(0, -1, -2))],
      ['beside', xyz(-8, 4, 0), bulb(xyz(-16, 8, 0))],
    ])('come from a caster that is out of sight %s the camera', (_, center, light) => {
      const caster = { center, radius: 1 };
      const scene = new DisplayGroup([ground(), sphere(caster), sphere({ center: xyz(0, 1, -3e4), radius: 1 })]);
      const { view, shadowed, plain } = stage(light);
      for (let frame = 0; frame < 3; frame++) plain(scene);
      expectTraced(shadowed(scene), plain(scene), [caster], light);
      shadowed(scene);
      expect(view.statistics.culled).toBe(1);
      expect(view.statistics.triangles).toBeLessThan(5000);
    });

    it.each([
      ['a directional light', sun(xyz(0, -1, 0)), 1],
      // The rays that touch the sphere are asin(1 / 5) from the vertical.
      ['a point light', bulb(xyz(0, 10, 0)), 10 / Math.sqrt(24)],
    ])('keep the outline of a caster that is out of sight at a zoom of 1,000, under %s', (_, light, radius) => {
      const outward = xyz(Math.cos(0.37), 0, Math.sin(0.37));
      const eye = addScaled(xyz(0, 4), outward, 3);
      const { view, shadowed } = stage(light, { eye, unit: 1e-3, offset: scale(outward, radius) });
      view.camera.set({ range: { hither: 1e-4, yon: 100 } });
      // WebGL snaps the corners of the ground to the pixel grid, so distant ones would displace what is near the eye.
      const picture = shadowed([at(scale(outward, radius), ground(0.05)), sphere({ center: xyz(0, 5, 0), radius: 1 })]);
      const litRows = times(SIDE, (y) => picture.at(SIDE / 2, y)[0]).filter((level) => level > AMBIENT + 88).length;
      expect(Math.abs(litRows - SIDE / 2)).toBeLessThanOrEqual(1);
      expect(view.statistics.triangles).toBeLessThan(40_000);
    });

    it('follow a light that moves in a still scene', () => {
      const caster = { center: xyz(0, 40, 0), radius: 1 };
      const scene = new DisplayGroup([ground(), sphere(caster)]);
      const light = sun(xyz(1, -1, 1));
      const { shadowed, plain } = stage(light);
      for (let frame = 0; frame < 3; frame++) shadowed(scene);
      light.set({ direction: xyz(0, -1, 0) });
      expectTraced(shadowed(scene), plain(scene), [caster], light);
    });

    it.each([
      ['in sight', RESTING.center],
      ['out of sight', xyz(-16, 20, -2)],
    ])('are cast and received by a streamed shape %s', (_, center) => {
      const { view, shadowed, plain } = stage(sun());
      const floor = ground();
      const scene = (dx) => () => {
        view.submit(floor);
        const data = sphereData();
        const controlPoints = data.controlPoints.map((p) => ({ ...p, ...addScaled(p, add(center, xyz(dx, 0)), p.w) }));
        qd3d.NURBSurface.submit({ ...data, controlPoints, attributes: WHITE }, view);
      };
      for (const dx of [0.3, 0.2, 0.1]) shadowed(scene(dx));
      const picture = shadowed(scene(0));
      expect(view.statistics.meshesBuilt).toBe(0);
      expectTraced(picture, plain(scene(0)), [{ center, radius: 1 }], sun());
    });

    it.each(['flat', 'vertex', 'pixel'])('touch the foot of a box, with %s interpolation', (interpolation) => {
      const { view, shadowed } = stage(sun(xyz(0, -1, 1)));
      const box = at(xyz(0, 1, -1), new qd3d.Box({ ...block(2), attributes: WHITE }));
      const picture = shadowed([new qd3d.InterpolationStyle(interpolation), ground(), box]);
      const { y } = view.worldToWindow(xyz(0, 0, 0));
      expect(times(12, (i) => picture.at(SIDE / 2, Math.round(y) - 4 + i)[0])).toEqual(times(12, () => AMBIENT));
    });

    it('leave no dark line in a lit corner', () => {
      const { shadowed, plain } = stage(sun(xyz(0.2, -1, -1)));
      const scene = [ground(), card(1000, 1000, WHITE)];
      expect(shadowed(scene).differing(plain(scene), 3)).toBe(0);
    });

    const canopy = (...objects) => at(xyz(0, 30), turn('x', -Math.PI / 2), ...objects);
    const levelAt = (view, picture, point) => {
      const { x, y } = view.worldToWindow(point);
      return picture.at(Math.floor(x), Math.floor(y))[0];
    };

    it('have soft edges', () => {
      const picture = stage(sun(xyz(0, -1, 0))).shadowed([ground(), canopy(card(3, 3))]);
      const row = times(SIDE / 2, (x) => picture.at(x, SIDE / 2)[0]);
      expect(row.filter((level) => level > AMBIENT + 5 && level < row[0] - 5).length).toBeGreaterThanOrEqual(2);
    });

    it('have the shape of a cut-out', () => {
      const image = Uint8Array.from(times(256, (i) => [255, 255, 255, i % 16 < 8 ? 255 : 0]).flat());
      const shader = new qd3d.TextureShader({ texture: new qd3d.PixmapTexture({ width: 16, height: 16, image }) });
      const { view, shadowed } = stage(sun(xyz(0, -1, 0)));
      const picture = shadowed([ground(), canopy(shader, card(4, 4))]);
      expect(levelAt(view, picture, xyz(-1, 0))).toBe(AMBIENT);
      expect(levelAt(view, picture, xyz(1, 0))).toBeGreaterThan(225);
    });

    it('are evenly lighter under a translucent caster', () => {
      const { view, shadowed } = stage(sun(xyz(0, -1, 0)));
      const picture = shadowed([ground(), canopy(card(4, 4, paint(rgb(1), 1 / 3)))]);
      for (const x of times(9, (i) => 0.3 * (i - 4))) {
        expect(Math.abs(levelAt(view, picture, xyz(x, 0)) - AMBIENT - (255 * 0.7 * 2) / 3)).toBeLessThan(3);
      }
    });

    it('add up for two lights', () => {
      const lights = [sun(xyz(0.05, -1, 0)), sun(xyz(-0.05, -1, 0))];
      for (const light of lights) light.set({ brightness: 0.3 });
      const { view, shadowed } = stage(lights);
      const picture = shadowed([ground(), canopy(card(4, 4))]);
      expect(levelAt(view, picture, xyz(0, 0))).toBe(AMBIENT);
      for (const x of [-2, 2]) expect(Math.abs(levelAt(view, picture, xyz(x, 0)) - AMBIENT - 76)).toBeLessThan(3);
    });

    it.each([
      ['a light without castsShadows', new DirectionalLight({ direction: xyz(0.8, -1, 0.1) }), [], []],
      ['a surface that receives none', sun(), [new qd3d.ReceiveShadowsStyle(false)], []],
      ['a surface that casts none', sun(), [], [new qd3d.CastShadowsStyle(false)]],
      ['a surface that is drawn over the scene', sun(), [], [new qd3d.DepthStyle({ test: false })]],
    ])('are not drawn for %s', (_, light, onGround, onCaster) => {
      const { shadowed, plain } = stage(light);
      const caster = at(xyz(0, 1.5), turn('x', -Math.PI / 2), card(2, 2));
      const scene = [new DisplayGroup([...onGround, ground()]), new DisplayGroup([...onCaster, caster])];
      expect(darkened(shadowed(scene), plain(scene))).toBe(0);
    });

    it('come from the default key light, and are the same in every tile', () => {
      const camera = new qd3d.ViewAngleAspectCamera().lookAt(EYE);
      const scene = [ground(), sphere(RESTING)];
      const draw = (shadows, maxTileSize) => open(SIDE, SIDE, { maxTileSize }, { camera, shadows }).draw(scene);
      expect(darkened(draw(true), draw(false))).toBeGreaterThan(100);
      expect(darkened(draw(true, 64), draw(true))).toBe(0);
    });
  });
}
