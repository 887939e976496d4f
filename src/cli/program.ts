/** Declares the commands, their options and their help. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { runBatch } from './batch.js';
import { addProgramCommands, fileOption } from './cc/commands.js';
import { convertBatch, FORMATS, type ConvertOptions } from './convert.js';
import { info, type InfoOptions } from './info.js';
import { renderBatch, type RenderOptions } from './render.js';
import { serve } from './serve.js';
import { causeOf, printable, Terminal, type Streams } from './terminal.js';
import { parseColor, parseDirection, parsePort, parseSize, parseTolerance } from './values.js';

// These are the exit statuses.
const SUCCESS = 0;
const FAILURE = 1;
const USAGE_ERROR = 2;

/** The default background is a mid grey-blue, against which both dark and light models stand out. */
const DEFAULT_BACKGROUND = '6b7686';

const INPUTS = 'models, folders of them, wildcards, or - for standard input';

const EXAMPLES = `
Examples:
  qd3d info old.3dmf
  qd3d convert old.3dmf new.glb
  qd3d convert part.step part.stl --tolerance 0.01
  qd3d convert *.3dmf --out-dir converted
  qd3d render old.3dmf -o old.png --size 1600x1200
  qd3d view old.3dmf
  qd3d cc *.c -o app.wasm && qd3d view app.wasm`;

const resolveFromModule = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

interface ViewOptions {
  readonly port?: number;
  readonly file?: readonly string[];
}

async function view(path: string, { port = 0, file = [] }: ViewOptions, terminal: Terminal): Promise<boolean> {
  try {
    terminal.print([(await serve(path, port, resolveFromModule('page'), file)).url]);
    terminal.log('Open this address in a browser. Press Ctrl+C to stop.');
    return true;
  } catch (error) {
    terminal.error(path, error);
    return false;
  }
}

function createProgram(terminal: Terminal, exit: (status: number) => void): Command {
  const finish = (succeeded: boolean): void => exit(succeeded ? SUCCESS : FAILURE);
  const { version } = JSON.parse(readFileSync(resolveFromModule('../../package.json'), 'utf8')) as { version: string };
  const strict = new Option('--strict', 'refuse a damaged file instead of skipping the damage');
  const outDir = new Option('-d, --out-dir <folder>', 'write one file into this folder for each input');
  const withDefault = (option: Option, parse: (text: string) => unknown, text: string): Option =>
    option.argParser(parse).default(parse(text), text);

  const program = new Command('qd3d')
    .description('Inspect, draw, convert and view 3DMF, STEP and IGES files, and run QuickDraw 3D programs.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.streams.stdout.write(text),
      writeErr: (text) => terminal.streams.stderr.write(text),
      outputError: (text, write) => write(`qd3d: ${text.split('\n').map(printable).join('\n')}`),
    });
  program
    .command('info')
    .description('count and measure what files hold')
    .argument('<files...>', INPUTS)
    .option('--json', 'print JSON')
    .addOption(strict)
    .action(async (paths: string[], options: InfoOptions) => finish(await info(paths, options, terminal)));
  program
    .command('render')
    .description('draw files as PNG pictures')
    .usage('[options] <in> [out.png]\n       qd3d render [options] <in...> --out-dir <folder>')
    .argument('<files...>', INPUTS)
    .addOption(new Option('-o, --output <file>', 'the picture (default: NAME.png, in this folder)').conflicts('outDir'))
    .addOption(outDir)
    .addOption(withDefault(new Option('--size <WxH>', 'the size in pixels'), parseSize, '800x600'))
    .addOption(
      withDefault(new Option('--background <colour>', 'RRGGBB, or transparent'), parseColor, DEFAULT_BACKGROUND),
    )
    .option(
      '--from <x,y,z>',
      'the side to look from; in 3DMF, 0,0,1 is the front (default: to suit the model)',
      parseDirection,
    )
    .option('--shadow', 'put a shadow on the ground under the model')
    .addOption(strict)
    .action(async (paths: string[], options: RenderOptions) =>
      finish(await runBatch(renderBatch(paths, options), terminal)),
    );
  program
    .command('convert')
    .description('write files as 3DMF, GLB, glTF or STL')
    .usage('[options] <in> <out>\n       qd3d convert [options] <in...> --out-dir <folder>')
    .argument('<files...>', INPUTS)
    .addOption(
      new Option('-o, --output <file>', 'a .3dmf, .glb, .gltf or .stl file, or - for standard output').conflicts(
        'outDir',
      ),
    )
    .addOption(outDir)
    .addOption(
      new Option('--to <format>', 'the format for --out-dir or - (default: glb, or 3dmf with --text)').choices(FORMATS),
    )
    .option('--text', 'write 3DMF as text, not binary')
    .addOption(
      new Option('--dialect <name>', 'the reader to write 3DMF for (default: apple)').choices(['apple', 'quesa']),
    )
    .option('--tolerance <distance>', 'how far a mesh may lie from its curved shape', parseTolerance)
    .option('-f, --force', 'replace an existing output without keeping it as NAME.bak')
    .addOption(strict)
    .action(async (paths: string[], options: ConvertOptions) =>
      finish(await runBatch(convertBatch(paths, options), terminal)),
    );
  program
    .command('view')
    .description('show a model or run a program in a browser, served on 127.0.0.1')
    .argument('<file>')
    .option('--port <number>', 'the port to listen on (default: any that is free)', parsePort)
    .addOption(fileOption())
    .action(async (path: string, options: ViewOptions) => finish(await view(path, options, terminal)));
  addProgramCommands(program, terminal, exit);
  return program;
}

/** Runs the command and returns its exit status. After `view` returns, its server keeps running. */
export async function run(args: readonly string[], streams: Streams, workerURL?: URL): Promise<number> {
  const terminal = new Terminal(streams, workerURL);
  let status = SUCCESS;
  try {
    const program = createProgram(terminal, (exitStatus) => (status = exitStatus));
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    const isUsageError = error instanceof InvalidArgumentError;
    // Commander has already printed the message for its own errors.
    if (error instanceof CommanderError && !isUsageError) return error.exitCode === 0 ? SUCCESS : USAGE_ERROR;
    terminal.log(`qd3d: error: ${causeOf(error)}`);
    return isUsageError ? USAGE_ERROR : FAILURE;
  }
}
