import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { serve } from '../../../src/cli/serve.js';
import { programPath } from '../../wasm/support.js';
import { folderWith, qd3d } from '../support.js';

/** Saves text as a Macintosh editor of 1995 would have. */
const saved = (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1');

const OLD_MAIN = saved(`// \xa9 1995
#include <STDIO.H>
#include <quickdraw.h>
#include "qd3dgeometry.h"
#include ":HEADERS:shapes.H"
#pragma options align=mac68k
typedef struct { short tag; long value; } Packed;
#pragma options align=reset
typedef struct { float x, y; } Point;
enum { normal = 7 };
static pascal void Say(StringPtr text);
static float Line(Point p) { return p.x + p.y; }
long Random(limit) long limit; { return limit - 1; }
void main()
{
\tPoint p;
\tp.x =\xca1; p.y = 2;
\tSay("\\pcaf\x8e");
\tprintf("%d %g %ld %d %d\\n", (int) sizeof(Packed), Line(p), Random(10L), Twice(normal, 0), SIDES + EXTRA);
\tQ3Initialize();
\tQ3Box_New(nil);
}
static pascal void Say(StringPtr text) { printf("%d %.4s\\n", text[0], text + 1); }
`);

describe('qd3d cc', () => {
  it('takes sources as they were saved, with names that the Toolbox has too', async () => {
    const at = folderWith({
      'Main \u0192.c': OLD_MAIN,
      'twice.c': saved('Twice(n) { return 2 * n; }'),
      'extra.h': '#define EXTRA 10',
    });
    mkdirSync(at('project/Headers'), { recursive: true });
    writeFileSync(at('project/Headers/Shapes.h'), saved('#pragma once\n#define SIDES FOUR\n'));
    const flags = ['-I', at('project'), '-DFOUR=4', '--prefix', at('extra.h'), '-o', at('app.wasm')];
    expect(await qd3d('cc', at('Main \u0192.c'), at('twice.c'), ...flags)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(await qd3d('run', at('app.wasm'))).toEqual({
      status: 0,
      stdout: '4 café\n6 3 9 14 14\n',
      stderr: 'qd3d: Q3Box_New: data is null; it must be given\n',
    });
  });

  it('names each call that is missing, and may leave it to stop the program', async () => {
    const at = folderWith({
      'a.cpp': `extern "C" { void TENew(); void Q3ViewerNew(); }
        struct Shape { virtual int sides() { return 3; } } *shape = new Shape;
        int main(int argc, char **argv) { if (argc > 2) TENew(); if (argc > 1) Q3ViewerNew(); return shape->sides(); }`,
    });
    const args = ['cc', at('a.cpp'), '-o', at('a.wasm')];
    expect(await qd3d(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Q3ViewerNew is missing.*\n.*TENew is missing/),
    });
    expect(existsSync(at('a.wasm'))).toBe(false);
    expect((await qd3d(...args, '--allow-missing')).status).toBe(0);
    expect((await qd3d('run', at('a.wasm'))).status).toBe(3);
    expect(await qd3d('run', at('a.wasm'), 'x')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/called Q3ViewerNew, which is missing/),
    });
  });

  it("reports an error at the source's own line, and says what to install", async () => {
    const at = folderWith({ 'bad.c': saved('int a;\n\nint b = ;\n') });
    const failure = async (...args) => {
      const { status, stderr } = await qd3d('cc', '-o', at('a.wasm'), ...args);
      return status === 1 && stderr;
    };
    expect(await failure(at('bad.c'))).toContain(`${at('bad.c')}:3:9: error`);
    expect(await failure(at('bad.c'), '--compiler', at('no-clang'))).toMatch(
      /npm install --save-dev @yowasp\/clang[^]*apt install/,
    );
    expect(await failure(at('absent.c'))).toMatch(/absent.c: no such file/);
    expect(await failure(at('bad.c'), '-o', at('bad.c'))).toMatch(/may not be a source/);
  });
});

describe('qd3d run and qd3d view', () => {
  it('give a program its input and its files, and keep its picture and what it wrote', async () => {
    const at = folderWith({ 'notés.txt': 'hello', Model: '3DMetafile' });
    expect((await qd3d('cc', programPath('toolbox.c'), '-o', at('app.wasm'))).status).toBe(0);

    const input = ['drag:1,2,3,4', 'key:a', 'menu:200,3', 'close'].flatMap((action) => ['--input', action]);
    const { status, stdout } = await qd3d('run', at('app.wasm'), 'events', ...input, '-o', at('shot.png'));
    expect([status, stdout]).toEqual([3, expect.stringMatching(/drag 1,2 to 3,4\nkey 0061\nupdate.*\nmenu c80003\n$/)]);
    expect(decode(readFileSync(at('shot.png')))).toMatchObject({ width: 48, height: 48 });
    expect((await qd3d('run', at('app.wasm'), 'endless', '--frames', '2')).stdout).toBe('1\n2\n');
    expect((await qd3d('run', at('app.wasm'), '--input', 'click:1')).status).toBe(2);

    const files = ['--file', at('notés.txt'), '--file', at('Model')];
    expect((await qd3d('run', at('app.wasm'), 'files', ...files)).stderr).toMatch(/wrote new.txt; add --out-dir/);
    expect((await qd3d('run', at('app.wasm'), 'files', ...files, '-d', at('out'))).status).toBe(0);
    expect(['out/new.txt', 'out/notés.txt', 'notés.txt'].map((name) => readFileSync(at(name), 'utf8'))).toEqual([
      'new',
      'hello!',
      'hello',
    ]);

    const pages = folderWith({ 'viewer.html': '' });
    const { server, url } = await serve(at('app.wasm'), 0, pages(), [at('Model')]);
    const { pathname, searchParams } = new URL(url);
    const model = await (await fetch(new URL(searchParams.get('file'), url))).text().finally(() => server.close());
    expect([pathname, searchParams.get('src'), model]).toEqual(['/program.html', 'model/app.wasm', '3DMetafile']);
  });
});
