import type { Command } from 'commander';

/** Runs a command. Whatever goes wrong is one line that starts with the command's name. */
export async function runProgram(command: Command): Promise<void> {
  const complain = (message: string) => {
    const line = message.replace(/^error: /, '').replace(/\s*\n\s*/g, ' ');
    console.error(`${command.name()}: ${line.trim()}`);
  };
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
  try {
    await command.configureOutput({ outputError: complain }).parseAsync();
  } catch (error) {
    complain(error instanceof Error ? error.message : String(error));
    process.exitCode = 1;
  }
}
