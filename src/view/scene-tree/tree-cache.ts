/** Decides which groups get a scene tree, and keeps the trees of one view. */
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { ShapeCache } from '../cache/shape-cache.js';
import type { State } from '../traversal/state.js';
import { SceneTree } from './scene-tree.js';
import { TreeUpdater } from './tree-updater.js';

/** The fewest objects for which a group gets a tree. A smaller group is quicker to walk than to look up. */
const MIN_OBJECTS = 8;

/**
 * The number of frames for which an unused tree is kept, and for which a group that could not be cached is not tried
 * again. A longer time builds fewer trees, but keeps a discarded scene alive for longer.
 */
const TIME_TO_LIVE = 16;

/**
 * If a program edits shared objects between its submissions, every edit invalidates many trees. A pass stops using
 * trees when it has had this many notifications for each cached member.
 */
const MAX_NOTIFICATIONS_PER_MEMBER = 4;

/** What the view knows of a group that it has been given. */
interface Entry {
  /** One tree for each time that a pass submits the group. */
  readonly trees: (SceneTree | undefined)[];
  /** The last pass and frame that submitted the group, and the number of times that this pass did. */
  pass: number;
  frame: number;
  occurrences: number;
  /** Whether a recent pass, other than the current one, has submitted the group. */
  isLasting: boolean;
  /** The first frame in which a new tree may be built. */
  retryAt: number;
}

/** A group gets a tree when a second pass submits it, so one that is used only once pays for none. */
export class TreeCache {
  readonly #cache: ShapeCache;
  #updater: TreeUpdater | null = null;
  readonly #entries = new WeakMap<DisplayGroup, Entry>();
  /** Every tree, with the entry that holds it. */
  readonly #trees = new Map<SceneTree, Entry>();
  #pass = 0;
  #notificationsAtStart = 0;
  #sweptAt = 0;

  constructor(cache: ShapeCache) {
    this.#cache = cache;
  }

  /** Starts a pass, and now and then removes the trees that have gone unused. */
  startPass(): void {
    this.#pass++;
    this.#notificationsAtStart = this.#updater?.watcher.notifications ?? 0;
    const { frame } = this.#cache.meshes;
    if (frame === this.#sweptAt) return;
    this.#sweptAt = frame;
    for (const [tree, entry] of this.#trees) if (frame - tree.usedAt > TIME_TO_LIVE) this.#remove(tree, entry);
  }

  /**
   * Returns the up-to-date tree of a group that is submitted in `state`, or `null` if it has none. If the tree's
   * `bypass` is active, it has not been updated, and the group must be walked directly too.
   */
  treeOf(group: DisplayGroup, state: State): SceneTree | null {
    const entry = this.#noteSubmission(group);
    if (!entry?.isLasting) return null;
    const updater = (this.#updater ??= new TreeUpdater(this.#cache, state));
    const { watcher, memberCount, shapeCount, rebuildCount } = updater;
    if (watcher.notifications - this.#notificationsAtStart > MAX_NOTIFICATIONS_PER_MEMBER * memberCount) return null;

    let tree = entry.trees[entry.occurrences - 1];
    if (!tree) {
      if (entry.frame < entry.retryAt || !updater.hasRoomFor(group)) return null;
      tree = entry.trees[entry.occurrences - 1] = new SceneTree(group, entry.occurrences - 1, state);
      this.#trees.set(tree, entry);
    }
    tree.usedAt = entry.frame;
    if (tree.bypass.continues(entry.frame)) return tree;
    watcher.poll();
    try {
      updater.update(tree.root, state);
    } catch {
      // If the cause is an error in the scene, the direct walk reports it, provided that the pass gets that far.
      this.#remove(tree, entry);
      entry.retryAt = entry.frame + TIME_TO_LIVE;
      return null;
    }
    if (updater.rebuildCount !== rebuildCount) tree.flatten();
    tree.root.store.transforms.update();
    tree.bypass.noteUpdate(updater.shapeCount - shapeCount, tree);
    return tree;
  }

  /** Counts a submission of a group and returns its entry, unless the group is too small to have one. */
  #noteSubmission(group: DisplayGroup): Entry | undefined {
    if (group.size < MIN_OBJECTS && !group.hasSubgroups) return undefined;
    const { frame } = this.#cache.meshes;
    let entry = this.#entries.get(group);
    if (!entry) {
      if (group.instanceCount < MIN_OBJECTS) return undefined;
      entry = { trees: [], pass: this.#pass, frame, occurrences: 0, isLasting: false, retryAt: 0 };
      this.#entries.set(group, entry);
    }
    if (entry.pass !== this.#pass) {
      entry.isLasting = frame - entry.frame <= TIME_TO_LIVE;
      entry.pass = this.#pass;
      entry.frame = frame;
      entry.occurrences = 0;
    }
    entry.occurrences++;
    return entry;
  }

  #remove(tree: SceneTree, entry: Entry): void {
    this.#updater?.remove(tree.root);
    this.#trees.delete(tree);
    entry.trees[tree.occurrence] = undefined;
  }
}
