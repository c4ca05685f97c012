import { describeEnd, runProgram } from '../../system/program.js';
import type { DeliveryKind } from '../delivery.js';
import { type CommandSettings, commandSettings } from './settings.js';

const KEPT = { lines: 50, bytes: 16 * 1024 };

/** Runs a site's own program on a payload. What it prints may hold personal values, and is never logged. */
export const command = {
  schema: commandSettings,
  needsLayout: false,
  place: ({ command }) => JSON.stringify(command),
  async run({ type, command, timeoutSeconds }, input) {
    let errors = Buffer.alloc(0);
    const end = await runProgram([...command, input.file], {
      ...input,
      timeoutSeconds,
      onErrorOutput: (chunk) => (errors = Buffer.concat([errors, chunk]).subarray(-KEPT.bytes)),
    });
    const failed = end.kind !== 'exited' || end.code !== 0;
    if (end.kind !== 'stopped') await input.keepErrors(failed ? lastLines(errors) : undefined);
    if (failed) throw new Error(`${command[0]} ${describeEnd(end)}`);
    return [{ type, target: JSON.stringify(command) }];
  },
} satisfies DeliveryKind<CommandSettings>;

function lastLines(text: Buffer): Buffer {
  const lines = text.toString('latin1').split(/(?<=\n)/);
  return Buffer.from(lines.slice(-KEPT.lines).join(''), 'latin1');
}
