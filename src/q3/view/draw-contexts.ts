/** The calls that apply to any draw context. */
import { DrawContext } from '../../view/draw-context.js';
import { kQ3SharedTypeDrawContext } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseBoolean } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import {
  changeSettings,
  contextDataStruct,
  paneOf,
  parseClearColor,
  parseClearMethod,
  parseContextData,
  parseMask,
  parsePane,
  settingsOf,
} from '../runtime/structs/draw-context.js';
import { bitmapStruct } from '../runtime/structs/images.js';
import type {
  Out,
  Ref,
  TQ3Area,
  TQ3Bitmap,
  TQ3Boolean,
  TQ3ColorARGB,
  TQ3DrawContextClearImageMethod,
  TQ3DrawContextData,
  TQ3DrawContextObject,
  TQ3ObjectType,
  TQ3Status,
} from '../types/index.js';

const contextOf = (value: TQ3DrawContextObject): DrawContext => checkHandle(value, DrawContext);

/** Returns the type of a draw context: pixmap or canvas. */
export function Q3DrawContext_GetType(drawContext: TQ3DrawContextObject): TQ3ObjectType {
  return subtypeCall(drawContext, kQ3SharedTypeDrawContext);
}

/** Sets how a draw context clears, and its pane and mask. */
export function Q3DrawContext_SetData(context: TQ3DrawContextObject, contextData: TQ3DrawContextData): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), parseContextData(contextData)));
}

/** Gets how a draw context clears, and its pane and mask. */
export function Q3DrawContext_GetData(context: TQ3DrawContextObject, contextData: Out<TQ3DrawContextData>): TQ3Status {
  return statusCall(() => outputStruct(contextData, contextDataStruct(contextOf(context))));
}

/** Sets the clear colour. */
export function Q3DrawContext_SetClearImageColor(context: TQ3DrawContextObject, color: TQ3ColorARGB): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { color: parseClearColor(color) }));
}

/** Gets the clear colour. */
export function Q3DrawContext_GetClearImageColor(context: TQ3DrawContextObject, color: Out<TQ3ColorARGB>): TQ3Status {
  return statusCall(() => outputStruct(color, { ...settingsOf(contextOf(context)).color }));
}

/** Sets whether a frame starts from the clear colour or from the old pixels. */
export function Q3DrawContext_SetClearImageMethod(
  context: TQ3DrawContextObject,
  method: TQ3DrawContextClearImageMethod,
): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { clears: parseClearMethod(method) }));
}

/** Gets whether a frame starts from the clear colour or from the old pixels. */
export function Q3DrawContext_GetClearImageMethod(
  context: TQ3DrawContextObject,
  method: Ref<TQ3DrawContextClearImageMethod>,
): TQ3Status {
  return statusCall(() => outputValue(method, settingsOf(contextOf(context)).clears));
}

/** Sets the part of the window that is drawn in while the pane state is on. */
export function Q3DrawContext_SetPane(context: TQ3DrawContextObject, pane: TQ3Area): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { pane: parsePane(pane) }));
}

/** Gets the pane that was set, or else the whole window. */
export function Q3DrawContext_GetPane(context: TQ3DrawContextObject, pane: Out<TQ3Area>): TQ3Status {
  return statusCall(() => outputStruct(pane, paneOf(contextOf(context))));
}

/** Sets whether the pane is used in place of the whole window. */
export function Q3DrawContext_SetPaneState(context: TQ3DrawContextObject, state: TQ3Boolean): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { hasPane: parseBoolean(state, 'state') }));
}

/** Gets whether the pane is used in place of the whole window. */
export function Q3DrawContext_GetPaneState(context: TQ3DrawContextObject, state: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(state, settingsOf(contextOf(context)).hasPane));
}

/** Sets the bitmap whose 1 bits are the pixels that may change while the mask state is on. */
export function Q3DrawContext_SetMask(context: TQ3DrawContextObject, mask: TQ3Bitmap): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { mask: parseMask(mask) }));
}

/** Gets a copy of the mask, which has no size if none was set. */
export function Q3DrawContext_GetMask(context: TQ3DrawContextObject, mask: Out<TQ3Bitmap>): TQ3Status {
  return statusCall(() => outputStruct(mask, bitmapStruct(settingsOf(contextOf(context)).mask)));
}

/** Sets whether the mask is used. */
export function Q3DrawContext_SetMaskState(context: TQ3DrawContextObject, state: TQ3Boolean): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { hasMask: parseBoolean(state, 'state') }));
}

/** Gets whether the mask is used. */
export function Q3DrawContext_GetMaskState(context: TQ3DrawContextObject, state: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(state, settingsOf(contextOf(context)).hasMask));
}

/** Stores the double buffer state. A frame is shown whole either way. */
export function Q3DrawContext_SetDoubleBufferState(context: TQ3DrawContextObject, state: TQ3Boolean): TQ3Status {
  return statusCall(() => changeSettings(contextOf(context), { isDoubleBuffered: parseBoolean(state, 'state') }));
}

/** Gets the double buffer state that was stored. */
export function Q3DrawContext_GetDoubleBufferState(context: TQ3DrawContextObject, state: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(state, settingsOf(contextOf(context)).isDoubleBuffered));
}
