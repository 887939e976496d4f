/** The few calls whose meaning in C needs more than the conversion of each argument by itself. */
import { kQ3StringMaximumLength } from '../../q3/constants/index.js';
import { Q3CString_GetString } from '../../q3/core/strings.js';
import { Q3String_Read } from '../../q3/custom/primitives.js';
import { outputRetainedStruct } from '../../q3/geometry/adapter.js';
import { triMeshStruct } from '../../q3/geometry/faceted/tri-mesh-adapter.js';
import { checkHandle } from '../../q3/runtime/arguments/handles.js';
import { outputValue } from '../../q3/runtime/arguments/outputs.js';
import { statusCall } from '../../q3/runtime/calls/wrappers.js';
import { MemoryStorage } from '../../q3/runtime/objects/memory-storage.js';
import { ref, type Out, type Ref, type TQ3Object, type TQ3Status, type TQ3TriMeshData } from '../../q3/types/index.js';
import { TriMesh } from '../../scene/geometry/tri-mesh.js';
import type { MetaHandlerFactory } from './elements.js';
import type { Loans } from './loans.js';
import type { Memory } from './memory.js';

/** A call, with its arguments in the form that `qd3d/q3` takes. */
export type Call = (...args: never[]) => unknown;

function getPackedTriMesh(mesh: TQ3Object, data: Out<TQ3TriMeshData>): TQ3Status {
  return statusCall(() => outputRetainedStruct(data, triMeshStruct(checkHandle(mesh, TriMesh), true)));
}

/** Returns the bridge's version of a call. `call` is the version in `qd3d/q3`. */
export function specialize(name: string, call: Call, memory: Memory, loans: Loans): Call {
  const byteLength = (text: string | null): number => memory.text.encode(text ?? '').length;
  switch (name) {
    case 'Q3TriMesh_GetData':
      return getPackedTriMesh;
    case 'Q3MemoryStorage_NewBuffer':
    case 'Q3MemoryStorage_SetBuffer':
    case 'Q3PixmapDrawContext_New':
    case 'Q3PixmapDrawContext_SetPixmap':
      return (...args) => {
        const result = call(...args);
        loans.record(name.includes('_New') ? result : args[0]);
        return result;
      };
    case 'Q3MemoryStorage_GetBuffer':
      return (storage: TQ3Object, buffer: Ref<number> | null, validSize: never, bufferSize: never) =>
        call(storage as never, null as never, validSize, bufferSize) &&
        statusCall(() => buffer && outputValue(buffer, loans.expose(checkHandle(storage, MemoryStorage))));
    case 'Q3CString_GetLength':
      return (string: TQ3Object, length: Ref<number>) => {
        const text = ref<string | null>();
        return Q3CString_GetString(string, text) && statusCall(() => outputValue(length, byteLength(text.value)));
      };
    case 'Q3String_Read':
      return (text: Ref<string | null> | null, length: Ref<number> | null, file: TQ3Object) => {
        const status = Q3String_Read(text, length, file);
        if (status && text && length) length.value = Math.min(byteLength(text.value), kQ3StringMaximumLength - 1);
        return status;
      };
    case 'Q3XElementClass_Register':
    case 'Q3XAttributeClass_Register':
    case 'Q3ElementClass_Register':
    case 'Q3AttributeClass_Register':
      return (type: never, className: never, size: never, metaHandler: MetaHandlerFactory) =>
        call(type, className, size, metaHandler(size) as never);
    default:
      return call;
  }
}
