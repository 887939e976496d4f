/**
 * Gives each object that a program sees one integer, and forgets it after the object has died. An integer is not used
 * again until 2²⁹ others have been, so a stale handle is an error instead of some other object.
 */
import { Iteration } from '../../q3/geometry/mesh/handles.js';
import { elementClasses } from '../../q3/runtime/elements/element-classes.js';
import { liveObjects } from '../../q3/runtime/objects/reference-counts.js';
import { MeshPart } from '../../scene/geometry/mesh/part.js';
import type { GroupPosition } from '../../scene/groups/group.js';
import { SharedObject } from '../../scene/object.js';
import type { Memory } from './memory.js';

// Handles lie above most addresses, which makes a pointer passed as a handle an error, and within the range that
// JavaScript engines keep as small integers.
const FIRST_HANDLE = 2 ** 29;
const LAST_HANDLE = 2 ** 30 - 1;

// A sweep visits every live object, so it waits for at least this many new handles, or for this many bytes to cross the
// bridge. Larger values make sweeps rarer, and keep dead objects in memory for longer.
const MIN_HANDLES_BETWEEN_SWEEPS = 1024;
const BYTES_BETWEEN_SWEEPS = 2 ** 25;

export class Handles {
  readonly #objects = new Map<number, object>();
  readonly #handles = new Map<object, number>();
  /** The address of the iterator that last used each iteration. */
  readonly #iterators = new WeakMap<Iteration, number>();
  #next = FIRST_HANDLE;
  #sweepAtSize = MIN_HANDLES_BETWEEN_SWEEPS;
  #sweepAtTraffic = BYTES_BETWEEN_SWEEPS;

  constructor(
    private readonly memory: Memory,
    private readonly onDeath: (object: object) => void,
  ) {}

  /** Returns the object of a handle. A handle that has none is returned itself, for the call to reject. */
  objectOf(handle: number): object | number | null {
    return handle === 0 ? null : (this.#objects.get(handle) ?? handle);
  }

  /** Inverts `objectOf`, and gives an object a handle if it has none. */
  handleOf(object: object | number | null | undefined): number {
    if (typeof object !== 'object' || object === null) return object ?? 0;
    return this.#handles.get(object) ?? this.#add(object);
  }

  /** Records that an iteration lasts for as long as the iterator at `address` refers to it. */
  setIterator(iteration: unknown, address: number): void {
    if (iteration instanceof Iteration) this.#iterators.set(iteration, address);
  }

  /** Forgets the dead objects, if enough has happened since the last time. No call may be in progress. */
  sweepIfDue(): void {
    if (this.#objects.size >= this.#sweepAtSize || this.memory.traffic >= this.#sweepAtTraffic) this.#sweep();
  }

  #add(object: object): number {
    do this.#next = this.#next === LAST_HANDLE ? FIRST_HANDLE : this.#next + 1;
    while (this.#objects.has(this.#next));
    this.#objects.set(this.#next, object);
    this.#handles.set(object, this.#next);
    return this.#next;
  }

  #sweep(): void {
    const live = new Set<unknown>([...liveObjects(), ...elementClasses().values()]);
    for (const [object, handle] of this.#handles) {
      if (this.#isAlive(object, handle, live)) continue;
      this.#handles.delete(object);
      this.#objects.delete(handle);
      this.onDeath(object);
    }
    const work = Math.max(live.size, this.#objects.size);
    this.#sweepAtSize = this.#objects.size + Math.max(work, MIN_HANDLES_BETWEEN_SWEEPS);
    this.#sweepAtTraffic = this.memory.traffic + BYTES_BETWEEN_SWEEPS * Math.ceil(work / MIN_HANDLES_BETWEEN_SWEEPS);
  }

  #isAlive(object: object, handle: number, live: ReadonlySet<unknown>): boolean {
    if (live.has(object)) return true;
    if (object instanceof SharedObject) return false;
    if (object instanceof MeshPart) return !object.isDeleted && live.has(object.mesh);
    if (object instanceof Iteration) {
      const isInUse = this.memory.readPointer(this.#iterators.get(object) ?? 0) === handle;
      return isInUse && (object.parts.length === 0 || live.has(object.parts[0].mesh));
    }
    return live.has((object as GroupPosition).group);
  }
}
