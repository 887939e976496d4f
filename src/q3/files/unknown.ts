/** The calls for objects from a file that were not understood, and are kept to be written back. */
import { UnknownBinary, UnknownText } from '../../scene/file-objects/unknown-object.js';
import type { SharedObject } from '../../scene/object.js';
import { kQ3ShapeTypeUnknown } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseBoolean } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { checkHandleOfType, subtypeCall } from '../runtime/classes/hierarchy.js';
import { extraFieldsOf, setExtraFields } from '../runtime/objects/extra-fields.js';
import { ENDIANS } from '../runtime/structs/images.js';
import type {
  Out,
  Ref,
  TQ3Boolean,
  TQ3ObjectType,
  TQ3Status,
  TQ3UnknownBinaryData,
  TQ3UnknownObject,
  TQ3UnknownTextData,
} from '../types/index.js';

interface DirtyState {
  isDirty: boolean;
}

const unknownOf = (value: TQ3UnknownObject): SharedObject => checkHandleOfType(value, kQ3ShapeTypeUnknown);

/** Returns the type of an unknown object: text or binary. */
export function Q3Unknown_GetType(unknownObject: TQ3UnknownObject): TQ3ObjectType {
  return subtypeCall(unknownObject, kQ3ShapeTypeUnknown);
}

/** Gets whether the program has marked an unknown object as out of date. */
export function Q3Unknown_GetDirtyState(unknownObject: TQ3UnknownObject, isDirty: Ref<TQ3Boolean>): TQ3Status {
  return statusCall(() => outputValue(isDirty, extraFieldsOf<DirtyState>(unknownOf(unknownObject)).isDirty ?? false));
}

/** Marks an unknown object as out of date, or not. It is written either way. */
export function Q3Unknown_SetDirtyState(unknownObject: TQ3UnknownObject, isDirty: TQ3Boolean): TQ3Status {
  return statusCall(() =>
    setExtraFields<DirtyState>(unknownOf(unknownObject), { isDirty: parseBoolean(isDirty, 'isDirty') }),
  );
}

/** Gets the label of an unknown text object, and what stood between its parentheses. */
export function Q3UnknownText_GetData(
  unknownObject: TQ3UnknownObject,
  unknownTextData: Out<TQ3UnknownTextData>,
): TQ3Status {
  return statusCall(() => {
    const { label, contents } = checkHandle(unknownObject, UnknownText);
    outputStruct(unknownTextData, { objectName: label, contents });
  });
}

/** Releases the data of an unknown text object. */
export function Q3UnknownText_EmptyData(unknownTextData: TQ3UnknownTextData): TQ3Status {
  return statusCall(() => outputStruct(unknownTextData, { objectName: '', contents: '' }));
}

/** Gets the type of an unknown binary object, and a copy of its bytes. */
export function Q3UnknownBinary_GetData(
  unknownObject: TQ3UnknownObject,
  unknownBinaryData: Out<TQ3UnknownBinaryData>,
): TQ3Status {
  return statusCall(() => {
    const { type, byteOrder, contents } = checkHandle(unknownObject, UnknownBinary);
    outputStruct(unknownBinaryData, {
      objectType: type,
      size: contents.length,
      byteOrder: ENDIANS.indexOf(byteOrder),
      contents: contents.slice(),
    });
  });
}

/** Releases the data of an unknown binary object. */
export function Q3UnknownBinary_EmptyData(unknownBinaryData: TQ3UnknownBinaryData): TQ3Status {
  return statusCall(() =>
    outputStruct(unknownBinaryData, { ...unknownBinaryData, size: 0, contents: new Uint8Array(0) }),
  );
}

/** Gets the name that the file gave to the class of an unknown binary object, or `null`. */
export function Q3UnknownBinary_GetTypeString(
  unknownObject: TQ3UnknownObject,
  typeString: Ref<string | null>,
): TQ3Status {
  return statusCall(() => outputValue(typeString, checkHandle(unknownObject, UnknownBinary).label));
}

/** Releases a name that a call returned. */
export function Q3UnknownBinary_EmptyTypeString(typeString: Ref<string | null>): TQ3Status {
  return statusCall(() => outputValue(typeString, null));
}
