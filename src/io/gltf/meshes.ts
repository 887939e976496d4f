/** Creates a glTF mesh for each distinct combination of shape, state and baked transform. */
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
import { mergeByMaterial, type StyledPrimitive } from './static-batching.js';
import type { Omissions } from './omissions.js';
import type { Tessellations } from '../export/tessellations.js';
import type { Primitives } from './primitives.js';
import { fitsFloat32, isSameMatrix, relativeTo, type NodeTransform } from './trs.js';
import { ObjectIds, getOrCreate } from '../export/cache.js';
import type { ShapeEntry } from './collect-pass.js';

/**
 * A shape further from its origin than this multiple of its size is recentred, since single precision would distort it.
 * A lower value keeps more digits, but changes the coordinates of more shapes.
 */
const RECENTER_DISTANCE_RATIO = 256;

/** A mesh of the document. */
export interface MeshReference {
  readonly index: number;
  /** The offset that was subtracted from the positions, which the mesh's node must add back. */
  readonly origin: Point3D;
}

/** Returns the centre of a distant shape whose positions would be rounded, and otherwise the zero vector. */
function originOf(primitives: readonly Primitive[]): Point3D {
  const arrays = [...new Set(primitives.map(({ positions }) => positions))];
  const box = arrays.reduce((sum, positions) => mergeBox(sum, boxOfPositions(positions)), emptyBox());
  const center = boxCenter(box);
  const isExactInFloat32 = (value: number): boolean => Math.fround(value) === value;
  const isDistant =
    length(center) > RECENTER_DISTANCE_RATIO * boxDiagonal(box) && [center.x, center.y, center.z].every(fitsFloat32);
  return isDistant && !arrays.every((positions) => positions.every(isExactInFloat32)) ? center : vector(0, 0, 0);
}

export class Meshes {
  readonly #document: Document;
  readonly #tessellations: Tessellations;
  readonly #gltfPrimitives: Primitives;
  readonly #omissions: Omissions;
  readonly #meshes = new Map<string, MeshReference | null>();
  /** Caches primitives after their fill style and transform are applied, for meshes that differ only in state. */
  readonly #geometries = new Map<string, readonly Primitive[]>();
  readonly #ids = new ObjectIds();
  #count = 0;

  constructor(document: Document, tessellations: Tessellations, gltfPrimitives: Primitives, omissions: Omissions) {
    this.#document = document;
    this.#tessellations = tessellations;
    this.#gltfPrimitives = gltfPrimitives;
    this.#omissions = omissions;
  }

  /** Returns a shape's mesh, with `matrix` baked into its vertices if it is given, or `null` if the mesh is empty. */
  ofShape(entry: ShapeEntry, matrix: Matrix4 | null): MeshReference | null {
    const primitives = this.#tessellations.primitivesOf(entry);
    const geometryKey = `${this.#ids.of(primitives)} ${entry.state.renderState.settings.fill} ${matrix?.join()}`;
    return getOrCreate(this.#meshes, `${geometryKey} ${this.#ids.of(entry.state)}`, () => {
      const geometry = getOrCreate(this.#geometries, geometryKey, () => this.#geometryOf(entry, matrix));
      return this.#create(entry.name ?? entry.shape.kind.name, this.#withStates(geometry, entry.state));
    });
  }

  /** Merges the shapes of a batch into one mesh in the coordinates of their parent node. */
  ofBatch(members: readonly ShapeEntry[], parent: NodeTransform): MeshReference | null {
    const all = members.flatMap((entry) => {
      const matrix = isSameMatrix(entry.matrix, parent.toWorld) ? null : relativeTo(parent, entry.matrix);
      return this.#withStates(this.#geometryOf(entry, matrix), entry.state);
    });
    return this.#create('Shapes', mergeByMaterial(all));
  }

  #geometryOf(entry: ShapeEntry, matrix: Matrix4 | null): readonly Primitive[] {
    const { fill } = entry.state.renderState.settings;
    const filled = this.#tessellations
      .primitivesOf(entry)
      .flatMap((primitive) => applyFillStyle(primitive, fill))
      .filter(({ count }) => count > 0);
    if (!matrix) return filled;
    const affine = isAffine(matrix) ? matrix : affineApproximation(matrix, entry.shape.bounds);
    return filled.map((primitive) => projectPrimitive(primitive, matrix, affine, linearDeterminant(affine) < 0));
  }

  /** Pairs each primitive with its final state, which includes its own attributes and any highlight. */
  #withStates(primitives: readonly Primitive[], state: State): StyledPrimitive[] {
    return primitives.map((primitive) => {
      let primitiveState = state;
      if (primitive.change || state.renderState.isHighlighted) {
        primitiveState = new State(state.renderState).assign(state);
        if (primitive.change) primitiveState.apply(primitive.change);
        primitiveState.applyHighlight();
      }
      if (primitive.marker) this.#omissions.report('the format has no markers; each is written as a point');
      this.#omissions.checkSettings(primitiveState.renderState.settings, primitive.topology !== 'triangles');
      return { primitive, state: primitiveState };
    });
  }

  #create(name: string, list: readonly StyledPrimitive[]): MeshReference | null {
    if (list.length === 0) return null;
    const mesh = this.#document.createMesh(name);
    const origin = originOf(list.map(({ primitive }) => primitive));
    for (const { primitive, state } of list) mesh.addPrimitive(this.#gltfPrimitives.create(primitive, state, origin));
    return { index: this.#count++, origin };
  }
}

/** Converts a primitive to edges or points if the fill style asks for that. */
function applyFillStyle(primitive: Primitive, fill: Fill): readonly Primitive[] {
  if (fill === 'filled' || primitive.topology === 'points') return [primitive];
  if (fill === 'points') return pointsOf(primitive);
  return primitive.topology === 'lines' ? [primitive] : edgesOf(primitive);
}
