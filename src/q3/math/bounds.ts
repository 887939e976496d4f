/** Bounding boxes and spheres. */
import { boxOfPoints, emptyBox, mergeBox } from '../../math/box.js';
import { checkPoint } from '../../base/check.js';
import { project } from '../../math/coordinates.js';
import { enclosePoints, encloseSpheres } from '../../math/sphere.js';
import type { BoundingBox, BoundingSphere, Point3D } from '../../base/types.js';
import { boxStruct, firstItems, need, truth, unpackBox } from '../runtime/arguments/inputs.js';
import { computed, sphereStruct, unpackSphere } from '../runtime/calls/math.js';
import type {
  Out,
  TQ3Boolean,
  TQ3BoundingBox,
  TQ3BoundingSphere,
  TQ3Point3D,
  TQ3RationalPoint4D,
} from '../types/index.js';

/* eslint-disable @typescript-eslint/no-unused-vars -- C's byte strides are accepted and ignored. */

const position = (point: TQ3Point3D): Point3D => checkPoint('TQ3Point3D', 'the point', need(point, 'the point'));
const rationalPosition = (point: TQ3RationalPoint4D): Point3D => position(project(point));

function grownBox(box: TQ3BoundingBox, other: BoundingBox | null): TQ3BoundingBox {
  return boxStruct(mergeBox(unpackBox(box) ?? emptyBox(), other ?? emptyBox()));
}

function grownSphere(sphere: TQ3BoundingSphere, other: BoundingSphere | null): TQ3BoundingSphere {
  return sphereStruct(encloseSpheres(unpackSphere(sphere), other));
}

/** The corners of an empty box mean nothing, and C programs often leave them unset. */
function boxFrom(min: TQ3Point3D, max: TQ3Point3D, isEmpty: TQ3Boolean): TQ3BoundingBox {
  const empty = truth(isEmpty, 'isEmpty');
  if (empty && (min?.x === undefined || max?.x === undefined)) return boxStruct(null);
  return { min: position(min), max: position(max), isEmpty: Number(empty) };
}

function sphereFrom(origin: TQ3Point3D, radius: number, isEmpty: TQ3Boolean): TQ3BoundingSphere {
  const empty = truth(isEmpty, 'isEmpty');
  return empty && origin?.x === undefined
    ? sphereStruct(null)
    : { origin: position(origin), radius, isEmpty: Number(empty) };
}

/** Sets the corners of a box, and whether it is empty. */
export function Q3BoundingBox_Set(
  bBox: Out<TQ3BoundingBox>,
  min: TQ3Point3D,
  max: TQ3Point3D,
  isEmpty: TQ3Boolean,
): TQ3BoundingBox | null {
  return computed(bBox, () => boxFrom(min, max, isEmpty));
}

/** Copies a box. */
export function Q3BoundingBox_Copy(src: TQ3BoundingBox, dest: Out<TQ3BoundingBox>): TQ3BoundingBox | null {
  return computed(dest, () => boxFrom(src.min, src.max, src.isEmpty));
}

/** Gives the smallest box around two others. */
export function Q3BoundingBox_Union(
  v1: TQ3BoundingBox,
  v2: TQ3BoundingBox,
  result: Out<TQ3BoundingBox>,
): TQ3BoundingBox | null {
  return computed(result, () => grownBox(v1, unpackBox(v2)));
}

/** Gives the smallest box around a box and a point. */
export function Q3BoundingBox_UnionPoint3D(
  bBox: TQ3BoundingBox,
  point3D: TQ3Point3D,
  result: Out<TQ3BoundingBox>,
): TQ3BoundingBox | null {
  return computed(result, () => grownBox(bBox, boxOfPoints([position(point3D)])));
}

/** Gives the smallest box around a box and a homogeneous point. */
export function Q3BoundingBox_UnionRationalPoint4D(
  bBox: TQ3BoundingBox,
  point4D: TQ3RationalPoint4D,
  result: Out<TQ3BoundingBox>,
): TQ3BoundingBox | null {
  return computed(result, () => grownBox(bBox, boxOfPoints([rationalPosition(point4D)])));
}

/** Sets a box to the smallest around some points; with none it is empty. */
export function Q3BoundingBox_SetFromPoints3D(
  bBox: Out<TQ3BoundingBox>,
  points3D: readonly TQ3Point3D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingBox | null {
  return computed(bBox, () => boxStruct(boxOfPoints(firstItems(points3D, numPoints, 'points3D').map(position))));
}

/** Sets a box to the smallest around some homogeneous points. */
export function Q3BoundingBox_SetFromRationalPoints4D(
  bBox: Out<TQ3BoundingBox>,
  points4D: readonly TQ3RationalPoint4D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingBox | null {
  return computed(bBox, () =>
    boxStruct(boxOfPoints(firstItems(points4D, numPoints, 'points4D').map(rationalPosition))),
  );
}

/** Sets the centre and radius of a sphere, and whether it is empty. */
export function Q3BoundingSphere_Set(
  bSphere: Out<TQ3BoundingSphere>,
  origin: TQ3Point3D,
  radius: number,
  isEmpty: TQ3Boolean,
): TQ3BoundingSphere | null {
  return computed(bSphere, () => sphereFrom(origin, radius, isEmpty));
}

/** Copies a sphere. */
export function Q3BoundingSphere_Copy(src: TQ3BoundingSphere, dest: Out<TQ3BoundingSphere>): TQ3BoundingSphere | null {
  return computed(dest, () => sphereFrom(src.origin, src.radius, src.isEmpty));
}

/** Gives the smallest sphere around two others. */
export function Q3BoundingSphere_Union(
  s1: TQ3BoundingSphere,
  s2: TQ3BoundingSphere,
  result: Out<TQ3BoundingSphere>,
): TQ3BoundingSphere | null {
  return computed(result, () => grownSphere(s1, unpackSphere(s2)));
}

/** Gives the smallest sphere around a sphere and a point. */
export function Q3BoundingSphere_UnionPoint3D(
  bSphere: TQ3BoundingSphere,
  point3D: TQ3Point3D,
  result: Out<TQ3BoundingSphere>,
): TQ3BoundingSphere | null {
  return computed(result, () => grownSphere(bSphere, enclosePoints([position(point3D)])));
}

/** Gives the smallest sphere around a sphere and a homogeneous point. */
export function Q3BoundingSphere_UnionRationalPoint4D(
  bSphere: TQ3BoundingSphere,
  point4D: TQ3RationalPoint4D,
  result: Out<TQ3BoundingSphere>,
): TQ3BoundingSphere | null {
  return computed(result, () => grownSphere(bSphere, enclosePoints([rationalPosition(point4D)])));
}

/** Sets a sphere to one around some points, though not always the smallest. */
export function Q3BoundingSphere_SetFromPoints3D(
  bSphere: Out<TQ3BoundingSphere>,
  points3D: readonly TQ3Point3D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingSphere | null {
  return computed(bSphere, () =>
    sphereStruct(enclosePoints(firstItems(points3D, numPoints, 'points3D').map(position))),
  );
}

/** Sets a sphere to one around some homogeneous points, though not always the smallest. */
export function Q3BoundingSphere_SetFromRationalPoints4D(
  bSphere: Out<TQ3BoundingSphere>,
  points4D: readonly TQ3RationalPoint4D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingSphere | null {
  return computed(bSphere, () =>
    sphereStruct(enclosePoints(firstItems(points4D, numPoints, 'points4D').map(rationalPosition))),
  );
}
