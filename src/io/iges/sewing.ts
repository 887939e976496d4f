/**
 * Sews the loose faces of one figure. The faces of each group and level are first sewn alone, so that solids which touch
 * stay apart. What is still open is then sewn all together, since groups and levels need not mean solids.
 */
import { QD3DError } from '../../base/errors.js';
import type { ColorRGB } from '../../base/types.js';
import type { BoundedSurface } from '../../nurbs/sew/sides.js';
import type { Shell } from '../../nurbs/shell/shell.js';
import type { Body } from '../cad/assembly.js';
import { sewIntoShells } from '../cad/brep/sewing.js';
import type { Located, Report } from '../cad/report.js';

export interface LooseFace extends BoundedSurface {
  readonly where: Located;
  readonly color?: ColorRGB;
  readonly name?: string;
  readonly level: number;
  /** The bodies of the group that holds the face. */
  readonly owner: Body[];
}

interface SewnFaces {
  readonly shell: Shell;
  readonly faces: readonly LooseFace[];
}

function sewAll(faces: readonly LooseFace[]): SewnFaces[] {
  if (faces.length === 0) return [];
  const shells = sewIntoShells(faces);
  return shells.map(({ shell, sources }) => ({ shell, faces: sources.map((index) => faces[index]) }));
}

/** Sews faces. One that makes sewing fail is skipped with a warning. */
function sew(faces: readonly LooseFace[], report: Report): SewnFaces[] {
  try {
    return sewAll(faces);
  } catch (error) {
    if (!(error instanceof QD3DError)) throw error;
  }
  const usable = faces.filter((face) => report.attempt(face.where, () => sewAll([face])));
  const sewn = report.attempt(faces[0].where, () => sewAll(usable), 'it and its neighbours are not sewn');
  return sewn ?? usable.flatMap((face) => sewAll([face]));
}

function batchesOf(faces: readonly LooseFace[]): LooseFace[][] {
  const byOwner = new Map<Body[], Map<number, LooseFace[]>>();
  for (const face of faces) {
    const byLevel = byOwner.get(face.owner) ?? new Map<number, LooseFace[]>();
    const batch = byLevel.get(face.level) ?? [];
    batch.push(face);
    byOwner.set(face.owner, byLevel.set(face.level, batch));
  }
  return [...byOwner.values()].flatMap((byLevel) => [...byLevel.values()]);
}

/**
 * Sews faces, and adds each shell to the group that holds all its faces, or else to `top`.
 *
 * @param onSewn - Is called with the number of faces after each batch.
 */
export function addSewnBodies(
  faces: readonly LooseFace[],
  top: Body[],
  report: Report,
  onSewn: (count: number) => void,
): void {
  const batches = batchesOf(faces).map((batch) => {
    const shells = sew(batch, report);
    onSewn(batch.length);
    return shells;
  });
  const open = batches
    .map((shells) => shells.filter(({ shell }) => !shell.isClosed))
    .filter((shells) => shells.length > 0);
  const sheets =
    open.length > 1
      ? sew(
          open.flat().flatMap((sheet) => sheet.faces),
          report,
        )
      : open.flat();
  for (const { shell, faces: members } of [...batches.flat().filter(({ shell }) => shell.isClosed), ...sheets]) {
    const [{ owner, name }] = members;
    const hasOneName = members.every((face) => face.name === name);
    (members.every((face) => face.owner === owner) ? owner : top).push({
      shape: shell,
      name: hasOneName ? name : undefined,
      faceNames: hasOneName ? undefined : members.map((face) => face.name ?? null),
      faceAppearances: members.map(({ color }) => color && { color }),
    });
  }
}
