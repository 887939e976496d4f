import {
  checkBoolean,
  checkChoice,
  checkColor,
  checkNumbers,
  checkObject,
  checkPoint,
  checkRange,
  show,
} from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { ColorRGB, Param2D, Vector3D } from '../../base/types.js';
import { DataObject } from '../data-object.js';
import { checkInstance, SharedObject, type Role } from '../object.js';
import { cloneData } from '../plain-data.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import { settingsChange, type AttributeChange, type Settings } from '../styles/settings.js';
import { TextureShader } from './shaders.js';
import type { LeafType } from '../leaf-type.js';

/** The values of an attribute set. Those that are left out are inherited. */
export interface Attributes {
  /** The share of ambient light that is reflected. */
  ambientCoefficient?: number;
  diffuseColor?: ColorRGB;
  specularColor?: ColorRGB;
  /** The exponent of a Phong highlight: higher is sharper. */
  specularControl?: number;
  /** Opacity, despite Apple's name: white is solid and black invisible. The mean of its components is used. */
  transparencyColor?: ColorRGB;
  /** Whether the current `HighlightStyle` applies. */
  highlightState?: boolean;
  surfaceShader?: TextureShader;
  /** For a vertex or a face; never inherited from a group. */
  normal?: Vector3D;
  /** Texture coordinates, for a vertex. */
  surfaceUV?: Param2D;
  /** Texture coordinates that are used where there is no `surfaceUV`. */
  shadingUV?: Param2D;
  /** Stored, but not used in drawing. */
  surfaceTangent?: { uTangent: Vector3D; vTangent: Vector3D };
}

/** The name of an attribute. */
export type AttributeType = keyof Attributes;

/** An attribute set to share, plain values that stand for a set of their own, or none. */
export type AttributesInput = AttributeSet | Attributes | null | undefined;

type Check<T> = (subject: string, field: string, value: unknown) => T;

const checkUV: Check<Param2D> = (subject, field, value) => checkNumbers(subject, field, value, ['u', 'v']);
const checkAmount: Check<number> = (subject, field, value) => checkRange(subject, field, value, 0);

const CHECKS: { [Type in AttributeType]-?: Check<Attributes[Type]> } = {
  surfaceUV: checkUV,
  shadingUV: checkUV,
  normal: checkPoint,
  ambientCoefficient: checkAmount,
  diffuseColor: checkColor,
  specularColor: checkColor,
  specularControl: checkAmount,
  transparencyColor: checkColor,
  surfaceTangent(subject, field, value) {
    const { uTangent, vTangent } = checkObject(subject, field, value) as Record<string, unknown>;
    return {
      uTangent: checkPoint(subject, `${field}.uTangent`, uTangent),
      vTangent: checkPoint(subject, `${field}.vTangent`, vTangent),
    };
  },
  highlightState: checkBoolean,
  surfaceShader: (subject, field, value) => checkInstance(subject, field, value, TextureShader, 'a TextureShader'),
};

const TYPES = /* @__PURE__ */ Object.keys(CHECKS) as AttributeType[];
const SHARED_TYPES = [
  'ambientCoefficient',
  'specularColor',
  'specularControl',
  'highlightState',
  'surfaceShader',
] as const;

function parseAttributes(given: Attributes, subject = 'AttributeSet'): Attributes {
  if (checkObject(subject, 'attributes', given) instanceof SharedObject || Array.isArray(given)) {
    fail('invalid-object', subject, `attributes is ${show(given)}; it must hold values such as diffuseColor`);
  }
  const values: Record<string, unknown> = {};
  for (const key in given) {
    const type = checkChoice(subject, 'an attribute', key, TYPES);
    if (given[type] != null) values[type] = CHECKS[type](subject, type, given[type]);
  }
  return values;
}

/** What validated values do to a traversal's state. */
export function attributeChange(values: Attributes): AttributeChange {
  let shared: Partial<Settings> | undefined;
  for (const type of SHARED_TYPES) if (values[type] !== undefined) shared = { ...shared, [type]: values[type] };
  const { diffuseColor, transparencyColor } = values;
  return { diffuseColor, transparencyColor, settings: shared && settingsChange(shared) };
}

/** Immediate mode mostly sets a colour alone, and the same ones again, so recent ones are kept by their hash. */
const recentColors: (AttributeChange | undefined)[] = /* @__PURE__ */ new Array(4096);

function colorChange(subject: string, color: ColorRGB): AttributeChange {
  const { r, g, b } = color;
  const slot = (r * 7_368_787 + g * 2_750_159 + b * 1_299_709) & (recentColors.length - 1);
  const recent = recentColors[slot];
  const known = recent?.diffuseColor;
  if (known && known.r === r && known.g === g && known.b === b) return recent as AttributeChange;
  return (recentColors[slot] = attributeChange({ diffuseColor: checkColor(subject, 'diffuseColor', color) }));
}

function isColorAlone(given: Attributes): boolean {
  for (const key in given) if (key !== 'diffuseColor') return false;
  const color = given?.diffuseColor;
  return !!color && typeof color.r === 'number' && typeof color.g === 'number' && typeof color.b === 'number';
}

/** The same for anything that a user may give as attributes. */
export function parseAttributeChange(subject: string, given: NonNullable<AttributesInput>): AttributeChange {
  if (given instanceof AttributeSet) return given.change;
  if (isColorAlone(given)) return colorChange(subject, given.diffuseColor as ColorRGB);
  return attributeChange(parseAttributes(given, subject));
}

/** The set itself, a new set for plain values, or `null`. `subject` should name the field too. */
export function toAttributeSet(subject: string, given: AttributesInput): AttributeSet | null {
  if (given == null) return null;
  return given instanceof AttributeSet ? given : new AttributeSet(parseAttributes(given, subject));
}

/**
 * Colours and other properties of a surface. Each attribute is taken from the nearest set that has it: the
 * vertex's, the face's, the geometry's, those submitted before it, and last the view's default set.
 *
 * @example
 * const red = new AttributeSet({ diffuseColor: { r: 1, g: 0, b: 0 } });
 * red.set({ specularControl: 60 });
 */
export class AttributeSet extends DataObject<Attributes> {
  #change: AttributeChange | null = null;

  constructor(attributes: Attributes = {}) {
    super(parseAttributes, attributes);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'AttributeSet';
  }

  /** Sets attributes in immediate mode. */
  static submit(attributes: Attributes | AttributeSet, view: SubmitTarget): void {
    visitorOf('AttributeSet', view).changeAttributes(parseAttributeChange('AttributeSet', attributes));
  }

  override get role(): Role {
    return 'attributes';
  }

  /** The attributes that the set has, in the order of Apple's type numbers. */
  get types(): AttributeType[] {
    return TYPES.filter((type) => type in this.data);
  }

  /** @internal */
  get change(): AttributeChange {
    return (this.#change ??= attributeChange(this.data));
  }

  has(type: AttributeType): boolean {
    return checkChoice('AttributeSet', 'type', type, TYPES) in this.data;
  }

  /** A copy of one value, or `undefined`. */
  get<Type extends AttributeType>(type: Type): Attributes[Type] {
    return this.has(type) ? cloneData(this.data[type]) : undefined;
  }

  /** Removes one attribute, so that it is inherited again. */
  delete(type: AttributeType): this {
    return this.has(type) ? this.set({ [type]: undefined }) : this;
  }

  /** A new set with this one's values, and those of `parent` that this one lacks. */
  inherit(parent: AttributeSet): AttributeSet {
    checkInstance('AttributeSet', 'parent', parent, AttributeSet, 'an AttributeSet');
    return new AttributeSet({ ...parent.data, ...this.data });
  }

  override edited(): void {
    super.edited();
    this.#change = null;
  }

  /** @internal */
  override submitTo(visitor: SceneVisitor): void {
    visitor.changeAttributes(this.change);
  }
}
