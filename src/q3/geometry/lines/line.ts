/** The calls for lines. */
import { Line, type LineData } from '../../../scene/geometry/line.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseVertices, vertexStructs } from '../shared-fields.js';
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
  TQ3LineData,
  TQ3Point3D,
  TQ3Status,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<Line, LineData, TQ3LineData> = {
  type: Line,
  parse: (data) => ({
    vertices: parseVertices(data.vertices, 2, 2),
    attributes: parseAttributeSet(data.lineAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({ vertices: vertexStructs(shape.vertices), lineAttributeSet: attributes }),
};

/** Creates a line from a copy of its data. */
export function Q3Line_New(lineData: TQ3LineData): Line | null {
  return newGeometry(ADAPTER, lineData);
}

/** Submits a line in immediate mode. */
export function Q3Line_Submit(lineData: TQ3LineData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, lineData, view);
}

/** Replaces all the data of a line. */
export function Q3Line_SetData(line: TQ3GeometryObject, lineData: TQ3LineData): TQ3Status {
  return setData(ADAPTER, line, lineData);
}

/** Gets a copy of the data of a line, which `Q3Line_EmptyData` releases. */
export function Q3Line_GetData(line: TQ3GeometryObject, lineData: Out<TQ3LineData>): TQ3Status {
  return getData(ADAPTER, line, lineData);
}

/** Releases the data that `Q3Line_GetData` gave. */
export function Q3Line_EmptyData(lineData: TQ3LineData): TQ3Status {
  return emptyData(lineData, 'vertices');
}

/** Gets the position of one vertex. */
export function Q3Line_GetVertexPosition(line: TQ3GeometryObject, index: number, position: Out<TQ3Point3D>): TQ3Status {
  return statusCall(() => outputStruct(position, checkHandle(line, Line).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Line_SetVertexPosition(line: TQ3GeometryObject, index: number, position: TQ3Point3D): TQ3Status {
  return statusCall(() => checkHandle(line, Line).setVertexPosition(index, checkNotNull(position, 'the position')));
}

/** Gets a new reference to the attribute set of one vertex, or `null`. */
export function Q3Line_GetVertexAttributeSet(
  line: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(line, Line).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Line_SetVertexAttributeSet(
  line: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => checkHandle(line, Line).setVertexAttributes(index, parseAttributeSet(attributeSet)));
}
