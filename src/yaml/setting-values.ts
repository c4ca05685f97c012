import path from 'node:path';
import { z } from 'zod';
import { PRIVATE_FILE } from '../system/durable.js';
import { decimalNumber, oneOrMore, text } from './scalars.js';

// Schemas for the kinds of value that settings, transports and deliveries share.

/** Where systemd puts the unit's credentials, for commands that run outside the unit. */
const UNIT_CREDENTIALS = '/run/credentials/saigd.service';
const CREDENTIALS = /^\$(CREDENTIALS_DIRECTORY|\{CREDENTIALS_DIRECTORY\})(?=\/)/;

/** Node's timers hold no more than 24 days. */
const MAX_TIMER_SECONDS = 7 * 86_400;

export const mode = z
  .string()
  .regex(/^(0o?)?[67][0-7]{2}$/, 'must be octal and let the owner read and write, such as 0640')
  .transform((octal) => parseInt(octal.slice(-3), 8))
  .default(PRIVATE_FILE);

export const variableName = z
  .string()
  .regex(/^[A-Za-z_]\w*$/, 'must be the name of an environment variable, not its value');

export const timeLimit = decimalNumber(0.1, MAX_TIMER_SECONDS);

/** For a key in which a user might write a secret. Its error says where that belongs. */
export function noSecret(instead: string): z.ZodOptional<z.ZodType<never>> {
  const message = `never put a secret in this file; use ${instead}`;
  return z
    .custom<never>(() => false, message)
    .register(z.globalRegistry, { not: {}, doNotSuggest: true, errorMessage: message })
    .optional();
}

/** A path, made absolute. A relative one starts at `base`, the folder of the settings file. */
export function localPath(base: string): z.ZodType<string, string> {
  return text
    .refine(
      (value) => !/^["'“”‘’~]|\p{Cc}/u.test(value),
      'must be a plain path, with no ~ at its start, and with straight quotes or none',
    )
    .transform((value) => {
      const credentials = process.env.CREDENTIALS_DIRECTORY ?? UNIT_CREDENTIALS;
      return path.resolve(
        base,
        value.replace(CREDENTIALS, () => credentials),
      );
    });
}

/** A program and its arguments. A program with no slash in its name is looked for on the PATH. */
export function commandLine(base: string): z.ZodType<string[]> {
  return oneOrMore(z.string())
    .refine(([program]) => program !== '', 'has no value')
    .transform(([program = '', ...args]) => [
      program.includes('/') ? path.resolve(base, program) : program,
      ...args,
    ]);
}

/** Where a PostgreSQL server's URL is found, and the schema to use there. */
export function postgresSchema(base: string, defaultSchema: string) {
  return z
    .strictObject({
      type: z.literal('postgres'),
      urlEnv: variableName.optional(),
      urlFile: localPath(base).optional(),
      url: noSecret('urlEnv or urlFile'),
      schema: text.default(defaultSchema),
    })
    .refine(({ urlEnv, urlFile }) => !urlEnv !== !urlFile, 'needs either urlEnv or urlFile');
}
