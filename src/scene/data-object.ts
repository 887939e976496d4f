import { checkKeys, checkObject } from '../base/check.js';
import { SharedObject, type CopyOf } from './object.js';
import { checkAllUsed, cloneData, referencesIn } from './plain-data.js';

/**
 * An object that is wholly described by its data. `Input` is what it accepts, and `Data` is the same with the
 * defaults filled in. Data is copied going in and coming out, and a failed edit changes nothing.
 *
 * @example
 * light.set({ brightness: 0.5 });
 * const { brightness } = light.getData();
 */
export abstract class DataObject<Data extends Input, Input = Data> extends SharedObject {
  readonly #parse: (input: Input) => Data;
  #data: Data;

  /** @internal */
  constructor(parse: (input: Input) => Data, input: Input) {
    super();
    this.#parse = parse;
    this.#data = checkAllUsed(new.target.name, input, parse(input));
  }

  /**
   * The data itself, which is good until the next edit.
   * @internal
   */
  get data(): Data {
    return this.#data;
  }

  /** A copy of the data. */
  getData(): Data {
    return cloneData(this.data);
  }

  /** Replaces the data. */
  setData(data: Input): this {
    this.#data = checkAllUsed(this.constructor.name, data, this.#parse(data));
    this.edited();
    return this;
  }

  /** Replaces some fields of the data, and keeps the rest. */
  set(changes: Input extends object ? Partial<Input> : never): this {
    const { name } = this.constructor;
    const given = checkObject(name, 'changes', changes);
    const { data } = this;
    // A vector may come with more fields, but not with others alone.
    const fields = Object.keys(data ?? {});
    if (fields.includes('x') && !fields.some((key) => key in given)) checkKeys(name, 'data', given, fields);
    return this.setData({ ...data, ...given });
  }

  /** @internal */
  override references(): readonly SharedObject[] {
    return referencesIn(this.data);
  }

  /** @internal */
  copy(copyOf: CopyOf): SharedObject {
    return new (this.constructor as new (data: Input) => SharedObject)(cloneData(this.data, copyOf));
  }
}
