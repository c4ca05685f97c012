import path from 'node:path';
import { z } from 'zod';
import type { LedgerSettings } from '../ledger/settings.js';
import { LEVELS, type Level } from '../log/events.js';
import { UsageError } from '../system/errors.js';
import { didYouMean } from '../system/suggest.js';
import { wholeNumber, zeroOrMore } from '../yaml/scalars.js';
import { localPath, postgresSchema } from '../yaml/setting-values.js';
import { YamlFile } from '../yaml/yaml-file.js';
import { type Encryption, encryptionSchema } from './encryption.js';
import { type Listen, listenSchema } from './listen.js';
import { type Mailbox, mailboxSchema } from './mailbox.js';
import { type Channel, notifySchema } from './notify.js';
import { hostTimeZone, timeZone } from './values.js';

/** Paths are absolute, and defaults are filled in. docs/configuration.md explains each key. */
export interface Settings {
  readonly dataDir: string;
  readonly layoutDirs: readonly string[];
  readonly environment?: 'production' | 'test';
  readonly timeZone: string;
  readonly logLevel: Level;
  readonly threads?: number;
  readonly minFreeMegabytes: number;
  readonly ledger: LedgerSettings;
  readonly listen?: Listen;
  readonly notify: readonly Channel[];
  readonly retention?: { readonly archiveDays: number };
  readonly encryption?: Encryption;
  readonly mailboxes: readonly Mailbox[];
}

function ledgerSchema(base: string): z.ZodType<LedgerSettings> {
  return z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('sqlite') }),
    postgresSchema(base, 'saigd')
      .safeExtend({ takeoverSeconds: wholeNumber(3, 3600).default(30) })
      .refine(({ schema }) => /^[a-z_][a-z0-9_]{0,39}$/.test(schema), {
        path: ['schema'],
        message: 'must be at most 40 lower-case letters, digits and underscores',
      }),
  ]);
}

export function ledgerLocationShape(base: string): {
  dataDir: z.ZodType<string>;
  ledger: z.ZodType<LedgerSettings>;
} {
  return { dataDir: localPath(base), ledger: ledgerSchema(base).default({ type: 'sqlite' }) };
}

export function settingsSchema(base: string): z.ZodType<Settings> {
  return z.strictObject({
    ...ledgerLocationShape(base),
    layoutDirs: zeroOrMore(localPath(base)).default([]),
    environment: z.enum(['production', 'test']).optional(),
    timeZone: timeZone.default(hostTimeZone),
    logLevel: z.enum(LEVELS).default('info'),
    threads: wholeNumber(0, 256).optional(),
    minFreeMegabytes: wholeNumber(0, 1e12).default(100),
    listen: listenSchema.optional(),
    notify: notifySchema(base).default([]),
    retention: z.strictObject({ archiveDays: wholeNumber(1, 36_500) }).optional(),
    encryption: encryptionSchema(base).optional(),
    mailboxes: z.array(mailboxSchema(base)).min(1, 'must list at least one mailbox'),
  });
}

/** Reads the settings, without loading the layouts or checking one setting against another. */
export function readSettings(file: string): { settings: Settings; source: YamlFile } {
  const source = YamlFile.read(file);
  return { settings: source.check(settingsSchema(path.dirname(path.resolve(file)))), source };
}

/** The mailbox that an operator named. */
export function mailboxNamed<Named extends Pick<Mailbox, 'id'>>(
  settings: { readonly mailboxes: readonly Named[] },
  id: string,
): Named {
  const mailbox = settings.mailboxes.find((candidate) => candidate.id === id.toUpperCase());
  if (mailbox) return mailbox;
  const known = settings.mailboxes.map((candidate) => candidate.id);
  throw new UsageError(`the settings have no mailbox ${id}${didYouMean(id, known)}`);
}
