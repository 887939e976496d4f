/** Follows a file's product structure, and returns its parts with their shapes, instances and styles. */
import { Curve } from '../../nurbs/curve.js';
import { Shell } from '../../nurbs/shell/shell.js';
import type { Body, Instance, Part } from '../cad/assembly.js';
import { MAX_PARTS } from '../cad/limits.js';
import { Representations } from './representations.js';
import { SOLID_TYPES } from './shapes.js';
import { asRepresentation, Multimap, productName, Structure } from './structure.js';
import { InstanceStyles } from './instance-styles.js';
import { Styles } from './styles.js';
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';

/** What the reader of one file needs from its caller. */
export interface PartHost {
  /** Returns the top-level parts of another file, or `null` if it is not opened. */
  openExternal(path: string, definition: Entity): readonly Part[] | null;
  /** Is called after each face. */
  onFace(): void;
}

/** A part while it is being read. */
interface Draft {
  readonly bodies: Body[];
  readonly instances: Instance[];
  /** The items and relationships that the part has, or leaves to its occurrences. Each is used once. */
  readonly used: Set<number>;
}

/** The items that hold faces. Files keep some in representations that are not tied to a product in the usual way. */
const BODY_TYPES = [...SOLID_TYPES, 'SHELL_BASED_SURFACE_MODEL'];

const TESSELLATED_REPRESENTATION = /^TESSELLATED_SHAPE_REPRESENTATION/;

const hasFaces = ({ shape }: Body): boolean => shape instanceof Shell;

export class PartReader {
  readonly #structure: Structure;
  readonly #rootStyles: InstanceStyles;
  readonly #representations: Representations;
  /** The mapped items of each representation, by the product definition that they place. */
  readonly #mappedItems = new Map<number, Multimap<Entity>>();
  /** The product definitions and items that have been read. */
  readonly #reached = new Set<number>();
  /** The parts by their product definition or representation, for each set of styles of instances. */
  readonly #parts = new Map<string, Part>();

  constructor(
    readonly file: ExchangeFile,
    readonly host: PartHost,
  ) {
    const styles = new Styles(file);
    this.#structure = new Structure(file);
    this.#rootStyles = InstanceStyles.root(styles, this.#structure);
    this.#representations = new Representations(file, (id) => styles.byItem.has(id), host.onFace);
  }

  /** Returns the parts that no assembly contains. */
  read(): Part[] {
    const { definitions, components } = this.#structure;
    const productOf = (definition: Entity): Part[] => {
      const part = this.file.report.attempt(definition, () => this.#product(definition, this.#rootStyles));
      return part && part.bodies.length + part.instances.length > 0 ? [part] : [];
    };
    const roots = definitions.filter(({ id }) => !components.has(id)).flatMap(productOf);
    // A component that no root has led to is in a cycle, which reading it reports, or in an assembly that is damaged.
    for (const definition of definitions) if (!this.#reached.has(definition.id)) roots.push(...productOf(definition));
    return [...roots, ...this.#unreachedParts(roots.length === 0)];
  }

  /** Returns the shapes that belong to no product: all of them if `takeAll` is set, and otherwise those with faces. */
  #unreachedParts(takeAll: boolean): Part[] {
    const { file } = this;
    const unreached = (): number[] =>
      file.idsOf(new RegExp(`^(${BODY_TYPES.join('|')})$`)).filter((id) => !this.#reached.has(id));
    if (!takeAll && unreached().length === 0) return [];
    const parts: Part[] = [];
    file.forEach(/SHAPE_REPRESENTATION$|^CONSTRUCTIVE_GEOMETRY_REPRESENTATION$/, (entity) => {
      if (entity.is('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')) return;
      const representation = asRepresentation(entity);
      const draft: Draft = { bodies: [], instances: [], used: new Set() };
      for (const item of this.#itemsOf(representation)) {
        if (this.#reached.has(item.id) || !(takeAll || item.typeAmong(BODY_TYPES))) continue;
        if (entity.is('CONSTRUCTIVE_GEOMETRY_REPRESENTATION')) this.#reached.add(item.id);
        else this.#addItem(item, representation, draft, this.#rootStyles);
      }
      if (draft.bodies.length + draft.instances.length > 0) parts.push(this.#finish(draft, representation.text(0)));
    });
    for (const id of unreached()) {
      file.report.warn(
        { label: `#${id}`, line: file.lineOf(id) },
        'no representation holds this body',
        'it is skipped',
      );
    }
    return parts;
  }

  /** Returns the part of a product definition or of a representation, which is read once for each set of styles. */
  #part(entity: Entity, styles: InstanceStyles, read: () => Part): Part {
    const key = `${entity.id} ${styles.key}`;
    let part = this.#parts.get(key);
    this.#reached.add(entity.id);
    if (this.#parts.size > MAX_PARTS)
      this.file.report.abort(entity, 'limit-exceeded', `there are more than the limit of ${MAX_PARTS} parts`);
    if (!part) this.#parts.set(key, (part = this.file.follow(entity, read)));
    return part;
  }

  #product(definition: Entity, styles: InstanceStyles): Part {
    return this.#part(definition, styles, () => {
      const { report } = this.file;
      const { representations, aspects, occurrences, externalPaths } = this.#structure;
      const name = report.attempt(definition, () => productName(definition), 'the part has no name');
      const draft: Draft = { bodies: [], instances: [], used: new Set() };
      for (const occurrence of occurrences.all(definition.id)) {
        report.attempt(occurrence, () => draft.instances.push(this.#occurrence(occurrence, draft, styles)));
      }
      this.#addRepresentations(representations.all(definition.id), draft, styles, definition.id);
      for (const aspect of aspects.all(definition.id)) {
        const bodies = report.attempt(aspect, () => this.#itemsOf(aspect).filter((item) => item.typeAmong(BODY_TYPES)));
        for (const item of bodies ?? []) if (!this.#reached.has(item.id)) this.#addItem(item, aspect, draft, styles);
      }
      const path = externalPaths.get(definition.id);
      if (path !== undefined && draft.bodies.length + draft.instances.length === 0) {
        const parts = this.host.openExternal(path, definition) ?? [];
        if (parts.length === 1 && parts[0].name === name) return parts[0];
        for (const part of parts) draft.instances.push({ part });
      }
      return this.#finish(draft, name);
    });
  }

  /** Names a part. The name of its only body would say nothing more, so it is dropped. */
  #finish({ bodies, instances }: Draft, name?: string): Part {
    const isSingle = bodies.filter(hasFaces).length === 1;
    return {
      name,
      instances,
      bodies: bodies.map((body) => (isSingle && hasFaces(body) ? { ...body, name: undefined } : body)),
    };
  }

  #occurrence(occurrence: Entity, assembly: Draft, styles: InstanceStyles): Instance {
    const component = occurrence.entity(4);
    const { placements, representations, definitionOf } = this.#structure;
    const name = occurrence.text(5) || occurrence.text(1);
    const relationship = placements.get(occurrence.id);
    // A mapped item that places the component is in the occurrence's own representation, or in the assembly's.
    const [mapped, parent] =
      [...representations.all(occurrence.id), ...representations.all(occurrence.idAt(3))]
        .map(
          (holder) =>
            [this.#mappedItemsOf(holder, component.id).find(({ id }) => !assembly.used.has(id)), holder] as const,
        )
        .find(([item]) => item) ?? [];
    if (mapped) assembly.used.add(mapped.id);
    // The component should come first in a relationship, but some systems put the assembly there.
    const sideOf = (index: number): number | undefined => definitionOf.get(relationship?.idAt(index) ?? -1);
    const matrix = relationship
      ? this.#representations.relationshipMatrix(
          relationship,
          sideOf(3) === component.id || sideOf(2) === occurrence.idAt(3),
        )
      : mapped && parent && this.#representations.mappedMatrix(mapped, parent);
    const inner = styles.enter(occurrence.id).enter(mapped?.id ?? -1);
    return {
      part: this.#product(component, inner),
      matrix,
      name,
      appearance: styles.appearanceOf(mapped ? [mapped.id] : [], 'surface'),
    };
  }

  /** Returns the items of a representation that place a representation of a product. */
  #mappedItemsOf(representation: Entity, definition: number): readonly Entity[] {
    let byProduct = this.#mappedItems.get(representation.id);
    if (!byProduct) {
      this.#mappedItems.set(representation.id, (byProduct = new Multimap()));
      for (const item of this.#itemsOf(representation)) {
        if (!item.is('MAPPED_ITEM')) continue;
        const mapped = item.asItem('MAPPED_ITEM');
        byProduct.add(this.#structure.definitionOf.get(mapped.entity(1).idAt(1)) ?? -1, mapped);
      }
    }
    return byProduct.all(definition);
  }

  /** Adds some representations, and those that are related to them. Triangles are used only for want of exact faces. */
  #addRepresentations(first: readonly Entity[], draft: Draft, styles: InstanceStyles, definition = -1): void {
    const { report } = this.file;
    const { relationships, definitionOf } = this.#structure;
    const related = new Map(first.map((representation) => [representation.id, representation]));
    for (const { id } of related.values()) {
      for (const relationship of relationships.all(id)) {
        report.attempt(relationship, () => {
          const isFirst = relationship.idAt(2) === id;
          const otherId = relationship.idAt(isFirst ? 3 : 2);
          if (related.has(otherId) || (definitionOf.get(otherId) ?? definition) !== definition) return;
          const other = this.#representations.at(relationship, isFirst ? 3 : 2);
          if (!relationship.has(4)) related.set(otherId, other);
          else if (!isFirst)
            draft.instances.push({
              part: this.#representation(other, styles),
              matrix: this.#representations.relationshipMatrix(relationship, false),
            });
        });
      }
    }
    const isTessellated = ({ type }: Entity): boolean => TESSELLATED_REPRESENTATION.test(type);
    const add = (representation: Entity): void => {
      report.attempt(representation, () => {
        for (const item of this.#itemsOf(representation)) this.#addItem(item, representation, draft, styles);
      });
    };
    [...related.values()].filter((representation) => !isTessellated(representation)).forEach(add);
    if (!draft.bodies.some(hasFaces)) [...related.values()].filter(isTessellated).forEach(add);
  }

  /** Returns the part of a representation that another one places. It is that of its product, if it has one. */
  #representation(representation: Entity, styles: InstanceStyles): Part {
    const definition = this.file.entity(this.#structure.definitionOf.get(representation.id) ?? -1);
    if (definition) return this.#product(definition, styles);
    return this.#part(representation, styles, () => {
      const draft: Draft = { bodies: [], instances: [], used: new Set() };
      this.#addRepresentations([representation], draft, styles);
      return this.#finish(draft, representation.text(0));
    });
  }

  #itemsOf(representation: Entity): Entity[] {
    return [...this.#representations.itemsOf(representation).values()];
  }

  #addItem(item: Entity, representation: Entity, draft: Draft, styles: InstanceStyles): void {
    if (draft.used.has(item.id)) return;
    draft.used.add(item.id);
    this.#reached.add(item.id);
    this.file.report.attempt(item, () => {
      if (item.is('MAPPED_ITEM')) {
        const mapped = item.asItem('MAPPED_ITEM');
        const part = this.#representation(this.#representations.at(mapped.entity(1), 1), styles.enter(item.id));
        const appearance = styles.appearanceOf([representation.id, item.id], 'surface');
        draft.instances.push({ part, matrix: this.#representations.mappedMatrix(mapped, representation), appearance });
        return;
      }
      for (const { shape, name, owners, faceOwners } of this.#representations.shapesOf(item, representation)) {
        const kind = shape instanceof Curve || 'x' in shape ? 'curve' : 'surface';
        const path = [representation.id, ...owners];
        const faceAppearances = faceOwners?.map((ids) => styles.appearanceOf([...path, ...ids], kind));
        draft.bodies.push({ shape, name, appearance: styles.appearanceOf(path, kind), faceAppearances });
      }
    });
  }
}
