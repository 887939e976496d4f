/** NURB patches, which are the object API's `NURBSurface`. */
import { NURBSurface, type NURBSurfaceData } from '../../../scene/geometry/nurb-surface.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseSpline } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull, parseArray, parseInteger, parseStructArray } from '../../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  Ref,
  TQ3GeometryObject,
  TQ3NURBPatchData,
  TQ3RationalPoint4D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<NURBSurface, NURBSurfaceData, TQ3NURBPatchData> = {
  type: NURBSurface,
  parse(data) {
    const [uOrder, vOrder] = [parseInteger(data.uOrder, 'uOrder'), parseInteger(data.vOrder, 'vOrder')];
    const [numRows, numColumns] = [parseInteger(data.numRows, 'numRows'), parseInteger(data.numColumns, 'numColumns')];
    return {
      uOrder,
      vOrder,
      numRows,
      numColumns,
      controlPoints: parseArray(data.controlPoints, numRows * numColumns, 'controlPoints'),
      uKnots: parseArray(data.uKnots, numColumns + uOrder, 'uKnots'),
      vKnots: parseArray(data.vKnots, numRows + vOrder, 'vKnots'),
      trimLoops: parseStructArray(data.trimLoops, data.numTrimLoops ?? 0, 'trimLoops', (loop) => ({
        trimCurves: parseStructArray(loop.trimCurves, loop.numTrimCurves, 'trimCurves', parseSpline),
      })),
      attributes: parseAttributeSet(data.patchAttributeSet),
    };
  },
  toStruct(patch) {
    const { trimLoops = [], attributes, ...surface } = patch.getData();
    const loops = trimLoops.map(({ trimCurves }) => ({
      numTrimCurves: trimCurves.length,
      trimCurves: trimCurves.map((curve) => ({ ...curve, numPoints: curve.controlPoints.length })),
    }));
    return {
      ...surface,
      numTrimLoops: loops.length,
      trimLoops: loops.length > 0 ? loops : null,
      patchAttributeSet: attributes,
    };
  },
};

/** Creates a NURB patch from a copy of its data. */
export function Q3NURBPatch_New(nurbPatchData: TQ3NURBPatchData): NURBSurface | null {
  return newGeometry(ADAPTER, nurbPatchData);
}

/** Submits a NURB patch in immediate mode. */
export function Q3NURBPatch_Submit(nurbPatchData: TQ3NURBPatchData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, nurbPatchData, view);
}

/** Replaces all the data of a NURB patch. */
export function Q3NURBPatch_SetData(nurbPatch: TQ3GeometryObject, nurbPatchData: TQ3NURBPatchData): TQ3Status {
  return setData(ADAPTER, nurbPatch, nurbPatchData);
}

/** Gets a copy of the data of a NURB patch, which `Q3NURBPatch_EmptyData` releases. */
export function Q3NURBPatch_GetData(nurbPatch: TQ3GeometryObject, nurbPatchData: Out<TQ3NURBPatchData>): TQ3Status {
  return getData(ADAPTER, nurbPatch, nurbPatchData);
}

/** Releases the data that `Q3NURBPatch_GetData` gave. */
export function Q3NURBPatch_EmptyData(nurbPatchData: TQ3NURBPatchData): TQ3Status {
  return emptyData(nurbPatchData);
}

/** Gets one homogeneous control point; rows count along v, and columns along u. */
export function Q3NURBPatch_GetControlPoint(
  nurbPatch: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  point4D: Out<TQ3RationalPoint4D>,
): TQ3Status {
  return statusCall(() =>
    outputStruct(point4D, checkHandle(nurbPatch, NURBSurface).getControlPoint(rowIndex, columnIndex)),
  );
}

/** Sets one homogeneous control point; rows count along v, and columns along u. */
export function Q3NURBPatch_SetControlPoint(
  nurbPatch: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  point4D: TQ3RationalPoint4D,
): TQ3Status {
  return statusCall(() =>
    checkHandle(nurbPatch, NURBSurface).setControlPoint(rowIndex, columnIndex, checkNotNull(point4D, 'point4D')),
  );
}

/** Gets one knot along u. */
export function Q3NURBPatch_GetUKnot(
  nurbPatch: TQ3GeometryObject,
  knotIndex: number,
  knotValue: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(knotValue, checkHandle(nurbPatch, NURBSurface).getUKnot(knotIndex)));
}

/** Sets one knot along u, and fails if the knots would no longer be legal. */
export function Q3NURBPatch_SetUKnot(nurbPatch: TQ3GeometryObject, knotIndex: number, knotValue: number): TQ3Status {
  return statusCall(() => checkHandle(nurbPatch, NURBSurface).setUKnot(knotIndex, knotValue));
}

/** Gets one knot along v. */
export function Q3NURBPatch_GetVKnot(
  nurbPatch: TQ3GeometryObject,
  knotIndex: number,
  knotValue: Ref<number>,
): TQ3Status {
  return statusCall(() => outputValue(knotValue, checkHandle(nurbPatch, NURBSurface).getVKnot(knotIndex)));
}

/** Sets one knot along v, and fails if the knots would no longer be legal. */
export function Q3NURBPatch_SetVKnot(nurbPatch: TQ3GeometryObject, knotIndex: number, knotValue: number): TQ3Status {
  return statusCall(() => checkHandle(nurbPatch, NURBSurface).setVKnot(knotIndex, knotValue));
}
