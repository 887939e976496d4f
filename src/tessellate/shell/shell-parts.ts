/**
 * Divides a shell into parts, so that a close view meshes little more than the faces in sight. A part is a node of a
 * k-d tree over the faces. Nodes are numbered as in a binary heap, from 1 for the root.
 */
import type { BoundingBox } from '../../base/types.js';
import { emptyBox, growBox, mergeBox } from '../../math/box.js';
import { hullBox } from '../../nurbs/control-points.js';
import { faceHullBox } from '../../nurbs/shell/face-bounds.js';
import { layoutOf } from '../../nurbs/shell/layout.js';
import type { Shell } from '../../nurbs/shell/shell.js';

/** The most faces in a part. More takes fewer draw calls, but makes the joining of a part's faces a longer step. */
const MAX_PART_FACES = 128;
/** A node is one part if this fraction of its faces is in sight. Less takes fewer draw calls, but meshes more faces. */
const MIN_FRACTION_IN_SIGHT = 0.5;

/** A face, and a box that holds it together with its edges, which may lie a little off it. */
interface BoxedFace {
  readonly index: number;
  readonly box: BoundingBox;
}

/** The faces' boxes are sorted by one of their six coordinates, so that large faces are parted from small ones too. */
const COORDINATES = /* @__PURE__ */ (['min', 'max'] as const).flatMap((corner) =>
  (['x', 'y', 'z'] as const).map(
    (axis) =>
      ({ box }: BoxedFace): number =>
        box[corner][axis],
  ),
);

class FaceNode {
  readonly box: BoundingBox;
  #children: FaceNode[] | undefined;

  constructor(readonly faces: readonly BoxedFace[]) {
    this.box = faces.reduce((box, face) => mergeBox(box, face.box), emptyBox());
  }

  /** The two halves of a node of two or more faces. They are made at first use. */
  get children(): readonly FaceNode[] {
    if (this.#children) return this.#children;
    const { faces } = this;
    const variances = COORDINATES.map((coordinateOf) => {
      const mean = faces.reduce((sum, face) => sum + coordinateOf(face), 0) / faces.length;
      return faces.reduce((sum, face) => sum + (coordinateOf(face) - mean) ** 2, 0);
    });
    const coordinateOf = COORDINATES[Math.max(0, variances.indexOf(Math.max(...variances)))];
    const sorted = faces.toSorted((a, b) => coordinateOf(a) - coordinateOf(b));
    const half = faces.length >> 1;
    return (this.#children = [new FaceNode(sorted.slice(0, half)), new FaceNode(sorted.slice(half))]);
  }
}

const roots = /* @__PURE__ */ new WeakMap<Shell, FaceNode>();

function boxedFaces(shell: Shell): BoxedFace[] {
  const layout = layoutOf(shell);
  const edgeBoxes = layout.edges.map(({ curve, start, end }) => {
    const box = hullBox(curve.homogeneous);
    for (const { x, y, z } of [start, end]) growBox(box, x, y, z);
    return box;
  });
  return shell.faces.map(({ loops }, index) => {
    const box = mergeBox(emptyBox(), faceHullBox(layout.faces[index]));
    for (const loop of loops) for (const { edge } of loop) if (edge !== null) mergeBox(box, edgeBoxes[edge]);
    return { index, box };
  });
}

function nodeOf(shell: Shell, part: number): FaceNode {
  if (part > 1) return nodeOf(shell, part >> 1).children[part & 1];
  let root = roots.get(shell);
  if (!root) roots.set(shell, (root = new FaceNode(boxedFaces(shell))));
  return root;
}

/** Returns the indices of the faces in a part. */
export function facesOfPart(shell: Shell, part: number): number[] {
  return nodeOf(shell, part).faces.map(({ index }) => index);
}

/** Returns parts that hold every face once, and those of them that hold the faces in sight. */
export function partsOf(shell: Shell, isInSight: (box: BoundingBox) => boolean): Record<'all' | 'inSight', number[]> {
  const [all, inSight]: number[][] = [[], []];
  /** Adds the parts within a node, and returns the number of its faces that are in sight. */
  const visit = (node: FaceNode, part: number): number => {
    const { length } = node.faces;
    const [allBefore, inSightBefore] = [all.length, inSight.length];
    const mayBePart = length <= MAX_PART_FACES;
    let count = isInSight(node.box) ? 1 : 0;
    if (count > 0 ? length > 1 : !mayBePart) {
      count = visit(node.children[0], 2 * part) + visit(node.children[1], 2 * part + 1);
    }
    if (mayBePart && (count === 0 || count >= MIN_FRACTION_IN_SIGHT * length)) {
      all.splice(allBefore, Infinity, part);
      if (count > 0) inSight.splice(inSightBefore, Infinity, part);
    }
    return count;
  };
  visit(nodeOf(shell, 1), 1);
  return { all, inSight };
}
