/** The part of a panel that names the work, opens and saves 3DMF, and exports. */
import { setWarningHandler, type Matrix4, type SharedObject } from 'qd3d';
import { read3DMF, write3DMF } from 'qd3d/io';
import { button, download, element, menu, notice, onFileDrop, openButton, row, section } from '../site/index.js';
import type { Editor, Work } from './editor.js';
import { findShapes, type Found } from './find-shapes.js';

const MAX_FILE_BYTES = 64 << 20;
const MAX_CHOICES = 200;
const MAX_NAME = 80;

/** What {@link fileSection} is made with. */
export interface FileOptions<State extends Work, Kind extends SharedObject> {
  /** Such as "curve". */
  noun: string;
  /** The class of geometry to look for in a file. */
  kind: abstract new (...data: never[]) => Kind;
  toWork: (geometry: Kind, localToWorld: Matrix4, present: State) => Partial<State>;
  toGeometry: (work: State) => Kind;
  /** The other format, by its extension. */
  exports: { extension: string; type: string; write: (work: State) => string | Promise<Uint8Array> };
  /** Called when the work has been replaced. It may give a remark about the new shape. */
  onReplace: () => string | undefined;
}

/** Opening is an edit like any other: it can be undone, and one that fails changes nothing. */
export function fileSection<State extends Work, Kind extends SharedObject>(
  editor: Editor<State>,
  { noun, kind, toWork, toGeometry, exports, onReplace }: FileOptions<State, Kind>,
): HTMLElement {
  const at = notice();
  const others = element('div', { hidden: true });
  const name = element('input', { type: 'text', maxlength: MAX_NAME, spellcheck: 'false' });
  name.addEventListener('change', () => editor.apply((work) => ({ ...work, name: name.value })));
  editor.watch(() => (name.value = editor.work.name));

  function take({ geometry, localToWorld }: Found<Kind>, fileName: string, remarks: string[] = []): void {
    const title = (geometry.name || fileName.replace(/\.3dmf$/i, '')).slice(0, MAX_NAME);
    if (!editor.apply((work) => ({ ...toWork(geometry, localToWorld, work), name: title }))) return;
    editor.message.show([`Opened “${title}”.`, onReplace(), ...remarks].filter(Boolean).join(' '));
  }

  async function open(file: File): Promise<void> {
    editor.clearMessages();
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error(`It is larger than ${MAX_FILE_BYTES >> 20} MiB.`);
      const { objects, warnings } = read3DMF(await file.arrayBuffer());
      const found = findShapes(objects, kind, MAX_CHOICES);
      const remarks = warnings.slice(0, 1).map(({ message }) => `It has a flaw: ${message}.`);
      if (found.length === 0) throw new Error([`It has no NURB ${noun}.`, ...remarks].join(' '));
      if (found.length > 1) remarks.push(`It has more ${noun}s: choose one under File.`);
      const names = found.map(({ geometry }, i) => `${i + 1}. ${geometry.name?.slice(0, MAX_NAME) || noun}`);
      const options = Object.fromEntries(names.entries());
      const onInput = (index: string): void => take(found[Number(index)], file.name);
      others.replaceChildren(menu({ label: `In ${file.name}`, options, value: '0', onInput }).element);
      others.hidden = found.length === 1;
      take(found[0], file.name, remarks);
    } catch (error) {
      editor.message.fail(`“${file.name}” was not opened, and your ${noun} is as it was. ${(error as Error).message}`);
    }
  }

  function saveButton(label: string, extension: string, write: () => string | Uint8Array | Promise<Uint8Array>) {
    const type = extension === exports.extension ? exports.type : undefined;
    return button(label, async () => {
      at.clear();
      try {
        download(`${editor.work.name.trim() || noun}.${extension}`, await write(), type);
      } catch (error) {
        at.fail(error);
      }
    });
  }

  function to3DMF(): Uint8Array {
    const geometry = toGeometry(editor.work);
    geometry.name = editor.work.name || null;
    return write3DMF(geometry, { format: 'text' });
  }

  setWarningHandler(({ code, message }) => (code === 'not-saved' ? at : editor.message).show(message));
  onFileDrop(open);
  return section(
    'File',
    element('label', { class: 'field' }, element('span', {}, 'Name'), name),
    others,
    row(
      openButton('Open…', open),
      saveButton('Save 3DMF', '3dmf', to3DMF),
      saveButton(`Export ${exports.extension.toUpperCase()}`, exports.extension, () => exports.write(editor.work)),
      button('Start over', () => {
        editor.reset();
        onReplace();
      }),
    ),
    at,
  );
}
