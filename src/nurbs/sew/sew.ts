/** Sews loose faces into a shell. */
import { checkItems, checkKeys, checkPositive } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { boxCenter, boxDiagonal, boxOfPoints, emptyBox, mergeBox } from '../../math/box.js';
import { checkSurface } from '../check-shape.js';
import { Shell } from '../shell/shell.js';
import type { Coedge, ShellEdge, ShellFace, ShellTopology } from '../shell/topology.js';
import type { Surface } from '../surface.js';
import { fittedSpaceCurve, isoparametricSpaceCurve, ownTrimCurve, planarSpaceCurve } from './edge-curve.js';
import { matchSides } from './match.js';
import { orientFaces } from './orient.js';
import {
  boundedSurface,
  cornerBoxes,
  faceSides,
  partsOf,
  type BoundedSurface,
  type Corner,
  type SewnFace,
  type Side,
} from './sides.js';

/**
 * Options of {@link sewSurfaces}.
 *
 * @category Shells
 */
export interface SewOptions {
  /**
   * The widest gap to close, in model units. The default is 3e-4 of the diagonal of the faces' box. Narrower gaps are
   * closed first, so a generous value does not harm detail that fits more tightly.
   */
  readonly tolerance?: number;
}

/** The default tolerance, as a fraction of the model's size. More closes rougher files, but also real slits. */
const DEFAULT_TOLERANCE = 3e-4;
/** An edge that cannot be exact follows its face to this fraction of the model's size. Less gives it more spans. */
const EDGE_FIT_TOLERANCE = 2e-7;

/** Makes an edge of each free side and each pair of mates. */
function assemble(
  faces: readonly SewnFace[],
  sides: readonly Side[],
  reversed: readonly boolean[],
  fitTolerance: number,
): ShellTopology {
  const boxes = cornerBoxes(sides);
  const vertices = Array.from(boxes.values(), boxCenter);
  const indices = new Map(Array.from(boxes.keys(), (root, i) => [root, i]));
  const vertexAt = ({ root }: Corner): number => indices.get(root) ?? -1;
  const edges: ShellEdge[] = [];
  const uses = new Map<Side, Omit<Coedge, 'trimCurve'>>();
  const addEdge = (side: Side, curve: ShellEdge['curve'] | undefined): void => {
    if (!curve) return;
    const edge = edges.push({ curve, start: vertexAt(side.start), end: vertexAt(side.end) }) - 1;
    uses.set(side, { edge, reversed: false });
    if (side.mate) uses.set(side.mate.side, { edge, reversed: side.mate.isOpposite });
  };
  // An edge takes the simplest curve that either of its sides gives.
  for (const curveOf of [isoparametricSpaceCurve, planarSpaceCurve, fittedSpaceCurve]) {
    for (const side of sides) if (!side.isCollapsed && !uses.has(side)) addEdge(side, curveOf(side.trim, fitTolerance));
  }

  const coedgeOf = (side: Side): Coedge => {
    const use = uses.get(side);
    return { trimCurve: ownTrimCurve(side.trim), edge: use?.edge ?? null, reversed: use?.reversed ?? false };
  };
  const faceOf = ({ surface, loops }: SewnFace, i: number): ShellFace => {
    return { surface, loops: loops.map((loop) => loop.map(coedgeOf)), reversed: reversed[i] };
  };
  return { vertices, edges, faces: faces.map(faceOf) };
}

/**
 * Finds the edges that loose surfaces share, also where one meets several, and returns them as a shell with one face
 * for each surface. The faces are turned to agree with each other, and outward where they enclose a solid. An edge that
 * meets no other is listed in the shell's `freeEdges`.
 *
 * @throws If the trims of a surface keep nothing of it.
 * @example
 * const shell = sewSurfaces([tube, lid, base]);
 * if (!shell.isClosed) console.log(shell.freeEdges.map((edge) => shell.edges[edge].curve));
 * @category Shells
 */
export function sewSurfaces(surfaces: readonly Surface[], options: SewOptions = {}): Shell {
  const subject = 'sewSurfaces';
  const { tolerance } = checkKeys(subject, 'options', options, ['tolerance']);
  if (tolerance !== undefined) checkPositive(subject, 'tolerance', tolerance);
  const loose = checkItems(subject, 'surfaces', surfaces, 1, checkSurface).map(boundedSurface);
  const empty = loose.findIndex(({ loops }) => loops.length === 0);
  if (empty >= 0) fail('degenerate', subject, `the trim loops of surfaces[${empty}] keep no part of it`);
  return new Shell(sewBodies(loose, tolerance).topology, subject);
}

/** @internal Sews faces, and also returns the indices of the faces of each sheet, and of each solid with its voids. */
export function sewBodies(
  loose: readonly BoundedSurface[],
  tolerance?: number,
): { topology: ShellTopology; bodies: number[][] } {
  const loopsByFace = loose.map(faceSides);
  const sides = loopsByFace.flat(2);
  const size = boxDiagonal(
    sides.reduce((box, { trim }) => mergeBox(box, boxOfPoints(trim.polyline.points)), emptyBox()),
  );
  matchSides(sides, tolerance ?? DEFAULT_TOLERANCE * size);
  const faces = loose.map(({ surface }, i) => ({ surface, loops: loopsByFace[i].map(partsOf) }));
  const { reversed, bodies } = orientFaces(faces);
  return { topology: assemble(faces, partsOf(sides), reversed, EDGE_FIT_TOLERANCE * size), bodies };
}
