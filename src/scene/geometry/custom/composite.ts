/** The operations of a class that is made of the same parts at any detail. Each is passed on to the parts' own kinds. */
import { show } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { FloatArray, Vector3D } from '../../../base/types.js';
import { emptyBox, mergeBox } from '../../../math/box.js';
import { supportOfPoints } from '../../../math/support.js';
import type { AnyGeometry, ExactFace, ShapeParts, Tessellation } from '../geometry.js';
import { hullPoints } from '../hull-points.js';
import { checkedParts, primitivesOf, type Operations } from './parts.js';

/** Joins the tessellations of the parts into one. */
function combine(parts: readonly AnyGeometry[], tessellations: readonly Tessellation[]): Tessellation {
  const primitives = parts.flatMap((part, i) => primitivesOf(part, tessellations[i]));
  const limited = tessellations.some(({ limited }) => limited);
  const exactShapes = tessellations.flatMap(({ primitives, exactShape }) =>
    primitives.map((_, index) => exactShape && (() => exactShape(index))),
  );
  if (exactShapes.includes(undefined)) return { primitives, limited };
  return { primitives, limited, exactShape: (index) => exactShapes[index]!() };
}

/** Returns a part as trimmed surfaces, or `undefined` if it is not made of them. */
function facesOf({ kind, shape }: AnyGeometry): readonly ExactFace[] | undefined {
  const surface = kind.exactSurface?.(shape);
  return surface ? [{ box: kind.bounds(shape), reversed: false, surface: () => surface }] : kind.exactFaces?.(shape);
}

const hullPointsByPart = /* @__PURE__ */ new WeakMap<AnyGeometry, readonly FloatArray[]>();

function supportOf(part: AnyGeometry, direction: Vector3D): number {
  const { kind, shape } = part;
  if (kind.support) return kind.support(shape, direction);
  if (!hullPointsByPart.has(part)) hullPointsByPart.set(part, hullPoints(kind, shape));
  return supportOfPoints(hullPointsByPart.get(part)!, direction);
}

export function compositeOperations<Shape extends object>(
  name: string,
  isCurved: boolean,
  decompose: (shape: Shape) => unknown,
): Operations<Shape> {
  const partsByShape = new WeakMap<Shape, AnyGeometry[]>();
  function partsOf(shape: Shape): AnyGeometry[] {
    let parts = partsByShape.get(shape);
    if (parts) return parts;
    parts = checkedParts(name, () => decompose(shape));
    const curved = !isCurved && parts.find(({ kind }) => kind.curved);
    if (curved) fail('invalid-object', name, `decompose() gave ${show(curved)}, so the definition must set curved`);
    partsByShape.set(shape, parts);
    return parts;
  }

  return {
    bounds: (shape) => partsOf(shape).reduce((box, part) => mergeBox(box, part.kind.bounds(part.shape)), emptyBox()),
    support: (shape, direction) =>
      partsOf(shape).reduce((max, part) => Math.max(max, supportOf(part, direction)), -Infinity),
    lacksTiles: (shape) => partsOf(shape).some((part) => !part.kind.curved || part.kind.lacksTiles?.(part.shape)),
    tessellate(shape, detail) {
      const parts = partsOf(shape);
      return combine(
        parts,
        parts.map((part) => part.kind.tessellate(part.shape, detail)),
      );
    },
    // Part p of the member at index i gets the number p × count + i. A member that has no parts is its own part 1.
    parts(shape, isInSight) {
      const members = partsOf(shape);
      const divided = members.map(
        ({ kind, shape }) =>
          kind.parts?.(shape, isInSight) ?? { all: [1], inSight: isInSight(kind.bounds(shape)) ? [1] : [] },
      );
      const numbers = (which: keyof ShapeParts): number[] =>
        divided.flatMap((parts, i) => parts[which].map((part) => part * members.length + i));
      return { all: numbers('all'), inSight: numbers('inSight') };
    },
    *tessellateInSteps(shape, detail, number) {
      const members = partsOf(shape);
      const parts = number ? [members[number % members.length]] : members;
      const part = number && Math.floor(number / members.length);
      const tessellations: Tessellation[] = [];
      for (const { kind, shape } of parts) {
        tessellations.push(
          kind.tessellateInSteps ? yield* kind.tessellateInSteps(shape, detail, part) : kind.tessellate(shape, detail),
        );
        yield;
      }
      return combine(parts, tessellations);
    },
    exactCurve(shape) {
      const [part, ...others] = partsOf(shape);
      return others.length === 0 ? part?.kind.exactCurve?.(part.shape) : undefined;
    },
    exactFaces(shape) {
      const faces = partsOf(shape).map(facesOf);
      return faces.every((list) => list !== undefined) ? faces.flat() : undefined;
    },
  };
}
