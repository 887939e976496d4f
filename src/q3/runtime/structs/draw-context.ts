/**
 * Converts a draw context's settings to and from `TQ3DrawContextData`. C retains the clear colour, pane and mask while
 * they are switched off, and the object API does not, so they are stored here.
 */
import { checkColorARGB, checkPoint2D } from '../../../base/check.js';
import type { Area, ColorARGB } from '../../../base/types.js';
import { copyBitmap, type Bitmap } from '../../../scene/images/pixmap.js';
import { cloneData } from '../../../scene/plain-data.js';
import type { DrawContext } from '../../../view/draw-context.js';
import { checkNotNull, checkStruct, parseBoolean, parseEnum } from '../arguments/inputs.js';
import type {
  TQ3Area,
  TQ3Bitmap,
  TQ3ColorARGB,
  TQ3DrawContextClearImageMethod,
  TQ3DrawContextData,
} from '../../types/index.js';
import { bitmapStruct, parseBitmap } from './images.js';

/** The validated contents of a `TQ3DrawContextData`. */
interface ContextSettings {
  clears: boolean;
  color: ColorARGB;
  hasPane: boolean;
  pane: Area | null;
  hasMask: boolean;
  mask: Bitmap | null;
  /** This is stored but has no effect, since a partly drawn frame is never shown. */
  isDoubleBuffered: boolean;
}

const SUBJECT = 'DrawContext';
const storedSettings = /* @__PURE__ */ new WeakMap<DrawContext, ContextSettings>();

/** Returns the current settings, including any changes that were made with the object API. */
export function settingsOf(context: DrawContext): ContextSettings {
  const last = storedSettings.get(context);
  const { clearColor, pane, mask } = context;
  return {
    clears: clearColor !== null,
    color: clearColor ?? last?.color ?? { a: 1, r: 0, g: 0, b: 0 },
    // C may enable the pane or the mask before setting it.
    hasPane: pane !== null || Boolean(last?.hasPane && !last.pane),
    pane: pane ?? last?.pane ?? null,
    hasMask: mask !== null || Boolean(last?.hasMask && !last.mask),
    mask: mask ?? last?.mask ?? null,
    isDoubleBuffered: last?.isDoubleBuffered ?? true,
  };
}

export function changeSettings(context: DrawContext, changes: Partial<ContextSettings>): void {
  const settings = { ...settingsOf(context), ...changes };
  // The pane is the only assignment that can throw. It comes first, so that a failure changes nothing.
  context.pane = settings.hasPane ? settings.pane : null;
  context.clearColor = settings.clears ? settings.color : null;
  const mask = settings.hasMask ? settings.mask : null;
  if (mask !== context.mask) context.mask = mask;
  storedSettings.set(context, settings);
}

export const parseClearMethod = (method: TQ3DrawContextClearImageMethod): boolean =>
  parseEnum([false, true], method, 'clearImageMethod');
export const parseClearColor = (color: TQ3ColorARGB): ColorARGB =>
  checkColorARGB(SUBJECT, 'clearImageColor', checkNotNull(color, 'clearImageColor'));
export const parseMask = (mask: TQ3Bitmap | undefined): Bitmap =>
  copyBitmap(SUBJECT, 'mask', parseBitmap(checkNotNull(mask, 'mask')));

export function parsePane(pane: TQ3Area | undefined): Area {
  const { min, max } = checkStruct(pane, 'pane');
  return { min: checkPoint2D(SUBJECT, 'pane.min', min), max: checkPoint2D(SUBJECT, 'pane.max', max) };
}

/**
 * C programs leave disabled fields unset or zeroed. An invalid field is therefore an error only if it is enabled, and
 * is otherwise `null`.
 */
function parseIfValid<T>(isOn: boolean, parse: () => T): T | null {
  try {
    return parse();
  } catch (error) {
    if (isOn) throw error;
    return null;
  }
}

export function parseContextData(data: TQ3DrawContextData): ContextSettings {
  const clears = parseClearMethod(checkStruct(data, 'drawContextData').clearImageMethod);
  const hasPane = parseBoolean(data.paneState ?? false, 'paneState');
  const hasMask = parseBoolean(data.maskState ?? false, 'maskState');
  const pane = parseIfValid(hasPane, () => parsePane(data.pane));
  return {
    clears,
    color: parseIfValid(clears, () => parseClearColor(data.clearImageColor)) ?? { a: 1, r: 0, g: 0, b: 0 },
    hasPane,
    pane: hasPane || pane?.min.x !== pane?.max.x ? pane : null,
    hasMask,
    mask: parseIfValid(hasMask, () => parseMask(data.mask)),
    isDoubleBuffered: parseBoolean(data.doubleBufferState ?? true, 'doubleBufferState'),
  };
}

/** Returns a copy of the pane, or the whole window if no pane has been set. */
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
