/** Follows a file's product structure, and returns its parts with their shapes, instances and styles. */
import { Curve } from '../../nurbs/curve.js';
import { Shell } from '../../nurbs/shell/shell.js';
import type { Appearance, Body, Instance, Part } from '../cad/assembly.js';
import { MAX_PARTS } from '../cad/limits.js';
import { Representations } from './representations.js';
import { itemName } from './names.js';
import { SOLID_TYPES } from './shapes.js';
import { asRepresentation, productName, Structure } from './structure.js';
import { InstanceStyles } from './instance-styles.js';
import { OccurrencePlacer } from './occurrences.js';
import { Styles, type Style } from './styles.js';
import { withoutRedundantMeshes } from './tessellated.js';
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
class Draft {
  bodies: Body[] = [];
  readonly instances: Instance[] = [];
  /** The items and relationships that the part has, or leaves to its occurrences. Each is used once. */
  readonly used = new Set<number>();

  /**
   * @param roots - The representations that the part starts from. Their styles hold for the related ones too.
   * @param definition - The number of the part's product definition, if it has one.
   */
  constructor(
    readonly styles: InstanceStyles,
    readonly roots: readonly Entity[],
    readonly definition = -1,
  ) {}

  get isEmpty(): boolean {
    return this.bodies.length + this.instances.length === 0;
  }

  appearanceOf(owners: readonly number[], kind: keyof Style = 'surface'): Appearance | undefined {
    return this.styles.appearanceOf([...this.roots.map(({ id }) => id), ...owners], kind);
  }

  /** Returns the part. The name of its only shell would say nothing more than its own, so that is dropped. */
  finish(name?: string): Part {
    const shells = this.bodies.filter(({ shape }) => shape instanceof Shell);
    const bodies = this.bodies.map((body) =>
      shells.length === 1 && body === shells[0] ? { ...body, name: undefined } : body,
    );
    return { name, bodies, instances: this.instances };
  }
}

/** The items that hold faces. Files keep some in representations that are not tied to a product in the usual way. */
const BODY_TYPES = [...SOLID_TYPES, 'SHELL_BASED_SURFACE_MODEL'];

export class PartReader {
  readonly #structure: Structure;
  readonly #rootStyles: InstanceStyles;
  readonly #representations: Representations;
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
      const draft = new Draft(this.#rootStyles, []);
      for (const item of this.#itemsOf(representation)) {
        if (this.#reached.has(item.id) || !(takeAll || item.typeAmong(BODY_TYPES))) continue;
        if (entity.is('CONSTRUCTIVE_GEOMETRY_REPRESENTATION')) this.#reached.add(item.id);
        else this.#addItem(item, representation, draft);
      }
      if (!draft.isEmpty) parts.push(draft.finish(itemName(representation)));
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
    if (this.#parts.size > MAX_PARTS) {
      this.file.report.abort(entity, 'limit-exceeded', `there are more than the limit of ${MAX_PARTS} parts`);
    }
    if (!part) this.#parts.set(key, (part = this.file.follow(entity, read)));
    return part;
  }

  #product(definition: Entity, styles: InstanceStyles): Part {
    return this.#part(definition, styles, () => {
      const { report } = this.file;
      const { representations, aspects, externalPaths } = this.#structure;
      const name = report.attempt(definition, () => productName(definition), 'the part has no name');
      const draft = new Draft(styles, representations.all(definition.id), definition.id);
      this.#addOccurrences(draft);
      this.#addRepresentations(draft);
      for (const aspect of aspects.all(definition.id)) {
        for (const item of this.#itemsOf(aspect)) {
          if (item.typeAmong(BODY_TYPES) && !this.#reached.has(item.id)) this.#addItem(item, aspect, draft);
        }
      }
      const path = externalPaths.get(definition.id);
      if (path !== undefined && draft.isEmpty) {
        const parts = this.host.openExternal(path, definition) ?? [];
        if (parts.length === 1 && parts[0].name === name) return parts[0];
        for (const part of parts) draft.instances.push({ part });
      }
      return draft.finish(name);
    });
  }

  #addOccurrences(draft: Draft): void {
    const occurrences = this.#structure.occurrences.all(draft.definition);
    if (occurrences.length === 0) return;
    const placer = new OccurrencePlacer(this.#structure, this.#representations, draft.definition);
    for (const occurrence of occurrences) {
      this.file.report.attempt(occurrence, () => {
        const { matrix, linkId } = placer.place(occurrence);
        draft.used.add(linkId);
        const part = this.#product(occurrence.entity(4), draft.styles.enter(occurrence.id).enter(linkId));
        const name = occurrence.text(5) || occurrence.text(1);
        draft.instances.push({ part, matrix, name, appearance: draft.appearanceOf([linkId]) });
      });
    }
  }

  /** Adds a part's representations, and those that are related to them and belong to no other product. */
  #addRepresentations(draft: Draft): void {
    const { relationships, definitionOf } = this.#structure;
    const related = new Map(draft.roots.map((representation) => [representation.id, representation]));
    for (const representation of related.values()) {
      for (const item of this.#itemsOf(representation)) this.#addItem(item, representation, draft);
      for (const relationship of relationships.all(representation.id)) {
        const otherIndex = relationship.idAt(2) === representation.id ? 3 : 2;
        const otherId = relationship.idAt(otherIndex);
        if (related.has(otherId) || (definitionOf.get(otherId) ?? draft.definition) !== draft.definition) continue;
        this.file.report.attempt(relationship, () => {
          const other = this.#representations.at(relationship, otherIndex);
          // A relationship with a transformation places its first representation in its second.
          if (!relationship.has(4)) related.set(otherId, other);
          else if (otherIndex === 2) {
            const matrix = this.#representations.relationshipMatrix(relationship, false);
            draft.instances.push({ part: this.#placedPart(other, draft, draft.styles), matrix });
          }
        });
      }
    }
    draft.bodies = withoutRedundantMeshes(draft.bodies);
  }

  /** Returns the part of a representation that `parent` places. If that belongs to another product, it is that one. */
  #placedPart(representation: Entity, parent: Draft, styles: InstanceStyles): Part {
    const owner = this.#structure.definitionOf.get(representation.id);
    const definition = owner !== undefined && owner !== parent.definition && this.file.entity(owner);
    if (definition) return this.#product(definition, styles);
    return this.#part(representation, styles, () => {
      const draft = new Draft(styles, [representation]);
      this.#addRepresentations(draft);
      return draft.finish(itemName(representation));
    });
  }

  #itemsOf(representation: Entity): Iterable<Entity> {
    return this.#representations.itemsOf(representation).values();
  }

  #addItem(item: Entity, representation: Entity, draft: Draft): void {
    if (draft.used.has(item.id)) return;
    draft.used.add(item.id);
    this.#reached.add(item.id);
    this.file.report.attempt(item, () => {
      if (item.is('MAPPED_ITEM')) {
        const mapped = item.asItem('MAPPED_ITEM');
        const part = this.#placedPart(
          this.#representations.at(mapped.entity(1), 1),
          draft,
          draft.styles.enter(item.id),
        );
        const matrix = this.#representations.mappedMatrix(mapped, representation);
        draft.instances.push({ part, matrix, appearance: draft.appearanceOf([representation.id, item.id]) });
        return;
      }
      for (const { shape, name, owners, faceOwners, faceNames } of this.#representations.shapesOf(
        item,
        representation,
      )) {
        const kind = shape instanceof Curve || 'x' in shape ? 'curve' : 'surface';
        const path = [representation.id, ...owners];
        for (const id of owners) this.#reached.add(id);
        const faceAppearances = faceOwners?.map((ids) => draft.appearanceOf([...path, ...ids]));
        draft.bodies.push({ shape, name, appearance: draft.appearanceOf(path, kind), faceAppearances, faceNames });
      }
    });
  }
}
