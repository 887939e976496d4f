import { Curve, NURBCurve, QD3DError, setWarningHandler } from 'qd3d';

setWarningHandler(({ code, message }) => console.log(code, message));

const curve = new NURBCurve(Curve.fromPoints([0, 1, 2, 3, 4].map((x) => ({ x, y: x % 2, z: 0 }))));
try {
  curve.setKnot(5, 0.2);
} catch (error) {
  if (error instanceof QD3DError) console.log(error.code); // knot-order
}
