/** A pipe flange, modelled as loose faces and then sewn. */
import { Curve, NURBShell, Surface, type Point3D } from 'qd3d';
import { conicArc, cylinderSurface, fullCircle, revolve, sewSurfaces } from 'qd3d/nurbs';
import { around, CORAL, GOLD, rgb, SKY, times, xyz } from './scene.js';

const RADIUS = 2.4;
const THICKNESS = 0.4;
const BORE = 0.7;
const BOLT_HOLE = 0.24;
const BOLTS = times(6, (i) => around(i / 6, 1.9));

/** A disk at a height, with the bolt holes and a hole in its middle. */
function plate(z: number, innerRadius: number): Surface {
  const square = Surface.fromPoints([-RADIUS, RADIUS].map((y) => [-RADIUS, RADIUS].map((x) => xyz(x, y, z))));
  const circle = ({ x, y }: Point3D, radius: number) => {
    const center = xyz((1 + x / RADIUS) / 2, (1 + y / RADIUS) / 2);
    return { trimCurves: [fullCircle({ center, radius: radius / RADIUS / 2 })] };
  };
  const holes = [circle(xyz(0, 0), innerRadius), ...BOLTS.map((bolt) => circle(bolt, BOLT_HOLE))];
  return new Surface({ ...square.toJSON(), trimLoops: [circle(xyz(0, 0), RADIUS), ...holes] });
}

export function flange(): NURBShell {
  const line = (...points: Point3D[]): Curve => Curve.fromPoints(points);
  const fillet = conicArc(xyz(1.45, 0, THICKNESS), xyz(1, 0, THICKNESS), xyz(1, 0, 0.85), Math.SQRT1_2);
  const neck = [fillet, line(xyz(1, 0, 0.85), xyz(1, 0, 1.6)), line(xyz(1, 0, 1.6), xyz(0.85, 0, 1.75))];
  const groups = [
    {
      color: SKY,
      faces: [plate(0, BORE), plate(THICKNESS, 1.45), cylinderSurface({ radius: RADIUS, height: THICKNESS })],
    },
    { color: SKY, faces: neck.map((profile) => revolve(profile)) },
    {
      color: GOLD,
      faces: [revolve(line(xyz(0.85, 0, 1.75), xyz(BORE, 0, 1.75))), cylinderSurface({ radius: BORE, height: 1.75 })],
    },
    { color: CORAL, faces: BOLTS.map((center) => cylinderSurface({ center, radius: BOLT_HOLE, height: THICKNESS })) },
  ];
  return new NURBShell({
    shell: sewSurfaces(groups.flatMap(({ faces }) => faces)),
    faceColors: groups.flatMap(({ color, faces }) => faces.map(() => color)),
    edgeColor: rgb(0.02, 0.05, 0.12),
  });
}
