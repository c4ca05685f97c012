import type { Command } from 'commander';
import { addCheck } from './check.js';
import { addDemo } from './demo.js';
import { addRun } from './run.js';
import { addSend } from './send.js';

const COMMANDS = [addDemo, addCheck, addRun, addSend];

/** The commands that run or operate the service. */
export function addServiceCommands(program: Command): void {
  for (const add of COMMANDS) add(program);
}
