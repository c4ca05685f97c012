import { z } from 'zod';
import { flag } from '../../yaml/scalars.js';
import { commandLine, timeLimit } from '../../yaml/setting-values.js';

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export function commandSettings(base: string) {
  return z.strictObject({
    type: z.literal('command'),
    command: commandLine(base),
    timeoutSeconds: timeLimit.default(600),
    passThrough: flag.default(false),
  });
}

export type CommandSettings = Readonly<z.output<ReturnType<typeof commandSettings>>>;
