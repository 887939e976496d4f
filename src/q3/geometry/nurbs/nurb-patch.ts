/** NURB patches, which are the object API's `NURBSurface`. */
import { NURBSurface, type NURBSurfaceData } from '../../../scene/geometry/nurb-surface.js';
import { fill, firstItems, handle, need, put, whole } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3GeometryObject,
  TQ3NURBPatchData,
  TQ3RationalPoint4D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackSpline } from '../shared-fields.js';

const FORM: Form<NURBSurface, NURBSurfaceData, TQ3NURBPatchData> = {
  type: NURBSurface,
  unpack(data) {
    const [uOrder, vOrder] = [whole(data.uOrder, 'uOrder'), whole(data.vOrder, 'vOrder')];
    const [numRows, numColumns] = [whole(data.numRows, 'numRows'), whole(data.numColumns, 'numColumns')];
    return {
      uOrder,
      vOrder,
      numRows,
      numColumns,
      controlPoints: firstItems(data.controlPoints, numRows * numColumns, 'controlPoints'),
      uKnots: firstItems(data.uKnots, numColumns + uOrder, 'uKnots'),
      vKnots: firstItems(data.vKnots, numRows + vOrder, 'vKnots'),
      trimLoops: firstItems(data.trimLoops, data.numTrimLoops ?? 0, 'trimLoops').map((loop) => ({
        trimCurves: firstItems(loop.trimCurves, loop.numTrimCurves, 'trimCurves').map(unpackSpline),
      })),
      attributes: attributesOf(data.patchAttributeSet),
    };
  },
  pack(patch) {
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

/** Makes a NURB patch from a copy of its data. */
export function Q3NURBPatch_New(nurbPatchData: TQ3NURBPatchData): NURBSurface | null {
  return newGeometry(FORM, nurbPatchData);
}

/** Submits a NURB patch in immediate mode. */
export function Q3NURBPatch_Submit(nurbPatchData: TQ3NURBPatchData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, nurbPatchData, view);
}

/** Replaces all the data of a NURB patch. */
export function Q3NURBPatch_SetData(nurbPatch: TQ3GeometryObject, nurbPatchData: TQ3NURBPatchData): TQ3Status {
  return setData(FORM, nurbPatch, nurbPatchData);
}

/** Gives a copy of the data of a NURB patch, which `Q3NURBPatch_EmptyData` releases. */
export function Q3NURBPatch_GetData(nurbPatch: TQ3GeometryObject, nurbPatchData: Out<TQ3NURBPatchData>): TQ3Status {
  return getData(FORM, nurbPatch, nurbPatchData);
}

/** Releases the data that `Q3NURBPatch_GetData` gave. */
export function Q3NURBPatch_EmptyData(nurbPatchData: TQ3NURBPatchData): TQ3Status {
  return emptyData(nurbPatchData);
}

/** Gives one homogeneous control point; rows count along v, and columns along u. */
export function Q3NURBPatch_GetControlPoint(
  nurbPatch: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  point4D: Out<TQ3RationalPoint4D>,
): TQ3Status {
  return status(() => fill(point4D, handle(nurbPatch, NURBSurface).getControlPoint(rowIndex, columnIndex)));
}

/** Sets one homogeneous control point; rows count along v, and columns along u. */
export function Q3NURBPatch_SetControlPoint(
  nurbPatch: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  point4D: TQ3RationalPoint4D,
): TQ3Status {
  return status(() => handle(nurbPatch, NURBSurface).setControlPoint(rowIndex, columnIndex, need(point4D, 'point4D')));
}

/** Gives one knot along u. */
export function Q3NURBPatch_GetUKnot(
  nurbPatch: TQ3GeometryObject,
  knotIndex: number,
  knotValue: Ref<number>,
): TQ3Status {
  return status(() => put(knotValue, handle(nurbPatch, NURBSurface).getUKnot(knotIndex)));
}

/** Sets one knot along u, and fails if the knots would no longer be legal. */
export function Q3NURBPatch_SetUKnot(nurbPatch: TQ3GeometryObject, knotIndex: number, knotValue: number): TQ3Status {
  return status(() => handle(nurbPatch, NURBSurface).setUKnot(knotIndex, knotValue));
}

/** Gives one knot along v. */
export function Q3NURBPatch_GetVKnot(
  nurbPatch: TQ3GeometryObject,
  knotIndex: number,
  knotValue: Ref<number>,
): TQ3Status {
  return status(() => put(knotValue, handle(nurbPatch, NURBSurface).getVKnot(knotIndex)));
}

/** Sets one knot along v, and fails if the knots would no longer be legal. */
export function Q3NURBPatch_SetVKnot(nurbPatch: TQ3GeometryObject, knotIndex: number, knotValue: number): TQ3Status {
  return status(() => handle(nurbPatch, NURBSurface).setVKnot(knotIndex, knotValue));
}
