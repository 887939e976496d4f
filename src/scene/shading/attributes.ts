/** Attribute sets, their validation, and the changes that they make to the traversal state. */
import {
  checkBoolean,
  checkChoice,
  checkColor,
  checkNumbers,
  checkObject,
  checkPoint,
  checkRange,
  isOpacityField,
  show,
} from '../../base/check.js';
import { checkExtraFields, type RecordFields } from '../../base/extra-fields.js';
import { fail } from '../../base/errors.js';
import type { ColorRGB, Param2D, Vector3D } from '../../base/types.js';
import { DataObject } from '../data-object.js';
import { checkInstance, SharedObject, type Role } from '../object.js';
import { cloneData } from '../plain-data.js';
import { visitorOf, type SceneVisitor, type SubmitTarget } from '../visitor.js';
import { settingsChange, type AttributeChange, type Settings } from '../styles/settings.js';
import { TextureShader } from './shaders.js';
import type { LeafType } from '../leaf-type.js';

/**
 * The values of an attribute set. Those that are left out are inherited.
 *
 * @category Attributes and textures
 */
export interface Attributes {
  /** The fraction of ambient light that is reflected. The default is 1. */
  ambientCoefficient?: number;
  /** The colour of the surface under diffuse and ambient light. The default is light grey, or white in a bare view. */
  diffuseColor?: ColorRGB;
  /**
   * The colour of specular highlights under Phong illumination. The default is a grey of 0.25, or 0.5 in a bare view.
   */
  specularColor?: ColorRGB;
  /** The Phong specular exponent. A higher value gives a sharper highlight. The default is 40, or 4 in a bare view. */
  specularControl?: number;
  /** The opacity, despite Apple's name: white is opaque and black is invisible. The mean of the components is used. */
  transparencyColor?: ColorRGB;
  /** Whether the current `HighlightStyle` applies. */
  highlightState?: boolean;
  /** The shader that textures the surface. */
  surfaceShader?: TextureShader;
  /** The normal of a vertex or a face. It is never inherited from a group. */
  normal?: Vector3D;
  /** The texture coordinates of a vertex. */
  surfaceUV?: Param2D;
  /** Texture coordinates that are used where there is no `surfaceUV`. */
  shadingUV?: Param2D;
  /** The tangents of the surface. They are stored and saved, but not used in drawing. */
  surfaceTangent?: {
    /** The direction in which u increases. */
    uTangent: Vector3D;
    /** The direction in which v increases. */
    vTangent: Vector3D;
  };
}

/**
 * The name of an attribute.
 *
 * @category Attributes and textures
 */
export type AttributeType = keyof Attributes;

/**
 * Attributes as an argument: an existing set to share, plain values from which a new set is made, or none.
 *
 * @category Attributes and textures
 */
export type AttributesInput = AttributeSet | Attributes | null | undefined;

type Check<T> = (subject: string, field: string, value: unknown) => T;

const UV_FIELDS = { known: ['u', 'v'] } as const;
const RGB_FIELDS: RecordFields = { known: ['r', 'g', 'b'], ignored: ['a'] };
const TANGENT_FIELDS: RecordFields = { known: ['uTangent', 'vTangent'] };

const checkUV: Check<Param2D> = (subject, field, value) => {
  const uv = checkNumbers(subject, field, value, UV_FIELDS.known);
  checkExtraFields(subject, field, value, UV_FIELDS);
  return uv;
};

const checkRGB: Check<ColorRGB> = (subject, field, value) => {
  const color = checkColor(subject, field, value);
  checkExtraFields(subject, field, value, RGB_FIELDS);
  return color;
};

/** Checks a colour from which a user may expect the surface to take its opacity. */
const checkOpaqueRGB: Check<ColorRGB> = (subject, field, value) => {
  for (const [key, opacity] of Object.entries(value as object)) {
    if (!isOpacityField(key, opacity)) continue;
    const advice = `give the opacity as transparencyColor: { r: ${show(opacity)}, g: ${show(opacity)}, b: ${show(opacity)} }`;
    fail('invalid-value', subject, `${field} has ${show(key)}; ${advice}`);
  }
  return checkRGB(subject, field, value);
};

const checkNonNegative: Check<number> = (subject, field, value) => checkRange(subject, field, value, 0);

/** The validator of each attribute, in the order of Apple's type numbers. */
const CHECKS: { [Type in AttributeType]-?: Check<Attributes[Type]> } = {
  surfaceUV: checkUV,
  shadingUV: checkUV,
  normal: checkPoint,
  ambientCoefficient: checkNonNegative,
  diffuseColor: checkOpaqueRGB,
  specularColor: checkRGB,
  specularControl: checkNonNegative,
  transparencyColor: checkOpaqueRGB,
  surfaceTangent(subject, field, value) {
    const { uTangent, vTangent } = checkExtraFields(subject, field, value, TANGENT_FIELDS) as Record<string, unknown>;
    return {
      uTangent: checkPoint(subject, `${field}.uTangent`, uTangent),
      vTangent: checkPoint(subject, `${field}.vTangent`, vTangent),
    };
  },
  highlightState: checkBoolean,
  surfaceShader: (subject, field, value) => checkInstance(subject, field, value, TextureShader, 'a TextureShader'),
};

const TYPES = /* @__PURE__ */ Object.keys(CHECKS) as AttributeType[];

/** The attributes that belong to `Settings`, and so cannot vary between the instances of one draw. */
const SETTINGS_TYPES = [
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

/** Returns the change that validated attributes make to the traversal state. */
export function attributeChange(values: Attributes): AttributeChange {
  let settings: Partial<Settings> | undefined;
  for (const type of SETTINGS_TYPES) if (values[type] !== undefined) settings = { ...settings, [type]: values[type] };
  const { diffuseColor, transparencyColor } = values;
  return { diffuseColor, transparencyColor, settings: settings && settingsChange(settings) };
}

function hasOnlyDiffuseColor(given: Attributes): boolean {
  for (const key in given) if (key !== 'diffuseColor') return false;
  const color = given?.diffuseColor;
  for (const key in color) if (key !== 'r' && key !== 'g' && key !== 'b') return false;
  return !!color && typeof color.r === 'number' && typeof color.g === 'number' && typeof color.b === 'number';
}

/** Validates a set or plain values from a user, and returns the change that they make to the traversal state. */
export function parseAttributeChange(subject: string, given: NonNullable<AttributesInput>): AttributeChange {
  if (given instanceof AttributeSet) return given.change;
  if (!hasOnlyDiffuseColor(given)) return attributeChange(parseAttributes(given, subject));
  // Immediate-mode programs submit thousands of colours a frame, so those skip the general validation.
  const diffuseColor = checkColor(subject, 'diffuseColor', given.diffuseColor);
  return { diffuseColor, transparencyColor: undefined, settings: undefined };
}

/** Returns `given` if it is a set, a new set for plain values, or `null`. `subject` should name the field too. */
export function toAttributeSet(subject: string, given: AttributesInput): AttributeSet | null {
  if (given == null) return null;
  return given instanceof AttributeSet ? given : new AttributeSet(parseAttributes(given, subject));
}

/**
 * A set of colours and other surface properties. Each attribute is taken from the first set that has it, in this order:
 * the vertex's, the face's, the geometry's, those submitted earlier, and the view's default set.
 *
 * @example
 * const red = new AttributeSet({ diffuseColor: { r: 1, g: 0, b: 0 } });
 * red.set({ specularControl: 60 });
 * @category Attributes and textures
 */
export class AttributeSet extends DataObject<Attributes> {
  #change: AttributeChange | null = null;

  /** Creates a set from a copy of the values. By default it is empty, so every attribute is inherited. */
  constructor(attributes: Attributes = {}) {
    super(parseAttributes, attributes);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'AttributeSet';
  }

  /** @internal */
  override get fieldNames(): readonly string[] {
    return TYPES;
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

  /**
   * The change that the set makes to the traversal state, which is cached until the next edit.
   * @internal
   */
  get change(): AttributeChange {
    return (this.#change ??= attributeChange(this.data));
  }

  /** Returns whether the set has a value for an attribute. */
  has(type: AttributeType): boolean {
    return checkChoice('AttributeSet', 'type', type, TYPES) in this.data;
  }

  /** Returns a copy of an attribute's value, or `undefined` if the set has none. */
  get<Type extends AttributeType>(type: Type): Attributes[Type] {
    return this.has(type) ? cloneData(this.data[type]) : undefined;
  }

  /** Removes one attribute, so that it is inherited again. */
  delete(type: AttributeType): this {
    return this.has(type) ? this.set({ [type]: undefined }) : this;
  }

  /** Returns a new set with this set's values, and with those of `parent` for the attributes that this set lacks. */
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
