/** Every class of the format. To add one, add its codec to one of these lists. */
import type { SharedObject } from '../../../scene/object.js';
import type { AnyCodec } from '../codec.js';
import { tagOf } from '../strings.js';
import { attributeCodecs } from './attributes.js';
import { cameraCodecs } from './cameras.js';
import { groupCodecs } from './groups.js';
import { lightCodecs } from './lights.js';
import { markerCodecs } from './markers.js';
import { meshCodecs } from './mesh.js';
import { nurbCodecs } from './nurbs.js';
import { polyhedronCodec } from './polyhedron.js';
import { quadricCodecs } from './quadrics.js';
import { shaderCodecs } from './shaders.js';
import { storedCodecs } from './stored.js';
import { STRUCTURE } from './structure.js';
import { styleCodecs } from './styles.js';
import { transformCodecs } from './transforms.js';
import { triMeshCodecs } from './tri-mesh.js';
import { vertexCodecs } from './vertices.js';
import { viewHintCodecs } from './view-hints.js';

/** By tag, by label in lower case, and by the prototype of the class that each one writes. */
let codecs: Map<number | string | object, AnyCodec> | undefined;

function register(): NonNullable<typeof codecs> {
  const all: AnyCodec[] = [
    ...STRUCTURE,
    ...groupCodecs(),
    ...transformCodecs(),
    ...styleCodecs(),
    ...attributeCodecs(),
    ...shaderCodecs(),
    ...lightCodecs(),
    ...cameraCodecs(),
    ...viewHintCodecs(),
    ...storedCodecs(),
    ...vertexCodecs(),
    ...quadricCodecs(),
    ...markerCodecs(),
    ...meshCodecs(),
    ...triMeshCodecs(),
    polyhedronCodec(),
    ...nurbCodecs(),
  ];
  codecs = new Map();
  for (const codec of all) {
    for (const tag of [codec.tag, ...(codec.otherTags ?? [])]) if (tag) codecs.set(tagOf(tag), codec);
    for (const label of [codec.label, ...(codec.otherLabels ?? [])]) codecs.set(label.toLowerCase(), codec);
    if (codec.type) codecs.set(codec.type.prototype, codec);
  }
  return codecs;
}

export function codecByTag(tag: number): AnyCodec | null {
  return (codecs ?? register()).get(tag) ?? null;
}

export function codecByLabel(label: string): AnyCodec | null {
  return (codecs ?? register()).get(label.toLowerCase()) ?? null;
}

/** The codec of an object's class, or of the nearest class that it extends. */
export function codecOf(object: SharedObject): AnyCodec | null {
  for (let type = Object.getPrototypeOf(object) as object | null; type; type = Object.getPrototypeOf(type) as object) {
    const codec = (codecs ?? register()).get(type);
    if (codec) return codec;
  }
  return null;
}
