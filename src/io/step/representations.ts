/** Reads what is the same in every instance of a representation: its items, their shapes, and how it places others. */
import type { Matrix4 } from '../../base/types.js';
import { compose, invert } from '../../math/matrix.js';
import { readMatrix } from './geometry/placements.js';
import { ShapeReader, type Shape } from './shapes.js';
import { asRepresentation } from './structure.js';
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';
import { readUnits } from './units.js';

export class Representations {
  /** The reader for each context, which has its units. */
  readonly #readers = new Map<number, ShapeReader>();
  readonly #items = new Map<number, ReadonlyMap<number, Entity>>();
  readonly #shapes = new Map<number, readonly Shape[]>();
  readonly #entities = new Map<number, Entity>();

  /** The last two arguments are those of {@link ShapeReader}. */
  constructor(
    readonly file: ExchangeFile,
    readonly isStyled: (id: number) => boolean,
    readonly onFace: () => void,
  ) {}

  /** Returns the representation that an attribute refers to. An assembly's is long, so it is parsed only once. */
  at(owner: Entity, index: number): Entity {
    const representation = this.#entities.get(owner.idAt(index)) ?? asRepresentation(owner.entity(index));
    this.#entities.set(representation.id, representation);
    return representation;
  }

  /** Returns the items that can be parsed, by their numbers. The others are skipped with a warning. */
  itemsOf(representation: Entity): ReadonlyMap<number, Entity> {
    let items = this.#items.get(representation.id);
    if (!items) {
      const members = this.file.report.attempt(representation, () => this.file.members(representation, 1)) ?? [];
      items = new Map(members.map((item) => [item.id, item]));
      this.#items.set(representation.id, items);
    }
    return items;
  }

  shapesOf(item: Entity, representation: Entity): readonly Shape[] {
    const shapes = this.#shapes.get(item.id) ?? this.#readerOf(representation).read(item);
    this.#shapes.set(item.id, shapes);
    return shapes;
  }

  /** Returns the matrix with which a mapped item places a representation in `parent`. */
  mappedMatrix(item: Entity, parent: Entity): Matrix4 {
    const map = item.entity(1);
    return this.#matrixBetween(map.entity(0), this.at(map, 1), item.entity(2), parent);
  }

  /** Returns the matrix from the first representation of a relationship to the second, or back if `isSwapped`. */
  relationshipMatrix(relationship: Entity, isSwapped: boolean): Matrix4 | undefined {
    if (!relationship.has(4)) return undefined;
    const [first, second] = [2, 3].map((index) => this.at(relationship, index));
    const transformation = relationship.entity(4);
    let matrix: Matrix4;
    if (transformation.is('ITEM_DEFINED_TRANSFORMATION')) {
      let [from, to] = [transformation.entity(2), transformation.entity(3)];
      // Each placement should be an item of its own representation, but some systems list them the other way round.
      const fits = (a: Entity, b: Entity): boolean => this.itemsOf(first).has(a.id) && this.itemsOf(second).has(b.id);
      if (!fits(from, to) && fits(to, from)) [from, to] = [to, from];
      matrix = this.#matrixBetween(from, first, to, second);
    } else {
      matrix = readMatrix(transformation, this.#readerOf(second).units);
    }
    return isSwapped ? (invert(matrix) ?? transformation.reject('it is singular')) : matrix;
  }

  /** Returns the matrix that moves a placement in one representation onto a placement in another. */
  #matrixBetween(from: Entity, source: Entity, to: Entity, destination: Entity): Matrix4 {
    const toLocal = invert(readMatrix(from, this.#readerOf(source).units)) ?? from.reject('it is singular');
    return compose(toLocal, readMatrix(to, this.#readerOf(destination).units));
  }

  #readerOf(representation: Entity): ShapeReader {
    let reader = this.#readers.get(representation.idAt(2));
    if (!reader) {
      const context = representation.entity(2);
      reader = new ShapeReader(this.file, readUnits(this.file, context), this.isStyled, this.onFace);
      this.#readers.set(context.id, reader);
    }
    return reader;
  }
}
