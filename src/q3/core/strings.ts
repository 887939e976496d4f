/** The calls for string objects. */
import { CString } from '../../scene/groups/list-groups.js';
import { kQ3SharedTypeString } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import type { Ref, TQ3ObjectType, TQ3Status, TQ3StringObject } from '../types/index.js';

/** Returns the type of a string, which is always a C string. */
export function Q3String_GetType(stringObj: TQ3StringObject): TQ3ObjectType {
  return subtypeCall(stringObj, kQ3SharedTypeString);
}

/** Creates a string object. */
export function Q3CString_New(str: string): CString | null {
  return createCall(() => new CString(checkNotNull(str, 'str')));
}

/** Gets the length of a string as JavaScript counts it, with no terminator. */
export function Q3CString_GetLength(stringObj: TQ3StringObject, length: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(length, checkHandle(stringObj, CString).data.length));
}

/** Replaces the text of a string. */
export function Q3CString_SetString(stringObj: TQ3StringObject, str: string): TQ3Status {
  return statusCall(() => checkHandle(stringObj, CString).setData(checkNotNull(str, 'str')));
}

/** Gets the text of a string. */
export function Q3CString_GetString(stringObj: TQ3StringObject, str: Ref<string | null>): TQ3Status {
  return statusCall(() => outputValue(str, checkHandle(stringObj, CString).data));
}

/** Releases text that a call returned. */
export function Q3CString_EmptyData(str: Ref<string | null>): TQ3Status {
  return statusCall(() => outputValue(str, null));
}
