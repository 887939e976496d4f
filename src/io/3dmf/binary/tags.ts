/** The tags that give a binary file its structure: `cntr`, `bgng` and `endg`. */
export const CONTAINER_TAG = 0x636e7472;
export const BEGIN_GROUP_TAG = 0x62676e67;
export const END_GROUP_TAG = 0x656e6467;

export function isStructuralTag(tag: number): boolean {
  return tag === CONTAINER_TAG || tag === BEGIN_GROUP_TAG || tag === END_GROUP_TAG;
}
