import type { SharedObject } from '../../../scene/object.js';
import type { AnyCodec, Chunk, Class, Codec, Layout } from '../codec.js';
import { elementOf } from '../elements.js';
import type { Input } from './input.js';
import { DAMAGED, type ChunkKind, type ChunkTable } from './chunk-table.js';
import type { FileWarningCode, Report } from './report.js';
import { fourCCOf, quote } from '../strings.js';

/** The state that all chunks of one file share. */
export interface ChunkFile {
  readonly table: ChunkTable;
  readonly input: Input;
  readonly report: Report;
  readonly version: number;
}

export const NO_CHILDREN: readonly FileChunk[] = [];

/** A chunk whose data is parsed on demand, because the layout of a part may depend on its owner. */
export class FileChunk implements Chunk {
  codec: AnyCodec | null;
  value: SharedObject | null = null;
  isDamaged = false;
  isTaken = false;
  readonly kind: ChunkKind;

  /** @param index - The row of the chunk table that has the data. For a container, this is the row of its root. */
  constructor(
    private readonly file: ChunkFile,
    readonly index: number,
    public children: readonly FileChunk[] = NO_CHILDREN,
  ) {
    this.kind = file.table.kinds[file.table.kindOf(index)];
    this.codec = this.kind.codec;
  }

  get version(): number {
    return this.file.version;
  }

  get start(): number {
    return this.file.table.startOf(this.index);
  }

  /** The name of the chunk's class, for messages. */
  get label(): string {
    const { codec, label, tag } = this.kind;
    if (this.file.table.kindOf(this.index) <= DAMAGED) return label as string;
    return codec?.label ?? quote(label ?? fourCCOf(tag) ?? `type ${tag}`);
  }

  read<Data>(layout: Layout<Data>): Data | undefined {
    return this.attempt(() => {
      const { table, input } = this.file;
      input.open(this.label, this.start, table.dataStartOf(this.index), table.dataEndOf(this.index));
      const data = layout(input);
      if (input.hasSurplus) input.warn('it has more data than its layout and counts call for');
      return data;
    });
  }

  attempt<T>(work: () => T): T | undefined {
    const wasDamaged = this.isDamaged;
    let succeeded = false;
    const result = this.file.report.attempt(this.start, this.label, () => {
      const value = work();
      succeeded = true;
      return value;
    });
    this.isDamaged = wasDamaged || !succeeded;
    return result;
  }

  warn(cause: string, code?: FileWarningCode): void {
    this.file.report.warn(this.start, `${this.label}: ${cause}`, code);
  }

  asElement(): { name: string; value: unknown } | null {
    return elementOf(this);
  }

  takeObject<T>(type: Class<T>): T | null {
    const found = this.children.find((child) => !child.isTaken && child.value instanceof type);
    if (!found) return null;
    found.isTaken = true;
    return found.value as T;
  }

  takePart(codec: Codec<unknown>): FileChunk | undefined {
    const found = this.children.find((child) => !child.isTaken && child.codec === codec);
    if (found) found.isTaken = true;
    return found;
  }

  takeParts(codec: Codec<unknown>): FileChunk[] {
    const found = this.children.filter((child) => !child.isTaken && child.codec === codec);
    for (const child of found) child.isTaken = true;
    return found;
  }

  takeData<Data>(codec: Codec<Data>): Data | undefined {
    return this.takePart(codec)?.read(codec.fields);
  }
}
