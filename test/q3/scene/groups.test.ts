import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import {
  colored,
  cube,
  fails,
  got,
  gotObject,
  groupOf,
  ok,
  own,
  render,
  rgb,
  stage,
  useSession,
  xyz,
} from '../support.js';

useSession();

/** A group of a box, a set, the same box, and a push. */
function sample() {
  const [box, set, push] = [own(q3.Q3Box_New(cube())), colored(rgb(1, 0, 0)), own(q3.Q3Push_New())];
  const group = groupOf(box);
  const first = got(q3.Q3Group_GetFirstPosition, group);
  const last = q3.Q3Group_AddObject(group, push);
  const positions = [
    first,
    q3.Q3Group_AddObjectAfter(group, first, set),
    q3.Q3Group_AddObjectBefore(group, last, box),
    last,
  ];
  return { group, box, set, push, positions };
}

describe('a group', () => {
  it.each([
    ['Position', () => [], [0, 1, 2, 3]],
    ['PositionOfType', () => [q3.kQ3SharedTypeShape], [0, 2, 3]],
    ['ObjectPosition', ({ box }) => [box], [0, 2]],
  ])('is walked both ways by %s', (name, filter, expected) => {
    const made = sample();
    const walk = (start, step) => {
      const [position, found] = [q3.ref(), []];
      const move = (verb) => ok(q3[`Q3Group_Get${verb}${name}`](made.group, ...filter(made), position));
      for (move(start); position.value; move(step)) found.push(made.positions.indexOf(position.value));
      return found;
    };
    expect(walk('First', 'Next')).toEqual(expected);
    expect(walk('Last', 'Previous')).toEqual(expected.toReversed());
  });

  it('has members replaced, removed and counted', () => {
    const { group, set, push, positions } = sample();
    expect(got(q3.Q3Group_CountObjectsOfType, group, q3.kQ3ShapeTypeGeometry)).toBe(2);
    ok(q3.Q3Group_SetPositionObject(group, positions[0], set));
    expect(gotObject(q3.Q3Group_GetPositionObject, group, positions[0])).toBe(set);
    expect(own(q3.Q3Group_RemovePosition(group, positions[3]))).toBe(push);
    fails(q3.Q3Group_RemovePosition(group, positions[3]), q3.kQ3ErrorInvalidPositionForGroup);
    ok(q3.Q3Group_EmptyObjectsOfType(group, q3.kQ3SharedTypeSet));
    expect(got(q3.Q3Group_CountObjects, group)).toBe(1);
    ok(q3.Q3Group_EmptyObjects(group));
    expect(got(q3.Q3Group_GetFirstPosition, group)).toBeNull();
  });

  it('takes only what its kind holds, and never itself', () => {
    const [plain, lights, info] = [q3.Q3Group_New(), q3.Q3LightGroup_New(), q3.Q3InfoGroup_New()].map(own);
    const displays = [q3.Q3DisplayGroup_New(), q3.Q3OrderedDisplayGroup_New(), q3.Q3IOProxyDisplayGroup_New()].map(own);
    expect([plain, lights, info, displays[1]].map(q3.Q3Group_GetType)).toEqual([
      0,
      q3.kQ3GroupTypeLight,
      q3.kQ3GroupTypeInfo,
      q3.kQ3GroupTypeDisplay,
    ]);
    expect(displays.map(q3.Q3DisplayGroup_GetType)).toEqual([
      0,
      q3.kQ3DisplayGroupTypeOrdered,
      q3.kQ3DisplayGroupTypeIOProxy,
    ]);
    const { camera, view } = stage();
    expect(q3.Q3Group_AddObject(plain, camera)).toBeTruthy();
    for (const group of [lights, info, ...displays])
      fails(q3.Q3Group_AddObject(group, camera), q3.kQ3ErrorInvalidObjectForGroup);
    for (const member of [plain, view]) fails(q3.Q3Group_AddObject(plain, member), q3.kQ3ErrorInvalidObjectForGroup);
  });
});

describe('a display group', () => {
  it('is drawn unless its state or its box says otherwise', () => {
    const { view, pixel } = stage();
    const group = groupOf(own(q3.Q3Box_New(cube())));
    const isShown = () => (render(view, () => ok(q3.Q3DisplayGroup_Submit(group, view))), pixel(25, 15)[0] === 255);
    const state = got(q3.Q3DisplayGroup_GetState, group);
    expect([state, isShown()]).toEqual([0x3d, true]);
    ok(q3.Q3DisplayGroup_SetState(group, state & ~q3.kQ3DisplayGroupStateMaskIsDrawn));
    expect(isShown()).toBe(false);
    ok(q3.Q3DisplayGroup_SetState(group, state));
    ok(q3.Q3DisplayGroup_SetAndUseBoundingBox(group, { min: xyz(50, 0, 0), max: xyz(51, 1, 1), isEmpty: 0 }));
    expect(isShown()).toBe(false);
    ok(q3.Q3View_AllowAllGroupCulling(view, q3.kQ3False));
    expect(isShown()).toBe(true);
    ok(q3.Q3DisplayGroup_CalcAndUseBoundingBox(group, q3.kQ3ComputeBoundsExact, view));
    expect(got(q3.Q3DisplayGroup_GetBoundingBox, group)).toEqual({ min: xyz(0, 0, 0), max: xyz(1, 1, 1), isEmpty: 0 });
    ok(q3.Q3DisplayGroup_RemoveBoundingBox(group));
    expect(got(q3.Q3DisplayGroup_GetBoundingBox, group).isEmpty).toBe(1);
  });
});
