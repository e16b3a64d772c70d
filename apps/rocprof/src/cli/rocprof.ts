import { runProgram } from '@rocjs/command';
import { respell } from '../commands/options.js';
import { rocprofCommand } from '../commands/rocprof.js';

const args = process.argv.slice(2);
const first = rocprofCommand();
const [options, rest] = respell(first, args, { '--basename': '--basenames' });
const at = options.indexOf('--tool-version');
if (at >= 0 && options[at + 1] === '2') {
  const { rocprofv2Aliases, rocprofv2Command } = await import('../commands/rocprofv2.js');
  const second = rocprofv2Command();
  await runProgram(
    second,
    respell(second, [...options.toSpliced(at, 2), ...rest], rocprofv2Aliases).flat(),
  );
} else {
  await runProgram(first, [...options, ...rest]);
}
