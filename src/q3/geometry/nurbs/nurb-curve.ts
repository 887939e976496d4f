/** The calls for NURB curves. */
import { NURBCurve, type NURBCurveData } from '../../../scene/geometry/nurb-curve.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseSpline } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  Ref,
  TQ3GeometryObject,
  TQ3NURBCurveData,
  TQ3RationalPoint4D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<NURBCurve, NURBCurveData, TQ3NURBCurveData> = {
  type: NURBCurve,
  parse: (data) => ({ ...parseSpline(data), attributes: parseAttributeSet(data.curveAttributeSet) }),
  toStruct(curve) {
    const { order, controlPoints, knots, attributes } = curve.getData();
    return { order, numPoints: controlPoints.length, controlPoints, knots, curveAttributeSet: attributes };
  },
};

/** Creates a NURB curve from a copy of its data. */
export function Q3NURBCurve_New(curveData: TQ3NURBCurveData): NURBCurve | null {
  return newGeometry(ADAPTER, curveData);
}

/** Submits a NURB curve in immediate mode. */
export function Q3NURBCurve_Submit(curveData: TQ3NURBCurveData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, curveData, view);
}

/** Replaces all the data of a NURB curve. */
export function Q3NURBCurve_SetData(curve: TQ3GeometryObject, nurbCurveData: TQ3NURBCurveData): TQ3Status {
  return setData(ADAPTER, curve, nurbCurveData);
}

/** Gets a copy of the data of a NURB curve, which `Q3NURBCurve_EmptyData` releases. */
export function Q3NURBCurve_GetData(curve: TQ3GeometryObject, nurbCurveData: Out<TQ3NURBCurveData>): TQ3Status {
  return getData(ADAPTER, curve, nurbCurveData);
}

/** Releases the data that `Q3NURBCurve_GetData` gave. */
export function Q3NURBCurve_EmptyData(nurbCurveData: TQ3NURBCurveData): TQ3Status {
  return emptyData(nurbCurveData);
}

/** Gets one homogeneous control point. */
export function Q3NURBCurve_GetControlPoint(
  curve: TQ3GeometryObject,
  pointIndex: number,
  point4D: Out<TQ3RationalPoint4D>,
): TQ3Status {
  return statusCall(() => outputStruct(point4D, checkHandle(curve, NURBCurve).getControlPoint(pointIndex)));
}

/** Sets one homogeneous control point. */
export function Q3NURBCurve_SetControlPoint(
  curve: TQ3GeometryObject,
  pointIndex: number,
  point4D: TQ3RationalPoint4D,
): TQ3Status {
  return statusCall(() => checkHandle(curve, NURBCurve).setControlPoint(pointIndex, checkNotNull(point4D, 'point4D')));
}

/** Gets one knot. */
export function Q3NURBCurve_GetKnot(curve: TQ3GeometryObject, knotIndex: number, knotValue: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(knotValue, checkHandle(curve, NURBCurve).getKnot(knotIndex)));
}

/** Sets one knot, and fails if the knots would no longer be legal. */
export function Q3NURBCurve_SetKnot(curve: TQ3GeometryObject, knotIndex: number, knotValue: number): TQ3Status {
  return statusCall(() => checkHandle(curve, NURBCurve).setKnot(knotIndex, knotValue));
}
