/** Calls a user's functions, and checks and tessellates the parts that they return. */
import { show } from '../../../base/check.js';
import { fail, QD3DError } from '../../../base/errors.js';
import type { Attributes } from '../../shading/attributes.js';
import { Geometry, type AnyGeometry, type GeometryKind, type Tessellation } from '../geometry.js';
import { Primitive } from '../primitive.js';

/** The members of a kind that differ between a composite and an adaptive class. */
export type Operations<Shape> = Omit<GeometryKind<never, Shape>, 'name' | 'curved' | 'parse'>;

/** Calls a user's function. Whatever it throws becomes the `cause` of an error that names the class. */
export function callUser<T>(name: string, method: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    const code = cause instanceof QD3DError ? cause.code : 'invalid-value';
    const message = cause instanceof Error ? cause.message : show(cause);
    throw Object.assign(new QD3DError(code, `${name}: ${method}() failed: ${message}`), { cause });
  }
}

/** Returns the parts as a list. Their own constructors have validated their numbers. */
export function checkedParts(name: string, decompose: () => unknown): AnyGeometry[] {
  return [callUser(name, 'decompose', decompose)].flat().map((part) => {
    if (part instanceof Geometry && !part.kind.isScreenSized) return part;
    fail('invalid-object', name, `decompose() gave ${show(part)}; each part must be a geometry, and not a marker`);
  });
}

/** Returns a new primitive that takes from `inherited` the attributes that it lacks. */
function withAttributes(primitive: Primitive, inherited: Attributes | undefined): Primitive {
  const { attributes, edges } = primitive;
  return new Primitive({
    ...primitive,
    attributes: inherited ? { ...inherited, ...attributes } : attributes,
    edges: edges && (() => edges().map((lines) => withAttributes(lines, inherited))),
  });
}

/** Returns the primitives of a part's tessellation, with the part's attributes. */
export const primitivesOf = ({ attributes }: AnyGeometry, { primitives }: Tessellation): Primitive[] =>
  primitives.map((primitive) => withAttributes(primitive, attributes?.data));
