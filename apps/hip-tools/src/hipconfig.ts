// The hipconfig command.
import { existsSync } from 'node:fs';
import { hostname, machine, release, type } from 'node:os';
import { delimiter, join } from 'node:path';
import { getDevice, getDeviceProperties, getPlatform, interop } from '@rocjs/hip-runtime';
import {
  findCompiler,
  includeDirectory,
  libraryDirectory,
  platformDefines,
} from '@rocjs/hip-runtime/compiler';
import { Command, Option } from 'commander';
import { hipPath, hipVersion } from './installation.js';

const searchPath = () => (process.env.PATH ?? '').split(delimiter);
const folderOnPath = (program: string) => searchPath().find((f) => existsSync(join(f, program)));

function compilerFolder(): string {
  const { command } = findCompiler();
  return command.includes('/') ? join(command, '..') : (folderOnPath(command) ?? '');
}

/** Each setting: its flags, what it is, and its value. Several are printed in this order. */
const SETTINGS = {
  path: ['-p, --path', 'the folder with bin/hipcc and include/hip', hipPath],
  rocmpath: ['-R, --rocmpath', 'the same folder', hipPath],
  cpp_config: [
    '-C, --cpp_config',
    "flags for an ordinary compiler to find HIP's headers",
    () => [...platformDefines.map((macro) => `-D${macro}`), `-I${includeDirectory}`].join(' '),
  ],
  ld_config: [
    '--ld_config',
    'flags for an ordinary compiler to link the runtime',
    () => `-L${libraryDirectory} -Wl,-rpath,${libraryDirectory} -lrocjs_hip`,
  ],
  compiler: ['-c, --compiler', 'the kind of compiler behind hipcc', () => findCompiler().family],
  platform: ['-P, --platform', 'the platform that HIP_PLATFORM names', getPlatform],
  runtime: ['-r, --runtime', 'the name of the runtime', () => 'rocjs'],
  hipclangpath: ['-l, --hipclangpath', "the compiler's folder", compilerFolder],
  version: ['-v, --version', 'the version of HIP', hipVersion],
} as const satisfies Record<string, readonly [string, string, () => string]>;

type Setting = keyof typeof SETTINGS;
type Options = Partial<Record<Setting | 'full' | 'check' | 'newline', boolean>>;

const messageOf = (error: unknown) => (error as Error).message;

/** The full report is wanted most when something is missing. */
function attempt(value: () => string): string {
  try {
    return value();
  } catch (error) {
    return `unavailable (${messageOf(error)})`;
  }
}

/** On a GPU platform: each of the vendor's libraries and the current device, or what is amiss. */
function vendorReport(line: (name: string, value: () => string) => string): string[] {
  const platform = attempt(getPlatform);
  if (platform !== 'amd' && platform !== 'nvidia') return [];
  const libraries = (interop.gpu()?.libraries() ?? []).map(({ name, file, error }) =>
    line(name, () => file ?? `unavailable (${error})`),
  );
  return [`\n== ${platform}`, ...libraries, line('Device', () => getDeviceProperties().name)];
}

function fullReport(): string {
  const line = (name: string, value: () => string) => `${name.padEnd(13)}: ${attempt(value)}`;
  const setting = (name: string, key: Setting) => line(name, SETTINGS[key][2]);
  const variables = Object.entries(process.env)
    .filter(([name]) => /^(PATH$|LD_LIBRARY_PATH$|HIP|ROCJS_|ROCM_)/.test(name))
    .map(([name, value]) => `${name}=${value}`);
  return [
    setting('HIP version', 'version'),
    '\n== hipconfig',
    setting('HIP_PATH', 'path'),
    setting('ROCM_PATH', 'rocmpath'),
    setting('HIP_COMPILER', 'compiler'),
    setting('HIP_PLATFORM', 'platform'),
    setting('HIP_RUNTIME', 'runtime'),
    setting('CPP_CONFIG', 'cpp_config'),
    setting('LD_CONFIG', 'ld_config'),
    ...vendorReport(line),
    '\n== compiler',
    line('Command', () => findCompiler().command),
    line('Version', () => findCompiler().version),
    '\n=== Environment Variables',
    ...variables.toSorted(),
    `\n== ${type()} Kernel`,
    line('Hostname', hostname),
    `${type()} ${release()} ${machine()}`,
  ].join('\n');
}

const CHECKS: Readonly<Record<string, () => unknown>> = {
  'hipconfig in PATH': () => {
    if (folderOnPath('hipconfig') === undefined) throw new Error(`add ${hipPath()}/bin to PATH`);
  },
  'C++ compiler': findCompiler,
  'runtime and device': getDevice,
};

function checkReport(): string {
  const lines = Object.entries(CHECKS).map(([name, run]) => {
    const start = `check ${name}...`.padEnd(70);
    try {
      run();
      return `${start}good`;
    } catch (error) {
      process.exitCode = 1;
      return `${start}FAIL\n  ${messageOf(error)}`;
    }
  });
  return ['Check system installation:', ...lines].join('\n');
}

function hipconfig(options: Options): void {
  const asked = (Object.keys(SETTINGS) as Setting[]).filter((key) => options[key]);
  const parts: string[] = asked.map((key) => SETTINGS[key][2]());
  const isFull = options.full || (asked.length === 0 && !options.check);
  if (isFull) parts.push(fullReport());
  if (options.check) parts.push(checkReport());
  const endsLine = options.newline || isFull || options.check || process.stdout.isTTY;
  process.stdout.write(parts.join('\n') + (endsLine ? '\n' : ''));
}

export function hipconfigCommand(): Command {
  const command = new Command('hipconfig').description('Tells how HIP is set up on this machine.');
  for (const [flags, description] of Object.values(SETTINGS)) command.option(flags, description);
  return command
    .addOption(new Option('--cxx_config', 'as --cpp_config').implies({ cpp_config: true }))
    .option('-f, --full', 'everything, which is the default')
    .addOption(new Option('--info', 'as --full').implies({ full: true }))
    .option('--check', 'check the installation; the exit status is 1 if a part fails')
    .option('-n, --newline', 'end a single value with a newline, as on a terminal')
    .action(hipconfig);
}
