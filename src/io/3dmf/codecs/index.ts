/** The registry of codecs. To support another class of the format, add its codec to one of the lists below. */
import type { SharedObject } from '../../../scene/object.js';
import type { AnyCodec } from '../codec.js';
import { tagOf } from '../strings.js';
import { attributeCodecs } from './attributes.js';
import { cameraCodecs } from './cameras.js';
import { groupCodecs } from './groups.js';
import { lightCodecs } from './lights.js';
import { markerCodecs } from './geometry/markers.js';
import { meshCodecs } from './geometry/mesh.js';
import { nurbCodecs } from './geometry/nurbs.js';
import { polyhedronCodec } from './geometry/polyhedron.js';
import { quadricCodecs } from './geometry/quadrics.js';
import { shaderCodecs } from './shaders.js';
import { storedCodecs } from './stored.js';
import { STRUCTURE } from './structure.js';
import { styleCodecs } from './styles.js';
import { transformCodecs } from './transforms.js';
import { triMeshCodecs } from './geometry/tri-mesh.js';
import { vertexSetCodecs } from './geometry/vertex-sets.js';
import { vertexCodecs } from './geometry/vertices.js';
import { viewHintCodecs } from './view-hints.js';

/** The codecs by tag, by lower-case label and by the prototype of their library class. It is built on first use. */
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
    ...vertexSetCodecs(),
    polyhedronCodec(),
    ...nurbCodecs(),
  ];
  codecs = new Map();
  for (const codec of all) {
    for (const tag of [codec.tag, codec.quesaTag, ...(codec.otherTags ?? [])]) if (tag) codecs.set(tagOf(tag), codec);
    for (const label of [codec.label, codec.quesaLabel, ...(codec.otherLabels ?? [])])
      if (label) codecs.set(label.toLowerCase(), codec);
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

/** Returns the codec of an object's class, or of its nearest base class that has one. */
export function codecOf(object: SharedObject): AnyCodec | null {
  for (let type = Object.getPrototypeOf(object) as object | null; type; type = Object.getPrototypeOf(type) as object) {
    const codec = (codecs ?? register()).get(type);
    if (codec) return codec;
  }
  return null;
}
