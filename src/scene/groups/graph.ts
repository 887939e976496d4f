import { fail } from '../../base/errors.js';

/**
 * Walks a directed acyclic graph depth first, and calls `finish` on each node after its children. Nodes for which
 * `isDone` is true are skipped, and `finish` must make it true. The stack is explicit, so any depth is allowed.
 *
 * @throws If the graph has a cycle.
 */
export function postOrder<T>(
  root: T,
  children: (node: T) => readonly T[],
  isDone: (node: T) => boolean,
  finish: (node: T) => void,
): void {
  if (isDone(root)) return;
  const stack = [{ node: root, list: children(root), next: 0 }];
  const ancestors = new Set([root]);
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.next === top.list.length) {
      finish(top.node);
      ancestors.delete(top.node);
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
    if (ancestors.has(node)) fail('cycle', 'Group', 'it contains itself, through its members');
    ancestors.add(node);
    stack.push({ node, list, next: 0 });
  }
}
