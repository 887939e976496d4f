import { fail } from '../../base/errors.js';

/**
 * Calls `finish` on each node that `root` reaches and that is not yet done, children first. `finish` must make
 * `isDone` true. It keeps its own stack, so depth is no limit.
 *
 * @throws If a node reaches itself.
 */
export function postOrder<T>(
  root: T,
  children: (node: T) => readonly T[],
  isDone: (node: T) => boolean,
  finish: (node: T) => void,
): void {
  if (isDone(root)) return;
  const stack = [{ node: root, list: children(root), next: 0 }];
  const open = new Set([root]);
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.next === top.list.length) {
      finish(top.node);
      open.delete(top.node);
      stack.pop();
      continue;
    }
    const node = top.list[top.next++];
    if (isDone(node)) continue;
    const list = children(node);
    if (list.length === 0) {
      finish(node);
      continue;
    }
    if (open.has(node)) fail('cycle', 'Group', 'it contains itself, through its members');
    open.add(node);
    stack.push({ node, list, next: 0 });
  }
}
