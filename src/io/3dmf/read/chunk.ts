import type { SharedObject } from '../../../scene/object.js';
import type { AnyCodec, Chunk, Class, Codec, Layout } from '../codec.js';
import { elementOf } from '../elements.js';
import type { Input } from './input.js';
import { DAMAGED, type Kind, type Outline } from './outline.js';
import type { FileWarningCode, Report } from './report.js';
import { codeOf, quote } from '../strings.js';

/** What the chunks of one file share. */
export interface ChunkFile {
  readonly outline: Outline;
  readonly input: Input;
  readonly report: Report;
  readonly version: number;
}

export const NO_CHILDREN: readonly FileChunk[] = [];

/** A chunk whose data stays in the file until it is asked for, since the layout of a part may depend on its owner. */
export class FileChunk implements Chunk {
  codec: AnyCodec | null;
  value: SharedObject | null = null;
  isDamaged = false;
  isTaken = false;
  readonly kind: Kind;

  /** @param index - The place in the outline of the chunk that has the data: for a container, its root. */
  constructor(
    private readonly file: ChunkFile,
    readonly index: number,
    public children: readonly FileChunk[] = NO_CHILDREN,
  ) {
    this.kind = file.outline.kinds[file.outline.kindOf(index)];
    this.codec = this.kind.codec;
  }

  get version(): number {
    return this.file.version;
  }

  get start(): number {
    return this.file.outline.startOf(this.index);
  }

  /** What to call it in a message. */
  get label(): string {
    const { codec, label, tag } = this.kind;
    if (this.file.outline.kindOf(this.index) <= DAMAGED) return label as string;
    return codec?.label ?? quote(label ?? codeOf(tag) ?? `type ${tag}`);
  }

  read<Data>(layout: Layout<Data>): Data | undefined {
    return this.attempt(() => {
      const { outline, input } = this.file;
      input.open(this.label, this.start, outline.dataStartOf(this.index), outline.dataEndOf(this.index));
      const data = layout(input);
      if (input.hasSurplus) input.warn('it has more data than its layout and counts call for');
      return data;
    });
  }

  attempt<T>(work: () => T): T | undefined {
    const wasDamaged = this.isDamaged;
    let isSound = false;
    const result = this.file.report.attempt(this.start, this.label, () => {
      const value = work();
      isSound = true;
      return value;
    });
    this.isDamaged = wasDamaged || !isSound;
    return result;
  }

  warn(cause: string, code?: FileWarningCode): void {
    this.file.report.warn(this.start, `${this.label}: ${cause}`, code);
  }

  asElement(): { name: string; value: unknown } | null {
    return elementOf(this);
  }

  object<T>(type: Class<T>): T | null {
    const found = this.children.find((child) => !child.isTaken && child.value instanceof type);
    if (!found) return null;
    found.isTaken = true;
    return found.value as T;
  }

  part(codec: Codec<unknown>): FileChunk | undefined {
    const found = this.children.find((child) => !child.isTaken && child.codec === codec);
    if (found) found.isTaken = true;
    return found;
  }

  parts(codec: Codec<unknown>): FileChunk[] {
    const found = this.children.filter((child) => !child.isTaken && child.codec === codec);
    for (const child of found) child.isTaken = true;
    return found;
  }

  data<Data>(codec: Codec<Data>): Data | undefined {
    return this.part(codec)?.read(codec.fields);
  }
}
