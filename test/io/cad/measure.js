/** Measurements of the scene that a CAD reader returns. */
import { DisplayGroup, MatrixTransform, NURBCurve, NURBShell, View } from 'qd3d';
import { compose, identity, linearDeterminant } from '../../../src/math/matrix.js';

/** Every geometry of a model, once for each instance, with its matrix and the names of the groups around it. */
export function instancesOf({ objects }) {
  const found = [];
  const visit = (members, outer, names) => {
    let matrix = outer;
    for (const member of members) {
      if (member instanceof MatrixTransform) matrix = compose(member.getData(), matrix);
      else if (member instanceof DisplayGroup) visit(member.objects, matrix, [...names, member.name]);
      else if (member.role === 'geometry') found.push({ geometry: member, matrix, names });
    }
  };
  visit(objects, identity(), []);
  return found;
}

export const shellsOf = (model) => instancesOf(model).filter(({ geometry }) => geometry instanceof NURBShell);

export const curvesOf = (model) =>
  instancesOf(model).flatMap(({ geometry }) => (geometry instanceof NURBCurve ? geometry.shape : []));

/** The totals over all instances. Only closed shells count for the volume. */
export function totalsOf(model) {
  const totals = { solids: 0, faces: 0, area: 0, volume: 0 };
  for (const { geometry, matrix } of shellsOf(model)) {
    const { shell } = geometry;
    const scale = Math.cbrt(Math.abs(linearDeterminant(matrix)));
    totals.faces += shell.faces.length;
    totals.area += scale ** 2 * shell.area;
    if (!shell.isClosed) continue;
    totals.solids++;
    totals.volume += scale ** 3 * shell.volume;
  }
  return totals;
}

/** The box of the shells, as [min x, y, z, max x, y, z]. */
export function boundsOf(model) {
  const groups = shellsOf(model).map(
    ({ geometry, matrix }) => new DisplayGroup([new MatrixTransform(matrix), geometry]),
  );
  const { min, max } = new View().bounds(new DisplayGroup(groups));
  return [min.x, min.y, min.z, max.x, max.y, max.z];
}

export const hex = ({ r, g, b }) =>
  `#${[r, g, b]
    .map((value) =>
      Math.round(255 * value)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/** The colours that the geometries have, sorted. */
export function colorsOf(model) {
  const colors = instancesOf(model).flatMap(({ geometry }) => [
    geometry.attributes?.get('diffuseColor'),
    geometry.edgeColor,
    ...(geometry.shape.faceColors ?? []),
  ]);
  return [...new Set(colors.filter(Boolean).map(hex))].sort();
}
