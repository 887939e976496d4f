import { setWarningHandler, type SharedObject } from 'qd3d';
import { describe3DMF, writeGLB, writeSTL } from 'qd3d/io';
import type { OpenedFile, ViewerElement, ViewerSource } from 'qd3d/viewer';
import 'qd3d/viewer';
import {
  button,
  download,
  element,
  find,
  formatNumber,
  notice,
  onFileDrop,
  openButton,
  readouts,
  row,
  section,
  startPage,
  toggle,
} from '../site/index.js';
import { sampleFile } from './sample.js';
import { boundsAt, outline, pathOf, type Path } from './selection.js';
import { createTree } from './tree.js';

/** The `qd3d view` command serves this page alone, with a file named here. */
const src = new URLSearchParams(location.search).get('src');
startPage({ alone: src !== null });

const MAX_WARNINGS = 1000;
const viewer = find<ViewerElement>('qd3d-viewer');
let fileName = '';

const title = element('h3', { class: 'file-name' }, 'No file');
const facts = readouts({ format: 'Format', shapes: 'Shapes', textures: 'Textures', size: 'Size' });
const message = notice();
const tree = createTree(select);
const warningList = element('ul', { class: 'warnings' });
const warningSection = section('Warnings', warningList);
const warnings = new Set<string>();

function addWarning({ message: text }: { message: string }): void {
  if (warnings.has(text) || warnings.size > MAX_WARNINGS) return;
  warnings.add(text);
  warningList.append(element('li', {}, text));
  warningSection.hidden = false;
}

/** Shows the reason in place if `work` fails. */
async function attempt(work: () => unknown): Promise<void> {
  message.clear();
  try {
    await work();
  } catch (error) {
    message.fail(error);
  }
}

function select(path: Path | null): void {
  void attempt(() => {
    const box = path && boundsAt(viewer.scene, path);
    const marker = box && outline(box);
    viewer.overlay = marker && ((view) => view.submit(marker));
    viewer.redraw();
  });
}

const formatOf = ({ cad, format }: OpenedFile): string => cad?.format.toUpperCase() ?? format;

function describe(file: OpenedFile): void {
  const { geometries, textures, bounds } = describe3DMF(file);
  const shapes = Object.values(geometries).reduce((sum, count) => sum + count, 0);
  const sides = bounds?.max.map((max, i) => formatNumber(Number((max - bounds.min[i]).toPrecision(2))));
  facts.show({ format: formatOf(file), shapes, textures, size: sides?.join(' × ') ?? '–' });
}

async function open(name: string, source: ViewerSource): Promise<void> {
  const file = await viewer.load(source);
  if (!file) return;
  title.textContent = viewer.alt = fileName = name;
  document.title = `${name} · qd3d`;
  viewer.overlay = null;
  warnings.clear();
  warningList.replaceChildren();
  warningSection.hidden = true;
  file.warnings.forEach(addWarning);
  tree.show(viewer.scene);
  saveGLB.disabled = saveSTL.disabled = savePNG.disabled = ownLights.value = false;
  ownLights.element.hidden = !file.viewHints?.getData().lights;
  facts.show({ format: formatOf(file), shapes: '–', textures: '–', size: '–' });
  await attempt(() => describe(file));
}

/** A link must not be able to make this page fetch from another site. */
function openAddress(address: string): void {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : null;
  if (url?.origin !== location.origin) {
    return message.fail(`“${address}” is not a file of this site. Download it, and drop it here.`);
  }
  const last = url.pathname
    .slice(url.pathname.lastIndexOf('/') + 1)
    .replaceAll('+', '%2B')
    .replaceAll('&', '%26');
  // Unlike decodeURIComponent, this accepts a stray percent sign.
  void open(new URLSearchParams(`name=${last}`).get('name') || 'model', address);
}

function saveButton(label: string, extension: string, make: () => Promise<Blob | Uint8Array>): HTMLButtonElement {
  const name = (): string => `${fileName.replace(/(?<=.)\.[^.]*$/, '')}.${extension}`;
  const made = button(label, () => attempt(async () => download(name(), await make())));
  made.disabled = true;
  return made;
}

const saveGLB = saveButton('Save GLB', 'glb', () => {
  const defaults: SharedObject[] = [viewer.file?.viewHints?.getData().attributes ?? []].flat();
  return writeGLB([...defaults, viewer.scene]);
});
const saveSTL = saveButton('Save STL', 'stl', async () => writeSTL(viewer.scene));
const savePNG = saveButton('Save PNG', 'png', async () => {
  const { overlay } = viewer;
  viewer.overlay = null;
  const blob = viewer.toBlob();
  viewer.overlay = overlay;
  viewer.redraw();
  return blob;
});

const studioLights = viewer.view?.lights ?? null;
const ownLights = toggle({
  label: 'Use the file’s own lights',
  value: false,
  onInput(isOn) {
    if (viewer.view) viewer.view.lights = (isOn && viewer.file?.viewHints?.getData().lights) || studioLights;
    viewer.redraw();
  },
});

const openFile = (file: File): void => void open(file.name, file);
const openSample = (): void => void open('armillary.3dmf', sampleFile());
ownLights.element.hidden = warningSection.hidden = true;
find('#panel').append(
  section(
    'File',
    title,
    facts,
    row(openButton('Open…', openFile, { primary: true }), saveGLB, saveSTL, savePNG),
    ownLights,
    message,
  ),
  warningSection,
  section('Objects', tree),
);

onFileDrop(openFile);
setWarningHandler(addWarning);
viewer.addEventListener('pick', ({ detail: { hit } }) => {
  const path = hit?.path ? pathOf(hit.path) : null;
  tree.select(path);
  select(path);
});
if (src) openAddress(src);
else openSample();
