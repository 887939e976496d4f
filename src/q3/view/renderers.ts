/** Renderers. The interactive one is regl on a canvas, and the software renderer on a pixmap. */
import {
  kQ3ErrorInvalidData,
  kQ3ErrorParameterOutOfRange,
  kQ3ObjectTypeInvalid,
  kQ3RendererTypeGeneric,
  kQ3RendererTypeInteractive,
  kQ3WarningFunctionalityNotSupported,
} from '../constants/index.js';
import { handle, need, put, refuseClass, whole } from '../runtime/arguments/inputs.js';
import { create, predicate, query, status } from '../runtime/calls/wrappers.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { refuse } from '../runtime/errors/failure.js';
import { RendererObject } from '../runtime/objects/renderer.js';
import type { Ref, TQ3Boolean, TQ3CSGEquation, TQ3ObjectType, TQ3RendererObject, TQ3Status } from '../types/index.js';

/** A configuration is the renderer's type and its CSG equation, as two big-endian 32-bit numbers. */
const CONFIGURATION_SIZE = 8;

function configurationIn(buffer: Uint8Array | null, size: number): DataView {
  const bytes = need(buffer, 'dataBuffer');
  if (Math.min(whole(size, 'bufferSize'), bytes.byteLength) < CONFIGURATION_SIZE) {
    refuse(kQ3ErrorParameterOutOfRange, `the buffer is too small; a configuration has ${CONFIGURATION_SIZE} bytes`);
  }
  return new DataView(bytes.buffer, bytes.byteOffset, CONFIGURATION_SIZE);
}

function interactive(value: TQ3RendererObject): RendererObject {
  const renderer = handle(value, RendererObject);
  if (renderer.type !== kQ3RendererTypeInteractive) refuseClass(renderer, 'InteractiveRenderer');
  return renderer;
}

function setEquation(renderer: RendererObject, equation: number): void {
  renderer.csgEquation = equation;
  renderer.edited();
}

/** Makes an interactive, a wireframe or a generic renderer. The generic one draws nothing. */
export function Q3Renderer_NewFromType(rendererObjectType: TQ3ObjectType): TQ3RendererObject {
  return create(() => new RendererObject(rendererObjectType));
}

/** Gives the kind of a renderer. */
export function Q3Renderer_GetType(renderer: TQ3RendererObject): TQ3ObjectType {
  return query(kQ3ObjectTypeInvalid, () => handle(renderer, RendererObject).type);
}

/** Whether a renderer is meant for animation, as all but the generic one are. */
export function Q3Renderer_IsInteractive(renderer: TQ3RendererObject): TQ3Boolean {
  return predicate(() => handle(renderer, RendererObject).type !== kQ3RendererTypeGeneric);
}

/** Gives a name for a kind of renderer, fit for a menu. */
export function Q3RendererClass_GetNickNameString(
  rendererClassType: TQ3ObjectType,
  rendererClassString: Ref<string | null>,
): TQ3Status {
  return status(() => put(rendererClassString, new RendererObject(rendererClassType).nickname));
}

/** Writes a renderer's settings as bytes. With a `null` buffer it gives only their size. */
export function Q3Renderer_GetConfigurationData(
  renderer: TQ3RendererObject,
  dataBuffer: Uint8Array | null,
  bufferSize: number,
  actualDataSize: Ref<number>,
): TQ3Status {
  return status(() => {
    const { type, csgEquation } = handle(renderer, RendererObject);
    put(actualDataSize, CONFIGURATION_SIZE);
    if (dataBuffer == null) return;
    const data = configurationIn(dataBuffer, bufferSize);
    data.setUint32(0, type);
    data.setUint32(4, csgEquation);
  });
}

/** Restores the settings that a renderer of the same kind wrote. */
export function Q3Renderer_SetConfigurationData(
  renderer: TQ3RendererObject,
  dataBuffer: Uint8Array | null,
  bufferSize: number,
): TQ3Status {
  return status(() => {
    const target = handle(renderer, RendererObject);
    const data = configurationIn(dataBuffer, bufferSize);
    if (data.getUint32(0) !== target.type)
      refuse(kQ3ErrorInvalidData, `the bytes are not the configuration of a ${target.className}`);
    setEquation(target, data.getUint32(4));
  });
}

/** Stores a CSG equation, with a warning that solids are still drawn whole. */
export function Q3InteractiveRenderer_SetCSGEquation(renderer: TQ3RendererObject, equation: TQ3CSGEquation): TQ3Status {
  return status(() => {
    const unsigned = whole(equation, 'equation', -(2 ** 31)) >>> 0;
    setEquation(interactive(renderer), unsigned);
    if (unsigned !== 0)
      WARNINGS.post(kQ3WarningFunctionalityNotSupported, 'the CSG equation is stored, but solids are drawn whole');
  });
}

/** Gives the stored CSG equation, which is 0 at first. */
export function Q3InteractiveRenderer_GetCSGEquation(
  renderer: TQ3RendererObject,
  equation: Ref<TQ3CSGEquation>,
): TQ3Status {
  return status(() => put(equation, interactive(renderer).csgEquation));
}
