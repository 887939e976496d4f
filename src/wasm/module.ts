/** Compiles a program's module, and reads the description of the interface that `qd3d cc` stored in it. */
import { fail } from '../base/errors.js';
import { FORMAT_VERSION, SECTION_NAME, type Description } from './interface/description.js';
import { NAME } from './options.js';

export interface ProgramModule {
  readonly module: WebAssembly.Module;
  readonly description: Description;
}

function parseDescription(section: ArrayBuffer | undefined): Description | null {
  try {
    return JSON.parse(new TextDecoder().decode(section)) as Description;
  } catch {
    return null;
  }
}

export async function loadModule(bytes: Uint8Array): Promise<ProgramModule> {
  const module = await WebAssembly.compile(bytes as Uint8Array<ArrayBuffer>).catch((error: Error) =>
    fail('invalid-file', NAME, `the bytes are not a WebAssembly module (${error.message})`),
  );
  const description = parseDescription(WebAssembly.Module.customSections(module, SECTION_NAME)[0]);
  if (!description?.calls) fail('invalid-file', NAME, 'the module was not built by "qd3d cc"');
  if (description.version !== FORMAT_VERSION)
    fail('unsupported', NAME, `the module has format ${description.version}, which needs a later version of qd3d`);
  return { module, description };
}
