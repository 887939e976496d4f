/** The hints that chose and tuned a RAVE drawing engine. They are stored and have no effect: the browser chooses. */
import {
  kQ3RendererTypeInteractive,
  kQ3RendererTypeOpenGL,
  kQAEngine_AppleSW,
  kQATextureFilter_Fast,
  kQAVendor_BestChoice,
} from '../constants/index.js';
import { checkHandle, failWrongClass } from '../runtime/arguments/handles.js';
import { checkStruct, parseBoolean, parseInteger } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { extraFieldsOf, setExtraFields } from '../runtime/objects/extra-fields.js';
import { RendererObject } from '../runtime/objects/renderer.js';
import type {
  Ref,
  TQ3Boolean,
  TQ3Int32,
  TQ3RendererObject,
  TQ3Status,
  TQ3TextureFilter,
  TQ3Uns32,
} from '../types/index.js';

const DEFAULTS = {
  vendorID: kQAVendor_BestChoice,
  engineID: kQAEngine_AppleSW,
  bypass: false,
  contextHints: 0,
  textureFilter: kQATextureFilter_Fast,
};

type Hints = typeof DEFAULTS;

function checkInteractive(value: TQ3RendererObject): RendererObject {
  const renderer = checkHandle(value, RendererObject);
  if (renderer.type !== kQ3RendererTypeInteractive && renderer.type !== kQ3RendererTypeOpenGL)
    failWrongClass(renderer, 'InteractiveRenderer');
  return renderer;
}

function hintsOf(renderer: TQ3RendererObject): Hints {
  return { ...DEFAULTS, ...extraFieldsOf<Hints>(checkInteractive(renderer)) };
}

function setHints(renderer: TQ3RendererObject, changes: Partial<Hints>): void {
  setExtraFields(checkInteractive(renderer), changes);
}

/** Stores the vendor and the engine that a renderer should prefer. */
export function Q3InteractiveRenderer_SetPreferences(
  renderer: TQ3RendererObject,
  vendorID: TQ3Int32,
  engineID: TQ3Int32,
): TQ3Status {
  return statusCall(() =>
    setHints(renderer, {
      vendorID: parseInteger(vendorID, 'vendorID', -(2 ** 31)),
      engineID: parseInteger(engineID, 'engineID', -(2 ** 31)),
    }),
  );
}

/** Gets the vendor and the engine that were stored. */
export function Q3InteractiveRenderer_GetPreferences(
  renderer: TQ3RendererObject,
  vendorID: Ref<TQ3Int32>,
  engineID: Ref<TQ3Int32>,
): TQ3Status {
  return statusCall(() => {
    const hints = hintsOf(renderer);
    checkStruct(engineID, 'the Ref for the result');
    outputValue(vendorID, hints.vendorID);
    outputValue(engineID, hints.engineID);
  });
}

/** Stores whether a renderer may bypass the draw context's double buffer. */
export function Q3InteractiveRenderer_SetDoubleBufferBypass(
  renderer: TQ3RendererObject,
  bypass: TQ3Boolean,
): TQ3Status {
  return statusCall(() => setHints(renderer, { bypass: parseBoolean(bypass, 'bypass') }));
}

/** Gets the bypass state that was stored. */
export function Q3InteractiveRenderer_GetDoubleBufferBypass(
  renderer: TQ3RendererObject,
  bypass: Ref<TQ3Boolean>,
): TQ3Status {
  return statusCall(() => outputValue(bypass, hintsOf(renderer).bypass));
}

/** Stores any of the `kQAContext_…` bits. */
export function Q3InteractiveRenderer_SetRAVEContextHints(renderer: TQ3RendererObject, hints: TQ3Uns32): TQ3Status {
  return statusCall(() => setHints(renderer, { contextHints: parseInteger(hints, 'hints') }));
}

/** Gets the context hints that were stored. */
export function Q3InteractiveRenderer_GetRAVEContextHints(
  renderer: TQ3RendererObject,
  hints: Ref<TQ3Uns32>,
): TQ3Status {
  return statusCall(() => outputValue(hints, hintsOf(renderer).contextHints));
}

/** Stores the texture filter that a renderer should use. */
export function Q3InteractiveRenderer_SetRAVETextureFilter(
  renderer: TQ3RendererObject,
  filter: TQ3TextureFilter,
): TQ3Status {
  return statusCall(() => setHints(renderer, { textureFilter: parseInteger(filter, 'filter') }));
}

/** Gets the texture filter that was stored. */
export function Q3InteractiveRenderer_GetRAVETextureFilter(
  renderer: TQ3RendererObject,
  filter: Ref<TQ3TextureFilter>,
): TQ3Status {
  return statusCall(() => outputValue(filter, hintsOf(renderer).textureFilter));
}
