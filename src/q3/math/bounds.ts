/** The calls for bounding boxes and spheres. */
import { checkPoint } from '../../base/check.js';
import type { BoundingBox, BoundingSphere, Point3D } from '../../base/types.js';
import { boxOfPoints, emptyBox, mergeBox } from '../../math/box.js';
import { project } from '../../math/coordinates.js';
import { enclosePoints, encloseSpheres } from '../../math/sphere.js';
import { checkNotNull, checkStruct, parseBoolean, parseStructArray } from '../runtime/arguments/inputs.js';
import { checkXYZW } from '../runtime/arguments/numbers.js';
import { computeStruct } from '../runtime/calls/math.js';
import { boxStruct, parseBox, parseSphere, sphereStruct } from '../runtime/structs/math.js';
import type {
  Out,
  TQ3Boolean,
  TQ3BoundingBox,
  TQ3BoundingSphere,
  TQ3Point3D,
  TQ3RationalPoint4D,
} from '../types/index.js';

/* eslint-disable @typescript-eslint/no-unused-vars -- C's byte strides are accepted and ignored. */

const position = (point: TQ3Point3D): Point3D =>
  checkPoint('TQ3Point3D', 'the point', checkNotNull(point, 'the point'));
const rationalPosition = (point: TQ3RationalPoint4D): Point3D => position(project(checkXYZW(point, 'the point')));

function unionBox(box: TQ3BoundingBox, other: BoundingBox | null): TQ3BoundingBox {
  return boxStruct(mergeBox(parseBox(box) ?? emptyBox(), other ?? emptyBox()));
}

function unionSphere(sphere: TQ3BoundingSphere, other: BoundingSphere | null): TQ3BoundingSphere {
  return sphereStruct(encloseSpheres(parseSphere(sphere), other));
}

/** The corners of an empty box mean nothing, and C programs often leave them unset. */
function boxFrom(min: TQ3Point3D, max: TQ3Point3D, isEmpty: TQ3Boolean): TQ3BoundingBox {
  const empty = parseBoolean(isEmpty, 'isEmpty');
  if (empty && (min?.x === undefined || max?.x === undefined)) return boxStruct(null);
  return { min: position(min), max: position(max), isEmpty: Number(empty) };
}

function sphereFrom(origin: TQ3Point3D, radius: number, isEmpty: TQ3Boolean): TQ3BoundingSphere {
  const empty = parseBoolean(isEmpty, 'isEmpty');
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
  return computeStruct(bBox, () => boxFrom(min, max, isEmpty));
}

/** Copies a box. */
export function Q3BoundingBox_Copy(src: TQ3BoundingBox, dest: Out<TQ3BoundingBox>): TQ3BoundingBox | null {
  return computeStruct(dest, () => boxFrom(checkStruct(src, 'src').min, src.max, src.isEmpty));
}

/** Returns the smallest box around two others. */
export function Q3BoundingBox_Union(
  v1: TQ3BoundingBox,
  v2: TQ3BoundingBox,
  result: Out<TQ3BoundingBox>,
): TQ3BoundingBox | null {
  return computeStruct(result, () => unionBox(v1, parseBox(v2)));
}

/** Returns the smallest box around a box and a point. */
export function Q3BoundingBox_UnionPoint3D(
  bBox: TQ3BoundingBox,
  point3D: TQ3Point3D,
  result: Out<TQ3BoundingBox>,
): TQ3BoundingBox | null {
  return computeStruct(result, () => unionBox(bBox, boxOfPoints([position(point3D)])));
}

/** Returns the smallest box around a box and a homogeneous point. */
export function Q3BoundingBox_UnionRationalPoint4D(
  bBox: TQ3BoundingBox,
  point4D: TQ3RationalPoint4D,
  result: Out<TQ3BoundingBox>,
): TQ3BoundingBox | null {
  return computeStruct(result, () => unionBox(bBox, boxOfPoints([rationalPosition(point4D)])));
}

/** Computes the smallest box that encloses the points. With no points it is empty. */
export function Q3BoundingBox_SetFromPoints3D(
  bBox: Out<TQ3BoundingBox>,
  points3D: readonly TQ3Point3D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingBox | null {
  return computeStruct(bBox, () => boxStruct(boxOfPoints(parseStructArray(points3D, numPoints, 'points3D', position))));
}

/** Computes the smallest box that encloses the homogeneous points. */
export function Q3BoundingBox_SetFromRationalPoints4D(
  bBox: Out<TQ3BoundingBox>,
  points4D: readonly TQ3RationalPoint4D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingBox | null {
  return computeStruct(bBox, () =>
    boxStruct(boxOfPoints(parseStructArray(points4D, numPoints, 'points4D', rationalPosition))),
  );
}

/** Sets the centre and radius of a sphere, and whether it is empty. */
export function Q3BoundingSphere_Set(
  bSphere: Out<TQ3BoundingSphere>,
  origin: TQ3Point3D,
  radius: number,
  isEmpty: TQ3Boolean,
): TQ3BoundingSphere | null {
  return computeStruct(bSphere, () => sphereFrom(origin, radius, isEmpty));
}

/** Copies a sphere. */
export function Q3BoundingSphere_Copy(src: TQ3BoundingSphere, dest: Out<TQ3BoundingSphere>): TQ3BoundingSphere | null {
  return computeStruct(dest, () => sphereFrom(checkStruct(src, 'src').origin, src.radius, src.isEmpty));
}

/** Returns the smallest sphere around two others. */
export function Q3BoundingSphere_Union(
  s1: TQ3BoundingSphere,
  s2: TQ3BoundingSphere,
  result: Out<TQ3BoundingSphere>,
): TQ3BoundingSphere | null {
  return computeStruct(result, () => unionSphere(s1, parseSphere(s2)));
}

/** Returns the smallest sphere around a sphere and a point. */
export function Q3BoundingSphere_UnionPoint3D(
  bSphere: TQ3BoundingSphere,
  point3D: TQ3Point3D,
  result: Out<TQ3BoundingSphere>,
): TQ3BoundingSphere | null {
  return computeStruct(result, () => unionSphere(bSphere, enclosePoints([position(point3D)])));
}

/** Returns the smallest sphere around a sphere and a homogeneous point. */
export function Q3BoundingSphere_UnionRationalPoint4D(
  bSphere: TQ3BoundingSphere,
  point4D: TQ3RationalPoint4D,
  result: Out<TQ3BoundingSphere>,
): TQ3BoundingSphere | null {
  return computeStruct(result, () => unionSphere(bSphere, enclosePoints([rationalPosition(point4D)])));
}

/** Computes a sphere that encloses the points. It is not always the smallest. */
export function Q3BoundingSphere_SetFromPoints3D(
  bSphere: Out<TQ3BoundingSphere>,
  points3D: readonly TQ3Point3D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingSphere | null {
  return computeStruct(bSphere, () =>
    sphereStruct(enclosePoints(parseStructArray(points3D, numPoints, 'points3D', position))),
  );
}

/** Computes a sphere that encloses the homogeneous points. It is not always the smallest. */
export function Q3BoundingSphere_SetFromRationalPoints4D(
  bSphere: Out<TQ3BoundingSphere>,
  points4D: readonly TQ3RationalPoint4D[],
  numPoints: number,
  structSize: number,
): TQ3BoundingSphere | null {
  return computeStruct(bSphere, () =>
    sphereStruct(enclosePoints(parseStructArray(points4D, numPoints, 'points4D', rationalPosition))),
  );
}
