// Frames of 10,000 submit calls from compiled C, against the same from TypeScript. An argument chooses one scene.
// The generic renderer draws nothing, so that drawing, which costs the same for both, does not hide the bridge.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as q3 from 'qd3d/q3';
import { runProgram } from 'qd3d/wasm';
import { middleOf, target } from './harness.js';

const CALLS = 10_000;
const FRAMES = 10;
const TURNS = 3;

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'qd3d-'));
execFileSync(process.execPath, [path('../../dist/cli/main.js'), 'cc', path('bridge.c'), '-o', join(folder, 'a.wasm')]);
const program = readFileSync(join(folder, 'a.wasm'));
rmSync(folder, { recursive: true });

const xyz = (x, y, z) => ({ x, y, z });
const boxData = {
  origin: xyz(0, 0, 0),
  orientation: xyz(0, 0.5, 0),
  majorAxis: xyz(0, 0, 0.5),
  minorAxis: xyz(0.5, 0, 0),
};
const cameraData = {
  placement: { cameraLocation: xyz(0, 0, 200), pointOfInterest: xyz(0, 0, 0), upVector: xyz(0, 1, 0) },
  range: { hither: 1, yon: 400 },
  viewPort: { origin: { x: -1, y: 1 }, width: 2, height: 2 },
};

q3.Q3Initialize();
const view = q3.Q3View_New();
const box = q3.Q3Box_New(boxData);
const pixmap = { image: new Uint8Array(256), width: 8, height: 8, rowBytes: 32, pixelType: 0 };
q3.Q3View_SetRendererByType(view, q3.kQ3RendererTypeGeneric);
q3.Q3View_SetDrawContext(view, q3.Q3PixmapDrawContext_New({ drawContextData: { clearImageMethod: 0 }, pixmap }));
q3.Q3View_SetCamera(view, q3.Q3ViewAngleAspectCamera_New({ cameraData, fov: 1, aspectRatioXToY: 1 }));

const SCENES = {
  objects() {
    for (let i = 0; i < CALLS / 2; i++) {
      q3.Q3TranslateTransform_Submit(i % 100 === 0 ? xyz(-99, 1, 0) : xyz(1, 0, 0), view);
      q3.Q3Object_Submit(box, view);
    }
  },
  boxes() {
    const matrix = {};
    for (let i = 0; i < CALLS / 5; i++) {
      q3.Q3Matrix4x4_SetTranslate(matrix, (i % 100) - 50, Math.floor(i / 100), 0);
      q3.Q3Push_Submit(view);
      q3.Q3MatrixTransform_Submit(matrix, view);
      q3.Q3Attribute_Submit(q3.kQ3AttributeTypeDiffuseColor, { r: i / 2048, g: 0.5, b: 0.5 }, view);
      q3.Q3Box_Submit(boxData, view);
      q3.Q3Pop_Submit(view);
    }
  },
  triangles() {
    const vertex = (x, y) => ({ point: xyz(x, y, 0), attributeSet: null });
    for (let i = 0; i < CALLS; i++) {
      const [x, y] = [(i % 100) - 50, Math.floor(i / 100) - 50];
      q3.Q3Triangle_Submit({ vertices: [vertex(x, y), vertex(x + 1, y), vertex(x, y + 1)] }, view);
    }
  },
};

/** Returns the median time of a frame, from the times at which the later half of them ended. */
const frameTime = (ends) =>
  middleOf(
    ends
      .slice(1)
      .map((end, i) => end - ends[i])
      .slice(FRAMES / 2),
  );

async function timeC(name) {
  const ends = [];
  const { status } = await runProgram(program, {
    args: [name, `${FRAMES}`],
    stdout: (bytes) => bytes.length > 0 && ends.push(performance.now()),
  });
  if (status !== 0 || ends.length !== FRAMES) throw new Error(`${name} failed in C`);
  return frameTime(ends);
}

function timeTypeScript(name) {
  const ends = Array.from({ length: FRAMES }, () => {
    q3.Q3View_StartRendering(view);
    do SCENES[name]();
    while (q3.Q3View_EndRendering(view) === q3.kQ3ViewStatusRetraverse);
    return performance.now();
  });
  if (q3.Q3Error_Get(null)) throw new Error(q3.Q3Error_GetMessage());
  return frameTime(ends);
}

const ROWS = [
  ...Object.keys(SCENES).map((name) => [name, 'C against TypeScript', () => timeTypeScript(name)]),
  ['math', '10,000 matrix products against a plain loop in C', () => timeC('plainMath')],
];

for (const [name, label, timePeer] of ROWS.filter(([name]) => name.includes(process.argv[2] ?? ''))) {
  const turns = [];
  for (let turn = 0; turn < TURNS; turn++) turns.push([await timeC(name), await timePeer()]);
  const [ours, peer] = [0, 1].map((i) => middleOf(turns.map((times) => times[i])));
  target(`${name}: ${label}, ${ours.toFixed(2)} ms`, ours / peer, { atMost: 3 });
}
