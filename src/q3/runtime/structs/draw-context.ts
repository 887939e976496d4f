/** A draw context's settings in C's form, where the colour, pane and mask are kept while they are switched off. */
import { checkColorARGB, checkPoint2D } from '../../../base/check.js';
import type { Area, ColorARGB } from '../../../base/types.js';
import { copyBitmap, type Bitmap } from '../../../scene/images/pixmap.js';
import { cloneData } from '../../../scene/plain-data.js';
import type { DrawContext } from '../../../view/draw-context.js';
import type {
  TQ3Area,
  TQ3Bitmap,
  TQ3ColorARGB,
  TQ3DrawContextClearImageMethod,
  TQ3DrawContextData,
} from '../../types/index.js';
import { choice, need, struct, truth } from '../arguments/inputs.js';
import { bitmapStruct, unpackBitmap } from './images.js';

/** `TQ3DrawContextData` after it has been checked. */
interface ContextSettings {
  clears: boolean;
  color: ColorARGB;
  hasPane: boolean;
  pane: Area | null;
  hasMask: boolean;
  mask: Bitmap | null;
  /** Stored. A frame is always shown whole. */
  isDoubleBuffered: boolean;
}

const SUBJECT = 'DrawContext';
const stored = /* @__PURE__ */ new WeakMap<DrawContext, ContextSettings>();

/** The settings as they are now, with any edits that the object API has made. */
export function settingsOf(context: DrawContext): ContextSettings {
  const last = stored.get(context);
  const { clearColor, pane, mask } = context;
  return {
    clears: clearColor !== null,
    color: clearColor ?? last?.color ?? { a: 1, r: 0, g: 0, b: 0 },
    // A switch may be turned on before there is anything for it to use.
    hasPane: pane !== null || Boolean(last?.hasPane && !last.pane),
    pane: pane ?? last?.pane ?? null,
    hasMask: mask !== null || Boolean(last?.hasMask && !last.mask),
    mask: mask ?? last?.mask ?? null,
    isDoubleBuffered: last?.isDoubleBuffered ?? true,
  };
}

export function changeSettings(context: DrawContext, changes: Partial<ContextSettings>): void {
  const settings = { ...settingsOf(context), ...changes };
  // Only the pane can still be refused, so it goes first.
  context.pane = settings.hasPane ? settings.pane : null;
  context.clearColor = settings.clears ? settings.color : null;
  const mask = settings.hasMask ? settings.mask : null;
  if (mask !== context.mask) context.mask = mask;
  stored.set(context, settings);
}

export const clearsBy = (method: TQ3DrawContextClearImageMethod): boolean =>
  choice([false, true], method, 'clearImageMethod');
export const unpackClearColor = (color: TQ3ColorARGB): ColorARGB =>
  checkColorARGB(SUBJECT, 'clearImageColor', need(color, 'clearImageColor'));
export const unpackMask = (mask: TQ3Bitmap | undefined): Bitmap =>
  copyBitmap(SUBJECT, 'mask', unpackBitmap(need(mask, 'mask')));

export function unpackPane(pane: TQ3Area | undefined): Area {
  const { min, max } = struct(pane, 'pane');
  return { min: checkPoint2D(SUBJECT, 'pane.min', min), max: checkPoint2D(SUBJECT, 'pane.max', max) };
}

/** C programs leave what is switched off unset or zeroed, so it is kept only if it is sound. */
function unlessUnsound<T>(isOn: boolean, unpack: () => T): T | null {
  try {
    return unpack();
  } catch (error) {
    if (isOn) throw error;
    return null;
  }
}

export function unpackContextData(data: TQ3DrawContextData): ContextSettings {
  const clears = clearsBy(struct(data, 'drawContextData').clearImageMethod);
  const hasPane = truth(data.paneState ?? false, 'paneState');
  const hasMask = truth(data.maskState ?? false, 'maskState');
  const pane = unlessUnsound(hasPane, () => unpackPane(data.pane));
  return {
    clears,
    color: unlessUnsound(clears, () => unpackClearColor(data.clearImageColor)) ?? { a: 1, r: 0, g: 0, b: 0 },
    hasPane,
    pane: hasPane || pane?.min.x !== pane?.max.x ? pane : null,
    hasMask,
    mask: unlessUnsound(hasMask, () => unpackMask(data.mask)),
    isDoubleBuffered: truth(data.doubleBufferState ?? true, 'doubleBufferState'),
  };
}

/** A copy of the pane that was set, or else the whole window. */
export function paneOf(context: DrawContext): TQ3Area {
  const { width, height } = context.measure();
  return cloneData(settingsOf(context).pane) ?? { min: { x: 0, y: 0 }, max: { x: width, y: height } };
}

export function contextDataStruct(context: DrawContext): TQ3DrawContextData {
  const { clears, color, hasPane, hasMask, mask, isDoubleBuffered } = settingsOf(context);
  return {
    clearImageMethod: Number(clears),
    clearImageColor: { ...color },
    pane: paneOf(context),
    paneState: Number(hasPane),
    mask: bitmapStruct(mask),
    maskState: Number(hasMask),
    doubleBufferState: Number(isDoubleBuffered),
  };
}
