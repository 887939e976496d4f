/** Makers for the codecs that have no more to them than a layout. */
import type { SharedObject } from '../../../scene/object.js';
import { noFields, type AnyCodec, type Layout } from '../codec.js';

/** An object that is made from the data of its layout, and gives it back. */
export function dataCodec<Data>(
  tag: string,
  label: string,
  type: new (data: Data) => SharedObject & { data: Data },
  fields: Layout<Data>,
): AnyCodec {
  const split = (object: SharedObject): { data: Data } => ({ data: (object as InstanceType<typeof type>).data });
  return { tag, label, type, fields, build: (data: Data) => new type(data), split };
}

/** An object with no data. */
export function emptyCodec(tag: string, label: string, type: new () => SharedObject): AnyCodec {
  return { tag, label, type, fields: noFields, build: () => new type(), split: () => ({ data: undefined }) };
}
