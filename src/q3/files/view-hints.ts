/** View hints: the camera, lights and image settings that are saved with a model. */
import { Camera, type AnyCamera } from '../../scene/cameras.js';
import { ViewHints, type ViewHintsData } from '../../scene/file-objects/view-hints.js';
import { LightGroup } from '../../scene/groups/list-groups.js';
import type { Bitmap } from '../../scene/images/pixmap.js';
import { View } from '../../view/view.js';
import { kQ3ErrorDataNotAvailable } from '../constants/index.js';
import { checkHandle, checkOptionalHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, parseBoolean } from '../runtime/arguments/inputs.js';
import { outputHandle, outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../runtime/elements/attributes.js';
import { failCall } from '../runtime/errors/failure.js';
import { extraFieldsOf, setExtraFields } from '../runtime/objects/extra-fields.js';
import { attach, attachmentOf, withExternalMembers } from '../runtime/objects/reference-counts.js';
import { RendererObject, rendererOf } from '../runtime/objects/renderer.js';
import { parseClearMethod } from '../runtime/structs/draw-context.js';
import { bitmapStruct, parseBitmap } from '../runtime/structs/images.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3Bitmap,
  TQ3Boolean,
  TQ3CameraObject,
  TQ3ColorARGB,
  TQ3DrawContextClearImageMethod,
  TQ3GroupObject,
  TQ3RendererObject,
  TQ3Status,
  TQ3ViewHintsObject,
  TQ3ViewObject,
} from '../types/index.js';

/** The hints that have a separate on/off state in C. */
type SwitchableHints = Pick<ViewHintsData, 'dimensions' | 'mask' | 'clearColor'>;
/**
 * Stores the two cases that the object API cannot: a value that is switched off, and a hint that is on with no value.
 */
type StoredHints = { [K in keyof SwitchableHints]: { value: SwitchableHints[K]; isOn: boolean } };

const hintsOf = (value: TQ3ViewHintsObject): ViewHints => checkHandle(value, ViewHints);

function hintState<K extends keyof SwitchableHints>(
  value: TQ3ViewHintsObject,
  key: K,
): { value: SwitchableHints[K]; isOn: boolean } {
  const hints = hintsOf(value);
  const stored = extraFieldsOf<StoredHints>(hints)[key];
  const current = hints.data[key];
  return current
    ? { value: current, isOn: true }
    : { value: (stored?.value ?? null) as SwitchableHints[K], isOn: Boolean(stored?.isOn && !stored.value) };
}

function changeHint<K extends keyof SwitchableHints>(
  value: TQ3ViewHintsObject,
  key: K,
  changes: { value?: SwitchableHints[K]; isOn?: boolean },
): void {
  const hints = hintsOf(value);
  const wanted = { ...hintState(hints, key), ...changes };
  const checked = new ViewHints({ [key]: wanted.value }).data[key];
  hints.set({ [key]: wanted.isOn ? checked : null });
  setExtraFields<StoredHints>(hints, { [key]: { value: checked, isOn: wanted.isOn } });
}

function hintValue<K extends keyof SwitchableHints>(
  value: TQ3ViewHintsObject,
  key: K,
): NonNullable<SwitchableHints[K]> {
  return hintState(value, key).value ?? failCall(kQ3ErrorDataNotAvailable, `the hints have no ${key}`);
}

function setRendererHint(hints: ViewHints, renderer: RendererObject | null): void {
  attach(hints.set({ renderer: renderer?.rendererType ?? null }), 'renderer', renderer);
}

/** Creates hints from how a view is set up, or empty ones from `null`. */
export function Q3ViewHints_New(view: TQ3ViewObject): ViewHints | null {
  return createCall(() => {
    const source = checkOptionalHandle(view, View);
    if (!source) return new ViewHints();
    const { camera, lights, defaultAttributes: attributes, drawContext } = source;
    const hints = new ViewHints({
      camera,
      lights,
      attributes,
      mask: drawContext?.mask,
      clearColor: drawContext?.clearColor,
    });
    if (drawContext) {
      const { width, height } = drawContext.measure();
      const { min, max } = drawContext.pane ?? { min: { x: 0, y: 0 }, max: { x: width, y: height } };
      const dimensions = { width: Math.round(max.x - min.x), height: Math.round(max.y - min.y) };
      if (dimensions.width > 0 && dimensions.height > 0) hints.set({ dimensions });
    }
    setRendererHint(hints, rendererOf(source));
    return withExternalMembers(hints);
  });
}

/** Sets the suggested renderer, or removes it with `null`. */
export function Q3ViewHints_SetRenderer(viewHints: TQ3ViewHintsObject, renderer: TQ3RendererObject): TQ3Status {
  return statusCall(() => setRendererHint(hintsOf(viewHints), checkOptionalHandle(renderer, RendererObject)));
}

/** Gets a new reference to the suggested renderer, or `null`. */
export function Q3ViewHints_GetRenderer(viewHints: TQ3ViewHintsObject, renderer: Ref<TQ3RendererObject>): TQ3Status {
  return statusCall(() => {
    const hints = hintsOf(viewHints);
    const type = hints.data.renderer;
    if (attachmentOf<RendererObject>(hints, 'renderer')?.rendererType !== type)
      attach(hints, 'renderer', type && RendererObject.of(type));
    outputHandle(renderer, attachmentOf(hints, 'renderer'));
  });
}

/** Sets the suggested camera, or removes it with `null`. */
export function Q3ViewHints_SetCamera(viewHints: TQ3ViewHintsObject, camera: TQ3CameraObject): TQ3Status {
  return statusCall(() =>
    hintsOf(viewHints).set({ camera: checkOptionalHandle<object>(camera, Camera) as AnyCamera | null }),
  );
}

/** Gets a new reference to the suggested camera, or `null`. */
export function Q3ViewHints_GetCamera(viewHints: TQ3ViewHintsObject, camera: Ref<TQ3CameraObject>): TQ3Status {
  return statusCall(() => outputHandle(camera, hintsOf(viewHints).data.camera));
}

/** Sets the suggested group of lights, or removes it with `null`. */
export function Q3ViewHints_SetLightGroup(viewHints: TQ3ViewHintsObject, lightGroup: TQ3GroupObject): TQ3Status {
  return statusCall(() => hintsOf(viewHints).set({ lights: checkOptionalHandle(lightGroup, LightGroup) }));
}

/** Gets a new reference to the suggested group of lights, or `null`. */
export function Q3ViewHints_GetLightGroup(viewHints: TQ3ViewHintsObject, lightGroup: Ref<TQ3GroupObject>): TQ3Status {
  return statusCall(() => outputHandle(lightGroup, hintsOf(viewHints).data.lights));
}

/** Sets the suggested default attribute set, or removes it with `null`. */
export function Q3ViewHints_SetAttributeSet(viewHints: TQ3ViewHintsObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return statusCall(() => hintsOf(viewHints).set({ attributes: parseAttributeSet(attributeSet) }));
}

/** Gets a new reference to the suggested default attribute set, or `null`. */
export function Q3ViewHints_GetAttributeSet(
  viewHints: TQ3ViewHintsObject,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, hintsOf(viewHints).data.attributes));
}

/** Gets whether the dimensions are enabled. Only enabled hints are saved. */
export function Q3ViewHints_GetDimensionsState(viewHints: TQ3ViewHintsObject, isValid: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(isValid, hintState(viewHints, 'dimensions').isOn));
}

/** Sets whether the dimensions are enabled. Only enabled hints are saved. */
export function Q3ViewHints_SetDimensionsState(viewHints: TQ3ViewHintsObject, isValid: TQ3Boolean): TQ3Status {
  return statusCall(() => changeHint(viewHints, 'dimensions', { isOn: parseBoolean(isValid, 'isValid') }));
}

/** Gets whether the mask is enabled. Only enabled hints are saved. */
export function Q3ViewHints_GetMaskState(viewHints: TQ3ViewHintsObject, isValid: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(isValid, hintState(viewHints, 'mask').isOn));
}

/** Sets whether the mask is enabled. Only enabled hints are saved. */
export function Q3ViewHints_SetMaskState(viewHints: TQ3ViewHintsObject, isValid: TQ3Boolean): TQ3Status {
  return statusCall(() => changeHint(viewHints, 'mask', { isOn: parseBoolean(isValid, 'isValid') }));
}

/** Gets the size of the image, in pixels. */
export function Q3ViewHints_GetDimensions(
  viewHints: TQ3ViewHintsObject,
  width: Ref<number>,
  height: Ref<number>,
): TQ3Status {
  return statusCall(() => {
    const dimensions = hintValue(viewHints, 'dimensions');
    outputValue(width, dimensions.width);
    outputValue(height, dimensions.height);
  });
}

/** Sets the size of the image, in pixels. */
export function Q3ViewHints_SetDimensions(viewHints: TQ3ViewHintsObject, width: number, height: number): TQ3Status {
  return statusCall(() => changeHint(viewHints, 'dimensions', { value: { width, height } }));
}

/** Gets the mask of the image, as a copy. */
export function Q3ViewHints_GetMask(viewHints: TQ3ViewHintsObject, mask: Out<TQ3Bitmap>): TQ3Status {
  return statusCall(() => outputStruct(mask, bitmapStruct(hintValue(viewHints, 'mask') as Bitmap)));
}

/** Sets the mask of the image, as a copy. */
export function Q3ViewHints_SetMask(viewHints: TQ3ViewHintsObject, mask: TQ3Bitmap): TQ3Status {
  return statusCall(() => changeHint(viewHints, 'mask', { value: parseBitmap(mask) }));
}

/** Gets whether the clear colour is enabled. Only enabled hints are saved. */
export function Q3ViewHints_GetClearImageMethod(
  viewHints: TQ3ViewHintsObject,
  clearMethod: Ref<TQ3DrawContextClearImageMethod>,
): TQ3Status {
  return statusCall(() => outputValue(clearMethod, hintState(viewHints, 'clearColor').isOn));
}

/** Sets whether the clear colour is enabled. Only enabled hints are saved. */
export function Q3ViewHints_SetClearImageMethod(
  viewHints: TQ3ViewHintsObject,
  clearMethod: TQ3DrawContextClearImageMethod,
): TQ3Status {
  return statusCall(() => changeHint(viewHints, 'clearColor', { isOn: parseClearMethod(clearMethod) }));
}

/** Gets the clear colour. */
export function Q3ViewHints_GetClearImageColor(viewHints: TQ3ViewHintsObject, color: Out<TQ3ColorARGB>): TQ3Status {
  return statusCall(() => outputStruct(color, { ...hintValue(viewHints, 'clearColor') }));
}

/** Sets the clear colour. */
export function Q3ViewHints_SetClearImageColor(viewHints: TQ3ViewHintsObject, color: TQ3ColorARGB): TQ3Status {
  return statusCall(() => changeHint(viewHints, 'clearColor', { value: checkNotNull(color, 'color') }));
}
