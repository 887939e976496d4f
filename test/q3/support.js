import * as q3 from 'qd3d/q3';
import { afterEach, beforeEach, expect } from 'vitest';

const owned = [];

/** Runs each test between `Q3Initialize` and `Q3Exit`, and fails it on a leak or an error that it did not expect. */
export function useSession() {
  beforeEach(() => {
    q3.Q3Error_Get(null);
    q3.Q3Warning_Get(null);
    q3.Q3Initialize();
  });
  afterEach(() => {
    for (const object of owned.splice(0)) q3.Q3Object_Dispose(object);
    q3.Q3Exit();
    expect(q3.Q3Error_GetMessage()).toBe('');
  });
}

/** Disposes of a reference at the end of the test. */
export function own(object) {
  expect(object, q3.Q3Error_GetMessage()).toBeTruthy();
  owned.push(object);
  return object;
}

export const ok = (status) => expect(status, q3.Q3Error_GetMessage()).toBe(q3.kQ3Success);

/** Expects `kQ3Failure` or `null`, and an error with a code and a message. */
export function fails(result, code, message = /./) {
  expect([q3.kQ3Failure, null]).toContain(result);
  expect(q3.Q3Error_GetMessage()).toMatch(message);
  expect(q3.Q3Error_Get(null), q3.Q3Error_GetMessage()).toBe(code);
  q3.Q3Math_DegreesToRadians(0);
}

/** Yields a copy of `data` for each value in it, at any depth, with that value replaced, and the value's path. */
export function* withEachValueReplaced(data, replacement) {
  if (!Array.isArray(data) && data?.constructor !== Object) return;
  for (const key of Object.keys(data)) {
    const copyWith = (value) => Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: value });
    yield [copyWith(replacement), key];
    for (const [inner, path] of withEachValueReplaced(data[key], replacement))
      yield [copyWith(inner), `${key}.${path}`];
  }
}

/** Returns the code of the error that `call` posts, or `kQ3ErrorNone`, and clears it. */
export function errorOf(call) {
  call();
  const code = q3.Q3Error_Get(null);
  q3.Q3Math_DegreesToRadians(0);
  return code;
}

/** Expects that no bad value, at any depth of `data`, gets past the checks of `call` to cause an internal error. */
export function expectNoInternalError(data, call) {
  for (const bad of [null, undefined, Symbol('bad')]) {
    for (const [changed, path] of withEachValueReplaced(data, bad)) {
      expect(
        errorOf(() => call(changed)),
        `${path} = ${String(bad)}`,
      ).not.toBe(q3.kQ3ErrorInternalError);
    }
  }
}

/** Returns what a call stores in its last argument, which may be a struct or a `Ref`. */
export function got(call, ...args) {
  const out = {};
  ok(call(...args, out));
  return Object.keys(out).join() === 'value' && !Array.isArray(out.value) ? out.value : out;
}

/** Works like `got`, for a call that stores a new reference. */
export const gotObject = (call, ...args) => own(got(call, ...args));

/** A matcher for the same data, with every number within `tolerance`. */
export function near(value, tolerance = 1e-9) {
  if (typeof value === 'number') return expect.closeTo(value, -Math.log10(2 * tolerance));
  if (typeof value === 'boolean') return Number(value);
  if (Array.isArray(value)) return value.map((item) => near(item, tolerance));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item, tolerance)]));
}

export const xyz = (x, y, z) => ({ x, y, z });
export const rgb = (r, g, b) => ({ r, g, b });
export const vertex = (x, y, z, attributeSet = null) => ({ point: xyz(x, y, z), attributeSet });

export function colored(color) {
  const set = own(q3.Q3AttributeSet_New());
  ok(q3.Q3AttributeSet_Add(set, q3.kQ3AttributeTypeDiffuseColor, color));
  return set;
}

export function groupOf(...members) {
  const group = own(q3.Q3DisplayGroup_New());
  for (const member of members) expect(q3.Q3Group_AddObject(group, member)).toBeTruthy();
  return group;
}

/** The unit cube from a corner. */
export function cube(origin = xyz(0, 0, 0), boxAttributeSet = null) {
  const axes = { orientation: xyz(0, 1, 0), majorAxis: xyz(0, 0, 1), minorAxis: xyz(1, 0, 0) };
  return { origin, ...axes, faceAttributeSet: null, boxAttributeSet };
}

export const cameraData = {
  placement: { cameraLocation: xyz(0, 0, 10), pointOfInterest: xyz(0, 0, 0), upVector: xyz(0, 1, 0) },
  range: { hither: 1, yon: 21 },
  viewPort: { origin: { x: -1, y: 1 }, width: 2, height: 2 },
};

export const drawContextData = {
  clearImageMethod: q3.kQ3ClearMethodWithColor,
  clearImageColor: { a: 1, r: 0, g: 0, b: 1 },
  paneState: q3.kQ3False,
  maskState: q3.kQ3False,
  doubleBufferState: q3.kQ3True,
};

export function pixmapOf(width, height, image = new Uint8Array(4 * width * height)) {
  const order = { bitOrder: q3.kQ3EndianBig, byteOrder: q3.kQ3EndianBig };
  return { image, width, height, rowBytes: 4 * width, pixelSize: 32, pixelType: q3.kQ3PixelTypeRGB32, ...order };
}

/** A blue window of 40 × 40 pixels that shows x and y from −2 to 2, without perspective. */
export function stage() {
  const pixmap = pixmapOf(40, 40);
  const view = own(q3.Q3View_New());
  const context = own(q3.Q3PixmapDrawContext_New({ drawContextData, pixmap }));
  const camera = own(q3.Q3OrthographicCamera_New({ cameraData, left: -2, right: 2, top: 2, bottom: -2 }));
  ok(q3.Q3View_SetDrawContext(view, context));
  ok(q3.Q3View_SetCamera(view, camera));
  ok(q3.Q3View_SetRendererByType(view, q3.kQ3RendererTypeInteractive));
  const pixel = (x, y) => [...pixmap.image.subarray(160 * y + 4 * x + 1, 160 * y + 4 * x + 4)];
  return { view, context, camera, pixmap, pixel };
}

export function render(view, submit) {
  ok(q3.Q3View_StartRendering(view));
  let status;
  do submit();
  while ((status = q3.Q3View_EndRendering(view)) === q3.kQ3ViewStatusRetraverse);
  expect(status).toBe(q3.kQ3ViewStatusDone);
}

export function boundsOf(view, submit) {
  const box = {};
  ok(q3.Q3View_StartBoundingBox(view, q3.kQ3ComputeBoundsExact));
  submit();
  expect(q3.Q3View_EndBoundingBox(view, box)).toBe(q3.kQ3ViewStatusDone);
  return box;
}

export function fileOn(storage) {
  const file = own(q3.Q3File_New());
  ok(q3.Q3File_SetStorage(file, storage));
  return file;
}

export function bytesIn(storage) {
  const [buffer, size] = [q3.ref(), q3.ref(0)];
  ok(q3.Q3MemoryStorage_GetBuffer(storage, buffer, size, null));
  return buffer.value.slice(0, size.value);
}

/** The bytes of a file with whatever `submit(view, file)` submits. */
export function written(mode, submit) {
  const storage = own(q3.Q3MemoryStorage_New(null, 0));
  const [file, view] = [fileOn(storage), own(q3.Q3View_New())];
  ok(q3.Q3File_OpenWrite(file, mode));
  ok(q3.Q3View_StartWriting(view, file));
  submit(view, file);
  expect(q3.Q3View_EndWriting(view), q3.Q3Error_GetMessage()).toBe(q3.kQ3ViewStatusDone);
  ok(q3.Q3File_Close(file));
  return bytesIn(storage);
}

/** A file that is open for reading, on bytes or on the text that follows a header. */
export function opened(content) {
  const isText = typeof content === 'string';
  const bytes = isText ? new TextEncoder().encode(`3DMetafile ( 1 6 Normal toc> )\n${content}`) : content;
  const file = fileOn(own(q3.Q3MemoryStorage_New(bytes, bytes.length)));
  ok(q3.Q3File_OpenRead(file, null));
  return file;
}

export function readAll(content) {
  const file = opened(content);
  const objects = [];
  while (!q3.Q3File_IsEndOfFile(file)) objects.push(own(q3.Q3File_ReadObject(file)));
  ok(q3.Q3File_Close(file));
  return objects;
}

export const textOf = (bytes) => new TextDecoder().decode(bytes);
