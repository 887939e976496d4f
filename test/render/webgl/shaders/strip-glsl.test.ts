import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { stripGLSL, stripShaders } from '../../../../.ci/strip-glsl.js';
import { blitProgram } from '../../../../src/render/webgl/shaders/blit.js';
import { markerProgram } from '../../../../src/render/webgl/shaders/marker.js';
import { meshStrokes } from '../../../../src/render/webgl/shaders/mesh-strokes.js';
import { netSource } from '../../../../src/render/webgl/shaders/nets.js';
import { casterProgram } from '../../../../src/render/webgl/shaders/shadow-caster.js';
import { strokeProgram } from '../../../../src/render/webgl/shaders/stroke.js';
import { surfaceProgram } from '../../../../src/render/webgl/shaders/surface.js';
import { MESH_VERTICES } from '../../../../src/render/webgl/shaders/vertex-source.js';

/** The lexical grammar of GLSL ES 1.00, longest match first: comments, numbers, names, operators, anything else. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|[-+*/%<>=!&|^]=|\n|\S/g;

/** The tokens that a compiler sees. A line break counts only where it starts or ends a directive. */
function tokensOf(source) {
  const tokens = [];
  let [startsLine, isInDirective] = [true, false];
  for (const token of `${source}\n`.match(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (token === '\n') {
      if (isInDirective) tokens.push('end of directive');
      [startsLine, isInDirective] = [true, false];
      continue;
    }
    if (token === '#' && startsLine) isInDirective = true;
    tokens.push(token === '#' && startsLine ? 'start of directive' : token);
    startsLine = false;
  }
  return tokens;
}

const surface = (choices, source) =>
  surfaceProgram({ shadowMapCount: 0, isShadowCatcher: false, hasBaseLevel: false, ...choices }, source);

const PROGRAMS = {
  stroke: strokeProgram(meshStrokes(true)),
  marker: markerProgram(meshStrokes(false)),
  blit: blitProgram(true),
  caster: casterProgram(true, true, MESH_VERTICES),
  'surface lit per pixel': surface(
    { lightCount: 2, shadowMapCount: 4, isLitPerPixel: true, isTextured: true },
    MESH_VERTICES,
  ),
  'surface lit per vertex': surface({ lightCount: 0, isLitPerPixel: false, isTextured: false }, netSource(4, 4, false)),
};

describe('stripping GLSL', () => {
  it.each(Object.keys(PROGRAMS))('keeps every token of the %s program', (name) => {
    for (const source of [PROGRAMS[name].vert, PROGRAMS[name].frag]) {
      const stripped = stripGLSL(source);
      expect(tokensOf(stripped)).toEqual(tokensOf(source));
      expect(stripped).toContain('void main(){');
      expect(stripped).not.toMatch(/\/\/|\s\s/);
    }
  });

  it.each([
    ['x = a - -b + +c;', 'x=a- -b+ +c;'],
    ['x = i++ + j;', 'x=i++ +j;'],
    ['return .5;', 'return .5;'],
    ['float/* a\n comment */x; // another\nint\n  y;', 'float x;int y;'],
    ['x = a / /* by */ b; // not /* a block\ny = 1; /* not // a line */ z = 2;', 'x=a/b;y=1;z=2;'],
    ['a;\n  #if  B > 0 // why\n  c;\n  #else\n\n  #endif\nd;', 'a;\n#if B > 0\nc;\n#else\n#endif\nd;'],
    ['#define F (x)\n#define G(x) x', '#define F (x)\n#define G(x) x'],
  ])('keeps the meaning of %j', (source, expected) => {
    expect(stripGLSL(source)).toBe(expected);
    expect(tokensOf(expected)).toEqual(tokensOf(source));
  });
});

describe('stripping the shaders of a module', () => {
  it('changes only the marked literals', () => {
    const code = 'const a = `x  // y`, b = { code: /* glsl */ `\n  int  i; // z\n` }, c = "/* glsl */ `  `";';
    expect(stripShaders(code, 'a.js')).toBe('const a = `x  // y`, b = { code: "int i;" }, c = "/* glsl */ `  `";');
  });

  it('refuses a literal that interpolates, since its tokens are not known', () => {
    expect(() => stripShaders('f(/* glsl */ `int i = ${n};`)', 'a.js')).toThrow(/a\.js.*may not interpolate/);
  });

  it("leaves none of the renderer's GLSL unstripped", () => {
    const folder = 'src/render/webgl/shaders';
    const sources = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
    const multilineLiteral = /`\n +[^\s*]/;
    expect(sources.some((source) => multilineLiteral.test(source))).toBe(true);
    for (const source of sources) expect(stripShaders(source, 'a.ts')).not.toMatch(multilineLiteral);
  });
});
