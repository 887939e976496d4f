/** Declares the commands for C programs. Their code is loaded on demand, so that the other commands start quickly. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ProgramEvent } from '../../wasm/host/input.js';
import type { Terminal } from '../terminal.js';
import type { CCOptions } from './cc.js';
import type { RunOptions } from './run.js';

const ACTIONS = 'click:X,Y, drag:X,Y,X,Y, key:K, command:K, menu:ID,ITEM, resize:W,H or close';

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The option that gives a program a file. */
export const fileOption = (): Option =>
  new Option('--file <file>', 'a file that the program may read; repeat it for more').argParser(repeated);

function parseFrames(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

/** Converts an action to its events, one for each frame. */
function parseAction(text: string): ProgramEvent[] {
  const [, verb, operand = ''] = /^(\w+)(?::(.+))?$/.exec(text) ?? [];
  const numbers = /^\d{1,4}(,\d{1,4})*$/.test(operand) ? operand.split(',').map(Number) : [];
  const [x, y, toX, toY] = numbers;
  if ((verb === 'key' || verb === 'command') && operand !== '')
    return (['keydown', 'keyup'] as const).map((type) => ({ type, key: operand, metaKey: verb === 'command' }));
  switch (`${verb} ${numbers.length}`) {
    case 'click 2':
      return [
        { type: 'mousedown', x, y },
        { type: 'mouseup', x, y },
      ];
    case 'drag 4':
      return [
        { type: 'mousedown', x, y },
        { type: 'mousemove', x: toX, y: toY },
        { type: 'mouseup', x: toX, y: toY },
      ];
    case 'menu 2':
      return [{ type: 'menu', menu: x, item: y }];
    case 'resize 2':
      return [{ type: 'resize', width: x, height: y }];
    case 'close 0':
      return [{ type: 'close' }];
    default:
      throw new InvalidArgumentError(`Give ${ACTIONS}.`);
  }
}

/** Adds `cc` and `run`. `exit` receives the command's exit status. */
export function addProgramCommands(program: Command, terminal: Terminal, exit: (status: number) => void): void {
  program
    .command('cc')
    .description('compile a QuickDraw 3D program from C to WebAssembly')
    .argument('<files...>')
    .requiredOption('-o, --output <file>', 'the program, such as app.wasm')
    .option('-I, --include-dir <folder>', 'search this folder for includes', repeated)
    .option('-D, --define <name[=value]>', 'define a macro', repeated)
    .option('--prefix <header>', 'include this header before every source', repeated)
    .option('--allow-missing', 'build a program that calls missing functions')
    .option('--compiler <clang>', 'the path of a clang, or yowasp for @yowasp/clang (default: the first that works)')
    .action(async (paths: string[], options: CCOptions) => {
      const { cc } = await import('./cc.js');
      exit((await cc(paths, options, terminal)) ? 0 : 1);
    });
  program
    .command('run')
    .description('run a compiled program without a browser')
    .argument('<program>')
    .argument('[args...]', 'the arguments of its main function')
    .addOption(fileOption())
    .option('--frames <count>', 'stop after this many frames', parseFrames)
    .option('-o, --output <file>', 'save its last picture as a PNG file')
    .option('-d, --out-dir <folder>', 'save the files that it writes in this folder')
    .option('--input <action>', `${ACTIONS}; repeat it for more`, (text, earlier: ProgramEvent[][] = []) => [
      ...earlier,
      parseAction(text),
    ])
    .action(async (path: string, args: string[], options: RunOptions) => {
      const { runCommand } = await import('./run.js');
      exit(await runCommand(path, args, options, terminal));
    });
}
