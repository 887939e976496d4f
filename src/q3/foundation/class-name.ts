interface Named {
  readonly kind?: { readonly name?: string };
  readonly className?: string;
  readonly constructor?: { readonly className?: string; readonly name: string };
}

/** The classes that carry no name are known by a member that only they have. */
function nameByMembers(object: object): string | undefined {
  if ('createRenderer' in object) return 'canvas' in object ? 'CanvasDrawContext' : 'PixmapDrawContext';
  if (!('createPass' in object && 'data' in object)) return undefined;
  const data = object.data as object;
  return 'point' in data ? 'WindowPointPick' : 'rect' in data ? 'WindowRectPick' : 'WorldRayPick';
}

/** The name of an object's class in the library, which holds for a user's subclass and in minified code. */
export function classNameOf(object: object): string {
  const { kind, className, constructor } = object as Named;
  return className ?? constructor?.className ?? kind?.name ?? nameByMembers(object) ?? constructor?.name ?? 'Object';
}

/** Views and picks are not shared: the one reference to each is its maker's. */
export function isShared(object: object): boolean {
  return !/^View$|Pick$/.test(classNameOf(object));
}
