/** Reads the colours and transparency of ISO 10303-46, as the CAx-IF's practices for model styling apply them. */
import type { ColorRGB } from '../../base/types.js';
import { saturate } from '../../math/scalar.js';
import type { Appearance } from '../cad/assembly.js';
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';
import { Reference } from './syntax/parameters.js';

/** The appearances that an item has for its surfaces, and for its curves and points. */
export interface Style {
  readonly surface?: Appearance;
  readonly curve?: Appearance;
}

/** A style that holds only within some instances of an assembly. */
export interface ContextStyle {
  readonly item: Entity;
  readonly style: Style;
  /** The entities that name those instances. */
  readonly contexts: readonly Entity[];
}

/** The predefined colours. Bits 0, 1 and 2 of the index are red, green and blue. */
const COLOR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** Returns a style in which `over` replaces what it defines. */
export function mergeStyles(under: Style | undefined, over: Style | undefined): Style | undefined {
  if (!under || !over) return under ?? over;
  const merge = (a?: Appearance, b?: Appearance): Appearance | undefined => (a && b ? { ...a, ...b } : (a ?? b));
  return { surface: merge(under.surface, over.surface), curve: merge(under.curve, over.curve) };
}

function readColor(entity: Entity): ColorRGB | undefined {
  if (entity.is('COLOUR_RGB')) {
    const rgb = entity.as('COLOUR_SPECIFICATION', 'COLOUR_RGB');
    const [r, g, b] = [1, 2, 3].map((index) => saturate(rgb.number(index)));
    return { r, g, b };
  }
  const index = COLOR_NAMES.indexOf(entity.as('PRE_DEFINED_ITEM').text(0).toLowerCase());
  return index < 0 ? undefined : { r: index & 1, g: (index >> 1) & 1, b: index >> 2 };
}

export class Styles {
  /** The styles that hold everywhere, by the number of their item. */
  readonly byItem = new Map<number, Style>();
  readonly inContext: ContextStyle[] = [];
  /** The results of `#read`. Many items share the entities of one style. */
  readonly #known = new Map<number, Style | undefined>();

  constructor(readonly file: ExchangeFile) {
    file.forEach(/^STYLED_ITEM$/, (entity) => this.#addStyledItem(entity));
    file.forEach(/^(CONTEXT_DEPENDENT_)?OVER_RIDING_STYLED_ITEM$/, (entity) => this.#addStyledItem(entity));
  }

  #addStyledItem(item: Entity): void {
    const entity = item.asItem('STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM', 'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM');
    const target = entity.idAt(2);
    for (const assignment of entity.entities(1)) {
      const style = this.#read(assignment);
      if (!style || target < 0) continue;
      const contexts = entity.is('CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM') ? entity.entities(4) : [];
      if (assignment.is('PRESENTATION_STYLE_BY_CONTEXT')) contexts.push(assignment.entity(1));
      if (contexts.length > 0) this.inContext.push({ item: entity.entity(2), style, contexts });
      else this.byItem.set(target, mergeStyles(this.byItem.get(target), style) as Style);
    }
  }

  #read(entity: Entity): Style | undefined {
    if (!this.#known.has(entity.id))
      this.#known.set(
        entity.id,
        this.file.follow(entity, () => this.#parse(entity)),
      );
    return this.#known.get(entity.id);
  }

  /** Merges the styles that a list refers to. The first of each kind wins. */
  #readAll(entity: Entity, index: number): Style | undefined {
    const members = entity
      .list(index)
      .filter((member) => member instanceof Reference)
      .map((member) => entity.toEntity(member));
    // The style of the negative side counts only where the front has none.
    const isBack = (member: Entity): number => Number(member.enumeration(0) === 'NEGATIVE');
    members.sort((a, b) => isBack(a) - isBack(b));
    return members.reduce<Style | undefined>((style, member) => mergeStyles(this.#read(member), style), undefined);
  }

  #parse(entity: Entity): Style | undefined {
    const colored = (kind: keyof Style, index: number): Style | undefined => {
      const color = entity.has(index) ? readColor(entity.entity(index)) : undefined;
      return color && { [kind]: { color } };
    };
    switch (entity.type) {
      case 'PRESENTATION_STYLE_ASSIGNMENT':
      case 'PRESENTATION_STYLE_BY_CONTEXT':
        return this.#readAll(entity, 0);
      case 'SURFACE_STYLE_USAGE':
        return this.#read(entity.entity(1));
      case 'SURFACE_SIDE_STYLE':
      case 'FILL_AREA_STYLE':
        return this.#readAll(entity, 1);
      case 'SURFACE_STYLE_FILL_AREA':
        return this.#read(entity.entity(0));
      case 'FILL_AREA_STYLE_COLOUR':
      case 'SURFACE_STYLE_RENDERING':
        return colored('surface', 1);
      case 'SURFACE_STYLE_RENDERING_WITH_PROPERTIES':
        return mergeStyles(colored('surface', 1), this.#readAll(entity, 2));
      case 'SURFACE_STYLE_TRANSPARENT':
        return { surface: { opacity: 1 - saturate(entity.number(0)) } };
      case 'CURVE_STYLE':
      case 'POINT_STYLE':
        return colored('curve', 3);
      default:
        return undefined;
    }
  }
}
