/** Quesa's calls for the interiors of cones and cylinders, and for the width of lines. */
import { Cone } from '../../scene/geometry/cone.js';
import { Cylinder } from '../../scene/geometry/cylinder.js';
import { LineWidthStyle } from '../../scene/styles/styles.js';
import { getField, setAttributeSetField } from '../geometry/adapter.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { submitData } from '../runtime/calls/submit.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import type {
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3Status,
  TQ3StyleObject,
  TQ3ViewObject,
} from '../types/index.js';

/** Gets a new reference to the attribute set of the faces that close a partial cone, or `null`. */
export function Q3Cone_GetInteriorAttributeSet(cone: TQ3GeometryObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return getField(Cone, cone, 'interiorAttributes', attributeSet);
}

/** Sets the attribute set of the faces that close a partial cone. */
export function Q3Cone_SetInteriorAttributeSet(cone: TQ3GeometryObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return setAttributeSetField(Cone, cone, 'interiorAttributes', attributeSet);
}

/** Gets a new reference to the attribute set of the faces that close a partial cylinder, or `null`. */
export function Q3Cylinder_GetInteriorAttributeSet(
  cylinder: TQ3GeometryObject,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return getField(Cylinder, cylinder, 'interiorAttributes', attributeSet);
}

/** Sets the attribute set of the faces that close a partial cylinder. */
export function Q3Cylinder_SetInteriorAttributeSet(
  cylinder: TQ3GeometryObject,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return setAttributeSetField(Cylinder, cylinder, 'interiorAttributes', attributeSet);
}

/** Creates a style that sets the width of lines, in pixels. */
export function Q3LineWidthStyle_New(lineWidth: number): LineWidthStyle | null {
  return createCall(() => new LineWidthStyle(checkNotNull(lineWidth, 'lineWidth')));
}

/** Sets the width of lines in immediate mode. */
export function Q3LineWidthStyle_Submit(lineWidth: number, view: TQ3ViewObject): TQ3Status {
  return submitData(view, LineWidthStyle, () => lineWidth);
}

/** Gets the width of a line width style. */
export function Q3LineWidthStyle_GetData(style: TQ3StyleObject, lineWidth: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(lineWidth, checkHandle(style, LineWidthStyle).data));
}

/** Sets the width of a line width style. */
export function Q3LineWidthStyle_SetData(style: TQ3StyleObject, lineWidth: number): TQ3Status {
  return statusCall(() => checkHandle(style, LineWidthStyle).setData(lineWidth));
}
