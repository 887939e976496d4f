/** How the surface becomes triangles: on a grid of parameters that this page chooses, or by the view. */
import { NURBSurface, SubdivisionStyle, TriMesh, type SharedObject, type SubdivisionData } from 'qd3d';
import { cubicParameters, equalLengthGrid, type GridParameters, type Surface } from 'qd3d/nurbs';

export const SPACINGS = { cubic: 'Cubic', equal: 'Equal lengths', style: 'Subdivision' };
export const SEGMENTS = { min: 2, max: 96 };

/** The choices under Mesh. */
export interface Meshing {
  readonly spacing: keyof typeof SPACINGS;
  /** Along each side of a grid. */
  readonly segments: number;
  /** The end slopes of the two cubic distributions. */
  readonly u: number;
  readonly v: number;
  readonly subdivision: SubdivisionData;
}

export const DEFAULT_MESHING: Meshing = {
  spacing: 'cubic',
  segments: 32,
  u: 1,
  v: 1,
  subdivision: { method: 'screenTolerance', c1: 0.5 },
};

/** Checks stored choices, and copies them. */
export function reviveMeshing({ spacing, segments, u, v, subdivision }: Meshing): Meshing {
  const isCount = Number.isInteger(segments) && segments >= SEGMENTS.min && segments <= SEGMENTS.max;
  if (!Object.hasOwn(SPACINGS, spacing) || !isCount) throw new Error('Its mesh is not one that this page makes.');
  for (const slope of [u, v]) cubicParameters([0, 1], 2, slope);
  const { method, c1 } = new SubdivisionStyle(subdivision).getData();
  return { spacing, segments, u, v, subdivision: { method, c1 } };
}

/** A grid knows nothing of trim loops, so a trimmed surface is always left to the view. */
export const spacingOf = (surface: Surface, { spacing }: Meshing): Meshing['spacing'] =>
  surface.trimLoops.length > 0 ? 'style' : spacing;

/** The parameters of the grid's lines, or `null` if there is no grid. */
export function gridOf(surface: Surface, meshing: Meshing): GridParameters | null {
  const count = meshing.segments + 1;
  const spacing = spacingOf(surface, meshing);
  if (spacing === 'style') return null;
  if (spacing === 'equal') return equalLengthGrid(surface, count, count);
  return {
    us: cubicParameters(surface.uDomain, count, meshing.u),
    vs: cubicParameters(surface.vDomain, count, meshing.v),
  };
}

/** Its edges are the grid's lines, so its wireframe has no diagonals. */
function gridMesh(surface: Surface, { us, vs }: GridParameters): TriMesh {
  const { positions, normals } = surface.sampleGrid(us, vs);
  const [triangles, edges]: number[][] = [[], []];
  for (let row = 0, at = 0; row < vs.length; row++) {
    for (let column = 0; column < us.length; column++, at++) {
      const [hasRight, hasAbove, above] = [column + 1 < us.length, row + 1 < vs.length, at + us.length];
      if (hasRight) edges.push(at, at + 1);
      if (hasAbove) edges.push(at, above);
      if (hasRight && hasAbove) triangles.push(at, at + 1, above + 1, at, above + 1, above);
    }
  }
  return new TriMesh({ points: positions, triangles, edges, vertexAttributes: { normal: normals } });
}

/** What to submit to draw the surface, or to export it. The geometry comes last. */
export function modelOf(surface: Surface, meshing: Meshing): SharedObject[] {
  const grid = gridOf(surface, meshing);
  return grid ? [gridMesh(surface, grid)] : [new SubdivisionStyle(meshing.subdivision), new NURBSurface(surface)];
}
