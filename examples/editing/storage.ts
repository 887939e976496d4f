/** Keeping work across a reload, as `{ version, work }` in the browser's local storage. */
import { button, download, element, notice, row } from '../site/index.js';

const VERSION = 1;
const UNREADABLE = 'The work that this browser had stored could not be read. It has been set aside, not deleted.';
const NOT_KEPT = 'This browser will not store your work, so a reload would lose it. Save it as a file.';

/** See {@link createStore}. */
export interface Store<Work> {
  /** What there is to say about the store. Most of the time it is empty. */
  readonly element: HTMLElement;
  /** `null` if nothing is stored, and an error if what is stored cannot be read. */
  load(): Work | Error | null;
  save(work: Work): void;
  /** Calls `listener` when another tab has saved. */
  onChange(listener: () => void): void;
}

/** `undefined` if storage is turned off or full. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** A place for one editor's work. What `parse` throws on is never overwritten: it is kept for the user to download. */
export function createStore<Work>(name: string, parse: (stored: Work) => Work): Store<Work> {
  const [key, asideKey] = [`qd3d.${name}`, `qd3d.${name}.unreadable`];
  const read = (from: string): string | null => withStorage((storage) => storage.getItem(from)) ?? null;
  /** Set while unreadable work is still under the main key, because there was no room to move it. */
  let isBlocked = false;

  const [problem, reason] = [notice(), notice()];
  const unreadable = (): string => [read(asideKey), isBlocked && read(key)].filter(Boolean).join('\n');
  const discard = (): void => {
    withStorage((storage) => [asideKey, ...(isBlocked ? [key] : [])].forEach((old) => storage.removeItem(old)));
    isBlocked = false;
    rescue.hidden = true;
  };
  const save = button('Download it', () => download(`${name}-unreadable.txt`, unreadable(), 'text/plain'));
  const rescue = element('div', { class: 'stack' }, reason, row(save, button('Discard it', discard)));
  rescue.hidden = !unreadable();
  reason.fail(UNREADABLE);

  function setAside(text: string): void {
    isBlocked = !withStorage((storage) => {
      storage.setItem(asideKey, [read(asideKey), text].filter(Boolean).join('\n'));
      storage.removeItem(key);
      return true;
    });
    rescue.hidden = false;
  }

  return {
    element: element('div', { class: 'store stack' }, rescue, problem),
    load() {
      const text = read(key);
      if (!text) return null;
      try {
        const { version, work } = JSON.parse(text) as { version: unknown; work: Work };
        if (version !== VERSION) throw new Error(`Its version is not ${VERSION}.`);
        return parse(work);
      } catch (error) {
        setAside(text);
        return new Error(`${UNREADABLE} ${(error as Error).message}`);
      }
    },
    save(work) {
      const text = JSON.stringify({ version: VERSION, work });
      if (!isBlocked && withStorage((storage) => (storage.setItem(key, text), true))) problem.clear();
      else problem.fail(NOT_KEPT);
    },
    onChange: (listener) => addEventListener('storage', (event) => event.key === key && listener()),
  };
}
