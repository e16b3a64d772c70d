import { runProgram } from '@rocjs/command';
import { respell } from '../commands/options.js';
import { rocprofCommand } from '../commands/rocprof.js';
import { rocprofv2Aliases, rocprofv2Command } from '../commands/rocprofv2.js';

const args = process.argv.slice(2);
const first = rocprofCommand();
const [options, rest] = respell(first, args, { '--basename': '--basenames' });
const at = options.indexOf('--tool-version');
if (at >= 0 && options[at + 1] === '2') {
  const second = rocprofv2Command();
  await runProgram(second, respell(second, args.toSpliced(at, 2), rocprofv2Aliases).flat());
} else {
  await runProgram(first, [...options, ...rest]);
}
