/** Finds the transform of each component of an assembly, which files give in several ways. */
import type { Matrix4 } from '../../base/types.js';
import type { Representations } from './representations.js';
import { Multimap, type Structure } from './structure.js';
import type { Entity } from './syntax/entity.js';

/** A mapped item or a relationship that places a component, with the representation that it belongs to. */
interface Link {
  readonly entity: Entity;
  readonly holder: Entity;
}

/** How an occurrence is placed. */
export interface OccurrencePlacement {
  readonly matrix?: Matrix4;
  /** The number of the mapped item or relationship that the occurrence has taken from its assembly, or -1. */
  readonly linkId: number;
}

export class OccurrencePlacer {
  /** The assembly's links that name no occurrence, by the product definition that they place, the first one last. */
  readonly #spareLinks = new Multimap<Link>();

  /** @param assembly - The number of the assembly's product definition. */
  constructor(
    readonly structure: Structure,
    readonly representations: Representations,
    readonly assembly: number,
  ) {
    for (const [component, link] of this.#linksOf(assembly).reverse()) this.#spareLinks.add(component, link);
  }

  /** Places an occurrence by its own relationship or mapped item, or else by the next spare link to its component. */
  place(occurrence: Entity): OccurrencePlacement {
    const component = occurrence.idAt(4);
    const link = this.#linksOf(occurrence.id)[0]?.[1] ?? this.#spareLinks.get(component)?.pop();
    const linkId = link?.entity.id ?? -1;
    const entity = this.structure.placements.get(occurrence.id) ?? link?.entity;
    if (!entity) return { linkId };
    if (link && entity.is('MAPPED_ITEM'))
      return { matrix: this.representations.mappedMatrix(entity, link.holder), linkId };
    // The component should come first in a relationship, but some systems put the assembly there.
    const [first, second] = [2, 3].map((index) => this.structure.definitionOf.get(entity.idAt(index)));
    return {
      matrix: this.representations.relationshipMatrix(entity, second === component || first === this.assembly),
      linkId,
    };
  }

  /** Returns the links in the representations of a product definition or an occurrence, with what each places. */
  #linksOf(owner: number): [component: number, link: Link][] {
    const { representations, relationships, definitionOf } = this.structure;
    const links: [number, Link][] = [];
    for (const holder of representations.all(owner)) {
      const add = (placed: number, entity: Entity): number =>
        links.push([definitionOf.get(placed) ?? -1, { entity, holder }]);
      for (const item of this.representations.itemsOf(holder).values()) {
        if (!item.is('MAPPED_ITEM')) continue;
        const mapped = item.asItem('MAPPED_ITEM');
        this.representations.file.report.attempt(item, () => add(mapped.entity(1).idAt(1), mapped));
      }
      for (const relationship of relationships.all(holder.id)) {
        if (relationship.has(4)) add(relationship.idAt(relationship.idAt(2) === holder.id ? 3 : 2), relationship);
      }
    }
    return links;
  }
}
