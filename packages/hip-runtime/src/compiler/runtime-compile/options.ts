// The options of a compilation at run time: hipcc's, and NVRTC's, which hipified programs still pass.
import { parseCommandLine } from '../command-line.js';

const RELOCATABLE = /^(-fgpu-rdc|-dc|--device-c|--?(rdc|relocatable-device-code)=true)$/;

/** The first that matches applies. An empty result drops the option. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [RELOCATABLE, ''],
  [/^(-[IDU])\s+/, '$1'],
  [/^--include-path=/, '-I'],
  [/^--define-macro=/, '-D'],
  [/^--undefine-macro=/, '-U'],
  [/^(--pre-include|-include)=/, '-include'],
  [/^--disable-warnings$/, '-w'],
  [/^--?fmad=false$/, '-ffp-contract=off'],
  [/^--?(fmad|ftz|prec-div|prec-sqrt|dopt|relocatable-device-code|ptxas-options)=.*/, ''],
  [/^--?(default-device|device-as-default-execution-space|restrict|device-debug)$/, ''],
  [/^--?(generate-line-info|extra-device-vectorization|device-int128)$/, ''],
];

export function asksForRelocatableCode(options: readonly string[]): boolean {
  return options.some((option) => RELOCATABLE.test(option.trim()));
}

export interface Options {
  /** For hipcc. */
  flags: string[];
  /** All that they mean, or undefined if the result depends on more than the cache can see. */
  identity: string | undefined;
}

/** Throws if an option would take over the choice of input or output. */
export function readOptions(options: readonly string[]): Options {
  const flags = options
    .map((option) => option.trim())
    .map((option) => {
      const rule = RESPELLINGS.find(([from]) => from.test(option));
      return rule ? option.replace(...rule) : option;
    })
    .filter((option) => option !== '');
  const line = parseCommandLine(flags);
  const listsDependencies = line.preprocessorFlags.some((flag) => flag.startsWith('-M'));
  if (line.hasInputs || line.output !== undefined || line.goal !== 'link' || listsDependencies) {
    throw new Error(`options may not name an input or choose the output, got ${flags.join(' ')}`);
  }
  const isOpaque =
    line.linkLine.length > 0 ||
    line.keepsIntermediates ||
    line.commonFlags.some((flag) => flag.endsWith('=native'));
  return { flags, identity: isOpaque ? undefined : JSON.stringify(line) };
}
