import { Command } from 'commander';
import { endLike, runChild } from '../run/child.js';
import { Session, type State } from '../run/session.js';

const tell = (message: string) => console.error(`rocsys: ${message}`);

const verbs: Readonly<Record<string, [State, help: string]>> = {
  start: ['started', 'record from now on; the first start lets the program run'],
  stop: ['stopped', 'record nothing more for now, and write the results so far'],
  exit: ['exited', 'stop for good; the program runs on'],
};

async function launch(name: string, command: string[]): Promise<void> {
  const session = Session.create(name);
  try {
    const running = runChild(command, session.variables);
    tell(`session '${name}' created, and waiting for start`);
    const ending = await running;
    endLike(ending);
    if ('code' in ending && ending.code === 0 && session.recordings().length === 0) {
      tell('nothing was profiled: the command must run rocprofv2 or rocprof');
    }
  } finally {
    session.remove();
  }
}

function change(name: string, state: State): void {
  const session = Session.named(name);
  if (session.state === 'exited') throw new Error(`session '${name}' has exited`);
  if (session.state === 'created' && state === 'stopped') {
    throw new Error(`session '${name}' has not been started`);
  }
  session.change(state);
  tell(`session '${name}' ${state}`);
}

export function rocsysCommand(): Command {
  const command = new Command('rocsys')
    .description('Starts and stops the profiling of a running program, from any shell.')
    .requiredOption('--session <name>', "the session's name")
    .enablePositionalOptions();
  const name = () => command.opts<{ session: string }>().session;
  command
    .command('launch')
    .description('create the session, and run a command in it')
    .argument('<command...>', 'such as: rocprofv2 --hip-trace node app.js')
    .passThroughOptions()
    .action((words: string[]) => launch(name(), words));
  for (const [verb, [state, help]] of Object.entries(verbs)) {
    command
      .command(verb)
      .description(help)
      .action(() => change(name(), state));
  }
  return command;
}
