import { BoxBounds, DisplayGroup, Pop, Push, View, type Matrix4, type SharedObject } from 'qd3d';

/** A geometry, and where its file puts it. */
export interface Found<Kind> {
  readonly geometry: Kind;
  readonly localToWorld: Matrix4;
}

/** The first `most` geometries of a class among `objects`, at any depth. A view keeps track of the transforms. */
export function findShapes<Kind extends SharedObject>(
  objects: readonly SharedObject[],
  kind: abstract new (...data: never[]) => Kind,
  most: number,
): Found<Kind>[] {
  const found: Found<Kind>[] = [];
  const view = new View();
  const visit = (object: SharedObject): void => {
    if (found.length === most) return;
    if (object instanceof kind) found.push({ geometry: object, localToWorld: view.getState().localToWorld });
    else if (object instanceof DisplayGroup) {
      const { isInline } = object.state;
      if (!isInline) Push.submit(view);
      object.objects.forEach(visit);
      if (!isInline) Pop.submit(view);
    } else if (object.role === 'transform' || object.role === 'operator') view.submit(object);
  };
  try {
    view.bounds(() => objects.forEach(visit), new BoxBounds());
  } finally {
    view.dispose();
  }
  return found;
}
