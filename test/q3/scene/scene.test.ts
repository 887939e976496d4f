import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { corpusJSON, hasCorpus } from '../../support/corpus.js';
import {
  cameraData,
  colored,
  expectNoInternalError,
  fails,
  got,
  gotObject,
  near,
  ok,
  own,
  render,
  rgb,
  stage,
  useSession,
  xyz,
} from '../support.js';

useSession();

const V = xyz(0, 0.6, 0.8);
const lightData = { isOn: 1, brightness: 1, color: rgb(1, 1, 1) };
const pointLight = { lightData, castsShadows: 0, attenuation: 0, location: xyz(1, 2, 3) };
const SHADOWS = { CastShadowsState: ['castsShadows', 1] };
const POINT = { ...SHADOWS, Attenuation: ['attenuation', 2], Location: ['location', V] };
const TURN = { Axis: ['axis', 1], Angle: ['radians', 2] };

/** For each class: its base, its type, its data, and for each pair of accessors a field and a new value. */
const CLASSES = {
  OrthographicCamera: [
    'Camera',
    'Orthographic',
    { cameraData, left: -1, top: 1, right: 1, bottom: -1 },
    { Left: ['left', -2], Top: ['top', 3], Right: ['right', 4], Bottom: ['bottom', -5] },
  ],
  ViewPlaneCamera: [
    'Camera',
    'ViewPlane',
    {
      cameraData,
      viewPlane: 1,
      halfWidthAtViewPlane: 1,
      halfHeightAtViewPlane: 1,
      centerXOnViewPlane: 0,
      centerYOnViewPlane: 0,
    },
    {
      ViewPlane: ['viewPlane', 2],
      HalfWidth: ['halfWidthAtViewPlane', 3],
      HalfHeight: ['halfHeightAtViewPlane', 4],
      CenterX: ['centerXOnViewPlane', 5],
      CenterY: ['centerYOnViewPlane', 6],
    },
  ],
  ViewAngleAspectCamera: [
    'Camera',
    'ViewAngleAspect',
    { cameraData, fov: 1, aspectRatioXToY: 1 },
    { FOV: ['fov', 0.5], AspectRatio: ['aspectRatioXToY', 2] },
  ],
  DirectionalLight: [
    'Light',
    'Directional',
    { lightData, castsShadows: 0, direction: xyz(1, 0, 0) },
    { ...SHADOWS, Direction: ['direction', V] },
  ],
  PointLight: ['Light', 'Point', pointLight, POINT],
  SpotLight: [
    'Light',
    'Spot',
    { ...pointLight, direction: xyz(1, 0, 0), hotAngle: 0.5, outerAngle: 1, fallOff: 0 },
    {
      ...POINT,
      Direction: ['direction', V],
      HotAngle: ['hotAngle', 0.25],
      OuterAngle: ['outerAngle', 0.75],
      FallOff: ['fallOff', 3],
    },
  ],
  RotateTransform: ['Transform', 'Rotate', { axis: 2, radians: 1 }, TURN],
  RotateAboutPointTransform: [
    'Transform',
    'RotateAboutPoint',
    { axis: 2, radians: 1, about: xyz(1, 0, 0) },
    { ...TURN, AboutPoint: ['about', V] },
  ],
  RotateAboutAxisTransform: [
    'Transform',
    'RotateAboutAxis',
    { origin: xyz(1, 0, 0), orientation: xyz(0, 0, 1), radians: 1 },
    { Angle: TURN.Angle, Origin: ['origin', xyz(4, 5, 6)], Orientation: ['orientation', V] },
  ],
};

describe.each(Object.keys(CLASSES))('Q3%s', (name) => {
  const [base, type, data, accessors] = CLASSES[name];
  const call = (suffix) => q3[`Q3${name}_${suffix}`];

  it('changes one field with each setter, and all with SetData', () => {
    const object = own(call('New')(data));
    expect(q3[`Q3${base}_GetType`](object)).toBe(q3[`kQ3${base}Type${type}`]);
    for (const [accessor, [field, value]] of Object.entries(accessors)) {
      ok(call(`Set${accessor}`)(object, value));
      expect(got(call(`Get${accessor}`), object)).toEqual(near(value));
      expect(got(call('GetData'), object)).toEqual(near({ ...data, [field]: value }));
      ok(call('SetData')(object, data));
      fails(call(`Set${accessor}`)(object, null), q3.kQ3ErrorNULLParameter);
    }
    expect(got(call('GetData'), object)).toEqual(data);
  });

  it('checks every field of its data', () => {
    const object = own(call('New')(data));
    expectNoInternalError(data, (changed) => call('SetData')(object, changed));
  });
});

describe('any camera', () => {
  it('has a placement, a range and a viewport', () => {
    const { camera } = stage();
    const changes = {
      placement: { ...cameraData.placement, cameraLocation: xyz(5, 0, 0) },
      range: { hither: 2, yon: 3 },
      viewPort: { origin: { x: 0, y: 1 }, width: 1, height: 1 },
    };
    for (const [name, value] of [
      ['Placement', changes.placement],
      ['Range', changes.range],
      ['ViewPort', changes.viewPort],
    ]) {
      ok(q3[`Q3Camera_Set${name}`](camera, value));
      expect(got(q3[`Q3Camera_Get${name}`], camera)).toEqual(value);
    }
    expect(got(q3.Q3Camera_GetData, camera)).toEqual(changes);
    ok(q3.Q3Camera_SetData(camera, cameraData));
    fails(q3.Q3Camera_SetRange(camera, { hither: 3, yon: 2 }), q3.kQ3ErrorInvalidCameraValues);
    const through = (call, point) => q3.Q3Point3D_Transform(point, got(call, camera), {});
    expect(through(q3.Q3Camera_GetWorldToView, xyz(1, 2, 4))).toEqual(near(xyz(1, 2, -6)));
    expect(through(q3.Q3Camera_GetViewToFrustum, xyz(1, 2, -6))).toEqual(near(xyz(0.5, 1, -0.25)));
    expect(through(q3.Q3Camera_GetWorldToFrustum, xyz(1, 2, 4))).toEqual(near(xyz(0.5, 1, -0.25)));
  });
});

describe('any light', () => {
  it('has a switch, a brightness and a colour', () => {
    const light = own(q3.Q3AmbientLight_New(lightData));
    const dim = { isOn: 0, brightness: 0.5, color: rgb(1, 0, 0) };
    for (const [name, value] of [
      ['State', dim.isOn],
      ['Brightness', dim.brightness],
      ['Color', dim.color],
    ]) {
      ok(q3[`Q3Light_Set${name}`](light, value));
      expect(got(q3[`Q3Light_Get${name}`], light)).toEqual(value);
    }
    expect(got(q3.Q3AmbientLight_GetData, light)).toEqual(dim);
    ok(q3.Q3AmbientLight_SetData(light, lightData));
    expect(got(q3.Q3Light_GetData, light)).toEqual(lightData);
    ok(q3.Q3Light_SetData(light, dim));
    expect(got(q3.Q3Light_GetData, light)).toEqual(dim);
    fails(
      q3.Q3DirectionalLight_New({ lightData, castsShadows: 0, direction: xyz(0, 0, 0) }),
      q3.kQ3ErrorVector3DZeroLength,
    );
  });
});

const fog = { state: 1, mode: 1, fogStart: 1, fogEnd: 2, density: 50, color: { a: 1, r: 0, g: 1, b: 0 } };

/** For each style: two values, neither of them the default if it has more than two, and a bad one. */
const STYLES = {
  Backfacing: [1, 3, 4],
  Interpolation: [0, 2, 3],
  Fill: [1, 2, 3],
  Orientation: [0, 1, 2],
  ReceiveShadows: [1, 0],
  PickID: [7, 0xffffffff, -1],
  PickParts: [1, 6, 8],
  Subdivision: [
    { method: 0, c1: 3, c2: 4 },
    { method: 1, c1: 0.5, c2: 0.25 },
    { method: 9, c1: 1, c2: 1 },
  ],
  AntiAlias: [
    { state: 0, mode: 1, quality: 0.25 },
    { state: 1, mode: 2, quality: 0.5 },
    { state: 1, mode: 4, quality: 1 },
  ],
  Fog: [{ ...fog, state: 0, mode: 2 }, fog, { ...fog, mode: 4 }],
};

describe('styles', () => {
  it.each(Object.keys(STYLES))('Q3%sStyle holds a value, and makes it current', (name) => {
    const [first, second, bad] = STYLES[name];
    const call = (verb) => q3[`Q3${name}Style_${verb}`] ?? q3[`Q3${name}Style_${verb}Data`];
    const style = own(call('New')(first));
    expect(q3.Q3Style_GetType(style)).toBe(q3[`kQ3StyleType${name}`]);
    expect(got(call('Get'), style)).toEqual(first);
    ok(call('Set')(style, second));
    if (bad !== undefined) fails(call('Set')(style, bad), q3.kQ3ErrorParameterOutOfRange);
    expect(got(call('Get'), style)).toEqual(second);
    const { view } = stage();
    const inForce = () => (name === 'Fog' ? view.getState().fog.isOn : got(q3[`Q3View_Get${name}StyleState`], view));
    render(view, () => {
      ok(q3.Q3Style_Submit(style, view));
      expect(inForce()).toEqual(name === 'Fog' ? true : second);
      ok(call('Submit')(first, view));
      expect(inForce()).toEqual(name === 'Fog' ? false : first);
    });
  });

  it('include a highlight, which holds an attribute set', () => {
    const [{ view }, red, green] = [stage(), colored(rgb(1, 0, 0)), colored(rgb(0, 1, 0))];
    const style = own(q3.Q3HighlightStyle_New(red));
    ok(q3.Q3HighlightStyle_Set(style, green));
    expect(gotObject(q3.Q3HighlightStyle_Get, style)).toBe(green);
    render(view, () => {
      expect(got(q3.Q3View_GetHighlightStyleState, view)).toBeNull();
      ok(q3.Q3HighlightStyle_Submit(red, view));
      expect(gotObject(q3.Q3View_GetHighlightStyleState, view)).toBe(red);
    });
  });

  it('replace an out-of-range subdivision, with a warning', () => {
    const style = own(q3.Q3SubdivisionStyle_New({ method: q3.kQ3SubdivisionMethodConstant, c1: -3, c2: 2 }));
    expect(q3.Q3Warning_GetMessage()).toMatch(/c1/);
    expect(q3.Q3Warning_Get(null)).toBe(q3.kQ3WarningParameterOutOfRange);
    expect(got(q3.Q3SubdivisionStyle_GetData, style).c1).toBeGreaterThanOrEqual(1);
  });
});

describe('transforms', () => {
  const RIGHT = Math.PI / 2;
  const shift = (x) => q3.Q3Matrix4x4_SetTranslate({}, x, 0, 0);

  /** For each: its data, where that sends (2, 0, 0), and other data. */
  it.each([
    ['Matrix', shift(1), xyz(3, 0, 0), shift(5)],
    ['Translate', xyz(0, 1, 0), xyz(2, 1, 0), V],
    ['Scale', xyz(3, 1, 1), xyz(6, 0, 0), xyz(1, 2, 3)],
    ['Quaternion', { w: 0, x: 0, y: 0, z: 1 }, xyz(-2, 0, 0), { w: 0.6, x: 0.8, y: 0, z: 0 }],
    ['Rotate', { axis: 2, radians: RIGHT }, xyz(0, 2, 0)],
    ['RotateAboutPoint', { axis: 2, radians: RIGHT, about: xyz(1, 0, 0) }, xyz(1, 1, 0)],
    ['RotateAboutAxis', { origin: xyz(1, 0, 0), orientation: xyz(0, 1, 0), radians: RIGHT }, xyz(1, 0, -1)],
  ])('Q3%sTransform moves a point, retained and immediate', (name, data, moved, other) => {
    const call = (verb) => q3[`Q3${name}Transform_${verb}`];
    const [transform, { view }] = [own(call('New')(data)), stage()];
    const image = (matrix = got(q3.Q3View_GetLocalToWorldMatrixState, view)) =>
      q3.Q3Point3D_Transform(xyz(2, 0, 0), matrix, {});
    expect(image(q3.Q3Transform_GetMatrix(transform, {}))).toEqual(near(moved));
    render(view, () => {
      ok(q3.Q3Transform_Submit(transform, view));
      expect(image()).toEqual(near(moved));
      ok(q3.Q3ResetTransform_Submit(view));
      ok(call('Submit')(data, view));
      expect(image()).toEqual(near(moved));
      ok(q3.Q3Transform_Submit(own(q3.Q3ResetTransform_New()), view));
      expect(image()).toEqual(xyz(2, 0, 0));
    });
    if (!other) return;
    ok(call('Set')(transform, other));
    expect(got(call('Get'), transform)).toEqual(near(other));
  });

  it('are saved and restored by pushes and pops', () => {
    const { view } = stage();
    const x = () => got(q3.Q3View_GetLocalToWorldMatrixState, view).value[3][0];
    render(view, () => {
      ok(q3.Q3Push_Submit(view));
      ok(q3.Q3MatrixTransform_Submit(shift(1), view));
      ok(q3.Q3StateOperator_Submit(own(q3.Q3Push_New()), view));
      ok(q3.Q3MatrixTransform_Submit(shift(2), view));
      expect(x()).toBe(3);
      ok(q3.Q3Pop_Submit(view));
      expect(x()).toBe(1);
      ok(q3.Q3StateOperator_Submit(own(q3.Q3Pop_New()), view));
      expect(x()).toBe(0);
      fails(q3.Q3Pop_Submit(view), q3.kQ3ErrorNothingToPop);
    });
  });
});

describe.skipIf(!hasCorpus)("the matrices, against Quesa's", () => {
  it('match for cameras', () => {
    for (const { type, data, ...matrices } of corpusJSON('math/cameras.json')) {
      const camera = own(q3[`Q3${type}Camera_New`](data));
      expect(got(q3.Q3Camera_GetWorldToView, camera)).toEqual(near(matrices.worldToView, 2e-5));
      expect(got(q3.Q3Camera_GetViewToFrustum, camera)).toEqual(near(matrices.viewToFrustum, 2e-5));
      expect(got(q3.Q3Camera_GetWorldToFrustum, camera)).toEqual(near(matrices.worldToFrustum, 2e-5));
    }
  });

  it('match for transforms, alone and in sequence', () => {
    const { transforms, sequences } = corpusJSON('math/transforms.json');
    const { view } = stage();
    for (const { type, data, matrix } of transforms) {
      expect(q3.Q3Transform_GetMatrix(own(q3[`Q3${type}Transform_New`](data)), {})).toEqual(near(matrix, 1e-5));
    }
    for (const { submitted, localToWorld } of sequences) {
      render(view, () => {
        for (const { type, data } of submitted) ok(q3[`Q3${type}Transform_Submit`](...(data ? [data] : []), view));
        expect(got(q3.Q3View_GetLocalToWorldMatrixState, view)).toEqual(near(localToWorld, 1e-5));
      });
    }
  });
});
