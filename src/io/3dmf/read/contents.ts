/** What a file says about itself: its header, its tables of contents, and the names of its custom classes. */
import { BinaryInput } from '../binary/input.js';
import { scanBinary } from '../binary/scan.js';
import { FileChunk, type ChunkFile } from './chunk.js';
import { codecByLabel } from '../codecs/index.js';
import { HEADER, TABLE_OF_CONTENTS, TYPE, type MetafileMode } from '../codecs/structure.js';
import type { Input } from './input.js';
import type { Outline } from './outline.js';
import { Report } from './report.js';
import type { Source } from './sniff.js';
import { TextInput } from '../text/input.js';
import { scanText } from '../text/scan.js';

export class Contents implements ChunkFile {
  readonly report: Report;
  readonly outline: Outline;
  readonly input: Input;
  readonly major: number;
  readonly minor: number;
  readonly mode: MetafileMode;
  /** The chunk that each reference number stands for. */
  readonly targets = new Map<number, number>();
  /** The name of each custom class, by its tag. */
  readonly typeNames = new Map<number, string>();

  constructor(
    readonly source: Source,
    strict: boolean,
  ) {
    const report = (this.report = new Report(source, strict));
    const isText = source.format === 'text';
    const outline = (this.outline = isText ? scanText(source.bytes, report) : scanBinary(source, report));
    this.input = isText ? new TextInput(source.bytes, report) : new BinaryInput(source, report);
    let header: ReturnType<typeof HEADER.fields> | undefined;
    // Every table is found by its class, so none is lost to a wrong pointer in the header or in another table.
    for (let index = 0; index < outline.length; index++) {
      if (!this.isAboutFile(index)) continue;
      const chunk = new FileChunk(this, index);
      if (chunk.codec === TABLE_OF_CONTENTS) this.#readTable(chunk);
      else if (chunk.codec === TYPE) this.#readType(chunk);
      else if (header) chunk.warn('a second header is skipped');
      else header = chunk.read(HEADER.fields);
    }
    if (!header && outline.length <= 1) report.refuse(0, 'invalid-file', 'the file has nothing but a damaged header');
    this.major = header?.major ?? 1;
    this.minor = header?.minor ?? 6;
    this.mode = header && header.mode & 2 ? 'database' : header?.mode === 1 ? 'stream' : 'normal';
    for (const kind of outline.kinds) {
      const name = kind.tag < 0 ? this.typeNames.get(kind.tag) : undefined;
      if (name !== undefined)
        Object.assign(kind, { label: name, codec: name.includes(':') ? codecByLabel(name) : null });
    }
  }

  get version(): number {
    return this.major + Math.min(this.minor, 9) / 10;
  }

  /** Whether a chunk is no part of the scene. */
  isAboutFile(index: number): boolean {
    const { codec } = this.outline.kinds[this.outline.kindOf(index)];
    return codec === HEADER || codec === TABLE_OF_CONTENTS || codec === TYPE;
  }

  /** The children of a container or a group. */
  childrenOf(index: number): number[] {
    const { outline } = this;
    const children: number[] = [];
    for (let child = index + 1; child < outline.after(index); child = outline.after(child)) {
      if (!this.isAboutFile(child)) children.push(child);
    }
    return children;
  }

  #readTable(chunk: FileChunk): void {
    for (const { id, location } of chunk.read(TABLE_OF_CONTENTS.fields)?.entries ?? []) {
      const target = this.outline.find(location);
      if (target >= 0 && !this.isAboutFile(target) && !this.targets.has(id)) this.targets.set(id, target);
    }
  }

  #readType(chunk: FileChunk): void {
    const type = chunk.read(TYPE.fields);
    if (type) this.typeNames.set(type.tag, type.name);
  }
}
