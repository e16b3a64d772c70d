import type { Command } from 'commander';

/**
 * Runs a command. Whatever goes wrong is one line that starts with the command's name, and the
 * status is then the error's `exitCode`, or else 1.
 */
export async function runProgram(command: Command, args = process.argv.slice(2)): Promise<void> {
  const complain = (message: string) => {
    const line = message.replace(/^error: /, '').replace(/\s*\n\s*/g, ' ');
    console.error(`${command.name()}: ${line.trim()}`);
  };
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
  for (const one of [command, ...command.commands]) one.configureOutput({ outputError: complain });
  try {
    await command.parseAsync(args, { from: 'user' });
  } catch (error) {
    complain(error instanceof Error ? error.message : String(error));
    process.exitCode = (error as { exitCode?: number } | undefined)?.exitCode ?? 1;
  }
}
