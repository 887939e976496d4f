import { View } from 'qd3d';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  boundsOf,
  cube,
  drawContextData,
  fails,
  got,
  gotObject,
  near,
  ok,
  own,
  pixmapOf,
  render,
  stage,
  useSession,
  xyz,
} from '../support.js';

useSession();

const [WHITE, BLUE] = [
  [255, 255, 255],
  [0, 0, 255],
];

describe('a view', () => {
  it('starts bare, and says what it lacks', () => {
    const [view, { context, camera }] = [own(q3.Q3View_New()), stage()];
    const renderer = own(q3.Q3Renderer_NewFromType(q3.kQ3RendererTypeInteractive));
    for (const [name, object] of [
      ['DrawContext', context],
      ['Renderer', renderer],
      ['Camera', camera],
    ]) {
      expect(got(q3[`Q3View_Get${name}`], view)).toBeNull();
      fails(q3.Q3View_StartRendering(view), q3[`kQ3Error${name}NotSet`]);
      ok(q3[`Q3View_Set${name}`](view, object));
      expect(gotObject(q3[`Q3View_Get${name}`], view)).toBe(object);
    }
    render(view, () => ok(q3.Q3View_Flush(view)));
    ok(q3.Q3View_Sync(view));
  });

  it('has one loop at a time, which can be cancelled', () => {
    const { view } = stage();
    expect(q3.Q3View_EndRendering(view)).toBe(q3.kQ3ViewStatusError);
    fails(null, q3.kQ3ErrorRenderingNotStarted);
    ok(q3.Q3View_StartRendering(view));
    fails(q3.Q3View_StartBoundingBox(view, q3.kQ3ComputeBoundsExact), q3.kQ3ErrorViewIsStarted);
    ok(q3.Q3View_Cancel(view));
    expect(q3.Q3Box_Submit(cube(), view)).toBe(q3.kQ3Failure);
    expect(q3.Q3View_EndRendering(view)).toBe(q3.kQ3ViewStatusCancelled);
    fails(q3.Q3View_Cancel(view), q3.kQ3ErrorViewNotStarted);
  });

  it('asks for more passes to smooth edges', () => {
    const { view } = stage();
    let passes = 0;
    render(view, () => {
      passes++;
      ok(q3.Q3AntiAliasStyle_Submit({ state: q3.kQ3On, mode: 3, quality: 1 }, view));
      ok(q3.Q3Box_Submit(cube(), view));
    });
    expect(passes).toBeGreaterThan(1);
  });

  it('calls its methods, and is cancelled by an idle method that fails', () => {
    const [{ view }, log] = [stage(), []];
    ok(q3.Q3View_SetIdleProgressMethod(view, (_, data, current) => log.push(`${data} ${current}`) && 1, 'progress'));
    ok(q3.Q3View_SetEndFrameMethod(view, (_, data) => log.push(data), 'end'));
    render(view, () => {});
    expect(log).toEqual(['progress 0', 'progress 1', 'end']);
    ok(q3.Q3View_SetIdleMethod(view, () => q3.kQ3Failure, null));
    ok(q3.Q3View_StartRendering(view));
    expect(q3.Q3View_EndRendering(view)).toBe(q3.kQ3ViewStatusCancelled);
  });

  it('tells where things fall in the window', () => {
    const { view } = stage();
    render(view, () => {
      const [toFrustum, toWindow] = ['WorldToFrustum', 'FrustumToWindow'].map((name) =>
        got(q3[`Q3View_Get${name}MatrixState`], view),
      );
      const matrix = q3.Q3Matrix4x4_Multiply(toFrustum, toWindow, {});
      expect(q3.Q3Point3D_Transform(xyz(1, 1, 9), matrix, {})).toEqual(near(xyz(30, 10, 0)));
      const at = (x) => ({ min: xyz(x, 0, 0), max: xyz(x + 1, 1, 1), isEmpty: 0 });
      expect([1, 5].map((x) => q3.Q3View_IsBoundingBoxVisible(view, at(x)))).toEqual([1, 0]);
    });
  });

  it('of the object API has a renderer', () => {
    const renderer = gotObject(q3.Q3View_GetRenderer, new View({ rendererType: 'wireframe' }));
    expect(q3.Q3Renderer_GetType(renderer)).toBe(q3.kQ3RendererTypeWireFrame);
  });
});

describe('the bounds loops', () => {
  it('find a box and a sphere in world space, with no camera', () => {
    const [view, sphere] = [own(q3.Q3View_New()), {}];
    const submit = () => ok(q3.Q3TranslateTransform_Submit(xyz(5, 0, 0), view) && q3.Q3Box_Submit(cube(), view));
    expect(boundsOf(view, submit)).toEqual({ min: xyz(5, 0, 0), max: xyz(6, 1, 1), isEmpty: 0 });
    expect(boundsOf(view, () => {}).isEmpty).toBe(1);
    ok(q3.Q3View_StartBoundingSphere(view, q3.kQ3ComputeBoundsExact));
    submit();
    expect(q3.Q3View_EndBoundingBox(view, {})).toBe(q3.kQ3ViewStatusError);
    fails(null, q3.kQ3ErrorBoundsNotStarted);
    expect(q3.Q3View_EndBoundingSphere(view, sphere)).toBe(q3.kQ3ViewStatusDone);
    expect(sphere).toEqual(near({ origin: xyz(5.5, 0.5, 0.5), radius: Math.sqrt(0.75), isEmpty: 0 }, 1e-6));
  });
});

describe('a renderer', () => {
  it.each([
    ['Interactive', WHITE, 1],
    ['WireFrame', BLUE, 1],
    ['Generic', [0, 0, 0], 0],
  ])('of the type %s draws in its own way', (name, middle, isInteractive) => {
    const [{ view, pixel }, type] = [stage(), q3[`kQ3RendererType${name}`]];
    ok(q3.Q3View_SetRendererByType(view, type));
    render(view, () => ok(q3.Q3Box_Submit(cube(), view)));
    expect(pixel(25, 15)).toEqual(middle);
    expect(q3.Q3Renderer_IsInteractive(gotObject(q3.Q3View_GetRenderer, view))).toBe(isInteractive);
    expect(got(q3.Q3RendererClass_GetNickNameString, type).toLowerCase()).toBe(name.toLowerCase());
  });

  it('saves, restores and copies its settings', () => {
    const [first, second] = [0, 1].map(() => own(q3.Q3Renderer_NewFromType(q3.kQ3RendererTypeInteractive)));
    ok(q3.Q3InteractiveRenderer_SetCSGEquation(first, 0x88888888));
    expect(q3.Q3Warning_Get(null)).toBe(q3.kQ3WarningFunctionalityNotSupported);
    const bytes = new Uint8Array(got(q3.Q3Renderer_GetConfigurationData, first, null, 0));
    got(q3.Q3Renderer_GetConfigurationData, first, bytes, bytes.length);
    ok(q3.Q3Renderer_SetConfigurationData(second, bytes, bytes.length));
    expect(got(q3.Q3InteractiveRenderer_GetCSGEquation, own(q3.Q3Object_Duplicate(second)))).toBe(0x88888888);
    fails(q3.Q3Renderer_NewFromType(q3.kQ3GeometryTypeBox), q3.kQ3ErrorInvalidObjectType);
  });
});

describe('a draw context', () => {
  const pane = { min: { x: 0, y: 0 }, max: { x: 8, y: 1 } };
  const mask = { image: Uint8Array.of(0xf0), width: 8, height: 1, rowBytes: 1, bitOrder: 0 };

  it('keeps each setting, and draws within its pane and mask', () => {
    const { view, context, pixel } = stage();
    const original = got(q3.Q3DrawContext_GetData, context);
    expect(original).toMatchObject({ ...drawContextData, pane: { max: { x: 40, y: 40 } } });
    const settings = {
      Pane: pane,
      PaneState: 1,
      Mask: mask,
      MaskState: 1,
      DoubleBufferState: 0,
      ClearImageMethod: 0,
      ClearImageColor: { a: 1, r: 1, g: 1, b: 1 },
    };
    for (const [name, value] of Object.entries(settings)) {
      ok(q3[`Q3DrawContext_Set${name}`](context, value));
      expect(got(q3[`Q3DrawContext_Get${name}`], context)).toEqual(value);
    }
    ok(q3.Q3DrawContext_SetClearImageMethod(context, q3.kQ3ClearMethodWithColor));
    render(view, () => {});
    expect([pixel(3, 0), pixel(4, 0), pixel(3, 1)]).toEqual([WHITE, [0, 0, 0], [0, 0, 0]]);
    ok(q3.Q3DrawContext_SetData(context, original));
    render(view, () => {});
    expect(pixel(39, 39)).toEqual(BLUE);
  });

  it('can be pointed at other memory', () => {
    const [{ view, context }, other] = [stage(), pixmapOf(2, 1)];
    expect(q3.Q3DrawContext_GetType(context)).toBe(q3.kQ3DrawContextTypePixmap);
    render(view, () => {});
    ok(q3.Q3PixmapDrawContext_SetPixmap(context, other));
    render(view, () => {});
    expect([...other.image.subarray(5)]).toEqual(BLUE);
    expect(got(q3.Q3PixmapDrawContext_GetPixmap, context)).toEqual(other);
    fails(q3.Q3PixmapDrawContext_SetPixmap(context, { ...other, pixelSize: 16 }), q3.kQ3ErrorUnsupportedPixelDepth);
  });

  it('fails on a canvas that has no WebGL', () => {
    const canvas = { width: 8, height: 8, getContext: () => null, addEventListener() {} };
    fails(q3.Q3CanvasDrawContext_New({ drawContextData, canvas }), q3.kQ3ErrorBadDrawContext, /WebGL/);
  });
});
