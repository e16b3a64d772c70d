import { describe, expect, it } from 'vitest';
import { bin, node, workspace } from './cli.js';

const marks = (events) => events.filter(({ ph }) => ph === 'i').map(({ name }) => name);

async function startEcho(work, flags = '') {
  const talk = work.start(`rocprof --roctx-trace${flags}`, node('echo-marks.cjs'));
  await talk.heard('marked ready');
  return talk;
}

describe('the profiled program', () => {
  it('gets its arguments untouched', () => {
    const args = ['two words', `"quoted" 'twice'`, '$HOME;*', '', '--stats', '-o', '-tp', '--'];
    const { stdout } = workspace().run('rocprof --stats', ['printf', '[%s]', ...args]);
    expect(stdout).toBe(args.map((arg) => `[${arg}]`).join(''));
  });

  it('is read by a shell with --cmd-qts off', () => {
    expect(workspace().run('rocprof --cmd-qts off echo a | tr a b').stdout).toBe('b\n');
  });

  it('gives status 127 if it does not exist, and leaves nothing behind', () => {
    const work = workspace();
    const { status, stderr } = work.run('rocprof --stats ./missing');
    expect(stderr).toBe('rocprof: cannot run ./missing: there is no such program\n');
    expect([status, work.list(), work.leftovers()]).toEqual([127, [], []]);
  });

  it('gets a signal once, whether it is sent to rocprof or to the whole group', async () => {
    for (const sign of [1, -1]) {
      const work = workspace();
      const talk = await startEcho(work);
      process.kill(sign * talk.child.pid, 'SIGINT');
      await talk.heard('marked SIGINT');
      await talk.say('still here');
      talk.child.kill('SIGTERM');
      expect(await talk.ended).toEqual([null, 'SIGTERM']);
      expect(marks(work.events())).toEqual(['ready', 'SIGINT', 'still here']);
      expect(work.leftovers()).toEqual([]);
    }
  });

  it("gets a signal that reaches rocprof together with one of the group's", async () => {
    const work = workspace();
    const talk = await startEcho(work);
    talk.child.kill('SIGSTOP');
    process.kill(-talk.child.pid, 'SIGINT');
    await talk.heard('marked SIGINT');
    talk.child.kill('SIGTERM');
    talk.child.kill('SIGCONT');
    expect(await talk.ended).toEqual([null, 'SIGTERM']);
    expect(marks(work.events())).toEqual(['ready', 'SIGINT']);
  });

  it('leaves a trace that converts, even if it is killed along with rocprof', async () => {
    const work = workspace();
    const talk = await startEcho(work, ' -d raw --flush-rate 10ms');
    process.kill(-talk.child.pid, 'SIGKILL');
    await talk.ended;
    work.run('rocprof --merge-traces -o rescued raw');
    expect(marks(work.events('rescued/results.json'))).toEqual(['ready']);
  });

  it('is not traced before its window opens', () => {
    const work = workspace();
    work.run('rocprof --roctx-trace --trace-period 10m:1s:2s', node('echo-marks.cjs'));
    expect(work.events()).toEqual([]);
  });
});

it('finishes its results if it is interrupted while it writes them', async () => {
  const work = workspace();
  const talk = work.start('rocprofv2 --roctx-trace', node('many-ranges.cjs', '20000'));
  // The listing is far more than a pipe holds, so it has not ended when its first lines arrive.
  talk.child.stdout.once('data', () => talk.child.kill('SIGINT'));
  await talk.ended;
  expect(talk.output().match(/^Domain\(ROCTX/gm)).toHaveLength(20000);
  expect(work.leftovers()).toEqual([]);
});

it("replaces earlier results, and never a file of the user's", () => {
  const work = workspace({ 'results.json': '{"mine":true}', 'data/keep': 'kept' });
  work.run('rocprof --roctx-trace -d data -t data', node('many-ranges.cjs', '8'));
  const { stderr } = work.run('rocprof --roctx-trace', node('echo-marks.cjs'));
  expect(stderr).toContain('results.json is not an earlier result, so it is left alone');
  expect(work.list()).toEqual([
    'data',
    'results.1.json',
    'results.json',
    'results.roctx_stats.csv',
  ]);
  expect([work.read('results.json'), work.list('data')]).toEqual(['{"mine":true}', ['keep']]);
  expect(marks(work.events('results.1.json'))).toEqual(['ready']);
});

it('rocsys starts, stops and ends a session from another process', async () => {
  const work = workspace();
  const rocsys = (verb) => work.run(`rocsys --session a/b ${verb}`);
  expect(rocsys('start').stderr).toContain("there is no session 'a/b'");

  const profiler = [process.execPath, bin('rocprofv2'), '--roctx-trace', ...node('echo-marks.cjs')];
  const talk = work.start('rocsys --session a/b launch', profiler);
  await talk.heard('created');
  expect(rocsys('launch true').stderr).toContain("there is a session 'a/b' already");
  expect(talk.output()).not.toContain('marked');

  rocsys('start');
  await talk.say('on');
  rocsys('stop');
  await talk.heard('Message(on)');
  await talk.say('off');
  rocsys('start');
  await talk.say('again');
  rocsys('exit');
  await talk.say('after');
  expect(rocsys('start').stderr).toContain('has exited');
  talk.child.stdin.end();

  expect(await talk.ended).toEqual([0, null]);
  expect(talk.output().match(/(?<=Message\()\w+/g)).toEqual(['ready', 'on', 'again']);
});
