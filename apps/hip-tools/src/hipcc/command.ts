import { findCompiler, runHipcc } from '@rocjs/hip-runtime/compiler';
import { Command } from 'commander';
import { hipVersion } from '../installation.js';
import { tracingLibraries, withOwnLibraryNames } from './libraries.js';

const DETAILS = `
Flags are those of g++ and clang++, among them:
  -o FILE  -c  -S  -E  -x hip  -I DIR  -D NAME  -L DIR  -l NAME  -M -MD -MF FILE
  -O0 to -O3 (default -O3)  -g  -std=c++17 or later  -shared  -fPIC
  -fsanitize=address   report a kernel's bad access at its line
  --genco              build a module for hipModuleLoad
  -save-temps          keep the translated source, as FILE.ii
Flags for GPUs, such as --offload-arch and -fgpu-rdc, are accepted and have no effect.

Environment:
  ROCJS_CXX                    the C++ compiler (default: g++, clang++ or c++)
  HIPCC_COMPILE_FLAGS_APPEND   more flags
  HIPCC_LINK_FLAGS_APPEND      more flags
  HIPCC_VERBOSE=1              print each command`;

function flagsFromEnvironment(): string[] {
  const { HIPCC_COMPILE_FLAGS_APPEND: compile = '', HIPCC_LINK_FLAGS_APPEND: link = '' } =
    process.env;
  return `${compile} ${link}`.split(/\s+/).filter(Boolean);
}

export function hipcc(): Command {
  return new Command('hipcc')
    .description('Builds HIP programs that run on the CPU.')
    .usage('[flags] files...')
    .helpOption('--help')
    .option('--version', "print HIP's version and the C++ compiler's")
    .allowUnknownOption()
    .argument('[arguments...]')
    .addHelpText('after', DETAILS)
    .action((args: string[], { version }: { version?: boolean }) => {
      if (version) {
        console.log(`HIP version: ${hipVersion()} (rocjs, CPU device)\n${findCompiler().version}`);
        return;
      }
      const all = withOwnLibraryNames([...args, ...flagsFromEnvironment()]);
      process.exitCode = runHipcc(all, { libraries: tracingLibraries() });
    });
}
