/** A file's objects as a tree. Rows are made when their group is opened, and a long group is shown a page at a time. */
import * as qd3d from 'qd3d';
import { ExternalReference, NonDrawable, StoredObject, UnknownBinary, UnknownText, ViewHints } from 'qd3d/io';
import { button, element, formatNumber } from '../site/index.js';
import type { Path } from './selection.js';

const PAGE = 100;
/** Browsers cannot nest elements as deeply as a file can nest groups. */
const MAX_DEPTH = 40;
const MAX_LABEL = 200;

/** Classes by the names that they are exported under, which a minifier leaves alone. */
const CLASS_NAMES = new Map<unknown, string>(
  Object.entries({ ...qd3d, ExternalReference, ViewHints }).map(([name, value]) => [value, name]),
);

function kindOf(object: qd3d.SharedObject): string {
  const isForeign = object instanceof UnknownText || object instanceof UnknownBinary || object instanceof StoredObject;
  return (isForeign ? object.label : CLASS_NAMES.get(object.constructor)) ?? 'Unknown';
}

function labelOf(object: qd3d.SharedObject): HTMLElement[] {
  const kind = kindOf(object);
  const name = object.name || (object instanceof qd3d.CString ? object.getData() : '');
  const size =
    object instanceof qd3d.Group
      ? formatNumber(object.size)
      : object instanceof qd3d.TriMesh && `${formatNumber(object.numTriangles)} △`;
  const facts = [name && kind, size].filter(Boolean).join(' · ');
  return [element('bdi', {}, (name || kind).slice(0, MAX_LABEL)), element('small', {}, facts.slice(0, MAX_LABEL))];
}

/** One row, and the way down from it. */
interface Row {
  readonly element: HTMLElement;
  /** Opens the row's groups down to a place below it, and gives the deepest row that it can. */
  reveal(path: Path): HTMLElement;
}

/** See {@link createTree}. */
export interface Tree {
  readonly element: HTMLElement;
  show(scene: qd3d.Group): void;
  /** Marks a place and brings it into sight, or with `null` marks none. */
  select(path: Path | null): void;
}

/** Makes an empty tree. `onSelect` hears of each row that the user presses. */
export function createTree(onSelect: (path: Path) => void): Tree {
  const root = element('div', { class: 'tree' });
  let top: Row | null = null;

  function mark(line: HTMLElement | undefined): void {
    root.querySelector('[aria-current]')?.removeAttribute('aria-current');
    line?.setAttribute('aria-current', 'true');
  }

  function members(group: qd3d.Group, path: Path): Row {
    const list = element('ul');
    let [first, rows] = [0, [] as Row[]];
    const turnTo = (index: number): void => {
      first = index - (index % PAGE);
      rows = group.objects.slice(first, first + PAGE).map((object, i) => row(object, [...path, first + i]));
      const more = (count: number, where: string, to: number): HTMLElement[] => {
        const turn = (): void => {
          turnTo(to);
          rows[0].reveal([]).focus();
        };
        return count > 0 ? [button(`${formatNumber(count)} more ${where}…`, turn)] : [];
      };
      const [before, after] = [more(first, 'above', first - 1), more(group.size - first - PAGE, 'below', first + PAGE)];
      const items = [...before, ...rows.map((each) => each.element), ...after];
      list.replaceChildren(...items.map((item) => element('li', {}, item)));
    };
    turnTo(0);
    return {
      element: list,
      reveal([index, ...rest]) {
        if (!rows[index - first]) turnTo(index);
        return rows[index - first].reveal(rest);
      },
    };
  }

  function row(member: qd3d.SharedObject, path: Path): Row {
    const object = member instanceof NonDrawable ? member.object : member;
    const opens = object instanceof qd3d.Group && object.size > 0 && path.length < MAX_DEPTH;
    const line = element(opens ? 'summary' : 'button', { 'data-role': object.role ?? 'none' }, ...labelOf(object));
    line.addEventListener('click', () => {
      mark(line);
      onSelect(path);
    });
    if (!opens) return { element: line, reveal: () => line };
    const details = element('details', {}, line);
    let inner: Row | undefined;
    const open = (): Row => {
      if (!inner) details.append((inner = members(object, path)).element);
      details.open = true;
      return inner;
    };
    details.addEventListener('toggle', () => details.open && open());
    if (path.length === 1 && path[0] < 3) open();
    return { element: details, reveal: (rest) => (rest.length > 0 ? open().reveal(rest) : line) };
  }

  return {
    element: root,
    show(scene) {
      root.replaceChildren((top = members(scene, [])).element);
      root.scrollTo(0, 0);
    },
    select(path) {
      const line = path?.length ? top?.reveal(path) : undefined;
      mark(line);
      if (line) root.scrollTop = line.offsetTop - root.clientHeight / 2;
    },
  };
}
