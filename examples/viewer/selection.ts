/** One place in a scene. A shared object is in many places, so a place is a path: an index in each group on the way. */
import {
  AttributeSet,
  colorFromHex,
  DisplayGroup,
  LineWidthStyle,
  PolyLine,
  View,
  type BoundingBox,
  type HitPath,
  type SharedObject,
} from 'qd3d';

export type Path = readonly number[];

export const pathOf = ({ positions }: HitPath): Path =>
  positions.map((position) => position.group?.positions().indexOf(position) ?? 0);

/** Submits what moves the members that come after `members`. An inline group's transforms outlast it. */
function submitTransforms(view: View, members: readonly SharedObject[]): void {
  for (const pending = members.toReversed(); pending.length > 0;) {
    const member = pending.pop() as SharedObject;
    if (member.role === 'transform' || member.role === 'operator') view.submit(member);
    else if (member instanceof DisplayGroup && member.state.isInline) {
      for (const inner of member.objects.toReversed()) pending.push(inner);
    }
  }
}

/** The world box of what is at a place, or `null` if that is no shape. */
export function boundsAt(scene: DisplayGroup, path: Path): BoundingBox | null {
  const view = new View();
  try {
    return view.bounds(() => {
      let object: SharedObject = scene;
      for (const index of path) {
        if (!(object instanceof DisplayGroup)) return;
        submitTransforms(view, object.objects.slice(0, index));
        object = object.objects[index];
      }
      if (object.role === 'geometry' || object.role === 'group') view.submit(object);
    });
  } finally {
    view.dispose();
  }
}

/** The twelve edges of a box. */
export function outline({ min, max }: BoundingBox): DisplayGroup {
  const corner = (i: number) => ({
    point: { x: (i & 1 ? max : min).x, y: (i & 2 ? max : min).y, z: (i & 4 ? max : min).z },
  });
  const edges = new PolyLine({ vertices: [0, 1, 3, 2, 0, 4, 5, 1, 5, 7, 3, 7, 6, 2, 6, 4].map(corner) });
  return new DisplayGroup([
    new AttributeSet({ diffuseColor: colorFromHex('#6fc3ff') }),
    new LineWidthStyle(1.5),
    edges,
  ]);
}
