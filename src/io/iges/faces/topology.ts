/** Reads solids (186), shells (514) and faces (510), which share edges (504) and vertices (502), into one shell. */
import type { ColorRGB } from '../../../base/types.js';
import { transformPoint } from '../../../math/matrix.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import { sewnIfClosed } from '../../cad/brep/sewing.js';
import { reverseLoop, ShellBuilder, type EdgeUse } from '../../cad/brep/shell-builder.js';
import { spline } from '../../cad/geometry/curves.js';
import { readCurve } from '../geometry/curves.js';
import { placementOf, type Placement } from '../geometry/matrices.js';
import { readSurface, type BaseSurface } from '../geometry/surfaces.js';
import { colorOf, nameOf } from '../properties.js';
import { curveUses, listIndices } from '../syntax/entity-types.js';
import type { Entity } from '../syntax/entity.js';

export class TopologyReader {
  /** The colour of each face that has been added. */
  readonly faceColors: (ColorRGB | undefined)[] = [];
  /** The name of each face that has been added. */
  readonly faceNames: (string | null)[] = [];
  readonly #builder: ShellBuilder;
  /** The lists of edges and of vertices, which are long and so are parsed once. */
  readonly #lists = new Map<number, Entity>();
  readonly #surfaces = new Map<number, BaseSurface>();
  readonly #vertices = new Map<string, number>();
  readonly #edges = new Map<string, EdgeUse>();
  #shouldBeClosed = false;

  /** @param onFace - Is called after each face of a shell, whether or not it could be made. */
  constructor(
    readonly placement: Placement,
    tolerance: number,
    readonly onFace: () => void,
  ) {
    this.#builder = new ShellBuilder(tolerance);
  }

  /** Returns the shell, or `null` if no face could be made. */
  finish(): Shell | null {
    const shell = this.#builder.build();
    return shell && this.#shouldBeClosed && shell.freeEdges.length > 0 ? sewnIfClosed(shell) : shell;
  }

  addSolid(solid: Entity): void {
    this.#shouldBeClosed = true;
    this.addShell(solid.entity(1, 514), solid.integer(2, 1) === 0);
    for (const index of listIndices(solid, 3, 4, 2)) {
      this.#builder.startVoid();
      solid.file.report.attempt(
        solid,
        () => this.addShell(solid.entity(index, 514), solid.integer(index + 1) === 0),
        'the void is skipped',
      );
    }
  }

  /** Adds the faces of a shell. One that cannot be made is skipped with a warning. */
  addShell(shell: Entity, reversed = false): void {
    const { report } = shell.file;
    const indices = listIndices(shell, 1, 2, 2);
    const expectedCount = this.faceColors.length + indices.length;
    const color = colorOf(shell);
    for (const index of indices) {
      const face = report.attempt(shell, () => shell.entity(index, 510), 'the face is skipped');
      if (face) report.attempt(face, () => this.addFace(face, (shell.integer(index + 1, 1) === 0) !== reversed, color));
      this.onFace();
    }
    if (this.faceColors.length < expectedCount) this.#shouldBeClosed = false;
  }

  addFace(face: Entity, reversed = false, shellColor?: ColorRGB): void {
    const base = face.entity(1);
    const surface = this.#surfaces.get(base.id) ?? readSurface(base, this.placement);
    this.#surfaces.set(base.id, surface);
    // A loop has the face on its left, seen from the side that the surface's own normal faces.
    const loops = listIndices(face, 2, 4).map((index) => this.#loop(face.entity(index, 508)));
    const color = colorOf(face) ?? colorOf(base) ?? shellColor;
    const name = nameOf(face) ?? null;
    this.#builder.addFace({ surface, loops: reversed ? loops.map(reverseLoop) : loops, reversed });
    this.faceColors.push(color);
    this.faceNames.push(name);
  }

  /** Returns the edges of a loop. It may also list vertices, at poles, which need no edge. */
  #loop(loop: Entity): EdgeUse[] {
    const edgeUses = curveUses(loop).uses.filter(({ index }) => loop.integer(index) === 0);
    return edgeUses.map(({ index }) => {
      const { edge, reversed } = this.#edge(this.#list(loop, index + 1, 504), loop.integer(index + 2));
      return { edge, reversed: reversed !== (loop.integer(index + 3) === 0) };
    });
  }

  #list(owner: Entity, index: number, type: number): Entity {
    const list = owner.entity(index, type);
    if (!this.#lists.has(list.id)) this.#lists.set(list.id, list);
    return this.#lists.get(list.id) as Entity;
  }

  /** Returns the index of the first parameter of an item in a list, whose items are numbered from 1. */
  #itemIndex(list: Entity, item: number, stride: number): number {
    return item >= 1 && item <= list.count(1) ? 2 + stride * (item - 1) : list.reject(`it has no item ${item}`);
  }

  #edge(list: Entity, item: number): EdgeUse {
    const key = `${list.id} ${item}`;
    let use = this.#edges.get(key);
    if (use) return use;
    const at = this.#itemIndex(list, item, 5);
    const [start, end] = [at + 1, at + 3].map((index) =>
      this.#vertex(this.#list(list, index, 502), list.integer(index + 1)),
    );
    use = this.#builder.addEdgeOn(spline(readCurve(list.entity(at), this.placement).curve), start, end);
    this.#edges.set(key, use);
    return use;
  }

  #vertex(list: Entity, item: number): number {
    const key = `${list.id} ${item}`;
    let index = this.#vertices.get(key);
    if (index !== undefined) return index;
    const point = list.point(this.#itemIndex(list, item, 3));
    const placement = placementOf(list, this.placement);
    index = this.#builder.addVertex(placement ? transformPoint(point, placement) : point);
    this.#vertices.set(key, index);
    return index;
  }
}
