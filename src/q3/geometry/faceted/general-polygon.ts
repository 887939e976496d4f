/** The calls for polygons that may be concave or have holes. */
import { GeneralPolygon, type GeneralPolygonData, type ShapeHint } from '../../../scene/geometry/general-polygon.js';
import { kQ3GeneralPolygonShapeHintComplex } from '../../constants/index.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseVertices, vertexStructs } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull, parseEnum, parseStructArray } from '../../runtime/arguments/inputs.js';
import { outputHandle, outputStruct, outputValue } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeneralPolygonData,
  TQ3GeneralPolygonShapeHint,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';

const HINTS: readonly ShapeHint[] = ['complex', 'concave', 'convex'];

const ADAPTER: GeometryAdapter<GeneralPolygon, GeneralPolygonData, TQ3GeneralPolygonData> = {
  type: GeneralPolygon,
  parse: (data) => ({
    contours: parseStructArray(data.contours, data.numContours, 'contours', ({ vertices, numVertices }) =>
      parseVertices(vertices, numVertices, 3),
    ),
    shapeHint: parseEnum(HINTS, data.shapeHint ?? kQ3GeneralPolygonShapeHintComplex, 'shapeHint'),
    attributes: parseAttributeSet(data.generalPolygonAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    numContours: shape.contours.length,
    contours: shape.contours.map((vertices) => ({ numVertices: vertices.length, vertices: vertexStructs(vertices) })),
    shapeHint: HINTS.indexOf(shape.shapeHint),
    generalPolygonAttributeSet: attributes,
  }),
};

/** Creates a general polygon from a copy of its data. */
export function Q3GeneralPolygon_New(generalPolygonData: TQ3GeneralPolygonData): GeneralPolygon | null {
  return newGeometry(ADAPTER, generalPolygonData);
}

/** Submits a general polygon in immediate mode. */
export function Q3GeneralPolygon_Submit(generalPolygonData: TQ3GeneralPolygonData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, generalPolygonData, view);
}

/** Replaces all the data of a general polygon. */
export function Q3GeneralPolygon_SetData(
  generalPolygon: TQ3GeometryObject,
  generalPolygonData: TQ3GeneralPolygonData,
): TQ3Status {
  return setData(ADAPTER, generalPolygon, generalPolygonData);
}

/** Gets a copy of the data of a general polygon, which `Q3GeneralPolygon_EmptyData` releases. */
export function Q3GeneralPolygon_GetData(
  polygon: TQ3GeometryObject,
  generalPolygonData: Out<TQ3GeneralPolygonData>,
): TQ3Status {
  return getData(ADAPTER, polygon, generalPolygonData);
}

/** Releases the data that `Q3GeneralPolygon_GetData` gave. */
export function Q3GeneralPolygon_EmptyData(generalPolygonData: TQ3GeneralPolygonData): TQ3Status {
  return emptyData(generalPolygonData);
}

/** Gets the position of one vertex of a contour. */
export function Q3GeneralPolygon_GetVertexPosition(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  position: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() =>
    outputStruct(position, checkHandle(generalPolygon, GeneralPolygon).getVertexPosition(contourIndex, pointIndex)),
  );
}

/** Sets the position of one vertex of a contour. */
export function Q3GeneralPolygon_SetVertexPosition(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  position: TQ3Point3D,
): TQ3Status {
  return statusCall(() =>
    checkHandle(generalPolygon, GeneralPolygon).setVertexPosition(
      contourIndex,
      pointIndex,
      checkNotNull(position, 'the position'),
    ),
  );
}

/** Gets a new reference to the attribute set of one vertex of a contour, or `null`. */
export function Q3GeneralPolygon_GetVertexAttributeSet(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() =>
    outputHandle(
      attributeSet,
      checkHandle(generalPolygon, GeneralPolygon).getVertexAttributes(contourIndex, pointIndex),
    ),
  );
}

/** Sets the attribute set of one vertex of a contour. */
export function Q3GeneralPolygon_SetVertexAttributeSet(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    checkHandle(generalPolygon, GeneralPolygon).setVertexAttributes(
      contourIndex,
      pointIndex,
      parseAttributeSet(attributeSet),
    ),
  );
}

/** Gets the hint of a polygon's shape, which is saved but not used in tessellation. */
export function Q3GeneralPolygon_GetShapeHint(
  generalPolygon: TQ3GeometryObject,
  shapeHint: Ref<TQ3GeneralPolygonShapeHint>,
): TQ3Status {
  return statusCall(() =>
    outputValue(shapeHint, HINTS.indexOf(checkHandle(generalPolygon, GeneralPolygon).shape.shapeHint)),
  );
}

/** Sets the hint of a polygon's shape, which is saved but not used in tessellation. */
export function Q3GeneralPolygon_SetShapeHint(
  generalPolygon: TQ3GeometryObject,
  shapeHint: TQ3GeneralPolygonShapeHint,
): TQ3Status {
  return statusCall(() =>
    checkHandle(generalPolygon, GeneralPolygon).set({ shapeHint: parseEnum(HINTS, shapeHint, 'shapeHint') }),
  );
}
