/** View hints: the camera, lights and image settings that are saved with a model. */
import { Camera, type AnyCamera } from '../../scene/cameras.js';
import { LightGroup } from '../../scene/groups/list-groups.js';
import type { Bitmap } from '../../scene/images/pixmap.js';
import { ViewHints, type ViewHintsData } from '../../scene/file-objects/view-hints.js';
import { View } from '../../view/view.js';
import { kQ3ErrorDataNotAvailable } from '../constants/index.js';
import { fill, give, handle, need, optionalHandle, put, truth } from '../runtime/arguments/inputs.js';
import { attributesOf } from '../runtime/elements/attributes.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { clearsBy } from '../runtime/structs/draw-context.js';
import { extrasOf, setExtras } from '../runtime/objects/extra-fields.js';
import { refuse } from '../runtime/errors/failure.js';
import { bitmapStruct, unpackBitmap } from '../runtime/structs/images.js';
import { aroundGuests, attach, attached } from '../runtime/objects/reference-counts.js';
import { RendererObject, rendererOf } from '../runtime/objects/renderer.js';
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

/** The hints that C switches on and off apart from their values. */
type Switched = Pick<ViewHintsData, 'dimensions' | 'mask' | 'clearColor'>;
/** A value that is switched off, and a switch that is on before it has a value. */
type Waiting = { [K in keyof Switched]: { value: Switched[K]; isOn: boolean } };

const hintsOf = (value: TQ3ViewHintsObject): ViewHints => handle(value, ViewHints);

function hint<K extends keyof Switched>(value: TQ3ViewHintsObject, key: K): { value: Switched[K]; isOn: boolean } {
  const hints = hintsOf(value);
  const waiting = extrasOf<Waiting>(hints)[key];
  const current = hints.data[key];
  return current
    ? { value: current, isOn: true }
    : { value: (waiting?.value ?? null) as Switched[K], isOn: Boolean(waiting?.isOn && !waiting.value) };
}

function change<K extends keyof Switched>(
  value: TQ3ViewHintsObject,
  key: K,
  changes: { value?: Switched[K]; isOn?: boolean },
): void {
  const hints = hintsOf(value);
  const wanted = { ...hint(hints, key), ...changes };
  const checked = new ViewHints({ [key]: wanted.value }).data[key];
  hints.set({ [key]: wanted.isOn ? checked : null });
  setExtras<Waiting>(hints, { [key]: { value: checked, isOn: wanted.isOn } });
}

function valueOf<K extends keyof Switched>(value: TQ3ViewHintsObject, key: K): NonNullable<Switched[K]> {
  return hint(value, key).value ?? refuse(kQ3ErrorDataNotAvailable, `the hints have no ${key}`);
}

function useRenderer(hints: ViewHints, renderer: RendererObject | null): void {
  attach(hints.set({ renderer: renderer?.rendererType ?? null }), 'renderer', renderer);
}

/** Makes hints from how a view is set up, or empty ones from `null`. */
export function Q3ViewHints_New(view: TQ3ViewObject): ViewHints | null {
  return create(() => {
    const source = optionalHandle(view, View);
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
    useRenderer(hints, rendererOf(source));
    return aroundGuests(hints);
  });
}

/** Sets the renderer that is suggested, or none. */
export function Q3ViewHints_SetRenderer(viewHints: TQ3ViewHintsObject, renderer: TQ3RendererObject): TQ3Status {
  return status(() => useRenderer(hintsOf(viewHints), optionalHandle(renderer, RendererObject)));
}

/** Gives a new reference to the renderer that is suggested, or `null`. */
export function Q3ViewHints_GetRenderer(viewHints: TQ3ViewHintsObject, renderer: Ref<TQ3RendererObject>): TQ3Status {
  return status(() => {
    const hints = hintsOf(viewHints);
    const type = hints.data.renderer;
    if (attached<RendererObject>(hints, 'renderer')?.rendererType !== type)
      attach(hints, 'renderer', type && RendererObject.of(type));
    give(renderer, attached(hints, 'renderer'));
  });
}

/** Sets the camera that is suggested, or none. */
export function Q3ViewHints_SetCamera(viewHints: TQ3ViewHintsObject, camera: TQ3CameraObject): TQ3Status {
  return status(() => hintsOf(viewHints).set({ camera: optionalHandle<object>(camera, Camera) as AnyCamera | null }));
}

/** Gives a new reference to the camera that is suggested, or `null`. */
export function Q3ViewHints_GetCamera(viewHints: TQ3ViewHintsObject, camera: Ref<TQ3CameraObject>): TQ3Status {
  return status(() => give(camera, hintsOf(viewHints).data.camera));
}

/** Sets the group of lights that is suggested, or none. */
export function Q3ViewHints_SetLightGroup(viewHints: TQ3ViewHintsObject, lightGroup: TQ3GroupObject): TQ3Status {
  return status(() => hintsOf(viewHints).set({ lights: optionalHandle(lightGroup, LightGroup) }));
}

/** Gives a new reference to the group of lights that is suggested, or `null`. */
export function Q3ViewHints_GetLightGroup(viewHints: TQ3ViewHintsObject, lightGroup: Ref<TQ3GroupObject>): TQ3Status {
  return status(() => give(lightGroup, hintsOf(viewHints).data.lights));
}

/** Sets the default attribute set that is suggested, or none. */
export function Q3ViewHints_SetAttributeSet(viewHints: TQ3ViewHintsObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return status(() => hintsOf(viewHints).set({ attributes: attributesOf(attributeSet) }));
}

/** Gives a new reference to the default attribute set that is suggested, or `null`. */
export function Q3ViewHints_GetAttributeSet(
  viewHints: TQ3ViewHintsObject,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return status(() => give(attributeSet, hintsOf(viewHints).data.attributes));
}

/** Gives whether the dimensions count, and are saved. */
export function Q3ViewHints_GetDimensionsState(viewHints: TQ3ViewHintsObject, isValid: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(isValid, hint(viewHints, 'dimensions').isOn));
}

/** Sets whether the dimensions count, and are saved. */
export function Q3ViewHints_SetDimensionsState(viewHints: TQ3ViewHintsObject, isValid: TQ3Boolean): TQ3Status {
  return status(() => change(viewHints, 'dimensions', { isOn: truth(isValid, 'isValid') }));
}

/** Gives whether the mask counts, and is saved. */
export function Q3ViewHints_GetMaskState(viewHints: TQ3ViewHintsObject, isValid: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(isValid, hint(viewHints, 'mask').isOn));
}

/** Sets whether the mask counts, and is saved. */
export function Q3ViewHints_SetMaskState(viewHints: TQ3ViewHintsObject, isValid: TQ3Boolean): TQ3Status {
  return status(() => change(viewHints, 'mask', { isOn: truth(isValid, 'isValid') }));
}

/** Gives the size of the image, in pixels. */
export function Q3ViewHints_GetDimensions(
  viewHints: TQ3ViewHintsObject,
  width: Ref<number>,
  height: Ref<number>,
): TQ3Status {
  return status(() => {
    const dimensions = valueOf(viewHints, 'dimensions');
    put(width, dimensions.width);
    put(height, dimensions.height);
  });
}

/** Sets the size of the image, in pixels. */
export function Q3ViewHints_SetDimensions(viewHints: TQ3ViewHintsObject, width: number, height: number): TQ3Status {
  return status(() => change(viewHints, 'dimensions', { value: { width, height } }));
}

/** Gives the mask of the image, as a copy. */
export function Q3ViewHints_GetMask(viewHints: TQ3ViewHintsObject, mask: Out<TQ3Bitmap>): TQ3Status {
  return status(() => fill(mask, bitmapStruct(valueOf(viewHints, 'mask') as Bitmap)));
}

/** Sets the mask of the image, as a copy. */
export function Q3ViewHints_SetMask(viewHints: TQ3ViewHintsObject, mask: TQ3Bitmap): TQ3Status {
  return status(() => change(viewHints, 'mask', { value: unpackBitmap(mask) }));
}

/** Gives whether the clear colour counts, and is saved. */
export function Q3ViewHints_GetClearImageMethod(
  viewHints: TQ3ViewHintsObject,
  clearMethod: Ref<TQ3DrawContextClearImageMethod>,
): TQ3Status {
  return status(() => put(clearMethod, hint(viewHints, 'clearColor').isOn));
}

/** Sets whether the clear colour counts, and is saved. */
export function Q3ViewHints_SetClearImageMethod(
  viewHints: TQ3ViewHintsObject,
  clearMethod: TQ3DrawContextClearImageMethod,
): TQ3Status {
  return status(() => change(viewHints, 'clearColor', { isOn: clearsBy(clearMethod) }));
}

/** Gives the colour that the image starts from. */
export function Q3ViewHints_GetClearImageColor(viewHints: TQ3ViewHintsObject, color: Out<TQ3ColorARGB>): TQ3Status {
  return status(() => fill(color, { ...valueOf(viewHints, 'clearColor') }));
}

/** Sets the colour that the image starts from. */
export function Q3ViewHints_SetClearImageColor(viewHints: TQ3ViewHintsObject, color: TQ3ColorARGB): TQ3Status {
  return status(() => change(viewHints, 'clearColor', { value: need(color, 'color') }));
}
