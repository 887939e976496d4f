/** Reads the items of a representation as shapes: shells, curves, points and triangle meshes. */
import type { Body } from '../cad/assembly.js';
import { isBounded } from '../cad/geometry/curves.js';
import { curveSegments, isCurve } from './geometry/curves.js';
import { CachingReader, POINT_TYPES } from './geometry/reader.js';
import { isSurface } from './geometry/surfaces.js';
import { itemName } from './names.js';
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';
import { TessellationReader, TRIANGULATED_TYPES, triMeshData, type Triangles } from './tessellated.js';
import { FACE_TYPES, readWireEdge, SHELL_TYPES, TopologyReader } from './topology.js';
import type { Units } from './units.js';

/** A shape, with the numbers of the entities from which it may take a style, the most specific last. */
export interface Shape {
  readonly shape: Body['shape'];
  readonly name: string;
  readonly owners: readonly number[];
  /** For a shell, the further entities from which each face may take a style. */
  readonly faceOwners?: readonly (readonly number[])[];
  readonly faceNames?: Body['faceNames'];
}

type PartialShape = Pick<Shape, 'shape'> & Partial<Shape>;

/** The state of reading one item of a representation. */
interface Collection {
  readonly geometry: CachingReader;
  readonly shapes: Shape[];
  /** The members so far. One that several sets list is read once. */
  readonly seen: Set<number>;
}

export const SOLID_TYPES = ['BREP_WITH_VOIDS', 'MANIFOLD_SOLID_BREP', 'FACETED_BREP'];

/** The types whose second attribute is a set of further items. */
const SET_TYPES = [
  ...['SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL', 'GEOMETRIC_SET', 'GEOMETRIC_CURVE_SET'],
  ...[
    'EDGE_BASED_WIREFRAME_MODEL',
    'SHELL_BASED_WIREFRAME_MODEL',
    'CONNECTED_EDGE_SET',
    'WIRE_SHELL',
    'EDGE_LOOP',
    'PATH',
  ],
  ...['TESSELLATED_GEOMETRIC_SET', 'TESSELLATED_WIRE', 'COMPOUND_REPRESENTATION_ITEM'],
];

/** The items that are not part of a shape: placements, datum planes, measures, annotations and the like. */
const AUXILIARY_TYPE = new RegExp(
  [
    '_PLACEMENT|TRANSFORMATION_OPERATOR|^(PLANE|DIRECTION|VECTOR|COORDINATES_LIST|VERTEX_LOOP|VERTEX_SHELL)$',
    '^(DESCRIPTIVE|MEASURE|VALUE|INTEGER|REAL|BOOLEAN)_REPRESENTATION_ITEM$|^TESSELLATED_(VERTEX|CONNECTING_EDGE)$',
    'STYLED_ITEM|ANNOTATION|CALLOUT|CAMERA|TEXT|SYMBOL|PLANAR_(BOX|EXTENT)',
  ].join('|'),
);

function isAuxiliary(item: Entity): boolean {
  return (item.parts ?? [item]).some(({ type }) => AUXILIARY_TYPE.test(type));
}

export class ShapeReader {
  readonly #tessellations: TessellationReader;

  /**
   * @param isStyled - Returns whether an entity has a style of its own.
   * @param onFace - Is called after each face.
   */
  constructor(
    readonly file: ExchangeFile,
    readonly units: Units,
    readonly isStyled: (id: number) => boolean,
    readonly onFace: () => void,
  ) {
    this.#tessellations = new TessellationReader(units);
  }

  /** Returns the shapes of an item. What cannot be made is skipped with a warning. */
  read(item: Entity): Shape[] {
    const shapes: Shape[] = [];
    this.#collect(item, { geometry: new CachingReader(this.file, this.units), shapes, seen: new Set() }, [], '');
    return shapes;
  }

  #collect(item: Entity, collection: Collection, parents: readonly number[], parentName: string): void {
    const { file } = this;
    const name = itemName(item) || parentName;
    const owners = [...parents, item.id];
    file.report.attempt(item, () => {
      const setType = item.typeAmong(SET_TYPES);
      if (setType) {
        const set = item.asItem(setType === 'GEOMETRIC_CURVE_SET' ? 'GEOMETRIC_SET' : setType);
        return file.follow(item, () => {
          if (collection.seen.has(item.id)) return;
          collection.seen.add(item.id);
          for (const member of this.file.members(set, 1)) this.#collect(member, collection, owners, name);
        });
      }
      if (collection.seen.has(item.id)) return;
      collection.seen.add(item.id);
      for (const shape of this.#shapesOf(item, collection.geometry)) {
        collection.shapes.push({ ...shape, name, owners: [...owners, ...(shape.owners ?? [])] });
      }
    });
  }

  #shapesOf(item: Entity, geometry: CachingReader): PartialShape[] {
    if (isAuxiliary(item)) return [];
    if (item.typeAmong(SOLID_TYPES)) return this.#shell(geometry, (topology) => this.#addSolid(item, topology));
    if (item.typeAmong(SHELL_TYPES)) return this.#shell(geometry, (topology) => topology.addShell(item));
    if (item.typeAmong(FACE_TYPES)) return this.#shell(geometry, (topology) => topology.addFace(item));
    if (isSurface(item)) return this.#shell(geometry, (topology) => topology.addSurface(item));
    if (item.typeAmong(POINT_TYPES)) return [{ shape: geometry.point(item) }];
    if (item.is('VERTEX_POINT')) return [{ shape: geometry.point(item.asItem('VERTEX_POINT').entity(1)) }];
    if (item.typeAmong(['EDGE_CURVE', 'ORIENTED_EDGE'])) {
      const shape = readWireEdge(item, geometry);
      return shape ? [{ shape }] : [];
    }
    if (isCurve(item)) {
      const curve = geometry.curve(item);
      if (isBounded(curve.curve) && curve.curve.domain[0] < curve.curve.domain[1])
        return curveSegments(curve).map((shape) => ({ shape }));
      this.file.report.warn(item, 'the curve has no ends or no length', 'it is not drawn', 'replaced');
      return [];
    }
    const lineType = item.typeAmong(['TESSELLATED_CURVE_SET', 'TESSELLATED_EDGE']);
    if (lineType) return this.#tessellations.polylines(item, lineType).map((shape) => ({ shape }));
    if (item.typeAmong(TRIANGULATED_TYPES)) return this.#meshes([item]);
    const meshType = item.typeAmong(['TESSELLATED_SOLID', 'TESSELLATED_SHELL']);
    if (meshType) return this.#meshes(this.file.members(item.asItem(meshType), 1));
    this.file.report.warn(item, 'this kind of item is not supported', 'it is skipped', 'unknown-object');
    return [];
  }

  #shell(geometry: CachingReader, addFaces: (topology: TopologyReader) => void): PartialShape[] {
    const topology = new TopologyReader(this.file, geometry, this.onFace);
    addFaces(topology);
    const result = topology.finish();
    return result ? [{ shape: result.shell, faceOwners: result.faceOwners, faceNames: result.faceNames }] : [];
  }

  #addSolid(item: Entity, topology: TopologyReader): void {
    const solid = item.asItem('MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS');
    topology.addShell(solid.entity(1));
    if (!item.is('BREP_WITH_VOIDS')) return;
    for (const cavity of this.file.members(solid, 2)) this.file.report.attempt(cavity, () => topology.addVoid(cavity));
  }

  /** Returns one mesh for the faces without a style of their own, and one for each other face. */
  #meshes(faces: readonly Entity[]): PartialShape[] {
    const meshes = new Map<number, Triangles>();
    for (const face of faces) {
      if (isAuxiliary(face) || face.is('TESSELLATED_EDGE')) continue;
      const owner = this.isStyled(face.id) ? face.id : -1;
      const mesh = meshes.get(owner) ?? { points: [], triangles: [], normals: [] };
      this.file.report.attempt(face, () => {
        this.#tessellations.append(
          face,
          face.typeAmong(TRIANGULATED_TYPES) ?? face.reject('it holds no triangles'),
          mesh,
        );
      });
      if (mesh.triangles.length > 0) meshes.set(owner, mesh);
    }
    return Array.from(meshes, ([owner, mesh]) => ({ shape: triMeshData(mesh), owners: [owner] }));
  }
}
