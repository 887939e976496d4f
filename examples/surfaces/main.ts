import { AttributeSet, DisplayGroup, NURBSurface } from 'qd3d';
import { writeGLB } from 'qd3d/io';
import { transformSurface } from 'qd3d/nurbs';
import { degreeSlider, fileSection, pointFields } from '../editing/index.js';
import { button, element, find, numberField, row, section, startPage, toggle } from '../site/index.js';
import { meshSection } from './mesh-section.js';
import { DEFAULT_MESHING, modelOf } from './meshing.js';
import { CLAY } from './scene.js';
import {
  changeDegree,
  changeSelected,
  editor,
  levelNet,
  selectedPlace,
  selectPlace,
  type SurfaceWork,
} from './session.js';
import { createViewport, type Shown } from './viewport.js';

startPage();

const shown: Shown = { net: true, wireframe: false, normals: false };
const viewport = createViewport(find('#stage'), shown);

function surfaceSection(): HTMLElement {
  const [u, v] = (['u', 'v'] as const).map((direction) =>
    degreeSlider(editor, `Degree in ${direction}`, (degree) => changeDegree(direction, degree)),
  );
  const names = { net: 'Control net', wireframe: 'Wireframe', normals: 'Normals' };
  const toggles = (Object.keys(names) as (keyof Shown)[]).map((key) =>
    toggle({
      label: names[key],
      value: shown[key],
      onInput(value) {
        shown[key] = value;
        viewport.redraw();
      },
    }),
  );
  editor.watch(() => {
    const { shape } = editor.work;
    u.show(shape.uOrder - 1, shape.numColumns);
    v.show(shape.vOrder - 1, shape.numRows);
  });
  return section('Surface', element('div', { class: 'pair' }, u, v), row(...toggles));
}

function pointSection(): HTMLElement {
  const rowField = numberField({ label: 'Row', value: 0, step: 1, onCommit: (row) => selectPlace({ row }) });
  const columnField = numberField({
    label: 'Column',
    value: 0,
    step: 1,
    onCommit: (column) => selectPlace({ column }),
  });
  editor.watch(() => ({ row: rowField.value, column: columnField.value } = selectedPlace()));
  const level = button('Level the net', () => editor.apply(levelNet), { title: 'Start from a flat 7 × 7 net' });
  const fields = pointFields(editor, ['x', 'y', 'z'], changeSelected);
  return section('Control points', element('div', { class: 'row place' }, rowField, columnField, level), fields);
}

/** The mesh that is on show. A subdivision that needs a screen gives way to the exporter's own tolerance. */
function exportGLB({ name, shape, meshing }: SurfaceWork): Promise<Uint8Array> {
  const group = new DisplayGroup([new AttributeSet(CLAY), ...modelOf(shape, meshing)]);
  group.name = name || null;
  return writeGLB(group);
}

const files = fileSection(editor, {
  noun: 'surface',
  kind: NURBSurface,
  toWork: ({ shape }, localToWorld, { meshing }) => ({
    shape: transformSurface(shape, localToWorld),
    // A length that suited the last surface may be absurd for this one.
    meshing: { ...meshing, subdivision: DEFAULT_MESHING.subdivision },
  }),
  toGeometry: ({ shape }) => new NURBSurface({ ...shape.toJSON(), attributes: CLAY }),
  exports: { extension: 'glb', type: 'model/gltf-binary', write: exportGLB },
  onReplace: () => void viewport.fit(),
});

find('#keys').before(editor.store.element, surfaceSection(), pointSection(), meshSection(), files);
