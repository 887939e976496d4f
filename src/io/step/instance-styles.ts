/** Decides which styles hold at one position in an assembly, where some instances may have styles of their own. */
import type { Appearance } from '../cad/assembly.js';
import { PLACEMENT_TYPES } from './geometry/placements.js';
import { Multimap, type Structure } from './structure.js';
import { mergeStyles, type Style, type Styles } from './styles.js';

/** A style for the instances that lie within all of some occurrences. */
interface Override {
  /** The item that it applies to, or `null` for the whole instance. */
  readonly item: number | null;
  readonly style: Style;
  readonly occurrences: readonly number[];
}

export class InstanceStyles {
  private constructor(
    /** The styles that hold everywhere, by their item. */
    readonly byItem: ReadonlyMap<number, Style>,
    /** The overrides by each occurrence that they name. */
    readonly overrides: Multimap<Override>,
    /** The occurrences that have been entered and that an override names, the outermost first. */
    readonly path: readonly number[] = [],
    /** The overrides in force, the strongest last. */
    readonly active: readonly Override[] = [],
  ) {}

  /** Returns the styles outside all assemblies. */
  static root({ byItem, inContext }: Styles, { occurrenceOf }: Structure): InstanceStyles {
    const general = new Map(byItem);
    const overrides = new Multimap<Override>();
    for (const { item, style, contexts } of inContext) {
      const occurrences = contexts.flatMap(
        (context) => occurrenceOf.get(context.id) ?? (context.is('MAPPED_ITEM') ? context.id : []),
      );
      const isWhole = item.typeAmong([...PLACEMENT_TYPES, 'MAPPED_ITEM']) !== undefined || occurrenceOf.has(item.id);
      const override = { item: isWhole ? null : item.id, style, occurrences };
      for (const occurrence of occurrences) overrides.add(occurrence, override);
      if (occurrences.length === 0) general.set(item.id, mergeStyles(style, general.get(item.id)) as Style);
    }
    return new InstanceStyles(general, overrides);
  }

  /** A text that is the same wherever the same styles hold. */
  get key(): string {
    return this.path.join();
  }

  /** Returns the styles within an occurrence or a mapped item. */
  enter(occurrence: number): InstanceStyles {
    if (!this.overrides.has(occurrence)) return this;
    const path = [...this.path, occurrence];
    const added = this.overrides
      .all(occurrence)
      .filter(({ occurrences }) => occurrences.every((id) => path.includes(id)));
    // An outer assembly has the last word, so what is in force already stays the stronger.
    return new InstanceStyles(this.byItem, this.overrides, path, [...added, ...this.active]);
  }

  /** Returns the appearance of a shape from the entities that own it, of which the last is the most specific. */
  appearanceOf(owners: readonly number[], kind: keyof Style): Appearance | undefined {
    let style: Style | undefined;
    for (const id of owners) style = mergeStyles(style, this.byItem.get(id));
    for (const override of this.active) {
      if (override.item === null || owners.includes(override.item)) style = mergeStyles(style, override.style);
    }
    return style?.[kind];
  }
}
