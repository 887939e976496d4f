import { MipmapTexture, PixmapTexture } from 'qd3d';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  bytesIn,
  colored,
  cube,
  fails,
  got,
  gotObject,
  ok,
  own,
  pixmapOf,
  render,
  rgb,
  stage,
  useSession,
  xyz,
} from '../support.js';

useSession();

const [DIFFUSE, CONTROL] = [q3.kQ3AttributeTypeDiffuseColor, q3.kQ3AttributeTypeSpecularControl];
const RED = rgb(1, 0, 0);

/** The values of types 1 to 10. */
const VALUES = [
  { u: 0, v: 1 },
  { u: 1, v: 0 },
  xyz(0, 0, 1),
  0.5,
  RED,
  rgb(0, 1, 0),
  9,
  rgb(0, 0, 1),
  { uTangent: xyz(1, 0, 0), vTangent: xyz(0, 1, 0) },
  q3.kQ3On,
];

describe.each([
  ['AttributeSet', 'Attribute', q3.kQ3SetTypeAttribute],
  ['Set', 'Element', q3.kQ3ObjectTypeInvalid],
])('Q3%s', (name, item, type) => {
  const call = (verb) => q3[`Q3${name}_${verb}`];

  it('holds, lists and drops one value of each type', () => {
    const set = own(call('New')());
    expect(q3.Q3Set_GetType(set)).toBe(type);
    VALUES.forEach((value, i) => ok(call('Add')(set, i + 1, value)));
    const [next, found] = [q3.ref(q3.kQ3AttributeTypeNone), []];
    while (call(`GetNext${item}Type`)(set, next) && next.value) found.push(got(call('Get'), set, next.value));
    expect(found).toEqual(VALUES);
    ok(call('Clear')(set, DIFFUSE));
    expect([DIFFUSE, CONTROL].map((each) => call('Contains')(set, each))).toEqual([0, 1]);
    ok(call('Empty')(set));
    fails(call('Get')(set, CONTROL, {}), q3.kQ3ErrorAttributeNotContained);
    fails(call('Add')(set, 999, 1), name === 'Set' ? q3.kQ3ErrorUnknownElementType : q3.kQ3ErrorAttributeInvalidType);
  });
});

describe('attributes', () => {
  it('are inherited where the child lacks them', () => {
    const [parent, child] = [colored(rgb(0, 1, 0)), colored(RED)];
    ok(q3.Q3AttributeSet_Add(parent, CONTROL, q3.ref(9)));
    ok(q3.Q3AttributeSet_Inherit(parent, child, parent));
    expect([DIFFUSE, CONTROL].map((type) => got(q3.Q3AttributeSet_Get, parent, type))).toEqual([RED, 9]);
  });

  it("come from the view's defaults, and then from what is submitted", () => {
    const [{ view }, defaults] = [stage(), colored(RED)];
    ok(q3.Q3View_SetDefaultAttributeSet(view, defaults));
    expect(gotObject(q3.Q3View_GetDefaultAttributeSet, view)).toBe(defaults);
    render(view, () => {
      expect(got(q3.Q3View_GetAttributeState, view, DIFFUSE)).toEqual(RED);
      ok(q3.Q3AttributeSet_Submit(colored(rgb(0, 1, 0)), view));
      ok(q3.Q3Attribute_Submit(CONTROL, 9, view));
      const state = gotObject(q3.Q3View_GetAttributeSetState, view);
      expect([DIFFUSE, CONTROL].map((type) => got(q3.Q3AttributeSet_Get, state, type))).toEqual([rgb(0, 1, 0), 9]);
    });
    fails(q3.Q3View_GetAttributeState(view, DIFFUSE, {}), q3.kQ3ErrorViewNotStarted);
  });
});

/** The colour of the middle of a cube's front, under a shader. */
function shaded(shader, { view, pixel } = stage()) {
  render(view, () => ok(q3.Q3Shader_Submit(shader, view) && q3.Q3Box_Submit(cube(), view)));
  return pixel(25, 15);
}

const storageOf = (...bytes) => own(q3.Q3MemoryStorage_New(Uint8Array.from(bytes), bytes.length));

describe('shaders', () => {
  it.each([
    ['NULL', 255],
    ['Lambert', 64],
    ['Phong', 96],
  ])('light a face by the %s model', (name, level) => {
    const [scene, lights] = [stage(), own(q3.Q3LightGroup_New())];
    const lightData = { isOn: 1, brightness: 0.25, color: rgb(1, 1, 1) };
    q3.Q3Group_AddObject(
      lights,
      own(q3.Q3DirectionalLight_New({ lightData, castsShadows: 0, direction: xyz(0, 0, -1) })),
    );
    ok(q3.Q3View_SetLightGroup(scene.view, lights));
    expect(gotObject(q3.Q3View_GetLightGroup, scene.view)).toBe(lights);
    const shader = own(q3[`Q3${name}Illumination_New`]());
    expect(q3.Q3Shader_GetType(shader)).toBe(q3.kQ3ShaderTypeIllumination);
    expect(q3.Q3IlluminationShader_GetType(shader)).toBe(q3[`kQ3IlluminationType${name}`]);
    expect(shaded(shader, scene)).toEqual([level, level, level]);
  });

  it.each([() => q3.Q3TextureShader_New(null), q3.Q3PhongIllumination_New])('hold UV settings (%#)', (make) => {
    const shader = own(make());
    const settings = { UVTransform: q3.Q3Matrix3x3_SetScale({}, 2, 3), UBoundary: 1, VBoundary: 1 };
    for (const [name, value] of Object.entries(settings)) {
      expect(got(q3[`Q3Shader_Get${name}`], shader)).not.toEqual(value);
      ok(q3[`Q3Shader_Set${name}`](shader, value));
      expect(got(q3[`Q3Shader_Get${name}`], shader)).toEqual(value);
    }
    const copy = own(q3.Q3Object_Duplicate(shader));
    const editIndex = q3.Q3Shared_GetEditIndex(shader);
    ok(q3.Q3Shader_SetUBoundary(shader, 0));
    expect(q3.Q3Shared_GetEditIndex(shader)).not.toBe(editIndex);
    for (const [name, value] of Object.entries(settings)) expect(got(q3[`Q3Shader_Get${name}`], copy)).toEqual(value);
    fails(q3.Q3Shader_SetUBoundary(shader, 2), q3.kQ3ErrorParameterOutOfRange);
  });
});

describe('textures', () => {
  const mipmapOf = (image) => ({
    image,
    useMipmapping: 0,
    pixelType: q3.kQ3PixelTypeRGB32,
    bitOrder: 0,
    byteOrder: 0,
    reserved: 0,
    mipmaps: [{ width: 2, height: 1, rowBytes: 8, offset: 0 }],
  });

  it.each([
    ['Pixmap', (image) => pixmapOf(2, 1, image)],
    ['Mipmap', mipmapOf],
  ])('draw a %s, and follow its storage', (name, dataOf) => {
    const [first, second] = [storageOf(0, 9, 0, 0, 0, 9, 0, 0), storageOf(0, 0, 8, 0, 0, 0, 8, 0)];
    const [texture, shader] = [own(q3[`Q3${name}Texture_New`](dataOf(first))), own(q3.Q3TextureShader_New(null))];
    ok(q3.Q3TextureShader_SetTexture(shader, texture));
    expect(gotObject(q3.Q3TextureShader_GetTexture, shader)).toBe(texture);
    expect(q3.Q3SurfaceShader_GetType(shader)).toBe(q3.kQ3SurfaceShaderTypeTexture);
    expect(q3.Q3Texture_GetType(texture)).toBe(q3[`kQ3TextureType${name}`]);
    expect([got(q3.Q3Texture_GetWidth, texture), got(q3.Q3Texture_GetHeight, texture)]).toEqual([2, 1]);
    expect(shaded(shader)).toEqual([9, 0, 0]);
    ok(q3[`Q3${name}Texture_Set${name}`](texture, dataOf(second)));
    expect(shaded(shader)).toEqual([0, 8, 0]);
    expect([first, second].map(q3.Q3Shared_IsReferenced)).toEqual([0, 1]);
    ok(q3.Q3MemoryStorage_Set(second, Uint8Array.of(0, 0, 0, 7, 0, 0, 0, 7), 8));
    expect(shaded(shader)).toEqual([0, 0, 7]);
    const data = got(q3[`Q3${name}Texture_Get${name}`], texture);
    expect(own(data.image)).toBe(second);
    expect(data).toEqual(dataOf(second));
    fails(q3[`Q3${name}Texture_New`](dataOf(storageOf(1, 2, 3))), q3.kQ3ErrorInvalidData);
  });

  it("of the object API are given a storage object, in Apple's format", () => {
    const level = { width: 1, height: 1, image: Uint8Array.of(1, 2, 3, 255) };
    const pixmap = got(q3.Q3PixmapTexture_GetPixmap, new PixmapTexture(level));
    const mipmap = got(q3.Q3MipmapTexture_GetMipmap, new MipmapTexture({ levels: [level] }));
    for (const { image, pixelType } of [pixmap, mipmap]) {
      expect([pixelType, ...bytesIn(own(image))]).toEqual([q3.kQ3PixelTypeARGB32, 255, 1, 2, 3]);
    }
  });
});
