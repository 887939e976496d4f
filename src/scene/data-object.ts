import { checkKeys, checkObject } from '../base/check.js';
import { isPlainRecord } from '../base/extra-fields.js';
import { defineFieldAccessors } from './field-accessors.js';
import { SharedObject, type CopyOf } from './object.js';
import { checkNoUnknownFields, cloneData, referencesIn } from './plain-data.js';

/**
 * An object that is described entirely by its data. `Input` is the type that it accepts, and `Data` is that type with
 * the defaults filled in. Data is copied on the way in and out, and a failed edit changes nothing.
 *
 * @example
 * light.set({ brightness: 0.5 });
 * const { brightness } = light.getData();
 * @category Objects and groups
 */
export abstract class DataObject<Data extends Input, Input = Data> extends SharedObject {
  readonly #parse: (input: Input) => Data;
  #data: Data;

  /** @internal */
  constructor(parse: (input: Input) => Data, input: Input) {
    super();
    this.#parse = parse;
    this.#data = checkNoUnknownFields(new.target.name, input, parse(input));
    defineFieldAccessors(this);
  }

  /**
   * The names of the fields that `set` accepts.
   * @internal
   */
  get fieldNames(): readonly string[] {
    return isPlainRecord(this.#data) ? Object.keys(this.#data) : [];
  }

  /** @internal */
  protected override get inspected(): object {
    return isPlainRecord(this.data) ? this.data : { data: this.data };
  }

  /**
   * The data without a copy. It is valid until the next edit.
   * @internal
   */
  get data(): Data {
    return this.#data;
  }

  /** Returns a copy of the data. */
  getData(): Data {
    return cloneData(this.data);
  }

  /** Replaces the data. */
  setData(data: Input): this {
    return this.setParsedData(checkNoUnknownFields(this.constructor.name, data, this.#parse(data)));
  }

  /** Replaces some fields of the data, and keeps the rest. */
  set(changes: Input extends object ? Partial<Input> : never): this {
    const { name } = this.constructor;
    const given = checkObject(name, 'changes', changes);
    const { data } = this;
    // `checkNoUnknownFields` lets a vector carry extra fields, so a change that names none of its own is caught here.
    const fields = Object.keys(data ?? {});
    const isVector = fields.includes('x');
    if (isVector && !fields.some((key) => key in given)) checkKeys(name, 'data', given, fields);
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

  /**
   * Replaces the data with data that is already validated.
   * @internal
   */
  protected setParsedData(data: Data): this {
    this.#data = data;
    this.edited();
    return this;
  }
}
