/** The file that the viewer starts with: an armillary sphere, built here and written as 3DMF. */
import {
  AttributeSet,
  colorFromHex,
  Cone,
  Cylinder,
  DisplayGroup,
  Ellipsoid,
  NURBSurface,
  RotateTransform,
  type SharedObject,
} from 'qd3d';
import { write3DMF } from 'qd3d/io';
import { Curve, revolve } from 'qd3d/nurbs';

const QUARTER = Math.PI / 2;
const OBLIQUITY = 0.409;

const at = (x: number, y: number, z = 0) => ({ x, y, z });
const named = <T extends SharedObject>(name: string, object: T): T => Object.assign(object, { name });
const group = (name: string, ...members: SharedObject[]) => named(name, new DisplayGroup(members));
const turn = (axis: 'x' | 'y' | 'z', radians: number) => new RotateTransform({ axis, radians });

function material(name: string, diffuse: string, specular: string): AttributeSet {
  return named(
    name,
    new AttributeSet({
      diffuseColor: colorFromHex(diffuse),
      specularColor: colorFromHex(specular),
      specularControl: 24,
    }),
  );
}

/** Turns a profile of (radius, height) pairs about the y axis. */
function lathe(profile: number[][], closed = false): NURBSurface {
  const points = profile.map(([radius, height]) => at(radius, height));
  return new NURBSurface(revolve(Curve.fromPoints(points, { degree: 2, closed }), { axis: at(0, 1) }));
}

/** A level ring of oval section. */
function ring(radius: number, width: number, height: number, y = 0): NURBSurface {
  const [inner, low, high] = [radius - width, y - height / 2, y + height / 2];
  // prettier-ignore
  return lathe([[radius, low], [radius, high], [inner, high], [inner, low]], true);
}

const axes = (radius: number, height: number, y: number) => ({
  origin: at(0, y),
  orientation: at(0, height),
  majorRadius: at(0, 0, radius),
  minorRadius: at(radius, 0),
});

/** The bytes of the sample file. */
export function sampleFile(): Uint8Array {
  const brass = material('Brass', '#d9a441', '#8a7548');
  const copper = material('Copper', '#d4683c', '#7d5a48');
  const circle = ring(0.9, 0.045, 0.03);
  const parallel = (name: string, latitude: number) =>
    named(name, ring(0.88 * Math.cos(latitude), 0.03, 0.022, 0.88 * Math.sin(latitude)));
  // prettier-ignore
  const pedestal = [
    [0, -1.72], [0.6, -1.72], [0.66, -1.72], [0.66, -1.62], [0.54, -1.62], [0.48, -1.53], [0.12, -1.5], [0.06, -1.36],
    [0.2, -1.26], [0.06, -1.17], [0.06, -1.1], [0.15, -1.04], [0, -1.02],
  ];
  const heavens = group(
    'Heavens',
    turn('z', -0.6),
    turn('y', 0.7),
    group('Equator', circle),
    group('Colure of the solstices', turn('x', QUARTER), circle),
    group('Colure of the equinoxes', turn('z', QUARTER), circle),
    parallel('Tropic of Cancer', OBLIQUITY),
    parallel('Tropic of Capricorn', -OBLIQUITY),
    parallel('Arctic Circle', QUARTER - OBLIQUITY),
    parallel('Antarctic Circle', OBLIQUITY - QUARTER),
    group('Zodiac', turn('x', OBLIQUITY), copper, ring(0.94, 0.04, 0.17)),
    group('Axis', new Cylinder(axes(0.014, 2.5, -1.2)), new Cone(axes(0.05, 0.2, 1.26))),
    group('Earth', material('Lapis', '#2f6fd0', '#999999'), new Ellipsoid(axes(0.24, 0.24, 0))),
  );
  const stand = group(
    'Stand',
    group('Meridian', turn('x', QUARTER), ring(1.05, 0.09, 0.04)),
    group('Horizon', ring(1.17, 0.13, 0.04)),
    group('Pedestal', material('Walnut', '#6b3d24', '#554a40'), lathe(pedestal)),
  );
  return write3DMF([brass, stand, heavens]);
}
