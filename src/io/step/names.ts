import type { Entity } from './syntax/entity.js';

/** What exporters write for an item that has no name. */
const NO_NAME = /^(NONE|UNKNOWN|#\d+|\$)$/i;

/** Returns the name of an item or a representation, or the empty string. */
export function itemName(item: Entity): string {
  const name = (item.values.length > 0 ? item : item.asItem()).text(0);
  return NO_NAME.test(name) ? '' : name;
}
