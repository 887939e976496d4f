interface Named {
  readonly kind?: { readonly name?: string };
  readonly className?: string;
  readonly constructor?: { readonly className?: string; readonly name: string };
}

/** The name of an object's class in the library, which holds for a user's subclass and in minified code. */
export function classNameOf(object: object): string {
  const { kind, className, constructor } = object as Named;
  return className ?? constructor?.className ?? kind?.name ?? constructor?.name ?? 'Object';
}

/** Views and picks are not shared: the one reference to each is its maker's. */
export function isShared(object: object): boolean {
  return !/^View$|Pick$/.test(classNameOf(object));
}
