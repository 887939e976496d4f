/** Lines. */
import { Line, type LineData } from '../../../scene/geometry/line.js';
import { fill, give, handle, need } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import { status } from '../../runtime/calls/wrappers.js';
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
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { unpackVertices, vertexStructs } from '../shared-fields.js';

const FORM: Form<Line, LineData, TQ3LineData> = {
  type: Line,
  unpack: (data) => ({
    vertices: unpackVertices(data.vertices, 2, 2),
    attributes: attributesOf(data.lineAttributeSet),
  }),
  pack: ({ shape, attributes }) => ({ vertices: vertexStructs(shape.vertices), lineAttributeSet: attributes }),
};

/** Makes a line from a copy of its data. */
export function Q3Line_New(lineData: TQ3LineData): Line | null {
  return newGeometry(FORM, lineData);
}

/** Submits a line in immediate mode. */
export function Q3Line_Submit(lineData: TQ3LineData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, lineData, view);
}

/** Replaces all the data of a line. */
export function Q3Line_SetData(line: TQ3GeometryObject, lineData: TQ3LineData): TQ3Status {
  return setData(FORM, line, lineData);
}

/** Gives a copy of the data of a line, which `Q3Line_EmptyData` releases. */
export function Q3Line_GetData(line: TQ3GeometryObject, lineData: Out<TQ3LineData>): TQ3Status {
  return getData(FORM, line, lineData);
}

/** Releases the data that `Q3Line_GetData` gave. */
export function Q3Line_EmptyData(lineData: TQ3LineData): TQ3Status {
  return emptyData(lineData, 'vertices');
}

/** Gives the position of one vertex. */
export function Q3Line_GetVertexPosition(line: TQ3GeometryObject, index: number, position: Out<TQ3Point3D>): TQ3Status {
  return status(() => fill(position, handle(line, Line).getVertexPosition(index)));
}

/** Sets the position of one vertex. */
export function Q3Line_SetVertexPosition(line: TQ3GeometryObject, index: number, position: TQ3Point3D): TQ3Status {
  return status(() => handle(line, Line).setVertexPosition(index, need(position, 'the position')));
}

/** Gives a new reference to the attribute set of one vertex, or `null`. */
export function Q3Line_GetVertexAttributeSet(
  line: TQ3GeometryObject,
  index: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, handle(line, Line).getVertexAttributes(index)));
}

/** Sets the attribute set of one vertex. */
export function Q3Line_SetVertexAttributeSet(
  line: TQ3GeometryObject,
  index: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return status(() => handle(line, Line).setVertexAttributes(index, attributesOf(attributeSet)));
}
