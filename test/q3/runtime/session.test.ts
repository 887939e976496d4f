import * as q3 from 'qd3d/q3';
import { expect, it } from 'vitest';
import { createSession, exchangeSession } from '../../../src/q3/runtime/session.js';
import { cube, fails, own, useSession } from '../support.js';

useSession();

it("keeps one program's errors, references and exit from another", () => {
  const box = own(q3.Q3Box_New(cube()));
  const status = q3.Q3Box_SetData(box, null);

  const first = exchangeSession(createSession({}));
  try {
    expect([q3.Q3IsInitialized(), q3.Q3Error_Get(null)]).toEqual([q3.kQ3False, q3.kQ3ErrorNone]);
    q3.Q3Initialize();
    q3.Q3Exit();
    expect(q3.Q3Error_GetMessage()).toBe('');
  } finally {
    exchangeSession(first);
  }

  fails(status, q3.kQ3ErrorNULLParameter);
  expect(q3.Q3IsInitialized()).toBe(q3.kQ3True);
});
