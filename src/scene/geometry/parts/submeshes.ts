/** Splits triangles or segments into submeshes by material: the attributes that cannot vary within one primitive. */
import { warn } from '../../../base/warnings.js';
import type { Attributes } from '../../shading/attributes.js';
import { hasValue, COMPONENT_COUNTS, type AttributeArrays } from './attribute-arrays.js';

/**
 * The most combinations of ambient coefficient, specular colour and specular control in one geometry. Each costs a draw
 * call, so the limit trades the values of the remaining faces for a bounded frame time.
 */
const MAX_MATERIALS = 1024;

/** Triangles or segments with the attributes of their vertices and faces. */
export interface AttributedElements {
  /** The number of vertices in an element: 3 for triangles and 2 for segments. */
  readonly arity: number;
  readonly indices: Uint32Array;
  /** The face of each element, as an index into `faceAttributes`. */
  readonly faces: Uint32Array;
  readonly vertexAttributes: AttributeArrays;
  readonly faceAttributes: AttributeArrays;
}

/** The elements that have the same material, and so can be drawn as one primitive. */
export interface Submesh {
  readonly attributes: Attributes | undefined;
  /** The flags that `flagsOf` gave for these elements. */
  readonly flags: number;
  /** The indices of the elements. The list is omitted if the submesh has all of them. */
  readonly elements?: number[];
}

/** The vertex attributes that are not interpolated across a face, because they are part of its material. */
export const LIGHTING_TYPES = ['ambientCoefficient', 'specularControl', 'specularColor'] as const;

/*
 * An element's material is encoded as a signature of eight numbers: ambient coefficient, specular control, specular
 * red, green and blue, highlight state, shader ID and flags. These constants are the indices of the last three.
 */
const HIGHLIGHT = 5;
const SHADER = 6;
const FLAGS = 7;
const SIGNATURE_LENGTH = 8;
/** The value in a signature for an attribute that is not set. Unlike NaN, it is equal to itself. */
const NONE = -Infinity;

/** Writes an element's lighting values to its signature: each from the first vertex that has it, or else the face. */
function writeLighting(source: AttributedElements, element: number, signature: Float64Array): void {
  const { arity, indices, faces, vertexAttributes, faceAttributes } = source;
  // Only the last type has several components, so a type's index is also its offset in the signature.
  for (let offset = 0; offset < LIGHTING_TYPES.length; offset++) {
    const type = LIGHTING_TYPES[offset];
    let item = faces[element];
    let values = hasValue(faceAttributes, type, item) ? faceAttributes[type] : undefined;
    for (let corner = arity * (element + 1) - 1; corner >= arity * element; corner--) {
      if (!hasValue(vertexAttributes, type, indices[corner])) continue;
      item = indices[corner];
      values = vertexAttributes[type];
    }
    const components = COMPONENT_COUNTS[type];
    for (let k = 0; k < components; k++) signature[offset + k] = values ? values[components * item + k] : NONE;
  }
}

/** Decodes a signature into attributes, or returns `undefined` if it sets none. */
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

/** Groups elements by their lighting values, highlight state and shader, and by the flags that `flagsOf` returns. */
export function splitByMaterial(
  subject: string,
  source: AttributedElements,
  flagsOf?: (element: number) => number,
): Submesh[] {
  const { arity, faces, vertexAttributes, faceAttributes } = source;
  const { highlightState, surfaceShader } = faceAttributes;
  const hasLighting = arity === 3 && LIGHTING_TYPES.some((type) => vertexAttributes[type] ?? faceAttributes[type]);
  if (!hasLighting && !highlightState && !surfaceShader && !flagsOf) return [{ attributes: undefined, flags: 0 }];

  const submeshes = new Map<string, Required<Submesh>>();
  const signature = new Float64Array(SIGNATURE_LENGTH).fill(NONE);
  const previous = new Float64Array(SIGNATURE_LENGTH).fill(NaN);
  const matchesPrevious = (value: number, i: number): boolean => value === previous[i];
  let elements: number[] = [];
  let isLimited = false;
  for (let element = 0; element < faces.length; element++) {
    const face = faces[element];
    const shader = (hasValue(faceAttributes, 'surfaceShader', face) && surfaceShader?.[face]) || undefined;
    if (hasLighting) writeLighting(source, element, signature);
    signature[HIGHLIGHT] =
      highlightState && hasValue(faceAttributes, 'highlightState', face) ? highlightState[face] : NONE;
    signature[SHADER] = shader?.id ?? 0;
    signature[FLAGS] = flagsOf?.(element) ?? 0;
    // Consecutive elements usually have the same material, so the map is consulted only when the signature changes.
    if (!signature.every(matchesPrevious)) {
      previous.set(signature);
      if (hasLighting && submeshes.size >= MAX_MATERIALS && !submeshes.has(signature.join())) {
        isLimited = true;
        signature.fill(NONE, 0, HIGHLIGHT);
      }
      const key = signature.join();
      const submesh = submeshes.get(key) ?? {
        attributes: attributesOf(signature, shader),
        flags: signature[FLAGS],
        elements: [],
      };
      submeshes.set(key, submesh);
      elements = submesh.elements;
    }
    elements.push(element);
  }
  if (isLimited) {
    const message = `its parts have over ${MAX_MATERIALS} ambient and specular settings; the rest take the geometry's`;
    warn('value-replaced', subject, message);
  }
  const found = [...submeshes.values()];
  return found.length === 1 ? [{ attributes: found[0].attributes, flags: found[0].flags }] : found;
}
