/** The colours and the names of entities. */
import type { ColorRGB } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { decodeString } from '../3dmf/strings.js';
import type { Entity } from './syntax/entity.js';

/** The colours numbered 1 to 8, as bits for red, green and blue: black, red, green, blue, yellow, magenta, cyan, white. */
const STANDARD_COLORS = [0b000, 0b100, 0b010, 0b001, 0b110, 0b101, 0b011, 0b111];

const [PROPERTY_TYPE, NAME_FORM] = [406, 15];

/** The fields of the second directory record that hold a short label and a number that qualifies it. */
const [LABEL_FIELD, SUBSCRIPT_FIELD] = [7, 8];

export function colorOf(entity: Entity): ColorRGB | undefined {
  const number = entity.field('color');
  if (number >= 0) {
    const bits = STANDARD_COLORS[number - 1];
    return bits === undefined ? undefined : { r: bits >> 2, g: (bits >> 1) & 1, b: bits & 1 };
  }
  const read = (): ColorRGB => {
    const [r, g, b] = entity
      .resolve(-number, 314)
      .numbers(1, 3)
      .map((percent) => clamp(percent / 100, 0, 1));
    return { r, g, b };
  };
  return entity.file.report.attempt(entity, read, 'its colour is ignored');
}

/** Returns the text of the entity's name property. Two lists follow its own parameters, and the second has properties. */
function nameProperty(entity: Entity): string | undefined {
  const { values, description, file } = entity;
  const firstList = (description?.size(entity) ?? values.length) + 1;
  const secondList = firstList + 1 + Number(values[firstList] ?? 0);
  for (const pointer of values.slice(secondList + 1, secondList + 1 + Number(values[secondList] ?? 0))) {
    const property = file.entity(Number(pointer));
    if (property?.type === PROPERTY_TYPE && property.form === NAME_FORM) return property.string(2);
  }
  return undefined;
}

/** Returns the entity's name property, or else its label with any subscript, such as `POINT(2)`. */
export function nameOf(entity: Entity): string | undefined {
  const { directory, syntax, report } = entity.file;
  const name = report.attempt(entity, () => nameProperty(entity), 'its name is ignored');
  if (name) return name;
  const [label, subscript] = [LABEL_FIELD, SUBSCRIPT_FIELD].map((field) => {
    const bytes = directory.field(entity.id, field);
    return decodeString(bytes, 0, bytes.length, syntax.legacy).trim();
  });
  // Some writers fill every unused field with 0.
  if (/^0*$/.test(label)) return undefined;
  return subscript ? `${label}(${directory.integer(entity.id, SUBSCRIPT_FIELD)})` : label;
}
