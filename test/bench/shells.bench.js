// Sewing and watertight meshing of the corpus models, beside meshing their faces one by one.
import { sewSurfaces, Surface, tessellateShell, tessellateSurface } from 'qd3d/nurbs';
import { corpusJSON, hasCorpus } from '../support/corpus.js';
import { triangleCount } from '../tessellate/measure.js';
import { edgeFaults } from '../tessellate/shell/measure.js';
import { medians, report, target } from './harness.js';

function measure(name) {
  const { surfaces: faces, bounds, occtMesh } = corpusJSON(`nurbs/models/${name}.json`);
  const surfaces = faces.map((data) => new Surface({ ...data, area: undefined }));
  const tolerance = 1e-3 * bounds.diagonal;
  const shell = sewSurfaces(surfaces);
  const mesh = tessellateShell(shell, { tolerance });
  const [sewing, meshing, loose] = medians([
    () => sewSurfaces(surfaces),
    () => tessellateShell(shell, { tolerance }),
    () => surfaces.map((surface) => tessellateSurface(surface, { tolerance })),
  ]);
  report(`${name}: sewing ${surfaces.length} faces`, sewing);
  report(`${name}: meshing the shell, ${triangleCount(mesh)} triangles`, meshing);
  target(`${name}: time, as a share of meshing the loose faces`, meshing / loose, { atMost: 2 });
  target(`${name}: triangles, as a share of Open CASCADE's`, triangleCount(mesh) / occtMesh.triangles, { atMost: 1 });
  if (shell.isClosed) target(`${name}: open edges`, edgeFaults(mesh).open, { atMost: 0, unit: '' });
}

const [only] = process.argv.slice(2);
if (hasCorpus) (only ? [only] : ['screw', 'hammer', 'linkrods', 'bearing']).forEach(measure);
else console.log('Skipped: set QD3D_CORPUS to the corpus.');
