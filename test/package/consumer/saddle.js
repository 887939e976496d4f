import { NURBSurface } from 'qd3d';
import { Surface } from 'qd3d/nurbs';

const steps = [-3, 0, 3];
const rows = steps.map((y) => steps.map((x) => ({ x, y, z: (x * y) / 3 })));
export const saddle = new NURBSurface(Surface.fromPoints(rows));
