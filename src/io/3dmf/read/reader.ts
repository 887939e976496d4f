/** Walks a file's outline, children first and with a stack of its own, and resolves references. */
import { setWarningHandler } from '../../../base/warnings.js';
import type { SharedObject } from '../../../scene/object.js';
import { UnknownObject } from '../../../scene/file-objects/unknown-object.js';
import { Builder, isGroupRoot, isOpaque, type Follow, type Scope } from './builder.js';
import { FileChunk, NO_CHILDREN } from './chunk.js';
import { REFERENCE } from '../codecs/structure.js';
import { Contents } from './contents.js';
import { MAX_NESTING } from '../limits.js';
import { CONTAINER, DAMAGED, GROUP } from './outline.js';
import { sniff } from './sniff.js';

/** How a {@link MetafileReader} treats what it meets. */
export interface ReaderSettings {
  strict?: boolean;
  /** For text that is not Unicode, if it is not MacRoman. */
  legacy?: TextDecoder;
  follow?: Follow;
  /** Has a plain `Group` that holds shapes read as an inline `DisplayGroup`, and an unmatched `Pop` skipped. */
  drawsPlainGroups?: boolean;
}

/** A chunk that is waiting for its children, or for the target of its reference. */
interface Frame {
  /** Its outermost chunk in the outline. */
  readonly index: number;
  /** The chunk with its data; for a group, the group. */
  readonly root: number;
  readonly pending: readonly number[];
  readonly done: FileChunk[];
  /** Whether it is, or is a part of, an unknown object, whose parts are kept as they are. */
  readonly keepsParts: boolean;
  readonly isUnclosed: boolean;
  /** Whether it is a reference, whose target is the last of `pending`. */
  readonly refers: boolean;
  /** The members of the nearest group, or of the file, that were found inside containers. */
  readonly strays: FileChunk[];
}

/**
 * Reads the top-level objects of a metafile one at a time. A group is one object.
 * @internal
 */
export class MetafileReader {
  readonly contents: Contents;
  readonly #builder: Builder;
  readonly #drawsPlainGroups: boolean;
  readonly #scope: Scope | null;
  /** For each chunk in a table of contents: its object, once it has been made. */
  readonly #shared = new Map<number, FileChunk | 'unread' | 'open'>();
  /** Objects that have been made but not handed out, the next one last. */
  #ready: SharedObject[] = [];
  #next = 0;
  /** Where the object that is being made starts. */
  #at = 0;

  constructor(bytes: Uint8Array | ArrayBuffer, settings: ReaderSettings = {}) {
    this.contents = new Contents(sniff(bytes, settings.legacy), settings.strict ?? false);
    this.#builder = new Builder(this.contents, settings.follow ?? (() => null));
    this.#drawsPlainGroups = settings.drawsPlainGroups ?? false;
    this.#scope = this.#drawsPlainGroups ? { pushes: 0 } : null;
    for (const target of new Set(this.contents.targets.values())) {
      if (!this.#isPart(target)) this.#shared.set(target, 'unread');
    }
  }

  /** The object that {@link MetafileReader.read} will give, or `null` at the end of the file. */
  peek(): SharedObject | null {
    const { outline } = this.contents;
    while (this.#ready.length === 0 && this.#next < outline.length) {
      const index = this.#next;
      this.#next = outline.after(index);
      if (this.contents.isAboutFile(index)) continue;
      const strays: FileChunk[] = [];
      const chunks = [this.#make(index, strays), ...strays.sort((a, b) => a.index - b.index)];
      this.#ready = chunks.flatMap((chunk) => this.#builder.member(chunk, this.#scope) ?? []).reverse();
    }
    return this.#ready.at(-1) ?? null;
  }

  read(): SharedObject | null {
    return this.peek() && (this.#ready.pop() as SharedObject);
  }

  /** The object that the table of contents lists under a number, or `null`. */
  lookUp(id: number): SharedObject | null {
    const target = this.contents.targets.get(id);
    return target !== undefined && this.#shared.has(target) ? this.#make(target, []).value : null;
  }

  #make(index: number, strays: FileChunk[]): FileChunk {
    const { report } = this.contents;
    // The objects' own warnings, such as that of an unreasonable subdivision, are the file's.
    const handler = setWarningHandler(({ message }) => report.warn(this.#at, message, 'replaced'));
    try {
      const whole: Frame = {
        index,
        root: index,
        pending: [index],
        done: [],
        strays,
        keepsParts: false,
        isUnclosed: false,
        refers: false,
      };
      const stack = [whole];
      while (whole.done.length === 0) {
        const top = stack[stack.length - 1];
        if (top.done.length < top.pending.length) this.#descend(top, stack);
        else stack[stack.length - 2].done.push(this.#finish(stack.pop() as Frame));
      }
      return whole.done[0];
    } finally {
      setWarningHandler(handler);
    }
  }

  /** Starts on the next child of `parent`, or gives it that child if it has been made. */
  #descend(parent: Frame, stack: Frame[]): void {
    const { outline, report } = this.contents;
    const index = parent.pending[parent.done.length];
    const state = this.#shared.get(index);
    if (state instanceof FileChunk) {
      parent.done.push(this.#standIn(state.index, state));
    } else if (state === 'open') {
      report.refuse(outline.startOf(parent.index), 'cycle', 'an object contains itself, through a reference');
    } else if (stack.length > 2 * MAX_NESTING) {
      report.refuse(outline.startOf(index), 'limit-exceeded', `references lead deeper than the limit, ${MAX_NESTING}`);
    } else {
      if (state) this.#shared.set(index, 'open');
      stack.push(this.#frame(index, parent));
    }
  }

  #frame(index: number, parent: Frame): Frame {
    const { contents } = this;
    const { outline } = contents;
    const isGroup = outline.kindOf(index) === GROUP;
    let [root, isUnclosed] = [index, false];
    const levels: number[][] = isGroup ? [contents.childrenOf(index)] : [];
    // A container whose root is a container is one container.
    while (outline.kindOf(root) === CONTAINER) {
      const children = contents.childrenOf(root);
      isUnclosed ||= outline.unclosed.has(root);
      levels.push(children);
      if (children.length === 0 || outline.kindOf(children[0]) === GROUP) break;
      root = children.shift() as number;
    }
    const pending = levels.length === 1 ? levels[0] : levels.reverse().flat();
    const { codec } = outline.kinds[outline.kindOf(root)];
    const target = codec === REFERENCE ? this.#targetOf(root) : undefined;
    if (target !== undefined) pending.push(target);
    const isOwner = outline.kindOf(root) <= DAMAGED || codec === REFERENCE || codec?.build !== undefined;
    const keepsParts = !isOwner && (parent.keepsParts || isOpaque(codec));
    const strays = isGroup ? [] : parent.strays;
    return { index, root, pending, done: [], keepsParts, isUnclosed, refers: target !== undefined, strays };
  }

  /** Whether a chunk is a part of another object, such as a colour, and so cannot be shared. */
  #isPart(index: number): boolean {
    const { outline } = this.contents;
    while (outline.kindOf(index) === CONTAINER && outline.after(index) > index + 1) index++;
    const { codec } = outline.kinds[outline.kindOf(index)];
    return !isOpaque(codec) && codec !== REFERENCE && !codec?.build;
  }

  #targetOf(reference: number): number | undefined {
    const chunk = new FileChunk(this.contents, reference);
    const id = chunk.read(REFERENCE.fields);
    const target = id === undefined ? id : this.contents.targets.get(id);
    if (id === undefined || this.#shared.has(target as number)) return target;
    chunk.warn(
      target === undefined
        ? `the table of contents has no object ${id}`
        : `object ${id} is only a part of another, and cannot be shared`,
    );
    return undefined;
  }

  #finish(frame: Frame): FileChunk {
    const { outline } = this.contents;
    const kind = outline.kindOf(frame.root);
    const target = frame.refers ? frame.done.pop() : undefined;
    let chunk = new FileChunk(this.contents, frame.root, kind === GROUP ? [] : frame.done);
    this.#at = chunk.start;
    if (kind === GROUP) {
      const [head, ...members] = frame.done;
      const all = frame.strays.length > 0 ? [...members, ...frame.strays].sort((a, b) => a.index - b.index) : members;
      chunk.value = this.#builder.group(head, all, this.#drawsPlainGroups);
    } else if (target) {
      chunk = this.#standIn(frame.root, target, frame.done);
    } else if (kind === CONTAINER || kind === DAMAGED || chunk.codec === REFERENCE) {
      chunk.isDamaged = true;
    } else this.#builder.build(chunk, frame.keepsParts);
    if ((chunk.value || chunk.isDamaged) && chunk.children.length > 0) {
      if (kind === CONTAINER) chunk.warn('it starts with a group, so its content is read as standing outside it');
      const strays = this.#builder.leftovers(chunk, frame.isUnclosed || kind === CONTAINER);
      // A group that is the root of a container has its members there.
      const isHead = frame.index > 0 && outline.kindOf(frame.index - 1) === GROUP;
      if (isGroupRoot(chunk) && !isHead) {
        chunk.value = this.#builder.group(chunk, strays, this.#drawsPlainGroups);
      } else for (const stray of strays) frame.strays.push(stray);
    }
    // A group holds on to the chunks of its members until it ends. Only an element has further use for its children.
    if (chunk.value && !(chunk.value instanceof UnknownObject)) chunk.children = NO_CHILDREN;
    if (this.#shared.has(frame.index)) this.#shared.set(frame.index, this.#standIn(frame.root, chunk));
    return chunk;
  }

  /** Another use of an object that has been made. */
  #standIn(index: number, original: FileChunk, children?: FileChunk[]): FileChunk {
    const chunk = new FileChunk(this.contents, index, children);
    chunk.codec = null;
    chunk.value = original.value;
    chunk.isDamaged = original.value === null;
    return chunk;
  }
}
