import { z } from 'zod';
import { localPath, noSecret, timeLimit } from '../../yaml/setting-values.js';

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export function tdclientSettings(base: string) {
  const file = localPath(base);
  return z.strictObject({
    type: z.literal('tdclient'),
    installDir: file,
    network: z
      .string()
      .regex(/^[\w.-]+$/, "must be a network of TDClient's ini file, such as SAIG or FTI-SAIG"),
    secfile: file.optional(),
    password: noSecret("TDClient's own ini file"),
    timeoutSeconds: timeLimit.default(3600),
  });
}

export type TdclientSettings = Readonly<z.output<ReturnType<typeof tdclientSettings>>>;
