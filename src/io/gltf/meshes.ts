/** Makes a glTF mesh for each shape in each way that it is drawn. */
import type { Document } from '@gltf-transform/core';
import { boxCenter, boxDiagonal, boxOfPositions, emptyBox, mergeBox } from '../../math/box.js';
import { isAffine, linearDeterminant } from '../../math/matrix.js';
import type { Matrix4, Point3D } from '../../base/types.js';
import { length, vector } from '../../math/vector.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { Fill } from '../../scene/styles/settings.js';
import { edgesOf, pointsOf } from '../../view/passes/draw/fill-styles.js';
import { projectPrimitive, affineApproximation } from '../../view/passes/projective.js';
import { State } from '../../view/traversal/state.js';
import { join, type Drawn } from './static-batching.js';
import type { Losses } from './losses.js';
import type { Meshing } from './meshing.js';
import type { Parts } from './parts.js';
import { fitsSingle, isSameMatrix, within, type Frame } from './placement.js';
import { Numbering, remember } from './remember.js';
import type { ShapeEntry } from './collect-pass.js';

/** A shape that lies this many times its size from its origin would lose its form in single precision. */
const REMOTE = 256;

/** A mesh of the document. */
export interface PlacedMesh {
  readonly index: number;
  /** What has been taken off its positions, for its node to add again. */
  readonly origin: Point3D;
}

function originOf(primitives: readonly Primitive[]): Point3D {
  const arrays = [...new Set(primitives.map(({ positions }) => positions))];
  const box = arrays.reduce((sum, positions) => mergeBox(sum, boxOfPositions(positions)), emptyBox());
  const center = boxCenter(box);
  const isSingle = (value: number): boolean => Math.fround(value) === value;
  const isRemote = length(center) > REMOTE * boxDiagonal(box) && [center.x, center.y, center.z].every(fitsSingle);
  return isRemote && !arrays.every((positions) => positions.every(isSingle)) ? center : vector(0, 0, 0);
}

export class Meshes {
  readonly #document: Document;
  readonly #meshing: Meshing;
  readonly #parts: Parts;
  readonly #losses: Losses;
  readonly #meshes = new Map<string, PlacedMesh | null>();
  readonly #forms = new Map<string, readonly Primitive[]>();
  readonly #numbers = new Numbering();
  #count = 0;

  constructor(document: Document, meshing: Meshing, parts: Parts, losses: Losses) {
    this.#document = document;
    this.#meshing = meshing;
    this.#parts = parts;
    this.#losses = losses;
  }

  /** The mesh of a shape, with `matrix` applied to its vertices if it is given; `null` if nothing would be drawn. */
  ofShape(entry: ShapeEntry, matrix: Matrix4 | null): PlacedMesh | null {
    const primitives = this.#meshing.primitivesOf(entry);
    const form = `${this.#numbers.of(primitives)} ${entry.state.renderState.settings.fill} ${matrix?.join()}`;
    return remember(this.#meshes, `${form} ${this.#numbers.of(entry.state)}`, () => {
      const formed = remember(this.#forms, form, () => this.#formOf(entry, matrix));
      return this.#create(entry.name ?? entry.shape.kind.name, this.#drawn(formed, entry.state));
    });
  }

  /** One mesh of many shapes, in the coordinates of a frame. */
  ofCrowd(members: readonly ShapeEntry[], frame: Frame): PlacedMesh | null {
    const all = members.flatMap((entry) => {
      const matrix = isSameMatrix(entry.matrix, frame.toWorld) ? null : within(frame, entry.matrix);
      return this.#drawn(this.#formOf(entry, matrix), entry.state);
    });
    return this.#create('Shapes', join(all));
  }

  #formOf(entry: ShapeEntry, matrix: Matrix4 | null): readonly Primitive[] {
    const { fill } = entry.state.renderState.settings;
    const filled = this.#meshing
      .primitivesOf(entry)
      .flatMap((primitive) => inFill(primitive, fill))
      .filter(({ count }) => count > 0);
    if (!matrix) return filled;
    const tangent = isAffine(matrix) ? matrix : affineApproximation(matrix, entry.shape.bounds);
    return filled.map((primitive) => projectPrimitive(primitive, matrix, tangent, linearDeterminant(tangent) < 0));
  }

  #drawn(primitives: readonly Primitive[], state: State): Drawn[] {
    return primitives.map((primitive) => {
      let own = state;
      if (primitive.change || state.renderState.isHighlighted) {
        own = new State(state.renderState).assign(state);
        if (primitive.change) own.apply(primitive.change);
        own.applyHighlight();
      }
      if (primitive.marker) this.#losses.note('the format has no markers; each is written as a point');
      this.#losses.ofSettings(own.renderState.settings, primitive.topology !== 'triangles');
      return { primitive, state: own };
    });
  }

  #create(name: string, list: readonly Drawn[]): PlacedMesh | null {
    if (list.length === 0) return null;
    const mesh = this.#document.createMesh(name);
    const origin = originOf(list.map(({ primitive }) => primitive));
    for (const { primitive, state } of list) mesh.addPrimitive(this.#parts.get(primitive, state, origin));
    return { index: this.#count++, origin };
  }
}

function inFill(primitive: Primitive, fill: Fill): readonly Primitive[] {
  if (fill === 'filled' || primitive.topology === 'points') return [primitive];
  return fill === 'points' ? pointsOf(primitive) : primitive.topology === 'lines' ? [primitive] : edgesOf(primitive);
}
