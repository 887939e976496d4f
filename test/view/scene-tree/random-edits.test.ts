import { expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { recordedView, segmentData, warningsOf } from '../../support/recorder';
import { point, seeded, sheetData } from '../../support/shapes';
import { rgb } from '../scenes';

const { AttributeSet, DisplayGroup } = qd3d;

/** A random scene of shared objects and groups, with a list of functions that each make a random edit. */
function randomScene(seed) {
  const random = seeded(seed);
  const choose = (list) => list[Math.floor(random() * list.length)];
  const within = (size) => size * (2 * random() - 1);
  const offset = (size = random() < 0.1 ? 30 : 1.5) => point(within(size), within(size), within(size));
  const color = () => rgb(random(), random(), random());
  const texel = () => ({ width: 1, height: 1, image: Uint8Array.of(255 * random(), 0, 0, 255) });
  const edits = [];
  /** Creates an object, and adds the edit that gives it new data. */
  const editable = (Type, data) => {
    const object = new Type(data());
    edits.push(() => object.setData(data()));
    return object;
  };

  const texture = editable(qd3d.PixmapTexture, texel);
  const shader = editable(qd3d.TextureShader, () => ({ texture, uBoundary: choose(['wrap', 'clamp']) }));
  const attributes = () =>
    editable(AttributeSet, () =>
      choose([
        { diffuseColor: color() },
        { diffuseColor: color(), transparencyColor: color() },
        { specularControl: choose([5, 50]) },
        { surfaceShader: shader },
        { highlightState: random() < 0.3 },
      ]),
    );
  const translation = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
  const stateMakers = [
    () => editable(qd3d.TranslateTransform, offset),
    () => editable(qd3d.TranslateTransform, () => offset(0.01)),
    () => editable(qd3d.RotateTransform, () => ({ axis: choose(['x', 'y', 'z']), radians: within(3) })),
    () => editable(qd3d.RotateAboutPointTransform, () => ({ axis: 'z', radians: within(1), about: offset(1) })),
    () => editable(qd3d.RotateAboutAxisTransform, () => ({ origin: offset(1), orientation: offset(), radians: 1 })),
    () => editable(qd3d.QuaternionTransform, () => ({ w: random(), ...offset(1) })),
    () => editable(qd3d.ScaleTransform, () => point(choose([1, -1, 0.3]), choose([1, 0.7]), 1)),
    () => editable(qd3d.MatrixTransform, () => translation(within(1), within(1), 0).with(3, choose([0, 0, 0, 0.01]))),
    attributes,
    attributes,
    () => editable(qd3d.PickIDStyle, () => choose([1, 2, 3])),
    () => editable(qd3d.LineWidthStyle, () => choose([1, 3, 200])),
    () => editable(qd3d.FillStyle, () => choose(['filled', 'filled', 'edges'])),
    () => editable(qd3d.SubdivisionStyle, () => ({ method: choose(['screen', 'world']), c1: choose([40, 90]) })),
    () => new qd3d.HighlightStyle(attributes()),
    () => new qd3d.ResetTransform(),
    () => shader,
  ];

  const face = attributes();
  const geometries = [
    editable(qd3d.Box, () => ({ origin: offset(0.3), attributes: choose([null, face]) })),
    new qd3d.Box({ faceAttributes: [face, null, null, null, null, null], attributes: attributes() }),
    editable(qd3d.Ellipsoid, () => ({ orientation: point(0, 0.1 + 0.2 * random(), 0), majorRadius: point(0, 0, 0.2) })),
    editable(qd3d.Line, () => ({ vertices: [offset(1), offset(1)] })),
    new qd3d.NURBSurface(sheetData()),
    new qd3d.NURBCurve(segmentData()),
  ];
  const groups = [];
  /** Returns some members. A group holds only those that were made before it, so there is no cycle. */
  const members = (count, earlier) =>
    Array.from({ length: count }, () => {
      const kind = random();
      if (kind < 0.3) return [choose(stateMakers)()];
      if (kind < 0.45) return [new qd3d.Push(), choose(stateMakers)(), choose(geometries), new qd3d.Pop()];
      return [choose(kind < 0.6 && earlier > 0 ? groups.slice(0, Math.min(earlier, 4)) : geometries)];
    }).flat();
  for (const count of [2, 2, 3, 7, 40]) {
    groups.push(new DisplayGroup(members(count, groups.length), { isInline: random() < 0.2 }));
  }

  const anyPosition = (group) => choose(group.positions().filter(({ object }) => object.role !== 'operator'));
  const structuralEdits = [
    (group, index) => members(1, index).forEach((member) => group.add(member)),
    (group) => group.insert(choose(geometries), { before: anyPosition(group) }),
    (group) => anyPosition(group) && group.remove(anyPosition(group)),
    (group) => anyPosition(group) && group.replace(anyPosition(group), choose(stateMakers)()),
    (group) => anyPosition(group) && group.add(group.remove(anyPosition(group))),
    (group) => group.setState({ isInline: random() < 0.3, isDrawn: true, isPicked: true }),
    (group) => group.setState({ isInline: random() < 0.05, isDrawn: random() < 0.7, isPicked: random() < 0.7 }),
    (group) => (group.boundingBox = choose([null, null, { min: point(-1, -1), max: point(1, 1) }])),
  ];
  function edit() {
    const index = Math.floor(random() * groups.length);
    if (random() < 0.2) choose(structuralEdits)(groups[index], index);
    else choose(edits)();
  }
  return { random, choose, offset, groups, geometries, edit };
}

/** Describes each instance of the last frame, in order of submission. */
function describeFrame({ batches, list }) {
  const instances = batches.flatMap((batch) =>
    Array.from({ length: batch.count }, (_, i) => {
      const { primitive, material, isClockwise } = batch;
      const { specularControl, lineWidth, texture } = material;
      const style = [specularControl, lineWidth, texture?.uBoundary, texture?.images.levels[0].rgba[0], isClockwise];
      const isTranslucent = list.translucent.includes(batch);
      const numbers = batch.instances.subarray(16 * i, 16 * i + 16);
      const text = [primitive.count, primitive.colors?.[0], primitive.positions.at(-1), style, isTranslucent, numbers];
      return { order: batch.orders[i], text: text.join() };
    }),
  );
  return instances.sort((a, b) => a.order - b.order).map(({ text }) => text);
}

/** Keeps a copy of the instances, and updates it only as far as each batch says that it has changed. */
function checkRevisions(copies, { batches }) {
  for (const batch of batches) {
    const { revision, changed, instances, count } = batch;
    const copy = copies.get(batch) ?? { revision: NaN, numbers: [] };
    const { start, end } = changed.since === copy.revision ? changed : { start: 0, end: count };
    for (let i = 16 * start; revision !== copy.revision && i < 16 * end; i++) copy.numbers[i] = instances[i];
    copies.set(batch, { ...copy, revision });
    if (instances.subarray(0, 16 * count).some((value, i) => value !== copy.numbers[i])) return false;
  }
  return true;
}

const describeHits = (hits, identify) =>
  hits.map(({ object, pickID, distance, path }) => [
    [object, path?.rootGroup, ...(path?.positions ?? [])].map(identify).join(),
    pickID,
    distance,
  ]);

it.each([1, 2, 3])('draws, picks and bounds what a new view does, after any run of edits (seed %i)', (seed) => {
  const { random, choose, offset, groups, geometries, edit } = randomScene(seed);
  const scene = groups.at(-1);
  const camera = new qd3d.ViewAngleAspectCamera().lookAt(point(0, 0, 20));
  // Two views share the scene, and the second sees only some of the frames.
  const views = [recordedView({ camera }), recordedView({ camera })];
  const copies = new Map();
  const ids = new Map();
  const identify = (thing) => ids.get(thing) ?? ids.set(thing, ids.size).get(thing);
  let content = [scene];
  let rendererType = 'interactive';
  const changes = [
    ...Array(12).fill(edit),
    () => [edit(), edit(), edit()],
    () => camera.lookAt(point(offset(8).x, offset(8).y, 20)),
    () => camera.lookAt(point(offset(0.1).x, 0, choose([20, 20, 9, 700]))),
    ...Array(3).fill(() => camera.lookAt(point(1, 0, camera.getData().placement.cameraLocation.z * 0.97))),
    () => (content = choose([[scene], [geometries[0], scene], [choose(groups), scene, choose(groups)]])),
    () => (rendererType = choose(['interactive', 'interactive', 'wireframe'])),
    () => views[0].view.render((view) => (view.submit(scene), view.cancel())),
    () => {},
  ];
  warningsOf(() => {
    for (let frame = 0; frame < 60; frame++) {
      choose(changes)();
      const fresh = () => recordedView({ camera, rendererType });
      const { view, recorder } = random() < 0.85 ? views[0] : views[1];
      const where = `in frame ${frame}`;
      view.rendererType = rendererType;
      if (random() < 0.3) {
        const pick = () => new qd3d.WindowPointPick({ point: { x: 90 + (frame % 20), y: 95 } });
        const [ours, theirs] = [view, fresh().view].map((each) => describeHits(each.pick(content, pick()), identify));
        expect(ours, where).toEqual(theirs);
        expect(view.bounds(content), where).toEqual(fresh().view.bounds(content));
      }
      const reference = fresh();
      for (const each of [view, reference.view]) each.render(content);
      expect(describeFrame(recorder), where).toEqual(describeFrame(reference.recorder));
      expect(checkRevisions(copies, recorder), where).toBe(true);
    }
  });
});
