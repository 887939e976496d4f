/**
 * The links that make up a file's product structure: which representations give each product's shape, which products
 * are components of which, and which are defined in other files. See ISO 10303-41, -43 and -44.
 */
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';

/** A map from the number of an entity to a list. */
export class Multimap<T> extends Map<number, T[]> {
  add(key: number, value: T): void {
    const list = this.get(key);
    if (list) list.push(value);
    else this.set(key, [value]);
  }

  all(key: number): readonly T[] {
    return this.get(key) ?? [];
  }
}

const DEFINITION_TYPES = /^PRODUCT_DEFINITION(_WITH_ASSOCIATED_DOCUMENTS)?$/;
const OCCURRENCE_TYPES =
  /^(NEXT_ASSEMBLY_USAGE_OCCURRENCE|QUANTIFIED_ASSEMBLY_COMPONENT_USAGE|ASSEMBLY_COMPONENT_USAGE)$/;
const RELATIONSHIP_TYPES = /^(SHAPE_REPRESENTATION_RELATIONSHIP|REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION)$/;

/** The names of files that a product may refer to for its shape. Other documents, such as drawings, are not opened. */
const STEP_FILE_NAME = /\.(ste?pz?|p21)(\.gz)?$/i;

/** Returns a representation in its simple form: a name, the items and the context. */
export function asRepresentation(entity: Entity): Entity {
  return entity.as('REPRESENTATION');
}

/** Returns a relationship in its simple form: two names, two representations and perhaps a transformation. */
function asRelationship(entity: Entity): Entity {
  return entity.as('REPRESENTATION_RELATIONSHIP', 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION');
}

/** Returns the name of a product definition's product, or its identifier if it has no name. */
export function productName(definition: Entity): string {
  const product = definition
    .as('PRODUCT_DEFINITION')
    .entity(2)
    .as('PRODUCT_DEFINITION_FORMATION')
    .entity(2)
    .as('PRODUCT');
  return product.text(1) || product.text(0);
}

export class Structure {
  /** The product definitions, in the file's order. */
  readonly definitions: Entity[] = [];
  /** The representations of the shape of each product definition or occurrence. */
  readonly representations = new Multimap<Entity>();
  /** The representations of aspects of each product definition's shape, such as single bodies. */
  readonly aspects = new Multimap<Entity>();
  /** The occurrences in each assembly's definition. Their attributes 3 and 4 are the assembly and the component. */
  readonly occurrences = new Multimap<Entity>();
  /** The definitions that are components of an assembly. */
  readonly components = new Set<number>();
  /** The relationship that places each occurrence. */
  readonly placements = new Map<number, Entity>();
  /** The other relationships in which each representation takes part. */
  readonly relationships = new Multimap<Entity>();
  /** The file that holds the shape of each definition that is not in this one. */
  readonly externalPaths = new Map<number, string>();
  /** The occurrence that each placing relationship, or representation of an occurrence, stands for. */
  readonly occurrenceOf = new Map<number, number>();
  /** The product definition to which each representation belongs. */
  readonly definitionOf = new Map<number, number>();

  constructor(file: ExchangeFile) {
    file.forEach(DEFINITION_TYPES, (definition) => this.definitions.push(definition));
    const occurrenceIds = new Set(file.idsOf(OCCURRENCE_TYPES));
    file.forEach(OCCURRENCE_TYPES, (entity) => {
      const occurrence = entity.as('PRODUCT_DEFINITION_RELATIONSHIP', 'ASSEMBLY_COMPONENT_USAGE');
      this.components.add(occurrence.entity(4).id);
      this.occurrences.add(occurrence.entity(3).id, occurrence);
      this.occurrenceOf.set(occurrence.id, occurrence.id);
    });
    file.forEach(/^SHAPE_DEFINITION_REPRESENTATION$/, (link) => this.#addShape(link, occurrenceIds));
    file.forEach(/^CONTEXT_DEPENDENT_SHAPE_REPRESENTATION$/, (link) => {
      const [relationship, occurrence] = [asRelationship(link.entity(0)), link.entity(1).idAt(2)];
      this.placements.set(occurrence, relationship);
      if (occurrenceIds.has(occurrence)) this.occurrenceOf.set(relationship.id, occurrence);
    });
    file.forEach(RELATIONSHIP_TYPES, (entity) => {
      if (this.occurrenceOf.has(entity.id)) return;
      const relationship = asRelationship(entity);
      for (const index of [2, 3]) this.relationships.add(relationship.idAt(index), relationship);
    });
    this.#findExternalFiles(file);
  }

  #addShape(link: Entity, occurrenceIds: ReadonlySet<number>): void {
    const property = link.entity(0);
    const subject = property.is('SHAPE_ASPECT') ? property : property.entity(2);
    const representation = asRepresentation(link.entity(1));
    if (subject.is('SHAPE_ASPECT')) {
      return this.aspects.add(subject.as('SHAPE_ASPECT').entity(2).idAt(2), representation);
    }
    this.representations.add(subject.id, representation);
    (occurrenceIds.has(subject.id) ? this.occurrenceOf : this.definitionOf).set(representation.id, subject.id);
  }

  #findExternalFiles(file: ExchangeFile): void {
    const locations = new Map<number, string>();
    file.forEach(/^APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT$/, (assignment) => {
      for (const document of assignment.entities(3)) locations.set(document.id, assignment.text(0));
    });
    const link = (definition: number, document: Entity): void => {
      const own = document.as('DOCUMENT');
      const path = [locations.get(document.id) ?? '', own.text(0), own.text(1)].find((name) =>
        STEP_FILE_NAME.test(name),
      );
      if (path) this.externalPaths.set(definition, path);
    };
    file.forEach(/^(APPLIED_DOCUMENT_REFERENCE|CC_DESIGN_SPECIFICATION_REFERENCE)$/, (reference) => {
      for (const item of reference.entities(2)) link(item.id, reference.entity(0));
    });
    file.forEach(/^PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS$/, (definition) => {
      const documents = definition.as('PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS').entities(4);
      for (const document of documents) link(definition.id, document);
    });
  }
}
