/** Styles, each of which holds for what is submitted after it. */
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
import { choice, fill, give, handle, packBits, put, truth, unpackBits } from '../runtime/arguments/inputs.js';
import { attributesOf } from '../runtime/elements/attributes.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import {
  antiAliasStruct,
  BACKFACINGS,
  FILLS,
  fogStruct,
  INTERPOLATIONS,
  ORIENTATIONS,
  PICK_PART_BITS,
  subdivisionStruct,
  unpackAntiAlias,
  unpackFog,
  unpackSubdivision,
} from '../runtime/structs/styles.js';
import { submitData, submitObject } from '../runtime/calls/submit.js';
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

/** Gives the kind of a style. */
export function Q3Style_GetType(style: TQ3StyleObject): TQ3ObjectType {
  return typeBelow(style, kQ3ShapeTypeStyle);
}

/** Applies a style of any kind. */
export function Q3Style_Submit(style: TQ3StyleObject, view: TQ3ViewObject): TQ3Status {
  return submitObject(view, () => handle(style, Style));
}

/** Makes a subdivision style. An unreasonable c1 or c2 is replaced, with a warning. */
export function Q3SubdivisionStyle_New(data: TQ3SubdivisionStyleData): SubdivisionStyle | null {
  return create(() => new SubdivisionStyle(unpackSubdivision(data)));
}

/** Sets, in immediate mode, how finely curved shapes are drawn. */
export function Q3SubdivisionStyle_Submit(data: TQ3SubdivisionStyleData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, SubdivisionStyle, () => unpackSubdivision(data));
}

/** Gives how finely curved shapes are drawn. */
export function Q3SubdivisionStyle_GetData(style: TQ3StyleObject, data: Out<TQ3SubdivisionStyleData>): TQ3Status {
  return status(() => fill(data, subdivisionStruct(handle(style, SubdivisionStyle).data)));
}

/** Changes how finely curved shapes are drawn. */
export function Q3SubdivisionStyle_SetData(style: TQ3StyleObject, data: TQ3SubdivisionStyleData): TQ3Status {
  return status(() => handle(style, SubdivisionStyle).setData(unpackSubdivision(data)));
}

/** Makes a style that tags the hits on what follows. */
export function Q3PickIDStyle_New(id: number): PickIDStyle | null {
  return create(() => new PickIDStyle(id));
}

/** Sets, in immediate mode, the number that is reported with hits. */
export function Q3PickIDStyle_Submit(id: number, view: TQ3ViewObject): TQ3Status {
  return submitData(view, PickIDStyle, () => id);
}

/** Gives the number that is reported with hits. */
export function Q3PickIDStyle_Get(style: TQ3StyleObject, id: Ref<number>): TQ3Status {
  return status(() => put(id, handle(style, PickIDStyle).data));
}

/** Changes the number that is reported with hits. */
export function Q3PickIDStyle_Set(style: TQ3StyleObject, id: number): TQ3Status {
  return status(() => handle(style, PickIDStyle).setData(id));
}

/** Makes a style that has picks report the parts of meshes. */
export function Q3PickPartsStyle_New(parts: TQ3PickParts): PickPartsStyle | null {
  return create(() => new PickPartsStyle(unpackBits(PICK_PART_BITS, parts, 'parts')));
}

/** Sets, in immediate mode, which parts of a mesh a pick reports. */
export function Q3PickPartsStyle_Submit(parts: TQ3PickParts, view: TQ3ViewObject): TQ3Status {
  return submitData(view, PickPartsStyle, () => unpackBits(PICK_PART_BITS, parts, 'parts'));
}

/** Gives which parts of a mesh a pick reports. */
export function Q3PickPartsStyle_Get(style: TQ3StyleObject, parts: Ref<TQ3PickParts>): TQ3Status {
  return status(() => put(parts, packBits(PICK_PART_BITS, handle(style, PickPartsStyle).data)));
}

/** Changes which parts of a mesh a pick reports. */
export function Q3PickPartsStyle_Set(style: TQ3StyleObject, parts: TQ3PickParts): TQ3Status {
  return status(() => handle(style, PickPartsStyle).setData(unpackBits(PICK_PART_BITS, parts, 'parts')));
}

/** Makes a shadow style, which is stored and saved; no renderer draws shadows. */
export function Q3ReceiveShadowsStyle_New(receives: TQ3Boolean): ReceiveShadowsStyle | null {
  return create(() => new ReceiveShadowsStyle(truth(receives, 'receives')));
}

/** Sets, in immediate mode, whether shadows fall on what follows. */
export function Q3ReceiveShadowsStyle_Submit(receives: TQ3Boolean, view: TQ3ViewObject): TQ3Status {
  return submitData(view, ReceiveShadowsStyle, () => truth(receives, 'receives'));
}

/** Gives whether shadows fall on what follows. */
export function Q3ReceiveShadowsStyle_Get(style: TQ3StyleObject, receives: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(receives, handle(style, ReceiveShadowsStyle).data));
}

/** Changes whether shadows fall on what follows. */
export function Q3ReceiveShadowsStyle_Set(style: TQ3StyleObject, receives: TQ3Boolean): TQ3Status {
  return status(() => handle(style, ReceiveShadowsStyle).setData(truth(receives, 'receives')));
}

/** Makes a fill style. */
export function Q3FillStyle_New(fillStyle: TQ3FillStyle): FillStyle | null {
  return create(() => new FillStyle(choice(FILLS, fillStyle, 'fillStyle')));
}

/** Sets, in immediate mode, whether surfaces are drawn whole, as edges or as points. */
export function Q3FillStyle_Submit(fillStyle: TQ3FillStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, FillStyle, () => choice(FILLS, fillStyle, 'fillStyle'));
}

/** Gives whether surfaces are drawn whole, as edges or as points. */
export function Q3FillStyle_Get(style: TQ3StyleObject, fillStyle: Ref<TQ3FillStyle>): TQ3Status {
  return status(() => put(fillStyle, FILLS.indexOf(handle(style, FillStyle).data)));
}

/** Changes whether surfaces are drawn whole, as edges or as points. */
export function Q3FillStyle_Set(style: TQ3StyleObject, fillStyle: TQ3FillStyle): TQ3Status {
  return status(() => handle(style, FillStyle).setData(choice(FILLS, fillStyle, 'fillStyle')));
}

/** Makes a backfacing style. */
export function Q3BackfacingStyle_New(backfacing: TQ3BackfacingStyle): BackfacingStyle | null {
  return create(() => new BackfacingStyle(choice(BACKFACINGS, backfacing, 'backfacing')));
}

/** Sets, in immediate mode, what happens to faces that are turned away. */
export function Q3BackfacingStyle_Submit(backfacing: TQ3BackfacingStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, BackfacingStyle, () => choice(BACKFACINGS, backfacing, 'backfacing'));
}

/** Gives what happens to faces that are turned away. */
export function Q3BackfacingStyle_Get(style: TQ3StyleObject, backfacing: Ref<TQ3BackfacingStyle>): TQ3Status {
  return status(() => put(backfacing, BACKFACINGS.indexOf(handle(style, BackfacingStyle).data)));
}

/** Changes what happens to faces that are turned away. */
export function Q3BackfacingStyle_Set(style: TQ3StyleObject, backfacing: TQ3BackfacingStyle): TQ3Status {
  return status(() => handle(style, BackfacingStyle).setData(choice(BACKFACINGS, backfacing, 'backfacing')));
}

/** Makes an interpolation style. */
export function Q3InterpolationStyle_New(interpolation: TQ3InterpolationStyle): InterpolationStyle | null {
  return create(() => new InterpolationStyle(choice(INTERPOLATIONS, interpolation, 'interpolation')));
}

/** Sets, in immediate mode, where lighting is worked out. */
export function Q3InterpolationStyle_Submit(interpolation: TQ3InterpolationStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, InterpolationStyle, () => choice(INTERPOLATIONS, interpolation, 'interpolation'));
}

/** Gives where lighting is worked out. */
export function Q3InterpolationStyle_Get(style: TQ3StyleObject, interpolation: Ref<TQ3InterpolationStyle>): TQ3Status {
  return status(() => put(interpolation, INTERPOLATIONS.indexOf(handle(style, InterpolationStyle).data)));
}

/** Changes where lighting is worked out. */
export function Q3InterpolationStyle_Set(style: TQ3StyleObject, interpolation: TQ3InterpolationStyle): TQ3Status {
  return status(() =>
    handle(style, InterpolationStyle).setData(choice(INTERPOLATIONS, interpolation, 'interpolation')),
  );
}

/** Makes an orientation style. */
export function Q3OrientationStyle_New(orientation: TQ3OrientationStyle): OrientationStyle | null {
  return create(() => new OrientationStyle(choice(ORIENTATIONS, orientation, 'orientation')));
}

/** Sets, in immediate mode, which winding makes a front face. */
export function Q3OrientationStyle_Submit(orientation: TQ3OrientationStyle, view: TQ3ViewObject): TQ3Status {
  return submitData(view, OrientationStyle, () => choice(ORIENTATIONS, orientation, 'orientation'));
}

/** Gives which winding makes a front face. */
export function Q3OrientationStyle_Get(style: TQ3StyleObject, orientation: Ref<TQ3OrientationStyle>): TQ3Status {
  return status(() => put(orientation, ORIENTATIONS.indexOf(handle(style, OrientationStyle).data)));
}

/** Changes which winding makes a front face. */
export function Q3OrientationStyle_Set(style: TQ3StyleObject, orientation: TQ3OrientationStyle): TQ3Status {
  return status(() => handle(style, OrientationStyle).setData(choice(ORIENTATIONS, orientation, 'orientation')));
}

/** Makes a style whose attributes override others wherever the highlight state is on. */
export function Q3HighlightStyle_New(attributeSet: TQ3AttributeSet): HighlightStyle | null {
  return create(() => new HighlightStyle(attributesOf(attributeSet)));
}

/** Sets, in immediate mode, the attribute set of highlights. */
export function Q3HighlightStyle_Submit(attributeSet: TQ3AttributeSet, view: TQ3ViewObject): TQ3Status {
  return submitData(view, HighlightStyle, () => attributesOf(attributeSet));
}

/** Gives a new reference to the attribute set of highlights. */
export function Q3HighlightStyle_Get(style: TQ3StyleObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return status(() => give(attributeSet, handle(style, HighlightStyle).data));
}

/** Changes the attribute set of highlights. */
export function Q3HighlightStyle_Set(style: TQ3StyleObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return status(() => handle(style, HighlightStyle).setData(attributesOf(attributeSet)));
}

/** Makes an anti-aliasing style, under which a frame takes several passes. */
export function Q3AntiAliasStyle_New(data: TQ3AntiAliasStyleData): AntiAliasStyle | null {
  return create(() => new AntiAliasStyle(unpackAntiAlias(data)));
}

/** Sets, in immediate mode, what is smoothed, and how well. */
export function Q3AntiAliasStyle_Submit(data: TQ3AntiAliasStyleData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, AntiAliasStyle, () => unpackAntiAlias(data));
}

/** Gives what is smoothed, and how well. */
export function Q3AntiAliasStyle_GetData(style: TQ3StyleObject, data: Out<TQ3AntiAliasStyleData>): TQ3Status {
  return status(() => fill(data, antiAliasStruct(handle(style, AntiAliasStyle).data)));
}

/** Changes what is smoothed, and how well. */
export function Q3AntiAliasStyle_SetData(style: TQ3StyleObject, data: TQ3AntiAliasStyleData): TQ3Status {
  return status(() => handle(style, AntiAliasStyle).setData(unpackAntiAlias(data)));
}

/** Makes a fog style. */
export function Q3FogStyle_New(data: TQ3FogStyleData): FogStyle | null {
  return create(() => new FogStyle(unpackFog(data)));
}

/** Sets, in immediate mode, how colours fade with distance. */
export function Q3FogStyle_Submit(data: TQ3FogStyleData, view: TQ3ViewObject): TQ3Status {
  return submitData(view, FogStyle, () => unpackFog(data));
}

/** Gives how colours fade with distance. */
export function Q3FogStyle_GetData(style: TQ3StyleObject, data: Out<TQ3FogStyleData>): TQ3Status {
  return status(() => fill(data, fogStruct(handle(style, FogStyle).data)));
}

/** Changes how colours fade with distance. */
export function Q3FogStyle_SetData(style: TQ3StyleObject, data: TQ3FogStyleData): TQ3Status {
  return status(() => handle(style, FogStyle).setData(unpackFog(data)));
}
