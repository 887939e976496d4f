/**
 * When nearly every shape of a tree is edited or restyled in every frame, keeping the tree up to date costs more
 * than walking the objects directly, because it touches twice as much memory. Such a tree is bypassed for a while,
 * unless picks or further passes share the cost of each update.
 */
import { editJournal } from '../../scene/edit-journal.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';

/** The fewest shapes for which a tree is bypassed. A smaller one is quick to update either way. */
const MIN_SHAPES = 64;

/** An update is busy if it submits or finds edited this fraction of the shapes, about where the direct walk becomes quicker. */
const BUSY_FRACTION = 0.75;

/** A bypass starts after this many frames in a row with a busy update. Fewer would react to a burst of edits. */
const BUSY_FRAMES = 3;

/**
 * A bypass lasts for at most this many frames. A longer one wastes less on trying the tree again, but is slower to notice
 * that the group has stopped changing while other objects are still being edited.
 */
const DURATION = 64;

/** The state of one tree's bypass. */
export class Bypass {
  /** Whether the tree is bypassed in the current frame. */
  isActive = false;
  /** The groups inside the tree that were not changing when the bypass began. They may have trees of their own. */
  unchangedGroups: ReadonlySet<DisplayGroup> | null = null;
  /** The current frame, and the number of passes that have used the tree in it and in the frame before. */
  #frame = -1;
  #uses = 0;
  #lastUses = 0;
  /** The journal's count when the current frame began, and the number of edits since the frame before. */
  #editCount = 0;
  #editsPerFrame = 0;
  /** The last frame with a busy update, and the number of such frames in a row. */
  #busyAt = -1;
  #busyFrames = 0;
  /** The frame at which the bypass ends, and the edits a frame when it began. */
  #endsAt = 0;
  #editsAtStart = 0;

  /** Returns whether the tree is bypassed in a frame. A bypass ends early if the edits fall by half. */
  continues(frame: number): boolean {
    if (frame === this.#frame) {
      this.#uses++;
      return this.isActive;
    }
    this.#lastUses = this.#uses;
    this.#uses = 1;
    this.#frame = frame;
    this.#editsPerFrame = editJournal.count - this.#editCount;
    this.#editCount = editJournal.count;
    this.isActive = frame < this.#endsAt && this.#lastUses === 1 && 2 * this.#editsPerFrame >= this.#editsAtStart;
    if (!this.isActive) this.#endsAt = 0;
    return this.isActive;
  }

  /** Starts a bypass with the next frame, if an update that submitted so many shapes calls for one. */
  noteUpdate(submitted: number, tree: { readonly shapeCount: number; unchangedGroups(): DisplayGroup[] }): void {
    if (this.#lastUses > 1 || submitted < MIN_SHAPES || submitted < BUSY_FRACTION * tree.shapeCount) return;
    const frame = this.#frame;
    if (this.#busyAt !== frame) this.#busyFrames = this.#busyAt === frame - 1 ? this.#busyFrames + 1 : 1;
    this.#busyAt = frame;
    if (this.#busyFrames < BUSY_FRAMES || frame < this.#endsAt) return;
    this.#endsAt = frame + DURATION;
    this.#editsAtStart = this.#editsPerFrame;
    this.unchangedGroups = new Set(tree.unchangedGroups());
  }
}
