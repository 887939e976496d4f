/** NURB curves. */
import { NURBCurve, type NURBCurveData } from '../../../scene/geometry/nurb-curve.js';
import { fill, handle, need, put } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3GeometryObject,
  TQ3NURBCurveData,
  TQ3RationalPoint4D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackSpline } from '../shared-fields.js';

const FORM: Form<NURBCurve, NURBCurveData, TQ3NURBCurveData> = {
  type: NURBCurve,
  unpack: (data) => ({ ...unpackSpline(data), attributes: attributesOf(data.curveAttributeSet) }),
  pack(curve) {
    const { order, controlPoints, knots, attributes } = curve.getData();
    return { order, numPoints: controlPoints.length, controlPoints, knots, curveAttributeSet: attributes };
  },
};

/** Makes a NURB curve from a copy of its data. */
export function Q3NURBCurve_New(curveData: TQ3NURBCurveData): NURBCurve | null {
  return newGeometry(FORM, curveData);
}

/** Submits a NURB curve in immediate mode. */
export function Q3NURBCurve_Submit(curveData: TQ3NURBCurveData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, curveData, view);
}

/** Replaces all the data of a NURB curve. */
export function Q3NURBCurve_SetData(curve: TQ3GeometryObject, nurbCurveData: TQ3NURBCurveData): TQ3Status {
  return setData(FORM, curve, nurbCurveData);
}

/** Gives a copy of the data of a NURB curve, which `Q3NURBCurve_EmptyData` releases. */
export function Q3NURBCurve_GetData(curve: TQ3GeometryObject, nurbCurveData: Out<TQ3NURBCurveData>): TQ3Status {
  return getData(FORM, curve, nurbCurveData);
}

/** Releases the data that `Q3NURBCurve_GetData` gave. */
export function Q3NURBCurve_EmptyData(nurbCurveData: TQ3NURBCurveData): TQ3Status {
  return emptyData(nurbCurveData);
}

/** Gives one homogeneous control point. */
export function Q3NURBCurve_GetControlPoint(
  curve: TQ3GeometryObject,
  pointIndex: number,
  point4D: Out<TQ3RationalPoint4D>,
): TQ3Status {
  return status(() => fill(point4D, handle(curve, NURBCurve).getControlPoint(pointIndex)));
}

/** Sets one homogeneous control point. */
export function Q3NURBCurve_SetControlPoint(
  curve: TQ3GeometryObject,
  pointIndex: number,
  point4D: TQ3RationalPoint4D,
): TQ3Status {
  return status(() => handle(curve, NURBCurve).setControlPoint(pointIndex, need(point4D, 'point4D')));
}

/** Gives one knot. */
export function Q3NURBCurve_GetKnot(curve: TQ3GeometryObject, knotIndex: number, knotValue: Ref<number>): TQ3Status {
  return status(() => put(knotValue, handle(curve, NURBCurve).getKnot(knotIndex)));
}

/** Sets one knot, and fails if the knots would no longer be legal. */
export function Q3NURBCurve_SetKnot(curve: TQ3GeometryObject, knotIndex: number, knotValue: number): TQ3Status {
  return status(() => handle(curve, NURBCurve).setKnot(knotIndex, knotValue));
}
