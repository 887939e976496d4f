/** Sews the loose faces of a CAD file, and splits the result into solids and sheets. */
import { QD3DError } from '../../../base/errors.js';
import { boxDiagonal } from '../../../math/box.js';
import { sewSurfaces } from '../../../nurbs/sew/sew.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import type { Surface } from '../../../nurbs/surface.js';
import { compactShell } from './compact-shell.js';
import { isInsideOut } from './orientation.js';

/** A solid with its voids, or a connected sheet. */
export interface SewnShell {
  readonly shell: Shell;
  /** For each face, the index of the surface that it was made from. */
  readonly sources: readonly number[];
}

/** Returns the faces of a shell sewn anew if that closes it, and otherwise the shell itself. */
export function sewnIfClosed(shell: Shell): Shell {
  try {
    const sewn = sewSurfaces(shell.faces.map((_, i) => shell.faceSurface(i)));
    return sewn.isClosed ? sewn : shell;
  } catch (error) {
    if (error instanceof QD3DError) return shell;
    throw error;
  }
}

/** Returns the indices of the faces of each set that is connected through edges. */
function connectedFaces({ faces, edges }: Shell): number[][] {
  const edgesOf = faces.map(({ loops }) => loops.flat().flatMap(({ edge }) => edge ?? []));
  const facesOf = edges.map((): number[] => []);
  edgesOf.forEach((list, face) => list.forEach((edge) => facesOf[edge].push(face)));
  const remaining = new Set(faces.keys());
  return Array.from(remaining, (seed) => {
    const component = new Set([seed]);
    for (const face of component) {
      remaining.delete(face);
      for (const edge of edgesOf[face]) for (const neighbor of facesOf[edge]) component.add(neighbor);
    }
    return [...component].sort((a, b) => a - b);
  });
}

/** Returns some faces of a shell, with only the edges and vertices that they use. */
function extract(whole: Shell, sources: readonly number[]): SewnShell {
  if (sources.length === whole.faces.length) return { shell: whole, sources: [...whole.faces.keys()] };
  const faces = sources.map((face) => whole.faces[face]);
  return { shell: compactShell(faces, (edge) => whole.edges[edge], whole.vertices), sources };
}

function encloses({ boundingBox: outer }: Shell, { boundingBox: inner }: Shell): boolean {
  return (['x', 'y', 'z'] as const).every(
    (axis) => outer.min[axis] <= inner.min[axis] && outer.max[axis] >= inner.max[axis],
  );
}

/** Sews surfaces, and returns each solid and each sheet as a shell of its own. */
export function sewIntoShells(surfaces: readonly Surface[]): SewnShell[] {
  const whole = sewSurfaces(surfaces);
  const components = connectedFaces(whole).map((sources) => extract(whole, sources));
  if (components.length === 1) return components;
  // Sewing has turned each void inside out. It belongs to the smallest solid around it.
  const voids = new Set(components.filter(({ shell }) => isInsideOut(shell)));
  const bodies = new Map(components.filter((component) => !voids.has(component)).map((body) => [body, [body]]));
  const sizeOf = ({ shell }: SewnShell): number => boxDiagonal(shell.boundingBox);
  for (const cavity of voids) {
    const solids = [...bodies.keys()].filter(({ shell }) => shell.isClosed && encloses(shell, cavity.shell));
    const [solid = cavity] = solids.sort((a, b) => sizeOf(a) - sizeOf(b));
    bodies.set(solid, [...(bodies.get(solid) ?? []), cavity]);
  }
  return Array.from(bodies.values(), (members) =>
    members.length === 1
      ? members[0]
      : extract(
          whole,
          members.flatMap(({ sources }) => sources),
        ),
  );
}
