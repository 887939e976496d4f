/** Sorts triangles or segments by the attributes that cannot vary within one primitive. */
import { warn } from '../../../base/warnings.js';
import type { Attributes } from '../../shading/attributes.js';
import { hasValue, COMPONENT_COUNTS, type AttributeArrays } from './attribute-arrays.js';

/** The most combinations of ambient coefficient, specular colour and specular control in one geometry. */
const MAX_MATERIALS = 1024;

/** Triangles or segments with the attributes of their vertices and faces. */
export interface Elements {
  /** 3 for triangles, 2 for segments. */
  readonly arity: number;
  readonly indices: Uint32Array;
  /** The face of each element, which is its item in `faceAttributes`. */
  readonly faces: Uint32Array;
  readonly vertexAttributes: AttributeArrays;
  readonly faceAttributes: AttributeArrays;
}

/** Elements that can be drawn together. */
export interface Material {
  readonly attributes: Attributes | undefined;
  readonly traits: number;
  /** Left out if the material has every element. */
  readonly elements?: number[];
}

/** What a vertex may have that does not blend across a face. */
export const LIGHTING = ['ambientCoefficient', 'specularControl', 'specularColor'] as const;
/** Places in a signature, after the numbers of {@link LIGHTING}. */
const HIGHLIGHT = 5;
const SHADER = 6;
const TRAITS = 7;
const NONE = -Infinity;

/** Writes the lighting values of an element: those of its first vertex that has them, else those of its face. */
function signLighting(source: Elements, element: number, signature: Float64Array): void {
  const { arity, indices, faces, vertexAttributes, faceAttributes } = source;
  for (let place = 0; place < LIGHTING.length; place++) {
    const type = LIGHTING[place];
    let item = faces[element];
    let values = hasValue(faceAttributes, type, item) ? faceAttributes[type] : undefined;
    for (let at = arity * (element + 1) - 1; at >= arity * element; at--) {
      if (!hasValue(vertexAttributes, type, indices[at])) continue;
      item = indices[at];
      values = vertexAttributes[type];
    }
    for (let k = 0; k < COMPONENT_COUNTS[type]; k++)
      signature[place + k] = values ? values[COMPONENT_COUNTS[type] * item + k] : NONE;
  }
}

function attributesOf(signature: Float64Array, surfaceShader: Attributes['surfaceShader']): Attributes | undefined {
  const [ambientCoefficient, specularControl, r, g, b, highlight] = signature;
  const attributes: Attributes = {};
  if (ambientCoefficient !== NONE) attributes.ambientCoefficient = ambientCoefficient;
  if (specularControl !== NONE) attributes.specularControl = specularControl;
  if (r !== NONE) attributes.specularColor = { r, g, b };
  if (highlight !== NONE) attributes.highlightState = highlight !== 0;
  if (surfaceShader) attributes.surfaceShader = surfaceShader;
  return Object.keys(attributes).length > 0 ? attributes : undefined;
}

/** Groups elements by their lighting values, highlight state and shader, and by any number that `traitsOf` gives. */
export function materialsOf(subject: string, source: Elements, traitsOf?: (element: number) => number): Material[] {
  const { arity, faces, vertexAttributes, faceAttributes } = source;
  const { highlightState, surfaceShader } = faceAttributes;
  const isLit = arity === 3 && LIGHTING.some((type) => vertexAttributes[type] ?? faceAttributes[type]);
  if (!isLit && !highlightState && !surfaceShader && !traitsOf) return [{ attributes: undefined, traits: 0 }];

  const materials = new Map<string, Required<Material>>();
  const signature = new Float64Array(TRAITS + 1).fill(NONE);
  const previous = new Float64Array(TRAITS + 1).fill(NaN);
  const isAsBefore = (value: number, i: number): boolean => value === previous[i];
  let elements: number[] = [];
  let isLimited = false;
  for (let element = 0; element < faces.length; element++) {
    const face = faces[element];
    const shader = (hasValue(faceAttributes, 'surfaceShader', face) && surfaceShader?.[face]) || undefined;
    if (isLit) signLighting(source, element, signature);
    signature[HIGHLIGHT] =
      highlightState && hasValue(faceAttributes, 'highlightState', face) ? highlightState[face] : NONE;
    signature[SHADER] = shader?.id ?? 0;
    signature[TRAITS] = traitsOf?.(element) ?? 0;
    if (!signature.every(isAsBefore)) {
      previous.set(signature);
      if (isLit && materials.size >= MAX_MATERIALS && !materials.has(signature.join())) {
        isLimited = true;
        signature.fill(NONE, 0, HIGHLIGHT);
      }
      const key = signature.join();
      const material = materials.get(key) ?? {
        attributes: attributesOf(signature, shader),
        traits: signature[TRAITS],
        elements: [],
      };
      materials.set(key, material);
      elements = material.elements;
    }
    elements.push(element);
  }
  if (isLimited) {
    const message = `its parts have over ${MAX_MATERIALS} ambient and specular settings; the rest take the geometry's`;
    warn('value-replaced', subject, message);
  }
  const found = [...materials.values()];
  return found.length === 1 ? [{ attributes: found[0].attributes, traits: found[0].traits }] : found;
}
