import { NURBSurface, PixmapDrawContext, View, WindowPointPick } from 'qd3d';
import { sphereSurface } from 'qd3d/nurbs';

const ball = new NURBSurface(sphereSurface({ radius: 2 }));
const view = new View({ drawContext: new PixmapDrawContext({ width: 640, height: 480 }) });

const [hit] = view.pick(ball, new WindowPointPick({ point: { x: 350, y: 220 } }));
if (hit) console.log(hit.object === ball, hit.point, hit.uv);
