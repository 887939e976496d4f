/** Polylines. */
import { PolyLine, type PolyLineData } from '../../../scene/geometry/poly-line.js';
import { cloneData } from '../../../scene/plain-data.js';
import { fill, give, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3PolyLineData,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackSets, unpackVertices, vertexStructs } from '../shared-fields.js';

const FORM: Form<PolyLine, PolyLineData, TQ3PolyLineData> = {
  type: PolyLine,
  unpack: (data) => ({
    vertices: unpackVertices(data.vertices, data.numVertices, 2),
    segmentAttributes: unpackSets(data.segmentAttributeSet, data.numVertices - 1, 'segmentAttributeSet'),
    attributes: attributesOf(data.polyLineAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({
    numVertices: shape.vertices.length,
    vertices: vertexStructs(shape.vertices),
    segmentAttributeSet: cloneData(shape.segmentAttributes),
    polyLineAttributeSet: attributes,
  }),
};

/** Makes a polyline from a copy of its data. */
export function Q3PolyLine_New(polylineData: TQ3PolyLineData): PolyLine | null {
  return newGeometry(FORM, polylineData);
}

/** Submits a polyline in immediate mode. */
export function Q3PolyLine_Submit(polyLineData: TQ3PolyLineData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, polyLineData, view);
}

/** Replaces all the data of a polyline. */
export function Q3PolyLine_SetData(polyLine: TQ3GeometryObject, polyLineData: TQ3PolyLineData): TQ3Status {
  return setData(FORM, polyLine, polyLineData);
}

/** Gives a copy of the data of a polyline, which `Q3PolyLine_EmptyData` releases. */
export function Q3PolyLine_GetData(polyLine: TQ3GeometryObject, polyLineData: Out<TQ3PolyLineData>): TQ3Status {
  return getData(FORM, polyLine, polyLineData);
}

/** Releases the data that `Q3PolyLine_GetData` gave. */
export function Q3PolyLine_EmptyData(polyLineData: TQ3PolyLineData): TQ3Status {
  return emptyData(polyLineData);
}

/** Gives the position of one vertex. */
export function Q3PolyLine_GetVertexPosition(
  polyLine: TQ3GeometryObject,
  index: number,
  position: Out<TQ3Point3D>,
): TQ3Status {
  return status(() => fill(position, handle(polyLine, PolyLine).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3PolyLine_SetVertexPosition(
  polyLine: TQ3GeometryObject,
  index: number,
  position: TQ3Point3D,
): TQ3Status {
  return status(() => handle(polyLine, PolyLine).setVertexPosition(index, need(position, 'the position')));
}

/** Gives a new reference to the attribute set of one vertex, or `null`. */
export function Q3PolyLine_GetVertexAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, handle(polyLine, PolyLine).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3PolyLine_SetVertexAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(polyLine, PolyLine).setVertexAttributes(index, attributesOf(attributeSet)));
}

/** Gives a new reference to the attribute set of the segment that starts at a vertex, or `null`. */
export function Q3PolyLine_GetSegmentAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, handle(polyLine, PolyLine).getSegmentAttributes(index)));
}

/** Sets the attribute set of the segment that starts at a vertex. */
export function Q3PolyLine_SetSegmentAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(polyLine, PolyLine).setSegmentAttributes(index, attributesOf(attributeSet)));
}
