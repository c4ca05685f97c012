import { describeEnd, runProgram } from '../../system/program.js';
import type { DeliveryKind } from '../delivery.js';
import { type CommandSettings, commandSettings } from './settings.js';

/** Runs a site's own program on a payload. What it prints is dropped: it may hold personal values. */
export const command = {
  schema: commandSettings,
  needsLayout: false,
  place: ({ command }) => JSON.stringify(command),
  async run({ type, command, timeoutSeconds }, input) {
    const end = await runProgram([...command, input.file], { ...input, timeoutSeconds });
    if (end.kind !== 'exited' || end.code !== 0)
      throw new Error(`${command[0]} ${describeEnd(end)}`);
    return [{ type, target: JSON.stringify(command) }];
  },
} satisfies DeliveryKind<CommandSettings>;
