import type { Command } from 'commander';

const COMMANDS: ((program: Command) => void)[] = [];

/** The commands that work on a file, with no settings and no ledger. */
export function addFileCommands(program: Command): void {
  for (const add of COMMANDS) add(program);
}
