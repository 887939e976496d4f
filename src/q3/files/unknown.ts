/** Objects from a file that were not understood, and are kept to be written back. */
import { SharedObject } from '../../scene/object.js';
import { UnknownBinary, UnknownText } from '../../scene/file-objects/unknown-object.js';
import { kQ3ShapeTypeUnknown } from '../constants/index.js';
import { fill, handle, put, truth } from '../runtime/arguments/inputs.js';
import { status } from '../runtime/calls/wrappers.js';
import { handleOfType, typeBelow } from '../runtime/classes/hierarchy.js';
import { extrasOf, setExtras } from '../runtime/objects/extra-fields.js';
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

interface Dirt {
  isDirty: boolean;
}

const unknownOf = (value: TQ3UnknownObject): SharedObject => handleOfType(value, kQ3ShapeTypeUnknown);

/** Gives the kind of an unknown object: text or binary. */
export function Q3Unknown_GetType(unknownObject: TQ3UnknownObject): TQ3ObjectType {
  return typeBelow(unknownObject, kQ3ShapeTypeUnknown);
}

/** Gives whether the program has marked an unknown object as out of date. */
export function Q3Unknown_GetDirtyState(unknownObject: TQ3UnknownObject, isDirty: Ref<TQ3Boolean>): TQ3Status {
  return status(() => put(isDirty, extrasOf<Dirt>(unknownOf(unknownObject)).isDirty ?? false));
}

/** Marks an unknown object as out of date, or not. It is written either way. */
export function Q3Unknown_SetDirtyState(unknownObject: TQ3UnknownObject, isDirty: TQ3Boolean): TQ3Status {
  return status(() => setExtras<Dirt>(unknownOf(unknownObject), { isDirty: truth(isDirty, 'isDirty') }));
}

/** Gives the label of an unknown text object, and what stood between its parentheses. */
export function Q3UnknownText_GetData(
  unknownObject: TQ3UnknownObject,
  unknownTextData: Out<TQ3UnknownTextData>,
): TQ3Status {
  return status(() => {
    const { label, contents } = handle(unknownObject, UnknownText);
    fill(unknownTextData, { objectName: label, contents });
  });
}

/** Lets go of the data of an unknown text object. */
export function Q3UnknownText_EmptyData(unknownTextData: TQ3UnknownTextData): TQ3Status {
  return status(() => fill(unknownTextData, { objectName: '', contents: '' }));
}

/** Gives the type of an unknown binary object, and a copy of its bytes. */
export function Q3UnknownBinary_GetData(
  unknownObject: TQ3UnknownObject,
  unknownBinaryData: Out<TQ3UnknownBinaryData>,
): TQ3Status {
  return status(() => {
    const { type, byteOrder, contents } = handle(unknownObject, UnknownBinary);
    fill(unknownBinaryData, {
      objectType: type,
      size: contents.length,
      byteOrder: ENDIANS.indexOf(byteOrder),
      contents: contents.slice(),
    });
  });
}

/** Lets go of the data of an unknown binary object. */
export function Q3UnknownBinary_EmptyData(unknownBinaryData: TQ3UnknownBinaryData): TQ3Status {
  return status(() => fill(unknownBinaryData, { ...unknownBinaryData, size: 0, contents: new Uint8Array(0) }));
}

/** Gives the name that the file gave to the class of an unknown binary object, or `null`. */
export function Q3UnknownBinary_GetTypeString(
  unknownObject: TQ3UnknownObject,
  typeString: Ref<string | null>,
): TQ3Status {
  return status(() => put(typeString, handle(unknownObject, UnknownBinary).label));
}

/** Lets go of a name that was fetched. */
export function Q3UnknownBinary_EmptyTypeString(typeString: Ref<string | null>): TQ3Status {
  return status(() => put(typeString, null));
}
