import { describeEnd, runProgram } from '../../system/program.js';
import type { DeliveryKind, DeliveryOutput } from '../delivery.js';
import { type CommandSettings, commandSettings } from './settings.js';

/** It has no `stage`: it runs on a file, once the route's other deliveries are done. */
export const command = {
  schema: commandSettings,
  needsLayout: false,
} satisfies DeliveryKind<CommandSettings>;

export interface CommandInput {
  /** The payload without its envelope. It is there only while the command runs. */
  readonly file: string;
  /** The daemon's environment and the batch's facts. */
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal;
}

/** How the ledger remembers that a command has succeeded. */
export function commandOutput({ command }: CommandSettings): DeliveryOutput {
  return { type: 'command', target: JSON.stringify(command) };
}

/** Runs a site's own program on a payload. What it prints is dropped: it may hold personal values. */
export async function runCommand(settings: CommandSettings, input: CommandInput): Promise<void> {
  const { command, timeoutSeconds } = settings;
  const end = await runProgram([...command, input.file], { ...input, timeoutSeconds });
  if (end.kind !== 'exited' || end.code !== 0) throw new Error(`${command[0]} ${describeEnd(end)}`);
}
