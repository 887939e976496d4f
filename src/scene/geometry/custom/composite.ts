/**
 * The operations of a class that is made of the same geometries at any detail. Each is passed on to the kinds of those
 * members. A part, here, is one of the {@link ShapeParts} into which a view divides a large shape.
 */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { FloatArray, Vector3D } from '../../../base/types.js';
import { emptyBox, mergeBox } from '../../../math/box.js';
import { supportOfPoints } from '../../../math/support.js';
import type { AnyGeometry, ExactFace, ShapeParts, Tessellation } from '../geometry.js';
import { hullPoints } from '../hull-points.js';
import { checkedParts, primitivesOf, type Operations } from './parts.js';

/** Joins the tessellations of the members into one. */
function combine(members: readonly AnyGeometry[], tessellations: readonly Tessellation[]): Tessellation {
  const primitives = members.flatMap((member, i) => primitivesOf(member, tessellations[i]));
  const limited = tessellations.some(({ limited }) => limited);
  const exactShapes = tessellations.flatMap(({ primitives, exactShape }) =>
    primitives.map((_, index) => exactShape && (() => exactShape(index))),
  );
  if (exactShapes.includes(undefined)) return { primitives, limited };
  return { primitives, limited, exactShape: (index) => exactShapes[index]!() };
}

/** Returns a member as trimmed surfaces, or `undefined` if it is not made of them. */
function facesOf({ kind, shape }: AnyGeometry): readonly ExactFace[] | undefined {
  const surface = kind.exactSurface?.(shape);
  return surface ? [{ box: kind.bounds(shape), reversed: false, surface: () => surface }] : kind.exactFaces?.(shape);
}

const hullPointsByMember = /* @__PURE__ */ new WeakMap<AnyGeometry, readonly FloatArray[]>();

function supportOf(member: AnyGeometry, direction: Vector3D): number {
  const { kind, shape } = member;
  if (kind.support) return kind.support(shape, direction);
  if (!hullPointsByMember.has(member)) hullPointsByMember.set(member, hullPoints(kind, shape));
  return supportOfPoints(hullPointsByMember.get(member)!, direction);
}

export function compositeOperations<Shape extends object>(
  name: string,
  isCurved: boolean,
  decompose: (shape: Shape) => unknown,
): Operations<Shape> {
  const membersByShape = new WeakMap<Shape, AnyGeometry[]>();
  function membersOf(shape: Shape): AnyGeometry[] {
    let members = membersByShape.get(shape);
    if (members) return members;
    members = checkedParts(name, () => decompose(shape));
    const curved = !isCurved && members.find(({ kind }) => kind.curved);
    if (curved) fail('invalid-object', name, `decompose() gave ${show(curved)}, so the definition must set curved`);
    membersByShape.set(shape, members);
    return members;
  }

  return {
    bounds: (shape) =>
      membersOf(shape).reduce((box, member) => mergeBox(box, member.kind.bounds(member.shape)), emptyBox()),
    support: (shape, direction) =>
      membersOf(shape).reduce((max, member) => Math.max(max, supportOf(member, direction)), -Infinity),
    lacksTiles: (shape) =>
      membersOf(shape).some((member) => !member.kind.curved || member.kind.lacksTiles?.(member.shape)),
    tessellate(shape, detail) {
      const members = membersOf(shape);
      return combine(
        members,
        members.map((member) => member.kind.tessellate(member.shape, detail)),
      );
    },
    // Part p of the member at index i gets the number p × count + i. A member that has no parts is its own part 1.
    parts(shape, isInSight) {
      const members = membersOf(shape);
      const divided = members.map(
        ({ kind, shape }) =>
          kind.parts?.(shape, isInSight) ?? { all: [1], inSight: isInSight(kind.bounds(shape)) ? [1] : [] },
      );
      const numbers = (which: keyof ShapeParts): number[] =>
        divided.flatMap((parts, i) => parts[which].map((part) => part * members.length + i));
      return { all: numbers('all'), inSight: numbers('inSight') };
    },
    *tessellateInSteps(shape, detail, part) {
      const all = membersOf(shape);
      const members = part ? [all[part % all.length]] : all;
      const partOfMember = part && Math.floor(part / all.length);
      const tessellations: Tessellation[] = [];
      for (const { kind, shape } of members) {
        const steps = kind.tessellateInSteps?.(shape, detail, partOfMember);
        tessellations.push(steps ? yield* steps : kind.tessellate(shape, detail));
        yield;
      }
      return combine(members, tessellations);
    },
    exactCurve(shape) {
      const [member, ...others] = membersOf(shape);
      return others.length === 0 ? member?.kind.exactCurve?.(member.shape) : undefined;
    },
    exactFaces(shape) {
      const faces = membersOf(shape).map(facesOf);
      return faces.every((list) => list !== undefined) ? faces.flat() : undefined;
    },
  };
}
