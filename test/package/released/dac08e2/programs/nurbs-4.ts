import { closestPoint, fullCircle, insertKnot, movePoint, removeKnot, splitCurve } from 'qd3d/nurbs';

const circle = fullCircle();
const { t } = closestPoint(circle, { x: 2, y: 1, z: 0 });
const [left, right] = splitCurve(movePoint(circle, t, { x: 2, y: 1, z: 0 }), 0.5);
console.log(left.domain, right.domain); // 0 to 0.5, and 0.5 to 1

console.log(removeKnot(insertKnot(circle, 0.1), 0.1).numPoints); // 9 again
console.log(removeKnot(circle, 0.25, { tolerance: 1e-6 }) === circle); // true: that knot is needed
