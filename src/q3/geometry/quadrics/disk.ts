/** The calls for disks. */
import { Disk, type DiskData } from '../../../scene/geometry/disk.js';
import {
  emptyData,
  getData,
  getField,
  newGeometry,
  setData,
  setField,
  submitGeometry,
  type GeometryAdapter,
} from '../adapter.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  TQ3DiskData,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3Vector3D,
  TQ3ViewObject,
} from '../../types/index.js';
import { ellipseFields } from './shared-fields.js';

const ADAPTER: GeometryAdapter<Disk, DiskData, TQ3DiskData> = {
  type: Disk,
  parse: (data) => ({
    ...ellipseFields(data),
    vMin: data.vMin,
    vMax: data.vMax,
    attributes: parseAttributeSet(data.diskAttributeSet),
  }),
  toStruct: ({ shape, attributes }) => ({
    ...ellipseFields(shape),
    vMin: shape.vMin,
    vMax: shape.vMax,
    diskAttributeSet: attributes,
  }),
};

/** Creates a disk from a copy of its data. */
export function Q3Disk_New(diskData: TQ3DiskData): Disk | null {
  return newGeometry(ADAPTER, diskData);
}

/** Submits a disk in immediate mode. */
export function Q3Disk_Submit(diskData: TQ3DiskData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, diskData, view);
}

/** Replaces all the data of a disk. */
export function Q3Disk_SetData(disk: TQ3GeometryObject, diskData: TQ3DiskData): TQ3Status {
  return setData(ADAPTER, disk, diskData);
}

/** Gets a copy of the data of a disk, which `Q3Disk_EmptyData` releases. */
export function Q3Disk_GetData(disk: TQ3GeometryObject, diskData: Out<TQ3DiskData>): TQ3Status {
  return getData(ADAPTER, disk, diskData);
}

/** Releases the data that `Q3Disk_GetData` gave. */
export function Q3Disk_EmptyData(diskData: TQ3DiskData): TQ3Status {
  return emptyData(diskData);
}

/** Gets the centre of a disk. */
export function Q3Disk_GetOrigin(disk: TQ3GeometryObject, origin: Out<TQ3Point3D>): TQ3Status {
  return getField(Disk, disk, 'origin', origin);
}

/** Sets the centre of a disk. */
export function Q3Disk_SetOrigin(disk: TQ3GeometryObject, origin: TQ3Point3D): TQ3Status {
  return setField(Disk, disk, 'origin', origin);
}

/** Gets the radius of a disk at u = 0. */
export function Q3Disk_GetMajorRadius(disk: TQ3GeometryObject, majorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Disk, disk, 'majorRadius', majorRadius);
}

/** Sets the radius of a disk at u = 0. */
export function Q3Disk_SetMajorRadius(disk: TQ3GeometryObject, majorRadius: TQ3Vector3D): TQ3Status {
  return setField(Disk, disk, 'majorRadius', majorRadius);
}

/** Gets the radius of a disk at u = ¼. */
export function Q3Disk_GetMinorRadius(disk: TQ3GeometryObject, minorRadius: Out<TQ3Vector3D>): TQ3Status {
  return getField(Disk, disk, 'minorRadius', minorRadius);
}

/** Sets the radius of a disk at u = ¼. */
export function Q3Disk_SetMinorRadius(disk: TQ3GeometryObject, minorRadius: TQ3Vector3D): TQ3Status {
  return setField(Disk, disk, 'minorRadius', minorRadius);
}
