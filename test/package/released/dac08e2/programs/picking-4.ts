import { BoxBounds, Cone, SphereBounds, View } from 'qd3d';

const cone = new Cone({ orientation: { x: 0, y: 2, z: 0 } });
const view = new View();

console.log(view.bounds(cone)); // from (-1, 0, -1) to (1, 2, 1)
console.log(view.bounds(cone, new SphereBounds())); // radius 1.25, round (0, 0.75, 0)
console.log(view.bounds(cone, new BoxBounds({ method: 'approximate' })));
