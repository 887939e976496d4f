// JavaScript time for a frame of 100,000 points that all move, beside three.js's `Points`.
import { runRows } from './browser/harness.js';
import { agree, report, target } from './harness.js';

const COUNT = 100_000;

const row = (isColored) => async (measure) => {
  const job = { count: COUNT, isColored };
  const [immediate, retained, three, bounded] = await measure(
    { ...job, contender: 'ours' },
    { ...job, contender: 'ours', isRetained: true, picture: false },
    { ...job, contender: 'three' },
    { ...job, contender: 'three', isBounded: true, picture: false },
  );
  console.log(`100,000 moving points${isColored ? ' with colours' : ''}`);
  // Round points with smooth edges touch more pixels than square ones.
  agree('the pictures', immediate.picture, three.picture, 0.3);
  report('three.js', three.time);
  report('three.js, with its bounds kept up to date', bounded.time);
  for (const [mode, { time, uploaded }] of Object.entries({ immediate, retained })) {
    report(mode, time);
    report(`${mode}, uploaded for each point`, uploaded / COUNT, 'bytes');
    target(`${mode}, against three.js`, three.time / time, { atLeast: 0.7 });
    report(`${mode}, against three.js with bounds`, bounded.time / time, '×');
  }
};

await runRows(new URL('points/page.js', import.meta.url), { plain: row(false), colored: row(true) });
