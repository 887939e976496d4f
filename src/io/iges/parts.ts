/** Turns the groups, subfigures and shapes of an IGES file into parts. */
import type { ColorRGB, Matrix4 } from '../../base/types.js';
import { boundedSurface } from '../../nurbs/sew/sides.js';
import type { Shell } from '../../nurbs/shell/shell.js';
import type { Body, Instance, Part } from '../cad/assembly.js';
import { readLoneContour, readLooseFace } from './faces/loose-faces.js';
import { TopologyReader } from './faces/topology.js';
import { readPoints, readSegments } from './geometry/curves.js';
import { chain, placementOf, similarity, type Placement } from './geometry/matrices.js';
import { readCopies } from './instances.js';
import { Ownership } from './ownership.js';
import { colorOf, nameOf } from './properties.js';
import { addSewnBodies, type LooseFace } from './sewing.js';
import { isAnnotation, isShapeless, listIndices } from './syntax/entity-types.js';
import { ANNOTATION_USE, type Entity } from './syntax/entity.js';
import type { IGESFile } from './syntax/file.js';
import { readUnits, type Units } from './units.js';

/** A part that is still being filled. */
interface Draft extends Part {
  readonly bodies: Body[];
  instances: Instance[];
}

/** The whole model, or one subfigure. Its loose faces are sewn together. */
interface Figure {
  readonly isSubfigure: boolean;
  readonly faces: LooseFace[];
  /** The entities that have been added. One that several groups list belongs to the first. */
  readonly added: Set<number>;
  readonly groups: Draft[];
}

/** The group to which entities are being added, and the colour of those that have none. */
interface Scope {
  readonly figure: Figure;
  readonly part: Draft;
  readonly color?: ColorRGB;
}

/** The fields of the global section that name the product and the file. */
const [PRODUCT_NAME, FILE_NAME] = [3, 4];

const isEmpty = ({ bodies, instances }: Part): boolean => bodies.length + instances.length === 0;

export class PartReader {
  readonly #units: Units;
  /** The placement that converts the file's unit to millimetres. */
  readonly #toMillimetres: Placement;
  readonly #ownership: Ownership;
  /** The part of each entity that instances share. */
  readonly #parts = new Map<number, Part>();
  /** For each cause for leaving entities out, the first such entity and their number. */
  readonly #omissions = new Map<string, { first: Entity; count: number }>();

  /** @param advance - Is called with a number of steps. Reading a face is one step, and sewing it is another. */
  constructor(
    readonly file: IGESFile,
    readonly advance: (steps: number) => void,
  ) {
    this.#units = readUnits(file);
    this.#toMillimetres = this.#units.length === 1 ? null : similarity(this.#units.length);
    this.#ownership = new Ownership(file);
  }

  /** Returns the one part that holds the model, or none if the file has no shapes. */
  read(): Part[] {
    const { global, report } = this.file;
    const roots = [];
    for (const entity of this.file.entities()) if (this.#ownership.isRoot(entity)) roots.push(entity);
    const name = [global[PRODUCT_NAME], global[FILE_NAME]].find((value) => typeof value === 'string' && value.trim());
    const model = this.#figure(roots, false, name?.toString().trim());
    for (const [cause, { first, count }] of this.#omissions) {
      report.warn(
        first,
        cause,
        count > 1 ? `it and ${count - 1} more like it are left out` : 'it is left out',
        'replaced',
      );
    }
    return isEmpty(model) ? [] : [model];
  }

  #figure(members: readonly Entity[], isSubfigure: boolean, name?: string): Part {
    const part: Draft = { name, bodies: [], instances: [] };
    const figure: Figure = { isSubfigure, faces: [], added: new Set(), groups: [part] };
    this.#addAll(members, { figure, part });
    addSewnBodies(figure.faces, part.bodies, this.file.report, this.advance);
    for (const group of figure.groups.reverse())
      group.instances = group.instances.filter((instance) => !isEmpty(instance.part));
    return part;
  }

  /** Adds entities, and the groups among them first, so that those get their members. */
  #addAll(members: readonly Entity[], scope: Scope): void {
    const isGroup = (entity: Entity): number => Number(entity.description?.role === 'group');
    for (const { id } of members.toSorted((a, b) => isGroup(b) - isGroup(a))) {
      if (scope.figure.added.has(id)) continue;
      scope.figure.added.add(id);
      // A new object for the entity lets its parsed parameters be freed once it is read.
      const entity = this.file.entity(id) as Entity;
      this.file.report.attempt(entity, () => this.#add(entity, scope));
    }
  }

  #add(entity: Entity, scope: Scope): void {
    const { type, form } = entity;
    const role = entity.description?.role;
    if (role === 'component' || (!role && isShapeless(type))) return;
    const isDrawing =
      isAnnotation(type, form) || (entity.use === ANNOTATION_USE && (role === 'curve' || role === 'point'));
    if (isDrawing) return this.#omit(entity, 'it is annotation');
    if (role === 'definition') return this.#omit(entity, 'it has no instance');
    if (entity.isBlanked && role !== 'group') return this.#omit(entity, 'it is hidden');
    if (role === 'group') return this.#addGroup(entity, scope);
    if (role === 'instance') return this.#addInstances(entity, scope);
    if (role === 'solid') return this.#addSolid(entity, scope);
    if (role === 'face') return this.#addFace(entity, scope);
    if (role) return this.#addWireframe(entity, scope);
    if (type === 416)
      return this.file.report.warn(entity, 'its shape is in another file', 'it is skipped', 'external-reference');
    this.file.report.warn(entity, 'this type of entity is not supported', 'it is skipped', 'unknown-object');
  }

  #omit(entity: Entity, cause: string): void {
    const omission = this.#omissions.get(cause) ?? { first: entity, count: 0 };
    omission.count++;
    this.#omissions.set(cause, omission);
  }

  #members(owner: Entity, countIndex: number, isInSubfigure: boolean): Entity[] {
    return listIndices(owner, countIndex)
      .flatMap(
        (index) => this.file.report.attempt(owner, () => owner.optionalEntity(index), 'the member is skipped') ?? [],
      )
      .filter((member) => this.#ownership.isDrawnAsMember(member, isInSubfigure));
  }

  #addGroup(group: Entity, { figure, part, color }: Scope): void {
    const members = this.#members(group, 1, figure.isSubfigure);
    const draft: Draft = { name: nameOf(group), bodies: [], instances: [] };
    part.instances.push({ part: draft });
    figure.groups.push(draft);
    this.file.follow(group, () => this.#addAll(members, { figure, part: draft, color: colorOf(group) ?? color }));
  }

  #addInstances(entity: Entity, scope: Scope): void {
    const copies = readCopies(entity);
    const [name, color] = [nameOf(entity), colorOf(entity) ?? scope.color];
    for (const { original, placement } of copies) {
      const part = this.file.follow(entity, () => this.#sharedPart(original));
      const matrix = this.#inMillimetres(
        original.type === 308 ? chain(placementOf(original, null), placement) : placement,
      );
      scope.part.instances.push({ part, name, matrix, appearance: { color: color ?? colorOf(original) } });
    }
  }

  #sharedPart(entity: Entity): Part {
    let part = this.#parts.get(entity.id);
    if (part) return part;
    if (entity.type !== 308) part = this.#figure([entity], true);
    else part = this.#figure(this.#members(entity, 3, true), true, entity.string(2) || nameOf(entity));
    this.#parts.set(entity.id, part);
    return part;
  }

  /** Converts a placement so that it applies to shapes that are already in millimetres. */
  #inMillimetres(placement: Placement): Matrix4 | undefined {
    return placement?.map((value, i) => (i >= 12 && i < 15 ? value * this.#units.length : value));
  }

  #topologyReader(placement: Placement): TopologyReader {
    return new TopologyReader(placement, this.#units.tolerance, () => this.advance(2));
  }

  /** Adds a solid or a shell as a part of its own. */
  #addSolid(entity: Entity, scope: Scope): void {
    const reader = this.#topologyReader(this.#toMillimetres);
    if (entity.type === 186) reader.addSolid(entity);
    else reader.addShell(entity);
    const shape = reader.finish() ?? entity.reject('it has no faces');
    const name = nameOf(entity);
    const appearance = { color: colorOf(entity) ?? scope.color };
    const faceAppearances = reader.faceColors.map((color) => color && { color });
    const body = { shape, name, appearance, faceAppearances, faceNames: reader.faceNames };
    const matrix = this.#inMillimetres(placementOf(entity, null));
    scope.part.instances.push({ part: { name, bodies: [body], instances: [] }, matrix });
  }

  #addFace(entity: Entity, { figure, part, color }: Scope): void {
    const isUnbounded = [190, 192, 194].includes(entity.type) || (entity.type === 108 && !entity.optionalEntity(5));
    if (isUnbounded) return this.#omit(entity, 'it is a surface without bounds');
    const face =
      entity.type === 510
        ? this.#readLoneFace(entity)
        : readLooseFace(entity, this.#toMillimetres, this.#units.tolerance);
    if (face.loops.length === 0) entity.reject('its trim loops keep no part of it');
    const { label, line } = entity;
    figure.faces.push({
      surface: face.surface,
      loops: face.loops,
      color: face.color ?? color,
      where: { label, line },
      name: nameOf(entity),
      level: entity.field('level'),
      owner: part.bodies,
    });
    this.advance(1);
  }

  /** Reads a face (510) that belongs to no shell. */
  #readLoneFace(entity: Entity): ReturnType<typeof readLooseFace> {
    const reader = this.#topologyReader(placementOf(entity, this.#toMillimetres));
    reader.addFace(entity);
    return { ...boundedSurface((reader.finish() as Shell).faceSurface(0)), color: reader.faceColors[0] };
  }

  #addWireframe(entity: Entity, { part, color }: Scope): void {
    const { type, form } = entity;
    const placement = this.#toMillimetres;
    let shapes: Body['shape'][];
    if (type === 116 || (type === 106 && form < 10)) shapes = readPoints(entity, placement);
    else if (type === 141 || type === 142) shapes = readLoneContour(entity, placement);
    else shapes = readSegments(entity, placement).map(({ curve }) => curve);
    if (type === 110 && form > 0) {
      this.file.report.warn(entity, 'it is unbounded', 'only the part between its two points is kept', 'replaced');
    }
    const [name, appearance] = [nameOf(entity), { color: colorOf(entity) ?? color }];
    for (const shape of shapes) part.bodies.push({ shape, name, appearance });
  }
}
