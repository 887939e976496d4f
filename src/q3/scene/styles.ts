/** The style calls. A style applies to whatever is submitted after it. */
import { Style } from '../../scene/styles/style.js';
import {
  AntiAliasStyle,
  BackfacingStyle,
  FillStyle,
  FogStyle,
  HighlightStyle,
  InterpolationStyle,
  OrientationStyle,
  PickIDStyle,
  PickPartsStyle,
  ReceiveShadowsStyle,
} from '../../scene/styles/styles.js';
import { SubdivisionStyle } from '../../scene/styles/subdivision-style.js';
import { kQ3ShapeTypeStyle } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseBits, parseBoolean, parseEnum } from '../runtime/arguments/inputs.js';
import { bitMask, outputHandle, outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { submitData, submitObject } from '../runtime/calls/submit.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { parseAttributeSet } from '../runtime/elements/attributes.js';
import {
  antiAliasStruct,
  BACKFACINGS,
  FILLS,
  fogStruct,
  INTERPOLATIONS,
  ORIENTATIONS,
  parseAntiAlias,
  parseFog,
  parseSubdivision,
  PICK_PART_BITS,
  subdivisionStruct,
} from '../runtime/structs/styles.js';
import type {
  Out,
  Ref,
  TQ3AntiAliasStyleData,
  TQ3AttributeSet,
  TQ3BackfacingStyle,
  TQ3Boolean,
  TQ3FillStyle,
  TQ3FogStyleData,
  TQ3InterpolationStyle,
  TQ3ObjectType,
  TQ3OrientationStyle,
  TQ3PickParts,
  TQ3Status,
  TQ3StyleObject,
  TQ3SubdivisionStyleData,
  TQ3ViewObject,
} from '../types/index.js';

/** Returns the type of a style. */
export function Q3Style_GetType(style: TQ3StyleObject): TQ3ObjectType {
  return subtypeCall(style, kQ3ShapeTypeStyle);
}

/** Applies a style of any type. */
export function Q3Style_Submit(style: TQ3StyleObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => checkHandle(style, Style));
}

/** Creates a subdivision style. An out-of-range c1 or c2 is replaced, with a warning. */
export function Q3SubdivisionStyle_New(data: TQ3SubdivisionStyleData): SubdivisionStyle | null {
  return createCall(() => new SubdivisionStyle(parseSubdivision(data)));
}

/** Sets, in immediate mode, how finely curved shapes are tessellated. */
export function Q3SubdivisionStyle_Submit(data: TQ3SubdivisionStyleData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, SubdivisionStyle, () => parseSubdivision(data));
}

/** Gets how finely curved shapes are tessellated. */
export function Q3SubdivisionStyle_GetData(style: TQ3StyleObject, data: Out<TQ3SubdivisionStyleData>): TQ3Status {
  return statusCall(() => outputStruct(data, subdivisionStruct(checkHandle(style, SubdivisionStyle).data)));
}

/** Sets how finely curved shapes are tessellated. */
export function Q3SubdivisionStyle_SetData(style: TQ3StyleObject, data: TQ3SubdivisionStyleData): TQ3Status {
  return statusCall(() => checkHandle(style, SubdivisionStyle).setData(parseSubdivision(data)));
}

/** Creates a style that tags the hits on what follows. */
export function Q3PickIDStyle_New(id: number): PickIDStyle | null {
  return createCall(() => new PickIDStyle(id));
}

/** Sets, in immediate mode, the pick ID that is reported with hits. */
export function Q3PickIDStyle_Submit(id: number, view: TQ3ViewObject): TQ3Status {
  return submitData(view, PickIDStyle, () => id);
}

/** Gets the pick ID that is reported with hits. */
export function Q3PickIDStyle_Get(style: TQ3StyleObject, id: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(id, checkHandle(style, PickIDStyle).data));
}

/** Sets the pick ID that is reported with hits. */
export function Q3PickIDStyle_Set(style: TQ3StyleObject, id: number): TQ3Status {
  return statusCall(() => checkHandle(style, PickIDStyle).setData(id));
}

/** Creates a style that has picks report the parts of meshes. */
export function Q3PickPartsStyle_New(parts: TQ3PickParts): PickPartsStyle | null {
  return createCall(() => new PickPartsStyle(parseBits(PICK_PART_BITS, parts, 'parts')));
}

/** Sets, in immediate mode, which parts of a mesh a pick reports. */
export function Q3PickPartsStyle_Submit(parts: TQ3PickParts, view: TQ3ViewObject): TQ3Status {
  return submitData(view, PickPartsStyle, () => parseBits(PICK_PART_BITS, parts, 'parts'));
}

/** Gets which parts of a mesh a pick reports. */
export function Q3PickPartsStyle_Get(style: TQ3StyleObject, parts: Ref<TQ3PickParts>): TQ3Status {
  return statusCall(() => outputValue(parts, bitMask(PICK_PART_BITS, checkHandle(style, PickPartsStyle).data)));
}

/** Sets which parts of a mesh a pick reports. */
export function Q3PickPartsStyle_Set(style: TQ3StyleObject, parts: TQ3PickParts): TQ3Status {
  return statusCall(() => checkHandle(style, PickPartsStyle).setData(parseBits(PICK_PART_BITS, parts, 'parts')));
}

/** Creates a style that sets whether shadows fall on what follows, in a view that has `shadows` on. */
export function Q3ReceiveShadowsStyle_New(receives: TQ3Boolean): ReceiveShadowsStyle | null {
  return createCall(() => new ReceiveShadowsStyle(parseBoolean(receives, 'receives')));
}

/** Sets, in immediate mode, whether shadows fall on what follows. */
export function Q3ReceiveShadowsStyle_Submit(receives: TQ3Boolean, view: TQ3ViewObject): TQ3Status {
  return submitData(view, ReceiveShadowsStyle, () => parseBoolean(receives, 'receives'));
}

/** Gets whether shadows fall on what follows. */
export function Q3ReceiveShadowsStyle_Get(style: TQ3StyleObject, receives: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(receives, checkHandle(style, ReceiveShadowsStyle).data));
}

/** Sets whether shadows fall on what follows. */
export function Q3ReceiveShadowsStyle_Set(style: TQ3StyleObject, receives: TQ3Boolean): TQ3Status {
  return statusCall(() => checkHandle(style, ReceiveShadowsStyle).setData(parseBoolean(receives, 'receives')));
}

/** Creates a fill style. */
export function Q3FillStyle_New(fillStyle: TQ3FillStyle): FillStyle | null {
  return createCall(() => new FillStyle(parseEnum(FILLS, fillStyle, 'fillStyle')));
}

/** Sets, in immediate mode, whether surfaces are drawn filled, as edges or as points. */
export function Q3FillStyle_Submit(fillStyle: TQ3FillStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, FillStyle, () => parseEnum(FILLS, fillStyle, 'fillStyle'));
}

/** Gets whether surfaces are drawn filled, as edges or as points. */
export function Q3FillStyle_Get(style: TQ3StyleObject, fillStyle: Ref<TQ3FillStyle>): TQ3Status {
  return statusCall(() => outputValue(fillStyle, FILLS.indexOf(checkHandle(style, FillStyle).data)));
}

/** Sets whether surfaces are drawn filled, as edges or as points. */
export function Q3FillStyle_Set(style: TQ3StyleObject, fillStyle: TQ3FillStyle): TQ3Status {
  return statusCall(() => checkHandle(style, FillStyle).setData(parseEnum(FILLS, fillStyle, 'fillStyle')));
}

/** Creates a backfacing style. */
export function Q3BackfacingStyle_New(backfacing: TQ3BackfacingStyle): BackfacingStyle | null {
  return createCall(() => new BackfacingStyle(parseEnum(BACKFACINGS, backfacing, 'backfacing')));
}

/** Sets, in immediate mode, how back faces are drawn. */
export function Q3BackfacingStyle_Submit(backfacing: TQ3BackfacingStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, BackfacingStyle, () => parseEnum(BACKFACINGS, backfacing, 'backfacing'));
}

/** Gets how back faces are drawn. */
export function Q3BackfacingStyle_Get(style: TQ3StyleObject, backfacing: Ref<TQ3BackfacingStyle>): TQ3Status {
  return statusCall(() => outputValue(backfacing, BACKFACINGS.indexOf(checkHandle(style, BackfacingStyle).data)));
}

/** Sets how back faces are drawn. */
export function Q3BackfacingStyle_Set(style: TQ3StyleObject, backfacing: TQ3BackfacingStyle): TQ3Status {
  return statusCall(() =>
    checkHandle(style, BackfacingStyle).setData(parseEnum(BACKFACINGS, backfacing, 'backfacing')),
  );
}

/** Creates an interpolation style. */
export function Q3InterpolationStyle_New(interpolation: TQ3InterpolationStyle): InterpolationStyle | null {
  return createCall(() => new InterpolationStyle(parseEnum(INTERPOLATIONS, interpolation, 'interpolation')));
}

/** Sets, in immediate mode, whether lighting is computed per face, per vertex or per pixel. */
export function Q3InterpolationStyle_Submit(interpolation: TQ3InterpolationStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, InterpolationStyle, () => parseEnum(INTERPOLATIONS, interpolation, 'interpolation'));
}

/** Gets whether lighting is computed per face, per vertex or per pixel. */
export function Q3InterpolationStyle_Get(style: TQ3StyleObject, interpolation: Ref<TQ3InterpolationStyle>): TQ3Status {
  return statusCall(() =>
    outputValue(interpolation, INTERPOLATIONS.indexOf(checkHandle(style, InterpolationStyle).data)),
  );
}

/** Sets whether lighting is computed per face, per vertex or per pixel. */
export function Q3InterpolationStyle_Set(style: TQ3StyleObject, interpolation: TQ3InterpolationStyle): TQ3Status {
  return statusCall(() =>
    checkHandle(style, InterpolationStyle).setData(parseEnum(INTERPOLATIONS, interpolation, 'interpolation')),
  );
}

/** Creates an orientation style. */
export function Q3OrientationStyle_New(orientation: TQ3OrientationStyle): OrientationStyle | null {
  return createCall(() => new OrientationStyle(parseEnum(ORIENTATIONS, orientation, 'orientation')));
}

/** Sets, in immediate mode, which winding makes a front face. */
export function Q3OrientationStyle_Submit(orientation: TQ3OrientationStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, OrientationStyle, () => parseEnum(ORIENTATIONS, orientation, 'orientation'));
}

/** Gets which winding makes a front face. */
export function Q3OrientationStyle_Get(style: TQ3StyleObject, orientation: Ref<TQ3OrientationStyle>): TQ3Status {
  return statusCall(() => outputValue(orientation, ORIENTATIONS.indexOf(checkHandle(style, OrientationStyle).data)));
}

/** Sets which winding makes a front face. */
export function Q3OrientationStyle_Set(style: TQ3StyleObject, orientation: TQ3OrientationStyle): TQ3Status {
  return statusCall(() =>
    checkHandle(style, OrientationStyle).setData(parseEnum(ORIENTATIONS, orientation, 'orientation')),
  );
}

/** Creates a style whose attributes override others wherever the highlight state is on. */
export function Q3HighlightStyle_New(attributeSet: TQ3AttributeSet): HighlightStyle | null {
  return createCall(() => new HighlightStyle(parseAttributeSet(attributeSet)));
}

/** Sets, in immediate mode, the attribute set of highlights. */
export function Q3HighlightStyle_Submit(attributeSet: TQ3AttributeSet, view: TQ3ViewObject): TQ3Status {
  return submitData(view, HighlightStyle, () => parseAttributeSet(attributeSet));
}

/** Gets a new reference to the attribute set of highlights. */
export function Q3HighlightStyle_Get(style: TQ3StyleObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(style, HighlightStyle).data));
}

/** Sets the attribute set of highlights. */
export function Q3HighlightStyle_Set(style: TQ3StyleObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return statusCall(() => checkHandle(style, HighlightStyle).setData(parseAttributeSet(attributeSet)));
}

/** Creates an anti-aliasing style, under which a frame takes several passes. */
export function Q3AntiAliasStyle_New(data: TQ3AntiAliasStyleData): AntiAliasStyle | null {
  return createCall(() => new AntiAliasStyle(parseAntiAlias(data)));
}

/** Sets, in immediate mode, the anti-aliasing state, mode and quality. */
export function Q3AntiAliasStyle_Submit(data: TQ3AntiAliasStyleData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, AntiAliasStyle, () => parseAntiAlias(data));
}

/** Gets the anti-aliasing state, mode and quality. */
export function Q3AntiAliasStyle_GetData(style: TQ3StyleObject, data: Out<TQ3AntiAliasStyleData>): TQ3Status {
  return statusCall(() => outputStruct(data, antiAliasStruct(checkHandle(style, AntiAliasStyle).data)));
}

/** Sets the anti-aliasing state, mode and quality. */
export function Q3AntiAliasStyle_SetData(style: TQ3StyleObject, data: TQ3AntiAliasStyleData): TQ3Status {
  return statusCall(() => checkHandle(style, AntiAliasStyle).setData(parseAntiAlias(data)));
}

/** Creates a fog style. */
export function Q3FogStyle_New(data: TQ3FogStyleData): FogStyle | null {
  return createCall(() => new FogStyle(parseFog(data)));
}

/** Sets, in immediate mode, the fog settings. */
export function Q3FogStyle_Submit(data: TQ3FogStyleData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, FogStyle, () => parseFog(data));
}

/** Gets the fog settings. */
export function Q3FogStyle_GetData(style: TQ3StyleObject, data: Out<TQ3FogStyleData>): TQ3Status {
  return statusCall(() => outputStruct(data, fogStruct(checkHandle(style, FogStyle).data)));
}

/** Sets the fog settings. */
export function Q3FogStyle_SetData(style: TQ3StyleObject, data: TQ3FogStyleData): TQ3Status {
  return statusCall(() => checkHandle(style, FogStyle).setData(parseFog(data)));
}
