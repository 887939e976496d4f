/** Writes the C header that declares everything in `qd3d/q3`. */
import * as constants from '../../q3/constants/index.js';
import type { Declarations } from './declarations.js';
import { aliasType } from './derive.js';
import type { CType, Description, NumberFormat, Parameter, Signature } from './description.js';

const NUMBER_NAMES: Readonly<Record<NumberFormat, string>> = {
  int8: 'signed char',
  uint8: 'unsigned char',
  int16: 'short',
  uint16: 'unsigned short',
  int32: 'long',
  uint32: 'unsigned long',
  float32: 'float',
  float64: 'double',
};

/** The calls for which Quesa has a `Q3Fast…` macro. */
const HAS_FAST_MACRO = /^Q3(Bounding|Param2D|Point[23]D|PolarPoint|Quaternion_|RationalPoint|SphericalPoint|Vector)/;

/** Returns the declaration of `declarator` as a type, such as `float *knots`. */
function declare(type: CType, declarator: string): string {
  switch (type.kind) {
    case 'void':
      return `void ${declarator}`;
    case 'string':
    case 'textBuffer':
      return `char *${declarator}`;
    case 'variant':
      return `void *${declarator}`;
    case 'bytes':
      return `${type.name} *${declarator}`;
    case 'array':
    case 'pointer':
      return declare(type.item, `*${declarator}`);
    case 'fixedArray':
      return declare(type.item, `${declarator}[${type.length}]`);
    default:
      return `${type.name} ${declarator}`;
  }
}

function declareParameter({ name, type, direction }: Parameter): string {
  const isPointerAlready = ['array', 'bytes', 'textBuffer', 'variant'].includes(type.kind);
  const declaration = declare(type, direction === 'value' || isPointerAlready ? name : `*${name}`);
  const isIdleData = /^idler?Data$/.test(name);
  const isConstant = direction === 'in' || (direction === 'value' && type.kind === 'string') || isIdleData;
  return isConstant ? `const ${declaration}` : declaration;
}

function declareFunction(declarator: string, { parameters, result }: Signature): string {
  const declaration = declare(result, `${declarator}(${parameters.map(declareParameter).join(', ') || 'void'})`);
  return result.kind === 'string' ? `const ${declaration}` : declaration;
}

function literal(name: string, value: number | string | readonly number[]): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'object') return value.map((item) => item.toFixed(1)).join(', ');
  if (!Number.isSafeInteger(value)) return `${value}f`;
  if (/^kQ3ViewDefault.*(Coefficient|Control|C1|C2)$/.test(name)) return `${value.toFixed(1)}f`;
  return value >= 2 ** 31 ? `${value}UL` : `(${value})`;
}

function declareAlias(name: string, target: string): string {
  const type = aliasType(name, target);
  if (type.kind === 'number') return `typedef ${NUMBER_NAMES[type.format]} ${name};`;
  return `typedef struct Opaque${target.startsWith('TQ3') ? 'TQ3Object' : name} *${name};`;
}

/** Declares the structs so that each follows those that it mentions. */
function declareStructs({ structs }: Description): string[] {
  const declared = new Map<string, string>();
  const visit = (type: CType): void => {
    if ('item' in type) visit(type.item);
    if (type.kind !== 'struct' || declared.has(type.name)) return;
    const fields = structs[type.name];
    for (const field of fields) visit(field.type);
    const body = fields.map((field) => `  ${declare(field.type, field.name)};\n`).join('');
    declared.set(type.name, `typedef struct ${type.name} {\n${body}} ${type.name};\n`);
  };
  for (const name in structs) visit({ kind: 'struct', name });
  return [...declared.values()];
}

/** Returns the macros that go with a call or a constant: mesh loops, Quesa's fast math, and names of version 1.0. */
function macrosFor(name: string): string[] {
  const part = /^Q3Mesh_First(\w+)/.exec(name)?.[1];
  if (part) {
    const loop = `for ((item) = ${name}((owner), (iterator)); (item); (item) = Q3Mesh_Next${part}(iterator))`;
    return [`#define Q3ForEach${part}(owner, item, iterator) ${loop}`];
  }
  if (name.startsWith('kQ3XMethodType')) return [`#define ${name.replace('X', '')} ${name}`];
  return HAS_FAST_MACRO.test(name) ? [`#define ${name.replace('Q3', 'Q3Fast')} ${name}`] : [];
}

export function writeHeader({ aliases }: Declarations, description: Description): string {
  const { callbacks, calls } = description;
  const sections = [
    ['/* This file is generated from the signatures in qd3d/q3, whose documentation describes each name. */'],
    Object.entries(constants).map(([name, value]) => `#define ${name} ${literal(name, value)}`),
    [...aliases].map(([name, target]) => declareAlias(name, target)),
    declareStructs(description),
    ['typedef void (*TQ3XFunctionPointer)(void);'],
    Object.entries(callbacks).map(([name, signature]) => `typedef ${declareFunction(`(*${name})`, signature)};`),
    Object.entries(calls).map(([name, signature]) => `${declareFunction(name, signature)};`),
    [...Object.keys(constants), ...Object.keys(calls)].flatMap(macrosFor),
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
