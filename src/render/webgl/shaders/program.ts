/**
 * Assembles GLSL ES 1.00 programs from chunks. A chunk is some GLSL functions together with the uniforms and
 * attributes that they read. These are declared as data, from which come their GLSL declarations, their bindings in
 * regl and the TypeScript types of their values.
 *
 * Attributes start with `a` and varyings with `v`. The build strips comments and white space from each template
 * literal that is marked with a `glsl` comment. Such a literal may not interpolate; constants go in `defines`.
 */
import type { Texture2D } from 'regl';

/** The JavaScript value of each GLSL type. */
interface GLSLValues {
  bool: boolean;
  int: number;
  float: number;
  vec2: ArrayLike<number>;
  vec3: ArrayLike<number>;
  vec4: ArrayLike<number>;
  mat3: ArrayLike<number>;
  mat4: ArrayLike<number>;
  /** It may be `null` in a variant of a program that never samples it. */
  sampler2D: Texture2D | null;
  /** A texture of floats or packed depths needs this, or a phone may read it at low precision. */
  'highp sampler2D': Texture2D;
}

type BasicType = keyof GLSLValues;
type Declarations<Type = BasicType> = Readonly<Record<string, Type>>;

/** A GLSL struct, or an array of them if `length` is given. An array of length 0 is not declared. */
interface StructType {
  readonly struct: string;
  readonly members: Declarations;
  readonly length?: number;
}

/** A piece of a shader. */
export interface Chunk {
  /** The chunks whose declarations and functions this one uses. Each is included once, ahead of its first user. */
  readonly requires?: readonly Chunk[];
  /** The GLSL extensions to enable if the device has them. */
  readonly extensions?: readonly string[];
  /** Preprocessor constants, which the whole shader can use. A boolean becomes 0 or 1, for use with `#if`. */
  readonly defines?: Readonly<Record<string, number | boolean>>;
  readonly uniforms?: Declarations<BasicType | StructType>;
  /** The uniforms that each draw call supplies for itself. Only a vertex shader may have them. */
  readonly callUniforms?: Declarations;
  /** The attributes that advance with each vertex. */
  readonly attributes?: Declarations;
  /** The attributes that advance with each instance. */
  readonly instanceAttributes?: Declarations;
  readonly code?: string;
}

/** The JavaScript values of a set of declarations. */
export type ValuesOf<Declared> = { readonly [Name in keyof Declared]: ValueOf<Declared[Name]> };

type ValueOf<Type> = Type extends BasicType ? GLSLValues[Type] : StructValueOf<Type>;

type StructValueOf<Type> = Type extends { members: infer Members }
  ? Type extends { length: number }
    ? readonly ValuesOf<Members>[]
    : ValuesOf<Members>
  : never;

/** The values that a chunk's own uniforms take. */
export type UniformsOf<Part extends Chunk> = ValuesOf<Part['uniforms']>;

/** The source of a vertex and a fragment shader, and the names of their inputs. */
export interface Program {
  readonly vert: string;
  readonly frag: string;
  readonly primitive: 'triangles' | 'points';
  /** The names as WebGL reports them, with one for each member of a struct, such as `lights[0].color`. */
  readonly uniforms: readonly string[];
  readonly callUniforms: readonly string[];
  readonly attributes: readonly string[];
  readonly instanceAttributes: readonly string[];
}

/** Assembles a program from the chunks of its two shaders, in order. The last chunk of each defines `main`. */
export function assembleProgram(vertex: readonly Chunk[], fragment: readonly Chunk[]): Program {
  const vertexChunks = withRequirements(vertex);
  const fragmentChunks = withRequirements(fragment);
  const uniforms = [...vertexChunks, ...fragmentChunks].flatMap((chunk) => Object.entries(chunk.uniforms ?? {}));
  return {
    vert: shaderSource(vertexChunks),
    frag: shaderSource(fragmentChunks),
    primitive: 'triangles',
    uniforms: uniforms.flatMap(([name, type]) => uniformNames(name, type)),
    callUniforms: vertexChunks.flatMap((chunk) => Object.keys(chunk.callUniforms ?? {})),
    attributes: vertexChunks.flatMap((chunk) => Object.keys(chunk.attributes ?? {})),
    instanceAttributes: vertexChunks.flatMap((chunk) => Object.keys(chunk.instanceAttributes ?? {})),
  };
}

/** Lists some chunks and all that they require, each once and after its own requirements. */
function withRequirements(chunks: readonly Chunk[]): Chunk[] {
  return [...new Set(chunks.flatMap((chunk) => [...withRequirements(chunk.requires ?? []), chunk]))];
}

function shaderSource(chunks: readonly Chunk[]): string {
  const lines = chunks.flatMap(({ extensions = [] }) => extensions.map((name) => `#extension ${name} : enable`));
  lines.push('precision highp float;');
  for (const { defines = {} } of chunks) {
    for (const [name, value] of Object.entries(defines)) lines.push(`#define ${name} ${Number(value)}`);
  }
  for (const { uniforms, callUniforms, attributes, instanceAttributes, code = '' } of chunks) {
    for (const [name, type] of Object.entries({ ...uniforms, ...callUniforms })) lines.push(declareUniform(name, type));
    for (const [name, type] of Object.entries({ ...attributes, ...instanceAttributes })) {
      lines.push(`attribute ${type} ${name};`);
    }
    lines.push(code);
  }
  return lines.join('\n');
}

function declareUniform(name: string, type: BasicType | StructType): string {
  if (typeof type === 'string') return `uniform ${type} ${name};`;
  const members = Object.entries(type.members).map(([member, memberType]) => `${memberType} ${member};`);
  const struct = `struct ${type.struct} { ${members.join(' ')} };`;
  if (type.length === 0) return struct;
  const arraySuffix = type.length === undefined ? '' : `[${type.length}]`;
  return `${struct}\nuniform ${type.struct} ${name}${arraySuffix};`;
}

function uniformNames(name: string, type: BasicType | StructType): string[] {
  if (typeof type === 'string') return [name];
  const { members, length } = type;
  const structs = length === undefined ? [name] : Array.from({ length }, (_, index) => `${name}[${index}]`);
  return structs.flatMap((struct) => Object.keys(members).map((member) => `${struct}.${member}`));
}
