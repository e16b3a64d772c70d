import { init, launch } from '@rocjs/collectives';
import { describe, expect, it } from 'vitest';
import { faults } from './programs/faults.js';
import { node, onThreads, pathOf } from './run.js';

const entry = JSON.stringify(new URL('../dist/index.js', import.meta.url));
const inline = (code) =>
  `data:text/javascript,${encodeURIComponent(`import { init, launch } from ${entry}; ${code}`)}`;

describe('the others get a typed error when a rank', () => {
  it.concurrent.each(Object.entries(faults))('%s', async (name, fault) => {
    const { status, stdout, stderr } = await onThreads(3, 'run-fault.js', [name]);
    expect(JSON.parse(stdout || '{}'), stderr).toEqual({
      name: 'CollectivesError',
      status: fault.status,
      message: expect.stringMatching(fault.message),
    });
    expect(stderr).toMatch(fault.launch ?? /^$/);
    expect(status).toBe(fault.launch ? 1 : 0);
  });
});

describe('launch', () => {
  it.concurrent('gives what a rank threw, and ends one that would never stop', async () => {
    const script = inline(
      "if ((await init()).rank) throw new TypeError('mine'); for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
    );
    await expect(launch(2, script)).rejects.toMatchObject({
      status: 'rank_failed',
      message: 'launch: rank 1 threw: mine',
      cause: { name: 'TypeError' },
    });
  });

  it('refuses a rank that launches', async () => {
    const script = inline('await launch(1, import.meta.url);');
    await expect(launch(1, script)).rejects.toThrow(/is a rank already/);
  });

  it('names a script that is not there', async () => {
    await expect(launch(1, 'absent.js')).rejects.toThrow(/absent\.js/);
  });

  it('refuses bad arguments', async () => {
    await expect(launch(0, 'a.js')).rejects.toThrow(/size must be a whole number from 1/);
    await expect(launch(2, () => {})).rejects.toThrow(/script must be a path or a URL/);
    await expect(init({ timeout: 0 })).rejects.toThrow(/timeout must be a positive number/);
  });

  it('works from node --input-type=module --eval', async () => {
    const code =
      "import { launch } from '@rocjs/collectives'; await launch(2, 'programs/idle.js');";
    expect(await node(['--input-type=module', '--eval', code])).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});

it('says what to set when the MPI library does not load', async () => {
  const env = { PMI_SIZE: '2', ROCJS_MPI_LIBRARY: '/absent/libmpi.so' };
  const { status, stderr } = await node([pathOf('programs/idle.js')], env);
  expect(stderr).toMatch(/MPI does not load \(\/absent\/libmpi\.so.*Set ROCJS_MPI_LIBRARY/);
  expect(status).toBe(1);
});
