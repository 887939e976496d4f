import { Curve, clampedKnots, rationalBasisFunctions, toEuclidean, toHomogeneous } from 'qd3d/nurbs';

const a = { x: 1, y: 0, z: 0 };
const b = { x: 1, y: 1, z: 0 };
const c = { x: 0, y: 1, z: 0 };

const parabola = Curve.fromPoints([a, b, c]);
console.log(parabola.pointAt(0.5)); // (0.75, 0.75, 0)

const controlPoints = [toHomogeneous(a), toHomogeneous(b), toHomogeneous(c, 2)];
const arc = new Curve({ order: 3, controlPoints, knots: clampedKnots(3, 3) });
console.log(arc.pointAt(0.5), arc.tangentAt(0.5)); // (0.6, 0.8, 0), (-0.8, 0.6, 0)
console.log(arc.derivativesAt(0.5, 2)); // the point, and its first and second derivatives
console.log(arc.pointsAt([0, 0.5, 1])); // xyz triples; the fast way to get many
console.log(rationalBasisFunctions(arc, 0.5)); // 0.2, 0.4, 0.4
console.log(toEuclidean(arc.controlPoints[2])); // (0, 1, 0) with weight 2

const copy = new Curve(JSON.parse(JSON.stringify(arc)));
console.log(copy.domain); // 0 to 1
