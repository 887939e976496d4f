import { Logger, WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import { setWarningHandler } from 'qd3d';
import { writeGLB } from 'qd3d/io';
import { expect } from 'vitest';

/** Returns the errors and warnings of the Khronos validator. */
export async function validationIssues(bytes) {
  const { issues } = await validateBytes(bytes, { maxIssues: 0 });
  return issues.messages.filter(({ severity }) => severity < 2).map(({ code, pointer }) => `${code} ${pointer}`);
}

/** Exports, validates, and reads the file back. */
export async function exported(objects, options = {}) {
  const warnings = [];
  const handler = setWarningHandler((warning) => warnings.push(warning));
  const bytes = await writeGLB(objects, options).finally(() => setWarningHandler(handler));
  expect(await validationIssues(bytes)).toEqual([]);
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const { json } = await io.binaryToJSON(bytes);
  return { bytes, json, root: (await io.readBinary(bytes)).getRoot(), warnings };
}

/** Every primitive that a reader would draw, with its vertices in world space. */
export function primitivesOf(root) {
  return root.listNodes().flatMap((node) => {
    const m = node.getWorldMatrix();
    return (node.getMesh()?.listPrimitives() ?? []).map((primitive) => {
      const list = (semantic) => {
        const accessor = primitive.getAttribute(semantic);
        return accessor && Array.from({ length: accessor.getCount() }, (_, i) => accessor.getElement(i, []));
      };
      const points = list('POSITION').map(([x, y, z]) =>
        [0, 1, 2].map((k) => m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]),
      );
      const indices = Array.from(primitive.getIndices().getArray());
      return { node, primitive, material: primitive.getMaterial(), points, indices, list };
    });
  });
}

/** The box of all the vertices in world space, as the least x, y and z and then the greatest. */
export function boundsOf(root) {
  const points = primitivesOf(root).flatMap(({ points }) => points);
  return [Math.min, Math.max].flatMap((best) =>
    [0, 1, 2].map((k) => points.reduce((sum, point) => best(sum, point[k]), best())).map((value) => value + 0),
  );
}
