import { Box } from 'qd3d';
import * as q3 from 'qd3d/q3';
import { describe, it, vi } from 'vitest';
import { cube, fails, fileOn, ok, own, useSession, xyz } from '../../support.js';

useSession();

const dereferenceNull = () => null.length;

describe('an exception during a call', () => {
  it('is an internal error if the library throws it, even if it mentions null', () => {
    const box = own(q3.Q3Box_New(cube()));
    const fault = vi.spyOn(Box.prototype, 'setData').mockImplementation(dereferenceNull);
    const status = q3.Q3Box_SetData(box, cube());
    fault.mockRestore();
    fails(status, q3.kQ3ErrorInternalError, /internal error.*TypeError.*null/);
  });

  it("is an invalid parameter if the program's metahandler or idle method throws it", () => {
    fails(q3.Q3XElementClass_Register(q3.ref(0), 'Acme:Part', 4, dereferenceNull), q3.kQ3ErrorInvalidParameter, /null/);
    const header = new TextEncoder().encode('3DMetafile ( 1 6 Normal toc> )');
    const file = fileOn(own(q3.Q3MemoryStorage_New(header, header.length)));
    ok(q3.Q3File_SetIdleMethod(file, dereferenceNull, 0));
    ok(q3.Q3File_OpenRead(file, null));
    fails(q3.Q3File_ReadObject(file), q3.kQ3ErrorInvalidParameter, /null/);
  });

  it('is an invalid parameter if an output cannot be written to', () => {
    fails(q3.Q3Point3D_Set(Object.freeze(xyz(0, 0, 0)), 1, 2, 3), q3.kQ3ErrorInvalidParameter, /read-only/);
    fails(q3.Q3GetReleaseVersion(Object.freeze(q3.ref(0))), q3.kQ3ErrorInvalidParameter, /read-only/);
  });
});
