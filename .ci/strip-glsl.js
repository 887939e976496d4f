// Removes comments and white space from the shaders in a module, since a JavaScript minifier leaves strings alone.
import ts from 'typescript';

/** The comment that marks the template literal after it as GLSL. */
const MARKER = '/* glsl */';

const COMMENT = /\/\/[^\n]*|\/\*[^]*?\*\//g;
const WORD_CHARACTER = /[\w.]/;
const OPERATOR_CHARACTER = /[-+*/%<>=!&|^]/;

/** Whether two characters could become one token if the space between them were removed, as in `a - -b`. */
const needSpace = (left, right) =>
  [WORD_CHARACTER, OPERATOR_CHARACTER].some((kind) => kind.test(left) && kind.test(right));

/** Returns GLSL ES 1.00 source that has the same tokens, with no comments and next to no white space. */
export function stripGLSL(source) {
  // The parts alternate between code and preprocessor directives, each of which must stay on a line of its own.
  const parts = source.replace(COMMENT, ' ').split(/^[ \t]*(#.*)$/m);
  const stripped = parts.map((part) => {
    const text = part.trim().replace(/\s+/g, ' ');
    // A directive keeps its spaces, because `#define F (x)` and `#define F(x)` differ.
    if (text.startsWith('#')) return text;
    return text.replace(/ /g, (space, index) => (needSpace(text[index - 1], text[index + 1]) ? space : ''));
  });
  return stripped.filter((text) => text !== '').join('\n');
}

/** Strips each marked template literal in the code of a JavaScript or TypeScript module. */
export function stripShaders(code, fileName) {
  if (!code.includes(MARKER)) return code;
  const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest);
  let result = '';
  let copiedTo = 0;
  const visit = (node) => {
    const isShader = ts.isTemplateLiteral(node) && code.slice(node.pos, node.getStart(file)).includes(MARKER);
    if (!isShader) return ts.forEachChild(node, visit);
    if (ts.isTemplateExpression(node)) {
      throw new Error(`${fileName}: a GLSL literal may not interpolate; pass the value in the chunk's defines`);
    }
    result += `${code.slice(copiedTo, node.pos)} ${JSON.stringify(stripGLSL(node.text))}`;
    copiedTo = node.end;
  };
  visit(file);
  return result + code.slice(copiedTo);
}
