import type { Command } from 'commander';

const COMMANDS: ((program: Command) => void)[] = [];

/** The commands that run or operate the service. */
export function addServiceCommands(program: Command): void {
  for (const add of COMMANDS) add(program);
}
