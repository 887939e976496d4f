import type { AttributeSet } from '../../../scene/shading/attributes.js';
import type { SharedObject } from '../../../scene/object.js';
import type { AnyCodec, Chunk, Destination, Layout, Part } from '../codec.js';
import { takeAttributes } from './attributes.js';

/** What sets one geometry apart in a file. `Data` is the share of its shape that lies in its own fields. */
interface GeometryFormat<Data, Input, Shape> {
  readonly fields: Layout<Data>;
  /** Completes the data from the sub-objects. */
  take(data: Data, chunk: Chunk): Input;
  /** The sub-objects for the rest of the shape. */
  parts?(shape: Shape, file: Destination): Part[];
}

/** The codec of a geometry. It sees to the attribute set of the whole. */
export function geometryCodec<Data, Input, Shape extends Data>(
  tag: string,
  label: string,
  type: new (data: Input) => SharedObject & { shape: Shape; attributes: AttributeSet | null },
  { fields, take, parts }: GeometryFormat<Data, NoInfer<Input>, NoInfer<Shape>>,
): AnyCodec {
  return {
    tag,
    label,
    type,
    fields,
    build: (data: Data, chunk) => new type({ attributes: takeAttributes(chunk), ...take(data, chunk) }),
    split: ({ shape, attributes }: InstanceType<typeof type>, _, file) => ({
      data: shape,
      parts: [...(parts?.(shape, file) ?? []), attributes],
    }),
  };
}
