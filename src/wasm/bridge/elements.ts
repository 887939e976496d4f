/**
 * Adapts the metahandler of a custom element that is written in C. The library stores an element's bytes, and each
 * method gets a copy of them in the program's memory, so an element needs no block that would have to be freed with it.
 */
import {
  kQ3Success,
  kQ3XMethodTypeAttributeCopyInherit,
  kQ3XMethodTypeAttributeInherit,
  kQ3XMethodTypeAttributeIsDefault,
  kQ3XMethodTypeElementCopyAdd,
  kQ3XMethodTypeElementCopyDuplicate,
  kQ3XMethodTypeElementCopyGet,
  kQ3XMethodTypeElementCopyReplace,
  kQ3XMethodTypeElementDelete,
  kQ3XMethodTypeObjectTraverse,
  kQ3XMethodTypeObjectTraverseData,
  kQ3XMethodTypeObjectWrite,
} from '../../q3/constants/index.js';
import type { TQ3Status, TQ3XMetaHandler } from '../../q3/types/index.js';
import type { Memory } from './memory.js';
import type { ElementBytes } from './variants.js';

/** The data that the program passes to a call. Its layout may differ from that of the stored bytes. */
export interface ExternalElement {
  readonly address: number;
}

type Method = (...args: (object | number | null)[]) => TQ3Status;

export interface ElementHost {
  readonly memory: Memory;
  functionAt(pointer: number, name: string): Method | null;
  /** Copies bytes into a block that lasts until the current call returns. */
  temporary(bytes: Uint8Array): number;
}

/** The form in which a metahandler crosses the bridge, until the call that registers it supplies the element's size. */
export type MetaHandlerFactory = (size: number) => TQ3XMetaHandler;

function adaptMethod(host: ElementHost, size: number, type: number, method: Method | null): unknown {
  const { memory } = host;
  /** Data that a traverse method has submitted is an address already. */
  const addressOf = (data: ElementBytes | ExternalElement | number): number => {
    if (typeof data === 'number') return data;
    return 'address' in data ? data.address : host.temporary(data.bytes);
  };
  const bytesAt = (address: number): Uint8Array =>
    size === 0 ? new Uint8Array(0) : memory.view(address, size, "the element's data");
  const copyIn = (from: ElementBytes | ExternalElement, to: Partial<ElementBytes>): TQ3Status => {
    const source = addressOf(from);
    const target = method ? host.temporary(to.bytes ?? new Uint8Array(size)) : source;
    const status = method ? method(source, target) : kQ3Success;
    to.bytes = bytesAt(target).slice();
    return status;
  };
  const copyOut = (from: ElementBytes, to: ExternalElement): TQ3Status => {
    if (method) return method(addressOf(from), to.address);
    bytesAt(to.address).set(from.bytes);
    return kQ3Success;
  };
  if (type === kQ3XMethodTypeElementCopyAdd) return copyIn;
  if (type === kQ3XMethodTypeElementCopyGet) return copyOut;
  if (!method) return null;
  switch (type) {
    case kQ3XMethodTypeElementCopyReplace:
    case kQ3XMethodTypeElementCopyDuplicate:
    case kQ3XMethodTypeAttributeCopyInherit:
      return copyIn;
    case kQ3XMethodTypeElementDelete:
    case kQ3XMethodTypeAttributeIsDefault:
      return (value: ElementBytes) => method(addressOf(value));
    case kQ3XMethodTypeObjectTraverse:
    case kQ3XMethodTypeObjectTraverseData:
      return (object: null, value: ElementBytes, view: object) => method(object, addressOf(value), view);
    case kQ3XMethodTypeObjectWrite:
      return (data: ElementBytes | number, file: object) => method(addressOf(data), file);
    default:
      return method;
  }
}

export function metaHandlerFor(host: ElementHost, metaHandler: Method | null): MetaHandlerFactory {
  return (size) => (type) => {
    const result = metaHandler?.(type) ?? 0;
    // For this one type the result is a Boolean, not a function.
    if (type === kQ3XMethodTypeAttributeInherit) return result !== 0;
    return adaptMethod(host, size, type, host.functionAt(result, 'the method that the metahandler gave'));
  };
}
