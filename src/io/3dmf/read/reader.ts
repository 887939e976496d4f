/**
 * Builds a file's objects by a post-order walk of its chunk table, and resolves references. The walk uses an explicit
 * stack, so that deep nesting cannot overflow the call stack.
 */
import { setWarningHandler } from '../../../base/warnings.js';
import type { SharedObject } from '../../../scene/object.js';
import { UnknownObject } from '../../../scene/file-objects/unknown-object.js';
import { Builder, isGroupRoot, isOpaque, type ExternalResolver, type PushScope } from './builder.js';
import { FileChunk, NO_CHILDREN } from './chunk.js';
import { REFERENCE } from '../codecs/structure.js';
import { Contents } from './contents.js';
import { MAX_NESTING } from '../limits.js';
import { CONTAINER, DAMAGED, GROUP } from './chunk-table.js';
import { sniff } from './sniff.js';

/** Options of a {@link MetafileReader}. */
export interface ReaderSettings {
  strict?: boolean;
  /** The decoder for text that is not Unicode. The default is MacRoman. */
  legacy?: TextDecoder;
  /** Resolves external references. By default they stay unresolved. */
  follow?: ExternalResolver;
  /**
   * Makes the result drawable: a plain `Group` of shapes becomes an inline `DisplayGroup`, and an unmatched `Pop` is
   * skipped.
   */
  makesDrawable?: boolean;
}

/** A chunk that is waiting for its children, or for the target of its reference. */
interface StackEntry {
  /** The index of the outermost container, or of the chunk itself if it is in none. */
  readonly index: number;
  /** The index of the root chunk, which has the data. For a group it equals `index`. */
  readonly root: number;
  /** The indices of all the chunks that must be built first. */
  readonly dependencies: readonly number[];
  /** The results for the dependencies that are built so far. */
  readonly built: FileChunk[];
  /** Whether the chunk is opaque or lies within an opaque chunk, so that parts are preserved as they are. */
  readonly preservesParts: boolean;
  readonly isUnclosed: boolean;
  /** Whether the chunk is a reference, in which case its target is the last dependency. */
  readonly isReference: boolean;
  /** Collects the chunks that were found inside containers but belong to the enclosing group or the file. */
  readonly misplaced: FileChunk[];
}

/**
 * Reads the top-level objects of a metafile one at a time. A group is one object.
 * @internal
 */
export class MetafileReader {
  readonly contents: Contents;
  readonly #builder: Builder;
  readonly #makesDrawable: boolean;
  readonly #scope: PushScope | null;
  /** The state of each chunk that a table of contents lists. It is `open` while the chunk is being built. */
  readonly #shared = new Map<number, FileChunk | 'unread' | 'open'>();
  /** The objects that are built but not yet returned, in reverse order. */
  #ready: SharedObject[] = [];
  /** The index of the next top-level chunk. */
  #next = 0;
  /** The byte offset of the chunk that is being built, for warnings. */
  #currentOffset = 0;

  constructor(bytes: Uint8Array | ArrayBuffer, settings: ReaderSettings = {}) {
    this.contents = new Contents(sniff(bytes, settings.legacy), settings.strict ?? false);
    this.#builder = new Builder(this.contents, settings.follow ?? (() => null));
    this.#makesDrawable = settings.makesDrawable ?? false;
    this.#scope = this.#makesDrawable ? { pushes: 0 } : null;
    for (const target of new Set(this.contents.targets.values())) {
      if (!this.#isPart(target)) this.#shared.set(target, 'unread');
    }
  }

  /** Returns the object that {@link MetafileReader.read} will return next, or `null` at the end of the file. */
  peek(): SharedObject | null {
    const { table } = this.contents;
    while (this.#ready.length === 0 && this.#next < table.length) {
      const index = this.#next;
      this.#next = table.after(index);
      if (this.contents.isMetadata(index)) continue;
      const misplaced: FileChunk[] = [];
      const chunks = [this.#buildTree(index, misplaced), ...misplaced.sort((a, b) => a.index - b.index)];
      this.#ready = chunks.flatMap((chunk) => this.#builder.asMember(chunk, this.#scope) ?? []).reverse();
    }
    return this.#ready.at(-1) ?? null;
  }

  read(): SharedObject | null {
    return this.peek() && (this.#ready.pop() as SharedObject);
  }

  /** Returns the object that the table of contents lists under a reference ID, or `null`. */
  lookUp(id: number): SharedObject | null {
    const target = this.contents.targets.get(id);
    return target !== undefined && this.#shared.has(target) ? this.#buildTree(target, []).value : null;
  }

  /** Builds a chunk and everything that it depends on. */
  #buildTree(index: number, misplaced: FileChunk[]): FileChunk {
    const { report } = this.contents;
    // Warnings from constructors, such as one about an excessive subdivision, are reported as warnings about the file.
    const handler = setWarningHandler(({ message }) => report.warn(this.#currentOffset, message, 'replaced'));
    try {
      const bottom: StackEntry = {
        index,
        root: index,
        dependencies: [index],
        built: [],
        misplaced,
        preservesParts: false,
        isUnclosed: false,
        isReference: false,
      };
      const stack = [bottom];
      while (bottom.built.length === 0) {
        const top = stack[stack.length - 1];
        if (top.built.length < top.dependencies.length) this.#descend(top, stack);
        else stack[stack.length - 2].built.push(this.#finish(stack.pop() as StackEntry));
      }
      return bottom.built[0];
    } finally {
      setWarningHandler(handler);
    }
  }

  /** Pushes the next dependency of `parent` onto the stack, or reuses it if it is shared and already built. */
  #descend(parent: StackEntry, stack: StackEntry[]): void {
    const { table, report } = this.contents;
    const index = parent.dependencies[parent.built.length];
    const state = this.#shared.get(index);
    if (state instanceof FileChunk) {
      parent.built.push(this.#alias(state.index, state));
    } else if (state === 'open') {
      report.abort(table.startOf(parent.index), 'cycle', 'an object contains itself, through a reference');
    } else if (stack.length > 2 * MAX_NESTING) {
      report.abort(table.startOf(index), 'limit-exceeded', `references lead deeper than the limit, ${MAX_NESTING}`);
    } else {
      if (state) this.#shared.set(index, 'open');
      stack.push(this.#createEntry(index, parent));
    }
  }

  #createEntry(index: number, parent: StackEntry): StackEntry {
    const { contents } = this;
    const { table } = contents;
    const isGroup = table.kindOf(index) === GROUP;
    let root = index;
    let isUnclosed = false;
    const levels: number[][] = isGroup ? [contents.childrenOf(index)] : [];
    // A container whose root is another container is flattened into one, with the inner sub-objects first.
    while (table.kindOf(root) === CONTAINER) {
      const children = contents.childrenOf(root);
      isUnclosed ||= table.unclosed.has(root);
      levels.push(children);
      if (children.length === 0 || table.kindOf(children[0]) === GROUP) break;
      root = children.shift() as number;
    }
    const dependencies = levels.length === 1 ? levels[0] : levels.reverse().flat();
    const { codec } = table.kinds[table.kindOf(root)];
    const target = codec === REFERENCE ? this.#targetOf(root) : undefined;
    if (target !== undefined) dependencies.push(target);
    const isOwner = table.kindOf(root) <= DAMAGED || codec === REFERENCE || codec?.decode !== undefined;
    const preservesParts = !isOwner && (parent.preservesParts || isOpaque(codec));
    const misplaced = isGroup ? [] : parent.misplaced;
    return {
      index,
      root,
      dependencies,
      built: [],
      preservesParts,
      isUnclosed,
      isReference: target !== undefined,
      misplaced,
    };
  }

  /** Whether a chunk is a part of another object, such as a colour, and so cannot be shared. */
  #isPart(index: number): boolean {
    const { table } = this.contents;
    while (table.kindOf(index) === CONTAINER && table.after(index) > index + 1) index++;
    const { codec } = table.kinds[table.kindOf(index)];
    return !isOpaque(codec) && codec !== REFERENCE && !codec?.decode;
  }

  /** Returns the index of a reference's target. If it has no usable target, this warns and returns `undefined`. */
  #targetOf(reference: number): number | undefined {
    const chunk = new FileChunk(this.contents, reference);
    const id = chunk.read(REFERENCE.fields);
    if (id === undefined) return undefined;
    const target = this.contents.targets.get(id);
    if (target !== undefined && this.#shared.has(target)) return target;
    chunk.warn(
      target === undefined
        ? `the table of contents has no object ${id}`
        : `object ${id} is only a part of another, and cannot be shared`,
    );
    return undefined;
  }

  /** Builds a chunk whose dependencies are all built. */
  #finish(entry: StackEntry): FileChunk {
    const { table } = this.contents;
    const kind = table.kindOf(entry.root);
    const target = entry.isReference ? entry.built.pop() : undefined;
    let chunk = new FileChunk(this.contents, entry.root, kind === GROUP ? [] : entry.built);
    this.#currentOffset = chunk.start;
    if (kind === GROUP) {
      const [head, ...members] = entry.built;
      const all =
        entry.misplaced.length > 0 ? [...members, ...entry.misplaced].sort((a, b) => a.index - b.index) : members;
      chunk.value = this.#builder.group(head, all, this.#makesDrawable);
    } else if (target) {
      chunk = this.#alias(entry.root, target, entry.built);
    } else if (kind === CONTAINER || kind === DAMAGED || chunk.codec === REFERENCE) {
      chunk.isDamaged = true;
    } else this.#builder.build(chunk, entry.preservesParts);
    if ((chunk.value || chunk.isDamaged) && chunk.children.length > 0) this.#recoverMisplaced(chunk, entry);
    // A group retains its members' chunks until it ends, so their children are released now to save memory. Only a
    // custom element needs its children later.
    if (chunk.value && !(chunk.value instanceof UnknownObject)) chunk.children = NO_CHILDREN;
    if (this.#shared.has(entry.index)) this.#shared.set(entry.index, this.#alias(entry.root, chunk));
    return chunk;
  }

  /** Moves the objects that a container wrongly encloses to the group that they belong to. */
  #recoverMisplaced(chunk: FileChunk, entry: StackEntry): void {
    const { table } = this.contents;
    const hasNoRoot = table.kindOf(entry.root) === CONTAINER;
    if (hasNoRoot) chunk.warn('it starts with a group, so its content is read as standing outside it');
    const misplaced = this.#builder.findMisplaced(chunk, entry.isUnclosed || hasNoRoot);
    // A group that is the root of an ordinary container, rather than of a `BeginGroup`, has its members there.
    const isHead = entry.index > 0 && table.kindOf(entry.index - 1) === GROUP;
    if (isGroupRoot(chunk) && !isHead) chunk.value = this.#builder.group(chunk, misplaced, this.#makesDrawable);
    else for (const member of misplaced) entry.misplaced.push(member);
  }

  /** Returns a chunk that shares the object of one that is already built. */
  #alias(index: number, original: FileChunk, children?: FileChunk[]): FileChunk {
    const chunk = new FileChunk(this.contents, index, children);
    chunk.codec = null;
    chunk.value = original.value;
    chunk.isDamaged = original.value === null;
    return chunk;
  }
}
