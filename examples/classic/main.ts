/** The window and the event loop round the program in spinner.ts, which the Toolbox would have given it. */
import {
  append,
  button,
  element,
  find,
  note,
  notice,
  onFileDrop,
  openButton,
  readouts,
  row,
  section,
  startPage,
  toggle,
} from '../site/index.js';
import { MyClick, MyDraw, MyNewDocument, MyOpenModel, MyQuit, MyTakeError, type DocumentRecord } from './spinner.js';

const RADIANS_A_SECOND = 0.5;
/** In milliseconds, so that the model does not jump when its tab is shown again. */
const LONGEST_STEP = 100;
const FIRST_ANGLE = -0.7;

startPage();

const canvas = element('canvas', { role: 'img', 'aria-label': 'A model that turns. Click a part to highlight it.' });
const message = notice();
const figures = readouts({ model: 'Model', part: 'Picked' });
append(find('#stage'), canvas, figures, message);

let program: DocumentRecord | null = null;
let lastTime: number | null = null;
let isFrameDue = false;

function frame(time: number): void {
  isFrameDue = false;
  if (!program) return;
  if (spin.value) program.angle += (RADIANS_A_SECOND * Math.min(time - (lastTime ?? time), LONGEST_STEP)) / 1000;
  lastTime = spin.value ? time : null;
  MyDraw(program, canvas.clientWidth, canvas.clientHeight);
  if (spin.value) redraw();
}

function redraw(): void {
  if (!isFrameDue) requestAnimationFrame(frame);
  isFrameDue = true;
}

function launch(): DocumentRecord | null {
  program = MyNewDocument(canvas);
  if (program) program.angle = FIRST_ANGLE;
  else message.fail(MyTakeError());
  canvas.hidden = quit.hidden = program === null;
  again.hidden = program !== null;
  return program;
}

async function open(name: string, content: Promise<Blob>): Promise<void> {
  canvas.ariaBusy = 'true';
  try {
    const bytes = new Uint8Array(await (await content).arrayBuffer());
    const running = program ?? launch();
    if (!running) return;
    const isOpen = MyOpenModel(running, bytes);
    const error = MyTakeError();
    if (error || !isOpen) message.fail(`${name}: ${error || 'it has no shapes'}`);
    else message.clear();
    if (isOpen) figures.show({ model: name, part: '–' });
    redraw();
  } catch (error) {
    message.fail(error);
  } finally {
    canvas.ariaBusy = 'false';
  }
}

function openEngine(): void {
  const response = fetch(new URL('./engine.3dmf', import.meta.url));
  void open(
    'engine.3dmf',
    response.then((found) => found.blob()),
  );
}

function exit(): void {
  if (program) MyQuit(program);
  program = lastTime = null;
  canvas.hidden = quit.hidden = true;
  again.hidden = false;
  figures.show({ model: '–', part: '–' });
  const error = MyTakeError();
  if (error) message.fail(error);
  else message.show('Q3Exit found no leak: every object was disposed of.');
}

const openFile = (file: File): void => void open(file.name, Promise.resolve(file));
const spin = toggle({ label: 'Spin', value: !matchMedia('(prefers-reduced-motion: reduce)').matches, onInput: redraw });
const quit = button('Quit', exit);
const again = button('Start again', openEngine, { primary: true });
again.hidden = true;

canvas.addEventListener('click', ({ offsetX: x, offsetY: y }) => {
  if (program) figures.show({ part: MyClick(program, { x, y }) ?? '–' });
  redraw();
});
new ResizeObserver(redraw).observe(canvas);
onFileDrop(openFile);
find('#listing').before(
  section(
    'Program',
    row(spin),
    row(openButton('Open a 3DMF file…', openFile), quit, again),
    note('Quit disposes of each object, and Q3Exit reports any that remain.'),
  ),
);
openEngine();
