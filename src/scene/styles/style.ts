import { DataObject } from '../data-object.js';
import type { Role } from '../object.js';
import { checkNoUnknownFields } from '../plain-data.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import { settingsChange, type Settings, type SettingsChange } from './settings.js';
import type { LeafType, StyleType } from '../leaf-type.js';

/** The description of a style class: how its data is validated, and which setting it replaces. */
export interface StyleKind<Data, Input = Data> {
  readonly name: StyleType;
  readonly setting: keyof Settings | 'pickID';
  readonly parse: (input: Input) => Data;
}

/**
 * The base class of styles. A style changes how everything after it is drawn or picked, until the next style of the
 * same class or the end of its group.
 *
 * @category Styles
 */
export abstract class Style<Data extends Input, Input = Data> extends DataObject<Data, Input> {
  readonly #kind: StyleKind<Data, Input>;
  #change: SettingsChange | null = null;

  /** @internal */
  constructor(kind: StyleKind<Data, Input>, data: Input) {
    super(kind.parse, data);
    this.#kind = kind;
  }

  /** @internal */
  override get leafType(): LeafType {
    return this.#kind.name;
  }

  override get role(): Role {
    return 'style';
  }

  override edited(): void {
    super.edited();
    this.#change = null;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    const { setting } = this.#kind;
    if (setting === 'pickID') visitor.setPickID(this.data as number);
    else visitor.changeSettings((this.#change ??= settingsChange({ [setting]: this.data })));
  }
}

/** Submits, in immediate mode, a style that replaces a setting. */
export function submitStyle<Data, Input>(kind: StyleKind<Data, Input>, data: Input, view: SubmitTarget): void {
  visitorOf(kind.name, view).changeSettings(
    settingsChange({ [kind.setting]: checkNoUnknownFields(kind.name, data, kind.parse(data)) }),
  );
}
