/** Polygons that may be concave or have holes. */
import { GeneralPolygon, type GeneralPolygonData, type ShapeHint } from '../../../scene/geometry/general-polygon.js';
import { kQ3GeneralPolygonShapeHintComplex } from '../../constants/index.js';
import { choice, fill, firstItems, give, handle, need, put } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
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
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackVertices, vertexStructs } from '../shared-fields.js';

const HINTS: readonly ShapeHint[] = ['complex', 'concave', 'convex'];

const FORM: Form<GeneralPolygon, GeneralPolygonData, TQ3GeneralPolygonData> = {
  type: GeneralPolygon,
  unpack: (data) => ({
    contours: firstItems(data.contours, data.numContours, 'contours').map(({ vertices, numVertices }) =>
      unpackVertices(vertices, numVertices, 3),
    ),
    shapeHint: choice(HINTS, data.shapeHint ?? kQ3GeneralPolygonShapeHintComplex, 'shapeHint'),
    attributes: attributesOf(data.generalPolygonAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    numContours: shape.contours.length,
    contours: shape.contours.map((vertices) => ({ numVertices: vertices.length, vertices: vertexStructs(vertices) })),
    shapeHint: HINTS.indexOf(shape.shapeHint),
    generalPolygonAttributeSet: attributes,
  }),
};

/** Makes a general polygon from a copy of its data. */
export function Q3GeneralPolygon_New(generalPolygonData: TQ3GeneralPolygonData): GeneralPolygon | null {
  return newGeometry(FORM, generalPolygonData);
}

/** Submits a general polygon in immediate mode. */
export function Q3GeneralPolygon_Submit(generalPolygonData: TQ3GeneralPolygonData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, generalPolygonData, view);
}

/** Replaces all the data of a general polygon. */
export function Q3GeneralPolygon_SetData(
  generalPolygon: TQ3GeometryObject,
  generalPolygonData: TQ3GeneralPolygonData,
): TQ3Status {
  return setData(FORM, generalPolygon, generalPolygonData);
}

/** Gives a copy of the data of a general polygon, which `Q3GeneralPolygon_EmptyData` releases. */
export function Q3GeneralPolygon_GetData(
  polygon: TQ3GeometryObject,
  generalPolygonData: Out<TQ3GeneralPolygonData>,
): TQ3Status {
  return getData(FORM, polygon, generalPolygonData);
}

/** Releases the data that `Q3GeneralPolygon_GetData` gave. */
export function Q3GeneralPolygon_EmptyData(generalPolygonData: TQ3GeneralPolygonData): TQ3Status {
  return emptyData(generalPolygonData);
}

/** Gives the position of one vertex of a contour. */
export function Q3GeneralPolygon_GetVertexPosition(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  position: Out<TQ3Point3D>,
): TQ3Status {
  return status(() =>
    fill(position, handle(generalPolygon, GeneralPolygon).getVertexPosition(contourIndex, pointIndex)),
  );
}

/** Sets the position of one vertex of a contour. */
export function Q3GeneralPolygon_SetVertexPosition(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  position: TQ3Point3D,
): TQ3Status {
  return status(() =>
    handle(generalPolygon, GeneralPolygon).setVertexPosition(contourIndex, pointIndex, need(position, 'the position')),
  );
}

/** Gives a new reference to the attribute set of one vertex of a contour, or `null`. */
export function Q3GeneralPolygon_GetVertexAttributeSet(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() =>
    give(attributeSet, handle(generalPolygon, GeneralPolygon).getVertexAttributes(contourIndex, pointIndex)),
  );
}

/** Sets the attribute set of one vertex of a contour. */
export function Q3GeneralPolygon_SetVertexAttributeSet(
  generalPolygon: TQ3GeometryObject,
  contourIndex: number,
  pointIndex: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() =>
    handle(generalPolygon, GeneralPolygon).setVertexAttributes(contourIndex, pointIndex, attributesOf(attributeSet)),
  );
}

/** Gives the hint of a polygon's shape, which is saved but never trusted. */
export function Q3GeneralPolygon_GetShapeHint(
  generalPolygon: TQ3GeometryObject,
  shapeHint: Ref<TQ3GeneralPolygonShapeHint>,
): TQ3Status {
  return status(() => put(shapeHint, HINTS.indexOf(handle(generalPolygon, GeneralPolygon).shape.shapeHint)));
}

/** Sets the hint of a polygon's shape, which is saved but never trusted. */
export function Q3GeneralPolygon_SetShapeHint(
  generalPolygon: TQ3GeometryObject,
  shapeHint: TQ3GeneralPolygonShapeHint,
): TQ3Status {
  return status(() => handle(generalPolygon, GeneralPolygon).set({ shapeHint: choice(HINTS, shapeHint, 'shapeHint') }));
}
