/** Derives the description of the C interface from the declarations of `qd3d/q3`, by the manual's conventions. */
import {
  ALIAS_FORMATS,
  DIRECTIONS,
  FIXED_LENGTHS,
  FLOAT,
  INTEGER_NAME,
  MESH_ITERATOR_FIELDS,
  REVERSED_STRUCTS,
  TYPES,
  UNSIGNED_LONG,
  USER_DATA,
} from './annotations.js';
import type { Declarations, FunctionDeclaration, Member } from './declarations.js';
import {
  FORMAT_VERSION,
  type CType,
  type Description,
  type Direction,
  type Field,
  type Parameter,
  type Signature,
} from './description.js';

const annotation = <T>(table: Readonly<Record<string, T>>, owner: string, name: string): T | undefined =>
  table[`${owner}.${name}`] ?? table[name];

/** Removes what C does not distinguish: `null`, `readonly`, `Out`, and the type argument of a callback. */
function simplify(type: string): string {
  return type
    .replace(/ \| null|readonly |<T>/g, '')
    .replace(/^Out<(\w+)>/, '$1')
    .replace(/^ArrayLike<(\w+)>/, '$1[]');
}

/** Returns the C type of an alias, which is a handle or a number. */
export function aliasType(name: string, target: string): CType {
  if (!target.startsWith('number')) return { kind: 'handle', name };
  return { kind: 'number', name, format: ALIAS_FORMATS[name] ?? 'uint32' };
}

/** Returns the C type of the member `name` of a call or a struct. */
function typeOf(declarations: Declarations, owner: string, { name, type: spelling }: Member): CType {
  const annotated = annotation(TYPES, owner, name);
  if (annotated) return annotated;
  const type = simplify(spelling);
  const inner = (text: string): CType => typeOf(declarations, owner, { name, type: text });
  const alias = declarations.aliases.get(type);
  if (alias) return aliasType(type, alias);
  if (declarations.interfaces.has(type)) return { kind: 'struct', name: type };
  if (declarations.functionTypes.has(type)) return { kind: 'callback', name: type };
  if (type.endsWith('[]')) return { kind: 'array', item: inner(type.slice(0, -2)) };
  if (type.startsWith('Ref<')) {
    const item = inner(type.slice('Ref<'.length, -1));
    return item.kind === 'struct' ? { kind: 'pointer', item } : item;
  }
  if (type === 'number') return INTEGER_NAME.test(name) ? UNSIGNED_LONG : FLOAT;
  if (type === 'unknown' || type === 'object') return { kind: 'variant' };
  if (type === 'Uint8Array') return { kind: 'bytes', name: 'void' };
  if (type === 'string' || type === 'void') return { kind: type };
  if (type === 'T') return USER_DATA;
  if (name !== 'result') throw new Error(`${owner}: C has no type for ${name}: ${spelling}`);
  // A result may be declared as a class of the object API, such as `Box` or `MeshFace`.
  const isPart = /^(Mesh[A-Z]|GroupPosition)/.test(type);
  return { kind: 'handle', name: isPart ? `TQ3${type}` : 'TQ3Object' };
}

function directionOf(call: string, { name, type: spelling }: Member, { kind }: CType): Direction {
  const isRef = spelling.startsWith('Ref<');
  if (call.includes('_Empty') && (isRef || kind === 'struct')) return 'empty';
  // The previous value of a number or a handle is always passed in, because a few calls advance it.
  if (isRef) return kind === 'number' || kind === 'handle' ? 'inout' : 'out';
  if (spelling.startsWith('Out<') || spelling === 'object') return 'out';
  return (
    annotation(DIRECTIONS, call, name) ?? (['struct', 'array', 'bytes', 'variant'].includes(kind) ? 'in' : 'value')
  );
}

function signatureOf(declarations: Declarations, call: string, declaration: FunctionDeclaration): Signature {
  const parameters = declaration.parameters.map((member): Parameter => {
    const type = typeOf(declarations, call, member);
    return { name: member.name, type, direction: directionOf(call, member, type) };
  });
  const type = typeOf(declarations, call, { name: 'result', type: declaration.result });
  const isAddress = type.kind === 'struct' || declaration.result.startsWith('Ref<');
  return { parameters, result: isAddress ? { kind: 'pointer', item: type } : type };
}

function withFixedLengths(type: CType, [length, ...inner]: readonly number[]): CType {
  if (type.kind !== 'array' || length === undefined) return type;
  return { kind: 'fixedArray', item: withFixedLengths(type.item, inner), length };
}

function fieldsOf(declarations: Declarations, struct: string, members: readonly Member[]): readonly Field[] {
  if (struct === 'TQ3MeshIterator') return MESH_ITERATOR_FIELDS;
  const fields = members.map((member) => ({
    name: member.name,
    type: withFixedLengths(typeOf(declarations, struct, member), FIXED_LENGTHS[`${struct}.${member.name}`] ?? []),
  }));
  return REVERSED_STRUCTS.includes(struct) ? fields.reverse() : fields;
}

export function deriveDescription(declarations: Declarations): Description {
  const convert = <From, To>(
    map: ReadonlyMap<string, From>,
    to: (declarations: Declarations, name: string, from: From) => To,
  ): Record<string, To> => Object.fromEntries([...map].map(([name, from]) => [name, to(declarations, name, from)]));
  return {
    version: FORMAT_VERSION,
    structs: convert(declarations.interfaces, fieldsOf),
    callbacks: convert(declarations.functionTypes, signatureOf),
    calls: convert(declarations.functions, signatureOf),
  };
}
