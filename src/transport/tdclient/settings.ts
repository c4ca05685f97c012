import { z } from 'zod';
import { oneOrMore } from '../../yaml/scalars.js';
import { localPath, noSecret, timeLimit } from '../../yaml/setting-values.js';

const SET_BY_SAIGD =
  /^(name|network|ftpuserid|receive|receiveclass|send|senduserid|other_comp_parms)=/i;

const extraArgument = z
  .string()
  .regex(
    /^\w+=[\w./+@-]+$/,
    'must be one NAME=VALUE, such as UNCOMP=Y; write several as [A=1, B=2]',
  )
  .refine((argument) => !SET_BY_SAIGD.test(argument), 'is an argument that saigd sets itself')
  .refine(
    (argument) => !/^\w*passw/i.test(argument),
    "never put a secret in this file; use TDClient's own ini file",
  );

/** A bare list serves both jobs. */
const extraArguments = z
  .preprocess(
    (value) =>
      typeof value === 'string' || Array.isArray(value) ? { receive: value, send: value } : value,
    z.strictObject({
      receive: oneOrMore(extraArgument).optional(),
      send: oneOrMore(extraArgument).optional(),
    }),
  )
  .meta({ shorthandFor: 'receive' });

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export function tdclientSettings(base: string) {
  const file = localPath(base);
  return z.strictObject({
    type: z.literal('tdclient'),
    installDir: file,
    network: z
      .string()
      .regex(/^[\w.-]+$/, "must be a network of TDClient's ini file, such as saigportal"),
    secfile: file.optional(),
    extraArguments: extraArguments.optional(),
    password: noSecret("TDClient's own ini file"),
    timeoutSeconds: timeLimit.default(3600),
  });
}

export type TdclientSettings = Readonly<z.output<ReturnType<typeof tdclientSettings>>>;
