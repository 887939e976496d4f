/** The GLSL programs. `software/shading.ts` and `software/strokes.ts` have the same formulas in TypeScript. */

/** A vertex shader and a fragment shader. */
export type Program = readonly [vert: string, frag: string];

/** `place` takes a point to view space, and `paint` fills in what a vertex's colour leaves to its instance. */
const INSTANCE = `
uniform mat4 projection;
uniform bool vertexColors;
attribute vec4 rowX, rowY, rowZ, tint;
vec4 place(vec3 p) { return vec4(p, 1) * mat4(rowX, rowY, rowZ, 0, 0, 0, 1); }
vec4 paint(vec4 c) { return vec4(vertexColors && c.r >= 0. ? c.rgb : tint.rgb, c.a >= 0. ? c.a : tint.a); }`;

/** `fog` holds the mode (0 for none, then in the order of `FOG_MODES`), the start, the end and the density. */
const FINISH = `
uniform vec4 fog, fogColor;
void finish(vec4 c, vec3 p, float alpha) {
c = clamp(c, 0., 1.);
float z = isPerspective ? length(p) : -p.z, d = fog.w * z,
kept = fog.x > 3. ? c.a : fog.x > 2. ? exp(-d * d) : fog.x > 1. ? exp(-d) : fog.x > 0. ? (fog.z - z) / (fog.z - fog.y) : 1.;
gl_FragColor = vec4(mix(fogColor.rgb, c.rgb, clamp(kept, 0., 1.)), 1) * alpha * (fog.x > 3. ? 1. : c.a);
}`;

export const FOG_MODES = ['linear', 'exponential', 'exponentialSquared', 'alpha'];

/**
 * `light` sets `diffuse` and `highlight`. The columns of a light are its colour and attenuation; its location and
 * whether it has one; its direction and fall-off; and its hot and outer angles, the outer being −1 if it has no cone.
 */
function lighting(count: number): string {
  const each = (text: string): string => Array.from({ length: count }, (_, i) => text.replace('#', `${i}`)).join('');
  return `
uniform vec4 ambient, specular;
${each('uniform mat4 light#;')}
vec3 diffuse, highlight;
void shine(mat4 m, vec3 p, vec3 n, vec3 eye) {
vec3 l = -m[2].xyz, c = m[0].rgb;
if (m[1].w > 0.) {
l = m[1].xyz - p;
c /= pow(max(length(l), 1e-18), m[0].w);
l = unit(l);
if (m[3].y >= 0.) {
float angle = acos(clamp(-dot(l, m[2].xyz), -1., 1.)), t = (angle - m[3].x) / (m[3].y - m[3].x), k = m[2].w;
c *= angle > m[3].y ? 0. : angle <= m[3].x || k < 1. ? 1. : k < 2. ? 1. - t : k < 3. ? (pow(10., 1. - t) - 1.) / 9. : cos(1.570796 * t);
}
}
float facing = dot(n, l), r = dot(reflect(-l, n), eye);
if (facing > 0.) {
diffuse += c * facing;
if (r > 0.) highlight += c * specular.rgb * pow(r, specular.w);
}
}
void light(vec3 p, vec3 n) {
diffuse = ambient.rgb;
highlight = vec3(0);
vec3 eye = isPerspective ? unit(-p) : vec3(0, 0, 1);
${each('shine(light#, p, n, eye);')}
}`;
}

/** At the top of every shader. */
export const PRELUDE = `precision highp float;
uniform bool isPerspective;
vec3 unit(vec3 v) { return v / max(length(v), 1e-18); }`;

/** Lighting at vertices is worked out for both sides, since only a fragment knows which one it is on. */
export function surfaceProgram(lights: number, isPerPixel: boolean, isTextured: boolean): Program {
  const shared = `
uniform bool flips;
varying vec4 base;
varying vec3 point, ${isPerPixel ? 'direction' : 'front, frontShine, back, backShine'};
varying vec2 texel;`;
  const atVertex = `
light(place(center).xyz, n);
front = base.rgb * diffuse;
frontShine = highlight;
if (flips) light(place(center).xyz, -n);
back = base.rgb * diffuse;
backShine = highlight;`;
  const texture = `
vec4 t = texture2D(image, texel);
if (isBlended ? t.a == 0. : t.a < .5) discard;
c *= t.rgb / t.a;
if (isBlended) alpha = t.a;`;
  return [
    `${shared}${INSTANCE}${isPerPixel ? '' : lighting(lights)}
uniform float normalSign;
uniform bool isWhite;
uniform mat3 uvTransform;
attribute vec3 position, normal, center;
attribute vec4 color;
attribute vec2 uv;
void main() {
float size = length(rowX.xyz) + length(rowY.xyz) + length(rowZ.xyz);
vec3 x = rowX.xyz / size, y = rowY.xyz / size, z = rowZ.xyz / size, t = uvTransform * vec3(uv, 1),
n = normalSign * unit(normal * mat3(cross(y, z), cross(z, x), cross(x, y)));
if (t.z != 0.) t /= t.z;
texel = vec2(t.x, 1. - t.y);
base = paint(color);
if (isWhite) base.rgb = vec3(1);
point = place(position).xyz;
gl_Position = projection * vec4(point, 1);
${isPerPixel ? 'direction = n;' : atVertex}
}`,
    `${shared}${FINISH}${isPerPixel ? lighting(lights) : ''}
uniform sampler2D image;
uniform bool isBlended;
void main() {
float alpha = 1.;
${
  isPerPixel
    ? 'light(point, unit(flips && !gl_FrontFacing ? -direction : direction)); vec3 c = base.rgb * diffuse;'
    : 'vec3 c = gl_FrontFacing ? front : back, highlight = gl_FrontFacing ? frontShine : backShine;'
}${isTextured ? texture : ''}
finish(vec4(c + highlight, base.a), point, alpha);
}`,
  ];
}

/**
 * A stroke's quad has four vertices that differ only in `corner`. `viewport` holds its lower left and half its size.
 * `pen` holds a `Pen`'s reach, opacity, least and most, and `lift` is in clip space.
 */
const QUAD = `${INSTANCE}
uniform float lift;
attribute vec3 before, from, to, after;
attribute vec4 fromColor, toColor;
attribute float corner;
vec2 pixel(vec4 p) { return (p.xy / p.w + 1.) * viewport.zw; }
void emit(vec2 xy, vec4 p) { gl_Position = vec4(xy / viewport.zw - 1., max((p.z - lift) / p.w, -1.), 1); }`;

/**
 * The ends of the segment and of its neighbours, in whole 64ths of a pixel. The fragment shader rounds them again,
 * so two neighbours see the very same numbers, and agree on which of them owns a pixel.
 */
const STROKE = `
uniform vec4 viewport, pen;
varying vec4 previous, segment, next, startColor, endColor, start, end;`;

/** `cut` clips a segment to the frustum, widened to spare its caps, and leaves the part that remains in a, b and t. */
export const strokeProgram = (): Program => [
  `${STROKE}${QUAD}
vec4 a, b;
vec2 t;
vec4 cut(vec3 u, vec3 v) {
vec4 p = projection * place(u), q = projection * place(v);
vec3 limit = vec3(1. + 5. * pen.x / viewport.zw, 1);
t = vec2(0, 1);
for (int i = 0; i < 3; i++) for (float side = -1.; side < 2.; side += 2.) {
float f = limit[i] * p.w + side * p[i], g = limit[i] * q.w + side * q[i];
if (f < 0.) t.x = max(t.x, g < 0. ? 2. : f / (f - g));
else if (g < 0.) t.y = min(t.y, f / (f - g));
}
a = mix(p, q, t.x);
b = t.y < 1. ? mix(p, q, t.y) : q;
return t.x > t.y ? vec4(-1e7) : floor(vec4(pixel(a), pixel(b)) * 64. + .5);
}
void main() {
previous = before == from ? vec4(-1e7) : cut(before, from);
next = after == to ? vec4(-1e7) : cut(to, after);
segment = cut(from, to);
startColor = mix(paint(fromColor), paint(toColor), t.x);
endColor = mix(paint(fromColor), paint(toColor), t.y);
start = vec4(place(mix(from, to, t.x)).xyz, a.w);
end = vec4(place(mix(from, to, t.y)).xyz, b.w);
vec2 d = segment.zw - segment.xy;
d = (d == vec2(0) ? vec2(1, 0) : normalize(d)) * (pen.x + .75);
vec2 across = vec2(-d.y, d.x) * (2. * mod(corner, 2.) - 1.);
if (corner < 2.) emit(segment.xy / 64. + across - d, a);
else emit(segment.zw / 64. + across + d, b);
if (t.x > t.y) gl_Position = vec4(2, 2, 2, 1);
}`,
  `${STROKE}${FINISH}
uniform bool isWhole;
vec2 p;
float t;
float gap(vec4 s) {
s = floor(s + .5) / 64.;
vec2 d = s.zw - s.xy, q = p - s.xy;
t = clamp(dot(q, d) / max(dot(d, d), 1e-9), 0., 1.);
return length(q - t * d);
}
bool isNear(vec2 join) { return distance(p, floor(join + .5) / 64.) < 4. * pen.x; }
void main() {
p = gl_FragCoord.xy - viewport.xy;
float toPrevious = gap(previous), toNext = gap(next), d = gap(segment), coverage = min(pen.x - d, 1.);
if (coverage <= pen.z || coverage > pen.w) discard;
coverage *= pen.y;
if ((isWhole || coverage < 1.) && (isNear(segment.xy) && toPrevious <= d + 1e-4 || isNear(segment.zw) && d > toNext + 1e-4)) discard;
t = t * start.w / mix(end.w, start.w, t);
finish(mix(startColor, endColor, t), mix(start, end, t).xyz, coverage);
}`,
];

const MARKER = `
varying vec4 base, point;
varying vec2 texel;`;

/** `box` holds the marker's offset and size in device pixels, with y up. */
export const markerProgram = (): Program => [
  `${MARKER}
uniform vec4 viewport, box;
uniform bool isWhite;${QUAD}
void main() {
base = paint(fromColor);
if (isWhite) base.rgb = vec3(1);
point = place(from);
vec4 p = projection * point;
vec2 at = pixel(p) + box.xy;
texel = vec2(floor(corner / 2.), mod(corner, 2.));
emit(vec2(floor(at.x), ceil(at.y)) + texel * box.zw, p);
if (abs(p.z) > p.w) gl_Position = vec4(2, 2, 2, 1);
}`,
  `${MARKER}${FINISH}
uniform sampler2D image;
void main() {
vec4 t = texture2D(image, texel);
if (t.a == 0.) discard;
finish(base * vec4(t.rgb / t.a, 1), point.xyz, t.a);
}`,
];

/** Copies a texture over a tile, except where a mask has a 1. `box` and `maskBox` say where each of them lies. */
export const copyProgram = (isMasked: boolean): Program => [
  `attribute vec2 position;
void main() { gl_Position = vec4(position, 0, 1); }`,
  `uniform sampler2D image, mask;
uniform vec4 box, maskBox;
void main() {
vec2 m = (gl_FragCoord.xy - maskBox.xy) / maskBox.zw;
${isMasked ? 'if (floor(m) == vec2(0) && texture2D(mask, m).a > .5) discard;' : ''}
gl_FragColor = texture2D(image, (gl_FragCoord.xy - box.xy) / box.zw);
}`,
];
