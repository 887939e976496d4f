/** The calls for renderers. The interactive one is regl on a canvas, and the software renderer on a pixmap. */
import {
  kQ3ErrorInvalidData,
  kQ3ErrorParameterOutOfRange,
  kQ3ObjectTypeInvalid,
  kQ3RendererTypeGeneric,
  kQ3RendererTypeInteractive,
  kQ3WarningFunctionalityNotSupported,
} from '../constants/index.js';
import { checkHandle, failWrongClass } from '../runtime/arguments/handles.js';
import { checkBytes, parseInteger } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { booleanCall, createCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { WARNINGS } from '../runtime/errors/channels.js';
import { failCall } from '../runtime/errors/failure.js';
import { RendererObject } from '../runtime/objects/renderer.js';
import type { Ref, TQ3Boolean, TQ3CSGEquation, TQ3ObjectType, TQ3RendererObject, TQ3Status } from '../types/index.js';

/** A configuration is the renderer's type and its CSG equation, as two big-endian 32-bit numbers. */
const CONFIGURATION_SIZE = 8;

function configurationIn(buffer: Uint8Array | null, size: number): DataView {
  const bytes = checkBytes(buffer, 'dataBuffer');
  if (Math.min(parseInteger(size, 'bufferSize'), bytes.byteLength) < CONFIGURATION_SIZE) {
    failCall(kQ3ErrorParameterOutOfRange, `the buffer is too small; a configuration has ${CONFIGURATION_SIZE} bytes`);
  }
  return new DataView(bytes.buffer, bytes.byteOffset, CONFIGURATION_SIZE);
}

function checkInteractive(value: TQ3RendererObject): RendererObject {
  const renderer = checkHandle(value, RendererObject);
  if (renderer.type !== kQ3RendererTypeInteractive) failWrongClass(renderer, 'InteractiveRenderer');
  return renderer;
}

function setEquation(renderer: RendererObject, equation: number): void {
  renderer.csgEquation = equation;
  renderer.edited();
}

/** Creates an interactive, a wireframe or a generic renderer. The generic one draws nothing. */
export function Q3Renderer_NewFromType(rendererObjectType: TQ3ObjectType): TQ3RendererObject {
  return createCall(() => new RendererObject(rendererObjectType));
}

/** Returns the type of a renderer. */
export function Q3Renderer_GetType(renderer: TQ3RendererObject): TQ3ObjectType {
  return valueCall(kQ3ObjectTypeInvalid, () => checkHandle(renderer, RendererObject).type);
}

/** Returns whether a renderer is meant for animation, as all but the generic one are. */
export function Q3Renderer_IsInteractive(renderer: TQ3RendererObject): TQ3Boolean {
  return booleanCall(() => checkHandle(renderer, RendererObject).type !== kQ3RendererTypeGeneric);
}

/** Gets a display name for a renderer type. */
export function Q3RendererClass_GetNickNameString(
  rendererClassType: TQ3ObjectType,
  rendererClassString: Ref<string | null>,
): TQ3Status {
  return statusCall(() => outputValue(rendererClassString, new RendererObject(rendererClassType).nickname));
}

/** Writes a renderer's settings as bytes. With a `null` buffer it outputs only their size. */
export function Q3Renderer_GetConfigurationData(
  renderer: TQ3RendererObject,
  dataBuffer: Uint8Array | null,
  bufferSize: number,
  actualDataSize: Ref<number>,
): TQ3Status {
  return statusCall(() => {
    const { type, csgEquation } = checkHandle(renderer, RendererObject);
    outputValue(actualDataSize, CONFIGURATION_SIZE);
    if (dataBuffer == null) return;
    const data = configurationIn(dataBuffer, bufferSize);
    data.setUint32(0, type);
    data.setUint32(4, csgEquation);
  });
}

/** Restores the settings that a renderer of the same type wrote. */
export function Q3Renderer_SetConfigurationData(
  renderer: TQ3RendererObject,
  dataBuffer: Uint8Array | null,
  bufferSize: number,
): TQ3Status {
  return statusCall(() => {
    const target = checkHandle(renderer, RendererObject);
    const data = configurationIn(dataBuffer, bufferSize);
    if (data.getUint32(0) !== target.type)
      failCall(kQ3ErrorInvalidData, `the bytes are not the configuration of a ${target.leafType}`);
    setEquation(target, data.getUint32(4));
  });
}

/** Stores a CSG equation, with a warning that solids are still drawn whole. */
export function Q3InteractiveRenderer_SetCSGEquation(renderer: TQ3RendererObject, equation: TQ3CSGEquation): TQ3Status {
  return statusCall(() => {
    const unsigned = parseInteger(equation, 'equation', -(2 ** 31)) >>> 0;
    setEquation(checkInteractive(renderer), unsigned);
    if (unsigned !== 0)
      WARNINGS.post(kQ3WarningFunctionalityNotSupported, 'the CSG equation is stored, but solids are drawn whole');
  });
}

/** Gets the stored CSG equation, which is 0 at first. */
export function Q3InteractiveRenderer_GetCSGEquation(
  renderer: TQ3RendererObject,
  equation: Ref<TQ3CSGEquation>,
): TQ3Status {
  return statusCall(() => outputValue(equation, checkInteractive(renderer).csgEquation));
}
