/** A scanned file: its chunk table, its header, its tables of contents and the names of its custom classes. */
import { BinaryInput } from '../binary/input.js';
import { scanBinary } from '../binary/scan.js';
import { FileChunk, type ChunkFile } from './chunk.js';
import { codecByLabel } from '../codecs/index.js';
import { HEADER, MODE_FLAGS, TABLE_OF_CONTENTS, TYPE, type MetafileMode } from '../codecs/structure.js';
import type { Input } from './input.js';
import type { ChunkTable } from './chunk-table.js';
import { Report } from './report.js';
import type { Source } from './sniff.js';
import { TextInput } from '../text/input.js';
import { scanText } from '../text/scan.js';

/** Converts the header's flags. The database flag wins if the stream flag is set too. */
function modeOf(flags: number): MetafileMode {
  if (flags & MODE_FLAGS.Database) return 'database';
  return flags === MODE_FLAGS.Stream ? 'stream' : 'normal';
}

export class Contents implements ChunkFile {
  readonly report: Report;
  readonly table: ChunkTable;
  readonly input: Input;
  readonly major: number;
  readonly minor: number;
  readonly mode: MetafileMode;
  /** Maps each reference ID to the index of its target chunk. */
  readonly targets = new Map<number, number>();
  /** Maps the tag of each custom class to its name. */
  readonly typeNames = new Map<number, string>();

  constructor(
    readonly source: Source,
    strict: boolean,
  ) {
    const report = (this.report = new Report(source, strict));
    const isText = source.format === 'text';
    const table = (this.table = isText ? scanText(source.bytes, report) : scanBinary(source, report));
    this.input = isText ? new TextInput(source.bytes, report) : new BinaryInput(source, report);
    let header: ReturnType<typeof HEADER.fields> | undefined;
    // Tables are found by class rather than by following pointers, so that a wrong pointer cannot lose one.
    for (let index = 0; index < table.length; index++) {
      if (!this.isMetadata(index)) continue;
      const chunk = new FileChunk(this, index);
      if (chunk.codec === TABLE_OF_CONTENTS) this.#readTable(chunk);
      else if (chunk.codec === TYPE) this.#readType(chunk);
      else if (header) chunk.warn('a second header is skipped');
      else header = chunk.read(HEADER.fields);
    }
    if (!header && table.length <= 1) report.abort(0, 'invalid-file', 'the file has nothing but a damaged header');
    this.major = header?.major ?? 1;
    this.minor = header?.minor ?? 6;
    this.mode = modeOf(header?.mode ?? MODE_FLAGS.Normal);
    // A custom class has a negative tag, which a `Type` chunk anywhere in the file may have named.
    for (const kind of table.kinds) {
      const name = kind.tag < 0 ? this.typeNames.get(kind.tag) : undefined;
      if (name === undefined) continue;
      kind.label = name;
      kind.codec = name.includes(':') ? codecByLabel(name) : null;
    }
  }

  get version(): number {
    return this.major + Math.min(this.minor, 9) / 10;
  }

  /** Whether a chunk describes the file itself rather than the scene. */
  isMetadata(index: number): boolean {
    const { codec } = this.table.kinds[this.table.kindOf(index)];
    return codec === HEADER || codec === TABLE_OF_CONTENTS || codec === TYPE;
  }

  /** Returns the indices of the children of a container or a group, without metadata. */
  childrenOf(index: number): number[] {
    const { table } = this;
    const children: number[] = [];
    for (let child = index + 1; child < table.after(index); child = table.after(child)) {
      if (!this.isMetadata(child)) children.push(child);
    }
    return children;
  }

  #readTable(chunk: FileChunk): void {
    for (const { id, location } of chunk.read(TABLE_OF_CONTENTS.fields)?.entries ?? []) {
      const target = this.table.find(location);
      if (target >= 0 && !this.isMetadata(target) && !this.targets.has(id)) this.targets.set(id, target);
    }
  }

  #readType(chunk: FileChunk): void {
    const type = chunk.read(TYPE.fields);
    if (type) this.typeNames.set(type.tag, type.name);
  }
}
