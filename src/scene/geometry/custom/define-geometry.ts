/** Checks a user's definition, and turns it into a `GeometryKind`. */
import { checkChoice, checkKeys, checkString, show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import { isPlainRecord } from '../../../base/extra-fields.js';
import { cloneData } from '../../plain-data.js';
import type { GeometryData, GeometryKind } from '../geometry.js';
import { checkFields } from '../parts/fields.js';
import { adaptiveOperations } from './adaptive.js';
import { compositeOperations } from './composite.js';
import type { GeometryDefinition } from './definition.js';
import { callUser } from './parts.js';

const SUBJECT = 'defineGeometry';

/** Returns a copy of the user's shape, so that it has nothing in common with data that may be changed in place. */
function parseShape<Input, Shape>(definition: GeometryDefinition<Input, Shape>, data: Input): Shape {
  const { name } = definition;
  const parsed = callUser(name, 'parse', () => definition.parse(data));
  if (!isPlainRecord(parsed)) fail('invalid-value', name, `parse() gave ${show(parsed)}; it must give a plain object`);
  const fields = Object.entries(parsed).filter(([field]) => field !== 'attributes');
  const shape = cloneData(Object.fromEntries(fields));
  checkFields(name, 'data', data as object, Object.keys(shape));
  return shape as Shape;
}

/**
 * Returns the kind of a new class of geometry, to pass to the constructor of {@link Geometry} and to
 * {@link submitGeometry}. The class is then drawn, picked, bounded and exported like the library's own, and is saved to
 * 3DMF as its mesh. Call it once for a class, because meshes are cached by kind.
 *
 * @category Extending
 * @example
 * const STICK = defineGeometry({
 *   name: 'Stick',
 *   parse: ({ height = 1 }: { height?: number }) => ({ height }),
 *   decompose: ({ height }) => new LineSet({ points: [0, 0, 0, 0, height, 0], segments: [0, 1] }),
 * });
 * class Stick extends Geometry<{ height?: number }, { height: number }> {
 *   constructor(data = {}) { super(STICK, data); }
 * }
 */
export function defineGeometry<Input extends object, Shape extends object>(
  definition: GeometryDefinition<Input, Shape>,
): GeometryKind<Input & GeometryData, Shape> {
  checkKeys(SUBJECT, 'definition', definition, ['name', 'curved', 'parse', 'decompose', 'bounds']);
  const name = checkString(SUBJECT, 'name', definition.name);
  const isAdaptive = definition.bounds !== undefined || definition.decompose?.length > 1;
  for (const method of isAdaptive ? ['parse', 'decompose', 'bounds'] : ['parse', 'decompose']) {
    const value: unknown = Reflect.get(definition, method);
    if (typeof value !== 'function') fail('invalid-value', name, `${method} is ${show(value)}; it must be a function`);
  }
  const isCurved = isAdaptive || definition.curved !== undefined;
  const curved = isCurved ? checkChoice(name, 'curved', definition.curved, ['curve', 'surface'] as const) : undefined;
  const operations = isAdaptive
    ? adaptiveOperations(definition as Required<typeof definition>)
    : compositeOperations(name, isCurved, (definition.decompose as (shape: Shape) => unknown).bind(definition));
  return { name, curved, isCustom: true, parse: (data) => parseShape(definition, data), ...operations };
}
