/** The calls for polylines. */
import { PolyLine, type PolyLineData } from '../../../scene/geometry/poly-line.js';
import { cloneData } from '../../../scene/plain-data.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseSets, parseVertices, vertexStructs } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull } from '../../runtime/arguments/inputs.js';
import { outputHandle, outputStruct } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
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

const ADAPTER: GeometryAdapter<PolyLine, PolyLineData, TQ3PolyLineData> = {
  type: PolyLine,
  parse: (data) => ({
    vertices: parseVertices(data.vertices, data.numVertices, 2),
    segmentAttributes: parseSets(data.segmentAttributeSet, data.numVertices - 1, 'segmentAttributeSet'),
    attributes: parseAttributeSet(data.polyLineAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    numVertices: shape.vertices.length,
    vertices: vertexStructs(shape.vertices),
    segmentAttributeSet: cloneData(shape.segmentAttributes),
    polyLineAttributeSet: attributes,
  }),
};

/** Creates a polyline from a copy of its data. */
export function Q3PolyLine_New(polylineData: TQ3PolyLineData): PolyLine | null {
  return newGeometry(ADAPTER, polylineData);
}

/** Submits a polyline in immediate mode. */
export function Q3PolyLine_Submit(polyLineData: TQ3PolyLineData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, polyLineData, view);
}

/** Replaces all the data of a polyline. */
export function Q3PolyLine_SetData(polyLine: TQ3GeometryObject, polyLineData: TQ3PolyLineData): TQ3Status {
  return setData(ADAPTER, polyLine, polyLineData);
}

/** Gets a copy of the data of a polyline, which `Q3PolyLine_EmptyData` releases. */
export function Q3PolyLine_GetData(polyLine: TQ3GeometryObject, polyLineData: Out<TQ3PolyLineData>): TQ3Status {
  return getData(ADAPTER, polyLine, polyLineData);
}

/** Releases the data that `Q3PolyLine_GetData` gave. */
export function Q3PolyLine_EmptyData(polyLineData: TQ3PolyLineData): TQ3Status {
  return emptyData(polyLineData);
}

/** Gets the position of one vertex. */
export function Q3PolyLine_GetVertexPosition(
  polyLine: TQ3GeometryObject,
  index: number,
  position: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(position, checkHandle(polyLine, PolyLine).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3PolyLine_SetVertexPosition(
  polyLine: TQ3GeometryObject,
  index: number,
  position: TQ3Point3D,
): TQ3Status {
  return statusCall(() =>
    checkHandle(polyLine, PolyLine).setVertexPosition(index, checkNotNull(position, 'the position')),
  );
}

/** Gets a new reference to the attribute set of one vertex, or `null`. */
export function Q3PolyLine_GetVertexAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(polyLine, PolyLine).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3PolyLine_SetVertexAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => checkHandle(polyLine, PolyLine).setVertexAttributes(index, parseAttributeSet(attributeSet)));
}

/** Gets a new reference to the attribute set of the segment that starts at a vertex, or `null`. */
export function Q3PolyLine_GetSegmentAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(polyLine, PolyLine).getSegmentAttributes(index)));
}

/** Sets the attribute set of the segment that starts at a vertex. */
export function Q3PolyLine_SetSegmentAttributeSet(
  polyLine: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => checkHandle(polyLine, PolyLine).setSegmentAttributes(index, parseAttributeSet(attributeSet)));
}
