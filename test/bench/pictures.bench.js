// The cost of translucency and of shadows beside three.js's, and of a texture that is no power of two.
import { runRows } from './browser/harness.js';
import { agree, report } from './harness.js';

function compare(title, ours, three) {
  console.log(title);
  agree('the pictures', ours.picture, three.picture, 0.1);
  for (const [name, { time, drawCalls }] of Object.entries({ qd3d: ours, 'three.js': three })) {
    report(name, time);
    report(`${name}, draw calls`, drawCalls, '');
  }
  report('against three.js', three.time / ours.time, '×');
}

async function translucency(measure) {
  for (const count of [20, 1000]) {
    const [ours, three] = await measure({ contender: 'ours', count }, { contender: 'three', count });
    compare(`${count} translucent boxes`, ours, three);
  }
}

async function shadows(measure) {
  for (const shadows of [false, true]) {
    const [ours, three] = await measure({ contender: 'ourShadows', shadows }, { contender: 'threeShadows', shadows });
    compare(`200 balls over a floor, ${shadows ? 'with' : 'without'} shadows`, ours, three);
  }
}

async function textures(measure) {
  for (const waits of [false, true]) {
    const jobs = [2048, 2100].map((side) => ({ contender: 'texture', side, waits, picture: false }));
    const [power, other] = await measure(...jobs);
    console.log(`A frame with a new texture, ${waits ? 'until the driver has finished' : 'in JavaScript'}`);
    report('2048 × 2048', power.time);
    report('2100 × 2100', other.time);
    report('bytes uploaded, the second over the first', other.uploaded / power.uploaded, '×');
  }
}

await runRows(new URL('pictures/page.js', import.meta.url), { translucency, shadows, textures });
